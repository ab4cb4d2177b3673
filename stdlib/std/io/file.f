// Files and the standard streams.
//
// A reader or writer cannot report a failure itself: reading ends, and writing drops its bytes.
// The file keeps the first such error for `err` and `close_file`. If standard output loses bytes
// and the program never asks, it says so at its end and exits with 1, as it does for `print`.

pub import std.io.reader
pub import std.result
pub import std.string_builder
import std.internal.os

const READ_AND_WRITE_FOR_ALL = 0x1b6

#foreign fn lseek(fd: i32, offset: i64, whence: SeekFrom) i64
#foreign fn flang_open(path: &u8, mode: FileMode, permissions: u32) i32
#foreign fn flang_stream_error(fd: i32) i32
#foreign fn flang_set_stream_error(fd: i32, errno: i32)
#foreign fn flang_set_unseen_stdout_error(errno: i32)

/// How a file is opened. `Write` creates or empties it, and `Append` creates it.
pub enum FileMode {
    Read
    Write
    Append
}

/// What a file is said to hold. It is only recorded: bytes are never converted.
pub enum FileEncoding {
    Utf8
    Ascii
}

/// Why a file operation failed. A full disk and a closed pipe are `IOError`.
pub enum FileError {
    IOError
    NotFound
    PermissionDenied
}

/// Where an offset given to `seek` counts from.
pub enum SeekFrom {
    Start
    Current
    End
}

/// The system's descriptor of an open file.
pub struct FileHandle {
    fd: i32
}

/// An open file; `path` is a view of the text that it was opened with. Close it with `close_file`.
pub struct File {
    path: String
    mode: FileMode
    encoding: FileEncoding
    handle: FileHandle
}

/// Standard input. Read it from one thread at a time.
pub const stdin: File = File {
    path = "<stdin>",
    mode = FileMode.Read,
    encoding = FileEncoding.Utf8,
    handle = FileHandle { fd = STDIN_FD },
}

/// Standard output. Writes to it stay in order with `print`.
pub const stdout: File = File {
    path = "<stdout>",
    mode = FileMode.Write,
    encoding = FileEncoding.Utf8,
    handle = FileHandle { fd = STDOUT_FD },
}

/// Standard error. Writes to it stay in order with `print`.
pub const stderr: File = File {
    path = "<stderr>",
    mode = FileMode.Write,
    encoding = FileEncoding.Utf8,
    handle = FileHandle { fd = STDERR_FD },
}

// `input` reads ahead into this, so every other read of standard input drains it first.
const INPUT_BUFFER_SIZE = 4096
const INPUT_BUFFER: [u8; INPUT_BUFFER_SIZE] = [0; INPUT_BUFFER_SIZE]
const INPUT: Reader = Reader {
    read_fn = ReadFn { ctx = &stdin as &u8, read = read_from_file },
    buf = &INPUT_BUFFER as &u8,
    pos = 0,
    end = 0,
    cap = INPUT_BUFFER_SIZE,
}

/// What went wrong, in a few words.
pub fn message(e: FileError) String {
    return e match {
        IOError => "input/output error",
        NotFound => "no such file",
        PermissionDenied => "permission denied"
    }
}

/// Opens a file, which the caller closes. A new one gets mode 0666 less the umask.
pub fn open_file(path: String, mode: FileMode) Result(File, FileError) {
    return open_file(path, mode, FileEncoding.Utf8)
}

/// Opens a file, which the caller closes, and records `encoding`.
pub fn open_file(path: String, mode: FileMode, encoding: FileEncoding) Result(File, FileError) {
    const c_path = c_string(path)
    if (c_path == null) return Err(FileError.IOError)
    defer c_path.value.deinit()
    const fd = flang_open(c_path.value.ptr, mode, READ_AND_WRITE_FOR_ALL)
    if (fd < 0) return Err(file_error(last_errno()))
    flang_set_stream_error(fd, 0)
    return Ok(File { path, mode, encoding, handle = FileHandle { fd } })
}

/// Closes the file, and fails if that or one of its readers or writers did. Flush writers first.
pub fn close_file(file: &File) Result((), FileError) {
    const fd = file.handle.fd
    const earlier = file.err()
    const flushed: Result((), i32) = if fd == STDOUT_FD { flush_printed() } else { Ok(()) }
    flang_set_stream_error(fd, 0)
    // The number may soon belong to another file, which a second close must not touch.
    file.handle.fd = -1
    const closed = close_descriptor(fd)
    if (earlier != null) return Err(earlier.value)
    return (if flushed.is_err() { flushed } else { closed }).map_err(file_error)
}

/// The first error that a reader or writer of this file met.
pub fn err(file: &File) FileError? {
    const errno = flang_stream_error(file.handle.fd)
    if (errno == 0) return null
    if file.handle.fd == STDOUT_FD {
        flang_set_unseen_stdout_error(0)
    }
    return file_error(errno)
}

/// Reads up to `buf.len` bytes, and gives the count: 0 at the end.
pub fn read(file: &File, buf: u8[]) Result(usize, FileError) {
    return read_once(file.handle.fd, buf).map_err(file_error)
}

/// Everything from here to the end, also of a pipe. The caller owns the result.
pub fn read_all(file: &File) Result(OwnedString, FileError) {
    return file.read_all(&global_allocator)
}

/// Everything from here to the end, in memory from `allocator`. The caller owns the result.
pub fn read_all(file: &File, allocator: &Allocator) Result(OwnedString, FileError) {
    let source = CheckedSource { fd = file.handle.fd, errno = 0 }
    let no_storage: u8[]
    let input = reader(ReadFn { ctx = &source as &u8, read = read_checked }, no_storage)
    let text = input.read_all(allocator)
    if (source.errno == 0) return Ok(text)
    text.deinit()
    return Err(file_error(source.errno))
}

