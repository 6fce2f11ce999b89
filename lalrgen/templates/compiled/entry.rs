// Compiled from ../entry.rs.txt. Edit that file, and run `cargo run -p groo-skeletons`.

#[allow(unused_imports, unused_parens, clippy::all, clippy::pedantic)]
impl std::fmt::Display for Entry<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use codegen_templates::skeleton::{self, Put as _};
        let recorder = format!(
            "Recorder::new({}, text.len())", self.plain(self.parser.token_iterator())
        );
        if self.parser.lexer.is_some() {
            let batches = self.parser.lexer_feed();
            formatter.write_str("/// Parses `text` as one `")?;
            formatter.put(&self.symbol)?;
            formatter
                .write_str(
                    "`.
///
/// # Errors
///
/// Stops at the first error, be it lexical, syntactic or that of an action.
",
                )?;
            formatter.put(&self.signature("parse", false, false))?;
            if self.parser.has_typed_lexer() {
                {
                    formatter.write_str("
    let mut lexer = ")?;
                    formatter.put(&self.parser.new_lexer())?;
                    formatter.write_str(";
    ")?;
                    let pieces = "pieces(&lexer)";
                    {
                        formatter.write_str("let mut machine = Machine::new(text")?;
                        formatter.put(&self.arguments())?;
                        formatter.write_str(");")?;
                        if self.parser.has_typed_lexer() {
                            formatter
                                .write_str(
                                    "
    let mut lex_reports = LexReports::default();",
                                )?;
                        }
                        if self.parser.types.token.is_some() {
                            formatter
                                .write_str(
                                    "
    let payloads = machine.values.payloads.share();",
                                )?;
                        }
                    }
                    if let Some(error) = &self.completed_error(&(pieces)) {
                        formatter.write_str("
    let mut feed = ")?;
                        formatter.put(&batches)?;
                        formatter
                            .write_str(
                                ";
    let outcome = Parse { tables: &TABLES, start: ",
                            )?;
                        formatter.put(&self.start)?;
                        formatter
                            .write_str(", text: text.as_ref() }
        .strictly(")?;
                        formatter.put(&self.engine)?;
                        formatter.write_str(", &mut feed);")?;
                        if self.parser.has_typed_lexer() {
                            formatter.write_str("
    drop(feed);")?;
                        }
                        formatter.write_str("
    outcome.map_err(|error| ")?;
                        formatter.put(&error)?;
                        formatter.write_str(")?;")?;
                    } else {
                        formatter.write_str("
    Parse { tables: &TABLES, start: ")?;
                        formatter.put(&self.start)?;
                        formatter
                            .write_str(", text: text.as_ref() }
        .strictly(")?;
                        formatter.put(&self.engine)?;
                        formatter.write_str(", &mut ")?;
                        formatter.put(&batches)?;
                        formatter.write_str(")?;")?;
                    }
                    formatter.write_str("
    Ok(")?;
                    formatter.put(&self.value)?;
                    formatter.put(&self.notes(&(pieces)))?;
                    formatter.write_str(")")?;
                }
            } else {
                {
                    formatter.write_str("
    ")?;
                    let pieces = "pieces(feed.lexer())";
                    {
                        formatter.write_str("let mut machine = Machine::new(text")?;
                        formatter.put(&self.arguments())?;
                        formatter.write_str(");")?;
                        if self.parser.has_typed_lexer() {
                            formatter
                                .write_str(
                                    "
    let mut lex_reports = LexReports::default();",
                                )?;
                        }
                        if self.parser.types.token.is_some() {
                            formatter
                                .write_str(
                                    "
    let payloads = machine.values.payloads.share();",
                                )?;
                        }
                    }
                    if let Some(error) = &self.completed_error(&(pieces)) {
                        formatter.write_str("
    let mut feed = ")?;
                        formatter.put(&batches)?;
                        formatter
                            .write_str(
                                ";
    let outcome = Parse { tables: &TABLES, start: ",
                            )?;
                        formatter.put(&self.start)?;
                        formatter
                            .write_str(", text: text.as_ref() }
        .strictly(")?;
                        formatter.put(&self.engine)?;
                        formatter.write_str(", &mut feed);")?;
                        if self.parser.has_typed_lexer() {
                            formatter.write_str("
    drop(feed);")?;
                        }
                        formatter.write_str("
    outcome.map_err(|error| ")?;
                        formatter.put(&error)?;
                        formatter.write_str(")?;")?;
                    } else {
                        formatter.write_str("
    Parse { tables: &TABLES, start: ")?;
                        formatter.put(&self.start)?;
                        formatter
                            .write_str(", text: text.as_ref() }
        .strictly(")?;
                        formatter.put(&self.engine)?;
                        formatter.write_str(", &mut ")?;
                        formatter.put(&batches)?;
                        formatter.write_str(")?;")?;
                    }
                    formatter.write_str("
    Ok(")?;
                    formatter.put(&self.value)?;
                    formatter.put(&self.notes(&(pieces)))?;
                    formatter.write_str(")")?;
                }
            }
            formatter.write_str("
}

/// Parses `text` as one `")?;
            formatter.put(&self.symbol)?;
            formatter.write_str("`, and goes on after errors.
")?;
            formatter.put(&self.signature("parse_recovering", false, true))?;
            if self.parser.may_parse_twice() {
                formatter
                    .write_str(
                        "
    if let Ok(tree) = parse(text) {
        return Recovered { value: Some(tree), errors: Vec::new() };
    }",
                    )?;
            }
            {
                formatter.write_str("
    let mut lexer = ")?;
                formatter.put(&self.parser.new_lexer())?;
                formatter.write_str(";
    ")?;
                let tokens = "&mut lexer";
                let pace = "Ahead";
                let pieces = "pieces(&lexer)";
                {
                    {
                        formatter.write_str("let mut machine = Machine::new(text")?;
                        formatter.put(&self.arguments())?;
                        formatter.write_str(");")?;
                        if self.parser.has_typed_lexer() {
                            formatter
                                .write_str(
                                    "
    let mut lex_reports = LexReports::default();",
                                )?;
                        }
                        if self.parser.types.token.is_some() {
                            formatter
                                .write_str(
                                    "
    let payloads = machine.values.payloads.share();",
                                )?;
                        }
                    }
                    if self.parser.has_reports() {
                        formatter.write_str("
    machine.values.reports.go_on();")?;
                    }
                }
                formatter
                    .write_str(
                        "
    let Recovered { value, errors } = Parse { tables: &TABLES, start: ",
                    )?;
                formatter.put(&self.start)?;
                formatter.write_str(", text: text.as_ref() }
        .recovering")?;
                if !pieces.is_empty() && self.parser.has_contextual_tokens() {
                    formatter.write_str("_contextual")?;
                }
                {
                    formatter.write_str("(")?;
                    formatter.put(&self.semantics)?;
                    formatter.write_str(", ")?;
                    formatter.put(&self.plain(&(tokens)))?;
                    formatter.write_str(", Pace::")?;
                    formatter.put(&pace)?;
                    formatter.write_str(")
        .recovered;
    ")?;
                    if let Some(error) = &self.completed_error(&(pieces)) {
                        formatter
                            .write_str("let errors = errors.into_iter().map(|error| ")?;
                        formatter.put(&error)?;
                        formatter.write_str(").collect();
    ")?;
                    }
                    formatter.write_str("Recovered")?;
                    if self.parser.types.error.is_some() {
                        formatter.write_str("With")?;
                    }
                    formatter.write_str(" { value: ")?;
                    formatter.put(&self.recovered_value(&(pieces)))?;
                    formatter.write_str(", errors }")?;
                }
            }
            formatter.write_str("
}

")?;
        }
        {
            formatter
                .write_str(
                    "/// Parses `tokens`, whose spans refer to `text`, as one `",
                )?;
            formatter.put(&self.symbol)?;
            formatter
                .write_str(
                    "`.
///
/// # Errors
///
/// Stops at the first error, be it lexical, syntactic or that of an action.
",
                )?;
            formatter.put(&self.signature("parse_tokens", true, false))?;
            formatter.write_str("
    ")?;
            let pieces = "";
            {
                formatter.write_str("let mut machine = Machine::new(text")?;
                formatter.put(&self.arguments())?;
                formatter.write_str(");")?;
                if self.parser.has_typed_lexer() {
                    formatter
                        .write_str("
    let mut lex_reports = LexReports::default();")?;
                }
                if self.parser.types.token.is_some() {
                    formatter
                        .write_str(
                            "
    let payloads = machine.values.payloads.share();",
                        )?;
                }
            }
            if let Some(error) = &self.completed_error(&(pieces)) {
                formatter.write_str("
    let mut feed = ")?;
                formatter.put(&recorder)?;
                formatter
                    .write_str(";
    let outcome = Parse { tables: &TABLES, start: ")?;
                formatter.put(&self.start)?;
                formatter.write_str(", text: text.as_ref() }
        .strictly(")?;
                formatter.put(&self.engine)?;
                formatter.write_str(", &mut feed);")?;
                if self.parser.has_typed_lexer() {
                    formatter.write_str("
    drop(feed);")?;
                }
                formatter.write_str("
    outcome.map_err(|error| ")?;
                formatter.put(&error)?;
                formatter.write_str(")?;")?;
            } else {
                formatter.write_str("
    Parse { tables: &TABLES, start: ")?;
                formatter.put(&self.start)?;
                formatter.write_str(", text: text.as_ref() }
        .strictly(")?;
                formatter.put(&self.engine)?;
                formatter.write_str(", &mut ")?;
                formatter.put(&recorder)?;
                formatter.write_str(")?;")?;
            }
            formatter.write_str("
    Ok(")?;
            formatter.put(&self.value)?;
            formatter.put(&self.notes(&(pieces)))?;
            formatter.write_str(")")?;
        }
        {
            formatter
                .write_str(
                    "
}

/// Parses `tokens`, whose spans refer to `text`, as one `",
                )?;
            formatter.put(&self.symbol)?;
            formatter.write_str("`, and goes on after errors.
")?;
            formatter.put(&self.signature("parse_tokens_recovering", true, true))?;
            formatter.write_str("
    ")?;
            let tokens = "tokens.into_iter()";
            let pace = self.parser.pace();
            let pieces = "";
            {
                {
                    formatter.write_str("let mut machine = Machine::new(text")?;
                    formatter.put(&self.arguments())?;
                    formatter.write_str(");")?;
                    if self.parser.has_typed_lexer() {
                        formatter
                            .write_str(
                                "
    let mut lex_reports = LexReports::default();",
                            )?;
                    }
                    if self.parser.types.token.is_some() {
                        formatter
                            .write_str(
                                "
    let payloads = machine.values.payloads.share();",
                            )?;
                    }
                }
                if self.parser.has_reports() {
                    formatter.write_str("
    machine.values.reports.go_on();")?;
                }
            }
            formatter
                .write_str(
                    "
    let Recovered { value, errors } = Parse { tables: &TABLES, start: ",
                )?;
            formatter.put(&self.start)?;
            formatter.write_str(", text: text.as_ref() }
        .recovering")?;
            if !pieces.is_empty() && self.parser.has_contextual_tokens() {
                formatter.write_str("_contextual")?;
            }
            {
                formatter.write_str("(")?;
                formatter.put(&self.semantics)?;
                formatter.write_str(", ")?;
                formatter.put(&self.plain(&(tokens)))?;
                formatter.write_str(", Pace::")?;
                formatter.put(&pace)?;
                formatter.write_str(")
        .recovered;
    ")?;
                if let Some(error) = &self.completed_error(&(pieces)) {
                    formatter.write_str("let errors = errors.into_iter().map(|error| ")?;
                    formatter.put(&error)?;
                    formatter.write_str(").collect();
    ")?;
                }
                formatter.write_str("Recovered")?;
                if self.parser.types.error.is_some() {
                    formatter.write_str("With")?;
                }
                formatter.write_str(" { value: ")?;
                formatter.put(&self.recovered_value(&(pieces)))?;
                formatter.write_str(", errors }")?;
            }
        }
        formatter.write_str("
}

")?;
        let generics = self.generics();
        let name = self.parser.new_name("Parser");
        {
            formatter.write_str("/// Parses as one `")?;
            formatter.put(&self.symbol)?;
            formatter
                .write_str(
                    "` what `adapter` makes of the tokens of `lexer`, whose spans refer to `text`.
///
/// # Errors
///
/// Stops at the first error, be it lexical, syntactic or that of an action.
",
                )?;
            formatter.put(&self.adapted_signature("parse_adapted", false))?;
            formatter.write_str("
    let mut machine = Machine::new(text")?;
            formatter.put(&self.arguments())?;
            formatter.write_str(");")?;
            if self.parser.has_typed_lexer() {
                formatter
                    .write_str("
    let mut lex_reports = LexReports::default();")?;
            }
            if self.parser.types.token.is_some() {
                formatter
                    .write_str("
    let payloads = machine.values.payloads.share();")?;
            }
        }
        {
            formatter.write_str("
    let outcome = Parse { tables: &TABLES, start: ")?;
            formatter.put(&self.start)?;
            formatter.write_str(", text: text.as_ref() }.adapted(
        ")?;
            formatter.put(&self.semantics)?;
            formatter.write_str(",
        Adapted::new(text, lexer, ")?;
            formatter.put(&self.relexer())?;
            formatter.write_str(", &mut |lexer| next_of(")?;
            formatter.put(&self.plain("lexer"))?;
            formatter.write_str("), &mut ")?;
            formatter.put(&self.adapter_call())?;
            formatter.write_str(")")?;
        }
        {
            formatter.write_str(",
    );
    outcome")?;
            let pieces = "";
            if let Some(error) = &self.completed_error(&(pieces)) {
                formatter.write_str(".map_err(|error| ")?;
                formatter.put(&error)?;
                formatter.write_str(")")?;
            }
        }
        {
            formatter.write_str("?;
    Ok(")?;
            formatter.put(&self.value)?;
            formatter.write_str(")
}

/// Parses as one `")?;
            formatter.put(&self.symbol)?;
            formatter
                .write_str(
                    "` what `adapter` makes of the tokens of `lexer`, and goes on after errors.
",
                )?;
            formatter.put(&self.adapted_signature("parse_adapted_recovering", true))?;
            formatter.write_str("
    ")?;
            {
                formatter.write_str("let mut machine = Machine::new(text")?;
                formatter.put(&self.arguments())?;
                formatter.write_str(");")?;
                if self.parser.has_typed_lexer() {
                    formatter
                        .write_str("
    let mut lex_reports = LexReports::default();")?;
                }
                if self.parser.types.token.is_some() {
                    formatter
                        .write_str(
                            "
    let payloads = machine.values.payloads.share();",
                        )?;
                }
            }
            if self.parser.has_reports() {
                formatter.write_str("
    machine.values.reports.go_on();")?;
            }
        }
        {
            formatter
                .write_str(
                    "
    let Recovered { value, errors } = Parse { tables: &TABLES, start: ",
                )?;
            formatter.put(&self.start)?;
            formatter.write_str(", text: text.as_ref() }.adapted_recovering(
        ")?;
            formatter.put(&self.semantics)?;
            formatter.write_str(",
        Adapted::new(text, lexer, ")?;
            formatter.put(&self.relexer())?;
            formatter.write_str(", &mut |lexer| next_of(")?;
            formatter.put(&self.plain("lexer"))?;
            formatter.write_str("), &mut ")?;
            formatter.put(&self.adapter_call())?;
            formatter.write_str(")")?;
        }
        {
            formatter.write_str(",
    ).recovered;
    ")?;
            let pieces = "";
            if let Some(error) = &self.completed_error(&(pieces)) {
                formatter.write_str("let errors = errors.into_iter().map(|error| ")?;
                formatter.put(&error)?;
                formatter.write_str(").collect();
    ")?;
            }
            formatter.write_str("Recovered")?;
            if self.parser.types.error.is_some() {
                formatter.write_str("With")?;
            }
            formatter.write_str(" { value: ")?;
            formatter.put(&self.recovered_value(&(pieces)))?;
            formatter.write_str(", errors }")?;
        }
        formatter.write_str("
}")?;
        if self.parser.lexer.is_some() {
            formatter
                .write_str(
                    "

/// The kinds of token that may follow those that lie wholly before `offset`, in one `",
                )?;
            formatter.put(&self.symbol)?;
            formatter.write_str("`.
#[inline]
pub fn ")?;
            formatter.put(&self.parser.new_name("expected_at"))?;
            formatter.write_str("(text: &")?;
            formatter.put(&self.parser.types.text)?;
            formatter.write_str(", offset: usize) -> Vec<Kind> {")?;
            if self.parser.has_typed_lexer() {
                formatter
                    .write_str("
    let mut lex_reports = LexReports::default();")?;
            }
            formatter.write_str("
    Parse { tables: &TABLES, start: ")?;
            formatter.put(&self.start)?;
            formatter.write_str(", text: text.as_ref() }.expected_at")?;
            if self.parser.has_contextual_tokens() {
                formatter.write_str("_contextual")?;
            }
            formatter.write_str("(")?;
            formatter.put(&self.plain("Lexer::new(text)"))?;
            formatter.write_str(", offset)
}")?;
            if self.parser.types.can_stream {
                {
                    formatter
                        .write_str("

/// Parses all that `reader` gives as one `")?;
                    formatter.put(&self.symbol)?;
                    formatter
                        .write_str(
                            "`, and keeps only the text that it still needs.
///
/// # Errors
///
/// Stops at the first error, be it the reader's, lexical, syntactic or that of an action.
",
                        )?;
                    formatter.put(&self.reader_signature())?;
                    formatter.write_str("
    self::")?;
                    formatter.put(&self.parser.new_name("parse_stream"))?;
                    formatter.write_str("(&mut StreamLexer::new(reader), |_")?;
                    formatter.put(&", _".repeat(self.parser.types.parameters.len()))?;
                    formatter.write_str("| {}")?;
                    formatter.put(&self.arguments())?;
                    formatter.write_str(")
}

/// Parses as one `")?;
                    formatter.put(&self.symbol)?;
                    formatter
                        .write_str(
                            "` what `adapter` makes of the tokens of `lexer`, which must not have been read from.
///
/// # Errors
///
/// Stops at the first error, be it the reader's, lexical, syntactic or that of an action.
",
                        )?;
                    formatter.put(&self.stream_signature())?;
                    formatter
                        .write_str(
                            "
    let text = Default::default();
    let mut machine = Machine::new(text",
                        )?;
                    formatter.put(&self.arguments())?;
                    formatter.write_str(");")?;
                    if self.parser.has_typed_lexer() {
                        formatter
                            .write_str(
                                "
    let mut lex_reports = LexReports::default();",
                            )?;
                    }
                    if self.parser.types.token.is_some() {
                        formatter
                            .write_str(
                                "
    let payloads = machine.values.payloads.share();",
                            )?;
                    }
                }
                formatter
                    .write_str(
                        "
    let outcome = StreamParse::run(
        (&TABLES, ",
                    )?;
                formatter.put(&self.start)?;
                formatter.write_str("),
        &mut machine,
        lexer,
        ")?;
                formatter.put(&self.relexer())?;
                formatter.write_str(",
        |fault| ")?;
                if self.parser.has_typed_lexer() {
                    formatter.write_str("lex_reports.plain_fault(fault)")?;
                } else {
                    formatter.write_str("fault")?;
                }
                {
                    formatter.write_str(",
        ")?;
                    formatter.put(&self.adapter_call())?;
                    formatter.write_str(",
    );
    outcome")?;
                    let pieces = "stream_pieces(lexer)";
                    if let Some(error) = &self.completed_error(&(pieces)) {
                        formatter.write_str(".map_err(|error| ")?;
                        formatter.put(&error)?;
                        formatter.write_str(")")?;
                    }
                }
                formatter.write_str("?;
    Ok(")?;
                formatter.put(&self.value)?;
                formatter.write_str(")
}")?;
            }
        }
        formatter.write_str("

/// A parser of one `")?;
        formatter.put(&self.symbol)?;
        formatter.write_str("` that is given its tokens one at a time.
pub struct ")?;
        formatter.put(&name)?;
        formatter.put(&generics)?;
        formatter.write_str(" {
    machine: Machine")?;
        formatter.put(&generics)?;
        formatter.write_str(",
    parse: Pushed<'input>,
}

impl")?;
        formatter.put(&generics)?;
        formatter.write_str(" ")?;
        formatter.put(&name)?;
        formatter.put(&generics)?;
        formatter
            .write_str(
                " {
    /// A parser for tokens whose spans refer to `text`.
    #[inline]
    pub fn new(text: &'input ",
            )?;
        formatter.put(&self.parser.types.text)?;
        formatter.put(&self.parameters())?;
        formatter
            .write_str(
                ") -> Self {
        Self {
            machine: Machine::new(text",
            )?;
        formatter.put(&self.arguments())?;
        formatter
            .write_str(
                "),
            parse: Pushed::new(Parse { tables: &TABLES, start: ",
            )?;
        formatter.put(&self.start)?;
        formatter
            .write_str(
                ", text: text.as_ref() }),
        }
    }

    /// Takes the next token, and runs each action that need not wait for the token after it.
    ///
    /// # Errors
    ///
    /// A token that cannot come next is refused, and changes nothing. The failure of an action is final.
    #[inline]
    pub fn push(&mut self, token: ",
            )?;
        formatter.put(&codegen_templates::one_line(&self.token_type()))?;
        formatter.write_str(") -> Result<(), ")?;
        formatter.put(&self.error_type())?;
        formatter.write_str("> {")?;
        if self.parser.types.token.is_some() {
            formatter
                .write_str(
                    "
        let token = self.machine.values.payloads.admit(token, yy_classify);",
                )?;
        }
        formatter.write_str("
        let outcome = self.parse.push(")?;
        formatter.put(&self.semantics.replace("machine", "self.machine"))?;
        formatter.write_str(", token.into());
        outcome")?;
        formatter.put(&self.attached("self.machine"))?;
        formatter
            .write_str(
                "
    }

    /// Whether a token of this kind can come next.
    #[inline]
    pub fn accepts(&self, kind: Kind) -> bool {
        self.parse.accepts(kind.number())
    }

    /// Whether the input can end here.
    #[inline]
    pub fn accepts_end(&self) -> bool {
        self.parse.accepts(END)
    }

    /// The kinds that can come next, as an error here would list them.
    #[inline]
    pub fn expected(&self) -> Vec<Kind> {
        self.parse.expected()
    }

    /// Ends the input, and gives the value.
    ///
    /// # Errors
    ///
    /// Fails if the input cannot end here, or if an action has failed.
    #[inline]
    pub fn finish(self) -> ",
            )?;
        formatter.put(&self.result_text())?;
        formatter
            .write_str(
                " {
        let Self { mut machine, mut parse } = self;
        let text = machine.values.text;
        parse.finish(",
            )?;
        formatter.put(&self.semantics)?;
        formatter.write_str(")")?;
        formatter.put(&self.attached("machine"))?;
        formatter.write_str("?;
        Ok(")?;
        formatter.put(&self.value)?;
        formatter.write_str(")
    }
}

impl")?;
        formatter.put(&generics)?;
        formatter.write_str(" ::core::fmt::Debug for ")?;
        formatter.put(&name)?;
        formatter.put(&generics)?;
        formatter
            .write_str(
                " {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct(\"",
            )?;
        formatter.put(&name)?;
        formatter
            .write_str(
                "\").field(\"expected\", &self.expected()).finish_non_exhaustive()
    }
}",
            )?;
        if self.parser.builds_tree {
            formatter.write_str("

")?;
            let source_feed = format!(
                "ReadAhead::new({}, None, text.len())", self
                .plain("source.by_ref().fuse()")
            );
            {
                formatter
                    .write_str(
                        "/// Like `parse_tokens`, but it reads ahead, and the tree learns from `source` which rule skipped each piece of text.
///
/// # Errors
///
/// Stops at the first error, be it lexical or syntactic.
#[inline]
pub fn ",
                    )?;
                formatter.put(&self.parser.new_name("parse_source"))?;
                formatter.write_str("<'input>(
    text: &'input ")?;
                formatter.put(&self.parser.types.text)?;
                formatter
                    .write_str(
                        ",
    source: impl ::parse_runtime::TokenSource<Item = ",
                    )?;
                formatter.put(&self.item_text())?;
                formatter.write_str(">,
) -> ")?;
                formatter.put(&self.result_text())?;
                formatter
                    .write_str(
                        " {
    let mut source = noting(source);
    let tree: ",
                    )?;
                formatter.put(&self.result_text())?;
                formatter.write_str(" = {
        ")?;
                let pieces = "";
                {
                    formatter.write_str("let mut machine = Machine::new(text")?;
                    formatter.put(&self.arguments())?;
                    formatter.write_str(");")?;
                    if self.parser.has_typed_lexer() {
                        formatter
                            .write_str(
                                "
    let mut lex_reports = LexReports::default();",
                            )?;
                    }
                    if self.parser.types.token.is_some() {
                        formatter
                            .write_str(
                                "
    let payloads = machine.values.payloads.share();",
                            )?;
                    }
                }
                if let Some(error) = &self.completed_error(&(pieces)) {
                    formatter.write_str("
    let mut feed = ")?;
                    formatter.put(&source_feed)?;
                    formatter
                        .write_str(
                            ";
    let outcome = Parse { tables: &TABLES, start: ",
                        )?;
                    formatter.put(&self.start)?;
                    formatter.write_str(", text: text.as_ref() }
        .strictly(")?;
                    formatter.put(&self.engine)?;
                    formatter.write_str(", &mut feed);")?;
                    if self.parser.has_typed_lexer() {
                        formatter.write_str("
    drop(feed);")?;
                    }
                    formatter.write_str("
    outcome.map_err(|error| ")?;
                    formatter.put(&error)?;
                    formatter.write_str(")?;")?;
                } else {
                    formatter.write_str("
    Parse { tables: &TABLES, start: ")?;
                    formatter.put(&self.start)?;
                    formatter.write_str(", text: text.as_ref() }
        .strictly(")?;
                    formatter.put(&self.engine)?;
                    formatter.write_str(", &mut ")?;
                    formatter.put(&source_feed)?;
                    formatter.write_str(")?;")?;
                }
                formatter.write_str("
    Ok(")?;
                formatter.put(&self.value)?;
                formatter.put(&self.notes(&(pieces)))?;
                formatter.write_str(")")?;
            }
            formatter
                .write_str(
                    "
    };
    Ok(with_notes(tree?, &mut source))
}

/// Like `",
                )?;
            formatter.put(&self.parser.new_name("parse_source"))?;
            formatter.write_str("`, and goes on after errors.
#[inline]
pub fn ")?;
            formatter.put(&self.parser.new_name("parse_source_recovering"))?;
            formatter.write_str("<'input>(
    text: &'input ")?;
            formatter.put(&self.parser.types.text)?;
            formatter
                .write_str(",
    source: impl ::parse_runtime::TokenSource<Item = ")?;
            formatter.put(&self.item_text())?;
            formatter.write_str(">,
) -> Recovered<Tree<'input, ")?;
            formatter.put(&self.parser.types.text)?;
            formatter
                .write_str(
                    ">> {
    let mut source = noting(source);
    let Recovered { value, errors } = self::parse_tokens_recovering(text, &mut source);
    Recovered { value: value.map(|tree| with_notes(tree, &mut source)), errors }
}

/// A text with its tree as one `",
                )?;
            formatter.put(&self.symbol)?;
            formatter
                .write_str(
                    "`, which is kept up to date as the text is edited.
pub type ",
                )?;
            formatter.put(&self.parser.new_name("Document"))?;
            formatter.write_str(" = ::parse_runtime::Document<'static, ")?;
            formatter.put(&self.parser.types.text)?;
            formatter
                .write_str(
                    ", YyLanguage>;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct YyLanguage;

impl Language for YyLanguage {
    type Text = ",
                )?;
            formatter.put(&self.parser.types.text)?;
            formatter.write_str(";
    type Kind = Kind;
    type Error = ")?;
            if self.parser.has_typed_lexer() {
                formatter.write_str("YyLexerError")?;
            } else {
                formatter.write_str("::core::convert::Infallible")?;
            }
            formatter.write_str(";

    const START: u32 = ")?;
            formatter.put(&self.start)?;
            formatter
                .write_str(
                    ";

    #[inline]
    fn tables() -> (&'static Tables<'static>, &'static Syntax<'static>) {
        (&TABLES, &SYNTAX)
    }
}",
                )?;
            if self.parser.lexer.is_some() {
                formatter
                    .write_str(
                        "

impl Lexing for YyLanguage {
    #[inline]
    fn lexer(text: &",
                    )?;
                formatter.put(&self.parser.types.text)?;
                formatter.write_str(") -> impl ::parse_runtime::TokenSource<Item = ")?;
                formatter.put(&self.item_text())?;
                formatter.write_str("> {
        Lexer::new(text)
    }")?;
                if self.parser.has_contextual_tokens() {
                    formatter.write_str("

    #[inline]
    fn open(text: &")?;
                    formatter.put(&self.parser.types.text)?;
                    formatter
                        .write_str(
                            ") -> Lexed<'_> {
        Lexed::contextual(Lexer::new(text))
    }",
                        )?;
                }
                formatter.write_str("
}")?;
            }
        }
        Ok(())
    }
}
