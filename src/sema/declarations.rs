//! Collects each module's items, and resolves the members of types and the signatures of
//! functions. Both happen on demand, since an array's length can be any constant.

use rustc_hash::FxHashMap;

use super::checker::{Checker, with_stack};
use super::errors;
use super::index::Role;
use super::program::InstanceId;
use super::scope::Meaning;
use super::types::{Member, Nominal, NominalId, TypeId, TypeKind, TypeList, TypeVec, Unknown};
use super::written_types::TypeScope;
use crate::source::{FileId, List, Pool, Span, Symbol, define_id, index_by};
use crate::syntax::tree::{
    self, Directives, ExprKind, Ident, Item, ItemKind, SyntaxTree, UnaryOperator,
};

define_id!(FunctionId);

#[derive(Default)]
pub(super) struct Declarations {
    pub functions: Vec<Function>,
    /// The item of each declared type, until its members are resolved.
    unresolved: Vec<Option<usize>>,
    member_positions: FxHashMap<(NominalId, Symbol), u32>,
    pub type_parameters: Pool<Ident>,
    core: Option<Core>,
}

index_by!(Declarations { FunctionId => functions: Function } lists { type_parameters: Ident });

impl Declarations {
    /// Of a function whose signature has been resolved.
    pub fn is_variadic(&self, function: FunctionId) -> bool {
        self[function].signature.is_some_and(|signature| signature.is_variadic)
    }

    /// Those of a function whose signature has been resolved.
    pub fn type_parameters_of(&self, function: FunctionId) -> &[Ident] {
        self[function].signature.map_or(&[], |signature| &self[signature.type_parameters])
    }
}

pub(super) struct Function {
    pub name: Ident,
    /// Its position among its file's items.
    pub item: usize,
    pub is_pub: bool,
    pub directives: Directives,
    signature: Option<Signature>,
    /// Its one instance, if it is not generic.
    pub instance: Option<InstanceId>,
    pub is_used: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Signature {
    pub type_parameters: List<Ident>,
    pub parameters: TypeList,
    pub result: TypeId,
    pub is_variadic: bool,
    /// A syntax error may have changed it, so a call that does not fit is no further fault.
    pub is_broken: bool,
}

impl Signature {
    pub fn is_generic(self) -> bool {
        !self.type_parameters.is_empty()
    }
}

/// The declarations of core that the language's own syntax means.
#[derive(Clone, Copy)]
pub(super) struct Core {
    pub option: NominalId,
    pub slice: NominalId,
    pub string: NominalId,
    pub range: NominalId,
    pub descriptor: NominalId,
    pub type_info: NominalId,
}

pub(super) fn function_at(tree: &SyntaxTree, item: usize) -> &tree::Function {
    match &tree.items[item].kind {
        ItemKind::Function(function) => function,
        _ => unreachable!("a function's declaration names a function item"),
    }
}

impl Checker<'_> {
    pub fn core(&self) -> Core {
        self.declarations.core.expect("nothing is checked without core's types")
    }

    /// Gives every item its id and its place in a scope. False if the library is unusable.
    pub fn collect_declarations(&mut self) -> bool {
        for file in self.modules.loaded.clone() {
            let tree = self.tree(file);
            for (position, item) in tree.items.iter().enumerate() {
                self.collect_item(tree, position, item);
            }
        }
        self.declarations.core = self.find_core();
        if self.declarations.core.is_none() {
            self.report(errors::unusable_library());
        }
        self.declarations.core.is_some()
    }

    fn collect_item(&mut self, tree: &SyntaxTree, position: usize, item: &Item) {
        match &item.kind {
            ItemKind::Function(function) => {
                let id = FunctionId::new(self.declarations.functions.len());
                self.declarations.functions.push(Function {
                    name: function.name,
                    item: position,
                    is_pub: item.is_pub,
                    directives: function.directives,
                    signature: None,
                    instance: None,
                    is_used: false,
                });
                self.declare(function.name, Meaning::Function(id), item.is_pub);
                self.note_definition(function.name.span, Role::Function);
            }
            ItemKind::Struct(it) => {
                let id = self.collect_type(it.name, &tree[it.type_parameters], position, item);
                self.collect_members(id, it.fields.iter().map(|field| field.name));
            }
            ItemKind::Enum(it) => {
                let id = self.collect_type(it.name, &tree[it.type_parameters], position, item);
                self.collect_members(id, it.variants.iter().map(|variant| variant.name));
                // `Some` and `None` are looked up last, after every other enum's variants.
                if self.modules[item.span.file].in_prelude && it.name.name == Symbol::OPTION {
                    return;
                }
                for (at, variant) in (0..).zip(&it.variants) {
                    if self.declarations.member_positions[&(id, variant.name.name)] == at {
                        self.declare(variant.name, Meaning::Variant(id, at), item.is_pub);
                    }
                }
            }
            ItemKind::Constant(binding) => {
                let id = self.constants.declare(*binding, item.is_broken);
                self.declare(binding.name, Meaning::Constant(id), item.is_pub);
            }
            ItemKind::Import(_) | ItemKind::Link(_) | ItemKind::Test(_) => {}
        }
    }

