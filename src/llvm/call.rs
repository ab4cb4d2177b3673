//! Moves arguments and results across a call, on both of its sides.

use std::num::NonZeroU32;

use inkwell::attributes::AttributeLoc;
use inkwell::types::{BasicTypeEnum, IntType};
use inkwell::values::{
    AggregateValueEnum, BasicMetadataValueEnum, BasicValue, BasicValueEnum, PointerValue,
};
use smallvec::{SmallVec, smallvec};

use super::function::FunctionEmitter;
use super::prototype::{attribute, has_result_pointer, stored_type};
use super::{Emitted, Fault};
use crate::mir::{AggregateId, Argument, Call, Callee, LocalId, MAX_PARTS, Scalar, Type, Value};
use crate::target::Passing;

/// The LLVM values that carry one argument or result.
type Pieces<'ctx> = SmallVec<[BasicValueEnum<'ctx>; MAX_PARTS]>;

fn mismatch() -> Fault {
    Fault("a value does not match its signature".to_owned())
}

impl<'ctx> FunctionEmitter<'_, 'ctx> {
    /// Puts each argument in its local.
    pub fn receive_arguments(&mut self) -> Emitted {
        let abi = &self.prototype.abi;
        let mut incoming = self.function.get_param_iter();
        if has_result_pointer(abi.result) {
            self.locals[abi.parameters.len()] = incoming.next().map(|it| it.into_pointer_value());
        }
        for (index, &passing) in abi.parameters.iter().enumerate() {
            let local = LocalId::new(index);
            match passing {
                Passing::Ignored => {}
                Passing::Direct(scalar) | Passing::Extended(scalar) | Passing::Widened(scalar) => {
                    let mut value = incoming.next().ok_or_else(mismatch)?;
                    if let BasicTypeEnum::IntType(ty) = stored_type(self.context, scalar) {
                        value =
                            self.builder.build_int_truncate(value.into_int_value(), ty, "")?.into();
                    }
                    let to = self.local(local)?;
                    self.store(to, value)?;
                }
                Passing::Words(_) | Passing::WordPair(_) | Passing::Parts(_) => {
                    let to = self.local(local)?;
                    self.unpack(passing, &mut incoming, to)?;
                }
                Passing::OnStack(_) | Passing::Owned(_) | Passing::ResultPointer(_) => {
                    self.locals[index] = incoming.next().map(|it| it.into_pointer_value());
                }
                Passing::Borrowed(id) => {
                    let to = self.local(local)?;
                    self.copy(to, incoming.next().ok_or_else(mismatch)?.into_pointer_value(), id)?;
                }
            }
        }
        Ok(())
    }

    pub fn give_result(&mut self, value: Option<Value>) -> Emitted {
        let abi = &self.prototype.abi;
        // LLVM would merge several returns into a choice between whole structs, which outlasts
        // inlining and hides an optional's tag. One return leaves a choice for each part.
        if let Passing::Parts(_) = abi.result {
            let is_written = self.exit.is_some();
            let new = || self.context.append_basic_block(self.function, "");
            let exit = *self.exit.get_or_insert_with(new);
            self.builder.build_unconditional_branch(exit)?;
            if is_written {
                return Ok(());
            }
            self.builder.position_at_end(exit);
        }
        let pieces = match (abi.result, value) {
            (passing, Some(value)) => smallvec![self.scalar_piece(passing, value)?],
            (passing @ (Passing::Words(_) | Passing::WordPair(_) | Passing::Parts(_)), None) => {
                let result = self.local(LocalId::new(abi.parameters.len()))?;
                self.pack(passing, result)?
            }
            (_, None) => Pieces::new(),
        };
        match &pieces[..] {
            [] => self.builder.build_return(None),
            [only] => self.builder.build_return(Some(only)),
            several => self.builder.build_aggregate_return(several),
        }?;
        Ok(())
    }

    pub fn call(&mut self, call: Call) -> Emitted {
        let shared = self.shared;
        let (callee, signature) = match call.callee {
            Callee::Direct(id) => {
                let function = shared.functions[id.index()].as_global_value();
                (function.as_pointer_value(), shared.unit[id].signature)
            }
            Callee::Indirect(pointer, signature) => (self.pointer(pointer)?, signature),
        };
        let prototype = &shared.prototypes[signature.index()];
        let result = prototype.abi.result;
        let destination = call.destination.map(|place| self.address(place)).transpose()?;
        let mut arguments = SmallVec::<[BasicMetadataValueEnum; 8]>::new();
        if has_result_pointer(result) {
            arguments.push(destination.ok_or_else(mismatch)?.into());
        }
        for (index, &argument) in self.body[call.arguments].iter().enumerate() {
            let pieces = self.argument(prototype.abi.parameters.get(index).copied(), argument)?;
            arguments.extend(pieces.into_iter().map(BasicMetadataValueEnum::from));
        }

        let site = self.builder.build_indirect_call(prototype.ty, callee, &arguments, "")?;
        prototype.call_attributes.iter().for_each(|&(at, it)| site.add_attribute(at, it));
        if shared.options.optimize && shared.debug.is_some() && self.debug.is_none() {
            // Code that is inlined into a function with no debug information loses its own.
            site.add_attribute(AttributeLoc::Function, attribute(self.context, "noinline", 0));
        }

        let Some(returned) = site.try_as_basic_value().basic() else { return Ok(()) };
        if let Some(value) = call.value {
            self.define(value, self.narrowed(returned, self.body.scalar(value))?);
            return Ok(());
        }
        let pieces: Pieces = match returned {
            BasicValueEnum::StructValue(several) => (0..several.get_type().count_fields())
                .map(|index| self.piece(returned, index))
                .collect::<Emitted<_>>()?,
            only => smallvec![only],
        };
        self.unpack(result, &mut pieces.into_iter(), destination.ok_or_else(mismatch)?)
    }

    /// A variadic argument has no `passing`.
    fn argument(&mut self, passing: Option<Passing>, argument: Argument) -> Emitted<Pieces<'ctx>> {
        let place = match argument {
            Argument::Scalar(value) => {
                let scalar = self.body.scalar(value);
                let promoted = if scalar.size() < 4 { Passing::Widened } else { Passing::Direct };
                return Ok(smallvec![
                    self.scalar_piece(passing.unwrap_or(promoted(scalar)), value)?
                ]);
            }
            Argument::Owned(place) | Argument::Copied(place) => place,
        };
        match (passing.ok_or_else(mismatch)?, argument) {
            (Passing::Ignored, _) => Ok(Pieces::new()),
            (Passing::Owned(id), Argument::Copied(_)) => {
                let (copy, original) = (self.slot(Type::Aggregate(id))?, self.address(place)?);
                self.copy(copy, original, id)?;
                Ok(smallvec![copy.into()])
            }
            (Passing::Owned(_) | Passing::Borrowed(_) | Passing::OnStack(_), _) => {
                Ok(smallvec![self.address(place)?.into()])
            }
            (passing, _) => {
                let from = self.address(place)?;
                self.pack(passing, from)
            }
        }
    }

    fn scalar_piece(&self, passing: Passing, value: Value) -> Emitted<BasicValueEnum<'ctx>> {
        match passing {
            Passing::Widened(_) => self.convert(value, Scalar::I32),
            _ => self.stored(value),
        }
    }

    /// Loads an aggregate that travels in registers.
    fn pack(&self, passing: Passing, from: PointerValue<'ctx>) -> Emitted<Pieces<'ctx>> {
        match passing {
            Passing::Parts(id) => self.load_parts(from, id),
            Passing::Words(id) => self.load_words(from, id),
            Passing::WordPair(id) => {
                let empty = self.context.i64_type().array_type(2).get_undef();
                let mut pair = AggregateValueEnum::from(empty);
                for (word, index) in self.load_words(from, id)?.into_iter().zip(0..) {
                    pair = self.builder.build_insert_value(pair, word, index, "")?;
                }
                Ok(smallvec![pair.as_basic_value_enum()])
            }
            _ => Err(mismatch()),
        }
    }

    /// Stores an aggregate that came in registers, taking as many pieces as it has.
    fn unpack(
        &self,
        passing: Passing,
        pieces: &mut impl Iterator<Item = BasicValueEnum<'ctx>>,
        to: PointerValue<'ctx>,
    ) -> Emitted {
        match passing {
            Passing::Parts(id) => self.store_parts(to, id, pieces),
            Passing::Words(id) => self.store_words(to, id, pieces),
            Passing::WordPair(id) => {
                let pair = pieces.next().ok_or_else(mismatch)?;
                self.store_words(to, id, [self.piece(pair, 0)?, self.piece(pair, 1)?])
            }
            _ => Err(mismatch()),
        }
    }

    pub fn load_parts(&self, from: PointerValue<'ctx>, id: AggregateId) -> Emitted<Pieces<'ctx>> {
        let parts = self.shared.unit[id].parts.iter();
        parts
            .map(|it| self.load(stored_type(self.context, it.scalar), self.field(from, it.offset)?))
            .collect()
    }

    pub fn store_parts(
        &self,
        to: PointerValue<'ctx>,
        id: AggregateId,
        values: impl IntoIterator<Item = BasicValueEnum<'ctx>>,
    ) -> Emitted {
        let mut parts = self.shared.unit[id].parts.iter().zip(values);
        parts.try_for_each(|(part, value)| self.store(self.field(to, part.offset)?, value))
    }

    /// Each word's offset, and a type of just its bytes: 12 bytes are never accessed as 16.
    fn words(&self, id: AggregateId) -> Emitted<SmallVec<[(u64, IntType<'ctx>); 2]>> {
        let size = self.shared.unit[id].layout.size;
        let word = |offset: u64| {
            let bits = NonZeroU32::new((size - offset).min(8) as u32 * 8).ok_or_else(mismatch)?;
            Ok((offset, self.context.custom_width_int_type(bits).map_err(|_| mismatch())?))
        };
        (0..size).step_by(8).map(word).collect()
    }

    fn load_words(&self, from: PointerValue<'ctx>, id: AggregateId) -> Emitted<Pieces<'ctx>> {
        let load = |(offset, ty): (u64, IntType<'ctx>)| {
            let bytes = self.load(ty.into(), self.field(from, offset)?)?.into_int_value();
            Ok(self.builder.build_int_z_extend(bytes, self.context.i64_type(), "")?.into())
        };
        self.words(id)?.into_iter().map(load).collect()
    }

    fn store_words(
        &self,
        to: PointerValue<'ctx>,
        id: AggregateId,
        words: impl IntoIterator<Item = BasicValueEnum<'ctx>>,
    ) -> Emitted {
        self.words(id)?.into_iter().zip(words).try_for_each(|((offset, ty), word)| {
            let bytes = self.builder.build_int_truncate(word.into_int_value(), ty, "")?;
            self.store(self.field(to, offset)?, bytes.into())
        })
    }
}
