#!/usr/bin/env python3
"""Writes a FLang program of about LINES lines (main.f and its modules) and its twin, twin.c.

The same size always gives the same files. Every function runs, and both programs print the same
number. No value is negative and each is reduced before it is kept, so nothing overflows.
"""

import argparse
import random
from dataclasses import dataclass
from pathlib import Path

MODULI = (4093, 8191, 16381, 32749)
FIELD_TYPES = {"i64": "int64_t", "i32": "int32_t", "u16": "uint16_t"}
MODULES_IN_A_GROUP = 16

SHARED_FLANG = """\
pub fn pick(first: bool, a: $T, b: T) T {
    if first {
        return a
    }
    return b
}

pub fn larger(a: $T, b: T) T {
    return pick(a < b, b, a)
}
"""

SHARED_C = """\
#include <stdbool.h>
#include <stdint.h>

int printf(const char *format, ...);

#define GENERICS(T)                                                        \\
    typedef struct { bool has_value; T value; } Maybe##T;                  \\
    static T pick##T(bool first, T a, T b) { if (first) return a; return b; } \\
    static T larger##T(T a, T b) { return pick##T(less##T(a, b), b, a); }
"""


@dataclass(frozen=True)
class Text:
    """The same thing in both languages."""

    flang: str
    c: str

    @staticmethod
    def of(template: str, *parts: "Text") -> "Text":
        flang, c = (part.flang for part in parts), (part.c for part in parts)
        return Text(template.format(*flang), template.format(*c))


class Writer:
    """Collects the lines of one module and of its twin, and indents them by their braces."""

    def __init__(self) -> None:
        self.flang: list[str] = []
        self.c: list[str] = []
        self.depths = [0, 0]

    def line(self, flang: str | None, c: str | None) -> None:
        for side, (lines, text) in enumerate([(self.flang, flang), (self.c, c)]):
            if text is None:
                continue
            self.depths[side] -= text.startswith("}")
            lines.append("    " * self.depths[side] + text)
            self.depths[side] += text.endswith("{")
            if self.depths[side] == 0 and text.startswith("}"):
                lines.append("")

    def statement(self, text: Text) -> None:
        self.line(text.flang, f"{text.c};")

    def let(self, name: str, value: Text, c_type: str = "int64_t") -> Text:
        self.line(f"let {name} = {value.flang}", f"{c_type} {name} = {value.c};")
        return Text.of(name)

    def open_if(self, test: Text) -> None:
        self.line(f"if {test.flang} {{", f"if ({test.c}) {{")

    def close(self) -> None:
        self.line("}", "}")


