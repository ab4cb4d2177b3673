//! Errors for a value of the wrong type, with where the wanted type came from and what mends it.

use super::conversions::Operand;
use super::fitting::{Arguments, Misfit};
use super::operators::Operation;
use super::{BodyChecker, Cause};
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::declarations::FunctionId;
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::BinaryOperator;

impl BodyChecker<'_, '_> {
    /// Reports that a value does not convert, and gives a stand-in of the wanted type.
    #[cold]
    pub(super) fn mismatch(&mut self, node: NodeId, to: TypeId, cause: Cause) -> NodeId {
        let (span, from) = (self.span(node), self.ty(node));
        self.is_tainted = true;
        let wants_function = matches!(self.kind(to), TypeKind::Function(..));
        let is_faulty = if wants_function { self.has_error(from) } else { self.is_faulty(from) };
        if !is_faulty && !self.is_faulty(to) {
            let error = self.explain_mismatch(node, to, cause);
            if !error.fixes.is_empty() || self.is_first_mismatch(from, cause) {
                self.report(error);
            }
        }
        if !self.is_open_integer(from) {
            self.give_up_on(from);
        }
        self.node(NodeKind::Zero, to, span)
    }

    /// Branches or elements that all miss one wanted type in the same way are one fault.
    fn is_first_mismatch(&mut self, from: TypeId, cause: Cause) -> bool {
        let (Cause::Annotation(wanted_at) | Cause::End(wanted_at) | Cause::Target(wanted_at)) =
            cause
        else {
            return true;
        };
        let found = self.show(from);
        self.notes.mismatches.insert((wanted_at, found))
    }

    fn explain_mismatch(&mut self, node: NodeId, to: TypeId, cause: Cause) -> Diagnostic {
        let (span, from) = (self.span(node), self.ty(node));
        let wanted = self.show(to);
        if let (Cause::End(written), TypeId::UNIT) = (cause, from) {
            let is_block = matches!(self.body[node].kind, NodeKind::Block { .. });
            let end = if is_block && span.start < span.end {
                Span { start: span.end - 1, ..span }
            } else {
                span
            };
            let lacks_else = matches!(self.body[node].kind, NodeKind::If { otherwise: None, .. });
            return errors::missing_result(end, &wanted, written, lacks_else);
        }
        let found = if self.is_null(node) { "null".to_owned() } else { self.show(from) };
        let mut error = errors::mismatch(span, &wanted, &found);
        if wanted == found {
            error = error.note("these are two types of one name, from different modules");
            for (ty, role) in [(to, "wanted"), (from, "found")] {
                if let TypeKind::Nominal(id, _) = self.kind(self.behind_references(ty)) {
                    error = error.also(self.cx.types[id].span, format!("the one that is {role}"));
                }
            }
        }
        error = match cause {
            Cause::Annotation(at) => error.also(at, "wanted because of this type"),
            Cause::Result(at) | Cause::End(at) if to == TypeId::UNIT => {
                let error = error.also(at, "this function has no result");
                return error
                    .help("write its result type after the parameters, as in `fn f() i32`");
            }
            Cause::Result(at) | Cause::End(at) => {
                error.also(at, "wanted because of this result type")
            }
            Cause::Target(at) => error.also(at, format!("this has the type `{wanted}`")),
            Cause::Member(at) => error.also(at, "wanted because of this declaration"),
            Cause::Earlier(at) => error.also(at, "it must agree with this"),
            Cause::Condition => {
                error.note("a condition is a `bool`; nothing else counts as true or false")
            }
            Cause::Argument => Diagnostic { code: Code::NoFit, ..error },
            Cause::Implied => return error,
        };
        self.suggest_mending(error, node, to)
    }

    /// Adds the cast, `&`, `.*` or `??` that would make a value convert.
    pub(super) fn suggest_mending(
        &mut self,
        error: Diagnostic,
        node: NodeId,
        to: TypeId,
    ) -> Diagnostic {
        let (span, from) = (self.span(node), self.ty(node));
        let reaches = |this: &mut Self, ty| {
            this.probe(|this| this.conversion(Operand::of_type(ty), to).is_some())
        };
        let view = self.probe(|this| this.view_of(from).filter(|it| reaches(this, it.1)));
        if let Some((method, _)) = view {
            return self.suggest_views(error, &[(node, method)]);
        }
        let target = self.wanted_payload(super::Want::Hint(to)).unwrap_or(to);
        let reference = self.cx.types.reference(from);
        let is_nameable = self.cx.types.contents(self.shallow(target)).is_concrete();
        match (self.kind(from), self.kind(target)) {
            _ if self.is_null(node) => {
                let optional = self.cx.types.optional(to);
                error.help(format!(
                    "only an optional can be null, such as `{}`",
                    self.show(optional)
                ))
            }
            (TypeKind::Integer(_) | TypeKind::Bool, TypeKind::Integer(_))
            | (TypeKind::Slice(TypeId::U8), TypeKind::String)
                if is_nameable =>
            {
                let cast = format!(" as {}", self.show(target));
                error.fix(
                    format!("convert it with `{}`", cast.trim()),
                    self.append_to_operand(span, &cast),
                )
            }
            (_, TypeKind::Bool) if self.is_integer(from) => {
                error.fix("compare it with zero: `!= 0`", [Edit::new(span.after(), " != 0")])
            }
            (TypeKind::Reference(inner), _) if reaches(self, inner) => error.fix(
                "read the value behind the reference with `.*`",
                self.append_to_operand(span, ".*"),
            ),
            (TypeKind::Optional(inner), _) if reaches(self, inner) => {
                error.help("give a value for when it is null, with `?? default`").fix(
                    "or take its `.value`, which panics on null",
                    self.append_to_operand(span, ".value"),
                )
            }
            (TypeKind::Optional(_), TypeKind::Bool) => error.fix(
                "ask whether it has a value with `.has_value`",
                self.append_to_operand(span, ".has_value"),
            ),
            (TypeKind::String, TypeKind::Reference(TypeId::U8)) => error.fix(
                "take the address of its bytes with `.ptr`",
                self.append_to_operand(span, ".ptr"),
            ),
            (TypeKind::Array(_, given), TypeKind::Array(_, wanted)) if given != wanted => error
                .note(format!(
                    "it has {}, not {wanted}",
                    errors::counted(given as usize, "element")
                )),
            _ if reaches(self, reference) && self.is_place(node) => {
                error.fix("take its address with `&`", [Edit::new(span.before(), "&")])
            }
            _ if reaches(self, reference) => {
                error.help("put it in a variable, and take that one's address with `&`")
            }
            _ => error,
        }
    }

