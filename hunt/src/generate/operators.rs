//! Makes operators that call a struct's `op_` functions.

use super::{Generator, Header};
use crate::program::FunctionKind;
use crate::tree::{Arithmetic, Comparison, FunctionId, Node, Op, Spelling};
use crate::types::{Bindings, Int, Type};

fn function_name(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "op_add",
        Arithmetic::Subtract => "op_sub",
        Arithmetic::Multiply => "op_multiply",
        Arithmetic::Divide => "op_div",
        Arithmetic::Remainder => "op_modulo",
        Arithmetic::And => "op_band",
        Arithmetic::Or => "op_bor",
        Arithmetic::Xor => "op_bxor",
        Arithmetic::ShiftLeft => "op_shl",
        Arithmetic::ShiftRight => "op_shr",
        Arithmetic::ShiftRightUnsigned => "op_ushr",
    }
}

impl Generator<'_> {
    pub(super) fn operator_call(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let subject = self.plain_struct()?;
        if ty.is_generic() || self.program.holds_address(ty) {
            return None;
        }
        let (left, right) = (self.maybe_reference(&subject), self.maybe_reference(&subject));
        let operator = self.random.pick(&Arithmetic::ALL);
        let (name, spelling, parameters) = match self.random.below(10) {
            0 => ("op_neg", Spelling::Negation, vec![left]),
            1..3 => ("op_index", Spelling::Index, vec![left, self.palette[0].clone()]),
            _ => (function_name(operator), Spelling::Infix(operator), vec![left, right]),
        };
        let id = self.operator_function(&[name], parameters, ty)?;
        let fits = self.program.functions[id].result == *ty;
        fits.then(|| {
            Node::new(
                Op::Call(id, Bindings::IDENTITY, spelling),
                ty,
                self.operands(id, 0, depth - 1),
            )
        })
    }

    pub(super) fn derived_comparison(&mut self, depth: usize) -> Option<Node> {
        let subject = self.plain_struct()?;
        let parameters = vec![self.maybe_reference(&subject), self.maybe_reference(&subject)];
        let mut names = ["op_eq", "op_ne", "op_cmp"];
        self.random.shuffle(&mut names);
        let result = match names[0] {
            "op_cmp" => Type::Int(self.random.pick(&[Int::I8, Int::I32, Int::I64])),
            _ => Type::Bool,
        };
        let id = self.operator_function(&names, parameters, &result)?;
        let comparison = match self.program.functions[id].result {
            Type::Bool => self.random.pick(&Comparison::EQUALITIES),
            _ => self.random.pick(&Comparison::ALL),
        };
        let call = Op::Call(id, Bindings::IDENTITY, Spelling::Comparison(comparison));
        Some(Node::new(call, &Type::Bool, self.operands(id, 0, depth)))
    }

    /// `a += b` or `a[i] = b`.
    pub(super) fn operator_statement(&mut self, depth: usize) -> Option<Node> {
        let target = self.target(depth - 1, |ty| matches!(ty, Type::Struct(_, None)))?;
        let (subject, int) = (target.ty.clone(), self.palette[0].clone());
        let (name, spelling, parameters) = match self.random.below(2) {
            0 => ("op_add_assign", Spelling::AddAssign, vec![subject.reference(), subject]),
            _ => ("op_set_index", Spelling::SetIndex, vec![subject.reference(), int, subject]),
        };
        let id = self.operator_function(&[name], parameters, &Type::Unit)?;
        let operands =
            [vec![target.address().implicit()], self.operands(id, 1, depth - 1)].concat();
        Some(Node::statement(Op::Call(id, Bindings::IDENTITY, spelling), operands))
    }

    fn maybe_reference(&mut self, ty: &Type) -> Type {
        if self.random.percent(50) { ty.reference() } else { ty.clone() }
    }

    /// The struct's one function with any of these names. If it has none, it gets the first.
    fn operator_function(
        &mut self,
        names: &[&str],
        parameters: Vec<Type>,
        result: &Type,
    ) -> Option<FunctionId> {
        let subject = parameters[0].innermost().clone();
        let known = self.program.functions.iter().position(|function| {
            names.contains(&&*function.name) && *function.parameters[0].1.innermost() == subject
        });
        // A second one could be begun inside the body of the first, before that is known.
        if known.is_some() || self.is_in_operator || !self.may_add_function() {
            return known;
        }
        self.is_in_operator = true;
        let id =
            self.define(Header::new(names[0], FunctionKind::Overload, parameters, result.clone()));
        self.is_in_operator = false;
        Some(id)
    }

    /// The function's operands from `first` on. They are values, and get a `&` where it wants one.
    fn operands(&mut self, id: FunctionId, first: usize, depth: usize) -> Vec<Node> {
        let parameters = self.program.functions[id].parameter_types();
        let operand = |ty: &Type| match ty {
            Type::Reference(target) => self.receiver(target, depth).address().implicit(),
            _ => self.exact(ty, depth),
        };
        parameters[first..].iter().map(operand).collect()
    }
}
