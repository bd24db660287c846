"""deck convert, and the verbs that show and save paper and cards."""

import subprocess
import unittest

from support.program import PROGRAM, ProgramTest, data, run

GRAPHICS = bytes(range(0x40, 0xFF))


class ConvertTest(ProgramTest):
    def convert(self, content, name, *options, status=0):
        (self.folder / "in").write_bytes(content)
        self.result = run("deck", "convert", "in", name, *options, cwd=self.folder)
        self.assertEqual(self.result.returncode, status, self.result.stderr)
        return (self.folder / name).read_bytes() if status == 0 else None

    def test_code_pages_agree_with_iconv(self):
        for page in ("037", "1047", "500"):
            codes = GRAPHICS.replace(b"\xb0", b"") if page == "037" else GRAPHICS
            text = subprocess.run(["iconv", "-f", "IBM" + page, "-t", "UTF-8"], input=codes,
                                  capture_output=True, check=True).stdout.decode()
            lines = "".join(text[i:i + 80] + "\n" for i in range(0, len(text), 80)).encode()
            cards = codes.ljust(240, b"\x40")
            self.assertEqual(self.convert(lines, "out.ebc", "--set", "code-page=" + page), cards)
            self.assertEqual(self.convert(cards, "out.txt", "--set", "code-page=" + page), lines)

    def test_other_code_pages_agree_with_python(self):
        for page, text in (("273", "Größe [1] §"), ("1140", "TOTAL 12 €")):
            self.assertEqual(self.convert(text.encode(), "out.ebc", "--set", "code-page=" + page),
                             text.ljust(80).encode("cp" + page))
            listed = run("list", "out.ebc", "--set", "code-page=" + page, cwd=self.folder)
            self.assertEqual(listed.stdout, text + "\n")

    def test_a_file_that_is_not_utf8_is_pointed_out(self):
        self.assertEqual(self.convert("A¬B\n".encode() + b"caf\xe9\n", "out.txt").decode(), "AÂ¬B\ncafé\n")
        self.assertRegex(self.result.stderr, "^in:2: .*not UTF-8.*Windows-1252.*encoding=")

    def test_a_named_encoding_needs_no_note(self):
        for name, content in (("IBM850", b"caf\x82\r\n\x1a"), ("utf-16le", "café".encode("utf-16-le")),
                              ("macintosh", b"caf\x8e\r"), ("IBM850", "café".encode("utf-8-sig"))):
            self.assertEqual(self.convert(content, "out.txt", "--from", "text", "--set", "encoding=" + name),
                             "café\n".encode())
            self.assertEqual(self.result.stderr, "converted 1 card from text to text\n")
        self.convert(b"A", "out.txt", "--set", "encoding=klingon", status=2)
        self.assertIn("encoding cannot be 'klingon'", self.result.stderr)

    def test_text_out_of_hercules_gets_its_codes_back(self):
        for page in ("037", "1047", "273"):
            card = self.convert(b"A \xd7\xd6^|[]\x9b\r\n", "out.ebc", "--set", "encoding=hercules",
                                "--set", "code-page=" + page)
            self.assertEqual(card, bytes.fromhex("C1 40 4F 4A 5F 6A AD BD B0").ljust(80, b"\x40"))

    def test_each_refusal_names_a_way_past_that_works(self):
        flat = b"".join(card.ljust(80) for card in (b"A", b"B", b"C"))
        for content, way, cards, remark in (
                (b"A\n5\x9b B\n", "bad-characters=blank", b"A\n5  B\n", "1 bad character blank, the first on line 2"),
                (b"A\n1\0\n", "deck-format=text", b"A\n~raw04005403\n", "2 cards"),
                (flat, "long-cards=fold", b"A\nB\nC\n", "folded 1 line"),
                (b"\xc1".ljust(80, b"\x40") + b"aa", "short-cards=pad", b"A\n//\n", "padded 1 short card")):
            self.convert(content, "out.txt", status=2)
            self.assertIn(way, self.result.stderr)
            self.assertEqual(self.convert(content, "out.txt", "--set", way), cards)
            self.assertIn(remark, self.result.stderr)

    def test_carets_are_counted(self):
        self.assertEqual(self.convert(b"A\nB ^= C ^ D\n", "out.txt").decode(), "A\nB ¬= C ¬ D\n")
        self.assertIn("2 carets (^) as the not sign (¬), the first on line 2", self.result.stderr)

    def test_every_code_survives_every_format(self):
        cards = bytes(range(256)).ljust(320, b"\x40")
        for name in ("out.txt", "out.bin", "out.cbn"):
            self.assertEqual(self.convert(self.convert(cards, name), "back.ebc"), cards)

    def test_from_and_to_override_content_and_name(self):
        self.assertEqual(self.convert(b"K" * 80, "out.bin", "--from", "ebcdic", "--to", "text"),
                         b"." * 80 + b"\n")

    def test_standard_input_and_output(self):
        self.assertEqual(run("deck", "convert", "-", "-", stdin="a\tb\r\n").stdout, "a       b\n")

    def test_a_bad_deck_replaces_nothing(self):
        (self.folder / "out.ebc").write_text("old")
        for content, message in ((b"A\n" + b"B" * 81, "in:2: there is text past column 80"),
                                 (b"A\nB\n~eoi\n", "in:3: column 1 of card 3 is punched 6-7-8-9")):
            self.convert(content, "out.ebc", status=2)
            self.assertIn(message, self.result.stderr)
        self.assertEqual(sorted(p.name for p in self.folder.iterdir()), ["in", "out.ebc"])
        self.assertEqual((self.folder / "out.ebc").read_text(), "old")

    def test_cutting_is_counted(self):
        self.assertEqual(self.convert(b"B" * 81, "out.txt", "--set", "long-cards=truncate"),
                         b"B" * 80 + b"\n")
        self.assertIn("cut 1 card", self.result.stderr)

    def test_wrong_calls_and_failed_writes_differ(self):
        self.convert(b"A", "out", "--to", "jones", status=2)
        self.assertIn("text, ebcdic, binary, cbn", self.result.stderr)
        self.convert(b"A", "missing/out.txt", status=1)
        self.convert(b"A", "/dev/full", status=1)
        self.assertIn("No space left", self.result.stderr)

    def test_a_no_break_space_is_pointed_out(self):
        self.assertEqual(self.convert("A\nB\u00a0C\n".encode(), "out.ebc")[80:83], b"\xc2\x41\xc3")
        self.assertIn("in: line 2 has a no-break space", self.result.stderr)

    def test_standard_output_by_name_is_appended_to(self):
        (self.folder / "log").write_text("OLD\n")
        with open(self.folder / "log", "a") as log:
            subprocess.run([PROGRAM, "deck", "convert", "-", "/dev/stdout"], input=b"NEW\n",
                           stdout=log, stderr=subprocess.DEVNULL, check=True)
        self.assertEqual((self.folder / "log").read_text(), "OLD\nNEW\n")

    def test_new_files_have_the_permissions_that_the_user_chose(self):
        for mask, mode in ((0o077, 0o600), (0o002, 0o664)):
            run("list", "-", "--print", f"{mask}/", stdin="A\n", cwd=self.folder, umask=mask)
            (pdf,) = (self.folder / str(mask)).iterdir()
            self.assertEqual(pdf.stat().st_mode & 0o777, mode)


