//! Errors for a call that no function fits, or that several fit equally well.

use super::BodyChecker;
use super::calls::{CallSite, Form};
use super::fitting::{Arguments, Misfit};
use crate::diagnostics::Diagnostic;
use crate::sema::body::NodeId;
use crate::sema::declarations::{FunctionId, function_at};
use crate::sema::errors::{self, OperatorAdvice};
use crate::sema::scope::{Candidate, Meaning};
use crate::sema::suggest::Sought;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::source::{Span, Symbol};

const LISTED_CANDIDATES: usize = 5;

/// Why one candidate does not fit.
#[derive(Clone, Copy)]
struct Failure {
    candidate: Candidate,
    misfit: Misfit,
    /// Each argument fits by itself, but they give this type parameter types that disagree.
    conflict: Option<Symbol>,
}

impl BodyChecker<'_, '_> {
    /// With an argument that has an error, only a name that means nothing is a further one.
    #[cold]
    pub(super) fn refuse_call(
        &mut self,
        site: CallSite,
        arguments: Arguments,
        values: &[NodeId],
        has_error: bool,
    ) {
        self.is_tainted = true;
        let types: TypeVec = arguments.operands.iter().map(|operand| operand.ty).collect();
        let mut candidates = Vec::new();
        for &name in site.names() {
            candidates
                .extend(self.candidates_taking(None, name, &types, arguments.adjusted).iter());
            candidates.extend(
                self.origin().iter().flat_map(|&origin| self.cx.overloads(origin, name).to_vec()),
            );
        }
        candidates.sort_by_key(|it: &Candidate| (it.function, it.nearness));
        candidates.dedup_by(|a, b| {
            a.function == b.function || self.cx.are_one_foreign_function(a.function, b.function)
        });

        let is_named = matches!(site.form, Form::Function | Form::Method);
        let has_unknown_receiver = matches!(site.form, Form::Method) && self.has_error(types[0]);
        if is_named && !has_unknown_receiver && self.refuse_name(site, &candidates, &types) {
            return;
        }
        if has_error || candidates.iter().any(|it| self.cx.signature(it.function).is_broken) {
            return;
        }
        for (at, &ty) in types.iter().enumerate() {
            if !self.takes_callback(&candidates, at) && self.is_faulty(ty) {
                return;
            }
        }
        let mut failures: Vec<Failure> =
            candidates.iter().filter_map(|&it| self.failure_of(it, arguments)).collect();
        // The nearest come first: those that get furthest through the arguments.
        failures.sort_by_cached_key(|it| {
            let parameters = self.cx.signature(it.candidate.function).parameters;
            let miscount = self.cx.types[parameters].len().abs_diff(values.len());
            (it.conflict.is_none(), std::cmp::Reverse(it.misfit), miscount, it.candidate.nearness)
        });
        let error = match is_named {
            true => self.explain_call(site, &failures, arguments, values),
            false => self.explain_operator(site, &failures, arguments, values),
        };
        self.report(error);
    }

    fn takes_callback(&mut self, candidates: &[Candidate], at: usize) -> bool {
        candidates.iter().any(|candidate| {
            let parameters = self.cx.signature(candidate.function).parameters;
            let parameter = self.cx.types[parameters].get(at);
            parameter.is_some_and(|&ty| matches!(self.kind(ty), TypeKind::Function(..)))
        })
    }

    /// Reports a name that is no visible function at all, and tells whether it did.
    fn refuse_name(&mut self, site: CallSite, candidates: &[Candidate], types: &[TypeId]) -> bool {
        let name = site.name;
        let receiver = types
            .first()
            .filter(|_| matches!(site.form, Form::Method))
            .map(|&ty| self.behind_references(ty));
        let field = receiver.and_then(|ty| self.field_of(ty, name.name));
        let beside_type = receiver
            .and_then(|ty| self.home(ty))
            .map_or(&[][..], |home| self.cx.scopes.declared(home, name.name));
        let private = (beside_type
            .iter()
            .copied()
            .find(|it| !it.is_pub && matches!(it.meaning, Meaning::Function(_))))
        .or_else(|| self.cx.find_private(self.file, name.name, |it| Sought::Method.accepts(it)));
        let has_only_fallbacks = candidates.iter().all(|it| self.is_fallback(it.function));
        let error = match (private, field) {
            (Some(private), None) if has_only_fallbacks => self.cx.explain_private(name, private),
            _ if !candidates.is_empty() => return false,
            _ if receiver.is_some_and(|ty| self.field_names(ty).contains(&name.name)) => {
                errors::field_is_no_function(name.span, self.cx.text(name.name))
            }
            _ if receiver.is_none() && self.type_nearness(name.name).is_some() => {
                errors::type_is_no_function(name.span, self.cx.text(name.name))
            }
            _ => {
                self.unknown_function(site, receiver);
                return true;
            }
        };
        self.report(error);
        true
    }

