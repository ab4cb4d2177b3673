// Child processes. Arguments reach the program exactly as given: only `shell` uses a shell.
// Each setter of a `Command` copies its text and gives the command back, so that calls chain.

pub import std.io.file
pub import std.process.child
import std.internal.os
import std.list

/// What one of a child's standard streams is: this process's own, `/dev/null`, or a new pipe.
pub enum Stdio {
    Inherit
    Null
    Pipe
}

/// A program, its arguments and its surroundings. Free it with `deinit`. It is not valid, and will
/// not start, once it is given text with a zero byte, or a bad name for a variable.
pub struct Command {
    arguments: List(OwnedString)
    variables: List(OwnedString)
    inherits_env: bool
    folder: OwnedString?
    modes: [Stdio; 3]
    is_valid: bool
}

/// A command that runs what `which(program)` finds, in this process's folder, environment and
/// streams. The caller owns it.
pub fn command(program: String) Command {
    return command(program, null)
}

/// The same, in memory from `allocator`. The caller owns it.
pub fn command(program: String, allocator: &Allocator?) Command {
    let cmd = Command {
        arguments = list_with_capacity(0, allocator),
        variables = list_with_capacity(0, allocator),
        inherits_env = true,
        folder = null,
        modes = [Stdio.Inherit; 3],
        is_valid = true,
    }
    cmd.arg(program)
    return cmd
}

/// Adds one argument.
pub fn arg(cmd: &Command, argument: String) &Command {
    cmd.arguments.push(cmd.own(argument))
    return cmd
}

/// Adds each of `arguments`.
pub fn args(cmd: &Command, arguments: String[]) &Command {
    for argument in arguments {
        cmd.arg(argument)
    }
    return cmd
}

/// Sets the child's working folder.
pub fn cwd(cmd: &Command, folder: String) &Command {
    cmd.forget_folder()
    cmd.folder = cmd.own(folder)
    return cmd
}

/// Sets a variable for the child, in place of any other of that name.
pub fn env(cmd: &Command, key: String, value: String) &Command {
    if !is_variable_name(key) {
        cmd.is_valid = false
    }
    const earlier = variable_index(cmd.variables.as_slice(), key)
    if earlier != null {
        cmd.variables.remove_at(earlier.value).deinit()
    }
    let entry = string_builder(cmd.arguments.allocator)
    defer entry.deinit()
    entry.append_joined([key, value], "=")
    cmd.variables.push(cmd.own(entry.as_view()))
    return cmd
}

/// Gives the child this process's variables too, as a new command does.
pub fn inherit_env(cmd: &Command) &Command {
    return cmd.inherit_env(true)
}

/// Says whether the child gets this process's variables besides those that `env` sets.
pub fn inherit_env(cmd: &Command, inherit: bool) &Command {
    cmd.inherits_env = inherit
    return cmd
}

/// Sets what the child's standard input is.
pub fn stdin_mode(cmd: &Command, mode: Stdio) &Command {
    cmd.modes[STDIN_FD] = mode
    return cmd
}

/// Sets what the child's standard output is.
pub fn stdout_mode(cmd: &Command, mode: Stdio) &Command {
    cmd.modes[STDOUT_FD] = mode
    return cmd
}

/// Sets what the child's standard error is.
pub fn stderr_mode(cmd: &Command, mode: Stdio) &Command {
    cmd.modes[STDERR_FD] = mode
    return cmd
}

/// Frees the command. Its children are not affected.
pub fn deinit(cmd: &Command) {
    for texts in [&cmd.arguments, &cmd.variables] {
        for text in texts {
            text.deinit()
        }
        texts.deinit()
    }
    cmd.forget_folder()
    cmd.is_valid = false
}

fn own(cmd: &Command, text: String) OwnedString {
    if text.contains(b'\0') {
        cmd.is_valid = false
    }
    return from_view(text, cmd.arguments.allocator)
}

fn forget_folder(cmd: &Command) {
    if cmd.folder != null {
        cmd.folder.value.deinit()
    }
    cmd.folder = null
}
