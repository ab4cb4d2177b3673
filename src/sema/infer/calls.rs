//! Calls of every spelling: checking their arguments, and building the call that was chosen.

use smallvec::SmallVec;

use super::comparisons::comparison_of;
use super::conversions::Operand;
use super::finish::GenericUse;
use super::fitting::{Adjustment, Arguments};
use super::operators::{Operation, functions_of};
use super::overloads::Choice;
use super::{BodyChecker, Cause, Owner, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::constants::ConstantType;
use crate::sema::declarations::FunctionId;
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::program::InstanceId;
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::sema::written_types::TypeName;
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, Ident};

/// A call as it is written.
#[derive(Clone, Copy)]
pub struct CallSite {
    /// The function's name, at the name or operator that stands for it.
    pub name: Ident,
    pub span: Span,
    pub form: Form,
}

#[derive(Clone, Copy)]
pub enum Form {
    Function,
    Method,
    Prefix(&'static str),
    Binary(Operation),
    Index,
    /// `=` or `+=`, which is a call only if a function fits.
    Assignment,
}

impl CallSite {
    pub fn prefix(name: Ident, operator: &'static str, span: Span) -> CallSite {
        CallSite { name, span, form: Form::Prefix(operator) }
    }

    pub fn binary(operation: Operation) -> CallSite {
        let name = Ident { name: functions_of(operation.operator)[0], span: operation.token() };
        CallSite { name, span: operation.span, form: Form::Binary(operation) }
    }

    pub fn index(name: Ident, span: Span) -> CallSite {
        CallSite { name, span, form: Form::Index }
    }

    /// How many of the first arguments are adjusted as a receiver is.
    pub fn receivers(self) -> usize {
        match self.form {
            Form::Function => 0,
            Form::Method | Form::Prefix(_) | Form::Index => 1,
            Form::Binary(_) | Form::Assignment => 2,
        }
    }

    pub fn names(&self) -> &[Symbol] {
        match self.form {
            Form::Binary(operation) => functions_of(operation.operator),
            _ => std::slice::from_ref(&self.name.name),
        }
    }
}

impl BodyChecker<'_, '_> {
    /// `name(..)`: a function value, a variant, a function or a generic type with its arguments.
    pub(super) fn call_by_name(
        &mut self,
        name: Ident,
        arguments: &[ExprId],
        span: Span,
        want: Want,
    ) -> NodeId {
        if self.cx.index.is_some() {
            self.offer_names(name.span);
        }
        let functions = self.cx.overloads(self.file, name.name);
        let has_functions = !functions.is_empty() && !self.yields_to_variant(name.name, &functions);
        if let Some(callee) = self.callable_value(name, has_functions) {
            return self.call_value(callee, arguments, span, name.span.start);
        }
        if let Some(variant) = self.wanted_variant(name.name, want) {
            return match want {
                Want::Hint(_) => self.hinted_variant(variant, name, arguments, span),
                _ => self.variant(variant, name, Some(arguments), span),
            };
        }
        if !has_functions {
            if self.is_generic_type(name.name) && !self.is_payload(name.name, arguments) {
                let ty = self.named_type(name, Some(arguments), span);
                return self.type_value(ty, span);
            }
            match self.visible_variant(name) {
                Some(Ok(variant)) => return self.variant(variant, name, Some(arguments), span),
                Some(Err(())) => {
                    self.skip(arguments);
                    return self.error(span);
                }
                None => {}
            }
        }
        let site = CallSite { name, span, form: Form::Function };
        let values = self.arguments(site, None, arguments, want);
        self.call(site, values, want)
    }

    pub(super) fn is_generic_type(&self, name: Symbol) -> bool {
        let found = self.cx.find_type(self.file, name);
        found.is_some_and(|found| self.cx.arity(TypeName::Declared(found.value)) > 0)
    }

    /// Whether these are values for a variant that has a generic type's name, as in `Range(1, 9)`.
    fn is_payload(&self, name: Symbol, arguments: &[ExprId]) -> bool {
        self.cx.find_variant(self.file, name).is_some()
            && arguments.iter().any(|&argument| !self.reads_as_type(argument))
    }

