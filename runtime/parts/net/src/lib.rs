//! Addresses, TCP sockets and `epoll`, for `std.net`. A function fails with a negated `errno`.

#![no_std]

use core::ffi::c_int;

mod address;
mod events;
mod socket;

flang_support::panic_handler!();

/// A C call's result, with its failure as a negated `errno`.
fn outcome<T: From<c_int> + PartialOrd>(status: T) -> T {
    if status < T::from(0) { T::from(-flang_support::errno()) } else { status }
}
