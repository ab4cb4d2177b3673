// The part of `std.process` that starts a command, and follows the child and its pipes.

import std.env
import std.internal.os
import std.io.fs
import std.path
import std.process

const CAN_EXECUTE = 1
const SIGKILL = 9
const POLLIN = 1
const POLLOUT = 4
// A pipe that `poll` calls writable takes this much without blocking.
const PIPE_BUF = 4096
const PIPE_READ_SIZE = 65_536
const DEFAULT_SEARCH_PATH: String = "/usr/local/bin:/usr/bin:/bin"

// The runtime's `Request`. The arrays of C strings end in null.
struct SpawnRequest {
    program: &u8
    arguments: &(&u8?)
    environment: &(&u8?)
    folder: &u8?
    modes: [Stdio; 3]
}

struct PollEntry {
    fd: i32
    events: i16
    happened: i16
}

#foreign fn access(path: &u8, mode: i32) i32
#foreign fn getpid() i32
#foreign fn kill(pid: i32, signal: i32) i32
#foreign fn poll(entries: &PollEntry, count: usize, timeout_ms: i32) i32
#foreign fn flang_spawn(request: &SpawnRequest, pid: &i32, pipes: &i32) i32
#foreign fn flang_wait(pid: i32, may_block: bool) i32

/// Why a child could not be started or followed.
pub enum ProcessError {
    NotFound
    PermissionDenied
    InvalidArgument
    IOError
}

/// A started process. `wait` for it, then `deinit` it.
pub struct Child {
    id: i32
    status: i32?
    pipes: [File; 3]
}

/// The status of a finished process, as `wait` gives it, and what it wrote. Free it with `deinit`.
pub struct Output {
    status: i32
    stdout: OwnedString
    stderr: OwnedString
}

/// What went wrong, in a few words.
pub fn message(e: ProcessError) String {
    return e match {
        NotFound => "no such program or working folder",
        PermissionDenied => "permission denied",
        InvalidArgument => "an argument or a variable is not valid",
        IOError => "the system could not run or follow the process"
    }
}

/// The id of this process.
pub fn pid() i32 {
    return getpid()
}

/// The id of the child.
pub fn pid(child: &Child) i32 {
    return child.id
}

/// The path of the program that `name` means, by `PATH` unless it has a slash.
/// The caller owns the result.
pub fn which(name: String) OwnedString? {
    if (name.contains(b'/')) return if is_program(name) { from_view(name) }
    let folders = (env("PATH") ?? DEFAULT_SEARCH_PATH).split(b':')
    defer folders.deinit()
    let candidate: StringBuilder
    defer candidate.deinit()
    for folder in folders {
        candidate.clear()
        candidate.append_joined([if folder.len > 0 { folder } else { "." }, name], "/")
        if (is_program(candidate.as_view())) return candidate.to_string()
    }
    return null
}

/// Starts the command, after whatever `print` has waiting. The caller owns the child.
pub fn spawn(cmd: &Command) Result(Child, ProcessError) {
    return cmd.spawn_with(cmd.modes)
}

/// The pipe to the child's standard input, if it has one that is open. It stays the child's.
pub fn stdin(child: &Child) &File? {
    return child.open_pipe(STDIN_FD)
}

/// The pipe from the child's standard output, if it has one that is open. It stays the child's.
pub fn stdout(child: &Child) &File? {
    return child.open_pipe(STDOUT_FD)
}

/// The pipe from the child's standard error, if it has one that is open. It stays the child's.
pub fn stderr(child: &Child) &File? {
    return child.open_pipe(STDERR_FD)
}

/// Closes one of a child's pipes. Closing its standard input tells it that no more will come.
pub fn close(pipe: &File) Result((), ProcessError) {
    return pipe.close_file().map_err(pipe_error)
}

/// All that comes through a pipe until the child closes it. The caller owns the result.
/// A child that fills its other pipe meanwhile waits for ever: `output` reads both at once.
pub fn read_to_end(pipe: &File) Result(OwnedString, ProcessError) {
    return pipe.read_all().map_err(pipe_error)
}

