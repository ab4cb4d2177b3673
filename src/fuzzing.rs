//! The fuzzer's way into the crate. `docs/testing.md` says how to run it.

use std::cell::Cell;
use std::io;
use std::path::Path;

use crate::diagnostics::{Code, Diagnostic};
use crate::llvm::{self, Backend, Form};
use crate::lower::{self, Lowering};
use crate::sema::program::Program;
use crate::sema::{self, Goal, Request, Workspace};
use crate::source::{FileId, Library, Loader, Location, SourceFile, Sources};
use crate::target::Target;
use crate::{format, syntax};

const STACK: usize = 64 << 20;

thread_local! {
    /// Kept from one input to the next, since parsing the library would take most of each run.
    static WORKSPACE: Cell<Workspace> = Cell::default();
}

/// Takes `bytes`, as a program's only file, through every stage before code generation, and
/// panics at any fault of the compiler. Gives the number of programs that were lowered: one for
/// `main` and one for the tests.
pub fn compile(bytes: &[u8]) -> usize {
    let mut workspace = WORKSPACE.take();
    workspace.invalidate(&root().identity);
    let lowered = stacker::grow(STACK, || {
        let loader = OneFile(bytes);
        format_twice(bytes);
        let mut analyze = |goal| {
            let request = Request { roots: vec![root()], goal, warns_in_library: false };
            let analysis = sema::analyze(&mut workspace, &loader, &request);
            analysis.diagnostics.iter().for_each(|it| inspect(it, &workspace.sources));
            analysis
        };
        if analyze(Goal::Check).diagnostics.iter().any(Diagnostic::is_error) {
            return 0;
        }
        let programs = [Goal::Executable, Goal::Tests].map(|goal| {
            let analysis = analyze(goal);
            let is_new = |it: &&Diagnostic| it.is_error() && it.code != Code::BadMain;
            assert_eq!(analysis.diagnostics.iter().find(is_new), None, "`check` saw no error");
            analysis.program
        });
        let programs: Vec<Program> = programs.into_iter().flatten().collect();
        programs.iter().for_each(|program| verify(program, &workspace, bytes.len()));
        programs.len()
    });
    WORKSPACE.set(workspace);
    lowered
}

fn root() -> Location {
    Location { identity: "/main.f".into(), display: "main.f".to_owned(), in_library: false }
}

/// The program, and the embedded library. It never reads the disk.
struct OneFile<'a>(&'a [u8]);

impl Loader for OneFile<'_> {
    fn locate(&self, _: &Location, path: &[&str]) -> Result<Location, Vec<String>> {
        self.locate_in_library(path).ok_or_else(Vec::new)
    }

    fn locate_in_library(&self, path: &[&str]) -> Option<Location> {
        Library::Embedded.locate(path)
    }

    fn read(&self, location: &Location) -> io::Result<Vec<u8>> {
        if location.in_library {
            return Library::Embedded.read(Path::new(&location.identity));
        }
        Ok(self.0.to_vec())
    }

    fn library_modules(&self) -> Vec<String> {
        Library::Embedded.modules()
    }
}

fn format_twice(bytes: &[u8]) {
    let id = FileId::new(0);
    let format = |text| format::format(id, &SourceFile::new(root(), text));
    match format(syntax::decode(id, bytes.to_vec()).0) {
        Ok(once) => assert_eq!(format(once.clone()), Ok(once), "formatting is not stable"),
        Err(errors) => assert!(errors.iter().all(|it| it.code != Code::Internal), "{errors:?}"),
    }
}

/// A diagnostic must be the program's fault, and point at whole characters of a file.
fn inspect(diagnostic: &Diagnostic, sources: &Sources) {
    assert_ne!(diagnostic.code, Code::Internal, "{diagnostic:?}");
    let labels = diagnostic.primary.iter().chain(&diagnostic.secondary).map(|label| label.span);
    let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
    for span in labels.chain(edits) {
        assert!(sources[span.file].text.get(span.range()).is_some(), "{diagnostic:?}");
    }
}

/// Lowers the program and runs both verifiers. The bits of `choice` pick the kind of build.
fn verify(program: &Program, workspace: &Workspace, choice: usize) {
    let [is_release, has_debug_info, is_arm] = [1, 2, 4].map(|bit| choice & bit != 0);
    let options = lower::Options {
        checks_overflow: !is_release,
        is_whole_program: is_release,
        describes_variables: has_debug_info,
    };
    let lowering = Lowering::new(program, &workspace.sources, &workspace.names, options);
    let backend = Backend::new(llvm::Options {
        target: if is_arm { Target::Aarch64 } else { Target::X86_64 },
        cpu: None,
        optimize: false,
        is_whole_program: is_release,
        debug_info: has_debug_info,
        coverage: false,
        track_heap: false,
        verify: true,
        directory: String::new(),
    });
    let backend = backend.expect("the generic processor is known");
    for index in 0..lowering.unit_count() {
        backend.emit(lowering.unit(index), Form::LlvmIr).expect("both verifiers pass");
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_correct_program_reaches_the_verifiers() {
        assert_eq!(super::compile(b"fn main() { println(1) } test \"a\" {}"), 2);
        assert_eq!(super::compile(b"fn main() { println(absent) }"), 0);
        assert_eq!(super::compile(b"fn main() { \xFF"), 0);
    }
}
