//! What a call wants of its next argument, before the function has been chosen.

use smallvec::SmallVec;

use super::conversions::Operand;
use super::fitting::Arguments;
use super::{BodyChecker, Want};
use crate::sema::body::NodeId;
use crate::sema::declarations::FunctionId;
use crate::sema::scope::Candidate;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::source::Symbol;
use crate::syntax::tree::{ExprId, ExprKind, Suffix, SuffixKind, TypeExprKind};

impl BodyChecker<'_, '_> {
    /// Whether knowing the wanted type can change what an expression means.
    fn heeds_want(&self, expr: ExprId) -> bool {
        match self.tree[self.without_parentheses(expr)].kind {
            ExprKind::Name(name) => self.find_local(name).is_none(),
            ExprKind::Struct { ty: Some(ty), .. } => match self.tree[ty].kind {
                TypeExprKind::Named { name, arguments } => {
                    arguments.is_empty() && self.is_generic_type(name.name)
                }
                _ => false,
            },
            ExprKind::Postfix { base, suffixes } => match self.tree[suffixes] {
                [.., last] if matches!(last.kind, SuffixKind::Match(_)) => true,
                [.., last]
                    if matches!(last.kind, SuffixKind::Call(_) | SuffixKind::Method { .. }) =>
                {
                    suffixes.len() == 1 && self.heeds_want(base)
                }
                _ => false,
            },
            ExprKind::Tuple(_)
            | ExprKind::Array(_)
            | ExprKind::Repeat { .. }
            | ExprKind::Struct { .. }
            | ExprKind::Block(_)
            | ExprKind::If { .. } => true,
            _ => false,
        }
    }

    /// What the candidates that fit the `earlier` arguments want of the next one, if they agree.
    /// They need not agree for a variant's bare name, which picks the enum that has it.
    pub(super) fn argument_want(
        &mut self,
        function: Symbol,
        earlier: &[NodeId],
        receivers: usize,
        count: usize,
        argument: ExprId,
        want: Want,
    ) -> Want {
        if !self.heeds_want(argument) {
            return Want::Any;
        }
        let operands: SmallVec<[Operand; 4]> =
            earlier.iter().map(|&node| self.operand(node)).collect();
        let types: TypeVec = operands.iter().map(|operand| operand.ty).collect();
        let candidates = self.candidates(function, &types, receivers);
        if types.contains(&TypeId::ERROR)
            || (candidates.is_empty() && self.origin().is_none() && receivers == 0)
        {
            return Want::Hint(TypeId::ERROR);
        }
        let span = self.tree[argument].span;
        let arguments =
            Arguments { operands: &operands, adjusted: receivers.min(earlier.len()), count, span };
        let name = self.leading_name(argument);
        let mut wishes = SmallVec::<[Option<TypeId>; 4]>::new();
        let mut disagree = false;
        for &Candidate { function, .. } in candidates.iter() {
            if let Some(wish) = self.probe(|this| this.wish_of(function, arguments, want)) {
                // An operand that is adjusted may still be built as the value behind the `&`.
                let wish = wish.map(|ty| {
                    if earlier.len() < receivers { self.behind_references(ty) } else { ty }
                });
                wishes.extend(Some(wish).filter(|wish| !wishes.contains(wish)));
            }
            // Dropping wishes as they come keeps a long overload set from being searched again.
            disagree |= wishes.len() > 1;
            if disagree {
                let Some(name) = name else { return Want::Any };
                wishes.retain(|wish| {
                    wish.is_some_and(|ty| self.wanted_variant(name, Want::Hint(ty)).is_some())
                });
            }
        }
        match wishes[..] {
            // More candidates may come with the later arguments' types, so a literal stays open.
            [Some(ty)]
                if self.origin().is_some()
                    && self.is_integer(ty)
                    && !self.has_branches(argument) =>
            {
                Want::Any
            }
            [Some(ty)] => Want::Hint(ty),
            _ => Want::Any,
        }
    }

    fn has_branches(&self, expr: ExprId) -> bool {
        match self.tree[self.without_parentheses(expr)].kind {
            ExprKind::Postfix { suffixes, .. } => {
                matches!(self.tree[suffixes], [.., Suffix { kind: SuffixKind::Match(_), .. }])
            }
            kind => matches!(kind, ExprKind::If { .. }),
        }
    }

    /// The name that is, or is called by, this expression.
    fn leading_name(&self, expr: ExprId) -> Option<Symbol> {
        match self.tree[self.without_parentheses(expr)].kind {
            ExprKind::Name(name) => Some(name),
            ExprKind::Postfix { base, suffixes } => match self.tree[suffixes] {
                [Suffix { kind: SuffixKind::Call(_), .. }] => self.leading_name(base),
                _ => None,
            },
            _ => None,
        }
    }

    /// If the function fits the arguments so far: the next one's type, if that is known.
    fn wish_of(
        &mut self,
        function: FunctionId,
        arguments: Arguments,
        want: Want,
    ) -> Option<Option<TypeId>> {
        let known = self.snapshot().variables as u32;
        let plan = self.plan(function, arguments).ok()?;
        let at = arguments.operands.len();
        let Some(&parameter) = plan.parameters.get(at) else { return Some(None) };
        if plan.type_arguments.is_empty() {
            return Some(Some(parameter));
        }
        let is_plain = matches!(self.cx.types.kind(parameter), TypeKind::Unknown(_));
        if let Some(wanted) = want.ty().filter(|_| !self.is_unknown(plan.result)) {
            self.unify(plan.result, wanted);
        }
        let parameter = self.without_items(parameter).map(|ty| self.resolve(ty));
        // A plain `T` is the common type of its arguments, so a later one may widen it.
        Some(parameter.filter(|&ty| {
            self.unbound_in(ty).iter().all(|&it| it < known) && !(is_plain && self.is_integer(ty))
        }))
    }
}
