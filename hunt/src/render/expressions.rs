//! Writes expressions and statements, with only the parentheses that precedence asks for.

use super::{Writer, field_name};
use crate::tree::{Arithmetic, Comparison, Declaration, Node, Op, Pattern, Source, Spelling};
use crate::types::{Int, Type};

/// How tightly an expression binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// A block or an `if`, which no operator may continue.
    Statement,
    Coalesce,
    Or,
    And,
    Equality,
    Ordering,
    Range,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Postfix,
}

fn arithmetic(operator: Arithmetic) -> (&'static str, Level) {
    match operator {
        Arithmetic::Add => ("+", Level::Sum),
        Arithmetic::Subtract => ("-", Level::Sum),
        Arithmetic::Multiply => ("*", Level::Product),
        Arithmetic::Divide => ("/", Level::Product),
        Arithmetic::Remainder => ("%", Level::Product),
        Arithmetic::And => ("&", Level::BitAnd),
        Arithmetic::Or => ("|", Level::BitOr),
        Arithmetic::Xor => ("^", Level::BitXor),
        Arithmetic::ShiftLeft => ("<<", Level::Shift),
        Arithmetic::ShiftRight => (">>", Level::Shift),
        Arithmetic::ShiftRightUnsigned => (">>>", Level::Shift),
    }
}

fn comparison(comparison: Comparison) -> (&'static str, Level) {
    match comparison {
        Comparison::Equal => ("==", Level::Equality),
        Comparison::NotEqual => ("!=", Level::Equality),
        Comparison::Less => ("<", Level::Ordering),
        Comparison::LessOrEqual => ("<=", Level::Ordering),
        Comparison::Greater => (">", Level::Ordering),
        Comparison::GreaterOrEqual => (">=", Level::Ordering),
    }
}

fn infix(op: &Op) -> Option<(&'static str, Level)> {
    match *op {
        Op::Arithmetic(operator) | Op::Call(_, _, Spelling::Infix(operator)) => {
            Some(arithmetic(operator))
        }
        Op::Compare(which) | Op::Call(_, _, Spelling::Comparison(which)) => Some(comparison(which)),
        Op::And => Some(("and", Level::And)),
        Op::Or => Some(("or", Level::Or)),
        Op::Coalesce => Some(("??", Level::Coalesce)),
        _ => None,
    }
}

/// Whether the source shows only the node's operand.
fn is_silent(node: &Node) -> bool {
    node.is_implicit && matches!(node.op, Op::Convert | Op::Address | Op::Dereference)
}

fn has_suffix(ty: &Type) -> bool {
    matches!(ty, Type::Int(int) if *int != Int::Char)
}

fn level(node: &Node) -> Level {
    match node.op {
        _ if is_silent(node) => level(&node.operands[0]),
        Op::Integer(_) if !node.is_implicit && !has_suffix(&node.ty) => Level::Cast,
        Op::Integer(..0) | Op::Negate | Op::Not | Op::Address => Level::Prefix,
        Op::Call(_, _, Spelling::Negation) => Level::Prefix,
        Op::Variant(0) if !node.is_implicit && matches!(node.ty, Type::Optional(_)) => Level::Cast,
        Op::Convert | Op::Match(_) => Level::Cast,
        Op::Offset(_) => Level::Sum,
        Op::Block | Op::If => Level::Statement,
        _ => infix(&node.op).map_or(Level::Postfix, |(_, level)| level),
    }
}

fn pattern(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Wildcard => "_".to_owned(),
        Pattern::Else => "else".to_owned(),
        Pattern::Bind(variable) => format!("v{variable}"),
        Pattern::Variant { name, payload, .. } if payload.is_empty() => name.clone(),
        Pattern::Variant { name, payload, .. } => {
            format!("{name}({})", payload.iter().map(self::pattern).collect::<Vec<_>>().join(", "))
        }
    }
}

