//! The one resolver: which functions a call considers, and which of those that fit is the best.
//! Calls, methods, operators, indexing and `for` all come through here.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::conversions::Cost;
use super::fitting::Arguments;
use super::{BodyChecker, Want};
use crate::sema::declarations::FunctionId;
use crate::sema::scope::{Candidate, Meaning, Nearness};
use crate::sema::types::{NominalId, TypeId, TypeKind, TypeVec, Unknown};
use crate::source::{FileId, Library, Symbol};

#[derive(Clone, Debug)]
pub enum Choice {
    One(FunctionId),
    /// It depends on what an open or unknown argument becomes. Every candidate that is left may
    /// have the same result type.
    Wait(Option<TypeId>),
    Tie(Vec<FunctionId>),
    None,
}

struct Fit {
    candidate: Candidate,
    cost: Cost,
    changes: u32,
}

fn keep_least<T, K: Ord>(items: &mut SmallVec<[T; 4]>, key: impl Fn(&T) -> K) {
    if let Some(least) = items.iter().map(&key).min() {
        items.retain(|item| key(item) == least);
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn is_fallback(&self, function: FunctionId) -> bool {
        self.cx.declarations[function].directives.fallback
    }

    /// The functions that a call with these argument types considers first: those in scope, the
    /// public ones beside its receivers' types and, in a generic body, all that the modules of
    /// its arguments' types see.
    pub(super) fn candidates(
        &mut self,
        name: Symbol,
        types: &[TypeId],
        receivers: usize,
    ) -> Rc<[Candidate]> {
        self.candidates_taking(self.first_declared(types), name, types, receivers)
    }

    /// The declared type of the first argument, behind any references.
    fn first_declared(&self, types: &[TypeId]) -> Option<NominalId> {
        match self.kind(self.behind_references(*types.first()?)) {
            TypeKind::Nominal(id, _) => Some(id),
            _ => None,
        }
    }

    /// With no `first`, that includes all those that cannot fit, which an error lists.
    pub(super) fn candidates_taking(
        &mut self,
        first: Option<NominalId>,
        name: Symbol,
        types: &[TypeId],
        receivers: usize,
    ) -> Rc<[Candidate]> {
        let visible = self.cx.overloads_taking(self.file, name, first);
        let nearness = if self.in_library() { Nearness::Elsewhere } else { Nearness::Import };
        let mut added = SmallVec::<[FunctionId; 4]>::new();
        if self.origin().is_some() {
            for home in self.homes(types) {
                if !self.cx.modules[home].in_library && self.is_library_helper(name) {
                    continue;
                }
                added.extend(
                    self.cx.overloads_taking(home, name, first).iter().map(|it| it.function),
                );
            }
        } else {
            for home in
                types.iter().take(receivers).filter_map(|&ty| self.home(self.behind_references(ty)))
            {
                if self.cx.modules[self.file].imported.contains(&home) {
                    continue;
                }
                let parts = self.cx.modules.with_parts(home);
                let declared = parts.flat_map(|part| self.cx.scopes.declared(part, name));
                let public = declared.filter(|entry| entry.is_pub);
                added.extend(public.filter_map(|it| {
                    if let Meaning::Function(id) = it.meaning { Some(id) } else { None }
                }));
            }
        }
        added.sort();
        added.dedup();
        added.retain(|function| visible.iter().all(|it| it.function != *function));
        if added.is_empty() {
            return visible;
        }
        visible
            .iter()
            .copied()
            .chain(added.into_iter().map(|function| Candidate { function, nearness }))
            .collect()
    }

    /// Whether this is the library calling a name that no program can know of. A program's function
    /// that happens to share it must not take the call.
    fn is_library_helper(&mut self, name: Symbol) -> bool {
        if !self.in_library() {
            return false;
        }
        let visible = self.cx.overloads(self.file, name);
        !visible.is_empty()
            && visible.iter().all(|it| {
                let function = &self.cx.declarations[it.function];
                let module = self.cx.modules[function.name.span.file].import_path.as_deref();
                !function.directives.fallback
                    && (!function.is_pub || module.is_some_and(Library::is_internal))
            })
    }

    /// The module that declares a type, unless that is this one or in the prelude.
    pub(super) fn home(&self, ty: TypeId) -> Option<FileId> {
        let TypeKind::Nominal(id, _) = self.kind(ty) else { return None };
        Some(self.cx.types[id].span.file)
            .filter(|&home| home != self.file && !self.cx.modules[home].in_prelude)
    }

    /// The homes of these types and of their parts, at any depth.
    fn homes(&self, types: &[TypeId]) -> SmallVec<[FileId; 4]> {
        let mut homes = SmallVec::new();
        let mut seen = FxHashSet::default();
        let mut waiting: TypeVec = types.into();
        while let Some(ty) = waiting.pop() {
            let ty = self.shallow(ty);
            if self.cx.types.contents(ty).depth < 3 || seen.insert(ty) {
                homes.extend(self.home(ty).filter(|home| !homes.contains(home)));
                waiting.extend(self.cx.types.parts(ty));
            }
        }
        homes
    }

    /// Picks the function for a call that any of these names can serve, in their order. It gives
    /// the name's position too.
    pub(super) fn resolve_call(
        &mut self,
        names: &[Symbol],
        arguments: Arguments,
        want: Want,
    ) -> (usize, Choice) {
        let types: TypeVec = arguments.operands.iter().map(|operand| operand.ty).collect();
        let mut fallback = None;
        for from_origin in [false, true] {
            for (position, &name) in names.iter().enumerate() {
                let candidates = match self.origin() {
                    _ if !from_origin => self.candidates(name, &types, arguments.adjusted),
                    Some(origin) if fallback.is_none() || self.is_open_to_programs(name) => {
                        self.notes.origin_names.push(name);
                        self.cx.overloads_taking(origin, name, self.first_declared(&types))
                    }
                    _ => continue,
                };
                match self.choose(&candidates, arguments, want) {
                    Choice::None => {}
                    Choice::One(function) if self.is_fallback(function) => {
                        fallback.get_or_insert((position, Choice::One(function)));
                    }
                    choice => return (position, choice),
                }
            }
        }
        fallback.unwrap_or((0, Choice::None))
    }

    /// The same for `Item(I)`, which the library writes and whose `next` may be private to `I`.
    pub(super) fn resolve_for_item(
        &mut self,
        name: Symbol,
        arguments: Arguments,
    ) -> (usize, Choice) {
        let resolved = self.resolve_call(&[name], arguments, Want::Any);
        let home = self.home(self.behind_references(arguments.operands[0].ty));
        match (&resolved.1, home) {
            (Choice::None, Some(home)) => {
                let candidates = self.cx.overloads(home, name);
                (0, self.choose(&candidates, arguments, Want::Any))
            }
            _ => resolved,
        }
    }

    /// Whether a program's function may replace a fallback here. The library's own calls go to
    /// its own functions, but for those by which a type joins in.
    fn is_open_to_programs(&self, name: Symbol) -> bool {
        !self.in_library() || name == Symbol::HASH || self.cx.text(name).starts_with("op_")
    }

    fn choose(&mut self, candidates: &[Candidate], arguments: Arguments, want: Want) -> Choice {
        let mut fits = SmallVec::<[Fit; 4]>::new();
        for &candidate in candidates {
            if let Ok((cost, changes)) = self.probe(|this| {
                this.plan(candidate.function, arguments).map(|it| (it.cost, it.changes))
            }) {
                fits.push(Fit { candidate, cost, changes });
            }
        }
        if fits.is_empty() {
            return Choice::None;
        }
        let mut unknown = arguments.operands.iter().filter(|operand| self.is_unknown(operand.ty));
        if unknown.next().is_some() && !self.parking.is_last_chance {
            return self.choose_blindly(fits, arguments, want);
        }
        if fits.len() > 1 {
            self.rank(&mut fits, arguments);
        }
        let is_open = || arguments.operands.iter().any(|it| !self.unbound_in(it.ty).is_empty());
        if fits.len() > 1 && is_open() {
            self.keep_wanted_result(&mut fits, arguments, want);
            if fits.len() > 1 && !self.parking.is_last_chance {
                return Choice::Wait(self.shared_result(&fits));
            }
        }
        match &fits[..] {
            [only] => Choice::One(only.candidate.function),
            _ => Choice::Tie(fits.iter().map(|fit| fit.candidate.function).collect()),
        }
    }

    /// With an argument of which nothing is known, costs mean nothing. Only a candidate that is
    /// left alone can be chosen, and only if it does not need that argument's own type.
    fn choose_blindly(
        &mut self,
        mut fits: SmallVec<[Fit; 4]>,
        arguments: Arguments,
        want: Want,
    ) -> Choice {
        let shared = self.shared_result(&fits);
        if fits.len() > 1 {
            self.keep_wanted_result(&mut fits, arguments, want);
        }
        let [only] = &fits[..] else { return Choice::Wait(shared) };
        let function = only.candidate.function;
        let signature = self.cx.signature(function);
        let needs_type = arguments.operands.iter().enumerate().any(|(at, operand)| {
            let Some(&parameter) = self.cx.types[signature.parameters].get(at) else {
                return self.is_unknown(operand.ty);
            };
            self.is_awaited(operand.ty) && self.cx.types.contents(parameter).parameter
        });
        if needs_type { Choice::Wait(shared) } else { Choice::One(function) }
    }

    fn rank(&mut self, fits: &mut SmallVec<[Fit; 4]>, arguments: Arguments) {
        keep_least(fits, |fit| self.is_fallback(fit.candidate.function));
        keep_least(fits, |fit| fit.cost);
        if fits.len() > 1 {
            let mut specific: Vec<Fit> = fits.drain(..).collect();
            self.keep_most_specific(
                &mut specific,
                |fit| fit.candidate.function,
                arguments.adjusted,
            );
            fits.extend(specific);
        }
        keep_least(fits, |fit| (fit.candidate.nearness, fit.changes));
        // A variadic function is the last resort, and C's own declarations count once.
        keep_least(fits, |fit| self.cx.declarations.is_variadic(fit.candidate.function));
        let first = fits[0].candidate.function;
        if fits[1..]
            .iter()
            .all(|fit| self.cx.are_one_foreign_function(first, fit.candidate.function))
        {
            fits.truncate(1);
        }
    }

    /// Keeps plain functions before generic ones, and `List($T)` before `$T`.
    pub(super) fn keep_most_specific<T>(
        &mut self,
        items: &mut Vec<T>,
        function: impl Fn(&T) -> FunctionId,
        receivers: usize,
    ) {
        let functions: Vec<FunctionId> = items.iter().map(&function).collect();
        if functions.iter().any(|&it| !self.cx.signature(it).is_generic()) {
            return items.retain(|item| !self.cx.signature(function(item)).is_generic());
        }
        let is_beaten = |this: &mut Self, a| {
            functions.iter().any(|&b| a != b && this.is_more_specific(b, a, receivers))
        };
        let kept: Vec<FunctionId> =
            functions.iter().copied().filter(|&it| !is_beaten(self, it)).collect();
        if !kept.is_empty() {
            items.retain(|item| kept.contains(&function(item)));
        }
    }

    fn is_more_specific(&mut self, a: FunctionId, b: FunctionId, receivers: usize) -> bool {
        let signature = self.cx.signature(a);
        let count = self.cx.types[signature.parameters].len();
        let (mut is_narrower, mut is_wider) = (false, false);
        for at in 0..count {
            let (a_in_b, b_in_a) = (
                self.covers(b, a, at..at + 1, receivers),
                self.covers(a, b, at..at + 1, receivers),
            );
            is_narrower |= a_in_b && !b_in_a;
            is_wider |= b_in_a && !a_in_b;
        }
        if is_narrower || is_wider {
            return !is_wider;
        }
        // Each parameter alone says as much, as in `f($T, T)` and `f($T, $U)`.
        self.covers(b, a, 0..count, receivers) && !self.covers(a, b, 0..count, receivers)
    }

    /// Whether `general` takes, at these positions, all that `special` takes.
    fn covers(
        &mut self,
        general: FunctionId,
        special: FunctionId,
        positions: std::ops::Range<usize>,
        receivers: usize,
    ) -> bool {
        let (general, special) = (self.cx.signature(general), self.cx.signature(special));
        self.probe(|this| {
            let arguments = this.fresh_arguments(general, this.result.1);
            positions.into_iter().all(|at| {
                let [mut wide, mut narrow] =
                    [general, special].map(|it| this.cx.types[it.parameters][at]);
                if at < receivers {
                    [wide, narrow] = [wide, narrow].map(|ty| this.behind_references(ty));
                }
                let wide = this.cx.types.substitute(wide, &arguments);
                let wide = this.with_any_items(wide);
                this.unify(wide, narrow)
            })
        })
    }

    /// Replaces each `Item(I)` by a new variable, since it may stand for any type.
    fn with_any_items(&mut self, ty: TypeId) -> TypeId {
        if !self.cx.types.contents(ty).item {
            return ty;
        }
        if let TypeKind::Unknown(Unknown::Item(_)) = self.cx.types.kind(ty) {
            return self.fresh_argument(Symbol::ITEM, self.result.1);
        }
        let parts = self.cx.types.parts(ty).into_iter();
        let parts: TypeVec = parts.map(|part| self.with_any_items(part)).collect();
        self.cx.types.with_parts(ty, &parts)
    }

    fn keep_wanted_result(
        &mut self,
        fits: &mut SmallVec<[Fit; 4]>,
        arguments: Arguments,
        want: Want,
    ) {
        for wanted in [want.ty(), self.wanted_payload(want)].into_iter().flatten() {
            let gives = |this: &mut Self, fit: &Fit| {
                this.probe(|this| {
                    this.plan(fit.candidate.function, arguments)
                        .is_ok_and(|it| this.unify(it.result, wanted))
                })
            };
            if !self.is_unknown(wanted) && fits.iter().any(|fit| gives(self, fit)) {
                return fits.retain(|fit| gives(self, fit));
            }
        }
    }

    fn shared_result(&mut self, fits: &[Fit]) -> Option<TypeId> {
        let first = self.cx.signature(fits[0].candidate.function).result;
        let is_shared =
            fits.iter().all(|fit| self.cx.signature(fit.candidate.function).result == first);
        (is_shared && self.cx.types.contents(first).is_concrete()).then_some(first)
    }
}
