//! Targets, processors, sysroots, static links, C libraries, and the errors for each.

use std::fs;
use std::os::unix::fs::symlink;

use object::{Object, ObjectSection, ObjectSymbol};

use super::{OTHER, compile_c, every_build, with_main};
use crate::support::{Mode, Outcome, Run, Scratch, Target, tool};

const HELLO: &str = "pub fn main() {\n    println(\"hello\")\n}\n";
const CALLS_C: &str = "#foreign fn answer() i32\npub fn main() {\n    println(answer())\n}\n";
const ANSWER: &str = "int answer(void) { return 42; }";

/// Asserts that the build fails with this code, shows no linker's message and writes nothing.
#[track_caller]
fn refused(scratch: &Scratch, arguments: &[&str], code: &str) -> Outcome {
    let outcome = scratch.flang(&["main.f", "-o", "refused"]).args(arguments).run().refuses(code);
    assert!(!outcome.stderr.contains("lld") && !outcome.stderr.contains("/proc/"), "{outcome:?}");
    assert!(!scratch.path("refused").exists());
    outcome
}

fn cross_root() -> String {
    format!("/usr/{}-linux-gnu", OTHER.architecture())
}

fn archive(scratch: &Scratch, name: &str, member: &str) {
    let mut ar = tool("llvm-ar-22", "llvm-22");
    ar.current_dir(scratch.root()).args(["rc", name, member]).run().succeeds();
}