impl Writer<'_> {
    pub(super) fn node(&mut self, node: &Node) {
        let first_line = self.line;
        if is_silent(node) {
            self.node(&node.operands[0]);
        } else if let Some((symbol, level)) = infix(&node.op) {
            self.binary(&node.operands, symbol, level);
        } else {
            self.expression(node);
        }
        self.lines.push((node.site, first_line..=self.line));
    }

    fn between(&mut self, before: &str, node: &Node, after: &str) {
        self.put(before);
        self.node(node);
        self.put(after);
    }

    fn group_if(&mut self, is_grouped: bool, node: &Node) {
        if is_grouped { self.between("(", node, ")") } else { self.node(node) }
    }

    fn binary(&mut self, operands: &[Node], symbol: &str, own: Level) {
        let groups_right = own == Level::Coalesce;
        let [left, right] = [level(&operands[0]), level(&operands[1])];
        self.group_if(left < own || left == own && groups_right, &operands[0]);
        self.put(&format!(" {symbol} "));
        self.group_if(right < own || right == own && !groups_right, &operands[1]);
    }

    fn prefix(&mut self, symbol: &str, operand: &Node) {
        // A minus directly before a literal would become part of it.
        let mut leftmost = std::iter::successors(Some(operand), |node| node.operands.first());
        let joins = symbol == "-" && leftmost.any(|node| matches!(node.op, Op::Integer(_)));
        self.put(symbol);
        self.group_if(joins || level(operand) <= Level::Prefix, operand);
    }

    fn suffix(&mut self, operand: &Node, own: Level, text: &str) {
        self.group_if(level(operand) < own, operand);
        self.put(text);
    }

    fn postfix(&mut self, operand: &Node, text: &str) {
        self.suffix(operand, Level::Postfix, text);
    }

    fn list(&mut self, open: &str, nodes: &[Node], close: &str) {
        self.put(open);
        for (index, node) in nodes.iter().enumerate() {
            self.between(if index == 0 { "" } else { ", " }, node, "");
        }
        self.put(close);
    }

    fn expression(&mut self, node: &Node) {
        let (operands, ty) = (&node.operands[..], &node.ty);
        match &node.op {
            Op::Integer(value) if node.is_implicit => self.put(&value.to_string()),
            Op::Integer(value) if has_suffix(ty) => self.put(&format!("{value}{ty}")),
            Op::Integer(value) => self.put(&format!("{value} as {ty}")),
            Op::Bool(truth) => self.put(&truth.to_string()),
            Op::Function(id) => self.put(&self.program.functions[*id].name),
            Op::Aggregate(positions) => self.aggregate(node, positions),
            Op::Repeat => {
                self.between("[", &operands[0], &format!("; {}]", self.program.fields(ty).len()));
            }
            Op::Variant(index) => self.variant(node, *index),

            Op::Local(variable) => self.put(&format!("v{variable}")),
            Op::Global(id) => self.put(&format!("G{id}")),
            Op::Field(index) => {
                self.postfix(&operands[0], &format!(".{}", field_name(&operands[0].ty, *index)));
            }
            Op::SafeField(index) => {
                let name = field_name(operands[0].ty.innermost(), *index);
                self.postfix(&operands[0], &format!("?.{name}"));
            }
            Op::Index | Op::Call(_, _, Spelling::Index) => self.index(operands),
            Op::Unwrap => self.postfix(&operands[0], ".value"),
            Op::Dereference => self.postfix(&operands[0], ".*"),
            Op::Lend => self.postfix(&operands[0], ".lend()"),
            Op::Length => self.postfix(&operands[0], ".len"),
            Op::HasValue => self.postfix(&operands[0], ".has_value"),
            Op::Slice { has_start, .. } => self.slice(operands, *has_start),
            Op::Offset(elements) => {
                let sign = if *elements < 0 { '-' } else { '+' };
                self.suffix(&operands[0], Level::Sum, &format!(" {sign} {}", elements.abs()));
            }

            Op::Address => self.prefix("&", &operands[0]),
            Op::Negate | Op::Call(_, _, Spelling::Negation) => self.prefix("-", &operands[0]),
            Op::Not => self.prefix("!", &operands[0]),
            Op::Convert => self.suffix(&operands[0], Level::Cast, &format!(" as {ty}")),

            Op::Late => self.list("late(", operands, ", 0)"),
            Op::Opaque => self.list("opaque(", operands, ")"),
            Op::Wrapping(Arithmetic::Add) => self.list("wrapping_add(", operands, ")"),
            Op::Wrapping(Arithmetic::Subtract) => self.list("wrapping_sub(", operands, ")"),
            Op::Wrapping(_) => self.list("wrapping_mul(", operands, ")"),
            Op::Call(id, _, Spelling::Plain) => {
                self.list(&format!("{}(", self.program.functions[*id].name), operands, ")");
            }
            Op::Call(id, _, Spelling::Method) => {
                self.postfix(&operands[0], &format!(".{}", self.program.functions[*id].name));
                self.list("(", &operands[1..], ")");
            }
            Op::CallValue => {
                self.postfix(&operands[0], "");
                self.list("(", &operands[1..], ")");
            }
            _ => self.statement(node),
        }
    }

    fn aggregate(&mut self, node: &Node, positions: &[usize]) {
        match &node.ty {
            Type::Array(..) => self.list("[", &node.operands, "]"),
            Type::Tuple(_) => {
                self.list("(", &node.operands, if positions.len() == 1 { ",)" } else { ")" })
            }
            ty => {
                self.put(&if node.is_implicit { ".{".to_owned() } else { format!("{ty} {{") });
                for (index, (&position, value)) in positions.iter().zip(&node.operands).enumerate()
                {
                    let comma = if index == 0 { "" } else { "," };
                    self.between(&format!("{comma} {} = ", field_name(ty, position)), value, "");
                }
                self.put(" }");
            }
        }
    }

    fn variant(&mut self, node: &Node, index: usize) {
        let (ty, name) = (&node.ty, self.program.variants(&node.ty)[index].name);
        match ty {
            Type::Optional(_) if index == 0 && node.is_implicit => self.put("null"),
            Type::Optional(_) if index == 0 => self.put(&format!("null as {ty}")),
            Type::Enum(..) if !node.is_implicit => self.put(&format!("{ty}.{name}")),
            _ => self.put(name),
        }
        if !node.operands.is_empty() {
            self.list("(", &node.operands, ")");
        }
    }

    fn index(&mut self, operands: &[Node]) {
        self.postfix(&operands[0], "");
        self.between("[", &operands[1], "]");
    }

    fn slice(&mut self, operands: &[Node], has_start: bool) {
        self.postfix(&operands[0], "[");
        let (start, end) = operands[1..].split_at(has_start.into());
        start.iter().for_each(|start| self.suffix(start, Level::BitOr, ""));
        self.put("..");
        end.iter().for_each(|end| self.suffix(end, Level::BitOr, ""));
        self.put("]");
    }

    /// In the header of an `if` or a `for`, a named struct literal needs parentheses.
    fn header(&mut self, node: &Node, above: Level) {
        let is_literal =
            |node: &Node| matches!((&node.op, &node.ty), (Op::Aggregate(_), Type::Struct(..)));
        self.group_if(level(node) <= above || node.descendants().any(is_literal), node);
    }

    fn statement(&mut self, node: &Node) {
        let operands = &node.operands[..];
        match &node.op {
            Op::Show => self.list("show(", operands, ")"),
            Op::Panic => self.put("panic(\"on purpose\")"),
            Op::Block => self.block(operands),
            Op::If => {
                self.put("if ");
                self.header(&operands[0], Level::Statement);
                for (before, branch) in [" ", " else "].into_iter().zip(&operands[1..]) {
                    self.put(before);
                    match branch.op {
                        Op::If if before != " " && branch.operands.len() == 3 => self.node(branch),
                        Op::If if before != " " && branch.ty == Type::Unit => self.node(branch),
                        _ => self.body(branch),
                    }
                }
            }
            Op::Match(patterns) => {
                self.suffix(&operands[0], Level::Cast, " match ");
                self.braces(patterns.iter().zip(&operands[1..]), |this, (arm, body)| {
                    this.between(&format!("{} => ", pattern(arm)), body, ",");
                });
            }
            Op::Let(variable, ty, form) => match form {
                Declaration::Inferred => self.list(&format!("let v{variable} = "), operands, ""),
                Declaration::Annotated => {
                    self.list(&format!("let v{variable}: {ty} = "), operands, "")
                }
                Declaration::Constant => self.list(&format!("const v{variable} = "), operands, ""),
                Declaration::Zeroed => self.put(&format!("let v{variable}: {ty}")),
                Declaration::Open => {
                    let settle = format!(" let _: {ty} = v{variable}");
                    self.list(&format!("let v{variable} = "), operands, &settle);
                }
            },
            Op::Assign => self.assignment(operands, ""),
            Op::Compound(operator) => self.assignment(operands, arithmetic(*operator).0),
            Op::Call(_, _, Spelling::AddAssign) => self.assignment(operands, "+"),
            Op::Call(_, _, Spelling::SetIndex) => {
                self.index(operands);
                self.between(" = ", &operands[2], "");
            }
            Op::For(variable, source) => {
                self.put(&format!("for v{variable} in "));
                self.header(&operands[0], Level::Range);
                if matches!(source, Source::Range) {
                    self.put("..");
                    self.header(&operands[1], Level::Range);
                }
                self.put(" ");
                self.body(&operands[operands.len() - 1]);
            }
            Op::Loop => {
                self.put("loop ");
                self.body(&operands[0]);
            }
            Op::Break => self.put("break"),
            Op::Continue => self.put("continue"),
            Op::Return => {
                self.list(if operands.is_empty() { "return" } else { "return " }, operands, "")
            }
            Op::Defer => self.list("defer ", operands, ""),
            op => unreachable!("{op:?} is an expression"),
        }
    }

    fn assignment(&mut self, operands: &[Node], operator: &str) {
        self.node(&operands[0]);
        self.between(&format!(" {operator}= "), &operands[1], "");
    }

    /// A branch or a loop's body. It is a block, unless shrinking took that away.
    fn body(&mut self, node: &Node) {
        match node.op {
            Op::Block => self.node(node),
            _ => self.block(std::slice::from_ref(node)),
        }
    }

    fn block(&mut self, statements: &[Node]) {
        match statements {
            [] => self.put("{}"),
            [only] if only.descendants().count() < 5 => self.between("{ ", only, " }"),
            _ => self.braces(statements.iter(), Self::node),
        }
    }

    fn braces<T>(&mut self, lines: impl Iterator<Item = T>, write: impl Fn(&mut Self, T)) {
        self.put("{");
        self.indent += 1;
        for line in lines {
            self.new_line();
            write(self, line);
        }
        self.indent -= 1;
        self.new_line();
        self.put("}");
    }
}