    /// A local or constant that is called. It hides functions only if it has a function type.
    fn callable_value(&mut self, name: Ident, has_functions: bool) -> Option<NodeId> {
        let hides = |this: &Self, ty| {
            let is_function = matches!(this.kind(ty), TypeKind::Function(..));
            is_function || matches!(this.class(ty), Some(super::variables::Class::Overloads(_)))
        };
        let stands_alone = |this: &Self| {
            !has_functions
                && this.origin().is_none()
                && this.cx.find_variant(this.file, name.name).is_none()
        };
        if let Some(local) = self.find_local(name.name) {
            let ty = self.body[local].ty;
            if hides(self, ty)
                || stands_alone(self)
                || (!has_functions && self.is_unknown(ty))
                || ty == TypeId::ERROR
            {
                return Some(self.local(name, local));
            }
        }
        let found = self.cx.find_constant(self.file, name.name)?;
        let is_function = match self.cx.constant_type(found.value, name.span) {
            ConstantType::Fixed(ty) => hides(self, ty),
            ConstantType::Open(_) => false,
        };
        (is_function || stands_alone(self)).then(|| self.constant(name, found, Want::Any))
    }

    pub(super) fn call_value(
        &mut self,
        callee: NodeId,
        arguments: &[ExprId],
        span: Span,
        site: u32,
    ) -> NodeId {
        let parameters = match self.kind(self.ty(callee)) {
            TypeKind::Function(parameters, _) => self.cx.types.to_vec(parameters),
            _ => TypeVec::new(),
        };
        let otherwise =
            if self.ty(callee) == TypeId::ERROR { Want::Hint(TypeId::ERROR) } else { Want::Any };
        let values = (arguments.iter().enumerate())
            .map(|(at, &argument)| {
                self.expr(argument, parameters.get(at).map_or(otherwise, |&ty| Want::Hint(ty)))
            })
            .collect();
        self.apply_value(callee, values, span, site)
    }

    fn apply_value(
        &mut self,
        callee: NodeId,
        mut values: Vec<NodeId>,
        span: Span,
        site: u32,
    ) -> NodeId {
        let ty = self.ty(callee);
        if let Some((variable, _)) = self.variable(ty).filter(|_| !self.is_open_integer(ty)) {
            if !self.parking.is_last_chance {
                return self.park(&[variable], None, span, Want::Any, move |this, _| {
                    this.apply_value(callee, values, span, site)
                });
            }
            self.refuse_unknown(variable);
        }
        let error = match self.kind(ty) {
            TypeKind::Function(parameters, result)
                if self.cx.types[parameters].len() == values.len() =>
            {
                for (value, parameter) in values.iter_mut().zip(self.cx.types.to_vec(parameters)) {
                    *value = self.convert(*value, parameter, Cause::Argument);
                }
                let values = self.body.node_lists.add(values);
                return self.node_at(
                    NodeKind::CallValue(callee, values),
                    self.shallow(result),
                    span,
                    site,
                );
            }
            _ if self.shallow(ty) == TypeId::ERROR => None,
            TypeKind::Function(parameters, _) => {
                let shown = self.show(ty);
                Some(errors::value_argument_count(
                    span,
                    &shown,
                    self.cx.types[parameters].len(),
                    values.len(),
                ))
            }
            _ => Some(errors::not_callable(self.span(callee), &self.show(ty))),
        };
        error.into_iter().for_each(|error| self.report(error));
        self.abandon(&values, span)
    }

    /// Stands for a call that is wrong, and keeps its arguments from causing further errors.
    pub(super) fn abandon(&mut self, values: &[NodeId], span: Span) -> NodeId {
        for &value in values {
            if !self.is_open_integer(self.ty(value)) {
                self.give_up_on(self.ty(value));
            }
        }
        self.error(span)
    }