    fn collect_type(
        &mut self,
        name: Ident,
        parameters: &[Ident],
        at: usize,
        item: &Item,
    ) -> NominalId {
        let is_enum = matches!(item.kind, ItemKind::Enum(_));
        self.refuse_repeats(parameters.iter().copied());
        let id = self.types.declare(Nominal {
            name: name.name,
            span: name.span,
            parameters: parameters.iter().map(|parameter| parameter.name).collect(),
            is_enum,
            members: Vec::new(),
            is_broken: item.is_broken,
        });
        self.declarations.unresolved.push(Some(at));
        self.declare(name, Meaning::Type(id), item.is_pub);
        self.note_definition(name.span, if is_enum { Role::Enum } else { Role::Struct });
        for parameter in parameters {
            self.note_definition(parameter.span, Role::TypeParameter);
        }
        id
    }

    fn collect_members(&mut self, id: NominalId, names: impl Iterator<Item = Ident>) {
        let is_enum = self.types[id].is_enum;
        let mut spans = Vec::new();
        for (at, name) in (0..).zip(names) {
            spans.push(name.span);
            self.note_definition(name.span, if is_enum { Role::Variant } else { Role::Field });
            let first = *self.declarations.member_positions.entry((id, name.name)).or_insert(at);
            if first != at {
                let repeated = if is_enum { errors::variant_twice } else { errors::declared_twice };
                self.report(repeated(name.span, self.text(name.name), spans[first as usize]));
                self.types.mark_broken(id);
            }
        }
    }

    pub fn refuse_repeats(&mut self, names: impl Iterator<Item = Ident>) {
        let mut names: smallvec::SmallVec<[Ident; 8]> = names.collect();
        names.sort_by_key(|name| name.name);
        for pair in names.windows(2) {
            if pair[0].name == pair[1].name && pair[0].name != Symbol::UNDERSCORE {
                let name = self.text(pair[0].name);
                self.report(errors::declared_twice(pair[1].span, name, pair[0].span));
            }
        }
    }

    fn find_core(&self) -> Option<Core> {
        let member = *self.modules.loaded.iter().find(|&&file| self.modules[file].in_prelude)?;
        let find = |name| self.find_type(member, name).map(|found| found.value);
        Some(Core {
            option: find(Symbol::OPTION)?,
            slice: find(Symbol::SLICE)?,
            string: find(Symbol::STRING)?,
            range: find(Symbol::RANGE)?,
            descriptor: find(Symbol::TYPE)?,
            type_info: find(Symbol::TYPE_INFO)?,
        })
    }

    /// Checks all that is not a function's body.
    pub fn check_declarations(&mut self) {
        let nominals = (0..self.declarations.unresolved.len()).map(NominalId::new);
        nominals.clone().for_each(|id| self.resolve_members(id));
        for id in nominals {
            let span = self.types[id].span;
            if self.is_checked_whole(span.file) {
                let parameters = self.types[id].parameters.clone();
                let arguments = self.rigid_parameters(parameters.into_iter());
                let ty = self.apply(id, &arguments);
                self.complete_or_report(ty, span);
            }
        }
        self.check_signatures();
        self.check_constants();
    }

    fn rigid_parameters(&mut self, names: impl Iterator<Item = Symbol>) -> TypeVec {
        let parameter = |(at, name)| TypeKind::Unknown(Unknown::Parameter(at, name));
        (0..).zip(names).map(|it| self.types.intern(parameter(it))).collect()
    }

    pub fn type_scope(&mut self, parameters: &[Ident]) -> TypeScope {
        let arguments = self.rigid_parameters(parameters.iter().map(|it| it.name));
        TypeScope::new(parameters, &arguments)
    }

    pub fn has_no_members(&self, id: NominalId) -> bool {
        let declared = &self.types[id];
        let Some(item) = self.declarations.unresolved[id.index()] else {
            return declared.members.is_empty();
        };
        let item = &self.workspace.tree(declared.span.file).items[item];
        matches!(&item.kind, ItemKind::Struct(declared) if declared.fields.is_empty())
    }

