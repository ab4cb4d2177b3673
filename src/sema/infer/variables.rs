//! Inference variables: making, binding and unifying them, and probes that leave no trace.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::BodyChecker;
use super::parking::PendingId;
use crate::sema::types::{TypeId, TypeKind, TypeVec, Unknown};
use crate::source::{Span, Symbol};

/// A type may share its parts, and so be exponentially larger as a tree than it is in memory.
/// Walks remember the parts that they have seen from this depth on.
const REMEMBERED_DEPTH: u32 = 6;

/// What an unbound variable may become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Any type.
    Free(Source),
    /// The result of a parked operation, which will have a type of its own.
    Awaited(PendingId),
    /// An open integer. A wide one has a literal that `i32` does not hold.
    Integer { is_wide: bool },
    /// The function type of one of the functions of this name.
    Overloads(Symbol),
}

/// What left a type unknown, for the error if it stays so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Null,
    EmptyArray,
    TypeArgument(Symbol),
}

pub struct Variable {
    binding: Option<TypeId>,
    /// No chain of open integers that ends here is longer than this.
    height: u8,
    pub class: Class,
    pub span: Span,
    pub waiters: SmallVec<[PendingId; 2]>,
}

#[derive(Default)]
pub struct Variables {
    pub all: Vec<Variable>,
    /// Each change to a variable, with the class that it had before.
    trail: Vec<(u32, Class)>,
    /// The part of the trail whose waiters have been woken.
    woken: usize,
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    pub variables: usize,
    trail: usize,
}

impl Variables {
    /// The next variable that has been bound since its waiters were last woken.
    pub fn next_bound(&mut self) -> Option<u32> {
        while let Some(&(index, _)) = self.trail.get(self.woken) {
            self.woken += 1;
            if self.all[index as usize].binding.is_some() {
                return Some(index);
            }
        }
        None
    }

