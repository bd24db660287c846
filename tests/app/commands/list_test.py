"""`multidrop list`."""

import subprocess
import unittest

from support.program import ROOT, ProgramTest, run


class ListTest(ProgramTest):
    def deck(self, content, name="deck.txt"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def test_text_decks_list_card_for_card(self):
        decks = sorted((ROOT / "resources/decks").iterdir())
        result = run("list", *decks)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertEqual(result.stdout, "".join(deck.read_text() for deck in decks))

    def test_a_long_deck_from_standard_input_keeps_its_blank_cards(self):
        text = "\n" + "".join(f"card {n}\n\n" for n in range(20_000))
        self.assertEqual(run("list", "-", stdin=text).stdout, text)

    def test_illegal_characters_and_etx(self):
        cards = (b"\xc1\x03\xc2", b"\xc3", b"\x00\xc4", b"\x03")
        deck = self.deck(b"".join(card.ljust(80, b"\x40") for card in cards))
        for reader in ("410", "mark-ii"):
            result = run("list", deck, "--set", f"reader={reader}")
            self.assertEqual(result.stdout, "A:B\n\nC\n:D\n\n:\n\n")
            self.assertIn("2 cards held an ETX", result.stderr)

    def test_the_real_drum_has_no_lower_case(self):
        self.assertEqual(run("list", "-", "--set", "print-set=63", stdin="Ab\nC\n").stdout,
                         "A:\n\nC\n")

    def test_a_bad_deck_is_refused_before_anything_prints(self):
        result = run("list", self.deck("GOOD\n"), self.deck("A\n" + "B" * 81, "long.txt"))
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertIn("long.txt:2:", result.stderr)

    def test_a_file_that_cannot_be_written(self):
        for target in (self.folder / "no/such.txt", "/dev/full"):
            result = run("list", self.deck("A\n"), "--print", target)
            self.assertEqual(result.returncode, 1)
            self.assertIn(str(target), result.stderr)

    def test_each_deck_is_a_job(self):
        run("list", self.deck("ALPHA\n", "first.jcl"), self.deck("BETA\n", "second.jcl"),
            "--print", f"{self.folder}/jobs/")
        texts = [subprocess.check_output(["pdftotext", path, "-"], text=True)
                 for path in sorted((self.folder / "jobs").iterdir())]
        self.assertEqual([("ALPHA" in t, "BETA" in t) for t in texts],
                         [(True, False), (False, True)])


if __name__ == "__main__":
    unittest.main()
