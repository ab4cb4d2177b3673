// Streams, files and folders, paths, the environment, clocks, processes, logs and the terminal.
// Each test runs in a process of its own, so it may change its folder and its standard streams.

import std.env
import std.io
import std.io.fs
import std.log
import std.path
import std.process
import std.string_reader
import std.terminal
import std.test
import std.time

#foreign fn dup(fd: i32) i32
#foreign fn dup2(from: i32, to: i32) i32
#foreign fn symlink(target: &u8, link: &u8) i32

fn check(made: OwnedString, wanted: String) {
    assert_eq(made.as_view(), wanted, wanted)
    made.deinit()
}

fn check(sb: &StringBuilder, wanted: String) {
    check(sb.to_string(), wanted)
}

fn check(made: Path, wanted: String) {
    check(made.text, wanted)
}

fn check_fails(result: Result($T, $E), error: E) {
    assert_eq(result.unwrap_err(), error, error.message())
}

// Checks the words in `sb`, in any order.
fn check_words(sb: &StringBuilder, wanted: String) {
    let words = sb.as_view().split_whitespace()
    words.sort()
    let sorted: StringBuilder
    sorted.append_joined(words, " ")
    sorted.check(wanted)
    words.deinit()
    sb.deinit()
}

fn enter_scratch_folder() OwnedString {
    const folder = create_temp_dir().unwrap()
    set_cwd(folder.as_view()).unwrap()
    return folder
}

fn leave(folder: OwnedString) {
    set_cwd("/").unwrap()
    remove_dir_all(folder.as_view()).unwrap()
    folder.deinit()
}

// Makes each name a file that holds that name, or a folder if it ends in a slash.
fn make_tree(names: String[]) {
    for name in names {
        if name.ends_with("/") {
            create_dir_all(name).unwrap()
        } else {
            write_file(name, name).unwrap()
        }
    }
}

fn redirect(stream: File, name: String, mode: FileMode) {
    let file = open_file(name, mode).unwrap()
    dup2(file.handle.fd, stream.handle.fd)
    file.close_file().unwrap()
}

fn feed_stdin(text: String) {
    write_file("input", text).unwrap()
    redirect(stdin, "input", FileMode.Read)
}

// Sends both output streams to a file, until `captured`.
fn capture() (i32, i32) {
    const saved = (dup(1), dup(2))
    redirect(stdout, "captured", FileMode.Append)
    redirect(stderr, "captured", FileMode.Append)
    return saved
}

fn captured(saved: (i32, i32)) OwnedString {
    stdout.write("").unwrap()
    dup2(saved.0, 1)
    dup2(saved.1, 2)
    return read_file("captured").unwrap()
}

// A sink that takes at most three bytes at a time, and marks where each call ends.
fn write_in_threes(log: &u8, data: u8[]) usize {
    const taken = data[..min(3, data.len)]
    (log as &StringBuilder).append_fmt("{}|", taken as String)
    return taken.len
}

test "a writer sends whole buffers, and resends after a short write" {
    let log: StringBuilder
    let storage: [u8; 4]
    let w = writer(WriteFn { ctx = &log as &u8, write = write_in_threes }, storage)
    assert_eq(w.write("abcd"), 4, "the length")
    assert_true(w.pos == 4 and log.len == 0, "a full buffer waits")
    w.write(b'e')
    w.write_str("fghij")
    w.write_byte(b' ')
    w.write_int(I64_MIN / 1_000_000_000_000_000_000)
    w.write_uint(0)
    w.flush()
    w.flush()
    log.check("abc|d|efg|h|ij |-|90|")
}

test "lines are read alike through buffers of every size" {
    const text = "one\r\n\nthree is a longer line\r\r\nlast\r"
    let storage: [u8; 48]
    let line: StringBuilder
    defer line.deinit()
    for size in 0..storage.len {
        let source = mem_reader(text)
        let r = source.reader(storage[..size])
        for wanted in ["one", "", "three is a longer line\r", "last\r"] {
            assert_true(r.read_line(&line), "a line")
            assert_eq(line.as_view(), wanted, "its text")
        }
        assert_true(!r.read_line(&line) and r.read_byte() == null, "the end")
    }
}

