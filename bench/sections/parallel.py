"""Wall time of `parallel_for` on two cores, against the same program on one."""

import os
from collections.abc import Iterator

from harness import Bench, BenchmarkError, Figure

LEAST_SPEED_UP = 1.7


def measure(bench: Bench) -> Iterator[Figure]:
    cores = [str(core) for core in sorted(os.sched_getaffinity(0))]
    if len(cores) < 2:
        raise BenchmarkError("parallel_for cannot be measured on one core")
    for source in bench.sources("parallel"):
        program = bench.build(source, "--release")
        two, one = bench.alternate(
            ["taskset", "--cpu-list", ",".join(cores[:2]), program],
            ["taskset", "--cpu-list", cores[0], program],
        )
        limit = 1 / LEAST_SPEED_UP
        yield Figure(source.stem, two.wall_seconds, one.wall_seconds, "s", "one core", limit)
