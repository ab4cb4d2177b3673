//! What the checker hands on: a program with no errors, no names to look up and no generics.

use std::sync::Arc;

use super::body::Body;
use super::types::{TypeId, TypeList, Types};
use crate::source::{Span, Symbol, define_id, index_by};

define_id!(
    /// A function with its type arguments.
    InstanceId
);
define_id!(ConstantId);

#[derive(Debug)]
pub struct Program {
    pub types: Types,
    pub instances: Vec<Instance>,
    pub constants: Vec<Constant>,
    pub entry: Entry,
    /// The instances that the entry reaches, in the order of their ids. Only these are lowered.
    pub reached_instances: Vec<InstanceId>,
    /// The same for constants.
    pub reached_constants: Vec<ConstantId>,
    /// The `#link` libraries of the modules whose foreign functions are reached.
    pub libraries: Vec<String>,
    /// Core's `TypeInfo`. It and all that it mentions have shapes.
    pub type_info: TypeId,
}

index_by!(Program { InstanceId => instances: Instance, ConstantId => constants: Constant });

#[derive(Debug)]
pub enum Entry {
    /// It takes none, one or two `String[]`, and returns `i32` or `()`.
    Main(InstanceId),
    /// The test blocks of the root files, in source order.
    Tests(Vec<Test>),
}

#[derive(Debug)]
pub struct Test {
    pub name: String,
    /// It takes nothing and returns `()`.
    pub instance: InstanceId,
}

#[derive(Debug)]
pub struct Instance {
    /// Not unique. A foreign function's is its C symbol, and a test's is `test`.
    pub name: Symbol,
    /// Where the name is written.
    pub span: Span,
    pub type_arguments: TypeList,
    pub parameters: TypeList,
    pub result: TypeId,
    /// `#caller`: a panic in it reports its caller's place.
    pub reports_caller: bool,
    /// It is used as a function value, so it needs an entry with C's convention.
    pub is_value: bool,
    pub code: Code,
}

#[derive(Debug)]
pub enum Code {
    Body(Box<Body>),
    Foreign {
        is_variadic: bool,
    },
    Intrinsic(Intrinsic),
    /// Not checked yet, or not kept. No instance that the entry reaches is left so.
    Absent,
}

macro_rules! intrinsics {
    ($($variant:ident = $name:literal)*) => {
        /// A library function that lowering supplies. Its `T` is the first type argument, and
        /// the checker has seen that it is an integer wherever it is computed on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Intrinsic { $($variant),* }

        impl Intrinsic {
            pub(super) fn named(name: &str) -> Option<Intrinsic> {
                match name {
                    $($name => Some(Intrinsic::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

intrinsics! {
    SizeOf = "size_of" AlignOf = "align_of" TypeOf = "type_of"
    WrappingAdd = "wrapping_add" WrappingSub = "wrapping_sub" WrappingMul = "wrapping_mul"
    AddOverflows = "add_overflows" SubOverflows = "sub_overflows" MulOverflows = "mul_overflows"
    MultiplyHigh = "multiply_high"
    CountOnes = "count_ones" LeadingZeros = "leading_zeros" TrailingZeros = "trailing_zeros"
    SwapBytes = "swap_bytes" RotateLeft = "rotate_left" RotateRight = "rotate_right"
    LoadUnaligned = "load_unaligned" StoreUnaligned = "store_unaligned"
    AtomicLoad = "atomic_load" AtomicStore = "atomic_store" AtomicExchange = "atomic_exchange"
    AtomicAdd = "atomic_add" AtomicSub = "atomic_sub"
    AtomicAnd = "atomic_and" AtomicOr = "atomic_or" AtomicXor = "atomic_xor"
    AtomicCompareExchange = "atomic_compare_exchange" AtomicFence = "atomic_fence"
    Raise = "raise"
}

/// A value in writable static memory: a file-scope constant, or a temporary that one points to.
#[derive(Debug)]
pub struct Constant {
    /// `Symbol::MISSING` for a temporary.
    pub name: Symbol,
    pub span: Span,
    pub ty: TypeId,
    pub value: Value,
    /// The program takes its address, so it may change while the program runs.
    pub is_borrowed: bool,
}

/// A value that the compiler has computed. Its type says how to read it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// All zero bytes, of any type.
    Zero,
    /// Any scalar: an integer, a `bool`, the tag of an enum with no payloads, or an address
    /// that was cast from an integer. It is sign-extended if its type is signed.
    Integer(u64),
    /// The fields of a struct, tuple, slice or `String` in declaration order, or an array's
    /// elements.
    Aggregate(Arc<[Value]>),
    /// An array of one value.
    Repeat(Arc<Value>),
    /// A variant, by position, of an optional or of an enum that has payloads.
    Variant(u32, Arc<[Value]>),
    /// A number of bytes past the start of something static, in any type of 64 bits.
    Address(Static, u64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Static {
    Constant(ConstantId),
    /// A string literal's bytes, which a zero byte follows.
    Text(Arc<str>),
    /// The function's entry with C's convention.
    Function(InstanceId),
}