    pub(super) fn method_call(
        &mut self,
        receiver: NodeId,
        name: Ident,
        arguments: &[ExprId],
        span: Span,
        want: Want,
    ) -> NodeId {
        if self.has_callable_field(receiver, name.name) {
            let callee = self.field(receiver, name, self.span(receiver).to(name.span));
            return self.call_value(callee, arguments, span, name.span.start);
        }
        let site = CallSite { name, span, form: Form::Method };
        let is_known = !self.is_unknown(self.behind_references(self.ty(receiver)));
        let mut values = self.arguments(site, Some(receiver), arguments, want);
        if is_known {
            return self.call(site, values, want);
        }
        self.once_known([receiver], span, want, move |this, want| {
            if !this.has_callable_field(receiver, name.name) {
                return this.call(site, values, want);
            }
            let callee = this.field(values.remove(0), name, span);
            this.apply_value(callee, values, span, name.span.start)
        })
    }

    fn has_callable_field(&mut self, receiver: NodeId, name: Symbol) -> bool {
        let field = self.field_of(self.behind_references(self.ty(receiver)), name);
        field.is_some_and(|field| matches!(self.kind(field.ty), TypeKind::Function(..)))
    }

    fn arguments(
        &mut self,
        site: CallSite,
        receiver: Option<NodeId>,
        written: &[ExprId],
        want: Want,
    ) -> Vec<NodeId> {
        let count = written.len() + usize::from(receiver.is_some());
        let mut values = Vec::with_capacity(count);
        values.extend(receiver);
        for &argument in written {
            let wanted = self.argument_want(
                site.name.name,
                &values,
                site.receivers(),
                count,
                argument,
                want,
            );
            values.push(self.expr(argument, wanted));
        }
        values
    }

    /// Resolves and builds a call whose arguments have been checked.
    pub(super) fn call(&mut self, site: CallSite, values: Vec<NodeId>, want: Want) -> NodeId {
        let operands: SmallVec<[Operand; 4]> =
            values.iter().map(|&node| self.operand(node)).collect();
        let arguments = Arguments {
            operands: &operands,
            adjusted: site.receivers(),
            count: values.len(),
            span: site.span,
        };
        let has_error = operands.iter().any(|operand| self.has_error(operand.ty));
        let (position, choice) = self.resolve_call(site.names(), arguments, want);
        let comparison = match site.form {
            Form::Binary(operation) if comparison_of(operation.operator).is_some() => {
                Some(operation)
            }
            _ => None,
        };
        match choice {
            Choice::One(function)
                if comparison.is_none() || !self.is_unmeant_comparison(function, &values) =>
            {
                let call = self.build_call(site, function, &values);
                match comparison.filter(|_| position > 0) {
                    Some(operation) => {
                        self.derive_comparison(operation, site.names()[position], call)
                    }
                    None => call,
                }
            }
            Choice::Wait(result) if !has_error => {
                let variables: Vec<u32> =
                    operands.iter().flat_map(|it| self.unbound_in(it.ty)).collect();
                let result =
                    if comparison.is_some() && position > 0 { Some(TypeId::BOOL) } else { result };
                self.park(&variables, result, site.span, want, move |this, want| {
                    this.call(site, values, want)
                })
            }
            // The call is never made, so any of them will do.
            Choice::Tie(functions) if operands.iter().any(|it| it.ty == TypeId::NEVER) => {
                self.build_call(site, functions[0], &values)
            }
            Choice::Tie(functions) if !has_error => {
                let unknown = operands.iter().find(|it| self.is_unknown(it.ty));
                if let Some((variable, _)) = unknown.and_then(|it| self.variable(it.ty)) {
                    self.refuse_unknown(variable);
                } else if !functions.iter().any(|&it| self.has_faulty_parameter(it)) {
                    self.refuse_tie(site, &functions);
                }
                self.abandon(&values, site.span)
            }
            Choice::Wait(_) | Choice::Tie(_) => {
                self.note_sole_candidate(site, &values);
                self.abandon(&values, site.span)
            }
            Choice::One(_) | Choice::None => {
                if let Some(tags) =
                    comparison.and_then(|it| self.compare_tags(it, values[0], values[1]))
                {
                    return tags;
                }
                // What an unknown argument becomes may bring more candidates.
                let unknown = operands
                    .iter()
                    .map(|it| self.behind_references(it.ty))
                    .find(|&ty| self.is_unknown(ty));
                if let Some((variable, _)) = unknown
                    .and_then(|ty| self.variable(ty))
                    .filter(|_| !self.parking.is_last_chance)
                {
                    return self.park(&[variable], None, site.span, want, move |this, want| {
                        this.call(site, values, want)
                    });
                }
                self.note_sole_candidate(site, &values);
                self.refuse_call(site, arguments, &values, has_error);
                self.abandon(&values, site.span)
            }
        }
    }

