//! Any bytes as a program: the compiler must refuse them cleanly, or lower them to valid IR.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    flang::fuzzing::compile(bytes);
});
