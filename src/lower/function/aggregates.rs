//! Builds structs, arrays, variants and slices in memory.

use smallvec::SmallVec;

use super::{Destination, Lowerer, Operand};
use crate::lower::constants::Image;
use crate::lower::declarations::add_read_only_data;
use crate::lower::representation::{element_of, fields_of, length_of, tag_scalar, variants_of};
use crate::mir::{Place, Scalar, Value};
use crate::sema::body::{Node, NodeId, NodeKind};
use crate::sema::types::{TypeId, TypeKind};

/// From this many elements on, an array of numbers is copied from static data, not stored singly.
const TABLE_LENGTH: usize = 6;

/// The nodes that a literal is made of, in the order of evaluation, each with its offset.
type Members = SmallVec<[(NodeId, u64); 8]>;

/// How a node, or what is left of it, is stored once it has been evaluated.
enum Write {
    Whole(Operand),
    /// As every element of an array.
    Each(Operand),
    /// It reads nothing, so it has not been evaluated yet.
    Literal,
    Tag,
}

type Writes = SmallVec<[(NodeId, Place, Write); 8]>;

impl Lowerer<'_, '_> {
    /// Builds an aggregate in fresh storage. The node is none of the control flow's.
    pub fn build(&mut self, id: NodeId, to: Place) {
        if self.write_in_one_step(id, to) {
            return;
        }
        match (self.members(id), self.body[id].kind) {
            (Some(members), _) => {
                for (member, offset) in members {
                    self.evaluate(member, Destination::Fresh(to.field(offset)));
                }
                self.store_tag(id, to);
            }
            (None, NodeKind::Repeat(element)) => {
                self.evaluate(element, Destination::Fresh(to));
                self.repeat_first(self.body[id].ty, to);
            }
            (None, NodeKind::Call(..) | NodeKind::CallValue(..)) => _ = self.call(id, Some(to)),
            (None, kind) => unreachable!("{kind:?} is no aggregate"),
        }
    }

    /// Stores a node's value in a place that the node may read, as in `p = P { x = p.y, y = p.x }`.
    pub fn overwrite(&mut self, to: Place, id: NodeId) {
        let ty = self.body[id].ty;
        if self.size(ty) == 0 {
            return self.evaluate(id, Destination::Discard);
        }
        if self.is_scalar(ty) {
            let value = self.scalar(id);
            return self.code.store(to, value);
        }
        if self.write_in_one_step(id, to) {
            return;
        }
        let mut writes = Writes::new();
        self.plan(id, to, &mut writes);
        for (id, to, write) in writes {
            self.perform(id, to, write);
        }
    }

    /// Evaluates all that a node is made of, and lists the stores that put it in a place. So a
    /// literal needs no second copy of itself, which for a large one would not fit on the stack.
    fn plan(&mut self, id: NodeId, to: Place, writes: &mut Writes) {
        let write = match self.body[id].kind {
            NodeKind::Zero if !self.is_scalar(self.body[id].ty) => Write::Literal,
            NodeKind::Repeat(element) if matches!(self.body[element].kind, NodeKind::Zero) => {
                Write::Literal
            }
            NodeKind::Repeat(element) if self.size(self.body[id].ty) > 0 => {
                Write::Each(self.private_value(element))
            }
            NodeKind::Array(elements) if elements.len() >= TABLE_LENGTH => {
                Write::Whole(self.private_value(id))
            }
            NodeKind::Struct(_) | NodeKind::Variant { .. } | NodeKind::Array(_)
                if !self.is_scalar(self.body[id].ty) =>
            {
                for (member, offset) in self.members(id).unwrap_or_default() {
                    self.descend(|this| this.plan(member, to.field(offset), writes));
                }
                Write::Tag
            }
            _ => Write::Whole(self.private_value(id)),
        };
        writes.push((id, to, write));
    }

    /// Evaluates a node to where no write of the program's can change it.
    fn private_value(&mut self, id: NodeId) -> Operand {
        match self.operand(id) {
            operand if self.is_selection(id) => self.snapshot(operand, self.body[id].ty),
            operand => operand,
        }
    }

    fn perform(&mut self, id: NodeId, to: Place, write: Write) {
        let ty = self.body[id].ty;
        match write {
            Write::Whole(operand) => self.write(to, operand, ty),
            Write::Each(Operand::Scalar(value)) => self.repeat_scalar(value, ty, to),
            Write::Each(element) => {
                self.write(to, element, element_of(self.types, ty));
                self.repeat_first(ty, to);
            }
            Write::Literal => self.build(id, to),
            Write::Tag => self.store_tag(id, to),
        }
    }

