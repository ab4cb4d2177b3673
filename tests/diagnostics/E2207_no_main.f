//! command: build
pub fn helper() {}
