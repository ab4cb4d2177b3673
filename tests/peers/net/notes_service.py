"""Uses `examples/notes_service.f` as its users would, in the current folder.

Usage: notes_service.py COMMAND..., where the command runs the built example.
"""

import itertools
import json
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from pathlib import Path

from servers import PATIENCE, Server, curl, shell, started

SERVICE = sys.argv[1:]
WRITERS = 4


def call(server: Server, method: str, path: str, body: str = "") -> tuple[int, object]:
    arguments = [
        "-X",
        method,
        "--data-binary",
        "@-",
        "-w\n%{http_code}",
        server.url(path),
    ]
    answer, status = curl(*arguments, given=body.encode()).rsplit(b"\n", 1)
    return int(status), json.loads(answer)


def write_until_killed(
    server: Server, name: str, written: threading.Semaphore
) -> list[str]:
    """Adds notes, and gives each one that was acknowledged as `id|text`."""
    acknowledged: list[str] = []
    connection = server.connect()
    for count in itertools.count():
        text = f"{name} {count} " + "x" * (count * 397 % 5000)
        try:
            connection.request("POST", "/notes", json.dumps({"text": text}))
            response = connection.getresponse()
            note = json.load(response)
        except (OSError, HTTPException):
            break
        assert response.status == 201, note
        acknowledged.append(f"{note['id']}|{text}")
        written.release()
    connection.close()
    return acknowledged


class NotesService(unittest.TestCase):
    def test_notes_are_added_read_changed_and_removed(self) -> None:
        text = 'é "q" \\ \0 😀\n\'); DROP TABLE notes; --'
        note, other = {"id": 1, "text": text}, {"id": 2, "text": "changed"}
        with started([*SERVICE, "daily.db", "0"]) as server:
            self.assertEqual(call(server, "GET", "/notes"), (200, []))
            self.assertEqual(
                call(server, "POST", "/notes", json.dumps(note)), (201, note)
            )
            self.assertEqual(call(server, "POST", "/notes", '{"text": ""}')[0], 201)
            self.assertEqual(
                call(server, "PUT", "/notes/2", json.dumps(other)), (200, other)
            )
            self.assertEqual(call(server, "GET", "/notes/1"), (200, note))
            self.assertEqual(call(server, "GET", "/notes"), (200, [note, other]))
            self.assertEqual(call(server, "GET", "/notes?after=1"), (200, [other]))
            self.assertEqual(call(server, "DELETE", "/notes/1"), (200, note))
            self.assertEqual(shell("daily.db", "SELECT * FROM notes"), ["2|changed"])

    def test_bad_requests_change_nothing(self) -> None:
        with started([*SERVICE, "refusing.db", "0"]) as server:
            for body in [
                "",
                "{",
                "[]",
                '{"text": 1}',
                '{"text": "\\ud800"}',
                "[" * 100_000,
            ]:
                self.assertEqual(
                    call(server, "POST", "/notes", body)[0], 400, body[:20]
                )
            self.assertEqual(call(server, "GET", "/notes?after=x")[0], 400)
            for path in ["/notes/1", "/notes/1%20OR%201", "/notes/x%0Aforged"]:
                self.assertEqual(
                    call(server, "DELETE", path), (404, {"error": "no such note"})
                )
            self.assertEqual(call(server, "GET", "/notes"), (200, []))
            for line in server.log.read_text().splitlines()[1:]:
                self.assertRegex(line, r"^\S+ INFO [A-Z]+ /notes.* \d{3}$")

    def test_a_failed_write_is_not_acknowledged(self) -> None:
        with started([*SERVICE, "failing.db", "0"]) as server:
            refusal = "SELECT RAISE(ABORT, 'no room')"
            shell(
                "failing.db",
                f"CREATE TRIGGER t AFTER INSERT ON notes BEGIN {refusal}; END",
            )
            self.assertEqual(call(server, "POST", "/notes", '{"text": "a"}')[0], 500)
            self.assertIn("ERROR no room", server.log.read_text())

    def test_it_says_why_it_cannot_start(self) -> None:
        Path("letter.txt").write_text("Dear reader, this is no database.")
        with started([*SERVICE, "first.db", "0"]) as server:
            for arguments, status, reason in [
                ([], 2, "usage"),
                (["new.db", "65536"], 2, "usage"),
                (["letter.txt", "0"], 1, "letter.txt: file is not a database"),
                (["new.db", str(server.port)], 1, "already in use"),
            ]:
                command = [*SERVICE, *arguments]
                run = subprocess.run(
                    command, capture_output=True, timeout=PATIENCE, check=False
                )
                self.assertEqual(run.returncode, status)
                self.assertIn(reason, run.stderr.decode())
        self.assertEqual(
            Path("letter.txt").read_text(), "Dear reader, this is no database."
        )

    def test_a_kill_loses_no_acknowledged_note(self) -> None:
        acknowledged: list[str] = []
        for life, notes_before_kill in enumerate([1, 7, 30, 120]):
            written = threading.Semaphore(0)
            with ThreadPoolExecutor(WRITERS) as pool:
                with started([*SERVICE, "killed.db", "0"]) as server:
                    names = [f"{life}.{writer}" for writer in range(WRITERS)]
                    jobs = [
                        pool.submit(write_until_killed, server, it, written)
                        for it in names
                    ]
                    for _ in range(notes_before_kill):
                        self.assertTrue(written.acquire(timeout=PATIENCE))
                    self.assertFalse(
                        any(job.done() for job in jobs), "they are still writing"
                    )
                acknowledged += [note for job in jobs for note in job.result()]
        self.assertEqual(shell("killed.db", "PRAGMA integrity_check"), ["ok"])
        kept = shell("killed.db", "SELECT id, text FROM notes")
        self.assertEqual(set(acknowledged).difference(kept), set())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
