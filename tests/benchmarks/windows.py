"""Measures real windows from outside, on an X server of their own."""

import contextlib
import mmap
import os
import pathlib
import statistics
import struct
import subprocess
import tempfile
import time
from typing import Callable, Iterator, Sequence

Command = Sequence[object]
PATIENCE = 30  # seconds


def wait_until(done: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            raise SystemExit("a window did not come or go")
        time.sleep(0.0003)


class Desktop:
    """An Xvfb whose pixels can be read as they change, and an empty home folder."""

    def __init__(self, stack: contextlib.ExitStack) -> None:
        home = stack.enter_context(tempfile.TemporaryDirectory())
        self.environment = {"HOME": home, "XDG_RUNTIME_DIR": home, "PATH": os.environ["PATH"],
                            "LANG": "C.UTF-8"}
        server = stack.enter_context(self.running(
            ["Xvfb", "-displayfd", 1, "-screen", 0, "1366x768x24", "-nolisten", "tcp", "-noreset",
             "-br", "-nocursor", "-fbdir", home], subprocess.PIPE))
        assert server.stdout
        self.environment["DISPLAY"] = ":" + server.stdout.readline().decode().strip()
        with open(f"{home}/Xvfb_screen0", "rb") as file:
            self.pixels = stack.enter_context(mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ))
        header = struct.unpack_from(">25I", self.pixels)  # XWDFileHeader
        self.first, self.stride = header[0] + 12 * header[19], header[12]

    @contextlib.contextmanager
    def running(self, command: Command,
                output: int = subprocess.DEVNULL) -> Iterator[subprocess.Popen[bytes]]:
        with subprocess.Popen(list(map(str, command)), env=self.environment, stdout=output,
                              stderr=subprocess.DEVNULL) as process:
            try:
                yield process
            finally:
                process.terminate()

    def lit(self, x: int, y: int) -> bool:
        at = self.first + y * self.stride + 4 * x
        return any(self.pixels[at:at + 3])

    def wait_for(self, lit: bool, x: int = 2, y: int = 2) -> None:
        wait_until(lambda: self.lit(x, y) == lit)

    def has_menus(self) -> bool:
        """Whether the menu bar's first word has been drawn."""
        return any(min(self.pixels[at + 24:at + 160:4]) < 128
                   for at in (self.first + y * self.stride for y in (8, 10)))

    def size_of(self, command: Command) -> tuple[int, int]:
        """With no window manager, a window stands in the corner of a black screen."""
        self.wait_for(False)
        with self.running(command):
            self.wait_for(True)
            time.sleep(0.5)
            return (max(x for x in range(1366) if self.lit(x, 2)) + 1,
                    max(y for y in range(768) if self.lit(2, y)) + 1)

    def start(self, command: Command, size: tuple[int, int]) -> float:
        """Milliseconds from exec until the window's menu bar and last pixel are on the screen."""
        self.wait_for(False)
        time.sleep(0.03)
        start = time.perf_counter()
        with self.running(command):
            self.wait_for(True, size[0] - 2, size[1] - 2)
            wait_until(self.has_menus)
            elapsed = time.perf_counter() - start
            time.sleep(0.03)
        return 1000 * elapsed

    def starts(self, ours: Command, plain: Command, runs: int = 21) -> list[float]:
        """The medians of our window's start and the plain window's, taken in turn."""
        size = self.size_of(ours)
        times = [(self.start(ours, size), self.start([*plain, *size], size)) for _ in range(runs)]
        return [statistics.median(column) for column in zip(*times)]

    def at_rest(self, command: Command, seconds: float) -> tuple[float, float]:
        """Its share of a core in percent over so long, and then its resident megabytes."""
        self.wait_for(False)
        with self.running(command) as process:
            self.wait_for(True)
            time.sleep(5)
            before = processor_seconds(process.pid)
            time.sleep(seconds)
            share = 100 * (processor_seconds(process.pid) - before) / seconds
            pages = int(pathlib.Path(f"/proc/{process.pid}/statm").read_text().split()[1])
            return share, pages * mmap.PAGESIZE / 1e6


def processor_seconds(pid: int) -> float:
    threads = pathlib.Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9
