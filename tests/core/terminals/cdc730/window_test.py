"""The 732's real window, worked from the PC's keyboard."""

import unittest

from peers.bsc_station import ACK0, EOT, BscStation, block, card
from support.desktop import DesktopTest


class WindowTest(DesktopTest):
    def test_a_deck_is_sent_and_after_an_eot_sent_again(self):
        (self.folder / "deck").write_text("CARD\n")
        server, port = self.server()
        self.launch("open", "cdc732", "--line", f"tcp://127.0.0.1:{port}", "--load",
                    self.folder / "deck")
        host = BscStation(self.enterContext(server.accept()[0]))
        self.window("CDC 732")
        self.xdotool("type", "tsm\r")
        self.assertEqual(host.text(ACK0), block(card("CARD")))
        # The answer to a bid shows that the terminal has taken the EOT.
        host.send(EOT)
        host.give()
        self.xdotool("key", "F10", "F7")
        self.assertEqual(host.take(), [block(card("CARD"))])


if __name__ == "__main__":
    unittest.main()
