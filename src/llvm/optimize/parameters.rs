//! Proves `noalias` and `dereferenceable` for pointer parameters, from all of their call sites.
//!
//! References may alias, so in general a store through one pointer makes the optimiser load again
//! whatever it read through another. But most references are to a caller's variable whose address
//! goes nowhere else:
//!
//! ```text
//! let table = new_table()
//! table.insert(key)        // Nothing but `self` can reach `table` during this call.
//! ```
//!
//! Where that holds at every call, `self.items.ptr` and `self.items.len` stay in registers across
//! the callee's stores, and its bounds checks can leave its loops.
//!
//! A *root* is an `alloca` or a pointer parameter. It *escapes* if a pointer into it is used for
//! anything but an access, a comparison, or an argument for a parameter that does not escape. A
//! parameter is *exclusive* if every call passes it a pointer into a root that does not escape, is
//! an `alloca` or exclusive itself, and is behind no other argument of that call. Recursion makes
//! these definitions circular, so each fact is assumed and then withdrawn until none changes.

use indexmap::IndexMap;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::LLVMOpcode;
use inkwell::module::{Linkage, Module};
use inkwell::targets::TargetData;
use inkwell::values::FunctionValue;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::ir::Value;

/// No more bytes than this are promised, which bounds the rounds of a recursion that steps on.
const MAX_READABLE: u64 = 4096;

struct Root {
    escapes: bool,
    is_exclusive: bool,
    /// How many bytes from its start are known to exist.
    readable: u64,
    /// The parameters that it is passed to, each with the offset into it, if that is a constant.
    passed_to: Vec<(usize, Option<u64>)>,
    /// The roots that are passed to it.
    passed_from: Vec<usize>,
}

impl Root {
    fn new(readable: u64) -> Root {
        let (passed_to, passed_from) = Default::default();
        Root { escapes: false, is_exclusive: true, readable, passed_to, passed_from }
    }

    fn forget_callers(&mut self) {
        (self.is_exclusive, self.readable) = (false, 0);
    }
}

/// A function that only this module can call.
struct Callee<'m> {
    parameters: Vec<Value<'m>>,
    calls: usize,
}

struct Analysis<'m> {
    layout: &'m TargetData,
    roots: IndexMap<Value<'m>, Root, FxBuildHasher>,
    callees: FxHashMap<Value<'m>, Callee<'m>>,
}

/// The module's variables must be in registers already, or every pointer seems to escape.
pub fn infer(module: &Module, layout: &TargetData) {
    let functions: Vec<_> =
        module.get_functions().filter(|it| it.count_basic_blocks() > 0).collect();
    let mut analysis =
        Analysis { layout, roots: IndexMap::default(), callees: FxHashMap::default() };
    functions.iter().for_each(|&function| analysis.add_roots(function));
    functions.iter().flat_map(|&it| Value::instructions(it)).for_each(|it| analysis.visit(it));
    analysis.forget_unseen_callers();
    analysis.spread_escapes();
    analysis.withdraw_until_stable();

    let context = module.get_context();
    for function in functions {
        for (parameter, position) in function.get_param_iter().zip(0..) {
            let Some(root) = analysis.roots.get(&Value::of(parameter)) else { continue };
            let promise = |name, value| {
                let kind = Attribute::get_named_enum_kind_id(name);
                let at = AttributeLoc::Param(position);
                if function.get_enum_attribute(at, kind).is_none() {
                    function.add_attribute(at, context.create_enum_attribute(kind, value));
                }
            };
            if root.is_exclusive {
                promise("noalias", 0);
            }
            if root.readable > 0 {
                promise("dereferenceable", root.readable);
            }
        }
    }
}

/// Whether the call is of an operation of LLVM's that does nothing with a pointer but follow it.
fn only_accesses(call: Value) -> bool {
    let names = ["llvm.memcpy.", "llvm.memmove.", "llvm.memset.", "llvm.lifetime."];
    call.intrinsic().is_some_and(|name| names.iter().any(|it| name.starts_with(it.as_bytes())))
}

impl<'m> Analysis<'m> {
    fn add_roots(&mut self, function: FunctionValue<'m>) {
        for instruction in Value::instructions(function) {
            if let Some(size) = instruction.allocated_size(self.layout) {
                self.roots.insert(instruction, Root::new(size.min(MAX_READABLE)));
            }
        }
        if function.get_linkage() == Linkage::Internal {
            let parameters: Vec<_> = function.get_param_iter().map(Value::of).collect();
            let pointers = parameters.iter().filter(|it| it.is_pointer());
            self.roots.extend(pointers.map(|&it| (it, Root::new(MAX_READABLE))));
            self.callees.insert(Value::of(function), Callee { parameters, calls: 0 });
        }
    }

