//! What every crate of the runtime needs and `no_std` lacks.

#![no_std]

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_int;
use core::{fmt, ptr, slice};

unsafe extern "C" {
    /// C's standard output, whose buffer `print` shares.
    pub safe static stdout: Stream;
}

/// A C `FILE *`.
#[repr(transparent)]
pub struct Stream(pub *mut libc::FILE);

// SAFETY: the C library locks a stream in each call that uses it.
unsafe impl Sync for Stream {}

/// A FLang `String`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Text {
    pub start: *const u8,
    pub length: usize,
}

impl Text {
    /// # Safety
    /// Unless it is empty, the text must be readable for as long as the result is used.
    pub unsafe fn bytes<'a>(self) -> &'a [u8] {
        // An empty text may start at null, which a slice may not.
        if self.length == 0 {
            return &[];
        }
        // SAFETY: the caller's promise.
        unsafe { slice::from_raw_parts(self.start, self.length) }
    }
}

pub fn errno() -> c_int {
    // SAFETY: the C library gives each thread a valid location.
    unsafe { *libc::__errno_location() }
}

/// Unbuffered output to a file descriptor. It takes no lock, so a signal handler may use it.
/// A failed write is dropped: these are last words, with nobody left to tell.
#[derive(Clone, Copy)]
pub struct Descriptor(pub c_int);

pub const STDERR: Descriptor = Descriptor(libc::STDERR_FILENO);

impl Descriptor {
    pub fn bytes(self, mut bytes: &[u8]) -> Self {
        while !bytes.is_empty() {
            // SAFETY: the pointer and length are a slice's.
            let written = unsafe { libc::write(self.0, bytes.as_ptr().cast(), bytes.len()) };
            match usize::try_from(written) {
                Ok(count) => bytes = bytes.get(count..).unwrap_or_default(),
                Err(_) if errno() == libc::EINTR => {}
                Err(_) => break,
            }
        }
        self
    }

    pub fn text(self, text: &str) -> Self {
        self.bytes(text.as_bytes())
    }

    /// Writes a number in a base up to 16, without the weight of `core::fmt`.
    pub fn number(self, mut number: u64, base: u64) -> Self {
        let mut digits = [0; 64];
        let mut start = digits.len();
        for digit in digits.iter_mut().rev() {
            *digit = b"0123456789abcdef"[(number % base) as usize & 15];
            number /= base;
            start -= 1;
            if number == 0 {
                break;
            }
        }
        self.bytes(digits.get(start..).unwrap_or_default())
    }

    /// Lets `write!` take a descriptor.
    pub fn write_fmt(mut self, arguments: fmt::Arguments) {
        let _always_ok = fmt::write(&mut self, arguments);
    }
}

impl fmt::Write for Descriptor {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        Ok(())
    }
}

/// Zeroed memory straight from the kernel, or null.
pub fn map_pages(size: usize) -> *mut u8 {
    let (access, kind) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a new anonymous mapping disturbs no other memory.
    let pages = unsafe { libc::mmap(ptr::null_mut(), size, access, kind, -1, 0) };
    if pages == libc::MAP_FAILED { ptr::null_mut() } else { pages.cast() }
}

/// Ends the program after a Rust panic, such as a failed allocation, in a crate of the runtime.
pub fn fail_in(crate_name: &str) -> ! {
    // SAFETY: the stream is the C library's own.
    unsafe { libc::fflush(stdout.0) };
    STDERR.text("panic: out of memory, or an internal error, in ").text(crate_name).text("\n");
    // SAFETY: ending the process is always sound.
    unsafe { libc::_exit(1) }
}

/// Defines the crate's panic handler.
#[macro_export]
macro_rules! panic_handler {
    () => {
        // A test harness, which `clippy --all-targets` checks, brings that of `std`.
        #[cfg(not(test))]
        #[panic_handler]
        fn on_rust_panic(_: &core::panic::PanicInfo) -> ! {
            $crate::fail_in(env!("CARGO_PKG_NAME"))
        }
    };
}

/// Makes the C heap the crate's global allocator.
#[macro_export]
macro_rules! c_allocator {
    () => {
        #[global_allocator]
        static ALLOCATOR: $crate::CHeap = $crate::CHeap;
    };
}

pub struct CHeap;

/// The alignment of all that `malloc` returns.
const MALLOC_ALIGNMENT: usize = 16;

// SAFETY: each block comes from the C heap, with the size and alignment that were asked for.
unsafe impl GlobalAlloc for CHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: a layout's alignment is a power of two.
        unsafe { libc::memalign(layout.align(), layout.size()).cast() }
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: the block came from this allocator.
        unsafe { libc::free(block.cast()) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block came from this allocator, and the copy fits both blocks.
        unsafe {
            if layout.align() <= MALLOC_ALIGNMENT {
                return libc::realloc(block.cast(), size).cast();
            }
            let moved = libc::memalign(layout.align(), size).cast::<u8>();
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, layout.size().min(size));
                libc::free(block.cast());
            }
            moved
        }
    }
}
