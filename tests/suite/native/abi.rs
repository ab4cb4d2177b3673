//! Passes values between FLang and C that clang compiled, in both directions.
//!
//! Each type goes as two arguments and as the result, after every number of integers from none to
//! past the last register. Each side builds and checks values with its own code, so the layouts
//! are compared too.

use std::fmt::Write;

use super::compile_c;
use crate::support::{Mode, Run, Scratch, Target};

/// A struct's fields, by FLang type. `S4` names the struct at that index.
const STRUCTS: &[&[&str]] = &[
    &[],
    &["i8"],
    &["u8", "bool"],
    &["[u8; 3]"],
    &["i8", "i16"],
    &["[i16; 3]"],
    &["[i8; 7]"],
    &["u8", "i32"],
    &["&u8"],
    &["[u8; 9]"],
    &["i32", "i32", "u32"],
    &["S4", "S3", "S5"],
    &["[i8; 15]"],
    &["u8", "i64"],
    &["&u8", "usize"],
    &["[S4; 4]"],
    &["[u8; 17]"],
    &["i64", "S7", "i16"],
    &["[S10; 3]", "u64"],
    &["[i64; 20]"],
];

const SCALARS: [(&str, &str); 11] = [
    ("bool", "_Bool"),
    ("i8", "signed char"),
    ("u8", "unsigned char"),
    ("i16", "short"),
    ("u16", "unsigned short"),
    ("i32", "int"),
    ("u32", "unsigned"),
    ("i64", "long"),
    ("u64", "unsigned long"),
    ("usize", "unsigned long"),
    ("&u8", "char *"),
];

/// ARM64 has eight argument registers, and x86-64 six.
const MOST_LEADING_INTEGERS: usize = 9;

