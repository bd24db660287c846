"""Real keys, on real German and French layouts, reach a host as the right characters."""

import subprocess
import unittest

from support.desktop import DesktopTest
from support.program import receive

# X key codes, named for what the keys are on a US keyboard.
Q, W, Y, A, Z = 24, 25, 29, 38, 52
ONE, SIX, EIGHT, ZERO, MINUS, GRAVE, LEFT_BRACKET, SPACE = 10, 15, 17, 19, 20, 49, 34, 65
BESIDE_SHIFT, SHIFT, CONTROL, ALT_GR = 94, 50, 37, 108


class Layouts(DesktopTest):
    def check(self, layout, chords):
        subprocess.run(["setxkbmap", layout], env=self.environment, check=True)
        server, port = self.server()
        self.launch("open", "displaywriter", "--line", f"tcp://127.0.0.1:{port}",
                    "--set", "mode=tty", "--set", "keyboard=103", "--set", "pace=fast",
                    "--set", "terminal-id=X")
        host = self.enterContext(server.accept()[0])
        self.window("Displaywriter")
        # The answer-back shows that the session has begun.
        host.sendall(b"\x05")
        self.assertEqual(receive(host, 1), b"X")

        for *strokes, expected in chords:
            for keys in strokes:
                self.xdotool(*(word for key in keys for word in ("keydown", key)),
                             *(word for key in reversed(keys) for word in ("keyup", key)))
            self.assertEqual(receive(host, len(expected)), expected, strokes)
        return host

    def test_german(self):
        self.check("de", [
            ([Y], [Z], [SHIFT, Y], b"zyZ"),
            ([ALT_GR, Q], [ALT_GR, BESIDE_SHIFT], [ALT_GR, MINUS], [ALT_GR, EIGHT], b"@|\\["),
            ([GRAVE], [SPACE], [A], b"^a"),
            ([CONTROL, Y], [CONTROL, Q], b"\x1a\x11"),
        ])

    def test_linefeed_is_return_but_control_j_is_not(self):
        host = self.check("us", [])
        self.xdotool("type", "a\nb")
        self.xdotool("key", "ctrl+j")
        self.assertEqual(receive(host, 4), b"a\rb\n")

    def test_french(self):
        self.check("fr", [
            ([Q], [W], [A], b"azq"),
            ([ONE], [SHIFT, ONE], b"&1"),
            ([ALT_GR, ZERO], [ALT_GR, SIX], [ALT_GR, EIGHT], b"@|\\"),
            ([LEFT_BRACKET], [SPACE], [Z], b"^w"),
            ([CONTROL, Q], b"\x01"),
        ])


if __name__ == "__main__":
    unittest.main()
