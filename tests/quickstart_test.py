"""What packaging/packages.sh does on each system. The package tools are stand-ins that only talk."""

import subprocess
import unittest

from support.program import ROOT

STAND_INS = """
set -euo pipefail
source packaging/packages.sh
system_name() { echo "$SYSTEM"; }
dpkg-query() { [[ " $INSTALLED " == *" ${!#} "* ]] && echo -n installed; }
as_root() { echo "ran: $*"; }
install_missing $WANTED
echo went on
"""


def install(system, installed="", wanted="cmake qt6-wayland"):
    result = subprocess.run(["/bin/bash", "-c", STAND_INS], cwd=ROOT, capture_output=True, text=True,
                            env={"SYSTEM": system, "INSTALLED": installed, "WANTED": wanted,
                                 "PATH": "/nonexistent"})
    assert (result.returncode, result.stdout) == (0, "went on\n"), result
    return result.stderr


class Packages(unittest.TestCase):
    def test_a_known_system_gets_what_it_lacks(self):
        for system in "debian 12", "debian 13", "ubuntu 24.04":
            self.assertRegex(install(system, "cmake"), r"ran: .*apt-get install .*recommends qt6-wayland\n")

    def test_another_system_is_told_the_packages_and_left_alone(self):
        for system in "fedora 41", "ubuntu 22.04", "":
            said = install(system)
            self.assertIn("cmake qt6-wayland", said)
            self.assertNotIn("ran:", said)

    def test_debian_13_is_not_asked_for_simh(self):
        said = install("debian 13", wanted="simh socat")
        self.assertIn("has no simh package", said)
        self.assertRegex(said, r"recommends socat\n")

    def test_nothing_is_said_when_nothing_is_missing(self):
        for system in "debian 12", "linuxmint 22":
            self.assertEqual(install(system, "cmake qt6-wayland"), "")


if __name__ == "__main__":
    unittest.main()
