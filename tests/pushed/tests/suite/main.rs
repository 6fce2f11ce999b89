//! Each test runs with both back ends.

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

mod forks;
mod texts;

with_both_back_ends! {
    adapters: "adapters.rs"
    completion: "completion.rs"
    contextual: "contextual.rs"
    own_tokens: "own_tokens.rs"
    pushing: "pushing.rs"
    streams: "streams.rs"
    typed_tokens: "typed_tokens.rs"
}
