"""`flang check` on a generated program of 100,000 lines."""

from collections.abc import Iterator

from harness import CLANG, Bench, Figure, time_and_memory


def measure(bench: Bench) -> Iterator[Figure]:
    folder = bench.generate(100_000)
    ours, peer = bench.alternate(
        [bench.flang, "check", folder / "main.f"],
        [CLANG, "-fsyntax-only", folder / "twin.c"],
        repeat=2,
    )
    yield from time_and_memory(ours, peer, "clang -fsyntax-only", time_limit=0.15, memory_limit=1.0)
