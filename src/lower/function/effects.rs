//! Cheap, cautious answers to what a node can change, which let a copy be left out.

use super::Lowerer;
use crate::lower::representation::length_of;
use crate::sema::body::{NodeId, NodeKind};

/// How many nodes a question may look at, so that asking it at every level stays linear.
const PATIENCE: usize = 12;

impl Lowerer<'_, '_> {
    /// Whether the node is part of a variable or constant that is never written.
    pub fn is_frozen(&self, mut id: NodeId) -> bool {
        for _ in 0..PATIENCE {
            id = match self.body[id].kind {
                NodeKind::Local(local) => {
                    return !self.body[local].is_assigned && !self.body[local].is_borrowed;
                }
                NodeKind::Constant(constant) => return !self.program[constant].is_borrowed,
                NodeKind::Field(base, _) | NodeKind::Unwrap(base) | NodeKind::Payload(base) => base,
                NodeKind::Element { base, .. }
                    if length_of(self.types, self.body[base].ty).is_some() =>
                {
                    base
                }
                _ => break,
            };
        }
        false
    }

    /// Whether evaluating the node might write to memory that the program can already reach.
    pub fn may_write(&self, id: NodeId) -> bool {
        let mut patience = PATIENCE;
        !self.only_reads(id, &mut patience)
    }

    fn only_reads(&self, id: NodeId, patience: &mut usize) -> bool {
        let Some(left) = patience.checked_sub(1) else { return false };
        *patience = left;
        match self.body[id].kind {
            NodeKind::Integer(_)
            | NodeKind::Text(_)
            | NodeKind::Zero
            | NodeKind::Function(_)
            | NodeKind::Local(_)
            | NodeKind::Constant(_)
            | NodeKind::TypeInfo(_)
            | NodeKind::Target => true,
            // The address of anything else may be that of a temporary, which is written again.
            NodeKind::AddressOf(operand) => matches!(self.body[operand].kind, NodeKind::Local(_)),
            NodeKind::Dereference(operand)
            | NodeKind::Field(operand, _)
            | NodeKind::Unwrap(operand)
            | NodeKind::Payload(operand)
            | NodeKind::HasValue(operand)
            | NodeKind::ArrayAsSlice(operand)
            | NodeKind::Cast(operand)
            | NodeKind::Retype(operand)
            | NodeKind::Negate(operand)
            | NodeKind::Not(operand) => self.only_reads(operand, patience),
            NodeKind::Element { base: left, index: right }
            | NodeKind::Arithmetic(_, left, right)
            | NodeKind::Compare(_, left, right) => {
                self.only_reads(left, patience) && self.only_reads(right, patience)
            }
            _ => false,
        }
    }
}