/// Writes all of `value`, with no buffering.
pub fn write(file: &File, value: String) Result((), FileError) {
    return file.write(value as u8[])
}

/// Writes all of `data`, with no buffering.
pub fn write(file: &File, data: u8[]) Result((), FileError) {
    return write_descriptor(file.handle.fd, data).map_err(file_error)
}

/// Moves to `position` bytes from the start, and gives the new position.
pub fn seek(file: &File, position: u64) Result(u64, FileError) {
    return file.seek(position as i64, SeekFrom.Start)
}

/// Moves by `offset` bytes from the given place, and gives the new position.
pub fn seek(file: &File, offset: i64, from: SeekFrom) Result(u64, FileError) {
    const read_ahead = if file.handle.fd == STDIN_FD { INPUT.end - INPUT.pos } else { 0 }
    if from == SeekFrom.Current {
        offset = saturating_sub(offset, read_ahead as i64)
    }
    const position = lseek(file.handle.fd, offset, from)
    if (position < 0) return Err(file_error(last_errno()))
    if read_ahead > 0 {
        (&INPUT).* = reader(INPUT.read_fn, INPUT_BUFFER)
    }
    return Ok(position as u64)
}

/// A reader of the file that buffers in `storage`, valid while both are.
pub fn reader(file: &File, storage: u8[]) Reader {
    return reader(ReadFn { ctx = file as &u8, read = read_from_file }, storage)
}

/// A writer to the file that buffers in `storage`, valid while both are.
pub fn writer(file: &File, storage: u8[]) Writer {
    return writer(WriteFn { ctx = file as &u8, write = write_to_file }, storage)
}

/// The same as `reader`.
pub fn buffered_reader(file: &File, storage: u8[]) Reader {
    return file.reader(storage)
}

/// The same as `writer`.
pub fn buffered_writer(file: &File, storage: u8[]) Writer {
    return file.writer(storage)
}

/// The whole content of the file at `path`. The caller owns the result.
pub fn read_file(path: String) Result(OwnedString, FileError) {
    return read_file(path, null)
}

/// The whole content of the file at `path`, in memory from `allocator`. The caller owns it.
pub fn read_file(path: String, allocator: &Allocator?) Result(OwnedString, FileError) {
    let file = open_file(path, FileMode.Read) match {
        Ok(file) => file,
        Err(e) => return Err(e)
    }
    defer file.close_file()
    return file.read_all(or_global(allocator))
}

/// Makes `content` the whole of the file at `path`, which is created if it is missing.
pub fn write_file(path: String, content: u8[]) Result((), FileError) {
    return write_and_close(path, FileMode.Write, content)
}

/// Adds `content` to the end of the file at `path`, which is created if it is missing.
pub fn append_file(path: String, content: u8[]) Result((), FileError) {
    return write_and_close(path, FileMode.Append, content)
}

/// The rest of standard input. The caller owns the result.
pub fn read_stdin() Result(OwnedString, FileError) {
    return read_stdin(null)
}

/// The rest of standard input, in memory from `allocator`. The caller owns the result.
pub fn read_stdin(allocator: &Allocator?) Result(OwnedString, FileError) {
    return stdin.read_all(or_global(allocator))
}

/// The next line of standard input without its line end, or null at the end. The caller owns it.
pub fn input() OwnedString? {
    let line: StringBuilder
    if (!INPUT.read_line(&line)) return null
    return line.to_string()
}

/// Prints `prompt`, then reads a line as `input()` does. The caller owns the result.
pub fn input(prompt: String) OwnedString? {
    print(prompt)
    return input()
}

fn file_error(errno: i32) FileError {
    if (errno == ENOENT or errno == ENOTDIR) return FileError.NotFound
    if (errno == EACCES or errno == EPERM or errno == EROFS) return FileError.PermissionDenied
    return FileError.IOError
}

fn write_and_close(path: String, mode: FileMode, content: u8[]) Result((), FileError) {
    let file = open_file(path, mode) match {
        Ok(file) => file,
        Err(e) => return Err(e)
    }
    const written = file.write(content)
    const closed = file.close_file()
    return if written.is_err() { written } else { closed }
}

fn read_once(fd: i32, buf: u8[]) Result(usize, i32) {
    if fd == STDIN_FD {
        if (INPUT.pos < INPUT.end) return Ok(INPUT.read(buf))
        // Whoever is about to type must see the question.
        send_printed()
    }
    return read_descriptor(fd, buf)
}

fn read_from_file(file: &u8, buf: u8[]) usize {
    const fd = (file as &File).handle.fd
    return read_once(fd, buf) match {
        Ok(count) => count,
        Err(errno) => {
            if flang_stream_error(fd) == 0 {
                flang_set_stream_error(fd, errno)
            }
            0
        }
    }
}

fn write_to_file(file: &u8, data: u8[]) usize {
    const fd = (file as &File).handle.fd
    // Writing on after a failure would leave a hole in the middle of the output.
    if (flang_stream_error(fd) != 0) return data.len
    const errno = write_descriptor(fd, data) match {
        Ok(_) => return data.len,
        Err(errno) => errno
    }
    flang_set_stream_error(fd, errno)
    // Whoever closes a pipe has had enough, and needs no message.
    if fd == STDOUT_FD and errno != EPIPE {
        flang_set_unseen_stdout_error(errno)
    }
    return data.len
}

// A source that keeps its failure for one call of `read_all`.
struct CheckedSource {
    fd: i32
    errno: i32
}

fn read_checked(ctx: &u8, buf: u8[]) usize {
    const source = ctx as &CheckedSource
    return read_once(source.fd, buf) match {
        Ok(count) => count,
        Err(errno) => {
            source.errno = errno
            0
        }
    }
}
