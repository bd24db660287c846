"""What 0.2.0 stored opens whole. The expected values are what was given to that release."""

import shutil
import unittest

from peers.bsc_station import ENQ, EOT, block
from support.program import ROOT, ProgramTest, bare_environment, data, run


class Release020(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/stored/0.2.0", self.folder, dirs_exist_ok=True)
        self.before = self.contents()

    def tearDown(self):
        after = self.contents()
        self.assertEqual({path: after.get(path) for path in self.before}, self.before)

    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def succeed(self, *arguments, verbs=()):
        done = run(*arguments, stdin="".join(verb + "\n" for verb in verbs), cwd=self.folder,
                   env={**bare_environment(), "XDG_CONFIG_HOME": str(self.folder / "config")})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_profiles(self):
        # The terminal's ID is " DW ".
        self.succeed("script", "displaywriter", "--profile", "Salle d'été", "--line", "test",
                     verbs=["key HERE-IS", "wait sent 20 44 57 20"])
        # Code page 500 has its left bracket at 4A.
        (self.folder / "bracket.ebc").write_bytes(b"\xc1\x4a".ljust(80, b"\x40"))
        listed = self.succeed("script", "cdc732", "--profile", "Batch", "--line", "none",
                              verbs=["load bracket.ebc", "do list", "wait text A[", "paper"])
        self.assertEqual(data(listed)[0], "A[")

    def test_its_ready_made_profiles_keep_their_names(self):
        for model, name in [("cdc731", "Hercules TK4- remote job entry"), ("cdc731", "Answer another 731 or 732"),
                            ("ibm2250", "Your own program, calling port 2250"),
                            ("displaywriter", "SIMH telnet console"), ("displaywriter", "Serial port, 9600 8N1"),
                            ("displaywriter", "Hercules TK4- TTY line"), ("displaywriter", "Hercules TK4- 2741 line")]:
            with self.subTest(name):
                self.succeed("script", model, "--profile", name, "--line", "none")

    def test_line_recordings(self):
        for model in "ibm2265", "sd1110", "displaywriter", "ibm2250":
            with self.subTest(model):
                self.succeed("script", model, f"recordings/{model}.script",
                             "--line", f"replay:recordings/{model}.recording")
        self.assertIn("APPLE\nFIG\nPEAR\n",
                      self.succeed("submit", "recordings/cdc732.jcl", "--line", "replay:recordings/cdc732.recording"))

    def test_the_program_diskette(self):
        self.succeed("script", "displaywriter", "--line", "test", "--set", "store=store", "--set", "setup=Dallas",
                     verbs=["wait text Setup: Dallas TTY", "key HERE-IS", "wait sent 44 57 06"])

    def test_a_document(self):
        done = self.succeed("script", "displaywriter", "--line", "test", "--set", "store=store", "--set", "mode=tty",
                            verbs=["key DOC-SEND", "type log", "key RETURN", "key RETURN",
                                   "wait text Document Send: OFF", "sent"])
        sent = bytes.fromhex(" ".join(data(done)))
        # DEL is fill.
        self.assertEqual(sent.replace(b"\x7f", b""), b"KEPT\r\n\ttab\r\n\fpage 2\r\n")

    def test_forms_tables(self):
        # resources/decks/forms.txt gave table 3 its channel 2 at line 10, and its channel 3 at line 18.
        frames = [ENQ, block("\x1bBTOP", "\x1bCTEN", "\x1b/EIGHTEEN"), EOT]
        printed = self.succeed("script", "cdc732", "--line", "test", "--set", "store=store", "--set", "framing=hercules",
                               verbs=["type FCM,03", "key ETX", *(f"feed {frame.hex()}" for frame in frames),
                                      "wait text EIGHTEEN", "paper"])
        self.assertEqual(data(printed).index("EIGHTEEN") - data(printed).index("TEN"), 8)

    def test_decks(self):
        for name, more in ("deck.ebc", ""), ("deck.bin", "~raw7777\n"), ("deck.cbn", "~raw7777\n"):
            with self.subTest(name):
                self.succeed("deck", "convert", f"decks/{name}", "cards.txt")
                self.assertEqual((self.folder / "cards.txt").read_text(), "//HELLO JOB\nA CARD\n" + more)


if __name__ == "__main__":
    unittest.main()
