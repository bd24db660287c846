"""The device module in a real Hercules, with System/370 guests and the real terminals."""

import contextlib
import ctypes
import random
import socket
import unittest

from peers.module import GUESTS, MODULE, assemble, ipl_deck, press_under_load, system370
from support.program import ROOT, ProgramTest, eventually, receive

# Runs each channel program once, and keeps its CSW's status and residual count.
RUNNER = """
         COPY  NUCLEUS
BEGIN    LA    2,X'{address}'
         LA    3,PROGRAMS
         LA    4,RESULTS
NEXT     L     1,0(,3)
         BAL   14,STARTIO
         MVC   0(4,4),CSW+4
         LA    3,4(,3)
         LA    4,4(,4)
         CLC   0(4,3),STOPPSW+4
         BNE   NEXT
         MVC   0(4,4),FINISHED
         LPSW  STOPPSW
FINISHED DC    X'FFFFFFFF'
PROGRAMS DC    A({names},X'404')
{programs}
         ORG   LOW+X'800'
RESULTS  DC    256X'00'
IN       DC    256X'00'
"""


def answers(port):
    with contextlib.suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False


class ChannelProgramTest(ProgramTest):
    def run_programs(self, guest, address, programs, data, attach):
        """Returns each program's unit status, channel status and residual, and what was read."""
        source = self.folder / "runner.asm"
        lines = [f"{f'P{n}' if i == 0 else '':9}CCW   {ccw}" for n, program in enumerate(programs)
                 for i, ccw in enumerate(program.split())]
        lines += [f"{name:9}DC    X'{digits}'" for name, digits in data.items()]
        source.write_text(RUNNER.format(address=address, programs="\n".join(lines),
                                        names=",".join(f"P{n}" for n in range(len(programs)))))
        machine = self.enterContext(system370(guest, source, ipl=False))
        script = attach(machine)
        machine.command("ipl 000c", "(?i)disabled wait")
        machine.insist("stop\nsavecore core 800 9FF")
        core = (machine.folder / "core").read_bytes()
        return script, [core[n * 4:n * 4 + 4].hex().upper() for n in range(len(programs))], core[256:]

    def test_a_2250_ends_each_program_as_a_channel_would_see_it(self):
        def attach(machine):
            script = self.script("ibm2250", "--line", machine.line)
            script("wait connected")
            eventually(lambda: machine.command("devlist", "2250 unit 0 on .*connections?, (.*)")[1]
                       .startswith("ready"), "the display")
            return script

        programs = {
            # The manual's box, with the address and the program each in two pieces.
            "7,ZERO,CD,1 0,ZERO,CC,1 1,BOX,CD,5 0,BOX+5,CC,47 7,FIELD,CC,2 15,0,CC+SLI,2"
            " 11,0,CC,1 X'1B',LAMPS,CC,4 X'27',ZERO,0,2": "0C000000",
            "2,IN,0,4": "0E400004",                           # the buffer is running
            "4,IN,CD,1 0,IN+1,SLI,1": "0C000000",
            "7,NAME,CC,2 6,IN+2,CC,20 3,0,0,1": "0C400007",   # the cursor cuts the chain
            "7,NAME,CC,2 2,IN+15,0,1": "0C400000",            # Read Buffer had more
            "14,IN+16,0,5": "0C400002",
            "X'E4',IN+32,SLI,7": "0E000007",
            "4,IN+19,SLI,1": "0C000000",
            "X'27',ZERO,0,2": "0C000000",
        }
        box = ("2A822A024320032009600320096009600320096003200320"
               "41900AF02A44C2D6E740D5C1D4C540002A404040404040402AFF0000")
        script, results, read = self.run_programs(
            "2250", "2D0", programs,
            {"ZERO": "0000", "BOX": box, "FIELD": "002A", "NAME": "001E", "LAMPS": "80000000"}, attach)
        self.assertEqual(results, list(programs.values()))
        self.assertEqual(read[:20].hex(" ").upper(),
                         "02 00 C2 D6 E7 40 D5 C1 D4 C5 40 00 2A 40 1A C2 00 00 00 80")
        script("wait drawn line 200 200 600 200", "type ADA", "expect text BOX NAME ADA")

    def test_a_2265_gives_a_2701_its_nak_and_can(self):
        def attach(machine):
            script = self.script("ibm2265", "--line", machine.line, "--set", "parity-bit=check",
                                 "--set", "printer=on")
            script("wait connected", "press PRINTER.POWER OFF", "do parity-error row=1 column=1")
            return script

        def select(address, command):
            return f"1,RESET,CD,16 0,{address},CD,2 0,{command},CC,1"

        programs = {
            f"{select('PRINTER', 'WRITE')} 2,IN,0,1": "0D000000",
            f"{select('DISPLAY', 'READ')} 2,IN+1,CD,2 0,IN+3,SLI+X'10',970": "0E000008",
            "4,IN+3,0,1": "0C000000",
            f"{select('DISPLAY', 'LINE')} 2,IN+4,CC,1 1,RESET,CD,1 0,TEXT,CC,4 2,IN+5,CC,1"
            " 1,RESET,0,4": "0C000000",
            f"{select('DISPLAY', 'POLL')} 2,IN+6,CD,2 0,IN+8,SLI,9": "0D400001",
            f"{select('DISPLAY', 'READ')} 2,IN+7,SLI,2": "0E000000",
            "4,IN+9,0,1": "0C000000",
            "X'42',0,SLI+X'10',970": "0C000008",
            f"{select('NOBODY', 'POLL')} 2,IN+10,SLI,2": "0E000002",
            "4,IN+10,0,1": "0C000000",
        }
        data = {"RESET": "02" + "04" * 15, "PRINTER": "4040", "DISPLAY": "4050", "NOBODY": "4151",
                "POLL": "40", "READ": "50", "WRITE": "A0", "LINE": "B0", "TEXT": "52A8A903"}
        script, results, read = self.run_programs("2701", "60C", programs, data, attach)
        self.assertEqual(results, list(programs.values()))
        self.assertEqual(read[:11].hex(" ").upper(), "15 02 50 10 06 06 04 02 50 02 01")
        self.assertEqual(script("screen")[2].strip(), "HI")


