//! Finds a function's innermost loops, and copies one.
//!
//! The function must be in the form that LLVM's `loop-simplify` and `lcssa` leave: a loop has one
//! way in and one way back, and what it computes is used outside only by the `phi`s of its exits.

use indexmap::IndexSet;
use inkwell::context::ContextRef;
use inkwell::llvm_sys::LLVMOpcode::LLVMPHI;
use inkwell::values::FunctionValue;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::ir::Value;
use super::writer::{Writer, add_incoming, erase, leave_loop_alone, set_operand};

/// A loop of more blocks than this is passed over.
const MAX_BLOCKS: usize = 96;

pub struct Loop<'m> {
    /// Outside the loop. It does nothing at its end but jump to the header.
    pub preheader: Value<'m>,
    pub header: Value<'m>,
    /// The block that jumps back to the header.
    pub latch: Value<'m>,
    pub blocks: IndexSet<Value<'m>, FxBuildHasher>,
}

pub fn innermost(function: FunctionValue) -> Vec<Loop> {
    let edges = back_edges(function);
    let headers: FxHashSet<_> = edges.iter().map(|&(_, header)| header).collect();
    let loops = edges.into_iter().filter_map(|(latch, header)| Loop::around(latch, header));
    loops.filter(|it| !it.blocks.iter().skip(1).any(|block| headers.contains(block))).collect()
}

/// The jumps to a block that a depth-first walk has entered and not yet left.
fn back_edges(function: FunctionValue) -> Vec<(Value, Value)> {
    let (mut edges, mut is_open) = (Vec::new(), FxHashMap::default());
    let mut stack = Vec::new();
    if let Some(entry) = Value::blocks(function).next() {
        is_open.insert(entry, true);
        stack.push((entry, entry.successors()));
    }
    while let Some((block, successors)) = stack.last_mut() {
        let block = *block;
        match successors.next().map(|next| (next, is_open.get(&next))) {
            Some((next, Some(true))) => edges.push((block, next)),
            Some((_, Some(false))) => {}
            Some((next, None)) => {
                is_open.insert(next, true);
                stack.push((next, next.successors()));
            }
            None => {
                is_open.insert(block, false);
                stack.pop();
            }
        }
    }
    edges
}

impl<'m> Loop<'m> {
    fn around(latch: Value<'m>, header: Value<'m>) -> Option<Loop<'m>> {
        let mut blocks = IndexSet::from_iter([header, latch]);
        let mut done = 1;
        while let Some(&block) = blocks.get_index(done) {
            // To reach the function's entry is to have found a second way in.
            block.predecessors().next().filter(|_| blocks.len() <= MAX_BLOCKS)?;
            blocks.extend(block.predecessors());
            done += 1;
        }
        let preheader = header.predecessors().find(|block| !blocks.contains(block))?;
        let is_simple = header.predecessors().count() == 2 && preheader.successors().count() == 1;
        is_simple.then_some(Loop { preheader, header, latch, blocks })
    }

    pub fn instructions(&self) -> impl Iterator<Item = Value<'m>> {
        self.blocks.iter().flat_map(|block| block.contents())
    }

    /// Whether the value is computed before the loop, and so is the same on every pass.
    pub fn is_invariant(&self, value: Value<'m>) -> bool {
        value.block().is_none_or(|block| !self.blocks.contains(&block))
    }

    /// Whether a pass can be completed without running the block.
    pub fn can_skip(&self, skipped: Value<'m>) -> bool {
        let mut reached = FxHashSet::default();
        let mut waiting = vec![self.header];
        while let Some(block) = waiting.pop() {
            if block != skipped && self.blocks.contains(&block) && reached.insert(block) {
                waiting.extend(block.successors());
            }
        }
        reached.contains(&self.latch)
    }

    /// Enters the loop only if the condition holds. Else a copy of it as it is now runs.
    pub fn guard(&self, context: ContextRef<'m>, condition: Value<'m>) {
        let copies = self.copy(context);
        leave_loop_alone(context, copies[&self.latch].terminator());
        let jump = self.preheader.terminator();
        Writer::before(context, jump).branch(condition, self.header, copies[&self.header]);
        // SAFETY: nothing uses a jump.
        unsafe { erase(jump) };
    }

    /// Gives the copy of each block and instruction.
    fn copy(&self, context: ContextRef<'m>) -> FxHashMap<Value<'m>, Value<'m>> {
        let mut copies = FxHashMap::default();
        for &block in &self.blocks {
            let (writer, new_block) = Writer::in_new_block(context, self.header);
            copies.insert(block, new_block);
            let copy =
                |it: Value<'m>| if it.is(LLVMPHI) { writer.phi(it) } else { writer.copy(it) };
            copies.extend(block.contents().map(|it| (it, copy(it))));
        }
        let in_copy = |value| copies.get(&value).copied().unwrap_or(value);
        for original in self.instructions() {
            for (value, from) in original.incoming() {
                add_incoming(in_copy(original), in_copy(value), in_copy(from));
            }
            for (index, operand) in original.operands().enumerate() {
                set_operand(in_copy(original), index, in_copy(operand));
            }
        }
        let targets = self.blocks.iter().flat_map(|block| block.successors());
        let exits: IndexSet<_, FxBuildHasher> =
            targets.filter(|block| !self.blocks.contains(block)).collect();
        for phi in exits.into_iter().flat_map(Value::contents) {
            for (value, from) in phi.incoming().filter(|(_, from)| self.blocks.contains(from)) {
                add_incoming(phi, in_copy(value), in_copy(from));
            }
        }
        copies
    }
}
