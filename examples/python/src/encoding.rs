//! From the bytes of a file to its text, by its byte-order mark or its coding line (PEP 263).

use std::borrow::Cow;
use std::fmt;

use encoding_rs::{DecoderResult, Encoding};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Why a file has no text.
#[derive(Debug, PartialEq)]
pub struct EncodingError {
    /// Counted from 1.
    pub line: usize,
    /// What is wrong on that line.
    pub message: String,
}

impl fmt::Display for EncodingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

impl std::error::Error for EncodingError {}

/// The text of a source file, without its byte-order mark. It is UTF-8 unless it says otherwise.
pub fn decode(file: &[u8]) -> Result<Cow<'_, str>, EncodingError> {
    let bytes = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    let error = |offset, message| EncodingError {
        line: line_of(bytes, offset),
        message,
    };
    let (declared_at, name) = coding_line(bytes).unwrap_or((0, "utf-8"));
    let codec = Codec::named(name)
        .ok_or_else(|| error(declared_at, format!("the encoding `{name}` is not known")))?;
    if bytes.len() < file.len() && !is_spelling(name, "utf-8") {
        let message = format!("the byte-order mark says `utf-8`, but this line says `{name}`");
        return Err(error(declared_at, message));
    }
    let text = codec.decode(bytes);
    text.map_err(|offset| error(offset, format!("this line is not valid {name}")))
}

fn line_of(bytes: &[u8], offset: usize) -> usize {
    let ends_line = |&at: &usize| match bytes[at..] {
        [b'\r', b'\n', ..] => false,
        [byte, ..] => b"\r\n".contains(&byte),
        [] => false,
    };
    1 + (0..offset).filter(ends_line).count()
}

/// The offset of the comment that names an encoding, and that name. The comment is on the first
/// line, or on the second if the first has no code.
fn coding_line(bytes: &[u8]) -> Option<(usize, &str)> {
    let mut start = 0;
    for _ in 0..2 {
        let line = bytes[start..].split(|byte| b"\r\n".contains(byte)).next()?;
        if line
            .trim_ascii_start()
            .first()
            .is_some_and(|&byte| byte != b'#')
        {
            return None;
        }
        if let Some(name) = (0..line.len()).find_map(|at| name_after_coding(&line[at..])) {
            return Some((start, name));
        }
        start += line.len();
        start += match bytes[start..] {
            [b'\r', b'\n', ..] => 2,
            [_, ..] => 1,
            [] => 0,
        };
    }
    None
}

/// The `latin-1` of `coding: latin-1 -*-`.
fn name_after_coding(text: &[u8]) -> Option<&str> {
    let [b':' | b'=', rest @ ..] = text.strip_prefix(b"coding")? else {
        return None;
    };
    let ends_name = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"-_.".contains(byte);
    let name = rest.trim_ascii_start().split(ends_name).next()?;
    str::from_utf8(name).ok().filter(|name| !name.is_empty())
}

/// Whether `name` is `base`, perhaps with the kind of line end that Emacs adds, as in `UTF_8-unix`.
fn is_spelling(name: &str, base: &str) -> bool {
    let name = name.to_ascii_lowercase().replace('_', "-");
    name == base || name.starts_with(&format!("{base}-"))
}

/// `encoding_rs` follows the web, which takes both ASCII and Latin-1 for Windows-1252.
#[derive(Clone, Copy, PartialEq)]
enum Codec {
    Ascii,
    Latin1,
    Other(&'static Encoding),
}

impl Codec {
    fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace('_', "-");
        let is = |base| is_spelling(&name, base);
        let label = match name.replace('-', "").as_str() {
            "ascii" | "usascii" => return Some(Self::Ascii),
            "latin" | "latin1" | "l1" | "iso88591" => return Some(Self::Latin1),
            _ if is("latin-1") || is("iso-8859-1") || is("iso-latin-1") => {
                return Some(Self::Latin1);
            }
            _ if is("utf-8") => "utf-8",
            "cp932" | "shiftjis" => "shift_jis",
            "cp936" => "gbk",
            "cp949" | "euckr" => "euc-kr",
            "eucjp" => "euc-jp",
            _ => &name,
        };
        let encoding = Encoding::for_label(label.as_bytes())
            .or_else(|| Encoding::for_label(label.replace('-', "").as_bytes()))?;
        // A coding line cannot have been read in one such as UTF-16.
        (encoding.output_encoding() == encoding).then_some(Self::Other(encoding))
    }

    /// The text, or the offset of the first bytes that are not valid.
    fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, usize> {
        match self {
            Self::Latin1 => Ok(encoding_rs::mem::decode_latin1(bytes)),
            Self::Ascii => match bytes.iter().position(|byte| !byte.is_ascii()) {
                Some(offset) => Err(offset),
                None => Self::Latin1.decode(bytes),
            },
            Self::Other(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(bytes)
                .ok_or_else(|| first_malformed(encoding, bytes)),
        }
    }
}

fn first_malformed(encoding: &'static Encoding, bytes: &[u8]) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut offset = 0;
    loop {
        let (result, read, _) =
            decoder.decode_to_utf8_without_replacement(&bytes[offset..], &mut [0; 1024], true);
        offset += read;
        match result {
            DecoderResult::OutputFull => {}
            DecoderResult::InputEmpty => return offset,
            DecoderResult::Malformed(length, after) => {
                return offset - usize::from(length) - usize::from(after);
            }
        }
    }
}
