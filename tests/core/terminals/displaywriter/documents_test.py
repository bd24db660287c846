"""Documents, History Store and the program diskette, on a real disk and real lines."""

import os
import re
import resource
import signal
import subprocess
import termios
import unittest

from support.floods import peak_memory
from support.program import ProgramTest, listening_port, receive, run

TTY = ("--line", "test", "--set", "mode=tty", "--set", "speed=1200")


def store_as(name):
    return "key HISTORY-STORE", f"type {name}", "key RETURN"


def fifty_pages():
    """Short pages, as each line waits 50 ms for its turnaround. machine_test passes full ones."""
    return "\f".join(
        "".join(f"Page {page}, line {line}:\tThe Well-Known fox (No. 9) paid ½¢ [§{line}].\n"
                for line in range(1, 7)) for page in range(1, 51))


class DocumentsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.diskette = self.folder / "diskette"
        self.diskette.mkdir()
        self.inserted = ("--set", f"diskette={self.diskette}")

    def test_a_document_is_sent_the_same_however_it_was_saved(self):
        text = "5¢\tb\n\n\fc\n"
        forms = [text.encode(), text.encode()[:-1], text.encode("utf-8-sig"), text.encode("utf-16"),
                 b"\xfe\xff" + text.encode("utf-16-be"), text.replace("\n", "\r").encode(),
                 text.replace("\n", " " * 90 + "\n").encode(),
                 text.replace("\n", "\r\n").encode("cp1252") + b"\x1a"]
        terminal = self.script("displaywriter", *TTY, *self.inserted)
        for number, content in enumerate(forms):
            (self.diskette / f"form{number}.txt").write_bytes(content)
            terminal("key DOC-SEND", f"type form{number}", "key RETURN", "key RETURN", "wait idle")
            self.assertEqual(terminal("sent"), ["35 5E 09 7F 62 0D 0A 0D 0A 0C 63 0D 0A"], content)

    def test_an_accent_saved_apart_joins_its_letter(self):
        (self.folder / "cafe").write_text("e\u0301c\u0327")
        self.script("displaywriter", *TTY, "--set", "keyboard=31")(
            f"load {self.folder}/cafe", "do send-document", "wait sent 7B 5C 0D 0A")

    def test_a_file_that_is_not_text_is_refused(self):
        (self.folder / "image").write_bytes(b"one\ntwo\0")
        result = run("script", "displaywriter", *TTY, *self.inserted, stdin="load image\n",
                     cwd=self.folder)
        self.assertIn("error: image:2: a NUL", result.stdout)
        self.assertEqual(list(self.diskette.iterdir()), [])

    def test_a_document_past_the_limit_is_refused_in_a_gigabyte(self):
        def one_gigabyte():
            resource.setrlimit(resource.RLIMIT_AS, (1_024_000_000, 1_024_000_000))

        refusal = "huge: it is larger than 32 MB"
        for size in ((32 << 20) + 1, 250 << 20):
            with open(self.diskette / "huge", "wb") as file:
                file.truncate(size)
            verbs = [verb for key in ("DOC-SEND", "HISTORY-STORE") for verb in (
                f"key {key}", "type huge", "key RETURN", f"expect text {refusal}", "key CANCEL")]
            result = run("script", "displaywriter", *TTY, *self.inserted, cwd=self.diskette,
                         stdin="\n".join([*verbs, "load huge", ""]), preexec_fn=one_gigabyte)
            self.assertEqual(result.stdout.splitlines()[:-1], ["ok"] * len(verbs))
            self.assertIn(f"error: {refusal}", result.stdout)

    def test_loading_replaces_no_document(self):
        (self.diskette / "memo.txt").write_text("old\n")
        (self.folder / "memo.txt").write_text("new\n")
        self.script("displaywriter", *TTY, *self.inserted)(f"load {self.folder}/memo.txt")
        self.assertEqual({p.name: p.read_text() for p in self.diskette.iterdir()},
                         {"memo.txt": "old\n", "memo-2.txt": "new\n"})

    def test_a_name_stays_inside_the_diskette(self):
        (self.folder / "outside").write_text("secret\n")
        terminal = self.script("displaywriter", *TTY, *self.inserted)
        for name in ("../outside", self.folder / "outside", ".."):
            for key in ("DOC-SEND", "HISTORY-STORE"):
                terminal(f"key {key}", f"type {name}", "key RETURN", "expect alarm", "key CANCEL",
                         "feed 61", "expect text History Store: OFF", "expect sent")
        self.assertEqual((self.folder / "outside").read_text(), "secret\n")
        self.assertEqual(list(self.diskette.iterdir()), [])

    def test_history_starts_at_the_cursor_and_is_appended_on_a_new_page(self):
        terminal = self.script("displaywriter", *TTY, *self.inserted)
        terminal("feed 61 0D 0A 62 1B 0D 0A", "key UP", *store_as("log"), "key BOUNDARY-DOWN",
                 "type c", "key HISTORY-STORE", "type not stored", "key HISTORY-STORE",
                 "key RETURN", "feed 64 0D 0A", "key REQUEST", "type a", "key RETURN", "key RETURN",
                 "expect text cannot be printed until History Store is OFF",
                 f"save document {self.folder}/copy.txt", f"save document {self.folder}/copy.pdf")
        self.assertEqual((self.diskette / "log").read_text(), "b\nc\n\fd\n")
        self.assertEqual((self.folder / "copy.txt").read_text(), "b\nc\n\fd\n")
        pages = subprocess.check_output(["pdftotext", self.folder / "copy.pdf", "-"], text=True)
        self.assertEqual([page.split() for page in pages.split("\f")], [["b", "c"], ["d"], []])

    def test_history_keeps_no_password_that_the_host_hid(self):
        for mode in ("tty", "2741"):
            terminal = self.script("displaywriter", "--set", f"mode={mode}", *self.inserted)
            terminal(*store_as(mode), "wait text USER ID:", "wait unlocked", "type ada", "key RETURN",
                     "wait new-text PASSWORD", "wait idle", "wait unlocked",
                     "type analytical-engine-of-1837", "key RETURN", "wait new-text READY")
            self.assertIn("▒" * 25 + "\nADA is logged on", (self.diskette / mode).read_text())

    def test_a_killed_program_has_stored_all_that_it_showed(self):
        terminal = self.script("displaywriter", *TTY, *self.inserted)
        terminal(*store_as("log"), "feed 61 0D 0A 62", "expect row 5 b")
        terminal.process.kill()
        terminal.process.wait()
        self.assertEqual((self.diskette / "log").read_text(), "a\nb")

    def test_a_full_disk_stops_history_store_and_not_the_session(self):
        def small_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (4, 4))

        verbs = [*store_as("log"), "feed 61 62 63 64 65 66", "expect text History Store: OFF",
                 "expect text History Store stopped: cannot write", "feed 67", "expect row 4 abcdefg"]
        result = run("script", "displaywriter", *TTY, *self.inserted, stdin="\n".join(verbs) + "\n",
                     preexec_fn=small_disk)
        self.assertEqual(result.returncode, 0, result.stdout)

    def send_in_format(self, text, *lines):
        store = self.folder / "displaywriter"
        store.mkdir(exist_ok=True)
        (store / "program-diskette.txt").write_text(
            "multidrop-program-diskette 1\n" + "".join(f"format.{line}\n" for line in lines))
        (self.folder / "memo").write_text(text)
        terminal = self.script("displaywriter", *TTY, "--set", f"store={self.folder}")
        terminal(f"load {self.folder}/memo", "do send-document", "wait idle")
        return bytes.fromhex(terminal("sent")[0]).decode(), terminal

    def test_document_send_makes_the_conversions_of_chapter_3(self):
        self.assertEqual(self.send_in_format("a\n\fb\n", "first-typing-line=4")[0],
                         "\n\n\na\r\n\f\n\n\nb\r\n")
        # The header is on line 1, the text starts on line 3, and the footer is on line 54.
        self.assertEqual(self.send_in_format("a\n\fb\n", "header=Page $", "footer=-$-")[0], "\f".join(
            f"Page {page}\r\n\n{text}\r\n" + "\n" * 50 + f"-{page}-\r\n" for page, text in ((1, "a"), (2, "b"))))
        self.assertEqual(self.send_in_format("an old\x83 x\n")[0], "an old\b\b\b___ x\r\n")

    def test_curly_quotes_and_dashes_are_sent_plain(self):
        self.assertEqual(self.send_in_format("We’re “open” – now\n")[0], "We're \"open\" - now\r\n")

    def test_the_pages_that_are_sent_are_those_that_are_printed(self):
        text = "".join(f"line{n}" + " x" * (n % 7 * 9) + "\n" for n in range(150))
        sent, terminal = self.send_in_format(text, "header=HEAD$", "footer=FOOT$", "last-typing-line=40")
        printed = "\n".join(terminal("do print-document", "wait idle", "paper"))
        marks = re.compile(r"line\d+|HEAD\d|FOOT\d")
        self.assertEqual(marks.findall(sent), marks.findall(printed))
        self.assertIn("HEAD5", sent)

    def test_a_stop_and_a_required_return_are_stored_and_sent_again(self):
        cmc = ("displaywriter", "--line", "test", "--set", "mode=cmc", "--set", "speed=300", *self.inserted)
        typist = self.script(*cmc)
        typist(*store_as("memo"), "key COMM-START", "type a", "key STOP", "key REQUIRED-RETURN")
        # Figure 25: STOP is 1A in lower case, and a required return is 2D in upper case.
        keyed = ["16 4F 34 1C 5B 1F"]
        self.assertEqual(typist("sent"), keyed)
        sender = self.script(*cmc)
        sender("key COMM-START", "key DOC-SEND", "type memo", "key RETURN", "key RETURN", "wait text is sent.")
        self.assertEqual(sender("sent"), keyed)

    def test_a_document_has_one_writer(self):
        first, second = (self.script("displaywriter", *TTY, *self.inserted) for _ in range(2))
        first(*store_as("log"), "feed 61 0D 0A")
        second(*store_as("LOG"), "expect text log is in use by History Store", "key CANCEL",
               "feed 62 0D 0A", "expect text History Store: OFF")
        first.process.kill()
        first.process.wait()
        second(*store_as("log"), "feed 63", "key HISTORY-STORE")
        self.assertEqual({p.name: p.read_text() for p in self.diskette.iterdir()}, {"log": "a\n\fc"})

    def test_history_store_stops_at_the_limit_of_a_document(self):
        limit = 32 << 20
        (self.diskette / "log").write_text("x" * (limit - 5) + "\f")
        self.script("displaywriter", *TTY, *self.inserted)(
            *store_as("log"), "feed 61 62 63 5E 64", "expect text History Store: OFF",
            "expect text log has reached 32 MB.")
        # The cent sign takes two bytes, and there was room for one.
        self.assertEqual((self.diskette / "log").read_bytes()[limit - 5:], b"\fabc")

    def test_work_diskette_tasks(self):
        (self.diskette / "a").write_text("text\n")
        terminal = self.script("displaywriter", "--line", "none", *self.inserted)
        for answer in ("b", "b", "a", "b", "c", "b", "c", "a", "a", "no", "a", "a", "yes", "d"):
            terminal(f"type {answer}", "key RETURN")
        self.assertEqual({p.name: p.read_text() for p in self.diskette.iterdir()}, {"c": "text\n"})
        self.assertEqual(terminal("wait idle", "paper")[:3], ["Diskette Name: DSK001", "", "   c"])

    def test_printing_and_the_program_diskette_tasks_exclude_each_other(self):
        (self.folder / "memo").write_text("text\n")
        terminal = self.script("displaywriter", "--line", "test", "--set", "pace=real")
        terminal(f"load {self.folder}/memo", "type c", "key RETURN", "key REQUEST",
                 "expect not text REQUEST TASKS")
        terminal("type g", "key RETURN", "do print-document", "type c", "key RETURN",
                 "expect text Wait until the printing has ended.", "type b", "key RETURN",
                 *["type d", "key RETURN"] * 11, "expect not text is full", "type d", "key RETURN",
                 "expect text The print queue is full.")

    def pass_fifty_pages(self, sender, receiver):
        (self.folder / "report.txt").write_text(fifty_pages())
        receiver("wait connected", *store_as("received"))
        sender(f"load {self.folder}/report.txt", "key COMM-START", "key DOC-SEND", "key RETURN",
               "key RETURN")
        for page in range(10, 50, 10):
            receiver(f"wait new-text Page {page},")
        sender("wait text report.txt is sent.", "wait unlocked")
        self.assertEqual((self.diskette / "received").read_text(), fifty_pages())

    def test_two_cmcs_pass_fifty_pages_over_tcp(self):
        cmc = ("displaywriter", "--set", "mode=cmc", "--line")
        receiver = self.script(*cmc, "listen://:0", *self.inserted)
        port = listening_port(receiver.process)
        self.pass_fifty_pages(self.script(*cmc, f"tcp://127.0.0.1:{port}"), receiver)

    def test_two_cmcs_pass_fifty_pages_over_a_pty(self):
        cmc = ("displaywriter", "--set", "mode=cmc", "--line")
        _, near, far = self.pty_pair()
        receiver = self.script(*cmc, f"serial:{far}", *self.inserted)
        self.pass_fifty_pages(self.script(*cmc, f"serial:{near}"), receiver)


class ProgramDisketteTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "displaywriter" / "program-diskette.txt"
        self.options = ("displaywriter", "--line", "test", "--set", f"store={self.folder}")

    def answer(self, *answers):
        terminal = self.script(*self.options)
        for answer in answers:
            terminal(*([f"type {answer}"] if answer else []), "key RETURN")
        return terminal

    def test_a_setup_is_kept_and_a_setting_overrides_it(self):
        self.answer("c", "b", "a", "a TSO", "b 3", "", "a 5", "d 1", "")
        self.assertTrue(self.file.read_text().startswith("multidrop-program-diskette 1\n"))
        self.script(*self.options, "--set", "setup=tso")(
            "type a", "key RETURN", "expect sent 61 0D 0A", "expect cursor 4 1")
        self.script(*self.options, "--set", "setup=tso", "--set", "echoplex=off", "--set",
                    "line-end=cr")("type a", "key RETURN", "expect sent 61 0D", "expect row 4 a")

    def test_it_is_duplicated_erased_and_restored(self):
        self.answer("c", "b", "a", "a TSO", "", "", "", "e", "backup", "f", "yes")
        self.assertFalse(self.file.exists())
        self.answer("c", "d", "backup", "yes", "g", "e")("expect text a  TSO")

    def test_a_damaged_or_newer_file_is_reported_and_kept(self):
        self.file.parent.mkdir()
        for content, message in (
                ("multidrop-program-diskette 2\n", ":1:"),
                ("multidrop-program-diskette 1\na.speed=7\n", ":2: speed cannot be"),
                ("", ":")):
            self.file.write_text(content)
            self.answer("c", "c")(f"expect text program-diskette.txt{message}")
            self.script(*self.options, "--set", "mode=tty")(
                f"expect text program-diskette.txt{message}", "expect unlocked")
            self.assertEqual(self.file.read_text(), content)

    def test_a_speed_that_the_mode_lacks_is_a_wrong_call(self):
        result = run("script", *self.options, "--set", "mode=2741", "--set", "speed=110")
        self.assertEqual(result.returncode, 2)
        self.assertIn("134.5, 300, 1200", result.stderr)


