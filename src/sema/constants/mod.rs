//! File-scope constants. Each one's type and value are found on demand, and separately: two
//! constants may point at each other, though neither value may depend on itself.

mod arithmetic;
mod evaluate;

use super::body::Body;
use super::checker::{Checker, with_stack};
use super::index::Role;
use super::program::{Constant, ConstantId, Value};
use super::types::TypeId;
use super::written_types::TypeScope;
use super::{errors, infer};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{
    BinaryOperator, Binding, ExprId, ExprKind, Ident, SyntaxTree, TypeExprKind, UnaryOperator,
};
use arithmetic::Failure;

#[derive(Default)]
pub(super) struct Constants {
    /// The declared constants, and after them the temporaries that those point to.
    pub statics: Vec<Constant>,
    declared: Vec<Declared>,
    /// Constants whose address a value holds, and whose own value may not be computed yet.
    pointed_to: Vec<ConstantId>,
}

struct Declared {
    binding: Binding,
    ty: Progress<ConstantType>,
    /// Whether the value could be computed.
    value: Progress<bool>,
    /// The initializer, if it was checked to find the type.
    body: Option<Body>,
}

#[derive(Clone, Copy)]
enum Progress<T> {
    NotStarted,
    Started,
    Done(T),
}

#[derive(Clone, Copy)]
pub(super) enum ConstantType {
    /// An integer with no annotation, suffix or cast. Each use gives it a type anew.
    Open(i128),
    Fixed(TypeId),
}

impl ConstantType {
    const ERROR: ConstantType = ConstantType::Fixed(TypeId::ERROR);

    pub fn is_sound(self) -> bool {
        !matches!(self, ConstantType::Fixed(TypeId::ERROR))
    }
}

/// Why an initializer is not an open integer.
enum NotOpen {
    HasType,
    Reported,
}

impl Constants {
    pub fn declare(&mut self, binding: Binding, is_broken: bool) -> ConstantId {
        let ty = if is_broken { Progress::Done(ConstantType::ERROR) } else { Progress::NotStarted };
        self.declared.push(Declared { binding, ty, value: Progress::NotStarted, body: None });
        self.add(binding.name, TypeId::UNIT, Value::Zero)
    }

    fn add(&mut self, name: Ident, ty: TypeId, value: Value) -> ConstantId {
        let is_borrowed = name.name == Symbol::MISSING;
        self.statics.push(Constant { name: name.name, span: name.span, ty, value, is_borrowed });
        ConstantId::new(self.statics.len() - 1)
    }
}

