// `Writer`: buffered output to any sink of bytes.

pub import std.mem
import std.internal.digits

/// A sink. `write` is given `ctx`, takes at least one byte of `data`, and says how many.
pub struct WriteFn {
    ctx: &u8
    write: fn(ctx: &u8, data: u8[]) usize
}

/// A sink with a buffer in front, in which `pos` bytes wait. Call `flush` when you are done.
pub struct Writer {
    write_fn: WriteFn
    buf: &u8
    pos: usize
    cap: usize
}

/// A writer that buffers in `storage`, which stays the caller's. Empty storage means unbuffered.
pub fn writer(write_fn: WriteFn, storage: u8[]) Writer {
    return .{ write_fn, buf = storage.ptr, pos = 0, cap = storage.len }
}

/// Writes all of `data`, and gives its length. Panics if the sink takes nothing.
pub fn write(w: &Writer, data: u8[]) usize {
    const pos = w.pos
    if data.len <= w.cap - pos {
        w.pos = pos + data.len
        memcpy(w.buf + pos, data.ptr, data.len)
    } else {
        w.write_overflowing(data)
    }
    return data.len
}

/// Writes one byte. Panics if the sink takes nothing.
pub fn write(w: &Writer, b: u8) {
    const pos = w.pos
    if pos < w.cap {
        w.pos = pos + 1
        (w.buf + pos).* = b
    } else {
        w.write_overflowing([b])
    }
}

/// The same as `write` of one byte.
pub fn write_byte(w: &Writer, b: u8) {
    w.write(b)
}

/// Writes all of `s`.
pub fn write_str(w: &Writer, s: String) {
    w.write(s as u8[])
}

/// Writes `value` in decimal.
pub fn write_int(w: &Writer, value: i64) {
    if value < 0 {
        w.write_byte(b'-')
    }
    w.write_uint(magnitude(value))
}

/// Writes `value` in decimal.
pub fn write_uint(w: &Writer, value: u64) {
    let scratch: [u8; 20]
    const len = decimal_length(value)
    put_decimal(value, scratch.ptr + len)
    w.write(scratch[..len])
}

/// Sends the waiting bytes to the sink. Panics if it takes nothing.
pub fn flush(w: &Writer) {
    send_all(w.write_fn, slice_from_raw_parts(w.buf, w.pos))
    w.pos = 0
}

fn write_overflowing(w: &Writer, data: u8[]) {
    if w.cap == 0 {
        send_all(w.write_fn, data)
        return
    }
    loop {
        const taken = min(data.len, w.cap - w.pos)
        memcpy(w.buf + w.pos, data.ptr, taken)
        w.pos += taken
        data = data[taken..]
        if (data.len == 0) return
        w.flush()
    }
}

fn send_all(sink: WriteFn, data: u8[]) {
    loop {
        if (data.len == 0) return
        const taken = sink.write(sink.ctx, data)
        if taken == 0 {
            panic("the writer's sink took no bytes")
        }
        data = data[taken..]
    }
}
