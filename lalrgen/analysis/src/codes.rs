//! The code of every message about a grammar. `docs/messages.md` lists them for users.
//!
//! A code is never renamed or reused. A test compares this list with that page, and clippy
//! refuses a message that is made without a code (see `clippy.toml`).

diagnostics::codes! {
    /// The format does not allow this text here
    UNEXPECTED_TEXT = "unexpected-text",
    /// A character that was probably pasted by mistake, such as a curly quote
    UNEXPECTED_CHARACTER = "unexpected-character",
    /// A literal, type, group, comment or block is never closed
    UNCLOSED = "unclosed",
    /// An escape stands for no character
    INVALID_ESCAPE = "invalid-escape",
    /// A number is malformed or too large
    INVALID_NUMBER = "invalid-number",
    /// A comma in a rule, or all but the last `%initial-action`, has no effect
    IGNORED_TEXT = "ignored-text",
    /// The grammar has no rules
    NO_RULES = "no-rules",
    /// A rule stands before `%%`
    MISPLACED_RULE = "misplaced-rule",
    /// A `[name]` stands before a repetition
    MISPLACED_NAME = "misplaced-name",
    /// In textbook notation, a word is a terminal but hardly meant as one
    UNLIKELY_TERMINAL = "unlikely-terminal",

    /// A `%directive` does not exist
    UNKNOWN_DIRECTIVE = "unknown-directive",
    /// `%prec`, `%as` or `%empty` cannot stand here
    MISPLACED_DIRECTIVE = "misplaced-directive",
    /// `%dprec` or `%merge` has no effect without `%glr-parser`
    NEEDS_GLR = "needs-glr",
    /// A `%?{ }` is never evaluated
    IGNORED_PREDICATE = "ignored-predicate",
    /// A syntax tree holds one of the readings that `%merge` would join
    UNMERGED_READINGS = "unmerged-readings",
    /// A `%define` variable does not exist
    UNKNOWN_VARIABLE = "unknown-variable",
    /// A `%define` variable cannot have this value
    INVALID_VALUE = "invalid-value",
    /// Two declarations disagree on a precedence, number, type, value or parameter list
    CONFLICTING_DECLARATIONS = "conflicting-declarations",

    /// An example in `%mistake` is not wrong at its last token
    NOT_A_MISTAKE = "not-a-mistake",
    /// Two examples in `%mistake` have different words, and leave the parser in the same state
    MISTAKES_ALIKE = "mistakes-alike",

    /// No rule, token or parameter has this name
    UNDEFINED_SYMBOL = "undefined-symbol",
    /// A token stands where a nonterminal must, or the reverse
    WRONG_KIND_OF_SYMBOL = "wrong-kind-of-symbol",
    /// A rule is given the wrong number of arguments
    WRONG_ARGUMENTS = "wrong-arguments",
    /// Two parameters or values have one name
    DUPLICATE_NAME = "duplicate-name",
    /// A literal is empty
    EMPTY_TOKEN = "empty-token",
    /// Fallbacks go round in a circle, or lead to a token that no rule takes
    INVALID_FALLBACK = "invalid-fallback",
    /// The token after `%prec` has no precedence
    MISSING_PRECEDENCE = "missing-precedence",
    /// `%type` names a symbol that has no rules
    TYPE_WITHOUT_RULES = "type-without-rules",
    /// No rule mentions a token
    UNUSED_TOKEN = "unused-token",
    /// Every rule has parameters
    NO_START_SYMBOL = "no-start-symbol",
    /// A start symbol derives no sentence
    EMPTY_LANGUAGE = "empty-language",
    /// A rule derives no sentence, or no start symbol leads to it
    USELESS_RULE = "useless-rule",

    /// A state has several actions for one token
    CONFLICT = "conflict",
    /// The number of conflicts differs from `%expect`
    CONFLICT_COUNT = "conflict-count",
    /// A precedence settles no conflict
    USELESS_PRECEDENCE = "useless-precedence",
    /// A production loses every conflict that it is in
    NEVER_REDUCED = "never-reduced",
    /// The parser would reduce for ever
    ENDLESS_REDUCTION = "endless-reduction",
    /// The grammar passes a limit on size or nesting
    GRAMMAR_TOO_LARGE = "grammar-too-large",
    /// The automaton passes `lr.max-states`
    TOO_MANY_STATES = "too-many-states",

    /// No rule of the lexer emits a token
    TOKEN_NEVER_EMITTED = "token-never-emitted",
    /// The lexer cannot take a `%contextual` token back
    CANNOT_BE_CONTEXTUAL = "cannot-be-contextual",
    /// The lexer emits both a token and its alias
    TOKEN_EMITTED_TWICE = "token-emitted-twice",

    /// A view cannot tell which children a label names
    AMBIGUOUS_LABEL = "ambiguous-label",

    /// A `$` or `@` in an action refers to nothing
    INVALID_REFERENCE = "invalid-reference",
    /// A `$name` could mean several symbols
    AMBIGUOUS_REFERENCE = "ambiguous-reference",
    /// A `%parse-param` cannot be used
    INVALID_PARAMETER = "invalid-parameter",
    /// `%initial-action` uses what only a rule's action has
    INVALID_INITIAL_ACTION = "invalid-initial-action",
    /// A type is `impl Trait` or `_`
    UNNAMED_TYPE = "unnamed-type",
    /// An alternative with no action has a value of the wrong type
    MISMATCHED_VALUE = "mismatched-value",
    /// A token's block or pattern is missing, or cannot be used
    INVALID_TOKEN_BLOCK = "invalid-token-block",
    /// A token is given a type, although its value is its text
    IGNORED_TOKEN_TYPE = "ignored-token-type",
    /// A `return` gives something other than the action's value
    RETURNED_RESULT = "returned-result",
    /// A generated name is changed or hidden, since something else has it
    NAME_CLASH = "name-clash",
}
