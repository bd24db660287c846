"""`multidrop host rje`, against a terminal that the test plays, and against `submit`."""

import socket
import time
import unittest

from peers.bsc_station import (ACK0, ACK1, DISCONNECT, ENQ, EOT, ETB, IUS, NAK, BscStation, block,
                               card, ebcdic, transparent)
from support.program import ProgramTest, eventually, listening_port, receive, run

PLAIN = ("--set", "separator-pages=off")


def sign_on(password, remote="REMOTE2"):
    return block(card(f"/*SIGNON       {remote}".ljust(72) + password))


def lines(blocks):
    return [record[2:].decode("cp037") for text in blocks for record in text[1:-1].split(IUS)]


class RjeTest(ProgramTest):
    def call(self, port):
        return BscStation(self.enterContext(socket.create_connection(("127.0.0.1", port))))

    def submit(self, port, deck, *arguments):
        result = run("submit", "-", "--line", f"tcp://127.0.0.1:{port}", "--wait", 1, *arguments,
                     stdin=deck)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_a_deck_with_no_steps_is_listed_seven_records_to_a_block(self):
        remote = self.call(self.host("rje", *PLAIN))
        remote.give(block(card("A"), "B\x19", "\x19", "D\x19", end=ETB), block("E\x1eF\x1eG\x1eH\x1e"))
        self.assertEqual(remote.take(),
                         [block(*(f"\x1b/{c}" for c in "AB DEFG"), end=ETB), block("\x1bAH")])

    def test_raw_framing_has_the_checks_of_the_manual(self):
        # The checks were worked out bit by bit from the polynomial of 3.2.2.2.
        remote = self.call(self.host("rje", *PLAIN, "--set", "framing=raw"))
        for sent, wanted in (("32 32 2D FF", "32 32 32 10 70 FF"),
                             ("32 32 02 C1 19 03 00 00 FF", "32 32 32 3D FF"),
                             ("32 32 02 C1 19 03 1A 6D FF", "32 32 32 10 61 FF"),
                             ("32 32 37 FF", "32 32 32 2D FF"),
                             ("32 32 10 70 FF", "32 32 32 02 27 C1 C1 03 4A D9 FF")):
            remote.send(bytes.fromhex(sent))
            self.assertEqual(receive(remote.peer, len(wanted.split())).hex(" ").upper(), wanted)

    def test_sort_has_keys_in_ebcdic_order_and_is_stable(self):
        deck = "//J JOB\n//S EXEC PGM=SORT,PARM='1,1,D,3,1,A'\nA 2 x\n1 1\nA 1\na 1\nA 2 a\n/*\n"
        self.assertIn("\n1 1\nA 1\nA 2 x\nA 2 a\na 1\nSTEP 1 S - 5 CARDS SORTED\n",
                      self.submit(self.host("rje"), deck))

    def test_a_step_that_cannot_run_says_why(self):
        listing = self.submit(self.host("rje"), "//A EXEC SORT,PARM='79,3'\nX\n//B EXEC NOSUCH\n")
        self.assertIn("STEP 1 A - NOT RUN: THE PARM", listing)
        self.assertIn("STEP 2 B - NOT RUN: THE PROGRAMS", listing)

    def test_each_job_has_its_separator_pages(self):
        pages = self.submit(self.host("rje"), "//ONE JOB\nA\n//TWO JOB\nB\n").split("\f")
        self.assertEqual([page[:21] for page in pages],
                         ["****  START JOB 1 ONE", "//ONE JOB\nA\n", "****  END JOB 1 ONE  ",
                          "****  START JOB 2 TWO", "//TWO JOB\nB\n", "****  END JOB 2 TWO  ", ""])

    def test_binary_cards_are_reproduced_as_transparent_text(self):
        remote = self.call(self.host("rje", *PLAIN))
        binary = bytes(range(80))
        remote.give(block(card("//P EXEC PUNCH"), end=ETB), transparent(binary + binary))
        remote.take()
        self.assertEqual(remote.take(), [block("\x1b4", end=ETB), transparent(binary, binary)])

    def test_output_goes_on_from_the_block_that_was_refused(self):
        remote = self.call(self.host("rje", *PLAIN, "--set", "records-per-block=1"))
        remote.give(block(card("A"), card("B")))
        self.assertEqual(remote.text(ACK0), block("\x1b/A", end=ETB))
        remote.send(NAK)
        self.assertEqual(remote.text(NAK), block("\x1b/A", end=ETB))
        remote.send(ACK1)
        self.assertEqual(remote.text(ACK1), block("\x1bAB"))
        remote.send(EOT)
        self.assertEqual(remote.take(), [block("\x1bAB")])

    def test_a_deck_goes_on_after_etb_and_eot_but_not_after_the_call(self):
        port = self.host("rje", *PLAIN)
        remote = self.call(port)
        remote.give(block(card("A"), end=ETB))
        remote.give(block(card("B"), end=ETB))
        remote.peer.shutdown(socket.SHUT_WR)
        self.assertEqual(remote.peer.recv(1), b"")
        self.assertEqual(self.call(port).take(), [
            block("\x1b/NOT RUN: THE CALL ENDED AFTER THESE CARDS", "\x1b/A", "\x1bAB")])

    def test_the_short_transparent_sign_on_of_rje80_is_taken(self):
        remote = self.call(self.host("rje", *PLAIN))
        remote.give(b"\x32\x32" + transparent(ebcdic("/*SIGNON       REMOTE001")),
                    transparent(card("A")))
        self.assertEqual(remote.take(), [block("\x1bAA")])
        self.assertIn("REMOTE001 signed on", (self.folder / "rje.log").read_text())

    def test_a_job_has_at_most_255_steps(self):
        port = self.host("rje", *PLAIN)
        self.assertIn("\nSTEP 255 S - 0 CARDS LISTED\n", self.submit(port, "//S EXEC LIST\n" * 255))
        listing = self.submit(port, "//S EXEC LIST\n" * 256)
        self.assertIn("\nNOT RUN: A JOB HAS AT MOST 255 STEPS\n", listing)
        self.assertNotIn("LISTED", listing)

    def test_sign_off_ends_the_call(self):
        remote = self.call(self.host("rje"))
        remote.give(block(card("/*SIGNOFF")))
        self.assertEqual((remote.frame(), remote.peer.recv(1)), (DISCONNECT, b""))

    def test_nothing_is_run_without_the_password(self):
        port = self.host("rje", "--run", f"touch {self.folder}/ran", "--set", "password=RIGHT")
        for first in (block(card("A")), sign_on("WRONG"), sign_on("")):
            remote = self.call(port)
            remote.send(ENQ + first)
            self.assertEqual([remote.frame() for _ in range(3)], [ACK0, EOT, DISCONNECT])
            self.assertEqual(remote.peer.recv(1), b"")
        self.assertFalse((self.folder / "ran").exists())
        self.assertNotIn("WRONG", (self.folder / "rje.log").read_text())

    def test_run_gets_the_cards_as_input_and_its_output_is_printed(self):
        port = self.host("rje", *PLAIN, "--run", r"tr a-z A-Z; printf 'a\tb\fc\n'; exit 3",
                         "--set", "password=RIGHT")
        (self.folder / "password").write_text("RIGHT\n")
        listing = self.submit(port, "$(echo no); `x` \n", "--remote", 1, "--password-file",
                              self.folder / "password")
        self.assertEqual(listing, "$(ECHO NO); `X`\na       b\n\fc\n"
                                  "JOB FAILED: THE COMMAND ENDED WITH STATUS 3\n\f")

    def test_run_takes_jobs_in_turn_and_folds_a_line_that_has_no_end(self):
        port = self.host("rje", *PLAIN, "--run", r"head -n 1; printf '%02640d' 0",
                         "--set", "password=RIGHT")
        remote = self.call(port)
        remote.give(sign_on("RIGHT"), block(card("//ONE JOB"), card("//TWO JOB")))
        for name in ("ONE", "TWO"):
            self.assertEqual(lines(remote.take()), [f"//{name} JOB", *["0" * 132] * 20])

    def test_output_is_kept_for_the_remote_that_sent_the_job(self):
        gate = self.folder / "gate"
        port = self.host("rje", *PLAIN, "--set", "password=RIGHT",
                         "--run", f"until [ -e {gate} ]; do sleep 0.05; done; cat")
        first = self.call(port)
        first.give(sign_on("RIGHT", "REMOTE1"), block(card("FIRST")))
        first.peer.shutdown(socket.SHUT_WR)
        self.assertEqual(first.peer.recv(1), b"")
        second = self.call(port)
        second.give(sign_on("RIGHT"), block(card("SECOND"), card("/*SIGNOFF")))
        gate.touch()
        self.assertEqual(second.take(), [block("\x1bASECOND")])
        self.assertEqual((second.frame(), second.peer.recv(1)), (DISCONNECT, b""))
        again = self.call(port)
        again.give(sign_on("RIGHT", "RMT001"))
        self.assertEqual(again.take(), [block("\x1bAFIRST")])

    def test_each_job_that_is_lost_with_the_host_is_logged(self):
        host = self.start("host", "rje", "--set", "password=RIGHT", "--run",
                          f"grep -q DONE || {{ touch {self.folder}/running; sleep 100; }}")
        remote = self.call(listening_port(host))
        remote.give(sign_on("RIGHT"), block(*(card(f"//{name} JOB") for name in
                                              ("DONE", "RUNS", "WAITS", "HALF")), end=ETB))
        eventually((self.folder / "running").exists, "the second job")
        host.terminate()
        self.assertEqual(host.stdout.read().decode().splitlines()[-4:], [
            "job 1 DONE: dropped, as the host ended before its output was taken",
            "job 2 RUNS: dropped, as the host ended while it ran",
            "job 3 WAITS: dropped, as the host ended before it ran",
            "job 4 HALF: dropped, as the host ended before its last card"])

    def test_hasp_announces_a_job_and_takes_its_time(self):
        # The message and the separators are those of HASP II 4.0 itself.
        remote = self.call(self.host("rje", "--set", "announce=hasp", "--set", "host-delay=1"))
        remote.give(block(card("//FIRST JOB"), card("//PAYROLL  JOB (1234,R42),'A. USER',CLASS=A")))
        times = [time.monotonic()]
        texts = []
        for _ in range(4):
            texts.append(remote.take())
            times.append(time.monotonic())
        self.assertEqual(texts[1], [block("\x1b/$12.00.00 JOB    2 ON RM1.RD1  -- PAYROLL   A. USER",
                                          *["\x1bT "] * 4)])
        for edge in ("....START", "......END"):
            self.assertIn(f"HASP-II*A*RM1.PR1 {edge} JOB    2....12.00.00 PM  1 JAN 76....ROOM R42 "
                          "....PAYROLL ....A. USER             ....RM1.PR1 *A*HASP-II", lines(texts[3]))
        self.assertGreater(times[-1] - times[0], 3.5)

    def test_jes2_announces_a_job_reports_its_steps_and_punches_separators(self):
        remote = self.call(self.host("rje", "--set", "announce=jes2"))
        remote.give(block(*map(card, ("//PLANETS JOB (1,E305),'SORT THE PLANETS'", "//A EXEC PUNCH", "X",
                                      "//B EXEC SORT,PARM=0", "//C EXEC PGM=IEFBR14"))))
        self.assertEqual(lines(remote.take())[0],
                         "$12.00.00 JOB    1  $HASP100 PLANETS  ON R1.RD1      SORT THE PLANETS")
        listing = lines(remote.take())
        self.assertRegex(listing[0], r"^\*{4}A  START  JOB    1  PLANETS .* ROOM E305 .* START  A\*{4}$")
        self.assertRegex(listing[-1], r"^\*{4}A   END   JOB    1  PLANETS .* END   A\*{4}$")
        self.assertEqual([line for line in listing if line.startswith("IEF")],
                         ["IEF142I PLANETS A - STEP WAS EXECUTED - COND CODE 0000",
                          "IEF142I PLANETS B - STEP WAS EXECUTED - COND CODE 0016",
                          "IEF450I PLANETS C - ABEND S806 U0000"])
        lace = b"".join(bytes([0x6A, *[punch] * 8, 0x6A]) for punch in bytes.fromhex("95937095 6A6A6A91"))
        self.assertEqual(remote.take(), [block(ebcdic("\x1b4") + lace, "\x1b4 ", "\x1b4X")])

    def test_a_deck_that_is_only_listed_says_that_nothing_was_run(self):
        port = self.host("rje")
        self.assertIn("\nNOTHING WAS RUN", self.submit(port, "//J JOB\n//S EXEC FORTGCLG\n      END\n"))
        self.assertNotIn("NOTHING", self.submit(port, "//J JOB\n//S EXEC LIST\nA\n"))

    def test_run_needs_a_password(self):
        result = run("host", "rje", "--run", "cat")
        self.assertEqual(result.returncode, 2)
        self.assertIn("password", result.stderr)

    def test_dlm_names_the_card_that_ends_the_data(self):
        deck = "//A JOB\n//S EXEC PGM=SORT\n//SYSIN DD DATA,DLM=@@\nPEAR\n/*\n//NOT JOB\nFIG\n@@\n//B JOB\n//\n"
        done = run("submit", "-", "--line", "demo", stdin=deck)
        # In EBCDIC an asterisk comes before a slash, and both before the letters.
        self.assertIn("\n/*\n//NOT JOB\nFIG\nPEAR\n", done.stdout)
        self.assertIn("START JOB 2 B ", done.stdout)


if __name__ == "__main__":
    unittest.main()
