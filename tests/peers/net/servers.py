"""What the network tests share: starting a FLang server, and the tools that talk to it."""

import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

PATIENCE = 60


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[bytes]
    port: int
    log: Path

    def url(self, path: str) -> str:
        return f"http://127.0.0.1:{self.port}{path}"

    def connect(self) -> HTTPConnection:
        return HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)


@contextmanager
def started(command: Sequence[str]) -> Iterator[Server]:
    """Runs a program whose first line on standard error ends in its port, and kills it after."""
    with (
        tempfile.NamedTemporaryFile() as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process,
    ):
        try:
            log, deadline = Path(errors.name), time.monotonic() + PATIENCE
            while "\n" not in log.read_text():
                assert process.poll() is None and time.monotonic() < deadline, (
                    "it did not start"
                )
                time.sleep(0.005)
            line = log.read_text().splitlines()[0]
            assert line.startswith("listening on "), line
            yield Server(process, int(line.rsplit(":", 1)[1]), log)
        finally:
            process.kill()


def output(*command: str, given: bytes = b"") -> bytes:
    """What a command prints. It must succeed."""
    run = subprocess.run(
        command, input=given, stdout=subprocess.PIPE, timeout=PATIENCE, check=True
    )
    return run.stdout


def curl(*arguments: str, given: bytes = b"") -> bytes:
    return output("curl", "-q", "-sS", "--noproxy", "*", *arguments, given=given)


def shell(database: str, sql: str) -> list[str]:
    """The rows that the `sqlite3` shell prints."""
    rows = output(
        "sqlite3", "-init", "/dev/null", "-batch", "-bail", database, given=sql.encode()
    )
    return rows.decode().splitlines()
