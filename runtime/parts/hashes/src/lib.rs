//! The hash functions of `std.crypto`. In every function, each `Text` must be readable.

#![no_std]

use core::hint::black_box;
use core::mem::MaybeUninit;

use flang_support::Text;
use md5::Md5;
use sha1::Sha1;
use sha2::{Digest, Sha256, Sha512};

flang_support::panic_handler!();

// The library keeps a hash in progress in this much storage.
const _: () = assert!(
    size_of::<Sha256>() <= size_of::<[u64; 16]>() && align_of::<Sha256>() <= align_of::<u64>()
);

#[unsafe(no_mangle)]
extern "C" fn flang_sha256_start(state: &mut MaybeUninit<Sha256>) {
    state.write(Sha256::new());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_sha256_update(state: &mut Sha256, data: Text) {
    // SAFETY: the caller's promise.
    state.update(unsafe { data.bytes() });
}

#[unsafe(no_mangle)]
extern "C" fn flang_sha256_finish(state: &Sha256, digest: &mut [u8; 32]) {
    *digest = state.clone().finalize().into();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_sha256(data: Text, digest: &mut [u8; 32]) {
    // SAFETY: the caller's promise.
    *digest = Sha256::digest(unsafe { data.bytes() }).into();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_sha512(data: Text, digest: &mut [u8; 64]) {
    // SAFETY: the caller's promise.
    *digest = Sha512::digest(unsafe { data.bytes() }).into();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_sha1(data: Text, digest: &mut [u8; 20]) {
    // SAFETY: the caller's promise.
    *digest = Sha1::digest(unsafe { data.bytes() }).into();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_md5(data: Text, digest: &mut [u8; 16]) {
    // SAFETY: the caller's promise.
    *digest = Md5::digest(unsafe { data.bytes() }).into();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_crc32(data: Text) -> u32 {
    // SAFETY: the caller's promise.
    crc32fast::hash(unsafe { data.bytes() })
}

/// It is here because FLang has no way to keep the optimiser from ending the loop early.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_constant_time_eq(a: Text, b: Text) -> bool {
    // SAFETY: the caller's promise.
    let (a, b) = unsafe { (a.bytes(), b.bytes()) };
    a.len() == b.len() && a.iter().zip(b).fold(0, |seen, (a, b)| black_box(seen | (a ^ b))) == 0
}
