//! Checks one body: infers its types in both directions and builds its typed tree.
//!
//! Each expression is visited once, with what is wanted of it, and nothing is ever undone but a
//! side-effect-free probe. What cannot be decided yet is parked until a variable is bound
//! (`parking`); at the end, open integers take their default one by one (`finish`).

mod access;
mod aggregates;
mod assign;
mod calls;
mod cast;
mod comparisons;
mod completions;
mod control;
mod conversions;
mod coverage;
mod expressions;
mod finish;
mod fitting;
mod indexing;
mod lints;
mod loops;
mod matching;
mod mismatch;
mod names;
mod no_fit;
mod operators;
mod overloads;
mod parking;
mod patterns;
mod places;
mod reflection;
mod variables;
mod variants;
mod wishes;

use super::body::{Body, Local, LocalId, Node, NodeId, NodeKind};
use super::checker::Checker;
use super::declarations::{FunctionId, function_at};
use super::errors;
use super::index::Role;
use super::instances::{Instantiation, Source};
use super::limits::MAX_TYPE_DEPTH;
use super::program::{Code, Instance, InstanceId};
use super::types::{TypeId, TypeKind};
use super::written_types::TypeScope;
use crate::diagnostics::{self, Diagnostic};
use crate::source::{FileId, Span, Symbol};
use crate::syntax::tree::{ExprId, Ident, SyntaxTree, TypeExprId};
pub(super) use operators::{arithmetic_of, functions_of};

/// What the place where an expression stands asks of it.
#[derive(Clone, Copy, Debug)]
enum Want {
    /// Its value is dropped.
    Unused,
    Any,
    /// It will probably have to convert to this type.
    Hint(TypeId),
    /// It must convert to this type.
    Exact(TypeId, Cause),
}

impl Want {
    #[inline]
    fn ty(self) -> Option<TypeId> {
        match self {
            Want::Hint(ty) | Want::Exact(ty, _) => Some(ty),
            Want::Unused | Want::Any => None,
        }
    }

    /// The same strength of wish, for a part of the value.
    fn of_part(self, ty: TypeId) -> Want {
        match self {
            Want::Exact(_, Cause::End(span)) => Want::Exact(ty, Cause::Result(span)),
            Want::Exact(_, cause) => Want::Exact(ty, cause),
            Want::Hint(_) | Want::Unused | Want::Any => Want::Hint(ty),
        }
    }
}

/// Why a type is wanted, for the error if the value does not convert.
#[derive(Clone, Copy, Debug)]
enum Cause {
    Annotation(Span),
    /// A `return`; the span is the function's result type.
    Result(Span),
    /// The last expression of a function.
    End(Span),
    /// An assignment's target.
    Target(Span),
    /// A field's or a variant's declaration.
    Member(Span),
    /// An earlier branch, element or operand.
    Earlier(Span),
    Condition,
    Argument,
    /// The value's text is not an expression that a fix could rewrite.
    Implied,
}

struct BodyChecker<'a, 'w> {
    cx: &'a mut Checker<'w>,
    tree: &'a SyntaxTree,
    file: FileId,
    owner: Owner,
    type_scope: TypeScope,
    /// The function's result type, and where it is written.
    result: (TypeId, Span),
    body: Body,
    variables: variables::Variables,
    parking: parking::Parking,
    notes: finish::Notes,
    flow: control::Flow,
    /// What each name in scope hides, so that leaving a block can bring it back.
    shadowed: Vec<(Symbol, Option<LocalId>)>,
    /// Whether each local has been named, by id.
    is_mentioned: Vec<bool>,
    /// The body has an error, or uses something that has one.
    is_tainted: bool,
}

#[derive(Clone, Copy)]
enum Owner {
    Instance {
        id: InstanceId,
        function: Option<FunctionId>,
        request: Option<Instantiation>,
    },
    Constant,
    /// A generic function with no instance, read only for the editor's sake.
    Template,
}

/// Checks the body of a function or a test.
pub(super) fn check_instance(cx: &mut Checker, id: InstanceId) -> Code {
    let Instance { name, span, type_arguments, parameters, result, .. } =
        cx.instances.all[id.index()];
    let details = &cx.instances.details[id.index()];
    let (source, request) = (details.source, details.request);
    let function = if let Source::Function(function) = source { Some(function) } else { None };
    let tree = cx.tree(span.file);
    let checked = diagnostics::InternalFailure::catch(|| {
        let owner = Owner::Instance { id, function, request };
        let mut checker = BodyChecker::new(cx, tree, span, owner);
        let root = match source {
            Source::Test(body) => checker.function_body(body),
            Source::Function(function) => {
                let types = &checker.cx.types;
                let (arguments, parameters) =
                    (types.to_vec(type_arguments), types.to_vec(parameters));
                checker.function(function, &arguments, &parameters, result)
            }
        };
        checker.finish(root)
    });
    match checked {
        Ok(body) => body.map_or(Code::Absent, |body| Code::Body(Box::new(body))),
        Err(failure) => failure.resume_in(cx.text(name).to_owned()),
    }
}

