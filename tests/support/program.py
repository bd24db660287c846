"""Runs the real program, and the peers that tests set it against. Loopback only."""

import atexit
import contextlib
import os
import pathlib
import re
import select
import socket
import subprocess
import tempfile
import time
import unittest
from typing import Any, Callable, Iterator, TypeVar

PROGRAM = os.environ["MULTIDROP"]
ROOT = pathlib.Path(__file__).resolve().parents[2]
PATIENCE = 60  # seconds: only a failing test waits this long
T = TypeVar("T")
_DATA = tempfile.TemporaryDirectory()
atexit.register(_DATA.cleanup)


def bare_environment() -> dict[str, str]:
    """No variables but a new data folder, so that one run never rescues another's spool."""
    return {"XDG_DATA_HOME": tempfile.mkdtemp(dir=_DATA.name)}


def run(*arguments: object, stdin: str = "", **options: Any) -> subprocess.CompletedProcess[str]:
    """Runs the program to its end, with no display."""
    options.setdefault("env", bare_environment())
    options.setdefault("timeout", 4 * PATIENCE)
    return subprocess.run([PROGRAM, *map(str, arguments)], input=stdin, capture_output=True,
                          encoding="utf-8", **options)


def data(output: str) -> list[str]:
    """The data lines of a script's answers."""
    return [line[6:] for line in output.split("\n") if line.startswith("data:")]


def eventually(probe: Callable[[], T], what: str) -> T:
    deadline = time.monotonic() + PATIENCE
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def read_line(stream: Any) -> str:
    """A line from an unbuffered pipe."""
    line = b""
    while not line.endswith(b"\n"):
        if not select.select([stream], [], [], PATIENCE)[0]:
            raise AssertionError(f"no line came; so far {line!r}")
        if not (byte := stream.read(1)):
            raise AssertionError(f"the pipe closed; so far {line!r}")
        line += byte
    return line.decode().rstrip("\n")


def receive(peer: socket.socket, count: int) -> bytes:
    """Exactly so many bytes."""
    peer.settimeout(PATIENCE)
    got = b""
    while len(got) < count:
        if not (more := peer.recv(count - len(got))):
            raise AssertionError(f"the call ended after {got.hex(' ')}")
        got += more
    return got


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextlib.contextmanager
def started(*command: object, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process that is ended with the block."""
    with subprocess.Popen(list(map(str, command)), bufsize=0, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


def listening_port(process: subprocess.Popen[bytes]) -> int:
    line = read_line(process.stderr)
    if not (match := re.fullmatch(r"listening on .*:(\d+)", line)):
        raise AssertionError(line)
    return int(match[1])


class Script:
    """`multidrop script`, driven through its pipes."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self.process = process

    def send(self, verb: str) -> None:
        assert self.process.stdin
        self.process.stdin.write(verb.encode() + b"\n")

    def answer(self) -> list[str]:
        lines = []
        while (line := read_line(self.process.stdout)).startswith("data:"):
            lines.append(line[6:])
        if line != "ok":
            raise AssertionError(line)
        return lines

    def __call__(self, *verbs: str) -> list[str]:
        """Runs verbs, each of which must succeed, and returns the data of the last."""
        lines: list[str] = []
        for verb in verbs:
            self.send(verb)
            lines = self.answer()
        return lines


class ProgramTest(unittest.TestCase):
    """Gives each test a folder, and ends whatever it starts."""

    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *arguments: object, **options: Any) -> subprocess.Popen[bytes]:
        for stream in ("stdin", "stdout", "stderr"):
            options.setdefault(stream, subprocess.PIPE)
        options.setdefault("env", bare_environment())
        return self.enterContext(started(PROGRAM, *arguments, **options))

    def host(self, kind: str, *arguments: object) -> int:
        """Starts a built-in host and returns its port. Its log is self.folder / "KIND.log"."""
        log = self.enterContext(open(self.folder / f"{kind}.log", "wb"))
        return listening_port(
            self.start("host", kind, "--line", "listen://:0", *arguments, stdout=log))

    def script(self, model: str, *arguments: object) -> Script:
        script = Script(self.start("script", model, *arguments))
        script.send(f"timeout {PATIENCE - 10}")
        script.answer()
        return script

    def server(self) -> tuple[socket.socket, int]:
        """A socket on which the test is the host, and its port."""
        server = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        server.settimeout(PATIENCE)
        return server, server.getsockname()[1]

    def pty_pair(self) -> tuple[subprocess.Popen[bytes], pathlib.Path, pathlib.Path]:
        """socat, and the two ends of its null-modem cable."""
        ends = self.folder / "pty-a", self.folder / "pty-b"
        socat = self.enterContext(started("socat", *(f"pty,raw,echo=0,link={e}" for e in ends)))
        eventually(lambda: all(end.exists() for end in ends), "socat's ptys")
        return socat, *ends
