"""Scripts that play in a real window, under Xvfb."""

import unittest

from support.desktop import DesktopTest
from support.program import eventually, read_line

TITLE = "IBM 2265.*Multidrop"


class PlayedScript(DesktopTest):
    def play(self, verbs, *arguments):
        self.script_file = self.folder / "lesson.script"
        self.script_file.write_text(verbs)
        return self.launch("open", "ibm2265", "--script", self.script_file, *arguments, cwd=self.folder)

    def saved(self, name):
        eventually((self.folder / name).exists, name)
        return (self.folder / name).read_text("utf-8")

    def test_it_outlives_a_new_terminal_and_names_a_bad_line(self):
        window = self.play("set format=15x64 pace=fast\ntour\nadd sd1110 address=2\ndisconnect\nconnect\n"
                           "use 2\nwait text HELP\nscreenshot second.txt\n\nkey NO-SUCH\n", "--fullscreen")
        self.assertRegex(read_line(window.stderr), f"^{self.script_file}:10: .*NO-SUCH")
        self.assertIn("HELP", self.saved("second.txt"))
        self.window("SD 1110.*Multidrop")
        self.assertEqual(len(self.screen(TITLE).splitlines()), 15)
        self.assertIn(self.size, self.xdotool("getwindowgeometry", self.window(TITLE)))

    def test_the_window_works_while_it_waits_and_it_can_be_stopped(self):
        window = self.play("timeout 600\nwait text HELP\nwait unlocked\nscreenshot ready.txt\n"
                           "wait text BALL BEARING\nscreenshot first.txt\n"
                           "wait text NEXT PAGE\nscreenshot second.txt\n", "--set", "pace=fast")
        self.saved("ready.txt")
        self.window(TITLE)
        self.enter("find 1052")
        self.assertIn("BALL BEARING", self.saved("first.txt"))
        self.keys("ctrl+shift+z")
        self.enter("list")
        eventually(lambda: "NEXT PAGE" in self.screen(TITLE), "the list")
        self.script_file.write_text("screenshot third.txt\nsleep 600000\n")
        self.keys("ctrl+shift+y")
        self.window("Play Script")
        self.enter(self.script_file)
        self.assertIn("NEXT PAGE", self.saved("third.txt"))
        self.assertFalse((self.folder / "second.txt").exists())
        self.window(TITLE)
        self.keys("ctrl+shift+w")
        self.assertEqual((window.wait(60), window.stderr.read()), (0, b""))

    def test_only_the_tube_is_shown_until_a_shortcut_brings_the_rest_back(self):
        def edges_are_black():
            """Where the menus and the status bar would be, beside a tube that is square."""
            self.photograph(picture := self.folder / "desktop.gray")
            pixels = picture.read_bytes()
            length = len(pixels) // 768
            rows, edge = [pixels[at:at + length] for at in range(0, len(pixels), length)], length // 7
            return any(pixels) and not any(any(row[:edge] + row[-edge:]) for row in rows)

        (self.folder / "lesson.script").write_text("set address=2 pace=fast\nscreenshot remade.txt\n")
        self.launch("open", "sd1110", "--fullscreen", "--tube-only", "--script", "lesson.script", cwd=self.folder)
        self.saved("remade.txt")
        title = "SD 1110.*Multidrop"
        eventually(lambda: "HELP" in self.screen(title), "the greeting")
        eventually(edges_are_black, "the tube alone")
        self.keys("ctrl+shift+b")
        eventually(lambda: not edges_are_black(), "the whole window")


if __name__ == "__main__":
    unittest.main()
