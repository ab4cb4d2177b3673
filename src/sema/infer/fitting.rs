//! Whether one function fits a call's arguments, with which type arguments, and at what cost.

use smallvec::SmallVec;

use super::BodyChecker;
use super::conversions::{Cost, Operand};
use super::overloads::Choice;
use super::variables::Class;
use crate::sema::declarations::{FunctionId, Signature};
use crate::sema::limits::MAX_INSTANTIATION_DEPTH;
use crate::sema::types::{TypeId, TypeKind, TypeVec, Unknown};
use crate::source::{Span, Symbol};

/// A call's arguments. The first `adjusted` are receivers or operands, which may gain or lose `&`.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub operands: &'a [Operand],
    pub adjusted: usize,
    /// How many the call has. While they are being checked, `operands` has only the first ones.
    pub count: usize,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adjustment {
    /// Removes this many `&`, which may be none.
    Dereference(u32),
    Borrow,
    /// Reaches `&T[]` from an array, behind any references, through a temporary slice.
    BorrowAsSlice,
}

pub struct Plan {
    pub type_arguments: TypeVec,
    pub parameters: TypeVec,
    pub result: TypeId,
    pub adjustments: SmallVec<[Adjustment; 2]>,
    pub cost: Cost,
    /// How many `&` are added or removed.
    pub changes: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Misfit {
    Count,
    /// A type that the signature takes an `Item` of is no iterator.
    NoItem,
    Argument(usize),
}

/// The order in which arguments are matched. Each may need what the earlier ones have bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Round {
    /// A `T` inside another type is bound exactly.
    Exact,
    /// A plain `T` is the common type of its arguments.
    Plain,
    /// An overloaded name, or a parameter that mentions an `Item`.
    Dependent,
}

impl BodyChecker<'_, '_> {
    pub(super) fn fresh_arguments(&mut self, signature: Signature, span: Span) -> TypeVec {
        (0..signature.type_parameters.len())
            .map(|at| {
                self.fresh_argument(self.cx.declarations[signature.type_parameters][at].name, span)
            })
            .collect()
    }

    pub(super) fn takes(&self, signature: Signature, count: usize) -> bool {
        let declared = self.cx.types[signature.parameters].len();
        declared == count || (signature.is_variadic && declared < count)
    }

    /// Rules most candidates out by their first parameter, before any variable is made for them.
    fn is_hopeless(&self, parameter: TypeId, argument: TypeId) -> bool {
        match (self.cx.types.innermost_kind(parameter), self.kind(self.behind_references(argument)))
        {
            (TypeKind::Unknown(_), _) => false,
            (TypeKind::Nominal(wanted, _), TypeKind::Nominal(given, _)) => wanted != given,
            (_, TypeKind::Nominal(..)) => true,
            (TypeKind::Integer(_), TypeKind::Integer(_)) => false,
            (_, TypeKind::Integer(_)) => true,
            _ => false,
        }
    }

    /// Matches a function against the arguments and leaves the variables bound, also if it fails.
    pub(super) fn plan(
        &mut self,
        function: FunctionId,
        arguments: Arguments,
    ) -> Result<Plan, Misfit> {
        let signature = self.cx.signature(function);
        if !self.takes(signature, arguments.count) {
            return Err(Misfit::Count);
        }
        if let (Some(&parameter), Some(first)) =
            (self.cx.types[signature.parameters].first(), arguments.operands.first())
            && self.is_hopeless(parameter, first.ty)
        {
            return Err(Misfit::Argument(0));
        }
        let mut plan = Plan {
            type_arguments: TypeVec::new(),
            parameters: self.cx.types.to_vec(signature.parameters),
            result: signature.result,
            adjustments: SmallVec::from_elem(Adjustment::Dereference(0), arguments.adjusted),
            cost: Cost::default(),
            changes: 0,
        };
        let given = plan.parameters.len().min(arguments.operands.len());
        if signature.is_generic() {
            self.plan_generic(&mut plan, signature, arguments, given)?;
        } else {
            for at in 0..given {
                self.plan_argument(&mut plan, arguments, at, true)?;
            }
        }
        for (at, extra) in arguments.operands.iter().enumerate().skip(given) {
            if !self.is_variadic_argument(extra.ty) {
                return Err(Misfit::Argument(at));
            }
        }
        Ok(plan)
    }

    fn is_variadic_argument(&mut self, ty: TypeId) -> bool {
        if let TypeKind::Optional(payload) = self.kind(ty)
            && self.is_unknown(payload)
        {
            let bytes = self.cx.types.reference(TypeId::U8);
            return self.unify(payload, bytes);
        }
        self.is_unknown(ty) || self.shallow(ty) == TypeId::ERROR || self.is_scalar(ty)
    }

