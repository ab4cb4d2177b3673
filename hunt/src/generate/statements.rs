//! Makes declarations, assignments, branches, jumps and defers.

use super::Generator;
use crate::tree::{Arithmetic, Comparison, Declaration, Node, Op};
use crate::types::Type;

impl Generator<'_> {
    /// At most `count` statements, as far as the budget goes.
    pub(super) fn statements(&mut self, count: usize, depth: usize) -> Vec<Node> {
        (0..count).map_while(|_| (self.context.budget > 0).then(|| self.statement(depth))).collect()
    }

    pub(super) fn statement(&mut self, depth: usize) -> Node {
        self.context.budget = self.context.budget.saturating_sub(1);
        let may_nest = depth > 0 && self.context.budget > 0;
        let made = match self.random.below(100) {
            0..12 => Some(self.declaration(depth)),
            12..32 => self.assignment(depth),
            32..36 => Some(self.overloaded_call(depth.min(1))),
            36..44 => Some(self.defer(depth)),
            44..54 => self.jump(depth.min(1)),
            _ if !may_nest => None,
            54..61 => Some(self.branch(depth)),
            61..68 => self.matching(&Type::Unit, depth),
            68..79 => Some(self.any_loop(depth)),
            79..84 => self.call(&Type::Unit, depth),
            84..88 => self.operator_statement(depth),
            _ => None,
        };
        made.unwrap_or_else(|| {
            let ty = self.data_type();
            self.exact(&ty, depth).shown()
        })
    }

    /// A block that shows its own variables at its end.
    pub(super) fn block(&mut self, depth: usize) -> Node {
        self.scoped(|this| {
            let count = this.random.between(0, 2);
            let mut statements = vec![this.statement(depth)];
            statements.extend(this.statements(count, depth));
            for index in 0..statements.len() {
                if let Op::Let(variable, ty, _) = &statements[index].op {
                    statements.extend(this.show_variable(*variable, ty));
                }
            }
            Node::statement(Op::Block, statements)
        })
    }

    pub(super) fn declaration(&mut self, depth: usize) -> Node {
        let ty = match self.random.below(8) {
            0 => self.bindable_type().reference(),
            _ => self.any_type(),
        };
        let needs_value =
            |ty: &Type| matches!(ty, Type::Reference(_) | Type::Function(..) | Type::AnyParameter);
        let (form, initializer) = match self.random.below(100) {
            0..10 if !self.program.holds(&ty, needs_value) => (Declaration::Zeroed, None),
            10..18 if ty.is_integer() => (Declaration::Open, Some(self.literal(&ty).implicit())),
            18..26 => (Declaration::Constant, Some(self.exact(&ty, depth))),
            26..62 => (Declaration::Annotated, Some(self.initializer(&ty, depth))),
            _ => (Declaration::Inferred, Some(self.exact(&ty, depth))),
        };
        let variable = self.variable();
        match form {
            Declaration::Constant => self.bring_constant_into_scope(variable, &ty),
            _ => self.bring_into_scope(variable, &ty),
        }
        Node::statement(Op::Let(variable, ty, form), Vec::from_iter(initializer))
    }

    /// The whole value of a declaration or an assignment, where a comparison may be an integer.
    fn initializer(&mut self, ty: &Type, depth: usize) -> Node {
        if !ty.is_integer() || self.random.percent(94) {
            return self.wanted_by_variable(ty, depth);
        }
        let operands = [self.exact(ty, 0), self.exact(ty, 0)];
        let compare = Op::Compare(self.random.pick(&Comparison::ALL));
        Node::new(compare, &Type::Bool, operands).under(Op::Convert, ty).implicit()
    }

    pub(super) fn assignment(&mut self, depth: usize) -> Option<Node> {
        let target = match self.random.below(10) {
            0..2 => self.global_target(depth),
            _ => self.target(depth, |_| true).or_else(|| self.global_target(depth)),
        }?;
        if target.ty.is_integer() && self.random.percent(50) {
            // `>>>` has no compound form.
            let operator = self.random.pick(&Arithmetic::ALL[..Arithmetic::ALL.len() - 1]);
            let value = self.right_operand(operator, &target.ty, depth);
            return Some(Node::statement(Op::Compound(operator), [target, value]));
        }
        let value = self.initializer(&target.ty, depth);
        Some(Node::statement(Op::Assign, [target, value]))
    }

    fn branch(&mut self, depth: usize) -> Node {
        let mut operands = vec![self.exact(&Type::Bool, depth - 1), self.block(depth - 1)];
        match self.random.below(10) {
            0..2 => operands.push(self.branch(depth)),
            2..6 => operands.push(self.block(depth - 1)),
            _ => {}
        }
        Node::statement(Op::If, operands)
    }

    pub(super) fn defer(&mut self, depth: usize) -> Node {
        let result = self.context.result.take();
        let was_in_loop = std::mem::take(&mut self.context.is_in_loop);
        let was_deferred = std::mem::replace(&mut self.context.is_deferred, true);
        let body = match self.random.below(10) {
            0..3 => self.assignment(depth.min(1)),
            3..6 if depth > 0 => Some(self.block(depth - 1)),
            // Its own jumps and defers run while another jump waits.
            6 | 7 if !was_deferred => Some(self.any_loop(1).under(Op::Block, &Type::Unit)),
            _ => self.place(0, |ty| !matches!(ty, Type::Function(..))).map(Node::shown),
        };
        let body = body.unwrap_or_else(|| self.literal(&self.palette[0].clone()).shown());
        (self.context.result, self.context.is_in_loop) = (result, was_in_loop);
        self.context.is_deferred = was_deferred;
        Node::statement(Op::Defer, [body])
    }

    /// A `break`, `continue`, `return` or panic under a condition.
    pub(super) fn jump(&mut self, depth: usize) -> Option<Node> {
        let jump = match self.random.below(20) {
            0 => Node::statement(Op::Panic, []),
            1..8 if self.context.is_in_loop => Node::statement(Op::Break, []),
            8..15 if self.context.is_in_loop => Node::statement(Op::Continue, []),
            _ => match self.context.result.clone()? {
                Type::Unit => Node::statement(Op::Return, []),
                result => Node::statement(Op::Return, [self.wanted(&result, depth)]),
            },
        };
        let condition = self.condition(depth + 1);
        let mut body = Vec::from_iter(self.random.percent(20).then(|| self.defer(0)));
        body.push(jump);
        Some(Node::statement(Op::If, [condition, Node::statement(Op::Block, body)]))
    }
}
