#!/usr/bin/env python3
"""Fails on an include that points to a higher layer, or that makes a cycle between folders."""

import graphlib
import pathlib
import posixpath
import re
import sys

ROOT = pathlib.Path(__file__).resolve().parents[1]

# From the lowest up, as in docs/architecture.md. Folders in one row may include one another.
LAYERS = [
    ["core/codes"],
    ["core/device"],
    ["core/media"],
    ["core/protocol"],
    ["core/line"],
    ["core/terminals", "core/hosts"],
    ["core/catalogue"],
    ["core/storage"],
    ["core/connection"],
    ["ui/export"],
    ["ui"],
    ["app"],
]
WITH_QT = ("core/storage/", "core/connection/", "ui/", "app/")
WITHOUT_QT = ("app/hercules/",)


def layer(path: str) -> int:
    for index, folders in enumerate(LAYERS):
        if any(path.startswith(folder + "/") for folder in folders):
            return index
    sys.exit(f"{path}: its folder is in no layer")


def fault(name: str, included: str, ours: bool) -> str | None:
    """Why the file may not include that one, if it may not."""
    takes_qt = name.startswith(WITH_QT) and not name.startswith(WITHOUT_QT)
    if not ours:
        return "is Qt's" if re.match(r"Q[A-Zt]", included) and not takes_qt else None
    if layer(included) > layer(name):
        return "is in a higher layer"
    if not name.startswith(("core/terminals/", "core/catalogue/")) and included.startswith("core/terminals/"):
        return "is a model's own; only the catalogue knows the models"
    return None


def main() -> int:
    faults: list[str] = []
    uses: dict[str, dict[str, str]] = {}  # folder: {folder that it includes: one place where}
    for file in sorted(file for top in ("app", "core", "ui") for file in (ROOT / top).rglob("*")):
        if file.suffix not in (".h", ".cpp"):
            continue
        name = file.relative_to(ROOT).as_posix()
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
            if not (match := re.match(r'#include ([<"])(.*)[>"]', line)):
                continue
            included, ours = match[2], match[1] == '"'
            if why := fault(name, included, ours):
                faults.append(f"{name}:{number}: {included} {why}")
            user, used = posixpath.dirname(name), posixpath.dirname(included)
            if ours and user != used:
                uses.setdefault(user, {}).setdefault(used, f"{name}:{number}: includes {included}")
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1]
        faults.append("these includes make a cycle between folders:")
        faults += ["  " + uses[user][used] for used, user in zip(cycle, cycle[1:])]
    for line in faults:
        print(line, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