    fn plan_generic(
        &mut self,
        plan: &mut Plan,
        signature: Signature,
        arguments: Arguments,
        given: usize,
    ) -> Result<(), Misfit> {
        let first_variable = self.snapshot().variables as u32;
        plan.type_arguments = self.fresh_arguments(signature, arguments.span);
        let mut order = SmallVec::<[(Round, usize); 4]>::new();
        for at in 0..plan.parameters.len() {
            let declared = plan.parameters[at];
            plan.parameters[at] = self.cx.types.substitute(declared, &plan.type_arguments);
            let Some(operand) = arguments.operands.get(at) else { continue };
            let is_overloaded = matches!(self.class(operand.ty), Some(Class::Overloads(_)));
            order.push(match self.cx.types.kind(declared) {
                _ if is_overloaded || self.cx.types.contents(declared).item => {
                    (Round::Dependent, at)
                }
                TypeKind::Unknown(Unknown::Parameter(..)) => (Round::Plain, at),
                _ => (Round::Exact, at),
            });
        }
        order.sort();

        let mut postponed = SmallVec::<[usize; 2]>::new();
        for &(round, at) in &order {
            let parameter = self.without_items(plan.parameters[at]).ok_or(Misfit::NoItem)?;
            plan.parameters[at] = parameter;
            if round == Round::Plain
                && self.variable(parameter).is_some_and(|it| it.0 >= first_variable)
            {
                let peers =
                    order.iter().filter(|it| it.0 == round && plan.parameters[it.1] == parameter);
                let peers: SmallVec<[usize; 4]> = peers.map(|it| it.1).collect();
                self.bind_to_common_type(parameter, &peers, arguments);
            }
            // Wrapping never binds a type parameter, but another argument may yet do that.
            let may_wrap = self.unbound_in(parameter).iter().all(|&it| it < first_variable);
            match self.plan_argument(plan, arguments, at, may_wrap) {
                Err(_) if !may_wrap => postponed.push(at),
                outcome => outcome?,
            }
        }
        for at in postponed {
            let may_wrap =
                self.unbound_in(plan.parameters[at]).iter().all(|&it| it < first_variable);
            self.plan_argument(plan, arguments, at, may_wrap)?;
        }
        let result = self.cx.types.substitute(plan.result, &plan.type_arguments);
        let is_whole = given == plan.parameters.len();
        plan.result =
            self.without_items(result).or((!is_whole).then_some(result)).ok_or(Misfit::NoItem)?;
        Ok(())
    }

    /// Whether an argument would fit if no other had a say in the type arguments.
    pub(super) fn fits_alone(
        &mut self,
        signature: Signature,
        arguments: Arguments,
        at: usize,
    ) -> bool {
        let Some(&declared) = self.cx.types[signature.parameters].get(at) else { return false };
        let type_arguments = self.fresh_arguments(signature, arguments.span);
        let parameter = self.cx.types.substitute(declared, &type_arguments);
        let (operand, may_wrap) = (arguments.operands[at], parameter == declared);
        match at < arguments.adjusted {
            true => self.best_adjustment(operand, parameter, may_wrap).is_some(),
            false => self
                .adjusted_cost(operand, Adjustment::Dereference(0), parameter, may_wrap)
                .is_some(),
        }
    }

    fn bind_to_common_type(&mut self, parameter: TypeId, peers: &[usize], arguments: Arguments) {
        let mut values: SmallVec<[Operand; 4]> =
            peers.iter().map(|&at| arguments.operands[at]).collect();
        let common = self.common_type(&values).or_else(|| {
            let adjusted = values.iter_mut().zip(peers).filter(|(_, at)| **at < arguments.adjusted);
            adjusted.for_each(|(value, _)| value.ty = self.behind_references(value.ty));
            self.common_type(&values)
        });
        if let Some(common) = common {
            self.unify(parameter, common);
        }
    }

    fn plan_argument(
        &mut self,
        plan: &mut Plan,
        arguments: Arguments,
        at: usize,
        may_wrap: bool,
    ) -> Result<(), Misfit> {
        let (operand, parameter) = (arguments.operands[at], plan.parameters[at]);
        let mut best = (Adjustment::Dereference(0), 0);
        if at < arguments.adjusted && self.shallow(operand.ty) != parameter {
            best =
                self.best_adjustment(operand, parameter, may_wrap).ok_or(Misfit::Argument(at))?;
            plan.adjustments[at] = best.0;
        }
        let cost =
            self.adjusted_cost(operand, best.0, parameter, may_wrap).ok_or(Misfit::Argument(at))?;
        plan.cost = plan.cost + cost;
        plan.changes += best.1;
        Ok(())
    }