    /// Writes an aggregate that reads all that it needs before its first store, and so needs no
    /// fresh storage. For any other it does nothing, and gives `false`.
    fn write_in_one_step(&mut self, id: NodeId, to: Place) -> bool {
        let Node { kind, ty, .. } = self.body[id];
        match kind {
            // Nothing can read the payload of a null, and leaving it alone frees the optimiser.
            NodeKind::Zero if matches!(self.types.kind(ty), TypeKind::Optional(_)) => {
                self.code.zero(to, Scalar::Bool.into());
            }
            NodeKind::Zero => self.zero(to, ty),
            NodeKind::Text(_)
            | NodeKind::ArrayAsSlice(_)
            | NodeKind::Subslice { .. }
            | NodeKind::Retype(_) => {
                let view = self.view(id);
                self.store_view(to, view);
            }
            NodeKind::Repeat(element) if length_of(self.types, ty) == Some(0) => {
                self.evaluate(element, Destination::Discard);
            }
            NodeKind::Repeat(element) if matches!(self.body[element].kind, NodeKind::Zero) => {
                self.zero(to, ty);
            }
            NodeKind::Repeat(element) if self.is_scalar(self.body[element].ty) => {
                let value = self.scalar(element);
                self.repeat_scalar(value, ty, to);
            }
            NodeKind::Array(elements) => return self.copy_table(&self.body[elements], ty, to),
            _ if self.is_selection(id) => {
                let from = self.operand(id);
                self.write(to, from, ty);
            }
            _ => return false,
        }
        true
    }

    pub fn zero(&mut self, to: Place, ty: TypeId) {
        let ty = self.ty(ty);
        self.code.zero(to, ty);
    }

    fn members(&self, id: NodeId) -> Option<Members> {
        let Node { kind, ty, .. } = self.body[id];
        match kind {
            NodeKind::Struct(initializers) => {
                let fields = fields_of(self.types, ty);
                let members = self.body[initializers].iter();
                Some(members.map(|it| (it.value, fields[it.field as usize].offset)).collect())
            }
            NodeKind::Array(elements) => {
                let stride = self.size(element_of(self.types, ty));
                let members = self.body[elements].iter().zip(0..);
                Some(members.map(|(&element, index)| (element, index * stride)).collect())
            }
            NodeKind::Variant { index, payload } => {
                let fields = &variants_of(self.types, ty).1[index as usize].payload;
                let members = self.body[payload].iter().zip(fields);
                Some(members.map(|(&value, field)| (value, field.offset)).collect())
            }
            _ => None,
        }
    }

    /// Stores the tag of a literal that has one.
    fn store_tag(&mut self, id: NodeId, to: Place) {
        if let NodeKind::Variant { index, .. } = self.body[id].kind {
            let (kind, variants) = variants_of(self.types, self.body[id].ty);
            let tag = self.code.constant(tag_scalar(kind), variants[index as usize].tag);
            self.code.store(to, tag);
        }
    }

    fn repeat_scalar(&mut self, value: Value, array: TypeId, to: Place) {
        let scalar = self.code.scalar(value);
        let has_one_byte = |number: i128| {
            let bytes = &number.to_le_bytes()[..scalar.size() as usize];
            bytes.iter().all(|&byte| byte == bytes[0])
        };
        if scalar.size() == 1 || self.code.as_constant(value).is_some_and(has_one_byte) {
            let byte = self.code.convert(value, Scalar::U8);
            return self.code.fill(to, byte, self.size(array));
        }
        self.code.store(to, value);
        self.repeat_first(array, to);
    }

    fn repeat_first(&mut self, array: TypeId, at: Place) {
        let length = length_of(self.types, array).expect("only an array repeats");
        let element = self.ty(element_of(self.types, array));
        self.code.repeat(at, element, length);
    }

    /// Copies a long array of known numbers from static data. For any other it gives `false`.
    fn copy_table(&mut self, elements: &[NodeId], array: TypeId, to: Place) -> bool {
        let element = element_of(self.types, array);
        if elements.len() < TABLE_LENGTH || !self.is_scalar(element) {
            return false;
        }
        let (mut table, stride) = (Image::default(), self.size(element));
        for (&element, index) in elements.iter().zip(0..) {
            let Some(number) = self.known_number(element) else { return false };
            table.integer(index * stride, stride, number);
        }
        let table = add_read_only_data(self.code.unit, self.types.layout(array), table.0);
        let ty = self.ty(array);
        self.code.copy(to, Place::global(table), ty);
        true
    }
}
