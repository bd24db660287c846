"""A PDP-11 under SIMH, with a stand-alone program on its telnet console.

The program prompts, echoes a line, and greets it. SIMH hands it a break as a NUL.
"""

import contextlib
import pathlib
import shutil
import subprocess
import tempfile
import unittest
from typing import Iterator

from support.program import eventually, free_port, started

# By octal address. R1 points at text, and R2 into the line being typed.
PROGRAM = {
    0o1000: "MOV #1000,SP", 0o1004: "MOV #2000,R1", 0o1010: "JSR PC,@#1200",
    0o1014: "MOV #3000,R2",
    0o1020: "TSTB @#177560", 0o1024: "BPL 1020", 0o1026: "MOVB @#177562,R0", 0o1032: "BEQ 1076",
    0o1034: "CMPB R0,#15", 0o1040: "BEQ 1052", 0o1042: "MOVB R0,(R2)+", 0o1044: "JSR PC,@#1220",
    0o1050: "BR 1020",
    0o1052: "CLRB (R2)", 0o1054: "MOV #2020,R1", 0o1060: "JSR PC,@#1200", 0o1064: "MOV #3000,R1",
    0o1070: "JSR PC,@#1200", 0o1074: "BR 1000",
    0o1076: "MOV #2040,R1", 0o1102: "BR 1070",
    0o1200: "MOVB (R1)+,R0", 0o1202: "BEQ 1232", 0o1204: "JSR PC,@#1220", 0o1210: "BR 1200",
    0o1220: "TSTB @#177564", 0o1224: "BPL 1220", 0o1226: "MOVB R0,@#177566", 0o1232: "RTS PC",
}
TEXTS = {0o2000: b"\r\nlogin: ", 0o2020: b"\r\nHello ", 0o2040: b"\r\nbreak"}

# SIMH 3.8 takes no address for its console, so its bind() is made to mean loopback.
LOOPBACK_ONLY = """
#include <netinet/in.h>
#include <sys/syscall.h>
#include <unistd.h>
int bind(int socket, const struct sockaddr* address, socklen_t length) {
    struct sockaddr_in local = *(const struct sockaddr_in*)address;
    local.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    return syscall(SYS_bind, socket, &local, length);
}
"""


@contextlib.contextmanager
def pdp11() -> Iterator[str]:
    """Yields the console's line. The program starts when it is called."""
    if not shutil.which("pdp11"):
        raise unittest.SkipTest("SIMH is not installed; Debian 13 has no package of it")
    port = free_port()
    commands = [f"set console telnet={port}", "set tti 7b", "set tto 7b"]
    commands += [f"deposit {address:o} {statement}" for address, statement in PROGRAM.items()]
    for start, text in TEXTS.items():
        commands += [f"deposit {start + i:o} {int.from_bytes(text[i:i + 2], 'little'):o}"
                     for i in range(0, len(text), 2)]
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "ini").write_text("\n".join([*commands, "go 1000", "exit", ""]))
        log = folder / "log"
        shim = folder / "loopback.so"
        subprocess.run(["gcc", "-shared", "-fPIC", "-xc", "-", "-o", shim], input=LOOPBACK_ONLY,
                       text=True, check=True)
        command = ["env", f"LD_PRELOAD={shim}", "stdbuf", "-o0", "pdp11", folder / "ini"]
        with log.open("wb") as output, started(*command, stdin=subprocess.DEVNULL,
                                               stdout=output) as process:
            try:
                eventually(lambda: "Waiting for console" in log.read_text(), "SIMH to listen")
                assert f"0100007F:{port:04X}" in pathlib.Path("/proc/net/tcp").read_text()
                yield f"telnet://127.0.0.1:{port}"
            finally:
                process.kill()
