"""The Displaywriter in a real window, worked by the PC's keys."""

import unittest

from support.desktop import DesktopTest
from support.program import eventually, receive


class DisplaywriterWindowTest(DesktopTest):
    def test_the_pcs_keys_reach_the_host_and_the_history_reaches_the_diskette(self):
        server, port = self.server()
        diskette = self.folder / "diskette"
        self.launch("open", "displaywriter", "--line", f"tcp://127.0.0.1:{port}", "--set", "mode=tty",
                    "--set", "baud=9600", "--set", f"diskette={diskette}")
        host = self.enterContext(server.accept()[0])
        self.window("Displaywriter")
        self.xdotool("key", "F4", "l", "o", "g", "Return", "A", "bar", "Tab", "Return", "ctrl+c",
                     "ctrl+q", "ctrl+w", "Escape", "BackSpace", "Delete", "ctrl+space", "F1")
        self.assertEqual(receive(host, 13), b"A|\t\r\x03\x11\x17\x1b\x08\x7f\x00\xff\xf4")
        host.sendall(b"ok\r\n")
        eventually(lambda: (diskette / "log").read_text() == "A|\t\n\bok\n", "the history")

    def test_typing_tasks_lead_to_the_editor(self):
        diskette = self.folder / "diskette"
        self.launch("open", "displaywriter", "--set", f"diskette={diskette}")
        self.window("Displaywriter")
        self.xdotool("key", "a", "Return")
        eventually((diskette / ".letter.txt.lock").exists, "the editor")
        self.xdotool("key", "H", "i", "Return", "Tab", "A")
        letter = diskette / "letter.txt"
        eventually(lambda: letter.exists() and letter.read_text() == "Hi\n\tA", "the letter")


if __name__ == "__main__":
    unittest.main()
