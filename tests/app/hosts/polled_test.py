"""The inquiry and bridge hosts in their own processes, with polled terminals over real lines."""

import collections
import functools
import operator
import re
import socket
import subprocess
import unittest

from peers.simh import pdp11
from support.floods import peak_memory
from support.program import PATIENCE, ProgramTest, data, listening_port, receive, run

STX, ETX, EOT, ACK = b"\x02", b"\x03", b"\x04", b"\x06"


class HastySd1110:
    """SD1, worked by someone who never waits for an answer before the next message."""

    def __init__(self, line):
        line.settimeout(PATIENCE)
        self.line, self.heard, self.written = line, line.makefile("rb"), b""

    def await_poll(self):
        """Takes whatever is written until then."""
        last = b""
        while not last.endswith(b"A! "):
            if not (character := self.heard.read(1)):
                raise AssertionError("the host hung up")
            last += character
            if last.endswith((b"\x01A!@", b"\x01A!`")):
                self.line.sendall(ACK)
                while (character := self.heard.read(1)) not in (ETX, b""):
                    self.written += character
                self.heard.read(1)
                self.line.sendall(ACK)
            elif last.endswith(b"\x01A!0"):
                self.line.sendall(block(b""))

    def send(self, message):
        self.await_poll()
        self.line.sendall(message)


def block(text):
    body = b"!" + text + ETX
    return STX + body + bytes([functools.reduce(operator.xor, body)])


class InquiryTest(ProgramTest):
    def test_sixteen_mixed_drops_each_send_a_thousand_messages(self):
        count = 1000
        port = self.host("inquiry")
        names = [f"SD{n}" if n % 2 == 0 else f"IBM{n}" for n in range(1, 17)]
        verbs = [f"timeout {PATIENCE}"]
        verbs += [f"add {'sd1110' if n % 2 == 0 else 'ibm2265'} address={n}" for n in range(2, 17)]
        # The host shows an unknown command in row 3, under the name of the drop that sent it.
        for turn in range(count + 1):
            for n, name in enumerate(names, 1):
                end = "▲" if name.startswith("IBM") else ""
                verbs.append(f"use {n}")
                if turn == 0:
                    verbs += [f"wait text {name}{end}", "wait unlocked"]
                else:
                    verbs += ["wait unlocked", f"wait row 3    {name}-{turn - 1}{end}",
                              "wait unlocked", f"expect text  {name}{end}"]
                if turn < count:
                    verbs += [f"type {name}-{turn}", "key ENTER" if end else "key XMIT"]
        script = self.folder / "drops.script"
        script.write_text("\n".join(verbs) + "\n", encoding="utf-8")

        result = run("script", "ibm2265", script, "--line", f"tcp://127.0.0.1:{port}", timeout=500)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        received = collections.defaultdict(list)
        for name, text in re.findall(r"(\w+) message: (.*)", (self.folder / "inquiry.log").read_text()):
            received[name].append(text)
        self.assertEqual(received, {name: [f"{name}-{i}" for i in range(count)] for name in names})

    def test_two_drops_cannot_have_one_address(self):
        for second in ("ibm2265 address=1", "sd1110 address=20/30", "sd1110 address=20/20"):
            result = run("script", "ibm2265", "--line", "test", stdin=f"add {second}\n")
            self.assertRegex(result.stdout, r"^error: .*20/[23]0")

    def test_a_terminal_over_a_serial_cable_with_parity(self):
        _, near, far = self.pty_pair()
        self.start("host", "inquiry", "--line", f"serial:{far}", stdout=subprocess.DEVNULL)
        script = self.script("sd1110", "--line", f"serial:{near}")
        script("wait text HELP", "wait unlocked", "type 1052", "key XMIT", "wait text BALL BEARING")

    def test_the_demo_line_finds_a_specified_address(self):
        result = run("script", "sd1110", "--set", "address=55/4A", stdin="wait text HELP\nscreen\n")
        self.assertTrue(data(result.stdout)[0].endswith("SD55/4A"))


