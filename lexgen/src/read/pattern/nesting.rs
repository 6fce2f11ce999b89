//! Going into and out of parentheses and definitions.

use std::mem::{replace, take};

use diagnostics::{Diagnostic, FileSpan, TextEdit};

use super::definitions::DefinitionId;
use super::group::Group;
use super::{Flags, Parser};
use crate::codes;
use crate::read::Read;
use crate::read::cursor::Cursor;
use crate::spec::{CaptureId, Pattern};

/// An open parenthesis, with the state of the parser to restore at its `)`.
pub(super) struct Parenthesis {
    pub opening: FileSpan,
    outer: Group,
    flags: Flags,
    capture: Option<CaptureId>,
}

/// A definition that is being read, with the state of the parser to restore at its end.
pub(super) struct Expansion<'a> {
    definition: DefinitionId,
    pub resume: Cursor<'a>,
    /// The group that holds the use. There is none to restore if the definition gets no
    /// parentheses, as an anchored one does, since its items then join that group.
    pub outer: Option<Group>,
    /// The parentheses that were open at the use, which the definition cannot close.
    parentheses: Vec<Parenthesis>,
    flags: Flags,
}

impl Parser<'_, '_> {
    /// Whether no parentheses are open, written or implied.
    pub(super) fn at_top(&self) -> bool {
        self.depth == 0
    }

    pub(super) fn open_parenthesis(&mut self) -> Read<()> {
        let opening = self.cursor.next(1);
        self.cursor.bump();
        if self.cursor.eat("?#") {
            self.cursor.take_while(|c| c != ')');
            return self
                .cursor
                .eat(")")
                .then_some(())
                .ok_or_else(|| unclosed(opening));
        }
        let (flags, mut capture) = (self.flags, None);
        if self.cursor.eat("?") {
            capture = self.capture_name(opening)?;
            if capture.is_none() {
                self.read_flags()?;
            }
        }
        let outer = take(&mut self.group);
        self.parentheses.push(Parenthesis {
            opening,
            outer,
            flags,
            capture,
        });
        self.depth += 1;
        Ok(())
    }

    /// Reads the `is-x:` of `(?is-x:`.
    fn read_flags(&mut self) -> Read<()> {
        let mut on = true;
        while !self.cursor.eat(":") {
            match self.cursor.peek().map(|c| c.to_ascii_lowercase()) {
                Some('i') => self.flags.ignore_case = on,
                Some('s') => self.flags.dot_matches_all = on,
                Some('x') => self.flags.ignore_space = on,
                Some('-') if on => on = false,
                _ => return Err(self.unknown_flag()),
            }
            self.cursor.bump();
        }
        Ok(())
    }

    /// Other dialects have many more groups that start with `(?`.
    fn unknown_flag(&self) -> Diagnostic {
        let error = self.cursor.expected("the flags `i`, `s` or `x`, then `:`");
        error.help(match self.cursor.rest().as_bytes() {
            [b'=' | b'!', ..] => "to look ahead, use trailing context: `a/b`",
            [b'<', b'=' | b'!', ..] => "to depend on what came before, use a mode",
            [b')', ..] => "flags hold within their group, as in `(?i:select)`",
            _ if self.flags.textbook => "groups capture nothing, so plain parentheses will do",
            _ => "a group is written `(..)`, and a capture `(?<name>..)`",
        })
    }

    pub(super) fn close_parenthesis(&mut self) -> Read<()> {
        let span = self.cursor.next(1);
        let Some(Parenthesis {
            outer,
            flags,
            capture,
            ..
        }) = self.parentheses.pop()
        else {
            let error = codes::MISPLACED_OPERATOR
                .error("this `)` closes nothing")
                .at(span, "");
            return Err(error.rewrite("to match `)` itself, write `\\)`", span.before(), "\\"));
        };
        self.cursor.bump();
        self.flags = flags;
        self.return_to(outer);
        if let (Some(name), Some(body)) = (capture, self.group.last) {
            self.group.last = Some(self.patterns().add(Pattern::Capture { body, name }));
        }
        Ok(())
    }

    /// Makes the group just read an item of `outer`.
    fn return_to(&mut self, outer: Group) {
        let inner = replace(&mut self.group, outer).end_choice(self.patterns());
        self.push(inner);
        self.depth -= 1;
    }

    pub(super) fn check_parentheses(&self) -> Read<()> {
        match self.parentheses.last() {
            Some(open) => Err(unclosed(open.opening)),
            None => Ok(()),
        }
    }

