//! The mid-level IR: what a front end hands to the back end. It knows nothing of FLang.
//!
//! # Units
//! A program is one or more [`Unit`]s. A unit stands alone: it has its own ids, and declares by
//! symbol whatever it uses from another. So each thread can build, emit and free a unit without
//! a lock. [`Builder`] writes a function's body.
//!
//! # Values and memory
//! A [`Value`] is a [`Scalar`] that is assigned once, and may be used wherever its definition
//! dominates. Everything else lives in memory, which has no type: a [`Place`] is a base and a byte
//! offset. There are no block parameters; values meet in a local. Give every source variable a
//! local, and load and store it freely: the back end forwards stores to loads, folds constants
//! and drops the checks that it can prove, in every mode.
//!
//! # The contract with the runtime
//! - Exactly one unit defines [`ENTRY_SYMBOL`], [`Linkage::Exported`] and [`Convention::C`]:
//!   `(arguments: Pointer, count: U64, environment: Pointer, count: U64) -> I32`. Each pointer is
//!   to a run of `{ bytes: Pointer, length: U64 }`, whose bytes a zero follows. The result is the
//!   exit status.
//! - A test runner's entry returns what the foreign function [`RUN_TESTS_SYMBOL`] returns:
//!   `(tests: Pointer, count: U64) -> I32`. A test is six words: its name's bytes and length, its
//!   file's bytes and length, its line, and the address of a function `() -> ()`.
//! - A failed check and [`Terminator::Panic`] call the runtime. The back end declares those calls.
//! - The symbol of a function of the program is `module.path.name`, and then `$` and anything else
//!   that makes it unique. The dot keeps it apart from C's symbols; a call stack shows `name`.

mod body;
mod builder;
mod debug;
mod entries;
mod instrument;
mod print;
mod recursion;
mod simplify;
mod specialize;
mod types;
mod unit;
mod verify;
mod walk;

pub use body::{
    Argument, Arithmetic, AtomicOp, Base, BinaryOp, Block, BlockId, Body, Call, Callee, Comparison,
    LocalId, Operation, Origin, Place, Point, Statement, StatementKind, Terminator, UnaryOp, Value,
};
pub use builder::Builder;
pub use debug::{
    DebugField, DebugType, DebugTypeId, DebugVariant, FunctionSource, Scope, ScopeId, SourceFile,
    SourceId, Variable,
};
pub use entries::add_c_entries;
pub use instrument::{count_lines, track_heap};
pub use recursion::unroll_recursion;
pub use simplify::simplify;
pub use specialize::specialize_on_function_values;
pub use types::{
    Aggregate, AggregateId, Convention, MAX_PARTS, Part, Scalar, Signature, SignatureId, Type,
};
pub use unit::{Data, Function, FunctionId, Global, GlobalId, Linkage, Referent, Relocation, Unit};
pub use verify::verify;

/// The function that the runtime calls once it has started.
pub const ENTRY_SYMBOL: &str = "flang_main";
/// The runtime's test runner.
pub const RUN_TESTS_SYMBOL: &str = "flang_run_tests";
