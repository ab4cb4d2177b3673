//! Describes a unit's types for a debugger.
//!
//! LLVM's C interface cannot make a variant part or an array whose length is read at run time. So
//! the types are written as metadata text and parsed, which also ties the knots in recursive ones.
//! Node `!N` is debug type N; the nodes inside them are written in place.

use std::fmt::{self, Display, Write, from_fn};

use inkwell::context::Context;
use inkwell::llvm_sys::core::LLVMValueAsMetadata;
use inkwell::llvm_sys::prelude::LLVMMetadataRef;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::values::AsValueRef;

use super::Emitted;
use crate::layout::Layout;
use crate::mir::{DebugField, DebugType, DebugTypeId, DebugVariant, Scalar, Unit};

/// The node of each debug type. The nodes belong to the context.
pub(super) fn translate(
    context: &Context,
    unit: &Unit,
    is_optimized: bool,
) -> Emitted<Vec<LLVMMetadataRef>> {
    let mut text = String::new();
    for (index, ty) in unit.debug_types.iter().enumerate() {
        let describer = Describer { unit, index, is_optimized };
        writeln!(text, "!{index} = {}", from_fn(|f| describer.write(f, ty)))?;
    }
    let all = list(0..unit.debug_types.len(), |f, index| write!(f, "!{index}"));
    write!(text, "!types = {all}\n\0")?;
    // The parser reads the zero that follows its input.
    let input = MemoryBuffer::create_from_memory_range(&text.as_bytes()[..text.len() - 1], "");
    let module = context.create_module_from_ir(input)?;
    // SAFETY: each value wraps a metadata node.
    let unwrap =
        |node: inkwell::values::MetadataValue| unsafe { LLVMValueAsMetadata(node.as_value_ref()) };
    Ok(module.get_global_metadata("types").into_iter().map(unwrap).collect())
}

fn list<I: Iterator + Clone>(
    items: I,
    write: impl Fn(&mut fmt::Formatter, I::Item) -> fmt::Result,
) -> impl Display {
    from_fn(move |f| {
        f.write_str("!{")?;
        for (index, item) in items.clone().enumerate() {
            f.write_str(if index == 0 { "" } else { "," })?;
            write(f, item)?;
        }
        f.write_str("}")
    })
}

fn quoted(name: &str) -> impl Display {
    from_fn(move |f| match name.contains(['"', '\\']) {
        true => write!(f, "\"{}\"", name.replace('\\', "\\5C").replace('"', "\\22")),
        false => write!(f, "\"{name}\""),
    })
}

fn node(ty: DebugTypeId) -> impl Display {
    from_fn(move |f| write!(f, "!{}", ty.index()))
}

fn basic(name: &str, size: u64, encoding: &str) -> impl Display {
    from_fn(move |f| {
        write!(
            f,
            "!DIBasicType(name:{},size:{},encoding:DW_ATE_{encoding})",
            quoted(name),
            size * 8
        )
    })
}

fn integer(name: &str, scalar: Scalar) -> impl Display {
    let encoding = match scalar {
        Scalar::Bool => "boolean",
        _ if scalar.is_signed() => "signed",
        _ => "unsigned",
    };
    basic(name, scalar.size(), encoding)
}

fn pointer(name: &str, pointee: impl Display) -> impl Display {
    from_fn(move |f| {
        let name = quoted(name);
        write!(f, "!DIDerivedType(tag:DW_TAG_pointer_type,name:{name},baseType:{pointee},size:64)")
    })
}

/// `more` is any further fields, each after a comma.
fn member(name: &str, ty: impl Display, offset: u64, more: impl Display) -> impl Display {
    from_fn(move |f| {
        let (name, bits) = (quoted(name), offset * 8);
        write!(f, "!DIDerivedType(tag:DW_TAG_member,name:{name},baseType:{ty},offset:{bits}{more})")
    })
}

fn structure(name: &str, size: u64, members: impl Display, more: impl Display) -> impl Display {
    from_fn(move |f| {
        let (name, bits) = (quoted(name), size * 8);
        write!(f, "!DICompositeType(tag:DW_TAG_structure_type,name:{name},size:{bits},")?;
        write!(f, "elements:{members}{more})")
    })
}

/// gdb shows fields named `__0`, `__1` and so on by position.
fn members(fields: &[DebugField]) -> impl Display {
    list(fields.iter().enumerate(), |f, (index, field)| {
        let by_position = field.name.chars().all(|letter| letter.is_ascii_digit());
        let name = if by_position { &format!("__{index}") } else { &field.name };
        member(name, node(field.ty), field.offset, "").fmt(f)
    })
}

struct Describer<'a> {
    unit: &'a Unit,
    index: usize,
    is_optimized: bool,
}