    /// Goes into the definition `name`, whose use at `span` has just been read.
    pub(super) fn expand(&mut self, name: &str, span: FileSpan) -> Read<()> {
        let Some(&id) = self.reader.definitions.ids.get(name) else {
            let error = codes::UNDEFINED_DEFINITION
                .error(format!("`{name}` is not defined"))
                .at(span, "");
            let known = self.reader.definitions.ids.keys().copied();
            self.report(match self.reader.indented_names.get(name) {
                Some(&line) => {
                    let text = self.reader.file.source_of(line.file).text();
                    let indent = Cursor::new(text, line.file).blanks_before(line.start);
                    let unindent = TextEdit::new(indent, "");
                    let error =
                        error.also(line, "an indented line is code; start this at the margin");
                    error.fix("start the definition at the margin", [unindent])
                }
                None => self.reader.respell(error, span, known),
            });
            let nothing = self.patterns().add(Pattern::Empty);
            self.push(nothing);
            return Ok(());
        };
        let definition = &mut self.reader.definitions.all[id];
        definition.is_used = true;
        if let Some(&(_, pattern)) = definition.readings.iter().find(|read| read.0 == self.flags) {
            self.push(pattern);
            return Ok(());
        } else if replace(&mut definition.is_open, true) {
            return Err(codes::RECURSIVE_DEFINITION
                .error(format!("`{name}` is defined in terms of itself"))
                .at(span, "used here")
                .also(definition.span, "while this is being expanded")
                .note("a pattern cannot nest; use a mode stack, or a grammar"));
        }
        let outer = (!self.reader.spec.options.bare_definitions && !definition.is_anchored())
            .then(|| take(&mut self.group));
        self.depth += usize::from(outer.is_some());
        // A definition without parentheses is read again at each use, which counts as size.
        let reread = outer.as_ref().map_or(definition.body.rest().len(), |_| 0);
        self.expansions.push(Expansion {
            definition: id,
            resume: replace(&mut self.cursor, definition.body),
            outer,
            parentheses: take(&mut self.parentheses),
            flags: self.flags,
        });
        self.refuse_equals_sign();
        self.reader.count_size(reread, span)
    }

    /// At the start of a definition, reports and passes the sign of `DIGIT = [0-9]`. It is no fault
    /// until the definition is used, nor where spaces are ignored.
    fn refuse_equals_sign(&mut self) {
        let (start, mut ahead) = (self.cursor.at, self.cursor);
        let has_sign = ahead.eat("=") || ahead.eat(":=");
        let sign = ahead.since(start);
        if has_sign && ahead.at_space() && !self.flags.ignore_space && { ahead }
            .finish_line()
            .is_err()
        {
            ahead.skip_blanks();
            self.cursor = ahead;
            let error =
                codes::INVALID_DEFINITION.error("a definition is just a name and a pattern");
            let edit = TextEdit::new(ahead.since(start), "");
            self.report(error.at(sign, "remove this").fix("remove the sign", [edit]));
        }
    }

    /// Leaves the definition whose pattern has ended.
    pub(super) fn finish_expansion(&mut self) -> Read<()> {
        self.check_parentheses()?;
        let comments = self.cursor.next(self.cursor.rest().len());
        self.cursor
            .finish_line()
            .map_err(|error| error.note("a space ends a pattern; to match one, write `\" \"`"))?;
        self.reader.check_comments(comments);
        let Some(expansion) = self.expansions.pop() else {
            return Ok(());
        };
        (self.cursor, self.parentheses) = (expansion.resume, expansion.parentheses);
        self.reader.definitions.all[expansion.definition].is_open = false;
        if let Some(outer) = expansion.outer {
            self.return_to(outer);
            let reading = self.group.last.map(|pattern| (self.flags, pattern));
            self.reader.definitions.all[expansion.definition]
                .readings
                .extend(reading);
        }
        Ok(())
    }

    /// After a fault, leaves every open definition. Each then stands for the empty string, so that
    /// its other uses do not meet the fault again.
    pub(super) fn abandon_expansions(&mut self) {
        while let Some(expansion) = self.expansions.pop() {
            let nothing = self.patterns().add(Pattern::Empty);
            let definition = &mut self.reader.definitions.all[expansion.definition];
            definition.is_open = false;
            definition.readings.push((expansion.flags, nothing));
            self.cursor = expansion.resume;
        }
    }
}

fn unclosed(opening: FileSpan) -> Diagnostic {
    codes::UNCLOSED
        .error("this `(` is never closed")
        .at(opening, "opened here")
        .help("to match `(` itself, write `\\(`; to match a space, write `\" \"`")
        .fix("match `(` itself", [TextEdit::new(opening.before(), "\\")])
}
