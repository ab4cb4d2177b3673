//! Evaluates calls, statements and control flow.

use super::integers::compare;
use super::memory::Value;
use super::{CALL_DEPTH, Exit, Flow, Frame, Machine, panic_at};
use crate::program::{Function, FunctionKind};
use crate::tree::{Comparison, FunctionId, Node, Op, Pattern, Source, Spelling, Variable};
use crate::types::{Bindings, Type};

impl Machine<'_> {
    pub(super) fn control(&mut self, node: &Node) -> Flow {
        let operands = &node.operands[..];
        match &node.op {
            Op::Call(id, Bindings { any, int }, spelling) => {
                let bindings = Bindings { any: self.concrete(any), int: self.concrete(int) };
                let arguments = self.values(operands)?;
                let result = self.call(*id, bindings, arguments)?;
                match spelling {
                    Spelling::Comparison(comparison) => self.derive(*comparison, *id, result),
                    _ => Ok(result),
                }
            }
            Op::CallValue => self.values(operands).and_then(|values| self.call_first(values)),
            Op::Show => {
                let value = self.value(&operands[0])?;
                self.show(&value).map(|()| Value::UNIT)
            }
            Op::Panic => Err(panic_at(node, "on purpose")),

            Op::Block => self.scoped(|machine| machine.block(operands)),
            Op::If => self.branch(node),
            Op::Match(patterns) => self.choose_arm(node, patterns),
            Op::Let(variable, ty, _) => {
                let value = match operands.first() {
                    Some(initializer) => self.value(initializer)?,
                    None => self.zero(&self.concrete(ty)),
                };
                self.declare(*variable, value);
                Ok(Value::UNIT)
            }
            Op::Assign => self.assign(&operands[0], &operands[1]),
            Op::Compound(operator) => {
                let target = self.place(&operands[0])?;
                let Value::Integer(old) = self.load(&target)? else { return Err(Exit::Undefined) };
                let numbers = [old, self.integer(&operands[1])?];
                self.store(&target, self.apply(node, *operator, numbers, self.mode)?)
            }
            Op::For(variable, source) => self.iterate(*variable, *source, operands),
            Op::Loop => self.repeat(None, &operands[0], |_| Ok(Some(Value::UNIT))),
            Op::Break => Err(Exit::Break),
            Op::Continue => Err(Exit::Continue),
            Op::Return => Err(Exit::Return(self.values(operands)?.pop().unwrap_or(Value::UNIT))),
            _ => Err(Exit::Undefined),
        }
    }

    pub(super) fn call(
        &mut self,
        id: FunctionId,
        bindings: Bindings,
        arguments: Vec<Value>,
    ) -> Flow {
        let function = &self.program.functions[id];
        if function.kind == FunctionKind::Relay {
            return self.relay(function, arguments);
        }
        if self.frame.depth == CALL_DEPTH {
            return Err(Exit::Undefined);
        }
        let callee = Frame::new(Some(id), bindings, self.frame.depth + 1);
        let caller = std::mem::replace(&mut self.frame, callee);
        let result = self.scoped(|machine| {
            for ((variable, _), argument) in function.parameters.iter().zip(arguments) {
                machine.declare(*variable, argument);
            }
            machine.value(&function.body)
        });
        for temporary in std::mem::replace(&mut self.frame, caller).temporaries.values() {
            self.memory.release(temporary);
        }
        match result {
            Err(Exit::Return(value)) => Ok(value),
            Err(Exit::Break | Exit::Continue) => Err(Exit::Undefined),
            other => other,
        }
    }

    /// Calls the first value with the others.
    fn call_first(&mut self, mut values: Vec<Value>) -> Flow {
        let Value::Function(id) = values.remove(0) else { return Err(Exit::Undefined) };
        self.call(id, Bindings::IDENTITY, values)
    }

    /// Does what the C function does.
    fn relay(&mut self, function: &Function, mut arguments: Vec<Value>) -> Flow {
        let mut count = 0;
        for (argument, (_, ty)) in arguments.iter_mut().zip(&function.parameters).skip(1) {
            self.scramble(argument, ty, &mut count);
        }
        let mut result = self.call_first(arguments)?;
        self.scramble(&mut result, &function.result, &mut count);
        Ok(result)
    }

    fn scramble(&self, value: &mut Value, ty: &Type, count: &mut i128) {
        match value {
            Value::Integer(truth) if *ty == Type::Bool => *truth ^= 1,
            Value::Integer(number) => {
                *count += 1;
                *number ^= (*number >> 1) ^ (*count % 128);
            }
            Value::Aggregate(fields) => {
                for (field, ty) in fields.iter_mut().zip(self.program.fields(ty)) {
                    self.scramble(field, &ty, count);
                }
            }
            _ => {}
        }
    }

    /// Turns the result of `op_eq`, `op_ne` or `op_cmp` into that of a comparison.
    fn derive(&self, comparison: Comparison, id: FunctionId, result: Value) -> Flow {
        let (Value::Integer(number) | Value::Variant(number, _)) = result else {
            return Err(Exit::Undefined);
        };
        let difference =
            if self.program.functions[id].name == "op_eq" { 1 - number } else { number };
        Ok(Value::bool(compare(comparison, difference, 0)))
    }

    fn block(&mut self, statements: &[Node]) -> Flow {
        let mut deferred = Vec::new();
        let mut result = Ok(Value::UNIT);
        for statement in statements {
            match statement.op {
                Op::Defer => deferred.push(&statement.operands[0]),
                _ => result = self.value(statement),
            }
            if result.is_err() {
                break;
            }
        }
        if !matches!(result, Err(Exit::Panic(_) | Exit::Undefined)) {
            deferred.into_iter().rev().try_for_each(|body| self.value(body).map(drop))?;
        }
        result
    }

    fn branch(&mut self, node: &Node) -> Flow {
        match (self.truth(&node.operands[0])?, &node.operands[1..]) {
            (true, [only]) => self.value(only).map(Value::some),
            (true, [taken, _]) | (false, [_, taken]) => self.value(taken),
            _ => Ok(Value::NULL),
        }
    }

    fn choose_arm(&mut self, node: &Node, patterns: &[Pattern]) -> Flow {
        let subject = self.value(&node.operands[0])?;
        for (pattern, body) in patterns.iter().zip(&node.operands[1..]) {
            let mut bound = Vec::new();
            if self.matches(pattern, &subject, &mut bound)? {
                return self.run_with(bound, body);
            }
        }
        Err(panic_at(node, "invalid enum value"))
    }

    fn matches(
        &mut self,
        pattern: &Pattern,
        value: &Value,
        bound: &mut Vec<(Variable, Value)>,
    ) -> Flow<bool> {
        match (pattern, value) {
            (Pattern::Wildcard | Pattern::Else, _) => {}
            (Pattern::Bind(variable), _) => bound.push((*variable, value.clone())),
            (Pattern::Variant { .. }, Value::Reference(pointer)) => {
                return self.load(pointer).and_then(|value| self.matches(pattern, &value, bound));
            }
            (Pattern::Variant { tag, payload, .. }, Value::Variant(actual, parts))
                if tag == actual =>
            {
                for (pattern, part) in payload.iter().zip(parts) {
                    if !self.matches(pattern, part, bound)? {
                        return Ok(false);
                    }
                }
            }
            (Pattern::Variant { .. }, _) => return Ok(false),
        }
        Ok(true)
    }

    fn run_with(
        &mut self,
        bound: impl IntoIterator<Item = (Variable, Value)>,
        body: &Node,
    ) -> Flow {
        self.scoped(|machine| {
            bound.into_iter().for_each(|(variable, value)| machine.declare(variable, value));
            machine.value(body)
        })
    }

    fn assign(&mut self, target: &Node, source: &Node) -> Flow {
        let pointer = self.place(target)?;
        let value = self.value(source)?;
        if let Type::Struct(id, _) = self.concrete(&target.ty)
            && let Some(assign) = self.program.structs[id].assign
            && self.frame.function != Some(assign)
        {
            return self.call(assign, Bindings::IDENTITY, vec![Value::Reference(pointer), value]);
        }
        self.store(&pointer, value)
    }

    fn iterate(&mut self, variable: Variable, source: Source, operands: &[Node]) -> Flow {
        let (variable, body) = (Some(variable), &operands[operands.len() - 1]);
        match source {
            Source::Range => {
                let mut range = self.integer(&operands[0])?..self.integer(&operands[1])?;
                self.repeat(variable, body, |_| Ok(range.next().map(Value::Integer)))
            }
            Source::Sequence => {
                let view = self.view(&operands[0])?;
                let mut elements = (0..view.length).map(|index| view.element(index));
                self.repeat(variable, body, |machine| {
                    elements.next().map(|element| machine.load(&element)).transpose()
                })
            }
            Source::Iterator { iter, next } => {
                let subject = self.value(&operands[0])?;
                let iterator = self.call(iter, Bindings::IDENTITY, vec![subject])?;
                let iterator = Value::Reference(self.memory.allocate(iterator));
                self.repeat(variable, body, |machine| {
                    Ok(machine.call(next, Bindings::IDENTITY, vec![iterator.clone()])?.payload())
                })
            }
        }
    }

    /// Runs a loop's body once for each item.
    fn repeat(
        &mut self,
        variable: Option<Variable>,
        body: &Node,
        mut next: impl FnMut(&mut Self) -> Flow<Option<Value>>,
    ) -> Flow {
        while let Some(item) = next(self)? {
            match self.run_with(variable.map(|variable| (variable, item)), body) {
                Ok(_) | Err(Exit::Continue) => {}
                Err(Exit::Break) => break,
                Err(exit) => return Err(exit),
            }
        }
        Ok(Value::UNIT)
    }
}
