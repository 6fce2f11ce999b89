//! Generated parsers that choose their tokens, against each other and against `lalrgen run`'s engine.

#![cfg(test)]

macro_rules! parsers {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(conditions_direct conditions_tables direct tables counted);

mod conditions;
mod declarations;
mod examples;
mod random;
