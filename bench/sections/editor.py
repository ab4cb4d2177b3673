"""`flang lsp` on the program of 100,000 lines, against one `flang check` of it."""

import json
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from harness import Bench, BenchmarkError, Figure

LINES = 100_000
EDITS = 1000
WARM_UP_EDITS = 100
MOST_GROWTH = 1.1

Message = dict[str, Any]


class Editor:
    """Has one file open, and keeps rewriting a function at its end."""

    def __init__(self, server: "subprocess.Popen[bytes]", file: Path) -> None:
        assert server.stdin and server.stdout
        self.process, self.to_server, self.from_server = server.pid, server.stdin, server.stdout
        self.uri, self.version = file.as_uri(), 0
        text = file.read_text()
        self.last_line = text.count("\n")
        document = {"uri": self.uri, "languageId": "flang", "version": 0, "text": text}
        self.send(
            {"id": "start", "method": "initialize", "params": {"capabilities": {}}},
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
        )
        self.diagnostics()

    def send(self, *messages: Message) -> None:
        for message in messages:
            body = json.dumps({"jsonrpc": "2.0", **message}).encode()
            self.to_server.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.to_server.flush()

    def receive(self, is_wanted: Callable[[Message], bool]) -> Message:
        while header := self.from_server.readline():
            self.from_server.readline()
            message: Message = json.loads(self.from_server.read(int(header.split(b":")[1])))
            if is_wanted(message):
                return message
        raise BenchmarkError("the server has ended")

    def diagnostics(self) -> list[Message]:
        def is_current(message: Message) -> bool:
            about = message.get("params", {})
            return (about.get("uri"), about.get("version")) == (self.uri, self.version)

        return list(self.receive(is_current)["params"]["diagnostics"])

    def edit(self, result: str) -> Message:
        """The change that makes the function return `result`. Its name is new each time."""
        self.version += 1
        text = f"pub fn edit{self.version}(text: String) usize {{\nreturn {result}\n}}\n"
        start, end = ({"line": self.last_line + lines, "character": 0} for lines in (0, 3))
        changed = {
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": text}],
        }
        return {"method": "textDocument/didChange", "params": changed}

    def time_diagnostics(self, is_wrong: bool) -> float:
        """The verdict must be the right one."""
        started = time.perf_counter()
        self.send(self.edit("txt.len" if is_wrong else "text.len"))
        has_error = any(found["severity"] == 1 for found in self.diagnostics())
        elapsed = time.perf_counter() - started
        if has_error != is_wrong:
            raise BenchmarkError(f"edit {self.version} got the wrong diagnostics")
        return elapsed

    def time_completion(self) -> float:
        """From the typing of a `.`, which an editor sends together with its request."""
        position = {"line": self.last_line + 1, "character": len("return text.")}
        place = {"textDocument": {"uri": self.uri}, "position": position}
        request = {"id": "dot", "method": "textDocument/completion", "params": place}
        started = time.perf_counter()
        self.send(self.edit("text."), request)
        items = self.receive(lambda message: message.get("id") == "dot").get("result", [])
        elapsed = time.perf_counter() - started
        if "len" not in (item["label"] for item in items):
            raise BenchmarkError("`len` is not offered after a string")
        self.send(self.edit("0"))
        self.diagnostics()
        return elapsed

    def resident_mebibytes(self) -> float:
        status = Path(f"/proc/{self.process}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1024

    def peak_over(self, edits: int) -> float:
        """The most memory that the server holds after any of so many edits."""
        sizes = []
        for edit in range(edits):
            self.time_diagnostics(is_wrong=edit % 2 == 0)
            sizes.append(self.resident_mebibytes())
        return max(sizes)


def measure(bench: Bench) -> Iterator[Figure]:
    folder = bench.generate(LINES)
    largest = max(sorted(folder.rglob("*.f")), key=lambda file: file.stat().st_size)
    pipe = subprocess.PIPE
    with subprocess.Popen([bench.flang, "lsp"], stdin=pipe, stdout=pipe) as server:
        editor = Editor(server, largest)
        rounds = [
            (
                bench.run([bench.flang, "check", folder / "main.f"]).wall_seconds,
                editor.time_diagnostics(is_wrong=False),
                editor.time_diagnostics(is_wrong=True),
                editor.time_completion(),
            )
            for _ in range(2 * bench.rounds)
        ]
        check, *times = (statistics.median(column) for column in zip(*rounds, strict=True))
        names = "diagnostics, clean edit", "diagnostics, wrong edit", "completion"
        for name, seconds in zip(names, times, strict=True):
            yield Figure(name, seconds, check, "s", "flang check", 1.0)

        early = editor.peak_over(WARM_UP_EDITS)
        late = editor.peak_over(EDITS - WARM_UP_EDITS)
        peer = f"the first {WARM_UP_EDITS}"
        yield Figure(f"memory, {EDITS} edits", late, early, "MiB", peer, MOST_GROWTH)

        editor.send({"id": "end", "method": "shutdown"}, {"method": "exit"})
        server.communicate()
