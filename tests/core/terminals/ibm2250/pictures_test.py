"""The user's own pictures on the 2250: SVG and Tektronix files, and the live bridge."""

import math
import os
import random
import subprocess
import unittest

from support.program import ProgramTest, data, receive, run

GS, US, FS, RS, ESC = "\x1d", "\x1f", "\x1c", "\x1e", "\x1b"
PAGE = ESC + "\f"
PLOT = "set term {}; set xrange [0:10]; set yrange [0:10]; set title 'Slope'; unset key; plot x"


def at(x, y):
    """A 4010 address: high Y, low Y, high X, low X."""
    return "".join(map(chr, (0x20 + y // 32, 0x60 + y % 32, 0x20 + x // 32, 0x40 + x % 32)))


def svg(body, head=""):
    return f'{head}<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1023 1023">{body}</svg>'


def segments(scene):
    return [tuple(map(int, row.split()[1:])) for row in scene if row.startswith("line")]


def distance(x, y, segment):
    x1, y1, x2, y2 = segment
    length = (x2 - x1) ** 2 + (y2 - y1) ** 2
    share = min(1, max(0, ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / (length or 1)))
    return math.hypot(x - x1 - share * (x2 - x1), y - y1 - share * (y2 - y1))


class FileTest(ProgramTest):
    def load(self, name, content, verbs="scene\n"):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("script", "ibm2250", "--line", "none", cwd=self.folder,
                   stdin=f"load {name}\n{verbs}")

    def scene(self, name, content):
        done = self.load(name, content)
        self.assertNotIn("error", done.stdout)
        return data(done.stdout)

    def test_an_svg_is_scaled_to_fit_and_clipped(self):
        drawing = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 93 31">'
                   '<rect width="93" height="31" fill="white"/>'
                   '<g transform="translate(1 1)" stroke="red"><path d="M0 0H9V9"/></g>'
                   '<line x1="50" y1="20" x2="500" y2="20" stroke="blue"/>'
                   '<circle cx="9" cy="9" r="5" fill="none"/></svg>')
        self.assertEqual(self.scene("a.SVG", drawing),
                         ["line 11 671 110 671", "line 110 671 110 572", "line 550 462 1023 462"])

    def test_curves_dashes_and_text_become_strokes(self):
        ring = segments(self.scene("a.svg", svg('<circle cx="500" cy="523" r="400"/>')))
        self.assertGreater(len(ring), 30)
        for x1, y1, x2, y2 in ring:
            self.assertAlmostEqual(math.hypot((x1 + x2) / 2 - 500, (y1 + y2) / 2 - 500), 400, delta=2)
        dashed = '<path d="M0 23H100" stroke="red" stroke-dasharray="30 20"/>'
        self.assertEqual(self.scene("a.svg", svg(dashed)), ["line 0 1000 30 1000", "line 50 1000 80 1000"])
        letter = segments(self.scene("a.svg", svg('<text x="100" y="523" font-size="400">H</text>')))
        self.assertEqual(min(y for _, y, _, _ in letter), 500)
        self.assertTrue(730 < max(y for _, y, _, _ in letter) < 820)

    def test_an_svg_opens_no_other_file(self):
        # Opening a pipe that has no writer would never return.
        trap = self.folder / "trap"
        os.mkfifo(trap)
        head = (f'<?xml version="1.0"?><?xml-stylesheet type="text/css" href="{trap}"?>'
                f'<!DOCTYPE svg SYSTEM "{trap}">')
        body = (f'<image xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{trap}" width="9" '
                f'height="9"/><style>@import url("{trap}");</style><path d="M0 0H9" stroke="red"/>')
        done = self.load("a.svg", svg(body, head))
        self.assertEqual(data(done.stdout), ["line 0 1023 9 1023"])
        self.assertIn("cannot show its 1 image", done.stderr)

    def test_a_bad_picture_is_refused_with_its_cause(self):
        long = svg('\n<path stroke="red" d="M0 0' + "L1 1L2 0" * 20_000 + '"/>')
        for name, content, cause in [
                ("a.svg", long, "a.svg:2: a path has over 32,767 points"),
                ("a.svg", svg("\n\n<g>"), "a.svg:3: Opening and ending tag mismatch"),
                ("a.svg", "<html/>", "a.svg:1: it is not an SVG"),
                ("a.svg", svg("<g>" * 300), "nested over 200 deep"),
                ("a.svg", svg(""), "a.svg: there is nothing in it to draw"),
                ("a.tek", PAGE, "a.tek: there is nothing in it to draw")]:
            with self.subTest(cause):
                self.assertIn(cause, self.load(name, content).stdout)

    def test_a_4014_stream_has_every_mode(self):
        stream = (GS + at(1, 1) + at(9, 9) + PAGE
                  + GS + at(100, 100) + at(900, 700) + "@"  # low X alone
                  + GS + "\x20\x6f\x65\x20\x45" + "\x60\x66\x46"  # with the extra byte
                  + FS + at(40, 50)
                  + GS + at(0, 600) + RS + "P" + "A" * 8
                  + ESC + "c" + GS + at(0, 0) + at(20, 0)
                  + GS + at(140, 300) + US + "Hi")
        done = self.load("a.tek", stream)
        self.assertEqual(data(done.stdout), [
            "line 100 222 900 822", "line 900 822 896 822", "line 5 127 6 128", "line 40 172 40 172",
            "line 0 722 1 722", "line 1 722 2 722", "line 0 122 7 122", "line 12 122 19 122",
            "char 145 429 basic H", "char 159 429 basic I"])
        self.assertIn("it has 2 pages, and the last is shown", done.stderr)

    def test_the_bypass_condition_hides_an_echo_until_a_control_ends_it(self):
        for begin in "\x05", "\x18", "\x1a":
            for end in "\a", "\r", US, ESC + "\x17":
                with self.subTest(begin=begin, end=end):
                    shown = self.scene("a.tek", ESC + begin + 'X5!!""' + end + "A")
                    self.assertEqual([row.split()[-1] for row in shown], ["A"])
        self.assertEqual(self.scene("a.tek", GS + at(1, 1) + ESC + "\x05" + at(500, 500) + GS + at(1, 1) + at(9, 9)),
                         ["line 1 123 9 131"])

    def test_gnuplot_files_show_their_curve_and_save_as_source(self):
        for terminal, name in ("tek40xx", "a.tek"), ("vttek", "a.tek"), ("svg", "a.svg"):
            with self.subTest(terminal):
                plot = subprocess.check_output(["gnuplot", "-e", PLOT.format(terminal)])
                shown = data(self.load(name, plot, "scene\nsave source a.2250\n").stdout)
                lines = segments(shown)
                # The frame's sides are the longest lines, and the curve joins its corners.
                xs = [x for line in lines if abs(line[0] - line[2]) > 500 for x in line[::2]]
                ys = [y for line in lines if abs(line[1] - line[3]) > 400 for y in line[1::2]]
                for share in 0.2, 0.5, 0.8:
                    x, y = (min(v) + share * (max(v) - min(v)) for v in (xs, ys))
                    self.assertLess(min(distance(x, y, line) for line in lines), 2)
                self.assertEqual(self.scene("b.2250", (self.folder / "a.2250").read_bytes()), shown)

    def test_a_picture_that_is_too_much_is_simplified_all_over(self):
        chance = random.Random(17)
        spiral = [(round(512 + n / 270 * math.cos(n / 400)), round(390 + n / 270 * math.sin(n / 400)))
                  for n in range(100_000)]
        specks = [(chance.randrange(1020), chance.randrange(776)) for _ in range(30_000)]
        for points, stream in [
                (spiral, GS + "".join(at(*point) for point in spiral)),
                (specks, "".join(GS + at(x, y) + at(x + 3, y + 2) for x, y in specks))]:
            done = self.load("a.tek", stream)
            lost = int(done.stderr.split("simplified to fit: detail finer than ")[1].split()[0])
            self.assertLess(lost, 40)
            lines = segments(data(done.stdout))
            for x, y in points[::500] + points[-1:]:
                self.assertLessEqual(min(distance(x, y + 122, line) for line in lines), lost)


class BridgeTest(ProgramTest):
    def test_text_typing_the_page_and_the_crosshair(self):
        server, port = self.server()
        script = self.script("ibm2250", "--line", f"bridge:tcp://127.0.0.1:{port}")
        script("wait text TYPE A LINE")
        host = self.enterContext(server.accept()[0])
        host.sendall(("login: x\b \b" + GS + at(100, 100) + at(900, 700) + US).encode())
        script("wait drawn line 100 222 900 822", "expect text LOGIN:", "expect not text LOGIN: X",
               "type a%%b %%(1%%) ¬", "key END")
        self.assertEqual(receive(host, 9), b"Ab [1] ^\r")
        script("wait not text %%", "key PF3")
        self.assertEqual(receive(host, 1), b"\x03")

        host.sendall((ESC + "\x1a").encode())
        script("wait text TOUCH THE CROSS", "wait drawn point 512 512", "pen 512 512", "sleep 100",
               "pen 560 512", "wait not drawn point 512 512", "sleep 200", "pen 560 512 down")
        key, high_x, low_x, high_y, low_y, end = receive(host, 6)
        self.assertEqual((key, end), (0x20, 0x0D))
        self.assertAlmostEqual((high_x - 32) * 32 + low_x - 32, 560, delta=6)
        self.assertAlmostEqual((high_y - 32) * 32 + low_y - 32, 390, delta=6)

        script("pen off", "wait text TYPE A LINE", "key PF1", "wait not text LOGIN:")
        host.sendall((GS + at(33, 66) + US + ESC + "\x05").encode())
        self.assertEqual(receive(host, 6), b'5!!""\r')
        host.sendall((ESC + "\x1a").encode())
        script("wait text TOUCH THE CROSS")
        host.sendall(b"\rgiven up")
        script("wait text GIVEN UP", "wait text TYPE A LINE")
        host.close()
        script("wait text THE CALL HAS ENDED", "key END", "wait text TYPE A LINE")

    def test_the_plotter_goes_on_after_a_lost_ending(self):
        server, port = self.server()
        script = self.script("ibm2250", "--line", f"bridge:tcp://127.0.0.1:{port}")
        script("wait text TYPE A LINE", "wait idle", "fault lose-ending")
        host = self.enterContext(server.accept()[0])
        host.sendall(b"first ")
        script("wait text FIRST")
        host.sendall(b"second")
        script("wait text FIRST SECOND")

    def test_gnuplot_plots_what_is_typed(self):
        command = "bridge:exec:gnuplot -e 'set term tek40xx; set samples 2' -"
        script = self.script("ibm2250", "--line", command)
        script("wait text GNUPLOT>", "type set title 'tri'.'al'; plot %%(0:4%%) x", "key END",
               "wait text TRIAL", "expect text 3.5", "expect not text SET TITLE")


if __name__ == "__main__":
    unittest.main()
