//! Operators: binary ones by precedence climbing, then casts and matches, prefixes and suffixes.

use super::*;
use crate::diagnostics::Code;
use crate::source::List;

/// A suffix is large, and few runs are long.
type Suffixes = SmallVec<[Suffix; 3]>;

impl Parser<'_> {
    pub fn expression(&mut self) -> ExprId {
        let value = self.binary(1);
        if self.at(Question) { self.ternary(value) } else { value }
    }

    /// An expression whose operators have at least the precedence `lowest`.
    fn binary(&mut self, lowest: u8) -> ExprId {
        let mut value = self.operand();
        while let Some(operator) = self.operator().filter(|next| next.precedence() >= lowest) {
            value = self.run_of(operator.precedence(), value);
        }
        value
    }

    /// The operators of one precedence level that follow `first`, with their operands.
    fn run_of(&mut self, level: u8, first: ExprId) -> ExprId {
        let mut rest = Elements::new();
        while let Some(operator) = self.operator().filter(|next| next.precedence() == level) {
            let token = self.token;
            self.bump();
            let value = self.binary(level + 1);
            if token.kind.binary_operator().is_none() {
                self.foreign_operator(token, value);
            }
            rest.push(Operand { operator, at: token.start, value });
        }
        let rest = self.tree.operands.add(rest.iter().copied());
        self.add_expr(ExprKind::Binary { first, rest }, self.tree[first].span.start)
    }

    /// The binary operator at the cursor, if it goes on with the expression.
    #[inline]
    fn operator(&self) -> Option<BinaryOperator> {
        match self.token.kind {
            Minus | Amp if self.breaks_line(self.token) => None,
            Minus if self.at_decrement() => None,
            Star if self.at_write_through_star() => None,
            DotDot if self.ahead(1).kind == CloseBracket => None,
            AmpAmp if self.breaks_line(self.token) && self.ahead(1).start == self.token.end => None,
            AmpAmp => Some(BinaryOperator::And),
            PipePipe => Some(BinaryOperator::Or),
            DotDotEqual | Ellipsis => Some(BinaryOperator::Range),
            kind => kind.binary_operator(),
        }
    }

    /// What stands between binary operators: a prefixed expression with its casts and matches.
    pub fn operand(&mut self) -> ExprId {
        // Most operands are one token, which the token after them shows.
        let is_alone = matches!(self.token.kind, Name | Integer) && {
            let next = self.ahead(1).kind;
            matches!(
                next,
                Comma | CloseParen | CloseBracket | CloseBrace | Equal | Let | If | Return
            ) || next.binary_operator().is_some()
        };
        match self.token.kind {
            Name if is_alone => self.plain_name(),
            _ if is_alone => self.primary(),
            _ => self.compound_operand(),
        }
    }

    fn compound_operand(&mut self) -> ExprId {
        let start = self.token.start;
        let mut suffixes = Suffixes::new();
        let base = self.prefixed(&mut suffixes);
        loop {
            let start = self.token.start;
            let kind = match self.token.kind {
                As => {
                    self.bump();
                    SuffixKind::Cast(self.cast_type())
                }
                Match if !self.at_prefix_match() => {
                    self.bump();
                    SuffixKind::Match(self.arms())
                }
                _ => break,
            };
            suffixes.push(Suffix { kind, span: self.span_from(start) });
            if self.at_access() {
                if let SuffixKind::Cast(_) = kind {
                    let help = "put the cast in parentheses: `(value as T).name`";
                    self.fail(self.unexpected("an operator").help(help));
                }
                self.suffixes(&mut suffixes);
            }
        }
        self.apply(base, &suffixes, start)
    }

    fn apply(&mut self, base: ExprId, suffixes: &[Suffix], start: u32) -> ExprId {
        if suffixes.is_empty() {
            return base;
        }
        let suffixes = self.tree.suffixes.add(suffixes.iter().copied());
        self.add_expr(ExprKind::Postfix { base, suffixes }, start)
    }

    /// Leaves suffixes that no prefix encloses in `suffixes`, so that casts can join their run.
    fn prefixed(&mut self, suffixes: &mut Suffixes) -> ExprId {
        let operator = match self.token.kind {
            Minus => UnaryOperator::Negate,
            Bang => UnaryOperator::Not,
            Amp | AmpAmp => UnaryOperator::AddressOf,
            _ => {
                let base = self.primary();
                self.suffixes(suffixes);
                return base;
            }
        };
        let start = self.token.start;
        let operand = self.nested(|this| {
            this.bump_ampersand();
            if operator == UnaryOperator::AddressOf {
                this.skip_mut();
            }
            this.tight_operand()
        });
        self.add_expr(ExprKind::Unary { operator, operand }, start)
    }

    /// What a prefix operator applies to.
    pub fn tight_operand(&mut self) -> ExprId {
        let start = self.token.start;
        let mut suffixes = Suffixes::new();
        let base = self.prefixed(&mut suffixes);
        self.apply(base, &suffixes, start)
    }

    fn at_access(&self) -> bool {
        match self.token.kind {
            Dot => self.ahead(1).kind != OpenBrace,
            kind => matches!(kind, DotStar | QuestionDot),
        }
    }

    fn suffixes(&mut self, suffixes: &mut Suffixes) {
        loop {
            let start = self.token.start;
            let kind = match self.token.kind {
                OpenParen | OpenBracket if self.breaks_line(self.token) => return,
                OpenParen => SuffixKind::Call(self.arguments()),
                OpenBracket => SuffixKind::Index(self.bracketed(|this, _| this.index())),
                Dot if self.ahead(1).kind == OpenBrace => return,
                Dot => self.access(),
                Arrow | ColonColon if self.ahead(1).kind == Name => {
                    self.other_access_mark();
                    self.access()
                }
                QuestionDot => {
                    self.bump();
                    SuffixKind::OptionalField(self.member_name())
                }
                DotStar => {
                    self.bump();
                    SuffixKind::Dereference
                }
                _ => return,
            };
            suffixes.push(Suffix { kind, span: self.span_from(start) });
        }
    }

    fn access(&mut self) -> SuffixKind {
        self.bump();
        let name = self.member_name();
        if self.at_on_line(OpenParen) {
            return SuffixKind::Method { name, arguments: self.arguments() };
        }
        SuffixKind::Field(name)
    }

    fn member_name(&mut self) -> Ident {
        if !self.at(Integer) {
            return self.name();
        }
        let digits = self.spelling();
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = "a tuple index is only decimal digits";
            self.report_loss(Diagnostic::new(Code::BadNumber, self.here(), message));
        }
        let mut name = SmallVec::<[u8; 8]>::from_slice(b"_");
        name.extend_from_slice(digits.as_bytes());
        let name = self.names.names.intern(&std::string::String::from_utf8_lossy(&name));
        Ident { name, span: self.bump() }
    }

    fn arguments(&mut self) -> List<ExprId> {
        let arguments = self.list(Self::element);
        self.tree.expr_lists.add(arguments)
    }

    /// An argument, or an element of a tuple or array, which may be part of one.
    pub fn element(&mut self) -> ExprId {
        if !self.at_type_argument() {
            return self.expression();
        }
        let start = self.token.start;
        let ty = self.ty();
        self.add_expr(ExprKind::Type(ty), start)
    }

    /// What the brackets of an index hold.
    fn index(&mut self) -> ExprId {
        let from = self.token.start;
        let start = (!self.at(DotDot)).then(|| self.expression());
        if let Some(index) = start.filter(|_| !self.at(DotDot)) {
            if self.at(Colon) {
                self.fail(self.missing("`]`").help("take a slice with a range: `items[1..3]`"));
            }
            return index;
        }
        self.bump();
        let end = (!self.at(CloseBracket)).then(|| self.expression());
        self.add_expr(ExprKind::OpenRange { start, end }, from)
    }
}
