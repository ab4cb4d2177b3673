"""CPU time of debug programs, against unoptimised C twins."""

from collections.abc import Iterator

from harness import Bench, Figure, race_c_twins


def measure(bench: Bench) -> Iterator[Figure]:
    yield from race_c_twins(bench, [], "-O0", limit=2.0)
