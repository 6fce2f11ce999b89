//! Writes tokens and comments on the lines that they came from.

const INDENT: &[u8] = b"  ";
/// Deeper lines are indented no further, so that the output cannot grow as the input's square.
const MAX_LEVEL: usize = 50;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

pub struct Writer<'t> {
    output: Vec<u8>,
    line_end: &'static [u8],
    /// The comments since the last token, each with the number of line ends before it.
    comments: Vec<(usize, &'t [u8])>,
    /// The line ends that are still to be written.
    line_ends: usize,
    /// The indentation of the current line.
    level: usize,
    follows_comment: bool,
}

impl<'t> Writer<'t> {
    /// The output's lines end as the first line of `text` does.
    pub fn new(text: &[u8]) -> Self {
        let first_line = text.split_inclusive(|&byte| byte == b'\n').next();
        let is_crlf = first_line.is_some_and(|line| line.ends_with(b"\r\n"));
        Self {
            output: Vec::new(),
            line_end: if is_crlf { b"\r\n" } else { b"\n" },
            comments: Vec::new(),
            line_ends: 0,
            level: 0,
            follows_comment: false,
        }
    }

    pub fn level(&self) -> usize {
        self.level
    }

    /// Takes in skipped text. How a comment is indented depends on the token after it.
    pub fn hold(&mut self, trivia: &'t [u8]) {
        if trivia.starts_with(b"--") || trivia.starts_with(b"#") {
            let line_ends = std::mem::take(&mut self.line_ends);
            self.comments.push((line_ends, trivia.trim_ascii_end()));
        } else if let Some(first_line) = trivia.strip_prefix(BYTE_ORDER_MARK) {
            self.output.extend(BYTE_ORDER_MARK);
            self.hold(first_line);
        } else {
            self.line_ends += count_line_ends(trivia);
        }
    }

    /// Writes the comments that are held. One that starts a line is indented to `level`.
    pub fn comments(&mut self, level: usize) {
        let after_last = self.line_ends;
        for (line_ends, comment) in std::mem::take(&mut self.comments) {
            self.line_ends = line_ends;
            self.write(comment, level, true);
            self.follows_comment = true;
        }
        self.line_ends = after_last;
    }

    /// Writes `text`, at `level` if it starts a line.
    pub fn write(&mut self, text: &[u8], level: usize, is_spaced: bool) {
        let is_first = self.output.is_empty() || self.output == BYTE_ORDER_MARK;
        if self.line_ends > 0 {
            self.level = level.min(MAX_LEVEL);
            self.output.extend(self.line_end.repeat(self.line_ends));
            self.output.extend(INDENT.repeat(self.level));
        } else if (is_spaced || self.follows_comment) && !is_first {
            self.output.push(b' ');
        }
        self.output.extend(text);
        (self.line_ends, self.follows_comment) = (0, false);
    }

    /// The output, with one line end after its last token or comment.
    pub fn finish(mut self) -> Vec<u8> {
        self.comments(0);
        if !self.output.is_empty() {
            self.output.extend(self.line_end);
        }
        self.output
    }
}

/// To Lua, each of `\n`, `\r`, `\r\n` and `\n\r` is one line end.
fn count_line_ends(mut blanks: &[u8]) -> usize {
    let mut count = 0;
    loop {
        (count, blanks) = match blanks {
            [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\n' | b'\r', rest @ ..] => {
                (count + 1, rest)
            }
            [_, rest @ ..] => (count, rest),
            [] => return count,
        };
    }
}
