"""A debug build of a generated program of 100,000 lines."""

from collections.abc import Iterator
from pathlib import Path

from harness import CLANG, Bench, BenchmarkError, Cost, Figure, time_and_memory

PEER = "clang -O0 -g, lld"


def race_debug_builds(bench: Bench, source: Path, twin: Path, repeat: int) -> tuple[Cost, Cost]:
    """The cost of each build. The two programs must print the same."""
    ours, peer = bench.scratch / "built.flang", bench.scratch / "built.clang"
    costs = bench.alternate(
        [bench.flang, source, "-o", ours],
        [CLANG, "-O0", "-g", "-fuse-ld=lld", twin, "-o", peer],
        repeat=repeat,
    )
    if bench.run([ours]).output_digest != bench.run([peer]).output_digest:
        raise BenchmarkError(f"{source.name} and {twin.name} print different output")
    return costs


def measure(bench: Bench) -> Iterator[Figure]:
    folder = bench.generate(100_000)
    ours, peer = race_debug_builds(bench, folder / "main.f", folder / "twin.c", repeat=1)
    yield from time_and_memory(ours, peer, PEER, time_limit=0.5, memory_limit=1.0)
