"""CPU time of the standard library, against Rust's and its usual crates."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Bench, Figure, geometric_mean

GROUPS_IN_THE_MEAN = {"dict", "sort", "string", "format", "lines", "json"}
OTHER_LIMITS = {"regex": 1.2, "sha256": 1.2, "csv": 1.5}
TWINS = ROOT / "library" / "twins"


def group_of(source: Path) -> str:
    return source.stem.split("_")[0]


def write_input(bench: Bench, source: Path) -> Path | None:
    script = source.with_suffix(".py")
    if not script.exists():
        return None
    path = bench.scratch / f"{source.stem}.input"
    with path.open("wb") as output:
        subprocess.run([sys.executable, script], stdout=output, check=True)
    return path


def race(bench: Bench, source: Path) -> Figure:
    target = TWINS / "target"
    cargo = ["cargo", "build", "--release", "--locked", "--bin", source.stem]
    bench.run([*cargo, "--manifest-path", TWINS / "Cargo.toml", "--target-dir", target])
    ours, peer = bench.alternate(
        [bench.build(source, "--release")],
        [target / "release" / source.stem],
        write_input(bench, source),
    )
    limit = OTHER_LIMITS.get(group_of(source))
    return Figure(source.stem, ours.cpu_seconds, peer.cpu_seconds, "s", "rustc -O", limit)


def measure(bench: Bench) -> Iterator[Figure]:
    sources = bench.sources("library")
    counted = [source for source in sources if group_of(source) in GROUPS_IN_THE_MEAN]
    figures = []
    for source in counted:
        figures.append(race(bench, source))
        yield figures[-1]
    if figures:
        yield geometric_mean(figures, limit=1.1)
    for source in sources:
        if source not in counted:
            yield race(bench, source)