const C_PRELUDE: &str = "int printf(const char *, ...);
static int checks;
void expect(_Bool holds, const char *place) { checks++; if (!holds) printf(\"%s\\n\", place); }
int check_count(void) { return checks; }
";

const FLANG_PRELUDE: &str = "#foreign fn expect(holds: bool, place: &u8)
#foreign fn check_count() i32
";

fn array(ty: &str) -> Option<(&str, usize)> {
    let (element, length) = ty.strip_prefix('[')?.strip_suffix(']')?.split_once("; ")?;
    Some((element, length.parse().unwrap()))
}

fn c_declaration(ty: &str, name: &str) -> String {
    match (array(ty), SCALARS.iter().find(|(flang, _)| *flang == ty)) {
        (Some((element, length)), _) => c_declaration(element, &format!("{name}[{length}]")),
        (None, scalar) => format!("{} {name}", scalar.map_or(ty, |(_, c)| c)),
    }
}

/// The path and type of each scalar inside a value. Both languages spell paths alike.
fn leaves(path: &str, ty: &'static str) -> Vec<(String, &'static str)> {
    if let Some((element, length)) = array(ty) {
        return (0..length)
            .flat_map(|index| leaves(&format!("{path}[{index}]"), element))
            .collect();
    }
    let Some(index) = ty.strip_prefix('S') else { return vec![(path.to_owned(), ty)] };
    let fields = STRUCTS[index.parse::<usize>().unwrap()].iter().enumerate();
    fields.flat_map(|(index, field)| leaves(&format!("{path}.f{index}"), field)).collect()
}

#[derive(Default)]
struct Twins {
    c: String,
    flang: String,
    calls: String,
    checks: usize,
}

impl Twins {
    fn declare_struct(&mut self, name: &str, fields: &[&str]) -> std::fmt::Result {
        let fields = || fields.iter().enumerate();
        let c: String =
            fields().map(|(n, ty)| c_declaration(ty, &format!("f{n}")) + "; ").collect();
        let flang: String = fields().map(|(n, ty)| format!("f{n}: {ty}, ")).collect();
        writeln!(self.c, "typedef struct {{ {c}}} {name};")?;
        writeln!(self.flang, "struct {name} {{ {flang}}}")
    }

    /// Defines `make_NAME(seed)` and `is_NAME(value, seed)`, which use all of each scalar's bits.
    fn define_helpers(&mut self, name: &str, ty: &'static str) -> std::fmt::Result {
        let [mut c_make, mut c_test, mut make, mut test] = [const { String::new() }; 4];
        for (index, (path, scalar)) in leaves("v", ty).into_iter().enumerate() {
            let number = format!("(seed * 81985529216486895 - {})", index * 0x0101_0101_0101_0101);
            let (c, flang) = match scalar {
                "bool" => ("(seed == 2)".to_owned(), "(seed == 2)".to_owned()),
                _ => (
                    format!("({}){number}", c_declaration(scalar, "")),
                    format!("({number} as {scalar})"),
                ),
            };
            write!(c_make, "{path} = {c}; ")?;
            write!(c_test, " && {path} == {c}")?;
            writeln!(make, "{path} = {flang}")?;
            write!(test, " and {path} == {flang}")?;
        }
        let (c_type, apart) = (c_declaration(ty, ""), "static __attribute__((noinline))");
        writeln!(
            self.c,
            "{apart} {c_type} make_{name}(long seed) {{ {c_type} v; {c_make}return v; }}"
        )?;
        writeln!(self.c, "{apart} _Bool is_{name}({c_type} v, long seed) {{ return 1{c_test}; }}")?;
        writeln!(self.flang, "fn make_{name}(seed: i64) {ty} {{\nlet v: {ty}\n{make}return v\n}}")?;
        writeln!(self.flang, "fn is_{name}(v: {ty}, seed: i64) bool {{ return true{test} }}")
    }

    /// A function in each language, and a call of each from the other.
    fn add_case(&mut self, name: &str, ty: &str, leading: usize) -> std::fmt::Result {
        let each = |spell: fn(usize) -> String| (0..leading).map(spell).collect::<String>();
        let (case, c_type) = (format!("{name}_after_{leading}"), c_declaration(ty, ""));
        let c_parameters =
            each(|n| format!("long n{n}, ")) + &format!("{c_type} a, short s, {c_type} b");
        let parameters = each(|n| format!("n{n}: i64, ")) + &format!("a: {ty}, s: i16, b: {ty}");
        let arguments = each(|n| format!("{n}, ")) + &format!("one, -7, make_{name}(2)");
        let arrived = format!("is_{name}(a, 1) && s == -7 && is_{name}(b, 2)");
        let arrived = arrived + &each(|n| format!(" && n{n} == {n}"));
        let flang_arrived = arrived.replace("&&", "and");
        // Each callee overwrites a parameter, which the caller must not see.
        writeln!(
            self.c,
            "{c_type} c_{case}({c_parameters}) {{
                expect({arrived}, \"into C: {case}\");
                *({c_type} volatile *)&a = make_{name}(4);
                return make_{name}(3);
            }}
            void call_{case}({c_type} (*f)({c_parameters})) {{
                {c_type} one = make_{name}(1);
                expect(is_{name}(f({arguments}), 3) && is_{name}(one, 1), \"back in C: {case}\");
            }}"
        )?;
        writeln!(
            self.flang,
            "#foreign fn c_{case}({parameters}) {ty}
            #foreign fn call_{case}(f: fn({parameters}) {ty})
            fn flang_{case}({parameters}) {ty} {{
                expect({flang_arrived}, \"into FLang: {case}\".ptr)
                a = make_{name}(4)
                return make_{name}(3)
            }}
            fn try_{case}() {{
                let one = make_{name}(1)
                let result = c_{case}({arguments})
                expect(is_{name}(result, 3) and is_{name}(one, 1), \"back in FLang: {case}\".ptr)
                call_{case}(flang_{case})
            }}"
        )?;
        self.checks += 4;
        writeln!(self.calls, "try_{case}()")
    }
}

fn twins() -> Twins {
    let mut twins = Twins { c: C_PRELUDE.into(), flang: FLANG_PRELUDE.into(), ..Twins::default() };
    let mut add = |name: &str, ty: &'static str, positions: &[usize]| {
        if let Some(index) = ty.strip_prefix('S') {
            twins.declare_struct(ty, STRUCTS[index.parse::<usize>().unwrap()]).unwrap();
        }
        twins.define_helpers(name, ty).unwrap();
        positions.iter().for_each(|&leading| twins.add_case(name, ty, leading).unwrap());
    };
    let every_position: Vec<_> = (0..=MOST_LEADING_INTEGERS).collect();
    for index in 0..STRUCTS.len() {
        let name: &str = format!("S{index}").leak();
        add(name, name, &every_position);
    }
    for (ty, _) in &SCALARS[..7] {
        add(ty, ty, &[0, MOST_LEADING_INTEGERS]);
    }
    let calls = &twins.calls;
    twins.flang += &format!("pub fn main() {{\n{calls}println(check_count())\n}}\n");
    twins
}

/// Builds the two sources together in both modes. Each program must print `expected`.
fn run_with_c(target: Target, c: &str, flang: &str, expected: &str) {
    let scratch = Scratch::new();
    scratch.write("main.f", flang);
    compile_c(&scratch, "twin", c, target, &[]);
    for mode in Mode::ALL {
        let mut run = scratch.flang(&["run", "main.f", "twin.o", "--target", target.triple()]);
        assert_eq!(run.args(mode.flags()).run().succeeds().stdout, expected, "{mode:?}");
    }
}

fn every_type_at_every_position(target: Target) {
    let twins = twins();
    run_with_c(target, &twins.c, &twins.flang, &format!("{}\n", twins.checks));
}

#[test]
fn every_type_at_every_position_on_x86_64() {
    every_type_at_every_position(Target::X86_64);
}

#[test]
fn every_type_at_every_position_on_aarch64() {
    every_type_at_every_position(Target::Aarch64);
}

#[test]
fn variadic_calls_narrow_integers_and_the_languages_own_types() {
    let expected =
        "-1 255 -300 65535 1 2 -5000000000 7 8 9 10 11 \n-128 200\n-2\n3 hey\n42 0\n6 -9\n";
    for target in Target::ALL {
        run_with_c(target, include_str!("abi.c"), include_str!("abi.f"), expected);
    }
}
