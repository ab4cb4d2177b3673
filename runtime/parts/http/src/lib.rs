//! Parses the heads of HTTP/1 messages with `httparse`, for `std.net.http` and `std.net.server`.

#![no_std]

use core::mem::MaybeUninit;

use flang_support::Text;
use httparse::{Error, ParserConfig, Request, Response, Status};

flang_support::panic_handler!();

const MAX_HEADERS: usize = 100;

/// `Head` in `std.internal.http.head`. Its texts are views of the input.
#[repr(C)]
struct Head {
    length: usize,
    method: Text,
    target: Text,
    status: i32,
    minor_version: u8,
    header_count: usize,
    headers: [[Text; 2]; MAX_HEADERS],
}

/// `HeadState` in `std.internal.http.head`.
#[repr(i32)]
enum State {
    Complete,
    Partial,
    Malformed,
    TooManyHeaders,
    UnknownVersion,
}

fn view(bytes: &[u8]) -> Text {
    Text { start: bytes.as_ptr(), length: bytes.len() }
}

impl Head {
    fn finish(&mut self, parsed: httparse::Result<usize>, headers: &[httparse::Header]) -> State {
        self.length = match parsed {
            Ok(Status::Complete(length)) => length,
            Ok(Status::Partial) => return State::Partial,
            Err(Error::TooManyHeaders) => return State::TooManyHeaders,
            Err(Error::Version) => return State::UnknownVersion,
            Err(_) => return State::Malformed,
        };
        self.header_count = headers.len();
        for (slot, header) in self.headers.iter_mut().zip(headers) {
            *slot = [view(header.name.as_bytes()), view(header.value)];
        }
        State::Complete
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_http_parse_request(input: Text, head: &mut Head) -> State {
    let mut headers = [MaybeUninit::uninit(); MAX_HEADERS];
    let mut request = Request::new(&mut []);
    // SAFETY: the caller passes a `String`.
    let parsed = request.parse_with_uninit_headers(unsafe { input.bytes() }, &mut headers);
    head.method = view(request.method.unwrap_or_default().as_bytes());
    head.target = view(request.path.unwrap_or_default().as_bytes());
    head.minor_version = request.version.unwrap_or_default();
    head.finish(parsed, request.headers)
}

/// A header that goes on in the next line keeps its line break, which the caller must replace.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_http_parse_response(input: Text, head: &mut Head) -> State {
    let mut headers = [MaybeUninit::uninit(); MAX_HEADERS];
    let mut response = Response::new(&mut []);
    // SAFETY: the caller passes a `String`.
    let bytes = unsafe { input.bytes() };
    let parsed = ParserConfig::default()
        .allow_obsolete_multiline_headers_in_responses(true)
        .parse_response_with_uninit_headers(&mut response, bytes, &mut headers);
    head.status = response.code.unwrap_or_default().into();
    head.minor_version = response.version.unwrap_or_default();
    head.finish(parsed, response.headers)
}
