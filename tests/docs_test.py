"""The docs are true: their links lead somewhere, their tests exist, and their commands run."""

import os
import pathlib
import re
import shlex
import shutil
import subprocess
import unittest

from peers.unit_record_guest import copying_host
from support.desktop import DesktopTest
from support.program import (PROGRAM, ROOT, ProgramTest, eventually, free_port, read_line, run,
                             started)

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
HELP = sorted((ROOT / "resources/help").glob("*.md"))
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
HOST_OF = {model: re.search(r"(?m)^  demo +(\w+)", run("models", model).stdout)[1]
           for model in re.findall(r"(?m)^\w+", run("models").stdout)}
# These take an hour or more, so only their start is tried.
LONG = {"tests/benchmarks/run.py", "tests/fuzz/run.py"}
# It changes the user's account.
NOT_RUN = {"sudo usermod -aG dialout $USER"}
MAX_ROW_LENGTH = 400
MAX_WORDS = 21_000
# These pages, like those in docs/conformance, are not for a user to read through.
REFERENCE = {"architecture.md", "performance.md"}
TOOLS = r"(?:cmake|cpack|ctest|sudo|git|packaging/\S+\.sh|tests/\S+/run\.py|\.ci/)"


def blocks(language):
    for page in PAGES + HELP:
        for kind, text in FENCE.findall(page.read_text("utf-8")):
            if kind == language:
                yield page, text


def commands(block):
    lines = block.replace("\\\n", " ").splitlines()
    return [re.sub(r"\s+# .*", "", line) for line in lines if line.strip()]


def spans(pattern):
    for page in PAGES + HELP:
        for span in re.findall(r"`([^`]+)`", FENCE.sub("", page.read_text("utf-8"))):
            if re.match(pattern, span):
                yield page, " ".join(span.split())


class Pages(ProgramTest):
    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    path = page.parent / target if target else page
                    self.assertTrue(path.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
                        slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                        self.assertIn(anchor, slugs)

    def test_the_readme_links_to_every_page(self):
        readme = (ROOT / "README.md").read_text("utf-8")
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"](docs/{page.name})", readme)

    def test_pages_that_the_code_names_exist(self):
        for folder in ".ci", "app", "cmake", "core", "packaging", "resources", "tests", "ui":
            for file in filter(pathlib.Path.is_file, (ROOT / folder).rglob("*")):
                for page in re.findall(rb"\bdocs/[\w/-]+\.md", file.read_bytes()):
                    self.assertTrue((ROOT / page.decode()).exists(), f"{file} names {page}")

    def test_the_manual_is_short(self):
        pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
        words = {page.name: len(page.read_text("utf-8").split()) for page in pages if page.name not in REFERENCE}
        self.assertLessEqual(sum(words.values()), MAX_WORDS, words)

    def test_no_row_of_a_table_is_too_long_to_read(self):
        for page in PAGES + HELP:
            for row in re.findall(r"(?m)^\|.*", page.read_text("utf-8")):
                self.assertLessEqual(len(row), MAX_ROW_LENGTH, f"{page.name}: {row}")

    def test_each_terminals_table_names_tests_that_exist(self):
        for model in HOST_OF:
            pages = list(ROOT.glob(f"docs/conformance/{model[:-1]}?.md"))
            self.assertEqual(len(pages), 1, f"{model} needs a page in docs/conformance")
            name = pages[0].stem
            table = pages[0].read_text("utf-8").split("\n## Tests\n")[1].split("\n## ")[0]
            cells = [re.split(r"(?<!\\)\|", row)[2] for row in table.splitlines() if row.startswith("|")]
            tests = re.findall(r"`([^`]+)`", " ".join(cells))
            self.assertGreater(len(tests), 10, name)
            # The models of a series differ in their last digit, and share a page.
            folders = f"tests/conformance/{model[:-1]}?"
            for test in tests:
                with self.subTest(page=name, test=test):
                    pattern = test if test.startswith("tests/") else f"{folders}/{test}.script"
                    self.assertTrue(list(ROOT.glob(pattern)))

    def test_every_command_is_in_a_block_that_is_run(self):
        for language in "", "text":
            for page, text in blocks(language):
                self.assertNotRegex(text, rf"(?m)^(\$ )?(multidrop |{TOOLS})", page.name)

    def test_commands_named_in_passing_have_those_options(self):
        for page, span in spans("multidrop "):
            with self.subTest(page=page.name, command=span):
                words = re.findall(r"[^\s\[\]]+", span)
                result = run("--help") if words[1] == "--help" else run(words[1], "--help")
                self.assertEqual(result.returncode, 0, result.stderr)
                for option in (word for word in words if word.startswith("--")):
                    self.assertIn(option, result.stdout + "--help")
                if words[1] != "deck" and len(words) > 2 and re.fullmatch("[a-z0-9]+", words[2]):
                    self.assertEqual(run("models", words[2]).returncode, 0)

    def test_commands_that_build_and_install_are_run_by_ci(self):
        ci = "".join(script.read_text() for script in (ROOT / ".ci").iterdir() if script.is_file())
        shown = [span for _, span in spans(TOOLS)]
        shown += [line for _, text in blocks("sh") for line in commands(text) if re.match(TOOLS, line)]
        self.assertIn("packaging/quickstart.sh run", shown)
        for command in set(shown) - NOT_RUN - {".ci/run"}:
            with self.subTest(command):
                if (program := command.split()[0]) in LONG:
                    subprocess.run([ROOT / program, *command.split()[1:], "--help"], check=True,
                                   stdout=subprocess.DEVNULL)
                elif program == ".ci/run":
                    for step in command.split()[1:]:
                        self.assertIn(f"step_{step}()", ci)
                else:
                    self.assertTrue(command in ci, "no script in .ci runs it")


