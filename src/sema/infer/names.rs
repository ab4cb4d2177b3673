//! Names as values: locals, constants, types and functions.

use smallvec::SmallVec;

use super::variables::Class;
use super::{BodyChecker, Want};
use crate::diagnostics::Code;
use crate::sema::body::{Local, LocalId, NodeId, NodeKind};
use crate::sema::constants::ConstantType;
use crate::sema::declarations::FunctionId;
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::program::ConstantId;
use crate::sema::scope::{Candidate, Found, Nearness};
use crate::sema::suggest::Sought;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::sema::written_types::{TypeName, predeclared_type};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, ExprKind, Ident, Suffix, SuffixKind, UnaryOperator};

impl BodyChecker<'_, '_> {
    pub(super) fn name(&mut self, name: Ident, want: Want) -> NodeId {
        if self.cx.index.is_some() {
            self.offer_names(name.span);
        }
        if let Some(local) = self.find_local(name.name) {
            return self.local(name, local);
        }
        if let Some(variant) = self.wanted_variant(name.name, want) {
            return self.variant(variant, name, None, name.span);
        }
        let constant = self.cx.find_constant(self.file, name.name);
        let functions = self.cx.overloads(self.file, name.name);
        let nearest_function = functions.iter().map(|it| it.nearness).min();
        let nearest_type = self.type_nearness(name.name);
        let is_nearest =
            |own, rivals: &[Option<Nearness>]| rivals.iter().flatten().all(|&it| own <= it);

        if let Some(found) =
            constant.filter(|it| is_nearest(it.nearness, &[nearest_type, nearest_function]))
        {
            return self.constant(name, found, want);
        }
        if nearest_type.is_some_and(|own| is_nearest(own, &[nearest_function])) {
            let ty = self.named_type(name, None, name.span);
            return self.type_value(ty, name.span);
        }
        if !functions.is_empty() && !self.yields_to_variant(name.name, &functions) {
            return self.function_value(name, &functions, want);
        }
        match self.visible_variant(name) {
            Some(Ok(variant)) => self.variant(variant, name, None, name.span),
            Some(Err(())) => self.error(name.span),
            None => self.unknown_name(name, Sought::Value),
        }
    }

    /// The program's own variant wins over functions that the library has only added.
    pub(super) fn yields_to_variant(&self, name: Symbol, functions: &[Candidate]) -> bool {
        functions.iter().all(|it| self.is_fallback(it.function))
            && self.cx.find_variant(self.file, name).is_some()
    }

    /// Whether a value that is of no use where it stands has an error of its own. The name of
    /// functions that the prelude has only added is such a one: a `count` that is no callback is a
    /// variable that was not declared.
    pub(super) fn is_faulty(&mut self, ty: TypeId) -> bool {
        if let Some((index, Class::Overloads(name))) = self.variable(ty)
            && self.cx.overloads(self.file, name).iter().all(|it| self.is_fallback(it.function))
        {
            let span = self.variables.all[index as usize].span;
            self.unknown_name(Ident { name, span }, Sought::Value);
            self.give_up_on(ty);
        }
        self.has_error(ty)
    }

    pub(super) fn unknown_name(&mut self, name: Ident, sought: Sought) -> NodeId {
        let locals = self.shadowed.iter().map(|&(name, _)| name);
        let nearby = locals.filter(|_| sought != Sought::Method).collect();
        if let Some(mut error) = self.cx.explain_unknown_name(name, sought, nearby) {
            if error.fixes.is_empty()
                && error.code == Code::UndefinedName
                && self.starts_assignment(name)
            {
                error = errors::declare_with_let(error, name.span);
            }
            self.report(error);
        }
        self.error(name.span)
    }

    /// Whether a line reads `name = ...`.
    fn starts_assignment(&self, name: Ident) -> bool {
        let text = &self.cx.workspace.sources[self.file].text;
        let (before, after) = (&text[..name.span.start as usize], &text[name.span.end as usize..]);
        name.name != Symbol::UNDERSCORE
            && before.trim_end_matches([' ', '\t']).ends_with('\n')
            && after.trim_start().starts_with("= ")
    }

