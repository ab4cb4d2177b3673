"""What every section shares: running commands, comparing their costs, and the figures' type."""

import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent
CLANG = "clang-22"

Command = Sequence[str | Path]


class BenchmarkError(Exception):
    """A measurement that cannot be trusted, with the reason."""


@dataclass(frozen=True)
class Figure:
    """One line of the report. Without a `peer` cost, `ours` is a ratio already."""

    name: str
    ours: float
    peer: float | None = None
    unit: str = ""
    peer_name: str = ""
    limit: float | None = None

    @property
    def ratio(self) -> float:
        """Lower is better, so give a time per request rather than a rate."""
        return self.ours if self.peer is None else self.ours / self.peer


@dataclass(frozen=True)
class Cost:
    """What a command used, with the processes that it waited for."""

    wall_seconds: float
    cpu_seconds: float
    peak_mebibytes: float
    output_digest: str


@dataclass(frozen=True)
class Bench:
    """The compiler under test, a scratch folder, and the options of this run."""

    flang: Path
    scratch: Path
    rounds: int
    name_filter: str

    def sources(self, folder: str) -> list[Path]:
        """The FLang programs of a folder that the filter selects."""
        found = sorted((ROOT / folder).glob("*.f"))
        return [source for source in found if self.name_filter in source.stem]

    def run(self, command: Command, stdin: Path | None = None, status: int = 0) -> Cost:
        """Runs a command in the scratch folder. It must end with `status`."""
        with (
            open(stdin or os.devnull, "rb") as source,
            tempfile.TemporaryFile() as output,
            tempfile.TemporaryFile() as errors,
        ):
            started = time.perf_counter()
            child = subprocess.Popen(
                command, cwd=self.scratch, stdin=source, stdout=output, stderr=errors
            )
            _, wait_status, usage = os.wait4(child.pid, 0)
            elapsed = time.perf_counter() - started
            child.returncode = os.waitstatus_to_exitcode(wait_status)
            if child.returncode != status:
                errors.seek(0)
                said = errors.read(4000).decode(errors="replace")
                words = " ".join(map(str, command))
                raise BenchmarkError(f"`{words}` gave status {child.returncode}\n{said}")
            output.seek(0)
            digest = hashlib.file_digest(output, "sha256").hexdigest()
        return Cost(elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, digest)

    def alternate(
        self, ours: Command, peer: Command, stdin: Path | None = None, repeat: int = 1
    ) -> tuple[Cost, Cost]:
        """Runs two commands by turns, and gives the least of each cost. Their outputs must agree."""
        turns = range(self.rounds * repeat)
        runs = [(self.run(ours, stdin), self.run(peer, stdin)) for _ in turns]
        if len({cost.output_digest for pair in runs for cost in pair}) != 1:
            raise BenchmarkError(f"{ours[0]} and {peer[0]} print different output")
        return least(first for first, _ in runs), least(second for _, second in runs)

    def build(self, source: Path, *flags: str) -> Path:
        """Compiles a FLang program."""
        program = self.scratch / f"{source.stem}{''.join(flags)}.flang"
        self.run([self.flang, source, *flags, "-o", program])
        return program

    def build_c(self, source: Path, *flags: str) -> Path:
        """Compiles a C program."""
        program = self.scratch / f"{source.stem}{''.join(flags)}.clang"
        self.run([CLANG, "-fuse-ld=lld", source, *flags, "-o", program])
        return program

    def generate(self, lines: int) -> Path:
        """The folder of a large program, `main.f`, and of its twin, `twin.c`."""
        folder = self.scratch / f"generated-{lines}"
        if not folder.exists():
            # A child's peak memory starts at ours, so the text is never held in this process.
            self.run([sys.executable, ROOT / "generate.py", str(lines), folder])
        return folder


def least(costs: Iterable[Cost]) -> Cost:
    runs = list(costs)
    return Cost(
        min(run.wall_seconds for run in runs),
        min(run.cpu_seconds for run in runs),
        min(run.peak_mebibytes for run in runs),
        runs[0].output_digest,
    )


def geometric_mean(figures: Sequence[Figure], limit: float | None) -> Figure:
    mean = statistics.geometric_mean(figure.ratio for figure in figures)
    return Figure("geometric mean", mean, limit=limit)


def time_and_memory(
    ours: Cost, peer: Cost, peer_name: str, time_limit: float, memory_limit: float | None
) -> list[Figure]:
    """The two figures of a compiler's run."""
    return [
        Figure("wall time", ours.wall_seconds, peer.wall_seconds, "s", peer_name, time_limit),
        Figure(
            "peak memory", ours.peak_mebibytes, peer.peak_mebibytes, "MiB", peer_name, memory_limit
        ),
    ]


def race_c_twins(bench: Bench, flags: Sequence[str], c_flag: str, limit: float) -> Iterable[Figure]:
    """The CPU time of each of `programs/` beside its twin's, then their mean."""
    figures = []
    for source in bench.sources("programs"):
        programs = bench.build(source, *flags), bench.build_c(source.with_suffix(".c"), c_flag)
        ours, peer = bench.alternate([programs[0]], [programs[1]])
        figures.append(
            Figure(source.stem, ours.cpu_seconds, peer.cpu_seconds, "s", f"clang {c_flag}")
        )
        yield figures[-1]
    if figures:
        yield geometric_mean(figures, limit)
