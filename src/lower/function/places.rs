//! Finds the memory that a node names: variables, fields, checked elements and payloads.

use super::{Destination, Lowerer, NULL_VALUE, OUT_OF_BOUNDS, Operand};
use crate::lower::declarations::add_literal;
use crate::lower::representation::{
    LENGTH_OFFSET, element_of, fields_of, length_of, tag_scalar, variants_of,
};
use crate::mir::{Arithmetic, Comparison, Place, Scalar, Value};
use crate::sema::body::{Node, NodeId, NodeKind};
use crate::sema::types::{Tag, TypeId};

/// A slice or a `String`, in registers.
#[derive(Clone, Copy)]
pub struct View {
    pub pointer: Value,
    pub length: Value,
}

/// How long the temporary lives that a value is put in when its place is wanted.
#[derive(Clone, Copy)]
enum Lifetime {
    Brief,
    /// The program gets its address, and may keep that until the expression runs again.
    Borrowed,
}

impl Lowerer<'_, '_> {
    /// Whether the node names memory, or selects from another node's.
    pub fn is_selection(&self, id: NodeId) -> bool {
        matches!(
            self.body[id].kind,
            NodeKind::Local(_)
                | NodeKind::Constant(_)
                | NodeKind::TypeInfo(_)
                | NodeKind::Target
                | NodeKind::Dereference(_)
                | NodeKind::Field(..)
                | NodeKind::Element { .. }
                | NodeKind::Unwrap(_)
                | NodeKind::Payload(_)
        )
    }

    /// The memory that a node names, or else a temporary that holds its value.
    pub fn place(&mut self, id: NodeId) -> Place {
        self.locate(id, Lifetime::Brief)
    }

    pub fn address_of(&mut self, id: NodeId) -> Value {
        let place = match self.body[id].kind {
            // A `String`'s element is a value, not a place.
            NodeKind::Element { base, .. } if self.body[base].ty == TypeId::STRING => {
                self.hold(id, Lifetime::Borrowed)
            }
            _ => self.locate(id, Lifetime::Borrowed),
        };
        self.code.address(place)
    }

    fn locate(&mut self, id: NodeId, lifetime: Lifetime) -> Place {
        let Node { kind, site, .. } = self.body[id];
        self.descend(|this| match kind {
            NodeKind::Local(local) => this.storage(local),
            NodeKind::Constant(constant) => {
                Place::global(this.declarations.constant(this.code.unit, constant))
            }
            NodeKind::TypeInfo(ty) => {
                Place::global(this.declarations.type_info(this.code.unit, ty))
            }
            NodeKind::Target => *this.targets.last().expect("a target is inside an assignment"),
            NodeKind::Dereference(pointer) => Place::at(this.scalar(pointer)),
            NodeKind::Field(base, field) => {
                let offset = fields_of(this.types, this.body[base].ty)[field as usize].offset;
                this.locate(base, lifetime).field(offset)
            }
            NodeKind::Element { base, index } => this.element(base, index, site, lifetime),
            NodeKind::Unwrap(optional) | NodeKind::Payload(optional) => {
                let (place, ty) = (this.locate(optional, lifetime), this.body[optional].ty);
                if matches!(kind, NodeKind::Unwrap(_)) {
                    this.check_has_value(Operand::Memory(place), ty, site);
                }
                place.field(this.payload_offset(ty))
            }
            _ => this.hold(id, lifetime),
        })
    }

    fn hold(&mut self, id: NodeId, lifetime: Lifetime) -> Place {
        let temporary = self.temporary(self.body[id].ty);
        match lifetime {
            Lifetime::Borrowed if self.may_run_again() => self.overwrite(temporary, id),
            Lifetime::Borrowed | Lifetime::Brief => {
                self.evaluate(id, Destination::Fresh(temporary));
            }
        }
        temporary
    }

    fn element(&mut self, base: NodeId, index: NodeId, site: u32, lifetime: Lifetime) -> Place {
        let ty = self.body[base].ty;
        let (elements, length) = match length_of(self.types, ty) {
            Some(length) => (self.locate(base, lifetime), self.code.constant(Scalar::U64, length)),
            None => {
                let view = self.view(base);
                (Place::at(view.pointer), view.length)
            }
        };
        let index = self.index(index);
        self.check_order(index, Comparison::Less, length, site);
        let stride = self.size(element_of(self.types, ty));
        match (self.code.as_constant(index), self.code.as_constant(length)) {
            (Some(index), Some(length)) if index < length => elements.field(index as u64 * stride),
            _ => self.code.element(elements, index, stride),
        }
    }

