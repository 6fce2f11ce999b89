//! The part of a spec before the first `%%`.

use diagnostics::Diagnostic;
use spec_syntax::NameKind;

use super::{Read, Reader};
use crate::codes;
use crate::spec::Placement;

const DIRECTIVES: [&str; 9] = [
    "%option", "%s", "%x", "%start", "%top", "%code", "%array", "%pointer", "%include",
];

impl Reader<'_> {
    /// Reads up to the line after `%%`.
    pub(super) fn declarations(&mut self) -> Read<()> {
        let start = self.cursor;
        self.declarations_up_to_separator()?;
        if self.cursor.sees("%%") {
            self.spec.layout.separator = Some(self.cursor.next(2));
            self.cursor.eat("%%");
            self.ignore_line_after("`%%`");
            return Ok(());
        }
        // With no `%%`, the rules have been read as declarations. Their faults would only mislead.
        if !start.rest().contains("\n%%") {
            self.diagnostics.clear();
            self.spec.code.clear();
        }
        Err(self.no_rules_section(start.at))
    }

    /// Reads up to `%%`, or else to the end of the file.
    pub(super) fn declarations_up_to_separator(&mut self) -> Read<()> {
        let start = self.cursor;
        while !self.cursor.at_end() && !self.cursor.sees("%%") {
            if let Err(error) = self.declaration() {
                // Something that is never closed has taken the `%%` with it.
                if self.cursor.at_end() && start.rest().contains("\n%%") {
                    return Err(error);
                }
                self.diagnostics.push(error);
                self.cursor.take_line();
            }
        }
        Ok(())
    }

    fn no_rules_section(&self, start: usize) -> Diagnostic {
        let (text, file) = (self.cursor.text, self.cursor.file);
        let error = codes::NO_RULES_SECTION.error("this spec has no rules section");
        let Some(at) = text.find("%%") else {
            let error = error.at(file.span(start..start), "");
            return error.help("put a line `%%` before the first rule");
        };
        let error = error.at(
            file.span(at..at + 2),
            "`%%` must start a line, outside any code",
        );
        let indent = self.cursor.blanks_before(at);
        match !indent.is_empty() && (indent.start == start || text[..indent.start].ends_with('\n'))
        {
            true => error.rewrite("remove the space before it", indent, ""),
            false => error,
        }
    }

    fn declaration(&mut self) -> Read<()> {
        if self.cursor.at_space() {
            self.indented_code(Placement::Definitions)
        } else if self.cursor.sees("/*") || self.cursor.sees("//") {
            self.skip_comments()
        } else if self.at_line_directive() {
            self.cursor.take_line();
            Ok(())
        } else if self.cursor.sees("%{") {
            self.percent_code(Placement::Definitions)
        } else if self.cursor.sees("%") {
            self.directive()
        } else {
            self.definition()
        }
    }

    /// Whether `#line` or `# line` comes next, which a program that wrote the spec has left in it.
    fn at_line_directive(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.eat("#") && {
            ahead.skip_blanks();
            ahead.eat_keyword("line")
        }
    }

    /// flex looks only at the start of a directive: `%xclusive` is `%x`, and `%optionmain` is
    /// `%option main`.
    fn directive(&mut self) -> Read<()> {
        let mut ahead = self.cursor;
        ahead.bump();
        if ahead.eat_keyword("s") || ahead.eat_keyword("x") {
            let is_exclusive = self.cursor.rest()[1..].starts_with(['x', 'X']);
            ahead.name();
            self.cursor = ahead;
            return self.declare_modes(is_exclusive);
        }
        ahead.take_while(|c| c.is_ascii_alphabetic());
        let span = ahead.since(self.cursor.at);
        let written = self.cursor.slice(span);
        self.cursor = ahead;
        match written.to_ascii_lowercase().as_str() {
            "%options" => self.options(),
            name if name.starts_with("%option") => {
                self.cursor.at = span.start + "%option".len();
                self.options()
            }
            "%include" if written == "%include" => self.include(),
            "%top" => self.braced_code(Placement::Top),
            "%code" => self.braced_code(Placement::Definitions),
            name if concerns_only_c(name) => {
                self.cursor.take_line();
                Ok(())
            }
            "%" => Err(self.cursor.expected("a directive, such as `%option`")),
            _ => Err(codes::UNKNOWN_DIRECTIVE
                .error(format!("unknown directive `{written}`"))
                .at(span, "")
                .respell(written, span, DIRECTIVES)),
        }
    }

    /// Keeps the rest of the line as a pattern, which is read where it is used.
    fn definition(&mut self) -> Read<()> {
        let Some((name, span)) = self.cursor.name() else {
            let error = self.cursor.expected("a definition, a directive or `%%`");
            return Err(error.note("rules go after `%%`, and code between `%{` and `%}`"));
        };
        self.outline.mention(name, NameKind::Definition, true, span);
        if self.cursor.peek().is_some_and(|c| !c.is_ascii()) {
            return Err(self.cursor.expected("a space, then a pattern"));
        }
        self.cursor.skip_blanks();
        if self.cursor.at_line_end() {
            let message = format!("the definition of `{name}` has no pattern");
            return Err(codes::INVALID_DEFINITION.error(message).at(span, ""));
        }
        let body = self.cursor.take_while(|c| c != '\n');
        self.definitions.add(name, span, self.cursor.within(body))
    }
}

/// Whether `directive` sets the type of `yytext`, or one of the table sizes of the first lex.
fn concerns_only_c(directive: &str) -> bool {
    matches!(
        directive,
        "%a" | "%c" | "%e" | "%k" | "%n" | "%o" | "%p" | "%r"
    ) || directive.starts_with("%array")
        || directive.starts_with("%pointer")
}
