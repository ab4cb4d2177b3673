//! Moves the checks on a loop's counters out of the loop, so that it can be vectorized.
//!
//! An index such as `row * n + i` is in bounds on every pass if it is on the first and the last,
//! and does not wrap in between. That is tested once, before the loop. If the test fails, a copy
//! with all the checks runs, and panics on the same pass and after the same effects as ever.
//!
//! ```text
//! for i in 0..n {                   if at < a.len and at + n - 1 < a.len and (no wrap) {
//!     a[at + i] += 1                    for i in 0..n { (a.ptr + at + i).* += 1 }
//! }                                 } else {
//!                                       for i in 0..n { a[at + i] += 1 }
//!                                   }
//! ```
//!
//! It works on LLVM's IR after inlining, so it sees through accessors, `List` and iterators. A
//! *check* is any branch out of the loop to code that cannot return.

use inkwell::context::ContextRef;
use inkwell::llvm_sys::LLVMOpcode::{LLVMCall, LLVMUnreachable};
use inkwell::module::Module;

use super::ir::Value;
use super::lines::Lines;
use super::loops::{self, Loop};
use super::writer::{Writer, set_condition};

/// A loop of more instructions than this is not worth having twice.
const MAX_INSTRUCTIONS: usize = 400;
/// How many jumps may lie between a check and its panic.
const MAX_JUMPS_TO_PANIC: usize = 4;

/// A branch that may leave the loop.
struct Exit<'m> {
    branch: Value<'m>,
    condition: Value<'m>,
    /// The outcome of the condition on which the loop goes on.
    stays_on: bool,
    is_check: bool,
}

/// The module must be in the form that [`loops`] describes.
pub fn hoist(module: &Module) {
    for body in module.get_functions().flat_map(loops::innermost).filter(is_tight) {
        hoist_from(module.get_context(), &body);
    }
}

/// Beside a call, a check costs next to nothing.
fn is_tight(body: &Loop) -> bool {
    let is_call = |it: Value| it.is(LLVMCall) && it.intrinsic().is_none();
    body.instructions().count() <= MAX_INSTRUCTIONS && !body.instructions().any(is_call)
}

/// What this writes before it gives up is never used, and the next pass deletes it.
fn hoist_from<'m>(context: ContextRef<'m>, body: &Loop<'m>) -> Option<()> {
    let end = exit_from(body, body.latch).filter(|exit| !exit.is_check)?;
    let writer = &Writer::before(context, body.preheader.terminator());
    let lines = Lines { of: body, writer };
    let goes_on = lines.test(end.condition, end.stays_on)?;
    let last = lines.first_failure(&goes_on)?;
    let mut conditions = lines.fails_on(&goes_on, last);

    // Under `if i > 0`, `a[i - 1]` would fail the test, and keep every other check in place.
    let is_steered = body.blocks.iter().any(|&block| steers_by_counter(&lines, block));
    let mut hoisted = Vec::new();
    for &block in body.blocks.iter().filter(|&&block| !(is_steered && body.can_skip(block))) {
        if let Some(check) = exit_from(body, block).filter(|exit| exit.is_check)
            && let Some(test) = lines.test(check.condition, check.stays_on)
            && let Some(proof) = lines.holds_up_to(&test, last)
        {
            conditions.extend(proof);
            hoisted.push(check);
        }
    }
    hoisted.first()?;

    // A condition is poison only if the loop would branch on poison, and then either way is right.
    body.guard(context, lines.all(conditions));
    for check in hoisted {
        set_condition(check.branch, writer.constant(1, check.stays_on.into()));
    }
    Some(())
}

fn exit_from<'m>(body: &Loop<'m>, block: Value<'m>) -> Option<Exit<'m>> {
    let branch = block.terminator();
    let (condition, targets) = branch.choice()?;
    let leaving = targets.iter().position(|target| !body.blocks.contains(target))?;
    Some(Exit { branch, condition, stays_on: leaving == 1, is_check: panics(targets[leaving]) })
}

fn panics(block: Value) -> bool {
    let onwards = |block: &Value| block.successors().count() == 1;
    let path =
        std::iter::successors(Some(block), |it| it.successors().next().filter(|_| onwards(it)));
    path.take(MAX_JUMPS_TO_PANIC).any(|block| block.terminator().is(LLVMUnreachable))
}

/// Whether the block chooses between two ways through the loop by the number of the pass.
fn steers_by_counter<'m>(lines: &Lines<'_, 'm>, block: Value<'m>) -> bool {
    let choice = block.terminator().choice().filter(|_| exit_from(lines.of, block).is_none());
    choice.is_some_and(|(condition, _)| mentions_counter(lines, condition, 0))
}

fn mentions_counter<'m>(lines: &Lines<'_, 'm>, condition: Value<'m>, depth: usize) -> bool {
    const MAX_DEPTH: usize = 3;
    if condition.predicate().is_some() {
        return lines.test(condition, true).is_some();
    }
    let mut parts = condition.operands().filter(|part| part.bits() == Some(1));
    depth < MAX_DEPTH && parts.any(|part| mentions_counter(lines, part, depth + 1))
}
