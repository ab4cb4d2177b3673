//! Cuts the input into messages. `lsp_server`'s own reader stops at the first one that is
//! malformed; this one reports it, and finds the start of the next.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message, ResponseError};
use serde_json::{Value, json};

use super::refusal;

const LENGTH_HEADER: &str = "content-length:";

pub struct Malformed {
    /// Null if it cannot be told, which `lsp_server::Response` has no way to say.
    id: Value,
    error: ResponseError,
}

impl Malformed {
    fn unreadable(message: String) -> Malformed {
        Malformed { id: Value::Null, error: refusal(ErrorCode::ParseError, message) }
    }

    pub fn refuse(self, output: &mut impl Write) -> io::Result<()> {
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": self.error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// Reads on a thread of its own, so that the server can see whether more is waiting.
pub fn receive(input: impl Read + Send + 'static) -> Receiver<Result<Message, Malformed>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = BufReader::new(input);
        std::iter::from_fn(|| next_message(&mut input)).try_for_each(|it| sender.send(it).ok())
    });
    receiver
}

fn next_message(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a body of the wrong length, the rest of it comes before the next header.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse::<u32>().ok();
        }
    }
    let Some(length) = length else {
        return Some(Err(Malformed::unreadable("there is no valid `Content-Length`".to_owned())));
    };
    let mut body = Vec::new();
    input.take(length.into()).read_to_end(&mut body).ok()?;
    Some(decode(&String::from_utf8_lossy(&body)))
}

fn decode(body: &str) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|error| Malformed::unreadable(format!("this is not JSON: {error}")))?;
    let id = value.get("id").cloned().unwrap_or_default();
    let is_response = value.get("method").is_none()
        && (value.get("result").is_some() || value.get("error").is_some());
    match value.is_object().then(|| serde_json::from_value(value).ok()).flatten() {
        Some(message @ Message::Notification(_)) if id.is_null() => Ok(message),
        Some(message @ Message::Response(_)) if is_response => Ok(message),
        Some(message @ Message::Request(_)) => Ok(message),
        _ => Err(Malformed {
            id: if id.is_number() || id.is_string() { id } else { Value::Null },
            error: refusal(ErrorCode::InvalidRequest, "this is not a request or a notification"),
        }),
    }
}

/// An editor's text may hold half of a UTF-16 pair, which a Rust string cannot. U+FFFD is as wide,
/// so every position still holds.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (kept, length) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (&rest[..12], 12),
            (Some(0xD800..=0xDFFF), _) => ("\\uFFFD", 6),
            _ if rest.starts_with("\\\\") => (&rest[..2], 2),
            _ => (&rest[..1], 1),
        };
        mended += kept;
        rest = &rest[length..];
    }
    mended + rest
}