/// Closes the child's standard input, waits for its end, and gives its exit status, or 128 plus
/// the number of the signal that ended it.
pub fn wait(child: &Child) Result(i32, ProcessError) {
    child.close_pipe(STDIN_FD)
    if child.status == null {
        const status = flang_wait(child.id, true)
        if (status < 0) return Err(ProcessError.IOError)
        child.status = status
    }
    return Ok(child.status.value)
}

/// Ends the child at once, by `SIGKILL`. After `wait` it does nothing.
pub fn kill(child: &Child) Result((), ProcessError) {
    // Once the child is reaped, its id may belong to another process. Below 1, an id means a group.
    if (child.status != null or child.id < 1) return Ok(())
    return outcome(kill(child.id, SIGKILL)).map_err(process_error)
}

/// Closes the child's pipes. A child that still runs is neither ended nor waited for.
pub fn deinit(child: &Child) {
    // A zeroed child never ran, and has no pipes.
    if (child.id < 1) return
    for stream in 0..child.pipes.len {
        child.close_pipe(stream)
    }
    if child.status == null {
        const status = flang_wait(child.id, false)
        child.status = if status >= 0 { status }
    }
}

/// Runs the command to its end with an empty input, and collects both of its output streams,
/// whatever their modes. The caller owns the result.
pub fn output(cmd: &Command) Result(Output, ProcessError) {
    return cmd.output("")
}

/// Runs the command to its end on `input`, and collects both of its output streams, whatever their
/// modes. No amount of either can block it. The caller owns the result.
pub fn output(cmd: &Command, input: u8[]) Result(Output, ProcessError) {
    let child = cmd.spawn_with([Stdio.Pipe; 3]) match {
        Ok(child) => child,
        Err(e) => return Err(e)
    }
    defer child.deinit()
    let out: StringBuilder
    defer out.deinit()
    let errors: StringBuilder
    defer errors.deinit()
    const exchanged = child.exchange(input, &out, &errors)
    if !exchanged {
        let _ = child.kill()
    }
    const status = child.wait()
    if (!exchanged or status.is_err()) return Err(ProcessError.IOError)
    return Ok(Output {
        status = status.unwrap(),
        stdout = out.to_string(),
        stderr = errors.to_string(),
    })
}

/// The `output` of `text` run by `/bin/sh`, which the caller owns. Never build `text` from input.
pub fn shell(text: String) Result(Output, ProcessError) {
    let cmd = command("/bin/sh")
    defer cmd.deinit()
    return cmd.args(["-c", "--", text]).output()
}

/// Frees both streams' text.
pub fn deinit(finished: &Output) {
    finished.stdout.deinit()
    finished.stderr.deinit()
}

fn spawn_with(cmd: &Command, modes: [Stdio; 3]) Result(Child, ProcessError) {
    if (!cmd.is_valid) return Err(ProcessError.InvalidArgument)
    const folder = cmd.folder?.ptr
    if (folder != null and !is_dir(cmd.folder.value.as_view())) return Err(ProcessError.NotFound)
    let program = locate(cmd.arguments[0].as_view()) match {
        Ok(program) => program,
        Err(e) => return Err(e)
    }
    defer program.deinit()
    let arguments = c_strings(cmd.arguments.as_slice())
    defer arguments.deinit()
    arguments.push(null)
    let environment = cmd.environment()
    defer environment.deinit()

    const request = SpawnRequest {
        program = program.text.ptr,
        arguments = arguments.ptr,
        environment = environment.ptr,
        folder,
        modes,
    }
    let id: i32
    let fds: [i32; 3]
    send_printed()
    const errno = flang_spawn(&request, &id, fds)
    if (errno != 0) return Err(process_error(errno))
    const pipes = [
        pipe(fds[0], FileMode.Write),
        pipe(fds[1], FileMode.Read),
        pipe(fds[2], FileMode.Read),
    ]
    return Ok(Child { id, status = null, pipes })
}

