//! Shows a unit as text, for people and tests. Nothing reads it back.

use std::fmt::{self, Debug, Display, Formatter, from_fn};

use super::{
    Argument, Base, Body, Call, Callee, Convention, Function, Global, Operation, Origin, Place,
    Point, Referent, Signature, StatementKind, Terminator, Type, Unit, Value,
};

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for global in &self.globals {
            write_global(f, self, global)?;
        }
        for function in self.functions.iter().filter(|function| function.body.is_none()) {
            writeln!(f, "{}", heading(self, function))?;
        }
        for function in &self.functions {
            if let Some(body) = &function.body {
                writeln!(f, "\n{} {{", heading(self, function))?;
                BodyPrinter { unit: self, body }.write(f)?;
                writeln!(f, "}}")?;
            }
        }
        Ok(())
    }
}

/// A variant's name in snake case: `LessOrEqual` is `less_or_equal`.
fn word(variant: impl Debug) -> String {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_ascii_uppercase() && !word.is_empty() {
            word.push('_');
        }
        word.push(letter.to_ascii_lowercase());
    }
    word
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn type_name(unit: &Unit, ty: Type) -> String {
    match ty {
        Type::Scalar(scalar) => word(scalar),
        Type::Aggregate(id) if unit[id].parts.is_empty() => {
            format!("[{} bytes, align {}]", unit[id].layout.size, unit[id].layout.align)
        }
        Type::Aggregate(id) => {
            format!("{{{}}}", list(unit[id].parts.iter().map(|part| word(part.scalar))))
        }
    }
}

fn heading(unit: &Unit, function: &Function) -> String {
    let Signature { convention, parameters, result, is_variadic } = &unit[function.signature];
    let parameters = parameters.iter().map(|&ty| type_name(unit, ty));
    format!(
        "{} {}fn @{}({}){}{}",
        word(function.linkage),
        if *convention == Convention::C { "c " } else { "" },
        function.symbol,
        list(parameters.chain(is_variadic.then(|| "...".to_owned()))),
        result.map(|ty| format!(" -> {}", type_name(unit, ty))).unwrap_or_default(),
        if function.diverges { " diverges" } else { "" },
    )
}

fn write_global(f: &mut Formatter, unit: &Unit, global: &Global) -> fmt::Result {
    let Global { symbol, linkage, layout, is_writable, data } = global;
    let kind = if *is_writable { "static" } else { "constant" };
    write!(
        f,
        "{} {kind} @{symbol}: [{} bytes, align {}]",
        word(linkage),
        layout.size,
        layout.align
    )?;
    if let Some(data) = data {
        write!(f, " = \"{}\"", data.bytes.escape_ascii())?;
        for relocation in &data.relocations {
            let symbol = match relocation.referent {
                Referent::Global(id) => &unit[id].symbol,
                Referent::Function(id) => &unit[id].symbol,
            };
            write!(f, ", at {}: @{symbol}+{}", relocation.offset, relocation.addend)?;
        }
    }
    writeln!(f)
}

struct BodyPrinter<'a> {
    unit: &'a Unit,
    body: &'a Body,
}

