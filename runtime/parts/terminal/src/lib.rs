//! The size of a terminal and the width of text on it, for `std.terminal`.

#![no_std]

use core::ffi::c_int;

use flang_support::Text;
use unicode_width::UnicodeWidthStr;

flang_support::panic_handler!();

/// The library's `TerminalSize`.
#[repr(C)]
struct Size {
    rows: u32,
    columns: u32,
}

/// False if the descriptor is no terminal, or one that does not know its size.
#[unsafe(no_mangle)]
extern "C" fn flang_terminal_size(fd: c_int, size: &mut Size) -> bool {
    let mut window = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    let result = unsafe { libc::ioctl(fd, libc::TIOCGWINSZ, &raw mut window) };
    *size = Size { rows: window.ws_row.into(), columns: window.ws_col.into() };
    result == 0 && size.rows > 0 && size.columns > 0
}

/// A control character takes no column, and a sequence that is not UTF-8 takes one, as U+FFFD does.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_text_width(start: *const u8, length: usize) -> usize {
    // SAFETY: the caller passes a string.
    let bytes = unsafe { Text { start, length }.bytes() };
    let width_of = |chunk: core::str::Utf8Chunk| {
        let visible: usize = chunk.valid().split(char::is_control).map(str::width).sum();
        visible + usize::from(!chunk.invalid().is_empty())
    };
    bytes.utf8_chunks().map(width_of).sum()
}
