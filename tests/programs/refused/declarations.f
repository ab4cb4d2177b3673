// Declarations that are wrong whether or not they are used.
struct Twice {}
enum Twice { A } //~ E2005
const SAME = 1
const SAME = 2 //~ E2005
fn by_result(n: i32) i32 { n }
fn by_result(m: i32) bool { true } //~ E2005
fn renamed(value: $T) {}
fn renamed(value: $U) {} //~ E2005
struct Fields { x: i32, x: i32 } //~ E2005
struct Parameters(T, T) {} //~ E2005
fn parameters(a: i32, a: i32) {} //~ E2005
enum Variants { B, B } //~ E2034
enum Counted { C = 1, D = 0, E } //~ E2048
enum Huge { F = 2147483648 } //~ E2029
enum Mixed { G = 1, H(i32) } //~ E2047
struct ThroughOptional { next: ThroughOptional? } //~ E2035
enum ThroughTuple { Node((i32, [ThroughTuple; 1])) } //~ E2035
struct Box(T) { item: T }
struct ThroughGeneric { box: Box(ThroughGeneric) } //~ E2035
fn no_arguments(box: Box) {} //~ E2006
fn too_many(box: Box(i32, i32)) {} //~ E2006
fn to_function(f: &fn()) {} //~ E2006
fn unknown(value: Missing) {} //~ E2003
fn unbound(value: T) {} //~ E2003
struct Vast { bytes: [[u8; 0x1000_0000]; 0x1000_0000] } //~ E2209
fn main() {}
