// Finds the body of an HTTP/1 message in bytes that arrive piece by piece, by sections 6 and 7 of
// RFC 9112. It is strict, since two programs that disagree on where a body ends can be made to
// take a part of it for a message.

import std.char
import std.conv
import std.internal.http.head
import std.string_builder

const MAX_LINE_SIZE = 4096
const MAX_TRAILER_LINES = 100

/// Why a body cannot be read.
pub enum BodyError {
    BadFraming
    UnknownCoding
    OverLimit
}

/// The state of reading one body. Zeroed, it has finished.
pub struct BodyDecoder {
    expected: Expected
    // Of the whole body, or of the chunk.
    bytes_left: u64
    // What is left of the limit, less all that has been announced.
    room: u64
    trailer_lines: usize
}

enum Expected {
    Nothing
    CountedBytes
    BytesUntilClose
    ChunkSize
    ChunkBytes
    ChunkEnd
    Trailer
}

/// The decoder for the body of a request, which may have up to `limit` bytes.
pub fn request_body(head: &Head, limit: u64) Result(BodyDecoder, BodyError) {
    return decoder_for(head, limit, Expected.Nothing)
}

/// The decoder for the body of a response to `method`, which may have up to `limit` bytes.
pub fn response_body(head: &Head, method: String, limit: u64) Result(BodyDecoder, BodyError) {
    if (method == "HEAD" or is_bodiless_status(head.status)) return Ok(decoder(Expected.Nothing, 0))
    return decoder_for(head, limit, Expected.BytesUntilClose)
}

/// Whether the whole body has been read.
pub fn is_finished(body: &BodyDecoder) bool {
    return body.expected == Expected.Nothing
}

/// Whether the end of the connection is the end of the body, and does not cut it off.
pub fn ends_at_close(body: &BodyDecoder) bool {
    return body.expected == Expected.BytesUntilClose
}

/// Appends to `content` what `input` has of the body, and gives the count of bytes used. The rest
/// is the next message, or must be given again with what follows it.
pub fn decode(body: &BodyDecoder, input: String, content: &StringBuilder) Result(usize, BodyError) {
    let used: usize = 0
    loop {
        const rest = input[used..]
        if (rest.len == 0) return Ok(used)
        const step = body.expected match {
            Nothing => return Ok(used),
            CountedBytes => Ok(body.take_bytes(rest, content, Expected.Nothing)),
            ChunkBytes => Ok(body.take_bytes(rest, content, Expected.ChunkEnd)),
            BytesUntilClose => body.take_all(rest, content),
            else => body.take_line(rest)
        }
        const count = step.ok() ?? { return step }
        if (count == 0) return Ok(used)
        used += count
    }
}

fn decoder(expected: Expected, room: u64) BodyDecoder {
    return .{ expected, bytes_left = 0, room, trailer_lines = 0 }
}

fn decoder_for(head: &Head, limit: u64, unframed: Expected) Result(BodyDecoder, BodyError) {
    let length: u64? = null
    let last_coding: String? = null
    let codings: usize = 0
    for header in head.headers() {
        if header.name.eq_ignore_ascii_case("Content-Length") {
            const stated = parse_size(header.value, 10)
            if (stated == null or (length != null and length != stated)) return Err(BadFraming)
            length = stated
        } else if header.name.eq_ignore_ascii_case("Transfer-Encoding") {
            codings += header.value.count(b',') + 1
            last_coding = header.value.rfind(b',') match {
                Some(comma) => header.value[comma + 1..],
                None => header.value
            }
        }
    }
    if last_coding != null {
        const is_chunked = last_coding.value.trim().eq_ignore_ascii_case("chunked")
        if (length != null or head.minor_version == 0 or !is_chunked) return Err(BadFraming)
        return if codings > 1 { Err(UnknownCoding) } else { Ok(decoder(Expected.ChunkSize, limit)) }
    }
    let body = decoder(unframed, limit)
    if (length == null) return Ok(body)
    if (!body.announce(length.value)) return Err(OverLimit)
    body.expected = if length.value > 0 { Expected.CountedBytes } else { Expected.Nothing }
    return Ok(body)
}

// Digits and nothing else. A size that overflows is over every limit.
fn parse_size(text: String, base: u8) u64? {
    for byte in text {
        if ((digit_value(byte) ?? base) >= base) return null
    }
    return if text.len > 0 { to_u64(text, base).unwrap_or(U64_MAX) }
}

fn announce(body: &BodyDecoder, count: u64) bool {
    if (count > body.room or count == U64_MAX) return false
    body.room -= count
    body.bytes_left = count
    return true
}

fn take_bytes(body: &BodyDecoder, input: String, content: &StringBuilder, then: Expected) usize {
    const count = min(input.len, body.bytes_left)
    content.append(input[..count])
    body.bytes_left -= count
    if body.bytes_left == 0 {
        body.expected = then
    }
    return count
}

fn take_all(body: &BodyDecoder, input: String, content: &StringBuilder) Result(usize, BodyError) {
    if (!body.announce(input.len)) return Err(OverLimit)
    return Ok(body.take_bytes(input, content, Expected.BytesUntilClose))
}

// Takes nothing until the line is whole.
fn take_line(body: &BodyDecoder, input: String) Result(usize, BodyError) {
    const end = input[..min(input.len, MAX_LINE_SIZE)].find(b'\n')
    if (end == null) return if input.len < MAX_LINE_SIZE { Ok(0) } else { Err(BadFraming) }
    const line = input[..end.value].strip_suffix("\r") ?? { return Err(BadFraming) }
    if (!is_header_value(line)) return Err(BadFraming)

    if body.expected == Expected.ChunkSize {
        const size = parse_size(line.partition(b';').0.trim_end(), 16) ?? { return Err(BadFraming) }
        if (!body.announce(size)) return Err(OverLimit)
        body.expected = if size > 0 { Expected.ChunkBytes } else { Expected.Trailer }
    } else if body.expected == Expected.ChunkEnd {
        if (line.len > 0) return Err(BadFraming)
        body.expected = Expected.ChunkSize
    } else if line.len == 0 {
        body.expected = Expected.Nothing
    } else {
        body.trailer_lines += 1
        if (!is_token(line[..line.find(b':') ?? 0])) return Err(BadFraming)
        if (body.trailer_lines > MAX_TRAILER_LINES) return Err(OverLimit)
    }
    return Ok(end.value + 1)
}
