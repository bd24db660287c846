"""A setting that restarts a terminal loses nothing that was on its way."""

import unittest

from peers.bsc_station import ACK0, ENQ, ebcdic
from support.program import ProgramTest, data, run


class Restart(ProgramTest):
    def answers(self, model, verbs, *settings):
        options = [word for setting in settings for word in ("--set", setting)]
        done = run("script", model, "--line", "test", *options, stdin="\n".join(verbs) + "\n", cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stdout)
        return data(done.stdout)

    def test_cards_that_were_read_but_not_acknowledged_are_sent_again(self):
        (self.folder / "deck").write_text("".join(f"CARD {number}\n" for number in range(1, 31)))
        bid = ["do send", f"wait sent {ENQ.hex()}"]
        (sent,) = self.answers("cdc732", ["load deck", *bid, "set printer=cl896", *bid, f"feed {ACK0.hex()}", "sent"],
                               "framing=hercules")
        self.assertEqual(bytes.fromhex(sent)[:8], b"\x02" + ebcdic("CARD 1 "))

    def test_a_message_that_the_1053_has_accepted_is_printed_whole(self):
        # Write Printer, and the text ONE, whose LRC is 4F ^ 4E ^ 45 ^ 03.
        paper = self.answers("ibm2265", ["feed 01 20 20 40", "wait sent 06", "feed 02 4F 4E 45 03 47", "wait sent 06",
                                         "feed 04", "wait text O", "expect not text ONE", "set format=15x64", "paper"],
                             "pace=real")
        self.assertEqual(paper[0], "ONE")

    def test_the_displaywriter_prints_its_queue_to_the_end(self):
        lines = [f"line {number}" for number in range(1, 31)]
        (self.folder / "letter").write_text("\n".join(lines) + "\n")
        (self.folder / "empty").mkdir()
        paper = self.answers("displaywriter", ["timeout 60", "load letter", *["do print-document"] * 2, "sleep 1000",
                                               "expect not text is printed", "set diskette=empty", "wait idle", "paper"],
                             "pace=real")
        self.assertEqual([line.strip() for line in paper if line.strip()], lines * 2)

    def test_the_first_drop_still_sets_the_lines_speed(self):
        def time_to_answer(verbs, speed):
            poll = ["feed 01 20 30 20", *["sleep 5", "cursor", "sent"] * 100]
            return self.answers("ibm2265", [*verbs, *poll], "pace=real", f"speed={speed}").index("04")

        changed = time_to_answer(["add ibm2265 address=2", "use 1", "set speed=1200"], 2400)
        self.assertEqual(changed, time_to_answer([], 1200))


if __name__ == "__main__":
    unittest.main()
