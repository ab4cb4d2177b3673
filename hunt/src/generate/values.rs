//! Makes an expression of any type.

use super::Generator;
use super::declarations::LONG_ARRAYS;
use crate::tree::{Declaration, Node, Op};
use crate::types::Type;

impl Generator<'_> {
    /// An expression whose own text gives it this type.
    pub(super) fn exact(&mut self, ty: &Type, depth: usize) -> Node {
        let value = self.any_form(ty, depth);
        let is_late = !self.context.is_constant && self.random.percent(self.late_percent);
        if is_late { value.under(Op::Late, ty) } else { value }
    }

    fn any_form(&mut self, ty: &Type, depth: usize) -> Node {
        self.context.budget = self.context.budget.saturating_sub(1);
        if depth == 0 || self.context.budget == 0 {
            let place = self.random.percent(75).then(|| self.place_of(ty, 0)).flatten();
            return place.unwrap_or_else(|| self.construct(ty, 0));
        }
        let is_function = matches!(ty, Type::Function(..));
        let made = match self.random.below(100) {
            0..22 => self.place_of(ty, depth),
            _ if self.context.is_constant => None,
            22..34 => self.call(ty, depth),
            34..37 => self.operator_call(ty, depth),
            37..41 => Some(self.conditional(ty, depth, Self::exact)),
            41..50 => Some(self.value_block(ty, depth)),
            50..54 => self.matching(ty, depth),
            54..58 if !is_function => Some(self.coalesce(ty, depth)),
            58..62 => self.part_of_value(ty, depth),
            _ => None,
        };
        made.unwrap_or_else(|| self.construct(ty, depth))
    }

    /// An expression for a position that asks for this type.
    pub(super) fn wanted(&mut self, ty: &Type, depth: usize) -> Node {
        let made = self.random.percent(40).then(|| self.leaning(ty, depth)).flatten();
        made.unwrap_or_else(|| self.exact(ty, depth))
    }

    /// The same where a variable's type does the asking. A late one asks too late for a variant's
    /// name or a `.{ }` that stands inside something else.
    pub(super) fn wanted_by_variable(&mut self, ty: &Type, depth: usize) -> Node {
        let is_in_time = self.late_percent == 0 || ty.is_integer();
        if is_in_time { self.wanted(ty, depth) } else { self.exact(ty, depth) }
    }

    /// An expression that has this type only because its position asks for it.
    fn leaning(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let depth = if self.context.budget == 0 { 0 } else { depth };
        if depth > 0 && !self.context.is_constant && self.random.percent(8) {
            return Some(self.conditional(ty, depth, Self::wanted).implicit());
        }
        let converted = match ty {
            Type::Int(_) | Type::IntParameter => return self.leaning_integer(ty, depth),
            // A bare literal could fill any level of a nested optional.
            Type::Optional(payload) if payload.is_integer() && self.random.percent(30) => {
                self.leaning_integer(payload, depth)?
            }
            Type::Optional(payload) if self.random.percent(60) => {
                return Some(self.exact(payload, depth).wrapped());
            }
            Type::Slice(element) | Type::Reference(element) => self.array_place(element, depth)?,
            Type::Tuple(_) | Type::Array(..) | Type::Struct(..) => {
                return Some(self.aggregate(ty, depth, Self::wanted).implicit());
            }
            Type::Optional(_) | Type::Enum(..) => {
                return Some(self.variant(ty, depth, Self::wanted).implicit());
            }
            _ => return None,
        };
        Some(converted.under(Op::Convert, ty).implicit())
    }

    /// An expression that is made in the type's own way: a literal, or an operator's result.
    pub(super) fn construct(&mut self, ty: &Type, depth: usize) -> Node {
        match ty {
            Type::Unit => Node::statement(Op::Block, []),
            Type::Bool => self.condition(depth),
            Type::Int(_) | Type::IntParameter => self.integer(ty, depth),
            Type::AnyParameter => {
                self.place_of(ty, depth).expect("a generic function has a parameter of type T")
            }
            Type::Struct(_, Some(argument)) | Type::Enum(_, Some(argument))
                if !argument.is_name() =>
            {
                self.through_annotation(ty, depth)
            }
            Type::Array(element, _) if self.random.percent(20) => {
                self.exact(element, depth.saturating_sub(1)).under(Op::Repeat, ty)
            }
            Type::Tuple(_) | Type::Array(..) => self.aggregate(ty, depth, Self::exact),
            Type::Struct(..) => self.aggregate(ty, depth, Self::wanted),
            Type::Enum(..) if depth > 0 && self.program.is_tag(ty) && self.random.percent(20) => {
                let source = self.integer_type();
                self.exact(&source, depth - 1).under(Op::Convert, ty)
            }
            Type::Enum(..) => self.variant(ty, depth, Self::wanted),
            Type::Optional(payload) => self.optional(ty, payload, depth),
            Type::Reference(target) => self.reference_to(target, depth.saturating_sub(1)),
            Type::Slice(element) => self.slice_of(element, depth.saturating_sub(1)),
            Type::Function(parameters, result) => self.function_value(parameters, result),
        }
    }

    fn aggregate(&mut self, ty: &Type, depth: usize, make: Maker<Self>) -> Node {
        let fields = self.program.fields(ty);
        let mut positions: Vec<usize> = (0..fields.len()).collect();
        if matches!(ty, Type::Struct(..)) && self.random.percent(50) {
            self.random.shuffle(&mut positions);
        }
        let depth = depth.saturating_sub(1);
        // A long array is a table of literals, with at most one other element.
        let is_long = LONG_ARRAYS.contains(&fields.len());
        let computed = is_long.then(|| self.random.below(2 * fields.len()));
        let member = |&position: &usize| match computed {
            Some(other) if other != position => self.literal(&fields[position]),
            _ => make(self, &fields[position], depth),
        };
        let operands: Vec<Node> = positions.iter().map(member).collect();
        Node::new(Op::Aggregate(positions), ty, operands)
    }

    fn variant(&mut self, ty: &Type, depth: usize, make: Maker<Self>) -> Node {
        let variants = self.program.variants(ty);
        let is_some = matches!(ty, Type::Optional(_)) && self.random.percent(40);
        let index = if is_some { 1 } else { self.random.below(variants.len()) };
        let payload = variants[index].payload.iter();
        let payload: Vec<Node> =
            payload.map(|ty| make(self, ty, depth.saturating_sub(1))).collect();
        Node::new(Op::Variant(index), ty, payload)
    }

    /// `{ let v: TYPE = LITERAL  v }`, for a generic type that an expression cannot name.
    fn through_annotation(&mut self, ty: &Type, depth: usize) -> Node {
        let literal = match ty {
            Type::Struct(..) => self.aggregate(ty, depth, Self::wanted),
            _ => self.variant(ty, depth, Self::wanted),
        };
        let variable = self.variable();
        let declare = Op::Let(variable, ty.clone(), Declaration::Annotated);
        let declaration = Node::statement(declare, [literal.implicit()]);
        Node::new(Op::Block, ty, [declaration, Node::local(variable, ty)])
    }

    fn optional(&mut self, ty: &Type, payload: &Type, depth: usize) -> Node {
        let is_flat = !matches!(payload, Type::Optional(_) | Type::AnyParameter);
        let made = match self.random.below(10) {
            _ if depth == 0 || self.context.is_constant => None,
            0..2 if is_flat => {
                let condition = self.exact(&Type::Bool, depth - 1);
                let body = self.exact(payload, depth - 1).under(Op::Block, payload);
                Some(Node::new(Op::If, ty, [condition, body]))
            }
            2..5 if is_flat => self.safe_field(ty, payload, depth),
            5 => {
                let operands = [self.exact(ty, depth - 1), self.exact(ty, depth - 1)];
                Some(Node::new(Op::Coalesce, ty, operands))
            }
            6 => Some(self.exact(payload, depth - 1).under(Op::Convert, ty)),
            _ => None,
        };
        made.unwrap_or_else(|| self.variant(ty, depth, Self::exact))
    }

    fn safe_field(&mut self, ty: &Type, payload: &Type, depth: usize) -> Option<Node> {
        let fits = |field: &Type| field == ty || field == payload;
        let whole = self.find_type(|this, whole| {
            matches!(whole, Type::Struct(..)) && this.program.fields(whole).iter().any(fits)
        })?;
        let index = self.program.fields(&whole).iter().rposition(fits)?;
        let holder = if self.random.percent(30) { whole.reference() } else { whole };
        Some(self.exact(&holder.optional(), depth - 1).under(Op::SafeField(index), ty))
    }

    fn conditional(&mut self, ty: &Type, depth: usize, make: Maker<Self>) -> Node {
        let condition = self.exact(&Type::Bool, depth - 1);
        let [then, otherwise] = [(); 2].map(|()| {
            let value = make(self, ty, depth - 1);
            Node { is_implicit: value.is_implicit, ..value.under(Op::Block, ty) }
        });
        Node::new(Op::If, ty, [condition, then, otherwise])
    }

    /// A block whose statements disturb what its neighbours read, or jump away from them.
    fn value_block(&mut self, ty: &Type, depth: usize) -> Node {
        self.scoped(|this| {
            let assignment = this.random.percent(70).then(|| this.assignment(depth - 1)).flatten();
            let mut statements = vec![assignment.unwrap_or_else(|| this.statement(depth - 1))];
            statements.push(this.exact(ty, depth - 1));
            Node::new(Op::Block, ty, statements)
        })
    }

    fn coalesce(&mut self, ty: &Type, depth: usize) -> Node {
        let operands = [self.exact(&ty.optional(), depth - 1), self.exact(ty, depth - 1)];
        Node::new(Op::Coalesce, ty, operands)
    }

    /// A field or an element of something that need not be a place.
    fn part_of_value(&mut self, ty: &Type, depth: usize) -> Option<Node> {
        let whole = self.find_type(|this, whole| this.program.fields(whole).contains(ty))?;
        let value = self.exact(&whole, depth - 1);
        if matches!(whole, Type::Array(..)) {
            return Some(Node::new(Op::Index, ty, [value, self.index(&whole, depth - 1)]));
        }
        let index = self.program.fields(&whole).iter().rposition(|field| field == ty)?;
        Some(value.under(Op::Field(index), ty))
    }
}

/// `exact` or `wanted`.
type Maker<G> = fn(&mut G, &Type, usize) -> Node;
