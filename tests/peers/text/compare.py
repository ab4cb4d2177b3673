"""Compares the library's text, paths, encodings and dates with Python's, on seeded cases.

Usage: compare.py PROGRAM..., the command that runs `answer.f`. Start it in an empty folder.
"""

import base64
import calendar
import csv
import fnmatch
import getopt
import glob
import io
import json
import os
import posixpath
import random
import re
import struct
import subprocess
import sys
import urllib.parse
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

ROUNDS = 400
DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
WIDTHS = [8, 16, 32, 64, 64]
RANGES = [range(-(2 ** (n - 1)), 2 ** (n - 1)) for n in WIDTHS] + [
    range(2**n) for n in WIDTHS
]

rng = random.Random(1)


class Case(NamedTuple):
    operation: str
    arguments: Sequence[object]
    answer: bytes


def encode(value: object) -> bytes:
    """A value as `answer.f` writes it."""
    if isinstance(value, bytes):
        return value
    if value is None or isinstance(value, bool):
        return json.dumps(value).encode()
    return str(value).encode()


def parts(*values: object) -> bytes:
    return b"".join(
        parts(len(value), *value) if isinstance(value, list) else encode(value) + b"|"
        for value in values
    )


def text(pieces: Sequence[str], most: int, least: int = 0) -> str:
    return "".join(rng.choices(pieces, k=rng.randint(least, most)))


def integer() -> int:
    value = rng.choice([rng.getrandbits(rng.randint(0, 63)), 10 ** rng.randint(0, 18)])
    return int(rng.choice([value, value - 1, -value, -(2**63)]))