/// Reads a generic function as far as that can be done with no type arguments, reporting nothing.
pub(super) fn read_template(cx: &mut Checker, function: FunctionId) {
    let span = cx.declarations[function].name.span;
    let signature = cx.signature(function);
    let arguments = vec![TypeId::ERROR; signature.type_parameters.len()];
    let parameters = cx.types.to_vec(signature.parameters).into_iter();
    let parameters: Vec<_> = parameters.map(|ty| cx.types.substitute(ty, &arguments)).collect();
    let result = cx.types.substitute(signature.result, &arguments);
    let tree = cx.tree(span.file);
    let mut checker = BodyChecker::new(cx, tree, span, Owner::Template);
    let root = checker.function(function, &arguments, &parameters, result);
    checker.finish(root);
}

/// Checks a file-scope constant's initializer. If there is no body, the fault has been reported.
pub(super) fn check_initializer(
    cx: &mut Checker,
    tree: &SyntaxTree,
    value: ExprId,
    annotation: Option<(TypeId, Span)>,
) -> Option<Body> {
    let mut checker = BodyChecker::new(cx, tree, tree[value].span, Owner::Constant);
    let root = match annotation {
        Some((ty, span)) => checker.whole_value(value, ty, Cause::Annotation(span)),
        None => checker.expr(value, Want::Any),
    };
    checker.finish(root)
}

impl<'a, 'w> BodyChecker<'a, 'w> {
    fn new(cx: &'a mut Checker<'w>, tree: &'a SyntaxTree, span: Span, owner: Owner) -> Self {
        let body = std::mem::take(&mut cx.spare_body);
        let type_scope = TypeScope::default().with_items();
        BodyChecker {
            cx,
            tree,
            file: span.file,
            owner,
            type_scope: if let Owner::Constant = owner {
                type_scope
            } else {
                type_scope.with_locals()
            },
            result: (TypeId::UNIT, span),
            body,
            variables: variables::Variables::default(),
            parking: parking::Parking::default(),
            notes: finish::Notes::default(),
            flow: control::Flow::default(),
            shadowed: Vec::new(),
            is_mentioned: Vec::new(),
            is_tainted: false,
        }
    }

    fn function(
        &mut self,
        id: FunctionId,
        arguments: &[TypeId],
        parameters: &[TypeId],
        result: TypeId,
    ) -> NodeId {
        let function = function_at(self.tree, self.cx.declarations[id].item);
        self.type_scope = TypeScope::new(self.cx.declarations.type_parameters_of(id), arguments)
            .with_items()
            .with_locals();
        let written = function.result.map_or(function.name.span, |ty| self.tree[ty].span);
        self.result = (result, written);
        for (parameter, &ty) in function.parameters.iter().zip(parameters) {
            let local = self.declare(parameter.name, ty, Role::Parameter);
            self.is_mentioned[local.index()] = true;
        }
        let root = match function.body {
            Some(body) => self.function_body(body),
            None => self.visit_fields(function.name.span),
        };
        self.leave_scope(0);
        root
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.is_tainted |= diagnostic.is_error();
        match self.owner {
            Owner::Instance { id, .. } => self.cx.report_in(Some(id), diagnostic),
            Owner::Constant => self.cx.report(diagnostic),
            Owner::Template => {}
        }
    }

    /// Reports an error, and gives the node that stands for the wrong expression.
    fn fail(&mut self, diagnostic: Diagnostic, span: Span) -> NodeId {
        self.report(diagnostic);
        self.error(span)
    }

    fn error(&mut self, span: Span) -> NodeId {
        self.is_tainted = true;
        self.node(NodeKind::Zero, TypeId::ERROR, span)
    }

    /// The module that a generic body falls back on.
    fn origin(&self) -> Option<FileId> {
        match self.owner {
            Owner::Instance { request, .. } => request.map(|request| request.origin),
            Owner::Constant | Owner::Template => None,
        }
    }

