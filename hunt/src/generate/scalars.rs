//! Makes integers and conditions.

use super::Generator;
use crate::tree::{Arithmetic, Comparison, Node, Op};
use crate::types::{Int, Type};

impl Generator<'_> {
    /// A small number, one at an edge of the type, or any at all.
    pub(super) fn literal(&mut self, ty: &Type) -> Node {
        let small = self.random.below(10) as i128;
        let Type::Int(int) = *ty else {
            return Node::integer(self.random.pick(&[small, small, 100, 127]), ty);
        };
        let value = match self.random.below(10) {
            0..3 => small,
            3 => -small,
            4 => int.max() - small / 5,
            5 => int.min() + small / 5,
            6 => 1 << self.random.below(int.bits() as usize),
            7 => (self.random.bits() >> self.random.below(64)).into(),
            _ => self.random.bits().into(),
        };
        Node::integer(int.wrap(value), ty)
    }

    /// Takes a literal's suffix away, unless it could then take its default type before a late
    /// neighbour has told it another.
    pub(super) fn opened(&self, literal: Node) -> Node {
        Node { is_implicit: self.late_percent == 0, ..literal }
    }

    pub(super) fn integer(&mut self, ty: &Type, depth: usize) -> Node {
        let is_constant = self.context.is_constant;
        let Some(depth) = depth.checked_sub(1) else {
            let literal = self.literal(ty);
            let is_opaque = !is_constant && self.random.percent(20);
            return if is_opaque { literal.under(Op::Opaque, ty) } else { literal };
        };
        match self.random.below(100) {
            0..58 => {
                let operator = self.random.pick(&Arithmetic::ALL);
                let is_left_narrow = !operator.is_shift() && !operator.is_bitwise();
                let left =
                    (is_left_narrow && self.random.percent(15)).then(|| self.widened(ty, depth));
                let operands = match left.flatten() {
                    Some(left) => [left, self.exact(ty, depth)],
                    None => [self.exact(ty, depth), self.right_operand(operator, ty, depth)],
                };
                Node::new(Op::Arithmetic(operator), ty, operands)
            }
            58..64 => self.exact(ty, depth).under(Op::Negate, ty),
            64..70 => {
                let tag = self.find_type(|this, ty| this.program.is_tag(ty));
                self.exact(&tag.unwrap_or(Type::Bool), depth).under(Op::Convert, ty)
            }
            70..76 if !is_constant => {
                let is_sequence = |ty: &Type| matches!(ty, Type::Array(..) | Type::Slice(_));
                let Some(sequence) = self.place(0, is_sequence) else { return self.literal(ty) };
                sequence.under(Op::Length, &Type::Int(Int::Usize)).under(Op::Convert, ty)
            }
            _ => {
                let source = self.integer_type();
                self.exact(&source, depth).under(Op::Convert, ty)
            }
        }
    }

    /// What follows an operator whose left operand has exactly this type.
    pub(super) fn right_operand(&mut self, operator: Arithmetic, ty: &Type, depth: usize) -> Node {
        if operator.is_shift() {
            return self.shift_count(ty, depth);
        }
        let made = match self.random.below(10) {
            0..2 => Some(self.literal(ty).implicit()),
            2..5 if !operator.is_bitwise() => self.widened(ty, depth),
            _ => None,
        };
        made.unwrap_or_else(|| self.exact(ty, depth))
    }

    fn shift_count(&mut self, shifted: &Type, depth: usize) -> Node {
        let bits = if let Type::Int(int) = shifted { int.bits() as usize } else { 8 };
        let ty = self.integer_type();
        match self.random.below(10) {
            0..5 => Node::integer(self.random.below(bits + 1) as i128, &ty),
            5..8 => {
                let mask = Node::integer(bits as i128 - 1, &ty).implicit();
                Node::new(Op::Arithmetic(Arithmetic::And), &ty, [self.exact(&ty, depth), mask])
            }
            _ => self.exact(&ty, depth),
        }
    }

    /// A narrower integer that converts to this type.
    pub(super) fn widened(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let Type::Int(wide) = *ty else { return None };
        let narrow =
            self.random.try_pick(Int::ALL.into_iter().filter(|int| int.widens_to(wide)))?;
        Some(self.exact(&Type::Int(narrow), depth).under(Op::Convert, ty).implicit())
    }

    pub(super) fn leaning_integer(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        match (self.random.below(10), ty) {
            (0..4, _) => Some(self.literal(ty)).map(|literal| self.opened(literal)),
            (4, Type::Int(int)) => {
                Some(self.exact(&Type::Int(int.twin()?), depth).under(Op::Convert, ty).implicit())
            }
            _ => self.widened(ty, depth),
        }
    }

    pub(super) fn condition(&mut self, depth: usize) -> Node {
        let ty = &Type::Bool;
        let Some(depth) = depth.checked_sub(1) else {
            return Node::new(Op::Bool(self.random.percent(50)), ty, []);
        };
        let made = match self.random.below(100) {
            0..18 => {
                let op = self.random.pick(&[Op::And, Op::Or]);
                Some(Node::new(op, ty, [self.exact(ty, depth), self.exact(ty, depth)]))
            }
            18..24 => Some(self.exact(ty, depth).under(Op::Not, ty)),
            _ if self.context.is_constant => None,
            24..34 => self.null_test(depth),
            34..48 => self.other_comparison(depth),
            48..60 => self.derived_comparison(depth),
            _ => None,
        };
        made.unwrap_or_else(|| {
            let compared = self.integer_type();
            let left = self.exact(&compared, depth);
            // Equal operands are what tells `<` from `<=`.
            let is_twice = left.operands.is_empty() && self.random.percent(15);
            let right = match is_twice {
                true => left.clone(),
                false => self.right_operand(Arithmetic::Add, &compared, depth),
            };
            Node::new(Op::Compare(self.random.pick(&Comparison::ALL)), ty, [left, right])
        })
    }

    fn null_test(&mut self, depth: usize) -> Option<Node> {
        let optional = self.place(depth, |ty| matches!(ty, Type::Optional(_)))?;
        if self.random.percent(40) {
            return Some(optional.under(Op::HasValue, &Type::Bool));
        }
        let null = Node::new(Op::Variant(0), &optional.ty, []).implicit();
        let comparison = self.random.pick(&Comparison::EQUALITIES);
        Some(Node::new(Op::Compare(comparison), &Type::Bool, [optional, null]))
    }

    /// Compares bools, tags, addresses or optional integers.
    fn other_comparison(&mut self, depth: usize) -> Option<Node> {
        let integer = self.integer_type();
        let (ty, comparisons) = match self.random.below(6) {
            0 => (Type::Bool, &Comparison::EQUALITIES[..]),
            1 => (integer.reference(), &Comparison::EQUALITIES[..]),
            2 | 3 => (integer.optional(), &Comparison::EQUALITIES[..]),
            _ => (self.find_type(|this, ty| this.program.is_tag(ty))?, &Comparison::ALL[..]),
        };
        let left = self.exact(&ty, depth);
        let right = match ty {
            Type::Optional(_) if self.random.percent(40) => {
                self.exact(&integer, depth).under(Op::Convert, &ty).implicit()
            }
            _ => self.exact(&ty, depth),
        };
        Some(Node::new(Op::Compare(self.random.pick(comparisons)), &Type::Bool, [left, right]))
    }
}
