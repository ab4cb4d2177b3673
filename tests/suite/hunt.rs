//! A quick share of the hunt for wrong programs. `docs/testing.md` describes the whole.

use std::ops::Range;

use flang_hunt::{Hunt, Mode, Target};

use crate::support::FLANG;

fn agree(seeds: Range<u64>, target: Target) {
    let hunt = Hunt { compiler: FLANG.into(), target, modes: Mode::ALL.to_vec() };
    if let Some(failure) = hunt.try_seeds(seeds).unwrap() {
        panic!("{failure}");
    }
}

#[test]
fn generated_programs_agree_on_x86_64() {
    agree(0..10, Target::X86_64);
}