test "reading, exactly and to the end" {
    let source = mem_reader("0123456789abcdefghij")
    let storage: [u8; 4]
    let r = source.reader(storage)
    let buf: [u8; 6]
    assert_true(r.read_byte() == b'0', "one byte")
    assert_eq(buf[..r.read(buf)] as String, "123", "only what waits")
    assert_eq(buf[..r.read(buf)] as String, "456789", "straight into a large buffer")
    assert_true(r.read_exact(buf[..5]) and buf[4] == b'e', "exactly")
    let sb: StringBuilder
    let w = sb.writer()
    assert_eq(copy(&r, &w), 5, "the count")
    sb.check("fghij")
    assert_false(mem_reader("abc").read_exact(buf), "too short")
    check(mem_reader("all").read_all(), "all")
}

test "files" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    write_file("notes.txt!"[..9], "one\n").unwrap()
    append_file("notes.txt", "two\n").unwrap()
    let file = open_file("notes.txt", FileMode.Read, FileEncoding.Ascii).unwrap()
    let buf: [u8; 3]
    assert_eq(file.read(buf).unwrap(), 3, "read")
    assert_eq(file.seek(1, SeekFrom.Current).unwrap(), 4, "seek on")
    check(file.read_all().unwrap(), "two\n")
    assert_eq(file.seek(2).unwrap(), 2, "seek back")
    check(file.read_all(&test_allocator).unwrap(), "e\ntwo\n")
    check_fails(file.write("x"), FileError.IOError)
    file.close_file().unwrap()
    check_fails(file.close_file(), FileError.IOError)
    check_fails(read_file("missing"), FileError.NotFound)
    check_fails(read_file("notes.txt\0x"), FileError.IOError)
    check_fails(read_file(".", &test_allocator), FileError.IOError)
    // Not even root may write here.
    check_fails(open_file("/proc/sys/kernel/ostype", FileMode.Write), FileError.PermissionDenied)
    assert_eq(check_leaks(), 0, "leaks")
}

test "a large file through a writer and a reader" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    let storage: [u8; 100]
    let file = open_file("large", FileMode.Write).unwrap()
    let w = file.buffered_writer(storage)
    for i in 10_000..30_000u64 {
        w.write_uint(i)
    }
    w.flush()
    file.close_file().unwrap()
    file = open_file("large", FileMode.Read).unwrap()
    let text = file.buffered_reader(storage).read_all()
    defer text.deinit()
    assert_true(text.len == 100_000 and text.as_view().ends_with("2999829999"), "all of it")
    file.close_file().unwrap()
}

test "a failed write is never a success" {
    check_fails(write_file("/dev/full", "x"), FileError.IOError)
    let full = open_file("/dev/full", FileMode.Write).unwrap()
    let storage: [u8; 2]
    let w = full.writer(storage)
    w.write_str("more than fits")
    w.flush()
    assert_true(full.err() == FileError.IOError, "the file keeps the error")
    check_fails(full.close_file(), FileError.IOError)

    let folder = open_file("/", FileMode.Read).unwrap()
    assert_true(folder.err() == null, "the next file starts clean")
    assert_true(folder.reader(storage).read_byte() == null, "reading ends")
    check_fails(folder.close_file(), FileError.IOError)
}

test "standard input loses nothing between its readers" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    feed_stdin("one\r\n\nthree\nfour\nrest")
    const saved = capture()
    const first = input("name? ")
    check(captured(saved), "name? ")
    check(first.value, "one")
    check(input().value, "")
    let buf: [u8; 6]
    assert_eq(buf[..stdin.read(buf).unwrap()] as String, "three\n", "read")
    assert_eq(stdin.seek(1, SeekFrom.Current).unwrap(), 13, "seek")
    check(input().value, "our")
    check(read_stdin().unwrap(), "rest")
    assert_true(input() == null, "the end")
}