def in_base(value: int, base: int) -> str:
    if value < 0:
        return "-" + in_base(-value, base)
    return (in_base(value // base, base) if value >= base else "") + DIGITS[
        value % base
    ]


def strings() -> Iterator[Case]:
    for _ in range(ROUNDS):
        s, needle = text("aaAbé", 12).encode(), text("aabé", 3).encode()
        offsets = [at if at >= 0 else None for at in (s.find(needle), s.rfind(needle))]
        tests = [needle in s, s.startswith(needle), s.endswith(needle)]
        rests = [s.removeprefix(needle), s.removesuffix(needle)]
        answer = parts(
            *offsets, s.count(needle), *tests, *rests, s.lower() == needle.lower()
        )
        yield Case("search", [s, needle], answer)

        s, sep, n = (
            text("ab,,  \t\n\r\v\f\0", 14).encode(),
            text("a,", 2, 1).encode(),
            rng.randrange(4),
        )
        before, _, after = s.partition(sep[:1])
        trimmed = [s.strip(), s.lstrip(), s.rstrip()]
        answer = parts(
            s.split(sep), s.split(sep, n), s.split(), *trimmed, before, after
        )
        yield Case("split", [s, sep, n], answer)

        s, old, new = (text("aabZ1 '", most).encode() for most in (10, 2, 3))
        n = rng.randrange(14)
        cased = [s.lower(), s.upper(), s.capitalize(), s.title()]
        padded = [s.rjust(n), s.ljust(n), s.center(n, b"*"), s * n]
        yield Case(
            "change", [s, old, new, n], parts(*cased, *padded, s.replace(old, new))
        )

        s = bytes(
            rng.choices(
                b"a\x80\x8f\x90\xa0\xbf\xc1\xc2\xe0\xed\xf0\xf4", k=rng.randint(1, 4)
            )
        )
        yield Case("utf8", [s], encode(s.decode(errors="ignore").encode() == s))


def numbers() -> Iterator[Case]:
    for base in range(2, 37):
        limits = {
            end + step for r in RANGES for end in (r.start, r.stop) for step in (-1, 0)
        }
        for value in sorted(limits):
            digits = in_base(value, base)
            answer = parts(*(int(digits, base) if value in r else None for r in RANGES))
            yield Case("parse", [rng.choice([digits, digits.upper()]), base], answer)
    for _ in range(ROUNDS):
        value, base = integer(), rng.randint(2, 36)
        bits = value % 2**64
        answer = parts(in_base(value, base), in_base(bits, base), value, bits)
        yield Case("digits", [value, base], answer)

        align = rng.choice(["", text("*0é<", 1) + rng.choice("<^>")])
        kind = text("xXbo", 1)
        spec = align + text("0", 1) + rng.choice(["", str(rng.randint(1, 30))]) + kind
        yield Case("spec", [value, spec], encode(format(bits if kind else value, spec)))

        digits, scale = (
            f"{text('+-', 1)}{text('0159', 19, 1)}.{text('005', 5)}",
            rng.randrange(5),
        )
        scaled = Decimal(digits).scaleb(scale)
        fits = scaled == int(scaled) and int(scaled) in RANGES[3]
        shown = f"{Decimal(int(scaled)).scaleb(-scale):f}"
        yield Case(
            "decimal",
            [digits, scale],
            parts(int(scaled), shown) if fits else parts(None),
        )

        data = rng.randbytes(8)
        answer = b""
        for code in "bBhHiIqQqQ":
            (low,), (high,) = (struct.unpack_from(order + code, data) for order in "<>")
            answer += (
                parts(low, high)
                + struct.pack("<" + code, low)
                + struct.pack(">" + code, low)
            )
        yield Case("binary", [data], answer)


def paths() -> Iterator[Case]:
    for _ in range(ROUNDS):
        a, b = (text(["/", "/", "/", ".", "..", "a", "b.c"], most) for most in (9, 3))
        extension = posixpath.splitext(a.rstrip("/"))[1]
        made = [posixpath.join(a, b), posixpath.normpath(a), posixpath.abspath(a)]
        yield Case("path", [a, b], parts(*made, extension[1:] if extension else None))

        pattern = text(
            ["a", "é", "*", "?", "[a-c]", "[!a]", "[]a]", "[a-]", "["], 4
        ) + text("b", 1)
        name = text("abé]-[", 4)
        if not re.search(r"\[[^]]*\[", pattern):
            yield Case(
                "match", [pattern, name], encode(fnmatch.fnmatchcase(name, pattern))
            )

        args = rng.choices(
            [
                "-a",
                "-ab",
                "-o",
                "-box",
                "--all",
                "--out",
                "--out=",
                "--",
                "-",
                "x",
                "-z",
            ],
            k=3,
        )
        try:
            options, rest = getopt.getopt(args, "abo:", ["all", "out="])
            found = [f"{name.lstrip('-')[0]}={value}" for name, value in options]
            yield Case("getopt", args, parts(*found, len(args) - len(rest)))
        except getopt.GetoptError:
            yield Case("getopt", args, parts("error"))


def folders() -> Iterator[Case]:
    for _ in range(40):
        folder = Path("tree", *rng.choices(["a", "b", "ab", ".h"], k=rng.randrange(4)))
        folder.mkdir(parents=True, exist_ok=True)
        (folder / rng.choice(["a.f", "b.txt", ".c.f", "é f"])).touch()
    os.symlink("missing", "tree/broken")
    for _ in range(ROUNDS // 2):
        names = rng.choices(
            ["*", "**", "a", "a*", ".*", "?", "*.f", "[ab]"], k=rng.randint(1, 3)
        )
        pattern = "/".join(["tree", *names]) + text("/", 1)
        found = {
            name for name in glob.glob(pattern, recursive=True) if os.path.lexists(name)
        }
        yield Case("glob", [pattern], parts(*sorted(found)))
    Path("linked").mkdir()
    os.symlink("../tree", "linked/door")
    listing = subprocess.check_output(
        ["find", ".", "-mindepth", "1", "-printf", "%p %d %y\n"]
    )
    yield Case("walk", ["."], listing)


def json_value(depth: int) -> object:
    def string() -> str:
        return text('abcdefgh"\\/\n\b\x01\x7fé😀', 20)

    makers: list[Callable[[], object]] = [
        lambda: rng.choice([None, True, False, 0.5, -1e30, 10**25]),
        integer,
        string,
        lambda: [json_value(depth - 1) for _ in range(rng.randrange(4))],
        lambda: {string(): json_value(depth - 1) for _ in range(rng.randrange(12))},
    ]
    return rng.choice(
        makers[3:] if depth == 2 else makers if depth == 1 else makers[:3]
    )()


def json_answer(document: bytes) -> bytes:
    """Numbers are hidden in marked strings, so that Python too keeps their text."""

    def mark(number: str) -> str:
        return f"«{number}»"

    try:
        value = json.loads(document.decode(), parse_int=mark, parse_float=mark)
        compact = json.dumps(
            value, sort_keys=True, ensure_ascii=False, separators=(",", ":")
        )
        pretty = json.dumps(value, sort_keys=True, ensure_ascii=False, indent=3)
        return re.sub('"«|»"', "", f"{compact}|{pretty}").encode()
    except ValueError:
        return parts("error")


def json_documents() -> Iterator[Case]:
    for _ in range(ROUNDS):
        indent, ascii_only = rng.choice([None, "\t"]), rng.random() < 0.5
        document = json.dumps(
            json_value(2), indent=indent, ensure_ascii=ascii_only
        ).encode()
        yield Case("json", [document], json_answer(document))
        for _ in range(3):
            at = rng.randrange(len(document))
            damaged = (
                document[:at] + text('"\\,:]}0-.eu\n', 1).encode() + document[at + 1 :]
            )
            yield Case("json", [damaged], json_answer(damaged))
        number = text("-+01.eE", 5).encode()
        yield Case("json", [number], json_answer(number))


def tables() -> Iterator[Case]:
    for _ in range(ROUNDS):
        document, delimiter = (
            text(["a", "é", ",", ";", '"', '""', "\n", "\r", "\r\n"], 14),
            rng.choice(",;"),
        )
        try:
            rows = csv.reader(
                io.StringIO(document, newline=""), delimiter=delimiter, strict=True
            )
            answer = parts(*(row for row in rows if row))
        except csv.Error:
            answer = parts("error")
        yield Case("read-csv", [document, delimiter], answer)

        fields, written = (
            [text('a ,"\r\n', 4) for _ in range(rng.randint(1, 3))],
            io.StringIO(),
        )
        csv.writer(written).writerow(fields)
        yield Case("write-csv", fields, encode(written.getvalue()))


def encodings() -> Iterator[Case]:
    for _ in range(ROUNDS):
        data = rng.randbytes(rng.randrange(12))
        texts = [
            base64.b64encode(data),
            base64.urlsafe_b64encode(data),
            urllib.parse.quote(data, ""),
        ]
        yield Case("encode", [data], parts(data, data, data, *texts))

        names = rng.choices(["a", "b", ".", ".."], k=rng.randint(1, 4))
        reference = text("/", 1) + "/".join(names) + rng.choice(["", "/", "?q", "#f"])
        base = "http://host" + rng.choice(["", "/", "/x/y", "/x/y/?z"])
        yield Case(
            "resolve", [base, reference], parts(urllib.parse.urljoin(base, reference))
        )

        query = text(["a", "b", "=", "&", "+", "%26", "%C3%A9"], 8)
        pairs = urllib.parse.parse_qsl(query, keep_blank_values=True)
        yield Case("query", [query], parts(*(part for pair in pairs for part in pair)))


def iso(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


def dates() -> Iterator[Case]:
    pattern = " ".join(f"%{letter}" for letter in "aAbBcCdDeFgGhHIjmMprRSTuUVwWxXyYzf%")
    for _ in range(ROUNDS):
        zone = timezone(timedelta(minutes=rng.choice([0, rng.randint(-1439, 1439)])))
        new_year = datetime(rng.randint(1100, 9800), 1, 1, tzinfo=zone)
        t = new_year + timedelta(
            rng.choice([rng.randint(-7, 7), rng.randrange(366)]), rng.randrange(86400)
        )
        step = rng.randint(-1000, 1000)
        year, month = divmod(t.year * 12 + t.month - 1 + step, 12)
        day = min(t.day, calendar.monthrange(year, month + 1)[1])
        moved = [
            t + timedelta(seconds=step * 1001),
            t + timedelta(step),
            t.replace(year, month + 1, day),
        ]
        monday = (t - timedelta(t.weekday())).replace(hour=0, minute=0, second=0)
        last = f"{t:%Y-%m}-{calendar.monthrange(t.year, t.month)[1]} 23:59:59.999999"
        moments = map(iso, [*moved, t.astimezone(UTC), monday])
        answer = parts(int(t.timestamp()), t.strftime(pattern), *moments, last)
        yield Case("date", [t.isoformat(), step, pattern], answer)


def main() -> int:
    topics = [
        strings,
        numbers,
        paths,
        folders,
        json_documents,
        tables,
        encodings,
        dates,
    ]
    cases = [case for topic in topics for case in topic()]
    lines = [
        " ".join([c.operation, *(encode(a).hex() for a in c.arguments)]) for c in cases
    ]
    output = subprocess.check_output(sys.argv[1:], input="\n".join(lines), text=True)
    answers = [bytes.fromhex(line) for line in output.splitlines()]
    wrong = [
        (case, got)
        for case, got in zip(cases, answers, strict=True)
        if got != case.answer
    ]
    for case, got in wrong[:20]:
        print(
            f"{case.operation} {case.arguments}\n  Python: {case.answer!r}\n  FLang:  {got!r}"
        )
    print(f"{len(wrong)} of {len(cases)} answers differ")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