    fn unknown_function(&mut self, site: CallSite, receiver: Option<TypeId>) {
        let Some(receiver) = receiver else {
            self.unknown_name(site.name, Sought::Function);
            return;
        };
        // A method may be misspelt from one that only the type's own module makes visible.
        let home = self.home(receiver);
        let beside =
            self.cx.scopes.all().filter(|(_, entry)| entry.is_pub && Some(entry.span.file) == home);
        let nearby = beside
            .filter(|(_, entry)| Sought::Method.accepts(entry.meaning))
            .map(|(name, _)| name)
            .collect();
        if let Some(error) = self.cx.explain_unknown_name(site.name, Sought::Method, nearby) {
            let shown = self.show(receiver);
            self.report(error.label(format!("not found for `{shown}`")));
        }
    }

    fn failure_of(&mut self, candidate: Candidate, arguments: Arguments) -> Option<Failure> {
        let misfit = self.probe(|this| this.plan(candidate.function, arguments).err())?;
        let conflict = matches!(misfit, Misfit::Argument(_))
            .then(|| self.conflict_in(candidate.function, arguments));
        Some(Failure { candidate, misfit, conflict: conflict.flatten() })
    }

    fn conflict_in(&mut self, function: FunctionId, arguments: Arguments) -> Option<Symbol> {
        let signature = self.cx.signature(function);
        let fits_alone =
            |this: &mut Self, at| this.probe(|this| this.fits_alone(signature, arguments, at));
        if !signature.is_generic() || !(0..arguments.count).all(|at| fits_alone(self, at)) {
            return None;
        }
        // The parameter in conflict is one that several arguments have a say in.
        let parameters = self.cx.types.to_vec(signature.parameters);
        let names = self.cx.declarations[signature.type_parameters].to_vec();
        let shared = (0..names.len()).find(|&position| {
            let mut marked = vec![TypeId::UNIT; names.len()];
            marked[position] = TypeId::ERROR;
            let mentions = |ty: &&TypeId| {
                let marked = self.cx.types.substitute(**ty, &marked);
                self.cx.types.contents(marked).error
            };
            parameters.iter().filter(mentions).count() > 1
        });
        shared.map(|position| names[position].name)
    }

    fn explain_call(
        &mut self,
        site: CallSite,
        failures: &[Failure],
        arguments: Arguments,
        values: &[NodeId],
    ) -> Diagnostic {
        let name = self.cx.text(site.name.name).to_owned();
        let given = self.describe_arguments(values);
        let Some(&nearest) = failures.first() else {
            return errors::no_fit(site.name.span, &name, &given);
        };
        let is_clear = failures
            .get(1)
            .is_none_or(|next| next.misfit != nearest.misfit || nearest.conflict.is_some());
        let reason = self.reason(nearest, site, arguments, values);
        let mut error = match (nearest.misfit, nearest.conflict) {
            (Misfit::Argument(at), Some(parameter)) => errors::type_argument_conflict(
                self.span(values[at]),
                &name,
                self.cx.text(parameter),
                &given,
            ),
            (Misfit::Argument(at), None) if is_clear || arguments.count == 1 => {
                errors::no_fit(self.span(values[at]), &name, &given)
            }
            _ => errors::no_fit(site.name.span, &name, &given),
        };
        if is_clear {
            error = error.label(reason);
        }
        let views = failures
            .iter()
            .find_map(|it| self.views_that_fit(it.candidate.function, arguments, values));
        let mut unexplained = failures;
        if let Misfit::Argument(at) = nearest.misfit
            && is_clear
        {
            let function = nearest.candidate.function;
            if !self.cx.modules[self.cx.declarations[function].name.span.file].in_library {
                error = error
                    .also(self.parameter_span(function, at), "wanted because of this parameter");
                unexplained = &failures[1..];
            }
            let parameter = self.wanted_of(function, arguments, at);
            if let Some(parameter) =
                parameter.filter(|_| at >= arguments.adjusted && views.is_none())
            {
                error = self.suggest_mending(error, values[at], parameter);
            }
        }
        if let Some(views) = views {
            error = self.suggest_views(error, &views);
        }
        error = self.list_candidates(error, site, unexplained, arguments, values);
        let is_optional_receiver = arguments.adjusted > 0
            && self
                .payload_behind_references(self.ty(values[0]))
                .is_some_and(|it| self.has_method(it, site.name.name));
        if is_optional_receiver {
            return error.help(
                "the receiver is an optional: reach its value with `.value`, `??` or `match`",
            );
        }
        let modules = self.cx.modules_offering(self.file, site.name.name, Sought::Method);
        match &modules[..] {
            _ if !error.fixes.is_empty() || self.in_library() => error,
            [] => error,
            _ => error.help(format!(
                "there are more functions named `{name}` in {}",
                errors::listed(&modules)
            )),
        }
    }

