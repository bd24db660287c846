#!/usr/bin/env python3
"""Builds the fuzzer with clang, and runs its targets under the sanitizers.

Each target starts from seeds that are made of the conformance scripts and the samples, and keeps
its corpus in the build folder. An input that breaks one is left in findings/ there.
"""

import argparse
import concurrent.futures
import functools
import os
import pathlib
import re
import subprocess
import sys
from typing import Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-fuzz"
FUZZER = BUILD / "tests" / "fuzzer"
DEFAULT_SETTINGS = b"\0"
PAUSE = b"\x88"


def steps(script: str, verb: str) -> bytes:
    """What follows each such verb, as the line steps of bench.h."""
    made = b""
    script = re.sub(r"\b([0-9A-Fa-f]{2})\*(\d{1,4})\b", lambda run: run[1] * int(run[2]), script)
    for digits in re.findall(rf"^{verb} ((?:[0-9A-Fa-f]{{2}} *)+)$", script, re.M):
        characters = bytes.fromhex(digits)
        for start in range(0, len(characters), 128):
            piece = characters[start:start + 128]
            made += bytes([len(piece) - 1]) + piece
        made += PAUSE
    return made


@functools.cache
def hosts_by_model() -> dict[str, list[str]]:
    """Each model's built-in hosts, as the program lists them. The first is its demonstration's."""
    def listed(*words: str) -> str:
        return subprocess.run([BUILD / "multidrop", "models", *words], env={}, check=True,
                              capture_output=True, text=True).stdout

    models = [row.split()[0] for row in listed().splitlines()]
    return {model: re.findall(r"^  (?:demo|bridge:) +(\w+)", listed(model), re.M) for model in models}


def script_seeds(path: pathlib.Path) -> Iterator[tuple[str, bytes]]:
    model, script = path.parent.name, path.read_text("utf-8")
    options = " ".join(re.findall(r"^# options: *(.*)", script, re.M))
    first = re.sub(r"--(set|line) ", "", f"{model} {options}\n")
    verbs = re.sub(r"^#.*\n", "", script, flags=re.M)
    files = [path.parent / name for name in re.findall(r"^load (.*)", script, re.M)]
    loaded = files[0].read_bytes() if files and files[0].is_file() else b""
    yield "script", (first + verbs).encode() + b"\0" + loaded
    hosts = hosts_by_model()
    # Models that share a host share a protocol.
    for target in (other for other in hosts if hosts[other][0] == hosts[model][0]):
        yield target, DEFAULT_SETTINGS + steps(script, "feed")
    for host in set(hosts[model]):
        yield host, DEFAULT_SETTINGS + PAUSE + steps(script, "(?:expect|wait) sent")


def seeds() -> Iterator[tuple[str, bytes]]:
    for path in sorted((ROOT / "tests/conformance").glob("*/*.script")):
        yield from script_seeds(path)
    for target, pattern in [("deck", "resources/decks/*"), ("deck", "tests/conformance/cdc*/*.txt"),
                            ("keypunch", "resources/decks/*"), ("listing", "resources/decks/*"),
                            ("program", "**/*.2250"), ("document", "resources/help/*")]:
        for path in sorted(ROOT.glob(pattern)):
            yield target, DEFAULT_SETTINGS + path.read_bytes()
    for path in sorted((ROOT / "tests/fuzz/seeds").iterdir()):
        yield path.name.split("-")[0], path.read_bytes()


def build() -> None:
    for step in (["--preset", "fuzz"], ["--build", "--preset", "fuzz", "--target", "fuzzer", "multidrop"]):
        subprocess.run(["cmake", *step], cwd=ROOT, check=True, stdout=sys.stderr)


def all_targets() -> list[str]:
    listed = subprocess.run([FUZZER], env={}, capture_output=True, text=True).stderr
    return re.findall(r"^TARGET=(.*)", listed, re.M)


def fuzz(target: str, seconds: int) -> bool:
    """Runs one target, prints a line about it, and says whether it survived."""
    corpus, log = BUILD / "corpus" / target, BUILD / f"{target}.log"
    length = f"-max_total_time={seconds}" if seconds else "-runs=0"
    with open(log, "wb") as out:
        process = subprocess.Popen(
            [FUZZER, corpus, length, "-max_len=2048", "-len_control=0", "-timeout=60",
             "-print_final_stats=1", f"-artifact_prefix={BUILD}/findings/{target}-"],
            env={**os.environ, "TARGET": target}, stdout=out, stderr=out)
        _, status, usage = os.wait4(process.pid, 0)
    text = log.read_text("utf-8", "replace")
    runs = (re.findall(r"number_of_executed_units: (\d+)", text) or ["0"])[-1]
    edges = (re.findall(r" cov: (\d+)", text) or ["0"])[-1]
    print(f"{target:14} {int(runs):12,} inputs {int(edges):7,} edges {usage.ru_utime + usage.ru_stime:5.0f}"
          f" s of a core  {'no finding' if status == 0 else f'FINDING: see {log}'}", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help="all, if none is named")
    parser.add_argument("--seconds", type=int, default=600, help="for each (600); 0 runs only the seeds")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="targets at once")
    arguments = parser.parse_args()
    build()
    known = all_targets()
    if unknown := set(arguments.targets) - set(known):
        parser.error(f"there is no target {unknown.pop()}; there are {', '.join(known)}")
    for folder in ["findings", *(f"corpus/{target}" for target in known)]:
        (BUILD / folder).mkdir(parents=True, exist_ok=True)
    for number, (target, seed) in enumerate(seeds()):
        (BUILD / "corpus" / target / f"seed-{number}").write_bytes(seed)
    with concurrent.futures.ThreadPoolExecutor(arguments.jobs) as pool:
        survived = list(pool.map(lambda target: fuzz(target, arguments.seconds),
                                 arguments.targets or known))
    return 0 if all(survived) else 1


if __name__ == "__main__":
    sys.exit(main())
