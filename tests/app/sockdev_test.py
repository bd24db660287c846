"""The `sockdev` line: against Hercules itself, and against a reader and a printer that the test
plays."""

import signal
import socket
import struct
import subprocess
import unittest

from peers.unit_record_guest import copying_host
from support.desktop import DesktopTest
from support.program import PATIENCE, ProgramTest, eventually, free_port, read_line, run

JOB = "//PAYROLL  JOB\n//STEP     EXEC PGM=IEFBR14\n"
QUICK = ("--set", "job-gap=0.5", "--wait", 0.5)
GRAPHICS = bytes(range(0x40, 0x100)).ljust(240, b"\x40")


def listing(number, name, *lines):
    """As JES2's printer gives it."""
    def separator(edge):
        return f"****A  {edge}  JOB {number:4}  {name:8}     ROOM   {edge}  A****\n" * 4
    return ("\f  BLOCK LETTERS\n" + separator("START") + "\f" + "".join(f"{line}\n" for line in lines)
            + "\f  BLOCK LETTERS\n" + separator(" END ") + "\f").encode()


def step(code):
    return f"IEF142I PAYROLL STEP - STEP WAS EXECUTED - COND CODE {code:04}"


def pdf_text(path):
    return subprocess.check_output(["pdftotext", path, "-"], text=True)


def read_deck(peer):
    """Reads to the end, and closes, as Hercules does once the guest has read the last card."""
    with peer, peer.makefile("rb") as stream:
        peer.settimeout(PATIENCE)
        return stream.read()


