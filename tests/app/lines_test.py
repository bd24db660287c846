"""Each kind of line, with the test or a real peer at the far end."""

import fcntl
import os
import socket
import subprocess
import termios
import time
import unittest

from support.floods import cpu_ticks
from support.program import ProgramTest, eventually, free_port, read_line, receive, run, started

POLL = bytes.fromhex("01 20 30 20")
HI = bytes.fromhex("02 30 48 49 03 32")


class Tcp(ProgramTest):
    def test_a_refused_call_gives_the_reason(self):
        result = run("script", "ibm2265", "--line", f"tcp://127.0.0.1:{free_port()}", stdin="screen\n")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertEqual(result.stderr.count("Connection refused"), 1)

    def test_a_lost_line_keeps_the_screen_and_can_be_retried(self):
        server, port = self.server()
        script = self.script("ibm2265", "--line", f"tcp://127.0.0.1:{port}")
        script("type HI")
        server.accept()[0].close()
        script("wait not connected", "expect row 1 ►HI", "connect", "key ENTER")
        self.assertIn("lost the connection", read_line(script.process.stderr))
        with server.accept()[0] as host:
            host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            for byte in b"\xff\x02noise\x04" + POLL:
                host.sendall(bytes([byte]))
                time.sleep(0.002)
            self.assertEqual(receive(host, 6), HI)

    def test_reconnection(self):
        server, port = self.server()
        script = self.script("ibm2265", "--line", f"tcp://127.0.0.1:{port}", "--set", "reconnect=on")
        server.accept()[0].close()
        with server.accept()[0] as host:
            host.sendall(POLL)
            self.assertEqual(receive(host, 1), b"\x04")
            script("expect connected")

    def test_the_trace_is_in_the_manuals_words(self):
        trace = self.folder / "trace"
        run("script", "ibm2265", "--line", "test", "--trace", trace, stdin="feed 01 20 7F 20\n" * 50)
        text = trace.read_text()
        self.assertRegex(text, r"host +general poll, control 1  \|  01 20 7F 20")
        self.assertIn("96 idle or repeated frames folded", text)

    def test_a_conversation_survives_line_faults(self):
        script = self.script("cdc732", "--set", "fault-corrupt=1", "--set", "fault-seed=3",
                             "--trace", self.folder / "trace")
        script("do send", "wait text END JOB")
        script.process.stdin.close()
        self.assertEqual(script.process.wait(60), 0)
        self.assertIn("is corrupted", (self.folder / "trace").read_text())


class Serial(ProgramTest):
    def far_end(self, path):
        end = os.open(path, os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, end)
        return end

    def exchange(self, end, sent, count):
        os.write(end, sent)
        got = b""
        while len(got) < count:
            got += os.read(end, count - len(got))
        return got.hex(" ")

    def test_bit_8_is_even_parity_and_the_speed_is_set(self):
        _, near, far = self.pty_pair()
        script = self.script("ibm2265", "--line", f"serial:{near}", "--set", "baud=1200")
        script("type HI", "key ENTER")
        self.assertEqual(self.exchange(self.far_end(far), bytes.fromhex("81 A0 30 A0"), 6), "82 30 48 c9 03 b2")
        self.assertEqual(termios.tcgetattr(self.far_end(near))[4], termios.B1200)

    def test_a_port_that_vanishes_is_told_once_and_can_come_back(self):
        socat, near, _ = self.pty_pair()
        script = self.script("ibm2265", "--line", f"serial:{near}", "--set", "reconnect=on")
        socat.terminate()
        socat.wait()
        script("wait not connected")
        self.assertIn("lost the serial port", read_line(script.process.stderr))
        before = cpu_ticks(script.process)
        time.sleep(1.5)
        self.assertLess(cpu_ticks(script.process) - before, 20, "it is spinning")
        _, _, far = self.pty_pair()
        script("wait connected")
        self.assertEqual(self.exchange(self.far_end(far), bytes.fromhex("81 A0 30 A0"), 1), "84")

    def test_a_port_is_shared_with_no_program_that_locks_it(self):
        _, near, far = self.pty_pair()
        other = self.far_end(near)
        fcntl.flock(other, fcntl.LOCK_EX)
        os.write(self.far_end(far), b"mine")
        result = run("script", "ibm2265", "--line", f"serial:{near}")
        self.assertEqual(result.returncode, 1)
        self.assertIn("another program is using it", result.stderr)
        self.assertEqual(self.exchange(other, b"", 4), b"mine".hex(" "))

        fcntl.flock(other, fcntl.LOCK_UN)
        script = self.script("ibm2265", "--line", f"serial:{near}")
        self.assertRaises(BlockingIOError, fcntl.flock, other, fcntl.LOCK_EX | fcntl.LOCK_NB)
        script("disconnect")
        fcntl.flock(other, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def test_a_missing_port(self):
        result = run("script", "ibm2265", "--line", f"serial:{self.folder}/none")
        self.assertEqual(result.returncode, 1)
        self.assertIn("No such file or directory", result.stderr)

    def test_a_refused_frame_is_reported(self):
        _, near, _ = self.pty_pair()
        result = run("script", "ibm2265", "--line", f"serial:{near}", "--set", "frame=6E1")
        self.assertIn("refused the frame 6E1", result.stderr)

    def test_rfc2217_through_ser2net(self):
        _, near, far = self.pty_pair()
        port = free_port()
        config = self.folder / "ser2net.yaml"
        config.write_text(f"connection: &one\n  accepter: telnet(rfc2217),tcp,127.0.0.1,{port}\n"
                          f"  connector: serialdev,{near},9600n81,local\n")
        self.enterContext(started("/usr/sbin/ser2net", "-n", "-u", "-c", config, "-P", self.folder / "pid",
                                  stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL))
        script = self.script("ibm2265", "--line", f"rfc2217://127.0.0.1:{port}", "--set", "baud=1200",
                             "--set", "parity-bit=check", "--set", "reconnect=on")
        script("type HI", "key ENTER")
        eventually(lambda: termios.tcgetattr(self.far_end(near))[4] == termios.B1200, "the speed to be set")
        # FF is the general poll's address, and telnet must carry it.
        self.assertEqual(self.exchange(self.far_end(far), bytes.fromhex("81 A0 FF A0"), 6), "82 30 48 c9 03 b2")


if __name__ == "__main__":
    unittest.main()
