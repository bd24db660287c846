"""Runs a stand-alone guest on Hercules, with one 2703 line or one console, on loopback."""

import contextlib
import os
import pathlib
import socket
import subprocess
import tempfile
from typing import Iterator

from peers.assembler import assemble
from support.program import eventually, free_port

# The 2703's commands, and the flags of a CCW: each suppresses the length check.
CHANNEL_SYMBOLS = {"WRITE": 0x01, "READ": 0x02, "SENSE": 0x04, "TIC": 0x08, "INHIBIT": 0x0A,
                   "SETMODE": 0x23, "ENABLE": 0x27, "DISABLE": 0x2F,
                   "LAST": 0x20, "CHAIN": 0x60, "CHAINDATA": 0xA0,
                   "UNITCHECK": 0x02, "EXCEPTION": 0x01, "TROUBLE": 0x03, "LINE": 0x70}

# What every guest starts with. It goes on at the guest's label `start`. `io` runs the channel
# program at R1 on the device in R2, returns to R14, and leaves its results in `csw` and `sense`.
# The channel program `copen` hangs up and waits for the next call.
SUPERVISOR = """
        org 0;    psw 0,start                    # restart
        org 0x68; psw 0x00020000,0xDEAD          # program check: stop
        org 0x78; psw 0,woke                     # I/O interruption
        org 0x200
csw:    psw 0,0
sense:  word 0
zero:   word 0
wait:   psw 0xFE020000,0
csense: ccw SENSE,sense,LAST,2
copen:  ccw DISABLE,0,CHAIN,1
        ccw SETMODE,zero,CHAIN,1
        ccw ENABLE,0,LAST,1
go:     st 1,0x48; sio 0@2; bc 7,woke; lpsw wait
woke:   br 13
io:     bal 13,go
        mvc 8,csw,0x40; xc 2,sense,sense
        tm csw+4,UNITCHECK; bcr 8,14
        la 1,csense; bal 13,go; br 14
"""

CONFIGURATION = """CPUSERIAL 000001
CPUMODEL 3158
MAINSIZE 2
NUMCPU 1
ARCHMODE S/370
SHCMDOPT DISABLE
CNSLPORT 127.0.0.1:{console}
{device}
"""

# The line is traced, so that the log tells when it is ready for a call.
COMMANDS = "loadcore core 0\nt+0070\nrestart\n"
ENABLE_STARTED = "CCW=27"
ENABLE_WAITING = "/ Devexec = ENABLE"


def guest(source: str, **symbols: int) -> bytes:
    """Assembles a guest behind the supervisor."""
    return assemble(SUPERVISOR + source, **CHANNEL_SYMBOLS, **symbols)


class Hercules:
    """A running Hercules: its line's port, and its log."""

    def __init__(self, port: int, log: pathlib.Path) -> None:
        self.port = port
        self.line = f"tcp://127.0.0.1:{port}"
        self.log = log

    def await_enable(self, count: int = 1) -> None:
        """Waits until the guest has made the line ready for its `count`th call."""
        def waiting() -> bool:
            enables = self.log.read_text(errors="replace").split(ENABLE_STARTED)
            return any(ENABLE_WAITING in trace for trace in enables[count:])

        eventually(waiting, "the guest to enable its line")

    def call(self) -> socket.socket:
        return socket.create_connection(("127.0.0.1", self.port))


@contextlib.contextmanager
def hercules(core: bytes, line_options: str) -> Iterator[Hercules]:
    """`line_options` are the 2703's, such as "lnctl=bsc"."""
    port = free_port()
    device = f"0070 2703 lhost=127.0.0.1 lport={port} dial=in {line_options}"
    with running(core, device, port, console=free_port()) as machine:
        machine.await_enable()
        yield machine


@contextlib.contextmanager
def running(core: bytes, device: str, port: int, console: int) -> Iterator[Hercules]:
    """`device` is the statement for address 0070, reached on `port`. $HERCULES names another program."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        machine = Hercules(port, folder / "log")
        (folder / "conf").write_text(CONFIGURATION.format(console=console, device=device))
        (folder / "core").write_bytes(core)
        (folder / "rc").write_text(COMMANDS)
        with machine.log.open("wb") as log, subprocess.Popen(
                [os.environ.get("HERCULES", "hercules"), "-d", "-f", "conf"], cwd=folder,
                env={**os.environ, "HERCULES_RC": "rc"}, stdin=subprocess.PIPE, stdout=log,
                stderr=log) as process:
            try:
                yield machine
            finally:
                process.kill()
