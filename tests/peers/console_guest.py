"""A stand-alone System/370 guest that greets each line typed at its 1052 or 3215 console."""

import contextlib
from typing import Iterator

from peers.hercules import guest, running
from support.program import eventually, free_port

# A console interrupts when a client connects. Command 09 ends its line, and 0A reads one.
SOURCE = """
start:  la 2,LINE; la 13,ask; lpsw wait
ask:    la 1,cask; bal 14,io; tm csw+4,TROUBLE; bnz start
        la 5,80; lh 3,csw+6; sr 5,3; ltr 5,5; bnh ask
        sth 5,cline+6; la 1,cgreet; bal 14,io; b ask
cask:   ccw 0x09,prompt,CHAIN,6
        ccw 0x0A,buf,LAST,80
cgreet: ccw WRITE,hello,CHAIN,6
cline:  ccw 0x09,buf,LAST,0
prompt: hex {prompt}
hello:  hex {hello}
buf:
""".format(prompt="Ready;".encode("cp037").hex(), hello="Hello ".encode("cp037").hex())


@contextlib.contextmanager
def console_host(device_type: str) -> Iterator[str]:
    """Yields the line of Hercules' console port."""
    port = free_port()
    with running(guest(SOURCE), f"0070 {device_type} noprompt", port, console=port) as machine:
        for sign in "Waiting for console connection", "Restart key depressed":
            eventually(lambda: sign in machine.log.read_text(errors="replace"), sign)
        yield f"telnet://127.0.0.1:{port}"
