//! The limits past which the checker refuses a program. `docs/limits.md` states them.

/// How deep generic functions may instantiate each other.
pub const MAX_INSTANTIATION_DEPTH: u32 = 128;

/// How many instances one program may have of one generic function.
pub const MAX_INSTANCES_OF_A_FUNCTION: usize = 20_000;

/// How deep a type may nest: as deep as source may write one, and as deep again as generic
/// code may wrap it.
pub const MAX_TYPE_DEPTH: u32 = 512 + MAX_INSTANTIATION_DEPTH;
