//! Each row of `docs/limits.md`: a program at the limit runs, and one past it is refused.

use super::with_main;
use crate::support::{Run, judge_all};

/// `program` of `limit` prints 1.
#[track_caller]
fn holds(limit: usize, code: &str, program: impl Fn(usize) -> String) {
    let at_limit = with_main(&program(limit)).flang(&["run", "main.f"]).run();
    assert_eq!(at_limit.succeeds().stdout, "1\n");
    let past_limit = with_main(&program(limit + 1)).flang(&["main.f"]).run();
    past_limit.refuses(code);
}

#[test]
fn source_nests_512_levels_deep() {
    let values =
        [("(", ")"), ("{ ", " }"), ("- ", ""), ("same(", ")"), ("if true { ", " } else { 0 }")];
    judge_all(&values, |(open, close)| {
        // The body of `main` is the first level.
        holds(511, "E1105", |depth| {
            let value = format!("{}one{}", open.repeat(depth), close.repeat(depth));
            let body = format!("let one = 1\nlet n = {value}\nprintln(n * n)");
            format!("pub fn same(n: i32) i32 {{ n }}\nfn main() {{\n{body}\n}}")
        });
        Ok(())
    });
    holds(511, "E1105", |depth| {
        let ty = format!("{}u8{}", "[".repeat(depth), "; 1]".repeat(depth));
        format!("fn main() {{\nlet nest: {ty}\nprintln(nest.len)\n}}")
    });
}

#[test]
fn generic_functions_instantiate_each_other_128_deep() {
    holds(128, "E2205", |depth| {
        let link = |n| format!("fn f{n}(x: $T) T {{ f{}(x) }}\n", n + 1);
        let chain: String = (1..depth).map(link).collect();
        format!("{chain}fn f{depth}(x: $T) T {{ x }}\nfn main() {{ println(f1(1)) }}")
    });
}

#[test]
fn a_generic_function_has_20_000_instances() {
    let program = |count: usize| {
        let call = |n| format!("fn _f{n}(row: &[u8; {n}]) {{ take(row) }}\n");
        format!("fn take(_: $T) {{}}\n{}", (0..count).map(call).collect::<String>())
    };
    with_main(&program(20_000)).flang(&["check", "main.f"]).run().succeeds();
    with_main(&program(20_001)).flang(&["check", "main.f"]).run().refuses("E2205");
}

#[test]
fn generic_code_builds_a_type_640_deep() {
    holds(640, "E2205", |depth| {
        let wraps = "let value = wrap(value)\n".repeat(depth);
        let body = format!("let value = 1u8\n{wraps}println(value.len)");
        format!("fn wrap(x: $T) [T; 1] {{ [x] }}\nfn main() {{\n{body}\n}}")
    });
}

#[test]
fn a_type_is_smaller_than_2_to_the_47_bytes() {
    holds((1 << 47) - 1, "E2209", |size| {
        format!(
            "struct Huge {{ bytes: [u8; {size}] }}\nfn main() {{ println(size_of(Huge) / {size}) }}"
        )
    });
}
