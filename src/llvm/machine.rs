//! Starts LLVM, chooses the processor, and runs the code generator.

use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::context::Context;
use inkwell::llvm_sys::prelude::LLVMDiagnosticInfoRef;
use inkwell::llvm_sys::{LLVMDiagnosticSeverity, core, error_handling, target_machine};
use inkwell::module::Module;
use inkwell::targets::{
    self, CodeModel, FileType, InitializationConfig, RelocMode, TargetMachine, TargetTriple,
};

use super::{Emitted, Fault, Options};
use crate::diagnostics::{Code, Diagnostic};
use crate::target::{Target, capture};

/// What a target machine is made from. Each unit needs its own, since they are not thread-safe.
#[derive(Clone, Debug)]
pub(super) struct Machine {
    target: Target,
    cpu: String,
    features: String,
    optimize: bool,
}

/// LLVM lists these for x86-64 too, and then refuses them with a fatal error.
const X86_32_PROCESSORS: &str = "athlon athlon-4 athlon-mp athlon-tbird athlon-xp c3 c3-2 geode \
    i386 i486 i586 i686 k6 k6-2 k6-3 lakemont pentium pentium-m pentium-mmx pentium2 pentium3 \
    pentium3m pentium4 pentium4m pentium_4 pentium_4_sse3 pentium_ii pentium_iii \
    pentium_iii_no_xmm_regs pentium_m pentium_mmx pentium_pro pentiumpro prescott winchip-c6 \
    winchip2 yonah";

impl Machine {
    pub fn new(options: &Options) -> Result<Machine, Diagnostic> {
        let Options { target, optimize, .. } = *options;
        start_llvm(target);
        let generic = Machine { target, cpu: "generic".into(), features: String::new(), optimize };
        match options.cpu.as_deref() {
            None => Ok(generic),
            Some("native") if Target::host() == Some(target) => Ok(Machine {
                cpu: TargetMachine::get_host_cpu_name().to_string(),
                features: TargetMachine::get_host_cpu_features().to_string(),
                ..generic
            }),
            Some("native") => {
                let message =
                    format!("`--cpu native` names this machine, which is not {}", target.triple());
                Err(Diagnostic::placeless(Code::Target, message).help(example_processors(target)))
            }
            Some(name) => {
                let machine = Machine { cpu: name.to_owned(), ..generic };
                if machine.is_known() { Ok(machine) } else { Err(machine.unknown_processor()) }
            }
        }
    }

    /// LLVM's C interface tells of an unknown processor only by a warning on standard error.
    fn complaints(&self) -> String {
        capture(|| drop(self.create())).map(|captured| captured.stderr).unwrap_or_default()
    }

    fn is_32_bit(&self, name: &str) -> bool {
        self.target == Target::X86_64 && X86_32_PROCESSORS.split_whitespace().any(|it| it == name)
    }

    fn is_known(&self) -> bool {
        let name = &*self.cpu;
        !["", "help"].contains(&name) && !self.is_32_bit(name) && self.complaints().is_empty()
    }

    fn unknown_processor(&self) -> Diagnostic {
        let listing = Machine { cpu: "help".to_owned(), ..self.clone() }.complaints();
        let processors = listing.lines().filter(|line| line.contains("- Select the"));
        let nearest = processors
            .filter_map(|line| line.split_whitespace().next().filter(|name| !self.is_32_bit(name)))
            .map(|name| (strsim::damerau_levenshtein(name, &self.cpu.to_lowercase()), name))
            .min()
            .filter(|&(distance, _)| distance <= self.cpu.len() / 3);
        let message = format!("unknown processor `{}` for {}", self.cpu, self.target.triple());
        Diagnostic::placeless(Code::Target, message).help(match nearest {
            Some((_, name)) => format!("did you mean `--cpu {name}`?"),
            None => example_processors(self.target),
        })
    }

    fn create(&self) -> Emitted<TargetMachine> {
        let triple = TargetTriple::create(self.target.triple());
        let level =
            if self.optimize { OptimizationLevel::Aggressive } else { OptimizationLevel::None };
        let (relocation, model) = (RelocMode::PIC, CodeModel::Default);
        targets::Target::from_triple(&triple)?
            .create_target_machine(&triple, &self.cpu, &self.features, level, relocation, model)
            .ok_or_else(|| Fault(format!("LLVM has no code generator for {triple}")))
    }

    pub fn instantiate<'ctx>(&self, context: &'ctx Context) -> Emitted<CodeGenerator<'ctx>> {
        let machine = self.create()?;
        let errors = Box::default();
        let errors_address = std::ptr::from_ref::<Errors>(&errors).cast_mut().cast();
        // SAFETY: the machine is live. The generator takes the handler away before `errors` goes.
        unsafe {
            // ARM64's default selector takes twice as long as the fast one.
            target_machine::LLVMSetTargetMachineGlobalISel(machine.as_mut_ptr(), 0);
            core::LLVMContextSetDiagnosticHandler(context.raw(), Some(keep_error), errors_address);
        }
        Ok(CodeGenerator { context, machine, errors })
    }
}

