"""The far end of a BSC line in Hercules' framing, written from the manual and not from our code."""

import socket

from support.program import receive

ENQ, EOT, NAK = b"\x2d", b"\x37", b"\x3d"
ACK0, ACK1, WACK, DISCONNECT = b"\x10\x70", b"\x10\x61", b"\x10\x6b", b"\x10\x37"
STX, ETX, ETB, IUS, DLE = b"\x02", b"\x03", b"\x26", b"\x1f", b"\x10"


def ebcdic(text: str) -> bytes:
    """Control characters are written as in ASCII: ESC is \\x1b, and IRS \\x1e."""
    return text.encode("cp037")


def card(text: str) -> bytes:
    return ebcdic(text.ljust(80))


def block(*records: str | bytes, end: bytes = ETX) -> bytes:
    return STX + IUS.join(ebcdic(r) if isinstance(r, str) else r for r in records) + end


def transparent(*records: bytes, end: bytes = ETX) -> bytes:
    separator = DLE + IUS + b"\x32\x32"
    return separator.join(DLE + STX + r.replace(DLE, DLE + DLE) for r in records) + DLE + end


class BscStation:
    def __init__(self, peer: socket.socket) -> None:
        self.peer = peer

    def send(self, frame: bytes) -> None:
        self.peer.sendall(frame)

    def frame(self) -> bytes:
        """The next frame, whole."""
        got = receive(self.peer, 1)
        if got == DLE:
            got += receive(self.peer, 1)
        if got == STX:
            while got[-1:] not in (ETX, ETB, ENQ):
                got += receive(self.peer, 1)
        elif got == DLE + STX:
            while (unit := self.transparent_unit()) not in (DLE + ETX, DLE + ETB):
                got += unit
            got += unit
        return got

    def transparent_unit(self) -> bytes:
        unit = receive(self.peer, 1)
        return unit + receive(self.peer, 1) if unit == DLE else unit

    def text(self, reply: bytes) -> bytes:
        """The next block or EOT. On a loaded machine, an ENQ may ask for `reply` again first."""
        while (frame := self.frame()) in (ENQ, DLE + ENQ):
            self.send(reply)
        return frame

    def take(self) -> list[bytes]:
        """Answers a bid, and acknowledges each block up to the EOT."""
        blocks: list[bytes] = []
        while (frame := self.text(reply := (ACK0, ACK1)[len(blocks) % 2])) != EOT:
            blocks.append(frame)
            self.send(ACK1 if reply == ACK0 else ACK0)
        return blocks

    def give(self, *blocks: bytes, end: bytes = EOT) -> None:
        """Bids, and sends blocks, each of which must be acknowledged."""
        for count, frame in enumerate((ENQ, *blocks)):
            self.send(frame)
            if (reply := self.frame()) != (ACK0, ACK1)[count % 2]:
                raise AssertionError(f"frame {count} drew {reply.hex(' ')}")
        self.send(end)
