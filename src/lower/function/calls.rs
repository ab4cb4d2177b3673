//! Calls: arguments taken at their turn, sites for `#caller`, and the wrappers of function values.

use smallvec::SmallVec;

use super::{Lowerer, Operand};
use crate::lower::declarations::takes_site;
use crate::mir::{Argument, Callee, Convention, Place, Type, Value};
use crate::sema::body::{Node, NodeId, NodeKind};
use crate::sema::program::{Code, InstanceId};
use crate::sema::types::{TypeId, TypeKind};

type Arguments = SmallVec<[Argument; 6]>;

impl Lowerer<'_, '_> {
    /// Gives a scalar result. An aggregate that has bytes goes to `result`, which is fresh.
    pub fn call(&mut self, id: NodeId, result: Option<Place>) -> Option<Value> {
        let Node { kind, ty, site, .. } = self.body[id];
        let result = result.filter(|_| self.size(ty) > 0);
        let value = match kind {
            NodeKind::Call(instance, arguments) => {
                let arguments = self.arguments(&self.body[arguments]);
                self.move_to(site);
                self.call_instance(instance, arguments, result)
            }
            NodeKind::CallValue(function, arguments) => {
                let callee = self.indirect_callee(function);
                let arguments = self.arguments(&self.body[arguments]);
                self.move_to(site);
                self.code.call(callee, &arguments, result)
            }
            kind => unreachable!("{kind:?} is no call"),
        };
        if ty == TypeId::NEVER {
            self.code.unreachable();
        }
        value
    }

    /// Writes a function that passes its arguments on to the instance.
    pub fn lower_wrapper(mut self, id: InstanceId) {
        let mut arguments = Arguments::new();
        for (index, &ty) in self.types[self.instance.parameters].iter().enumerate() {
            let place = Place::local(self.code.parameter(index));
            arguments.push(match self.ty(ty) {
                Type::Scalar(scalar) => Argument::Scalar(self.code.load(scalar, place)),
                Type::Aggregate(_) => Argument::Owned(place),
            });
        }
        let ty = self.instance.result;
        let result = (self.size(ty) > 0 && !self.is_scalar(ty)).then(|| self.code.result());
        let value = self.call_instance(id, arguments, result);
        self.leave_function(value);
        self.code.finish();
    }

    fn call_instance(
        &mut self,
        id: InstanceId,
        mut arguments: Arguments,
        result: Option<Place>,
    ) -> Option<Value> {
        let callee = &self.program[id];
        if let Code::Intrinsic(intrinsic) = callee.code {
            let operands: SmallVec<[Operand; 3]> =
                arguments.into_iter().map(Operand::from).collect();
            return self.expand(intrinsic, callee, &operands, result);
        }
        if takes_site(callee) {
            arguments.push(Argument::Scalar(self.code.site()));
        }
        let function = self.declarations.function(self.code.unit, id);
        self.code.call(Callee::Direct(function), &arguments, result)
    }

    fn indirect_callee(&mut self, function: NodeId) -> Callee {
        let TypeKind::Function(parameters, result) = self.types.kind(self.body[function].ty) else {
            unreachable!("only a function can be called")
        };
        let (unit, parameters) = (&mut *self.code.unit, &self.types[parameters]);
        let signature = self.declarations.signature(unit, Convention::C, parameters, result);
        let signature = unit.signature(signature);
        Callee::Indirect(self.scalar(function), signature)
    }

    /// An aggregate that lies in the program's memory is read by the call itself, unless a later
    /// argument could change it first, as in `f(s, g(&s))`.
    fn arguments(&mut self, nodes: &[NodeId]) -> Arguments {
        let mut last_writer = None;
        let mut arguments = Arguments::new();
        for (index, &node) in nodes.iter().enumerate() {
            let ty = self.body[node].ty;
            let mut may_change = |this: &Self| {
                let find = || nodes.iter().rposition(|&later| this.may_write(later)).unwrap_or(0);
                !this.is_frozen(node) && index < *last_writer.get_or_insert_with(find)
            };
            arguments.push(match self.operand(node) {
                Operand::Scalar(value) => Argument::Scalar(value),
                Operand::Memory(place) if !self.is_selection(node) => Argument::Owned(place),
                Operand::Memory(place) if !may_change(self) => Argument::Copied(place),
                changing => {
                    let copy = self.temporary(ty);
                    self.write(copy, changing, ty);
                    Argument::Owned(copy)
                }
            });
        }
        arguments
    }
}

impl From<Argument> for Operand {
    fn from(argument: Argument) -> Operand {
        match argument {
            Argument::Scalar(value) => Operand::Scalar(value),
            Argument::Owned(place) | Argument::Copied(place) => Operand::Memory(place),
        }
    }
}
