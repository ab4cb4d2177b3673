//! Reasons about the integers that change by the same amount on each pass of a loop.
//!
//! Such an integer is a *line*: on pass `k`, counted from 0, it is `start + k * step`, in wrapping
//! arithmetic. Its start and step, and every conclusion, are values computed before the loop.

use inkwell::IntPredicate::{self, EQ, NE, SGE, SGT, SLE, SLT, UGE, UGT, ULE, ULT};
use inkwell::llvm_sys::LLVMOpcode::{
    self, LLVMAdd, LLVMAnd, LLVMMul, LLVMOr, LLVMPHI, LLVMSExt, LLVMShl, LLVMSub, LLVMTrunc,
    LLVMUDiv, LLVMXor, LLVMZExt,
};

use super::ir::Value;
use super::loops::Loop;
use super::writer::Writer;

/// How deep an expression is followed.
const MAX_DEPTH: usize = 7;
/// The number of a pass has this many bits, and no line has more.
const PASS_BITS: u32 = 64;

#[derive(Clone, Copy)]
struct Line<'m> {
    start: Value<'m>,
    /// Read as signed.
    step: Value<'m>,
    bits: u32,
}

impl Line<'_> {
    fn is_flat(self) -> bool {
        self.step.number() == Some(0)
    }
}

/// A comparison of two lines: `==`, `!=`, `<` or `<=`.
pub struct Test<'m> {
    predicate: IntPredicate,
    sides: [Line<'m>; 2],
    /// The lines that it extends, each with its signedness. It is right only while none wraps.
    extended: Vec<(Line<'m>, bool)>,
}

impl Test<'_> {
    fn is_invariant(&self) -> bool {
        self.sides.iter().all(|side| side.is_flat())
    }
}

pub struct Lines<'a, 'm> {
    pub of: &'a Loop<'m>,
    /// At the end of the loop's preheader.
    pub writer: &'a Writer<'m>,
}