class BridgeTest(ProgramTest):
    def terminal(self, model, to, *arguments):
        return self.script(model, "--line", f"tcp://127.0.0.1:{self.host('bridge', '--to', to, *arguments)}")

    def test_each_terminal_gets_its_own_call(self):
        server, port = self.server()
        script = self.terminal("ibm2265", f"tcp://127.0.0.1:{port}")
        first = self.enterContext(server.accept()[0])
        first.sendall(b"first> ")
        script("wait text FIRST>", "wait unlocked", "add sd1110")
        second = self.enterContext(server.accept()[0])
        second.sendall(b"second> ")
        script("type ONE", "key ENTER", "use 2", "wait text SECOND>", "wait unlocked", "type TWO", "key XMIT")
        self.assertEqual(receive(first, 4), b"ONE\r")
        self.assertEqual(receive(second, 4), b"TWO\r")
        second.close()
        script("wait text THE CALL HAS ENDED", "use 1", "expect not text ENDED", "disconnect")
        self.assertEqual(first.recv(1), b"")

    def hasty_terminal(self):
        """The bridge, a terminal whose call has been answered, and the far host's end."""
        server, port = self.server()
        server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        bridge = self.start("host", "bridge", "--line", "listen://:0", "--to", f"tcp://127.0.0.1:{port}",
                            "--set", "drops=SD1", "--set", "roll-call=off", stdout=subprocess.DEVNULL)
        terminal = HastySd1110(self.enterContext(socket.create_connection(("127.0.0.1", listening_port(bridge)))))
        self.addCleanup(terminal.heard.close)
        terminal.send(EOT)
        far = self.enterContext(server.accept()[0])
        far.sendall(b"ready")
        while b"READY" not in terminal.written:
            terminal.send(EOT)
        return bridge, terminal, far

    def test_a_host_that_floods_is_made_to_wait_and_holds_up_no_other_drop(self):
        server, port = self.server()
        script = self.terminal("sd1110", f"tcp://127.0.0.1:{port}")
        flooder = self.enterContext(server.accept()[0])
        flooder.settimeout(1)
        with self.assertRaises(TimeoutError):
            for _ in range(1000):
                flooder.sendall(b"flood\r\n" * 10_000)
        script("wait text MORE", "add ibm2265")
        other = self.enterContext(server.accept()[0])
        other.sendall(b"calm> ")
        script("use 2", "wait text CALM>", "wait unlocked", "type HI", "key ENTER")
        self.assertEqual(receive(other, 3), b"HI\r")
        script("use 1", "wait unlocked", "type %%BYE", "key XMIT", "wait text THE CALL HAS ENDED")

    def test_a_host_that_half_closes_has_its_last_words_shown(self):
        server, port = self.server()
        script = self.terminal("sd1110", f"tcp://127.0.0.1:{port}")
        far = self.enterContext(server.accept()[0])
        far.sendall(b"goodbye\r\n")
        far.shutdown(socket.SHUT_WR)
        script("wait text THE CALL HAS ENDED", "expect text GOODBYE")

    def test_a_host_that_never_reads_is_reported_and_can_be_left(self):
        _, terminal, _ = self.hasty_terminal()
        message = block(b"X" * 4000)
        for _ in range(20_000):
            terminal.send(message)
            if b"NOT READING" in terminal.written:
                break
        self.assertIn(b"THE HOST IS NOT READING", terminal.written)
        terminal.send(block(b"%%BYE"))
        terminal.await_poll()
        self.assertIn(b"THE CALL HAS ENDED", terminal.written)

    def test_unanswered_messages_do_not_pile_up(self):
        bridge, terminal, far = self.hasty_terminal()
        message = block(b"%%C".ljust(4000))
        before = peak_memory(bridge)
        for _ in range(3000):
            terminal.send(message)
        self.assertEqual(receive(far, 3000), ETX * 3000)
        self.assertLess(peak_memory(bridge) - before, 6000 * 1024, "half of what was sent")

    def test_a_host_that_refuses_the_call(self):
        with socket.socket() as closed:
            closed.bind(("127.0.0.1", 0))
            script = self.terminal("ibm2265", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
            script("wait text THE HOST DOES NOT ANSWER")

    def test_it_needs_somewhere_to_call(self):
        result = run("host", "bridge")
        self.assertEqual(result.returncode, 2)
        self.assertIn("--to", result.stderr)

    def test_a_pdp_11_under_simh_by_telnet(self):
        with pdp11() as line:
            script = self.terminal("ibm2265", line, "--set", "host-echoes=on")
            script("wait text LOGIN:", "wait unlocked", "type ROOT", "key ENTER",
                   "wait new-text HELLO ROOT", "wait new-text LOGIN:", "wait unlocked",
                   "type %%BREAK", "key ENTER", "wait new-text BREAK", "wait unlocked")
            self.assertEqual("".join(script("screen")).count("ROOT"), 2)


if __name__ == "__main__":
    unittest.main()
