"""How `submit` and `receive` follow jobs, against a host that the test plays. The blocks are those
that HASP II sent, and those that JES2's source lays out."""

import re
import signal
import subprocess
import threading
import unittest

from peers.bsc_station import ACK0, ACK1, ENQ, EOT, ETB, NAK, BscStation, block
from support.desktop import DesktopTest
from support.floods import peak_memory
from support.program import PATIENCE, ROOT, ProgramTest, eventually, read_line, run

PAYROLL = "//PAYROLL  JOB  (1,R42),'A. USER'\n//GO       EXEC PGM=IEFBR14\n"
HASP_MESSAGE = "$12.00.00 JOB    2 ON RM1.RD1  -- PAYROLL   A. USER"
HASP_SEPARATOR = ("HASP-II*A*RM1.PR1 {} JOB    2....12.00.00 PM  1 JAN 76....ROOM R42 ....PAYROLL "
                  "....A. USER             ....RM1.PR1 *A*HASP-II")


def messages(*lines):
    return block(*(f"\x1b/{line}" for line in lines), *["\x1bT "] * 4)


def text(*records):
    """One record to a block."""
    return [block(record, end=ETB) for record in records] + [block("")]


def hasp_listing(*lines):
    start, end = (["\x1b/" + HASP_SEPARATOR.format(edge)] * 3 for edge in ("....START", "......END"))
    return text("\x1bA ", *start, "\x1bA ", *(f"\x1b/{line}" for line in lines), "\x1bA ", *end)


def announce(number, name):
    return f"$12.00.00 JOB {number:4}  $HASP100 {name:8} ON R1.RD1      SORT THE PLANETS"


def jes2_records(number, name, *lines):
    def separator(edge):
        return [f"\x1b/****A  {edge}  JOB {number:4}  {name:8}  A. USER               ROOM R42   "
                f"12.00.00 PM 01 JAN 76  R1.PR1    SYS TK4-  JOB {number:4}  {edge}  A****"] * 2
    return ["\x1bA ", "\x1b/BLOCK LETTERS", *separator("START"), "\x1bA ",
            *(f"\x1b/{line}" for line in lines), "\x1bA ", "\x1b/BLOCK LETTERS", *separator(" END ")]


def jes2_listing(number, name, *lines):
    return text(*jes2_records(number, name, *lines))


def step(code):
    return f"IEF142I PAYROLL GO - STEP WAS EXECUTED - COND CODE {code:04}"


def pdf_text(path):
    return subprocess.check_output(["pdftotext", path, "-"], text=True)


class JobsTest(ProgramTest):
    def call(self, command, *arguments, **options):
        self.listener, port = self.server()
        self.line = f"tcp://127.0.0.1:{port}"
        self.process = self.start(command, *arguments, "--line", self.line, cwd=self.folder, **options)
        return self.answer()

    def answer(self):
        self.host_end = BscStation(self.enterContext(self.listener.accept()[0]))
        return self.host_end

    def submit(self, deck, *arguments, **options):
        (self.folder / "deck").write_text(deck)
        host = self.call("submit", "deck", *arguments, **options)
        host.take()
        return host

    def assert_stays(self):
        self.assertRaises(subprocess.TimeoutExpired, self.process.wait, 1)

    def outcome(self, hang_up=False):
        if hang_up:
            self.host_end.peer.close()
        out, err = self.process.communicate(timeout=PATIENCE)
        return self.process.returncode, (out or b"").decode(), err.decode()

    def await_message(self, words):
        while words not in read_line(self.process.stderr):
            pass

    def files(self, folder="jobs"):
        return sorted(path.name for path in (self.folder / folder).glob("[!.]*"))