    fn in_library(&self) -> bool {
        self.cx.modules[self.file].in_library
    }

    #[inline]
    fn node(&mut self, kind: NodeKind, ty: TypeId, span: Span) -> NodeId {
        self.node_at(kind, ty, span, span.start)
    }

    #[inline(always)]
    fn node_at(&mut self, kind: NodeKind, mut ty: TypeId, span: Span, site: u32) -> NodeId {
        if self.cx.types.contents(ty).depth > MAX_TYPE_DEPTH {
            ty = self.refuse_depth(span);
        }
        self.body.nodes.push(Node { kind, ty, span, site });
        NodeId::new(self.body.nodes.len() - 1)
    }

    #[cold]
    fn refuse_depth(&mut self, span: Span) -> TypeId {
        self.report(errors::ever_larger_type(span));
        TypeId::ERROR
    }

    fn unit(&mut self, span: Span) -> NodeId {
        self.node(NodeKind::Zero, TypeId::UNIT, span)
    }

    /// A block of the checker's own making, with the type of its value.
    fn sequence(&mut self, statements: &[NodeId], value: NodeId, span: Span) -> NodeId {
        let statements = self.body.node_lists.add(statements.iter().copied());
        self.node(NodeKind::Block { statements, value: Some(value) }, self.ty(value), span)
    }

    /// The node's type as far as it is known at the top.
    fn ty(&self, node: NodeId) -> TypeId {
        self.shallow(self.body[node].ty)
    }

    #[inline]
    fn kind(&self, ty: TypeId) -> TypeKind {
        self.cx.types.kind(self.shallow(ty))
    }

    #[inline]
    fn span(&self, node: NodeId) -> Span {
        self.body[node].span
    }

    fn written_type(&mut self, written: TypeExprId) -> TypeId {
        let span = self.tree[written].span;
        let ty = self.cx.written_type(self.tree, written, &self.type_scope);
        self.without_items(ty).unwrap_or_else(|| {
            self.report(errors::no_item_type(span));
            TypeId::ERROR
        })
    }

    fn add_local(&mut self, name: Ident, ty: TypeId) -> LocalId {
        let Ident { name, span } = name;
        let local =
            Local { name, ty, span, is_const: false, is_assigned: false, is_borrowed: false };
        self.body.locals.push(local);
        self.is_mentioned.push(false);
        LocalId::new(self.body.locals.len() - 1)
    }

    /// Adds a local and brings its name into scope.
    fn declare(&mut self, name: Ident, ty: TypeId, role: Role) -> LocalId {
        let local = self.add_local(name, ty);
        self.bring_into_scope(local, role);
        local
    }

    fn bring_into_scope(&mut self, local: LocalId, role: Role) {
        let Local { name, ty, span, .. } = self.body[local];
        if name != Symbol::UNDERSCORE && name != Symbol::MISSING {
            let table = &mut self.cx.local_by_name;
            if table.len() <= name.index() {
                table.resize(name.index() + 1, None);
            }
            self.shadowed.push((name, table[name.index()].replace(local)));
            self.note_use(span, span, role, ty);
        }
    }

    #[inline]
    fn find_local(&self, name: Symbol) -> Option<LocalId> {
        // A constant is checked on demand, in the middle of a body whose locals it must not see.
        self.cx.local_named(name).filter(|_| !matches!(self.owner, Owner::Constant))
    }

    fn enter_scope(&self) -> usize {
        self.shadowed.len()
    }

    fn leave_scope(&mut self, scope: usize) {
        for (name, hidden) in self.shadowed.drain(scope..).rev() {
            self.cx.local_by_name[name.index()] = hidden;
        }
    }

    /// Evaluates a value once, by the statement that this returns, for several uses.
    fn temporary(&mut self, value: NodeId) -> (NodeId, LocalId) {
        let span = self.span(value);
        let local = self.add_local(Ident { name: Symbol::MISSING, span }, self.ty(value));
        (self.node(NodeKind::Let(local, value), TypeId::UNIT, span), local)
    }

    fn read(&mut self, local: LocalId) -> NodeId {
        let Local { ty, span, .. } = self.body[local];
        self.node(NodeKind::Local(local), ty, span)
    }

    /// Tells the editor what a name means, and its type once that is known.
    #[inline]
    fn note_use(
        &mut self,
        span: Span,
        definition: impl Into<Option<Span>>,
        role: Role,
        ty: TypeId,
    ) {
        if self.cx.index.is_some() {
            self.notes.uses.push((span, definition.into(), role, ty));
        }
    }
}