test "the standard streams stay in order" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    const saved = capture()
    const none: i32? = null
    let word = from_view("a")
    print(word)
    eprint(1)
    println(word)
    word.deinit()
    stdout.write("b").unwrap()
    print(none)
    stderr.write("c").unwrap()
    println("ab".find(b'b'))
    eprintln(true)
    check(captured(saved), "a1a\nbnullc1\ntrue\n")
}

test "printing with patterns" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    const saved = capture()
    const count = print_fmt("{:3} ", 1)
    print_fmt("{}{} ", 1, 2)
    print_fmt("{}{}{} ", 1, 2, 3)
    print_fmt("{}{}{}{} ", 1, 2, 3, 4)
    print_fmt("{}{}{}{}{} ", 1, 2, 3, 4, 5)
    print_fmt("{}{}{}{}{}{} ", 1, 2, 3, 4, 5, 6)
    println_fmt("{}", 1)
    eprintln_fmt("{}", 2)
    println_fmt("{}{}", 1, 2)
    eprintln_fmt("{}{}", 2, 1)
    println_fmt("{}{}{}", 1, 2, 3)
    eprintln_fmt("{}{}{}", 3, 2, 1)
    println_fmt("{}{}{}{}", 1, 2, 3, 4)
    eprintln_fmt("{}{}{}{}", 4, 3, 2, 1)
    println_fmt("{}{}{}{}{}", 1, 2, 3, 4, 5)
    eprintln_fmt("{}{}{}{}{}", 5, 4, 3, 2, 1)
    println_fmt("{}{}{}{}{}{}", 1, 2, 3, 4, 5, 6)
    eprintln_fmt("{}{}{}{}{}{}", 6, 5, 4, 3, 2, 1)
    check(
        captured(saved),
        "  1 12 123 1234 12345 123456 1\n2\n12\n21\n123\n321\n1234\n4321\n12345\n54321\n123456\n654321\n",
    )
    assert_eq(count, 4, "the bytes written")
}

test "a printed line of any length is whole" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    let line: StringBuilder
    defer line.deinit()
    let wanted: StringBuilder
    defer wanted.deinit()
    const saved = capture()
    for len in 0..600 {
        println_fmt("{}{}", line, len % 10)
        line.append(len % 10)
        wanted.append_fmt("{}\n", line)
    }
    check(captured(saved), wanted.as_view())
}

test "making, measuring, moving and removing" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    assert_true(folder.as_view().starts_with(temp_dir()), "in the temporary folder")
    make_tree(["a/b//c/", "a/file"])
    symlink("a/file".ptr, "link".ptr)
    assert_true(is_dir("a/b/c") and is_file("link") and !exists("x") and !is_file("a"), "kinds")
    const info = stat("link").unwrap()
    assert_true(info.size == 6 and abs(info.modified_ns - unix_nanos()) < 600_000_000_000, "stat")
    assert_eq(link_stat("link").unwrap().kind, FileKind.Symlink, "the link itself")
    assert_eq(stat("/dev/null").unwrap().kind, FileKind.Other, "a device")
    check_fails(stat("a\0"), FsError.InvalidArgument)
    check_fails(create_dir("a"), FsError.AlreadyExists)
    check_fails(create_dir("x/y"), FsError.NotFound)
    check_fails(create_dir_all("a/file/z"), FsError.NotADirectory)
    check_fails(remove_dir("a"), FsError.NotEmpty)
    check_fails(create_temp_dir("a/b"), FsError.InvalidArgument)
    let long = "n".repeat(300)
    defer long.deinit()
    check_fails(create_dir(long.as_view()), FsError.NameTooLong)

    check_fails(copy_file("a/file", "link"), FsError.InvalidArgument)
    check_fails(copy_file("a/file", "/dev/full"), FsError.IOError)
    copy_file("a/file", "copy").unwrap()
    rename("copy", "moved").unwrap()
    check(read_file("moved").unwrap(), "a/file")
    remove_file("moved").unwrap()
    check_fails(remove_file("moved"), FsError.NotFound)
    remove_dir("a/b/c").unwrap()
}

