"""The 731/732 on real lines: to Hercules' 2703, and to another terminal."""

import unittest

from peers.bsc_guest import listing_host
from peers.bsc_station import ACK0, ENQ, EOT, NAK, BscStation, block
from support.program import Script, ProgramTest, listening_port, read_line, run

JOB = ["//HELLO JOB", "", "lower case | and more", "X" * 71 + "C12345678"] * 3


class HerculesTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.hercules = self.enterContext(listing_host())

    def submit(self, content, *arguments):
        deck = self.folder / "deck"
        deck.write_bytes(content)
        result = run("submit", deck, "--line", self.hercules.line, "--wait", 0.5, "--trace",
                     self.folder / "trace", *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.split("\n")[:-1]

    def test_a_deck_is_listed_in_normal_mode_with_and_without_em(self):
        self.assertEqual(self.submit("\n".join(JOB).encode()), JOB)
        self.assertNotIn("transparent", (self.folder / "trace").read_text())
        self.hercules.await_enable(2)
        self.assertEqual(self.submit("\n".join(JOB).encode(), "--set", "automatic-em=on"), JOB)

    def test_a_deck_is_listed_in_transparent_mode(self):
        # The guest lists cards as ordinary text, in which a DLE is harmless and prints as a blank.
        cards = ["FIRST", "A\x10B\x10\x10C", "LAST"]
        deck = "".join(card.ljust(80) for card in cards).encode("cp037")
        self.assertEqual(self.submit(deck), ["FIRST", "A B  C", "LAST"])
        self.assertIn("transparent text", (self.folder / "trace").read_text())

    def test_the_answer_to_a_sign_on_comes_before_the_deck_goes(self):
        self.assertEqual(self.submit(b"CARD", "--remote", 4), ["/*SIGNON       REMOTE4", "CARD"])

    def test_a_call_after_one_that_broke_inside_transparent_text(self):
        with self.hercules.call() as call:
            earlier = BscStation(call)
            earlier.send(ENQ)
            self.assertEqual(earlier.frame(), ACK0)
            earlier.send(b"\x10\x02\xc1")
        self.hercules.await_enable(2)
        self.assertEqual(self.submit(b"AFTER"), ["AFTER"])
        self.assertIn("10 2D", (self.folder / "trace").read_text())

    def test_a_busy_line_is_reported(self):
        with self.hercules.call() as call:
            BscStation(call).give()
            result = run("submit", "-", "--line", self.hercules.line, stdin="A\n")
        self.assertEqual(result.returncode, 1)
        self.assertIn("not started, or is busy", result.stderr)


class AdviceTest(ProgramTest):
    def call(self, *settings):
        server, port = self.server()
        terminal = self.script("cdc732", "--line", f"tcp://127.0.0.1:{port}", *settings)
        (self.folder / "deck").write_text("A\n")
        terminal(f"load {self.folder}/deck")
        return terminal, BscStation(self.enterContext(server.accept()[0]))

    def messages(self, terminal):
        terminal.process.stdin.close()
        return terminal.process.stderr.read().decode()

    def test_transparent_text_draws_a_warning_before_its_bid_is_answered(self):
        terminal, _ = self.call()
        terminal("type TSP", "key ETX")
        self.assertIn("has this remote as a 3780", read_line(terminal.process.stderr))

    def test_there_is_no_warning_for_a_remote_that_is_known_to_be_a_2780(self):
        for settings in (("--set", "accept-3780=off"), ()):
            terminal, host = self.call(*settings)
            if not settings:
                host.give(block("\x1b/A"))
            terminal("type TSP", "key ETX")
            self.assertEqual(host.frame(), ENQ)
            self.assertNotIn("3780", self.messages(terminal))

    def test_eline1_is_named_when_bids_are_refused_and_not_when_blocks_are(self):
        for refused in (ENQ, b"\x02"):
            terminal, host = self.call("--set", "retry-limit=2")
            terminal("type TSM", "key ETX")
            while (frame := host.frame()) != EOT:
                host.send(NAK if frame[:1] == refused or frame[-1:] != ENQ else ACK0)
            terminal("wait text RESTART REQUIRED")
            self.assertEqual("$ELINE1" in terminal("hint")[0], refused == ENQ)
            self.assertEqual("$ELINE1" in self.messages(terminal), refused == ENQ)


class TerminalToTerminalTest(ProgramTest):
    def exchange(self, caller, answerer):
        (self.folder / "deck").write_text("\n".join(JOB))
        answerer("type PRT", "key ETX")
        caller(f"load {self.folder}/deck", "type TSM", "key ETX", "wait idle")
        self.assertEqual(answerer("wait idle", "paper"), JOB)
        caller("type PCH", "key ETX")
        answerer(f"load {self.folder}/deck", "type TSP", "key ETX", "wait idle", "type BELL", "key ETX")
        caller("wait alarm", "expect text CONDITIONS - BELL", f"save punch {self.folder}/cards.txt")
        self.assertEqual((self.folder / "cards.txt").read_text().split("\n")[:-1], JOB)

    def test_over_tcp_in_both_framings(self):
        for framing in ("framing=raw", "framing=hercules"):
            process = self.start("script", "cdc731", "--line", "listen://:0", "--set", framing,
                                 "--set", "station=secondary")
            caller = self.script("cdc732", "--line", f"tcp://127.0.0.1:{listening_port(process)}",
                                 "--set", framing)
            answerer = Script(process)
            answerer("timeout 50", "wait connected")
            self.exchange(caller, answerer)

    def test_over_a_null_modem_cable(self):
        _, *ends = self.pty_pair()
        self.exchange(*(self.script("cdc732", "--line", f"serial:{end}") for end in ends))


if __name__ == "__main__":
    unittest.main()