class RoleTest(ProgramTest):
    def test_one_file_cannot_have_two_roles(self):
        (self.folder / "deck").write_text("A\n")
        (self.folder / "link").symlink_to("new")
        (self.folder / "hard").hardlink_to(self.folder / "deck")
        submit = ("submit", "deck", "--line", "demo")
        for command in ((*submit, "--print", "new", "--punch", "./new"), (*submit, "--punch", "hard"),
                        (*submit, "--record", "new", "--print", "link"), ("list", "deck", "--print", "deck"),
                        ("script", "ibm2265", "deck", "--trace", "deck"),
                        ("script", "ibm2265", "--line", "replay:deck", "--record", "deck"),
                        ("receive", "--line", "none", "--set", "host-printer=deck", "--print", "hard"),
                        ("host", "rje", "--trace", "new", "--record", "new")):
            result = run(*command, cwd=self.folder)
            self.assertEqual(result.returncode, 2, command)
            self.assertIn("the same file cannot be both", result.stderr)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["deck", "hard", "link"])
        self.assertEqual((self.folder / "deck").read_text(), "A\n")
        shared = run("list", "deck", "deck", "--print", "/dev/null", "--trace", "/dev/null", cwd=self.folder)
        self.assertEqual(shared.returncode, 0, shared.stderr)

    def test_a_run_that_printed_nothing_replaces_no_file(self):
        (self.folder / "deck").write_text("A\n")
        for name in ("old.txt", "old.pdf"):
            (self.folder / name).write_text("OLD")
            server, port = self.server()
            process = self.start("submit", "deck", "--line", f"tcp://127.0.0.1:{port}", "--print", name,
                                 cwd=self.folder)
            with server.accept()[0] as call:
                call.recv(1)
            self.assertEqual(process.wait(), 1)
            self.assertEqual((self.folder / name).read_text(), "OLD")

    def test_runs_side_by_side_share_a_folder(self):
        runs = [self.start("list", "-", "--print", "jobs/", cwd=self.folder) for _ in range(4)]
        for number, process in enumerate(runs):
            process.stdin.write(f"RUN {number}\n".encode())
        for process in runs:
            process.stdin.close()
        self.assertEqual([process.wait() for process in runs], [0] * 4)
        texts = [subprocess.check_output(["pdftotext", pdf, "-"], text=True).strip()
                 for pdf in (self.folder / "jobs").iterdir()]
        self.assertEqual(sorted(texts), [f"RUN {number}" for number in range(4)])


