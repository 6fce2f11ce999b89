//! Generated parsers for the tests of all that drives the table engine from outside.

#![deny(warnings)]

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod page {}

macro_rules! parsers {
    ($backend:ident: $($name:ident)*) => {$(
        /// A generated parser.
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($backend), "/", stringify!($name), ".rs"));
        }
    )*};
}

/// The parsers as direct code.
pub mod direct {
    parsers!(direct: own records script shifts typed typedefs);
}

/// The parsers as tables.
pub mod tables {
    parsers!(tables: own records script shifts typed typedefs);
}

/// A GLR parser, which has only the table back end.
pub mod forked {
    include!(concat!(env!("OUT_DIR"), "/forked.rs"));
}
