// A `Reader` of text that is already in memory.

pub import std.io.reader

/// A reader of the bytes of `s`, valid while `s` is. It copies and allocates nothing.
pub fn mem_reader(s: String) Reader {
    // The text is the unread part of a buffer with no capacity, so nothing ever writes to it.
    const source = ReadFn { ctx = s.ptr, read = read_nothing }
    return .{ read_fn = source, buf = s.ptr, pos = 0, end = s.len, cap = 0 }
}

fn read_nothing(_: &u8, _: u8[]) usize {
    return 0
}