class SubmitTest(JobsTest):
    def test_hasps_message_is_no_output_and_its_job_is_awaited(self):
        host = self.submit(PAYROLL, "--wait", 0.2, "--print", "jobs/")
        host.give(messages(HASP_MESSAGE))
        self.assert_stays()
        host.give(*hasp_listing("THE LISTING", "IEF142I - STEP WAS EXECUTED - COND CODE 0004"))
        status, _, err = self.outcome()
        self.assertEqual((status, self.files()), (0, ["PAYROLL.pdf"]))
        self.assertIn(HASP_MESSAGE + "\n", err)
        self.assertIn("job 2 PAYROLL: condition code 0004\n", err)
        self.assertNotIn("ON RM1.RD1", pdf_text(self.folder / "jobs/PAYROLL.pdf"))

    def test_the_answer_to_a_command_is_the_output(self):
        host = self.submit("/*$DN\n", "--wait", 0.2)
        host.give(messages("$12.00.00 JOB    2 PAYROLL AWAITING EXEC A"))
        status, out, err = self.outcome()
        self.assertEqual((status, out.strip(), err),
                         (0, "$12.00.00 JOB    2 PAYROLL AWAITING EXEC A", "1 of 1 card acknowledged\n"))

    def test_each_announced_job_is_awaited_and_an_earlier_run_does_not_count(self):
        host = self.submit(PAYROLL + "//SECOND JOB\n", "--wait", 0.2, "--max-code", 0)
        host.give(messages(announce(7, "PAYROLL"), announce(8, "SECOND")))
        host.give(*jes2_listing(5, "PAYROLL", step(12)))
        host.give(*jes2_listing(8, "SECOND", step(0)))
        self.assert_stays()
        host.give(*jes2_listing(7, "PAYROLL", "12.00.00 JOB    7  $HASP373 PAYROLL  STARTED", step(0)))
        status, out, err = self.outcome()
        self.assertEqual(status, 0, err)
        self.assertIn("$HASP373", out)
        self.assertNotIn("$HASP100", out)

    def test_jobs_still_out_are_named_and_fail_only_max_code(self):
        for options, wanted in (((), 0), (("--max-code", 4095), 1)):
            self.submit(PAYROLL, "--first-output", 1, *options).give(messages(announce(7, "PAYROLL")))
            status, out, err = self.outcome()
            self.assertEqual((status, out), (wanted, ""))
            self.assertIn(f"still out: job 7 PAYROLL. To collect it: multidrop receive --line {self.line}\n",
                          err)

    def test_results(self):
        log = "12.00.00 JOB    7  "
        for lines, result, wanted in (
                ([step(4), step(0)], "condition code 0004", 0),
                ([step(0), step(8), step(4)], "condition code 0008", 1),
                ([log + "PAYROLL    GO                  IEFBR14   RC= 0012"], "condition code 0012", 1),
                ([log + "IEC999I RC= 8", "12.00.00 JOB    3  IEF450I OTHER GO - ABEND S0C7 U0000",
                  "//* IEF452I", step(0)], "condition code 0000", 0),
                ([log + "IEF452I PAYROLL  JOB NOT RUN - JCL ERROR"], "JCL error", 1),
                ([step(0), log + "IEF453I PAYROLL - JOB FAILED - JCL ERROR - TIME=12.00.00"],
                 "JCL error", 1),
                ([log + "IEF450I PAYROLL GO - ABEND S806 U0000 - TIME=12.00.00"], "abend S806", 1),
                (["IEF472I PAYROLL GO - COMPLETION CODE - SYSTEM=000 USER=0012"], "abend U0012", 1)):
            with self.subTest(lines):
                self.submit(PAYROLL, "--max-code", 4, "--wait", 0).give(*jes2_listing(7, "PAYROLL", *lines))
                status, _, err = self.outcome()
                self.assertIn(f"job 7 PAYROLL: {result}\n", err)
                self.assertEqual(status, wanted)

    def test_a_job_card_that_is_data_is_not_awaited(self):
        deck = PAYROLL + "//IN DD DATA,DLM=@@\n//INNER JOB\n/*\n//INNER JOB\n@@\n"
        self.submit(deck, "--max-code", 0, "--wait", 0).give(*jes2_listing(7, "PAYROLL", step(0)))
        self.assertEqual(self.outcome()[0], 0)

    def test_the_built_in_host(self):
        for deck, status, result in (((ROOT / "resources/decks/planets.jcl").read_text(), 0,
                                      "job 1 PLANETS: condition code 0000"),
                                     ("//BAD JOB\n//A EXEC SORT,PARM=X\n", 1, "job 1 BAD: condition code 0016"),
                                     ("//BAD JOB\n//A EXEC LIST\n//B EXEC NOSUCH\n", 1, "job 1 BAD: JCL error")):
            ran = run("submit", "-", "--line", "demo", "--max-code", 0, "--wait", 0, stdin=deck)
            self.assertEqual(ran.returncode, status, ran.stderr)
            self.assertIn(result, ran.stderr)

    def test_the_built_in_host_as_jes2_and_as_hasp(self):
        deck = "//GOOD JOB\n//A EXEC LIST\nCARD\n//BAD JOB\n//A EXEC LIST\n//B EXEC PGM=NOSUCH\n"
        for system in "jes2", "hasp":
            port = self.host("rje", "--set", f"announce={system}", "--set", "host-delay=1")
            ran = run("submit", "-", "--line", f"tcp://127.0.0.1:{port}", "--wait", 0, "--max-code", 0,
                      "--print", system + "/", stdin=deck, cwd=self.folder)
            self.assertEqual((ran.returncode, self.files(system)), (1, ["BAD.pdf", "GOOD.pdf"]), ran.stderr)
            self.assertRegex(ran.stderr, r"(?s)job 1 GOOD: condition code 0000\n.*job 2 BAD: abend S806\n")

    def test_a_users_table_adds_a_host(self):
        table = self.folder / "config/multidrop/job-table.txt"
        table.parent.mkdir(parents=True)
        table.write_text("\ufeff# Ours\r\nannounce QUEUED {name} AS {number}\r\n"
                         "start\tBEGIN {number}\r\nend  FINIS {number}\r\ncode EXIT={code}\r\n")
        host = self.submit(PAYROLL, "--wait", 0.2, env={"XDG_CONFIG_HOME": str(self.folder / "config")})
        host.give(messages("QUEUED PAYROLL AS 12"))
        self.assert_stays()
        host.give(*text("\x1b/BEGIN 12", "\x1b/EXIT=3", "\x1b/FINIS 12"))
        status, out, err = self.outcome()
        self.assertEqual((status, out), (0, "BEGIN 12\nEXIT=3\nFINIS 12\n"))
        self.assertIn("job 12: condition code 0003", err)

    def test_a_bad_table_or_code_is_refused(self):
        for row, message in (("begin X {name}", "a row starts with one of"),
                             ("start {job}", "'{job}' is not a field"),
                             ("end THE END", "this row needs {name} or {number}"),
                             ("multidrop-job-table 2", "this job table is for a later")):
            (self.folder / "table").write_text(f"\n{row}\n")
            result = run("receive", "--line", "demo", "--set", "job-table=table", cwd=self.folder)
            self.assertEqual(result.returncode, 2)
            self.assertIn("table:2: " + message, result.stderr)
        self.assertEqual(run("submit", "-", "--line", "demo", "--max-code", "x").returncode, 2)

    def test_a_script_prints_messages_on_the_paper(self):
        server, port = self.server()
        script = self.script("cdc732", "--line", f"tcp://127.0.0.1:{port}")
        host = BscStation(self.enterContext(server.accept()[0]))
        host.give(messages(HASP_MESSAGE))
        script("wait idle", f"save paper {self.folder}/paper")
        self.assertEqual((self.folder / "paper").read_text().strip(), HASP_MESSAGE)

    def test_a_reader_that_pauses_holds_the_host_off_and_the_listing_is_exact(self):
        host = self.submit("A\n", "--wait", 0.5, "--first-output", 30)
        lines = [f"LINE {number:05} " + "X" * 40 for number in range(9100)]
        blocks = [block(*(f"\x1b/{line}" for line in lines[i:i + 7]), end=ETB)
                  for i in range(0, len(lines), 7)] + [block("")]

        def offer():
            """Sends blocks, and says whether the terminal took them all."""
            host.send(ENQ)
            if (reply := host.frame()) != ACK0:
                self.assertEqual(reply, NAK)
                return False
            for count in range(len(blocks)):
                host.send(blocks[0])
                if (reply := host.frame()) == EOT:
                    return False
                self.assertEqual(reply, (ACK1, ACK0)[count % 2])
                del blocks[0]
            host.send(EOT)
            return True

        self.assertEqual((offer(), offer()), (False, False))
        self.assert_stays()
        listing = []
        reader = threading.Thread(target=lambda: listing.append(self.process.stdout.read()))
        reader.start()
        eventually(offer, "the terminal to take the rest")
        reader.join(PATIENCE)
        self.assertEqual(self.process.wait(PATIENCE), 0)
        self.assertTrue(listing[0].decode().splitlines() == lines)

    def test_the_line_is_served_while_messages_share_the_full_pipe(self):
        host = self.submit(PAYROLL, "--wait", PATIENCE, stderr=subprocess.STDOUT)
        for number in 1, 2, 3:
            host.give(*jes2_listing(number, "PAYROLL", *["X" * 130] * 600, step(number)))
        host.peer.close()
        out = self.process.communicate(timeout=PATIENCE)[0].decode()
        self.assertEqual(re.findall(r"job . PAYROLL: condition code (\d+)", out), ["0001", "0002", "0003"])
        self.assertEqual(out.count("X" * 130), 3 * 600)


