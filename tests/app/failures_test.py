"""A full disk, a read-only folder, a closed pipe and a signal spoil no file and leave none."""

import contextlib
import os
import pathlib
import resource
import select
import signal
import subprocess
import unittest

from peers.bsc_station import ETB, BscStation, block
from support.program import PATIENCE, PROGRAM, ProgramTest, Script, eventually, run

SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
READ_ONLY = "; its folder is read-only, and a file is replaced by making a new one beside it"
CARD = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789\n"
LIST_DECK = "type OFF\nkey ETX\nload deck\nwait idle\n"
PUNCH_CARDS = f"feed 2D\nfeed {block(*[chr(27) + '4' + 'X' * 80] * 4).hex()}\nfeed 37\nwait idle\n"
SAVES = (("save paper", "old.txt"), ("save paper", "old.pdf"), ("save punch", "old.bin"),
         ("screenshot", "old.png"), ("screenshot", "old.svg"), ("screenshot", "old.txt"))


def full_after(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


class FailureTest(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "deck").write_text(CARD * 2000)
        self.out = self.folder / "out"
        self.out.mkdir()
        self.old = {f"old.{kind}": b"OLD" for kind in ("txt", "pdf", "bin", "png", "svg")}
        for name, content in self.old.items():
            (self.out / name).write_bytes(content)

    def assert_untouched(self):
        self.assertEqual({path.name: path.read_bytes() for path in self.out.iterdir()}, self.old)

    def ended(self, process):
        process.wait(PATIENCE)
        return process.returncode, process.stderr.read().decode()

    def read_only(self):
        """Root may write anywhere, so then the program runs as nobody, wherever it was built."""
        self.folder.chmod(0o755)
        (self.folder / "deck").chmod(0o644)
        for path in self.out.iterdir():
            path.chmod(0o666)
        self.out.chmod(0o555)
        self.addCleanup(self.out.chmod, 0o755)
        if os.geteuid() != 0:
            return {}
        handle = self.enterContext(open(PROGRAM, "rb")).fileno()
        return {"user": 65534, "executable": f"/proc/self/fd/{handle}", "pass_fds": [handle]}

    def submit(self, *arguments, **options):
        """A run that has sent its card, and the host that took it."""
        server, port = self.server()
        (self.folder / "card").write_text(CARD)
        (self.folder / "card").chmod(0o644)
        options.setdefault("cwd", self.folder)
        process = self.start("submit", self.folder / "card", "--line", f"tcp://127.0.0.1:{port}",
                             "--wait", PATIENCE, *arguments,
                             env={"XDG_DATA_HOME": str(self.folder / "data")}, **options)
        host = BscStation(self.enterContext(server.accept()[0]))
        host.take()
        return process, host

    def rescued(self):
        return {path.name: path.read_bytes() for path in self.folder.glob("data/*/rescued/*")}


class WriteTest(FailureTest):
    def check_commands(self, reason, options, cause=""):
        for command, name in ((("deck", "convert", "deck"), "out/old.bin"),
                              (("list", "deck", "--print"), "out/old.txt"),
                              (("list", "deck", "--print"), "out/old.pdf"),
                              (("list", "deck", "--print"), "out/")):
            result = run(*command, name, cwd=self.folder, **options)
            where = "in out/" if name == "out/" else name
            why = reason if name == "out/" else reason + cause
            self.assertEqual((result.returncode, result.stderr),
                             (1, f"cannot write {where}: {why}\n"))
        self.assert_untouched()

    def check_verbs(self, reason, options):
        verbs = "".join(f"{verb} out/{name}\n" for verb, name in SAVES)
        result = run("script", "cdc732", "--line", "test", "--set", "framing=hercules",
                     stdin=PUNCH_CARDS + LIST_DECK + verbs, cwd=self.folder, **options)
        self.assertEqual((result.returncode, result.stderr), (1, ""))
        self.assertEqual([line for line in result.stdout.splitlines() if line != "ok"],
                         [f"error: cannot write out/{name}: {reason}" for _, name in SAVES])
        self.assert_untouched()

    def check_store(self, reason, options):
        result = run("script", "displaywriter", "--line", "none", "--set", "diskette=out",
                     stdin="load deck\n", cwd=self.folder, **options)
        self.assertEqual((result.returncode, result.stdout),
                         (1, f"error: cannot write out/deck: {reason}\n"))
        self.assert_untouched()

    def test_a_full_disk(self):
        for check in (self.check_commands, self.check_verbs, self.check_store):
            check("File too large", full_after(100))

    def test_a_read_only_folder(self):
        options = self.read_only()
        self.check_commands("Permission denied", options, READ_ONLY)
        self.check_verbs("Permission denied" + READ_ONLY, options)
        self.check_store("Permission denied", options)
        result = run("list", "deck", "--print", "out/new/", cwd=self.folder, **options)
        self.assertEqual(result.stderr, "cannot make the folder out/new/: Permission denied\n")

    def test_submit_finds_a_read_only_folder_before_it_calls(self):
        options = self.read_only()
        for option in ("--print", "--punch"):
            result = run("submit", "deck", "--line", "demo", option, "out/old.txt", cwd=self.folder,
                         **options)
            self.assertEqual((result.returncode, result.stderr),
                             (1, f"cannot write out/old.txt: Permission denied{READ_ONLY}\n"))

    def test_submit_rescues_what_it_has_acknowledged(self):
        process, host = self.submit("--print", "/dev/full", "--punch", "/dev/full")
        host.give(block("\x1b4A", end=ETB), block("\x1b/ONE", "\x1b/TWO"), end=b"")
        host.peer.close()
        status, messages = self.ended(process)
        self.assertEqual(status, 1)
        self.assertEqual(messages.count("cannot write /dev/full: No space left on device"), 2)
        self.assertRegex(messages, r"1 card rescued to \S*submit-punch.bin")
        self.assertEqual(self.rescued(), {"submit-punch.bin": b"\x00\x90".ljust(160, b"\0"),
                                          "submit-paper.txt": b"ONE\nTWO\n"})

    def test_submit_takes_no_output_that_it_cannot_spool(self):
        process, host = self.submit("--print", "out/old.txt", "--punch", "out/old.bin",
                                    **full_after(100))
        with self.assertRaisesRegex(AssertionError, "frame 1 drew 37"):
            host.give(block("\x1b4A", end=ETB))
        status, messages = self.ended(process)
        self.assertEqual(status, 1)
        self.assertIn("File too large; with no spool to keep it", messages)
        self.assertEqual(self.rescued(), {})
        self.assert_untouched()

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for command in (("list", "deck"), ("deck", "convert", "deck", "-"), ("models",)):
            self.assertEqual(self.ended(self.start(*command, stdout=writer, cwd=self.folder)),
                             (1, "cannot write standard output: Broken pipe\n"))
        process, host = self.submit(stdout=writer)
        host.give(block("\x1b/LINE"), end=b"")
        host.peer.close()
        status, messages = self.ended(process)
        self.assertEqual(status, 1)
        self.assertIn("cannot write standard output: Broken pipe", messages)
        self.assertEqual(self.rescued(), {"submit-paper.txt": b"LINE\n"})


class SignalTest(FailureTest):
    def stopped(self, process, number):
        process.send_signal(number)
        return self.ended(process)

    def start(self, *arguments, **options):
        """With no signal ignored, even if the tests run under nohup."""
        options.setdefault("cwd", self.folder)
        return super().start(*arguments, **options,
                             preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))

    def await_writing(self, process):
        def writing():
            with contextlib.suppress(FileNotFoundError):
                return any(self.out.resolve() in link.readlink().parents and link.stat().st_size > 0
                           for link in pathlib.Path(f"/proc/{process.pid}/fd").iterdir())
        eventually(writing, "a file to be half written")

    def test_while_standard_input_is_awaited(self):
        commands = (("deck", "convert", "-", "out/old.bin"), ("list", "-", "--print", "out/old.txt"),
                    ("submit", "-", "--line", "demo", "--print", "out/old.pdf"))
        for command, number in zip(commands, SIGNALS):
            process = self.start(*command)
            process.stdin.write(CARD.encode() * 50_000)  # more than a pipe holds
            self.assertEqual(self.stopped(process, number), (1, "interrupted\n"))
        self.assert_untouched()

    def test_while_a_named_pipe_has_no_other_end(self):
        os.mkfifo(self.folder / "pipe")
        for verb in ("load pipe", "save paper pipe"):
            script = Script(self.start("script", "cdc732", "--line", "none"))
            script.send("sleep 0\n" + verb)
            script.answer()
            self.assertEqual(self.stopped(script.process, signal.SIGTERM), (1, "interrupted\n"))

    def test_while_nothing_reads_standard_output(self):
        (self.folder / "deck").write_text(CARD * 50_000)
        process = self.start("list", "deck")
        self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0])
        status, messages = self.stopped(process, signal.SIGINT)
        self.assertEqual(status, 1)
        self.assertIn("interrupted", messages)

    def test_in_the_middle_of_a_long_pdf(self):
        (self.folder / "deck").write_text(CARD * 500_000)
        for target, number in zip(("out/old.pdf", "out/", "out/new.pdf"), SIGNALS):
            process = self.start("list", "deck", "--print", target)
            self.await_writing(process)
            self.assertEqual(self.stopped(process, number), (1, "interrupted\n"))
        script = self.script("cdc732", "--line", "none")
        script(*LIST_DECK.splitlines())
        script.send("save paper out/old.pdf")
        self.await_writing(script.process)
        self.assertEqual(self.stopped(script.process, signal.SIGINT), (1, "interrupted\n"))
        self.assertEqual(script.process.stdout.read(), b"error: interrupted\n")
        self.assert_untouched()

    def test_submit_finishes_its_pdf(self):
        for target, name in (("listing.pdf", "listing.pdf"), ("jobs/", "jobs/output.pdf")):
            process, host = self.submit("--print", target)
            host.give(block("\x1b/KEPT", end=ETB), end=b"")
            status, messages = self.stopped(process, signal.SIGHUP)
            self.assertEqual(status, 1)
            self.assertIn("interrupted", messages)
            text = subprocess.check_output(["pdftotext", self.folder / name, "-"], text=True)
            self.assertEqual(text.split(), ["KEPT"])


if __name__ == "__main__":
    unittest.main()