class VerbTest(ProgramTest):
    def receive(self, *records):
        """The verbs for a host that sends EBCDIC records to a CDC 732 in one block."""
        block = "\x1f".join(records).encode("cp037").hex()
        return f"feed 2D\nfeed 02 {block} 03\nfeed 37\nwait idle\n"

    def perform(self, verbs):
        result = run("script", "cdc732", "--line", "test", "--set", "framing=hercules",
                     stdin=verbs, cwd=self.folder)
        self.assertEqual(result.returncode, 0, result.stdout)
        return data(result.stdout)

    def test_paper_is_shown_and_saved(self):
        lines = self.perform(self.receive("\x1bTONE", "\x1bATWO", "\x1bSTHREE") +
                             "paper\nsave paper my list.txt\nsave paper list.pdf\n")
        self.assertEqual(lines, ["ONE", "", "", "TWO", "THREE"])
        self.assertEqual((self.folder / "my list.txt").read_bytes(), b"ONE\n\n\nTWO\n\fTHREE\n\n")
        text = subprocess.check_output(["pdftotext", self.folder / "list.pdf", "-"], text=True)
        self.assertEqual([page.split() for page in text.split("\f")],
                         [["ONE", "TWO"], ["THREE"], []])

    def test_text_is_composed_but_a_files_name_is_not(self):
        (self.folder / "e\u0301").write_text("ANDRE\u0301\n")
        verbs = "load e\u0301\ndo list\nwait idle\nexpect text ANDRE\u0301\npaper\nsave paper a\u0301\n"
        self.assertEqual(self.perform(verbs), ["ANDRÉ"])
        self.assertTrue((self.folder / "a\u0301").exists())

    def test_a_piped_script_is_decoded_as_a_file_is(self):
        (self.folder / "deck").write_text("5¢\n")
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            verbs = "load deck\r\ndo list\r\nwait text 5¢\r\n".encode(encoding)
            result = subprocess.run([PROGRAM, "script", "cdc732", "--line", "test"], input=verbs,
                                    capture_output=True, cwd=self.folder)
            self.assertEqual(result.stdout, b"ok\n" * 3)
            self.assertEqual(result.stderr.startswith(b"-:3: this line is not UTF-8"), encoding == "cp1252")

    def test_a_job_does_not_share_a_page_with_a_listing(self):
        listing = "card add CARD\ntype OFF\nkey ETX\nwait idle\ntype RCV\nkey ETX\n"
        for records in (["\x1b/JOB"], ["\x1bA", "\x1b/JOB"]):
            self.perform(listing + self.receive(*records) + "save paper out.pdf\n")
            text = subprocess.check_output(["pdftotext", self.folder / "out.pdf", "-"], text=True)
            self.assertEqual([page.split() for page in text.split("\f")], [["CARD"], ["JOB"], []])

    def test_the_extension_picks_the_format_of_punched_cards(self):
        self.perform(self.receive("\x1b4A") + "save punch out.txt\nsave punch out.bin\n")
        self.assertEqual((self.folder / "out.txt").read_bytes(), b"A\n")
        self.assertEqual((self.folder / "out.bin").read_bytes(), b"\x00\x90".ljust(160, b"\0"))


if __name__ == "__main__":
    unittest.main()