class SockdevTest(ProgramTest):
    def deck(self, content, name="deck"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def await_message(self, process, words):
        while words not in (line := read_line(process.stderr)):
            pass
        return line


class HerculesTest(SockdevTest):
    def submit(self, deck, *arguments, status=0, name="host", **host):
        self.files = self.folder / name
        port = self.enterContext(copying_host(self.files, **host))
        result = run("submit", self.deck(deck), "--line", f"sockdev://127.0.0.1:{port}", "--set",
                     f"host-printer={self.files}/print.txt", *QUICK, *arguments, cwd=self.folder)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def test_every_graphic_reaches_the_guest_with_its_code_and_is_printed_as_itself(self):
        for index, page in enumerate(("default", "819/037", "819/1047")):
            with self.subTest(page):
                result = self.submit(GRAPHICS, "--set", f"host-code-page={page}", "--set",
                                     "deck-format=ebcdic", name=f"host{index}", code_page=page)
                self.assertEqual((self.files / "punch.ebc").read_bytes(), GRAPHICS)
                # FF is no graphic, so it prints as a blank.
                cards = (GRAPHICS.replace(b"\xff", b"\x40")[i:i + 80] for i in (0, 80, 160))
                self.assertEqual(result.stdout,
                                 "".join(card.decode("cp037").rstrip(" ") + "\n" for card in cards))

    def test_the_bar_and_the_not_sign_and_the_ascii_punch(self):
        result = self.submit("IF A | ¬B\n\nEND\n", "--set", f"host-punch={self.folder}/host/punch.txt",
                             "--punch", "cards.txt")
        self.assertEqual((self.files / "punch.ebc").read_bytes()[:9],
                         bytes.fromhex("C9 C6 40 C1 40 4F 40 5F C2"))
        self.assertEqual(result.stdout, "IF A | ¬B\n\nEND\n")
        self.assertEqual((self.folder / "cards.txt").read_text().splitlines()[1:], ["", "END"])
        self.assertIn("3 of 3 cards acknowledged", result.stderr)

    def test_an_ebcdic_reader_and_punch_carry_every_code(self):
        cards = bytes(range(256)).ljust(320, b"\x40")
        self.submit(cards, "--set", "host-reader=ebcdic", "--set", "host-punch-code=ebcdic", "--set",
                    f"host-punch={self.folder}/host/punch.ebc", "--punch", "back.ebc", reader="ebcdic")
        self.assertEqual((self.files / "punch.ebc").read_bytes(), cards)
        self.assertEqual((self.folder / "back.ebc").read_bytes(), cards)

    def test_a_socket_printer_overprints_and_skips(self):
        port = free_port()
        self.submit("+AB\n __\n1LAST\nTOP\n", "--set", f"host-printer={port}", "--print",
                    "out.txt", printer=f"127.0.0.1:{port} sockdev")
        self.assertEqual((self.folder / "out.txt").read_bytes(), b"+AB\r __\n1LAST\n\fTOP\n")

    def test_a_reader_that_nobody_reads(self):
        result = self.submit(JOB, "--first-output", 1, status=1, running=False)
        self.assertIn("0 of 2 cards acknowledged", result.stderr)
        self.assertRegex(result.stderr, "start its reader.*do not send it again")


class ReaderTest(SockdevTest):
    def setUp(self):
        super().setUp()
        self.reader, port = self.server()
        self.line = ("--line", f"sockdev://127.0.0.1:{port}")

    def ended(self, process):
        messages = process.communicate(timeout=PATIENCE)[1].decode()
        return process.returncode, messages

    def assert_no_call(self):
        self.reader.setblocking(False)
        self.assertRaises(BlockingIOError, self.reader.accept)
        self.reader.settimeout(PATIENCE)

    def test_a_busy_reader_is_tried_again(self):
        process = self.start("submit", self.deck("A|¬¢  \n\nB\n"), *self.line)
        self.reader.accept()[0].close()
        self.assertEqual(read_deck(self.reader.accept()[0]), b"A\xd7\x5e\xd6\n\nB\n")
        status, messages = self.ended(process)
        self.assertEqual(status, 0)
        self.assertIn("3 of 3 cards acknowledged\nthe listing stays with the host", messages)

    def test_a_reader_that_breaks_off_is_reported_and_not_tried_again(self):
        process = self.start("submit", self.deck(JOB), *self.line)
        with self.reader.accept()[0] as peer:
            peer.recv(1)
            peer.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        status, messages = self.ended(process)
        self.assertEqual(status, 1)
        self.assertRegex(messages, "broke off.*\n0 of 2 cards")
        self.assert_no_call()

    def test_a_reader_that_is_not_there(self):
        result = run("submit", self.deck(JOB), "--line", f"sockdev://127.0.0.1:{free_port()}")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, "cannot connect to the reader .*refused; no card has gone")

    def test_a_card_that_an_ascii_reader_cannot_carry_keeps_back_the_whole_deck(self):
        deck = self.deck(b"\x40" * 800 + b"\xc1\x25".ljust(80, b"\x40"), "deck.ebc")
        result = run("submit", deck, *self.line, "--set", "deck-format=ebcdic")
        self.assertEqual(result.returncode, 2)
        self.assertIn("deck.ebc:11: an ascii reader cannot carry the code 25 in column 2", result.stderr)
        script = self.script("cdc732", *self.line, "--set", "deck-format=ebcdic")
        script(f"load {deck}", "do send", "wait hint Transmission stopped")
        self.assertIn("card 11: ", self.await_message(script.process, "cannot carry"))
        self.assert_no_call()

    def test_no_card_of_a_cancelled_deck_goes(self):
        script = self.script("cdc732", *self.line, "--set", "pace=real")
        deck = self.deck("CANCELLED\n" * 100)
        script(f"load {deck}", "do send", "wait hint Sending: 4 cards",
               "do cancel-deck", "wait idle")
        self.assert_no_call()
        script("pace fast", "do sign-on password=SESAME", "wait idle", f"load {self.deck(JOB)}",
               "do send", "wait hint waits for the host's reader")
        self.assertEqual(read_deck(self.reader.accept()[0]), JOB.encode())
        script("wait idle", "expect hint 2 cards acknowledged")

    def test_a_deck_that_is_paused_goes_whole(self):
        script = self.script("cdc732", *self.line, "--set", "pace=real")
        deck = self.deck("CARD\n" * 30)
        script(f"load {deck}", "do send", "wait hint Sending: 4 cards", "type RCV",
               "key ETX", "wait hint Part of a deck", "pace fast", "do send")
        self.assertEqual(read_deck(self.reader.accept()[0]), b"CARD\n" * 30)

    def test_wrong_calls(self):
        deck = self.deck(JOB)
        for arguments, message in (
                (("script", "ibm2265"), "for the CDC 731 and 732"),
                (("receive",), "nothing to receive from"),
                (("submit", deck, "--max-code", 0), "--max-code needs the listing"),
                (("submit", deck, "--set", "code=ascii"), "carries EBCDIC"),
                (("submit", deck, "--set", "host-printer=127.0.0.1:1403"), "no host before it"),
                (("submit", deck, "--set", "job-gap=soon"), "a number of seconds")):
            with self.subTest(message):
                result = run(*arguments, *self.line)
                self.assertEqual(result.returncode, 2)
                self.assertIn(message, result.stderr)


