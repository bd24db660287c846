#!/usr/bin/env python3
"""Assembles a stand-alone System/370 program into a deck of 80-byte cards that loads itself at IPL.

The language is the part of IBM's assembler language that the guests use. There are no macros or
literals, the only base register that USING knows is 0, and an SS instruction states its length.
"""

import argparse
import ast
import operator
import pathlib
import re
import struct
import sys
from typing import Iterator

RR = {"BCTR": 0x06, "BCR": 0x07, "LTR": 0x12, "LR": 0x18, "CR": 0x19, "AR": 0x1A, "SR": 0x1B,
      "MR": 0x1C, "DR": 0x1D}
RX = {"STH": 0x40, "LA": 0x41, "STC": 0x42, "IC": 0x43, "EX": 0x44, "BAL": 0x45, "BCT": 0x46,
      "BC": 0x47, "LH": 0x48, "CH": 0x49, "AH": 0x4A, "SH": 0x4B, "MH": 0x4C, "CVD": 0x4E,
      "ST": 0x50, "N": 0x54, "L": 0x58, "C": 0x59, "A": 0x5A, "S": 0x5B, "M": 0x5C, "D": 0x5D}
SHIFT = {"SRL": 0x88, "SLL": 0x89, "SRA": 0x8A}
SI = {"TM": 0x91, "MVI": 0x92, "NI": 0x94, "CLI": 0x95, "OI": 0x96, "XI": 0x97}
SS = {"MVC": 0xD2, "CLC": 0xD5, "XC": 0xD7, "TR": 0xDC}
S = {"SSM": 0x8000, "LPSW": 0x8200, "SIO": 0x9C00, "HIO": 0x9E00, "STCK": 0xB205}
BRANCH_MASKS = {"B": 15, "BE": 8, "BNE": 7, "BZ": 8, "BNZ": 7, "BO": 1, "BNO": 14, "BL": 4,
                "BNL": 11, "BM": 4, "BNM": 11, "BH": 2, "BNH": 13}
NUMBER_SIZES = {"H": 2, "F": 4, "A": 4, "D": 8}
ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
              ast.Div: operator.floordiv}
CARD = 80
READ, CHAIN, SUPPRESS_LENGTH, TRANSFER = 0x02, 0x40, 0x20, 0x08


def ccw(command: int, address: int, flags: int, count: int) -> bytes:
    return struct.pack(">IBxH", command << 24 | address, flags, count)


def split(operands: str) -> list[str]:
    """Splits at the commas that are outside quotes and parentheses."""
    return re.findall(r"(?:'[^']*'|\((?:[^()]|\([^()]*\))*\)|[^,'(])+", operands)


def arithmetic(node: ast.expr) -> int:
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        return node.value
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return -arithmetic(node.operand)
    if isinstance(node, ast.BinOp):
        return int(ARITHMETIC[type(node.op)](arithmetic(node.left), arithmetic(node.right)))
    raise ValueError("this is not an expression")


