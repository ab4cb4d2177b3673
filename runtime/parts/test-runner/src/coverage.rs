//! Writes out the line counters that the compiler's `mir/instrument.rs` adds.

use alloc::format;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char};
use core::sync::atomic::{AtomicI32, AtomicU64, Ordering::Relaxed};

use flang_support::Descriptor;

#[repr(C)]
struct Counter {
    count: AtomicU64,
    line: u64,
    file: *const c_char,
}

// SAFETY: the file's name is never written.
unsafe impl Sync for Counter {}

/// Makes the section exist, and so its bounds, in a runner with no counters.
#[used]
#[unsafe(link_section = "flang_coverage")]
static NO_LINE: Counter = Counter { count: AtomicU64::new(0), line: 0, file: c"".as_ptr() };

unsafe extern "C" {
    static __start_flang_coverage: Counter;
    static __stop_flang_coverage: Counter;
}

static REPORT: AtomicI32 = AtomicI32::new(-1);

/// A panic leaves through `exit` too, so a failed test's lines count.
pub fn report_at_exit(report: Descriptor) {
    REPORT.store(report.0, Relaxed);
    // SAFETY: the function lasts as long as the process.
    unsafe { libc::atexit(write_counters) };
}

extern "C" fn write_counters() {
    let (start, stop) = (&raw const __start_flang_coverage, &raw const __stop_flang_coverage);
    let count = (stop as usize - start as usize) / size_of::<Counter>();
    // SAFETY: the linker puts every unit's counters, and nothing else, between the two symbols.
    let counters = unsafe { core::slice::from_raw_parts(start, count) };
    let mut text = Vec::new();
    for Counter { count, line, file } in counters.iter().filter(|counter| counter.line != 0) {
        text.extend(format!("line {} {line} ", count.load(Relaxed)).bytes());
        // SAFETY: the compiler points it at a C string.
        text.extend(unsafe { CStr::from_ptr(*file) }.to_bytes());
        text.push(b'\n');
    }
    Descriptor(REPORT.load(Relaxed)).bytes(&text);
}