    /// The position and declaration of a field or variant.
    pub fn member(&mut self, id: NominalId, name: Symbol) -> Option<(u32, Member)> {
        self.resolve_members(id);
        let position = *self.declarations.member_positions.get(&(id, name))?;
        Some((position, self.types[id].members[position as usize]))
    }

    pub fn resolve_members(&mut self, id: NominalId) {
        let Some(item) = self.declarations.unresolved[id.index()] else { return };
        let tree = self.tree(self.types[id].span.file);
        let members = with_stack(|| match &tree.items[item].kind {
            ItemKind::Struct(declared) => self.resolve_fields(tree, declared),
            ItemKind::Enum(declared) => self.resolve_variants(tree, declared),
            _ => unreachable!("a type's declaration names a struct or an enum"),
        });
        self.types.define(id, members);
        self.declarations.unresolved[id.index()] = None;
    }

    /// Resolves the members of every type that a value of `ty` holds, so that it can be laid out.
    pub fn resolve_held_types(&mut self, ty: TypeId) {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut held = vec![ty];
        while let Some(ty) = held.pop() {
            match self.types.kind(ty) {
                TypeKind::Reference(_) | TypeKind::Slice(_) | TypeKind::Function(..) => {}
                _ if !seen.insert(ty) => {}
                TypeKind::Nominal(id, arguments) => {
                    self.resolve_members(id);
                    held.extend(&self.types[arguments]);
                    held.extend(self.types[id].members.iter().flat_map(|it| &self.types[it.types]));
                }
                _ => held.extend(self.types.parts(ty)),
            }
        }
    }

    fn resolve_fields(&mut self, tree: &SyntaxTree, declared: &tree::Struct) -> Vec<Member> {
        let scope = self.type_scope(&tree[declared.type_parameters]);
        let fields = declared.fields.iter().map(|field| {
            let ty = self.written_type(tree, field.ty, &scope);
            let types = self.types.list(&[ty]);
            Member { name: field.name.name, span: field.name.span, types, tag: 0 }
        });
        fields.collect()
    }

    fn resolve_variants(&mut self, tree: &SyntaxTree, declared: &tree::Enum) -> Vec<Member> {
        let scope = self.type_scope(&tree[declared.type_parameters]);
        let tagged = declared.variants.iter().find_map(|variant| variant.tag);
        let carrying = declared.variants.iter().find(|variant| !variant.payload.is_empty());
        if let (Some(tag), Some(variant)) = (tagged, carrying) {
            self.report(errors::tag_with_payload(variant.span, tree[tag].span));
        }

        let mut taken = FxHashMap::<i128, Span>::default();
        let mut next = Some(0);
        let mut members = Vec::with_capacity(declared.variants.len());
        for variant in &declared.variants {
            let mut tag = variant.tag.map_or(next, |written| written_tag(tree, written));
            if let Some(value) = tag {
                if i32::try_from(value).is_err() {
                    self.report(errors::tag_out_of_range(variant.span, value));
                    tag = None;
                } else if let Some(earlier) = taken.insert(value, variant.span) {
                    self.report(errors::tag_twice(variant.span, value, earlier));
                }
            }
            next = tag.map(|value| value + 1);
            let payload = tree[variant.payload].iter();
            let payload: TypeVec = payload.map(|&ty| self.written_type(tree, ty, &scope)).collect();
            members.push(Member {
                name: variant.name.name,
                span: variant.name.span,
                types: self.types.list(&payload),
                tag: tag.unwrap_or(0) as i32,
            });
        }
        members
    }

    pub fn signature(&mut self, id: FunctionId) -> Signature {
        self.declarations[id].signature.unwrap_or_else(|| self.resolve_signature(id))
    }

    fn resolve_signature(&mut self, id: FunctionId) -> Signature {
        let tree = self.tree(self.declarations[id].name.span.file);
        let function = function_at(tree, self.declarations[id].item);
        let written = function.parameters.iter().map(|parameter| parameter.ty);
        let type_parameters = tree_type_parameters(tree, written.clone().chain(function.result));
        let scope = self.type_scope(&type_parameters).with_items();
        let parameters: TypeVec = written.map(|ty| self.written_type(tree, ty, &scope)).collect();
        let result = function.result.map(|ty| self.written_type(tree, ty, &scope));
        let signature = Signature {
            type_parameters: self.declarations.type_parameters.add(type_parameters),
            parameters: self.types.list(&parameters),
            result: match result {
                _ if function.has_broken_signature => TypeId::ERROR,
                Some(result) => result,
                None => TypeId::UNIT,
            },
            is_variadic: function.variadic.is_some(),
            is_broken: function.has_broken_signature,
        };
        self.declarations.functions[id.index()].signature = Some(signature);
        signature
    }