    /// A negative index becomes one that is past any length, so one comparison checks both ends.
    fn index(&mut self, id: NodeId) -> Value {
        let index = self.scalar(id);
        self.code.convert(index, Scalar::U64)
    }

    fn check_order(&mut self, low: Value, comparison: Comparison, high: Value, site: u32) {
        self.move_to(site);
        let holds = self.code.compare(comparison, low, high);
        self.code.check(holds, OUT_OF_BOUNDS);
    }

    /// Evaluates a slice or a `String`, with no temporary if it is made here.
    pub fn view(&mut self, id: NodeId) -> View {
        let Node { kind, site, .. } = self.body[id];
        self.descend(|this| match kind {
            NodeKind::Text(text) => {
                let text = &this.body[text];
                let bytes = add_literal(this.code.unit, text);
                let pointer = this.code.address(Place::global(bytes));
                View { pointer, length: this.code.constant(Scalar::U64, text.len() as u64) }
            }
            NodeKind::ArrayAsSlice(reference) => {
                let array = element_of(this.types, this.body[reference].ty);
                let length = length_of(this.types, array).expect("the operand points to an array");
                let pointer = this.scalar(reference);
                View { pointer, length: this.code.constant(Scalar::U64, length) }
            }
            NodeKind::Subslice { base, start, end } => this.subslice(base, start, end, site),
            NodeKind::Retype(operand) => this.view(operand),
            _ => {
                let place = this.place(id);
                this.load_view(place)
            }
        })
    }

    pub fn load_view(&mut self, from: Place) -> View {
        let pointer = self.code.load(Scalar::Pointer, from);
        View { pointer, length: self.code.load(Scalar::U64, from.field(LENGTH_OFFSET)) }
    }

    pub fn store_view(&mut self, to: Place, view: View) {
        self.code.store(to, view.pointer);
        self.code.store(to.field(LENGTH_OFFSET), view.length);
    }

    fn subslice(
        &mut self,
        base: NodeId,
        start: Option<NodeId>,
        end: Option<NodeId>,
        site: u32,
    ) -> View {
        let whole = self.view(base);
        let (start, end) = (start.map(|it| self.index(it)), end.map(|it| self.index(it)));
        if let Some(end) = end {
            self.check_order(end, Comparison::LessOrEqual, whole.length, site);
        }
        let end = end.unwrap_or(whole.length);
        let Some(start) = start.filter(|&start| self.code.as_constant(start) != Some(0)) else {
            return View { length: end, ..whole };
        };
        self.check_order(start, Comparison::LessOrEqual, end, site);
        let stride = self.size(element_of(self.types, self.body[base].ty));
        let first = self.code.element(Place::at(whole.pointer), start, stride);
        let pointer = self.code.address(first);
        View { pointer, length: self.code.exact(Arithmetic::Subtract, end, start) }
    }

    /// What tells an enum's variants apart: an `I32`, or an optional's `Bool`.
    pub fn tag(&mut self, operand: Operand, ty: TypeId) -> Value {
        let (kind, _) = variants_of(self.types, ty);
        let stored = self.read(operand, tag_scalar(kind));
        if kind != Tag::NullPointer {
            return stored;
        }
        let null = self.code.constant(Scalar::Pointer, 0);
        self.code.compare(Comparison::NotEqual, stored, null)
    }

    pub fn check_has_value(&mut self, optional: Operand, ty: TypeId, site: u32) {
        self.move_to(site);
        let has_value = self.tag(optional, ty);
        self.code.check(has_value, NULL_VALUE);
    }

    /// Where an optional keeps its value.
    pub fn payload_offset(&self, optional: TypeId) -> u64 {
        variants_of(self.types, optional).1[1].payload[0].offset
    }
}

impl Operand {
    /// A payload, at its offset. An optional in a register is its own payload.
    pub fn payload(self, offset: u64) -> Operand {
        match self {
            Operand::Scalar(_) => self,
            Operand::Memory(place) => Operand::Memory(place.field(offset)),
        }
    }
}
