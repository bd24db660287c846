"""`multidrop submit`, against a host that the test plays."""

import fcntl
import os
import pty
import signal
import subprocess
import termios
import unittest

from peers.bsc_station import (ACK0, ACK1, ENQ, EOT, ETB, BscStation, block, card, ebcdic,
                               transparent)
from support.program import PATIENCE, ProgramTest, eventually, free_port, run

EVERY_CODE = bytes(range(256)) + b"\x40" * 64


class SubmitTest(ProgramTest):
    def deck(self, content, name="deck.txt"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def submit(self, content, *arguments, meanwhile=lambda: None, **options):
        server, port = self.server()
        self.process = self.start("submit", self.deck(content), "--line", f"tcp://127.0.0.1:{port}",
                                  "--wait", PATIENCE, *arguments, cwd=self.folder, **options)
        meanwhile()
        self.host_end = BscStation(self.enterContext(server.accept()[0]))
        return self.host_end

    def outcome(self, hang_up=True):
        if hang_up:
            self.host_end.peer.close()
        out, err = self.process.communicate(timeout=PATIENCE)
        return self.process.returncode, out.decode(), err.decode()

    def test_cards_go_whole_and_the_listing_comes_back(self):
        full = "X" * 71 + "C12345678"
        host = self.submit(f"A|^\n\n{full}\nD\nE")
        self.assertEqual(host.take(), [
            block(b"\xc1\x4f\x5f".ljust(80, b"\x40"), card(""), card(full), card("D"), end=ETB),
            block(card("E"))])
        host.give(block("\x1b/ONE", "\x1bATWO\x16", end=ETB), block("\x1b/THREE"))
        status, out, err = self.outcome()
        self.assertEqual((status, out), (0, "ONE\nTWO\n\fTHREE\n"))
        self.assertIn("5 of 5 cards acknowledged", err)

    def test_every_code_goes_both_ways_as_transparent_text(self):
        cards = [EVERY_CODE[i:i + 80] for i in range(0, 320, 80)]
        host = self.submit(EVERY_CODE, "--punch", "out.ebc")
        self.assertEqual(host.take(),
                         [transparent(c, end=ETB) for c in cards[:3]] + [transparent(cards[3])])
        host.give(block("\x1b4\x16", end=ETB), transparent(*cards))
        self.assertEqual(self.outcome()[0], 0)
        self.assertEqual((self.folder / "out.ebc").read_bytes(), EVERY_CODE)

    def test_cards_that_nobody_asked_for_are_kept_and_replace_no_file(self):
        self.deck("MINE\n", "punch.txt")
        host = self.submit("A\n")
        host.take()
        host.give(block("\x1b4CARD"))
        self.assertIn("1 card punched to", self.outcome()[2])
        self.assertEqual((self.folder / "punch.txt").read_text(), "MINE\n")
        self.assertEqual((self.folder / "punch-2.txt").read_text(), "CARD\n")

    def test_the_sign_on_goes_alone_and_no_trace_shows_its_passwords(self):
        passwords = self.deck("\ufeffSESAME\r\nOPENUP\r\n", "passwords")
        host = self.submit("A\n", "--remote", 7, "--password-file", passwords, "--trace", "trace",
                           "--record", "record")
        sign_on = "/*SIGNON       REMOTE7  OPENUP".ljust(72) + "SESAME"
        self.assertEqual(host.take(), [block(card(sign_on))])
        self.assertEqual(host.take(), [block(card("A"))])
        host.give(block("\x1b/" + sign_on, "\x1b/SIGNON LINK 2780 PWD=SESAME",
                        "\x1b/* .. SIGNON 1 OPENUP", "\x1b/SIGNON OF LINK COMPLETE"))
        self.assertEqual(self.outcome()[0], 0)
        for name in ("trace", "record"):
            text = (self.folder / name).read_text()
            self.assertIn(ebcdic("REMOTE7").hex(" ").upper(), text)
            self.assertIn(ebcdic("LINK COMPLETE").hex(" ").upper(), text)
            for secret in ("SESAME", "OPENUP"):
                self.assertNotIn(secret, text)
                self.assertNotIn(ebcdic(secret[:2]).hex(" ").upper(), text)

    def test_passwords_are_asked_for_on_a_terminal_and_not_echoed(self):
        keyboard, terminal = (self.enterContext(open(end, "r+b", 0)) for end in pty.openpty())
        os.set_blocking(keyboard.fileno(), False)
        shown = bytearray()

        def answer():
            for prompt, word in ((b"Remote password", b"SESAME\n"), (b"Line password", b"\n")):
                eventually(lambda: shown.extend(keyboard.read(99) or b"") or prompt in shown, "a prompt")
                keyboard.write(word)

        host = self.submit("A\n", "--remote", 1, meanwhile=answer, stderr=terminal,
                           start_new_session=True,
                           preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0))
        self.assertEqual(host.take(), [block(card("/*SIGNON       REMOTE1".ljust(72) + "SESAME"))])
        self.assertNotIn(b"SESAME", shown)

    def test_a_host_that_hangs_up_after_the_sign_on(self):
        self.submit("A\n", "--signon", "SIGNON LINK 2780").take()
        status, _, err = self.outcome()
        self.assertEqual(status, 1)
        self.assertIn("did not take the sign-on", err)

    def test_a_lost_call_names_the_last_card_acknowledged(self):
        host = self.submit("CARD\n" * 10)
        host.text(ACK0)
        host.send(ACK1)
        host.text(ACK1)
        status, _, err = self.outcome()
        self.assertEqual(status, 1)
        self.assertRegex(err, r"4 of 10 cards acknowledged; the last was \S*deck.txt:4")

    def test_a_host_that_never_answers(self):
        self.submit("A\n", "--set", "retry-limit=2")
        status, _, err = self.outcome(hang_up=False)
        self.assertEqual(status, 1)
        self.assertIn("did not answer", err)
        self.assertIn("0 of 1 card acknowledged", err)

    def test_a_host_that_babbles(self):
        host = self.submit("A\n", "--set", "retry-limit=2", "--trace", "trace")
        with self.assertRaises(OSError):
            while True:
                host.send(b"\x61" * 65536)
        status, _, err = self.outcome()
        self.assertEqual(status, 1)
        self.assertIn("transmission stopped", err)
        self.assertLess((self.folder / "trace").stat().st_size, 200_000)

    def test_no_output_is_said_and_is_no_failure(self):
        self.submit("A\n", "--first-output", 0.2).take()
        status, _, err = self.outcome(hang_up=False)
        self.assertEqual(status, 0)
        self.assertIn("no output came", err)

    def test_output_that_breaks_off_is_kept_and_is_a_failure(self):
        host = self.submit("A\n")
        host.take()
        host.give(block("\x1b/HALF", end=ETB), end=b"\x02\x27")
        status, out, err = self.outcome()
        self.assertEqual((status, out), (1, "HALF\n"))
        self.assertIn("the output is incomplete", err)

    def test_what_was_acknowledged_is_on_disk_after_a_signal(self):
        host = self.submit("A\n", "--print", "out.txt", "--punch", "cards.txt", "--set", "pace=real")
        host.take()
        host.give(block(*["\x1b4CARD"] * 7, end=ETB), block("\x1b/LINE", end=ETB), end=b"")
        self.process.send_signal(signal.SIGTERM)
        self.assertEqual(self.outcome(hang_up=False)[0], 1)
        self.assertEqual((self.folder / "out.txt").read_text(), "LINE\n")
        self.assertEqual((self.folder / "cards.txt").read_text(), "CARD\n" * 7)

    def test_each_job_gets_a_pdf_with_its_name(self):
        host = self.submit("A\n", "--print", "jobs/")
        host.take()
        host.give(block("\x1bA****A  START  JOB   12  HERC01A   ROOM", "\x1bAFIRST"))
        host.give(block("\x1bA  1 //../OTHER JOB", "\x1bASECOND"))
        self.assertEqual(self.outcome()[0], 0)
        texts = {path.name: subprocess.check_output(["pdftotext", path, "-"], text=True)
                 for path in (self.folder / "jobs").iterdir()}
        self.assertEqual(len(texts), 2)
        for name, text in texts.items():
            self.assertEqual(("HERC01A" in name, "OTHER" in name), ("FIRST" in text, "SECOND" in text))

    def test_the_wrong_framing_is_named(self):
        for ours, reply, advice in (("raw", ACK0, "try framing=hercules"),
                                    ("hercules", b"\x32\x32\x10\x70\xff", "try framing=raw")):
            host = self.submit("A\n", "--set", f"framing={ours}", "--set", "retry-limit=1")
            host.send(reply)
            self.assertIn(advice, self.outcome(hang_up=False)[2])

    def test_a_reply_of_eot_fails_the_job(self):
        host = self.submit("A\n")
        host.text(ACK0)
        host.send(EOT + ENQ)
        status, _, err = self.outcome(hang_up=False)
        self.assertEqual(status, 1)
        self.assertIn("answered EOT", err)

    def test_a_refused_call_leaves_an_older_listing_alone(self):
        old = self.deck("OLD\n", "out.txt")
        result = run("submit", self.deck("A\n"), "--line", f"tcp://127.0.0.1:{free_port()}",
                     "--print", old)
        self.assertEqual((result.returncode, old.read_text()), (1, "OLD\n"))
        self.assertIn("Connection refused", result.stderr)

    def test_wrong_calls(self):
        good = self.deck("A\n")
        for arguments, message in (
                ([good], "needs a host"),
                ([self.deck("A\n~eof\n", "eof"), "--line", "demo"], "eof:2: the punch 6-7-9"),
                ([self.deck("é\n", "e"), "--line", "demo", "--set", "code=ascii"], "no ASCII code"),
                ([good, "--line", "demo", "--remote", 0], "1 to 255"),
                ([good, "--line", "demo", "--remote", 1, "--signon", "X"], "not both"),
                ([good, "--line", "demo", "--remote", 1, "--password-file",
                  self.deck("MUCHTOOLONG\n", "long")], "long:1: password cannot be that")):
            with self.subTest(message):
                result = run("submit", *arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(message, result.stderr)


if __name__ == "__main__":
    unittest.main()
