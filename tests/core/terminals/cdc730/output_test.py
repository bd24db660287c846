"""What the 731/732 prints and punches for the blocks that it receives."""

import random
import unittest

from peers.bsc_station import ACK0, ACK1, ENQ, EOT, ETB, block, card, ebcdic, transparent
from support.program import ROOT, ProgramTest, run

ESC, HT, EM, IRS, IGS, DC1, DC2, SYN = "\x1b", "\t", "\x19", "\x1e", "\x1d", "\x11", "\x12", "\x16"


def reception(*blocks):
    verbs = []
    for count, frame in enumerate((ENQ, *blocks)):
        verbs += [f"feed {frame.hex()}", f"expect sent {(ACK0, ACK1)[count % 2].hex()}"]
    return [*verbs, f"feed {EOT.hex()}"]


class OutputTest(ProgramTest):
    def session(self, verbs, *settings):
        options = [word for setting in ("framing=hercules", *settings) for word in ("--set", setting)]
        return run("script", "cdc732", "--line", "test", *options, stdin="\n".join(verbs) + "\n",
                   cwd=self.folder)

    def saved(self, what, verbs, *settings):
        result = self.session([*verbs, f"save {what} out.txt"], *settings)
        self.assertEqual(result.returncode, 0, result.stdout)
        return (self.folder / "out.txt").read_bytes().decode()

    def test_jes2s_separator_cards_are_left_out_unless_they_are_wanted(self):
        # As JES2's source makes it, for room R42 and job 7.
        lace = b"".join(bytes([0x6A, *[punch] * 8, 0x6A]) for punch in bytes.fromhex("9994926A 6A6A6A97"))
        select = ebcdic(ESC + "4")
        for job in ([block(select + lace, ESC + "4 ", ESC + "4A", ESC + "4 ")],
                    [block(select, end=ETB), transparent(lace, end=ETB), transparent(card(""), card("A"), card(""))]):
            self.assertEqual(self.saved("punch", reception(*job) * 2), "A\n\nA\n\n")
            self.assertEqual(self.saved("punch", reception(*job), "punch-separators=keep"),
                             lace.decode("cp037") + "\n\nA\n\n")
        later = block(ESC + "4A", select + lace)
        self.assertEqual(self.saved("punch", reception(later)), f"A\n{lace.decode('cp037')}\n")

    def test_refused_bids_are_folded_in_the_trace(self):
        verbs = ["type OFF", "key ETX", *["feed 2D", "wait sent 3D", "feed 37"] * 50]
        run("script", "cdc732", "--line", "test", "--set", "framing=hercules", "--trace", "trace",
            stdin="\n".join(verbs) + "\n", cwd=self.folder, check=True)
        trace = (self.folder / "trace").read_text()
        self.assertEqual(trace.count("NAK"), 2)
        self.assertIn("144 idle or repeated frames folded", trace)

    def test_a_paced_clean_line_shows_no_error_in_the_trace(self):
        verbs = ["do sample-reproduce", "do send", "wait text START JOB"]
        run("script", "cdc732", "--set", "pace=real", "--set", "baud=48000", "--trace", "trace",
            stdin="timeout 50\n" + "\n".join(verbs) + "\n", cwd=self.folder, check=True)
        self.assertNotIn(" ! ", (self.folder / "trace").read_text())

    def printed(self, *records, before=(), settings=()):
        blocks = [block(record, end=ETB) for record in records]
        return self.saved("paper", [*before, *reception(*blocks)], *settings)

    def lines_reached(self, escapes, **options):
        """The line of paper that each escape leads to, counting the first as 1."""
        text = self.printed(*(f"{ESC}{escape}X" for escape in escapes + "/"), **options)
        return [number for number, line in enumerate(text.split("\n"), 1) if line][1:]

    def load_forms(self, *cards):
        (self.folder / "fcm.txt").write_text("\n".join(cards))
        return ["load fcm.txt", "do load-forms"]

    def test_paper_and_cards_that_are_discarded_are_gone(self):
        def output(text):
            return [*reception(block(f"{ESC}/{text}")), *reception(block(f"{ESC}4{text}"))]

        verbs = [*output("OLD"), "discard paper", "discard punch", *output("NEW")]
        self.assertEqual(self.saved("paper", verbs), "NEW\n")
        self.assertEqual(self.saved("punch", verbs), "NEW\n")

    def test_spacing_follows_the_line_and_lasts_one_record(self):
        self.assertEqual(self.printed(f"{ESC}SA", "B", f"{ESC}TC", f"{ESC}/D{EM}NOT", f"{ESC}/", "E"),
                         "A\n\nB\nC\n\n\nD\n\nE\n")

    def test_each_skip_to_channel_1_takes_a_page_and_keeps_the_next_spacing(self):
        self.assertEqual(self.printed(f"{ESC}AA", f"{ESC}A ", f"{ESC}S ", f"{ESC}/B"),
                         "A\n\f\n\f\n\nB\n")

    def test_a_skip_to_an_unpunched_channel_spaces_once(self):
        self.assertEqual(self.lines_reached("BH"), [2, 3])

    def test_every_channel_of_a_forms_table(self):
        # Appendix E: level 1 is row 12, level 2 row 11, and level 3 row 0. Here level N is on line 2N.
        before = self.load_forms("FCM091 30           & " + " ".join(" -0123456789")[1:])
        self.assertEqual(
            self.lines_reached("BCDEFGHIJKLB", before=[*before, "type FCM,9", "key ETX"]),
            [*range(4, 26, 2), 34])

    def test_the_format_tape_of_appendix_h(self):
        for escape, line in (("E", 55), ("B", 52), ("H", 56)):
            reached = self.lines_reached("T" * 16 + "S" + escape, settings=["printer=9322-4"])
            self.assertEqual(reached[-2:], [51, line])
        self.assertEqual(
            self.lines_reached("BB", settings=["printer=9322-4", "format-tape=20 1=1 3=7"]), [7, 27])

    def test_the_9322_skips_the_perforation_after_the_bottom_of_the_form(self):
        # Appendix H. The form has 10 lines, its top is line 2, and its bottom line 6.
        tape = ["printer=9322-4", "format-tape=10 1=2 2=6"]
        self.assertEqual(self.printed(*(f"{ESC}{escape}{number}" for number, escape in enumerate("TS//")),
                                      settings=tape), "0\n\n\n1\n\n2\n\f3\n")
        # The standard tape's bottom is its last line, so nothing is skipped.
        self.assertEqual(self.lines_reached("T" * 22, settings=["printer=9322-4"])[-2:], [64, 67])

    def test_the_9322_takes_any_other_escape_for_a_single_space(self):
        self.assertEqual(self.lines_reached("SZS", settings=["printer=9322-4"]), [3, 4, 6])

    def test_an_autoload_keeps_the_place_on_the_form(self):
        # 3.3.6.1. Level 2 is on line 4.
        verbs = [*self.load_forms("FCM091 30           &  -"), "type FCM,9", "key ETX",
                 *reception(block(f"{ESC}/A")), "press AUTOLOAD", "key F2",
                 *reception(block(f"{ESC}BB", "C"))]
        self.assertEqual(self.saved("paper", verbs), "A\nB\n\nC\n")

    def test_an_illegal_character_is_a_blank_on_line_and_a_colon_off_line(self):
        # 3.2.2.10 and 3.3.6.4. The drum of Appendix A has no small letters.
        (self.folder / "deck").write_text("AbC\n[!]^\n")
        verbs = [*reception(block(f"{ESC}/AbC")), "load deck", "type OFF", "key ETX"]
        self.assertEqual(self.saved("paper", verbs, "print-set=63", "code-page=500"),
                         "A C\nA:C\n\n[!]^\n")

    def test_page_eject_works_only_while_the_printer_is_stopped(self):
        verbs = [*reception(block(f"{ESC}/A")), "press PAGE-EJECT", *reception(block("B")),
                 "press PRINTER.STOP", "press PAGE-EJECT", "press PRINTER.START",
                 *reception(block("C"))]
        self.assertEqual(self.saved("paper", verbs).replace("\n\n", "\n"), "A\nB\n\fC\n")

    def test_horizontal_tabs(self):
        ruler = f"{ESC}{HT}....{HT}    {HT}"
        self.assertEqual(
            self.printed(f"{ESC}/CUT{HT}OFF", ruler, f"A{HT}B{HT}C{HT}D", f"ABCDE{HT}F",
                         f"{ESC}4CARD", f"{ESC}/CUT{HT}AGAIN"),
            "CUT\nA   B    C D\nABCDE    F\nCUT\n")

    def test_the_tabs_outlast_an_autoload_but_not_a_card_read(self):
        (self.folder / "deck").write_text("CARD\n")
        line = reception(block(f"{ESC}/A{HT}B"))
        verbs = [*reception(block(f"{ESC}{HT}   {HT}")), "press AUTOLOAD", "key F2", *line,
                 "load deck", "type OFF", "key ETX", "type RCV", "key ETX", *line]
        self.assertEqual(self.saved("paper", verbs), "A  B\nCARD\nA\n")

    def test_text_past_the_print_line_folds(self):
        self.assertEqual(self.printed(f"{ESC}S" + "A" * 80 + "BC", "D", settings=["print-line=80"]),
                         "A" * 80 + "\nBC\n\nD\n")

    def test_transparent_text_keeps_the_selection_and_has_no_tabs(self):
        verbs = reception(block(f"{ESC}{HT}   {HT}", end=ETB),
                          transparent(ebcdic(f"{ESC}SA{HT}B"), ebcdic(f"{ESC}4C"), ebcdic("D")))
        self.assertEqual(self.saved("paper", verbs), "A B\n\nC\nD\n")

    def test_lines_and_cards_share_a_block_and_em_is_punched(self):
        verbs = reception(block(f"{ESC}/L1", f"{ESC}4C1", f"C2{EM}", f"{ESC}/L2", f"{ESC}4 "))
        self.assertEqual(self.saved("paper", verbs), "L1\nL2\n")
        self.session([*verbs, "save punch out.ebc"])
        self.assertEqual((self.folder / "out.ebc").read_bytes(),
                         card("C1") + card(f"C2{EM}") + card(""))

    def test_a_3780_print_stream(self):
        many = f"{ESC}/{'W' * 47}{IRS}" * 10
        verbs = reception(
            block(f"{DC1}{ESC}MWORD{IRS}{ESC}/____{IRS}{ESC}/A{IGS}".encode("cp037") + b"\x45"
                  + ebcdic(f"B{IRS}{SYN}"), end=ETB),
            block(many + SYN, end=ETB), block(SYN))
        self.assertEqual(self.saved("paper", verbs),
                         "WORD\r____\nA     B\n" + ("W" * 47 + "\n") * 10)

    def test_a_3780_punch_stream(self):
        verbs = reception(block(f"{DC2}ONE{IRS} {IRS}{SYN}", end=ETB), block(DC2 + SYN, end=ETB),
                          transparent(b"".join(card(str(n)) for n in range(6))))
        self.assertEqual(self.saved("punch", verbs), "ONE\n\n0\n1\n2\n3\n4\n5\n")

    def test_a_printer_that_stops_in_the_middle_of_a_block_loses_no_line(self):
        verbs = [f"feed {ENQ.hex()}", f"feed {block(ESC + '/1', *'234567').hex()}", "sleep 250",
                 "do out-of-paper", "sleep 5000", "expect text RESTART REQUIRED", "do load-paper",
                 "press PRINTER.START", "sleep 5000", "expect not idle", "key F0", "key F7",
                 f"feed {EOT.hex()}", "wait idle"]
        self.assertEqual(self.saved("paper", verbs, "pace=real"), "1\n2\n3\n4\n5\n6\n7\n")

    def test_noise_never_wedges_the_terminal(self):
        dice = random.Random(730)
        pieces = [bytes([code]) for code in range(0x41)] + 4 * [
            b"\x32\x32", b"\x02\x27", b"\x10\x02", b"\x26", b"\x2d\xff", b"\x2d", b"\xf4", b"\xc1" * 99]
        for framing, bid, ack in (("hercules", "2D", "10 70"),
                                  ("raw", "32 32 2D FF", "32 32 32 10 70 FF")):
            verbs = []
            for mode in ("RCV", "PRT", "PCH") * 10:
                noise = b"".join(dice.choices(pieces, k=1000))
                verbs += [f"type {mode}", "key ETX", f"feed {noise.hex()}", "sleep 30000", "sent",
                          f"feed {bid}", f"expect sent {ack}"]
            self.assertEqual(self.session(verbs, f"framing={framing}").returncode, 0)

    def test_forms_tables_are_kept_between_runs(self):
        self.session([f"load {ROOT}/resources/decks/forms.txt", "do load-forms"], "store=kept")
        self.assertEqual(self.lines_reached("BC", settings=["store=kept", "fcm=3"]), [10, 18])
        self.assertIn("has not been loaded", self.session([], "store=kept", "fcm=5").stderr)

    def test_a_stored_table_that_cannot_be_read_is_reported_and_left_alone(self):
        stored = self.folder / "kept/cdc732/fcm-01.txt"
        stored.parent.mkdir(parents=True)
        for content, message in (("multidrop-forms-table 2\n", "version 2"),
                                 ("multidrop-forms-table 1\n6 lines per inch\n66 1=", "damaged")):
            stored.write_text(content)
            result = self.session(["expect lamp DRUM-PARITY-ERROR on", *self.load_forms("FCM011  9"),
                                   "expect lamp DRUM-FAULT on"], "store=kept")
            self.assertEqual((result.returncode, stored.read_text()), (0, content))
            self.assertRegex(result.stderr, rf"fcm-01.txt:.*{message}")

    def test_only_the_demo_line_starts_with_a_deck_and_a_users_deck_replaces_it(self):
        self.assertIn("the hopper is empty", self.session(["do list"]).stdout)
        (self.folder / "deck").write_text("MINE\n")
        result = run("script", "cdc732", stdin="load deck\ntype OFF\nkey ETX\npaper\n", cwd=self.folder)
        self.assertEqual(result.stdout, "ok\nok\nok\ndata: MINE\nok\n")


if __name__ == "__main__":
    unittest.main()
