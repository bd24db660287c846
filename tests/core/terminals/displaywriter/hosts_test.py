"""The Displaywriter as a TTY for today's hosts, and the advice that it gives about them."""

import unittest

from support.program import ProgramTest, data, receive, run


def feed(text):
    return f"feed {text.encode('latin-1').hex()}"


def with_parity(text, odd):
    return "".join(chr(ord(c) | ((ord(c).bit_count() + odd) % 2) << 7) for c in text)


class AdviceTest(ProgramTest):
    def session(self, verbs, *settings):
        options = [word for setting in ("mode=tty", *settings) for word in ("--set", setting)]
        result = run("script", "displaywriter", "--line", "test", *options, stdin="\n".join(verbs) + "\n")
        self.assertEqual(result.returncode, 0, result.stdout)
        return result

    def advice(self, verbs, *settings):
        return [line.partition("; try ")[2] for line in self.session(verbs, *settings).stderr.splitlines()]

    def test_a_host_that_echoes(self):
        by_letter = [verb for letter in "date" for verb in (f"type {letter}", feed(letter))]
        by_line = ["type date", "key RETURN", feed("DATE\r\n")]
        for verbs in (by_letter, by_line):
            self.assertEqual(self.advice(verbs), ["echoplex=on"])
            self.assertEqual(self.advice(verbs, "echoplex=on"), [])
        self.assertEqual(self.advice(["type date", "key RETURN", feed("DATE IS NO COMMAND\r\n")]), [])

    def test_a_host_that_does_not_echo(self):
        line = ["type list", "key RETURN", feed("READY\r\n")]
        self.assertEqual(self.advice(line * 3, "echoplex=on"), ["echoplex=off"])
        self.assertEqual(self.advice(line * 2, "echoplex=on"), [])
        self.assertEqual(self.advice(["type a", feed("a"), *line * 3], "echoplex=on"), [])

    def test_line_ends(self):
        self.assertEqual(self.advice([feed("a\nb\nc\n")]), ["receive-line-end=lf"])
        self.assertEqual(self.advice([feed("a\rb\rc\r")]), ["receive-line-end=cr"])
        self.assertEqual(self.advice([feed("a\r\nMM\rWW\rXX\r")]), [])
        self.assertEqual(self.advice([feed("a\nb\nc\n")], "receive-line-end=lf"), [])

    def test_parity(self):
        text = "Password please\r\n"
        marked = "".join(chr(ord(c) | 0x80) for c in text)
        for sent, remedy in ((text, "parity-bit=ignore"), (with_parity(text, 1), "parity=odd"),
                             (marked, "parity=none")):
            result = self.session([feed(sent), "hint"], "parity-bit=check")
            self.assertIn(f"; try {remedy}\n", result.stderr)
            self.assertIn(remedy, data(result.stdout)[0])
        self.assertEqual(self.advice([feed(with_parity(text, 0) + "a")], "parity-bit=check"), [])

    def test_framing(self):
        self.assertEqual(self.advice([feed("READY\r\n")], "mode=2741"), ["framing=hercules"])
        block = "feed 16 4F 37 5B 1F"
        self.assertEqual(self.advice([block], "mode=2741", "framing=hercules"), ["framing=raw"])
        self.assertEqual(self.advice([block]), ["framing=raw mode=2741"])
        self.assertEqual(self.advice([block], "mode=2741"), [])

    def test_the_parity_of_a_polled_line(self):
        poll = "\x04\x20\x30\x20" * 4
        for sent, setting, advice in ((poll, "check", "try parity-bit=ignore"), (poll, "ignore", ""),
                                      (with_parity(poll, 0), "ignore", "try parity-bit=check"),
                                      (with_parity(poll, 0), "check", "")):
            result = run("script", "ibm2265", "--line", "test", "--set", f"parity-bit={setting}",
                         stdin=feed(sent) + "\n")
            self.assertEqual(result.stderr.partition("; ")[2].strip(), advice)


class LineTest(ProgramTest):
    def call(self, scheme, *settings):
        server, port = self.server()
        options = [word for setting in ("mode=tty", *settings) for word in ("--set", setting)]
        terminal = self.script("displaywriter", "--line", f"{scheme}://127.0.0.1:{port}", *options)
        return terminal, self.enterContext(server.accept()[0])

    def test_a_program_needs_no_settings(self):
        command = r"exec:printf '\033[1mbold\033[m\t|\342\200\230\n'; read a; echo got $a"
        terminal = self.script("displaywriter", "--line", command)
        terminal("wait row 4 bold    |▒", "type a[b]", "key RETURN", "wait text got", "expect row 5 a[b]",
                 "expect row 6 got a[b]")
        self.script("displaywriter", "--line", command, "--set", "escape-sequences=strict")(
            "wait text [1mbold[m")

    def test_a_telnet_servers_echo_is_followed_unless_echoplex_is_given(self):
        for settings, row in (((), "ab"), (("echoplex=off",), "aabb")):
            terminal, host = self.call("telnet", *settings)
            host.sendall(b"\xff\xfb\x01:\r\n")
            terminal("wait row 4 :")
            for letter in "ab":
                terminal(f"type {letter}")
                while receive(host, 1) != letter.encode():
                    pass
                host.sendall(letter.encode())
                terminal(f"wait new-text {letter}")
            terminal(f"expect row 5 {row}")

    def test_ff_f4_is_text_without_telnet_codes(self):
        terminal, host = self.call("tcp", "framing=raw", "keyboard=103", "telnet-codes=off")
        host.sendall(b"\xff\xf4otal")
        terminal("wait row 4 total")


if __name__ == "__main__":
    unittest.main()
