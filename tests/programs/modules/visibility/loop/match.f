// `shop` offers this name too, which is no error while nobody uses it.
pub const TWICE = 2
pub fn keywords() String { "any word" }
