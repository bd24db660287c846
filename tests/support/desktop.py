"""A real X display for the program's windows, worked with xdotool."""

import itertools
import os
import pathlib
import subprocess
from typing import Any

from support.program import ProgramTest, eventually, read_line, started


class DesktopTest(ProgramTest):
    """Gives each test its own Xvfb and home folder."""

    size = "1366x768"
    names = itertools.count()

    def setUp(self) -> None:
        super().setUp()
        server = self.enterContext(
            started("Xvfb", "-displayfd", "1", "-screen", "0", f"{self.size}x24", "-nolisten",
                    "tcp", "-noreset", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        self.environment = {"DISPLAY": ":" + read_line(server.stdout), "HOME": str(self.folder),
                            "XDG_RUNTIME_DIR": str(self.folder), "PATH": os.environ["PATH"],
                            "LANG": "C.UTF-8"}

    def launch(self, *arguments: object, **options: Any) -> subprocess.Popen[bytes]:
        return self.start(*arguments, env=self.environment, **options)

    def xdotool(self, *arguments: object) -> str:
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.environment,
                              capture_output=True, text=True, timeout=120).stdout.strip()

    def window(self, title: str) -> str:
        """Waits for a window whose title matches, gives it the focus, and returns its id."""
        found = eventually(lambda: self.xdotool("search", "--onlyvisible", "--name", title),
                           f"a window called {title}").split()[-1]
        self.xdotool("windowraise", found, "windowfocus", "--sync", found)
        return found

    def photograph(self, path: pathlib.Path, window: str = "root") -> None:
        subprocess.run(["import", "-window", window, str(path)], env=self.environment, check=True)

    def keys(self, *keys: str) -> None:
        self.xdotool("key", "--delay", 60, *keys)

    def enter(self, text: object) -> None:
        self.xdotool("type", "--delay", 30, text)
        self.keys("Return")

    def gone(self, title: str) -> None:
        eventually(lambda: not self.xdotool("search", "--onlyvisible", "--name", title), f"{title} to close")

    def save(self, keys: list[str], dialog: str, extension: str, title: str) -> pathlib.Path:
        """Goes through a save dialog of the window with that title, and returns the file."""
        path = self.folder / f"saved{next(self.names)}.{extension}"
        self.window(title)
        self.keys(*keys)
        self.window(dialog)
        self.enter(path)
        self.gone(dialog)
        eventually(path.exists, str(path))
        self.window(title)
        return path

    def screen(self, title: str) -> str:
        return self.save(["ctrl+shift+s"], "Save Screenshot", "txt", title).read_text("utf-8")
