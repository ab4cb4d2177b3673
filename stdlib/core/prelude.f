// Everything that a file can use with no import.

pub import core.bits
pub import core.cmp
pub import core.hash
pub import core.io
pub import core.math
pub import core.option
pub import core.panic
pub import core.range
pub import core.rtti
pub import core.runtime
pub import core.slice
pub import core.string
