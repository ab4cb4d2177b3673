//! Declarations: imports, functions, structs, enums, constants and tests.

use super::*;
use crate::diagnostics::{Code, Edit};
use crate::syntax::tree;

impl Parser<'_> {
    pub fn items(&mut self) {
        while !self.at(End) {
            self.file_item();
        }
    }

    /// Adds an item to the tree, and leaves the cursor at the next.
    pub fn file_item(&mut self) {
        if self.at(Semicolon) {
            return self.semicolon();
        }
        let start = self.position;
        let mut item = self.item();
        if self.is_recovering || self.abandoned_at.is_some() {
            self.skip_item(start);
            if let Some(item) = &mut item {
                item.span.end = self.previous_end;
            }
        }
        self.tree.items.extend(item);
    }

    pub fn at_item(&self) -> bool {
        match self.token.kind {
            Pub | Import | Fn | Struct | Enum | Const | Hash => true,
            _ => self.at_test(),
        }
    }

    fn at_test(&self) -> bool {
        self.at_word("test") && matches!(self.ahead(1).kind, String | Unclosed)
    }

    pub fn item(&mut self) -> Option<Item> {
        let (start, losses) = (self.token.start, self.losses);
        let is_pub = self.eat(Pub);
        let kind = match self.token.kind {
            Import => Some(self.import()),
            Hash => self.directed_item(),
            Fn => Some(self.function(Directives::default())),
            Struct => Some(self.struct_declaration()),
            Enum => Some(self.enum_declaration()),
            Const => Some(self.constant()),
            _ if self.at_test() && !is_pub => Some(self.test()),
            _ => self.foreign_item(),
        }?;
        Some(Item { kind, is_pub, span: self.span_from(start), is_broken: self.losses != losses })
    }

    pub fn import(&mut self) -> ItemKind {
        self.bump();
        let mut path = Elements::new();
        loop {
            // Any word is a segment, but a half-typed import must not eat the next item's keyword.
            let is_next_item = self.token.starts_line && self.at_item() && {
                let next = self.ahead(1);
                !next.starts_line && next.kind != Dot
            };
            if !self.token.kind.is_word() || is_next_item {
                self.fail(self.missing_with("a module's name", habits::advise_on_imports));
                path.push(self.no_name());
                break;
            }
            path.push(self.word());
            if !self.eat(Dot) && !self.other_path_separator() {
                self.import_with_more();
                break;
            }
        }
        ItemKind::Import(self.tree.idents.add(path))
    }

    /// An item that starts with `#`.
    fn directed_item(&mut self) -> Option<ItemKind> {
        let (start, mut directives) = (self.here().before(), Directives::default());
        while self.at(Hash) {
            let word = self.ahead(1);
            let span = self.here().to(self.span_of(word));
            let name = word.text(self.text);
            match name {
                "foreign" => directives.foreign = true,
                "intrinsic" => directives.intrinsic = true,
                "caller" => directives.caller = true,
                "fallback" => directives.fallback = true,
                "link" => {}
                _ => {
                    self.fail(self.unknown_directive());
                    return None;
                }
            }
            if name != "foreign" && !self.in_library {
                let message = format!("only the standard library may use `#{name}`");
                self.report_loss(Diagnostic::new(Code::UnexpectedToken, span, message));
            }
            self.jump_to(self.position + 2);
            if name == "link" {
                return self.link();
            }
        }
        if self.at(Pub) {
            let help = "`pub` comes first: `pub #foreign fn`";
            let [removal] = self.removal();
            let edits = [Edit::new(start, "pub "), removal];
            self.report_loss(self.missing("`fn`").fix(help, edits));
            self.bump();
        }
        if self.at(Name) && self.ahead(1).kind == OpenParen {
            let edit = Edit::new(self.here().before(), "fn ");
            self.report(self.missing("`fn`").fix("a function starts with `fn`", [edit]));
            return Some(self.named_function(directives));
        }
        if !self.at(Fn) {
            self.fail(self.missing("`fn`"));
            return None;
        }
        Some(self.function(directives))
    }

    fn link(&mut self) -> Option<ItemKind> {
        if !self.at(String) {
            self.fail(self.missing("a library's name in quotes"));
            return None;
        }
        let name = self.string();
        self.in_library.then_some(ItemKind::Link(name))
    }

    /// A function, from the word before its name.
    pub fn function(&mut self, directives: Directives) -> ItemKind {
        self.bump();
        self.named_function(directives)
    }

    pub fn named_function(&mut self, directives: Directives) -> ItemKind {
        let (losses, was_lost) = (self.losses, self.is_recovering);
        self.receiver_before_name();
        let name = self.name();
        self.angle_brackets("write `$T` where the type first appears: `fn first(items: $T[]) T`");
        let (parameters, variadic) = self.parameters(directives);
        let has_body = !directives.foreign && !directives.intrinsic;
        let may_have_result = has_body || !self.token.starts_line;
        let result = (may_have_result && self.at_result()).then(|| self.result());
        let has_stray_tokens = has_body && !self.at(OpenBrace) && !self.token.starts_line;
        let has_broken_signature = was_lost || self.losses != losses || has_stray_tokens;
        let body = (has_body || self.at(OpenBrace)).then(|| self.declared_body());
        ItemKind::Function(Function {
            name,
            directives,
            parameters,
            variadic,
            result,
            body,
            has_broken_signature,
        })
    }

    fn parameters(&mut self, directives: Directives) -> (Vec<TypedName>, Option<Span>) {
        let (mut parameters, mut variadic) = (Vec::new(), None);
        if !self.at(OpenParen) {
            self.fail(self.missing("`(`"));
            return (parameters, variadic);
        }
        self.list(|this| {
            if let Some(span) = variadic.take() {
                let message = "`...` must come after every parameter";
                this.report_loss(Diagnostic::new(Code::BadForeign, span, message));
            }
            match this.token.kind {
                Ellipsis if directives.foreign => variadic = Some(this.bump()),
                Ellipsis => this.variadic_parameter(),
                _ => parameters.push(this.parameter()),
            }
        });
        (parameters, variadic)
    }

    fn parameter(&mut self) -> TypedName {
        self.skip_mut();
        if self.at(Amp) && matches!(self.ahead(1).text(self.text), "self" | "mut") {
            self.fail(self.missing("a name").help("give the receiver a type: `self: &Point`"));
        }
        let parameter = self.typed_name();
        if self.at(Equal) {
            self.default_parameter_value();
        }
        parameter
    }

    fn typed_name(&mut self) -> TypedName {
        let name = self.name();
        if self.eat(Colon) {
            return TypedName { name, ty: self.ty() };
        }
        let help = "write the name, a colon and the type: `count: i32`";
        self.fail(self.missing_with("`:`", |error| error.help(help)));
        TypedName { name, ty: self.add_type(TypeExprKind::Error, self.previous_end) }
    }

    /// The name and type parameters of a struct or enum, up to its `{`.
    fn type_header(&mut self) -> (Ident, crate::source::List<Ident>) {
        let name = self.name();
        self.angle_brackets("type parameters go in parentheses: `struct Pair(A, B) { .. }`");
        let parameters =
            if self.at(OpenParen) { self.list(Self::type_parameter) } else { Elements::new() };
        (name, self.tree.idents.add(parameters))
    }

    fn type_parameter(&mut self) -> Ident {
        if self.at(Dollar) {
            let advice = "a type's parameters take no `$`";
            self.report(self.missing("a name").fix(advice, [Edit::new(self.here(), "")]));
            self.bump();
        }
        self.name()
    }

    pub fn struct_declaration(&mut self) -> ItemKind {
        self.bump();
        self.named_struct()
    }

    pub fn named_struct(&mut self) -> ItemKind {
        let (name, type_parameters) = self.type_header();
        if !self.at(OpenBrace) && !type_parameters.is_empty() {
            let help = "each field has a name: `struct Point { x: i32, y: i32 }`";
            self.fail(self.missing_with("`{`", |error| error.help(help)));
        }
        let fields =
            if self.find_body() { self.members(Self::field).into_vec() } else { Vec::new() };
        ItemKind::Struct(tree::Struct { name, type_parameters, fields })
    }

    fn field(&mut self) -> Option<TypedName> {
        if self.method_in_type() {
            return None;
        }
        self.field_modifier();
        let field = self.typed_name();
        if self.at(Equal) {
            let error =
                Diagnostic::new(Code::UnexpectedToken, self.here(), "a field has no default");
            self.fail(error.help("write a function that builds the struct"));
        }
        (field.name.name != Symbol::MISSING).then_some(field)
    }

    pub fn enum_declaration(&mut self) -> ItemKind {
        self.bump();
        let (name, type_parameters) = self.type_header();
        if self.at(Colon) {
            self.fail(self.missing("`{`").note("the tag of every enum is an `i32`"));
        }
        let variants =
            if self.find_body() { self.members(Self::variant).into_vec() } else { Vec::new() };
        ItemKind::Enum(tree::Enum { name, type_parameters, variants })
    }

    fn variant(&mut self) -> Option<Variant> {
        if self.method_in_type() {
            return None;
        }
        let start = self.token.start;
        let name = self.name();
        if self.at(OpenBrace) || self.at(OpenParen) && self.ahead(2).kind == Colon {
            let message = "the values of a payload have no names";
            let error = Diagnostic::new(Code::UnexpectedToken, self.here(), message);
            self.fail(error.help("list the types, as in `Move(i32, i32)`, or hold a struct"));
        }
        let payload = self.type_arguments();
        let tag = self.eat(Equal).then(|| self.tag());
        let variant = Variant { name, payload, tag, span: self.span_from(start) };
        (name.name != Symbol::MISSING).then_some(variant)
    }

    fn tag(&mut self) -> ExprId {
        let tag = self.expression();
        let magnitude = match self.tree[tag].kind {
            ExprKind::Unary { operator: UnaryOperator::Negate, operand } => operand,
            _ => tag,
        };
        let span = self.tree[tag].span;
        match self.tree[magnitude].kind {
            ExprKind::Integer { .. } => return tag,
            ExprKind::Error => {}
            _ => {
                let message = "a tag is an integer literal, with or without a minus";
                self.fail(Diagnostic::new(Code::UnexpectedToken, span, message));
            }
        }
        self.add_expr_at(ExprKind::Error, span)
    }

    pub fn constant(&mut self) -> ItemKind {
        self.bump();
        ItemKind::Constant(self.binding())
    }

    fn test(&mut self) -> ItemKind {
        self.bump();
        let name_span = self.here();
        let name = self.string();
        ItemKind::Test(Test { name, name_span, body: self.declared_body() })
    }
}
