"""Films, as ffprobe and ffmpeg read them."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest

from support.desktop import DesktopTest
from support.program import PATIENCE, ProgramTest, bare_environment, eventually, run


def probe(path):
    """The codec, width, height and seconds of a film."""
    found = json.loads(subprocess.check_output(
        ["ffprobe", "-v", "error", "-show_streams", "-show_format", "-of", "json", f"file:{path}"]))
    (stream,) = found["streams"]
    return stream["codec_name"], stream["width"], stream["height"], float(found["format"]["duration"])


def light(path):
    """For each frame, how much light it has that the last has not."""
    side = 200
    pixels = subprocess.check_output(
        ["ffmpeg", "-v", "error", "-i", path, "-vf", f"scale={side}:{side}:flags=area",
         "-f", "rawvideo", "-pix_fmt", "gray", "-"])
    frames = [pixels[at:at + side * side] for at in range(0, len(pixels), side * side)]
    return [sum(now - last for now, last in zip(frame, frames[-1]) if now > last + 1) for frame in frames]


class Scripts(ProgramTest):
    def film(self, *verbs, model="ibm2265", **options):
        return run("script", model, "--line", "test", stdin="\n".join(verbs) + "\n", cwd=self.folder, **options)

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def with_ffmpeg(self, script):
        """An environment whose ffmpeg is that shell script."""
        (self.folder / "bin").mkdir(exist_ok=True)
        (self.folder / "bin/ffmpeg").write_text(f"#!/bin/sh\nPATH='{os.environ['PATH']}'\n{script}\n")
        (self.folder / "bin/ffmpeg").chmod(0o755)
        return {**bare_environment(), "PATH": str(self.folder / "bin")}

    def test_the_phosphor_decays_by_the_scripts_clock(self):
        (self.folder / "cross.2250").write_text(
            "A: GSRT\nGEVM\nMOVE 0,0\nDRAW 1000,1000\nMOVE 0,1000\nDRAW 1000,0\nGTRU A\n")
        for model, lit, dark in [("ibm2265", "type " + "W" * 60, "key ERASE-DPLY"),
                                 ("ibm2250", "load cross.2250", "feed 01 00 07 00 00 02 00 00")]:
            with self.subTest(model):
                done = self.film(lit, "sleep 100", "film f.gif", "sleep 80", dark, "sleep 520", "film off",
                                 model=model)
                self.assertEqual(done.returncode, 0, done.stdout)
                self.assertEqual(probe(self.folder / "f.gif")[::3], ("gif", 0.6))
                levels = light(self.folder / "f.gif")
                self.assertEqual(len(levels), 15)
                self.assertEqual(levels[0], levels[2])
                self.assertEqual(levels, sorted(levels, reverse=True))
                self.assertGreaterEqual(len(set(levels) - {levels[0], 0}), 2, levels)
                self.assertEqual(levels[-2], 0)

    def test_the_extension_chooses_the_format_and_the_name_is_only_a_file(self):
        (self.folder / "http:/127.0.0.1:1").mkdir(parents=True)
        for name, codec in [("-x.gif", "gif"), ("a:b.mp4", "h264"), ("%d.gif", "gif"), (":c d.AVI", "mpeg4"),
                            ("http://127.0.0.1:1/x.webm", "vp9")]:
            with self.subTest(name):
                done = self.film(f"film {name}", "sleep 80", "film off")
                self.assertEqual(done.returncode, 0, done.stdout)
                self.assertEqual(probe(f"{self.folder}/{name}")[::3], (codec, 0.08))
        self.assertEqual(self.files(), ["%d.gif", "-x.gif", ":c d.AVI", "a:b.mp4", "http:"])

    def test_a_window_is_filmed_with_no_display_and_through_new_settings(self):
        done = self.film("screenshot w.png window", "film w.mp4 window", "sleep 40", "set cursor=destructive",
                         "sleep 80")
        self.assertEqual(done.returncode, 0, done.stdout)
        size = subprocess.check_output(["identify", "-format", "%w %h", self.folder / "w.png"]).split()
        self.assertEqual(probe(self.folder / "w.mp4"), ("h264", *(int(n) + int(n) % 2 for n in size), 0.12))

    def test_a_signal_ends_the_film_which_has_kept_the_walls_time(self):
        script = self.script("ibm2265", "--line", "none")
        earliest = time.monotonic()
        script(f"film {self.folder}/f.mp4", "sleep 600")
        self.assertEqual(self.files(), [])
        script.process.send_signal(signal.SIGTERM)
        script.process.wait(PATIENCE)
        self.assertTrue(0.6 <= probe(self.folder / "f.mp4")[3] <= time.monotonic() - earliest)
        self.assertEqual(self.files(), ["f.mp4"])

    def test_what_cannot_be_filmed_is_refused_at_once(self):
        for verb, reason in [("film f", "ends in its format"), ("film f.nonsense", "ffmpeg could not make f.nonsense"),
                             ("film f.png", "ffmpeg could not make f.png"), ("film f.m3u8", "several files"),
                             ("film no/f.gif", "cannot write no/f.gif"), ("film off", "nothing is being filmed")]:
            with self.subTest(verb):
                self.assertRegex(self.film(verb).stdout, f"^error: .*{reason}")
        self.assertRegex(self.film("film f.gif", env={**bare_environment(), "PATH": str(self.folder)}).stdout,
                         "^error: .*ffmpeg, which is not installed")
        self.assertEqual(self.files(), [])
        self.assertRegex(self.film("film f.gif", "film g.gif").stdout, "^ok\nerror: .*f.gif is being filmed")

    def test_a_failure_leaves_the_older_file(self):
        (self.folder / "f.mp4").write_text("older")
        second_run_fails = self.with_ffmpeg(
            f'mkdir {self.folder}/bin/tried 2>/dev/null && exec {shutil.which("ffmpeg")} "$@"\n'
            'echo half >film.mp4; echo "[mp4 @ 0x1] No space left" >&2; exit 1')
        done = self.film("film f.mp4", "sleep 80", env=second_run_fails)
        self.assertEqual((done.returncode, done.stderr), (1, "ffmpeg could not make f.mp4: No space left\n"))
        done = self.film("film f.mp4", "sleep 80", "film off",
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)))
        self.assertIn("error: cannot write f.mp4: File too large", done.stdout)
        self.assertEqual(self.files(), ["bin", "f.mp4"])
        self.assertEqual((self.folder / "f.mp4").read_text(), "older")


class Windows(DesktopTest):
    def test_a_film_goes_on_through_a_resize_and_is_saved_when_the_window_closes(self):
        program = self.launch("open", "ibm2265", "--line", "none")
        window = self.window("IBM 2265")
        self.xdotool("windowsize", "--sync", window, 801, 603)
        self.keys("alt+f", "m")
        self.window("Save Film")
        self.enter(self.folder / "f.mp4")
        self.window(r"Filming. IBM 2265")
        self.xdotool("windowsize", "--sync", window, 1000, 500)
        self.keys("alt+f", "l")
        eventually((self.folder / "f.mp4").exists, "the film")
        self.assertEqual(probe(self.folder / "f.mp4")[:3], ("h264", 802, 604))

        self.window("^IBM 2265")
        self.keys("alt+f", "f")
        self.window("Save Film")
        self.enter(self.folder / "g")
        self.window(r"Filming. IBM 2265")
        self.keys("ctrl+shift+w")
        self.assertEqual(program.wait(PATIENCE), 0)
        self.assertEqual(probe(self.folder / "g.gif")[0], "gif")


if __name__ == "__main__":
    unittest.main()
