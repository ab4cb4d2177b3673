//! Prints a tree as nested lists with no positions, to look at it and to compare two of them.

use std::fmt::Write;

use super::tree::*;
use crate::source::{Names, Symbol};

/// Two texts mean the same if their outlines are equal. Parentheses show only in the structure.
pub fn outline(tree: &SyntaxTree, names: &Names) -> String {
    let mut printer = Printer { tree, names, text: String::new(), depth: 0 };
    for item in &tree.items {
        printer.item(item);
        printer.text.push('\n');
    }
    printer.text
}

struct Printer<'a> {
    tree: &'a SyntaxTree,
    names: &'a Names,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    fn atom(&mut self, atom: impl std::fmt::Display) {
        if !self.text.is_empty() && !self.text.ends_with(['(', ' ', '\n']) {
            self.text.push(' ');
        }
        write!(self.text, "{atom}").expect("a string takes any text");
    }

    fn flag(&mut self, is_set: bool, word: &str) {
        if is_set {
            self.atom(word);
        }
    }

    fn name(&mut self, name: Symbol) {
        self.atom(if name == Symbol::MISSING { "<missing>" } else { self.names.text(name) });
    }

    fn node(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.atom(format_args!("({head}"));
        inside(self);
        self.text.push(')');
    }

    fn each<T: Copy>(&mut self, head: &str, parts: &[T], print: impl Fn(&mut Self, T)) {
        self.node(head, |this| parts.iter().for_each(|&part| print(this, part)));
    }

    fn optional<T>(&mut self, part: Option<T>, print: fn(&mut Self, T)) {
        match part {
            Some(part) => print(self, part),
            None => self.atom("-"),
        }
    }

    fn ident(&mut self, ident: Ident) {
        self.name(ident.name);
    }

    fn string(&mut self, id: StringId) {
        let text = &self.tree[id];
        self.atom(format_args!("{text:?}"));
    }

    fn item(&mut self, item: &Item) {
        let tree = self.tree;
        self.flag(item.is_broken, "broken");
        self.flag(item.is_pub, "pub");
        match &item.kind {
            ItemKind::Import(path) => self.each("import", &tree[*path], Self::ident),
            ItemKind::Link(name) => self.node("link", |this| this.string(*name)),
            ItemKind::Function(function) => self.node("fn", |this| this.function(function)),
            ItemKind::Struct(Struct { name, type_parameters, fields }) => {
                self.node("struct", |this| {
                    this.ident(*name);
                    this.each("of", &tree[*type_parameters], Self::ident);
                    fields.iter().for_each(|&field| this.typed_name(field));
                });
            }
            ItemKind::Enum(Enum { name, type_parameters, variants }) => self.node("enum", |this| {
                this.ident(*name);
                this.each("of", &tree[*type_parameters], Self::ident);
                variants.iter().for_each(|&variant| this.variant(variant));
            }),
            ItemKind::Constant(Binding { name, ty, value }) => self.node("const", |this| {
                this.ident(*name);
                this.optional(*ty, Self::ty);
                this.optional(*value, Self::expr);
            }),
            ItemKind::Test(Test { name, body, .. }) => self.node("test", |this| {
                this.string(*name);
                this.expr(*body);
            }),
        }
    }

    fn function(&mut self, function: &Function) {
        let Directives { foreign, intrinsic, caller, fallback } = function.directives;
        self.flag(foreign, "#foreign");
        self.flag(intrinsic, "#intrinsic");
        self.flag(caller, "#caller");
        self.flag(fallback, "#fallback");
        self.ident(function.name);
        self.flag(function.has_broken_signature, "broken");
        self.each("", &function.parameters, Self::typed_name);
        self.flag(function.variadic.is_some(), "...");
        self.optional(function.result, Self::ty);
        self.optional(function.body, Self::expr);
    }

    fn typed_name(&mut self, TypedName { name, ty }: TypedName) {
        self.node("", |this| {
            this.ident(name);
            this.ty(ty);
        });
    }

    fn variant(&mut self, Variant { name, payload, tag, .. }: Variant) {
        self.node("", |this| {
            this.ident(name);
            this.tree[payload].iter().for_each(|&ty| this.ty(ty));
            this.optional(tag, Self::expr);
        });
    }

    fn ty(&mut self, id: TypeExprId) {
        let tree = self.tree;
        match tree[id].kind {
            TypeExprKind::Error => self.atom("<error>"),
            TypeExprKind::Named { name, arguments } if arguments.is_empty() => self.ident(name),
            TypeExprKind::Named { name, arguments } => self.node("apply", |this| {
                this.ident(name);
                tree[arguments].iter().for_each(|&argument| this.ty(argument));
            }),
            TypeExprKind::Parameter(name) => self.each("$", &[name], Self::ident),
            TypeExprKind::Reference(target) => self.each("&", &[target], Self::ty),
            TypeExprKind::Slice(element) => self.each("[]", &[element], Self::ty),
            TypeExprKind::Optional(payload) => self.each("?", &[payload], Self::ty),
            TypeExprKind::Array { element, length } => self.node("array", |this| {
                this.ty(element);
                this.expr(length);
            }),
            TypeExprKind::Tuple(elements) => self.each("tuple", &tree[elements], Self::ty),
            TypeExprKind::Parenthesized(inner) => self.ty(inner),
            TypeExprKind::Function { parameters, result } => self.node("fn", |this| {
                this.each("", &tree[parameters], |this, parameter| this.ty(parameter.ty));
                this.optional(result, Self::ty);
            }),
        }
    }

    fn expr(&mut self, id: ExprId) {
        let tree = self.tree;
        match tree[id].kind {
            ExprKind::Error => self.atom("<error>"),
            ExprKind::Integer { value, suffix } => {
                let suffix = suffix.map_or("", |suffix| self.names.text(suffix));
                self.atom(format_args!("{value}{suffix}"));
            }
            ExprKind::Bool(value) => self.atom(value),
            ExprKind::Char(value) => self.atom(format_args!("{value:?}")),
            ExprKind::Byte(value) => self.atom(format_args!("b{:?}", char::from(value))),
            ExprKind::String(value) => self.string(value),
            ExprKind::Null => self.atom("null"),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Type(ty) => self.each("type", &[ty], Self::ty),
            ExprKind::Parenthesized(inner) => self.expr(inner),
            ExprKind::Tuple(elements) => self.each("tuple", &tree[elements], Self::expr),
            ExprKind::Array(elements) => self.each("array", &tree[elements], Self::expr),
            ExprKind::Repeat { value, count } => self.each("repeat", &[value, count], Self::expr),
            ExprKind::Struct { ty, fields } => self.node("new", |this| {
                this.optional(ty, Self::ty);
                for field in &tree[fields] {
                    this.ident(field.name);
                    this.expr(field.value);
                }
            }),
            ExprKind::Unary { operator, operand } => {
                self.each(operator.text(), &[operand], Self::expr);
            }
            ExprKind::Binary { first, rest } => self.node("", |this| {
                this.expr(first);
                for operand in &tree[rest] {
                    this.atom(operand.operator.text());
                    this.expr(operand.value);
                }
            }),
            ExprKind::OpenRange { start, end } => {
                self.each("..", &[start, end], |this, end| this.optional(end, Self::expr));
            }
            ExprKind::Postfix { base, suffixes } => self.node("", |this| {
                this.expr(base);
                tree[suffixes].iter().for_each(|suffix| this.suffix(suffix.kind));
            }),
            ExprKind::Block(statements) => self.lines("block", &tree[statements], Self::expr),
            ExprKind::If { branches, otherwise } => self.node("if", |this| {
                for branch in &tree[branches] {
                    this.expr(branch.condition);
                    this.expr(branch.body);
                }
                this.optional(otherwise, Self::expr);
            }),
            ExprKind::For { binding, subject, body } => {
                self.each("for", &[binding, subject, body], Self::expr);
            }
            ExprKind::Loop(body) => self.each("loop", &[body], Self::expr),
            ExprKind::Let { is_const, name, ty, value } => {
                self.node(if is_const { "const" } else { "let" }, |this| {
                    this.expr(name);
                    this.optional(ty, Self::ty);
                    this.optional(value, Self::expr);
                });
            }
            ExprKind::Assign { target, operator, value } => {
                let head = format!("{}=", operator.map_or("", BinaryOperator::text));
                self.each(&head, &[target, value], Self::expr);
            }
            ExprKind::Defer(action) => self.each("defer", &[action], Self::expr),
            ExprKind::Return(value) => self.each("return", value.as_slice(), Self::expr),
            ExprKind::Break => self.atom("break"),
            ExprKind::Continue => self.atom("continue"),
        }
    }

    fn lines<T: Copy>(&mut self, head: &str, parts: &[T], print: fn(&mut Self, T)) {
        self.depth += 1;
        self.each(head, parts, |this, part| {
            this.text.push('\n');
            this.text.extend(std::iter::repeat_n("  ", this.depth));
            print(this, part);
        });
        self.depth -= 1;
    }

    fn suffix(&mut self, suffix: SuffixKind) {
        let tree = self.tree;
        match suffix {
            SuffixKind::Call(arguments) => self.each("call", &tree[arguments], Self::expr),
            SuffixKind::Field(name) => self.each(".", &[name], Self::ident),
            SuffixKind::Method { name, arguments } => self.node("method", |this| {
                this.ident(name);
                tree[arguments].iter().for_each(|&argument| this.expr(argument));
            }),
            SuffixKind::OptionalField(name) => self.each("?.", &[name], Self::ident),
            SuffixKind::Dereference => self.atom(".*"),
            SuffixKind::Index(index) => self.each("index", &[index], Self::expr),
            SuffixKind::Cast(ty) => self.each("as", &[ty], Self::ty),
            SuffixKind::Match(arms) => self.lines("match", &tree[arms], |this, arm| {
                this.pattern(arm.pattern);
                this.atom("=>");
                this.expr(arm.body);
            }),
        }
    }

    fn pattern(&mut self, id: PatternId) {
        match self.tree[id].kind {
            PatternKind::Error => self.atom("<error>"),
            PatternKind::Wildcard => self.atom("_"),
            PatternKind::Else => self.atom("else"),
            PatternKind::Name { qualifier: None, name, payload: None } => self.ident(name),
            PatternKind::Name { qualifier, name, payload } => self.node("", |this| {
                this.optional(qualifier, Self::ty);
                this.ident(name);
                if let Some(payload) = payload {
                    this.each("", &this.tree[payload], Self::pattern);
                }
            }),
        }
    }
}
