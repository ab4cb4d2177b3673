//! Sends each kind of node to the code that lowers it.

use super::{Destination, INVALID_ENUM, Lowerer, Operand};
use crate::lower::representation::{element_of, variants_of};
use crate::lower::type_info;
use crate::mir::{Arithmetic, Place, Scalar, Type, UnaryOp, Value};
use crate::sema::body::{Node, NodeId, NodeKind};
use crate::sema::program;
use crate::sema::types::TypeId;

impl Lowerer<'_, '_> {
    /// Evaluates any node.
    pub fn evaluate(&mut self, id: NodeId, to: Destination) {
        let node = self.body[id];
        self.descend(|this| match node.kind {
            NodeKind::Block { statements, value } => this.block(id, statements, value, to),
            NodeKind::If { branches, otherwise } => this.conditional(branches, otherwise, to),
            NodeKind::Match { subject, arms } => this.match_arms(node.site, subject, arms, to),
            NodeKind::Loop(body) => this.endless_loop(body),
            NodeKind::ForRange { local, range, body } => this.range_loop(id, local, range, body),
            NodeKind::ForEach { local, sequence, body } => {
                this.sequence_loop(id, local, sequence, body);
            }
            NodeKind::ForNext { local, next, body } => this.iterator_loop(id, local, next, body),
            NodeKind::Let(local, value) => this.initialize(local, value),
            NodeKind::Assign { target, value } => this.assign(target, value),
            NodeKind::Defer(body) => this.defer(body),
            NodeKind::Return(value) => this.return_value(value),
            NodeKind::Break => this.break_loop(),
            NodeKind::Continue => this.continue_loop(),
            NodeKind::Diverge(operand) => this.diverge(operand),
            _ => this.deliver(id, to),
        });
    }

    /// Evaluates a node that computes its value itself, rather than passing on a child's.
    fn deliver(&mut self, id: NodeId, to: Destination) {
        let ty = self.body[id].ty;
        match (to, self.is_scalar(ty)) {
            _ if self.size(ty) == 0 => self.discard(id),
            (Destination::Discard, _) => self.discard(id),
            (Destination::Fresh(place), true) => {
                let value = self.scalar(id);
                self.code.store(place, value);
            }
            (Destination::Fresh(place), false) => self.build(id, place),
            (Destination::Return, true) => {
                let value = self.scalar(id);
                self.leave_function(Some(value));
            }
            (Destination::Return, false) => {
                self.build(id, self.code.result());
                self.leave_function(None);
            }
        }
    }

    fn discard(&mut self, id: NodeId) {
        let Node { kind, ty, .. } = self.body[id];
        match kind {
            NodeKind::Integer(_) | NodeKind::Text(_) | NodeKind::Zero | NodeKind::Local(_) => {}
            NodeKind::Call(..) | NodeKind::CallValue(..) if self.size(ty) == 0 => {
                self.call(id, None);
            }
            _ if self.is_selection(id) => _ = self.place(id),
            _ if self.is_scalar(ty) => _ = self.scalar(id),
            _ => {
                let temporary = self.temporary(ty);
                self.build(id, temporary);
            }
        }
    }

    /// An operand of type `never` finishes only if it was made by zeroing. It is like an enum with
    /// no variants, so that panics as one does.
    fn diverge(&mut self, operand: NodeId) {
        self.evaluate(operand, Destination::Discard);
        self.code.fail(INVALID_ENUM);
    }

    /// Evaluates a node whose type fits in a register.
    pub fn scalar(&mut self, id: NodeId) -> Value {
        match self.known_number(id) {
            Some(number) => self.code.constant(self.scalar_type(self.body[id].ty), number),
            None => self.descend(|this| this.compute_scalar(id)),
        }
    }

