//! Chooses a program's types and file-scope constants.

use std::rc::Rc;

use super::{Generator, Header};
use crate::program::{Enum, FunctionKind, Global, Struct, VARIANT_NAMES, Variant};
use crate::tree::{Node, Op};
use crate::types::{Int, Type};

/// The most scalars that one value holds, which keeps literals short.
const WEIGHT_LIMIT: usize = 8;
/// Lengths on both sides of the sizes at which a compiler copies and passes values differently.
pub(super) const LONG_ARRAYS: [usize; 4] = [6, 9, 17, 33];

impl Generator<'_> {
    pub(super) fn declare_types(&mut self) {
        self.palette = (0..3).map(|_| Type::Int(self.random.pick(&Int::ALL))).collect();
        self.palette.push(Type::Bool);
        let mut remaining = self.random.between(4, 6);
        while remaining > 0 {
            let ty = self.compound_type();
            if self.weight(&ty) <= WEIGHT_LIMIT {
                self.palette.push(ty);
                remaining -= 1;
            }
        }
    }

    fn weight(&self, ty: &Type) -> usize {
        let sum = |types: &[Type]| types.iter().map(|ty| self.weight(ty)).sum::<usize>();
        let variants = self.program.variants(ty);
        let heaviest = variants.iter().map(|variant| 1 + sum(&variant.payload)).max();
        match ty {
            Type::Array(_, length) if LONG_ARRAYS.contains(length) => WEIGHT_LIMIT / 2,
            Type::Reference(inner) | Type::Slice(inner) => 1 + self.weight(inner),
            _ => heaviest.unwrap_or_else(|| sum(&self.program.fields(ty)).max(1)),
        }
    }

    fn compound_type(&mut self) -> Type {
        let inner = self.data_type();
        match self.random.below(100) {
            0..25 => self.struct_type(),
            25..42 => self.enum_type(),
            42..49 => self.tag_type(),
            49..58 => Type::Tuple(self.several(1, 3, Self::data_type).into()),
            58..66 => inner.array(self.random.between(1, 4)),
            66..70 => self.integer_type().array(self.random.pick(&LONG_ARRAYS)),
            70..84 => inner.optional(),
            84..91 => self.bindable_type().reference(),
            91..96 => inner.slice(),
            _ => {
                let parameters = self.several(0, 3, Self::data_type);
                Type::Function(parameters.into(), self.result_type().into())
            }
        }
    }

    pub(super) fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.random.between(least, most)).map(|_| make(self)).collect()
    }

    fn type_argument(&mut self) -> Option<Rc<Type>> {
        self.random.percent(25).then(|| self.type_where(|_, ty| ty.is_name()).into())
    }

    fn struct_type(&mut self) -> Type {
        let argument = self.type_argument();
        let is_empty = argument.is_none() && self.random.percent(8);
        let mut fields = if is_empty { Vec::new() } else { self.several(1, 4, Self::any_type) };
        if argument.is_some() {
            fields[0] = Type::AnyParameter;
            self.random.shuffle(&mut fields);
        }
        let module = self.any_module();
        let is_generic = argument.is_some();
        self.program.structs.push(Struct { module, is_generic, fields, assign: None });
        Type::Struct(self.program.structs.len() - 1, argument)
    }

    fn enum_type(&mut self) -> Type {
        let argument = self.type_argument();
        let mut payloads = self.several(1, 3, |this| this.several(0, 2, Self::data_type));
        if argument.is_some() {
            payloads.push(vec![Type::AnyParameter]);
            self.random.shuffle(&mut payloads);
        }
        self.add_enum((0..).zip(payloads), argument)
    }

    /// An enum with no payloads, some of whose tags are explicit.
    fn tag_type(&mut self) -> Type {
        let mut tags = vec![self.random.pick(&[0, -1, -200, 70_000, Int::I32.min()])];
        for _ in 0..self.random.between(1, 3) {
            tags.push(tags[tags.len() - 1] + self.random.pick(&[1, 1, 2, 255]));
        }
        let turn = self.random.below(tags.len());
        tags.rotate_left(turn);
        self.add_enum(tags.into_iter().map(|tag| (tag, Vec::new())), None)
    }

    fn add_enum(
        &mut self,
        variants: impl Iterator<Item = (i128, Vec<Type>)>,
        argument: Option<Rc<Type>>,
    ) -> Type {
        let variants = variants.zip(VARIANT_NAMES);
        let variants =
            variants.map(|((tag, payload), name)| Variant { name, tag, payload }).collect();
        let module = self.any_module();
        self.program.enums.push(Enum { module, is_generic: argument.is_some(), variants });
        Type::Enum(self.program.enums.len() - 1, argument)
    }

    pub(super) fn any_type(&mut self) -> Type {
        let ty = self.random.pick(&self.palette);
        if !self.context.is_generic || self.random.percent(40) {
            return ty;
        }
        let parameter = self.random.pick(&[Type::AnyParameter, Type::IntParameter]);
        match (self.random.below(10), ty) {
            (0..5, Type::Struct(id, Some(_))) => Type::Struct(id, Some(parameter.into())),
            (0..5, Type::Enum(id, Some(_))) => Type::Enum(id, Some(parameter.into())),
            (0, _) => parameter.optional(),
            (1, _) => parameter.array(2),
            (2, _) => Type::Tuple([Type::IntParameter, Type::AnyParameter].into()),
            _ => parameter,
        }
    }

    /// A type that passes the test, if one soon turns up.
    pub(super) fn find_type(&mut self, test: impl Fn(&Self, &Type) -> bool) -> Option<Type> {
        (0..12).find_map(|_| Some(self.any_type()).filter(|ty| test(self, ty)))
    }

    /// The test must accept every integer type.
    fn type_where(&mut self, test: impl Fn(&Self, &Type) -> bool) -> Type {
        self.find_type(test).unwrap_or_else(|| self.palette[0].clone())
    }

    /// Any type but a function's.
    pub(super) fn data_type(&mut self) -> Type {
        self.type_where(|_, ty| !matches!(ty, Type::Function(..)))
    }

    /// A type that `T` may stand for, or a reference point to.
    pub(super) fn bindable_type(&mut self) -> Type {
        self.type_where(|_, ty| is_bindable(ty))
    }

    /// A type that cannot carry a local's address out of a function.
    pub(super) fn result_type(&mut self) -> Type {
        self.type_where(|this, ty| !this.program.holds_address(ty))
    }

    pub(super) fn integer_type(&mut self) -> Type {
        if self.random.percent(20) {
            return Type::Int(self.random.pick(&Int::ALL));
        }
        self.type_where(|_, ty| ty.is_integer())
    }

    /// A type that C has too, as a scalar or a struct.
    pub(super) fn c_type(&mut self) -> Type {
        let is_foreign_to_c = |ty: &Type| {
            !matches!(ty, Type::Int(_) | Type::Bool | Type::Tuple(_) | Type::Array(..))
                && !matches!(ty, Type::Struct(_, None))
        };
        let scalar = |this: &mut Self| match this.random.below(12) {
            0 => Type::Bool,
            _ => Type::Int(this.random.pick(&Int::ALL)),
        };
        match self.random.below(10) {
            0..4 => scalar(self),
            4 | 5 => Type::Tuple(self.several(1, 4, scalar).into()),
            // Two registers' worth, or too much for registers.
            6 | 7 => {
                let words = self.several(1, 2, |_| Type::Int(Int::I64));
                Type::Tuple(words.into_iter().chain([scalar(self)]).collect())
            }
            8 => Type::Tuple([scalar(self).array(self.random.between(1, 5))].into()),
            _ => self.type_where(|this, ty| {
                !matches!(ty, Type::Array(..)) && !this.program.holds(ty, is_foreign_to_c)
            }),
        }
    }

    pub(super) fn declare_globals(&mut self) {
        self.context.is_constant = true;
        for id in 0..self.random.between(1, 3) {
            let (ty, module) = (self.result_type(), self.any_module());
            self.context.budget = 8;
            let value = self.wanted(&ty, 2);
            self.program.globals.push(Global { module, value });
            self.add_global(id, &ty);
        }
        self.context.is_constant = false;
    }

    /// Sometimes gives a struct an `op_assign`, which every assignment of one then calls.
    pub(super) fn declare_assignment(&mut self) {
        let Some(ty @ Type::Struct(id, _)) = self.plain_struct() else { return };
        if self.random.percent(75) {
            return;
        }
        let parameters = vec![ty.reference(), ty.clone()];
        let header = Header::new("op_assign", FunctionKind::Overload, parameters, Type::Unit);
        let module = self.any_module();
        let assign = self.define_in(module, header, |_, parameters| {
            let [target, value] = [0, 1].map(|i| Node::local(parameters[i].0, &parameters[i].1));
            let target = target.under(Op::Dereference, &ty);
            let copy = Node::statement(Op::Assign, [target.clone(), value]);
            Node::statement(Op::Block, [target.shown(), copy])
        });
        self.program.structs[id].assign = Some(assign);
    }

    /// A struct that is not generic, and so may have operator functions.
    pub(super) fn plain_struct(&mut self) -> Option<Type> {
        let structs = self.palette.iter().filter(|ty| matches!(ty, Type::Struct(_, None)));
        self.random.try_pick(structs).cloned()
    }
}

pub(super) fn is_bindable(ty: &Type) -> bool {
    !matches!(ty, Type::Reference(_) | Type::Function(..) | Type::Unit)
}
