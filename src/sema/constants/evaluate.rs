//! Computes a checked initializer's value.

use std::sync::Arc;

use super::arithmetic;
use crate::sema::body::{Arithmetic, Body, Comparison, NodeId, NodeKind};
use crate::sema::checker::{Checker, with_stack};
use crate::sema::errors;
use crate::sema::program::{Intrinsic, Static, Value};
use crate::sema::types::{Form, Integer, Shape, TypeId, TypeKind};
use crate::source::{List, Symbol};
use crate::syntax::tree::Ident;

/// If there is no value, the fault has been reported.
pub fn evaluate(checker: &mut Checker, body: &Body) -> Option<Value> {
    let locals = vec![Value::Zero; body.locals.len()];
    Evaluator { checker, body, locals }.value(body.root())
}

/// The bits of a scalar that is not an address.
pub fn integer_of(value: &Value) -> Option<u64> {
    match value {
        Value::Zero => Some(0),
        Value::Integer(bits) => Some(*bits),
        _ => None,
    }
}

fn part_of(value: &Value, position: u64) -> Value {
    match value {
        Value::Aggregate(parts) | Value::Variant(_, parts) => parts[position as usize].clone(),
        Value::Repeat(element) => Value::clone(element),
        _ => Value::Zero,
    }
}

fn view(start: Value, length: u64) -> Value {
    Value::Aggregate([start, Value::Integer(length)].into())
}

struct Evaluator<'a, 'w> {
    checker: &'a mut Checker<'w>,
    body: &'a Body,
    /// The checker's own temporaries.
    locals: Vec<Value>,
}

impl Evaluator<'_, '_> {
    fn fail<T>(&mut self, node: NodeId, reason: &str) -> Option<T> {
        self.checker.report(errors::not_computable(self.body[node].span, reason));
        None
    }

    fn value(&mut self, node: NodeId) -> Option<Value> {
        with_stack(|| self.compute(node))
    }

    fn values(&mut self, nodes: List<NodeId>) -> Option<Arc<[Value]>> {
        self.body[nodes].iter().map(|&node| self.value(node)).collect()
    }

    fn compute(&mut self, node: NodeId) -> Option<Value> {
        let body = self.body;
        let ty = body[node].ty;
        let truth = |value: bool| Some(Value::Integer(value.into()));
        match body[node].kind {
            NodeKind::Integer(bits) => Some(Value::Integer(bits)),
            NodeKind::Text(text) => Some(text_value(&body[text])),
            NodeKind::Zero => Some(Value::Zero),
            NodeKind::Function(instance) => Some(Value::Address(Static::Function(instance), 0)),
            NodeKind::Local(local) => Some(self.locals[local.index()].clone()),
            NodeKind::Constant(id) => self.checker.constant_value(id, body[node].span),
            NodeKind::Field(base, position) => match body[base].kind {
                NodeKind::TypeInfo(described) => self.type_fact(node, described, position),
                _ => Some(part_of(&self.value(base)?, position.into())),
            },
            NodeKind::Element { base, index } => match self.kind_of(base) {
                TypeKind::Array(_, length) => {
                    let array = self.value(base)?;
                    Some(part_of(&array, self.position(index, 0..length)?))
                }
                _ => self.read(node),
            },
            NodeKind::Dereference(_) => self.read(node),
            NodeKind::Unwrap(optional) | NodeKind::Payload(optional) => {
                match self.value(optional)? {
                    Value::Variant(1, payload) => Some(payload[0].clone()),
                    _ => self.fail(node, "this reads the value of null"),
                }
            }
            NodeKind::HasValue(optional) => {
                truth(matches!(self.value(optional)?, Value::Variant(1, _)))
            }
            NodeKind::AddressOf(place) => self.address(place),
            NodeKind::ArrayAsSlice(reference) => {
                let TypeKind::Reference(array) = self.kind_of(reference) else { return None };
                let TypeKind::Array(_, length) = self.checker.types.kind(array) else {
                    return None;
                };
                Some(view(self.value(reference)?, length))
            }
            NodeKind::Subslice { base, start, end } => self.subslice(base, start, end),
            NodeKind::Cast(operand) => self.cast(node, operand),
            NodeKind::Retype(operand) => self.value(operand),
            NodeKind::Struct(initializers) => {
                let mut fields = vec![Value::Zero; initializers.len()];
                for initializer in &body[initializers] {
                    fields[initializer.field as usize] = self.value(initializer.value)?;
                }
                Some(Value::Aggregate(fields.into()))
            }
            NodeKind::Array(elements) => self.values(elements).map(Value::Aggregate),
            NodeKind::Repeat(element) => Some(match self.value(element)? {
                Value::Zero | Value::Integer(0) => Value::Zero,
                element => Value::Repeat(element.into()),
            }),
            NodeKind::Variant { index, payload } => match self.kind_of(node) {
                TypeKind::Nominal(id, _) if self.checker.types.is_naked_enum(ty) => {
                    Some(Value::Integer(self.checker.types[id].members[index as usize].tag as u64))
                }
                _ => Some(Value::Variant(index, self.values(payload)?)),
            },
            NodeKind::Negate(operand) => {
                let operand = self.integer(operand)?;
                self.operate(node, Arithmetic::Subtract, 0, operand)
            }
            NodeKind::Not(operand) => truth(self.integer(operand)? == 0),
            NodeKind::Arithmetic(operation, left, right) => {
                let (left, right) = (self.integer(left)?, self.integer(right)?);
                self.operate(node, operation, left, right)
            }
            NodeKind::Compare(comparison, left, right) => {
                truth(holds(comparison, self.integer(left)?.cmp(&self.integer(right)?)))
            }
            NodeKind::And(left, right) => {
                truth(self.integer(left)? != 0 && self.integer(right)? != 0)
            }
            NodeKind::Or(left, right) => {
                truth(self.integer(left)? != 0 || self.integer(right)? != 0)
            }
            NodeKind::Call(instance, _) => {
                let instance = &self.checker.instances.all[instance.index()];
                let (file, arguments) = (instance.span.file, instance.type_arguments);
                let intrinsic = Intrinsic::named(self.checker.text(instance.name))
                    .filter(|_| self.checker.modules[file].in_library);
                let field = match intrinsic {
                    Some(Intrinsic::SizeOf) => "size",
                    Some(Intrinsic::AlignOf) => "align",
                    _ => return self.fail(node, "this calls a function"),
                };
                self.measure(node, self.checker.types[arguments][0], field)
            }
            NodeKind::CallValue(..) => self.fail(node, "this calls a function"),
            NodeKind::Block { statements, value } => {
                for &statement in &body[statements] {
                    match body[statement].kind {
                        NodeKind::Let(local, first) => {
                            self.locals[local.index()] = self.value(first)?
                        }
                        // An array is a statement where its length is read, which needs no value.
                        NodeKind::Constant(_) => {}
                        _ => drop(self.value(statement)?),
                    }
                }
                value.map_or(Some(Value::Zero), |value| self.value(value))
            }
            NodeKind::If { branches, otherwise } => {
                for branch in &body[branches] {
                    if self.integer(branch.condition)? != 0 {
                        return self.value(branch.body);
                    }
                }
                self.value(otherwise?)
            }
            NodeKind::Diverge(operand) => self.value(operand),
            _ => self.fail(node, "this is only known when the program runs"),
        }
    }