impl Checker<'_> {
    pub fn check_constants(&mut self) {
        for id in (0..self.constants.declared.len()).map(ConstantId::new) {
            let span = self.constants.statics[id.index()].span;
            if self.is_checked_whole(span.file) {
                self.constant_value(id, span);
            }
            let ty = match self.constants.declared[id.index()].ty {
                Progress::Done(ConstantType::Fixed(ty)) if ty != TypeId::ERROR => Some(ty),
                _ => None,
            };
            self.note_typed_use(span, Some(span), Role::Constant, ty);
        }
    }

    pub fn compute_pointed_to_constants(&mut self) {
        while let Some(id) = self.constants.pointed_to.pop() {
            self.constant_value(id, self.constants.statics[id.index()].span);
        }
    }

    /// Constants are computed before every type's members are known, so their shapes wait.
    pub fn complete_constant_types(&mut self) {
        for at in 0..self.constants.statics.len() {
            let Constant { ty, span, .. } = self.constants.statics[at];
            self.complete_or_report(ty, span);
        }
    }

    /// `used_at` is where a cycle is reported.
    pub fn constant_type(&mut self, id: ConstantId, used_at: Span) -> ConstantType {
        match self.constants.declared[id.index()].ty {
            Progress::Done(ty) => return ty,
            Progress::Started => {
                self.report_cycle(id, used_at);
                return ConstantType::ERROR;
            }
            Progress::NotStarted => self.constants.declared[id.index()].ty = Progress::Started,
        }
        let ty = with_stack(|| self.find_constant_type(id));
        if let ConstantType::Fixed(ty) = ty {
            self.constants.statics[id.index()].ty = ty;
        }
        self.constants.declared[id.index()].ty = Progress::Done(ty);
        ty
    }

    fn report_cycle(&mut self, id: ConstantId, used_at: Span) {
        let Constant { name, span, .. } = self.constants.statics[id.index()];
        self.report(errors::constant_cycle(used_at, self.text(name), span));
    }

    fn find_constant_type(&mut self, id: ConstantId) -> ConstantType {
        let Binding { name, ty, value } = self.constants.declared[id.index()].binding;
        let tree = self.tree(name.span.file);
        let Some(value) = value else {
            self.report(errors::no_initializer(name.span, self.text(name.name)));
            return ConstantType::ERROR;
        };
        if let Some(ty) = ty {
            return ConstantType::Fixed(self.written_type(tree, ty, &TypeScope::default()));
        }
        // Read from the literal alone, this type lets the value hold the constant's own address.
        if let ExprKind::Struct { ty: Some(ty), .. } = tree[value].kind
            && let TypeExprKind::Named { name, arguments } = tree[ty].kind
            && let Some(found) = self.find_type(name.span.file, name.name)
            && self.types[found.value].parameters.len() == arguments.len()
        {
            return ConstantType::Fixed(self.written_type(tree, ty, &TypeScope::default()));
        }
        match self.open_integer(tree, value) {
            Ok(value) => ConstantType::Open(value),
            Err(NotOpen::Reported) => ConstantType::ERROR,
            Err(NotOpen::HasType) => {
                let body = infer::check_initializer(self, tree, value, None);
                let ty = body.as_ref().map_or(TypeId::ERROR, |body| body[body.root()].ty);
                self.constants.declared[id.index()].body = body;
                ConstantType::Fixed(ty)
            }
        }
    }

    /// If there is none, the fault has been reported.
    pub fn constant_value(&mut self, id: ConstantId, used_at: Span) -> Option<Value> {
        let progress = self.constants.declared.get(id.index()).map(|declared| declared.value);
        let is_computed = match progress.unwrap_or(Progress::Done(true)) {
            Progress::Done(is_computed) => is_computed,
            Progress::Started => {
                self.report_cycle(id, used_at);
                false
            }
            Progress::NotStarted => {
                let ty = self.constant_type(id, used_at);
                self.constants.declared[id.index()].value = Progress::Started;
                let value = with_stack(|| self.compute_constant(id, ty));
                self.constants.declared[id.index()].value = Progress::Done(value.is_some());
                value.map(|value| self.constants.statics[id.index()].value = value).is_some()
            }
        };
        is_computed.then(|| self.constants.statics[id.index()].value.clone())
    }

    fn compute_constant(&mut self, id: ConstantId, ty: ConstantType) -> Option<Value> {
        let ty = match ty {
            ConstantType::Open(value) => return Some(Value::Integer(value as u64)),
            ConstantType::Fixed(TypeId::ERROR) => return None,
            ConstantType::Fixed(ty) => ty,
        };
        let Binding { name, ty: written, value } = self.constants.declared[id.index()].binding;
        let body = match self.constants.declared[id.index()].body.take() {
            Some(body) => body,
            None => {
                let tree = self.tree(name.span.file);
                let annotation = written.map_or(name.span, |written| tree[written].span);
                infer::check_initializer(self, tree, value?, Some((ty, annotation)))?
            }
        };
        evaluate::evaluate(self, &body)
    }

    /// The value of a constant that is an integer.
    pub fn integer_constant(&mut self, id: ConstantId, used_at: Span) -> Option<i128> {
        match self.constant_type(id, used_at) {
            ConstantType::Open(value) => Some(value),
            ConstantType::Fixed(ty) => {
                let integer = ty.as_integer()?;
                let value = self.constant_value(id, used_at);
                if value.is_none() {
                    self.constants.declared[id.index()].ty = Progress::Done(ConstantType::ERROR);
                }
                evaluate::integer_of(&value?).map(|bits| integer.wrap(bits.into()))
            }
        }
    }

    /// Computes an expression of unsuffixed literals and open constants, with no type's limits
    /// but those of the widest ones.
    fn open_integer(&mut self, tree: &SyntaxTree, expr: ExprId) -> Result<i128, NotOpen> {
        let span = tree[expr].span;
        match tree[expr].kind {
            ExprKind::Integer { value, suffix: None } => Ok(value.into()),
            ExprKind::Parenthesized(inner) => self.open_integer(tree, inner),
            ExprKind::Name(name) => match self.named_constant(Ident { name, span })? {
                (_, ConstantType::Open(value)) => Ok(value),
                (_, ConstantType::Fixed(_)) => Err(NotOpen::HasType),
            },
            ExprKind::Unary { operator: UnaryOperator::Negate, operand } => {
                let operand = self.open_integer(tree, operand)?;
                self.open_operation(BinaryOperator::Subtract, 0, operand, span)
            }
            ExprKind::Binary { first, rest } => {
                let mut left = self.open_integer(tree, first)?;
                for operand in &tree[rest] {
                    let right = self.open_right_operand(tree, operand.operator, operand.value)?;
                    left = self.open_operation(operand.operator, left, right, span)?;
                }
                Ok(left)
            }
            _ => Err(NotOpen::HasType),
        }
    }

    /// A shift's count may have a type, since it gives the result none.
    fn open_right_operand(
        &mut self,
        tree: &SyntaxTree,
        operator: BinaryOperator,
        expr: ExprId,
    ) -> Result<i128, NotOpen> {
        let span = tree[expr].span;
        match tree[expr].kind {
            ExprKind::Name(name)
                if infer::arithmetic_of(operator).is_some_and(|it| it.is_shift()) =>
            {
                let (id, _) = self.named_constant(Ident { name, span })?;
                self.integer_constant(id, span).ok_or(NotOpen::HasType)
            }
            _ => self.open_integer(tree, expr),
        }
    }

    fn named_constant(&mut self, name: Ident) -> Result<(ConstantId, ConstantType), NotOpen> {
        let found = self.find_constant(name.span.file, name.name).ok_or(NotOpen::HasType)?;
        let id = self.accept(name, found).ok_or(NotOpen::Reported)?;
        self.note_use(name.span, found.span, Role::Constant);
        let ty = self.constant_type(id, name.span);
        if ty.is_sound() { Ok((id, ty)) } else { Err(NotOpen::Reported) }
    }

    fn open_operation(
        &mut self,
        operator: BinaryOperator,
        left: i128,
        right: i128,
        span: Span,
    ) -> Result<i128, NotOpen> {
        let operation = infer::arithmetic_of(operator).ok_or(NotOpen::HasType)?;
        arithmetic::open(operation, left, right).map_err(|failure: Failure| {
            self.report(errors::not_computable(span, failure.text()));
            NotOpen::Reported
        })
    }
}
