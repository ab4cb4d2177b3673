pub const BOTH = 2
pub struct Both {}
pub enum Right { Shared }
pub fn both() {}
