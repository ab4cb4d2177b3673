//! The end of a body: what is open takes its default, placeholders and variables go, the checks
//! that need final types run, and the instances that the body uses are asked for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{BodyChecker, Owner};
use crate::sema::body::{Body, LocalId, Node, NodeId, NodeKind};
use crate::sema::declarations::FunctionId;
use crate::sema::index::Role;
use crate::sema::instances::{Applied, Instantiation};
use crate::sema::program::ConstantId;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::sema::{Goal, errors};
use crate::source::{Span, Symbol};

/// What is noted along the way for the end.
#[derive(Default)]
pub struct Notes {
    /// Each literal whose type was open, to be checked against its final one.
    pub open_literals: Vec<(i128, TypeId, Span)>,
    pub generic_uses: Vec<GenericUse>,
    /// What assignments target, and what `&` is applied to.
    pub targets: Vec<NodeId>,
    pub addressed: Vec<NodeId>,
    /// What looks like a place and is a plain value, for the error if it is used as one.
    pub open_constants: Vec<(Span, ConstantId)>,
    pub computed_fields: Vec<(Span, Symbol)>,
    /// Each `for` variable, and the type that its loop really gives.
    pub loop_variables: Vec<(LocalId, TypeId)>,
    pub returned: Vec<NodeId>,
    /// Where a type was wanted, and what has been reported as found instead.
    pub mismatches: FxHashSet<(Span, String)>,
    pub origin_names: Vec<Symbol>,
    /// For the editor: a name, its definition, its role and its type.
    pub uses: Vec<(Span, Option<Span>, Role, TypeId)>,
}

/// A node that calls a generic function or takes it as a value.
pub struct GenericUse {
    pub node: NodeId,
    pub function: FunctionId,
    pub arguments: TypeVec,
    /// The function's type with those arguments.
    pub ty: TypeId,
    pub span: Span,
}

impl BodyChecker<'_, '_> {
    /// There is no body if it has an error, or if only the diagnostics are wanted.
    pub(super) fn finish(mut self, root: NodeId) -> Option<Body> {
        let is_wanted =
            self.cx.request.goal != Goal::Check || matches!(self.owner, Owner::Constant);
        let body = (self.conclude(root) && is_wanted).then(|| self.body.clone());
        self.body.clear();
        self.cx.spare_body = self.body;
        body
    }

    /// Tells whether the body is sound.
    fn conclude(&mut self, root: NodeId) -> bool {
        self.settle();
        self.check_open_types();
        self.resolve_types();
        if !matches!(self.owner, Owner::Template) {
            self.instantiate_generics();
        }
        self.replace_placeholders();
        self.check_places();
        self.index_uses();
        if matches!(self.owner, Owner::Template) {
            return false;
        }
        self.record_uses();
        if self.is_tainted {
            return false;
        }
        self.lint(root);
        if root != self.body.root() {
            self.body.nodes.push(self.body[root]);
        }
        true
    }

    fn check_open_types(&mut self) {
        for (value, ty, span) in std::mem::take(&mut self.notes.open_literals) {
            if let Some(integer) = self.shallow(ty).as_integer() {
                self.check_range(value, integer, span);
            }
        }
        for (local, element) in std::mem::take(&mut self.notes.loop_variables) {
            let (used_as, span) = (self.body[local].ty, self.body[local].span);
            if !self.unify(used_as, element) {
                let (wanted, found) = (self.show(used_as), self.show(element));
                self.report(errors::mismatch(span, &wanted, &found));
            }
        }
    }

    fn final_type(&mut self, ty: TypeId) -> TypeId {
        let mut ty = self.resolve(ty);
        if self.cx.types.contents(ty).variable {
            for variable in self.unbound_in(ty) {
                if !self.variables.is_bound(variable as usize) {
                    self.refuse_unknown(variable);
                }
            }
            ty = self.resolve(ty);
        }
        self.is_tainted |= self.cx.types.contents(ty).error;
        ty
    }

    /// Gives each node and local its final type, and that type its shape.
    fn resolve_types(&mut self) {
        for at in 0..self.body.nodes.len() {
            let node = &self.body.nodes[at];
            if self.cx.types.is_complete(node.ty) && !matches!(node.kind, NodeKind::TypeInfo(_)) {
                continue;
            }
            let Node { kind, ty, span, .. } = *node;
            self.body.nodes[at].ty = self.complete_type(ty, span);
            if let NodeKind::TypeInfo(described) = kind {
                self.body.nodes[at].kind = NodeKind::TypeInfo(self.complete_type(described, span));
            }
        }
        for at in 0..self.body.locals.len() {
            let local = self.body.locals[at];
            self.body.locals[at].ty = self.complete_type(local.ty, local.span);
        }
    }