    /// The cheapest adjustment of a receiver, and how many `&` it adds or removes.
    fn best_adjustment(
        &mut self,
        operand: Operand,
        parameter: TypeId,
        may_wrap: bool,
    ) -> Option<(Adjustment, u32)> {
        let mut options = SmallVec::<[(Adjustment, u32); 4]>::from_slice(&[
            (Adjustment::Dereference(0), 0),
            (Adjustment::Borrow, 1),
        ]);
        let (mut ty, mut removed) = (operand.ty, 0);
        while let TypeKind::Reference(target) = self.kind(ty) {
            (ty, removed) = (target, removed + 1);
            options.push((Adjustment::Dereference(removed), removed));
        }
        if let TypeKind::Array(..) = self.kind(ty) {
            options.push((Adjustment::BorrowAsSlice, removed + 1));
        }
        let mut best: Option<(Cost, (Adjustment, u32))> = None;
        for option in options {
            let Some(cost) =
                self.probe(|this| this.adjusted_cost(operand, option.0, parameter, may_wrap))
            else {
                continue;
            };
            if cost == Cost::default() {
                return Some(option);
            }
            best = best.filter(|it| it.0 <= cost).or(Some((cost, option)));
        }
        best.map(|(_, option)| option)
    }

    fn adjusted_cost(
        &mut self,
        mut operand: Operand,
        adjustment: Adjustment,
        parameter: TypeId,
        may_wrap: bool,
    ) -> Option<Cost> {
        let target = match self.kind(parameter) {
            TypeKind::Reference(target) => Some(target),
            _ => None,
        };
        match adjustment {
            Adjustment::Dereference(count) => {
                for _ in 0..count {
                    operand = Operand::of_type(self.cx.types.parts(self.shallow(operand.ty))[0]);
                }
                let found = if may_wrap {
                    self.conversion(operand, parameter)
                } else {
                    self.direct_conversion(operand, parameter)
                };
                found.map(|(_, cost)| cost)
            }
            Adjustment::Borrow => {
                let target = target?;
                // `.{ }` has no type of its own yet, so building the struct is no conversion.
                let is_settled = self.unify(operand.ty, target)
                    || (matches!(self.kind(operand.ty), TypeKind::Record(..))
                        && self
                            .attempt(|this| {
                                this.direct_conversion(operand, target)
                                    .filter(|it| it.1 == Cost::default())
                            })
                            .is_some());
                is_settled.then(Cost::default)
            }
            Adjustment::BorrowAsSlice => {
                match (self.kind(self.behind_references(operand.ty)), self.kind(target?)) {
                    (TypeKind::Array(element, _), TypeKind::Slice(wanted)) => {
                        self.unify(element, wanted).then_some(Cost::OTHER)
                    }
                    _ => None,
                }
            }
        }
    }

    /// Replaces each `Item(I)` by the payload of what the `next` that fits `&I` returns.
    pub(super) fn without_items(&mut self, ty: TypeId) -> Option<TypeId> {
        if !self.cx.types.contents(ty).item {
            return Some(ty);
        }
        let parts = self.cx.types.parts(ty).into_iter();
        let parts: TypeVec = parts.map(|part| self.without_items(part)).collect::<Option<_>>()?;
        if let TypeKind::Unknown(Unknown::Item(_)) = self.cx.types.kind(ty) {
            // A `next` could name its own `Item`.
            if self.flow.item_depth >= MAX_INSTANTIATION_DEPTH {
                return None;
            }
            self.flow.item_depth += 1;
            let item = self.item_of(parts[0]);
            self.flow.item_depth -= 1;
            return item;
        }
        Some(self.cx.types.with_parts(ty, &parts))
    }

    /// A collection, which has no `next` of its own, has the items of its iterator.
    fn item_of(&mut self, source: TypeId) -> Option<TypeId> {
        if self.has_error(source) {
            return Some(TypeId::ERROR);
        }
        let next = self.method_result(Symbol::NEXT, source).or_else(|| {
            let iterator = self.method_result(Symbol::ITER, source)?;
            self.method_result(Symbol::NEXT, iterator)
        })?;
        let TypeKind::Optional(item) = self.kind(next) else { return None };
        Some(item)
    }

    pub(super) fn method_result(&mut self, name: Symbol, receiver: TypeId) -> Option<TypeId> {
        let operands = [Operand::of_type(self.cx.types.reference(receiver))];
        let arguments =
            Arguments { operands: &operands, adjusted: 1, count: 1, span: self.result.1 };
        let (_, Choice::One(method)) = self.resolve_for_item(name, arguments) else { return None };
        Some(self.plan(method, arguments).ok()?.result)
    }
}
