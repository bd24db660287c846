#!/usr/bin/env python3
"""Builds and runs the benchmarks, and prints each figure beside its baseline and its target.

The status is 1 if a target is missed. It needs an idle machine, and about ten minutes.
"""

import argparse
import contextlib
import dataclasses
import json
import math
import os
import pathlib
import resource
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from typing import Any, Callable, Iterator

sys.dont_write_bytecode = True
from windows import Desktop  # noqa: E402

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
PROGRAM = BUILD / "multidrop"
PLAIN = BUILD / "tests/benchmark_plain_window"
MODELS = ["ibm2265", "sd1110", "displaywriter", "ibm2250", "cdc731", "cdc732"]
POLLS = {"ibm2265": bytes.fromhex("04 20 30 20"), "sd1110": bytes.fromhex("04 41 21 20")}


@dataclasses.dataclass
class Figure:
    what: str
    unit: str
    ours: float
    baseline: float
    against: str
    # Such as "<= 1.5 times", or ">= 20" for the figure itself.
    target: str = ""

    def holds(self) -> bool:
        if not self.target:
            return True
        sign, bound, *times = self.target.split()
        value = self.ours / self.baseline if times else self.ours
        return value <= float(bound) if sign == "<=" else value >= float(bound)

    def row(self) -> str:
        ratio = f"{self.ours / self.baseline:.2f}" if self.target.endswith("times") else ""
        return (f"{self.what:50}{self.ours:9.1f} {self.unit:9}{self.baseline:9.1f} {self.against:20}"
                f"{ratio:>6}  {self.target:15}{'' if self.holds() else 'MISSED'}").rstrip()


def counters(program: str) -> dict[str, dict[str, Any]]:
    """Runs a Google Benchmark program. The keys are names such as "poll/sd1110"."""
    output = subprocess.run([BUILD / f"tests/benchmark_{program}", "--benchmark_format=json"],
                            check=True, stdout=subprocess.PIPE).stdout
    found = {}
    for result in json.loads(output)["benchmarks"]:
        if "error_message" in result:
            raise SystemExit(f"{result['name']}: {result['error_message']}")
        found[result["name"].split("/iterations")[0]] = result
    return found


def start() -> Iterator[Figure]:
    with contextlib.ExitStack() as stack:
        desktop = Desktop(stack)
        for model in MODELS:
            ours, plain = desktop.starts([PROGRAM, "open", model], [PLAIN])
            yield Figure(f"Start to the whole window, {model}", "ms", ours, plain, "plain window",
                         "<= 2.5 times")


def memory() -> Iterator[Figure]:
    with contextlib.ExitStack() as stack:
        desktop = Desktop(stack)
        for model in MODELS:
            command = [PROGRAM, "open", model]
            plain = desktop.at_rest([PLAIN, *desktop.size_of(command)], 0.1)[1]
            yield Figure(f"Memory at rest, {model}", "MB", desktop.at_rest(command, 0.1)[1], plain,
                         "plain window", "<= 2 times")


def be_host(server: socket.socket, poll: bytes, answers: list[bytes]) -> None:
    """Polls again as soon as each poll is answered. With no poll it only listens."""
    with server.accept()[0] as line, contextlib.suppress(ConnectionError):
        line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        line.sendall(poll)
        while answer := line.recv(100):
            answers.append(answer)
            line.sendall(poll)


def share_on_line(desktop: Desktop, model: str, poll: bytes) -> float:
    answers: list[bytes] = []
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(30)
        host = threading.Thread(target=be_host, args=(server, poll, answers))
        host.start()
        line = f"tcp://127.0.0.1:{server.getsockname()[1]}"
        mode = ["--set", "mode=tty"] if model == "displaywriter" else []
        share = desktop.at_rest([PROGRAM, "open", model, "--line", line, *mode], 10)[0]
        host.join()
    if poll and len(answers) < 100:
        raise SystemExit(f"the {model} answered only {len(answers)} polls")
    return share