#[test]
fn a_target_has_several_spellings_and_any_other_is_refused() {
    let scratch = with_main(HELLO);
    let arm =
        ["aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "arm64-linux-gnu", "arm64", "aarch64"];
    let x86 =
        ["x86_64-unknown-linux-gnu", "x86_64-pc-linux-gnu", "x86_64-linux-gnu", "x86-64", "amd64"];
    for (names, expected) in
        [(arm, object::Architecture::Aarch64), (x86, object::Architecture::X86_64)]
    {
        for name in names {
            scratch.flang(&["main.f", "--target", name]).run().succeeds();
            let bytes = fs::read(scratch.path("main")).unwrap();
            assert_eq!(object::File::parse(&*bytes).unwrap().architecture(), expected, "{name}");
        }
    }
    let others = "arm64-apple-darwin x86_64-pc-windows-gnu aarch64-unknown-linux-musl \
        aarch64-unknown-none x86_64-unknown-linux-gnux32 aarch64-linux-android riscv64gc-unknown-linux-gnu";
    for name in others.split(' ') {
        refused(&scratch, &["--target", name], "E0005").says("is not supported");
    }
    refused(&scratch, &["--target", "toaster"], "E0005")
        .says("unknown target")
        .says("--target aarch64");
}

#[test]
fn a_processor_changes_the_instructions() {
    let scratch =
        with_main("pub fn main(args: String[]) {\n    println(count_ones_u64(args.len as u64))\n}");
    let assembly = |flags: &[&str]| {
        let mut build = scratch.flang(&["main.f", "--release", "--emit", "asm", "-o", "-"]);
        build.args(["--target", "x86_64"]).args(flags).run().succeeds().stdout
    };
    assert!(
        !assembly(&[]).contains("popcnt") && assembly(&["--cpu", "x86-64-v2"]).contains("popcnt")
    );
    scratch.flang(&["run", "main.f", "--release", "--cpu", "native"]).run().succeeds().prints("1");
    scratch.flang(&["run", "main.f", "--target", "arm64", "--cpu", "cortex-a72"]).run().succeeds();

    let x86 = |cpu| refused(&scratch, &["--target", "x86_64", "--cpu", cpu], "E0005");
    x86("skylak").says("did you mean `--cpu skylake`");
    for cpu in ["cortex-a72", "i686", "help"] {
        x86(cpu).says("unknown processor");
    }
    refused(&scratch, &["--target", OTHER.triple(), "--cpu", "native"], "E0005")
        .says("this machine");
}

#[test]
fn a_static_executable_needs_no_loader() {
    let scratch = with_main(HELLO);
    for target in Target::ALL {
        scratch.flang(&["main.f", "--static", "--target", target.triple()]).run().succeeds();
        let bytes = fs::read(scratch.path("main")).unwrap();
        let file = object::File::parse(&*bytes).unwrap();
        assert!(file.sections().all(|it| ![Ok(".interp"), Ok(".dynamic")].contains(&it.name())));
        target.command(scratch.path("main")).run().succeeds().prints("hello");
    }
}

#[test]
fn a_sysroot_supplies_the_c_library() {
    let scratch = with_main(HELLO);
    let (root, target) = (cross_root(), ["--target", OTHER.triple()]);
    scratch
        .flang(&["run", "main.f", "--sysroot", &root, "-l", "m"])
        .args(target)
        .run()
        .prints("hello");
    refused(&scratch, &["--sysroot", &root], "E0005").says("has no C library");
    refused(&scratch, &["--sysroot", "absent"], "E0005").says("is not a folder");

    // As on a real machine: no static library, and a link that is absolute.
    let libc = fs::read(format!("{root}/lib/libc.so.6")).unwrap();
    scratch.write("root/lib/libc-real.so", libc);
    fs::create_dir_all(scratch.path("root/usr/lib")).unwrap();
    symlink("/lib/libc-real.so", scratch.path("root/usr/lib/libc.so.6")).unwrap();
    let in_root = [&target[..], &["--sysroot", "root"]].concat();
    scratch.flang(&["main.f"]).args(&in_root).run().succeeds();
    OTHER.command(scratch.path("main")).run().prints("hello");
    refused(&scratch, &[&in_root[..], &["--static"]].concat(), "E0005")
        .says("`libc.a`")
        .says("libc6-dev");
    refused(&scratch, &[&in_root[..], &["-lm"]].concat(), "E0004").says("`libc6-dev-");
    scratch.write("main.f", CALLS_C);
    refused(&scratch, &in_root, "E0004").says("undefined symbol `answer`");
}

#[test]
fn zlib_is_linked_by_name() {
    let scratch = with_main(
        "#foreign fn crc32(crc: u64, bytes: &u8, len: u32) u64
#foreign fn compress(to: &u8, to_len: &usize, from: &u8, len: usize) i32
#foreign fn uncompress(to: &u8, to_len: &usize, from: &u8, len: usize) i32
pub fn main() {
    println(crc32(0, \"123456789\".ptr, 9))
    let plain = [b'a'; 1000]
    let packed: [u8; 100]
    let unpacked: [u8; 2000]
    let sizes = (packed.len, unpacked.len)
    println(compress(packed, &sizes.0, plain, plain.len))
    println(uncompress(unpacked, &sizes.1, packed, sizes.0))
    println(unpacked[..sizes.1] as String == plain as String)
}",
    );
    // 0xCBF43926 is the check value of CRC-32. `libm.so` is a linker script.
    for flags in
        [&["-l", "z", "-l", "m", "-l", "pthread"][..], &["-lz", "-lm", "--static", "--release"]]
    {
        let outcome = scratch.flang(&["run", "main.f"]).args(flags).run().succeeds();
        assert_eq!(outcome.stdout, format!("{}\n0\n0\ntrue\n", 0xCBF4_3926_u32));
    }
    refused(&scratch, &[], "E0004")
        .says("`crc32`")
        .says("main.f:1:13")
        .says("`uncompress`")
        .says("-l NAME");
}

#[test]
fn objects_archives_and_shared_libraries_link() {
    let scratch = with_main(CALLS_C);
    // The division comes from libgcc, which a C compiler links unasked.
    let source = "volatile __int128 big = 84; int answer(void) { return big / (big - 82); }";
    for target in [OTHER, Target::HOST] {
        compile_c(&scratch, "answer", source, target, &[]);
        archive(&scratch, "libanswer.a", "answer.o");
        for inputs in
            [&["answer.o"][..], &["libanswer.a"], &["-L", ".", "-l", "answer", "--static"]]
        {
            let mut run = scratch.flang(&["run", "main.f", "--target", target.triple()]);
            run.args(inputs).run().succeeds().prints("42");
        }
    }

    fs::create_dir(scratch.path("lib")).unwrap();
    let mut clang = tool("clang-22", "clang-22");
    clang
        .current_dir(scratch.root())
        .args(["-shared", "answer.o", "-o", "lib/libanswer.so"])
        .run()
        .succeeds();
    scratch.flang(&["run", "main.f", "lib/libanswer.so"]).run().succeeds().prints("42");
    scratch.flang(&["run", "main.f", "-L", "lib", "-l", "answer"]).run().succeeds().prints("42");
    scratch.flang(&["main.f", "-L", "lib", "-l", "answer"]).run().succeeds();
    let mut program = Target::HOST.command(scratch.path("main"));
    program.env("LD_LIBRARY_PATH", scratch.path("lib")).run().succeeds().prints("42");
    refused(&scratch, &["lib/libanswer.so", "--static"], "E0004").says("is a shared library");

    fs::rename(scratch.path("lib/libanswer.so"), scratch.path("lib/libanswer.so.3")).unwrap();
    scratch.flang(&["main.f", "-L", "lib", "-l", "answer"]).run().succeeds();
    program.run().succeeds().prints("42");
}

#[test]
fn c_keeps_its_constructors_thread_locals_and_helper_libraries() {
    let scratch = with_main(CALLS_C);
    let source = "double sqrt(double);
        static __thread int five = 5;
        static _Atomic struct { long words[4]; } wide;
        static volatile double square;
        __attribute__((constructor)) static void start(void) { square = 37 * 37; }
        int answer(void) { wide = wide; return sqrt(square) + five++; }";
    for target in Target::ALL {
        compile_c(&scratch, "answer", source, target, &["-fstack-protector-all"]);
        for flags in [&[][..], &["--static"]] {
            let mut run = scratch.flang(&["run", "main.f", "answer.o", "-lm", "-latomic"]);
            run.args(["--target", target.triple()]).args(flags).run().succeeds().prints("42");
        }
    }
}

#[test]
fn an_unfit_input_is_named_with_its_fault() {
    let scratch = with_main(CALLS_C);
    let fault = |arguments: &[&str], text: &str| refused(&scratch, arguments, "E0004").says(text);
    fault(&["-l", "absent"], "cannot find the library `absent`").says("-L DIR");
    fault(&["-l", "libz.so"], "`-l z`");
    fault(&["absent.o"], "cannot read `absent.o`");

    compile_c(&scratch, "other", ANSWER, OTHER, &[]);
    archive(&scratch, "libother.a", "other.o");
    for arguments in [&["other.o"][..], &["libother.a"], &["-L", ".", "-l", "other"]] {
        fault(arguments, &format!("is for {}, but the target is", OTHER.architecture()));
    }

    compile_c(&scratch, "answer", ANSWER, Target::HOST, &[]);
    archive(&scratch, "libanswer.a", "answer.o");
    for (whole, cut) in [("answer.o", "cut.o"), ("libanswer.a", "cut.a")] {
        let bytes = fs::read(scratch.path(whole)).unwrap();
        for length in [0, 20, bytes.len() - 9] {
            scratch.write(cut, &bytes[..length]);
            fault(&[cut], "is cut short");
        }
    }
    scratch.write("text.o", ANSWER);
    fault(&["text.o"], "text.o");

    compile_c(&scratch, "again", ANSWER, Target::HOST, &[]);
    fault(&["answer.o", "again.o"], "`answer` is defined more than once");
    compile_c(
        &scratch,
        "needy",
        "int needed(void); int answer(void) { return needed(); }",
        Target::HOST,
        &[],
    );
    fault(&["needy.o"], "undefined symbol `needed`");
    let fixed = "int n; int *volatile p; int answer(void) { p = &n; return n; }";
    compile_c(&scratch, "fixed", fixed, Target::X86_64, &["-fno-pic"]);
    fault(&["fixed.o", "--target", "x86_64"], "`fixed.o` is not position-independent")
        .says("-fPIC");
}

#[test]
fn a_program_carries_only_the_parts_of_the_runtime_that_it_reaches() {
    let imports = "import std.crypto\nimport std.regex\nimport std.process\nimport std.thread\n";
    for (mode, target) in every_build() {
        let size = |source: &str| {
            let scratch = with_main(source);
            scratch
                .flang(&["main.f", "--target", target.triple()])
                .args(mode.flags())
                .run()
                .succeeds();
            fs::metadata(scratch.path("main")).unwrap().len()
        };
        let plain = size(HELLO);
        assert!(plain < if mode == Mode::Debug { 48 << 10 } else { 16 << 10 }, "{plain}");
        assert_eq!(size(&format!("{HELLO}{imports}")), plain);
    }
}

#[test]
fn emitted_assembly_and_objects_are_whole_and_lack_the_runtime() {
    let scratch = with_main(include_str!("debugging.f"));
    for target in Target::ALL {
        let emit = |form| {
            scratch.flang(&["main.f", "--emit", form, "--target", target.triple()]).run().succeeds()
        };
        emit("obj");
        emit("asm");
        let mut clang = tool("clang-22", "clang-22");
        clang.current_dir(scratch.root()).arg(format!("--target={}", target.triple()));
        clang.args(["-c", "main.s", "-o", "assembled.o"]).run().succeeds();
        for name in ["main.o", "assembled.o"] {
            let bytes = fs::read(scratch.path(name)).unwrap();
            let file = object::File::parse(&*bytes).unwrap();
            let is_defined = |symbol| !file.symbol_by_name(symbol).unwrap().is_undefined();
            assert!(is_defined("main.scale") && is_defined("core.io.println"));
            assert!(!is_defined("flang_write_stdout"));
        }
    }
}