    fn compute_scalar(&mut self, id: NodeId) -> Value {
        let Node { kind, ty, site, .. } = self.body[id];
        match kind {
            NodeKind::Function(instance) => {
                let function = self.declarations.function_value(self.code.unit, instance);
                self.code.function_address(function)
            }
            NodeKind::Unwrap(optional) if self.is_scalar(self.body[optional].ty) => {
                let pointer = self.scalar(optional);
                self.check_has_value(Operand::Scalar(pointer), self.body[optional].ty, site);
                pointer
            }
            NodeKind::Payload(optional) if self.is_scalar(self.body[optional].ty) => {
                self.scalar(optional)
            }
            NodeKind::HasValue(optional) => {
                let operand = self.operand(optional);
                self.tag(operand, self.body[optional].ty)
            }
            NodeKind::AddressOf(operand) => self.address_of(operand),
            NodeKind::Cast(operand) => {
                let value = self.scalar(operand);
                self.code.convert(value, self.scalar_type(ty))
            }
            // An optional reference is its payload.
            NodeKind::Variant { payload, .. } => self.scalar(self.body[payload][0]),
            NodeKind::Negate(operand) => {
                let value = self.scalar(operand);
                self.negate(value, site)
            }
            NodeKind::Not(operand) => {
                let value = self.scalar(operand);
                self.code.unary(UnaryOp::Not, value)
            }
            NodeKind::Arithmetic(operator, left, right) => {
                let (left, right) = (self.scalar(left), self.scalar(right));
                self.arithmetic(operator, left, right, site)
            }
            NodeKind::Compare(comparison, left, right) => {
                let (left, right) = (self.scalar(left), self.scalar(right));
                self.compare(comparison, left, right)
            }
            NodeKind::And(left, right) => self.short_circuit(left, false, right),
            NodeKind::Or(left, right) => self.short_circuit(left, true, right),
            NodeKind::Offset { pointer, count, backwards } => {
                self.offset(pointer, count, backwards)
            }
            NodeKind::Call(..) | NodeKind::CallValue(..) => {
                self.call(id, None).expect("a call of scalar type gives a scalar")
            }
            NodeKind::Block { statements, value: Some(value) } if !self.has_defer(statements) => {
                self.scalar_block(id, statements, value)
            }
            _ => {
                let place = self.place(id);
                self.code.load(self.scalar_type(ty), place)
            }
        }
    }

    /// The bits of a scalar node that is known now, and has no effect.
    pub fn known_number(&self, id: NodeId) -> Option<u64> {
        let Node { kind, ty, .. } = self.body[id];
        match kind {
            NodeKind::Integer(number) => Some(number),
            NodeKind::Zero => Some(0),
            NodeKind::Variant { index, payload } if payload.is_empty() => {
                Some(variants_of(self.types, ty).1[index as usize].tag as u64)
            }
            NodeKind::Constant(constant) if !self.program[constant].is_borrowed => {
                match self.program[constant].value {
                    program::Value::Zero => Some(0),
                    program::Value::Integer(number) => Some(number),
                    _ => None,
                }
            }
            NodeKind::Field(base, field) => {
                type_info::number_in(self.types, self.described_type(base)?, field as usize)
            }
            _ => None,
        }
    }

    fn offset(&mut self, pointer: NodeId, count: NodeId, backwards: bool) -> Value {
        let stride = self.size(element_of(self.types, self.body[pointer].ty));
        let (pointer, count) = (self.scalar(pointer), self.scalar(count));
        let mut count = self.code.convert(count, Scalar::I64);
        if backwards {
            let zero = self.code.constant(Scalar::I64, 0);
            count = self.code.wrapping(Arithmetic::Subtract, zero, count);
        }
        self.code.offset(pointer, count, stride)
    }

    /// Evaluates a node to be read at once: an aggregate that is a place is not copied.
    pub fn operand(&mut self, id: NodeId) -> Operand {
        if self.is_scalar(self.body[id].ty) {
            Operand::Scalar(self.scalar(id))
        } else {
            Operand::Memory(self.place(id))
        }
    }

    /// The scalar that an operand is, or that it starts with.
    pub fn read(&mut self, operand: Operand, scalar: Scalar) -> Value {
        match operand {
            Operand::Scalar(value) => value,
            Operand::Memory(place) => self.code.load(scalar, place),
        }
    }

    pub fn write(&mut self, to: Place, operand: Operand, ty: TypeId) {
        match operand {
            Operand::Scalar(value) => self.code.store(to, value),
            Operand::Memory(from) => {
                let ty = self.ty(ty);
                self.code.copy(to, from, ty);
            }
        }
    }

    /// The same value, where no write of the program's can change it.
    pub fn snapshot(&mut self, operand: Operand, ty: TypeId) -> Operand {
        if let Type::Scalar(scalar) = self.ty(ty) {
            return Operand::Scalar(self.read(operand, scalar));
        }
        let copy = self.temporary(ty);
        self.write(copy, operand, ty);
        Operand::Memory(copy)
    }
}