test "listing, walking and removing never follow a link" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    make_tree(["kept/", "kept/file", "tree/sub/", "tree/sub/leaf"])
    symlink("../kept".ptr, "tree/link".ptr)
    symlink("kept".ptr, "door".ptr)
    let seen: StringBuilder
    let entries = read_dir("tree").unwrap()
    for entry in entries {
        seen.append_fmt("{}:{} ", entry.name, entry.kind as i32)
    }
    assert_true(entries.err() == null, "no error")
    entries.deinit()
    seen.check_words("link:2 sub:1")

    let walk = walk_dir("tree/").unwrap()
    for entry in walk {
        seen.append_fmt("{}:{} ", entry.path, entry.depth)
    }
    assert_true(walk.err() == null and walk.err_path() == null, "no error")
    walk.deinit()
    seen.check_words("tree/link:0 tree/sub/leaf:1 tree/sub:0")
    check_fails(walk_dir("door"), FsError.NotADirectory)
    check_fails(read_dir("kept/file"), FsError.NotADirectory)

    check_fails(remove_dir_all("kept/."), FsError.InvalidArgument)
    check_fails(remove_dir_all("kept/file"), FsError.NotADirectory)
    remove_dir_all("door/").unwrap()
    remove_dir_all("tree").unwrap()
    assert_true(!exists("door") and !exists("tree") and exists("kept/file"), "only those are gone")
}

test "a walk names the folder that it could not open, and goes on" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    make_tree(["a/", "b/"])
    let walk = walk_dir(".").unwrap()
    defer walk.deinit()
    const other = if walk.next().value.path == "./a" { "./b" } else { "./a" }
    // The listing has been read ahead, so the walk still comes to it.
    remove_dir(other).unwrap()
    assert_true(walk.next().value.path == other and walk.next() == null, "both are listed")
    assert_true(walk.err() == FsError.NotFound and walk.err_path() == other, "the error")
}

test "globs" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    make_tree(["src/deep/", "src/a.f", "src/.b.f", "src/deep/c.f", "src/d.txt"])
    let found = glob("**/*.f").unwrap()
    let seen: StringBuilder
    for name in found {
        seen.append_fmt("{} ", name)
    }
    assert_true(found.err() == null, "no error")
    found.deinit()
    seen.check("src/a.f src/deep/c.f ")
    assert_true(match_glob("a/**/[!x-z]?.f", "a/b/c/añ.f") and match_glob("a/**/b", "a/b"), "match")
    assert_true(!match_glob("*.f", "a/b.f") and !match_glob("a/**", "a"), "no match")
    assert_false(
        match_glob("*a*a*a*a*a*a*a*a*a*a*a*b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"),
        "fast",
    )
}