class GuestTest(ProgramTest):
    def test_each_deck_is_what_its_source_assembles_to(self):
        decks = sorted(GUESTS.glob("*/*.ipl"))
        self.assertEqual([deck.name for deck in decks], ["lathe.ipl", "board.ipl"])
        for deck in decks:
            self.assertEqual(deck.read_bytes(), ipl_deck(assemble(deck.with_suffix(".asm"))[0]))

    def test_the_lathe_draws_tracks_the_pen_and_answers_keys(self):
        machine = self.enterContext(system370("2250"))
        script = self.script("ibm2250", "--line", machine.line)
        script("wait text SYSTEM/370 LATHE", "key PF1", "wait drawn line 200 272 170 308",
               "pen 714 23 down", "wait drawn line 144 272 172 308", "pen 330 560 up")
        script("wait text TOUCH THE CROSS", "sleep 100", "pen 250 560")
        # The search's points are 8 apart, and the pen sees 6 around it.
        script("wait drawn point 250 560", "pen 250 560 down", "wait text CUTTING",
               "wait drawn line 252 524 250 560", "pen 250 560 up", "pen off")
        script("type urn", "key END", "wait not text END: URN", "wait text URN")

    def test_the_board_serves_sixteen_mixed_drops_and_a_printer(self):
        machine = self.enterContext(system370("2701"))
        ibm = self.script("ibm2265", "--line", machine.line)
        sd = self.script("sd1110", "--line", machine.line)
        for number in range(2, 9):
            ibm(f"add ibm2265 address={number}")
            sd(f"add sd1110 address={number}")
        for number in range(8, 0, -1):
            ibm(f"use {number}", f"wait text YOU ARE IBM0{number}", "wait unlocked")
            sd(f"use {number}", f"wait text YOU ARE SD0{number}", "wait unlocked")
        sd("use 8", "type lunch at 12?", "key XMIT", "wait text SD08 : LUNCH AT 12?")
        ibm("type print yes", "key ENTER", "wait text SD08 : LUNCH AT 12?")
        eventually(lambda: any("IBM01: PRINT YES" in line for line in ibm("paper")), "the 1053")

    def test_no_detect_is_lost_under_load(self):
        machine = self.enterContext(system370("2250", ROOT / "tests/peers/load.asm"))
        right, wholes, shorts = press_under_load(self.script("ibm2250", "--line", machine.line), 20)
        self.assertEqual(right, 20)
        self.assertGreater(min(wholes, shorts), 0)


