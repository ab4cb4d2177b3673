//! The state of one analysis, and the order of its steps: modules, declarations, then bodies.

use rustc_hash::FxHashSet;

use super::body::{Body, LocalId};
use super::constants::Constants;
use super::declarations::Declarations;
use super::index::Index;
use super::instances::Instances;
use super::modules::{self, Modules};
use super::program::Entry;
use super::scope::Scopes;
use super::shares::{Outcome, Share};
use super::types::{ShapeFault, TypeId, TypeKind, Types};
use super::{Analysis, Goal, Request, Workspace, errors};
use crate::diagnostics::{Code, Diagnostic};
use crate::source::{FileId, Loader, Span, Symbol};
use crate::syntax::tree::SyntaxTree;

pub(super) struct Checker<'w> {
    pub workspace: &'w Workspace,
    /// Only suggestions read through it, and a share makes none.
    pub loader: Option<&'w dyn Loader>,
    /// The files whose bodies this checker is for, if not all.
    pub share: Option<Share>,
    pub request: &'w Request,
    pub types: Types,
    pub modules: Modules,
    pub scopes: Scopes,
    pub declarations: Declarations,
    pub constants: Constants,
    pub instances: Instances,
    pub index: Option<Index>,
    /// The local that each name means, by symbol. Bodies borrow it in turn and leave it empty.
    pub local_by_name: Vec<Option<LocalId>>,
    /// The type of each inference variable, by number, as every body counts from 0.
    pub variable_types: Vec<TypeId>,
    /// The storage that each body is built in, in turn.
    pub spare_body: Body,
    diagnostics: Vec<Diagnostic>,
    reported: FxHashSet<(Code, Option<Span>)>,
    error_count: usize,
}

impl<'w> Checker<'w> {
    /// Loads the program.
    pub fn new(
        workspace: &'w mut Workspace,
        loader: &'w dyn Loader,
        request: &'w Request,
        index: Option<Index>,
    ) -> Self {
        let (modules, errors) = modules::load(workspace, loader, &request.roots);
        let mut checker =
            Checker { loader: Some(loader), index, ..Checker::of(workspace, modules, request) };
        errors.into_iter().for_each(|error| checker.report_unfiltered(error));
        checker
    }

    pub fn of_share(
        workspace: &'w Workspace,
        modules: Modules,
        request: &'w Request,
        share: Share,
    ) -> Self {
        Checker { share: Some(share), ..Checker::of(workspace, modules, request) }
    }

    fn of(workspace: &'w Workspace, modules: Modules, request: &'w Request) -> Self {
        Checker {
            workspace,
            loader: None,
            share: None,
            request,
            types: Types::default(),
            modules,
            scopes: Scopes::default(),
            declarations: Declarations::default(),
            constants: Constants::default(),
            instances: Instances::default(),
            index: None,
            local_by_name: Vec::new(),
            variable_types: Vec::new(),
            spare_body: Body::default(),
            diagnostics: Vec::new(),
            reported: FxHashSet::default(),
            error_count: 0,
        }
    }

    pub fn run(mut self) -> Analysis {
        let mut entry = None;
        match self.check_in_shares() {
            Outcome::Warnings(warnings) => self.diagnostics.extend(warnings),
            Outcome::Unsettled(share) => {
                self.share = share;
                entry = self.check_program();
            }
        }
        let diagnostics = self.take_diagnostics();
        let index = self.index.take().map(|index| index.finish(&self.types, &self.workspace.names));
        let program = entry
            .filter(|_| self.error_count == 0 && self.request.goal != Goal::Check)
            .map(|entry| self.into_program(entry));
        Analysis { diagnostics, program, index }
    }

    pub fn check_program(&mut self) -> Option<Entry> {
        self.note_imports();
        if !self.collect_declarations() {
            return None;
        }
        self.check_declarations();
        let entry = self.find_entry();
        self.check_bodies();
        self.complete_constant_types();
        self.warn_of_unused_items();
        entry
    }

    fn note_imports(&mut self) {
        let imports = self.modules.loaded.iter().flat_map(|&file| &self.modules[file].imports);
        let written = imports.filter_map(|import| Some((import.written?.path, import.target)));
        for (path, target) in written.collect::<Vec<_>>() {
            self.note_module(path, target);
        }
    }

