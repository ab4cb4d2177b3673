//! Interval arithmetic: what an operation can give, from what its operands can be.

use crate::mir::{Arithmetic, BinaryOp, Comparison, Scalar};

/// The numbers from `low` to `high`, both included. Those of a value lie within its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub fn only(number: i128) -> Range {
        Range { low: number, high: number }
    }

    pub fn all(scalar: Scalar) -> Range {
        Range { low: scalar.min(), high: scalar.max() }
    }

    pub fn fits(self, scalar: Scalar) -> bool {
        scalar.min() <= self.low && self.high <= scalar.max()
    }

    pub fn union(self, other: Range) -> Range {
        Range { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The numbers in both. With none the code cannot run, so any answer is true of it.
    pub fn within(self, other: Range) -> Range {
        let common = Range { low: self.low.max(other.low), high: self.high.min(other.high) };
        if common.low <= common.high { common } else { other }
    }

    /// What these numbers become when they are wrapped to a type.
    pub fn wrapped(self, scalar: Scalar) -> Range {
        if self.fits(scalar) { self } else { Range::all(scalar) }
    }

    /// The true results, which may not fit the operands' type.
    pub fn arithmetic(op: Arithmetic, a: Range, b: Range) -> Range {
        match op {
            Arithmetic::Add => Range { low: a.low + b.low, high: a.high + b.high },
            Arithmetic::Subtract => Range { low: a.low - b.high, high: a.high - b.low },
            Arithmetic::Multiply => Range::corners(a, b, i128::saturating_mul),
        }
    }

    /// The results of a function that is monotonic in each operand.
    fn corners(a: Range, b: Range, apply: fn(i128, i128) -> i128) -> Range {
        let row = |a| Range::only(apply(a, b.low)).union(Range::only(apply(a, b.high)));
        row(a.low).union(row(a.high))
    }

    pub fn binary(op: BinaryOp, scalar: Scalar, a: Range, b: Range) -> Range {
        let is_count = 0 <= b.low && b.high < scalar.bits().into();
        match op {
            BinaryOp::Divide if b.low > 0 => Range::corners(a, b, |a, b| a / b),
            BinaryOp::Remainder if b.low >= 0 && b.high > 0 => {
                Range { low: a.low.clamp(1 - b.high, 0), high: a.high.clamp(0, b.high - 1) }
            }
            BinaryOp::And if a.low >= 0 && b.low >= 0 => Range {
                low: a.low.min(b.low) * i128::from(scalar == Scalar::Bool),
                high: a.high.min(b.high),
            },
            BinaryOp::And if a.low >= 0 => Range { low: 0, high: a.high },
            BinaryOp::And if b.low >= 0 => Range { low: 0, high: b.high },
            BinaryOp::Or if scalar == Scalar::Bool => {
                Range { low: a.low.max(b.low), high: a.high.max(b.high) }
            }
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => a.union(b).of_as_many_bits(),
            BinaryOp::ShiftLeft if is_count => Range::corners(a, b, |a, b| a << b).wrapped(scalar),
            BinaryOp::ShiftRight if is_count => Range::corners(a, b, |a, b| a >> b),
            BinaryOp::ShiftRightLogical if is_count && a.low >= 0 => {
                Range::corners(a, b, |a, b| a >> b)
            }
            _ => Range::all(scalar),
        }
    }

    /// Every number that needs no more bits than these do.
    fn of_as_many_bits(self) -> Range {
        let magnitude = self.high.max(!self.low).max(0);
        let high = (1 << (128 - magnitude.leading_zeros())) - 1;
        Range { low: if self.low < 0 { !high } else { 0 }, high }
    }

    /// The comparison's result, as the range of a boolean.
    pub fn compare(comparison: Comparison, a: Range, b: Range) -> Range {
        let always = |comparison| match comparison {
            Comparison::Equal => a.low == a.high && a == b,
            Comparison::NotEqual => a.high < b.low || b.high < a.low,
            Comparison::Less => a.high < b.low,
            Comparison::LessOrEqual => a.high <= b.low,
            Comparison::Greater => a.low > b.high,
            Comparison::GreaterOrEqual => a.low >= b.high,
        };
        Range { low: always(comparison).into(), high: (!always(negation(comparison))).into() }
    }

    /// What `self` can be, given that it compares so with `other`.
    pub fn given(self, comparison: Comparison, other: Range) -> Range {
        let allowed = match comparison {
            Comparison::Equal => other,
            Comparison::NotEqual => self,
            Comparison::Less => Range { high: other.high - 1, ..self },
            Comparison::LessOrEqual => Range { high: other.high, ..self },
            Comparison::Greater => Range { low: other.low + 1, ..self },
            Comparison::GreaterOrEqual => Range { low: other.low, ..self },
        };
        allowed.within(self)
    }
}

pub fn negation(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Test = fn(&i128, &i128) -> bool;

    const COMPARISONS: [(Comparison, Test); 6] = [
        (Comparison::Equal, i128::eq),
        (Comparison::NotEqual, i128::ne),
        (Comparison::Less, i128::lt),
        (Comparison::LessOrEqual, i128::le),
        (Comparison::Greater, i128::gt),
        (Comparison::GreaterOrEqual, i128::ge),
    ];

    /// Every pair of ranges that end at the type's edges or near zero, with a number from each.
    fn for_each_case(check: impl Fn(Scalar, [Range; 2], [i128; 2])) {
        for scalar in [Scalar::Bool, Scalar::I8, Scalar::U8, Scalar::I64, Scalar::U64] {
            let mut numbers = vec![scalar.min(), -5, -1, 0, 1, 4, 7, scalar.max()];
            numbers.retain(|&it| Range::only(it).fits(scalar));
            let mut samples = Vec::new();
            for (index, &number) in numbers.iter().enumerate() {
                for (&low, &high) in numbers[..=index]
                    .iter()
                    .flat_map(|low| numbers[index..].iter().map(move |high| (low, high)))
                {
                    samples.extend(
                        (low <= number && number <= high).then_some((Range { low, high }, number)),
                    );
                }
            }
            for (a, x) in &samples {
                samples.iter().for_each(|(b, y)| check(scalar, [*a, *b], [*x, *y]));
            }
        }
    }

    fn holds(range: Range, number: i128) -> bool {
        (range.low..=range.high).contains(&number)
    }

    #[test]
    fn a_result_lies_in_the_range_of_its_operation() {
        for_each_case(|scalar, [a, b], [x, y]| {
            let count = Some(y).filter(|y| (0..scalar.bits().into()).contains(y));
            let unsigned = x & ((1 << scalar.bits()) - 1);
            for (op, result) in [
                (BinaryOp::Divide, x.checked_div(y)),
                (BinaryOp::Remainder, x.checked_rem(y)),
                (BinaryOp::And, Some(x & y)),
                (BinaryOp::Or, Some(x | y)),
                (BinaryOp::Xor, Some(x ^ y)),
                (BinaryOp::ShiftLeft, count.map(|count| x << count)),
                (BinaryOp::ShiftRight, count.map(|count| x >> count)),
                (BinaryOp::ShiftRightLogical, count.map(|count| unsigned >> count)),
            ] {
                let range = Range::binary(op, scalar, a, b);
                let is_sound = result.is_none_or(|it| holds(range, scalar.wrap(it)));
                assert!(is_sound && range.fits(scalar), "{op:?} {a:?} {b:?} {x} {y}");
            }
            assert!(holds(Range::arithmetic(Arithmetic::Add, a, b), x + y));
            assert!(holds(Range::arithmetic(Arithmetic::Subtract, a, b), x - y));
            assert!(holds(Range::arithmetic(Arithmetic::Multiply, a, b), x.saturating_mul(y)));
        });
    }

    #[test]
    fn a_comparison_rules_out_only_what_cannot_happen() {
        for_each_case(|_, [a, b], [x, y]| {
            for (comparison, compare) in COMPARISONS {
                let is_true = compare(&x, &y);
                assert!(holds(Range::compare(comparison, a, b), is_true.into()));
                let known = if is_true { comparison } else { negation(comparison) };
                assert!(holds(a.given(known, b), x), "{known:?} {a:?} {b:?} {x} {y}");
            }
        });
    }
}