impl Describer<'_> {
    fn write(&self, f: &mut fmt::Formatter, ty: &DebugType) -> fmt::Result {
        match ty {
            DebugType::Opaque => structure("()", 0, "!{}", "").fmt(f),
            DebugType::Scalar { name, scalar } => integer(name, *scalar).fmt(f),
            DebugType::Character { name } => basic(name, 4, "UTF").fmt(f),
            DebugType::Pointer { name, pointee } => pointer(name, node(*pointee)).fmt(f),
            DebugType::Array { element, length } => write!(
                f,
                "!DICompositeType(tag:DW_TAG_array_type,baseType:{},size:{},\
                 elements:!{{!DISubrange(count:{length})}})",
                node(*element),
                self.size(*element) * length * 8,
            ),
            // An array that finds its elements through its own address cannot be in registers.
            DebugType::Slice { name, element } if self.is_optimized => write_view(
                f,
                &format!("&[{}]", name.strip_suffix("[]").unwrap_or(name)),
                node(*element),
            ),
            DebugType::Slice { name, element } => write!(
                f,
                "!DICompositeType(tag:DW_TAG_array_type,name:{},baseType:{},size:128,\
                 dataLocation:!DIExpression(DW_OP_push_object_address,DW_OP_deref),\
                 elements:!{{!DISubrange(count:!DIExpression(DW_OP_push_object_address,\
                 DW_OP_plus_uconst,8,DW_OP_deref))}})",
                quoted(name),
                node(*element),
            ),
            DebugType::Text => write_view(f, "&str", integer("u8", Scalar::U8)),
            DebugType::Record { name, layout, fields } => {
                structure(name, layout.size, members(fields), "").fmt(f)
            }
            DebugType::Variants { name, tag, variants, .. }
                if variants.iter().all(|variant| variant.fields.is_empty()) =>
            {
                enumeration(name, *tag, variants).fmt(f)
            }
            // For a tagged union that is not in memory, gdb 13 reads the first variant's fields
            // whichever is active, and crashes if they are too few.
            DebugType::Variants { name, layout, tag, variants } if self.is_optimized => {
                let mut sorted = variants.clone();
                sorted.sort_by_key(|variant| variant.fields.is_empty());
                match sorted.get(1).is_none_or(|second| second.fields.is_empty()) {
                    true => self.write_tagged_union(f, name, *layout, *tag, &sorted),
                    false => write_all_variants(f, name, *layout, *tag, variants),
                }
            }
            DebugType::Variants { name, layout, tag, variants } => {
                self.write_tagged_union(f, name, *layout, *tag, variants)
            }
        }
    }

    fn size(&self, ty: DebugTypeId) -> u64 {
        match &self.unit[ty] {
            DebugType::Opaque => 0,
            DebugType::Scalar { scalar, .. } => scalar.size(),
            DebugType::Character { .. } => 4,
            DebugType::Pointer { .. } => 8,
            DebugType::Slice { .. } | DebugType::Text => 16,
            DebugType::Array { element, length } => self.size(*element) * length,
            DebugType::Record { layout, .. } | DebugType::Variants { layout, .. } => layout.size,
        }
    }

    fn write_tagged_union(
        &self,
        f: &mut fmt::Formatter,
        name: &str,
        layout: Layout,
        tag: Scalar,
        variants: &[DebugVariant],
    ) -> fmt::Result {
        // LLVM merges equal nodes, and gdb needs each type to have a tag of its own.
        let scope = &format!(",scope:!{}", self.index);
        let more = format!(",flags:DIFlagArtificial{scope}");
        let tag_member = member("", integer("tag", tag), 0, more);
        let alternatives = list(variants.iter(), |f, variant| {
            let payload = structure(&variant.name, layout.size, members(&variant.fields), scope);
            let selector =
                from_fn(|f| variant.tag.map_or(Ok(()), |it| write!(f, ",extraData:i64 {it}")));
            member(&variant.name, payload, 0, selector).fmt(f)
        });
        let part = format_args!(
            "!{{!DICompositeType(tag:DW_TAG_variant_part,elements:{alternatives},\
             discriminator:{tag_member})}}"
        );
        structure(name, layout.size, part, "").fmt(f)
    }
}

/// gdb prints a struct as text, or indexes it, only if it has the names that Rust gives one.
fn write_view(f: &mut fmt::Formatter, name: &str, element: impl Display) -> fmt::Result {
    let start = member("data_ptr", pointer("", element), 0, "");
    let length = member("length", integer("usize", Scalar::U64), 8, "");
    structure(name, 16, format_args!("!{{{start},{length}}}"), "").fmt(f)
}

/// A struct of the tag and of every payload, which overlap.
fn write_all_variants(
    f: &mut fmt::Formatter,
    name: &str,
    layout: Layout,
    tag: Scalar,
    variants: &[DebugVariant],
) -> fmt::Result {
    let payloads = variants.iter().filter(|variant| !variant.fields.is_empty());
    let fields = list([None].into_iter().chain(payloads.map(Some)), |f, variant| match variant {
        None => member("tag", enumeration("Tag", tag, variants), 0, "").fmt(f),
        Some(DebugVariant { name, fields, .. }) => {
            member(name, structure(name, layout.size, members(fields), ""), 0, "").fmt(f)
        }
    });
    structure(name, layout.size, fields, "").fmt(f)
}

fn enumeration(name: &str, tag: Scalar, variants: &[DebugVariant]) -> impl Display {
    let enumerators = list(variants.iter(), |f, variant| {
        let (name, value) = (quoted(&variant.name), variant.tag.unwrap_or(0));
        write!(f, "!DIEnumerator(name:{name},value:{value})")
    });
    from_fn(move |f| {
        write!(
            f,
            "!DICompositeType(tag:DW_TAG_enumeration_type,name:{},baseType:{},size:{},\
             flags:DIFlagEnumClass,elements:{enumerators})",
            quoted(name),
            integer("tag", tag),
            tag.size() * 8,
        )
    })
}
