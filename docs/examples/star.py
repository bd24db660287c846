"""A host for the 2250: draws a star, and names each line that the pen is pressed on.

Its argument is the port on which the display listens. ibm2250-channel.md describes the frames.
"""

import math
import socket
import struct
import sys

line = socket.create_connection(("127.0.0.1", int(sys.argv[1])))
line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
frames = line.makefile("rb")
attentions: list[int] = []


def receive() -> bytes | None:
    """An ending's data, or None for an attention, which is noted."""
    header = frames.read(6) or sys.exit("the display has hung up")
    kind, _, status, _, count = struct.unpack(">BBBBH", header)
    if kind == 3:
        attentions.append(status)
        return None
    return frames.read(count)


def command(code: int, data: bytes = b"", wanted: int = 0) -> bytes:
    line.sendall(struct.pack(">BBBBH", 1, 0, code, 0, wanted or len(data)) + data)
    while (answer := receive()) is None:
        pass
    return answer


def beam(x: float, y: float, blank: bool = False) -> bytes:
    return struct.pack(">HH", round(x) * 4 | blank << 14, round(y) * 4)


def show(caption: str) -> None:
    program = bytes.fromhex("2A82 2A02")                    # GSRT, GEVM
    for n in range(6):
        angle = math.radians(144 * n)
        program += beam(512 + 400 * math.sin(angle), 560 + 400 * math.cos(angle), n == 0)
    program += bytes.fromhex("2A85 2A02") + beam(340, 100, True)       # GDPD, GEVM
    program += bytes.fromhex("2A45") + caption.ljust(18).encode("cp037")  # GECP LARGE
    command(0x07, bytes(2))                                 # stop at address 0
    command(0x01, program + bytes.fromhex("2AFF 0000"))     # write it, with GTRU 0
    command(0x27, bytes(2))                                 # start at address 0


show("PRESS ON A LINE")
while True:
    if not attentions:
        receive()
    elif attentions.pop(0) == 0x82:                         # a detect: sense says where
        address = int.from_bytes(command(0x04, wanted=4)[2:], "big")
        show(f"THAT IS LINE {address // 4 - 1}")
    else:                                                   # a key: reading it unlocks
        print("key", command(0x0E, wanted=3).hex(" "), flush=True)
