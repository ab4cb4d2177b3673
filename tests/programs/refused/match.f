// Wrong subjects, patterns and variants.
enum Shape { Dot, Line(i32, i32) }
enum Coin { Heads, Tails }
enum Toss { Two(Coin, Coin) }
fn integer(n: i32) { n match { Missing => 1 } } //~ E2030
fn bare_name(shape: Shape) { shape match { other => 1, else => 2 } } //~ E2037
fn other_enum(shape: Shape) { shape match { Heads => 1, else => 2 } } //~ E2037
fn no_variant() { Shape.Circle } //~ E2037
fn bound_twice(shape: Shape) { shape match { Line(a, a) => 1, else => 2 } } //~ E2005
fn no_payload(shape: Shape) { shape match { Line => 1, else => 2 } } //~ E2032
fn too_few() { Shape.Line(1) } //~ E2032
fn parentheses() { Shape.Dot() } //~ E2032
fn payload_type() { Shape.Line(1, true) } //~ E2002
fn diagonal(toss: Toss) { toss match { Two(Heads, _) => 1, Two(_, Heads) => 2 } } //~ E2031 Two(Tails, Tails)
fn behind_reference(coin: &Coin?) { coin match { Some(Heads) => 1, None => 2 } } //~ E2031 Some(Tails)
fn arms(coin: Coin) { let value = coin match { Heads => 1, Tails => true } } //~ E2002
fn main() {}