    fn complete_type(&mut self, ty: TypeId, span: Span) -> TypeId {
        let ty = self.final_type(ty);
        // A constant may be needed before every type's members are resolved.
        if matches!(self.owner, Owner::Instance { .. })
            && let Err(error) = self.cx.complete(ty, span)
        {
            self.is_tainted = true;
            if let Some(error) = error {
                self.cx.instances.is_halted |= self.origin().is_some();
                self.report(error);
                self.owner = Owner::Template;
            }
        }
        ty
    }

    fn instantiate_generics(&mut self) {
        let (caller, outer) = match self.owner {
            Owner::Instance { id, request, .. } => (Some(id), request),
            Owner::Constant | Owner::Template => (None, None),
        };
        for GenericUse { node, function, arguments, ty, span } in
            std::mem::take(&mut self.notes.generic_uses)
        {
            let arguments: TypeVec =
                arguments.into_iter().map(|it| self.complete_type(it, span)).collect();
            let ty = self.final_type(ty);
            let is_sound =
                arguments.iter().chain([&ty]).all(|&it| self.cx.types.contents(it).is_concrete());
            let (true, TypeKind::Function(parameters, result)) = (is_sound, self.kind(ty)) else {
                self.body.nodes[node.index()].kind = NodeKind::Zero;
                self.is_tainted = true;
                continue;
            };
            let applied =
                Applied { type_arguments: self.cx.types.list(&arguments), parameters, result };
            let request = Instantiation {
                origin: outer.map_or(self.file, |it| it.origin),
                caller,
                call: span,
                depth: outer.map_or(1, |it| it.depth + 1),
            };
            match (
                self.cx.generic_instance(function, &applied, request),
                &mut self.body.nodes[node.index()].kind,
            ) {
                (Ok(found), NodeKind::Call(instance, _) | NodeKind::Function(instance)) => {
                    *instance = found
                }
                (outcome, kind) => {
                    *kind = NodeKind::Zero;
                    self.is_tainted = true;
                    outcome.err().flatten().into_iter().for_each(|error| self.report(error));
                }
            }
        }
    }

    fn replace_placeholders(&mut self) {
        let mut replaced: FxHashMap<NodeId, NodeId> =
            self.parking.replacements.iter().copied().collect();
        // A later replacement is never the start of a chain that an earlier one continues.
        for &(placeholder, mut built) in self.parking.replacements.iter().rev() {
            while let Some(&next) = replaced.get(&built) {
                built = next;
            }
            replaced.insert(placeholder, built);
            let span = self.body[placeholder].span;
            self.body.nodes[placeholder.index()] = Node { span, ..self.body[built] };
        }
    }

    fn index_uses(&mut self) {
        for (span, definition, role, ty) in std::mem::take(&mut self.notes.uses) {
            let ty = Some(self.resolve(ty)).filter(|&ty| self.cx.types.contents(ty).is_concrete());
            self.cx.note_typed_use(span, definition, role, ty);
        }
    }

    /// Notes which instances, constants and locals the body uses, and how.
    fn record_uses(&mut self) {
        let (mut callees, mut constants) = (Vec::new(), Vec::new());
        for node in (0..self.body.nodes.len()).map(NodeId::new) {
            match self.body[node].kind {
                NodeKind::Call(instance, _) => callees.push(instance),
                NodeKind::Function(instance) => {
                    self.cx.instances.all[instance.index()].is_value = true;
                    callees.push(instance);
                }
                NodeKind::Constant(constant) => constants.push((constant, self.span(node))),
                _ => self.mark_access(node),
            }
        }
        let Owner::Instance { id, .. } = self.owner else { return };
        for &(constant, span) in &constants {
            self.is_tainted |= self.cx.constant_value(constant, span).is_none();
        }
        self.notes.origin_names.sort();
        self.notes.origin_names.dedup();
        let details = &mut self.cx.instances.details[id.index()];
        details.origin_names = std::mem::take(&mut self.notes.origin_names);
        details.callees = callees;
        details.constants = constants.into_iter().map(|(constant, _)| constant).collect();
    }
}
