"""The exec: and bridge: lines, with real programs and small servers at the far end."""

import os
import pathlib
import signal
import sys
import unittest

from support.program import ProgramTest, eventually, free_port, read_line, receive, run

TTY = ("--set", "mode=tty", "--set", "echoplex=on", "--set", "line-end=cr", "--set", "framing=hercules")
POLLING_HOST = """
import os, sys, time
def poll():
    time.sleep(0.05)
    os.write(1, bytes.fromhex("01 20 30 20"))
    return os.read(0, 1)
print(poll().hex(), file=sys.stderr, flush=True)
while (got := poll()) == b"\\4":
    pass
while len(got) < 6:
    got += os.read(0, 1)
print(got.hex(" "), file=sys.stderr)
"""


def alive(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class LineTest(ProgramTest):
    def pid(self, name):
        file = self.folder / name
        return int(eventually(lambda: file.exists() and file.read_text().strip(), name))

    def key(self, script, text, key="ENTER"):
        script("wait unlocked", f"type {text}", f"key {key}")


class Exec(LineTest):
    def test_the_displaywriter_gets_a_dumb_terminal_of_its_size(self):
        script = self.script("displaywriter", "--line", "exec:echo $TERM $(stty size); read a; echo got $a; exit 3", *TTY)
        script("wait text dumb 18 80", "type hello", "key RETURN", "wait text got hello", "wait not connected")
        self.assertEqual(read_line(script.process.stderr), "the command ended with status 3")

    def test_with_no_command_it_is_the_users_shell(self):
        shell = self.folder / "shell"
        shell.write_text("#!/bin/sh\necho my own shell\n")
        shell.chmod(0o700)
        result = run("script", "displaywriter", "--line", "exec:", *TTY, stdin="wait text my own shell\n",
                     env={"SHELL": str(shell)})
        self.assertEqual(result.returncode, 0, result.stdout)

    def test_break_interrupts(self):
        script = self.script("displaywriter", "--line",
                             "exec:trap 'echo stopped' INT; sh -c 'echo ready; exec cat'", *TTY)
        script("wait text ready", "key BREAK", "wait text stopped")

    def test_another_model_gets_every_byte_and_the_program_is_its_host(self):
        # An ordinary pty would act on EOT (Ctrl-D) and ETX (Ctrl-C).
        host = self.folder / "host.py"
        host.write_text(POLLING_HOST)
        script = self.script("ibm2265", "--line", f"exec:{sys.executable} {host}")
        self.assertEqual(read_line(script.process.stderr), "04")
        script("type HI", "key ENTER")
        self.assertEqual(read_line(script.process.stderr), "02 30 48 49 03 32")

    def test_another_model_needs_a_command(self):
        result = run("script", "ibm2265", "--line", "exec:")
        self.assertEqual(result.returncode, 2)
        self.assertIn("bridge:exec:", result.stderr)

    def test_hanging_up_ends_all_but_what_has_detached_itself(self):
        command = (f"exec:cd {self.folder}; set -m; sleep 100 & echo $! >job; "
                   "(trap '' HUP; exec sleep 100) & echo $! >deaf; "
                   "setsid -f sh -c 'echo $$ >detached; exec sleep 100' </dev/null >/dev/null 2>&1; echo $$ >shell; wait")
        for model, line, ending in (("displaywriter", command, "disconnect"), ("displaywriter", command, None),
                                    ("ibm2265", "bridge:" + command, "disconnect")):
            with self.subTest(model=model, ending=ending):
                names = "job", "deaf", "shell", "detached"
                for name in names:
                    (self.folder / name).unlink(missing_ok=True)
                script = self.script(model, "--line", line, *(TTY if model == "displaywriter" else ()))
                script("sleep 500")
                *started, detached = map(self.pid, names)
                self.addCleanup(os.kill, detached, signal.SIGKILL)
                if ending:
                    script(ending)
                else:
                    script.process.stdin.close()
                    script.process.wait(60)
                self.assertEqual([alive(pid) for pid in (*started, detached)], [False, False, False, True])

    def test_a_recording_starts_no_program(self):
        mark, recording = self.folder / "ran", self.folder / "recording"
        verbs = "wait text ready\n"
        line = f"exec:touch {mark}; echo ready; cat"
        self.assertEqual(run("script", "displaywriter", "--line", line, *TTY, "--record", recording, stdin=verbs).returncode, 0)
        mark.unlink()
        self.assertNotIn("touch", recording.read_text(), "a command may hold a secret")
        self.assertEqual(run("script", "displaywriter", "--line", f"replay:{recording}", stdin=verbs).returncode, 0)
        for forged in f"line {line}", f"line bridge:{line}", f"set line={line}":
            recording.write_text(f"multidrop-recording 1\nmodel displaywriter\n{forged}\n0 connect\n")
            run("script", "displaywriter", "--line", f"replay:{recording}", stdin="connect\nsleep 100\n")
        self.assertFalse(mark.exists())

    def test_a_bridge_that_others_can_call_starts_no_program(self):
        result = run("host", "bridge", "--to", "exec:sh")
        self.assertEqual(result.returncode, 2)
        self.assertIn("--to is", result.stderr)


class DisplayBridge(LineTest):
    def test_a_shell_with_no_setting_and_no_roll_call(self):
        for model, key, size in ("ibm2265", "ENTER", "12 80"), ("sd1110", "XMIT", "36 80"):
            with self.subTest(model):
                trace = self.folder / model
                script = self.script(model, "--line", "bridge:exec:PS1='READY ' sh", "--set", "address=3",
                                     "--set", "fold-idle=off", "--trace", trace)
                script("wait text READY")
                self.key(script, "STTY SIZE", key)
                script(f"wait text {size}")
                self.assertEqual("\n".join(script("screen")).count("STTY SIZE"), 1)
                script.process.stdin.close()
                script.process.wait(60)
                polls = {line.split("|")[1][:9] for line in trace.read_text().splitlines() if "poll" in line and "|" in line}
                self.assertEqual(len(polls), 1, polls)

    def test_a_drop_that_is_added_gets_a_call_of_its_own(self):
        script = self.script("ibm2265", "--line", "bridge:exec:echo ready; read a; echo got $a; cat")
        script("wait text READY", "add sd1110 address=5", "use 2", "wait text READY")
        self.key(script, "TWO", "XMIT")
        script("wait text GOT TWO", "use 1", "expect not text TWO")

    def test_defaults_suit_the_line_and_settings_win(self):
        will_echo = bytes.fromhex("FF FB 01")
        for scheme, greeting, settings, sent in (
                ("tcp", b"", [], b"HI\r"),
                ("telnet", b"", [], b"hi\r\n"),
                ("telnet", will_echo, [], b"\xff\xfd\x01hi\r\0"),
                ("telnet", b"", ["--set", "letters=upper", "--set", "line-end=lf"], b"HI\n")):
            with self.subTest(scheme=scheme, sent=sent):
                server, port = self.server()
                script = self.script("ibm2265", "--line", f"bridge:{scheme}://127.0.0.1:{port}", *settings)
                script.send("wait text NAME")
                host = self.enterContext(server.accept()[0])
                host.sendall(greeting + b"name?")
                script.answer()
                self.key(script, "HI")
                script.send("wait text THANKS")
                self.assertEqual(receive(host, len(sent)), sent)
                host.sendall((b"hi\r\n" if greeting else b"") + b"thanks\r\n")
                script.answer()
                self.assertEqual("\n".join(script("screen")).count("HI"), 1)

    def test_what_cannot_be_bridged(self):
        for model, line, reason in (("ibm2265", "bridge:demo", "plain-text host"),
                                    ("ibm2265", "bridge:listen://:0", "plain-text host"),
                                    ("ibm2265", "bridge:bridge:exec:", "plain-text host"),
                                    ("displaywriter", "bridge:exec:", "needs no bridge"),
                                    ("cdc732", "bridge:serial:/dev/null", "end of a job")):
            result = run("script", model, "--line", line)
            self.assertEqual(result.returncode, 2, line)
            self.assertIn(reason, result.stderr)


class JobBridge(LineTest):
    def deck(self, text):
        (self.folder / "deck.txt").write_text(text)
        return self.folder / "deck.txt"

    def test_a_deck_goes_through_a_real_compiler(self):
        deck = self.deck("      PRINT *, 6 * 7\n      END\n")
        result = run("submit", deck, "--line", f"bridge:exec:cd {self.folder}; gfortran -x f77 -ffixed-form - && ./a.out",
                     env={"PATH": os.environ["PATH"]})
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stdout, r"\s {8,}42\n")

    def test_each_job_is_one_call_and_its_cards_are_never_a_command(self):
        deck = self.deck("//ONE JOB\n$(touch ran)\n//TWO JOB\nB\nC\n")
        result = run("submit", deck, "--line", f"bridge:exec:cd {self.folder}; echo CARDS $(wc -l); exit 4")
        self.assertRegex(result.stdout, r"(?s)CARDS 2\n.*STATUS 4.*CARDS 3\n")
        self.assertFalse((self.folder / "ran").exists())

    def test_on_tcp_a_jobs_end_is_a_half_close(self):
        server, port = self.server()
        program = self.start("submit", self.deck("ONE\nTWO\n"), "--line", f"bridge:tcp://127.0.0.1:{port}")
        with server.accept()[0] as host:
            self.assertEqual(host.makefile("rb").read(), b"ONE\nTWO\n")
            host.sendall(b"THE ANSWER\n")
        listing = program.communicate(timeout=60)[0]
        self.assertIn(b"THE ANSWER\n", listing)
        self.assertNotIn(b"FAILED", listing)

    def test_a_host_that_is_not_there_is_named_in_the_listing(self):
        result = run("submit", self.deck("A\n"), "--line", f"bridge:tcp://127.0.0.1:{free_port()}")
        self.assertIn("CONNECTION REFUSED", result.stdout)

    def test_no_process_outlives_its_job_or_the_call(self):
        script = self.script("cdc732", "--line", f"bridge:exec:cd {self.folder}; sleep 100 & echo $! >child; "
                                                 "if grep -q SLOW; then echo $$ >slow; wait; fi; echo FINISHED")
        script(f"load {self.deck('QUICK')}", "do send", "wait text END JOB", "wait idle")
        self.assertFalse(alive(self.pid("child")))
        script(f"load {self.deck('SLOW')}", "do send")
        eventually(lambda: script("sleep 50") or (self.folder / "slow").exists(), "the second job")
        slow = self.pid("slow")
        script("disconnect")
        self.assertEqual((alive(slow), alive(self.pid("child"))), (False, False))


if __name__ == "__main__":
    unittest.main()