    pub fn is_bound(&self, index: usize) -> bool {
        self.all[index].binding.is_some()
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn fresh(&mut self, class: Class, span: Span) -> TypeId {
        let index = self.variables.all.len();
        let waiters = SmallVec::new();
        self.variables.all.push(Variable { binding: None, height: 0, class, span, waiters });
        if self.cx.variable_types.len() == index {
            let ty = self.cx.types.intern(TypeKind::Unknown(Unknown::Variable(index as u32)));
            self.cx.variable_types.push(ty);
        }
        self.cx.variable_types[index]
    }

    pub(super) fn fresh_argument(&mut self, parameter: Symbol, span: Span) -> TypeId {
        self.fresh(Class::Free(Source::TypeArgument(parameter)), span)
    }

    /// Follows bindings at the top of the type.
    #[inline]
    pub(super) fn shallow(&self, mut ty: TypeId) -> TypeId {
        while self.cx.types.contents(ty).variable
            && let TypeKind::Unknown(Unknown::Variable(index)) = self.cx.types.kind(ty)
            && let Some(bound) = self.variables.all[index as usize].binding
        {
            ty = bound;
        }
        ty
    }

    /// The variable that the type is, if it is an unbound one.
    #[inline]
    pub(super) fn variable(&self, ty: TypeId) -> Option<(u32, Class)> {
        if !self.cx.types.contents(ty).variable {
            return None;
        }
        let TypeKind::Unknown(Unknown::Variable(index)) = self.kind(ty) else { return None };
        Some((index, self.variables.all[index as usize].class))
    }

    pub(super) fn class(&self, ty: TypeId) -> Option<Class> {
        self.variable(ty).map(|(_, class)| class)
    }

    pub(super) fn is_open_integer(&self, ty: TypeId) -> bool {
        matches!(self.class(ty), Some(Class::Integer { .. }))
    }

    pub(super) fn is_integer(&self, ty: TypeId) -> bool {
        self.shallow(ty).as_integer().is_some() || self.is_open_integer(ty)
    }

    pub(super) fn is_awaited(&self, ty: TypeId) -> bool {
        matches!(self.class(ty), Some(Class::Awaited(_)))
    }

    /// Whether nothing at all is known of the type yet.
    pub(super) fn is_unknown(&self, ty: TypeId) -> bool {
        matches!(self.class(ty), Some(Class::Free(_) | Class::Awaited(_)))
    }

    pub(super) fn has_error(&mut self, ty: TypeId) -> bool {
        let ty = self.resolve(ty);
        self.cx.types.contents(ty).error
    }

    /// Follows bindings at every depth.
    #[inline]
    pub(super) fn resolve(&mut self, ty: TypeId) -> TypeId {
        if !self.cx.types.contents(ty).variable {
            return ty;
        }
        self.resolve_parts(ty, 0, &mut FxHashMap::default())
    }

    fn resolve_parts(
        &mut self,
        ty: TypeId,
        depth: u32,
        seen: &mut FxHashMap<TypeId, TypeId>,
    ) -> TypeId {
        let ty = self.shallow(ty);
        let contents = self.cx.types.contents(ty);
        if !contents.variable || contents.depth == 0 {
            return ty;
        }
        if let Some(&resolved) = seen.get(&ty) {
            return resolved;
        }
        let parts = self.cx.types.parts(ty).into_iter();
        let parts: TypeVec = crate::sema::checker::with_stack(|| {
            parts.map(|part| self.resolve_parts(part, depth + 1, seen)).collect()
        });
        let resolved = self.cx.types.with_parts(ty, &parts);
        if depth >= REMEMBERED_DEPTH {
            seen.insert(ty, resolved);
        }
        resolved
    }

    /// The unbound variables in a type, at any depth.
    pub(super) fn unbound_in(&self, ty: TypeId) -> SmallVec<[u32; 4]> {
        let mut found = SmallVec::new();
        let mut seen = FxHashSet::default();
        let mut waiting = SmallVec::<[(TypeId, u32); 8]>::from_slice(&[(ty, 0)]);
        while let Some((ty, depth)) = waiting.pop() {
            let ty = self.shallow(ty);
            if !self.cx.types.contents(ty).variable
                || (depth >= REMEMBERED_DEPTH && !seen.insert(ty))
            {
                continue;
            }
            found.extend(self.variable(ty).map(|(index, _)| index));
            waiting.extend(self.cx.types.parts(ty).into_iter().map(|part| (part, depth + 1)));
        }
        found
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot { variables: self.variables.all.len(), trail: self.variables.trail.len() }
    }

    pub(super) fn roll_back(&mut self, snapshot: Snapshot) {
        for (index, class) in self.variables.trail.drain(snapshot.trail..).rev() {
            let variable = &mut self.variables.all[index as usize];
            (variable.binding, variable.class) = (None, class);
        }
        self.variables.all.truncate(snapshot.variables);
    }

    /// Asks a question that may bind variables, and unbinds them again.
    pub(super) fn probe<T>(&mut self, question: impl FnOnce(&mut Self) -> T) -> T {
        let snapshot = self.snapshot();
        let answer = question(self);
        self.roll_back(snapshot);
        answer
    }

    /// Keeps the bindings of a step only if it succeeds.
    pub(super) fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let snapshot = self.snapshot();
        let outcome = step(self);
        if outcome.is_none() {
            self.roll_back(snapshot);
        }
        outcome
    }

    /// Makes two types the same if they can be, and otherwise changes nothing.
    #[inline]
    pub(super) fn unify(&mut self, a: TypeId, b: TypeId) -> bool {
        a == b || self.attempt(|this| this.unify_parts(a, b).then_some(())).is_some()
    }

