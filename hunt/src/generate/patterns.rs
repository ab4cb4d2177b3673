//! Makes a `match` whose nested patterns cover their subject.

use super::Generator;
use crate::tree::{Node, Op, Pattern};
use crate::types::Type;

const ARM_LIMIT: usize = 6;

/// The values that one pattern matches, before it is given bindings.
#[derive(Clone)]
enum Shape {
    Anything,
    Variant(usize, Vec<Shape>),
}

fn behind_references(ty: &Type) -> &Type {
    if let Type::Reference(target) = ty { behind_references(target) } else { ty }
}

fn is_matchable(ty: &Type) -> bool {
    matches!(behind_references(ty), Type::Enum(..) | Type::Optional(_))
}

impl Generator<'_> {
    /// A `match` of this type, which is a statement if that is `()`.
    pub(super) fn matching(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let subject_type = self.find_type(|_, ty| is_matchable(ty))?;
        let subject_type = match self.random.below(5) {
            0 => subject_type.optional(),
            _ => subject_type,
        };
        let mut operands = vec![self.receiver(&subject_type, depth - 1)];
        let mut patterns = Vec::new();
        for shape in self.arm_shapes(&subject_type) {
            self.scoped(|this| {
                let mut shown = Vec::new();
                patterns.push(match shape {
                    Shape::Anything => this.random.pick(&[Pattern::Wildcard, Pattern::Else]),
                    Shape::Variant(..) => this.pattern(&shape, &subject_type, &mut shown),
                });
                operands.push(if *ty == Type::Unit {
                    shown.push(this.statement(depth - 1));
                    Node::statement(Op::Block, shown)
                } else {
                    this.exact(ty, depth - 1)
                });
            });
        }
        Some(Node::new(Op::Match(patterns), ty, operands))
    }

    fn arm_shapes(&mut self, ty: &Type) -> Vec<Shape> {
        let mut shapes = self.partition(ty, 2);
        self.random.shuffle(&mut shapes);
        if shapes.len() > ARM_LIMIT || self.random.percent(30) {
            shapes.truncate(self.random.between(1, ARM_LIMIT / 2));
            shapes.push(Shape::Anything);
        }
        // An arm from another partition overlaps the others, so that their order counts.
        if self.random.percent(35) {
            let others = self.partition(ty, 2);
            shapes.insert(0, self.random.pick(&others));
        }
        shapes
    }

    /// Shapes that each value of the type fits exactly one of.
    fn partition(&mut self, ty: &Type, depth: usize) -> Vec<Shape> {
        let mut shapes = Vec::new();
        for (index, variant) in self.program.variants(behind_references(ty)).iter().enumerate() {
            let mut rows = vec![Vec::new()];
            for part in &variant.payload {
                let is_split = depth > 0 && is_matchable(part) && self.random.percent(70);
                let parts =
                    if is_split { self.partition(part, depth - 1) } else { vec![Shape::Anything] };
                let extend = |row: Vec<Shape>| {
                    parts.iter().map(move |part| [&row[..], std::slice::from_ref(part)].concat())
                };
                rows = rows.into_iter().flat_map(extend).collect();
            }
            shapes.extend(rows.into_iter().map(|row| Shape::Variant(index, row)));
        }
        shapes
    }

    /// Brings the bindings into scope, and adds a statement that shows each to `shown`.
    fn pattern(&mut self, shape: &Shape, ty: &Type, shown: &mut Vec<Node>) -> Pattern {
        let Shape::Variant(index, shapes) = shape else {
            if self.random.percent(25) {
                return Pattern::Wildcard;
            }
            let variable = self.variable();
            self.bring_into_scope(variable, ty);
            shown.extend(self.show_variable(variable, ty));
            return Pattern::Bind(variable);
        };
        let ty = behind_references(ty);
        let variant = self.program.variants(ty).swap_remove(*index);
        let name = match ty {
            Type::Enum(id, _) if self.random.percent(25) => format!("E{id}.{}", variant.name),
            _ => variant.name.to_owned(),
        };
        let parts = shapes.iter().zip(&variant.payload);
        let payload = parts.map(|(shape, ty)| self.pattern(shape, ty, shown)).collect();
        Pattern::Variant { name, tag: variant.tag, payload }
    }
}
