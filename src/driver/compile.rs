//! From an input to a checked program, and on to the bytes of an executable or another form.

use std::io::ErrorKind;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::output::{self, Permissions};
use super::{Failure, Form, Goal, Input, Result, Session, Stage, Target, file_error};
use crate::cores;
use crate::diagnostics::{Code, Diagnostic};
use crate::link::{self, LinkError};
use crate::llvm::{self, Backend};
use crate::lower::{self, Lowering};
use crate::sema::program::{self, Program};
use crate::sema::{self, Request, Workspace};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub target: Target,
    pub cpu: Option<String>,
    pub sysroot: Option<PathBuf>,
    pub is_release: bool,
    pub is_static: bool,
    pub has_debug_info: bool,
    pub counts_lines: bool,
    pub verifies: bool,
    /// `.o`, `.a` and `.so` files.
    pub link_files: Vec<PathBuf>,
    pub libraries: Vec<String>,
    pub library_folders: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Executable,
    /// The whole program in one file, without the runtime.
    Emitted(Form),
}

impl Product {
    /// What follows the name of its file.
    fn suffix(self) -> &'static str {
        match self {
            Product::Executable => "",
            Product::Emitted(Form::Object) => ".o",
            Product::Emitted(Form::Assembly) => ".s",
            Product::Emitted(Form::LlvmIr) => ".ll",
            Product::Emitted(Form::Mir) => ".mir",
        }
    }
}

/// A program with no errors. It is never freed: the process ends sooner without that.
pub struct Checked<'a> {
    pub(super) input: &'a Input,
    pub(super) workspace: ManuallyDrop<Workspace>,
    pub(super) program: ManuallyDrop<Program>,
}

impl Session<'_> {
    /// Reports every error and warning, those in test blocks too.
    pub fn check(&mut self, input: &Input) -> Result<()> {
        self.analyze(input, Goal::Check, &mut ManuallyDrop::default()).map(|_| ())
    }

    /// Checks the input for a goal that gives a program.
    pub fn program<'a>(&mut self, input: &'a Input, goal: Goal) -> Result<Checked<'a>> {
        let mut workspace = ManuallyDrop::<Workspace>::default();
        let program = self.analyze(input, goal, &mut workspace)?;
        // LLVM can then use their memory. A test runner's coverage report still reads them.
        if goal == Goal::Executable {
            workspace.forget_trees();
        }
        let program = ManuallyDrop::new(program.expect("a clean analysis gives a program"));
        Ok(Checked { input, workspace, program })
    }

    pub(super) fn analyze(
        &mut self,
        input: &Input,
        goal: Goal,
        workspace: &mut Workspace,
    ) -> Result<Option<Program>> {
        let roots = self.roots(input, goal)?;
        let request = Request { roots, goal, warns_in_library: self.policy.covers_library };
        let mut analysis =
            self.stage(Stage::Check, || sema::analyze(workspace, &input.loader, &request));
        // A dependency's warnings are for its own authors.
        let is_in_dependency = |span: Span| {
            let file = &workspace.sources[span.file].location;
            !file.in_library && !input.loader.is_own(file)
        };
        analysis.diagnostics.retain(|it| it.is_error() || !it.span().is_some_and(is_in_dependency));
        self.report(&workspace.sources, &analysis.diagnostics)?;
        if self.policy.denies && self.warnings > 0 {
            return Err(Failure::DeniedWarnings(self.warnings));
        }
        Ok(analysis.program)
    }

    /// Writes the product to `output`, or to its usual place.
    pub fn build(
        &mut self,
        checked: &Checked,
        options: &BuildOptions,
        product: Product,
        output: Option<&Path>,
    ) -> Result<()> {
        let output = match output {
            Some(output) => output.to_owned(),
            None => {
                let mut name = checked.input.name().into_os_string();
                name.push(product.suffix());
                let output = checked.input.output_folder()?.join(name);
                if output.is_dir() {
                    let error = file_error("write", &output, &ErrorKind::IsADirectory.into());
                    return Err(error.help("name another output with `-o`").into());
                }
                output
            }
        };
        checked.refuse_to_replace_inputs(&output, options)?;
        let (bytes, permissions) = match product {
            Product::Executable => (
                self.link(checked, options, checked.link_options(options))?,
                Permissions::Executable,
            ),
            Product::Emitted(form) => {
                (self.generate(checked, options, form, true)?.concat(), Permissions::Plain)
            }
        };
        self.stage(Stage::Write, || output::write_atomically(&output, &bytes, permissions))
    }

    /// An executable to be run at once, and not kept.
    pub fn executable(&mut self, checked: &Checked, options: &BuildOptions) -> Result<Vec<u8>> {
        let link_options = link::Options { runs_in_place: true, ..checked.link_options(options) };
        self.link(checked, options, link_options)
    }

    fn link(
        &mut self,
        checked: &Checked,
        options: &BuildOptions,
        link_options: link::Options,
    ) -> Result<Vec<u8>> {
        let objects = self.generate(checked, options, Form::Object, options.is_release)?;
        let errors = match self.stage(Stage::Link, || link::link(&objects, &link_options)) {
            Ok(executable) => return Ok(executable),
            Err(LinkError::Other(error)) => vec![*error],
            Err(LinkError::Undefined(symbols)) => {
                symbols.iter().map(|symbol| checked.undefined_symbol(symbol)).collect()
            }
        };
        Err(self.refuse(&checked.workspace.sources, &errors))
    }

    /// The bytes of each unit, in an order that does not depend on the threads.
    fn generate(
        &mut self,
        checked: &Checked,
        options: &BuildOptions,
        form: Form,
        is_whole_program: bool,
    ) -> Result<Vec<Vec<u8>>> {
        let units = self.stage(Stage::Generate, || -> Result<Vec<Generated>> {
            let backend =
                Backend::new(backend_options(options, &checked.program.entry, is_whole_program))?;
            let lowering = checked.lowering(options, is_whole_program);
            let generate = |index| -> Result<Generated> {
                let start = Instant::now();
                let unit = lowering.unit(index);
                let lowering_time = start.elapsed();
                let mut bytes = backend.emit(unit, form)?;
                if matches!(form, Form::Mir) {
                    bytes.extend(lowering.describe_reached().bytes());
                }
                Ok(Generated { bytes, lowering_time, llvm_time: start.elapsed() - lowering_time })
            };
            cores::map(lowering.unit_count(), generate).into_iter().collect()
        })?;
        self.listener.stage_finished(Stage::Lower, units.iter().map(|it| it.lowering_time).sum());
        self.listener.stage_finished(Stage::Llvm, units.iter().map(|it| it.llvm_time).sum());
        Ok(units.into_iter().map(|unit| unit.bytes).collect())
    }
}

