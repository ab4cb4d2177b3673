"""CPU time of release programs, against C twins that have no checks."""

from collections.abc import Iterator

from harness import Bench, Figure, race_c_twins


def measure(bench: Bench) -> Iterator[Figure]:
    yield from race_c_twins(bench, ["--release"], "-O3", limit=1.0)
