"""Time per keep-alive request under `wrk`, against nginx with one worker, and growth of memory."""

import os
import re
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from string import Template

from harness import ROOT, Bench, BenchmarkError, Command, Figure

LEAST_RATE = 0.5
MOST_GROWTH = 1.05
REQUESTS_FOR_MEMORY = 1_000_000
LOAD = ["--threads=1", "--connections=64", "--duration=2s"]


@dataclass(frozen=True)
class Load:
    """One run of `wrk`."""

    requests: int
    microseconds_each: float


def find_tool(name: str, package: str) -> str:
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    if found is None:
        raise BenchmarkError(f"`{name}` is missing: install {package}")
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def greeting(port: int) -> bytes | None:
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=10)) as connection:
            connection.request("GET", "/")
            return connection.getresponse().read()
    except ConnectionRefusedError:
        return None


@contextmanager
def serving(command: Command, port: int) -> Iterator[int]:
    """Runs a server, and gives its process id once it answers."""
    with subprocess.Popen(command) as server:
        try:
            while (said := greeting(port)) is None and server.poll() is None:
                time.sleep(0.01)
            if said != b"Hello, world!":
                raise BenchmarkError(f"{command[0]} answered {said!r}")
            yield server.pid
        finally:
            server.terminate()


def load(port: int) -> Load:
    command = [find_tool("wrk", "wrk"), *LOAD, f"http://127.0.0.1:{port}/"]
    report = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    found = re.search(r"(\d+) requests in.*Requests/sec: +([\d.]+)", report, re.DOTALL)
    if found is None or found[1] == "0" or "errors" in report or "Non-2xx" in report:
        raise BenchmarkError(f"not every request was answered\n{report}")
    return Load(int(found[1]), 1e6 / float(found[2]))


def resident_mebibytes(process: int) -> float:
    pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


def nginx_command(bench: Bench, port: int) -> Command:
    configuration = bench.scratch / "nginx.conf"
    template = Template((ROOT / "server/nginx.conf").read_text())
    configuration.write_text(template.substitute(port=port))
    nginx = find_tool("nginx", "nginx-light")
    return [nginx, "-p", bench.scratch, "-c", configuration, "-e", "stderr"]


def measure(bench: Bench) -> Iterator[Figure]:
    program = bench.build(ROOT / "server/hello.f", "--release")
    port = free_port()
    with serving([program, str(port)], port) as process:
        load(port)
        warm = resident_mebibytes(process)
        peer_port = free_port()
        with serving(nginx_command(bench, peer_port), peer_port):
            rounds = [(load(port), load(peer_port)) for _ in range(bench.rounds)]
        ours = min(first.microseconds_each for first, _ in rounds)
        peer = min(second.microseconds_each for _, second in rounds)
        yield Figure("time per request", ours, peer, "us", "nginx", 1 / LEAST_RATE)

        answered = sum(first.requests for first, _ in rounds)
        while answered < REQUESTS_FOR_MEMORY:
            answered += load(port).requests
        after = resident_mebibytes(process)
        yield Figure("memory after a million", after, warm, "MiB", "itself before", MOST_GROWTH)
