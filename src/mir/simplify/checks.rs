//! Drops the checks that cannot fail, by working out a range for each value.
//!
//! A register's range is the union of all that is stored in it. One sweep finds those unions with
//! nothing assumed of any register, and a second uses them. So in
//!
//! ```text
//! let total = 0
//! loop { total = (total * 31 + byte) % 1000 }
//! ```
//!
//! the first learns that `total` is below 1000, and the second that the product fits. Along a run
//! of blocks that only one edge enters, a sweep also knows the latest store and the branches taken.

use super::range::{Range, negation};
use super::{Registers, predecessor_counts};
use crate::mir::{
    Arithmetic, BinaryOp, BlockId, Body, Comparison, LocalId, Operation, Origin, Scalar,
    StatementKind, Terminator, Value,
};

pub(super) fn drop_proven(body: &mut Body, registers: &Registers, parameters: usize) {
    let mut sweep = Sweep::new(body, registers, parameters);
    let (order, predecessors) = (body.reverse_postorder(), predecessor_counts(body));
    for _ in 0..2 {
        let mut previous: Option<Terminator> = None;
        for &block in &order {
            let edge = previous.filter(|it| it.successors(body).any(|next| next == block));
            sweep.enter(block, edge.filter(|_| predecessors[block.index()] == 1));
            let mut statements = std::mem::take(&mut body.blocks[block.index()].statements);
            statements.retain_mut(|statement| sweep.visit(body, &mut statement.kind));
            body.blocks[block.index()].statements = statements;
            previous = Some(body[block].terminator);
        }
        sweep.finish();
    }
}

/// How a value came about, where that tells more than its range.
#[derive(Clone, Copy)]
enum Source {
    Other,
    /// It is something that the register once held.
    Load(LocalId),
    /// It lies between something that the register once held and this number.
    Step(LocalId, i128),
    Comparison(Comparison, Value, Value),
}

#[derive(Clone, Copy)]
struct Register {
    /// True of the register everywhere. `None` if nothing is known.
    range: Option<Range>,
    /// The union of this sweep's stores.
    stored: Option<Range>,
    /// How many stores there are, an argument's included, once a sweep has counted them.
    stores: u32,
    /// The value that it holds, and the run in which that is known.
    latest: Option<(Value, u32)>,
}

struct Sweep<'a> {
    registers: &'a Registers,
    parameters: usize,
    is_second: bool,
    /// Counts the runs of blocks.
    run: u32,
    locals: Vec<Register>,
    ranges: Vec<Range>,
    sources: Vec<Source>,
    /// The wider ranges to go back to when this run, and so what its branches showed, ends.
    outside_run: Vec<(Value, Range)>,
}

impl<'a> Sweep<'a> {
    fn new(body: &Body, registers: &'a Registers, parameters: usize) -> Self {
        let range = |&(scalar, origin): &(Scalar, Origin)| match origin {
            Origin::Constant(bits) => Range::only(scalar.wrap(bits.into())),
            Origin::Function(_) | Origin::Site(_) | Origin::Statement => Range::all(scalar),
        };
        let unknown = Register { range: None, stored: None, stores: 0, latest: None };
        Sweep {
            registers,
            parameters,
            is_second: false,
            run: 0,
            locals: vec![unknown; body.locals.len()],
            ranges: body.values.iter().map(range).collect(),
            sources: vec![Source::Other; body.values.len()],
            outside_run: Vec::new(),
        }
    }

    fn finish(&mut self) {
        self.is_second = true;
        for register in &mut self.locals[self.parameters..] {
            register.range = register.stored;
        }
    }

    /// `edge` is the terminator just visited, if nothing else leads to the block.
    fn enter(&mut self, block: BlockId, edge: Option<Terminator>) {
        match edge {
            Some(Terminator::Branch { condition, if_true, .. }) => {
                self.assume(condition, if_true == block)
            }
            Some(_) => {}
            None => {
                self.run += 1;
                for (value, range) in self.outside_run.drain(..).rev() {
                    self.ranges[value.index()] = range;
                }
            }
        }
    }

