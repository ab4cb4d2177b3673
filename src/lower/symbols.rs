//! The linker's names for functions and constants, such as `std.list.push$2`.
//!
//! The dot keeps them apart from C's names. A number tells apart the overloads and instances of
//! one name in one module; the first has none.

use std::fmt::Write;
use std::path::{Component, Path};

use rustc_hash::FxHashMap;

use crate::sema::program::{ConstantId, Entry, InstanceId, Program};
use crate::source::{Location, Names, Sources, Span, Symbol};

pub struct Symbols {
    /// By file.
    modules: Vec<String>,
    instance_numbers: Vec<u32>,
    constant_numbers: Vec<u32>,
}

impl Symbols {
    pub fn new(program: &Program, sources: &Sources) -> Symbols {
        let root = match &program.entry {
            Entry::Main(main) => Some(*main),
            Entry::Tests(tests) => tests.first().map(|test| test.instance),
        };
        let folder = root.and_then(|id| sources[program[id].span.file].location.identity.parent());
        let modules: Vec<_> =
            sources.iter().map(|(_, file)| module_path(&file.location, folder)).collect();

        // By the module's text, as two files can get the same one.
        let mut uses = FxHashMap::default();
        let mut number = |span: Span, name: Symbol| {
            let count = uses.entry((modules[span.file.index()].as_str(), name)).or_insert(0);
            *count += 1;
            *count
        };
        let mut instance_numbers = vec![0; program.instances.len()];
        for &id in &program.reached_instances {
            instance_numbers[id.index()] = number(program[id].span, program[id].name);
        }
        let mut constant_numbers = vec![0; program.constants.len()];
        for &id in &program.reached_constants {
            constant_numbers[id.index()] = number(program[id].span, program[id].name);
        }
        Symbols { modules, instance_numbers, constant_numbers }
    }

    pub fn of_instance(&self, id: InstanceId, program: &Program, names: &Names) -> String {
        let name = names.text(program[id].name);
        self.spell(program[id].span, name, self.instance_numbers[id.index()])
    }

    pub fn of_constant(&self, id: ConstantId, program: &Program, names: &Names) -> String {
        let name = names.text(program[id].name);
        self.spell(program[id].span, name, self.constant_numbers[id.index()])
    }

    fn spell(&self, span: Span, name: &str, number: u32) -> String {
        let mut symbol = [&self.modules[span.file.index()], ".", name].concat();
        if number > 1 {
            write!(symbol, "${number}").expect("a string takes any text");
        }
        symbol
    }
}

/// The path that would import the file, in characters that every tool takes. A file from outside
/// the root's folder gets only its own name, so that no symbol depends on where a project lies.
fn module_path(location: &Location, root_folder: Option<&Path>) -> String {
    let whole = location.identity.as_path();
    let relative = if location.in_library {
        Some(whole)
    } else {
        root_folder.and_then(|folder| whole.strip_prefix(folder).ok())
    };
    let path = relative.or(whole.file_name().map(Path::new)).unwrap_or(whole).with_extension("");
    let spell = |part: Component| {
        part.as_os_str().to_string_lossy().replace(|it: char| !it.is_ascii_alphanumeric(), "_")
    };
    let module = path.components().map(spell).collect::<Vec<_>>().join(".");
    // LLVM keeps every name that starts with `llvm.` for its intrinsics.
    if module.split('.').next() == Some("llvm") { format!("_{module}") } else { module }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn module(identity: &str, in_library: bool) -> String {
        let location = Location { identity: identity.into(), display: String::new(), in_library };
        module_path(&location, Some(Path::new("/app")))
    }

    #[test]
    fn a_module_is_named_as_it_is_imported() {
        assert_eq!(module("std/list.f", true), "std.list");
        assert_eq!(module("/app/shapes/circle.f", false), "shapes.circle");
        assert_eq!(module("/elsewhere/src/square.f", false), "square");
    }

    #[test]
    fn a_name_that_means_something_to_a_tool_is_changed() {
        assert_eq!(module("/app/llvm.f", false), "_llvm");
        assert_eq!(module("/app/.L v2@é$.f", false), "_L_v2___");
    }
}
