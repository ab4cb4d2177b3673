//! The worklist of function instances.
//!
//! A generic body may fall back on the functions of its *origin*, the module whose non-generic
//! code began the instantiation. So one function with the same type arguments can need several
//! instances. Each instance records the names that it, or a generic callee, looked up in its
//! origin; another origin shares the instance if it has the same functions under those names.
//! Mostly there are no such names, and `List(i32)` is checked once for the whole program.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::checker::Checker;
use super::declarations::{FunctionId, function_at};
use super::limits::{MAX_INSTANCES_OF_A_FUNCTION, MAX_INSTANTIATION_DEPTH};
use super::program::{Code, ConstantId, Instance, InstanceId, Intrinsic};
use super::scope::Nearness;
use super::types::{TypeId, TypeKind, TypeList};
use super::{Goal, errors, infer};
use crate::diagnostics::{Diagnostic, Label};
use crate::source::{FileId, Span, Symbol};
use crate::syntax::tree::{ExprId, ItemKind};

/// The longest chain of instantiating calls that an error shows whole.
const SHOWN_CALLS: usize = 8;

#[derive(Default)]
pub(super) struct Instances {
    pub all: Vec<Instance>,
    pub details: Vec<Details>,
    generic: FxHashMap<(FunctionId, TypeList), SmallVec<[InstanceId; 1]>>,
    counts: FxHashMap<FunctionId, usize>,
    /// A stack, so that an endless instantiation meets the depth limit before it branches out.
    unchecked: Vec<InstanceId>,
    /// The instances before this one know all the names that they depend on.
    settled: usize,
    /// A limit has been passed, so no further generic instance is made.
    pub is_halted: bool,
    /// The files of the plain bodies that led to an error, in themselves or in a generic callee.
    pub faulty_files: FxHashSet<FileId>,
}

impl Instances {
    pub fn has_any(&self, generic: FunctionId) -> bool {
        self.counts.contains_key(&generic)
    }
}

/// What the checker knows of an instance and lowering need not.
pub(super) struct Details {
    pub source: Source,
    /// Only a generic instance has one.
    pub request: Option<Instantiation>,
    pub origin_names: Vec<Symbol>,
    pub callees: Vec<InstanceId>,
    pub constants: Vec<ConstantId>,
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    Function(FunctionId),
    Test(ExprId),
}

/// Who first asked for a generic instance.
#[derive(Clone, Copy)]
pub(super) struct Instantiation {
    pub origin: FileId,
    /// A constant's initializer is in no instance.
    pub caller: Option<InstanceId>,
    pub call: Span,
    pub depth: u32,
}

/// A generic function's type arguments, and the signature that they give it.
pub(super) struct Applied {
    pub type_arguments: TypeList,
    pub parameters: TypeList,
    pub result: TypeId,
}

