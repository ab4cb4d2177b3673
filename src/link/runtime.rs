//! The runtime's objects, which the build script embeds, and which of them a program needs.

use object::read::elf::ElfFile64;
use object::{LittleEndian, Object, ObjectSymbol};

use super::{Linked, Options, errors};
use crate::target::Target;

struct RuntimeObject {
    name: &'static str,
    triple: &'static str,
    /// Of its symbols, those that start with [`PREFIX`].
    exports: &'static [&'static str],
    imports: &'static [&'static str],
    bytes: &'static [u8],
}

static OBJECTS: &[RuntimeObject] = include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

const PREFIX: &str = "flang_";

fn objects_of(target: Target) -> impl Iterator<Item = &'static RuntimeObject> {
    OBJECTS.iter().filter(move |object| object.triple == target.triple())
}

pub(super) fn exists(target: Target) -> bool {
    objects_of(target).next().is_some()
}

/// The base, and each part that the program or another such part uses.
pub(super) fn objects_for(program: &[Vec<u8>], options: &Options) -> Linked<Vec<&'static [u8]>> {
    if !exists(options.target) {
        return Err(errors::no_runtime(options.target).into());
    }
    let (mut chosen, mut others): (Vec<_>, Vec<_>) = objects_of(options.target)
        .partition(|it| it.name == "base" || it.name == "call-stack" && options.debug_info);
    let mut wanted: Vec<_> = program.iter().flat_map(|object| runtime_imports(object)).collect();
    while let Some(symbol) = wanted.pop() {
        if let Some(index) = others.iter().position(|part| part.exports.contains(&symbol)) {
            wanted.extend(others[index].imports);
            chosen.push(others.remove(index));
        }
    }
    chosen.sort_by_key(|object| object.name);
    Ok(chosen.into_iter().map(|object| object.bytes).collect())
}

fn runtime_imports(object: &[u8]) -> Vec<&str> {
    let Ok(file) = ElfFile64::<LittleEndian>::parse(object) else { return Vec::new() };
    let undefined = file.symbols().filter(ObjectSymbol::is_undefined);
    undefined.filter_map(|it| it.name().ok()).filter(|name| name.starts_with(PREFIX)).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::link::system::System;

    /// With no C library at hand the linker cannot notice a symbol that nothing will define.
    #[test]
    fn the_runtime_needs_only_itself_and_the_c_library() {
        let from_elsewhere =
            ["flang_main", "__ehdr_start", "__start_flang_coverage", "__stop_flang_coverage"];
        for target in Target::ALL {
            let system = System::new(target, None);
            let libc = system.shared_libc().ok().flatten().expect("install libc6-arm64-cross");
            let libraries = [libc].into_iter().chain(system.c_compiler_support());
            let libraries: Vec<_> = libraries.map(|path| std::fs::read(path).unwrap()).collect();
            let libraries =
                libraries.iter().filter_map(|it| ElfFile64::<LittleEndian>::parse(&**it).ok());
            let parts: Vec<_> = objects_of(target)
                .map(|object| {
                    (object.name, ElfFile64::<LittleEndian>::parse(object.bytes).unwrap())
                })
                .collect();
            assert!(!parts.is_empty(), "run `rustup target add {}`", target.triple());

            let mut defined = HashSet::from(from_elsewhere.map(str::to_owned));
            for file in libraries.collect::<Vec<_>>().iter().chain(parts.iter().map(|it| &it.1)) {
                let symbols = file.dynamic_symbols().chain(file.symbols());
                let exported = symbols.filter(|it| it.is_global() && !it.is_undefined());
                defined.extend(exported.map(|it| it.name().unwrap().to_owned()));
            }
            for (part, file) in &parts {
                for symbol in file.symbols().filter(|it| it.is_undefined() && !it.is_weak()) {
                    let name = symbol.name().unwrap();
                    assert!(defined.contains(name), "{part} needs `{name}` on {target:?}");
                }
            }
        }
    }
}
