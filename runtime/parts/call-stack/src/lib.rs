//! Prints the call stack of a failing thread, from frame pointers and the executable's own DWARF.

#![no_std]

mod executable;
mod lines;

use core::alloc::{GlobalAlloc, Layout};

use flang_support::{STDERR, map_pages};

use crate::executable::Executable;

flang_support::panic_handler!();

/// A signal may have interrupted `malloc`, so each block is a mapping of its own.
struct Pages;

// SAFETY: a mapping is aligned to a page, which is more than anything here asks for.
unsafe impl GlobalAlloc for Pages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        map_pages(layout.size())
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block is a whole mapping that is no longer used.
        unsafe { libc::munmap(block.cast(), layout.size()) };
    }
}

#[global_allocator]
static ALLOCATOR: Pages = Pages;

const MAX_SHOWN: usize = 32;
/// Leaves room for the runtime's own frames, which are not shown.
const MAX_WALKED: usize = MAX_SHOWN + 8;

/// `instruction` is where a signal struck, or 0. `low..high` holds the thread's frames.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_print_call_stack(
    instruction: usize,
    frame: usize,
    low: usize,
    high: usize,
) {
    let Some(executable) = Executable::open() else { return };
    // SAFETY: the caller vouches for the bounds.
    let callers = unsafe { call_instructions(frame, low, high) };
    let mut walk = Some(instruction).filter(|&it| it != 0).into_iter().chain(callers);
    let mut addresses = [0; MAX_WALKED];
    for (slot, address) in addresses.iter_mut().zip(&mut walk) {
        *slot = executable.linked_address(address);
    }

    let lines = lines::find(&executable, &addresses);
    let mut frames = addresses.iter().zip(lines).filter_map(|(&address, line)| {
        Some((source_name(executable.function_at(address)?)?, line?))
    });
    for (index, (name, line)) in frames.by_ref().take(MAX_SHOWN).enumerate() {
        STDERR.text(if index == 0 { "call stack:\n  " } else { "  " }).bytes(name).text(" at ");
        if !line.folder.is_empty() {
            STDERR.bytes(line.folder).text("/");
        }
        STDERR.bytes(line.file).text(":").number(line.number, 10).text("\n");
    }
    if frames.next().is_some() || walk.next().is_some() {
        STDERR.text("  ...\n");
    }
}

/// An address inside each call that is under way, innermost first. C code may use the frame
/// pointer for something else, so the walk stops at one that does not rise within the stack.
///
/// # Safety
/// `low..high` must be readable wherever a frame lies.
unsafe fn call_instructions(
    mut frame: usize,
    mut low: usize,
    high: usize,
) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        if frame < low || frame > high.saturating_sub(16) || !frame.is_multiple_of(8) {
            return None;
        }
        // SAFETY: both words are inside the bounds, and aligned.
        let [caller, return_address] = unsafe { *(frame as *const [usize; 2]) };
        (low, frame) = (frame + 16, caller);
        return_address.checked_sub(1)
    })
}

/// The `name` in `module.path.name$suffix`, or the whole of a C symbol.
fn source_name(symbol: &[u8]) -> Option<&[u8]> {
    symbol.split(|&byte| byte == b'$').next()?.rsplit(|&byte| byte == b'.').next()
}