impl Checker<'_> {
    /// The one instance of a function that is not generic.
    pub fn plain_instance(&mut self, function: FunctionId) -> InstanceId {
        if let Some(instance) = self.declarations[function].instance {
            return instance;
        }
        let signature = self.signature(function);
        let applied = Applied {
            type_arguments: TypeList::EMPTY,
            parameters: signature.parameters,
            result: signature.result,
        };
        let instance = self.add_function_instance(function, &applied, None);
        self.declarations.functions[function.index()].instance = Some(instance);
        instance
    }

    /// Finds or makes an instance of a generic function. It fails past a limit, with an error
    /// the first time.
    pub fn generic_instance(
        &mut self,
        function: FunctionId,
        applied: &Applied,
        request: Instantiation,
    ) -> Result<InstanceId, Option<Diagnostic>> {
        let key = (function, applied.type_arguments);
        let known = self.instances.generic.get(&key).cloned().unwrap_or_default();
        if let Some(shared) = known.into_iter().rev().find(|&it| self.serves(it, request.origin)) {
            return Ok(shared);
        }
        if self.instances.is_halted {
            return Err(None);
        }
        let count = self.instances.counts.entry(function).or_default();
        *count += 1;
        if *count > MAX_INSTANCES_OF_A_FUNCTION || request.depth > MAX_INSTANTIATION_DEPTH {
            self.instances.is_halted = true;
            let name = self.text(self.declarations[function].name.name);
            return Err(Some(errors::endless_instantiation(request.call, name, request.depth)));
        }
        let instance = self.add_function_instance(function, applied, Some(request));
        self.instances.generic.entry(key).or_default().push(instance);
        Ok(instance)
    }

    fn serves(&mut self, instance: InstanceId, origin: FileId) -> bool {
        let details = &self.instances.details[instance.index()];
        let Some(first) = details.request.map(|it| it.origin).filter(|&first| first != origin)
        else {
            return true;
        };
        instance.index() < self.instances.settled
            && details
                .origin_names
                .clone()
                .into_iter()
                .all(|name| self.added_functions(first, name) == self.added_functions(origin, name))
    }

    fn added_functions(&mut self, origin: FileId, name: Symbol) -> Vec<(FunctionId, Nearness)> {
        let candidates = self.overloads(origin, name);
        let added = candidates.iter().filter(|it| it.nearness != Nearness::Prelude);
        added.map(|it| (it.function, it.nearness)).collect()
    }

    fn add_function_instance(
        &mut self,
        function: FunctionId,
        applied: &Applied,
        request: Option<Instantiation>,
    ) -> InstanceId {
        let declared = &self.declarations[function];
        let instance = Instance {
            name: declared.name.name,
            span: declared.name.span,
            type_arguments: applied.type_arguments,
            parameters: applied.parameters,
            result: applied.result,
            reports_caller: declared.directives.caller,
            is_value: false,
            code: Code::Absent,
        };
        self.add_instance(instance, Source::Function(function), request)
    }

    pub fn test_instance(&mut self, name: Span, body: ExprId) -> InstanceId {
        let instance = Instance {
            name: Symbol::TEST,
            span: name,
            type_arguments: TypeList::EMPTY,
            parameters: TypeList::EMPTY,
            result: TypeId::UNIT,
            reports_caller: false,
            is_value: false,
            code: Code::Absent,
        };
        self.add_instance(instance, Source::Test(body), None)
    }

    fn add_instance(
        &mut self,
        instance: Instance,
        source: Source,
        request: Option<Instantiation>,
    ) -> InstanceId {
        let id = InstanceId::new(self.instances.all.len());
        self.instances.all.push(instance);
        self.instances.details.push(Details {
            source,
            request,
            origin_names: Vec::new(),
            callees: Vec::new(),
            constants: Vec::new(),
        });
        self.instances.unchecked.push(id);
        id
    }

    /// Checks every body of the program that is not generic, and all that those reach.
    pub fn check_bodies(&mut self) {
        self.widen_focus_to_callers();
        for function in (0..self.declarations.functions.len()).map(FunctionId::new) {
            let span = self.declarations[function].name.span;
            let is_wanted = self.wants_body(span) && self.is_in_share(span.file);
            if is_wanted && !self.signature(function).is_generic() {
                self.plain_instance(function);
            }
        }
        if self.request.goal == Goal::Check {
            for file in self.modules.loaded.clone() {
                for item in &self.tree(file).items {
                    match &item.kind {
                        ItemKind::Test(test) if self.wants_body(test.name_span) => {
                            self.test_instance(test.name_span, test.body);
                        }
                        _ => {}
                    }
                }
            }
        }
        // A generic instance can be shared only once all that it reaches is checked, so each
        // plain function waits until the generic ones before it are done.
        let mut plain = std::collections::VecDeque::new();
        let (mut latest_file, mut earlier_errors) = (None, 0);
        loop {
            let mut generic = Vec::new();
            loop {
                self.compute_pointed_to_constants();
                for instance in std::mem::take(&mut self.instances.unchecked) {
                    match self.instances.details[instance.index()].request {
                        Some(_) => generic.push(instance),
                        None => plain.push_back(instance),
                    }
                }
                let Some(instance) = generic.pop() else { break };
                self.check_instance(instance);
            }
            self.settle_instances();
            if self.error_count() > earlier_errors {
                self.instances.faulty_files.extend(latest_file);
            }
            let Some(instance) = plain.pop_front() else { break };
            let file = self.instances.all[instance.index()].span.file;
            let is_new_file = latest_file.replace(file) != Some(file);
            earlier_errors = self.error_count();
            if self.is_in_focus(file) && self.is_in_share(file) {
                // The program's own functions come file by file.
                if is_new_file && !self.modules[file].in_library {
                    self.tree(file).prefetch();
                }
                self.check_instance(instance);
            }
        }
        self.index_unchecked_functions();
    }

    /// Passes the names that each new instance looked up in its origin on to its generic callers.
    fn settle_instances(&mut self) {
        let Instances { details, settled, .. } = &mut self.instances;
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for caller in (*settled..details.len()).rev() {
                if details[caller].request.is_none() {
                    continue;
                }
                for at in 0..details[caller].callees.len() {
                    let callee = details[caller].callees[at].index();
                    for name in details[callee].origin_names.clone() {
                        if !details[caller].origin_names.contains(&name) {
                            details[caller].origin_names.push(name);
                            has_grown = true;
                        }
                    }
                }
            }
        }
        *settled = details.len();
    }

    fn check_instance(&mut self, id: InstanceId) {
        let Instance { name, span, parameters, result, type_arguments, .. } =
            self.instances.all[id.index()];
        for ty in self.types.to_vec(parameters).into_iter().chain([result]) {
            if let Err(Some(error)) = self.complete(ty, span) {
                self.instances.is_halted = true;
                self.report_in(Some(id), error);
            }
        }
        let code = match self.instances.details[id.index()].source {
            Source::Function(function) if self.declarations[function].directives.foreign => {
                Code::Foreign { is_variadic: self.signature(function).is_variadic }
            }
            Source::Function(function) if self.declarations[function].directives.intrinsic => {
                match Intrinsic::named(self.text(name)) {
                    Some(intrinsic) => self.check_intrinsic(id, intrinsic, type_arguments),
                    None if self.text(name) == "visit_fields" => infer::check_instance(self, id),
                    None => {
                        self.report(errors::unknown_intrinsic(span));
                        Code::Absent
                    }
                }
            }
            Source::Function(function) => {
                let tree = self.tree(span.file);
                match function_at(tree, self.declarations[function].item).body {
                    Some(_) => infer::check_instance(self, id),
                    None => Code::Absent,
                }
            }
            Source::Test(_) => infer::check_instance(self, id),
        };
        self.instances.all[id.index()].code = code;
    }

    fn check_intrinsic(
        &mut self,
        id: InstanceId,
        intrinsic: Intrinsic,
        arguments: TypeList,
    ) -> Code {
        use Intrinsic::*;
        let takes_any_type = matches!(intrinsic, SizeOf | AlignOf | TypeOf);
        if let Some(&ty) = self.types[arguments].first()
            && !takes_any_type
            && !matches!(self.types.kind(ty), TypeKind::Integer(_))
        {
            let Instance { name, span, .. } = self.instances.all[id.index()];
            self.report_in(Some(id), errors::needs_integers(span, self.text(name), &self.show(ty)));
        }
        Code::Intrinsic(intrinsic)
    }

    /// Reports a fault in an instance, with the calls that led to it. One in the library points
    /// first at the program's own line.
    pub fn report_in(&mut self, instance: Option<InstanceId>, mut error: Diagnostic) {
        let request_of = |id: InstanceId| Some((id, self.instances.details[id.index()].request?));
        let chain: Vec<(InstanceId, Instantiation)> =
            std::iter::successors(instance.and_then(request_of), |(_, it)| request_of(it.caller?))
                .collect();
        let in_library = |span: Span| self.modules[span.file].in_library;

        if error.span().is_some_and(in_library)
            && let Some((callee, request)) = chain.iter().find(|(_, it)| !in_library(it.call))
        {
            let message = format!("this call needs {}", self.describe_instance(*callee));
            let inside = error.primary.replace(Label { span: request.call, message });
            error.secondary.retain(|label| !in_library(label.span));
            error.fixes.clear();
            let inside = inside.map(|it| self.place(it.span)).unwrap_or_default();
            error.notes.insert(0, format!("it fails inside the library, at {inside}"));
        }
        for (at, (callee, request)) in chain.iter().enumerate() {
            if at < SHOWN_CALLS / 2 || at + SHOWN_CALLS / 2 >= chain.len() {
                let (callee, call) = (self.describe_instance(*callee), self.place(request.call));
                error.notes.push(format!("in {callee}, called at {call}"));
            } else if at == SHOWN_CALLS / 2 {
                error.notes.push(format!("through {} more calls", chain.len() - SHOWN_CALLS));
            }
        }
        self.report(error);
    }

    /// Such as "`largest` with `T = i32`".
    fn describe_instance(&self, id: InstanceId) -> String {
        let instance = &self.instances.all[id.index()];
        let Source::Function(function) = self.instances.details[id.index()].source else {
            return "a test".to_owned();
        };
        let names = self.declarations.type_parameters_of(function).iter();
        let bindings: Vec<String> = names
            .zip(&self.types[instance.type_arguments])
            .map(|(name, &ty)| {
                format!("`{} = {}`", self.text(name.name), errors::brief(&self.show(ty)))
            })
            .collect();
        format!("`{}` with {}", self.text(instance.name), bindings.join(", "))
    }
}
