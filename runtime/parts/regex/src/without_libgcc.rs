//! Stands in for what the precompiled `std` takes from libgcc, which programs do not link.

/// Defines functions of the unwinder that do nothing, unless the program links the real ones.
/// A panic aborts, so only `_Unwind_Backtrace` is ever called, and then finds no frame.
macro_rules! idle_unwinder {
    ($($name:literal)*) => {
        std::arch::global_asm!(
            ".section .text.idle_unwinder,\"ax\",@progbits",
            ".p2align 2",
            $(concat!(".weak _Unwind_", $name, "\n.hidden _Unwind_", $name, "\n_Unwind_", $name, ":"),)*
            "ret",
        );
    };
}

idle_unwinder!(
    "Backtrace" "GetDataRelBase" "GetIP" "GetIPInfo" "GetLanguageSpecificData" "GetRegionStart"
    "GetTextRelBase" "SetGR" "SetIP"
);

/// ARM64's outlined atomics. Which of them `std` calls varies with its version, so each comes in
/// every ordering; the linker drops the rest.
#[cfg(target_arch = "aarch64")]
mod outlined_atomics {
    use std::sync::atomic::Ordering::SeqCst;
    use std::sync::atomic::{AtomicU8, AtomicU32, AtomicU64};

    macro_rules! define {
        ($size:literal $plain:ty, $atomic:ty) => {
            define!($size $plain, $atomic: "_relax" "_acq" "_rel" "_acq_rel");
        };
        ($size:literal $plain:ty, $atomic:ty: $($order:literal)*) => {
            $(const _: () = {
                #[unsafe(export_name = concat!("__aarch64_cas", $size, $order))]
                extern "C" fn compare_exchange(old: $plain, new: $plain, at: &$atomic) -> $plain {
                    at.compare_exchange(old, new, SeqCst, SeqCst).unwrap_or_else(|found| found)
                }
                #[unsafe(export_name = concat!("__aarch64_swp", $size, $order))]
                extern "C" fn swap(new: $plain, at: &$atomic) -> $plain {
                    at.swap(new, SeqCst)
                }
                #[unsafe(export_name = concat!("__aarch64_ldadd", $size, $order))]
                extern "C" fn add(amount: $plain, at: &$atomic) -> $plain {
                    at.fetch_add(amount, SeqCst)
                }
            };)*
        };
    }

    define!(1 u8, AtomicU8);
    define!(4 u32, AtomicU32);
    define!(8 u64, AtomicU64);
}
