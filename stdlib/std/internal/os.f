// What the modules that call the operating system share: C strings, `errno` and descriptors.
// A failure is a `Result` whose error is the `errno`. Linux numbers these errors alike on every
// supported processor.

import std.result
import std.string

/// The operation is not permitted.
pub const EPERM = 1
/// No such file or folder.
pub const ENOENT = 2
/// A signal interrupted the call.
pub const EINTR = 4
/// The arguments are too long.
pub const E2BIG = 7
/// Permission denied.
pub const EACCES = 13
/// The file exists.
pub const EEXIST = 17
/// The paths are on different file systems.
pub const EXDEV = 18
/// Not a folder.
pub const ENOTDIR = 20
/// Is a folder.
pub const EISDIR = 21
/// Invalid argument.
pub const EINVAL = 22
/// The file system is read-only.
pub const EROFS = 30
/// Nothing reads the pipe any more.
pub const EPIPE = 32
/// The name is too long.
pub const ENAMETOOLONG = 36
/// The folder is not empty.
pub const ENOTEMPTY = 39
/// The operation is not supported.
pub const ENOTSUP = 95

/// The descriptor of standard input.
pub const STDIN_FD = 0
/// The descriptor of standard output.
pub const STDOUT_FD = 1
/// The descriptor of standard error.
pub const STDERR_FD = 2

#foreign fn strlen(text: &u8) usize
#foreign fn read(fd: i32, buf: &u8, len: usize) isize
#foreign fn close(fd: i32) i32
#foreign fn flang_errno() i32
#foreign fn flang_flush_stdout() i32
#foreign fn flang_send_stdout()
#foreign fn flang_environment_entry(index: usize) &u8?
#foreign fn flang_write_all(fd: i32, data: &u8, len: usize) i32

/// The `errno` of this thread's latest failed call.
pub fn last_errno() i32 {
    return flang_errno()
}

/// The outcome of a C call that gives a negative `status` and sets `errno` when it fails.
pub fn outcome(status: i32) Result((), i32) {
    return if status < 0 { Err(last_errno()) } else { Ok(()) }
}

/// A copy of `text` for C, which the caller owns. Null if a zero byte would cut it short.
pub fn c_string(text: String) OwnedString? {
    if (text.contains(b'\0')) return null
    return from_view(text)
}

/// A view of a C string, without its zero byte.
pub fn view_of_c_string(text: &u8) String {
    return .{ ptr = text, len = strlen(text) }
}

/// Calls a C function that takes one path.
pub fn call_with_path(path: String, call: fn(&u8) i32) Result((), i32) {
    const c_path = c_string(path)
    if (c_path == null) return Err(EINVAL)
    defer c_path.value.deinit()
    return outcome(call(c_path.value.ptr))
}

/// Reads once, again if a signal interrupts. Gives the count: 0 at the end.
pub fn read_descriptor(fd: i32, buf: u8[]) Result(usize, i32) {
    loop {
        const count = read(fd, buf.ptr, buf.len)
        if (count >= 0) return Ok(count as usize)
        if (last_errno() != EINTR) return Err(last_errno())
    }
}

/// Writes all of `data`, after whatever `print` has waiting. A closed pipe raises no signal.
pub fn write_descriptor(fd: i32, data: u8[]) Result((), i32) {
    if fd == STDOUT_FD {
        const flushed = flush_printed()
        if (flushed.is_err()) return flushed
    } else if fd == STDERR_FD {
        send_printed()
    }
    return outcome(flang_write_all(fd, data.ptr, data.len))
}

/// Closes `fd`.
pub fn close_descriptor(fd: i32) Result((), i32) {
    // Linux has closed the descriptor even if a signal interrupts.
    if (close(fd) == 0 or last_errno() == EINTR) return Ok(())
    return Err(last_errno())
}

/// Sends what `print` has waiting. A failure is reported when the program ends.
pub fn send_printed() {
    flang_send_stdout()
}

/// Sends what `print` has waiting. A failure, also an earlier one, is the caller's to report.
pub fn flush_printed() Result((), i32) {
    const errno = flang_flush_stdout()
    return if errno == 0 { Ok(()) } else { Err(errno) }
}

/// A view of this process's `NAME=value` at `index`, or null just past the last one.
pub fn environment_entry(index: usize) String? {
    const entry = flang_environment_entry(index)
    return if entry != null { view_of_c_string(entry.value) }
}

/// Whether an environment variable can be called `key`.
pub fn is_variable_name(key: String) bool {
    return key.len > 0 and !key.contains(b'=') and !key.contains(b'\0')
}

/// Which of the `NAME=value` entries is called `key`.
pub fn variable_index(entries: OwnedString[], key: String) usize? {
    for index in 0..entries.len {
        if (entries[index].as_view().partition(b'=').0 == key) return index
    }
    return null
}
