//! Generated parsers that choose their tokens, against each other and against `lalrgen run`'s engine.

macro_rules! parsers {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(direct tables);
#[cfg(test)]
parsers!(conditions_direct conditions_tables counted);

#[cfg(test)]
mod conditions;
#[cfg(test)]
mod declarations;
#[cfg(test)]
mod examples;
#[cfg(test)]
mod random;
mod twin;

pub use twin::compare;
