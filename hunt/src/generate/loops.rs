//! Makes loops that end after a few passes, and the iterators that some of them use.

use super::{Generator, Header};
use crate::program::{FunctionKind, Struct};
use crate::tree::{Arithmetic, Comparison, Declaration, FunctionId, Node, Op, Source};
use crate::types::{Int, Type};

const COUNTER: Type = Type::Int(Int::U8);

/// `if counter == 0 { jump }` and `counter -= 1`.
fn count_down(counter: &Node, jump: Node) -> [Node; 2] {
    let operands = [counter.clone(), Node::integer(0, &COUNTER)];
    let is_zero = Node::new(Op::Compare(Comparison::Equal), &Type::Bool, operands);
    let operands = [counter.clone(), Node::integer(1, &COUNTER)];
    [
        Node::statement(Op::If, [is_zero, Node::statement(Op::Block, [jump])]),
        Node::statement(Op::Compound(Arithmetic::Subtract), operands),
    ]
}

impl Generator<'_> {
    pub(super) fn any_loop(&mut self, depth: usize) -> Node {
        // A header has no jumps, for the rules do not say which loop they would leave.
        let was_in_loop = std::mem::take(&mut self.context.is_in_loop);
        let made = match self.random.below(10) {
            0..2 => Some(self.counted_loop(depth)),
            2..5 => self.sequence_loop(depth),
            5..7 if self.may_add_function() && !self.context.is_generic => {
                Some(self.iterator_loop(depth))
            }
            _ => None,
        };
        let made = made.unwrap_or_else(|| self.range_loop(depth));
        self.context.is_in_loop = was_in_loop;
        made
    }

    fn loop_body(&mut self, depth: usize) -> Node {
        self.context.is_in_loop = true;
        let mut statements = Vec::new();
        if self.context.is_deferred || self.random.percent(45) {
            statements.push(self.defer(0));
            statements.extend(self.jump(0));
        }
        statements.extend(self.block(depth - 1).operands);
        Node::statement(Op::Block, statements)
    }

    fn for_loop(
        &mut self,
        source: Source,
        mut header: Vec<Node>,
        item: &Type,
        depth: usize,
    ) -> Node {
        let variable = self.variable();
        let mut body = self.scoped(|this| {
            this.bring_into_scope(variable, item);
            this.loop_body(depth)
        });
        body.operands.splice(..0, self.show_variable(variable, item));
        header.push(body);
        Node::statement(Op::For(variable, source), header)
    }

    fn counted_loop(&mut self, depth: usize) -> Node {
        let variable = self.variable();
        let passes = Node::integer(self.random.between(1, 3) as i128, &COUNTER);
        let declaration =
            Node::statement(Op::Let(variable, COUNTER, Declaration::Inferred), [passes]);
        let mut body = self.loop_body(depth);
        let exit = count_down(&Node::local(variable, &COUNTER), Node::statement(Op::Break, []));
        body.operands.splice(..0, exit);
        Node::statement(Op::Block, [declaration, Node::statement(Op::Loop, [body])])
    }

    fn range_loop(&mut self, depth: usize) -> Node {
        let ty = self.integer_type();
        let bounds = match ty {
            // Across an edge of the type, or across the middle, where a sign would change.
            Type::Int(int) if self.random.percent(50) => {
                let start = self.random.pick(&[int.min(), int.max() - 3, int.max() / 2 - 1, -2]);
                let start = start.max(int.min());
                [start, start + self.random.below(4) as i128].map(|bound| Node::integer(bound, &ty))
            }
            _ => {
                let operands = [self.exact(&ty, depth - 1), Node::integer(3, &ty).implicit()];
                let end = Node::new(Op::Arithmetic(Arithmetic::And), &ty, operands);
                let start = Node::integer(self.random.below(2) as i128, &ty);
                [self.opened(start), end]
            }
        };
        self.for_loop(Source::Range, bounds.into(), &ty, depth)
    }

    fn sequence_loop(&mut self, depth: usize) -> Option<Node> {
        let ty = self.find_type(|_, ty| matches!(ty, Type::Array(..) | Type::Slice(_)))?;
        let sequence = self.receiver(&ty, depth - 1);
        Some(self.for_loop(Source::Sequence, vec![sequence], ty.children()[0], depth))
    }

    /// A loop over a new struct of a counter and some state, which is its own iterator.
    fn iterator_loop(&mut self, depth: usize) -> Node {
        let (state, item, module) = (self.bindable_type(), self.result_type(), self.any_module());
        let fields = vec![COUNTER, state.clone()];
        self.program.structs.push(Struct { module, is_generic: false, fields, assign: None });
        let ty = Type::Struct(self.program.structs.len() - 1, None);

        let header = Header::new("iter", FunctionKind::Overload, vec![ty.reference()], ty.clone());
        let iter = self.define_in(module, header, |_, parameters| {
            let (variable, reference) = &parameters[0];
            Node::local(*variable, reference).under(Op::Dereference, &ty).under(Op::Block, &ty)
        });
        let next = self.define_next(module, &ty, &state, &item);

        let passes = Node::integer(self.random.between(1, 3) as i128, &COUNTER);
        let subject = Node::new(Op::Aggregate(vec![0, 1]), &ty, [passes, self.wanted(&state, 1)]);
        self.for_loop(
            Source::Iterator { iter, next },
            vec![subject.address().implicit()],
            &item,
            depth,
        )
    }

    fn define_next(&mut self, module: usize, ty: &Type, state: &Type, item: &Type) -> FunctionId {
        let result = item.optional();
        let header =
            Header::new("next", FunctionKind::Overload, vec![ty.reference()], result.clone());
        self.define_in(module, header, |this, parameters| {
            let (variable, reference) = &parameters[0];
            let iterator = Node::local(*variable, reference).under(Op::Dereference, ty).implicit();
            let null = Node::new(Op::Variant(0), &result, []).implicit();
            let counter = iterator.clone().under(Op::Field(0), &COUNTER);
            let mut statements = count_down(&counter, Node::statement(Op::Return, [null])).to_vec();

            // The rest of the body reaches the state, but not the counter.
            let alias = this.variable();
            let declare = Op::Let(alias, state.reference(), Declaration::Inferred);
            statements
                .push(Node::statement(declare, [iterator.under(Op::Field(1), state).address()]));
            this.bring_into_scope(alias, &state.reference());
            statements.extend(this.assignment(1));
            statements.push(this.exact(item, 1).wrapped());
            Node::new(Op::Block, &result, statements)
        })
    }
}
