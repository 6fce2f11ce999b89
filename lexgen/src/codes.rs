//! The code of every message about a lexer spec. `docs/messages.md` lists them for users.
//!
//! A code is never renamed or reused. A test compares this list with that page, and clippy
//! refuses a message that is made without a code (see `clippy.toml`).

diagnostics::codes! {
    /// The format does not allow this text here
    UNEXPECTED_TEXT = "unexpected-text",
    /// A character that was probably pasted by mistake, such as a curly quote
    UNEXPECTED_CHARACTER = "unexpected-character",
    /// A string, class, parenthesis, comment, scope or block is never closed
    UNCLOSED = "unclosed",
    /// A word, or the rest of a line, has no effect
    IGNORED_TEXT = "ignored-text",
    /// No line starts with `%%`
    NO_RULES_SECTION = "no-rules-section",
    /// The rules section is empty
    NO_RULES = "no-rules",

    /// A `%directive` does not exist
    UNKNOWN_DIRECTIVE = "unknown-directive",
    /// An `%option` does not exist
    UNKNOWN_OPTION = "unknown-option",
    /// An option's value is missing or out of range
    INVALID_OPTION_VALUE = "invalid-option-value",
    /// A definition is not a name and a pattern
    INVALID_DEFINITION = "invalid-definition",
    /// A name is defined twice
    DUPLICATE_DEFINITION = "duplicate-definition",
    /// `{NAME}` has no definition
    UNDEFINED_DEFINITION = "undefined-definition",
    /// A definition uses itself
    RECURSIVE_DEFINITION = "recursive-definition",
    /// No rule uses a definition
    UNUSED_DEFINITION = "unused-definition",
    /// A mode is declared twice
    DUPLICATE_MODE = "duplicate-mode",
    /// A mode is not declared
    UNDEFINED_MODE = "undefined-mode",
    /// No code enters a mode
    UNUSED_MODE = "unused-mode",

    /// An escape stands for no character
    INVALID_ESCAPE = "invalid-escape",
    /// An escape only matches its letter, or means something else in other regex dialects
    MEANINGLESS_ESCAPE = "meaningless-escape",
    /// A range of characters or of counts runs backwards, or mixes bytes with characters
    INVALID_RANGE = "invalid-range",
    /// A POSIX class or Unicode property does not exist
    UNKNOWN_CLASS = "unknown-class",
    /// `[:alpha:]` lacks its outer brackets
    BARE_POSIX_CLASS = "bare-posix-class",
    /// An operator has no operand, or cannot stand here
    MISPLACED_OPERATOR = "misplaced-operator",
    /// `^` or `$` stands where it is a plain character, or anchors more than it seems to
    MISPLACED_ANCHOR = "misplaced-anchor",
    /// A class holds `&&`, `--` or another class, which flex reads as plain characters
    SET_OPERATOR = "set-operator",
    /// `*?` and `*+` are two repeats, not a lazy or a possessive one
    LAZY_REPEAT = "lazy-repeat",
    /// In a regex that stands alone, `+` seems meant as a choice
    PLUS_FOR_CHOICE = "plus-for-choice",
    /// A capture's name is not one that a variable can have, or is written as in Python
    INVALID_CAPTURE = "invalid-capture",
    /// A capture stands in trailing context
    MISPLACED_CAPTURE = "misplaced-capture",
    /// The captures of one action have too many names
    TOO_MANY_CAPTURES = "too-many-captures",
    /// The patterns pass `max-pattern-size`
    PATTERNS_TOO_LARGE = "patterns-too-large",
    /// The automaton passes `max-states`
    TOO_MANY_STATES = "too-many-states",

    /// A rule matches no token
    EMPTY_RULE = "empty-rule",
    /// Earlier rules take all that a rule matches
    SHADOWED_RULE = "shadowed-rule",
    /// An indented line before the first rule is code
    INDENTED_RULE = "indented-rule",
    /// An `%include` among the rules is read as a pattern
    INCLUDE_AMONG_RULES = "include-among-rules",
    /// A space ends a pattern, so the rest is taken as the action
    SPACE_IN_PATTERN = "space-in-pattern",
    /// An action starts on the line below its pattern
    ACTION_BELOW_PATTERN = "action-below-pattern",
    /// The last rule's action is `|`
    DANGLING_BAR = "dangling-bar",
    /// An action's literal cannot name a token
    INVALID_LITERAL = "invalid-literal",
    /// An action names a token without returning it
    MISSING_RETURN = "missing-return",
    /// A generated name is changed, or is also that of a constant
    NAME_CLASH = "name-clash",
    /// An action cannot be followed without running its code
    UNFOLLOWABLE_ACTION = "unfollowable-action",
    /// C code that might change the tokens is taken not to
    CODE_PASSED_OVER = "code-passed-over",
    /// The parser chooses among the tokens that an action in C may return
    PARSER_DECIDES = "parser-decides",
    /// A rule gives its text back and matches it again
    ENDLESS_RULE = "endless-rule",
}
