//! Ways to visit a body's blocks, and what each statement uses.

use super::{Argument, BlockId, Body, Callee, Operation, Place, StatementKind, Terminator, Value};
use crate::source::List;

/// Something that a statement or terminator uses.
#[derive(Clone, Copy, Debug)]
pub enum Use {
    Value(Value),
    Read(Place),
    Write(Place),
    /// Its address is taken, so anything may happen to it from then on.
    Escape(Place),
}

impl Use {
    /// The value that is used, which for a place is its pointer.
    pub fn value(self) -> Option<Value> {
        match self {
            Use::Value(value) => Some(value),
            Use::Read(place) | Use::Write(place) | Use::Escape(place) => place.pointer(),
        }
    }
}

impl Body {
    /// The blocks that can be reached, each after all that dominate it.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let mut is_seen = vec![false; self.blocks.len()];
        let mut finished = Vec::with_capacity(self.order.len());
        let mut stack = vec![(self.order[0], false)];
        while let Some((block, is_finished)) = stack.pop() {
            if is_finished {
                finished.push(block);
            } else if !std::mem::replace(&mut is_seen[block.index()], true) {
                stack.push((block, true));
                stack.extend(self[block].terminator.successors(self).map(|next| (next, false)));
            }
        }
        finished.reverse();
        finished
    }

    /// Keeps, in [`Body::order`], the first mention of each block that can be reached.
    pub(super) fn drop_unreachable_blocks(&mut self) {
        let mut is_wanted = vec![false; self.blocks.len()];
        for block in self.reverse_postorder() {
            is_wanted[block.index()] = true;
        }
        self.order.retain(|block| std::mem::take(&mut is_wanted[block.index()]));
    }
}

impl Terminator {
    pub fn successors(self, body: &Body) -> impl Iterator<Item = BlockId> + '_ {
        let (cases, others) = match self {
            Terminator::Jump(target) => (List::EMPTY, [Some(target), None]),
            Terminator::Branch { if_true, if_false, .. } => {
                (List::EMPTY, [Some(if_true), Some(if_false)])
            }
            Terminator::Switch { cases, otherwise, .. } => (cases, [Some(otherwise), None]),
            Terminator::Return(_)
            | Terminator::Fail(_)
            | Terminator::Panic { .. }
            | Terminator::Unreachable => (List::EMPTY, [None, None]),
        };
        body[cases].iter().map(|&(_, target)| target).chain(others.into_iter().flatten())
    }

    pub(super) fn operands(self) -> impl Iterator<Item = Value> {
        let operands = match self {
            Terminator::Branch { condition: value, .. } | Terminator::Switch { value, .. } => {
                [Some(value), None]
            }
            Terminator::Return(value) => [value, None],
            Terminator::Panic { message, length } => [Some(message), Some(length)],
            Terminator::Jump(_) | Terminator::Fail(_) | Terminator::Unreachable => [None, None],
        };
        operands.into_iter().flatten()
    }
}

impl StatementKind {
    pub(super) fn defined(&self) -> Option<Value> {
        match *self {
            StatementKind::Define(value, _) => Some(value),
            StatementKind::Call(call) => call.value,
            _ => None,
        }
    }

    pub(super) fn for_each_use(&self, body: &Body, mut visit: impl FnMut(Use)) {
        match *self {
            StatementKind::Define(_, operation) => operation.for_each_use(visit),
            StatementKind::Store { to, value } | StatementKind::Fill { to, byte: value, .. } => {
                visit(Use::Value(value));
                visit(Use::Write(to));
            }
            StatementKind::Copy { to, from, .. } => {
                visit(Use::Read(from));
                visit(Use::Write(to));
            }
            StatementKind::Check { holds, .. } => visit(Use::Value(holds)),
            StatementKind::Call(call) => {
                if let Callee::Indirect(pointer, _) = call.callee {
                    visit(Use::Value(pointer));
                }
                for &argument in &body[call.arguments] {
                    visit(match argument {
                        Argument::Scalar(value) => Use::Value(value),
                        Argument::Owned(place) => Use::Escape(place),
                        Argument::Copied(place) => Use::Read(place),
                    });
                }
                call.destination.into_iter().map(Use::Write).for_each(visit);
            }
            StatementKind::AtomicStore { pointer, value } => {
                visit(Use::Value(pointer));
                visit(Use::Value(value));
            }
            StatementKind::Fence => {}
        }
    }
}

impl Operation {
    fn for_each_use(self, mut visit: impl FnMut(Use)) {
        let mut values = |values: &[Value]| values.iter().for_each(|&it| visit(Use::Value(it)));
        match self {
            Operation::Load(place) => visit(Use::Read(place)),
            Operation::Address(place) => visit(Use::Escape(place)),
            Operation::Element { array, index, .. } => {
                values(&[index]);
                visit(Use::Escape(array));
            }
            Operation::Unary(_, a) | Operation::Convert(a) | Operation::AtomicLoad(a) => {
                values(&[a])
            }
            Operation::Offset { pointer: a, index: b, .. }
            | Operation::Binary(_, a, b)
            | Operation::Wrapping(_, a, b)
            | Operation::Exact(_, a, b)
            | Operation::Checked(_, a, b, _)
            | Operation::Overflows(_, a, b)
            | Operation::Compare(_, a, b)
            | Operation::AtomicUpdate { pointer: a, value: b, .. } => values(&[a, b]),
            Operation::CompareExchange { pointer: a, expected: b, desired: c } => {
                values(&[a, b, c]);
            }
        }
    }
}
