"""The inquiry and bridge hosts in their own processes, with polled terminals over real lines."""

import collections
import re
import socket
import subprocess
import unittest

from peers.simh import pdp11
from support.program import PATIENCE, ProgramTest, data, receive, run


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
