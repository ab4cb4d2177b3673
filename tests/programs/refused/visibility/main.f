// Names that are private or ambiguous, and fields that are read-only here.
import left
import right
struct Mine { theirs: Record }
fn private_constant() { HIDDEN } //~ E2200
fn private_foreign() { getpid() } //~ E2200
fn two_constants() { BOTH } //~ E2203
fn two_types(value: Both) {} //~ E2203
fn two_variants() { let value = Shared } //~ E2203
fn two_functions() { both() } //~ E2011
fn element(record: Record) { record.cells[0] = 1 } //~ E2201
fn tuple_inside(record: Record) { record.pair.0 += 1 } //~ E2201
fn inside_mine(mine: Mine) { mine.theirs.pair = (1, 2) } //~ E2201
fn plain_call_needs_import() { worth(coupon()) } //~ E2004
fn main() {}
