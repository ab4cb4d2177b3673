//! All that differs by processor: the entry point, and reading registers.

use core::arch::{asm, global_asm};

/// Where a thread is in its code and its stack.
#[repr(C)]
pub struct Registers {
    /// 0 if the innermost frame is the runtime's own.
    pub instruction: usize,
    pub frame: usize,
    pub stack: usize,
}

/// Defines a function that any other definition replaces.
macro_rules! weak_function {
    ($name:literal, $($code:literal),+) => {
        global_asm!(
            concat!(".section .text.", $name, ",\"ax\",@progbits"),
            ".p2align 2",
            concat!(".weak ", $name),
            concat!(".hidden ", $name),
            concat!(".type ", $name, ",@function"),
            concat!($name, ":"),
            $($code),+
        );
    };
}

// The call-stack part replaces this.
weak_function!("flang_print_call_stack", "ret");

// C++ objects name this; a C compiler's start files would define it.
global_asm!(
    ".section .bss.__dso_handle,\"aw\",@nobits",
    ".p2align 3",
    ".weak __dso_handle",
    ".hidden __dso_handle",
    "__dso_handle: .zero 8",
);

#[cfg(target_arch = "x86_64")]
mod x86_64 {
    use super::{Registers, asm, global_asm};

    /// Hands the kernel's stack to the C library, as its own `_start` does.
    #[unsafe(naked)]
    #[unsafe(no_mangle)]
    unsafe extern "C" fn flang_start() -> ! {
        core::arch::naked_asm!(
            ".cfi_startproc",
            ".cfi_undefined rip",
            "xor ebp, ebp",
            "mov r9, rdx",
            "pop rsi",
            "mov rdx, rsp",
            "and rsp, -16",
            "push rax",
            "push rsp",
            "xor r8d, r8d",
            "xor ecx, ecx",
            "lea rdi, [rip + {run}]",
            "call __libc_start_main@PLT",
            "hlt",
            ".cfi_endproc",
            run = sym crate::start::run,
        )
    }

    // The shared C library lacks this one.
    weak_function!("atexit", "xor esi, esi", "xor edx, edx", "jmp __cxa_atexit@PLT");
    // `alloc` names these, though nothing unwinds.
    weak_function!("_Unwind_Resume", "ud2");
    weak_function!("rust_eh_personality", "ud2");

    impl Registers {
        #[inline(always)]
        pub fn current() -> Registers {
            let (frame, stack);
            // SAFETY: it only reads two registers.
            unsafe { asm!("mov {}, rbp", "mov {}, rsp", out(reg) frame, out(reg) stack) };
            Registers { instruction: 0, frame, stack }
        }

        pub fn interrupted(context: &libc::ucontext_t) -> Registers {
            let read = |register: i32| context.uc_mcontext.gregs[register as usize] as usize;
            let (frame, stack) = (read(libc::REG_RBP), read(libc::REG_RSP));
            Registers { instruction: read(libc::REG_RIP), frame, stack }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
    use super::{Registers, asm, global_asm};

    /// Hands the kernel's stack to the C library, as its own `_start` does.
    #[unsafe(naked)]
    #[unsafe(no_mangle)]
    unsafe extern "C" fn flang_start() -> ! {
        core::arch::naked_asm!(
            ".cfi_startproc",
            ".cfi_undefined x30",
            "mov x29, #0",
            "mov x30, #0",
            "mov x5, x0",
            "ldr x1, [sp]",
            "add x2, sp, #8",
            "mov x6, sp",
            "adrp x0, {run}",
            "add x0, x0, :lo12:{run}",
            "mov x3, #0",
            "mov x4, #0",
            "bl __libc_start_main",
            "brk #0",
            ".cfi_endproc",
            run = sym crate::start::run,
        )
    }

    // The shared C library lacks this one.
    weak_function!("atexit", "mov x1, #0", "mov x2, #0", "b __cxa_atexit");
    // `alloc` names these, though nothing unwinds.
    weak_function!("_Unwind_Resume", "brk #0");
    weak_function!("rust_eh_personality", "brk #0");

    impl Registers {
        #[inline(always)]
        pub fn current() -> Registers {
            let (frame, stack);
            // SAFETY: it only reads two registers.
            unsafe { asm!("mov {}, x29", "mov {}, sp", out(reg) frame, out(reg) stack) };
            Registers { instruction: 0, frame, stack }
        }

        pub fn interrupted(context: &libc::ucontext_t) -> Registers {
            let saved = &context.uc_mcontext;
            let (frame, stack) = (saved.regs[29] as usize, saved.sp as usize);
            Registers { instruction: saved.pc as usize, frame, stack }
        }
    }
}
