//! Integer operators, with the checks that the build mode asks for.

use super::{DIVISION_BY_ZERO, Lowerer, OVERFLOW};
use crate::mir::{self, BinaryOp, Scalar, Value};
use crate::sema::body::{Arithmetic, Comparison};

impl Lowerer<'_, '_> {
    pub fn arithmetic(&mut self, op: Arithmetic, left: Value, right: Value, site: u32) -> Value {
        match op {
            Arithmetic::Add => self.overflowing(mir::Arithmetic::Add, left, right, site),
            Arithmetic::Subtract => self.overflowing(mir::Arithmetic::Subtract, left, right, site),
            Arithmetic::Multiply => self.overflowing(mir::Arithmetic::Multiply, left, right, site),
            Arithmetic::Divide => self.divide(BinaryOp::Divide, left, right, site),
            Arithmetic::Remainder => self.divide(BinaryOp::Remainder, left, right, site),
            Arithmetic::And => self.code.binary(BinaryOp::And, left, right),
            Arithmetic::Or => self.code.binary(BinaryOp::Or, left, right),
            Arithmetic::Xor => self.code.binary(BinaryOp::Xor, left, right),
            Arithmetic::ShiftLeft => self.shift(BinaryOp::ShiftLeft, left, right, site),
            Arithmetic::ShiftRight => self.shift(BinaryOp::ShiftRight, left, right, site),
            Arithmetic::ShiftRightUnsigned => {
                self.shift(BinaryOp::ShiftRightLogical, left, right, site)
            }
        }
    }

    pub fn negate(&mut self, value: Value, site: u32) -> Value {
        let zero = self.code.constant(self.code.scalar(value), 0);
        self.overflowing(mir::Arithmetic::Subtract, zero, value, site)
    }

    pub fn compare(&mut self, comparison: Comparison, left: Value, right: Value) -> Value {
        let comparison = match comparison {
            Comparison::Equal => mir::Comparison::Equal,
            Comparison::NotEqual => mir::Comparison::NotEqual,
            Comparison::Less => mir::Comparison::Less,
            Comparison::LessEqual => mir::Comparison::LessOrEqual,
            Comparison::Greater => mir::Comparison::Greater,
            Comparison::GreaterEqual => mir::Comparison::GreaterOrEqual,
        };
        self.code.compare(comparison, left, right)
    }

    /// Compares a value with a number of its own type.
    pub fn compare_with(&mut self, value: Value, how: mir::Comparison, number: i128) -> Value {
        let number = self.code.constant(self.code.scalar(value), number);
        self.code.compare(how, value, number)
    }

    fn overflowing(&mut self, op: mir::Arithmetic, left: Value, right: Value, site: u32) -> Value {
        if !self.checks_overflow() {
            return self.code.wrapping(op, left, right);
        }
        self.move_to(site);
        self.code.checked(op, left, right, OVERFLOW)
    }

    fn divide(&mut self, op: BinaryOp, left: Value, right: Value, site: u32) -> Value {
        let scalar = self.code.scalar(left);
        let may_be = |value, number| self.code.as_constant(value).is_none_or(|it| it == number);
        let may_overflow = scalar.is_signed() && may_be(left, scalar.min()) && may_be(right, -1);
        if may_be(right, 0) {
            self.move_to(site);
            let holds = self.compare_with(right, mir::Comparison::NotEqual, 0);
            self.code.check(holds, DIVISION_BY_ZERO);
        }
        if may_overflow {
            self.move_to(site);
            let left_is_safe = self.compare_with(left, mir::Comparison::NotEqual, scalar.min());
            let right_is_safe = self.compare_with(right, mir::Comparison::NotEqual, -1);
            let holds = self.code.binary(BinaryOp::Or, left_is_safe, right_is_safe);
            self.code.check(holds, OVERFLOW);
        }
        self.code.binary(op, left, right)
    }

    fn shift(&mut self, op: BinaryOp, value: Value, count: Value, site: u32) -> Value {
        let scalar = self.code.scalar(value);
        let width = i128::from(scalar.bits());
        let count = match self.code.as_constant(count) {
            Some(number) if (0..width).contains(&number) => self.code.constant(scalar, number),
            _ if self.checks_overflow() => {
                self.move_to(site);
                // A negative count becomes a large one.
                let unsigned = self.code.convert(count, Scalar::U64);
                let holds = self.compare_with(unsigned, mir::Comparison::Less, width);
                self.code.check(holds, OVERFLOW);
                self.code.convert(count, scalar)
            }
            _ => {
                let (count, mask) =
                    (self.code.convert(count, scalar), self.code.constant(scalar, width - 1));
                self.code.binary(BinaryOp::And, count, mask)
            }
        };
        self.code.binary(op, value, count)
    }
}
