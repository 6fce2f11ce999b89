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
    let mut lexer = Lexer::new(text);
    ")?;
                    let lexer = "&lexer";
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
                    }
                    if let Some(error) = &self.completed_error(&(lexer)) {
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
                    formatter.write_str(")")?;
                }
            } else {
                {
                    formatter.write_str("
    ")?;
                    let lexer = "feed.lexer()";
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
                    }
                    if let Some(error) = &self.completed_error(&(lexer)) {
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
    let mut lexer = Lexer::new(text);
    ")?;
                let tokens = "&mut lexer";
                let pace = "Ahead";
                let lexer = "&lexer";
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
                }
                if self.parser.has_reports() {
                    formatter.write_str("
    machine.values.reports.go_on();")?;
                }
                formatter
                    .write_str(
                        "
    let Recovered { value, errors } = Parse { tables: &TABLES, start: ",
                    )?;
                formatter.put(&self.start)?;
                formatter.write_str(", text: text.as_ref() }
        .recovering")?;
                if !lexer.is_empty() && self.parser.has_contextual_tokens() {
                    formatter.write_str("_contextual")?;
                }
                formatter.write_str("(")?;
                formatter.put(&self.semantics)?;
                formatter.write_str(", ")?;
                formatter.put(&self.plain(&(tokens)))?;
                formatter.write_str(", Pace::")?;
                formatter.put(&pace)?;
                formatter.write_str(")
        .recovered;")?;
                if let Some(error) = &self.completed_error(&(lexer)) {
                    formatter
                        .write_str("
    let errors = errors.into_iter().map(|error| ")?;
                    formatter.put(&error)?;
                    formatter.write_str(").collect();")?;
                }
                formatter.write_str("
    Recovered")?;
                if self.parser.types.error.is_some() {
                    formatter.write_str("With")?;
                }
                formatter.write_str(" { value: value.map(|()| ")?;
                formatter.put(&self.value)?;
                formatter.write_str("), errors }")?;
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
            let lexer = "";
            {
                formatter.write_str("let mut machine = Machine::new(text")?;
                formatter.put(&self.arguments())?;
                formatter.write_str(");")?;
                if self.parser.has_typed_lexer() {
                    formatter
                        .write_str("
    let mut lex_reports = LexReports::default();")?;
                }
            }
            if let Some(error) = &self.completed_error(&(lexer)) {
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
            let lexer = "";
            {
                formatter.write_str("let mut machine = Machine::new(text")?;
                formatter.put(&self.arguments())?;
                formatter.write_str(");")?;
                if self.parser.has_typed_lexer() {
                    formatter
                        .write_str("
    let mut lex_reports = LexReports::default();")?;
                }
            }
            if self.parser.has_reports() {
                formatter.write_str("
    machine.values.reports.go_on();")?;
            }
            formatter
                .write_str(
                    "
    let Recovered { value, errors } = Parse { tables: &TABLES, start: ",
                )?;
            formatter.put(&self.start)?;
            formatter.write_str(", text: text.as_ref() }
        .recovering")?;
            if !lexer.is_empty() && self.parser.has_contextual_tokens() {
                formatter.write_str("_contextual")?;
            }
            formatter.write_str("(")?;
            formatter.put(&self.semantics)?;
            formatter.write_str(", ")?;
            formatter.put(&self.plain(&(tokens)))?;
            formatter.write_str(", Pace::")?;
            formatter.put(&pace)?;
            formatter.write_str(")
        .recovered;")?;
            if let Some(error) = &self.completed_error(&(lexer)) {
                formatter
                    .write_str("
    let errors = errors.into_iter().map(|error| ")?;
                formatter.put(&error)?;
                formatter.write_str(").collect();")?;
            }
            formatter.write_str("
    Recovered")?;
            if self.parser.types.error.is_some() {
                formatter.write_str("With")?;
            }
            formatter.write_str(" { value: value.map(|()| ")?;
            formatter.put(&self.value)?;
            formatter.write_str("), errors }")?;
        }
        formatter.write_str("
}")?;
        Ok(())
    }
}
