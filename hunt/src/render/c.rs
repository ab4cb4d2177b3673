//! Writes a relay function in C.

use crate::program::{Function, Program};
use crate::types::Type;

pub fn relay(program: &Program, function: &Function) -> String {
    let name = &function.name;
    let parameters = &function.parameter_types()[1..];
    let mut text =
        format!("typedef {};\n", declare(program, &function.result, &format!("{name}_r")));
    let (mut declared, mut passed) = (Vec::new(), Vec::new());
    let mut scrambler = Scrambler { program, statements: String::new(), count: 0 };
    for (index, ty) in parameters.iter().enumerate() {
        text += &format!("typedef {};\n", declare(program, ty, &format!("{name}_{index}")));
        declared.push(format!("{name}_{index} p{index}"));
        passed.push(format!("p{index}"));
        scrambler.scramble(&passed[index], ty);
    }
    let (declared, passed) = (declared.join(", "), passed.join(", "));
    scrambler.statements += &format!("    {name}_r result = callback({passed});\n");
    scrambler.scramble("result", &function.result);
    text += &format!("{name}_r {name}({name}_r (*callback)({declared}), {declared}) {{\n");
    text + &scrambler.statements + "    return result;\n}\n"
}

fn declare(program: &Program, ty: &Type, name: &str) -> String {
    match ty {
        Type::Bool => format!("_Bool {name}"),
        Type::Int(int) => {
            format!("__{}INT{}_TYPE__ {name}", if int.is_signed() { "" } else { "U" }, int.bits())
        }
        Type::Array(element, length) => declare(program, element, &format!("{name}[{length}]")),
        _ => {
            let fields = program.fields(ty).into_iter().enumerate();
            let fields = fields.map(|(i, field)| declare(program, &field, &format!("f{i}")) + "; ");
            format!("struct {{ {}}} {name}", fields.collect::<String>())
        }
    }
}

struct Scrambler<'p> {
    program: &'p Program,
    statements: String,
    count: usize,
}

impl Scrambler<'_> {
    fn scramble(&mut self, place: &str, ty: &Type) {
        match ty {
            Type::Bool => self.statements += &format!("    {place} = !{place};\n"),
            // The shift brings in the bits above a narrow integer, if it was not extended.
            Type::Int(_) => {
                self.count += 1;
                self.statements +=
                    &format!("    {place} ^= ({place} >> 1) ^ {};\n", self.count % 128);
            }
            _ => {
                for (index, field) in self.program.fields(ty).iter().enumerate() {
                    match ty {
                        Type::Array(..) => self.scramble(&format!("{place}[{index}]"), field),
                        _ => self.scramble(&format!("{place}.f{index}"), field),
                    }
                }
            }
        }
    }
}
