//! Prints the call stack of a failing thread, from frame pointers and the executable's own DWARF.

#![no_std]

mod executable;
mod lines;

use core::alloc::{GlobalAlloc, Layout};

use flang_support::{STDERR, Text, map_pages};

use crate::executable::Executable;
use crate::lines::Line;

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
/// How many times in a row one call is shown.
const MAX_REPEATS: usize = 3;

/// `instruction` is where a signal struck, or 0. `low..high` holds the thread's frames. Frames
/// above the one at `blamed_line` of `blamed_file`, such as an assertion's own, are left out.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_print_call_stack(
    instruction: usize,
    frame: usize,
    low: usize,
    high: usize,
    blamed_file: Text,
    blamed_line: u64,
) {
    let Some(executable) = Executable::open() else { return };
    // SAFETY: the caller vouches for the bounds and the text.
    let (callers, blamed_file) =
        unsafe { (call_instructions(frame, low, high), blamed_file.bytes()) };
    let mut walk = Some(instruction).filter(|&it| it != 0).into_iter().chain(callers).peekable();
    let (mut addresses, mut repeats) = ([0; MAX_WALKED], [1; MAX_WALKED]);
    for (slot, repeats) in addresses.iter_mut().zip(&mut repeats) {
        let Some(address) = walk.next() else { break };
        *slot = executable.linked_address(address);
        while walk.next_if_eq(&address).is_some() {
            *repeats += 1;
        }
    }

    let lines = lines::find(&executable, &addresses);
    let is_blamed = |line: Line| line.number == blamed_line && blamed_file.ends_with(line.file);
    let first = lines.iter().position(|line| line.is_some_and(is_blamed)).unwrap_or(0);
    let mut frames = (first..MAX_WALKED).filter_map(|index| {
        let name = source_name(executable.function_at(addresses[index])?)?;
        Some((name, lines[index]?, repeats[index]))
    });
    for (index, (name, line, repeats)) in frames.by_ref().take(MAX_SHOWN).enumerate() {
        STDERR.text(if index == 0 { "call stack:\n" } else { "" });
        print_frame(name, line, repeats);
    }
    if frames.next().is_some() || walk.next().is_some() {
        STDERR.text("  ...\n");
    }
}

fn print_frame(name: &[u8], line: Line, repeats: usize) {
    for _ in 0..repeats.min(MAX_REPEATS) {
        STDERR.text("  ").bytes(name).text(" at ");
        if !line.folder.is_empty() {
            STDERR.bytes(line.folder).text("/");
        }
        STDERR.bytes(line.file).text(":").number(line.number, 10).text("\n");
    }
    if repeats > MAX_REPEATS {
        STDERR.text("  (").number((repeats - MAX_REPEATS) as u64, 10).text(" more of the same)\n");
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