    fn has_faulty_parameter(&mut self, function: FunctionId) -> bool {
        let parameters = self.cx.signature(function).parameters;
        self.cx.types[parameters].iter().any(|&ty| self.cx.types.contents(ty).error)
    }

    /// Calls a function that has been found to fit.
    pub(super) fn build_call(
        &mut self,
        site: CallSite,
        function: FunctionId,
        values: &[NodeId],
    ) -> NodeId {
        let operands: SmallVec<[Operand; 4]> =
            values.iter().map(|&node| self.operand(node)).collect();
        let arguments = Arguments {
            operands: &operands,
            adjusted: site.receivers(),
            count: values.len(),
            span: site.span,
        };
        let Ok(plan) = self.plan(function, arguments) else {
            unreachable!("a function that fitted the arguments still does")
        };
        let mut values = SmallVec::<[NodeId; 4]>::from_slice(values);
        for (at, &parameter) in plan.parameters.iter().enumerate() {
            if let Some(&adjustment) = plan.adjustments.get(at) {
                values[at] = self.adjust(values[at], adjustment, parameter);
            }
            values[at] = self.convert(values[at], parameter, Cause::Argument);
        }
        let values = self.body.node_lists.add(values);
        let result = self.resolve(plan.result);
        let node = self.node_at(NodeKind::Zero, result, site.span, site.name.span.start);
        let needs_type = !plan.type_arguments.is_empty() || self.cx.index.is_some();
        let ty = if needs_type { self.cx.types.function(&plan.parameters, result) } else { result };
        let instance =
            self.request_instance(node, function, &plan.type_arguments, ty, site.name.span);
        self.body.nodes[node.index()].kind = NodeKind::Call(instance, values);
        self.note_function(site.name.span, function, ty);
        node
    }

    fn adjust(&mut self, mut value: NodeId, adjustment: Adjustment, parameter: TypeId) -> NodeId {
        match adjustment {
            Adjustment::Dereference(count) => {
                for _ in 0..count {
                    let target = self.cx.types.parts(self.ty(value))[0];
                    value = self.node(NodeKind::Dereference(value), target, self.span(value));
                }
                value
            }
            Adjustment::Borrow => {
                let target = self.cx.types.parts(self.shallow(parameter))[0];
                let value = self.convert(value, target, Cause::Argument);
                self.address_of(value)
            }
            Adjustment::BorrowAsSlice => {
                let array = self.dereference_fully(value);
                let slice = self.whole_view(array);
                self.address_of(slice)
            }
        }
    }

    /// The instance that `node` uses, as a function of type `ty`. A generic function's is only
    /// known when the body is finished, and is put into the node then.
    pub(super) fn request_instance(
        &mut self,
        node: NodeId,
        function: FunctionId,
        arguments: &[TypeId],
        ty: TypeId,
        span: Span,
    ) -> InstanceId {
        if arguments.is_empty() {
            return self.cx.plain_instance(function);
        }
        self.notes.generic_uses.push(GenericUse {
            node,
            function,
            arguments: arguments.into(),
            ty,
            span,
        });
        InstanceId::new(0)
    }

    pub(super) fn note_function(&mut self, span: Span, function: FunctionId, ty: TypeId) {
        let declared = self.cx.declarations[function].name.span;
        self.note_use(span, declared, Role::Function, ty);
        if !matches!(self.owner, Owner::Instance { function: Some(own), .. } if own == function) {
            self.cx.declarations.functions[function.index()].is_used = true;
        }
        self.cx.note_used(self.file, declared.file);
        if let Some(origin) = self.origin().filter(|_| !self.cx.modules[declared.file].in_library) {
            self.cx.note_used(origin, declared.file);
        }
    }
}