struct Generated {
    bytes: Vec<u8>,
    lowering_time: Duration,
    llvm_time: Duration,
}

fn backend_options(
    options: &BuildOptions,
    entry: &program::Entry,
    is_whole_program: bool,
) -> llvm::Options {
    llvm::Options {
        target: options.target,
        cpu: options.cpu.clone(),
        optimize: options.is_release,
        is_whole_program,
        debug_info: options.has_debug_info,
        coverage: options.counts_lines,
        track_heap: matches!(entry, program::Entry::Tests(_)),
        verify: options.verifies,
        directory: std::env::current_dir().unwrap_or_default().display().to_string(),
    }
}

impl Checked<'_> {
    fn lowering(&self, options: &BuildOptions, is_whole_program: bool) -> Lowering<'_> {
        let options = lower::Options {
            checks_overflow: !options.is_release,
            is_whole_program,
            describes_variables: options.has_debug_info,
        };
        Lowering::new(&self.program, &self.workspace.sources, &self.workspace.names, options)
    }

    /// The command's own inputs to the linker come first, then the manifests', then the library's.
    pub(super) fn link_options(&self, options: &BuildOptions) -> link::Options {
        let mut link = link::Options {
            target: options.target,
            sysroot: options.sysroot.clone(),
            is_static: options.is_static,
            debug_info: options.has_debug_info,
            runs_in_place: false,
            files: options.link_files.clone(),
            libraries: options.libraries.clone(),
            library_folders: options.library_folders.clone(),
        };
        for manifest in &self.input.manifests {
            link.files.extend_from_slice(&manifest.link_files);
            link.libraries.extend_from_slice(&manifest.libraries);
            link.library_folders.extend_from_slice(&manifest.library_folders);
        }
        link.libraries.extend_from_slice(&self.program.libraries);
        link
    }

    fn undefined_symbol(&self, symbol: &str) -> Diagnostic {
        let reached = self.program.reached_instances.iter().map(|&id| &self.program[id]);
        let declarations = reached.filter(|instance| {
            matches!(instance.code, program::Code::Foreign { .. })
                && self.workspace.sources.text(instance.span) == symbol
        });
        let in_library = |span: &Span| self.workspace.sources[span.file].location.in_library;
        link::undefined_symbol(symbol, declarations.map(|it| it.span).min_by_key(in_library))
    }

    /// Fails if writing `output` would replace a source or anything else that the build reads.
    pub fn refuse_to_replace_inputs(&self, output: &Path, options: &BuildOptions) -> Result<()> {
        if !output.exists() {
            return Ok(());
        }
        let link_files = self.link_options(options).files;
        let locations = self.workspace.sources.iter().map(|(_, file)| &file.location);
        let sources = locations.filter(|it| !it.in_library).map(|it| &it.identity);
        if !output::would_replace_source(output, sources.chain(&link_files)) {
            return Ok(());
        }
        let message = format!("the output `{}` would replace a source file", output.display());
        Err(Diagnostic::placeless(Code::FileAccess, message).help("name another output").into())
    }
}
