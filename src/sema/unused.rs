//! Warnings of unused imports and functions, and of unused variables in generic bodies.
//!
//! A build checks no test block, and no generic body that has no instance. So that it agrees with
//! `check`, a name counts as used if such a body so much as mentions it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::Checker;
use super::declarations::FunctionId;
use super::errors;
use super::infer::functions_of;
use super::modules::Import;
use super::scope::Meaning;
use crate::source::{FileId, Span, Symbol};
use crate::syntax::tree::{ExprKind, ItemKind, SuffixKind, SyntaxTree, TypeExprKind};

/// The names that a file's generic bodies and test blocks mention.
#[derive(Default)]
struct Mentions {
    in_generics: FxHashSet<Symbol>,
    in_tests: FxHashSet<Symbol>,
}

/// Parts of a file, in order.
struct Regions(Vec<Span>);

impl Regions {
    fn find(&self, span: Span) -> Option<usize> {
        let at = self.0.partition_point(|region| region.start <= span.start).checked_sub(1)?;
        (span.end <= self.0[at].end).then_some(at)
    }

    /// The names in these parts, with those that operators and loops stand for.
    fn names(&self, tree: &SyntaxTree) -> FxHashSet<Symbol> {
        let mut names = FxHashSet::default();
        if self.0.is_empty() {
            return names;
        }
        for expr in tree.exprs.iter().filter(|expr| self.find(expr.span).is_some()) {
            match expr.kind {
                ExprKind::Name(name) => names.extend([name]),
                ExprKind::For { .. } => names.extend([Symbol::ITER, Symbol::NEXT]),
                ExprKind::Unary { .. } => names.extend([Symbol::OP_NEG, Symbol::OP_NOT]),
                ExprKind::Binary { rest, .. } => {
                    names.extend(tree[rest].iter().flat_map(|it| functions_of(it.operator)))
                }
                ExprKind::Assign { operator, .. } => {
                    names.extend([Symbol::OP_ASSIGN, Symbol::OP_ADD_ASSIGN]);
                    names.extend(operator.into_iter().flat_map(functions_of));
                }
                ExprKind::Postfix { suffixes, .. } => {
                    for suffix in &tree[suffixes] {
                        match suffix.kind {
                            SuffixKind::Method { name, .. } => names.extend([name.name]),
                            SuffixKind::Index(_) => {
                                names.extend([Symbol::OP_INDEX, Symbol::OP_SET_INDEX])
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        for ty in tree.types.iter().filter(|ty| self.find(ty.span).is_some()) {
            if let TypeExprKind::Named { name, .. } = ty.kind {
                names.insert(name.name);
            }
        }
        names
    }
}

impl Checker<'_> {
    pub fn warn_of_unused_items(&mut self) {
        if self.error_count() > 0 {
            return;
        }
        let files: Vec<FileId> =
            self.modules.loaded.iter().copied().filter(|&it| self.is_checked_whole(it)).collect();
        let mentions: FxHashMap<FileId, Mentions> =
            files.iter().map(|&file| (file, self.mentions(file))).collect();
        // A generic body also sees the private functions beside its arguments' types.
        let in_any_generic: FxHashSet<Symbol> =
            mentions.values().flat_map(|it| &it.in_generics).copied().collect();

        for function in (0..self.declarations.functions.len()).map(FunctionId::new) {
            let declared = &self.declarations[function];
            let (name, span) = (declared.name.name, declared.name.span);
            let Some(own) = mentions.get(&span.file).filter(|_| self.is_in_focus(span.file)) else {
                continue;
            };
            let is_mentioned = in_any_generic.contains(&name) || own.in_tests.contains(&name);
            if !(declared.is_pub
                || declared.is_used
                || is_mentioned
                || self.is_called_implicitly(name, span.file))
            {
                self.report(errors::unused_function(span, self.text(name)));
            }
        }
        for file in files.into_iter().filter(|&file| self.is_in_focus(file)).collect::<Vec<_>>() {
            for import in self.modules[file].imports.clone() {
                if let Some(span) = import
                    .written
                    .map(|it| it.item)
                    .filter(|_| !self.is_import_used(file, import, &mentions[&file]))
                {
                    self.report(errors::unused_import(span, self.whole_line(span)));
                }
            }
        }
    }

    fn is_called_implicitly(&self, name: Symbol, file: FileId) -> bool {
        let text = self.text(name);
        let is_visitor = matches!(name, Symbol::VISIT_FIELD | Symbol::VISIT_VARIANT);
        matches!(name, Symbol::MAIN | Symbol::ITER | Symbol::NEXT | Symbol::HASH | Symbol::FORMAT)
            || text.starts_with('_')
            || text.starts_with("op_")
            || (is_visitor && self.modules[file].in_library)
    }

    fn is_import_used(&self, file: FileId, import: Import, mentions: &Mentions) -> bool {
        let used = &self.modules[file].used;
        if import.is_pub || used.contains(&import.target) {
            return true;
        }
        self.modules.passed_on([import.target]).into_iter().any(|module| {
            let offers = |&name: &Symbol| {
                self.scopes.declared(module, name).iter().any(|entry| entry.is_pub)
            };
            used.contains(&module)
                || mentions.in_generics.iter().chain(&mentions.in_tests).any(offers)
        })
    }

    /// The span with its line's end, if nothing else is on that line.
    fn whole_line(&self, span: Span) -> Span {
        let after = &self.workspace.sources[span.file].text[span.end as usize..];
        let line_end = ["\n", "\r\n"].into_iter().find(|end| after.starts_with(end)).unwrap_or("");
        Span { end: span.end + line_end.len() as u32, ..span }
    }

    fn mentions(&mut self, file: FileId) -> Mentions {
        let tree = self.tree(file);
        let (mut generics, mut tests) = (Regions(Vec::new()), Regions(Vec::new()));
        for item in &tree.items {
            match &item.kind {
                ItemKind::Test(_) => tests.0.push(item.span),
                ItemKind::Function(function)
                    if self.is_generic_at(function.name.name, function.name.span) =>
                {
                    generics.0.push(item.span);
                }
                _ => {}
            }
        }
        if !generics.0.is_empty() && self.is_in_focus(file) {
            self.warn_of_unused_variables(tree, &generics);
        }
        Mentions { in_generics: generics.names(tree), in_tests: tests.names(tree) }
    }

    fn is_generic_at(&self, name: Symbol, span: Span) -> bool {
        let declared = self.scopes.declared(span.file, name);
        let entry = declared.get(declared.partition_point(|entry| entry.span < span));
        matches!(entry.map(|it| it.meaning), Some(Meaning::Function(id)) if !self.declarations.type_parameters_of(id).is_empty())
    }

    /// In a generic body, a variable is unused if its name is written nowhere else.
    fn warn_of_unused_variables(&mut self, tree: &SyntaxTree, generics: &Regions) {
        let mut counts = FxHashMap::<(usize, Symbol), u32>::default();
        let mut declared = Vec::new();
        for expr in &tree.exprs {
            let Some(function) = generics.find(expr.span) else { continue };
            match expr.kind {
                ExprKind::Name(name) => *counts.entry((function, name)).or_default() += 1,
                ExprKind::Let { name, .. } | ExprKind::For { binding: name, .. } => {
                    declared.push((function, tree[name]))
                }
                _ => {}
            }
        }
        for (function, expr) in declared {
            if let ExprKind::Name(name) = expr.kind
                && counts[&(function, name)] == 1
                && !self.text(name).starts_with('_')
            {
                self.report(errors::unused_variable(expr.span, self.text(name)));
            }
        }
    }
}
