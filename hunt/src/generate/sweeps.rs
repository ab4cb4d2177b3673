//! Makes tight loops over a slice, whose indexes move in step with the counter and come close to
//! its ends. Those are the loops that an optimiser takes the bounds checks out of.

use super::Generator;
use crate::tree::{Arithmetic, Comparison, Declaration, Node, Op, Source};
use crate::types::{Int, Type};

const ARRAY_LENGTH: usize = 17;

/// The values that a loop's counter takes, and the length of the slice that it indexes.
struct Sweep {
    counter: Node,
    start: i128,
    passes: i128,
    length: i128,
}

impl Generator<'_> {
    /// ```text
    /// let array = [..]
    /// let slice = array[..LENGTH]
    /// for i in START..END { slice[STEP * i + OFFSET] ^= slice[..] }
    /// show(array)
    /// ```
    pub(super) fn sweep(&mut self) -> Node {
        let (element, int) = (self.integer_type(), self.random.pick(&Int::ALL));
        let (array, slice, counter) = (self.variable(), self.variable(), self.variable());
        let passes = self.random.between(1, 7) as i128;
        let start = self.random.pick(&[0, 1, -3, int.min(), int.max() / 2 - 2, int.max() - passes]);
        let sweep = Sweep {
            counter: Node::local(counter, &Type::Int(int)),
            start: start.max(int.min()),
            passes,
            length: self.random.between(ARRAY_LENGTH / 2, ARRAY_LENGTH) as i128,
        };

        let table = self.construct(&element.array(ARRAY_LENGTH), 0);
        let whole = Node::local(array, &table.ty);
        let operands = [whole.clone(), self.maybe_hidden(sweep.length, Int::Usize)];
        let view =
            Node::new(Op::Slice { has_start: false, has_end: true }, &element.slice(), operands);
        let [target, source] = [(); 2].map(|()| {
            Node::new(
                Op::Index,
                &element,
                [Node::local(slice, &view.ty), self.moving_index(&sweep)],
            )
        });
        let mut body = vec![Node::statement(Op::Compound(Arithmetic::Xor), [target, source])];
        if self.random.percent(30) {
            let middle = sweep.start + self.random.below(passes as usize) as i128;
            let operands = [sweep.counter.clone(), self.maybe_hidden(middle, int)];
            let test =
                Node::new(Op::Compare(self.random.pick(&Comparison::ALL)), &Type::Bool, operands);
            let jump = Node::statement(self.random.pick(&[Op::Break, Op::Continue]), []);
            body.insert(0, Node::statement(Op::If, [test, Node::statement(Op::Block, [jump])]));
        }
        let [from, to] = [sweep.start, sweep.start + passes].map(|end| self.maybe_hidden(end, int));
        let declare = |variable, value: Node| {
            Node::statement(Op::Let(variable, value.ty.clone(), Declaration::Inferred), [value])
        };
        let body = Node::statement(Op::Block, body);
        let passes = Node::statement(Op::For(counter, Source::Range), [from, to, body]);
        Node::statement(
            Op::Block,
            [declare(array, table), declare(slice, view), passes, whole.shown()],
        )
    }

    /// An index whose first or last value is at an end of the slice, or just past it.
    fn moving_index(&mut self, sweep: &Sweep) -> Node {
        let int = self.random.pick(&Int::ALL);
        let ty = Type::Int(int);
        // Half the type's range is a step that leaves the slice and comes back.
        let step = self.random.pick(&[1, 1, 1, -1, -1, 2, -2, 1 << (int.bits() - 1)]);
        let past = i128::from(self.random.percent(15));
        let (edge, pass) = match self.random.percent(50) {
            true => (-past, if step > 0 { 0 } else { sweep.passes - 1 }),
            false => (sweep.length - 1 + past, if step > 0 { sweep.passes - 1 } else { 0 }),
        };
        let offset = edge.wrapping_sub((sweep.start + pass).wrapping_mul(step));
        let operands =
            [sweep.counter.clone().under(Op::Convert, &ty), self.maybe_hidden(step, int)];
        let scaled = Node::new(Op::Wrapping(Arithmetic::Multiply), &ty, operands);
        Node::new(Op::Wrapping(Arithmetic::Add), &ty, [scaled, self.maybe_hidden(offset, int)])
    }

    fn maybe_hidden(&mut self, value: i128, int: Int) -> Node {
        let literal = Node::integer(int.wrap(value), &Type::Int(int));
        if self.random.percent(65) { literal.under(Op::Opaque, &Type::Int(int)) } else { literal }
    }
}
