"""The docs' links lead somewhere, and their console examples print what they show."""

import os
import pathlib
import re
import subprocess
import unittest

from support.program import PROGRAM, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(ProgramTest):
    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    path = page.parent / target if target else page
                    self.assertTrue(path.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
                        slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                        self.assertIn(anchor, slugs)

    def test_console_examples(self):
        env = {"PATH": f"{pathlib.Path(PROGRAM).parent}:{os.environ['PATH']}"}
        examples = [example for page in PAGES
                    for example in re.findall(r"```console\n\$ (.*)\n((?:[^`].*\n)*)```", page.read_text("utf-8"))]
        self.assertGreater(len(examples), 1)
        for command, shown in examples:
            with self.subTest(command):
                result = subprocess.run(command, shell=True, env=env, cwd=self.folder, capture_output=True,
                                        encoding="utf-8", timeout=120)
                self.assertEqual((result.returncode, result.stdout), (0, shown), result.stderr)


if __name__ == "__main__":
    unittest.main()
