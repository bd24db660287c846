"""print: listings with text, ASA and machine control."""

import subprocess
import unittest

from support.program import PROGRAM, ProgramTest

# A title, a blank line, an underlined line, two blank lines, a total, and a second page.
PAPER = "TITLE\n\nAB ¢\r__\n\n\nTOTAL\n\fPAGE 2\n"
ASA = ["1TITLE", "0AB ¢", "+__", "-TOTAL", "1PAGE 2"]
# The 1403's commands: skip now; write and space 2; write; write and space 3; write and skip.
MACHINE = [(0x8B, ""), (0x11, "TITLE"), (0x01, "AB ¢"), (0x19, "__"), (0x89, "TOTAL"), (0x09, "PAGE 2")]


class PrintTest(ProgramTest):
    def printed(self, content, *options, status=0):
        (self.folder / "in").write_bytes(content if isinstance(content, bytes) else content.encode())
        result = subprocess.run([PROGRAM, "print", "in", *options], capture_output=True, cwd=self.folder)
        self.messages = result.stderr.decode()
        self.assertEqual(result.returncode, status, self.messages)
        return result.stdout.decode()

    def pages(self, name):
        text = subprocess.check_output(["pdftotext", self.folder / name, "-"], text=True)
        return [page.split() for page in text.split("\f")[:-1]]

    def test_text_is_the_same_however_it_was_saved(self):
        hercules = "\fTITLE\n\nAB ¢\r__\n\n\nTOTAL\r\fPAGE 2\n"
        for content in (PAPER, PAPER[:-1], PAPER.replace("\n", "\r\n"), PAPER.replace("\n", "  \r\r\n"),
                        PAPER.encode("utf-16"), PAPER + "\x1a", hercules, PAPER.replace("AB ¢\r__", "A\b_B\b_ ¢")):
            self.assertEqual((self.printed(content), self.messages), (PAPER, ""), content)
        self.assertEqual(self.printed(hercules.encode("latin-1").replace(b"\xa2", b"\xd6"),
                                      "--set", "encoding=hercules"), PAPER)
        self.assertEqual(self.printed("A\tB\rC\r"), "A       B\nC\n")

    def test_asa(self):
        for end in ("\n", "\r\n", "\r"):
            self.assertEqual(self.printed(end.join(ASA) + end, "--control", "asa"), PAPER)
        self.assertEqual(self.printed("".join(line.ljust(133) for line in ASA).encode("cp037"), "--control", "asa",
                                      "--set", "encoding=IBM037", "--set", "record-length=133"), PAPER)
        self.assertEqual((self.printed(" A\n\n2B\n", "--control", "asa"), self.messages), ("A\n\nB\n", ""))

    def test_machine(self):
        raw = b"".join(bytes([code]) + text.encode() + b"\n" for code, text in MACHINE)
        translated = "".join(bytes([code]).decode("cp037") + text + "\n" for code, text in MACHINE)
        for content in (raw, raw.replace(b"\n", b"\r"), translated):
            self.assertEqual((self.printed(content, "--control", "machine"), self.messages), (PAPER, ""))
        records = b"".join(bytes([code]) + text.ljust(120).encode("cp037") for code, text in MACHINE)
        self.assertEqual(self.printed(records, "--control", "machine", "--set", "encoding=IBM037",
                                      "--set", "record-length=121"), PAPER)
        self.assertEqual(self.printed(b"\x09A\n\x13IGNORED\n\x09B\n", "--control", "machine"), "A\n\n\nB\n")

    def test_the_wrong_control_is_pointed_out(self):
        for control in ("asa", "machine"):
            self.assertEqual(self.printed("\n//JOB\n//STEP\n", "--control", control), "\n/JOB\n/STEP\n")
            self.assertRegex(self.messages, "^in:2: column 1 is not carriage control.* on 2 lines")
        self.printed("A", "--control", "fortran", status=2)
        self.assertIn("text, asa or machine", self.messages)

    def test_no_column_is_lost(self):
        line = "0123456789" * 15
        self.assertEqual(self.printed(f"{line}\r{'_' * 137}\nNEXT\n"),
                         f"{line[:136]}\r{'_' * 136}\n{line[136:]}\r_\nNEXT\n")
        self.assertEqual(self.printed("X" * 136 * 300), ("X" * 136 + "\n") * 300)
        self.assertEqual(self.printed("A".ljust(150) + "\nB\n"), "A\nB\n")

    def test_a_full_page_and_a_form_feed_make_no_blank_page(self):
        self.printed("LINE\n" * 66 + "\fNEXT\n\f", "--print", "out.pdf")
        self.assertEqual(self.pages("out.pdf"), [["LINE"] * 66, ["NEXT"]])

    def test_each_file_starts_a_page_and_is_a_job(self):
        (self.folder / "payroll.lst").write_text("TWO\n")
        self.assertEqual(self.printed("ONE\n", "payroll.lst"), "ONE\n\fTWO\n")
        self.printed("ONE\n", "payroll.lst", "--print", "jobs/")
        self.assertEqual((self.pages("jobs/in.pdf"), self.pages("jobs/payroll.pdf")), ([["ONE"]], [["TWO"]]))

    def test_what_is_no_listing_replaces_nothing(self):
        (self.folder / "old.pdf").write_text("OLD")
        for content, message in (("", "in: it is empty"), ("A\nB\0C\n", "in:2: a NUL")):
            self.printed(content, "--print", "old.pdf", status=2)
            self.assertIn(message, self.messages)
        self.assertEqual((self.folder / "old.pdf").read_text(), "OLD")
        self.assertEqual(self.printed("B\0C\n", "--set", "bad-characters=blank"), "B C\n")


if __name__ == "__main__":
    unittest.main()
