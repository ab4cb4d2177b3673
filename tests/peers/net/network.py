"""Compares TCP, HTTP and SQLite with Python, curl and the sqlite3 shell, in the current folder.

Usage: network.py COMMAND..., where the command runs the built `peer.f`.
"""

import email.utils
import functools
import html
import random
import re
import socket
import sys
import threading
import time
import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, urlencode

from servers import PATIENCE, Server, curl, output, shell, started

PEER = sys.argv[1:]
SIZES = [0, 1, 4095, 4097, 65_536, 300_000]
LOOPBACKS = [("127.0.0.1", socket.AF_INET), ("::1", socket.AF_INET6)]


def some_text(generator: random.Random) -> str:
    return "".join(
        generator.choices("ab <>&\"'%+?#=;\r\né☃😀", k=generator.randint(1, 12))
    )


def read_to_end(connection: socket.socket) -> bytes:
    return b"".join(iter(lambda: connection.recv(65_536), b""))


def exchange(address: tuple[str, int], sent: bytes) -> bytes:
    with socket.create_connection(address, PATIENCE) as connection:
        connection.sendall(sent)
        connection.shutdown(socket.SHUT_WR)
        return read_to_end(connection)


class Tcp(unittest.TestCase):
    data = random.Random(1).randbytes(1_000_000)

    def test_python_connects(self) -> None:
        for host, _ in LOOPBACKS:
            with started([*PEER, "echo", host]) as server:
                self.assertEqual(exchange((host, server.port), self.data), self.data)
                peer = server.process.communicate()[0].decode()
                self.assertRegex(peer, rf"^\[?{re.escape(host)}\]?:\d+$")

    def test_python_listens(self) -> None:
        for host, family in LOOPBACKS:
            with socket.create_server((host, 0), family=family) as listener:
                listener.settimeout(PATIENCE)
                port = str(listener.getsockname()[1])
                with ThreadPoolExecutor() as pool:
                    said = pool.submit(
                        output, *PEER, "connect", host, port, given=self.data
                    )
                    with listener.accept()[0] as connection:
                        connection.sendall(read_to_end(connection)[::-1])
                    self.assertEqual(said.result(), self.data[::-1])