    #[inline]
    pub(super) fn local(&mut self, name: Ident, local: LocalId) -> NodeId {
        let Local { ty, span, .. } = self.body[local];
        self.is_mentioned[local.index()] = true;
        self.note_use(name.span, span, Role::Variable, ty);
        self.node(NodeKind::Local(local), self.shallow(ty), name.span)
    }

    pub(super) fn constant(&mut self, name: Ident, found: Found<ConstantId>, want: Want) -> NodeId {
        let Some(id) = self.cx.accept(name, found) else { return self.error(name.span) };
        let node = match self.cx.constant_type(id, name.span) {
            ConstantType::Open(value) => {
                self.notes.open_constants.push((name.span, id));
                self.integer(value, None, name.span, want)
            }
            ConstantType::Fixed(TypeId::ERROR) => self.error(name.span),
            ConstantType::Fixed(ty) => self.node(NodeKind::Constant(id), ty, name.span),
        };
        self.note_use(name.span, found.span, Role::Constant, self.ty(node));
        node
    }

    /// How near the type of this name is, if there is one.
    pub(super) fn type_nearness(&self, name: Symbol) -> Option<Nearness> {
        if self.type_scope.find(name).is_some() {
            return Some(Nearness::File);
        }
        let declared = self.cx.find_type(self.file, name).map(|found| found.nearness);
        declared.or_else(|| predeclared_type(name).map(|_| Nearness::Prelude))
    }

    /// The value that stands for a type.
    pub(super) fn type_value(&mut self, ty: TypeId, span: Span) -> NodeId {
        if ty == TypeId::ERROR {
            return self.error(span);
        }
        let descriptor = self.cx.types.intern(TypeKind::Descriptor(ty));
        self.node(NodeKind::Zero, descriptor, span)
    }

    /// The type that a node names, if it is a type written as an expression.
    pub(super) fn literal_type(&self, node: NodeId) -> Option<TypeId> {
        match (self.body[node].kind, self.kind(self.body[node].ty)) {
            (NodeKind::Zero, TypeKind::Descriptor(ty)) => Some(self.shallow(ty)),
            _ => None,
        }
    }

    /// `Name` or `Name(A, B)` in an expression.
    pub(super) fn named_type(
        &mut self,
        name: Ident,
        arguments: Option<&[ExprId]>,
        span: Span,
    ) -> TypeId {
        let arguments: TypeVec =
            arguments.unwrap_or(&[]).iter().map(|&it| self.type_of_expr(it)).collect();
        let Some(named) = self.cx.type_name(name, &self.type_scope) else { return TypeId::ERROR };
        let ty = self.cx.apply_name(named, &arguments, span);
        self.without_items(ty).unwrap_or(TypeId::ERROR)
    }

    /// A type's name with its arguments left to inference: those wanted, or else unknown ones.
    pub(super) fn inferred_type(&mut self, named: TypeName, span: Span, want: Want) -> TypeId {
        let TypeName::Declared(id) = named else { return self.cx.apply_name(named, &[], span) };
        let parameters = self.cx.types[id].parameters.clone();
        let arguments: TypeVec =
            parameters.into_iter().map(|it| self.fresh_argument(it, span)).collect();
        let ty = self.cx.apply(id, &arguments);
        let mut wanted = want.ty().map(|ty| self.shallow(ty));
        while let Some(candidate) = wanted.filter(|_| !arguments.is_empty()) {
            if self.cx.types.have_same_head(ty, candidate) && self.unify(ty, candidate) {
                return self.resolve(ty);
            }
            let TypeKind::Optional(payload) = self.kind(candidate) else { break };
            wanted = Some(self.shallow(payload));
        }
        ty
    }

    /// Whether an expression has the form of a type, and starts with a type's name.
    pub(super) fn reads_as_type(&self, id: ExprId) -> bool {
        match self.tree[id].kind {
            ExprKind::Type(_) => true,
            ExprKind::Name(name) => {
                self.find_local(name).is_none() && self.type_nearness(name).is_some()
            }
            ExprKind::Parenthesized(inner)
            | ExprKind::Unary { operator: UnaryOperator::AddressOf, operand: inner }
            | ExprKind::Repeat { value: inner, .. } => self.reads_as_type(inner),
            ExprKind::Tuple(elements) => {
                self.tree[elements].iter().all(|&it| self.reads_as_type(it))
            }
            ExprKind::Postfix { base, suffixes } => {
                matches!(self.tree[suffixes], [Suffix { kind: SuffixKind::Call(_), .. }])
                    && self.reads_as_type(base)
            }
            _ => false,
        }
    }