def idle() -> Iterator[Figure]:
    with contextlib.ExitStack() as stack:
        desktop = Desktop(stack)
        plain = desktop.at_rest([PLAIN, 980, 732], 5)[0]

        def figure(what: str, share: float, target: str) -> Figure:
            return Figure(what, "% of core", share, plain, "plain window", target)

        for model in (model for model in MODELS if model != "ibm2250"):
            yield figure(f"Idle and connected, {model}", share_on_line(desktop, model, b""), "<= 1")
        for model, poll in POLLS.items():
            yield figure(f"Polled at 2400 bps, {model}", share_on_line(desktop, model, poll), "<= 3")
        still = desktop.at_rest([PROGRAM, "open", "ibm2250", "--set", "flicker=off"], 10)[0]
        yield figure("A still picture, flicker off, ibm2250", still, "<= 3")


def media() -> Iterator[Figure]:
    found = counters("media")
    few, many = found["listAgainstDd/100000"], found["listAgainstDd/1000000"]
    yield Figure("list, 100,000 cards", "ms", few["list_ms"], few["dd_ms"], "dd", "<= 10 times")
    yield Figure("list, 1,000,000 cards", "ms", many["list_ms"], few["list_ms"], "a tenth as many",
                 "<= 12 times")
    few, many = found["scrollPaper/100000"], found["scrollPaper/1000000"]
    for what, unit, key, target in [("printing", "ms", "print_ms", "<= 12 times"),
                                    ("memory", "MB", "process_MB", "<= 300"),
                                    ("a scrolled frame", "ms", "real_time", "<= 16.7")]:
        yield Figure(f"A million lines: {what}", unit, many[key], few[key], "a tenth as many", target)
    for what, name in [("A million lines saved as text", "text/1000000"),
                       ("A million lines saved as PDF", "pdf/1000000")]:
        saved = found[f"saveWhileTheWindowRuns/{name}"]
        yield Figure(f"{what}: longest pause", "ms", saved["longest_pause_ms"], saved["real_time"],
                     "the whole save", "<= 100")


def cost(*commands: list[object], folder: str) -> tuple[float, float]:
    """The time that the commands take one after another, and their processor time, in seconds."""
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    began, before = time.perf_counter(), used()
    for command in commands:
        subprocess.run(list(map(str, command)), check=True, capture_output=True, cwd=folder,
                       env={**os.environ, "XDG_DATA_HOME": folder})
    return time.perf_counter() - began, used() - before


def pdf(older: pathlib.Path | None) -> Iterator[Figure]:
    """100,000 cards, 66 to a page or fewer. Each time is the best of nine, taken in turn."""
    ways: dict[str, list[list[object]]] = {
        "ours": [[PROGRAM, "list", "deck.txt", "--print", "ours.pdf"]],
        "enscript and ps2pdf": [["enscript", "--no-header", "--lines-per-page=66", "--output=deck.ps", "deck.txt"],
                                ["ps2pdf", "deck.ps", "enscript and ps2pdf.pdf"]]}
    if older:
        ways["the older program"] = [[older, "list", "deck.txt", "--print", "the older program.pdf"]]
    with tempfile.TemporaryDirectory(dir=BUILD) as folder:
        pathlib.Path(folder, "deck.txt").write_text("".join(
            (f"      X(I) = Y({card % 997}) * FACTOR + 1.0E-3" * 3)[:72] + f"{card:08}\n"
            for card in range(100_000)))
        rounds = [{way: cost(*ways[way], folder=folder) for way in ways} for _ in range(9)]
        results = {}
        for way in ways:
            made = pathlib.Path(folder, f"{way}.pdf")
            if b"00099999" not in subprocess.check_output(["pdftotext", "-f", "1500", made, "-"]):
                raise SystemExit(f"{made.name} lacks the last card")
            results[way] = [*map(min, zip(*(one[way] for one in rounds))), made.stat().st_size / 1e6]
    ours = results.pop("ours")
    for way, theirs in results.items():
        target = "<= 1 times" if way == "the older program" else ""
        yield Figure("100,000 cards to PDF", "s", ours[0], theirs[0], way, target)
        yield Figure("  its processor time", "s", ours[1], theirs[1], way)
        yield Figure("  its size", "MB", ours[2], theirs[2], way)


