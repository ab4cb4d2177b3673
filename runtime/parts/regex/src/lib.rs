//! The engine of `std.regex`. In every function, each `Text` must be readable.
//!
//! This is the one part that links Rust's `std`, whose symbols a second would define again.

mod errors;
mod without_libgcc;

use std::mem::MaybeUninit;
use std::slice;

use flang_support::Text;
use regex_automata::meta::Regex;
use regex_automata::util::primitives::NonMaxUsize;
use regex_automata::{Input, PatternID};

use errors::PatternError;

/// The number of a name that no group has, and the offsets of a group that took no part.
const ABSENT: usize = usize::MAX;

/// Where the engine records one end of a group.
type Slot = Option<NonMaxUsize>;

const _: () =
    assert!(size_of::<Slot>() == size_of::<usize>() && align_of::<Slot>() == align_of::<usize>());

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_regex_compile(
    pattern: Text,
    error: &mut MaybeUninit<PatternError>,
) -> Option<Box<Regex>> {
    // SAFETY: the caller's promise.
    let compiled = str::from_utf8(unsafe { pattern.bytes() })
        .map_err(PatternError::from)
        .and_then(|pattern| Ok(Regex::new(pattern)?));
    compiled.map(Box::new).map_err(|cause| error.write(cause)).ok()
}

#[unsafe(no_mangle)]
extern "C" fn flang_regex_free(regex: Box<Regex>) {
    drop(regex);
}

/// The number of groups, with the whole match as one.
#[unsafe(no_mangle)]
extern "C" fn flang_regex_group_count(regex: &Regex) -> usize {
    regex.captures_len()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_regex_group_number(regex: &Regex, name: Text) -> usize {
    // SAFETY: the caller's promise.
    let name = str::from_utf8(unsafe { name.bytes() }).ok();
    name.and_then(|name| regex.group_info().to_index(PatternID::ZERO, name)).unwrap_or(ABSENT)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_regex_is_match(regex: &Regex, text: Text) -> bool {
    // SAFETY: the caller's promise.
    regex.is_match(unsafe { text.bytes() })
}

/// Finds the first match at or after `from`, which may be one past the text's end.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_regex_find(
    regex: &Regex,
    text: Text,
    from: usize,
    span: &mut [usize; 2],
) -> bool {
    // SAFETY: the caller's promise.
    let input = Input::new(unsafe { text.bytes() }).span(from..text.length);
    regex.search(&input).map(|found| *span = [found.start(), found.end()]).is_some()
}

/// As `flang_regex_find`. `offsets` must have room for the start and the end of every group.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_regex_captures(
    regex: &Regex,
    text: Text,
    from: usize,
    offsets: *mut usize,
) -> bool {
    // SAFETY: the caller's promise.
    let input = Input::new(unsafe { text.bytes() }).span(from..text.length);
    // The engine writes straight into the caller's memory, so that a search allocates nothing.
    // SAFETY: the caller gives the room, and a slot has a `usize`'s layout and no invalid value.
    let slots = unsafe { slice::from_raw_parts_mut(offsets.cast(), 2 * regex.captures_len()) };
    slots.fill(None);
    let is_found = regex.search_slots(&input, slots).is_some();
    for slot in slots {
        let offset = slot.map_or(ABSENT, NonMaxUsize::get);
        // SAFETY: as above.
        unsafe { std::ptr::from_mut::<Slot>(slot).cast::<usize>().write(offset) };
    }
    is_found
}
