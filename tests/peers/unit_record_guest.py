"""A stand-alone System/370 guest that reads a deck from Hercules' socket reader, and copies it.

Each card is printed, and punched on two punches: an `ebcdic` one, whose file shows the codes that
the guest saw, and an `ascii` one. A card that starts with + is printed without spacing, and after
one that starts with 1 the printer skips to channel 1.
"""

import contextlib
import pathlib
import subprocess
from typing import Iterator

from peers.assembler import assemble
from support.program import eventually, free_port

SOURCE = """
        org 0;    psw 0,start                        # restart
        org 0x68; psw 0x00020000,0xDEAD              # program check: stop
        org 0x78; psw 0,woke                         # I/O interruption
        org 0x200
wait:   psw 0xFE020000,0
cread:  ccw 0x02,card,0x20,80
cprint: ccw 0x09,card,0x20,80
cpunch: ccw 0x01,card,0x20,80
device: word 0
deck:   word 0x10000

start:  l 8,deck                                     # R8: where the next card goes
read:   la 2,0x0C; la 1,cread; bal 14,io; tm 0x44,3; bnz ended
        mvc 80,0@8,card; la 8,80@8; b read
ended:  c 8,deck; bne copy
        bal 13,sleep; b start                        # until the reader has a deck
copy:   l 9,deck                                     # R9: the next card to copy
next:   mvc 80,card,0@9; mvi cprint,0x09
        cli card,0x4E; bne other; mvi cprint,0x01
other:  cli card,0xF1; bne put; mvi cprint,0x89
put:    la 2,0x0E; la 1,cprint; bal 14,io
        la 2,0x0D; la 1,cpunch; bal 14,io
        la 2,0x0B; bal 14,io
        la 9,80@9; cr 9,8; bl next
        b start

# Runs the channel program at R1 on the device in R2, and leaves its status in the CSW.
# A new caller also interrupts, with device end alone.
io:     st 2,device; st 1,0x48; sio 0@2; bc 8,busy; bc 5,io
        bal 13,sleep; b io
busy:   bal 13,sleep; clc 2,0x3A,device+2; bne busy
        tm 0x44,8; bz busy
        br 14
sleep:  lpsw wait
woke:   br 13
card:
"""

CONFIGURATION = """CPUSERIAL 000001
CPUMODEL 3158
MAINSIZE 2
NUMCPU 1
ARCHMODE S/370
SHCMDOPT DISABLE
{code_page}
000B 3525 punch.txt ascii
000C 3505 127.0.0.1:{port} sockdev {reader} eof
000D 3525 punch.ebc ebcdic
000E 1403 {printer}
"""


@contextlib.contextmanager
def copying_host(folder: pathlib.Path, reader: str = "ascii trunc", printer: str = "print.txt",
                 code_page: str = "default", running: bool = True) -> Iterator[int]:
    """Gives the reader's port. The devices' files are in `folder`, which is made."""
    folder.mkdir()
    port = free_port()
    (folder / "conf").write_text(CONFIGURATION.format(
        port=port, reader=reader, printer=printer,
        code_page="" if code_page == "default" else f"CODEPAGE {code_page}"))
    (folder / "core").write_bytes(assemble(SOURCE))
    (folder / "rc").write_text("loadcore core 0\n" + ("restart\n" if running else "") + "* ready\n")
    with (folder / "log").open("wb") as log, subprocess.Popen(
            ["hercules", "-d", "-f", "conf"], cwd=folder, stdin=subprocess.PIPE, stdout=log,
            stderr=log, env={"HERCULES_RC": "rc", "PATH": "/usr/local/bin:/usr/bin"}) as process:
        try:
            eventually(lambda: b"* ready" in (folder / "log").read_bytes(), "Hercules to start")
            yield port
        finally:
            process.kill()