class Module(Writer):
    """A struct, an enum, and functions on them that also use an earlier module."""

    def __init__(self, number: int, dice: random.Random) -> None:
        super().__init__()
        self.number, self.dice, self.locals = number, dice, 0
        self.kind = f"Part{number}"
        self.earlier = dice.randrange(number) if number else None
        types = dice.choices(list(FIELD_TYPES), weights=[4, 1, 1], k=dice.randint(2, 6))
        self.fields = {f"f{at}": name for at, name in enumerate(types)}
        self.payloads = [2, *(dice.randrange(3) for _ in range(dice.randint(2, 5)))]
        self.line("import shared", None)
        if self.earlier is not None:
            self.line(f"import parts.part{self.earlier}", None)
        self.line("", None)
        self.write_struct()
        self.write_enum()
        self.write_search()
        methods = [self.write_method(at) for at in range(dice.randint(2, 5))]
        self.write_entry(methods)

    def read_fields(self, owner: str, arrow: str) -> list[Text]:
        return [
            Text(f"{owner}.{name}{' as i64' * (kind != 'i64')}", f"(int64_t){owner}{arrow}{name}")
            for name, kind in self.fields.items()
        ]

    def value(self, scope: list[Text], *wanted: Text) -> Text:
        """A reduced sum of all that is wanted and of something in scope."""
        terms = []
        for term in (*wanted, self.dice.choice(scope)):
            number = self.dice.randrange(2, 90)
            shape = self.dice.choice(["{}", f"{{}} * {number}", f"{{}} / {number}", "{} * {}"])
            terms.append(Text.of(shape, term, self.dice.choice(scope)))
        total = " + ".join(["{}"] * len(terms))
        return Text.of(f"({total}) % {self.dice.choice(MODULI)}", *terms)

    def test(self, scope: list[Text]) -> Text:
        shape = self.dice.choice(["{} > {}", "{} <= {}", "{} % 4 == {} % 3"])
        return Text.of(shape, *self.dice.sample(scope, 2))

    def add_to_sum(self, scope: list[Text], *wanted: Text) -> None:
        self.statement(Text.of("sum = {}", self.value(scope, Text.of("sum"), *wanted)))

    def write_statements(self, scope: list[Text], count: int, depth: int) -> None:
        for _ in range(count):
            self.locals += 1
            name = f"v{self.locals}"
            kind = self.dice.choice(["let", "let", "call", *["if", "if", "for"] * (depth < 2)])
            if kind == "if":
                self.open_if(self.test(scope))
                self.write_statements(scope, self.dice.randint(1, 2), depth + 1)
                if self.dice.random() < 0.5:
                    self.line("} else {", "} else {")
                    self.write_statements(scope, 1, depth + 1)
                self.close()
            elif kind == "for":
                end = Text.of("{} % 5", self.dice.choice(scope))
                c_header = f"for (int64_t {name} = 0, end = {end.c}; {name} < end; {name}++) {{"
                self.line(f"for {name} in 0..{end.flang} {{", c_header)
                self.write_statements([*scope, Text.of(name)], self.dice.randint(1, 2), depth + 1)
                self.close()
            elif kind == "call" and self.earlier is not None:
                made = Text.of(f"make{self.earlier}({{}})", self.value(scope))
                self.let(name, made, f"Part{self.earlier}")
                self.add_to_sum(scope, Text(f"{name}.weight()", f"weight{self.earlier}(&{name})"))
            else:
                scope = [*scope, self.let(name, self.value(scope, self.dice.choice(scope)))]
                self.add_to_sum(scope, scope[-1])

    def write_struct(self) -> None:
        kind, number = self.kind, self.number
        self.line(f"pub struct {kind} {{", "typedef struct {")
        for name, field_type in self.fields.items():
            self.line(f"{name}: {field_type}", f"{FIELD_TYPES[field_type]} {name};")
        self.line("}", f"}} {kind};")

        self.line(
            f"pub fn make{number}(seed: i64) {kind} {{",
            f"static {kind} make{number}(int64_t seed) {{",
        )
        self.line("return .{", f"return ({kind}){{")
        for name, field_type in self.fields.items():
            value = self.value([Text.of("seed")])
            self.line(f"{name} = ({value.flang}) as {field_type},", f".{name} = {value.c},")
        self.line("}", "};")
        self.close()

        self.line(
            f"pub fn weight(self: &{kind}) i64 {{",
            f"static int64_t weight{number}({kind} *self) {{",
        )
        fields = self.read_fields("self", "->")
        self.statement(Text.of("return {}", self.value(fields, fields[0])))
        self.close()

        self.line(
            f"pub fn op_lt(a: {kind}, b: {kind}) bool {{",
            f"static bool less{kind}({kind} a, {kind} b) {{",
        )
        self.statement(Text.of("return a.f0 < b.f0"))
        self.close()
        self.line(None, f"GENERICS({kind})")

    def write_enum(self) -> None:
        order, number = f"Order{self.number}", self.number
        self.line(f"enum {order} {{", f"typedef struct {{ int tag; int64_t p0, p1; }} {order};")
        for tag, size in enumerate(self.payloads):
            self.line(f"Step{tag}" + f"({', '.join(['i64'] * size)})" * (size > 0), None)
        self.line("}", None)

        self.line(
            f"fn decode(code: i64) {order} {{", f"static {order} decode{number}(int64_t code) {{"
        )
        for tag, size in reversed(list(enumerate(self.payloads))):
            values = [self.value([Text.of("code")]).flang for _ in range(size)]
            flang = f"return {order}.Step{tag}" + f"({', '.join(values)})" * (size > 0)
            if tag:
                self.open_if(Text.of(f"code % {len(self.payloads)} == {tag}"))
            self.statement(Text(flang, f"return ({order}){{{', '.join([str(tag), *values])}}}"))
            self.close()

        self.line(
            f"fn obey(self: &{self.kind}, order: {order}) i64 {{",
            f"static int64_t obey{number}({self.kind} *self, {order} order) {{",
        )
        self.line("return order match {", "switch (order.tag) {")
        for tag, size in enumerate(self.payloads):
            names = [f"p{at}" for at in range(size)]
            bound = [Text(name, f"order.{name}") for name in names]
            value = self.value(self.read_fields("self", "->"), *bound)
            pattern = f"Step{tag}" + f"({', '.join(names)})" * (size > 0)
            label = f"case {tag}" if tag else "default"
            self.line(f"{pattern} => {value.flang},", f"{label}: return {value.c};")
        self.close()
        self.close()

    def write_search(self) -> None:
        kind, number = self.kind, self.number
        self.line(
            f"fn search(seeds: i64[], least: i64) {kind}? {{",
            f"static Maybe{kind} search{number}(int64_t *seeds, uint64_t len, int64_t least) {{",
        )
        self.line("for seed in seeds {", "for (uint64_t i = 0; i < len; i++) {")
        self.let("part", Text(f"make{number}(seed)", f"make{number}(seeds[i])"), kind)
        self.open_if(Text("part.weight() >= least", f"weight{number}(&part) >= least"))
        self.statement(Text("return part", f"return (Maybe{kind}){{true, part}}"))
        self.close()
        self.close()
        self.statement(Text("return null", f"return (Maybe{kind}){{false}}"))
        self.close()

    def write_method(self, position: int) -> Text:
        """Gives a call of it."""
        name, c_name = f"rule{position}", f"rule{position}_{self.number}"
        self.line(
            f"fn {name}(self: &{self.kind}, input: i64) i64 {{",
            f"static int64_t {c_name}({self.kind} *self, int64_t input) {{",
        )
        self.locals = 0
        scope = [self.let("sum", Text.of("input")), Text.of("input")]
        self.write_statements(scope + self.read_fields("self", "->"), self.dice.randint(3, 7), 0)
        self.statement(Text.of("return sum"))
        self.close()
        return Text(f"part.{name}(sum)", f"{c_name}(&part, sum)")

    def write_entry(self, methods: list[Text]) -> None:
        kind, number = self.kind, self.number
        self.line(
            f"pub fn run{number}(seed: i64) i64 {{", f"static int64_t run{number}(int64_t seed) {{"
        )
        scope = [self.let("sum", Text.of("seed")), Text.of("seed")]
        self.let("part", Text.of(f"make{number}(seed)"), kind)
        self.line("let seeds = [0i64; 6]", "int64_t seeds[6] = {0};")
        self.line("for i in 0..6 {", "for (int i = 0; i < 6; i++) {")
        obeyed = Text("part.obey(decode(sum))", f"obey{number}(&part, decode{number}(sum))")
        self.add_to_sum(scope, obeyed)
        self.statement(Text.of("seeds[i] = sum"))
        self.close()
        self.line(None, f"Maybe{kind} found = search{number}(seeds, 6, sum);")
        self.line(
            "part = larger(search(seeds, sum) ?? part, part)",
            f"part = larger{kind}(found.has_value ? found.value : part, part);",
        )
        for call in methods:
            self.add_to_sum(scope, call)
        self.statement(Text.of("return sum"))
        self.close()


