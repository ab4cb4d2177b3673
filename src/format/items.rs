//! Declarations.

use super::printer::{Doc, Gap, Printer, Style};
use crate::source::{List, Span};
use crate::syntax::tree::*;

impl<'a> Printer<'a> {
    pub fn file(mut self) -> Doc<'a> {
        let mut doc = self.nil();
        for item in &self.tree.items {
            doc += self.gap_between(Gap::Line) + self.item(item);
        }
        doc + self.final_comments(true)
    }

    fn item(&mut self, item: &'a Item) -> Doc<'a> {
        let visibility = if item.is_pub { self.keyword("pub") } else { self.nil() };
        let declaration = match &item.kind {
            ItemKind::Import(path) => self.import(&self.tree[*path]),
            ItemKind::Link(_) => {
                let directive = self.directive();
                directive + self.take_span(Span { start: self.offset(), ..item.span })
            }
            ItemKind::Function(function) => self.function(function),
            ItemKind::Struct(Struct { name, type_parameters, fields }) => {
                self.type_header("struct", *name, *type_parameters)
                    + self.list(Style::LINES, fields, Self::typed_name)
            }
            ItemKind::Enum(Enum { name, type_parameters, variants }) => {
                self.type_header("enum", *name, *type_parameters)
                    + self.list(Style::LINES, variants, Self::variant)
            }
            ItemKind::Constant(Binding { name, ty, value }) => {
                self.binding("const", name.span, *ty, *value)
            }
            ItemKind::Test(Test { name_span, body, .. }) => {
                self.keyword("test") + self.take_span(*name_span) + self.space() + self.body(*body)
            }
        };
        visibility + declaration
    }

    pub fn ident(&mut self, ident: &Ident) -> Doc<'a> {
        self.take_span(ident.span)
    }

    fn import(&mut self, path: &[Ident]) -> Doc<'a> {
        let mut doc = self.keyword("import");
        for (index, segment) in path.iter().enumerate() {
            if index > 0 {
                doc += self.take(".");
            }
            doc += self.ident(segment);
        }
        doc
    }

    fn directive(&mut self) -> Doc<'a> {
        self.take("#") + self.take_word() + self.space()
    }

    fn function(&mut self, function: &'a Function) -> Doc<'a> {
        let mut doc = self.nil();
        while self.at("#") {
            doc += self.directive();
        }
        doc += self.keyword("fn") + self.ident(&function.name);

        let parameters =
            function.parameters.iter().map(Some).chain(function.variadic.map(|_| None));
        let mut signature =
            self.list(Style::PARENTHESES, parameters, |this, parameter| match parameter {
                Some(parameter) => this.typed_name(parameter),
                None => this.take("..."),
            });
        if let Some(result) = &function.result {
            signature += self.space() + self.ty(result);
        }
        doc += signature.group();
        match function.body {
            Some(body) => doc + self.space() + self.body(body),
            None => doc,
        }
    }

    fn typed_name(&mut self, TypedName { name, ty }: &TypedName) -> Doc<'a> {
        self.ident(name) + self.keyword(":") + self.ty(ty)
    }

    fn type_header(&mut self, keyword: &'a str, name: Ident, parameters: List<Ident>) -> Doc<'a> {
        let mut doc = self.keyword(keyword) + self.ident(&name);
        if self.at("(") {
            doc += self.list(Style::PARENTHESES, &self.tree[parameters], Self::ident).group();
        }
        doc + self.space()
    }

    fn variant(&mut self, variant: &Variant) -> Doc<'a> {
        let doc = self.applied(variant.name, variant.payload, variant.span);
        match variant.tag {
            Some(tag) => doc + self.infix("=") + self.expr(&tag),
            None => doc,
        }
    }

    /// A `let` or a `const`.
    pub fn binding(
        &mut self,
        keyword: &'a str,
        name: Span,
        ty: Option<TypeExprId>,
        value: Option<ExprId>,
    ) -> Doc<'a> {
        let mut doc = self.keyword(keyword) + self.take_span(name);
        if let Some(ty) = ty {
            doc += self.keyword(":") + self.ty(&ty);
        }
        match value {
            Some(value) => doc + self.space() + self.take("=") + self.right_side(value),
            None => doc,
        }
    }
}
