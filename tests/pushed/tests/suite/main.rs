//! Pushed tokens, adapters, streams, completion and typed tokens, mostly held against `parse`.

/// Declares the tests in `$file` once for each back end, whose parsers they know as `parsers`.
macro_rules! with_both_back_ends {
    ($($module:ident: $file:literal)*) => {$(
        mod $module {
            mod direct {
                use pushed::direct as parsers;
                include!($file);
            }
            mod tables {
                use pushed::tables as parsers;
                include!($file);
            }
        }
    )*};
}

mod completion;
mod forks;
mod streams;
mod texts;

with_both_back_ends! {
    adapters: "adapters.rs"
    contextual: "contextual.rs"
    own_tokens: "own_tokens.rs"
    pushing: "pushing.rs"
    typed_tokens: "typed_tokens.rs"
}