    /// The method that gives a view of what a value of this type owns, and the view's type.
    fn view_of(&mut self, ty: TypeId) -> Option<(Symbol, TypeId)> {
        let owner = self.behind_references(ty);
        let TypeKind::Nominal(..) = self.kind(owner) else { return None };
        [Symbol::AS_VIEW, Symbol::AS_SLICE]
            .into_iter()
            .find_map(|method| Some((method, self.method_result(method, owner)?)))
    }

    /// The arguments whose views would make a call fit `function`, each with its method.
    pub(super) fn views_that_fit(
        &mut self,
        function: FunctionId,
        arguments: Arguments,
        values: &[NodeId],
    ) -> Option<Vec<(NodeId, Symbol)>> {
        self.probe(|this| {
            let mut operands = arguments.operands.to_vec();
            let mut views: Vec<(NodeId, Symbol)> = Vec::new();
            loop {
                let tried = Arguments { operands: &operands, ..arguments };
                let at = match this.probe(|this| this.plan(function, tried).err()) {
                    None => return Some(views),
                    Some(Misfit::Argument(at)) if views.iter().all(|it| it.0 != values[at]) => at,
                    Some(_) => return None,
                };
                let (method, view) = this.view_of(operands[at].ty)?;
                operands[at] = Operand::of_type(view);
                views.push((values[at], method));
            }
        })
    }

    /// Adds the fix that calls each of these methods on its value.
    pub(super) fn suggest_views(
        &self,
        error: Diagnostic,
        views: &[(NodeId, Symbol)],
    ) -> Diagnostic {
        let Some(&(_, first)) = views.first() else { return error };
        let call = |method| format!(".{}()", self.cx.text(method));
        let edits = views
            .iter()
            .flat_map(|&(node, method)| self.append_to_operand(self.span(node), &call(method)));
        error.fix(format!("take a view with `{}`", call(first)), edits.collect::<Vec<_>>())
    }

    /// Edits that put a suffix after an expression, with parentheses if it would bind to less.
    fn append_to_operand(&self, span: Span, suffix: &str) -> Vec<Edit> {
        let text = self.cx.workspace.sources.text(span);
        let mut depth = 0;
        let is_one_operand = text.chars().all(|character| {
            depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
            depth > 0 || character.is_alphanumeric() || "_.)]".contains(character)
        });
        match is_one_operand {
            true => vec![Edit::new(span.after(), suffix)],
            false => {
                vec![Edit::new(span.before(), "("), Edit::new(span.after(), format!("){suffix}"))]
            }
        }
    }

    /// Reports two integer operands that have no common type, or that differ under `& | ^`.
    #[cold]
    pub(super) fn refuse_integer_mix(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
    ) -> NodeId {
        let types = [left, right].map(|node| self.ty(node));
        let shown = types.map(|ty| self.show(ty));
        let is_bitwise = matches!(
            operation.operator,
            BinaryOperator::BitAnd | BinaryOperator::BitOr | BinaryOperator::BitXor
        );
        let operands = [(self.span(left), &*shown[0]), (self.span(right), &*shown[1])];
        let error = errors::integers_do_not_mix(
            operation.token(),
            operation.operator.text(),
            operands,
            is_bitwise,
        );
        // The narrower one is cast, but never the target of a compound assignment.
        let bits = types.map(|ty| ty.as_integer().map_or(0, |it| it.bits()));
        let is_compound = self.cx.workspace.sources[self.file].text
            [operation.token().end as usize..]
            .starts_with('=');
        let (cast, kept) = if bits[0] < bits[1] && !is_compound { (0, 1) } else { (1, 0) };
        let suffix = format!(" as {}", shown[kept]);
        let edits = self.append_to_operand(operands[cast].0, &suffix);
        self.fail(
            error.fix(format!("convert one operand with `{}`", suffix.trim()), edits),
            operation.span,
        )
    }
}