impl<'m> Lines<'_, 'm> {
    /// The test that the condition has this outcome, if it compares lines.
    pub fn test(&self, condition: Value<'m>, outcome: bool) -> Option<Test<'m>> {
        let (predicate, [a, b]) = (condition.predicate()?, condition.pair()?);
        let (predicate, [a, b]) = match if outcome { predicate } else { opposite(predicate) } {
            UGT => (ULT, [b, a]),
            UGE => (ULE, [b, a]),
            SGT => (SLT, [b, a]),
            SGE => (SLE, [b, a]),
            rising => (rising, [a, b]),
        };
        let mut extended = Vec::new();
        let sides = [self.line(a, 0, &mut extended)?, self.line(b, 0, &mut extended)?];
        Some(Test { predicate, sides, extended })
    }

    /// A guess at the first pass on which the test fails.
    pub fn first_failure(&self, test: &Test<'m>) -> Option<Value<'m>> {
        let (writer, [a, b]) = (self.writer, test.sides);
        let pass = self.passes_to_meet(test)?;
        if test.predicate == NE {
            return Some(pass);
        }
        let [zero, one] = [0, 1].map(|number| writer.constant(PASS_BITS, number));
        let starts_true = writer.compare(test.predicate, a.start, b.start);
        Some(writer.select(starts_true, writer.binary(LLVMAdd, pass, one), zero))
    }

    /// How many whole steps fit between two sides that close in at a known speed. For `<` the gap
    /// is one less.
    fn passes_to_meet(&self, test: &Test<'m>) -> Option<Value<'m>> {
        let (writer, [mut low, mut high]) = (self.writer, test.sides);
        let speed = writer.binary(LLVMSub, low.step, high.step).number()?;
        match (test.predicate, speed.signum()) {
            (NE, -1) => (low, high) = (high, low),
            (EQ, _) | (_, -1 | 0) => return None,
            _ => {}
        }
        let spare = writer.constant(low.bits, matches!(test.predicate, ULT | SLT).into());
        let gap = writer.binary(LLVMSub, writer.binary(LLVMSub, high.start, low.start), spare);
        let passes = writer.binary(LLVMUDiv, gap, writer.constant(low.bits, speed.unsigned_abs()));
        Some(writer.resize(passes, PASS_BITS, false))
    }

    /// Conditions that together show that the test fails on this pass.
    pub fn fails_on(&self, test: &Test<'m>, pass: Value<'m>) -> Vec<Value<'m>> {
        let [a, b] = test.sides.map(|side| self.value_on(side, pass));
        let fails = self.writer.compare(opposite(test.predicate), a, b);
        self.extensions_hold(test, pass).chain([fails]).collect()
    }

    /// Conditions that together show that the test holds on every pass up to and with `last`.
    pub fn holds_up_to(&self, test: &Test<'m>, last: Value<'m>) -> Option<Vec<Value<'m>>> {
        let (writer, [a, b]) = (self.writer, test.sides);
        let mut conditions = vec![writer.compare(test.predicate, a.start, b.start)];
        conditions.extend(self.extensions_hold(test, last));
        let stay_between_their_starts =
            a.step.number().zip(b.step.number()).is_some_and(|(a, b)| a >= 0 && b <= 0);
        match test.predicate {
            _ if test.is_invariant() => {}
            EQ => return None,
            NE => conditions.push(writer.compare(UGT, self.passes_to_meet(test)?, last)),
            _ if stay_between_their_starts => {
                conditions.push(writer.compare(UGE, self.passes_to_meet(test)?, last));
            }
            // Two straight lines that are in order at both ends are so in between.
            order => {
                let is_signed = matches!(order, SLT | SLE);
                conditions.push(writer.compare(
                    order,
                    self.value_on(a, last),
                    self.value_on(b, last),
                ));
                conditions.extend([a, b].map(|side| self.never_wraps(side, is_signed, last)));
            }
        }
        Some(conditions)
    }

    fn extensions_hold(&self, test: &Test<'m>, last: Value<'m>) -> impl Iterator<Item = Value<'m>> {
        test.extended.iter().map(move |&(line, is_signed)| self.never_wraps(line, is_signed, last))
    }

    fn value_on(&self, line: Line<'m>, pass: Value<'m>) -> Value<'m> {
        let pass = self.writer.resize(pass, line.bits, false);
        self.writer.binary(LLVMAdd, line.start, self.writer.binary(LLVMMul, pass, line.step))
    }

    /// Whether the line's last value, worked out with bits to spare, fits its type.
    fn never_wraps(&self, line: Line<'m>, is_signed: bool, last: Value<'m>) -> Value<'m> {
        let (writer, bits) = (self.writer, 2 * PASS_BITS);
        let (start, step) =
            (writer.resize(line.start, bits, is_signed), writer.resize(line.step, bits, true));
        let exact = self.value_on(Line { start, step, bits }, last);
        let wrapped = writer.resize(writer.resize(exact, line.bits, false), bits, is_signed);
        writer.compare(EQ, exact, wrapped)
    }

    fn line(
        &self,
        value: Value<'m>,
        depth: usize,
        extended: &mut Vec<(Line<'m>, bool)>,
    ) -> Option<Line<'m>> {
        let writer = self.writer;
        let bits = value.bits().filter(|&bits| bits <= PASS_BITS && depth <= MAX_DEPTH)?;
        if self.of.is_invariant(value) {
            return Some(Line { start: value, step: writer.constant(bits, 0), bits });
        }
        match value.opcode()? {
            LLVMPHI => self.counter(value, bits),
            opcode @ (LLVMTrunc | LLVMZExt | LLVMSExt) => {
                let line = self.line(value.operands().next()?, depth + 1, extended)?;
                let is_signed = opcode == LLVMSExt;
                extended.extend((opcode != LLVMTrunc).then_some((line, is_signed)));
                let start = writer.resize(line.start, bits, is_signed);
                Some(Line { start, step: writer.resize(line.step, bits, true), bits })
            }
            opcode @ (LLVMAdd | LLVMSub | LLVMMul | LLVMShl | LLVMOr | LLVMXor) => {
                let [a, b] = value.pair()?;
                let (a, b) =
                    (self.line(a, depth + 1, extended)?, self.line(b, depth + 1, extended)?);
                self.combine(if value.is_disjoint_or() { LLVMAdd } else { opcode }, a, b)
            }
            _ => None,
        }
    }

    fn combine(&self, opcode: LLVMOpcode, a: Line<'m>, b: Line<'m>) -> Option<Line<'m>> {
        let writer = self.writer;
        let step = match opcode {
            _ if a.is_flat() && b.is_flat() => a.step,
            LLVMAdd | LLVMSub => writer.binary(opcode, a.step, b.step),
            LLVMMul | LLVMShl if b.is_flat() => writer.binary(opcode, a.step, b.start),
            LLVMMul if a.is_flat() => writer.binary(opcode, a.start, b.step),
            // To flip every bit is to subtract from -1.
            LLVMXor if b.is_flat() && b.start.number() == Some(-1) => {
                writer.binary(LLVMSub, b.step, a.step)
            }
            _ => return None,
        };
        Some(Line { start: writer.binary(opcode, a.start, b.start), step, ..a })
    }

    /// A variable that each pass adds the same amount to.
    fn counter(&self, phi: Value<'m>, bits: u32) -> Option<Line<'m>> {
        let from = |block| phi.incoming().find(|&(_, from)| from == block).map(|(value, _)| value);
        let (start, next) = (from(self.of.preheader)?, from(self.of.latch)?);
        let step = match next.pair().filter(|_| next.is(LLVMAdd))? {
            [old, step] | [step, old] if old == phi && self.of.is_invariant(step) => step,
            _ => return None,
        };
        Some(Line { start, step, bits })
    }

    /// Whether every condition holds. One that is poison counts as either true or false.
    pub fn all(&self, conditions: Vec<Value<'m>>) -> Value<'m> {
        let and = |all, next| self.writer.binary(LLVMAnd, all, self.writer.freeze(next));
        conditions.into_iter().fold(self.writer.constant(1, 1), and)
    }
}

fn opposite(predicate: IntPredicate) -> IntPredicate {
    match predicate {
        EQ => NE,
        NE => EQ,
        ULT => UGE,
        ULE => UGT,
        UGT => ULE,
        UGE => ULT,
        SLT => SGE,
        SLE => SGT,
        SGT => SLE,
        SGE => SLT,
    }
}