class ReceiveTest(JobsTest):
    def test_waiting_output_is_collected_with_no_deck(self):
        host = self.call("receive", "--signon", "SIGNON LINK", "--wait", 0.2, "--print", "jobs/")
        self.assertEqual(len(host.take()), 1)
        host.give(messages(HASP_MESSAGE))
        self.assert_stays()
        host.give(*hasp_listing("THE LISTING"))
        self.assertEqual((self.outcome()[0], self.files()), (0, ["PAYROLL.pdf"]))

    def test_nothing_waits(self):
        self.call("receive", "--first-output", 0.2)
        self.assertEqual(self.outcome(), (0, "", "no output came\n"))

    def test_two_jobs_in_one_text_are_two_files(self):
        self.call("receive", "--wait", 0.2, "--print", "jobs/").give(
            *text(*jes2_records(1, "ONE", "FIRST"), *jes2_records(2, "TWO", "SECOND")))
        self.assertEqual((self.outcome()[0], self.files()), (0, ["ONE.pdf", "TWO.pdf"]))
        for name in self.files():
            self.assertEqual(pdf_text(self.folder / "jobs" / name).count("BLOCK LETTERS"), 2)

    def test_follow_signs_on_again_after_a_restart_and_ends_well_on_a_signal(self):
        host = self.call("receive", "--follow", "--signon", "SIGNON LINK", "--print", "jobs/",
                         "--punch", "cards/deck.txt")
        for name in "ONE", "TWO":
            self.assertEqual(len(host.take()), 1)
            host.give(messages(announce(1, name)))
            host.give(*jes2_listing(1, name))
            self.await_message(f"wrote jobs/{name}.pdf")
            host.give(block(f"\x1b4{name}"))
            self.await_message("1 card punched")
            host.peer.close()
            host = self.answer()
        self.process.send_signal(signal.SIGTERM)
        self.assertEqual((self.outcome()[0], self.files()), (0, ["ONE.pdf", "TWO.pdf"]))
        self.assertEqual([(self.folder / "cards" / name).read_text() for name in self.files("cards")],
                         ["TWO\n", "ONE\n"])

    def test_follow_keeps_nothing_of_the_jobs_that_it_has_saved(self):
        host = self.call("receive", "--follow", "--print", "/dev/null")
        lines = ["\x1e".join([f"\x1b/{'X' * 120}"] * 4) + "\x1e"] * 100
        peaks = []
        for number in range(1, 101):
            records = jes2_records(number, "JOB", step(0))
            host.give(*text(*records[:5], *lines, *records[5:]))
            self.await_message(f"job {number} JOB: condition code 0000")
            peaks.append(peak_memory(self.process))
        # The last 80 jobs are 3.8 MB of print.
        self.assertLess(peaks[-1] - peaks[19], 1 << 20)

    def test_follow_gives_up_on_a_sign_on_that_has_never_worked(self):
        port = self.host("rje", "--set", "password=RIGHT")
        result = run("receive", "--follow", "--line", f"tcp://127.0.0.1:{port}", "--remote", 1)
        self.assertEqual(result.returncode, 1)
        self.assertIn("did not take the sign-on", result.stderr)


class PrintFolderTest(DesktopTest):
    def test_a_job_gets_a_pdf_as_it_ends_and_a_message_does_not(self):
        server, port = self.server()
        folder = self.folder / "jobs"
        window = self.launch("open", "cdc732", "--line", f"tcp://127.0.0.1:{port}", "--set", "pace=fast",
                             "--set", f"print-folder={folder}")
        host = BscStation(self.enterContext(server.accept()[0]))
        host.give(messages(HASP_MESSAGE))
        host.give(*hasp_listing("THE LISTING"))
        eventually((folder / "PAYROLL.pdf").exists, "the job's PDF")
        self.assertRegex(pdf_text(folder / "PAYROLL.pdf"), r"(?s)^HASP-II.*THE LISTING.*END JOB")
        window.terminate()
        self.assertEqual(window.wait(PATIENCE), 0)
        self.assertEqual([path.name for path in folder.iterdir()], ["PAYROLL.pdf"])
        self.assertEqual(list(self.folder.glob(".local/share/multidrop/rescued/*")), [])


if __name__ == "__main__":
    unittest.main()