    fn unify_parts(&mut self, a: TypeId, b: TypeId) -> bool {
        let mut seen = FxHashSet::default();
        let mut waiting = SmallVec::<[(TypeId, TypeId, u32); 8]>::from_slice(&[(a, b, 0)]);
        while let Some((a, b, depth)) = waiting.pop() {
            let (a, b) = (self.shallow(a), self.shallow(b));
            let agrees = match (self.variable(a), self.variable(b)) {
                _ if a == b => true,
                (Some(first), Some(second)) => self.merge(first, second),
                (Some(variable), None) => self.bind(variable, b),
                (None, Some(variable)) => self.bind(variable, a),
                (None, None) if a == TypeId::ERROR || b == TypeId::ERROR => {
                    self.give_up_on(if a == TypeId::ERROR { b } else { a });
                    true
                }
                (None, None) => {
                    let types = &self.cx.types;
                    let is_fixed = |ty| !types.contents(ty).variable && !types.contents(ty).error;
                    if (is_fixed(a) && is_fixed(b)) || !types.have_same_head(a, b) {
                        return false;
                    }
                    if depth < REMEMBERED_DEPTH || seen.insert((a, b)) {
                        let parts = types.parts(a).into_iter().zip(types.parts(b));
                        waiting.extend(parts.rev().map(|(a, b)| (a, b, depth + 1)));
                    }
                    true
                }
            };
            if !agrees {
                return false;
            }
        }
        true
    }

    /// Makes what is unknown in a type an error, so that nothing more is said about it.
    pub(super) fn give_up_on(&mut self, ty: TypeId) {
        for index in self.unbound_in(ty) {
            if !self.variables.is_bound(index as usize) {
                self.set(index, TypeId::ERROR);
            }
        }
    }

    pub(super) fn set(&mut self, index: u32, ty: TypeId) {
        let variable = &mut self.variables.all[index as usize];
        variable.binding = Some(ty);
        self.variables.trail.push((index, variable.class));
    }

    fn bind(&mut self, (index, class): (u32, Class), ty: TypeId) -> bool {
        let fits = match class {
            _ if ty == TypeId::ERROR => true,
            Class::Integer { .. } => ty.as_integer().is_some(),
            Class::Overloads(_) if !matches!(self.kind(ty), TypeKind::Function(..)) => false,
            Class::Overloads(_) | Class::Free(_) | Class::Awaited(_) => {
                !self.unbound_in(ty).contains(&index)
            }
        };
        if fits {
            self.set(index, ty);
        }
        fits
    }

    /// Of two variables, the one that says more stays, or else the higher one, which keeps chains
    /// short, or else the earlier one.
    fn merge(&mut self, a: (u32, Class), b: (u32, Class)) -> bool {
        let knowledge = |(index, class): (u32, Class)| {
            let rank = match class {
                Class::Free(_) => 0,
                Class::Awaited(_) => 1,
                Class::Integer { .. } | Class::Overloads(_) => 2,
            };
            (rank, self.variables.all[index as usize].height, std::cmp::Reverse(index))
        };
        let (kept, bound) = if knowledge(a) > knowledge(b) { (a, b) } else { (b, a) };
        match (kept.1, bound.1) {
            (Class::Integer { .. }, Class::Overloads(_))
            | (Class::Overloads(_), Class::Integer { .. }) => {
                return false;
            }
            (Class::Integer { is_wide: false }, Class::Integer { is_wide: true }) => {
                self.variables.trail.push(kept);
                self.variables.all[kept.0 as usize].class = bound.1;
            }
            _ => {}
        }
        if let Class::Integer { .. } = bound.1 {
            let chain = self.variables.all[bound.0 as usize].height.saturating_add(1);
            let height = &mut self.variables.all[kept.0 as usize].height;
            *height = chain.max(*height);
        }
        self.set(bound.0, self.cx.variable_types[kept.0 as usize]);
        true
    }

    /// A type as an error shows it.
    pub(super) fn show(&mut self, ty: TypeId) -> String {
        let ty = self.resolve(ty);
        let word = |index: u32| match self.variables.all[index as usize].class {
            Class::Integer { .. } => "{integer}",
            Class::Overloads(_) => "{function}",
            Class::Free(_) | Class::Awaited(_) => "_",
        };
        crate::sema::errors::brief(&self.cx.types.display_with(ty, &self.cx.workspace.names, &word))
    }
}