class LinesTest(ProgramTest):
    def on_a_port(self, *settings):
        _, near, far = self.pty_pair()
        peer = os.open(far, os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, peer)
        options = [word for setting in settings for word in ("--set", setting)]
        return self.script("displaywriter", "--line", f"serial:{near}", *options), near, peer

    def assert_reads(self, peer, wanted):
        got = b""
        while len(got) < len(wanted):
            got += os.read(peer, 100)
        self.assertEqual(got, wanted)

    def test_a_2741_sends_its_highest_bit_first(self):
        terminal, _, peer = self.on_a_port("mode=2741")
        terminal("type a", "key RETURN")
        self.assert_reads(peer, bytes.fromhex("34 79 6D 7C"))
        os.write(peer, bytes.fromhex("34 76 7C"))
        terminal("wait row 5 b")

    def test_a_tty_has_even_parity_and_two_stop_bits(self):
        terminal, near, peer = self.on_a_port("mode=tty")
        terminal("type AC", "key RETURN")
        self.assert_reads(peer, bytes.fromhex("41 C3 8D 0A FF"))
        port = os.open(near, os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, port)
        self.assertTrue(termios.tcgetattr(port)[2] & termios.CSTOPB)
        self.assertEqual(termios.tcgetattr(port)[5], termios.B110)

    def test_settings_suit_todays_equipment(self):
        terminal, _, peer = self.on_a_port("mode=tty", "baud=9600", "frame=8N1", "parity-bit=ignore",
                                           "framing=hercules", "echoplex=on")
        terminal("type C|", "key TAB", "key RETURN")
        self.assert_reads(peer, b"C|\t\r")

    def test_a_break_crosses_tcp_both_ways(self):
        server, port = self.server()
        terminal = self.script("displaywriter", "--line", f"tcp://127.0.0.1:{port}", "--set", "mode=tty")
        host = self.enterContext(server.accept()[0])
        terminal("key BREAK")
        self.assertEqual(receive(host, 2), b"\xff\xf4")
        host.sendall(b"\xff\xf4")
        terminal("wait text ON-LINE BREAK")

    def test_a_flood_does_not_grow_memory(self):
        server, port = self.server()
        terminal = self.script("displaywriter", "--line", f"tcp://127.0.0.1:{port}", "--set", "mode=tty")
        host = self.enterContext(server.accept()[0])

        def peak_after(mark):
            # Lines, a line with no end, and controls that move nothing.
            host.sendall((b"x" * 78 + b"\r\n") * 10_000 + b"y" * 800_000 + b"\x1b" * 3_300_000 +
                         b"\r\n" + mark)
            terminal(f"wait text {mark.decode()}")
            return peak_memory(terminal.process)

        first = peak_after(b"first")
        self.assertLess(peak_after(b"second") - first, 4000 * 1024)


if __name__ == "__main__":
    unittest.main()
