"""The 2250 as a whole program: on TCP and a serial line, with its copier, and under a real mouse."""

import re
import resource
import select
import socket
import subprocess
import sys
import unittest
import xml.etree.ElementTree

from support.desktop import DesktopTest
from support.floods import MB, peak_memory
from support.program import (ROOT, ProgramTest, eventually, listening_port, read_line, receive, run,
                             started)


READ_ALL = bytes.fromhex("01 00 02 00 FF FF")  # Read Buffer, 65,535 bytes


def flood(host):
    """Asks for gigabytes and reads none, until the 2840 takes no more commands."""
    host.setblocking(False)
    commands = READ_ALL * 10_000
    sent = 0
    while select.select([], [host], [], 1)[1]:
        sent += host.send(commands[sent % len(READ_ALL):])
        assert sent < 200_000_000, "the 2840 takes commands without limit"


class LineTest(ProgramTest):
    def listening(self):
        script = self.script("ibm2250", "--line", "listen://:0")
        return script, listening_port(script.process)

    def test_the_example_in_the_docs_draws_and_answers_the_pen(self):
        example = ROOT / "docs/examples/star.py"
        script, port = self.listening()
        client = self.enterContext(started(sys.executable, example, port, stdout=subprocess.PIPE))
        script("wait text PRESS ON A LINE")
        lines = [line for line in script("scene") if line.startswith("line")]
        self.assertEqual(len(lines), 5)
        self.assertEqual(lines[2], "line 132 684 892 684")
        script("pen 512 684 down", "wait text THAT IS LINE 3", "key PF7")
        self.assertEqual(read_line(client.stdout), "key 40 07 00")

    def test_a_broken_frame_closes_the_call_and_keeps_the_picture(self):
        script, port = self.listening()
        script("do sample name=box")
        with socket.create_connection(("127.0.0.1", port)) as host:
            host.sendall(bytes.fromhex("01 00 03 00 00 00") + b"GET /")
            self.assertEqual(receive(host, 6).hex(), "02000c000000")
            self.assertEqual(host.recv(1), b"")
        self.assertIn("broken frame: type 47", read_line(script.process.stderr))
        script("expect drawn line 200 200 600 200")

    def test_a_host_that_reads_late_loses_nothing(self):
        _, port = self.listening()
        with socket.create_connection(("127.0.0.1", port)) as host:
            host.sendall(READ_ALL * 100)
            for _ in range(100):
                self.assertEqual(receive(host, 6 + 0xFFFF)[:6].hex(), "02000c00ffff")

    def test_a_host_that_never_reads_costs_no_memory_and_the_next_is_served(self):
        script, port = self.listening()
        before = peak_memory(script.process)
        with socket.create_connection(("127.0.0.1", port)) as host:
            flood(host)
            script("do sample name=box", "type ADA", "expect text BOX NAME ADA")
        script("wait not connected")
        self.assertLess(peak_memory(script.process) - before, 20 * MB)
        with socket.create_connection(("127.0.0.1", port)) as host:
            host.sendall(bytes.fromhex("01 00 03 00 00 00"))
            self.assertEqual(receive(host, 6).hex(), "02000c000000")

    def order_a_part(self, script):
        script("wait text SKETCH", "pen 848 103 down", "wait text PARTS ORDER", "type Ada",
               "key JUMP 2", "type cam", "key JUMP", "type 3", "key END", "wait text ACCEPTED")

    def test_the_host_on_tcp_serves_two_displays(self):
        port = self.host("graphics", "--set", "displays=2")
        script = self.script("ibm2250", "--line", f"tcp://127.0.0.1:{port}", "--set", "displays=2")
        script("use 2")
        self.order_a_part(script)
        script("use 1", "expect text SKETCH")
        self.assertIn("display 1: order 1: ADA |  | CAM | 3 |",
                      (self.folder / "graphics.log").read_text())

    def test_the_host_on_a_serial_line_waits_for_the_display(self):
        _, one, other = self.pty_pair()
        self.start("host", "graphics", "--line", f"serial:{one}")
        self.order_a_part(self.script("ibm2250", "--line", f"serial:{other}"))

    def test_the_host_begins_with_a_chain_and_hangs_up_on_nonsense(self):
        with socket.create_connection(("127.0.0.1", self.host("graphics"))) as display:
            self.assertEqual(receive(display, 12).hex(" "), "01 00 04 40 00 04 01 00 07 40 00 02")
            display.sendall(b"\x99")
            while display.recv(65536):
                pass


class ProgramFileTest(ProgramTest):
    def load(self, name):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (1_024_000_000,) * 2)
        return run("script", "ibm2250", "--line", "none", cwd=self.folder, preexec_fn=cap,
                   stdin=f"load {name}\n").stdout

    def test_the_limit_holds_in_a_gigabyte_of_memory(self):
        program = self.folder / "long.2250"
        program.write_text("GSRT".ljust(8 << 20, "\n"))
        self.assertEqual(self.load(program.name), "ok\n")
        program.write_text("GSRT".ljust((8 << 20) + 1, "\n"))
        self.assertIn("error: long.2250: it is larger than 8 MB", self.load(program.name))
        self.assertIn("error: /dev/zero: it is larger than 8 MB", self.load("/dev/zero"))


