//! The parsers that lalrgen makes.

macro_rules! parsers {
    ($($name:ident)*) => {$(
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

parsers!(statements json c statements_tables json_tables c_tables statements_glr statements_forks);
