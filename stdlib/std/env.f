// What a program starts with: its arguments and options, its environment, and the machine.

pub import std.list
pub import std.result
pub import std.string
import std.internal.os

// Linux allows 64 bytes.
const HOSTNAME_CAPACITY = 256

#foreign fn getenv(name: &u8) &u8?
#foreign fn setenv(name: &u8, value: &u8, overwrite: i32) i32
#foreign fn unsetenv(name: &u8) i32
#foreign fn gethostname(buf: &u8, len: usize) i32
#foreign fn flang_argument_count() usize
#foreign fn flang_arguments() &&u8
#foreign fn flang_architecture() &u8
#foreign fn flang_processor_count() usize

/// Why the environment could not be changed.
pub enum EnvError {
    InvalidName
    InvalidValue
}

/// What went wrong, in a few words.
pub fn message(e: EnvError) String {
    return e match {
        InvalidName => "the name is empty, or holds `=` or a zero byte",
        InvalidValue => "the value holds a zero byte"
    }
}

/// How many arguments there are, counting the program's name.
pub fn args_count() usize {
    return flang_argument_count()
}

/// A view of argument `index`, where 0 is the program, or null past the last.
pub fn arg(index: usize) String? {
    if (index >= args_count()) return null
    return view_of_c_string((flang_arguments() + index).*)
}

/// Views of all the arguments, the program first, in a list that the caller owns.
pub fn get_args() List(String) {
    let args: List(String)
    for index in 0..args_count() {
        args.push(arg(index).value)
    }
    return args
}

/// Whether the flag stands before any `--`, with or without `=value`. `name` may leave out its
/// dashes: `verbose` means `--verbose`, and `v` means `-v`.
pub fn has_flag(name: String) bool {
    return find_flag(name) != null
}

/// A view of the value in the first `--name=value` or `--name value`. `name` is as for `has_flag`.
pub fn flag_value(name: String) String? {
    const index = find_flag(name)
    if (index == null) return null
    const flag = arg(index.value).value
    return if flag.contains(b'=') { flag.partition(b'=').1 } else { arg(index.value + 1) }
}

/// A view of the variable's value, or null if it is not set.
pub fn env(key: String) String? {
    if (!is_variable_name(key)) return null
    let c_key = from_view(key)
    defer c_key.deinit()
    const value = getenv(c_key.ptr)
    if (value == null) return null
    return view_of_c_string(value.value)
}

/// Sets a variable for this process and its later children. No other thread may use the
/// environment meanwhile.
pub fn set_env(key: String, value: String) Result((), EnvError) {
    if (!is_variable_name(key)) return Err(EnvError.InvalidName)
    if (value.contains(b'\0')) return Err(EnvError.InvalidValue)
    let c_key = from_view(key)
    defer c_key.deinit()
    let c_value = from_view(value)
    defer c_value.deinit()
    if setenv(c_key.ptr, c_value.ptr, 1) < 0 {
        panic("out of memory")
    }
    return Ok(())
}

/// Removes a variable, if it is set. No other thread may use the environment meanwhile.
pub fn unset_env(key: String) Result((), EnvError) {
    if (!is_variable_name(key)) return Err(EnvError.InvalidName)
    let c_key = from_view(key)
    defer c_key.deinit()
    unsetenv(c_key.ptr)
    return Ok(())
}

/// Views of the names of all the variables, in a list that the caller owns.
pub fn env_keys() List(String) {
    let keys: List(String)
    loop {
        const entry = environment_entry(keys.len)
        if (entry == null) return keys
        keys.push(entry.value.partition(b'=').0)
    }
}

/// The machine's name. The caller owns the result.
pub fn hostname() OwnedString {
    let name: [u8; HOSTNAME_CAPACITY]
    gethostname(name.ptr, name.len - 1)
    return from_view(view_of_c_string(name.ptr))
}

/// The operating system that the program was built for: `linux`.
pub fn os_name() String {
    return "linux"
}

/// The processor that the program was built for: `x86_64` or `aarch64`.
pub fn arch_name() String {
    return view_of_c_string(flang_architecture())
}

/// How many processors this process may run on: at least 1.
pub fn cpu_count() usize {
    return flang_processor_count()
}