// The program's path from the root, which means the same in the child's working folder.
fn locate(name: String) Result(Path, ProcessError) {
    let found = which(name) match {
        Some(found) => found,
        None => {
            const is_there = name.contains(b'/') and exists(name)
            return Err(if is_there { ProcessError.PermissionDenied } else { ProcessError.NotFound })
        }
    }
    defer found.deinit()
    if (found.as_view().starts_with("/")) return Ok(path(found.as_view()))
    let here = cwd() match {
        Ok(here) => here,
        Err(_) => return Err(ProcessError.NotFound)
    }
    defer here.deinit()
    return Ok(here.join(found.as_view()))
}

fn is_program(file: String) bool {
    return is_file(file) and call_with_path(file, check_executable).is_ok()
}

fn check_executable(file: &u8) i32 {
    return access(file, CAN_EXECUTE)
}

fn c_strings(strings: OwnedString[]) List(&u8?) {
    let pointers: List(&u8?)
    for text in strings {
        pointers.push(text.ptr)
    }
    return pointers
}

// The command's own variables, the inherited ones that they do not replace, and null.
fn environment(cmd: &Command) List(&u8?) {
    let entries = c_strings(cmd.variables.as_slice())
    let index: usize = 0
    loop {
        const entry = if cmd.inherits_env { environment_entry(index) } else { null }
        if (entry == null) break
        index += 1
        if variable_index(cmd.variables.as_slice(), entry.value.partition(b'=').0) == null {
            entries.push(entry.value.ptr)
        }
    }
    entries.push(null)
    return entries
}

fn pipe(fd: i32, mode: FileMode) File {
    return .{ path = "<pipe>", mode, encoding = FileEncoding.Utf8, handle = FileHandle { fd } }
}

fn open_pipe(child: &Child, stream: usize) &File? {
    return if child.id > 0 and child.pipes[stream].handle.fd >= 0 { &child.pipes[stream] }
}

fn close_pipe(child: &Child, stream: usize) {
    if child.open_pipe(stream) != null {
        // A pipe keeps nothing that closing it could lose.
        let _ = child.pipes[stream].close_file()
    }
}

// Feeds and drains the three pipes as each becomes ready, until all are closed.
fn exchange(child: &Child, input: u8[], out: &StringBuilder, errors: &StringBuilder) bool {
    loop {
        if input.len == 0 {
            child.close_pipe(STDIN_FD)
        }
        if (child.stdin() == null and child.stdout() == null and child.stderr() == null) return true
        // `poll` passes over a closed pipe, whose descriptor is negative.
        let entries: [PollEntry; 3]
        for stream in 0..entries.len {
            entries[stream].fd = child.pipes[stream].handle.fd
            entries[stream].events = if stream == STDIN_FD { POLLOUT } else { POLLIN }
        }
        if (poll(entries, entries.len, -1) < 0 and last_errno() != EINTR) return false
        if entries[STDIN_FD].happened != 0 {
            // A child may stop reading before its input ends.
            const count = min(input.len, PIPE_BUF)
            const is_taken = child.pipes[STDIN_FD].write(input[..count]).is_ok()
            input = if is_taken { input[count..] } else { input[..0] }
        }
        if (entries[STDOUT_FD].happened != 0 and !drain(&child.pipes[STDOUT_FD], out)) return false
        if (entries[STDERR_FD].happened != 0 and !drain(&child.pipes[STDERR_FD], errors))
            return false
    }
}

// Reads once, and closes the pipe at its end.
fn drain(pipe: &File, text: &StringBuilder) bool {
    text.ensure_capacity(text.len + PIPE_READ_SIZE)
    const count = pipe.read(text.unwritten_buf()).ok()
    if count == 0 {
        let _ = pipe.close_file()
    }
    text.commit(count ?? 0)
    return count != null
}

fn pipe_error(_: FileError) ProcessError {
    return ProcessError.IOError
}

fn process_error(errno: i32) ProcessError {
    if (errno == ENOENT or errno == ENOTDIR) return ProcessError.NotFound
    if (errno == EACCES or errno == EPERM) return ProcessError.PermissionDenied
    if (errno == EINVAL or errno == E2BIG) return ProcessError.InvalidArgument
    return ProcessError.IOError
}
