//! Builds the compiler's one C++ file and the runtime for each target, and writes the table
//! through which `link` embeds the runtime.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use object::read::archive::ArchiveFile;
use object::read::elf::ElfFile64;
use object::{LittleEndian, Object, ObjectSection, ObjectSymbol};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each target's triple, and the compiler flags of its runtime. Frame pointers let a panic walk
/// the stack, and outlined atomics would need libgcc.
const TARGETS: [(&str, &str); 2] = [
    ("x86_64-unknown-linux-gnu", "-Cforce-frame-pointers=yes"),
    ("aarch64-unknown-linux-gnu", "-Cforce-frame-pointers=yes -Ctarget-feature=-outline-atomics"),
];

fn main() -> Result<()> {
    // The library is embedded by a macro, which cannot tell cargo what it read.
    println!("cargo::rerun-if-changed=stdlib");
    for input in ["Cargo.toml", "Cargo.lock", "base", "support", "parts"] {
        println!("cargo::rerun-if-changed=runtime/{input}");
    }
    // Relocating LLVM's tables would be a fifth of every start.
    println!("cargo::rustc-link-arg-bins=-no-pie");
    compile_cpp("src/llvm/pipeline.cpp")?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let triples = installed_triples()?;
    let mut table = String::from("&[\n");
    for name in crate_names()?.iter().filter(|_| !triples.is_empty()) {
        build(name, &triples, &out.join("runtime"))?;
        for triple in &triples {
            table += &embed(name, triple, &out)?;
        }
    }
    table += "]\n";
    Ok(fs::write(out.join("runtime.rs"), table)?)
}

fn compile_cpp(file: &str) -> Result<()> {
    println!("cargo::rerun-if-changed={file}");
    let mut compiler = cc::Build::new();
    compiler.cpp(true).warnings(false).opt_level(0).debug(false);
    compiler.flags(llvm_paths::llvm_cxx_flags().split_whitespace());
    Ok(compiler.file(file).try_compile("pipeline")?)
}

fn installed_triples() -> Result<Vec<&'static str>> {
    let mut installed = Vec::new();
    for (triple, _) in TARGETS {
        let mut question = Command::new(env::var("RUSTC")?);
        let answer = question.args(["--print", "target-libdir", "--target", triple]).output()?;
        let folder = PathBuf::from(String::from_utf8(answer.stdout)?.trim());
        if folder.is_dir() {
            installed.push(triple);
        } else {
            // A path that does not exist makes cargo look again at the next build.
            println!("cargo::rerun-if-changed={}", folder.display());
            println!("cargo::warning=no runtime for {triple}: run `rustup target add {triple}`");
        }
    }
    Ok(installed)
}

/// The base, then the parts by name.
fn crate_names() -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir("runtime/parts")? {
        let entry = entry?;
        if entry.path().join("Cargo.toml").is_file() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    names.insert(0, "base".to_owned());
    Ok(names)
}

/// Builds one crate alone, or cargo would give it the features that another asks of a dependency.
fn build(name: &str, triples: &[&str], target_folder: &Path) -> Result<()> {
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.current_dir("runtime").args(["build", "--quiet", "--release", "--locked"]);
    cargo.arg(format!("--package=flang-{name}")).arg("--target-dir").arg(target_folder);
    cargo.args(triples.iter().map(|triple| format!("--target={triple}")));
    // Whatever the compiler itself is built with (clippy, a fuzzer's flags) is not for the runtime.
    for (variable, _) in env::vars_os() {
        let text = variable.to_string_lossy();
        if text.starts_with("CARGO_PROFILE_")
            || text.ends_with("RUSTFLAGS")
            || ["RUSTC_WORKSPACE_WRAPPER", "CARGO_BUILD_BUILD_DIR"].contains(&&*text)
        {
            cargo.env_remove(&variable);
        }
    }
    for (triple, flags) in TARGETS {
        let triple = triple.to_uppercase().replace('-', "_");
        cargo.env(format!("CARGO_TARGET_{triple}_RUSTFLAGS"), flags);
    }
    if cargo.status()?.success() {
        Ok(())
    } else {
        Err(format!("cannot build the runtime's `{name}`").into())
    }
}

/// Extracts the crate's one object from its archive, and returns its row of the table.
fn embed(name: &str, triple: &str, out: &Path) -> Result<String> {
    let library = format!("flang_{}", name.replace('-', "_"));
    let archive = fs::read(out.join(format!("runtime/{triple}/release/lib{library}.a")))?;
    let member = ArchiveFile::parse(&*archive)?
        .members()
        .flatten()
        .find(|member| member.name().starts_with(library.as_bytes()))
        .ok_or_else(|| format!("lib{library}.a lacks the crate's own object"))?;
    let bytes = member.data(&*archive)?;
    let object = ElfFile64::<LittleEndian>::parse(bytes)?;

    let (mut exports, mut imports) = (Vec::new(), Vec::new());
    for symbol in object.symbols().filter(|symbol| symbol.is_global() && !symbol.is_weak()) {
        let name = symbol.name()?;
        if name.starts_with("flang_") {
            if symbol.is_undefined() { &mut imports } else { &mut exports }.push(name);
        }
    }
    let path = out.join(format!("{name}-{triple}.o"));
    fs::write(&path, without_debug_sections(bytes, &object)?)?;

    let mut row = String::new();
    write!(row, "RuntimeObject {{ name: {name:?}, triple: {triple:?}, exports: &{exports:?}, ")?;
    writeln!(row, "imports: &{imports:?}, bytes: include_bytes!({path:?}) }},")?;
    Ok(row)
}

/// Rust's precompiled `core` brings DWARF, which would slow every link and show in call stacks.
/// The linker drops a section whose header has the `SHF_EXCLUDE` flag.
fn without_debug_sections(bytes: &[u8], object: &ElfFile64<LittleEndian>) -> Result<Vec<u8>> {
    const HEADER_SIZE: usize = 64;
    const EXCLUDE_FLAG_BYTE: usize = 11;
    let headers = usize::try_from(object.elf_header().e_shoff.get(LittleEndian))?;
    let mut bytes = bytes.to_vec();
    for section in object.sections() {
        if section.name()?.trim_start_matches(".rela").starts_with(".debug_") {
            bytes[headers + section.index().0 * HEADER_SIZE + EXCLUDE_FLAG_BYTE] |= 0x80;
        }
    }
    Ok(bytes)
}
