//! The codes of the messages that this crate makes for both formats.

diagnostics::codes! {
    /// Code or a type is not valid Rust
    INVALID_RUST = "invalid-rust",
    /// A comment holds `/*`, so that it ends in one place in C and in another in Rust
    NESTED_COMMENT = "nested-comment",
    /// The file of an `%include` is missing, cannot be read, or is too large
    UNREADABLE_INCLUDE = "unreadable-include",
    /// A file includes itself, directly or through others
    INCLUDE_CYCLE = "include-cycle",
    /// `%include`s are too many, or nest too deeply
    TOO_MANY_INCLUDES = "too-many-includes",
}