    fn check_signatures(&mut self) {
        let mut seen = FxHashMap::<(FileId, Symbol, TypeList, bool), FunctionId>::default();
        for id in (0..self.declarations.functions.len()).map(FunctionId::new) {
            let Function { name, item, directives, .. } = self.declarations[id];
            if !self.is_checked_whole(name.span.file) {
                continue;
            }
            let signature = self.signature(id);
            let tree = self.tree(name.span.file);
            let function = function_at(tree, item);
            self.refuse_repeats(function.parameters.iter().map(|parameter| parameter.name));
            if directives.foreign {
                self.check_foreign(tree, function, signature);
            }
            let parameters = self.comparable_parameters(signature);
            if signature.is_broken || self.types[parameters].contains(&TypeId::ERROR) {
                continue;
            }
            let key = (name.span.file, name.name, parameters, signature.is_variadic);
            let first = *seen.entry(key).or_insert(id);
            if first != id && !self.are_one_foreign_function(first, id) {
                let earlier = self.declarations[first].name.span;
                self.report(errors::function_twice(name.span, self.text(name.name), earlier));
                self.declarations.functions[id.index()].signature =
                    Some(Signature { is_broken: true, ..signature });
            }
        }
    }

    /// The parameter types, with the names of type parameters left out.
    fn comparable_parameters(&mut self, signature: Signature) -> TypeList {
        if !signature.is_generic() {
            return signature.parameters;
        }
        let count = signature.type_parameters.len();
        let nameless = self.rigid_parameters(std::iter::repeat_n(Symbol::MISSING, count));
        let parameters = self.types.to_vec(signature.parameters).into_iter();
        let parameters: TypeVec =
            parameters.map(|ty| self.types.substitute(ty, &nameless)).collect();
        self.types.list(&parameters)
    }

    /// Whether two declarations give one C function the same signature.
    pub fn are_one_foreign_function(&mut self, a: FunctionId, b: FunctionId) -> bool {
        let outline = |it: Signature| (it.parameters, it.result, it.is_variadic);
        self.declarations[a].directives.foreign
            && self.declarations[b].directives.foreign
            && outline(self.signature(a)) == outline(self.signature(b))
    }

    fn check_foreign(
        &mut self,
        tree: &SyntaxTree,
        function: &tree::Function,
        signature: Signature,
    ) {
        if let Some(parameter) = self.declarations[signature.type_parameters].first() {
            self.report(errors::generic_foreign(parameter.span));
        } else if let Some(body) = function.body {
            self.report(errors::foreign_with_body(function.name.span, tree[body].span));
        } else if let Some(dots) = function.variadic.filter(|_| function.parameters.is_empty()) {
            self.report(errors::only_variadic(dots));
        }
    }
}

fn written_tag(tree: &SyntaxTree, tag: tree::ExprId) -> Option<i128> {
    match tree[tag].kind {
        ExprKind::Integer { value, .. } => Some(value.into()),
        ExprKind::Unary { operator: UnaryOperator::Negate, operand } => {
            written_tag(tree, operand).map(|value| -value)
        }
        _ => None,
    }
}

/// The `$T`s of these types, each once, in order.
fn tree_type_parameters(
    tree: &SyntaxTree,
    types: impl DoubleEndedIterator<Item = tree::TypeExprId>,
) -> Vec<Ident> {
    use tree::TypeExprKind::*;
    let mut found = Vec::<Ident>::new();
    let mut waiting: smallvec::SmallVec<[_; 8]> = types.rev().collect();
    while let Some(ty) = waiting.pop() {
        match tree[ty].kind {
            Parameter(name) if found.iter().all(|it| it.name != name.name) => found.push(name),
            Parameter(_) | Error => {}
            Named { arguments: parts, .. } | Tuple(parts) => {
                waiting.extend(tree[parts].iter().rev().copied());
            }
            Reference(part) | Slice(part) | Optional(part) | Parenthesized(part) => {
                waiting.push(part)
            }
            Array { element, .. } => waiting.push(element),
            Function { parameters, result } => {
                waiting.extend(result);
                waiting.extend(tree[parameters].iter().rev().map(|parameter| parameter.ty));
            }
        }
    }
    found
}
