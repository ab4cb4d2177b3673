//! Tuple, array and struct literals.

use smallvec::SmallVec;

use super::conversions::Operand;
use super::variables::{Class, Source};
use super::{BodyChecker, Cause, Want};
use crate::diagnostics::Code;
use crate::sema::body::{Branch, Initializer, NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::source::{List, Span, Symbol};
use crate::syntax::tree::{ExprId, FieldValue, TypeExprId, TypeExprKind};

impl BodyChecker<'_, '_> {
    pub(super) fn tuple(&mut self, elements: List<ExprId>, span: Span, want: Want) -> NodeId {
        if elements.is_empty() {
            return self.unit(span);
        }
        let wanted = match self.wanted_payload(want).map(|ty| self.kind(ty)) {
            Some(TypeKind::Record(_, types)) => self.cx.types.to_vec(types),
            _ => TypeVec::new(),
        };
        let mut values = SmallVec::<[NodeId; 4]>::new();
        for (at, &element) in self.tree[elements].iter().enumerate() {
            let part = wanted.get(at).filter(|_| wanted.len() == elements.len());
            values.push(match part.map_or(Want::Any, |&ty| want.of_part(ty)) {
                Want::Exact(ty, cause) => self.check(element, ty, cause),
                hint => self.expr(element, hint),
            });
        }
        let names: Vec<Symbol> = (0..values.len()).map(|at| self.cx.element_name(at)).collect();
        self.record(&names, &values, span)
    }

    fn record(&mut self, names: &[Symbol], values: &[NodeId], span: Span) -> NodeId {
        let types: TypeVec = values.iter().map(|&value| self.ty(value)).collect();
        let ty = self.cx.types.record(names, &types);
        self.in_field_order(values, ty, span)
    }

    pub(super) fn in_field_order(&mut self, values: &[NodeId], ty: TypeId, span: Span) -> NodeId {
        let initializers = (0..).zip(values).map(|(field, &value)| Initializer { field, value });
        let initializers = self.body.initializers.add(initializers);
        self.node(NodeKind::Struct(initializers), ty, span)
    }

    fn wanted_element(&self, want: Want) -> Want {
        match self.wanted_payload(want).map(|ty| self.kind(ty)) {
            Some(TypeKind::Array(element, _) | TypeKind::Slice(element))
                if !self.is_unknown(element) =>
            {
                want.of_part(element)
            }
            _ if want.ty() == Some(TypeId::ERROR) => want,
            _ => Want::Any,
        }
    }

    pub(super) fn array(&mut self, elements: List<ExprId>, span: Span, want: Want) -> NodeId {
        let want = self.wanted_element(want);
        if elements.is_empty() {
            let element =
                want.ty().unwrap_or_else(|| self.fresh(Class::Free(Source::EmptyArray), span));
            let ty = self.cx.types.intern(TypeKind::Array(element, 0));
            return self.node(NodeKind::Array(List::EMPTY), ty, span);
        }
        let values = self.tree[elements].iter().map(|&element| self.expr(element, want)).collect();
        self.joined(values, span, want, move |this, values, element| {
            let ty = this.cx.types.intern(TypeKind::Array(element, values.len() as u64));
            let values = this.body.node_lists.add(values);
            this.node(NodeKind::Array(values), ty, span)
        })
    }

    /// Brings values to one type, when that can be done, and builds a node from them.
    pub(super) fn joined(
        &mut self,
        mut values: Vec<NodeId>,
        span: Span,
        want: Want,
        build: impl FnOnce(&mut BodyChecker<'_, '_>, Vec<NodeId>, TypeId) -> NodeId + 'static,
    ) -> NodeId {
        if let Want::Exact(..) = want {
            let ty = self.join(&mut values, want);
            return build(self, values, ty);
        }
        self.once_resolved(values, span, Want::Any, move |this, mut values, _| {
            let ty = this.join(&mut values, want);
            build(this, values, ty)
        })
    }

    pub(super) fn repeat(
        &mut self,
        value: ExprId,
        count: ExprId,
        span: Span,
        want: Want,
    ) -> NodeId {
        let value = match self.wanted_element(want) {
            Want::Exact(ty, cause) => self.check(value, ty, cause),
            hint => self.expr(value, hint),
        };
        let ty = self.cx.array_type(
            self.ty(value),
            self.tree,
            count,
            &self.type_scope,
            Code::RepeatCount,
        );
        self.node(NodeKind::Repeat(value), ty, span)
    }

    pub(super) fn struct_literal(
        &mut self,
        ty: Option<TypeExprId>,
        fields: List<FieldValue>,
        span: Span,
        want: Want,
    ) -> NodeId {
        let fields = &self.tree[fields];
        self.cx.refuse_repeats(fields.iter().map(|field| field.name));
        let Some(written) = ty else { return self.anonymous_literal(fields, span, want) };
        let written_at = self.tree[written].span;
        let ty = match self.tree[written].kind {
            TypeExprKind::Named { name, arguments } if arguments.is_empty() => {
                match self.cx.type_name(name, &self.type_scope) {
                    Some(named) => self.inferred_type(named, name.span, want),
                    None => TypeId::ERROR,
                }
            }
            _ => self.written_type(written),
        };
        if self.field_count(ty).is_some() {
            return self.build_struct(ty, fields, span);
        }
        if ty != TypeId::ERROR {
            let shown = self.show(ty);
            self.report(errors::not_a_struct(written_at, &shown, self.is_enum(ty)));
        }
        self.skip(&fields.iter().map(|field| field.value).collect::<Vec<_>>());
        self.error(span)
    }

    fn anonymous_literal(&mut self, fields: &[FieldValue], span: Span, want: Want) -> NodeId {
        let names: Vec<Symbol> = fields.iter().map(|field| field.name.name).collect();
        let builds_optional = names.contains(&Symbol::HAS_VALUE);
        let wanted = match want.ty() {
            Some(ty) if builds_optional && matches!(self.kind(ty), TypeKind::Optional(_)) => {
                Some(ty)
            }
            _ => self.wanted_payload(want),
        };
        if let Some(ty) = wanted.filter(|&ty| ty != TypeId::UNIT && self.field_count(ty).is_some())
        {
            return self.build_struct(ty, fields, span);
        }
        let inner = if wanted == Some(TypeId::ERROR) { want } else { Want::Any };
        let values: Vec<NodeId> =
            fields.iter().map(|field| self.expr(field.value, inner)).collect();
        self.record(&names, &values, span)
    }

    fn build_struct(&mut self, ty: TypeId, fields: &[FieldValue], span: Span) -> NodeId {
        let mut members = SmallVec::<[_; 8]>::new();
        let mut positions = SmallVec::<[u32; 8]>::new();
        for &FieldValue { name, value } in fields {
            self.offer_fields(name.span, ty);
            let Some(field) = self.field_of(ty, name.name) else {
                self.refuse_field(ty, name);
                members.push((value, TypeId::ERROR, Cause::Implied));
                continue;
            };
            self.note_use(name.span, field.declared, Role::Field, field.ty);
            let is_shorthand = self.tree[value].span == name.span;
            let cause =
                field.declared.filter(|_| !is_shorthand).map_or(Cause::Implied, Cause::Member);
            members.push((value, field.ty, cause));
            positions.push(field.position);
        }
        let values = self.member_values(&members);
        if positions.len() < fields.len() || !self.has_every_field(ty, &positions, span) {
            self.is_tainted = true;
            return self.node(NodeKind::Zero, ty, span);
        }
        let ty = self.resolve(ty);
        if let TypeKind::Optional(_) = self.kind(ty) {
            let written: Vec<_> = fields.iter().map(|field| field.name.name).zip(values).collect();
            return self.optional_from_fields(&written, ty, span);
        }
        let initializers =
            positions.into_iter().zip(values).map(|(field, value)| Initializer { field, value });
        let initializers = self.body.initializers.add(initializers);
        self.node(NodeKind::Struct(initializers), ty, span)
    }

    /// Whether each field is given once. Repeats have been reported; this reports what is missing.
    fn has_every_field(&mut self, ty: TypeId, positions: &[u32], span: Span) -> bool {
        let count = self.field_count(ty).unwrap_or(0);
        let mut is_given = SmallVec::<[bool; 32]>::from_elem(false, count);
        positions.iter().for_each(|&position| is_given[position as usize] = true);
        if !is_given.contains(&false) {
            return positions.len() == count;
        }
        if positions.len() < count && !self.is_broken(ty) {
            let shown = self.show(ty);
            let names = self.field_names(ty).into_iter().zip(is_given);
            let missing: Vec<&str> =
                names.filter(|it| !it.1).map(|it| self.cx.text(it.0)).collect();
            self.report(errors::missing_fields(span, &shown, &missing));
        }
        false
    }

    /// Checks the values of fields or of a payload. Those whose type is a type argument that is
    /// still unknown give it their common type.
    pub(super) fn member_values(
        &mut self,
        members: &[(ExprId, TypeId, Cause)],
    ) -> SmallVec<[NodeId; 4]> {
        let mut values = SmallVec::<[NodeId; 4]>::new();
        let mut deciding = SmallVec::<[usize; 4]>::new();
        for (at, &(value, ty, cause)) in members.iter().enumerate() {
            values.push(if matches!(self.class(ty), Some(Class::Free(_))) {
                deciding.push(at);
                self.expr(value, Want::Any)
            } else {
                self.check(value, ty, cause)
            });
        }
        for &at in &deciding {
            let (_, ty, cause) = members[at];
            if matches!(self.class(ty), Some(Class::Free(_))) {
                let peers = deciding
                    .iter()
                    .filter(|&&other| self.shallow(members[other].1) == self.shallow(ty));
                let peers: SmallVec<[Operand; 4]> =
                    peers.map(|&other| self.operand(values[other])).collect();
                if let Some(common) = self.common_type(&peers).filter(|&it| it != TypeId::NEVER) {
                    self.unify(ty, common);
                }
            }
            values[at] = self.convert(values[at], ty, cause);
        }
        values
    }

    /// `.{ has_value = b, value = v }`: both are evaluated, in the order written.
    pub(super) fn optional_from_fields(
        &mut self,
        written: &[(Symbol, NodeId)],
        ty: TypeId,
        span: Span,
    ) -> NodeId {
        let TypeKind::Optional(payload) = self.kind(ty) else { return self.error(span) };
        let mut statements = SmallVec::<[NodeId; 2]>::new();
        let (mut condition, mut body) = (None, None);
        for &(name, value) in written {
            let is_flag = name == Symbol::HAS_VALUE;
            let value =
                self.convert(value, if is_flag { TypeId::BOOL } else { payload }, Cause::Implied);
            let (statement, local) = self.temporary(value);
            statements.push(statement);
            *if is_flag { &mut condition } else { &mut body } = Some(self.read(local));
        }
        let (Some(condition), Some(body)) = (condition, body) else { return self.error(span) };
        let (present, absent) = (self.some(body), self.node(NodeKind::Zero, ty, span));
        let choice = self.choice(condition, present, absent, span);
        self.sequence(&statements, choice, span)
    }

    /// `if condition { body } else { otherwise }`, for two values of one type.
    pub(super) fn choice(
        &mut self,
        condition: NodeId,
        body: NodeId,
        otherwise: NodeId,
        span: Span,
    ) -> NodeId {
        let branches = self.body.branches.add([Branch { condition, body }]);
        self.node(NodeKind::If { branches, otherwise: Some(otherwise) }, self.ty(body), span)
    }
}
