"""The real windows under Xvfb, worked from the keyboard."""

import signal
import unittest

from support.desktop import DesktopTest
from support.program import data, eventually, free_port, listening_port, read_line, run


class WindowTest(DesktopTest):
    def screen(self, title="IBM 2265.*Multidrop"):
        return super().screen(title)

    def ask_for_a_part(self):
        eventually(lambda: "HELP" in self.screen(), "the greeting")
        self.enter("find 1052")
        eventually(lambda: "BALL BEARING" in self.screen(), "the answer")
        self.assertIn("FIND 1052", (self.folder / "inquiry.log").read_text())


class Message(WindowTest):
    def test_over_tcp(self):
        port = self.host("inquiry")
        self.launch("open", "ibm2265", "--line", f"tcp://127.0.0.1:{port}", "--set", "pace=fast")
        self.ask_for_a_part()

    def test_over_a_pty_that_then_vanishes(self):
        socat, near, far = self.pty_pair()
        log = self.enterContext(open(self.folder / "inquiry.log", "wb"))
        self.start("host", "inquiry", "--line", f"serial:{far}", stdout=log)
        window = self.launch("open", "ibm2265", "--line", f"serial:{near}", "--set", "pace=fast")
        self.ask_for_a_part()
        socat.terminate()
        self.assertIn("lost the serial port", read_line(window.stderr))
        self.assertIn("BALL BEARING", self.screen())
        self.keys("ctrl+shift+q")
        self.assertEqual(window.wait(60), 0)
        self.assertEqual(window.stderr.read(), b"")


class Workbench(WindowTest):
    def start_host(self, port):
        log = self.enterContext(open(self.folder / "inquiry.log", "ab"))
        host = self.start("host", "inquiry", "--line", f"listen://:{port}", stdout=log)
        listening_port(host)
        return host

    def test_a_profile_is_made_and_its_line_is_lost_and_regained(self):
        port = free_port()
        host = self.start_host(port)
        workbench = self.launch()
        self.window("^Multidrop$")
        self.keys("alt+c", "alt+n")
        self.window("New Profile")
        self.keys("alt+n")
        self.xdotool("type", "Stores")
        self.keys("alt+p")
        self.enter(port)
        self.gone("New Profile")
        self.assertEqual((self.folder / ".config/multidrop/profiles.txt").read_text(),
                         f"multidrop-profiles 1\n\nprofile Stores\n    model ibm2265\n    line tcp://127.0.0.1:{port}\n")
        self.window("^Multidrop$")
        self.keys("alt+o")
        title = "IBM 2265.*Stores"
        eventually(lambda: "HELP" in self.screen(title), "the greeting")

        host.terminate()
        self.assertIn("lost the connection", read_line(workbench.stderr))
        self.assertIn("HELP", self.screen(title))
        self.keys("ctrl+shift+r")
        self.assertIn("Connection refused", read_line(workbench.stderr))
        host = self.start_host(port)
        self.keys("ctrl+shift+r")
        self.assertIn("connected to", read_line(workbench.stderr))
        self.keys("ctrl+shift+q")
        self.assertEqual(workbench.wait(60), 0)

    def test_a_run_is_saved_and_repeated_without_its_host(self):
        port = self.host("inquiry")
        workbench = self.launch("open", "ibm2265", "--line", f"tcp://127.0.0.1:{port}", "--set", "pace=fast")
        self.ask_for_a_part()
        title = "IBM 2265.*Multidrop"
        seen = self.screen()
        script = self.save(["alt+f", "t"], "Save Script", "script", title)
        recording = self.save(["alt+f", "d"], "Save Line Recording", "recording", title)
        self.keys("ctrl+shift+q")
        self.assertEqual(workbench.wait(60), 0)

        again = run("script", "ibm2265", "--line", f"replay:{recording}", script)
        self.assertEqual(again.returncode, 0, again.stderr + script.read_text())
        self.assertEqual(data(again.stdout), seen.splitlines())

        self.launch()
        self.window("^Multidrop$")
        self.keys("ctrl+shift+o")
        self.window("Replay a Line Recording")
        self.enter(recording)
        # At the rated speed, the keyboard is still locked when the greeting's first words show.
        self.window(title)
        self.keys("ctrl+shift+p")
        eventually(lambda: "HELP" in self.screen(), "the greeting")
        self.enter("find 1052")
        eventually(lambda: self.screen() == seen, "the same screen")

    def test_connect_dialog_moves_the_terminal_with_its_screen(self):
        server, port = self.server()
        self.launch("open", "ibm2265", "--line", "none")
        self.window("IBM 2265.*Multidrop")
        self.xdotool("type", "hi")
        self.keys("ctrl+shift+l")
        self.window("Connect the")
        self.keys("alt+e", "alt+p", "ctrl+a")
        self.enter(port)
        with server.accept()[0]:
            self.assertTrue(self.screen(f"IBM 2265.*{port}").startswith("►HI\n"))

    def test_a_second_drop_gets_its_own_window(self):
        self.launch("open", "ibm2265", "--set", "pace=fast")
        self.window("IBM 2265.*Multidrop")
        self.keys("alt+l", "a", "Down", "Return")
        self.window("Add .*1110")
        self.keys("Return")
        eventually(lambda: "HELP" in self.screen("1110.*Multidrop"), "the greeting")
        self.keys("ctrl+shift+w")
        self.gone("1110.*Multidrop")
        self.assertIn("HELP", self.screen())

    def test_unsaved_output_is_asked_about_and_survives_a_signal(self):
        deck = self.folder / "deck"
        deck.write_text("KEEP THIS CARD\n")
        window = self.launch("open", "cdc732", "--line", "none", "--set", "pace=fast", "--load", deck)
        self.window("732.*Multidrop")
        self.enter("off")
        self.screen("732.*Multidrop")
        self.keys("ctrl+shift+w")
        self.window("^Multidrop$")
        self.keys("Escape")
        self.gone("^Multidrop$")
        window.send_signal(signal.SIGTERM)
        self.assertEqual(window.wait(60), 0)
        rescued = list((self.folder / ".local/share/multidrop/rescued").iterdir())
        self.assertEqual([path.read_text().strip() for path in rescued], ["KEEP THIS CARD"])


if __name__ == "__main__":
    unittest.main()