impl BodyPrinter<'_> {
    fn write(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(source) = &self.body.source {
            writeln!(f, "    // {}:{}", self.unit[source.file].path, source.position.line)?;
        }
        let mut names = vec![String::new(); self.body.locals.len()];
        for variable in &self.body.variables {
            names[variable.local.index()] = format!("  // {}", variable.name);
        }
        for (index, (&ty, name)) in self.body.locals.iter().zip(names).enumerate() {
            writeln!(f, "    local l{index}: {}{name}", type_name(self.unit, ty))?;
        }
        if let Some(site) = self.body.blamed_site {
            writeln!(f, "    blame {}", self.value(site))?;
        }
        let mut line = |text: String, point: Option<Point>| match point.map(|it| it.position) {
            Some(at) if at.line > 0 => writeln!(f, "{text:56} // {}:{}", at.line, at.column),
            _ => writeln!(f, "{text}"),
        };
        for &id in &self.body.order {
            let block = &self.body[id];
            line(format!("b{}:", id.index()), None)?;
            for statement in &block.statements {
                line(format!("    {}", self.statement(statement.kind)), Some(statement.point))?;
            }
            line(format!("    {}", self.terminator(block.terminator)), Some(block.point))?;
        }
        Ok(())
    }

    fn value(&self, value: Value) -> impl Display {
        from_fn(move |f| match self.body.origin(value) {
            Origin::Constant(bits) => write!(f, "{}", self.body.scalar(value).wrap(bits.into())),
            Origin::Function(id) => write!(f, "@{}", self.unit[id].symbol),
            Origin::Site(at) => write!(f, "site({}:{})", at.line, at.column),
            Origin::Statement => write!(f, "v{}", value.index()),
        })
    }

    fn place(&self, place: Place) -> String {
        let base = match place.base {
            Base::Local(id) => format!("l{}", id.index()),
            Base::Global(id) => format!("@{}", self.unit[id].symbol),
            Base::Pointer(pointer) => format!("*{}", self.value(pointer)),
        };
        if place.offset == 0 { base } else { format!("{base}+{}", place.offset) }
    }

    fn definition(&self, value: Value, right_side: String) -> String {
        format!("{}: {} = {right_side}", self.value(value), word(self.body.scalar(value)))
    }

    fn apply(&self, name: impl Display, operands: &[Value]) -> String {
        format!("{name} {}", list(operands.iter().map(|&it| self.value(it))))
    }

    fn statement(&self, statement: StatementKind) -> String {
        match statement {
            StatementKind::Define(value, it) => self.definition(value, self.operation(it)),
            StatementKind::Store { to, value } => {
                let scalar = word(self.body.scalar(value));
                format!("{} = {scalar} {}", self.place(to), self.value(value))
            }
            StatementKind::Copy { to, from, aggregate } => {
                let size = self.unit[aggregate].layout.size;
                format!("{} = copy {size} bytes of {}", self.place(to), self.place(from))
            }
            StatementKind::Fill { to, byte, size } => {
                format!("{} = fill {size} bytes with {}", self.place(to), self.value(byte))
            }
            StatementKind::Check { holds, message } => {
                format!("check {} else {message:?}", self.value(holds))
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::AtomicStore { pointer, value } => {
                self.apply("atomic_store", &[pointer, value])
            }
            StatementKind::Fence => "fence".to_owned(),
        }
    }

    fn call(&self, call: Call) -> String {
        let callee = match call.callee {
            Callee::Direct(id) => format!("@{}", self.unit[id].symbol),
            Callee::Indirect(pointer, _) => self.value(pointer).to_string(),
        };
        let arguments = self.body[call.arguments].iter().map(|&argument| match argument {
            Argument::Scalar(value) => self.value(value).to_string(),
            Argument::Owned(place) => format!("move {}", self.place(place)),
            Argument::Copied(place) => format!("copy {}", self.place(place)),
        });
        let text = format!("call {callee}({})", list(arguments));
        match (call.value, call.destination) {
            (Some(value), _) => self.definition(value, text),
            (None, Some(place)) => format!("{} = {text}", self.place(place)),
            (None, None) => text,
        }
    }

    fn operation(&self, operation: Operation) -> String {
        let qualified = |kind, op| format!("{kind}_{}", word(op));
        match operation {
            Operation::Load(place) => format!("load {}", self.place(place)),
            Operation::Address(place) => format!("address {}", self.place(place)),
            Operation::Element { array, index, stride } => {
                format!("element {}, {} * {stride}", self.place(array), self.value(index))
            }
            Operation::Offset { pointer, index, stride } => {
                format!("{} * {stride}", self.apply("offset", &[pointer, index]))
            }
            Operation::Unary(op, a) => self.apply(word(op), &[a]),
            Operation::Binary(op, a, b) => self.apply(word(op), &[a, b]),
            Operation::Wrapping(op, a, b) => self.apply(qualified("wrapping", op), &[a, b]),
            Operation::Exact(op, a, b) => self.apply(qualified("exact", op), &[a, b]),
            Operation::Checked(op, a, b, _) => self.apply(qualified("checked", op), &[a, b]),
            Operation::Overflows(op, a, b) => self.apply(qualified("overflows", op), &[a, b]),
            Operation::Compare(comparison, a, b) => self.apply(word(comparison), &[a, b]),
            Operation::Convert(a) => self.apply("convert", &[a]),
            Operation::AtomicLoad(pointer) => self.apply("atomic_load", &[pointer]),
            Operation::AtomicUpdate { op, pointer, value } => {
                self.apply(format!("atomic_{}", word(op)), &[pointer, value])
            }
            Operation::CompareExchange { pointer, expected, desired } => {
                self.apply("compare_exchange", &[pointer, expected, desired])
            }
        }
    }

    fn terminator(&self, terminator: Terminator) -> String {
        match terminator {
            Terminator::Jump(target) => format!("jump b{}", target.index()),
            Terminator::Branch { condition, if_true, if_false } => {
                let condition = self.value(condition);
                format!("branch {condition}, b{}, b{}", if_true.index(), if_false.index())
            }
            Terminator::Switch { value, cases, otherwise } => {
                let cases =
                    self.body[cases].iter().map(|(tag, to)| format!("{tag}: b{}", to.index()));
                format!(
                    "switch {} [{}] else b{}",
                    self.value(value),
                    list(cases),
                    otherwise.index()
                )
            }
            Terminator::Return(Some(value)) => self.apply("return", &[value]),
            Terminator::Return(None) => "return".to_owned(),
            Terminator::Fail(message) => format!("fail {message:?}"),
            Terminator::Panic { message, length } => self.apply("panic", &[message, length]),
            Terminator::Unreachable => "unreachable".to_owned(),
        }
    }
}
