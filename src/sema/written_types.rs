//! Turns a type as it is written into the type that it means.

use super::checker::Checker;
use super::errors;
use super::index::{Completion, Role};
use super::suggest::Sought;
use super::types::{Integer, NominalId, TypeId, TypeKind, TypeVec, Unknown};
use crate::diagnostics::Code;
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, ExprKind, Ident, SyntaxTree, TypeExprId, TypeExprKind};

/// The type parameters that a written type may name, and what each stands for.
#[derive(Clone, Default)]
pub(super) struct TypeScope {
    pub parameters: Vec<(Ident, TypeId)>,
    /// `Item(I)` is resolved by calls, so a type's members cannot use it.
    allows_items: bool,
    /// The type is written in a body, where a local may hide a constant.
    sees_locals: bool,
}

impl TypeScope {
    pub fn new(names: &[Ident], arguments: &[TypeId]) -> TypeScope {
        let parameters = names.iter().copied().zip(arguments.iter().copied()).collect();
        TypeScope { parameters, allows_items: false, sees_locals: false }
    }

    pub fn with_items(self) -> TypeScope {
        TypeScope { allows_items: true, ..self }
    }

    pub fn with_locals(self) -> TypeScope {
        TypeScope { sees_locals: true, ..self }
    }

    pub fn find(&self, name: Symbol) -> Option<(Ident, TypeId)> {
        self.parameters.iter().copied().find(|(parameter, _)| parameter.name == name)
    }
}

/// What a type's name means before it is given arguments.
#[derive(Clone, Copy)]
pub(super) enum TypeName {
    Plain(TypeId),
    Declared(NominalId),
    Item,
}

pub(super) fn predeclared_type(name: Symbol) -> Option<TypeId> {
    match name {
        Symbol::BOOL => Some(TypeId::BOOL),
        Symbol::VOID => Some(TypeId::UNIT),
        Symbol::NEVER => Some(TypeId::NEVER),
        _ => Integer::named(name).map(TypeId::of),
    }
}