test "paths" {
    let p = path("/srv//site/../app.tar.gz/", &test_allocator)
    assert_true(p.is_absolute() and !p.is_relative() and sep() == b'/', "absolute")
    assert_true(p.parent() == "/srv//site/.." and p.file_name() == "app.tar.gz", "the parts")
    assert_true(p.file_stem() == "app.tar" and p.extension() == "gz", "the name's parts")
    let sb: StringBuilder
    for name in p.components() {
        sb.append_fmt("{} ", name)
    }
    let copy = p.clone()
    assert_true(copy == p and hash(copy) == hash(p), "a copy")
    sb.append(copy)
    copy.deinit()
    sb.check("srv site .. app.tar.gz /srv//site/../app.tar.gz/")
    check(p.normalize(), "/srv/app.tar.gz")
    check(p.with_extension("xz"), "/srv//site/../app.tar.xz")
    check(p.join("x"), "/srv//site/../app.tar.gz/x")
    check(p.join("/x"), "/x")
    p.deinit()

    p = path(".hidden")
    defer p.deinit()
    assert_true(
        p.parent() == null and p.extension() == null and p.file_stem() == ".hidden",
        "hidden",
    )
    set_cwd("/dev").unwrap()
    check(cwd().unwrap(), "/dev")
    check(p.to_absolute().unwrap(), "/dev/.hidden")
    check_fails(set_cwd("/dev/null"), PathError.NotADirectory)
    assert_eq(check_leaks(), 0, "leaks")
}

test "the environment and the machine" {
    set_env("FLANG_TEST_KEY", "a=b").unwrap()
    assert_true(env("FLANG_TEST_KEY") == "a=b" and env("FLANG_TEST_KEY=a") == null, "set")
    let keys = env_keys()
    assert_true(keys.contains("FLANG_TEST_KEY"), "listed")
    keys.deinit()
    unset_env("FLANG_TEST_KEY").unwrap()
    assert_true(env("FLANG_TEST_KEY") == null, "unset")
    check_fails(set_env("A=B", ""), EnvError.InvalidName)
    check_fails(set_env("A", "\0"), EnvError.InvalidValue)

    let args = get_args()
    defer args.deinit()
    assert_true(
        args.len == args_count() and arg(0) == args[0] and arg(args.len) == null,
        "arguments",
    )
    assert_true(!has_flag("absent") and flag_value("absent") == null, "no such flag")
    let name = read_file("/proc/sys/kernel/hostname").unwrap()
    defer name.deinit()
    check(hostname(), name.as_view().trim())
    assert_true(os_name() == "linux" and cpu_count() >= 1, "the system")
    assert_true(arch_name() == "x86_64" or arch_name() == "aarch64", "the processor")
}

fn check_options(line: String, wanted: String) {
    let args = line.split_whitespace()
    defer args.deinit()
    let sb: StringBuilder
    for option in getopts("v(verbose)qo(output):", args.as_slice()) {
        option match {
            Opt(letter) => sb.append_fmt("{} ", letter as char),
            OptArg(letter, value) => sb.append_fmt("{}={} ", letter as char, value),
            NonOpt(text) => sb.append_fmt("<{}> ", text),
            Error(letter) => sb.append_fmt("?{} ", letter as char),
            MissingArg(letter) => sb.append_fmt(":{} ", letter as char)
        }
    }
    sb.check(wanted)
}

test "options" {
    check_options("-vqofile - -o -v -xq", "v q o=file <-> o=-v ?x q ")
    check_options("--verbose --output=a=b --output= --output c", "v o=a=b o= o=c ")
    check_options("--other --verbose=1 --=x -: --output", "?- ?v ?- ?: :o ")
    check_options("a -- -v --", "<a> <-v> <--> ")
    let options = getopts("v", ["tool", "-v", "run", "-x"], 1)
    for option in options {
        option match {
            NonOpt(_) => break,
            else => {}
        }
    }
    assert_eq(options.rest_index(), 3, "where the loop stopped")
}

test "clocks" {
    const start = monotonic_ns()
    let watch = stopwatch()
    sleep_ms(2)
    sleep_ns(1_000_000)
    assert_true(watch.elapsed_seconds() <= watch.elapsed_millis() / 1000, "seconds")
    assert_true(watch.elapsed_millis() >= 3 and watch.elapsed_micros() >= 3000, "the sleep")
    watch.restart()
    assert_true(watch.elapsed_ns() + 3_000_000 <= elapsed_ns(start), "restarted")
    assert_eq(elapsed_ns(U64_MAX), 0, "a start in the future")
    assert_true(
        unix_seconds() > 1_700_000_000 and unix_seconds() <= unix_millis() / 1000,
        "seconds",
    )
    assert_true(unix_millis() <= unix_nanos() / 1_000_000, "milliseconds")
}