class Pass:
    """One pass over the source. In the first, a symbol that is not yet known counts as 1."""

    def __init__(self, symbols: dict[str, int], final: bool) -> None:
        self.symbols = symbols
        self.final = final
        self.storage = bytearray()
        self.location = 0

    def term(self, match: re.Match[str]) -> str:
        text = match[0]
        if text.startswith("X'"):
            return str(int(text[2:-1], 16))
        if text.startswith("C'"):
            return str(text[2:-1].encode("cp037")[0])
        if text == "*":
            return str(self.location)
        if self.final and text not in self.symbols:
            raise ValueError(f"{text} is not defined")
        return str(self.symbols.get(text, 1))

    def value(self, expression: str) -> int:
        numbers = re.sub(r"[XC]'[^']*'|[A-Z]\w*|^\*", self.term, expression or "0")
        return arithmetic(ast.parse(numbers, mode="eval").body)

    def address(self, operand: str, fields: int) -> tuple[int, bytes]:
        """D(X,B) or D(L,B) if `fields` is 2, else D(B). Returns X or L, and B with D."""
        displacement, _, rest = operand.partition("(")
        values = [self.value(field) for field in rest.removesuffix(")").split(",")] + [0]
        first, base = values[:2] if fields == 2 else (0, values[0])
        offset = self.value(displacement)
        if self.final and not 0 <= offset < 0x1000:
            raise ValueError(f"{displacement} cannot be addressed")
        return first, struct.pack(">H", base << 12 | offset & 0xFFF)

    def instruction(self, operation: str, operands: list[str]) -> bytes:
        first, last = operands[0], operands[-1]
        if operation in BRANCH_MASKS:
            return self.instruction("BC", [str(BRANCH_MASKS[operation]), first])
        if operation.endswith("R") and operation[:-1] in BRANCH_MASKS:
            return self.instruction("BCR", [str(BRANCH_MASKS[operation[:-1]]), first])
        if operation in RR:
            return bytes([RR[operation], self.value(first) << 4 | self.value(last)])
        if operation in RX or operation in SHIFT:
            index, storage = self.address(last, 2 if operation in RX else 1)
            return bytes([(RX | SHIFT)[operation], self.value(first) << 4 | index]) + storage
        if operation in SI:
            return bytes([SI[operation], self.value(last) & 0xFF]) + self.address(first, 1)[1]
        if operation in SS or operation == "UNPK":
            length, storage = self.address(first, 2)
            if operation in SS:
                return bytes([SS[operation], max(length - 1, 0)]) + storage + self.address(last, 1)[1]
            other, source = self.address(last, 2)
            return bytes([0xF3, length - 1 << 4 | other - 1]) + storage + source
        if operation in S:
            return struct.pack(">H", S[operation]) + self.address(first, 1)[1]
        raise ValueError(f"{operation} is not an operation that this assembler knows")

    def constant(self, operand: str) -> tuple[int, bytes]:
        """The alignment and the bytes of one operand of DC or DS."""
        if not (match := re.fullmatch(r"(\d*)([ACDFHX])(?:L(\d+))?(?:.(.*).)?", operand)):
            raise ValueError(f"{operand} is not a constant")
        times, kind, length, text = int(match[1] or 1), match[2], int(match[3] or 0), match[4] or ""
        if kind == "C":
            data = re.sub("(['&])\\1", r"\1", text).ljust(length).encode("cp037")
            return 1, times * (data[:length] if length else data)
        if kind == "X":
            return 1, times * (bytes.fromhex(text).rjust(length, b"\0") or b"\0")
        size = length or NUMBER_SIZES[kind]
        numbers = [self.value(item) % 256 ** size for item in split(text) or ["0"]]
        return 1 if length else size, times * b"".join(n.to_bytes(size, "big") for n in numbers)

    def place(self, label: str, alignment: int, data: bytes, stored: bool = True) -> None:
        self.location += -self.location % alignment
        if label:
            if not self.final and label in self.symbols:
                raise ValueError(f"{label} is defined twice")
            self.symbols[label] = self.location
        if stored:
            self.storage = self.storage.ljust(self.location, b"\0")
            self.storage[self.location:self.location + len(data)] = data
        self.location += len(data)

    def statement(self, label: str, operation: str, operands: list[str]) -> None:
        if operation in ("DC", "DS"):
            for number, operand in enumerate(operands):
                self.place("" if number else label, *self.constant(operand), operation == "DC")
        elif operation == "CCW":
            self.place(label, 8, ccw(*(self.value(operand) % 0x10000 for operand in operands)))
        elif operation == "EQU":
            self.symbols[label] = self.value(operands[0])
        elif operation in ("ORG", "START"):
            self.location = self.value(operands[0])
            self.place(label, 1, b"", False)
        elif operation not in ("USING", "END"):
            self.location += self.location % 2
            self.place(label, 2, self.instruction(operation, operands))


def statements(source: pathlib.Path) -> Iterator[tuple[str, str, str, list[str]]]:
    """Each one's place, label, operation and operands. COPY reads a file beside this program."""
    for number, line in enumerate(source.read_text("ascii").splitlines(), 1):
        if not (match := re.match(r"(\w*) +(\w+) *((?:'[^']*'|[^ '])*)", line)):
            if line.strip() and not line.startswith("*"):
                raise SystemExit(f"{source}:{number}: this is not a statement")
        elif match[2] == "COPY":
            yield from statements(pathlib.Path(__file__).with_name(f"{match[3].lower()}.asm"))
        else:
            yield f"{source}:{number}", match[1], match[2], split(match[3])


def assemble(source: pathlib.Path) -> tuple[bytes, dict[str, int]]:
    """Storage from address 0, and the symbols."""
    symbols: dict[str, int] = {}
    for final in (False, True):
        current = Pass(symbols, final)
        for place, *statement in statements(source):
            try:
                current.statement(*statement)
            except (ValueError, SyntaxError, LookupError, TypeError, struct.error) as error:
                raise SystemExit(f"{place}: {error}") from error
    return bytes(current.storage), symbols


def ipl_deck(storage: bytes) -> bytes:
    """Every tenth card holds CCWs, which read the nine cards after it and then the next like it."""
    storage += bytes(-len(storage) % CARD)
    more = CHAIN | SUPPRESS_LENGTH
    here = len(storage)
    deck = (storage[:8] + ccw(READ, here, more, CARD) + ccw(TRANSFER, here, 0, 1)).ljust(CARD, b"\0")
    for first in range(0, len(storage), 9 * CARD):
        here += CARD
        addresses = [*range(first, min(first + 9 * CARD, len(storage)), CARD)]
        last = addresses[-1] + CARD == len(storage)
        reads = [ccw(READ, address, more, CARD) for address in addresses + [here] * (not last)]
        if last:
            reads[-1] = ccw(READ, addresses[-1], SUPPRESS_LENGTH, CARD)
        deck += b"".join(reads).ljust(CARD, b"\0") + storage[first:first + 9 * CARD]
    return deck


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=pathlib.Path, help="the deck is written beside it, as .ipl")
    source = parser.parse_args().source
    try:
        source.with_suffix(".ipl").write_bytes(ipl_deck(assemble(source)[0]))
    except (OSError, UnicodeError) as error:
        raise SystemExit(f"{source}: {error}") from error
    return 0


if __name__ == "__main__":
    sys.exit(main())
