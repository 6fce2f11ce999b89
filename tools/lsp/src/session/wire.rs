//! Cutting the input into messages.
//!
//! `lsp_server`'s own reader gives up at the first fault, and reserves as much memory as a header
//! asks for. This one reports the fault, and goes on at the next `Content-Length`.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};

/// The longest body of a message.
pub const MAX_MESSAGE_BYTES: u64 = 64 << 20;
/// Of a longer line where a header should be, only the end is kept.
const MAX_HEADER_BYTES: usize = 4096;
const LENGTH_HEADER: &[u8] = b"content-length:";

/// What is not a message, and the reply that it gets.
#[derive(Debug)]
pub(super) struct Malformed {
    /// The id that it seems to have, or null.
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unreadable(reason: impl Into<String>) -> Self {
        let (id, code, reason) = (Value::Null, ErrorCode::ParseError, reason.into());
        Self { id, code, reason }
    }

    /// `lsp_server`'s `Response` cannot have a null id.
    pub fn reply(&self, output: &mut dyn Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// Hands `deliver` each message or fault, until the input ends or fails.
pub(super) fn read_all(
    input: &mut dyn BufRead,
    deliver: &mut dyn FnMut(Result<Message, Malformed>),
) -> io::Result<()> {
    // All the junk between two messages gets one reply.
    let (mut length, mut has_headers, mut is_lost) = (None, false, false);
    while let Some(line) = read_line(input)? {
        let line = line.trim_ascii();
        let mut fault = None;
        if let Some(at) = find_length_header(line) {
            let value = parse_length(&line[at + LENGTH_HEADER.len()..]);
            length = value.as_ref().ok().copied();
            fault = value.err().or((at > 0).then(junk));
        } else if is_header(line) {
            has_headers = true;
        } else if !line.is_empty() {
            fault = Some(junk());
        } else if let Some(length) = length.take() {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            parse(&body).transpose().into_iter().for_each(&mut *deliver);
            (has_headers, is_lost) = (false, false);
        } else if has_headers {
            fault = Some("the headers have no `Content-Length`".to_owned());
        }
        if let Some(reason) = fault.filter(|_| !is_lost) {
            deliver(Err(Malformed::unreadable(reason)));
            is_lost = true;
        }
    }
    Ok(())
}

fn junk() -> String {
    "expected the header `Content-Length`".to_owned()
}

fn read_line(input: &mut dyn BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut line, most) = (Vec::new(), MAX_HEADER_BYTES as u64);
    while input.take(most).read_until(b'\n', &mut line)? > 0 && !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(MAX_HEADER_BYTES));
    }
    Ok(Some(line).filter(|line| !line.is_empty()))
}

/// After a body that was longer than its header said, the next header stands in mid-line.
fn find_length_header(line: &[u8]) -> Option<usize> {
    let mut windows = line.windows(LENGTH_HEADER.len());
    windows.rposition(|it| it.eq_ignore_ascii_case(LENGTH_HEADER))
}

fn is_header(line: &[u8]) -> bool {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    line.iter().find(|byte| !is_in_name(byte)) == Some(&b':')
}

fn parse_length(value: &[u8]) -> Result<u64, String> {
    let most = MAX_MESSAGE_BYTES >> 20;
    match String::from_utf8_lossy(value).trim().parse() {
        Ok(length @ ..=MAX_MESSAGE_BYTES) => Ok(length),
        Ok(_) => Err(format!("a message may have at most {most} MiB")),
        Err(_) => Err("the `Content-Length` is not a number of bytes".to_owned()),
    }
}

/// A response of the client's gives nothing, since the server waits for none.
fn parse(body: &[u8]) -> Result<Option<Message>, Malformed> {
    let value = serde_json::from_slice(body).or_else(|_| serde_json::from_slice(&paired(body)));
    let mut value: Value =
        value.map_err(|error| Malformed::unreadable(format!("this is not JSON: {error}")))?;
    let is_response = value.get("result").or(value.get("error")).is_some();
    let mut take = |key: &str| value.get_mut(key).map(Value::take);
    let (id, method, params) = (take("id"), take("method"), take("params"));
    let params = params.unwrap_or_default();
    let invalid = |id: Option<Value>, reason: &str| Malformed {
        id: (id.filter(|id| id.is_number() || id.is_string())).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: reason.to_owned(),
    };
    match (method, id) {
        (Some(Value::String(method)), None) => Ok(Some(Notification { method, params }.into())),
        (Some(Value::String(method)), Some(id)) => match serde_json::from_value(id.clone()) {
            Ok(id) => Ok(Some(Request { id, method, params }.into())),
            Err(_) => Err(invalid(Some(id), "an `id` is a string or a 32-bit integer")),
        },
        (None, _) if is_response => Ok(None),
        (_, id) => Err(invalid(id, "expected an object whose `method` is a string")),
    }
}

/// `body` with U+FFFD for each escape of half a surrogate pair. An editor whose strings are UTF-16
/// can send one, and to refuse the edit would leave the two sides with different texts.
fn paired(body: &[u8]) -> Vec<u8> {
    let unit = |at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut mended, mut at) = (body.to_vec(), 0);
    while at < body.len() {
        at += match unit(at) {
            Some(0xD800..=0xDBFF) if matches!(unit(at + 6), Some(0xDC00..=0xDFFF)) => 12,
            Some(0xD800..=0xDFFF) => {
                mended[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ => 1 + usize::from(body[at] == b'\\'),
        };
    }
    mended
}