fn check(finished: Result(Output, ProcessError), status: i32, out: String, errors: String) {
    let result = finished.unwrap()
    assert_eq(result.status, status, "the status")
    assert_eq(result.stdout.as_view(), out, "standard output")
    assert_eq(result.stderr.as_view(), errors, "standard error")
    result.deinit()
}

test "arguments, variables and the folder reach a child unchanged" {
    let cmd = command("printf", &test_allocator)
    check(cmd.arg("<%s>").args(["a b", "$HOME;*", ""]).output(), 0, "<a b><$HOME;*><>", "")
    check_fails(cmd.arg("a\0b").spawn(), ProcessError.InvalidArgument)
    cmd.deinit()
    set_env("KEPT", "1").unwrap()
    set_env("REPLACED", "1").unwrap()
    cmd = command("sh", &test_allocator)
    cmd.args(["-c", "echo $KEPT,$REPLACED,$(pwd)"]).env("REPLACED", "2").env("REPLACED", "3")
    check(cmd.cwd("/").cwd("/dev").inherit_env().output(), 0, "1,3,/dev\n", "")
    check(cmd.inherit_env(false).output(), 0, ",3,/dev\n", "")
    check_fails(cmd.cwd("/dev/missing").spawn(), ProcessError.NotFound)
    cmd.deinit()
    check(shell("echo out; echo err >&2; exit 3"), 3, "out\n", "err\n")
    assert_eq(check_leaks(), 0, "leaks")
}

test "programs that cannot start" {
    let missing = command("no-such-program")
    defer missing.deinit()
    check_fails(missing.spawn(), ProcessError.NotFound)
    let device = command("/dev/null")
    defer device.deinit()
    check_fails(device.spawn(), ProcessError.PermissionDenied)
    set_env("PATH", "/dev:/bin").unwrap()
    check(which("sh").value, "/bin/sh")
    assert_true(which("null") == null and which("") == null, "not programs")
}

test "a megabyte through each pipe at once" {
    let text = "0123456789abcdef".repeat(65_536)
    defer text.deinit()
    let cmd = command("tee")
    defer cmd.deinit()
    check(cmd.arg("/dev/stderr").output(text.as_view()), 0, text.as_view(), text.as_view())
    let deaf = command("true")
    defer deaf.deinit()
    check(deaf.output(text.as_view()), 0, "", "")
}

test "pipes, waiting and killing" {
    let cmd = command("cat")
    defer cmd.deinit()
    cmd.stdin_mode(Stdio.Pipe).stdout_mode(Stdio.Pipe).stderr_mode(Stdio.Null)
    let child = cmd.spawn().unwrap()
    assert_true(child.pid() != pid() and child.stderr() == null, "a child with two pipes")
    child.stdin().value.write("echo").unwrap()
    child.stdin().value.close().unwrap()
    check(child.stdout().value.read_to_end().unwrap(), "echo")
    assert_true(child.wait().unwrap() == 0 and child.wait().unwrap() == 0, "the status stays")
    child.kill().unwrap()
    child.deinit()

    child = cmd.spawn().unwrap()
    defer child.deinit()
    child.kill().unwrap()
    check(child.stdout().value.read_to_end().unwrap(), "")
    // More than a pipe holds, so this cannot finish before the child is gone.
    let text = "x".repeat(1 << 21)
    defer text.deinit()
    check_fails(child.stdin().value.write(text.as_view()), FileError.IOError)
    assert_eq(child.wait().unwrap(), 128 + 9, "ended by the signal")
}