    /// The type that a parameter has once the arguments before it are matched, if that is known.
    fn wanted_of(
        &mut self,
        function: FunctionId,
        arguments: Arguments,
        at: usize,
    ) -> Option<TypeId> {
        let earlier = Arguments {
            operands: &arguments.operands[..at],
            adjusted: arguments.adjusted.min(at),
            ..arguments
        };
        let parameter = self.probe(|this| {
            let parameter = *this.plan(function, earlier).ok()?.parameters.get(at)?;
            Some(this.resolve(parameter))
        });
        parameter.filter(|&ty| self.cx.types.contents(ty).is_concrete())
    }

    fn explain_operator(
        &mut self,
        site: CallSite,
        failures: &[Failure],
        arguments: Arguments,
        values: &[NodeId],
    ) -> Diagnostic {
        let operands: Vec<(Span, String)> =
            values.iter().map(|&it| (self.span(it), self.describe(it))).collect();
        let error = match site.form {
            Form::Prefix(operator) => errors::no_operator(site.name.span, operator, &operands),
            Form::Binary(it) => errors::no_operator(site.name.span, it.operator.text(), &operands),
            _ => errors::not_indexable(site.name.span, &operands),
        };
        // Listing each type's operator would bury the one that was meant.
        let is_near = |it: &Failure| {
            it.misfit > Misfit::Argument(0) && !self.is_fallback(it.candidate.function)
        };
        let near: Vec<Failure> = failures.iter().copied().filter(is_near).collect();
        let error = self.list_candidates(error, site, &near, arguments, values);
        errors::advise_on_operator(error, self.operator_advice(site.name.name, values), &operands)
    }

    fn operator_advice(&self, function: Symbol, values: &[NodeId]) -> OperatorAdvice {
        let types: TypeVec = values.iter().map(|&it| self.ty(it)).collect();
        let points_to_integer =
            |&ty: &TypeId| !self.is_integer(ty) && self.is_integer(self.behind_references(ty));
        match (function, &types[..]) {
            _ if types.iter().any(|&ty| self.payload_behind_references(ty).is_some()) => {
                OperatorAdvice::Unwrap
            }
            _ if types.iter().any(points_to_integer) => OperatorAdvice::Dereference,
            (Symbol::OP_ADD, [TypeId::STRING, _]) => OperatorAdvice::JoinStrings,
            (Symbol::OP_NOT, &[ty]) if self.is_integer(ty) => OperatorAdvice::NotOfInteger,
            (Symbol::OP_BAND, [TypeId::BOOL, TypeId::BOOL]) => {
                OperatorAdvice::LogicalOperator("and")
            }
            (Symbol::OP_BOR, [TypeId::BOOL, TypeId::BOOL]) => OperatorAdvice::LogicalOperator("or"),
            (
                Symbol::OP_LT | Symbol::OP_LE | Symbol::OP_GT | Symbol::OP_GE,
                &[TypeId::BOOL, ty],
            ) if self.is_integer(ty) => OperatorAdvice::ChainedComparison,
            _ => OperatorAdvice::Define(self.cx.text(function).to_owned()),
        }
    }

