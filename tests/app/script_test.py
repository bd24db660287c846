"""The command line and the script language, as a user meets them."""

import struct
import unittest
import xml.etree.ElementTree

from support.program import ProgramTest, data, run

MODELS = ["ibm2265", "sd1110", "displaywriter", "ibm2250", "cdc731", "cdc732"]


def on_test_line(verbs, *arguments):
    return run("script", "ibm2265", "--line", "test", *arguments, stdin=verbs)


class CommandLine(ProgramTest):
    def test_models_and_version(self):
        self.assertEqual([line.split()[0] for line in run("models").stdout.splitlines()], MODELS)
        self.assertRegex(run("--version").stdout, r"^multidrop \d+\.\d+\.\d+\n$")
        for name in ["ERASE-DPLY", "ENTER-PENDING", "BRIGHTNESS", "format=12x80", "pace="]:
            self.assertIn(name, run("models", "ibm2265").stdout)

    def test_every_command_has_help(self):
        for command in ["open", "script", "list", "submit", "host", "deck", "models"]:
            self.assertIn(f"multidrop {command}", run("--help").stdout)
            result = run(command, "--help")
            self.assertEqual((result.returncode, result.stderr), (0, ""))
            self.assertIn(f"Usage: multidrop {command}", result.stdout)

    def test_script_help_lists_the_verbs_and_conditions(self):
        text = run("script", "--help").stdout
        for usage in ["key NAME [COUNT]", "save paper FILE", "wait CONDITION", "new-text TEXT"]:
            self.assertIn("\n  " + usage, text)

    def test_hex_takes_repeats(self):
        answers = on_test_line("type AAABCBC\nkey ENTER\nfeed 01 20*1 30 20 7F*0\n"
                               "expect sent 02 30 41*3 4243*2 03 72\n")
        self.assertEqual(answers.stdout, "ok\n" * 4)
        for text, cause in (("*3", "must follow"), ("41*", "the count"), ("4*2", "not bytes"),
                            ("41*99999999", "from 0 to 16777216")):
            self.assertIn(cause, on_test_line(f"feed {text}\n").stdout)

    def test_a_wrong_call_is_status_2_and_names_what_is_valid(self):
        for arguments, valid in [
            (["scirpt"], "script"),
            (["script"], "MODEL"),
            (["script", "ibm2256"], "ibm2265"),
            (["open", "ibm2256"], "ibm2265"),
            (["host", "jes2"], "timeshare"),
            (["script", "ibm2265", "--set", "fromat=15x64"], "format"),
            (["script", "ibm2265", "--set", "format=24x80"], "12x80 or 15x64"),
            (["script", "ibm2265", "--set", "address=17"], "1 to 16"),
            (["script", "ibm2265", "--set", "frame=9X1"], "8N1"),
            (["script", "ibm2265", "--line", "tcp:host"], "tcp://HOST:PORT"),
            (["script", "ibm2265", "--colour"], "--help"),
            (["script", "ibm2265", self.folder / "none"], "No such file"),
        ]:
            with self.subTest(arguments):
                result = run(*arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(valid, result.stderr)

    def test_a_window_needs_a_display(self):
        result = run("open", "ibm2265")
        self.assertEqual(result.returncode, 1)
        self.assertIn("no display", result.stderr)

    def test_a_profile_gives_the_line_and_settings(self):
        (self.folder / "multidrop").mkdir()
        (self.folder / "multidrop/profiles.txt").write_text(
            "multidrop-profiles 1\nprofile Wide one\nmodel ibm2265\nline test\nset format=15x64\n")
        env = {"XDG_CONFIG_HOME": str(self.folder)}
        result = run("script", "ibm2265", "--profile", "Wide one", stdin="sent\nscreen\n", env=env)
        self.assertEqual((result.returncode, len(data(result.stdout))), (0, 15))
        result = run("script", "ibm2265", "--profile", "Wide", env=env)
        self.assertEqual(result.returncode, 2)
        self.assertIn("'Wide one'", result.stderr)
        self.assertEqual(run("script", "sd1110", "--profile", "Wide one", env=env).returncode, 2)


class Verbs(ProgramTest):
    def test_answers(self):
        result = on_test_line("# a comment\n\ntype hi\nkey enter\ncursor\nfeed 01203020\nsent\nsent")
        self.assertEqual(result.stdout.replace(data(result.stdout)[0], "R C"),
                         "ok\nok\ndata: R C\nok\nok\ndata: 02 30 48 49 03 32\nok\nok\n")
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_standard_input_goes_on_after_an_error(self):
        result = on_test_line("key ENTRE\ntype A☃\nexpect row 1 ►A\nfly\nexpect row 1 ►\n")
        lines = result.stdout.splitlines()
        self.assertEqual([line.split(":")[0] for line in lines], ["error"] * 4 + ["ok"])
        self.assertIn("ENTER", lines[0])
        self.assertIn("☃", lines[1])
        self.assertIn("the row is '►'", lines[2])
        self.assertIn("screenshot", lines[3])
        self.assertEqual(result.returncode, 1)

    def test_standard_input_takes_any_line_end(self):
        self.assertEqual(data(on_test_line("type A\rcursor\r\ntype B\ncursor\r").stdout), ["1 3", "1 4"])

    def test_a_file_stops_at_its_first_error(self):
        script = self.folder / "a b.script"
        for encoding, end in [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]:
            script.write_bytes(end.join(["type A", "# no", "expect not text ►A", "screen"]).encode(encoding))
            result = run("script", "ibm2265", "--line", "test", script)
            self.assertEqual(result.returncode, 1)
            self.assertTrue(result.stderr.startswith(f"{script}:3: "), result.stderr)
            self.assertEqual(data(result.stdout), [])

    def test_each_condition_can_fail(self):
        for condition in ["text X", "new-text ►", "row 1 X", "cursor 2 2", "lamp ENTER-PENDING on",
                          "not unlocked", "sent 04", "not sent", "not connected", "not idle", "break",
                          "hint zzz", "signal DSR off"]:
            with self.subTest(condition):
                lines = on_test_line(f"timeout 3600\nwait {condition}\nexpect not {condition}\n").stdout.splitlines()
                self.assertTrue(lines[1].startswith("error: timed out"), lines)
                self.assertEqual(lines[2], "ok")

    def test_new_text_is_since_the_last_key(self):
        write = "feed 01 20 30 40 02 4F 4B 03 07\nfeed 04\n"
        result = on_test_line(f"{write}expect new-text OK\nkey RESET\ntype A\nexpect text OK\nexpect not new-text OK\n")
        self.assertEqual(result.returncode, 0, result.stdout)

    def test_screenshots_need_no_display(self):
        for model in MODELS:
            with self.subTest(model):
                verbs = "tour\nscreenshot a b.png\nscreenshot w.png window\nscreenshot s.svg screen\nscreenshot s.txt\nscreen\n"
                result = run("script", model, stdin=verbs, cwd=self.folder)
                self.assertEqual((result.returncode, result.stderr), (0, ""), result.stdout)
                for name in ["a b.png", "w.png"]:
                    picture = (self.folder / name).read_bytes()
                    self.assertEqual(picture[1:4], b"PNG")
                    self.assertGreater(min(struct.unpack(">II", picture[16:24])), 400)
                self.assertTrue(xml.etree.ElementTree.parse(self.folder / "s.svg").getroot().tag.endswith("svg"))
                self.assertTrue((self.folder / "s.txt").read_text("utf-8").strip())

    def test_a_file_that_cannot_be_written(self):
        result = on_test_line("screenshot /nowhere/a.png\nscreenshot a.jpg\n")
        self.assertEqual([line[:6] for line in result.stdout.splitlines()], ["error:"] * 2)
        result = on_test_line("feed 04\n", "--trace", "/dev/full")
        self.assertEqual(result.returncode, 1)
        self.assertIn("No space left", result.stderr)


if __name__ == "__main__":
    unittest.main()
