// `Reader`: buffered input from any source of bytes.

pub import std.mem
import std.string_builder

const CHUNK_SIZE = 8192

/// A source. `read` is given `ctx`, fills the front of `buf`, and gives the count: 0 at the end.
pub struct ReadFn {
    ctx: &u8
    read: fn(ctx: &u8, buf: u8[]) usize
}

/// A source with a buffer in front, whose bytes from `pos` to `end` are unread.
pub struct Reader {
    read_fn: ReadFn
    buf: &u8
    pos: usize
    end: usize
    cap: usize
}

/// A reader that buffers in `storage`, which stays the caller's. Empty storage means unbuffered.
pub fn reader(read_fn: ReadFn, storage: u8[]) Reader {
    return .{ read_fn, buf = storage.ptr, pos = 0, end = 0, cap = storage.len }
}

/// A reader of `source` that buffers in `storage`, valid while both are.
pub fn reader(source: &Reader, storage: u8[]) Reader {
    return reader(ReadFn { ctx = source as &u8, read = read_from_reader }, storage)
}

/// Reads up to `dst.len` bytes, calling the source at most once. Gives the count: 0 at the end.
pub fn read(r: &Reader, dst: u8[]) usize {
    if (dst.len == 0) return 0
    if r.pos == r.end {
        if (dst.len >= r.cap) return r.read_fn.read(r.read_fn.ctx, dst)
        r.refill()
    }
    const count = min(dst.len, r.end - r.pos)
    memcpy(dst.ptr, r.buf + r.pos, count)
    r.pos += count
    return count
}

/// The next byte, or null at the end.
pub fn read_byte(r: &Reader) u8? {
    const pos = r.pos
    if pos < r.end {
        r.pos = pos + 1
        return (r.buf + pos).*
    }
    let byte: [u8; 1]
    if (r.read(byte) == 0) return null
    return byte[0]
}

/// Fills all of `dst`. False if the input ends first.
pub fn read_exact(r: &Reader, dst: u8[]) bool {
    loop {
        if (dst.len == 0) return true
        const count = r.read(dst)
        if (count == 0) return false
        dst = dst[count..]
    }
}

/// Replaces the text of `line` with the next line, without its LF or CRLF. The last line needs no
/// line end. False, with `line` empty, at the end of the input.
pub fn read_line(r: &Reader, line: &StringBuilder) bool {
    line.clear()
    loop {
        const unread = String { ptr = r.buf + r.pos, len = r.end - r.pos }
        const end = unread.find(b'\n')
        if end != null {
            line.append(unread[..end.value])
            r.pos += end.value + 1
            break
        }
        line.append(unread)
        r.pos = r.end
        // This refills the buffer, if there is one.
        const byte = r.read_byte()
        if (byte == null) return line.len > 0
        if (byte.value == b'\n') break
        line.append_byte(byte.value)
    }
    if line.as_view().ends_with("\r") {
        line.truncate(line.len - 1)
    }
    return true
}

/// Everything from here to the end. The caller owns the result.
pub fn read_all(r: &Reader) OwnedString {
    return r.read_all(null)
}

/// Everything from here to the end, in memory from `allocator`. The caller owns the result.
pub fn read_all(r: &Reader, allocator: &Allocator?) OwnedString {
    let text = string_builder(allocator)
    let chunk: [u8; CHUNK_SIZE]
    loop {
        // The text grows only for bytes that have come, so a small allocator serves a small input.
        const room = text.unwritten_buf()
        const in_place = room.len >= CHUNK_SIZE
        const count = r.read(if in_place { room } else { chunk[..] })
        if (count == 0) return text.to_string()
        if in_place {
            text.commit(count)
        } else {
            text.append_bytes(chunk[..count])
        }
    }
}

/// Writes the rest of `r` to `w`, which it does not flush. Gives the count of bytes.
pub fn copy(r: &Reader, w: &Writer) usize {
    let chunk: [u8; CHUNK_SIZE]
    let total: usize = 0
    loop {
        const count = r.read(chunk)
        if (count == 0) return total
        total += w.write(chunk[..count])
    }
}

fn refill(r: &Reader) {
    r.end = r.read_fn.read(r.read_fn.ctx, slice_from_raw_parts(r.buf, r.cap))
    r.pos = 0
}

fn read_from_reader(source: &u8, buf: u8[]) usize {
    return (source as &Reader).read(buf)
}
