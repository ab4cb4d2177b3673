// Malformed tokens.
fn empty_hex() { let n = 0x } //~ E1104
fn binary() { let n = 0b101 } //~ E1104
fn suffix() { let n = 5u7 } //~ E1104
fn surrogate() { let s = "\uD800" } //~ E1103
fn too_large() { let s = "\u110000" } //~ E1103
fn braces() { let s = "\u{41}" } //~ E1103
fn two_characters() { let c = 'ab' } //~ E1103
fn wide_byte() { let b = b'é' } //~ E1103
fn unicode_byte() { let b = b'\u41' } //~ E1103
fn unclosed() {
    let s = "open //~ E1102
}
fn main() {}
