//! Other languages' declarations, and misspelled keywords at file scope.

use super::*;
use crate::source::List;

const METHODS: &str = "a method is a function at file scope: `fn area(self: &Shape) i32 { .. }`";

pub fn advise_on_imports(error: Diagnostic) -> Diagnostic {
    error.help("`import std.list` brings in all the `pub` items of a module, under their own names")
}

/// What a word that starts a line at file scope was meant to declare.
#[derive(Clone, Copy)]
enum Intent {
    Function,
    Struct,
    Enum,
    Import,
    Use,
    Variable,
    Async,
    Impl,
    Interface,
    Class,
    Alias,
    Macro,
    Extern,
    Module,
    Union,
    Public,
}

impl Parser<'_> {
    pub fn at_foreign_item(&self) -> bool {
        let is_indented = !self.text[..self.token.start as usize].ends_with('\n');
        !is_indented && self.intent().is_some()
    }

    fn intent(&self) -> Option<Intent> {
        if self.at(Let) {
            return Some(Intent::Variable);
        }
        let (word, next) = (self.spelling(), self.ahead(1));
        if !self.at(Name) || next.starts_line {
            return None;
        }
        let resembles = |keyword| resembles(word, keyword);
        Some(match (word, next.kind) {
            ("async", Fn) => Intent::Async,
            ("impl", Name | Less) => Intent::Impl,
            ("trait" | "interface" | "protocol", Name) => Intent::Interface,
            ("mod" | "module" | "package" | "namespace", Name) => Intent::Module,
            ("union", Name) => Intent::Union,
            ("class", Name) => Intent::Class,
            ("type" | "alias", Name) | ("typedef", Name | Struct | Enum) => Intent::Alias,
            ("macro_rules", Bang) | ("macro", Name) => Intent::Macro,
            ("extern", _) | ("foreign", Fn) => Intent::Extern,
            ("public" | "export", Fn | Struct | Enum | Const) => Intent::Public,
            ("var" | "val" | "static", Name) if self.ahead(2).kind != Name => Intent::Variable,
            ("use" | "using" | "include" | "require" | "from", Name) => Intent::Use,
            (_, Name) if resembles("import") => Intent::Import,
            (_, Name) if resembles("struct") => Intent::Struct,
            (_, Name) if resembles("enum") => Intent::Enum,
            (_, Name) if self.ahead(2).kind == OpenParen => Intent::Function,
            _ => return None,
        })
    }

    /// Reports what starts no FLang item, and gives the item that comes nearest to it.
    #[cold]
    pub fn foreign_item(&mut self) -> Option<ItemKind> {
        let Some(intent) = self.intent() else {
            return self.not_an_item();
        };
        let (span, unexpected) = (self.here(), self.unexpected("a declaration"));
        match intent {
            Intent::Function => return Some(self.function_of_other_keyword()),
            Intent::Struct => {
                self.misspelled("struct");
                return Some(self.struct_declaration());
            }
            Intent::Enum => {
                self.misspelled("enum");
                return Some(self.enum_declaration());
            }
            Intent::Import => {
                self.misspelled("import");
                return Some(self.import());
            }
            Intent::Use => {
                self.fail(advise_on_imports(unexpected));
                let import = self.import();
                // `from a import b` has a second keyword.
                if self.at_on_line(Import) {
                    self.bump();
                }
                return Some(import);
            }
            Intent::Variable => {
                let message = "a variable cannot be declared at file scope";
                let help = "use `const` here, or move the variable into a function";
                self.report_loss(Diagnostic::new(Code::UnexpectedToken, span, message).help(help));
                return Some(self.constant());
            }
            Intent::Async => {
                let advice = "remove `async`: every call runs to its end";
                self.report(absent(span, "`async` functions").fix(advice, self.removal()));
                self.bump();
                return Some(self.function(Directives::default()));
            }
            Intent::Public => {
                self.misspelled("pub");
                self.bump();
                return self.item().map(|item| item.kind);
            }
            Intent::Interface => {
                let help =
                    "a generic function, `fn show(x: $T)`, takes any type that its body fits";
                return self.unsupported_type(absent(span, "traits or interfaces").help(help));
            }
            Intent::Class => {
                let error = absent(span, "classes").help("keep the data in a `struct`");
                return self.unsupported_type(error.help(METHODS));
            }
            Intent::Alias => {
                let help = "use the type itself, or wrap it: `struct Id { value: i32 }`";
                return self.unsupported_type(absent(span, "type aliases").help(help));
            }
            Intent::Union => {
                let help =
                    "write an enum with payloads: `enum Value { Number(i32), Text(String) }`";
                return self.unsupported_type(absent(span, "unions").help(help));
            }
            Intent::Module => {
                self.fail(unexpected.note("each file is a module, and its path is its name"));
            }
            Intent::Impl => self.impl_block(),
            Intent::Macro => self.fail(absent(span, "macros").help("write a generic function")),
            Intent::Extern => {
                self.fail(
                    unexpected.help("declare a C function so: `#foreign fn abs(n: i32) i32`"),
                );
                let keyword = self.find_on_line(Fn)?;
                self.jump_to(keyword);
                return Some(self.function(Directives { foreign: true, ..Directives::default() }));
            }
        }
        None
    }

    fn not_an_item(&mut self) -> Option<ItemKind> {
        let error = self.unexpected("a declaration");
        let is_function = self.at(Name)
            && self.is_followed_by(OpenParen)
            && (self.ahead(2).kind == CloseParen || self.ahead(3).kind == Colon)
            && self.find_on_line(OpenBrace).is_some();
        if self.at_word("test") && self.previous().kind != Pub {
            self.fail(error.help("a test has a name in quotes: `test \"adds\" { .. }`"));
        } else if is_function {
            let edit = Edit::new(self.here().before(), "fn ");
            self.report(error.fix("a function starts with `fn`", [edit]));
            return Some(self.named_function(Directives::default()));
        } else if self.at(Name) && self.is_followed_by(OpenBrace) && self.ahead(3).kind == Colon {
            let edit = Edit::new(self.here().before(), "struct ");
            self.report(error.fix("a struct starts with `struct`", [edit]));
            return Some(self.named_struct());
        } else if self.at(OpenParen) && self.previous().kind == Pub {
            self.fail(error.note("`pub` takes no argument: an item is public, or its file's own"));
        } else if matches!(self.token.kind, Name | If | For | Loop | Return | Defer) {
            self.fail(
                error.note("statements belong in a function, and a program starts at `main`"),
            );
        } else {
            self.fail(error);
        }
        None
    }

    fn misspelled(&mut self, keyword: &str) {
        let edit = Edit::new(self.here(), keyword);
        self.report(self.unexpected("a declaration").fix(format!("write `{keyword}`"), [edit]));
    }

    /// `func f(..)`, or C's `int f(..)`, whose parameters will not make sense either.
    fn function_of_other_keyword(&mut self) -> ItemKind {
        let word = self.spelling();
        if matches!(word, "func" | "function" | "fun" | "def" | "proc") || resembles(word, "fn") {
            self.misspelled("fn");
        } else {
            let help = "a function is written `fn add(a: i32, b: i32) i32 { .. }`";
            self.fail(self.unexpected("a declaration").help(help));
        }
        self.function(Directives::default())
    }

    /// Stands a broken struct in for the type, so that its uses raise no further errors.
    fn unsupported_type(&mut self, error: Diagnostic) -> Option<ItemKind> {
        let has_name_first = !self.at_word("typedef");
        self.fail(error);
        self.bump();
        let name = has_name_first.then(|| self.word())?;
        let (type_parameters, fields) = (List::EMPTY, Vec::new());
        Some(ItemKind::Struct(crate::syntax::tree::Struct { name, type_parameters, fields }))
    }

    /// Declares the functions of an `impl` block at file scope, so that calls still find them.
    fn impl_block(&mut self) {
        self.fail(absent(self.here(), "`impl` blocks").help(METHODS));
        let Some(brace) = self.find_on_line(OpenBrace) else { return };
        let end = self.after_group(brace);
        self.jump_to(brace + 1);
        while self.position + 1 < end && self.abandoned_at.is_none() {
            if self.at(Fn) && self.is_followed_by(Name) {
                let method = self.method();
                self.tree.items.push(method);
            } else {
                self.skip_group();
            }
        }
        self.jump_to(end.max(self.position));
    }

    /// A function inside a type. Its `self` and `Self` are part of the fault already reported.
    fn method(&mut self) -> Item {
        let start = self.token.start;
        self.is_recovering = true;
        let kind = self.function(Directives::default());
        Item { kind, is_pub: true, span: self.span_from(start), is_broken: true }
    }

    /// Skips a function that stands among fields or variants, and tells whether one did.
    pub fn method_in_type(&mut self) -> bool {
        let keyword = self.position + usize::from(self.at(Pub));
        if self.kind_at(keyword) != Fn || self.kind_at(keyword + 1) != Name {
            return false;
        }
        self.jump_to(keyword);
        self.fail(absent(self.here(), "functions inside types").help(METHODS));
        let method = self.method();
        self.tree.items.push(method);
        true
    }

    /// Skips a `pub`, `let` or `var` before a field.
    pub fn field_modifier(&mut self) {
        let is_modifier = matches!(self.token.kind, Pub | Let) || self.at_word("var");
        if is_modifier && self.is_followed_by(Name) {
            let advice =
                "a field is only `name: Type`; all can read it, and this file can write it";
            self.report(self.unexpected("a field").fix(advice, self.removal()));
            self.bump();
        }
    }

    #[cold]
    pub fn unknown_directive(&self) -> Diagnostic {
        let error = self.unexpected("a declaration");
        let next = self.ahead(1);
        match next.text(self.text) {
            "include" | "import" => advise_on_imports(error),
            "define" => absent(self.here(), "macros").help("write a `const` or a function"),
            "[" => error.note("FLang has no attributes"),
            "!" if self.token.start == 0 => error.help("start a program with `flang run FILE.f`"),
            _ if next.start > self.token.end => self.as_comment(error),
            _ => error.note("the only directive is `#foreign`, before `fn`"),
        }
    }

    /// Advises on a `#` that was meant to start a comment.
    pub fn as_comment(&self, error: Diagnostic) -> Diagnostic {
        error.fix("a comment starts with `//`", [Edit::new(self.here(), "//")])
    }

    /// Refuses Go's `fn (p: Point) area()`.
    pub fn receiver_before_name(&mut self) {
        let after = self.after_group(self.position);
        if self.at(OpenParen) && self.kind_at(after) == Name && self.kind_at(after + 1) == OpenParen
        {
            self.fail(self.missing("a name").help(METHODS));
            self.jump_to(after);
        }
    }

    /// Skips a `::` or `/` in an import's path, and tells whether there was one.
    pub fn other_path_separator(&mut self) -> bool {
        let is_there = matches!(self.token.kind, ColonColon | Slash);
        if is_there {
            let edit = Edit::new(self.here(), ".");
            self.report(self.unexpected("`.`").fix("a module's path has dots", [edit]));
            self.bump();
        }
        is_there
    }

    /// Refuses `import a.*`, `import a as b` and `import a, b`.
    pub fn import_with_more(&mut self) {
        if matches!(self.token.kind, DotStar | As | Comma | OpenBrace | OpenParen) {
            self.fail(advise_on_imports(self.unexpected("the end of the import")));
        }
    }
}
