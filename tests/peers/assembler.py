"""A very small System/370 assembler, for the stand-alone guests that tests run on Hercules.

A statement is `[LABEL:] OPERATION OPERANDS`, and ends at a semicolon or with its line; `#` starts
a comment. All code lies below X'1000', so it needs no base register. A storage operand is
DISPLACEMENT or DISPLACEMENT@BASE, and the length of an SS instruction comes first. An expression
is a sum of numbers and symbols.
"""

import re
import struct

CORE_SIZE = 0x1000
RR = {"bcr": 0x07, "ltr": 0x12, "lr": 0x18, "cr": 0x19, "ar": 0x1A, "sr": 0x1B}
RX = {"sth": 0x40, "la": 0x41, "stc": 0x42, "ic": 0x43, "bal": 0x45, "bct": 0x46, "bc": 0x47,
      "lh": 0x48, "st": 0x50, "l": 0x58, "c": 0x59}
SI = {"tm": 0x91, "mvi": 0x92, "cli": 0x95, "xi": 0x97}
SS = {"mvc": 0xD2, "clc": 0xD5, "xc": 0xD7}
S = {"lpsw": 0x82, "sio": 0x9C}
BRANCH_MASKS = {"b": 15, "be": 8, "bne": 7, "bz": 8, "bnz": 7, "bo": 1, "bl": 4, "bnl": 11,
                "bh": 2, "bnh": 13}
ALIGNMENT = {"ccw": 8, "psw": 8, "word": 4}


class Pass:
    """One pass over the source. In the first, a symbol that is not yet known counts as 0."""

    def __init__(self, symbols: dict[str, int], final: bool) -> None:
        self.symbols = symbols
        self.final = final
        self.core = bytearray(CORE_SIZE)
        self.location = 0

    def value(self, expression: str) -> int:
        return sum(map(self.term, expression.split("+")))

    def term(self, text: str) -> int:
        if text[0].isdigit():
            return int(text, 0)
        return self.symbols[text] if self.final else self.symbols.get(text, 0)

    def storage(self, operand: str) -> bytes:
        displacement, _, base = operand.partition("@")
        return struct.pack(">H", int(base or 0) << 12 | self.value(displacement))

    def instruction(self, operation: str, operands: list[str]) -> bytes:
        first, last = operands[0], operands[-1]
        if operation in BRANCH_MASKS:
            return bytes([RX["bc"], BRANCH_MASKS[operation] << 4]) + self.storage(first)
        if operation == "br":
            return bytes([RR["bcr"], 0xF0 | self.value(first)])
        if operation in RR:
            return bytes([RR[operation], self.value(first) << 4 | self.value(last)])
        if operation in RX:
            return bytes([RX[operation], self.value(first) << 4]) + self.storage(last)
        if operation in SI:
            return bytes([SI[operation], self.value(last)]) + self.storage(first)
        if operation in SS:
            return (bytes([SS[operation], self.value(first) - 1]) + self.storage(operands[1])
                    + self.storage(last))
        return bytes([S[operation], 0]) + self.storage(first)

    def encode(self, operation: str, operands: list[str]) -> bytes:
        if operation == "hex":
            return bytes.fromhex(operands[0])
        if operation == "ccw":
            command, address, flags, count = map(self.value, operands)
            return struct.pack(">IBxH", command << 24 | address, flags, count)
        if operation in ("psw", "word"):
            return b"".join(struct.pack(">I", self.value(word)) for word in operands)
        return self.instruction(operation, operands)

    def statement(self, text: str) -> None:
        label, _, text = text.rpartition(":")
        operation, _, rest = text.strip().partition(" ")
        operands = rest.replace(" ", "").split(",")
        if operation == "org":
            self.location = self.value(operands[0])
        self.location += -self.location % ALIGNMENT.get(operation, 1)
        if label:
            self.symbols[label.strip()] = self.location
        if operation not in ("", "org"):
            code = self.encode(operation, operands)
            self.core[self.location:self.location + len(code)] = code
            self.location += len(code)


def assemble(source: str, **symbols: int) -> bytes:
    """The first 4,096 bytes of storage."""
    statements = re.split("[;\n]", re.sub("#.*", "", source))
    for final in (False, True):
        current = Pass(symbols, final)
        for statement in statements:
            current.statement(statement)
    return bytes(current.core)