class CopierTest(ProgramTest):
    def darkest(self, image, x, y):
        """The darkest grey, from 0 to 1, in a small square of a 200 dpi sheet."""
        return float(subprocess.check_output(
            ["convert", image, "-crop", f"9x9+{x - 4}+{y - 4}", "-format", "%[fx:minima]", "info:"]))

    def test_a_copy_is_dark_lines_on_a_letter_sheet(self):
        done = run("script", "ibm2250", "--line", "none", cwd=self.folder,
                   stdin="do sample name=box\npress COPY\ndo sample name=bounce\nsave copy a.png\n"
                         "do sample name=box\nsave copy a.pdf\nsave copy a.svg\nsave copy a.gif\n")
        self.assertIn("error: a.gif: a copy is saved as .png, .svg or .pdf", done.stdout)
        self.assertEqual(done.stdout.count("error"), 1)
        subprocess.run(["pdftoppm", "-r", "200", "-singlefile", "-png", "a.pdf", "pdf"],
                       cwd=self.folder, check=True)
        # The 7.25 inch picture is in the middle of the sheet; the box's foot is at Y = 200.
        x, y = round(125 + 1450 * 400 / 1024), round(375 + 1450 * 823.5 / 1024)
        for image in self.folder / "a.png", self.folder / "pdf.png":
            self.assertLess(self.darkest(image, x, y), 0.3)
            self.assertGreater(self.darkest(image, x, y - 100), 0.85)
        drawing = xml.etree.ElementTree.parse(self.folder / "a.svg")
        self.assertIn("M200.5,823.5 L600.5,823.5", drawing.find(".//{*}path").get("d"))


class WindowTest(DesktopTest):
    def test_a_program_is_loaded_again_when_its_file_changes(self):
        server, port = self.server()
        program, draft = self.folder / "mine.2250", self.folder / "draft"
        program.write_text("GSRT\nGTRU 0\n")
        self.launch("open", "ibm2250", "--line", f"tcp://127.0.0.1:{port}", "--load", program)
        host = self.enterContext(server.accept()[0])
        self.window("IBM 2250")
        # Each new program interrupts at once. The first is renamed into place, as editors do.
        draft.write_text("GEOS\n")
        draft.rename(program)
        self.assertEqual(receive(host, 6).hex(), "030082000000")
        program.write_text("GNOP2\nGEOS\n")
        self.assertEqual(receive(host, 6).hex(), "030082000000")

    def test_the_window_answers_while_a_host_floods_it(self):
        program = self.launch("open", "ibm2250", "--line", "listen://:0")
        port = listening_port(program)
        self.window("IBM 2250")
        before = peak_memory(program)
        with socket.create_connection(("127.0.0.1", port)) as host:
            flood(host)
            self.assertLess(peak_memory(program) - before, 50 * MB)
            self.xdotool("key", "ctrl+shift+o")
            self.window("Open Buffer Program")

    def light(self, window):
        """The left, top and side, in pixels, of the grid that the sketch pad's two rules span."""
        shot = self.folder / "window.ppm"
        subprocess.run(["import", "-depth", "8", "-window", window, shot], env=self.environment,
                       check=True)
        header = re.match(rb"P6\s+(\d+)\s+(\d+)\s+255\s", shot.read_bytes())
        pixels, width = shot.read_bytes()[header.end():], int(header[1])
        lit = bytes(blue > 150 and blue > red + 50 for red, blue in zip(pixels[::3], pixels[2::3]))
        rules = list(re.finditer(b"\1{500,}", lit))
        if len(rules) < 2 or rules[-1].start() - rules[0].start() < 400 * width:
            return None
        side = len(rules[0][0])
        return rules[0].start() % width, rules[0].start() // width - side * 63 / 1024, side

    def test_the_mouse_drags_the_tracking_cross(self):
        port = self.host("graphics")
        log = self.folder / "graphics.log"
        self.launch("open", "ibm2250", "--line", f"tcp://127.0.0.1:{port}")
        window = self.window("IBM 2250")
        eventually(lambda: "menu" in log.read_text(), "the menu")
        self.xdotool("key", "F1")
        left, top, side = eventually(lambda: self.light(window), "the sketch pad")

        def move(x, y):
            self.xdotool("mousemove", "--window", window, round(left + x * side / 1024),
                         round(top + (1023 - y) * side / 1024))

        def presses():
            return [tuple(map(int, at)) for at in re.findall(r"at (\d+),(\d+)", log.read_text())]

        def cross_is_at(x, y):
            """Its arms reach 28 units, and nothing else is lit 20 units above and below."""
            arms = [f"%[fx:p{{{round(left + x * side / 1024) + i},"
                    f"{round(top + (1023 - y - up) * side / 1024)}}}.b] "
                    for up in (20, -20) for i in range(-3, 4)]
            blue = subprocess.check_output(
                ["import", "-window", window, "-format", "".join(arms), "info:"],
                env=self.environment).split()
            return min(max(map(float, blue[:7])), max(map(float, blue[7:]))) > 0.7

        move(512, 512)
        self.xdotool("mousedown", 1)
        eventually(presses, "the first press")
        for step in range(1, 7):
            move(512 + 50 * step, 512 + 20 * step)
            eventually(lambda: cross_is_at(512 + 50 * step, 512 + 20 * step), "the cross to follow")
        self.xdotool("mouseup", 1, "click", 1)
        eventually(lambda: len(presses()) == 2, "the second press")
        for (x, y), wanted in zip(presses(), [(512, 512), (812, 632)]):
            self.assertAlmostEqual(x, wanted[0], delta=8)
            self.assertAlmostEqual(y, wanted[1], delta=8)


if __name__ == "__main__":
    unittest.main()
