"""Output that was acknowledged survives a kill or a full disk. The test is the host, and counts.

MULTIDROP_SPOOL_RUNS=200 makes the seeded tests run that many times each.
"""

import hashlib
import os
import pathlib
import random
import re
import resource
import signal
import struct
import subprocess
import threading
import unittest

from peers.bsc_station import ACK0, ACK1, ENQ, EOT, ETB, ETX, BscStation, block
from support.desktop import DesktopTest
from support.program import PATIENCE, ProgramTest, eventually, run

RUNS = int(os.environ.get("MULTIDROP_SPOOL_RUNS", "9"))


class Host:
    """Sends numbered lines and cards in jobs, until it is refused or the call breaks."""

    def __init__(self, station, chance):
        self.station, self.chance = station, chance
        self.sent = {"LINE": [], "CARD": []}
        self.acknowledged = {"LINE": 0, "CARD": 0}
        self.refusal = None

    def exchange(self, frame, wanted):
        self.station.send(frame)
        while (reply := self.station.frame()) == b"\x10\x6b":  # WACK: taken, but wait
            self.acknowledged = {kind: len(items) for kind, items in self.sent.items()}
            self.station.send(ENQ)
        if reply != wanted:
            self.refusal = reply
        return reply == wanted

    def record(self, kind):
        self.sent[kind].append(text := f"{kind} {len(self.sent[kind]):06}")
        return ("\x1b4" if kind == "CARD" else "\x1b/") + text

    def job(self):
        if not self.exchange(ENQ, ACK0):
            return False
        kind = self.chance.choice(["LINE", "LINE", "LINE", "CARD"])
        blocks = self.chance.randint(1, 40)
        for number in range(1, blocks + 1):
            records = [self.record(kind) for _ in range(self.chance.randint(1, 7))]
            frame = block(*records, end=ETX if number == blocks else ETB)
            if not self.exchange(frame, (ACK0, ACK1)[number % 2]):
                return False
            self.acknowledged[kind] = len(self.sent[kind])
        self.station.send(EOT)
        return True

    def serve(self):
        try:
            while self.job():
                pass
        except (AssertionError, OSError):
            pass


class SpoolTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.use(self.folder)

    def use(self, folder):
        folder.mkdir(exist_ok=True)
        self.here = folder
        self.env = {"XDG_DATA_HOME": str(folder / "data")}
        self.data = folder / "data/multidrop"

    def call(self, *command, **options):
        server, port = self.server()
        process = self.start(*command, "--line", f"tcp://127.0.0.1:{port}", env=self.env,
                             cwd=self.here, **options)
        return process, BscStation(self.enterContext(server.accept()[0]))

    def rescue(self):
        result = run("rescue", env=self.env)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return [pathlib.Path(line) for line in result.stdout.splitlines()]

    def spools(self):
        return list(self.data.glob("spool/*"))


