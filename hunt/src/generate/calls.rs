//! Makes calls: plain, as methods, generic, overloaded, through values and through C.

use super::declarations::is_bindable;
use super::{Generator, Header};
use crate::program::FunctionKind;
use crate::tree::{FunctionId, Node, Op, Spelling};
use crate::types::{Bindings, Int, Type};

impl Generator<'_> {
    pub(super) fn call(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        if self.random.percent(40)
            && let Some(call) = self.value_call(ty, depth)
        {
            return Some(call);
        }
        let bindings = self.bindings_for(ty);
        let known = self.known_function(ty, &bindings);
        let id = match known {
            Some(id) if !self.may_add_function() || self.random.percent(50) => id,
            _ => self.new_function(ty, &bindings)?,
        };
        Some(self.call_of(id, bindings, depth - 1))
    }

    /// Type arguments under which a generic function is likely to give `result`.
    fn bindings_for(&mut self, result: &Type) -> Bindings {
        if result.is_generic() {
            return Bindings::IDENTITY;
        }
        let parts = result.children().into_iter().chain([result]).filter(|ty| is_bindable(ty));
        let any = self.random.try_pick(parts).cloned().unwrap_or_else(|| self.bindable_type());
        let int = if result.is_integer() { result.clone() } else { self.integer_type() };
        let any = if any == int && self.random.percent(70) { self.bindable_type() } else { any };
        Bindings { any, int }
    }

    fn known_function(&mut self, result: &Type, bindings: &Bindings) -> Option<FunctionId> {
        let functions = &self.program.functions;
        let fitting = (0..functions.len()).filter(|&id| {
            let is_callable = match functions[id].kind {
                FunctionKind::Public | FunctionKind::Generic => true,
                // A generic body also sees the private functions of its arguments' modules.
                FunctionKind::Private => {
                    functions[id].module == self.context.module && !self.context.is_generic
                }
                FunctionKind::Overload | FunctionKind::Relay => false,
            };
            is_callable && functions[id].result.substitute(bindings) == *result
        });
        self.random.try_pick(fitting)
    }

    fn new_function(&mut self, result: &Type, bindings: &Bindings) -> Option<FunctionId> {
        if !self.may_add_function() {
            return None;
        }
        let is_generic = result.is_generic() || self.random.percent(35);
        let result = result.rewrite(&|part| match part {
            _ if !is_generic => None,
            _ if *part == bindings.int => Some(Type::IntParameter),
            _ => (*part == bindings.any).then_some(Type::AnyParameter),
        });
        if self.program.holds_address(&result) {
            return None;
        }
        let caller_is_generic = std::mem::replace(&mut self.context.is_generic, is_generic);
        let mut parameters = self.several(usize::from(!is_generic), 3, Self::parameter_type);
        self.context.is_generic = caller_is_generic;
        // A value beside a reference to its type is where a missing copy shows.
        if let Some(first) = parameters.first().filter(|ty| is_bindable(ty))
            && self.random.percent(40)
        {
            parameters.push(first.reference());
        }
        let (name, kind) = if is_generic {
            parameters.truncate(2);
            parameters.extend([Type::AnyParameter, Type::IntParameter]);
            self.random.shuffle(&mut parameters);
            (format!("generic{}", self.functions), FunctionKind::Generic)
        } else if !caller_is_generic && self.random.percent(30) {
            ("private".to_owned(), FunctionKind::Private)
        } else {
            (format!("f{}", self.functions), FunctionKind::Public)
        };
        let id = self.define(Header::new(name, kind, parameters, result));
        if kind == FunctionKind::Private {
            let functions = &mut self.program.functions;
            let neighbours =
                functions.iter().filter(|f| f.kind == kind && f.module == self.context.module);
            functions[id].name = format!("private{}", neighbours.count());
        }
        Some(id)
    }

    fn parameter_type(&mut self) -> Type {
        match self.random.below(10) {
            0..3 => self.bindable_type().reference(),
            3 => self.bindable_type().slice(),
            _ => self.any_type(),
        }
    }

    fn call_of(&mut self, id: FunctionId, bindings: Bindings, depth: usize) -> Node {
        let function = &self.program.functions[id];
        let (parameters, result) =
            (function.parameter_types(), function.result.substitute(&bindings));
        let is_generic = function.kind == FunctionKind::Generic;
        let is_method = !parameters.is_empty() && self.random.percent(45);
        let mut arguments = Vec::new();
        for declared in &parameters {
            let ty = declared.substitute(&bindings);
            let disturbance = arguments.last().and_then(|earlier| self.disturbance(earlier));
            let argument = match &ty {
                _ if !is_method || !arguments.is_empty() => match is_generic {
                    true => self.exact(&ty, depth),
                    false => self.wanted(&ty, depth),
                },
                Type::Reference(target) if self.random.percent(75) => {
                    self.receiver(target, depth).address().implicit()
                }
                _ if !is_generic && is_bindable(&ty) && self.random.percent(20) => {
                    self.exact(&ty.reference(), depth).under(Op::Dereference, &ty).implicit()
                }
                _ => self.exact(&ty, depth),
            };
            arguments.push(match disturbance.filter(|_| !argument.is_implicit) {
                Some(write) => Node::new(Op::Block, &ty, [write, argument]),
                None => argument,
            });
        }
        let spelling = if is_method { Spelling::Method } else { Spelling::Plain };
        Node::new(Op::Call(id, bindings, spelling), &result, arguments)
    }

    /// Sometimes, a write to the aggregate that an earlier argument names. It goes through the
    /// address, so that the variable is not seen to be assigned.
    fn disturbance(&mut self, earlier: &Node) -> Option<Node> {
        let is_variable = matches!(earlier.op, Op::Local(_) | Op::Global(_));
        let is_scalar = earlier.ty.is_integer() || earlier.ty == Type::Bool;
        if !is_variable || is_scalar || !is_bindable(&earlier.ty) || self.random.percent(40) {
            return None;
        }
        let target = earlier.clone().address().under(Op::Dereference, &earlier.ty);
        Some(Node::statement(Op::Assign, [target, self.construct(&earlier.ty, 0)]))
    }

    pub(super) fn function_value(&mut self, parameters: &[Type], result: &Type) -> Node {
        let ty = Type::Function(parameters.into(), result.clone().into());
        let functions = self.program.functions.iter().enumerate();
        let fitting = functions.filter(|(_, f)| f.kind == FunctionKind::Public && f.ty() == ty);
        let id = match self.random.try_pick(fitting) {
            Some((id, _)) if !self.may_add_function() || self.random.percent(50) => id,
            _ => {
                let name = format!("f{}", self.functions);
                self.define(Header::new(
                    name,
                    FunctionKind::Public,
                    parameters.into(),
                    result.clone(),
                ))
            }
        };
        Node::new(Op::Function(id), &ty, [])
    }

    fn value_call(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let gives_it = |found: &Type| matches!(found, Type::Function(_, result) if **result == *ty);
        let callee = self.place(depth - 1, gives_it)?;
        let Type::Function(parameters, _) = callee.ty.clone() else { return None };
        let arguments = parameters.iter().map(|ty| self.wanted_by_variable(ty, depth - 1));
        Some(Node::new(
            Op::CallValue,
            ty,
            [callee].into_iter().chain(arguments).collect::<Vec<_>>(),
        ))
    }

    /// Calls C, which calls back, with enough arguments that the registers sometimes run out.
    pub(super) fn relay_call(&mut self) -> Node {
        let (parameters, result) = (self.several(3, 8, Self::c_type), self.c_type());
        let header =
            Header::new("callback", FunctionKind::Overload, parameters.clone(), result.clone());
        let module = self.any_module();
        let callback = self.define_in(module, header, |this, parameters| {
            let shown = parameters.iter().map(|(variable, ty)| Node::local(*variable, ty).shown());
            let statements: Vec<Node> = shown.chain([this.wanted(&result, 0)]).collect();
            Node::new(Op::Block, &result, statements)
        });
        let callback =
            Node::new(Op::Function(callback), &self.program.functions[callback].ty(), []);

        let name = format!("relay_{}", self.program.seed);
        let types = [std::slice::from_ref(&callback.ty), &parameters].concat();
        let header = Header::new(name, FunctionKind::Relay, types, result.clone());
        let relay = self.define_in(module, header, |_, _| Node::statement(Op::Block, []));

        let budget = self.context.budget;
        let mut operands = vec![callback];
        operands.extend(parameters.iter().map(|ty| self.wanted(ty, 0)));
        self.context.budget = budget / 2;
        if self.random.percent(60) {
            return Node::new(
                Op::Call(relay, Bindings::IDENTITY, Spelling::Plain),
                &result,
                operands,
            );
        }
        let ty = self.program.functions[relay].ty();
        operands.insert(0, Node::new(Op::Function(relay), &ty, []).under(Op::Block, &ty));
        Node::new(Op::CallValue, &result, operands)
    }

    /// Calls a new set of overloads with an integer. Each shows its own number.
    pub(super) fn overloaded_call(&mut self, depth: usize) -> Node {
        let int = self.random.pick(&Int::ALL);
        let mut candidates = Vec::new();
        while candidates.len() < 3 || candidates.iter().all(|(rank, _, _)| *rank == UNFIT) {
            let ty = match self.random.below(14) {
                0 => Type::AnyParameter,
                1 => Type::Int(int).optional(),
                _ => Type::Int(self.random.pick(&Int::ALL)),
            };
            let module = self.any_module();
            let rank = rank(int, &ty, module == self.context.module);
            let is_twin = int.twin().is_some_and(|twin| ty == Type::Int(twin));
            if !is_twin && candidates.iter().all(|(known, _, _)| *known != rank) {
                candidates.push((rank, ty, module));
            }
        }
        let (name, begun) = (format!("overload{}", self.variable()), self.functions);
        let mut ranked = Vec::new();
        for (number, (rank, ty, module)) in (0..).zip(candidates) {
            let header = Header::new(&name, FunctionKind::Overload, vec![ty], Type::Unit);
            let id = self.define_in(module, header, |_, parameters| {
                let number = Node::integer(number, &Type::Int(Int::U8));
                let parameter = Node::local(parameters[0].0, &parameters[0].1);
                Node::statement(Op::Block, [number.shown(), parameter.shown()])
            });
            ranked.push((rank, id));
        }
        self.functions = begun;
        ranked.sort();
        let best = ranked[0].1;
        self.program.functions[best].rivals = ranked[1..].iter().map(|(_, id)| *id).collect();

        let bindings = Bindings { any: Type::Int(int), ..Bindings::IDENTITY };
        let parameter = self.program.functions[best].parameters[0].1.substitute(&bindings);
        let argument = self.exact(&Type::Int(int), depth);
        // The conversion is marked even where it changes nothing, so shrinking keeps the type.
        let argument = argument.under(Op::Convert, &parameter).implicit();
        let spelling = self.random.pick(&[Spelling::Plain, Spelling::Method]);
        Node::statement(Op::Call(best, bindings, spelling), [argument])
    }
}

/// The tests that rank overloads, in their order. The least is the best.
type Rank = [u32; 6];

const UNFIT: Rank = [u32::MAX; 6];

fn rank(argument: Int, parameter: &Type, is_in_this_file: bool) -> Rank {
    let distance = u32::from(!is_in_this_file);
    match *parameter {
        Type::Int(int) if int == argument => [0, 0, 0, 0, 0, distance],
        Type::AnyParameter => [0, 0, 0, 0, 1, distance],
        Type::Int(int) if argument.widens_to(int) => {
            let changes_sign = int.is_signed() != argument.is_signed();
            let is_special = matches!(int, Int::Usize | Int::Isize | Int::Char);
            [1, int.bits(), changes_sign.into(), is_special.into(), 0, distance]
        }
        Type::Optional(_) => [4, 0, 0, 0, 0, distance],
        _ => UNFIT,
    }
}