fn example_processors(target: Target) -> String {
    let examples = match target {
        Target::X86_64 => "`x86-64-v3`, `skylake` or `znver4`",
        Target::Aarch64 => "`cortex-a72`, `neoverse-n1` or `apple-m1`",
    };
    format!("name a processor such as {examples}, or leave `--cpu` out for the generic one")
}

unsafe extern "C" {
    /// In `pipeline.cpp`. No code generator may be running.
    fn flang_trim_unoptimized_pipeline();
}

fn start_llvm(target: Target) {
    static CONFIGURED: Once = Once::new();
    // SAFETY: the handler is a plain function, and every code generator is made after this.
    CONFIGURED.call_once(|| unsafe {
        error_handling::LLVMInstallFatalErrorHandler(Some(abort_on_fatal_error));
        flang_trim_unoptimized_pipeline();
    });
    static STARTED: [Once; Target::ALL.len()] = [const { Once::new() }; _];
    STARTED[target as usize].call_once(|| {
        let parts = InitializationConfig {
            asm_parser: false,
            disassembler: false,
            ..InitializationConfig::default()
        };
        match target {
            Target::X86_64 => targets::Target::initialize_x86(&parts),
            Target::Aarch64 => targets::Target::initialize_aarch64(&parts),
        }
    });
}

/// LLVM would exit as if the program had been refused. An abort is reported as a crash, which it is.
extern "C" fn abort_on_fatal_error(reason: *const c_char) {
    // SAFETY: LLVM passes a C string.
    let reason = unsafe { CStr::from_ptr(reason) }.to_string_lossy();
    panic!("LLVM failed: {reason}");
}

type Errors = RefCell<Vec<String>>;

/// Without a handler LLVM prints its warnings, and exits on an error.
extern "C" fn keep_error(diagnostic: LLVMDiagnosticInfoRef, errors: *mut c_void) {
    // SAFETY: `errors` is the generator's, and the description is a C string that we own.
    unsafe {
        if core::LLVMGetDiagInfoSeverity(diagnostic) == LLVMDiagnosticSeverity::LLVMDSError {
            let description = core::LLVMGetDiagInfoDescription(diagnostic);
            let text = CStr::from_ptr(description).to_string_lossy().into_owned();
            (*errors.cast::<Errors>()).borrow_mut().push(text);
            core::LLVMDisposeMessage(description);
        }
    }
}

/// The target machine of one context.
pub(super) struct CodeGenerator<'ctx> {
    context: &'ctx Context,
    machine: TargetMachine,
    errors: Box<Errors>,
}

impl<'ctx> CodeGenerator<'ctx> {
    pub fn new_module(&self, name: &str) -> Module<'ctx> {
        let module = self.context.create_module(name);
        module.set_triple(&self.machine.get_triple());
        module.set_data_layout(&self.machine.get_target_data().get_data_layout());
        module
    }

    pub fn target_machine(&self) -> &TargetMachine {
        &self.machine
    }

    pub fn write(&self, module: &Module, kind: FileType) -> Emitted<Vec<u8>> {
        let buffer = self.machine.write_to_memory_buffer(module, kind)?;
        if let Some(error) = self.errors.take().into_iter().next() {
            return Err(Fault(error));
        }
        Ok(buffer.as_slice().to_vec())
    }
}

impl Drop for CodeGenerator<'_> {
    fn drop(&mut self) {
        // SAFETY: the context outlives the generator.
        unsafe {
            core::LLVMContextSetDiagnosticHandler(self.context.raw(), None, std::ptr::null_mut())
        };
    }
}

/// lld starts every back end that LLVM was built with. Empty starters for the unused ones keep
/// them out of the compiler, which halves its size and shortens its start.
macro_rules! leave_out_back_ends {
    ($($name:literal)*) => {$(
        leave_out_back_ends!(@parts $name: "TargetInfo" "Target" "TargetMC" "AsmPrinter" "AsmParser" "Disassembler");
    )*};
    (@parts $name:literal: $($part:literal)*) => {$(
        const _: () = {
            #[unsafe(export_name = concat!("LLVMInitialize", $name, $part))]
            extern "C" fn start_nothing() {}
        };
    )*};
}

leave_out_back_ends! {
    "AMDGPU" "ARM" "AVR" "BPF" "Hexagon" "Lanai" "LoongArch" "Mips" "MSP430" "NVPTX" "PowerPC"
    "RISCV" "Sparc" "SPIRV" "SystemZ" "VE" "WebAssembly" "XCore" "M68k" "Xtensa"
}
