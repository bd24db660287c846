"""An exhibit in the real program, under Xvfb. tests/ui/exhibit has the random visitors."""

import pathlib
import string
import unittest

from support.desktop import DesktopTest
from support.program import eventually, read_line, run

TITLE = "^Exhibit"
# Every shortcut that a window could have. An exhibit has R and N for its own two buttons.
WAYS_OUT = [*(f"ctrl+shift+{letter}" for letter in string.ascii_lowercase if letter not in "rn"),
            "alt+f", "alt+F4", "ctrl+alt+q", "Menu", "shift+F10"]


class Exhibit(DesktopTest):
    def open(self, *arguments):
        self.exhibit = self.launch("open", "--exhibit", *arguments, cwd=self.folder)
        self.assertIn(self.size, self.xdotool("getwindowgeometry", self.window(TITLE)))

    def leave(self):
        self.assertIsNone(self.exhibit.poll())
        self.keys("ctrl+alt+shift+q")
        self.assertEqual(self.exhibit.wait(60), 0)

    def text(self, name):
        path = self.folder / name
        return path.read_text() if path.exists() else ""

    def test_a_lost_host_is_called_again(self):
        server, port = self.server()
        self.open("ibm2265", "--line", f"tcp://127.0.0.1:{port}", "--set", "idle-reset=86400")
        server.accept()[0].close()
        with server.accept()[0]:
            self.leave()

    def test_a_visitor_works_the_lines_own_program_and_nothing_else(self):
        self.open("displaywriter", "--line", "exec:exec cat >typed", "--set", "idle-reset=86400")
        eventually((self.folder / "typed").exists, "the program")
        self.keys(*WAYS_OUT)
        self.xdotool("mousemove", 800, 200, "click", 3, "click", 2)
        self.enter("hello")
        eventually(lambda: "hello" in self.text("typed"), "the typing")
        self.assertEqual(len(self.xdotool("search", "--onlyvisible", "--pid", self.exhibit.pid).split()), 1)
        self.leave()

    def test_an_idle_exhibit_ends_the_visitors_program_and_starts_another(self):
        self.open("displaywriter", "--line", "exec:echo $$ >>started; exec cat", "--set", "idle-reset=1")
        first = eventually(lambda: self.text("started").split(), "the program")[0]
        self.keys("x")
        eventually(lambda: len(self.text("started").split()) > 1, "a fresh program")
        eventually(lambda: not pathlib.Path("/proc", first).exists(), "the first to end")
        self.leave()

    def test_the_choice_leads_to_no_program_and_no_file(self):
        shell = self.folder / "shell"
        shell.write_text("#!/bin/sh\ntouch reached\n")
        shell.chmod(0o755)
        self.environment["SHELL"] = str(shell)
        self.open("--set", "pace=fast", "--set", "idle-reset=86400", "--trace", "trace")
        self.keys("Tab", "Tab", "Return")
        eventually(lambda: self.text("trace"), "a terminal")
        for shortcut in "ctrl+shift+l", "ctrl+shift+y", "ctrl+shift+e":
            self.keys(shortcut)
            self.enter("exec:touch reached")
        self.leave()
        self.assertFalse((self.folder / "reached").exists())
        self.assertEqual([path for path in self.folder.glob("**/multidrop/**/*") if path.is_file()], [])

    def test_the_attract_scripts_program_is_not_the_visitors(self):
        (self.folder / "attract.script").write_text(
            "connect exec:trap '' HUP; exec cat >>typed\n"
            "wait unlocked\ntype staff\nkey RETURN\nsleep 600000\n")
        self.open("displaywriter", "--line", "none", "--set", "pace=fast", "--set", "idle-reset=1",
                  "--set", "attract=attract.script")
        eventually(lambda: "staff" in self.text("typed"), "the script's typing")
        self.xdotool("key", "--delay", 0, "Return", "x", "Return")
        eventually(lambda: self.text("typed").count("staff") > 1, "the script's second run")
        self.assertEqual(self.text("typed")[:11], "staff\nstaff")
        self.leave()

    def test_a_bad_attract_script_is_reported_and_the_exhibit_stays(self):
        (self.folder / "attract.script").write_text("key NO-SUCH\n")
        self.open("sd1110", "--set", "idle-reset=1", "--set", "attract=attract.script")
        self.assertRegex(read_line(self.exhibit.stderr), "^attract.script:1: .*NO-SUCH")
        self.leave()

    def test_the_staffs_mistakes_are_refused_at_once(self):
        for arguments, reason in ((["--exhibit", "--set", "idle-reset=0"], "idle-reset"),
                                  (["--exhibit", "--set", "placard=missing.md"], "missing.md"),
                                  (["--exhibit", "--set", "no-such=1"], "no-such"),
                                  (["--exhibit", "--script", "a.script"], "attract="),
                                  (["ibm2265", "--set", "idle-reset=5"], "--exhibit")):
            with self.subTest(arguments):
                result = run("open", *arguments, cwd=self.folder)
                self.assertNotEqual(result.returncode, 0)
                self.assertIn(reason, result.stderr)


if __name__ == "__main__":
    unittest.main()
