//! Turns a signature's classification into an LLVM function type and its attributes.

use inkwell::AddressSpace;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::llvm_sys::core::LLVMArrayType2;
use inkwell::types::{
    ArrayType, AsTypeRef, BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType, IntType,
};

use crate::layout::Layout;
use crate::mir::{Scalar, Unit};
use crate::target::{Abi, Passing};

/// The type of a value in a register. A pointer counts as a 64-bit number.
pub(super) fn integer_type(context: &Context, scalar: Scalar) -> IntType<'_> {
    match scalar {
        Scalar::Bool => context.bool_type(),
        Scalar::I8 | Scalar::U8 => context.i8_type(),
        Scalar::I16 | Scalar::U16 => context.i16_type(),
        Scalar::I32 | Scalar::U32 => context.i32_type(),
        Scalar::I64 | Scalar::U64 | Scalar::Pointer => context.i64_type(),
    }
}

/// The type of a value in memory and in a call, where a boolean is a byte.
pub(super) fn stored_type(context: &Context, scalar: Scalar) -> BasicTypeEnum<'_> {
    match scalar {
        Scalar::Bool => context.i8_type().into(),
        Scalar::Pointer => context.ptr_type(AddressSpace::default()).into(),
        integer => integer_type(context, integer).into(),
    }
}

pub(super) fn bytes_type(context: &Context, size: u64) -> ArrayType<'_> {
    // SAFETY: the call returns an array type. inkwell's own stops at 4 GB.
    unsafe { ArrayType::new(LLVMArrayType2(context.i8_type().as_type_ref(), size)) }
}

pub(super) fn attribute(context: &Context, name: &str, value: u64) -> Attribute {
    context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), value)
}

/// What a definition and every call of one signature share.
pub(super) struct Prototype<'ctx> {
    pub abi: Abi,
    pub ty: FunctionType<'ctx>,
    pub attributes: Vec<(AttributeLoc, Attribute)>,
    /// The attributes that decide where a value goes, which a call must repeat.
    pub call_attributes: Vec<(AttributeLoc, Attribute)>,
}

impl<'ctx> Prototype<'ctx> {
    pub fn new(context: &'ctx Context, unit: &Unit, abi: Abi, is_variadic: bool) -> Self {
        let mut writer = Writer { context, unit, promises: Vec::new(), placements: Vec::new() };
        let mut parameters: Vec<BasicMetadataTypeEnum> = Vec::new();
        let result_pointer = has_result_pointer(abi.result).then_some(abi.result);
        for passing in result_pointer.into_iter().chain(abi.parameters.iter().copied()) {
            writer.describe(AttributeLoc::Param(parameters.len() as u32), passing);
            parameters.extend(writer.pieces(passing).into_iter().map(BasicMetadataTypeEnum::from));
        }
        let results = match result_pointer {
            Some(_) => Vec::new(),
            None => {
                writer.describe(AttributeLoc::Return, abi.result);
                writer.pieces(abi.result)
            }
        };
        let ty = match results[..] {
            [] => context.void_type().fn_type(&parameters, is_variadic),
            [only] => only.fn_type(&parameters, is_variadic),
            _ => context.struct_type(&results, false).fn_type(&parameters, is_variadic),
        };
        let attributes = [&writer.placements[..], &writer.promises].concat();
        Prototype { abi, ty, attributes, call_attributes: writer.placements }
    }
}

pub(super) fn has_result_pointer(result: Passing) -> bool {
    matches!(result, Passing::Owned(_) | Passing::ResultPointer(_))
}

struct Writer<'a, 'ctx> {
    context: &'ctx Context,
    unit: &'a Unit,
    promises: Vec<(AttributeLoc, Attribute)>,
    placements: Vec<(AttributeLoc, Attribute)>,
}

impl<'ctx> Writer<'_, 'ctx> {
    /// The LLVM values that carry one parameter or result.
    fn pieces(&self, passing: Passing) -> Vec<BasicTypeEnum<'ctx>> {
        let stored = |scalar| stored_type(self.context, scalar);
        match passing {
            Passing::Ignored => Vec::new(),
            Passing::Direct(scalar) | Passing::Extended(scalar) => vec![stored(scalar)],
            Passing::Widened(_) => vec![stored(Scalar::U32)],
            Passing::Words(id) => {
                vec![stored(Scalar::U64); self.unit[id].layout.size.div_ceil(8) as usize]
            }
            Passing::WordPair(_) => vec![stored(Scalar::U64).array_type(2).into()],
            Passing::Parts(id) => self.unit[id].parts.iter().map(|it| stored(it.scalar)).collect(),
            Passing::OnStack(_)
            | Passing::Owned(_)
            | Passing::Borrowed(_)
            | Passing::ResultPointer(_) => vec![stored(Scalar::Pointer)],
        }
    }

    fn describe(&mut self, at: AttributeLoc, passing: Passing) {
        let context = self.context;
        let plain = |name, value| (at, attribute(context, name, value));
        let sized = |name, layout: Layout| {
            let kind = Attribute::get_named_enum_kind_id(name);
            (at, context.create_type_attribute(kind, bytes_type(context, layout.size).into()))
        };
        match passing {
            Passing::Extended(scalar) => {
                self.placements
                    .push(plain(if scalar.is_signed() { "signext" } else { "zeroext" }, 0));
            }
            Passing::OnStack(id) => {
                self.placements.extend([sized("byval", self.unit[id].layout), plain("align", 8)]);
            }
            Passing::ResultPointer(id) => {
                self.placements.push(sized("sret", self.unit[id].layout));
                self.describe(at, Passing::Owned(id));
            }
            Passing::Owned(id) => {
                let size = self.unit[id].layout.size;
                self.promises.extend([plain("noalias", 0), plain("dereferenceable", size)]);
            }
            Passing::Ignored
            | Passing::Direct(_)
            | Passing::Widened(_)
            | Passing::Words(_)
            | Passing::WordPair(_)
            | Passing::Parts(_)
            | Passing::Borrowed(_) => {}
        }
    }
}
