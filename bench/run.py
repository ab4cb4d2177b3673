#!/usr/bin/env python3
"""Measures flang beside its peers. Each figure is a ratio within this run; lower is better."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path
from types import ModuleType

from harness import ROOT, Bench, BenchmarkError, Figure

FIRST = ["runtime", "debug", "compile", "check", "hello", "scaling", "library"]


def find_sections() -> dict[str, ModuleType]:
    names = {path.stem for path in (ROOT / "sections").glob("[a-z]*.py")}
    ordered = FIRST + sorted(names.difference(FIRST))
    return {name: importlib.import_module(f"sections.{name}") for name in ordered}


def is_over(figure: Figure) -> bool:
    return figure.limit is not None and figure.ratio > figure.limit


def describe(figure: Figure) -> str:
    costs = ""
    if figure.peer is not None:
        ours, peer = (f"{cost:.4g} {figure.unit}" for cost in (figure.ours, figure.peer))
        costs = f"{ours:>13} {peer:>13}  {figure.peer_name}"
    verdict = ""
    if figure.limit is not None:
        verdict = f"{'OVER' if is_over(figure) else 'within'} {figure.limit:.2f}"
    return f"  {figure.name:24} {figure.ratio:6.3f}  {verdict:11} {costs}".rstrip()


def parse_options(sections: dict[str, ModuleType]) -> argparse.Namespace:
    listing = "\n".join(f"  {name:9} {module.__doc__}" for name, module in sections.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"sections:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="all of them by default")
    parser.add_argument("--flang", type=Path, default=ROOT.parent / "target/release/flang")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each command (%(default)s)")
    parser.add_argument(
        "-k", default="", metavar="TEXT", help="only programs with TEXT in the name"
    )
    parser.add_argument("--enforce", action="store_true", help="fail on a figure over its limit")
    options = parser.parse_args()
    for name in options.sections:
        if name not in sections:
            parser.error(f"no section `{name}`; choose from {', '.join(sections)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    if not options.flang.is_file():
        parser.error(f"no compiler at {options.flang}; run `cargo build --release` or give --flang")
    return options


def main() -> int:
    sections = find_sections()
    options = parse_options(sections)
    has_failed = False
    print(f"  {'':24} {'ratio':>6}  {'limit':11} {'flang':>13} {'peer':>13}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.flang.resolve(), Path(scratch), options.rounds, options.k)
        for name in options.sections or sections:
            print(f"{name}: {sections[name].__doc__}", flush=True)
            try:
                for figure in sections[name].measure(bench):
                    print(describe(figure), flush=True)
                    has_failed |= options.enforce and is_over(figure)
            except (BenchmarkError, OSError) as error:
                print(f"error: {error}", file=sys.stderr)
                has_failed = True
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
