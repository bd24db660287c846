"""The Displaywriter logs on to Hercules and to SIMH."""

import unittest

from peers.console_guest import console_host
from peers.simh import pdp11
from peers.startstop_guest import await_read, correspondence_host, ebcd_host, tty_host
from support.program import ProgramTest


class PeersTest(ProgramTest):
    def terminal(self, line, *settings):
        options = [word for setting in settings for word in ("--set", setting)]
        return self.script("displaywriter", "--line", line, *options)

    def test_hercules_as_a_tty(self):
        with tty_host() as host:
            terminal = self.terminal(host.line, "mode=tty")
            terminal("wait row 5 logon:", "type Ada <1815>", "key RETURN",
                     "wait row 6 Hello Ada <1815>")
            await_read(host)
            terminal("key BREAK", "wait row 7 break")

    def test_hercules_console(self):
        for device_type in "1052", "3215":
            with self.subTest(device_type), console_host(device_type) as line:
                terminal = self.script("displaywriter", "--profile", "Hercules 1052 or 3215 console", "--line", line)
                terminal("wait text Ready;", "type d a,l", "key RETURN", "wait text Hello d a,l",
                         "type r 00,y", "key BKSP", "type u", "key RETURN", "wait text Hello r 00,u")
                rows = [row for row in terminal("screen") if row]
                first = rows.index("Ready;")
                self.assertEqual(rows[first:first + 4], ["Ready;", "d a,l", "Hello d a,l", "Ready;"])

    def log_on_as_a_2741(self, host, first_row, *settings):
        terminal = self.terminal(host.line, "mode=2741", *settings)
        terminal(f"wait row {first_row} logon:", "type Ada (1895)", "key RETURN",
                 f"wait row {first_row + 1} Hello Ada (1895)", "expect text ON-LINE RECEIVE")
        await_read(host)
        terminal("key ATTN", f"wait row {first_row + 2} break", "wait text ON-LINE SEND",
                 "type again", "key RETURN", f"wait row {first_row + 4} Hello again")

    def test_hercules_as_a_correspondence_2741(self):
        with correspondence_host(translated=True) as host:
            self.log_on_as_a_2741(host, 5)

    def test_hercules_as_an_ebcd_2741(self):
        with ebcd_host() as host:
            self.log_on_as_a_2741(host, 5)

    def test_hercules_as_an_untranslated_2741(self):
        with correspondence_host(translated=False) as host:
            self.log_on_as_a_2741(host, 4, "hercules-code=none")

    def test_simh_telnet_console(self):
        with pdp11() as line:
            terminal = self.terminal(line, "mode=tty", "baud=9600", "echoplex=on", "overstrike=off")
            terminal("wait text login:", "type root {~}", "wait text login: root {~}", "key RETURN",
                     "wait text Hello root {~}", "wait new-text login:", "key BREAK",
                     "wait new-text break")


if __name__ == "__main__":
    unittest.main()
