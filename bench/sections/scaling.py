"""A debug build's cost per line at 200,000 lines, against its own at 20,000."""

from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Figure

PEER = "flang, 20,000 lines"


def count_lines(folder: Path) -> int:
    return sum(module.read_bytes().count(b"\n") for module in folder.rglob("*.f"))


def measure(bench: Bench) -> Iterator[Figure]:
    folders = bench.generate(200_000), bench.generate(20_000)
    many, few = map(count_lines, folders)
    large, small = bench.alternate(
        [bench.flang, folders[0] / "main.f", "-o", "large"],
        [bench.flang, folders[1] / "main.f", "-o", "small"],
    )
    times = large.wall_seconds * 1e6 / many, small.wall_seconds * 1e6 / few
    yield Figure("wall time per line", *times, "µs", PEER, limit=1.1)
    sizes = large.peak_mebibytes * 1024 / many, small.peak_mebibytes * 1024 / few
    yield Figure("peak memory per line", *sizes, "KiB", PEER, limit=1.1)