    /// Warnings are dropped beside errors, since a use may hide in the code that is wrong.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        diagnostics.retain(|diagnostic| diagnostic.is_error() || self.error_count == 0);
        diagnostics.sort_by_key(Diagnostic::span);
        diagnostics
    }

    /// Reports a fault once, unless it may only follow from a syntax error.
    pub fn local_named(&self, name: Symbol) -> Option<LocalId> {
        self.local_by_name.get(name.index()).copied().flatten()
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        let span = diagnostic.span();
        if !span.is_some_and(|span| self.is_in_broken_item(span))
            && (span.is_none() || self.reported.insert((diagnostic.code, span)))
        {
            self.report_unfiltered(diagnostic);
        }
    }

    pub fn report_unfiltered(&mut self, diagnostic: Diagnostic) {
        self.error_count += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
    }

    pub fn error_count(&self) -> usize {
        self.error_count
    }

    fn is_in_broken_item(&self, span: Span) -> bool {
        let items = &self.workspace.tree(span.file).items;
        let after = items.partition_point(|item| item.span.start <= span.start);
        items[..after].last().is_some_and(|item| item.is_broken)
    }

    /// Whether all of a file is checked and warned of, and not just what is reached.
    pub fn is_checked_whole(&self, file: FileId) -> bool {
        !self.modules[file].in_library || self.request.warns_in_library
    }

    pub fn tree(&self, file: FileId) -> &'w SyntaxTree {
        self.workspace.tree(file)
    }

    pub fn text(&self, name: Symbol) -> &'w str {
        self.workspace.names.text(name)
    }

    pub fn show(&self, ty: TypeId) -> String {
        self.types.display(ty, &self.workspace.names)
    }

    /// `file:line:col`, for a note.
    pub fn place(&self, span: Span) -> String {
        let file = &self.workspace.sources[span.file];
        let at = file.line_column(span.start);
        format!("{}:{}:{}", file.location.display, at.line, at.column)
    }

    /// Gives a type that is used at `span` its shape, or says why it can have none.
    pub fn complete(&mut self, ty: TypeId, span: Span) -> Result<(), Option<Diagnostic>> {
        self.types.complete(ty).map_err(|fault| self.explain_shape_fault(fault, span))
    }

    pub fn complete_or_report(&mut self, ty: TypeId, span: Span) {
        if let Err(Some(error)) = self.complete(ty, span) {
            self.report(error);
        }
    }

    pub fn explain_shape_fault(&mut self, fault: ShapeFault, span: Span) -> Option<Diagnostic> {
        match fault {
            ShapeFault::ContainsItself(ty, held) => {
                let TypeKind::Nominal(id, arguments) = self.types.kind(ty) else {
                    return Some(errors::contains_itself(span, &self.show(ty), None));
                };
                let mut members = self.types[id].members.clone().into_iter();
                let member =
                    members.find(|&it| self.types.member_types(it, arguments).contains(&held));
                Some(errors::contains_itself(
                    self.types[id].span,
                    &self.show(ty),
                    member.map(|it| it.span),
                ))
            }
            ShapeFault::TooLarge(ty) => Some(errors::too_large(span, &self.show(ty))),
            // Every use of such a type starts the same endless series.
            ShapeFault::TooDeep => (!std::mem::replace(&mut self.instances.is_halted, true))
                .then(|| errors::ever_larger_type(span)),
            ShapeFault::Reported => None,
        }
    }

    /// The name of a tuple's element.
    pub fn element_name(&self, position: usize) -> Symbol {
        self.workspace.names.intern(&format!("_{position}"))
    }

    pub fn tuple(&mut self, elements: &[TypeId]) -> TypeId {
        let names: Vec<Symbol> = (0..elements.len()).map(|at| self.element_name(at)).collect();
        self.types.record(&names, elements)
    }
}

/// Runs one step of a recursion whose depth follows a length in the source, on a new stretch of
/// stack if this one is nearly full.
pub(super) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(1 << 20, 8 << 20, step)
}