class Commands(DesktopTest):
    """Each block runs in a new folder, as it is shown but for its ports, which become free ones."""

    def prepare(self):
        self.work = self.folder / f"block-{len(list(self.folder.glob('block-*')))}"
        shutil.copytree(ROOT / "resources", self.work / "resources")
        shutil.copy(ROOT / "resources/decks/planets.jcl", self.work / "job.jcl")
        shutil.copy(ROOT / "resources/programs/box.2250", self.work / "mine.2250")
        shutil.copy(ROOT / "resources/icons/multidrop.svg", self.work / "drawing.svg")
        self.ports = {}
        self.shell = {"cwd": self.work, "env": {
            **self.environment, "PATH": f"{pathlib.Path(PROGRAM).parent}:{os.environ['PATH']}"}}

    def with_own_ports(self, command):
        """A port that nothing in the block listens on gets the built-in host that suits."""
        def own(match):
            scheme, place, port = match.groups()
            self.assertIn(place, ("", "127.0.0.1"))
            if scheme == "listen":
                self.ports[port] = free_port()
            elif port not in self.ports:
                model = next((word for word in command.split() if word in HOST_OF), "cdc732")
                far = scheme == "telnet" or "--to" in command
                self.ports[port] = self.host("timeshare" if far else HOST_OF[model])
            return f"{scheme}://{place}:{self.ports[port]}"

        if "sockdev://" in command:
            (self.work / "prt").mkdir()
            port = self.enterContext(copying_host(self.work / "hercules", printer="../prt/prt00e.txt"))
            return re.sub(r"sockdev://\S+", f"sockdev://127.0.0.1:{port}", command)
        if "--profile" in command and "--line" not in command:
            command += " --line telnet://127.0.0.1:23"
        self.assertNotIn("serial:", command)
        return re.sub(r"(\w+)://([^\s:]*):(\d+)", own, command)

    def leave_running(self, command):
        process = self.enterContext(started("sh", "-c", "exec " + command, **self.shell,
                                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE))
        if "--follow" in command:
            eventually((self.work / "listings").exists, "the folder for the listings")
        elif shlex.split(command)[1:2] != ["host"]:
            eventually(lambda: process.poll() is not None
                       or self.xdotool("search", "--onlyvisible", "--pid", process.pid), "a window")
        if called := re.search(r"--line (?:tcp|telnet)://\S*:(\d+)", command):
            established = f" 0100007F:{int(called[1]):04X} 01 "
            eventually(lambda: established in pathlib.Path("/proc/net/tcp").read_text(), "the call")
        elif "sockdev://" not in command and ("://" in command or " host " in command):
            self.assertRegex(read_line(process.stderr), "^listening on ")
        self.assertIsNone(process.poll())
        return process

    def finish(self, command):
        result = subprocess.run(command, shell=True, **self.shell, stdin=subprocess.DEVNULL,
                                capture_output=True, encoding="utf-8", timeout=200)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_sh_blocks(self):
        for page, text in blocks("sh"):
            self.prepare()
            running = []
            for shown in commands(text):
                if re.match(TOOLS, shown):
                    continue
                with self.subTest(page=page.name, command=shown):
                    command = self.with_own_ports(shown)
                    if re.match(r"multidrop( open | host | receive --follow |$)", command):
                        running.append(self.leave_running(command))
                    else:
                        self.finish(command)
            for process in running:
                process.terminate()
                process.wait()

    def test_console_blocks_print_what_they_show(self):
        examples = list(blocks("console"))
        self.assertGreater(len(examples), 1)
        for page, text in examples:
            self.prepare()
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                with self.subTest(page=page.name, command=command):
                    self.assertEqual(self.finish(self.with_own_ports(command)), shown)


if __name__ == "__main__":
    unittest.main()