impl Checker<'_> {
    pub fn written_type(&mut self, tree: &SyntaxTree, ty: TypeExprId, scope: &TypeScope) -> TypeId {
        let span = tree[ty].span;
        let mut resolve = |ty| self.written_type(tree, ty, scope);
        match tree[ty].kind {
            TypeExprKind::Error => TypeId::ERROR,
            TypeExprKind::Named { name, arguments } => {
                let arguments: TypeVec = tree[arguments].iter().copied().map(resolve).collect();
                match self.type_name(name, scope) {
                    Some(named) => self.apply_name(named, &arguments, span),
                    None => TypeId::ERROR,
                }
            }
            TypeExprKind::Parameter(name) => {
                self.type_parameter(name, scope).unwrap_or_else(|| {
                    self.report(errors::stray_type_parameter(span, self.text(name.name)));
                    TypeId::ERROR
                })
            }
            TypeExprKind::Reference(target) => {
                let resolved = resolve(target);
                if is_function_type(tree, target) {
                    self.report(errors::reference_to_function(span));
                    return TypeId::ERROR;
                }
                self.types.reference(resolved)
            }
            TypeExprKind::Slice(element) => {
                let element = resolve(element);
                self.types.slice(element)
            }
            TypeExprKind::Optional(payload) => {
                let payload = resolve(payload);
                self.types.optional(payload)
            }
            TypeExprKind::Array { element, length } => {
                let element = resolve(element);
                self.array_type(element, tree, length, scope, Code::ArrayLength)
            }
            TypeExprKind::Tuple(elements) => {
                let elements: TypeVec = tree[elements].iter().copied().map(resolve).collect();
                self.tuple(&elements)
            }
            TypeExprKind::Parenthesized(inner) => resolve(inner),
            TypeExprKind::Function { parameters, result } => {
                let parameters: TypeVec =
                    tree[parameters].iter().map(|it| resolve(it.ty)).collect();
                let result = result.map_or(TypeId::UNIT, resolve);
                self.types.function(&parameters, result)
            }
        }
    }

    fn type_parameter(&mut self, name: Ident, scope: &TypeScope) -> Option<TypeId> {
        let (declared, ty) = scope.find(name.name)?;
        self.note_use(name.span, declared.span, Role::TypeParameter);
        Some(ty)
    }

    /// Looks a type's name up. If there is none, the fault has been reported.
    pub fn type_name(&mut self, name: Ident, scope: &TypeScope) -> Option<TypeName> {
        let file = name.span.file;
        if self.has_cursor(name.span) {
            self.offer_items(file, |meaning| Sought::Type.accepts(meaning));
            for &(Ident { name, span }, _) in &scope.parameters {
                let (name, role) = (self.text(name).to_owned(), Role::TypeParameter);
                self.offer(Completion { name, role, definition: Some(span), ty: None });
            }
        }
        if let Some(ty) = self.type_parameter(name, scope) {
            return Some(TypeName::Plain(ty));
        }
        if let Some(found) = self.find_type(file, name.name) {
            let id = self.accept(name, found)?;
            let role = if self.types[id].is_enum { Role::Enum } else { Role::Struct };
            self.note_use(name.span, found.span, role);
            return Some(TypeName::Declared(id));
        }
        if let Some(ty) = predeclared_type(name.name) {
            self.note_typed_use(name.span, None, Role::Struct, None);
            return Some(TypeName::Plain(ty));
        }
        if name.name == Symbol::ITEM && scope.allows_items && self.modules[file].in_library {
            return Some(TypeName::Item);
        }
        let nearby = scope.parameters.iter().map(|(parameter, _)| parameter.name).collect();
        if let Some(error) = self.explain_unknown_name(name, Sought::Type, nearby) {
            self.report(error);
        }
        None
    }

    pub fn arity(&self, name: TypeName) -> usize {
        match name {
            TypeName::Plain(_) => 0,
            TypeName::Declared(id) => self.types[id].parameters.len(),
            TypeName::Item => 1,
        }
    }

    pub fn apply_name(&mut self, name: TypeName, arguments: &[TypeId], span: Span) -> TypeId {
        let wanted = self.arity(name);
        match name {
            TypeName::Declared(id) if arguments.len() != wanted => {
                let declared = &self.types[id];
                let parameters: Vec<&str> =
                    declared.parameters.iter().map(|&it| self.text(it)).collect();
                let name = self.text(declared.name);
                if !declared.is_broken {
                    self.report(errors::type_argument_count(
                        span,
                        name,
                        &parameters,
                        arguments.len(),
                    ));
                }
                TypeId::ERROR
            }
            // The parser leaves a struct like this in place of `type X = ..` or `trait X`.
            TypeName::Declared(id) if self.types[id].is_broken && self.has_no_members(id) => {
                TypeId::ERROR
            }
            _ if arguments.len() != wanted => {
                self.report(errors::takes_no_type_arguments(span));
                TypeId::ERROR
            }
            TypeName::Plain(ty) => ty,
            TypeName::Declared(id) => self.apply(id, arguments),
            TypeName::Item => self.types.intern(TypeKind::Unknown(Unknown::Item(arguments[0]))),
        }
    }

    /// A declared type with its arguments. Some of core's are the language's own kinds.
    pub fn apply(&mut self, id: NominalId, arguments: &[TypeId]) -> TypeId {
        let core = self.core();
        match *arguments {
            [] if id == core.string => TypeId::STRING,
            [payload] if id == core.option => self.types.optional(payload),
            [element] if id == core.slice => self.types.slice(element),
            [described] if id == core.descriptor => {
                self.types.intern(TypeKind::Descriptor(described))
            }
            _ => self.types.nominal(id, arguments),
        }
    }

    /// `[element; length]`. A bad length is reported as `code`.
    pub fn array_type(
        &mut self,
        element: TypeId,
        tree: &SyntaxTree,
        length: ExprId,
        scope: &TypeScope,
        code: Code,
    ) -> TypeId {
        let span = tree[length].span;
        let value = match tree[length].kind {
            ExprKind::Integer { value, .. } => Some(i128::from(value)),
            ExprKind::Name(name) if !scope.sees_locals || self.local_named(name).is_none() => {
                self.length_constant(Ident { name, span }, code)
            }
            ExprKind::Error => None,
            _ => {
                self.report(errors::bad_length(code, span));
                None
            }
        };
        match value.map(u64::try_from) {
            Some(Ok(length)) => self.types.intern(TypeKind::Array(element, length)),
            Some(Err(_)) => {
                self.report(errors::negative_length(code, span));
                TypeId::ERROR
            }
            None => TypeId::ERROR,
        }
    }

    fn length_constant(&mut self, name: Ident, code: Code) -> Option<i128> {
        let file = name.span.file;
        let Some(found) = self.find_constant(file, name.name) else {
            if let Some(private) =
                self.find_private(file, name.name, |it| Sought::Value.accepts(it))
            {
                self.report(self.explain_private(name, private));
            } else if !self.modules[file].misses_names {
                self.report(errors::bad_length(code, name.span));
            }
            return None;
        };
        let id = self.accept(name, found)?;
        self.note_use(name.span, found.span, Role::Constant);
        let value = self.integer_constant(id, name.span);
        if value.is_none() && self.constant_type(id, name.span).is_sound() {
            self.report(errors::bad_length(code, name.span));
        }
        value
    }
}

fn is_function_type(tree: &SyntaxTree, ty: TypeExprId) -> bool {
    match tree[ty].kind {
        TypeExprKind::Parenthesized(inner) => is_function_type(tree, inner),
        kind => matches!(kind, TypeExprKind::Function { .. }),
    }
}