def stalls() -> Iterator[Figure]:
    found = counters("stalls")
    for what, name in [("2,500,000 cards opened", "openDeck/2500000"), ("Send begun", "sendDeck/2500000"),
                       ("The deck saved", "saveDeck/2500000"),
                       ("An 8 MB document opened", "openDocument/100000"),
                       ("The document saved as PDF", "saveDocumentAsPdf/100000"),
                       ("Keypunch, 100,000 cards", "keypunch/100000")]:
        yield Figure(f"{what}: longest pause", "ms", found[name]["longest_pause_ms"],
                     found[name]["real_time"], "all of it", "<= 100")


def lines() -> Iterator[Figure]:
    batch = counters("batch")["submit"]
    yield Figure("submit over BSC", "blocks/s", batch["submit_blocks_per_s"],
                 batch["bare_blocks_per_s"], "bare ping-pong", ">= 0.5 times")
    for name, poll in counters("poll").items():
        yield Figure(f"A poll's round trip, {name.split('/')[1]}", "us", poll["poll_us"],
                     poll["echo_us"], "bare echo", "<= 2 times")
    found = counters("displaywriter")
    flood, key, history = found["floodWithNoWindow"], found["keyDuringFlood"], found["historyStore"]
    yield Figure("TTY output taken in", "MB/core-s", flood["MB_per_core_second"],
                 flood["socat_MB_per_core_second"], "socat", ">= 20")
    yield Figure("A key during that flood, worst of 30", "ms", key["worst_ms"],
                 key["quiet_worst_ms"], "quiet line", "<= 100")
    yield Figure("History Store, 20 MB", "ms", history["whole_ms"], history["tenth_ms"],
                 "a tenth as much", "<= 12 times")


def receive_time(folder: pathlib.Path, data: pathlib.Path) -> float:
    """Plays a host that prints 200 jobs of 1,000 lines, and times them up to the last acknowledgement."""
    text = b"\x1f".join([("\x1b/" + "LINE OF A LISTING " * 5).encode("cp037")] * 4)
    frames = [b"\x2d"] + [b"\x02" + text + b"\x26"] * 249 + [b"\x02" + text + b"\x03"]
    with socket.create_server(("127.0.0.1", 0)) as server, subprocess.Popen(
            [PROGRAM, "receive", "--line", f"tcp://127.0.0.1:{server.getsockname()[1]}", "--print",
             folder / "print.txt"], env={"XDG_DATA_HOME": str(data)}, stderr=subprocess.DEVNULL):
        with server.accept()[0] as line:
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            began = time.perf_counter()
            for _ in range(200):
                for count, frame in enumerate(frames):
                    line.sendall(frame)
                    if line.recv(2) != (b"\x10\x70", b"\x10\x61")[count % 2]:
                        raise SystemExit("receive did not acknowledge a block")
                line.sendall(b"\x37")
            taken = time.perf_counter() - began
    if (folder / "print.txt").read_text().count("LISTING\n") != 200_000:
        raise SystemExit("receive did not print every line")
    return taken * 1000


def spool() -> Iterator[Figure]:
    """A data folder that is a file leaves no place for a spool."""
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        folder = pathlib.Path(name)
        (folder / "file").touch()
        runs = [[receive_time(folder, folder / data) for data in ("data", "file")] for _ in range(5)]
    spooled, bare = map(statistics.median, zip(*runs))
    yield Figure("receive, 200,000 lines in jobs of 1,000", "ms", spooled, bare, "no spool", "<= 1.5 times")


def tubes() -> Iterator[Figure]:
    found = counters("vector")
    for name in (key.removeprefix("one/") for key in found if key.startswith("one/")):
        vector = found[f"one/{name}"]
        yield Figure(f"2250, {name}: executed and shown", "ms", vector["execute+window"],
                     vector["qpainter"], "QPainter's lines", "<= 25")
        yield Figure(f"2250, {name}: drawn", "ms", vector["draw"], vector["qpainter"],
                     "QPainter's lines", "<= 0.333 times")
        for what, run in [("four displays at 1024", "four"), ("one at 2048", "large")]:
            yield Figure(f"2250, {name}: {what}", "ms", found[f"{run}/{name}"]["frame"],
                         vector["execute+window"], "one at 1024", "<= 25")
    found = counters("text_tube")
    yield Figure("A text screen on which every cell changes", "ms",
                 found["everyCellChanges"]["real_time"], found["plainFont"]["real_time"],
                 "a plain font")


