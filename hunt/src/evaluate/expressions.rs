//! Evaluates places, literals, conversions and operators.

use super::integers::{arithmetic, compare};
use super::memory::{Pointer, Value, View};
use super::{Exit, Flow, Machine, panic_at};
use crate::Mode;
use crate::tree::{Arithmetic, Comparison, Node, Op};
use crate::types::{Int, Type};

const OUT_OF_BOUNDS: &str = "index out of bounds";

impl Machine<'_> {
    pub(super) fn value(&mut self, node: &Node) -> Flow {
        self.fuel = self.fuel.checked_sub(1).ok_or(Exit::Undefined)?;
        let operands = &node.operands[..];
        Ok(match &node.op {
            Op::Integer(number) => Value::Integer(*number),
            Op::Bool(truth) => Value::bool(*truth),
            Op::Function(id) => Value::Function(*id),
            Op::Aggregate(positions) => {
                let mut fields = vec![Value::UNIT; positions.len()];
                for (&position, operand) in positions.iter().zip(operands) {
                    fields[position] = self.value(operand)?;
                }
                Value::Aggregate(fields)
            }
            Op::Repeat => {
                let length = self.program.fields(&node.ty).len();
                Value::Aggregate(vec![self.value(&operands[0])?; length])
            }
            Op::Variant(index) => {
                Value::Variant(self.program.variants(&node.ty)[*index].tag, self.values(operands)?)
            }

            Op::Local(_) | Op::Global(_) | Op::Field(_) | Op::Index => self.read(node)?,
            Op::Unwrap | Op::Dereference => self.read(node)?,
            Op::Address | Op::Lend => Value::Reference(self.place(&operands[0])?),
            Op::Offset(elements) => {
                let moved = self.pointer(&operands[0])?.moved(*elements);
                Value::Reference(moved.ok_or(Exit::Undefined)?)
            }
            Op::Slice { has_start, has_end } => self.slice(node, *has_start, *has_end)?,
            Op::Length => Value::Integer(self.view(&operands[0])?.length as i128),

            Op::Convert => self.convert(&operands[0], &node.ty)?,
            Op::Opaque | Op::Late => self.value(&operands[0])?,
            Op::Negate => {
                let operand = self.integer(&operands[0])?;
                self.apply(node, Arithmetic::Subtract, [0, operand], self.mode)?
            }
            Op::Not => Value::bool(!self.truth(&operands[0])?),
            Op::Arithmetic(operator) | Op::Wrapping(operator) => {
                let mode =
                    if matches!(node.op, Op::Wrapping(_)) { Mode::Release } else { self.mode };
                let numbers = [self.integer(&operands[0])?, self.integer(&operands[1])?];
                self.apply(node, *operator, numbers, mode)?
            }
            Op::Compare(comparison) => Value::bool(self.compare(*comparison, operands)?),
            Op::And => Value::bool(self.truth(&operands[0])? && self.truth(&operands[1])?),
            Op::Or => Value::bool(self.truth(&operands[0])? || self.truth(&operands[1])?),
            Op::HasValue => Value::bool(self.value(&operands[0])? != Value::NULL),
            Op::Coalesce => match self.value(&operands[0])?.payload() {
                Some(payload) if operands[0].ty == node.ty => payload.some(),
                Some(payload) => payload,
                None => self.value(&operands[1])?,
            },
            Op::SafeField(index) => self.safe_field(&operands[0], *index)?,
            _ => self.control(node)?,
        })
    }

    pub(super) fn values(&mut self, nodes: &[Node]) -> Flow<Vec<Value>> {
        nodes.iter().map(|node| self.value(node)).collect()
    }

    /// An integer, a bool or a tag.
    pub(super) fn integer(&mut self, node: &Node) -> Flow<i128> {
        match self.value(node)? {
            Value::Integer(number) | Value::Variant(number, _) => Ok(number),
            _ => Err(Exit::Undefined),
        }
    }

    pub(super) fn truth(&mut self, node: &Node) -> Flow<bool> {
        Ok(self.integer(node)? != 0)
    }

    fn pointer(&mut self, node: &Node) -> Flow<Pointer> {
        match self.value(node)? {
            Value::Reference(pointer) => Ok(pointer),
            _ => Err(Exit::Undefined),
        }
    }

    fn int(&self, ty: &Type) -> Flow<Int> {
        match self.concrete(ty) {
            Type::Int(int) => Ok(int),
            _ => Err(Exit::Undefined),
        }
    }

    /// Computes in the type of the node's first operand.
    pub(super) fn apply(
        &self,
        node: &Node,
        operator: Arithmetic,
        [left, right]: [i128; 2],
        mode: Mode,
    ) -> Flow {
        let result = arithmetic(operator, self.int(&node.operands[0].ty)?, left, right, mode);
        result.map(Value::Integer).map_err(|message| panic_at(node, message))
    }

    fn read(&mut self, node: &Node) -> Flow {
        self.place(node).and_then(|pointer| self.load(&pointer))
    }

    /// The node's address: its own if it is a place, or else a temporary's.
    pub(super) fn place(&mut self, node: &Node) -> Flow<Pointer> {
        let operands = &node.operands[..];
        match node.op {
            Op::Local(variable) => {
                let local = self.frame.locals.iter().rfind(|(known, _)| *known == variable);
                local.map(|(_, pointer)| pointer.clone()).ok_or(Exit::Undefined)
            }
            Op::Global(id) => self.globals.get(&id).cloned().ok_or(Exit::Undefined),
            Op::Field(index) => Ok(self.place(&operands[0])?.part(index)),
            Op::Index => {
                let view = self.view(&operands[0])?;
                match usize::try_from(self.integer(&operands[1])?) {
                    Ok(index) if index < view.length => Ok(view.element(index)),
                    _ => Err(panic_at(node, OUT_OF_BOUNDS)),
                }
            }
            Op::Unwrap => {
                let optional = self.place(&operands[0])?;
                let payload = self.load(&optional)?.payload();
                payload.map(|_| optional.part(0)).ok_or(panic_at(node, "null value"))
            }
            Op::Dereference => self.pointer(&operands[0]),
            _ => {
                let value = self.value(node)?;
                let temporary = self.frame.temporaries.entry(node.site);
                let pointer =
                    temporary.or_insert_with(|| self.memory.allocate(Value::UNIT)).clone();
                self.store(&pointer, value)?;
                Ok(pointer)
            }
        }
    }

    /// The elements of an array or a slice.
    pub(super) fn view(&mut self, node: &Node) -> Flow<View> {
        if let Type::Array(_, length) = node.ty {
            return Ok(View { array: self.place(node)?, start: 0, length });
        }
        match self.value(node)? {
            Value::Slice(view) => Ok(view),
            _ => Err(Exit::Undefined),
        }
    }

    fn slice(&mut self, node: &Node, has_start: bool, has_end: bool) -> Flow {
        let view = self.view(&node.operands[0])?;
        let length = view.length as i128;
        let start = if has_start { self.integer(&node.operands[1])? } else { 0 };
        let last = &node.operands[node.operands.len() - 1];
        let end = if has_end { self.integer(last)? } else { length };
        if start < 0 || start > end || end > length {
            return Err(panic_at(node, OUT_OF_BOUNDS));
        }
        let (start, length) = (view.start + start as usize, (end - start) as usize);
        Ok(Value::Slice(View { start, length, ..view }))
    }

    fn convert(&mut self, operand: &Node, to: &Type) -> Flow {
        Ok(match to {
            Type::Optional(_) => self.value(operand)?.some(),
            Type::Slice(_) => Value::Slice(self.view(operand)?),
            Type::Reference(_) => Value::Reference(self.view(operand)?.element(0)),
            Type::Enum(..) => Value::Variant(Int::I32.wrap(self.integer(operand)?), Vec::new()),
            _ => Value::Integer(self.int(to)?.wrap(self.integer(operand)?)),
        })
    }

    fn compare(&mut self, comparison: Comparison, operands: &[Node]) -> Flow<bool> {
        if !Comparison::EQUALITIES.contains(&comparison) {
            return Ok(compare(
                comparison,
                self.integer(&operands[0])?,
                self.integer(&operands[1])?,
            ));
        }
        let values = self.values(operands)?;
        for value in &values {
            // A dangling address may be equal to any other.
            if let Value::Reference(pointer) = value {
                self.load(pointer)?;
            }
        }
        Ok((values[0] == values[1]) == (comparison == Comparison::Equal))
    }

    fn safe_field(&mut self, optional: &Node, index: usize) -> Flow {
        let whole = match self.value(optional)?.payload() {
            None => return Ok(Value::NULL),
            Some(Value::Reference(pointer)) => self.load(&pointer)?,
            Some(whole) => whole,
        };
        let Value::Aggregate(mut fields) = whole else { return Err(Exit::Undefined) };
        let field = fields.swap_remove(index);
        let field_type = &self.program.fields(optional.ty.innermost())[index];
        Ok(if matches!(self.concrete(field_type), Type::Optional(_)) {
            field
        } else {
            field.some()
        })
    }

    /// What a variable with no initializer holds.
    pub(super) fn zero(&self, ty: &Type) -> Value {
        let all = |types: &[Type]| types.iter().map(|ty| self.zero(ty)).collect();
        match ty {
            Type::Tuple(_) | Type::Array(..) | Type::Struct(..) => {
                Value::Aggregate(all(&self.program.fields(ty)))
            }
            Type::Optional(_) | Type::Enum(..) => {
                Value::Variant(0, all(&self.program.variants(ty)[0].payload))
            }
            Type::Slice(_) => Value::Slice(View::default()),
            _ => Value::Integer(0),
        }
    }
}