class RobustnessTest(ProgramTest):
    def test_devinit_detach_reset_and_quit_leave_hercules_well(self):
        machine = self.enterContext(system370("2250"))
        script = self.script("ibm2250", "--line", machine.line, "--set", "displays=2")
        script("wait text GOBLET", "key PF6", "wait drawn line 240 272 244 308")
        machine.command(f"attach 2D1 2250 lport={machine.port}", "already has unit=0")
        machine.command(f"attach 2D1 2701 lport={machine.port}", "is another device's")
        machine.command(f"attach 2D1 2250 lport={machine.port} unit=1\ndevlist", "unit 1 on .*ready")
        # The guest takes the device end for a new display, and writes an empty field again.
        script("type ada", "wait text END: ADA")
        machine.insist("devinit 2D0")
        script("wait not text END: ADA", "wait text PAWN")
        machine.insist("stop\nsysreset\ndevinit 000c lathe.ipl ebcdic\nipl 000c")
        script("wait drawn line 200 272 170 308")
        machine.insist("detach 2D0\ndetach 2D1")
        eventually(lambda: f"port {machine.port}: closed" in machine.log(), "the port to close")
        script("wait not connected")
        self.assertFalse(answers(machine.port))
        machine.command(f"attach 2D0 2250 lport={machine.port}", "listening on")
        machine.insist("stop\nsysreset\ndevinit 000c lathe.ipl ebcdic\nipl 000c")
        script("do sample name=box", "connect", "wait text LATHE", "key PF5", "wait drawn line 144 272 172 308")
        machine.process.stdin.write(b"quit\n")
        self.assertEqual(machine.process.wait(30), 0)

    def test_a_terminal_that_is_silent_or_sends_nonsense_does_no_harm(self):
        machine = self.enterContext(system370("2250"))
        machine.insist(f"devinit 2D0 lport={machine.port} timeout=500")
        for noise in b"", random.Random(15).randbytes(4000), bytes.fromhex("02 00 0C 00 00 01 01"):
            with socket.create_connection(("127.0.0.1", machine.port)) as display:
                self.assertEqual(receive(display, 6).hex(" "), "04 00 01 00 00 00")
                with contextlib.suppress(ConnectionError):
                    display.sendall(noise)
                    while display.recv(65536):
                        pass
        eventually(lambda: machine.log().count("the 2840 does not answer") == 2, "two time-outs")
        machine.insist(f"devinit 2D0 lport={machine.port} timeout=60000")
        self.script("ibm2250", "--line", machine.line)("wait text SYSTEM/370 LATHE")

    def test_an_unknown_release_is_refused(self):
        asked = []

        @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int)
        def differs(name, version, _):
            asked.append((name, version))
            return -1

        module = ctypes.CDLL(str(MODULE))
        self.assertEqual([module.hdl_depc(differs), module.hdl_check_depends_ep(differs)], [-1, -1])
        self.assertEqual(asked, [(b"HERCULES", b"3.13"), (b"HERCULES", b"SDL 4.90")])


if __name__ == "__main__":
    unittest.main()