    fn assume(&mut self, condition: Value, is_true: bool) {
        if let Source::Comparison(comparison, a, b) = self.sources[condition.index()] {
            let known = if is_true { comparison } else { negation(comparison) };
            self.outside_run.push((a, self.range(a)));
            self.ranges[a.index()] = self.range(a).given(known, self.range(b));
        }
    }

    fn range(&self, value: Value) -> Range {
        self.ranges[value.index()]
    }

    /// Returns whether the statement is still needed.
    fn visit(&mut self, body: &Body, statement: &mut StatementKind) -> bool {
        match statement {
            StatementKind::Define(value, operation) => {
                self.sources[value.index()] = self.source(body.scalar(*value), *operation);
                self.ranges[value.index()] = self.evaluate(*value, body.scalar(*value), operation);
            }
            StatementKind::Store { to, value } => {
                self.registers.at(*to).into_iter().for_each(|local| self.store(local, *value));
            }
            StatementKind::Check { holds, .. } if self.range(*holds).low == 1 => return false,
            StatementKind::Check { holds, .. } => self.assume(*holds, true),
            _ => {}
        }
        true
    }

    fn store(&mut self, local: LocalId, value: Value) {
        let range = self.range(value);
        let added = match self.sources[value.index()] {
            Source::Step(from, limit) if from == local => Range::only(limit),
            _ => range,
        };
        let register = &mut self.locals[local.index()];
        register.latest = Some((value, self.run));
        register.stored = Some(register.stored.map_or(added, |stored| stored.union(added)));
        register.stores += u32::from(!self.is_second);
        if self.is_second && register.stores == 1 && local.index() >= self.parameters {
            register.range = Some(range);
        }
    }

    fn source(&self, scalar: Scalar, operation: Operation) -> Source {
        let step = |from: Value, limit| match self.sources[from.index()] {
            Source::Load(local) => Source::Step(local, limit),
            _ => Source::Other,
        };
        match operation {
            Operation::Load(place) => self.registers.at(place).map_or(Source::Other, Source::Load),
            Operation::Compare(comparison, a, b) => Source::Comparison(comparison, a, b),
            Operation::Exact(op, a, b) | Operation::Checked(op, a, b, _)
                if self.range(b).low >= 0 =>
            {
                match op {
                    Arithmetic::Add => step(a, scalar.max()),
                    Arithmetic::Subtract => step(a, scalar.min()),
                    Arithmetic::Multiply => Source::Other,
                }
            }
            Operation::Binary(BinaryOp::Divide | BinaryOp::ShiftRight, a, b)
                if self.range(b).low >= 0 =>
            {
                step(a, 0)
            }
            _ => Source::Other,
        }
    }

    /// The range of an operation's result. Checked arithmetic that always fits loses its check.
    fn evaluate(&mut self, value: Value, scalar: Scalar, operation: &mut Operation) -> Range {
        let all = Range::all(scalar);
        match *operation {
            Operation::Load(place) => match self.registers.at(place) {
                Some(local) => self.load(local, value).unwrap_or(all),
                None => all,
            },
            Operation::Convert(a) => self.range(a).wrapped(scalar),
            Operation::Binary(op, a, b) => Range::binary(op, scalar, self.range(a), self.range(b)),
            Operation::Compare(comparison, a, b) => {
                Range::compare(comparison, self.range(a), self.range(b))
            }
            Operation::Wrapping(op, a, b) => {
                Range::arithmetic(op, self.range(a), self.range(b)).wrapped(scalar)
            }
            Operation::Exact(op, a, b) | Operation::Checked(op, a, b, _) => {
                let result = Range::arithmetic(op, self.range(a), self.range(b));
                if result.fits(scalar) {
                    *operation = Operation::Exact(op, a, b);
                }
                result.within(all)
            }
            _ => all,
        }
    }

    fn load(&mut self, local: LocalId, value: Value) -> Option<Range> {
        let register = &mut self.locals[local.index()];
        let latest = register.latest.replace((value, self.run)).filter(|&(_, run)| run == self.run);
        let everywhere = register.range;
        latest.map(|(earlier, _)| self.range(earlier)).or(everywhere)
    }
}