    /// The root that a pointer is derived from, and the offset into it if that is a constant.
    fn origin(&self, mut pointer: Value<'m>) -> Option<(usize, Option<u64>)> {
        let mut offset = Some(0u64);
        while let Some((base, bytes)) = pointer.displacement(self.layout) {
            offset = offset.zip(bytes).map(|(offset, bytes)| offset.saturating_add(bytes));
            pointer = base;
        }
        Some((self.roots.get_index_of(&pointer)?, offset))
    }

    fn visit(&mut self, instruction: Value<'m>) {
        use LLVMOpcode::{LLVMCall, LLVMGetElementPtr, LLVMICmp, LLVMLoad, LLVMStore};
        let escaping = match instruction.opcode() {
            Some(LLVMLoad | LLVMGetElementPtr | LLVMICmp) => 0,
            // The value, and not the address.
            Some(LLVMStore) => 1,
            Some(LLVMCall) if only_accesses(instruction) || self.follow(instruction) => 0,
            _ => usize::MAX,
        };
        for operand in instruction.operands().take(escaping) {
            if let Some((root, _)) = self.origin(operand) {
                self.roots[root].escapes = true;
            }
        }
    }

    /// Links a call's arguments to its callee's parameters. Gives `false` if those are not known.
    fn follow(&mut self, call: Value<'m>) -> bool {
        let mut operands = call.operands();
        let Some(function) = operands.next_back() else { return false };
        let origins: Vec<_> = operands.map(|argument| self.origin(argument)).collect();
        let fits = |callee: &&mut Callee| callee.parameters.len() == origins.len();
        let Some(callee) = self.callees.get_mut(&function).filter(fits) else { return false };
        callee.calls += 1;
        for (parameter, &origin) in callee.parameters.iter().zip(&origins) {
            match (self.roots.get_index_of(parameter), origin) {
                (Some(parameter), Some((root, offset))) => {
                    let uses = origins.iter().flatten().filter(|(other, _)| *other == root).count();
                    self.roots[parameter].is_exclusive &= uses == 1;
                    self.roots[parameter].passed_from.push(root);
                    self.roots[root].passed_to.push((parameter, offset));
                }
                (Some(parameter), None) => self.roots[parameter].forget_callers(),
                // A function value was cast to a type that takes a pointer as a number.
                (None, Some((root, _))) => self.roots[root].escapes = true,
                (None, None) => {}
            }
        }
        true
    }

    /// Anything may call a function whose address is used for more than the calls that were seen.
    fn forget_unseen_callers(&mut self) {
        let open =
            self.callees.iter().filter(|(function, it)| function.users().count() != it.calls);
        for parameter in open.flat_map(|(_, callee)| &callee.parameters) {
            if let Some(root) = self.roots.get_mut(parameter) {
                root.forget_callers();
            }
        }
    }

    fn spread_escapes(&mut self) {
        let mut waiting: Vec<_> =
            (0..self.roots.len()).filter(|&it| self.roots[it].escapes).collect();
        while let Some(parameter) = waiting.pop() {
            for root in std::mem::take(&mut self.roots[parameter].passed_from) {
                if !std::mem::replace(&mut self.roots[root].escapes, true) {
                    waiting.push(root);
                }
            }
        }
    }

    fn withdraw_until_stable(&mut self) {
        let mut waiting: Vec<_> = (0..self.roots.len()).collect();
        while let Some(root) = waiting.pop() {
            for index in 0..self.roots[root].passed_to.len() {
                let Root { escapes, is_exclusive, readable, ref passed_to, .. } = self.roots[root];
                let (position, offset) = passed_to[index];
                let parameter = &mut self.roots[position];
                let before = (parameter.is_exclusive, parameter.readable);
                parameter.is_exclusive &= is_exclusive && !escapes;
                let left = offset.map_or(0, |offset| readable.saturating_sub(offset));
                parameter.readable = parameter.readable.min(left);
                if before != (parameter.is_exclusive, parameter.readable) {
                    waiting.push(position);
                }
            }
        }
    }
}
