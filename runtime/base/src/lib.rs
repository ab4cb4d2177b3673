//! The part of the runtime that is in every program. `src/mir/mod.rs` states what generated code
//! may expect of it.

#![no_std]

mod architecture;
mod fault;
mod output;
mod panic;
mod start;

flang_support::panic_handler!();

#[unsafe(no_mangle)]
extern "C" fn flang_errno() -> i32 {
    flang_support::errno()
}