def pictures() -> Iterator[Figure]:
    """The whole run of a script that loads a spiral of so many segments, and ends."""
    def load(path: pathlib.Path, segments: int) -> float:
        points = [(round(512 + 370 * n / segments * math.cos(n / 40)),
                   round(390 + 370 * n / segments * math.sin(n / 40))) for n in range(segments + 1)]
        if path.suffix == ".tek":
            path.write_bytes(b"\x1d" + b"".join(
                bytes([32 + y // 32, 96 + y % 32, 32 + x // 32, 64 + x % 32]) for x, y in points))
        else:
            lines = "".join(f'<path d="M{x} {y}L{to_x} {to_y}"/>'
                            for (x, y), (to_x, to_y) in zip(points, points[1:]))
            path.write_text(f'<svg viewBox="0 0 1024 780" stroke="black">{lines}</svg>')
        began = time.perf_counter()
        subprocess.run([PROGRAM, "script", "ibm2250", "--line", "none"], check=True,
                       input=f"load {path}\n".encode(), capture_output=True)
        return 1000 * (time.perf_counter() - began)

    with tempfile.TemporaryDirectory() as folder:
        for kind in "svg", "tek":
            path = pathlib.Path(folder, f"spiral.{kind}")
            yield Figure(f"A picture of 100,000 segments, .{kind}", "ms", load(path, 100_000),
                         load(path, 100), "100 segments", "<= 1000")


def module() -> Iterator[Figure]:
    """A System/370 guest on Hercules loads a 2250 while its pen is pressed 1,000 times."""
    os.environ["MULTIDROP"] = str(PROGRAM)
    sys.path.append(str(ROOT / "tests"))
    from peers.module import press_under_load, system370
    from support.program import Script, started

    with system370("2250", ROOT / "tests/peers/load.asm") as machine, started(
            PROGRAM, "script", "ibm2250", "--line", machine.line,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as terminal:
        right, wholes, shorts = press_under_load(Script(terminal), 1000)
    yield Figure("Through Hercules: 32 KB rewritten", "a second", wholes, 50, "asked for", ">= 40")
    yield Figure("  and short channel programs", "a second", shorts, 3 * shorts, "commands", ">= 2000")
    yield Figure("  and detects with the right address", "detects", right, 1000, "presses", ">= 1000")


def main() -> int:
    groups: dict[str, Callable[[], Iterator[Figure]]] = {
        group.__name__: group
        for group in (start, memory, idle, media, stalls, lines, spool, tubes, pictures, module)}
    groups["pdf"] = lambda: pdf(arguments.older)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"of {', '.join(groups)}; or all")
    parser.add_argument("--older", metavar="PROGRAM", type=lambda name: pathlib.Path(name).resolve(),
                        help="an earlier release's multidrop, which the pdf group must keep up with")
    arguments = parser.parse_args()
    chosen = arguments.groups or groups
    if unknown := set(chosen) - set(groups):
        parser.error(f"there is no group {unknown.pop()}; there are {', '.join(groups)}")
    for step in (["-S", ROOT, "-B", BUILD, "-DMULTIDROP_BENCHMARKS=ON"],
                 ["--build", BUILD, "--parallel", "2", "--target", "benchmarks"]):
        subprocess.run(["cmake", *step], check=True, stdout=sys.stderr)
    print(f"{'':50}{'Multidrop':>9} {'':9}{'Baseline':>9} {'':20}{'Times':>6}  Target")
    missed = 0
    for name in chosen:
        for figure in groups[name]():
            print(figure.row(), flush=True)
            missed += not figure.holds()
    print(f"Targets missed: {missed}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
