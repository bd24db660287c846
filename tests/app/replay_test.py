"""A recording of each model's demo replays to the same screen and paper."""

import unittest

from support.program import ProgramTest, data, run

CATALOGUE = "wait text HELP\nwait unlocked\ntype LIST\nkey {}\nwait new-text BEARING\nwait unlocked\n"
BATCH = "load {deck}\ndo send\nwait text END JOB\nwait text LINE CONTROL - IDLE\nwait idle\npaper\n"
RUNS = {
    "ibm2265": CATALOGUE.format("ENTER"),
    "sd1110": CATALOGUE.format("XMIT"),
    "displaywriter": ("wait text USER ID\ntype ada\nkey RETURN\nwait new-text PASSWORD\ntype engine\n"
                      "key RETURN\nwait new-text READY\ntype calc 6 * 7\nkey RETURN\n"
                      "wait new-text READY\nwait idle\n"),
    "ibm2250": "wait text SKETCH\nsleep 200\nscene\n",
    "cdc731": BATCH,
    "cdc732": BATCH,
}


class Replay(ProgramTest):
    def play(self, model, verbs, *arguments):
        script = self.folder / "script"
        script.write_text("timeout 50\n" + verbs + "screen\n")
        return run("script", model, script, *arguments)

    def test_each_demo(self):
        deck = self.folder / "deck"
        deck.write_text("//COPY JOB\n// EXEC LIST\nA CARD TO LIST\n//\n")
        for model, verbs in RUNS.items():
            with self.subTest(model):
                verbs = verbs.format(deck=deck)
                recording = self.folder / model
                mode = ["--set", "mode=tty"] if model == "displaywriter" else []
                live = self.play(model, verbs, "--record", recording, *mode)
                self.assertEqual(live.returncode, 0, live.stderr)
                self.assertTrue(recording.read_text().startswith(f"multidrop-recording 1\nmodel {model}\n"))
                again = self.play(model, verbs, "--line", f"replay:{recording}")
                self.assertEqual(again.returncode, 0, again.stderr)
                self.assertEqual(data(again.stdout), data(live.stdout))

    def test_a_spoilt_block_is_replayed_with_its_recovery(self):
        verbs = CATALOGUE.format("ENTER")
        for way in ["sent", "received"]:
            with self.subTest(way):
                recording = self.folder / way
                live = self.play("ibm2265", verbs.replace("type", f"fault spoil-block {way}\ntype"),
                                 "--record", recording)
                self.assertRegex(recording.read_text(), r"(host|terminal) 15\n")
                again = self.play("ibm2265", verbs, "--line", f"replay:{recording}")
                self.assertEqual(again.returncode, 0, again.stderr)
                self.assertEqual(data(again.stdout), data(live.stdout))

    def test_a_terminal_takes_a_replay_for_the_line_that_was_recorded(self):
        # Only on the demo line is there a deck in the hopper, or a menu with the demo's setups.
        for model in ["cdc732", "displaywriter"]:
            with self.subTest(model):
                recording = self.folder / model
                verbs = {"cdc732": "do send\nwait text END JOB\nwait text LINE CONTROL - IDLE\n",
                         "displaywriter": "wait idle\ntype e\nkey RETURN\ntype a\nkey RETURN\n"
                                          "wait text USER ID\n"}[model]
                self.assertEqual(self.play(model, verbs, "--record", recording).returncode, 0)
                again = self.play(model, verbs, "--line", f"replay:{recording}")
                self.assertEqual(again.returncode, 0, again.stderr)

    def test_a_second_run_is_appended_and_another_file_is_left_alone(self):
        recording = self.folder / "r"
        for text in ["41 03 42", "42 03 41"]:
            self.play("ibm2265", f"feed 01 20 30 60 02 {text} 04\n", "--line", "test", "--record", recording)
        self.assertEqual(recording.read_text().count("multidrop-recording 1"), 2)
        self.assertEqual(self.play("ibm2265", "wait row 1 B\n", "--line", f"replay:{recording}").returncode, 0)
        recording.write_text("my thesis\n")
        self.assertEqual(self.play("ibm2265", "", "--record", recording).returncode, 2)
        self.assertEqual(recording.read_text(), "my thesis\n")

    def test_a_difference_is_placed(self):
        recording = self.folder / "r"
        recording.write_text("multidrop-recording 1\nmodel ibm2265\n0 host idle 01 20 30 20\n0 terminal idle 04\n"
                             "0 host idle 01 20 30 20\n1 terminal 02 30 48 49 03 32\n1 host 02 04\n")
        verbs = "sleep 200\ntype {}\nkey ENTER\nwait {}\n"
        same = self.play("ibm2265", verbs.format("HI", "lamp ENTER-PENDING off"), "--line", f"replay:{recording}")
        self.assertEqual(same.returncode, 0, same.stderr)
        other = self.play("ibm2265", verbs.format("HO", "not connected"), "--line", f"replay:{recording}")
        self.assertEqual(other.returncode, 1)
        self.assertIn(f"{recording}:6: the terminal sent 4F where the recording has 49", other.stderr)
        wrong = self.play("cdc732", "", "--line", f"replay:{recording}")
        self.assertEqual(wrong.returncode, 2)
        self.assertIn("ibm2265", wrong.stderr)

    def test_a_recording_chooses_no_file(self):
        recording = self.folder / "recording"
        recording.write_text("multidrop-recording 1\nmodel cdc732\nset job-table=missing\n0.000 connect\n")
        done = run("script", "cdc732", "--line", f"replay:{recording}", stdin="expect connected\n")
        self.assertEqual((done.returncode, done.stdout), (0, "ok\n"))


if __name__ == "__main__":
    unittest.main()