class CrashTest(SpoolTest):
    def begin(self, number, **options):
        """Each way of receiving in turn."""
        self.use(self.folder / str(number))
        if number % 3 == 0:
            return self.call("script", "cdc732", **options)
        target = "print.txt" if number % 3 == 1 else "jobs/"
        return self.call("receive", "--follow", "--print", target, "--punch", "punch.bin", **options)

    def everything(self):
        """The numbered lines and cards in every file that the run and the rescue have left."""
        self.rescue()
        self.assertEqual(self.spools(), [])
        text = ""
        for path in self.here.rglob("[!.]*.*"):
            if path.suffix == ".pdf":
                text += subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)
            elif path.suffix == ".bin":
                text += run("deck", "convert", path, "-").stdout
            else:
                text += path.read_text()
        return {kind: sorted(re.findall(kind + r" \d{6}", text)) for kind in ("LINE", "CARD")}

    def test_a_kill_at_any_moment(self):
        total = 0
        for number in range(RUNS):
            with self.subTest(seed=number):
                chance = random.Random(number)
                process, station = self.begin(number)
                host = Host(station, chance)
                self.assertTrue(host.job())
                threading.Timer(chance.uniform(0, 0.25), process.kill).start()
                host.serve()
                self.assertEqual(process.wait(PATIENCE), -signal.SIGKILL)
                station.peer.close()
                for kind, found in self.everything().items():
                    # The block that was on its way may be there too, but only whole.
                    self.assertIn(found, (host.sent[kind][:host.acknowledged[kind]], host.sent[kind]))
                    total += len(found)
                self.close_pipes(process)
        print(f"{RUNS} kills, {total} lines and cards recovered")

    def test_a_disk_that_fills_at_any_byte(self):
        for number in range(RUNS):
            with self.subTest(seed=number):
                chance = random.Random(number)
                room = chance.randint(0, 12_000)
                process, station = self.begin(
                    number, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
                host = Host(station, chance)
                host.serve()
                station.peer.close()
                process.kill()
                process.wait(PATIENCE)
                if number % 3 == 0:
                    self.assertEqual(host.refusal, EOT)
                    self.assertIn(b"File too large", process.stderr.read())
                for kind, found in self.everything().items():
                    self.assertEqual(found, host.sent[kind][:host.acknowledged[kind]])
                self.close_pipes(process)

    @staticmethod
    def close_pipes(process):
        for stream in (process.stdin, process.stdout, process.stderr):
            stream.close()


class ScriptTest(SpoolTest):
    def receive(self, *lines, options=()):
        process, host = self.call("script", "cdc732", *options)
        host.give(block(*("\x1b/" + line for line in lines)))
        return process

    def test_a_live_spool_is_private_and_left_alone(self):
        first, second = self.receive("FIRST"), self.receive("SECOND")
        self.assertEqual([path.stat().st_mode & 0o777 for path in self.spools()], [0o600, 0o600])
        self.assertEqual((self.data / "spool").stat().st_mode & 0o777, 0o700)
        self.assertEqual(self.rescue(), [])
        for process, text in ((second, "SECOND\n"), (first, "FIRST\n")):
            process.kill()
            process.wait()
            self.assertEqual([path.read_text() for path in self.rescue()], [text])

    def test_lines_that_wait_for_a_slow_printer_are_kept_with_their_spacing(self):
        process, host = self.call("script", "cdc732", "--set", "pace=real")
        host.give(block("\x1b/ONE", "\x1bSTWO", "\x1bATHREE", "\x1b/FOUR"))
        process.kill()
        process.wait()
        self.assertEqual([path.read_text() for path in self.rescue()], ["ONE\nTWO\n\nTHREE\n\fFOUR\n"])

    def test_the_spool_goes_when_its_output_is_saved_or_discarded_or_the_script_ends(self):
        for verb in ("save paper saved.txt", "discard paper", "lamps"):
            process = self.receive("LINE")
            self.assertEqual(len(self.spools()), 1)
            process.stdin.write(f"wait text LINE\n{verb}\n".encode())
            if verb == "lamps":
                process.stdin.close()
                self.assertEqual(process.wait(PATIENCE), 0)
            eventually(lambda: not self.spools(), "the spool to go")

    def test_a_script_that_fails_keeps_its_spool(self):
        process = self.receive("LINE")
        process.communicate(b"wait text LINE\nsave paper /dev/full\n", PATIENCE)
        self.assertEqual([path.read_text() for path in self.rescue()], ["LINE\n"])

    def test_a_closed_shell_sends_two_hangups(self):
        process, host = self.call("script", "cdc732",
                                  preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
        host.give(block("\x1b/LINE"))
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGHUP)
        self.assertEqual(process.wait(PATIENCE), 1)
        self.assertEqual([path.read_text() for path in self.rescue()], ["LINE\n"])

    def test_submit_rescues_at_its_start(self):
        process = self.receive("LINE")
        process.kill()
        process.wait()
        result = run("submit", "-", "--line", "demo", stdin="CARD\n", env=self.env)
        self.assertIn(f"1 line of print rescued to {self.data}/rescued/script-paper.txt", result.stderr)
        self.assertNotIn("rescued", result.stdout)

    def test_with_no_place_for_a_spool_it_says_so_and_runs(self):
        (self.here / "data").write_text("a file, not a folder")
        process = self.receive("LINE")
        answers, messages = process.communicate(b"wait text LINE\n", PATIENCE)
        self.assertEqual((process.returncode, answers), (0, b"ok\n"))
        self.assertIn(b"there is no spool", messages)

    def test_the_demo_line_has_none(self):
        run("script", "cdc732", stdin="tour\nexpect text NO SUCH TEXT\n", env=self.env)
        self.assertFalse(self.data.exists())

    def test_the_1053_keeps_what_it_has_yet_to_type(self):
        process, host = self.call("script", "ibm2265", "--set", "printer=on", "--set", "pace=real")
        for frame in (b"\x01\x20\x20\x40", b"\x02HI\x03\x02"):
            host.send(frame)
            self.assertEqual(host.peer.recv(1)[0] & 0x7F, 0x06)
        process.kill()
        process.wait()
        self.assertEqual([path.read_text() for path in self.rescue()], ["HI\n"])


def record(kind, output, unfinished=b"", receipt=b""):
    """As docs/architecture.md gives it."""
    body = kind + struct.pack("<III", len(receipt), len(output), len(unfinished)) + receipt + output + unfinished
    return body + hashlib.md5(body).digest()[:8]


class FormatTest(SpoolTest):
    HEADING = b"multidrop-spool 1\npaper ../night run\n"

    def leave(self, content):
        (self.data / "spool").mkdir(parents=True, exist_ok=True)
        (self.data / "spool/left.spool").write_bytes(content)

    def test_recovery_stops_at_the_last_whole_record(self):
        first, second = record(b"A", b"ONE\n", b"TWO\n"), record(b"A", b"TWO\n", b"THREE\n")
        damaged = second.replace(b"TWO", b"TWP")
        for tail, text in ((second, "ONE\nTWO\nTHREE\n"), (second[:-1], "ONE\nTWO\n"), (b"A", "ONE\nTWO\n"),
                           (damaged, "ONE\nTWO\n"), (bytes(64), "ONE\nTWO\n"),
                           (record(b"R", b"NEW\n"), "NEW\n"),
                           (record(b"R", b"", receipt=b"1,2,3.4 " + bytes(self.here)), "ONE\nTWO\n")):
            self.leave(self.HEADING + first + tail)
            [path] = self.rescue()
            self.assertEqual((path.parent, path.read_text()), (self.data / "rescued", text))

    def test_output_whose_file_was_delivered_is_not_rescued_again(self):
        saved = self.here / "job.pdf"
        saved.write_text("the job")
        status = saved.stat()
        receipt = "%d,%d,%d.%d %s" % (status.st_ino, status.st_size, *divmod(status.st_mtime_ns, 10**9), self.here)
        self.leave(self.HEADING + record(b"A", b"OLD\nNEXT\n") + record(b"R", b"NEXT\n", receipt=receipt.encode()))
        self.assertEqual([path.read_text() for path in self.rescue()], ["NEXT\n"])

    def test_a_spool_that_never_got_a_record_is_removed(self):
        for content in (b"", self.HEADING[:9], self.HEADING[:22], self.HEADING, bytes(100)):
            self.leave(content)
            self.assertEqual((self.rescue(), self.spools()), ([], []))

    def test_a_later_version_is_left_alone(self):
        self.leave(b"multidrop-spool 2\npaper x\n")
        result = run("rescue", env=self.env)
        self.assertEqual((result.returncode, result.stdout, len(self.spools())), (1, "", 1))
        self.assertIn("a later version", result.stderr)


class WindowTest(DesktopTest):
    def test_the_next_window_shows_what_a_killed_one_had(self):
        server, port = self.server()
        window = self.launch("open", "cdc732", "--line", f"tcp://127.0.0.1:{port}")
        BscStation(self.enterContext(server.accept()[0])).give(block("\x1b/PAYROLL", "\x1b/TOTAL"))
        window.kill()
        window.wait()
        self.launch("open", "ibm2265")
        self.window("Rescued Output")
        rescued = (self.folder / ".local/share/multidrop/rescued").iterdir()
        self.assertEqual([path.read_text() for path in rescued], ["PAYROLL\nTOTAL\n"])


if __name__ == "__main__":
    unittest.main()
