"""A debug build of hello world."""

from collections.abc import Iterator

from harness import Bench, Figure, time_and_memory
from sections.compile import PEER, race_debug_builds


def measure(bench: Bench) -> Iterator[Figure]:
    source, twin = bench.scratch / "hello.f", bench.scratch / "hello.c"
    source.write_text('fn main() {\n    println("hello")\n}\n')
    twin.write_text('#include <stdio.h>\n\nint main(void) {\n    puts("hello");\n}\n')
    ours, peer = race_debug_builds(bench, source, twin, repeat=6)
    yield from time_and_memory(ours, peer, PEER, time_limit=0.5, memory_limit=None)