    fn list_candidates(
        &mut self,
        mut error: Diagnostic,
        site: CallSite,
        failures: &[Failure],
        arguments: Arguments,
        values: &[NodeId],
    ) -> Diagnostic {
        for &failure in failures.iter().take(LISTED_CANDIDATES) {
            let reason = self.reason(failure, site, arguments, values);
            error = error.note(format!(
                "`{}` does not fit: {reason}",
                self.signature_text(failure.candidate.function)
            ));
        }
        match failures.len().checked_sub(LISTED_CANDIDATES) {
            Some(more @ 1..) => error
                .note(format!("{} of this name left out", errors::counted(more, "more function"))),
            _ => error,
        }
    }

    fn reason(
        &mut self,
        failure: Failure,
        site: CallSite,
        arguments: Arguments,
        values: &[NodeId],
    ) -> String {
        let function = failure.candidate.function;
        let signature = self.cx.signature(function);
        let receiver = usize::from(matches!(site.form, Form::Method));
        match failure.misfit {
            Misfit::Count => {
                match self.cx.types[signature.parameters].len().checked_sub(receiver) {
                    Some(takes) => format!(
                        "it takes {}, not {}",
                        errors::counted(takes, "argument"),
                        values.len() - receiver
                    ),
                    None => "it takes no receiver".to_owned(),
                }
            }
            Misfit::NoItem => "it needs an iterator, for which there is a `next`".to_owned(),
            Misfit::Argument(at) => {
                let found = self.describe(values[at]);
                let which = if at < receiver {
                    "the receiver".to_owned()
                } else {
                    format!("argument {}", at + 1 - receiver)
                };
                let declared = self.cx.types[signature.parameters].get(at).copied();
                match self.wanted_of(function, arguments, at).or(declared) {
                    Some(_)
                        if failure.conflict.is_some()
                            && self.wanted_of(function, arguments, at).is_none() =>
                    {
                        format!("{which} is `{found}`, which does not agree with the others")
                    }
                    Some(wanted) => format!("{which} is `{found}`, not `{}`", self.show(wanted)),
                    None => format!(
                        "{which} is `{found}`, and `...` takes only integers, bools, plain enums, references and functions"
                    ),
                }
            }
        }
    }

    fn describe(&mut self, value: NodeId) -> String {
        if self.is_null(value) { "null".to_owned() } else { self.show(self.ty(value)) }
    }

    fn describe_arguments(&mut self, values: &[NodeId]) -> String {
        values.iter().map(|&value| self.describe(value)).collect::<Vec<_>>().join(", ")
    }

    fn parameter_span(&self, function: FunctionId, at: usize) -> Span {
        let declared = &self.cx.declarations[function];
        let tree = self.cx.workspace.tree(declared.name.span.file);
        let parameter = function_at(tree, declared.item).parameters.get(at);
        parameter.map_or(declared.name.span, |it| it.name.span.to(tree[it.ty].span))
    }

    /// Such as `push(&List(T), T)`.
    fn signature_text(&mut self, function: FunctionId) -> String {
        let signature = self.cx.signature(function);
        let mut parameters: Vec<String> =
            self.cx.types[signature.parameters].iter().map(|&ty| self.cx.show(ty)).collect();
        parameters.extend(signature.is_variadic.then(|| "...".to_owned()));
        format!(
            "{}({})",
            self.cx.text(self.cx.declarations[function].name.name),
            parameters.join(", ")
        )
    }

    #[cold]
    pub(super) fn refuse_tie(&mut self, site: CallSite, functions: &[FunctionId]) {
        self.is_tainted = true;
        if functions.iter().any(|&it| self.cx.signature(it).is_broken) {
            return;
        }
        let mut error = errors::ambiguous_call(site.name.span, self.cx.text(site.name.name));
        for &function in functions.iter().take(LISTED_CANDIDATES) {
            let place = self.cx.place(self.cx.declarations[function].name.span);
            error = error.note(format!("`{}` fits, at {place}", self.signature_text(function)));
        }
        self.report(error);
    }
}
