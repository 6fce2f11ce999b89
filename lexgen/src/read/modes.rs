//! Declaring modes and naming them.

use diagnostics::{Diagnostic, FileSpan};
use ids::IdVec;
use ordered::OrderedSet;
use spec_syntax::{Language, NameKind};

use super::statement::lexemes;
use super::{Read, Reader};
use crate::codes;
use crate::spec::{Mode, ModeId};

impl Reader<'_> {
    /// Reads the names after `%s` or `%x`.
    pub(super) fn declare_modes(&mut self, exclusive: bool) -> Read<()> {
        self.skip_comments()?;
        loop {
            let name = self.cursor.name();
            let (name, span) = name.ok_or_else(|| self.cursor.expected("the name of a mode"))?;
            self.declare_mode(name, span, exclusive);
            self.cursor.eat(",");
            self.skip_comments()?;
            if self.cursor.at_line_end() {
                return Ok(());
            }
        }
    }

    fn declare_mode(&mut self, name: &str, span: FileSpan, exclusive: bool) {
        self.outline.mention(name, NameKind::Mode, true, span);
        if let Some(&earlier) = self.mode_ids.get(name) {
            let warning =
                codes::DUPLICATE_MODE.warning(format!("the mode `{name}` is declared twice"));
            let warning = warning.at(span, "this has no effect");
            self.diagnostics.push(match self.spec.modes[earlier].span {
                Some(first) => warning.also(first, "first declared here"),
                None => warning.note("every lexer has it"),
            });
            return;
        }
        let id = self.spec.modes.push(Mode {
            name: name.to_owned(),
            span: Some(span),
            exclusive,
            at_end: None,
        });
        self.mode_ids.insert(self.cursor.slice(span), id);
    }

    /// Reads `<A,B>` or `<*>`. The list may go on over several lines.
    pub(super) fn mode_list(&mut self) -> Read<Vec<ModeId>> {
        let opening = self.cursor.next(1);
        let fault = |error: Diagnostic| {
            let help = "to match `<` at the start of a pattern, write `\"<\"`";
            let error = error.also(opening, "this opens a list of modes");
            error.rewrite(help, opening, "\"<\"")
        };
        self.cursor.bump();
        let mut ahead = self.cursor;
        if ahead.eat_after_space("*") && ahead.eat_after_space(">") {
            self.cursor = ahead;
            return Ok(self.spec.modes.ids().collect());
        }
        let mut modes = Vec::new();
        loop {
            let mut ahead = self.cursor;
            ahead.skip_space();
            let Some((name, span)) = ahead.name() else {
                return Err(fault(self.cursor.expected("the name of a mode")));
            };
            self.cursor = ahead;
            let is_last = self.cursor.eat_after_space(">");
            if !is_last && !self.cursor.eat_after_space(",") {
                self.cursor.skip_blanks();
                return Err(fault(self.cursor.expected("`,` or `>`")));
            }
            self.outline.mention(name, NameKind::Mode, false, span);
            match self.mode_ids.get(name) {
                Some(&mode) => modes.push(mode),
                None => self.diagnostics.push(self.unknown_mode(name, span)),
            }
            if is_last {
                return Ok(modes);
            }
        }
    }

    pub(super) fn unknown_mode(&self, name: &str, span: FileSpan) -> Diagnostic {
        let error = codes::UNDEFINED_MODE.error(format!("there is no mode `{name}`"));
        let error = self.respell(error.at(span, ""), span, self.mode_ids.keys().copied());
        if !error.fixes.is_empty() {
            return error;
        }
        let declare = |error: Diagnostic, directive: &str| {
            let line = format!("{directive} {name}");
            error.fix(format!("add `{line}`"), self.spec.layout.declare(&line))
        };
        let help = format!("declare it before `%%`, with `%x {name}` or `%s {name}`");
        ["%x", "%s"].into_iter().fold(error.help(help), declare)
    }

    pub(super) fn warn_of_unused_modes(&mut self) {
        let all_code = self.all_code();
        let words: OrderedSet<_> = all_code.flat_map(lexemes).map(|piece| piece.text).collect();
        let mut warnings = Vec::new();
        // A Rust caller can enter a mode by `Lexer::begin`, which is of use if it has its own rules.
        let mut is_for_caller = IdVec::filled(false, self.spec.modes.len());
        let is_rust = self.spec.options.language == Language::Rust && !words.contains("BEGIN");
        for rule in self.spec.rules.iter().filter(|_| is_rust) {
            for &mode in rule
                .modes
                .iter()
                .filter(|_| rule.modes[0] != ModeId::INITIAL)
            {
                is_for_caller[mode] = true;
            }
        }
        for (id, mode) in self.spec.modes.entries() {
            let is_used = is_for_caller[id] || words.contains(mode.name.as_str());
            if let Some(span) = mode.span.filter(|_| !is_used) {
                let message = format!("the mode `{}` is never entered", mode.name);
                let warning = codes::UNUSED_MODE
                    .warning(message)
                    .at(span, "no code in this spec names it");
                warnings.push(warning);
            }
        }
        self.diagnostics.append(&mut warnings);
    }
}