def write_caller(callees: dict[str, str], header: Text, last: Text) -> Writer:
    """A module whose one function passes a number through each module's function in turn."""
    writer = Writer()
    for module in callees:
        writer.line(f"import {module}", None)
    writer.line("", None)
    writer.line(header.flang, header.c)
    writer.let("sum", Text("1i64", "1"))
    for function in callees.values():
        writer.statement(Text.of(f"sum = (sum * 7 + {function}(sum % 4093)) % 1000003"))
    writer.statement(last)
    writer.close()
    return writer


def generate(lines: int) -> dict[str, Writer]:
    """Each module by its path, after those that it imports."""
    dice = random.Random(7)
    modules: dict[str, Writer] = {}
    groups: dict[str, str] = {}
    parts = written = 0
    while written < lines:
        members: dict[str, str] = {}
        while written < lines and len(members) < MODULES_IN_A_GROUP:
            path = f"parts.part{parts}"
            modules[path], members[path] = Module(parts, dice), f"run{parts}"
            written += len(modules[path].flang) + 2
            parts += 1
        name = f"group{len(groups)}"
        header = Text(f"pub fn {name}(seed: i64) i64 {{", f"static int64_t {name}(int64_t seed) {{")
        modules[f"groups.{name}"] = write_caller(members, header, Text.of("return sum + seed"))
        groups[f"groups.{name}"] = name
    report = Text("println(sum)", r'printf("%ld\n", sum)')
    return modules | {"main": write_caller(groups, Text("fn main() {", "int main(void) {"), report)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lines", metavar="LINES", type=int)
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    options = parser.parse_args()
    modules = generate(options.lines)
    files = {f"{path.replace('.', '/')}.f": "\n".join(it.flang) for path, it in modules.items()}
    files["shared.f"] = SHARED_FLANG
    files["twin.c"] = "\n".join([SHARED_C, *(line for it in modules.values() for line in it.c)])
    for name, text in files.items():
        path = options.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main()