    fn kind_of(&self, node: NodeId) -> TypeKind {
        self.checker.types.kind(self.body[node].ty)
    }

    /// How the bits of a scalar of this type are read.
    fn representation(&self, ty: TypeId) -> Integer {
        match self.checker.types.kind(ty) {
            TypeKind::Integer(integer) => integer,
            TypeKind::Nominal(..) => Integer::I32,
            _ => Integer::U64,
        }
    }

    fn integer(&mut self, node: NodeId) -> Option<i128> {
        match integer_of(&self.value(node)?) {
            Some(bits) => Some(self.representation(self.body[node].ty).wrap(bits.into())),
            None => self.fail(node, "an address is only known when the program runs"),
        }
    }

    fn position(&mut self, index: NodeId, allowed: impl std::ops::RangeBounds<u64>) -> Option<u64> {
        match u64::try_from(self.integer(index)?) {
            Ok(position) if allowed.contains(&position) => Some(position),
            _ => self.fail(index, "this index is out of bounds"),
        }
    }

    fn operate(
        &mut self,
        node: NodeId,
        operation: Arithmetic,
        left: i128,
        right: i128,
    ) -> Option<Value> {
        match arithmetic::typed(operation, self.representation(self.body[node].ty), left, right) {
            Ok(result) => Some(Value::Integer(result as u64)),
            Err(failure) => self.fail(node, failure.text()),
        }
    }

    fn cast(&mut self, node: NodeId, operand: NodeId) -> Option<Value> {
        let scalar = match self.value(operand)? {
            Value::Variant(1, payload) => payload[0].clone(),
            Value::Variant(..) => Value::Zero,
            scalar => scalar,
        };
        let target = self.representation(self.body[node].ty);
        let scalar = match integer_of(&scalar) {
            Some(bits) => Value::Integer(target.wrap(bits.into()) as u64),
            None if target.bits() == 64 => scalar,
            None => return self.fail(node, "an address is only known when the program runs"),
        };
        Some(match self.kind_of(node) {
            TypeKind::Optional(_) if scalar == Value::Integer(0) => Value::Zero,
            TypeKind::Optional(_) => Value::Variant(1, [scalar].into()),
            _ => scalar,
        })
    }

    fn shape(&mut self, node: NodeId, ty: TypeId) -> Option<&Shape> {
        self.checker.resolve_held_types(ty);
        if let Err(fault) = self.checker.types.lay_out(ty) {
            let error = self.checker.explain_shape_fault(fault, self.body[node].span)?;
            self.checker.report(error);
            return None;
        }
        Some(self.checker.types.shape(ty))
    }

    fn type_fact(&mut self, node: NodeId, described: TypeId, position: u32) -> Option<Value> {
        let field = self.checker.types[self.checker.core().type_info].members[position as usize];
        let field = self.checker.text(field.name).to_owned();
        self.measure(node, described, &field)
    }

