//! Other languages' ways to write types and parameters.

use super::*;

impl Parser<'_> {
    /// Skips `<T, U>` after a name.
    pub fn angle_brackets(&mut self, help: &str) {
        if !self.at(Less) {
            return;
        }
        let message = "FLang does not write generics with `<` and `>`";
        let error = Diagnostic::new(Code::UnexpectedToken, self.here(), message);
        let mut depth = 0;
        let closer = self.rest_of_line(self.position).find(|&position| {
            depth += match self.kind_at(position) {
                Less => 1,
                Greater => -1,
                ShiftRight => -2,
                ShiftRightUnsigned => -3,
                _ => 0,
            };
            depth <= 0
        });
        match closer {
            Some(closer) => {
                let (opener, is_of_function) = (self.here(), self.kind_at(closer + 1) == OpenParen);
                self.jump_to(closer + 1);
                let span = self.span_from(opener.start);
                let edit = Edit::new(span, self.source(span).replace('<', "(").replace('>', ")"));
                let is_mechanical =
                    depth == 0 && !is_of_function && !edit.replacement.contains(':');
                self.report_loss(if is_mechanical {
                    error.fix(help, [edit])
                } else {
                    error.help(help)
                });
            }
            None => self.fail(error.help(help)),
        }
    }

    /// Skips the `[4]` of `i32[4]`.
    pub fn length_after_element(&mut self, element: TypeExprId) {
        let has_length = matches!(self.ahead(1).kind, Integer | Name);
        if !self.touches_previous() || !has_length || self.ahead(2).kind != CloseBracket {
            return;
        }
        let (element, length) = (self.tree[element].span, self.ahead(1).text(self.text));
        let array = format!("[{}; {length}]", self.source(element));
        self.skip_group();
        let span = self.span_from(element.start);
        let error = Diagnostic::new(Code::UnexpectedToken, span, "an array type is `[T; N]`");
        self.report_loss(error.fix(format!("write `{array}`"), [Edit::new(span, array)]));
    }

    #[cold]
    pub fn not_a_type(&self) -> Diagnostic {
        let error = self.unexpected("a type");
        match self.token.kind {
            Star => error.help("a reference is `&T`, and one that may be null is `&T?`"),
            Question => error.help("the `?` of an optional comes last: `T?`"),
            Ellipsis => self.no_variadics(),
            _ => error,
        }
    }

    fn no_variadics(&self) -> Diagnostic {
        absent(self.here(), "variadic functions")
            .note("only a `#foreign` function may end in `...`")
            .help("take a slice, `values: i32[]`, and pass an array: `sum([1, 2, 3])`")
    }

    /// Skips `...`, or `...rest: T`, in a function that is not foreign.
    #[cold]
    pub fn variadic_parameter(&mut self) {
        self.fail(self.no_variadics());
        self.bump();
    }

    /// Skips the `= 2` of `by: i32 = 2`.
    #[cold]
    pub fn default_parameter_value(&mut self) {
        let start = self.bump().start;
        self.expression();
        let help = "write a second function of the same name without this parameter";
        self.report_loss(absent(self.span_from(start), "default parameter values").help(help));
    }
}
