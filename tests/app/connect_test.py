"""Each road of the Connect dialog, from an empty home folder to the host's answer on the tube; and
the Settings dialog and the advice that follow it."""

import os
import unittest

from peers.simh import pdp11
from peers.startstop_guest import tty_host
from support.desktop import DesktopTest
from support.program import eventually, receive

# In the order of the start page's cards.
TITLES = ["2265", "1110", "Displaywriter", "2250", "731", "732"]


class DialogTest(DesktopTest):
    def connect(self, title, destination):
        """Presses a card's Connect button, and answers the dialog's question."""
        self.launch()
        self.title = f"{title}.*Multidrop"
        self.start_page = self.window("^Multidrop$")
        self.keys(*["Tab"] * (2 * TITLES.index(title) + 2), "space")
        self.window("Connect the")
        self.keys(f"alt+{destination}")

    def fill(self, field, text):
        self.keys(f"alt+{field}", "ctrl+a")
        self.xdotool("type", "--delay", 5, text)

    def finish(self, dialog="Connect the"):
        self.keys("Return")
        self.gone(dialog)
        self.window(self.title)

    def sees(self, text):
        return eventually(lambda: text in (screen := self.screen(self.title)) and screen, text)

    def profiles(self):
        return (self.folder / ".config/multidrop/profiles.txt").read_text()


class Roads(DialogTest):
    def test_the_displaywriter_gets_a_shell_that_echoes_once(self):
        self.connect("Displaywriter", "g")
        self.finish()
        self.sees("ON-LINE")
        self.enter("echo $((6*7))x")
        self.assertEqual(self.sees("42x").count("echo $((6*7))x"), 1)

    def test_a_polled_display_gets_a_program_through_the_bridge(self):
        self.connect("1110", "g")
        self.fill("c", "echo ready; exec tr a-y b-z")
        self.finish()
        self.sees("READY")
        self.enter("hal")
        self.sees("IBM")

    def test_the_732_runs_its_deck_through_a_program(self):
        (self.folder / "deck").write_text("HAL 9000\n")
        self.connect("732", "g")
        self.fill("c", "tr A-Y B-Z")
        self.finish()
        self.keys("ctrl+shift+p", "ctrl+shift+o")
        self.window("Open Deck")
        self.enter(self.folder / "deck")
        self.gone("Open Deck")
        self.sees("TERMINAL STATUS")
        self.enter("tsm")
        self.sees("TSM")
        spools = self.folder / ".local/share/multidrop"
        eventually(lambda: any(b"IBM 9000" in path.read_bytes()
                               for path in spools.rglob("*") if path.is_file()), "the answer")

    def test_the_2250_gets_a_program_as_a_tektronix(self):
        self.connect("2250", "g")
        self.fill("c", "echo $TERM | tr a-z A-Z; cat")
        self.finish()
        self.sees("TEK4014")

    def log_on_to_simh(self, title, prompt, answer):
        with pdp11() as line:
            self.connect(title, "m")
            self.fill("p", line.split(":")[-1])
            self.finish()
            self.sees(prompt)
            self.enter("root")
            self.assertEqual(self.sees(answer).upper().count("ROOT"), 2)

    def test_a_simh_system(self):
        self.log_on_to_simh("Displaywriter", "login:", "Hello root")

    def test_a_simh_system_through_the_bridge(self):
        self.log_on_to_simh("2265", "LOGIN:", "HELLO ROOT")

    def test_a_hercules_line(self):
        with tty_host() as host:
            self.connect("Displaywriter", "u")
            self.keys("Tab", "Down")  # from the console to the TTY line
            self.fill("p", host.line.split(":")[-1])
            self.finish()
            self.sees("logon:")
            self.enter("Ada")
            self.sees("Hello Ada")

    def test_a_serial_device(self):
        _, near, far = self.pty_pair()
        host = os.open(far, os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, host)
        self.connect("Displaywriter", "d")
        self.fill("s", near)
        self.finish()
        self.sees("ON-LINE")
        os.write(host, b"U-Boot> ")
        self.sees("U-Boot>")

    def test_the_built_in_host_needs_no_menu(self):
        self.connect("Displaywriter", "n")
        self.finish()
        self.sees("USER ID")


class Afterwards(DialogTest):
    def test_a_double_echo_is_mended_and_saved_to_the_windows_profile(self):
        server, port = self.server()
        self.connect("Displaywriter", "e")
        self.fill("p", port)
        self.fill("a", "Mine")
        self.finish()
        host = self.enterContext(server.accept()[0])
        self.sees("ON-LINE")

        def echo(text):
            for letter in text:
                self.xdotool("type", letter)
                host.sendall(receive(host, 1))

        # An echo takes a character's time on the line, and the next key must not overtake it.
        for letter in "abcdef":
            echo(letter)
            self.sees(2 * letter)
        self.sees("aabbccddeeff")
        self.keys("alt+c")
        eventually(lambda: b"echoplex" in (self.folder / ".config/multidrop/windows.ini").read_bytes(),
                   "the change")
        echo("xyz")
        self.sees("ffxyz")

        self.assertNotIn("echoplex", self.profiles())
        self.keys("ctrl+shift+e")
        self.window("Settings of")
        self.keys("alt+s")
        self.finish("Settings of")
        eventually(lambda: "set echoplex=on" in self.profiles(), "the profile to be saved")
        self.assertEqual(self.profiles().count("profile Mine"), 1)

    def test_a_setting_that_restarts_the_terminal_keeps_the_shell_and_its_history(self):
        self.connect("Displaywriter", "g")
        self.finish()
        self.sees("ON-LINE")
        self.enter("n=41; echo kept$n")
        self.sees("kept41")
        self.keys("ctrl+shift+e")
        self.window("Settings of")
        self.xdotool("type", "documents folder")
        self.keys("Tab", "Tab")
        self.xdotool("type", "--delay", 5, self.folder)
        self.finish("Settings of")
        self.enter("echo still$n")
        self.assertIn("kept41", self.sees("still41"))

    def test_saving_under_a_name_that_is_taken_offers_to_replace_it(self):
        (self.folder / ".config/multidrop").mkdir(parents=True)
        (self.folder / ".config/multidrop/profiles.txt").write_text(
            "multidrop-profiles 1\n# Room 2\nprofile Mine\n model sd1110\n line none\n")
        self.connect("2265", "n")
        self.fill("a", "Mine")
        self.keys("Return")
        eventually(lambda: len(self.xdotool("search", "--onlyvisible", "--name", "^Multidrop$").split()) == 2,
                   "the question")
        question, = set(self.xdotool("search", "--onlyvisible", "--name", "^Multidrop$").split()) - {self.start_page}
        self.xdotool("windowfocus", "--sync", question)
        self.keys("alt+r")
        self.sees("HELP")
        self.assertEqual(self.profiles(),
                         "multidrop-profiles 1\n\n# Room 2\nprofile Mine\n    model ibm2265\n    line demo\n")


if __name__ == "__main__":
    unittest.main()