    fn measure(&mut self, node: NodeId, ty: TypeId, field: &str) -> Option<Value> {
        match field {
            "size" => Some(Value::Integer(self.shape(node, ty)?.layout.size)),
            "align" => Some(Value::Integer(self.shape(node, ty)?.layout.align)),
            "name" => Some(text_value(&self.checker.show(ty))),
            _ => self.fail(node, "this is only known when the program runs"),
        }
    }

    fn subslice(
        &mut self,
        base: NodeId,
        start: Option<NodeId>,
        end: Option<NodeId>,
    ) -> Option<Value> {
        let whole = self.value(base)?;
        let length = integer_of(&part_of(&whole, 1))?;
        let end = end.map_or(Some(length), |end| self.position(end, 0..=length))?;
        let start = start.map_or(Some(0), |start| self.position(start, 0..=end))?;
        let element = match self.kind_of(base) {
            TypeKind::Slice(element) => element,
            _ => TypeId::U8,
        };
        let stride = self.shape(base, element)?.layout.size;
        Some(view(moved(part_of(&whole, 0), start.wrapping_mul(stride)), end - start))
    }

    /// The address of a place, or of a new static that holds a value.
    fn address(&mut self, node: NodeId) -> Option<Value> {
        let (ty, span) = (self.body[node].ty, self.body[node].span);
        match self.body[node].kind {
            NodeKind::Constant(id) => {
                self.checker.constants.pointed_to.push(id);
                Some(Value::Address(Static::Constant(id), 0))
            }
            NodeKind::Dereference(reference) => self.value(reference),
            NodeKind::Field(base, position) => {
                let Form::Struct(fields) = &self.shape(base, self.body[base].ty)?.form else {
                    return None;
                };
                let offset = fields[position as usize].offset;
                Some(moved(with_stack(|| self.address(base))?, offset))
            }
            NodeKind::Element { base, index } => {
                let (start, length) = match self.kind_of(base) {
                    TypeKind::Array(_, length) => (with_stack(|| self.address(base))?, length),
                    _ => {
                        let whole = self.value(base)?;
                        (part_of(&whole, 0), integer_of(&part_of(&whole, 1))?)
                    }
                };
                let position = self.position(index, 0..length)?;
                Some(moved(start, position.wrapping_mul(self.shape(node, ty)?.layout.size)))
            }
            NodeKind::Unwrap(optional) => {
                self.value(node)?;
                let shape = self.shape(optional, self.body[optional].ty)?;
                let Form::Enum { variants, .. } = &shape.form else { return None };
                let offset = variants[1].payload[0].offset;
                Some(moved(self.address(optional)?, offset))
            }
            _ => {
                let value = self.value(node)?;
                let id =
                    self.checker.constants.add(Ident { name: Symbol::MISSING, span }, ty, value);
                Some(Value::Address(Static::Constant(id), 0))
            }
        }
    }

    /// Reads a place that is reached through an address, by finding the part that lies there.
    fn read(&mut self, node: NodeId) -> Option<Value> {
        let wanted = self.body[node].ty;
        let unknown = "what this points to is only known when the program runs";
        let (id, mut offset) = match self.address(node)? {
            Value::Address(Static::Constant(id), offset) => (id, offset),
            Value::Address(Static::Text(text), offset) if wanted == TypeId::U8 => {
                let byte =
                    text.as_bytes().get(offset as usize).map(|&it| Value::Integer(it.into()));
                return byte.or_else(|| self.fail(node, unknown));
            }
            _ => return self.fail(node, unknown),
        };
        let mut value = self.checker.constant_value(id, self.body[node].span)?;
        let mut ty = self.checker.constants.statics[id.index()].ty;
        while ty != wanted || offset != 0 {
            self.shape(node, ty)?;
            let types = &self.checker.types;
            let part = match &types.shape(ty).form {
                &Form::Array { element, length } => {
                    let stride = types.layout(element).size.max(1);
                    Some((offset / stride, element, offset % stride)).filter(|it| it.0 < length)
                }
                Form::Struct(fields) => (0..).zip(fields.iter()).find_map(|(position, field)| {
                    let inside = offset.checked_sub(field.offset)?;
                    (inside < types.layout(field.ty).size).then_some((position, field.ty, inside))
                }),
                Form::Scalar | Form::Enum { .. } => None,
            };
            let Some((position, part, inside)) = part else { return self.fail(node, unknown) };
            (value, ty, offset) = (part_of(&value, position), part, inside);
        }
        Some(value)
    }
}

fn text_value(text: &str) -> Value {
    view(Value::Address(Static::Text(text.into()), 0), text.len() as u64)
}

fn moved(address: Value, bytes: u64) -> Value {
    match address {
        Value::Address(base, offset) => Value::Address(base, offset.wrapping_add(bytes)),
        other => Value::Integer(integer_of(&other).unwrap_or(0).wrapping_add(bytes)),
    }
}

fn holds(comparison: Comparison, order: std::cmp::Ordering) -> bool {
    match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterEqual => order.is_ge(),
    }
}
