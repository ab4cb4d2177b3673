//! Writes programs as FLang source, and their foreign functions as C.

mod c;
mod expressions;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::program::{Enum, Function, FunctionKind, Program, Struct, Used};
use crate::tree::Site;
use crate::types::{Type, list};

/// A file's path from the root file's folder, and its text.
pub type File = (String, String);

/// A program's text.
pub struct Rendered {
    pub modules: Vec<File>,
    /// Empty if it calls no C.
    pub c: String,
    /// The index of the module, and the lines, that each node stands on.
    pub places: BTreeMap<Site, (usize, RangeInclusive<usize>)>,
}

pub fn render(program: &Program) -> Rendered {
    let used = program.used();
    let structs = used.structs.iter().map(|&id| program.structs[id].module);
    let enums = used.enums.iter().map(|&id| program.enums[id].module);
    let globals = used.globals.iter().map(|&id| program.globals[id].module);
    let functions = used.functions.iter().map(|&id| program.functions[id].module);
    let mut modules: Vec<usize> = structs.chain(enums).chain(globals).chain(functions).collect();
    modules.sort_unstable();
    modules.dedup();

    let c = used.functions.iter().map(|&id| &program.functions[id]);
    let c = c.filter(|f| f.kind == FunctionKind::Relay).map(|f| c::relay(program, f)).collect();
    let mut rendered = Rendered { modules: Vec::new(), c, places: BTreeMap::new() };
    for (index, &module) in modules.iter().enumerate() {
        let mut writer =
            Writer { program, text: String::new(), line: 1, indent: 0, lines: Vec::new() };
        writer.put_line("import support");
        for other in modules.iter().filter(|&&other| other != module) {
            writer.put_line(&format!("import p{}.m{other}", program.seed));
        }
        writer.module(module, &used);
        rendered
            .places
            .extend(writer.lines.into_iter().map(|(site, lines)| (site, (index, lines))));
        rendered.modules.push((format!("p{}/m{module}.f", program.seed), writer.text));
    }
    rendered
}

/// `main.f`, which runs these programs in order, and the module that they all import.
pub fn shared_files(programs: &[Program]) -> [File; 2] {
    let each = |line: fn(u64) -> String| programs.iter().map(|p| line(p.seed)).collect::<String>();
    let imports = each(|seed| format!("import p{seed}.m0\n"));
    let calls = each(|seed| format!("    run(run_{seed})\n"));
    let root = format!("{}\n{imports}\nfn run_all() {{\n{calls}}}\n", include_str!("root.f"));
    [("main.f".to_owned(), root), ("support.f".to_owned(), include_str!("support.f").to_owned())]
}

fn field_name(whole: &Type, index: usize) -> String {
    match whole {
        Type::Struct(..) => char::from(b'a' + index as u8).to_string(),
        _ => index.to_string(),
    }
}

struct Writer<'p> {
    program: &'p Program,
    text: String,
    line: usize,
    indent: usize,
    lines: Vec<(Site, RangeInclusive<usize>)>,
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn new_line(&mut self) {
        self.line += 1;
        self.text.push('\n');
        self.text.push_str(&"    ".repeat(self.indent));
    }

    fn put_line(&mut self, text: &str) {
        self.put(text);
        self.new_line();
    }

    fn module(&mut self, module: usize, used: &Used) {
        let program = self.program;
        for &id in used.structs.iter().filter(|&&id| program.structs[id].module == module) {
            self.declare_struct(id, &program.structs[id]);
        }
        for &id in used.enums.iter().filter(|&&id| program.enums[id].module == module) {
            self.declare_enum(id, &program.enums[id]);
        }
        for &id in used.globals.iter().filter(|&&id| program.globals[id].module == module) {
            let value = &program.globals[id].value;
            self.put(&format!("pub const G{id}: {} = ", value.ty));
            self.node(value);
            self.new_line();
        }
        for &id in used.functions.iter().filter(|&&id| program.functions[id].module == module) {
            self.declare_function(&program.functions[id]);
        }
    }

    fn declare_struct(&mut self, id: usize, declaration: &Struct) {
        let ty = Type::Struct(id, declaration.is_generic.then(|| Type::AnyParameter.into()));
        let fields = declaration.fields.iter().enumerate().map(|(i, f)| (field_name(&ty, i), f));
        let declared: Vec<_> = fields.clone().map(|(name, ty)| format!("{name}: {ty}")).collect();
        self.put_line(&format!("pub struct {ty} {{ {} }}", declared.join(", ")));
        let data = fields.filter(|(_, ty)| !matches!(ty, Type::Function(..)));
        self.declare_show(
            &ty,
            &data.map(|(name, _)| format!("show(v.{name}) ")).collect::<String>(),
        );
    }

    fn declare_enum(&mut self, id: usize, declaration: &Enum) {
        let ty = Type::Enum(id, declaration.is_generic.then(|| Type::AnyParameter.into()));
        let (mut variants, mut arms, mut counted) = (Vec::new(), Vec::new(), 0);
        for variant in &declaration.variants {
            let (name, tag) = (variant.name, variant.tag);
            let bindings: Vec<_> = (0..variant.payload.len()).map(|i| format!("p{i}")).collect();
            let shown: String = bindings.iter().map(|name| format!("show({name}) ")).collect();
            let (declared, pattern) = match &variant.payload[..] {
                [] if tag == counted => (String::new(), String::new()),
                [] => (format!(" = {tag}"), String::new()),
                payload => (format!("({})", list(payload)), format!("({})", bindings.join(", "))),
            };
            variants.push(format!("{name}{declared}"));
            arms.push(format!("{name}{pattern} => {{ show({tag}i32) {shown}}}"));
            counted = tag + 1;
        }
        self.put_line(&format!("pub enum {ty} {{ {} }}", variants.join(", ")));
        match self.program.is_tag(&ty) {
            true => self.declare_show(&ty, "show(v as i32) "),
            false => self.declare_show(&ty, &format!("v match {{ {} }} ", arms.join(", "))),
        }
    }

    fn declare_show(&mut self, ty: &Type, body: &str) {
        self.put_line(&format!(
            "pub fn show(v: {}) {{ {body}}}",
            ty.to_string().replace('T', "$T")
        ));
    }

    fn declare_function(&mut self, function: &Function) {
        let parameters =
            function.parameters.iter().map(|(variable, ty)| format!("v{variable}: {ty}"));
        // No other capital T or N stands in a type.
        let parameters = parameters.collect::<Vec<_>>().join(", ");
        let parameters = parameters.replacen('T', "$T", 1).replacen('N', "$N", 1);
        let prefix = match function.kind {
            FunctionKind::Private => "",
            FunctionKind::Relay => "pub #foreign ",
            FunctionKind::Public | FunctionKind::Generic | FunctionKind::Overload => "pub ",
        };
        self.new_line();
        self.put(&format!("{prefix}fn {}({parameters})", function.name));
        if function.result != Type::Unit {
            self.put(&format!(" {}", function.result));
        }
        if function.kind != FunctionKind::Relay {
            self.put(" ");
            self.node(&function.body);
        }
        self.new_line();
    }
}
