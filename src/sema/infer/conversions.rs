//! Implicit conversions: whether one exists and what it costs, the nodes that carry it out, and
//! the common type of several values.

use smallvec::SmallVec;

use super::variables::Class;
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{Initializer, NodeId, NodeKind};
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::source::Symbol;

/// How many distinct types are tried as the common one. Real code has two or three.
const MAX_COMMON_CANDIDATES: usize = 32;

/// A value that might be converted. Its node tells whether it is a literal.
#[derive(Clone, Copy)]
pub struct Operand {
    pub ty: TypeId,
    pub node: Option<NodeId>,
}

impl Operand {
    pub fn of_type(ty: TypeId) -> Operand {
        Operand { ty, node: None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub rank: u32,
    /// How far integers are widened.
    pub distance: u32,
}

impl Cost {
    const FREE: Cost = Cost::of(0);
    pub const OTHER: Cost = Cost::of(2);
    const TO_REFERENCE: Cost = Cost::of(3);
    const WRAPPING: Cost = Cost::of(4);

    const fn of(rank: u32) -> Cost {
        Cost { rank, distance: 0 }
    }
}

impl std::ops::Add for Cost {
    type Output = Cost;
    fn add(self, other: Cost) -> Cost {
        Cost { rank: self.rank + other.rank, distance: self.distance + other.distance }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Same,
    /// One of the types is still awaited.
    Later,
    Diverge,
    Widen,
    /// An array, or a reference to one, as a slice or as its first element's address.
    View,
    SliceStart,
    StringBytes,
    Wrap,
    /// An anonymous struct or a tuple literal, field by field.
    Fields,
    /// An array literal, element by element, and then perhaps as a view.
    Elements,
    /// `.{ has_value, value }` as an optional.
    OptionalFields,
    TypeInfo(TypeId),
}

impl BodyChecker<'_, '_> {
    pub(super) fn operand(&self, node: NodeId) -> Operand {
        Operand { ty: self.ty(node), node: Some(node) }
    }

    /// Finds the conversion and binds the variables that it needs. With none, nothing is bound.
    pub(super) fn conversion(&mut self, from: Operand, to: TypeId) -> Option<(Conversion, Cost)> {
        self.direct_conversion(from, to).or_else(|| {
            let TypeKind::Optional(payload) = self.kind(to) else { return None };
            let (_, cost) = self.conversion(from, payload)?;
            Some((Conversion::Wrap, cost + Cost::WRAPPING))
        })
    }

    pub(super) fn converts(&mut self, node: NodeId, to: TypeId) -> bool {
        self.probe(|this| this.conversion(this.operand(node), to).is_some())
    }

    /// The same, without wrapping the value in an optional.
    pub(super) fn direct_conversion(
        &mut self,
        from: Operand,
        to: TypeId,
    ) -> Option<(Conversion, Cost)> {
        let (source, to) = (self.shallow(from.ty), self.shallow(to));
        if source == to {
            return Some((Conversion::Same, Cost::FREE));
        }
        if let (Some(narrow), Some(wide)) = (source.as_integer(), to.as_integer()) {
            let cost = Cost { rank: 1, distance: narrow.distance_to(wide) };
            return narrow.widens_to(wide).then_some((Conversion::Widen, cost));
        }
        match (self.class(source), self.class(to)) {
            _ if source == TypeId::NEVER => return Some((Conversion::Diverge, Cost::OTHER)),
            (Some(Class::Awaited(_)), Some(Class::Free(_))) => {}
            (Some(Class::Awaited(_)), _) | (_, Some(Class::Awaited(_)))
                if !self.parking.is_last_chance =>
            {
                return Some((Conversion::Later, Cost::FREE));
            }
            (Some(Class::Overloads(name)), None) if to != TypeId::ERROR => {
                return self.attempt(|this| {
                    let fits = this.narrow_to_overloads(name, to) && this.unify(source, to);
                    fits.then_some((Conversion::Same, Cost::FREE))
                });
            }
            _ => {}
        }
        if self.unify(source, to) {
            return Some((Conversion::Same, Cost::FREE));
        }
        self.attempt(|this| this.changing_conversion(from, source, to))
    }

    fn changing_conversion(
        &mut self,
        from: Operand,
        source: TypeId,
        to: TypeId,
    ) -> Option<(Conversion, Cost)> {
        match (self.kind(source), self.kind(to)) {
            (TypeKind::Array(..), _) => {
                self.view_conversion(source, to).or_else(|| self.element_conversion(from.node?, to))
            }
            (TypeKind::Reference(target), _) => self.view_conversion(target, to),
            (TypeKind::Slice(element), TypeKind::Reference(target)) => {
                self.unify(element, target).then_some((Conversion::SliceStart, Cost::TO_REFERENCE))
            }
            (TypeKind::String, TypeKind::Slice(element)) => {
                self.unify(element, TypeId::U8).then_some((Conversion::StringBytes, Cost::OTHER))
            }
            (TypeKind::Descriptor(described), TypeKind::Nominal(id, _))
                if id == self.cx.core().type_info =>
            {
                Some((Conversion::TypeInfo(described), Cost::OTHER))
            }
            (TypeKind::Record(..), _) => self.field_conversion(from, to),
            _ => None,
        }
    }

    fn view_conversion(&mut self, array: TypeId, to: TypeId) -> Option<(Conversion, Cost)> {
        let TypeKind::Array(element, _) = self.kind(array) else { return None };
        let (wanted, cost) = match self.kind(to) {
            TypeKind::Slice(wanted) => (wanted, Cost::OTHER),
            TypeKind::Reference(wanted) => (wanted, Cost::TO_REFERENCE),
            _ => return None,
        };
        self.unify(element, wanted).then_some((Conversion::View, cost))
    }

    /// The node that gives a block its value.
    fn innermost_value(&self, mut node: NodeId) -> NodeId {
        while let NodeKind::Block { value: Some(value), .. } = self.body[node].kind {
            node = value;
        }
        node
    }

    fn element_conversion(&mut self, node: NodeId, to: TypeId) -> Option<(Conversion, Cost)> {
        let TypeKind::Array(_, length) = self.kind(self.ty(node)) else { return None };
        let (wanted, cost) = match self.kind(to) {
            TypeKind::Array(wanted, wanted_length) if wanted_length == length => {
                (wanted, Cost::OTHER)
            }
            TypeKind::Slice(wanted) => (wanted, Cost::OTHER + Cost::OTHER),
            _ => return None,
        };
        for element in self.literal_elements(self.innermost_value(node))? {
            self.conversion(self.operand(element), wanted)?;
        }
        Some((Conversion::Elements, cost))
    }

    fn literal_elements(&self, node: NodeId) -> Option<Vec<NodeId>> {
        match self.body[node].kind {
            NodeKind::Array(elements) => Some(self.body[elements].to_vec()),
            NodeKind::Repeat(element) => Some(vec![element]),
            _ => None,
        }
    }

    /// The fields of a record by position, with their nodes if it is a literal.
    fn record_operands(&self, from: Operand) -> (SmallVec<[(Symbol, Operand); 4]>, bool) {
        let TypeKind::Record(names, types) = self.kind(from.ty) else { return Default::default() };
        let fields = self.cx.types[names].iter().zip(&self.cx.types[types]);
        let mut fields: SmallVec<_> =
            fields.map(|(&name, &ty)| (name, Operand::of_type(ty))).collect();
        let literal = from.node.map(|node| self.body[self.innermost_value(node)].kind);
        let Some(NodeKind::Struct(initializers)) = literal else { return (fields, false) };
        for initializer in &self.body[initializers] {
            let field: &mut (Symbol, Operand) = &mut fields[initializer.field as usize];
            field.1 = self.operand(initializer.value);
        }
        (fields, true)
    }

    fn field_conversion(&mut self, from: Operand, to: TypeId) -> Option<(Conversion, Cost)> {
        let (fields, is_literal) = self.record_operands(from);
        let (conversion, cost) = match self.kind(to) {
            TypeKind::Nominal(id, _) if !self.cx.types[id].is_enum && !fields.is_empty() => {
                (Conversion::Fields, if is_literal { Cost::FREE } else { Cost::OTHER })
            }
            _ if !is_literal => return None,
            TypeKind::Record(..) => (Conversion::Fields, Cost::OTHER),
            TypeKind::Optional(_) => (Conversion::OptionalFields, Cost::FREE),
            _ => (Conversion::Fields, Cost::FREE),
        };
        if self.field_count(to)? != fields.len() {
            return None;
        }
        for (name, value) in fields {
            let field = self.field_of(to, name)?;
            self.conversion(value, field.ty)?;
        }
        Some((conversion, cost))
    }

    /// Converts a value, or reports that it does not convert.
    #[inline]
    pub(super) fn convert(&mut self, node: NodeId, to: TypeId, cause: Cause) -> NodeId {
        if self.body[node].ty == to {
            return node;
        }
        self.try_convert(node, to, cause).unwrap_or_else(|| self.mismatch(node, to, cause))
    }

    pub(super) fn try_convert(&mut self, node: NodeId, to: TypeId, cause: Cause) -> Option<NodeId> {
        let (conversion, _) = self.conversion(self.operand(node), to)?;
        Some(self.apply_conversion(conversion, node, self.shallow(to), cause))
    }

    fn apply_conversion(
        &mut self,
        conversion: Conversion,
        node: NodeId,
        to: TypeId,
        cause: Cause,
    ) -> NodeId {
        let span = self.span(node);
        let needs_literal =
            !matches!(conversion, Conversion::Same | Conversion::Later | Conversion::Diverge);
        if needs_literal
            && let NodeKind::Block { statements, value: Some(value) } = self.body[node].kind
        {
            let value = crate::sema::checker::with_stack(|| self.convert(value, to, cause));
            return self.node(NodeKind::Block { statements, value: Some(value) }, to, span);
        }
        match conversion {
            Conversion::Same => node,
            Conversion::Later => self.convert_later(node, to, cause),
            Conversion::Diverge => self.node(NodeKind::Diverge(node), to, span),
            Conversion::Widen => self.node(NodeKind::Cast(node), to, span),
            Conversion::View => self.view(node, to),
            Conversion::SliceStart => {
                let start = self.node(NodeKind::Field(node, 0), to, span);
                self.sequence(&[], start, span)
            }
            Conversion::StringBytes => self.node(NodeKind::Retype(node), to, span),
            Conversion::Wrap => {
                let TypeKind::Optional(payload) = self.kind(to) else { return node };
                let value = self.convert(node, payload, cause);
                self.some(value)
            }
            Conversion::Fields => self.convert_fields(node, to),
            Conversion::OptionalFields => {
                let NodeKind::Struct(initializers) = self.body[node].kind else { return node };
                let fields = self.record_operands(self.operand(node)).0;
                let written = self.body[initializers]
                    .iter()
                    .map(|it| (fields[it.field as usize].0, it.value));
                self.optional_from_fields(&written.collect::<Vec<_>>(), to, span)
            }
            Conversion::Elements => self.convert_elements(node, to),
            Conversion::TypeInfo(described) => {
                let info = self.node(NodeKind::TypeInfo(described), to, span);
                match self.body[node].kind {
                    NodeKind::Zero | NodeKind::Local(_) => info,
                    _ => self.sequence(&[node], info, span),
                }
            }
        }
    }

    fn convert_later(&mut self, node: NodeId, to: TypeId, cause: Cause) -> NodeId {
        let awaited = if self.is_awaited(self.ty(node)) { self.ty(node) } else { to };
        let Some((variable, class)) = self.variable(awaited) else { return node };
        if let Class::Awaited(producer) = class
            && awaited != to
        {
            self.pass_want(producer, to);
        }
        self.park(&[variable], Some(to), self.span(node), Want::Any, move |this, _| {
            this.convert(node, to, cause)
        })
    }

    pub(super) fn some(&mut self, value: NodeId) -> NodeId {
        let ty = self.cx.types.optional(self.ty(value));
        let payload = self.body.node_lists.add([value]);
        self.node(NodeKind::Variant { index: 1, payload }, ty, self.span(value))
    }

    /// An array, or a reference to one, as a slice or a reference. It is never a copy, so each
    /// branch that gives the array is viewed by itself.
    pub(super) fn view(&mut self, node: NodeId, to: TypeId) -> NodeId {
        let (span, ty) = (self.span(node), self.ty(node));
        let is_array = matches!(self.kind(ty), TypeKind::Array(..));
        let kind = match self.body[node].kind {
            NodeKind::If { branches, otherwise } if is_array => {
                let mut branches = self.body[branches].to_vec();
                branches
                    .iter_mut()
                    .for_each(|it| it.body = self.convert(it.body, to, Cause::Implied));
                let otherwise = otherwise.map(|body| self.convert(body, to, Cause::Implied));
                NodeKind::If { branches: self.body.branches.add(branches), otherwise }
            }
            NodeKind::Match { subject, arms } if is_array => {
                let mut arms = self.body[arms].to_vec();
                arms.iter_mut().for_each(|it| it.body = self.convert(it.body, to, Cause::Implied));
                NodeKind::Match { subject, arms: self.body.arms.add(arms) }
            }
            _ => {
                let reference = if is_array { self.address_of(node) } else { node };
                match self.kind(to) {
                    TypeKind::Slice(_) => NodeKind::ArrayAsSlice(reference),
                    _ => NodeKind::Cast(reference),
                }
            }
        };
        self.node(kind, to, span)
    }

    fn convert_elements(&mut self, node: NodeId, to: TypeId) -> NodeId {
        let (TypeKind::Array(_, length), TypeKind::Array(element, _) | TypeKind::Slice(element)) =
            (self.kind(self.ty(node)), self.kind(to))
        else {
            return node;
        };
        let mut elements = self.literal_elements(node).unwrap_or_default();
        elements.iter_mut().for_each(|it| *it = self.convert(*it, element, Cause::Implied));
        let kind = match self.body[node].kind {
            NodeKind::Repeat(_) => NodeKind::Repeat(elements[0]),
            _ => NodeKind::Array(self.body.node_lists.add(elements)),
        };
        let ty = self.cx.types.intern(TypeKind::Array(element, length));
        let array = self.node(kind, ty, self.span(node));
        self.convert(array, to, Cause::Implied)
    }

    fn convert_fields(&mut self, node: NodeId, to: TypeId) -> NodeId {
        let span = self.span(node);
        let fields = self.record_operands(self.operand(node)).0;
        let mut statements = SmallVec::<[NodeId; 1]>::new();
        let mut initializers = match self.body[node].kind {
            NodeKind::Struct(initializers) => self.body[initializers].to_vec(),
            _ => {
                let (statement, local) = self.temporary(node);
                statements.push(statement);
                let read_field = |(field, (_, value)): (u32, &(Symbol, Operand))| {
                    let record = self.read(local);
                    Initializer {
                        field,
                        value: self.node(NodeKind::Field(record, field), value.ty, span),
                    }
                };
                (0..).zip(&fields).map(read_field).collect()
            }
        };
        for initializer in &mut initializers {
            let Some(field) = self.field_of(to, fields[initializer.field as usize].0) else {
                continue;
            };
            let value = self.convert(initializer.value, field.ty, Cause::Implied);
            *initializer = Initializer { field: field.position, value };
        }
        let initializers = self.body.initializers.add(initializers);
        let built = self.node(NodeKind::Struct(initializers), to, span);
        if statements.is_empty() { built } else { self.sequence(&statements, built, span) }
    }

    /// The first of the values' types to which all the others convert; `null` with `T` gives
    /// `T?`. Values that never arrive do not count. It binds what the conversions need.
    pub(super) fn common_type(&mut self, values: &[Operand]) -> Option<TypeId> {
        let mut candidates = TypeVec::new();
        let mut has_open_integer = false;
        for value in values {
            let ty = self.shallow(value.ty);
            let is_another_open =
                self.is_open_integer(ty) && std::mem::replace(&mut has_open_integer, true);
            if ty != TypeId::NEVER
                && !is_another_open
                && candidates.len() < MAX_COMMON_CANDIDATES
                && !candidates.contains(&ty)
            {
                candidates.push(ty);
            }
        }
        if candidates.is_empty() {
            return Some(TypeId::NEVER);
        }
        let is_optional = |this: &Self, ty| matches!(this.kind(ty), TypeKind::Optional(_));
        let has_null = candidates.iter().any(|&ty| is_optional(self, ty));
        let plain = candidates.iter().find(|&&ty| self.all_convert(values, ty)).copied();
        plain.or_else(|| {
            candidates.into_iter().filter(|_| has_null).find_map(|ty| {
                let optional = self.cx.types.optional(ty);
                self.all_convert(values, optional).then_some(optional)
            })
        })
    }

    pub(super) fn all_convert(&mut self, values: &[Operand], to: TypeId) -> bool {
        self.attempt(|this| {
            values.iter().try_for_each(|&value| this.conversion(value, to).map(drop))
        })
        .is_some()
    }

    /// Brings values to the wanted type if they all convert to it, or else to their common type.
    pub(super) fn join(&mut self, nodes: &mut [NodeId], want: Want) -> TypeId {
        let values: SmallVec<[Operand; 4]> = nodes.iter().map(|&node| self.operand(node)).collect();
        let are_open = values.iter().all(|value| self.is_open_integer(value.ty));
        let ty = match want {
            Want::Exact(ty, _) => Some(ty),
            Want::Hint(ty) if are_open && self.is_integer(ty) => self.common_type(&values),
            Want::Hint(ty) if !self.is_unknown(ty) && self.all_convert(&values, ty) => Some(ty),
            Want::Hint(_) | Want::Any | Want::Unused => self.common_type(&values),
        };
        let Some(ty) = ty else { return self.refuse_disagreement(nodes) };
        let cause = if let Want::Exact(_, cause) = want { cause } else { Cause::Implied };
        nodes.iter_mut().for_each(|node| *node = self.convert(*node, ty, cause));
        self.shallow(ty)
    }

    /// Reports the first value that does not agree with those before it.
    fn refuse_disagreement(&mut self, nodes: &[NodeId]) -> TypeId {
        let mut arriving =
            nodes.iter().copied().filter(|&node| self.body[node].ty != TypeId::NEVER);
        let Some(mut widest) = arriving.next() else { return TypeId::ERROR };
        for node in arriving.collect::<Vec<_>>() {
            match self.common_type(&[self.operand(widest), self.operand(node)]) {
                Some(ty) if ty == self.ty(widest) => {}
                Some(_) => widest = node,
                None => {
                    let earlier = self.span(self.innermost_value(widest));
                    self.mismatch(
                        self.innermost_value(node),
                        self.ty(widest),
                        Cause::Earlier(earlier),
                    );
                    return TypeId::ERROR;
                }
            }
        }
        let span = self.span(widest);
        self.report(crate::sema::errors::no_common_type(span));
        TypeId::ERROR
    }
}