    /// Reads a generic type's argument, which the parser could not tell from an expression.
    fn type_of_expr(&mut self, id: ExprId) -> TypeId {
        let tree = self.tree;
        let span = tree[id].span;
        match tree[id].kind {
            ExprKind::Error => TypeId::ERROR,
            ExprKind::Type(written) => self.written_type(written),
            ExprKind::Name(name) => self.named_type(Ident { name, span }, None, span),
            ExprKind::Parenthesized(inner) => self.type_of_expr(inner),
            ExprKind::Unary { operator: UnaryOperator::AddressOf, operand } => {
                let target = self.type_of_expr(operand);
                self.cx.types.reference(target)
            }
            ExprKind::Tuple(elements) => {
                let elements: TypeVec =
                    tree[elements].iter().map(|&it| self.type_of_expr(it)).collect();
                self.cx.tuple(&elements)
            }
            ExprKind::Repeat { value, count } => {
                let element = self.type_of_expr(value);
                self.cx.array_type(element, tree, count, &self.type_scope, Code::ArrayLength)
            }
            ExprKind::Postfix { base, suffixes }
                if let (
                    ExprKind::Name(name),
                    &[Suffix { kind: SuffixKind::Call(arguments), .. }],
                ) = (tree[base].kind, &tree[suffixes]) =>
            {
                self.named_type(Ident { name, span: tree[base].span }, Some(&tree[arguments]), span)
            }
            _ => {
                self.report(errors::value_as_type(span));
                TypeId::ERROR
            }
        }
    }

    fn function_value(&mut self, name: Ident, functions: &[Candidate], want: Want) -> NodeId {
        if let [only] = self.distinct_functions(functions.iter().copied())[..]
            && !self.has_fallback_beside(only, functions)
            && (functions.len() == 1 || !self.is_fallback_wanted(name.name, want))
        {
            let signature = self.cx.signature(only);
            if signature.is_variadic {
                return self.fail(
                    errors::variadic_as_value(name.span, self.cx.text(name.name)),
                    name.span,
                );
            }
            if !signature.is_generic() {
                return self.use_function(name, only, None);
            }
        }
        let ty = self.fresh(Class::Overloads(name.name), name.span);
        self.pick_function(name, ty)
    }

    /// Whether the function's own module overloads it with a fallback, for a wanted type to pick.
    fn has_fallback_beside(&self, function: FunctionId, all: &[Candidate]) -> bool {
        let module = |id: FunctionId| self.cx.declarations[id].name.span.file;
        all.iter().any(|it| {
            it.function != function
                && self.is_fallback(it.function)
                && module(it.function) == module(function)
        })
    }

    /// Whether only fallbacks of this name can have the wanted type.
    fn is_fallback_wanted(&mut self, name: Symbol, want: Want) -> bool {
        let fitting = want.ty().map_or_else(Vec::new, |ty| self.functions_of_type(name, ty));
        fitting.first().is_some_and(|&function| self.is_fallback(function))
    }

    /// The functions that a name with no wanted type may mean: none that the library has only
    /// added beside another, and each foreign one once.
    fn distinct_functions(
        &mut self,
        all: impl Iterator<Item = Candidate> + Clone,
    ) -> SmallVec<[FunctionId; 2]> {
        let has_regular = all.clone().any(|it| !self.is_fallback(it.function));
        let mut distinct = SmallVec::<[FunctionId; 2]>::new();
        for Candidate { function, .. } in all {
            let is_dropped = has_regular && self.is_fallback(function);
            if !is_dropped
                && !distinct.iter().any(|&it| self.cx.are_one_foreign_function(it, function))
            {
                distinct.push(function);
            }
        }
        distinct
    }