test "a log line cannot be forged" {
    let text: StringBuilder
    defer text.deinit()
    let sink = text.writer()
    let log = logger(Level.Info, &sink)
    log.debug("hidden")
    log.info("a\nERROR b\r\u1b[2K\u2028ñ")
    log.warn(42)
    log.set_level(Level.Debug)
    log.debug("shown")
    let lines = text.as_view().lines()
    for wanted in ["INFO a\\nERROR b\\r\\u001b[2K\\u2028ñ", "WARN 42", "DEBUG shown"] {
        const parts = lines.next().value.partition(b' ')
        assert_true(match_glob("2???-??-??T??:??:??.??????Z", parts.0), "the time")
        assert_eq(parts.1, wanted, "the rest")
    }
    assert_true(lines.next() == null, "nothing else")

    const folder = enter_scratch_folder()
    defer leave(folder)
    const saved = capture()
    logger(Level.Error).error("to standard error")
    let line = captured(saved)
    defer line.deinit()
    assert_true(line.as_view().ends_with("Z ERROR to standard error\n"), "by default")
}

fn check_sequences(sb: &StringBuilder, wanted: String) {
    check(sb.as_view().replace("\u1b[", " "), wanted)
    sb.deinit()
}

test "control sequences" {
    let sb: StringBuilder
    let w = sb.writer()
    w.move_to(2, 3)
    w.move_up(1)
    w.move_down(2)
    w.move_right(3)
    w.move_left(4)
    w.move_left(0)
    w.save_cursor()
    w.restore_cursor()
    w.hide_cursor()
    w.show_cursor()
    sb.check_sequences(" 2;3H 1A 2B 3C 4D s u ?25l ?25h")
    w.set_fg(Color.Red)
    w.set_bg(Color.Default)
    w.set_bright_fg(Color.White)
    w.set_bright_bg(Color.Black)
    w.set_style(Style.Blink)
    w.set_style(Style.Reverse)
    w.reset()
    sb.check_sequences(" 31m 49m 97m 100m 5m 7m 0m")
    w.clear_screen()
    w.clear_below()
    w.clear_above()
    w.clear_line()
    w.clear_line_left()
    w.clear_line_right()
    sb.check_sequences(" 2J 0J 1J 2K 1K 0K")
}

test "drawing" {
    assert_eq(display_width("e\u301日本\u1b[31m!\u1b[0m\n"), 6, "columns")
    let sb: StringBuilder
    let w = sb.writer()
    w.write_table(["name", "n"], [["日本語", "1"]])
    sb.check("┌────────┬───┐\n│ name   │ n │\n├────────┼───┤\n│ 日本語 │ 1 │\n└────────┴───┘\n")
    w.write_box("ab\nc")
    w.write_rule(2)
    sb.check("┌────┐\n│ ab │\n│ c  │\n└────┘\n──\n")
    w.write_progress(1, 3, 4)
    w.write_progress(U64_MAX - 1, U64_MAX, 2)
    w.write_progress(0, 0, 1)
    w.write_sparkline([I64_MIN, 0, I64_MAX])
    w.write_sparkline([5, 5])
    sb.check("[█░░░] 33%[█░] 99%[█] 100%▁▄█▁▁")
}

test "questions, away from a terminal" {
    const folder = enter_scratch_folder()
    defer leave(folder)
    feed_stdin("maybe\n YES \n\n3\n2\n")
    const saved = capture()
    const answers = [confirm("Go?"), confirm("Go?")]
    const picks = [menu("Pick", ["a", "b"]), menu("Pick", ["a"])]
    const size = get_terminal_size()
    const is_plain = !is_terminal() and !use_color()
    check(
        captured(saved),
        "Go? [y/N] Go? [y/N] Go? [y/N] Pick\n  1) a\n  2) b\nChoose 1-2: Choose 1-2: Pick\n  1) a\nChoose 1-1: ",
    )
    assert_true(answers[0] and !answers[1] and picks[0] == 1 and picks[1] == null, "the answers")
    assert_true(is_plain and size.rows == 24 and size.cols == 80, "no terminal")
}