class FilesAndEcho(SimpleHTTPRequestHandler):
    """Serves the current folder, and sends the body of a PUT back in chunks."""

    protocol_version = "HTTP/1.1"

    def do_PUT(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(201)
        self.send_header("Transfer-Encoding", "chunked")
        self.end_headers()
        generator = random.Random(len(body))
        while body:
            size = generator.randint(1, 5000)
            chunk, body = body[:size], body[size:]
            self.wfile.write(b"%x\r\n%s\r\n" % (len(chunk), chunk))
        self.wfile.write(b"0\r\n\r\n")

    def log_message(self, format: str, *args: object) -> None:
        pass


class Client(unittest.TestCase):
    def setUp(self) -> None:
        server = ThreadingHTTPServer(("127.0.0.1", 0), FilesAndEcho)
        threading.Thread(target=functools.partial(server.serve_forever, 0.01)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.origin = f"http://127.0.0.1:{server.server_port}"

    def fetch(self, method: str, path: str, body: bytes = b"") -> bytes:
        return output(*PEER, "fetch", method, self.origin + path, given=body)

    def test_bodies_arrive_whole(self) -> None:
        for size in SIZES:
            data = random.Random(size).randbytes(size)
            Path("é.bin").write_bytes(data)
            self.assertEqual(
                self.fetch("GET", "/é.bin"), b"200 application/octet-stream\n" + data
            )
            self.assertEqual(self.fetch("PUT", "/", data), b"201 null\n" + data)
            self.assertEqual(
                int(output(*PEER, "download", self.origin + "/é.bin", "copy")), size
            )
            self.assertEqual(Path("copy").read_bytes(), data)

    def test_statuses_and_redirects(self) -> None:
        Path("folder").mkdir()
        Path("folder/index.html").write_text("the index")
        self.assertEqual(self.fetch("GET", "/folder"), b"200 text/html\nthe index")
        self.assertEqual(self.fetch("HEAD", "/folder"), b"200 text/html\n")
        self.assertTrue(self.fetch("GET", "/none").startswith(b"404 "))
        self.assertTrue(self.fetch("DELETE", "/").startswith(b"501 "))


@contextmanager
def serving(*wrapper: str) -> Iterator[Server]:
    """The FLang server, which must still be well at the end, and stop when it is told."""
    with started([*wrapper, *PEER, "serve"]) as server:
        yield server
        assert curl("-XPOST", "-w%{http_code}", server.url("/stop")) == b"204"
        assert server.process.wait(PATIENCE) == 0, server.log.read_text()


class Serving(unittest.TestCase):
    def test_curl_sends_bodies(self) -> None:
        framings = [
            [],
            ["-HTransfer-Encoding: chunked"],
            ["-HExpect: 100-continue"],
            ["--http1.0"],
        ]
        with serving() as server:
            for size, framing in zip([*SIZES, 2 << 20, 7], framings * 2, strict=True):
                data = random.Random(size).randbytes(size)
                echoed = curl(
                    *framing, "--data-binary", "@-", server.url("/echo"), given=data
                )
                self.assertEqual(echoed, data)
            for framing in [*framings, ["-HExpect:"]]:
                upload = [
                    *framing,
                    "--data-binary",
                    "@-",
                    "-w%{http_code}",
                    server.url("/echo"),
                ]
                self.assertEqual(
                    curl(*upload, given=bytes(3 << 20)), b"Content Too Large\n413"
                )

    def test_curl_keeps_its_connection_and_sees_each_status(self) -> None:
        with serving() as server:
            urls = [server.url(path) for path in ["/old", "/none", "/echo", "/%"]]
            self.assertEqual(
                curl("-L", "-w %{http_code} %{num_connects}|", *urls).decode(),
                "née<br> 200 1|Not Found\n 404 0|Method Not Allowed\n 405 0|Bad Request\n 400 0|",
            )
            self.assertIn(
                b"Content-Length: 5\r\n", curl("--head", server.url("/pages/a"))
            )

    def test_paths_and_queries_are_decoded_and_escaped_as_in_python(self) -> None:
        generator = random.Random(2)
        with serving() as server:
            connection = server.connect()
            for _ in range(200):
                name, query = some_text(generator), some_text(generator)
                connection.request(
                    "GET", f"/pages/{quote(name)}?{urlencode({'q': query})}"
                )
                response = connection.getresponse()
                page = f"{html.escape(name)}<br>{html.escape(query)}"
                self.assertEqual(response.read().decode(), page)
            sent = email.utils.parsedate_to_datetime(response.headers["Date"])
            self.assertEqual(
                email.utils.format_datetime(sent, True), response.headers["Date"]
            )
            self.assertAlmostEqual(sent.timestamp(), time.time(), delta=PATIENCE)
            connection.close()

    def test_many_clients_each_get_their_own_answers(self) -> None:
        def converse(server: Server, seed: int) -> None:
            generator, connection = random.Random(seed), server.connect()
            for _ in range(30):
                pieces = [
                    generator.randbytes(generator.randint(1, 3000)) for _ in range(3)
                ]
                connection.request("PUT", "/echo", iter(pieces))
                self.assertEqual(connection.getresponse().read(), b"".join(pieces))
            connection.close()

        with serving() as server, ThreadPoolExecutor(12) as pool:
            list(pool.map(functools.partial(converse, server), range(12)))

    def test_a_damaged_request_gets_a_status(self) -> None:
        requests = [
            b"POST /echo HTTP/1.1\r\nHost: t\r\nContent-Length: 3\r\n\r\nabc",
            b"PUT /echo HTTP/1.1\r\nHost:t\r\nTransfer-Encoding: chunked\r\n\r\n1;e\r\na\r\n0\r\n\r\n",
            b"GET http://t:1/pages/%41?q=%42 HTTP/1.0\r\nConnection: keep-alive\r\n\r\n",
        ]
        generator = random.Random(3)
        with serving() as server:
            for _ in range(600):
                damaged = bytearray(generator.choice(requests))
                for _ in range(generator.randint(1, 3)):
                    at = generator.randrange(len(damaged))
                    noise = generator.choices(
                        b"\0\r\n :;,%/?@[09f\xff", k=generator.randint(0, 2)
                    )
                    damaged[at : at + generator.randint(0, 3)] = noise
                reply = exchange(("127.0.0.1", server.port), bytes(damaged))
                self.assertRegex(reply, rb"^HTTP/1.1 (200|4\d\d|501|505) ", damaged)

    def test_more_idle_connections_than_descriptors_starve_nobody(self) -> None:
        for descriptors in [16, 100]:
            with (
                serving("prlimit", f"--nofile={descriptors}") as server,
                ExitStack() as idle,
            ):
                for _ in range(2 * descriptors):
                    idle.enter_context(
                        socket.create_connection(("127.0.0.1", server.port))
                    )
                self.assertEqual(curl("-m30", server.url("/pages/live")), b"live<br>")


class Sqlite(unittest.TestCase):
    def test_the_shell_reads_what_we_wrote(self) -> None:
        generator = random.Random(4)
        rows = [
            (
                generator.randint(-(2**63), 2**63 - 1),
                some_text(generator),
                generator.randbytes(size),
            )
            for size in range(200)
        ]
        lines = [
            f"{number},{text.encode().hex()},{blob.hex()}"
            for number, text, blob in rows
        ]
        output(*PEER, "insert", "ours.db", given="\n".join(lines).encode())
        values = "printf('%d,%s,%s', number, lower(hex(words)), lower(hex(bytes)))"
        self.assertEqual(shell("ours.db", f"SELECT {values} FROM things"), lines)
        kinds = "typeof(number), typeof(words), typeof(bytes), typeof(nothing_at_all)"
        self.assertEqual(
            shell(
                "ours.db",
                f"SELECT DISTINCT {kinds} FROM things; PRAGMA integrity_check",
            ),
            ["integer|text|blob|null", "ok"],
        )

    def test_we_read_what_the_shell_wrote(self) -> None:
        generator = random.Random(5)
        literals = ["NULL", "''", "x''", "9223372036854775807", "0.1", "-1e300"]
        for _ in range(50):
            literals.append(str(generator.randint(-(2**63), 2**63 - 1)))
            literals.append(repr(generator.uniform(-1e6, 1e6)))
            literals.append(
                f"char({', '.join(str(ord(c)) for c in some_text(generator))})"
            )
            literals.append(f"x'{generator.randbytes(9).hex()}'")
        values = ", ".join(f"({literal})" for literal in literals)
        for name, encoding in [("narrow.db", "UTF-8"), ("wide.db", "UTF-16le")]:
            script = f"CREATE TABLE t (v); INSERT INTO t VALUES {values}"
            shell(name, f"PRAGMA encoding = '{encoding}'; {script}")
            listing = "SELECT replace(typeof(v), 'real', 'text') || ' ' || lower(hex(v)) FROM t"
            ours = (
                output(*PEER, "select", name, "SELECT v FROM t").decode().splitlines()
            )
            self.assertEqual(ours, shell("narrow.db", listing))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
