"""Runs Hercules with Multidrop's device module, on loopback. $HERCULES names another Hercules."""

import contextlib
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import time
from typing import Iterator

from support.program import PROGRAM, ROOT, Script, eventually, free_port

BUILD = pathlib.Path(PROGRAM).resolve().parent
MODULE = BUILD / "multidrop-hercules.so"
GUESTS = ROOT / "app/hercules/guests"

sys.path.append(str(GUESTS))
from assemble import assemble, ipl_deck  # noqa: E402


class Machine:
    """A running Hercules: its module's port, its console and its log."""

    def __init__(self, process: subprocess.Popen[bytes], folder: pathlib.Path, port: int) -> None:
        self.process = process
        self.folder = folder
        self.port = port
        self.line = f"tcp://127.0.0.1:{port}"

    def log(self) -> str:
        return (self.folder / "log").read_text(errors="replace")

    def command(self, text: str, answer: str) -> re.Match[str]:
        """Gives a console command, and waits until the log has something new that matches."""
        assert self.process.stdin
        before = len(self.log())
        self.process.stdin.write(text.encode() + b"\n")
        found = eventually(lambda: re.search(answer, self.log()[before:]), f"{answer} after {text}")
        assert found
        return found

    def insist(self, text: str) -> None:
        """Repeats a command until Hercules no longer refuses it for a busy device or CPU."""
        def taken() -> bool:
            answer = self.command(f"{text}\ndevlist", r"(?s).*000C 3505")[0]
            return not re.search("(?i)busy or interrupt pending|must be stopped|not stopped", answer)

        eventually(taken, text)


@contextlib.contextmanager
def system370(guest: str, source: pathlib.Path | None = None, ipl: bool = True) -> Iterator[Machine]:
    """Starts a shipped guest as the build has laid it out, but on a free port.

    With `source`, that program takes the place of its deck.
    """
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(shutil.copytree(BUILD / "hercules" / guest, f"{name}/hercules/{guest}"))
        pathlib.Path(name, MODULE.name).symlink_to(MODULE)
        port, configuration = free_port(), folder / "hercules.cnf"
        configuration.write_text(re.sub(r"lport=\d+", f"lport={port}", configuration.read_text()))
        if source:
            next(folder.glob("*.ipl")).write_bytes(ipl_deck(assemble(source)[0]))
        if not ipl:
            (folder / "hercules.rc").unlink()
        # With EXTERNALGUI it takes commands from standard input.
        with (folder / "log").open("wb") as log, subprocess.Popen(
                [os.environ.get("HERCULES", "hercules"), "EXTERNALGUI"], cwd=folder, bufsize=0,
                stdin=subprocess.PIPE, stdout=log, stderr=subprocess.DEVNULL) as process:
            try:
                machine = Machine(process, folder, port)
                machine.command("devlist", r"on 127\.0\.0\.1:\d+, 0 connections")
                yield machine
            finally:
                process.kill()


def press_under_load(script: Script, presses: int) -> tuple[int, float, float]:
    """Presses the pen on load.asm's lines in turn, and waits for the guest to report each.

    Returns how many had the right address, and the whole buffers and short programs a second.
    """
    def counts() -> list[int]:
        row = next(row for row in script("screen") if "DETECT" in row)
        return [*map(int, re.findall(r"\d+", row))]

    script("wait text DETECT 0000")
    began, (_, _, wholes, shorts) = time.monotonic(), counts()
    right = 0
    for press in range(1, presses + 1):
        line = press * 7 % 10
        script(f"pen 500 {100 + 50 * line} down", f"wait text DETECT {press:04}", "pen 500 50 up")
        right += counts()[:2] == [press, 8 + 8 * line]
    seconds, last = time.monotonic() - began, counts()
    return right, (last[2] - wholes) / seconds, (last[3] - shorts) / seconds
