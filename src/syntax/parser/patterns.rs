//! The arms of a `match`, and their patterns.

use super::habits::absent;
use super::*;
use crate::diagnostics::Edit;
use crate::source::List;

impl Parser<'_> {
    pub fn arms(&mut self) -> List<Arm> {
        if !self.find_body() {
            return List::EMPTY;
        }
        // A match on numbers has a literal in every arm, and is one fault.
        let mut has_literal = false;
        let arms = self.members(|this| {
            if this.at_literal_pattern() && !this.at(Null) {
                this.is_recovering |= std::mem::replace(&mut has_literal, true);
            }
            Some(this.arm())
        });
        self.tree.arms.add(arms)
    }

    fn arm(&mut self) -> Arm {
        if self.at_word("case") && self.ahead(1).kind == Name {
            let error = absent(self.here(), "`case`");
            self.report(error.fix("an arm starts with its pattern", self.removal()));
            self.bump();
        }
        let start = self.token.start;
        let pattern = if self.eat(Else) {
            self.add_pattern(PatternKind::Else, start)
        } else {
            self.pattern()
        };
        let body = if self.fat_arrow() {
            self.action()
        } else {
            self.add_expr(ExprKind::Error, self.previous_end)
        };
        Arm { pattern, body }
    }

    /// Moves past the `=>` of an arm, and tells whether it has one.
    fn fat_arrow(&mut self) -> bool {
        if self.eat(FatArrow) {
            return true;
        }
        let error = match self.token.kind {
            Arrow | Colon | Equal => {
                let edit = Edit::new(self.after_previous().to(self.here()), " =>");
                self.report(self.missing("`=>`").fix("write `=>`", [edit]));
                self.bump();
                return true;
            }
            If => absent(self.here(), "guards on match arms")
                .help("test inside the arm: `Some(n) => if n > 0 { .. } else { .. }`"),
            Pipe | Or | Comma => self
                .missing("`=>`")
                .help("an arm has one pattern: give each its own arm, or use `else`"),
            _ => self.missing("`=>`"),
        };
        self.fail(error);
        let arrow = self.find_on_line(FatArrow).filter(|_| !self.token.starts_line);
        arrow.inspect(|&arrow| self.jump_to(arrow + 1)).is_some()
    }

    fn add_pattern(&mut self, kind: PatternKind, start: u32) -> PatternId {
        self.tree.patterns.push(Pattern { kind, span: self.span_from(start) });
        PatternId::new(self.tree.patterns.len() - 1)
    }

    fn pattern(&mut self) -> PatternId {
        let start = self.token.start;
        let kind = match self.token.kind {
            Name if self.spelling() == "_" => {
                self.bump();
                PatternKind::Wildcard
            }
            Name => self.named_pattern(),
            _ => {
                self.fail(self.not_a_pattern());
                PatternKind::Error
            }
        };
        self.add_pattern(kind, start)
    }

    fn named_pattern(&mut self) -> PatternKind {
        self.skip_mut();
        let next = self.position + 1;
        let mark = if self.kind_at(next) == OpenParen { self.after_group(next) } else { next };
        let qualifier = matches!(self.kind_at(mark), Dot | ColonColon).then(|| {
            let qualifier = self.named_type();
            if self.at(ColonColon) {
                self.other_access_mark();
                self.bump();
            } else {
                self.expect(Dot);
            }
            qualifier
        });
        let name = self.name();
        let payload = self.at_on_line(OpenParen).then(|| {
            let patterns = self.list(Self::pattern);
            self.tree.pattern_lists.add(patterns)
        });
        if self.at(OpenBrace) {
            let help = "bind the struct to a name, and read its fields in the arm";
            self.fail(absent(self.here(), "struct patterns").help(help));
        }
        PatternKind::Name { qualifier, name, payload }
    }

    fn at_literal_pattern(&self) -> bool {
        self.token.kind.is_literal() || self.at(Minus) && self.ahead(1).kind == Integer
    }

    #[cold]
    fn not_a_pattern(&self) -> Diagnostic {
        let span = self.here();
        match self.token.kind {
            Null => absent(span, "literal patterns")
                .fix("the pattern for null is `None`", [Edit::new(span, "None")]),
            _ if self.at_literal_pattern() => absent(span, "literal patterns")
                .note("`match` takes enums and optionals apart")
                .help("compare values with `if n == 1 { .. } else if n == 2 { .. }`"),
            OpenParen => absent(span, "tuple patterns")
                .help("bind the tuple to a name, and read `.0` and `.1` in the arm"),
            Dot if self.ahead(1).kind == Name => self
                .unexpected("a pattern")
                .fix("a variant's name stands alone", [Edit::new(span, "")]),
            DotDot | Else => self.unexpected("a pattern").help("write `_` for each ignored value"),
            _ => self.unexpected("a pattern"),
        }
    }
}
