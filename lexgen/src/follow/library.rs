//! What is known of the names that flex and C's library define.

/// flex's ways to change the mode and to move in the input, which have an [`Effect`].
///
/// [`Effect`]: crate::spec::Effect
const FOLLOWED: &str = "BEGIN yybegin yy_push_state yy_pop_state yyless yymore yyterminate";

/// flex's ways to move in the input, which have no [`Effect`](crate::spec::Effect).
const MOVES: &str = "input yyinput unput yyunput yy_set_bol yysetbol";

/// flex's ways to read from another input.
const SWITCHES: &str = "yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state \
    yy_scan_string yy_scan_bytes yy_scan_buffer yy_flush_buffer switch_streams";

/// flex's macros without arguments that do what no [`Effect`](crate::spec::Effect) can.
const STATEMENTS: &str = "REJECT yyreject YY_FLUSH_BUFFER YY_NEW_FILE";

/// Functions that never come back.
const EXITS: &str = "exit _exit _Exit quick_exit abort terminate longjmp siglongjmp errx throw \
    YY_FATAL_ERROR yy_fatal_error yypanic LexerError";

/// Functions that surely come back and leave the lexer alone.
const HARMLESS: &str = "printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf \
    asprintf puts fputs putc fputc putchar fwrite fflush fopen fclose perror sscanf malloc calloc \
    realloc free strdup strndup strcpy strncpy strlcpy strcat strncat strlcat strcmp strncmp \
    strcasecmp strncasecmp strlen strchr strrchr strstr strspn strcspn strtok strerror memcpy \
    memmove memset memcmp memchr atoi atol atoll atof strtol strtoll strtoul strtoull strtof \
    strtod strtold stoi stol stod tolower toupper isalpha isalnum isdigit isxdigit isspace \
    islower isupper isprint abs pow getenv assert va_start va_end va_arg sizeof new delete string \
    to_string c_str str size length empty clear append substr push_back pop_back push pop top \
    back insert find begin end step lines columns yyget_extra yyget_lineno yyset_lineno \
    yyget_column yyset_column yyget_lval yyget_lloc yy_create_buffer yy_delete_buffer yy_top_state";

/// Those of them that write into the string that is their first argument.
const WRITERS: &str = "strcpy strncpy strlcpy strcat strncat strlcat strtok sprintf snprintf \
    vsprintf vsnprintf memcpy memmove memset";

/// The words of C's types, and those that may stand among them.
const TYPE_WORDS: &str = "void char short int long float double signed unsigned bool auto const \
    constexpr volatile static extern register inline struct union enum typedef";

/// The headers of C, POSIX and flex, and the folders of such headers.
const HEADERS: &str = "assert ctype errno fenv float inttypes iso646 limits locale math setjmp \
    signal stdarg stdbool stddef stdint stdio stdlib string time uchar wchar wctype fcntl getopt \
    malloc memory strings unistd sys bits FlexLexer";

/// Those of the harmless functions that give a pointer into the string that is their first argument.
const FINDERS: &str = "strchr strrchr strstr memchr";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// Whether a call or a mention of `name` changes what the lexer does next.
pub fn controls_lexer(name: &str) -> bool {
    [FOLLOWED, MOVES, SWITCHES, STATEMENTS]
        .iter()
        .any(|list| is_among(list, name))
}

pub fn changes_mode(name: &str) -> bool {
    is_among("BEGIN yybegin yy_push_state yy_pop_state", name)
}

pub fn switches_input(name: &str) -> bool {
    is_among(SWITCHES, name)
}

pub fn is_statement(name: &str) -> bool {
    is_among(STATEMENTS, name)
}

pub fn exits(name: &str) -> bool {
    is_among(EXITS, name)
}

pub fn is_harmless(name: &str) -> bool {
    is_among(HARMLESS, name)
}

pub fn writes_first_argument(name: &str) -> bool {
    is_among(WRITERS, name)
}

pub fn points_into_first_argument(name: &str) -> bool {
    is_among(FINDERS, name)
}

pub fn is_header(name: &str) -> bool {
    is_among(HEADERS, name)
}

/// Whether `name` is that of a macro for logging, such as `DEBUG_PRINT`.
pub fn is_for_logging(name: &str) -> bool {
    let words = "DBG DEBUG DPRINTF LOG PRINT PRINTF TRACE WARN WARNING";
    name.split('_').any(|word| is_among(words, word))
}

/// Whether `name` begins a statement, and so can be neither a value nor a type.
pub fn is_keyword(name: &str) -> bool {
    is_among(
        "if else while do for switch case default break continue goto return try catch",
        name,
    )
}

pub fn is_type_word(name: &str) -> bool {
    is_among(TYPE_WORDS, name) || name.ends_with("_t")
}

/// Whether `name` is written as macros and tokens usually are.
pub fn is_in_capitals(name: &str) -> bool {
    name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
}
