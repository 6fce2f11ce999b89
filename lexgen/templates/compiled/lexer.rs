// Compiled from ../lexer.rs.txt. Edit that file, and run `cargo run -p groo-skeletons`.

#[allow(unused_imports, unused_parens, clippy::all, clippy::pedantic)]
impl std::fmt::Display for Module<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use codegen_templates::skeleton::{self, Put as _};
        for block in &self.items.blocks {
            formatter.write_str("
")?;
            formatter.put(&block)?;
            formatter.write_str("
")?;
        }
        formatter
            .write_str(
                "
// This fails if the runtime cannot serve the code below, which must then be generated again.
::parse_runtime::interface!(",
            )?;
        formatter.put(&parse_runtime::internals::VERSION)?;
        formatter
            .write_str(
                ");

// A glob gives way to any name of the user's.
#[allow(unused_imports, unreachable_pub)]
pub use self::__lexer::*;",
            )?;
        if let Some(state) = &self.state {
            {
                formatter.write_str("
")?;
                for attribute in &self.items.attributes {
                    formatter.write_str("
")?;
                    formatter.put(&attribute)?;
                }
            }
            formatter.write_str("
#[rustfmt::skip]
type YyLexerState =
    ")?;
            formatter.put(&state)?;
            formatter.write_str("
;")?;
        }
        if let Some(error) = &self.error {
            {
                formatter.write_str("
")?;
                for attribute in &self.items.attributes {
                    formatter.write_str("
")?;
                    formatter.put(&attribute)?;
                }
            }
            formatter.write_str("
#[rustfmt::skip]
type YyLexerError =
    ")?;
            formatter.put(&error)?;
            formatter.write_str("
;")?;
        }
        if !self.functions.is_empty() {
            {
                formatter.write_str("

struct YyLexerActions;
")?;
                for attribute in &self.items.attributes {
                    formatter.write_str("
")?;
                    formatter.put(&attribute)?;
                }
            }
            formatter
                .write_str(
                    "
// These lints judge the signatures, which the spec dictates. A rule may never win.
#[allow(dead_code, unused_qualifications, clippy::ptr_arg, clippy::unnecessary_wraps)]
#[allow(clippy::semicolon_if_nothing_returned, clippy::needless_return)]
#[rustfmt::skip]
impl YyLexerActions {
    ",
                )?;
            formatter.put(&self.functions.trim())?;
            formatter.write_str("
}")?;
        }
        formatter
            .write_str(
                "

// None of the user's code is in here.
#[allow(dead_code, private_interfaces, private_bounds, non_camel_case_types)]
#[allow(unused_assignments, unused_imports, unused_mut, unused_variables)]
#[allow(unreachable_code, unreachable_patterns, unreachable_pub, unused_labels)]
#[allow(unused_qualifications, unused_results, unnameable_types, single_use_lifetimes)]
#[allow(trivial_numeric_casts, unused_lifetimes, tail_expr_drop_order, if_let_rescope)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
#[rustfmt::skip]
mod __lexer {
    use ::parse_runtime::LexError;
    use ::parse_runtime::internals::lexer::*;",
            )?;
        if !self.functions.is_empty() {
            formatter.write_str("
    use super::YyLexerActions as Actions;")?;
        }
        if self.state.is_some() {
            formatter.write_str("
    use super::YyLexerState as State;")?;
        }
        if self.error.is_some() {
            formatter.write_str("
    use super::YyLexerError as Error;")?;
        }
        formatter.write_str("

    ")?;
        formatter.put(&skeleton::indent(&&(self.kinds), 4))?;
        formatter
            .write_str(
                "

    /// A kind of token, with its place in the input.
    pub type Token = ::parse_runtime::Token<Kind>;

    /// The sets of rules that are active together, named as in the spec.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub enum Mode {",
            )?;
        let __askama_iter = (&self.modes).into_iter();
        for (mode, turn) in skeleton::turns(__askama_iter) {
            if (turn.index0 == 0) {
                formatter
                    .write_str(
                        "
        /// The mode in which lexing begins.
        #[default]",
                    )?;
            } else {
                formatter.write_str("
        /// `<")?;
                formatter.put(&mode)?;
                formatter.write_str(">`")?;
            }
            formatter.write_str("
        ")?;
            formatter.put(&mode)?;
            formatter.write_str(",")?;
        }
        formatter
            .write_str(
                "
    }

    /// The `lexer` of an action.
    pub type Scanner<'a> = ::parse_runtime::Scanner<'a, ",
            )?;
        formatter.put(&self.input)?;
        formatter
            .write_str(
                ", Mode>;

    /// The tokens of some input that is all in memory. Lexing goes on after an error.",
            )?;
        if self.state.is_none() {
            formatter.write_str("
    #[derive(Clone, Debug)]")?;
        }
        formatter.write_str("
    pub struct Lexer<'input> {
        input: &'input ")?;
        formatter.put(&self.input)?;
        formatter.write_str(",
        cursor: Cursor<Mode>,")?;
        if self.notes_skips {
            formatter.write_str("
        skipped: SkipNotes,")?;
        }
        if self.state.is_some() {
            formatter.write_str("
        state: State,")?;
        }
        formatter
            .write_str(
                "
    }

    impl<'input> Lexer<'input> {
        /// A lexer at the start of `input`.
        #[inline]",
            )?;
        if self.state.is_some() {
            {
                formatter.write_str("
        pub fn new(input: &'input ")?;
                formatter.put(&self.input)?;
                formatter
                    .write_str(
                        ") -> Self where for<'any> State: Default {
            Self::with_state(input, Default::default())
        }

        ",
                    )?;
                let name = "Lexer";
                let parameter = "input";
                formatter.write_str("/// A lexer at the start of `")?;
                formatter.put(&parameter)?;
                formatter
                    .write_str(
                        "`, whose actions see `state`.
        #[inline]
        pub fn with_state(",
                    )?;
                formatter.put(&parameter)?;
                formatter.write_str(": ")?;
                if name == "Lexer" {
                    formatter.write_str("&'input ")?;
                    formatter.put(&self.input)?;
                } else {
                    formatter.write_str("R")?;
                }
                formatter.write_str(", state: State) -> Self {")?;
                if name == "Lexer" {
                    formatter
                        .write_str(
                            "
            Self { input, cursor: Cursor::default(), state",
                        )?;
                    if self.notes_skips {
                        formatter.write_str(", skipped: SkipNotes::default()")?;
                    }
                    formatter.write_str(" }")?;
                } else {
                    formatter
                        .write_str(
                            "
            let (stream, cursor) = Stream::new(reader);
            Self { stream, cursor, state }",
                        )?;
                }
                formatter
                    .write_str(
                        "
        }

        /// What the actions see as `state`.
        pub fn state(&self) -> &State {
            &self.state
        }

        /// What the actions see as `state`, to be changed between tokens.
        pub fn state_mut(&mut self) -> &mut State {
            &mut self.state
        }

        /// What the actions have made of `state`.
        pub fn into_state(self) -> State {
            self.state
        }",
                    )?;
            }
        } else {
            formatter.write_str("
        pub fn new(input: &'input ")?;
            formatter.put(&self.input)?;
            formatter
                .write_str(
                    ") -> Self {
            Self { input, cursor: Cursor::default()",
                )?;
            if self.notes_skips {
                formatter.write_str(", skipped: SkipNotes::default()")?;
            }
            formatter.write_str(" }
        }")?;
        }
        {
            formatter
                .write_str(
                    "

        /// The mode in which the next token will be matched.
        #[inline]
        pub fn mode(&self) -> Mode {
            self.cursor.mode
        }

        /// Changes the mode in which the next token will be matched.
        #[inline]
        pub fn begin(&mut self, mode: Mode) {
            self.cursor.begin(mode);
        }",
                )?;
        }
        formatter.write_str("
    }")?;
        if self.state.is_some() {
            formatter
                .write_str(
                    "

    impl Clone for Lexer<'_> where for<'any> State: Clone {
        fn clone(&self) -> Self {
            Self { input: self.input, cursor: self.cursor.clone(), state: self.state.clone()",
                )?;
            if self.notes_skips {
                formatter.write_str(", skipped: self.skipped.clone()")?;
            }
            formatter
                .write_str(
                    " }
        }
    }

    // It leaves out the state, which need not be `Debug`.
    impl ::core::fmt::Debug for Lexer<'_> {
        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            f.debug_struct(\"Lexer\").field(\"input\", &self.input).field(\"cursor\", &self.cursor).finish_non_exhaustive()
        }
    }",
                )?;
        }
        formatter
            .write_str(
                "

    impl Iterator for Lexer<'_> {
        type Item = Result<Token, LexError",
            )?;
        if self.error.is_some() {
            formatter.write_str("<Error>")?;
        }
        formatter.write_str(">;

        #[")?;
        formatter.put(&self.direct.inline)?;
        formatter.write_str("]
        fn next(&mut self) -> Option<Self::Item> {")?;
        if self.error.is_some() {
            formatter.write_str("
            let mut aside = Aside::EMPTY;")?;
        }
        if !self.entry_calls.is_empty() {
            formatter
                .write_str(
                    "
            if let Some(item) = enter(self.input, &mut self.cursor",
                )?;
            formatter.put(&self.context("&mut self.state"))?;
            formatter.write_str(") {
                return Some(item")?;
            if self.error.is_some() {
                formatter.write_str(".map_err(|error| aside.join(error))")?;
            }
            formatter.write_str(");
            }")?;
        }
        formatter.write_str("
            scan(self.input, &mut self.cursor")?;
        formatter.put(&self.context("&mut self.state"))?;
        if self.notes_skips {
            formatter.write_str(", &mut self.skipped")?;
        }
        formatter.write_str(")")?;
        if self.error.is_some() {
            formatter
                .write_str(
                    "
                .map(|item| item.map_err(|error| aside.join(error)))",
                )?;
        }
        formatter
            .write_str(
                "
        }
    }

    /// The tokens of input that is read a part at a time. Spans count from its start.
    pub struct StreamLexer<R> {
        stream: Stream<R, ",
            )?;
        formatter.put(&self.input)?;
        formatter.write_str(">,
        cursor: Cursor<Mode>,")?;
        if self.state.is_some() {
            formatter.write_str("
        state: State,")?;
        }
        formatter
            .write_str(
                "
    }

    impl<R: Read> StreamLexer<R> {
        /// A lexer at the start of `reader`, which needs no buffer of its own.",
            )?;
        if self.state.is_some() {
            {
                formatter
                    .write_str(
                        "
        pub fn new(reader: R) -> Self where for<'any> State: Default {
            Self::with_state(reader, Default::default())
        }

        ",
                    )?;
                let name = "StreamLexer";
                let parameter = "reader";
                formatter.write_str("/// A lexer at the start of `")?;
                formatter.put(&parameter)?;
                formatter
                    .write_str(
                        "`, whose actions see `state`.
        #[inline]
        pub fn with_state(",
                    )?;
                formatter.put(&parameter)?;
                formatter.write_str(": ")?;
                if name == "Lexer" {
                    formatter.write_str("&'input ")?;
                    formatter.put(&self.input)?;
                } else {
                    formatter.write_str("R")?;
                }
                formatter.write_str(", state: State) -> Self {")?;
                if name == "Lexer" {
                    formatter
                        .write_str(
                            "
            Self { input, cursor: Cursor::default(), state",
                        )?;
                    if self.notes_skips {
                        formatter.write_str(", skipped: SkipNotes::default()")?;
                    }
                    formatter.write_str(" }")?;
                } else {
                    formatter
                        .write_str(
                            "
            let (stream, cursor) = Stream::new(reader);
            Self { stream, cursor, state }",
                        )?;
                }
                formatter
                    .write_str(
                        "
        }

        /// What the actions see as `state`.
        pub fn state(&self) -> &State {
            &self.state
        }

        /// What the actions see as `state`, to be changed between tokens.
        pub fn state_mut(&mut self) -> &mut State {
            &mut self.state
        }

        /// What the actions have made of `state`.
        pub fn into_state(self) -> State {
            self.state
        }",
                    )?;
            }
        } else {
            formatter
                .write_str(
                    "
        pub fn new(reader: R) -> Self {
            let (stream, cursor) = Stream::new(reader);
            Self { stream, cursor }
        }",
                )?;
        }
        {
            formatter
                .write_str(
                    "

        /// The text of the last token or error.
        #[inline]
        pub fn text(&self) -> &",
                )?;
            formatter.put(&self.input)?;
            formatter
                .write_str(
                    " {
            self.stream.text()
        }

        /// The mode in which the next token will be matched.
        #[inline]
        pub fn mode(&self) -> Mode {
            self.cursor.mode
        }

        /// Changes the mode in which the next token will be matched.
        #[inline]
        pub fn begin(&mut self, mode: Mode) {
            self.cursor.begin(mode);
        }",
                )?;
        }
        formatter
            .write_str(
                "
    }

    impl<R> ::core::fmt::Debug for StreamLexer<R> {
        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            f.debug_struct(\"StreamLexer\").field(\"cursor\", &self.cursor).finish_non_exhaustive()
        }
    }

    impl<R: Read> Iterator for StreamLexer<R> {",
            )?;
        if self.error.is_some() {
            formatter
                .write_str(
                    "
        type Item = Result<Token, StreamErrorWith<R::Error, Error>>;",
                )?;
        } else {
            formatter
                .write_str(
                    "
        type Item = Result<Token, StreamError<R::Error>>;",
                )?;
        }
        formatter
            .write_str(
                "

        #[inline]
        fn next(&mut self) -> Option<Self::Item> {
            self.next_keeping(&mut ())
        }
    }

    impl<R: Read> Streamed for StreamLexer<R> {
        type Text = ",
            )?;
        formatter.put(&self.input)?;
        formatter
            .write_str(";

        #[inline]
        fn at_hand(&self) -> (usize, &")?;
        formatter.put(&self.input)?;
        formatter
            .write_str(
                ") {
            (self.cursor.base(), self.stream.at_hand())
        }

        #[inline]
        fn next_keeping(&mut self, keeper: &mut impl Keeper<",
            )?;
        formatter.put(&self.input)?;
        formatter.write_str(">) -> Option<Self::Item> {")?;
        if self.error.is_some() {
            formatter.write_str("
            let mut aside = Aside::EMPTY;")?;
        }
        if !self.entry_calls.is_empty() {
            formatter.write_str("
            let mut has_entered = false;")?;
        }
        if self.state.is_some() {
            formatter
                .write_str(
                    "
            // Before the 2021 edition, a closure that names a field borrows all of `self`.
            let state = &mut self.state;",
                )?;
        }
        formatter
            .write_str(
                "
            self.stream.next_keeping(&AUTOMATON.table, &mut self.cursor, keeper, |input, cursor| {",
            )?;
        if !self.entry_calls.is_empty() {
            formatter
                .write_str(
                    "
                if !::core::mem::replace(&mut has_entered, true) {
                    if let Some(item) = enter(input, cursor",
                )?;
            formatter.put(&self.context("state"))?;
            formatter
                .write_str(
                    ") {
                        return Some(item);
                    }
                }",
                )?;
        }
        formatter.write_str("
                scan(input, cursor")?;
        formatter.put(&self.context("state"))?;
        if self.notes_skips {
            formatter.write_str(", &mut SkipNotes::default()")?;
        }
        formatter.write_str(")
            })")?;
        if self.error.is_some() {
            formatter
                .write_str(
                    "
            .map(|item| item.map_err(|error| aside.join_stream(error)))",
                )?;
        }
        formatter.write_str("
        }
    }")?;
        if !self.contextual.is_empty() {
            {
                formatter.write_str("

    ")?;
                let generics = "";
                let lexer = "Lexer<'_>";
                let at_hand = "self.input";
                formatter.write_str("impl")?;
                formatter.put(&generics)?;
                formatter.write_str(" ")?;
                formatter.put(&lexer)?;
                formatter
                    .write_str(
                        " {
        /// Takes back `token`, which must be the last, so that its next-longest match comes next.
        /// Says whether it did: the token must be `%contextual`, and have such a match.
        pub fn reject(&mut self, token: Token) -> bool {
            Relex::reject(self, token)
        }
    }

    impl",
                    )?;
                formatter.put(&generics)?;
                formatter.write_str(" Relex for ")?;
                formatter.put(&lexer)?;
                formatter
                    .write_str(
                        " {
        type Kind = Kind;
        type Mode = Mode;

        #[inline]
        fn is_contextual(&self, kind: Kind) -> bool {
            matches!(kind, ",
                    )?;
                formatter
                    .put(&skeleton::join((&(&(self.contextual))).into_iter(), " | "))?;
                formatter
                    .write_str(
                        ")
        }

        fn cursor(&mut self) -> &mut Cursor<Mode> {
            &mut self.cursor
        }

        fn matcher(&mut self, kind: Kind) -> Option<Matcher<'_, Kind, Mode>> {
            let group = match kind {",
                    )?;
                let __askama_iter = (&self.contextual).into_iter();
                for (kind, turn) in skeleton::turns(__askama_iter) {
                    formatter.write_str("
                ")?;
                    formatter.put(&kind)?;
                    formatter.write_str(" => ")?;
                    formatter.put(&(turn.index0 + 1))?;
                    formatter.write_str(",")?;
                }
                formatter
                    .write_str(
                        "
                _ => return None,
            };
            let (bytes, mode) = (Input::bytes(",
                    )?;
                formatter.put(&at_hand)?;
                formatter
                    .write_str(
                        "), self.cursor.matching_mode() as usize);
            Some(Matcher { cursor: &mut self.cursor, bytes, groups: &GROUPS, mode, group, kinds: &KINDS })
        }
    }",
                    )?;
            }
            {
                formatter.write_str("

    ")?;
                let generics = "<R: Read>";
                let lexer = "StreamLexer<R>";
                let at_hand = "self.stream.at_hand()";
                formatter.write_str("impl")?;
                formatter.put(&generics)?;
                formatter.write_str(" ")?;
                formatter.put(&lexer)?;
                formatter
                    .write_str(
                        " {
        /// Takes back `token`, which must be the last, so that its next-longest match comes next.
        /// Says whether it did: the token must be `%contextual`, and have such a match.
        pub fn reject(&mut self, token: Token) -> bool {
            Relex::reject(self, token)
        }
    }

    impl",
                    )?;
                formatter.put(&generics)?;
                formatter.write_str(" Relex for ")?;
                formatter.put(&lexer)?;
                formatter
                    .write_str(
                        " {
        type Kind = Kind;
        type Mode = Mode;

        #[inline]
        fn is_contextual(&self, kind: Kind) -> bool {
            matches!(kind, ",
                    )?;
                formatter
                    .put(&skeleton::join((&(&(self.contextual))).into_iter(), " | "))?;
                formatter
                    .write_str(
                        ")
        }

        fn cursor(&mut self) -> &mut Cursor<Mode> {
            &mut self.cursor
        }

        fn matcher(&mut self, kind: Kind) -> Option<Matcher<'_, Kind, Mode>> {
            let group = match kind {",
                    )?;
                let __askama_iter = (&self.contextual).into_iter();
                for (kind, turn) in skeleton::turns(__askama_iter) {
                    formatter.write_str("
                ")?;
                    formatter.put(&kind)?;
                    formatter.write_str(" => ")?;
                    formatter.put(&(turn.index0 + 1))?;
                    formatter.write_str(",")?;
                }
                formatter
                    .write_str(
                        "
                _ => return None,
            };
            let (bytes, mode) = (Input::bytes(",
                    )?;
                formatter.put(&at_hand)?;
                formatter
                    .write_str(
                        "), self.cursor.matching_mode() as usize);
            Some(Matcher { cursor: &mut self.cursor, bytes, groups: &GROUPS, mode, group, kinds: &KINDS })
        }
    }",
                    )?;
            }
        }
        if self.serves_tree {
            formatter
                .write_str(
                    "

    impl ::parse_runtime::TokenSource for Lexer<'_> {
        #[inline]
        fn save(&self) -> Option<::parse_runtime::Snapshot> {",
                )?;
            if self.state.is_some() {
                formatter
                    .write_str(
                        "
            UserState(&self.state).save_state(self.cursor.save(",
                    )?;
                formatter.put(&self.direct.lookahead)?;
                formatter.write_str(")?)")?;
            } else {
                formatter.write_str("
            self.cursor.save(")?;
                formatter.put(&self.direct.lookahead)?;
                formatter.write_str(")")?;
            }
            formatter
                .write_str(
                    "
        }

        #[inline]
        fn restore(&mut self, snapshot: &mut ::parse_runtime::Snapshot) {",
                )?;
            if self.state.is_some() {
                formatter
                    .write_str(
                        "
            UserState(&mut self.state).restore_state(snapshot);",
                    )?;
            }
            formatter
                .write_str(
                    "
            self.cursor.restore(snapshot);
        }

        #[inline]
        fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
            ",
                )?;
            if self.notes_skips {
                formatter.write_str("Some(&mut self.skipped)")?;
            } else {
                formatter.write_str("None")?;
            }
            formatter
                .write_str(
                    "
        }

        #[inline]
        fn judge(&self, error: ::parse_runtime::ParseError) -> ::parse_runtime::ParseError {
            yy::pieces(self).judge(error)
        }
    }",
                )?;
            if self.notes_skips {
                formatter
                    .write_str(
                        "

    #[inline]
    pub(super) fn skipped<'a>(lexer: &'a Lexer<'_>) -> &'a [Skipped] {
        lexer.skipped.all()
    }",
                    )?;
            }
        }
        formatter
            .write_str(
                "

    /// What a parser needs, and the functions that hold the user's code.
    pub(super) mod yy {
        use ::parse_runtime::internals::lexer;

        pub type Outcome = lexer::Outcome<super::Kind>;",
            )?;
        if self.error.is_some() {
            formatter
                .write_str(
                    "
        pub type TypedOutcome = lexer::TypedOutcome<super::Kind, super::Error>;
        pub type Literal = lexer::Literal<super::Error>;

        pub const SKIP: TypedOutcome = Ok(Ok(None));

        #[inline]
        pub fn give(value: impl lexer::TypedReturned<super::Kind, super::Error>) -> TypedOutcome {
            value.outcome()
        }",
                )?;
        } else {
            formatter
                .write_str(
                    "

        pub const SKIP: Outcome = Ok(None);

        #[inline]
        pub fn give(value: impl lexer::Returned<super::Kind>) -> Outcome {
            value.outcome()
        }",
                )?;
        }
        formatter
            .write_str(
                "

        /// The text that `lexer` has split up only because the input ends.
        pub fn pieces<'a>(lexer: &'a super::Lexer<'_>) -> lexer::Pieces<'a, super::Kind> {
            lexer.cursor.pieces(&super::REFUSALS, &super::KINDS)
        }

        /// The same for a stream.
        pub fn stream_pieces<R>(lexer: &super::StreamLexer<R>) -> lexer::Pieces<'_, super::Kind> {
            lexer.cursor.pieces(&super::REFUSALS, &super::KINDS)
        }
    }",
            )?;
        if !self.entry_calls.is_empty() {
            formatter
                .write_str(
                    "

    /// Runs the code that stands among the rules.
    #[inline]
    fn enter(
        input: &",
                )?;
            formatter.put(&self.input)?;
            formatter.write_str(",
        cursor: &mut Cursor<Mode>,")?;
            if self.state.is_some() {
                formatter.write_str("
        state: &mut State,")?;
            }
            if self.error.is_some() {
                formatter.write_str("
        aside: &mut Aside<Error>,")?;
            }
            formatter
                .write_str("
    ) -> Option<Result<Token, LexError>> {
        None")?;
            for entry_call in &self.entry_calls {
                formatter
                    .write_str("
            .or_else(|| cursor.enter(input, |lexer| ")?;
                formatter.put(&entry_call)?;
                formatter.write_str("))")?;
            }
            formatter.write_str("
    }")?;
        }
        formatter
            .write_str(
                "

    /// The next token of `input`, if that holds all of it. `at` is the next byte to look at.
    #[",
            )?;
        formatter.put(&self.direct.inline)?;
        formatter.write_str("]
    fn scan(
        input: &")?;
        formatter.put(&self.input)?;
        formatter.write_str(",
        cursor: &mut Cursor<Mode>,")?;
        if self.state.is_some() {
            formatter.write_str("
        state: &mut State,")?;
        }
        if self.error.is_some() {
            formatter.write_str("
        aside: &mut Aside<Error>,")?;
        }
        if self.notes_skips {
            formatter.write_str("
        skipped: &mut SkipNotes,")?;
        }
        formatter.write_str("
    ) -> Option<Result<Token, LexError>> {
")?;
        formatter.put(&self.direct.body)?;
        formatter.write_str("    }
")?;
        formatter.put(&self.rest)?;
        formatter.write_str("}")?;
        Ok(())
    }
}