class PrinterTest(SockdevTest):
    def setUp(self):
        super().setUp()
        self.reader, port = self.server()
        self.file = self.folder / "prt00e.txt"
        self.line = ("--line", f"sockdev://127.0.0.1:{port}", "--set", f"host-printer={self.file}")

    def append(self, content):
        with self.file.open("ab") as file:
            file.write(content)

    def submit(self, *arguments):
        process = self.start("submit", self.deck(JOB), *self.line, *arguments, cwd=self.folder)
        read_deck(self.reader.accept()[0])
        return process

    def outcome(self, process):
        out, err = process.communicate(timeout=PATIENCE)
        return process.returncode, out.decode(), err.decode()

    def test_the_decks_own_job_is_awaited_on_a_shared_printer(self):
        self.append(listing(6, "PAYROLL", "AN OLD RUN"))
        process = self.submit("--print", "jobs/", "--max-code", 4, *QUICK)
        self.append(listing(7, "OTHER", "IEF450I OTHER GO - ABEND S0C7 U0000"))
        self.await_message(process, "job 7 OTHER: abend S0C7")
        # Neither job-gap nor --wait ends the wait for the job, or a pause inside it.
        whole = listing(8, "PAYROLL", step(4), "THE ANSWER")
        for piece in whole[:250], whole[250:]:
            self.assertRaises(subprocess.TimeoutExpired, process.wait, 1.5)
            self.append(piece)
        status, _, err = self.outcome(process)
        self.assertEqual(status, 0, err)
        self.assertIn("job 8 PAYROLL: condition code 0004", err)
        self.assertEqual(sorted(path.name for path in (self.folder / "jobs").iterdir()),
                         ["OTHER.pdf", "PAYROLL.pdf"])
        text = pdf_text(self.folder / "jobs/PAYROLL.pdf")
        self.assertEqual((text.count("\f"), text.count("BLOCK LETTERS")), (3, 2))
        self.assertIn("THE ANSWER", text)

    def test_silence_ends_a_job_with_no_separators(self):
        process = self.submit("--max-code", 4, *QUICK)
        self.append(b"\f//PAYROLL  JOB\r\nIEF142I - STEP WAS EXECUTED - COND CODE 0008\r\nNO LINE END")
        status, out, err = self.outcome(process)
        self.assertEqual((status, out.splitlines()[::2]), (1, ["//PAYROLL  JOB", "NO LINE END"]))
        self.assertIn("job PAYROLL: condition code 0008", err)

    def test_what_passes_the_print_line_folds_with_its_underscores(self):
        process = self.submit(*QUICK)
        self.append(b"A" * 136 + b"BC\r" + b"_" * 137 + b"\n" + b"9" * 3000 + b"\n\tT\r\f")
        self.assertEqual(self.outcome(process)[1],
                         "A" * 136 + "\r" + "_" * 136 + "\nBC\r_\n" + ("9" * 136 + "\n") * 22
                         + "9" * 8 + "\n        T\n\f")

    def test_if_nothing_prints_a_held_class_is_named(self):
        status, _, err = self.outcome(self.submit("--first-output", 0.5))
        self.assertEqual(status, 0)
        self.assertRegex(err, r"held MSGCLASS.*\n(.*\n)*still out: job PAYROLL\. To collect it: "
                              r"multidrop receive --line sockdev")

    def test_a_file_is_followed_when_it_comes_is_emptied_and_is_replaced(self):
        process = self.start("receive", *self.line, "--follow", "--print", "jobs/", cwd=self.folder)
        self.await_message(process, "is not there yet")

        def replace(content):
            self.deck(content, "new").rename(self.file)

        for name, write in (("FIRST", self.append), ("SECOND", self.file.write_bytes),
                            ("THIRD", replace), ("FOURTH", self.append)):
            write(listing(1, name, f"TEXT OF {name}"))
            self.await_message(process, f"wrote jobs/{name}.pdf")
            self.assertIn(f"TEXT OF {name}", pdf_text(self.folder / f"jobs/{name}.pdf"))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertEqual(len(list((self.folder / "jobs").iterdir())), 4)

    def test_a_socket_printer_is_followed_through_a_restart_and_nothing_is_left_behind(self):
        printer, port = self.server()
        process = self.start("receive", *self.line, "--set", f"host-printer={port}", "--follow",
                             "--print", "all.txt", cwd=self.folder)
        printer.accept()[0].close()
        self.await_message(process, "may have another")
        lines = "".join(f"LINE {number}\n" for number in range(3000))
        with printer.accept()[0] as peer:
            peer.sendall(lines.encode())
        with printer.accept()[0] as peer:
            peer.sendall(listing(2, "AFTER") + b"NOT YET ENDED\n")
            self.await_message(process, "job 2 AFTER")
            process.terminate()
            self.assertEqual(process.wait(PATIENCE), 0)
        text = (self.folder / "all.txt").read_text()
        self.assertTrue(text.startswith(lines) and text.endswith("\fNOT YET ENDED\n"), text[-400:])


class WindowTest(DesktopTest):
    def test_a_window_sends_a_deck_and_its_print_folder_gets_the_job(self):
        files = self.folder / "host"
        port = self.enterContext(copying_host(files))
        (self.folder / "deck").write_text(JOB)
        self.launch("open", "cdc732", "--line", f"sockdev://127.0.0.1:{port}", "--set",
                    f"host-printer={files}/print.txt", "--set", f"print-folder={self.folder}/jobs",
                    "--load", self.folder / "deck")
        self.window("CDC 732")
        self.xdotool("type", "tsm\r")
        eventually((self.folder / "jobs/PAYROLL.pdf").exists, "the job's PDF")
        self.assertIn("PGM=IEFBR14", pdf_text(self.folder / "jobs/PAYROLL.pdf"))


if __name__ == "__main__":
    unittest.main()
