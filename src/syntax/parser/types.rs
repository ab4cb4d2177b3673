//! Written types.

use super::*;
use crate::diagnostics::{Code, Edit};
use crate::source::List;

/// What may come after a type, which decides whether `??` and `<` are operators.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Declaration,
    Cast,
}

impl Parser<'_> {
    pub fn add_type(&mut self, kind: TypeExprKind, start: u32) -> TypeExprId {
        self.tree.types.push(TypeExpr { kind, span: self.span_from(start) });
        TypeExprId::new(self.tree.types.len() - 1)
    }

    pub fn ty(&mut self) -> TypeExprId {
        self.type_in(Position::Declaration)
    }

    pub fn cast_type(&mut self) -> TypeExprId {
        self.type_in(Position::Cast)
    }

    fn type_in(&mut self, position: Position) -> TypeExprId {
        let start = self.token.start;
        let outer_deepest = std::mem::replace(&mut self.deepest, self.depth);
        let mut ty = self.reference_type(position);
        loop {
            ty = match self.token.kind {
                Question if position == Position::Cast && self.at_ternary() => break,
                Question => self.optional_of(ty, start),
                QuestionQuestion if position == Position::Declaration => {
                    let inner = self.optional_of(ty, start);
                    self.tree.types[inner.index()].span.end -= 1;
                    self.reach(self.deepest + 1);
                    self.add_type(TypeExprKind::Optional(inner), start)
                }
                _ if self.at_slice_suffix() => self.slice_of(ty, start),
                _ => break,
            };
        }
        if position == Position::Declaration && self.at_on_line(OpenBracket) {
            self.length_after_element(ty);
        }
        self.deepest = self.deepest.max(outer_deepest);
        ty
    }

    fn at_slice_suffix(&self) -> bool {
        self.at_on_line(OpenBracket) && self.ahead(1).kind == CloseBracket
    }

    fn optional_of(&mut self, payload: TypeExprId, start: u32) -> TypeExprId {
        self.reach(self.deepest + 1);
        self.bump();
        self.add_type(TypeExprKind::Optional(payload), start)
    }

    fn slice_of(&mut self, element: TypeExprId, start: u32) -> TypeExprId {
        self.reach(self.deepest + 1);
        self.bump();
        self.bump();
        self.add_type(TypeExprKind::Slice(element), start)
    }

    /// A type with no `?` at its top: `[]` binds tighter than `&`.
    fn reference_type(&mut self, position: Position) -> TypeExprId {
        let start = self.token.start;
        if matches!(self.token.kind, Amp | AmpAmp) {
            let target = self.nested(|this| {
                this.bump_ampersand();
                this.skip_mut();
                this.reference_type(position)
            });
            return self.add_type(TypeExprKind::Reference(target), start);
        }
        let kind = self.simple_type(position);
        let mut ty = self.add_type(kind, start);
        while self.at_slice_suffix() {
            ty = self.slice_of(ty, start);
        }
        ty
    }

    /// Moves past a `&`, or past the first half of a `&&`.
    pub fn bump_ampersand(&mut self) {
        if self.at(AmpAmp) {
            self.previous_end = self.token.start + 1;
            self.token = Token { kind: Amp, start: self.previous_end, ..self.token };
        } else {
            self.bump();
        }
    }

    fn simple_type(&mut self, position: Position) -> TypeExprKind {
        match self.token.kind {
            Name => {
                let name = self.word();
                if position == Position::Declaration {
                    self.angle_brackets("type arguments go in parentheses: `List(i32)`");
                }
                TypeExprKind::Named { name, arguments: self.type_arguments() }
            }
            Dollar => {
                self.bump();
                TypeExprKind::Parameter(self.name())
            }
            OpenParen => self.tuple_type(),
            OpenBracket => self.array_type(),
            Fn => self.function_type(position),
            _ => {
                self.fail(self.not_a_type());
                TypeExprKind::Error
            }
        }
    }

    /// `Name` or `Name(A, B)`, before a struct literal's `{` or a pattern's `.`.
    pub fn named_type(&mut self) -> TypeExprId {
        let name = self.word();
        let arguments = self.type_arguments();
        self.add_type(TypeExprKind::Named { name, arguments }, name.span.start)
    }

    /// The types in parentheses after a name, if it has any.
    pub fn type_arguments(&mut self) -> List<TypeExprId> {
        if !self.at_on_line(OpenParen) {
            return List::EMPTY;
        }
        let arguments = self.list(Self::ty);
        self.tree.type_lists.add(arguments)
    }

    fn tuple_type(&mut self) -> TypeExprKind {
        let elements = self.list(Self::ty);
        match elements[..] {
            [only] if !self.had_trailing_comma() => TypeExprKind::Parenthesized(only),
            _ => TypeExprKind::Tuple(self.tree.type_lists.add(elements)),
        }
    }

    /// Whether the list that was just closed ended in a comma.
    pub fn had_trailing_comma(&self) -> bool {
        self.kind_at(self.position.saturating_sub(2)) == Comma
    }

    fn array_type(&mut self) -> TypeExprKind {
        let kind = self.bracketed(|this, _| {
            let help = "an array is `[T; N]`, and a slice is `T[]`";
            if this.at(CloseBracket) {
                this.fail(this.unexpected("a type").help(help));
                return TypeExprKind::Error;
            }
            let element = this.ty();
            if !this.eat(Semicolon) {
                this.fail(this.missing_with("`;`", |error| error.help(help)));
                return TypeExprKind::Error;
            }
            TypeExprKind::Array { element, length: this.length(Code::ArrayLength) }
        });
        if matches!(kind, TypeExprKind::Error) && self.at(Name) && self.touches_previous() {
            self.bump();
        }
        kind
    }

    /// The `N` of `[T; N]` or `[v; N]`; `code` is the error for anything else.
    pub fn length(&mut self, code: Code) -> ExprId {
        let length = self.expression();
        let Expr { kind, span } = self.tree[length];
        let error = match kind {
            ExprKind::Integer { .. } | ExprKind::Name(_) | ExprKind::Error => return length,
            ExprKind::Unary { operator: UnaryOperator::Negate, .. } => {
                Diagnostic::new(code, span, "an array's length cannot be negative")
            }
            _ => Diagnostic::new(code, span, "an array's length is a literal or a constant's name")
                .help("compute it in a constant at file scope, such as `const SIZE = 4 * 1024`"),
        };
        self.report_loss(error);
        self.add_expr_at(ExprKind::Error, span)
    }

    fn function_type(&mut self, position: Position) -> TypeExprKind {
        self.bump();
        if !self.at(OpenParen) {
            self.fail(self.missing("`(`"));
            return TypeExprKind::Error;
        }
        let parameters = self.list(|this| {
            let name = (this.at(Name) && this.ahead(1).kind == Colon).then(|| this.word());
            if name.is_some() {
                this.bump();
            }
            ParameterType { name, ty: this.ty() }
        });
        let has_result = !self.breaks_line(self.token) && !self.at(Colon) && self.at_result();
        let result = has_result.then(|| {
            self.skip_result_mark();
            self.nested(|this| this.type_in(position))
        });
        TypeExprKind::Function { parameters: self.tree.parameter_types.add(parameters), result }
    }

    /// Whether a result type follows a `)`, and not the next field, arm or item.
    pub fn at_result(&self) -> bool {
        match self.token.kind {
            Name => !matches!(self.ahead(1).kind, Colon | FatArrow | String),
            Fn => self.ahead(1).kind == OpenParen,
            Arrow => true,
            Colon => !self.ahead(1).starts_line,
            kind => kind.starts_type() || matches!(kind, Star | Question),
        }
    }

    pub fn result(&mut self) -> TypeExprId {
        self.skip_result_mark();
        self.ty()
    }

    /// Other languages put `->` or `:` before a result type.
    fn skip_result_mark(&mut self) {
        let error = match self.token.kind {
            Arrow => habits::absent(self.here(), "`->` before a result type"),
            Colon => self.missing("a result type or `{`"),
            _ => return,
        };
        let gap = Span::new(self.file, self.previous_end, self.ahead(1).start);
        let advice = "the result type follows the `)` directly: `fn twice(n: i32) i32`";
        self.report(error.fix(advice, [Edit::new(gap, " ")]));
        self.bump();
    }

    /// Whether the argument at the cursor is a type that no expression looks like.
    pub fn at_type_argument(&self) -> bool {
        let mut at = self.position;
        while matches!(self.kind_at(at), Amp | AmpAmp) && at - self.position < MAX_DEPTH as usize {
            at += 1;
        }
        at = match (self.kind_at(at), self.kind_at(at + 1)) {
            (Fn, OpenParen) => return !self.has_lambda_body(at),
            (Name, OpenParen) => self.after_group(at + 1),
            (Name | OpenParen | OpenBracket, _) => self.after_group(at),
            _ => return false,
        };
        let bare_end = at;
        loop {
            at += match self.kind_at(at) {
                Question | QuestionQuestion => 1,
                OpenBracket if self.kind_at(at + 1) == CloseBracket => 2,
                kind => return at > bare_end && matches!(kind, Comma | CloseParen | Semicolon),
            };
        }
    }

    fn has_lambda_body(&self, keyword: usize) -> bool {
        let mut kinds = self.rest_of_line(keyword).map(|position| self.kind_at(position));
        kinds.find(|kind| matches!(kind, Comma | OpenBrace | FatArrow)).is_some_and(|k| k != Comma)
    }
}
