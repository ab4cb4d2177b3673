//! What the pages are made from: where each public name is shown, and each type's methods.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Module, html};
use crate::sema::Workspace;
use crate::sema::index::Index;
use crate::source::{FileId, Span, Symbol};
use crate::syntax::documentation::{comment_above, members};
use crate::syntax::tree::{Item, ItemKind, SyntaxTree, TypeExprId, TypeExprKind};

pub const FRONT_PAGE: &str = "index.html";
pub const OTHER_TYPES_PAGE: &str = "other-types.html";

pub struct Site<'a> {
    pub title: &'a str,
    pub modules: &'a [Module],
    pub workspace: &'a Workspace,
    pub index: &'a Index,
    /// By the span of a declaration's name, as the index identifies it.
    pub targets: FxHashMap<Span, Target>,
    pub methods: BTreeMap<Receiver, Vec<&'a Item>>,
}

pub struct Target {
    /// As a link spells it.
    pub page: String,
    pub anchor: String,
}

impl Target {
    pub fn link(&self) -> String {
        format!("{}#{}", self.page, self.anchor)
    }
}

/// The type of a function's first parameter, behind its references.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Receiver {
    Documented(Span),
    /// Built in, or declared in a module that has no page.
    Other(String),
}

impl Module {
    pub(super) fn page(&self) -> String {
        let page = format!("{}.html", self.name);
        let is_taken = [FRONT_PAGE, OTHER_TYPES_PAGE].contains(&page.as_str());
        if is_taken { format!("{}.f.html", self.name) } else { page }
    }
}

impl<'a> Site<'a> {
    pub fn new(
        title: &'a str,
        modules: &'a [Module],
        workspace: &'a Workspace,
        index: &'a Index,
    ) -> Site<'a> {
        let (targets, methods) = Default::default();
        let mut site = Site { title, modules, workspace, index, targets, methods };
        modules.iter().for_each(|module| site.add_targets(module));
        for module in modules {
            let tree = workspace.tree(module.file);
            for item in site.public_items(module.file) {
                if let ItemKind::Function(function) = &item.kind
                    && let Some(first) = function.parameters.first()
                    && let Some(receiver) = site.receiver(tree, first.ty)
                {
                    site.methods.entry(receiver).or_default().push(item);
                }
            }
        }
        site
    }

    /// An anchor is the item's name. Later ones of that name in a module are numbered.
    fn add_targets(&mut self, module: &Module) {
        let page = html::link_to(&module.page());
        let target = |anchor: String| Target { page: page.clone(), anchor };
        self.targets.insert(Span::new(module.file, 0, 0), target(String::new()));
        let mut counts = FxHashMap::<Symbol, usize>::default();
        for item in self.public_items(module.file) {
            let Some(name) = item.name() else { continue };
            let anchor = match *counts.entry(name.name).and_modify(|it| *it += 1).or_insert(1) {
                1 => self.text(name.span).to_owned(),
                count => format!("{}-{count}", self.text(name.span)),
            };
            for (_, member) in members(self.workspace.tree(module.file), item) {
                self.targets.insert(member, target(format!("{anchor}.{}", self.text(member))));
            }
            self.targets.insert(name.span, target(anchor));
        }
    }

    fn receiver(&self, tree: &SyntaxTree, ty: TypeExprId) -> Option<Receiver> {
        let in_core = |name: Symbol| {
            let core = self.modules.iter().filter(|it| it.name.starts_with("core."));
            let mut names = core.flat_map(|it| self.public_items(it.file)).filter_map(Item::name);
            let declared = names.find(|it| it.name == name).map(|it| Receiver::Documented(it.span));
            declared.unwrap_or_else(|| Receiver::Other(self.workspace.names.text(name).to_owned()))
        };
        Some(match tree[ty].kind {
            TypeExprKind::Reference(inner) | TypeExprKind::Parenthesized(inner) => {
                return self.receiver(tree, inner);
            }
            TypeExprKind::Named { name, .. } => match self.definition(name.span) {
                Some(it) if self.targets.contains_key(&it) => Receiver::Documented(it),
                _ => Receiver::Other(self.text(name.span).to_owned()),
            },
            TypeExprKind::Slice(_) => in_core(Symbol::SLICE),
            TypeExprKind::Optional(_) => in_core(Symbol::OPTION),
            TypeExprKind::Array { .. } => Receiver::Other("Arrays".to_owned()),
            TypeExprKind::Tuple(_) => Receiver::Other("Tuples".to_owned()),
            TypeExprKind::Function { .. } => Receiver::Other("Functions".to_owned()),
            TypeExprKind::Parameter(_) => Receiver::Other("Any type".to_owned()),
            TypeExprKind::Error => return None,
        })
    }

    fn definition(&self, name: Span) -> Option<Span> {
        self.index.at(name).first()?.definition
    }

    pub fn public_items(&self, file: FileId) -> impl Iterator<Item = &'a Item> + use<'a> {
        self.workspace.tree(file).items.iter().filter(|item| item.is_pub)
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.workspace.sources.text(span)
    }

    pub fn comment(&self, declaration: Span) -> String {
        comment_above(&self.workspace.sources[declaration.file].text, declaration)
    }

    /// Source text as HTML, in which each name that has a page leads there.
    pub fn linked(&self, span: Span) -> String {
        let (mut html, mut done) = (String::new(), span.start);
        for name in self.index.within(span) {
            let target = name.definition.and_then(|definition| self.targets.get(&definition));
            let is_word = self.text(name.span).starts_with(|c: char| c.is_alphabetic() || c == '_');
            let Some(target) = target.filter(|_| is_word && done <= name.span.start) else {
                continue;
            };
            let class = if name.is_declaration() { " class=\"declared\"" } else { "" };
            html += &html::escape(self.text(Span::new(span.file, done, name.span.start)));
            html += &format!("<a{class} href=\"{}\">{}</a>", target.link(), self.text(name.span));
            done = name.span.end;
        }
        html + &html::escape(self.text(Span { start: done, ..span }))
    }
}