/// What `getopts` found. An option goes by its letter, also if it was given by its long name.
/// `Error` holds an unknown letter, or `-` for an unknown long name.
pub enum OptResult {
    Opt(u8)
    OptArg(u8, String)
    NonOpt(String)
    Error(u8)
    MissingArg(u8)
}

/// An iterator over the options and other arguments of a command line.
pub struct GetOpts {
    format: String
    args: String[]
    index: usize
    // The letters of a group such as `-abc` that are still to come.
    group: String
    options_ended: bool
}

struct OptionSpec {
    letter: u8
    long_name: String
    takes_value: bool
}

/// Reads all of `args`. In `format`, an option is a letter, then `(name)` if it has a long name,
/// then `:` if it takes a value: `"v(verbose)o(output):"`. After `--` all is `NonOpt`.
pub fn getopts(format: String, args: String[]) GetOpts {
    return getopts(format, args, 0)
}

/// Reads `args` from index `start` on. Give 1 to leave out the program's name.
pub fn getopts(format: String, args: String[], start: usize) GetOpts {
    return .{ format, args, index = min(start, args.len), group = "", options_ended = false }
}

/// The iterator itself, so that `rest_index` shows where a `for` stopped.
pub fn iter(opts: &GetOpts) &GetOpts {
    return opts
}

/// The next option or argument, or null after the last.
pub fn next(opts: &GetOpts) OptResult? {
    if (opts.group.len > 0) return opts.next_in_group()
    const argument = opts.take_argument()
    if (argument == null) return null
    const text = argument.value
    if (opts.options_ended or text.len < 2 or text[0] != b'-') return OptResult.NonOpt(text)
    if text == "--" {
        opts.options_ended = true
        return opts.next()
    }
    if (text[1] == b'-') return opts.long_option(text[2..])
    opts.group = text[1..]
    return opts.next_in_group()
}

/// The index in `args` of the first argument that has not been read.
pub fn rest_index(opts: &GetOpts) usize {
    return opts.index
}

fn take_argument(opts: &GetOpts) String? {
    const argument = opts.args.get(opts.index)
    opts.index += argument.has_value as usize
    return argument
}

fn next_in_group(opts: &GetOpts) OptResult {
    const letter = opts.group[0]
    const after = opts.group[1..]
    opts.group = after
    let specs = opts.format
    loop {
        if (specs.len == 0) return OptResult.Error(letter)
        const spec = take_option_spec(&specs)
        if (spec.letter != letter) continue
        if (!spec.takes_value) return OptResult.Opt(letter)
        opts.group = ""
        return opts.option_with_value(letter, if after.len > 0 { after })
    }
}

fn long_option(opts: &GetOpts, text: String) OptResult {
    const parts = text.partition(b'=')
    const attached = if parts.0.len < text.len { parts.1 }
    let specs = opts.format
    loop {
        if (specs.len == 0 or parts.0.len == 0) return OptResult.Error(b'-')
        const spec = take_option_spec(&specs)
        if (spec.long_name != parts.0) continue
        if (spec.takes_value) return opts.option_with_value(spec.letter, attached)
        if (attached != null) return OptResult.Error(spec.letter)
        return OptResult.Opt(spec.letter)
    }
}

fn option_with_value(opts: &GetOpts, letter: u8, attached: String?) OptResult {
    return (attached ?? opts.take_argument()) match {
        Some(value) => OptResult.OptArg(letter, value),
        None => OptResult.MissingArg(letter)
    }
}

fn take_option_spec(specs: &String) OptionSpec {
    const letter = specs[0]
    let rest = specs[1..]
    let long_name = ""
    if rest.starts_with("(") {
        const parts = rest[1..].partition(b')')
        long_name = parts.0
        rest = parts.1
    }
    specs.* = rest.strip_prefix(":") ?? rest
    return .{ letter, long_name, takes_value = rest.starts_with(":") }
}

fn find_flag(name: String) usize? {
    const dashes = if name.starts_with("-") { "" } else if name.len == 1 { "-" } else { "--" }
    for index in 1..args_count() {
        const argument = arg(index).value
        if (argument == "--") break
        if (argument.partition(b'=').0.strip_prefix(dashes) == name) return index
    }
    return null
}