    /// Picks the function of this name whose type is `ty`, once enough of `ty` is known.
    fn pick_function(&mut self, name: Ident, ty: TypeId) -> NodeId {
        if self.has_error(ty) {
            return self.error(name.span);
        }
        let fitting = if self.variable(ty).is_some() {
            Vec::new()
        } else {
            self.functions_of_type(name.name, ty)
        };
        if let [only] = fitting[..] {
            return self.use_function(name, only, Some(ty));
        }
        let unbound = self.unbound_in(ty);
        if !unbound.is_empty() && !self.parking.is_last_chance {
            return self.park(&unbound, Some(ty), name.span, Want::Any, move |this, _| {
                this.pick_function(name, ty)
            });
        }
        if let Some((variable, _)) = self.variable(ty) {
            if !self.is_faulty(ty) {
                self.refuse_unknown(variable);
            }
            return self.error(name.span);
        }
        let shown = self.show(ty);
        let error =
            errors::no_function_of_type(name.span, self.cx.text(name.name), &shown, fitting.len());
        self.fail(error, name.span)
    }

    /// Whether some function of this name can have the type `wanted`. If only one can, this binds
    /// what it tells of `wanted`, such as a callback's result.
    pub(super) fn narrow_to_overloads(&mut self, name: Symbol, wanted: TypeId) -> bool {
        if !matches!(self.kind(wanted), TypeKind::Function(..)) {
            return false;
        }
        match self.functions_of_type(name, wanted)[..] {
            [] => false,
            [only] => self.instantiate_as(only, wanted, self.result.1).is_some(),
            _ => true,
        }
    }

    /// The best of the functions of this name that can have the type `wanted`.
    fn functions_of_type(&mut self, name: Symbol, wanted: TypeId) -> Vec<FunctionId> {
        let TypeKind::Function(parameters, _) = self.kind(wanted) else { return Vec::new() };
        let parameters = self.cx.types.to_vec(parameters);
        let span = self.result.1;
        let mut fitting: Vec<Candidate> = self.candidates(name, &parameters, 0).to_vec();
        fitting.retain(|it| {
            self.probe(|this| this.instantiate_as(it.function, wanted, span).is_some())
        });
        let distinct = self.distinct_functions(fitting.iter().copied());
        fitting.retain(|it| distinct.contains(&it.function));
        self.keep_most_specific(&mut fitting, |it| it.function, 0);
        let nearest = fitting.iter().map(|it| it.nearness).min();
        fitting.iter().filter(|it| Some(it.nearness) == nearest).map(|it| it.function).collect()
    }

    /// The type arguments that give a function the type `wanted`.
    fn instantiate_as(
        &mut self,
        function: FunctionId,
        wanted: TypeId,
        span: Span,
    ) -> Option<TypeVec> {
        let signature = self.cx.signature(function);
        let TypeKind::Function(parameters, result) = self.kind(wanted) else { return None };
        let wanted: TypeVec = self.cx.types[parameters].iter().copied().chain([result]).collect();
        if signature.is_variadic || self.cx.types[signature.parameters].len() + 1 != wanted.len() {
            return None;
        }
        let arguments = self.fresh_arguments(signature, span);
        let declared =
            self.cx.types.to_vec(signature.parameters).into_iter().chain([signature.result]);
        for (declared, wanted) in declared.zip(wanted) {
            let declared = self.cx.types.substitute(declared, &arguments);
            let declared = self.without_items(declared)?;
            self.unify(declared, wanted).then_some(())?;
        }
        Some(arguments)
    }

    fn use_function(
        &mut self,
        name: Ident,
        function: FunctionId,
        wanted: Option<TypeId>,
    ) -> NodeId {
        let signature = self.cx.signature(function);
        let ty = wanted.unwrap_or_else(|| {
            let parameters = self.cx.types.to_vec(signature.parameters);
            self.cx.types.function(&parameters, signature.result)
        });
        let arguments = self.instantiate_as(function, ty, name.span).unwrap_or_default();
        let node = self.placeholder(ty, name.span);
        let instance = self.request_instance(node, function, &arguments, ty, name.span);
        self.body.nodes[node.index()].kind = NodeKind::Function(instance);
        self.note_function(name.span, function, ty);
        node
    }
}
