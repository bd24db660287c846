"""TLS, telnet's negotiation, and a caller that vanishes, against servers on loopback."""

import contextlib
import ctypes
import socket
import ssl
import struct
import subprocess
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from support.program import ProgramTest, data, listening_port, receive, run

TTY = ("--set", "mode=tty")
POLL = bytes.fromhex("01 20 30 20")


class Tls(ProgramTest):
    def certificate(self, name, names="IP:127.0.0.1", signer=None):
        path = self.folder / name
        signing = ["-CA", f"{signer}.pem", "-CAkey", f"{signer}.key"] if signer else []
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", f"/CN={name}", "-addext", f"subjectAltName={names}", *signing,
                        "-keyout", f"{path}.key", "-out", f"{path}.pem"], check=True, capture_output=True)
        return path

    def serve(self, certificate, greeting=b"welcome\r\n"):
        """Answers one call, and returns the port and what the caller will send."""
        server, port = self.server()
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(f"{certificate}.pem", f"{certificate}.key")
        heard = bytearray()

        def answer():
            with contextlib.suppress(OSError), context.wrap_socket(server.accept()[0], server_side=True) as caller:
                caller.sendall(greeting)
                while not heard.endswith(b"!") and (more := caller.recv(99)):
                    heard.extend(more)
                caller.sendall(b"goodbye\r\n")

        thread = threading.Thread(target=answer)
        thread.start()
        self.addCleanup(thread.join)
        return port, heard

    def call(self, line, *options, verbs="wait text welcome\ntype hi!\nwait text goodbye\nwait not connected\n"):
        return run("script", "displaywriter", "--line", line, *TTY, *options, stdin="timeout 50\n" + verbs)

    def test_hanging_up_sends_close_notify(self):
        certificate = self.certificate("own")
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.options &= ~ssl.OP_IGNORE_UNEXPECTED_EOF
        context.load_cert_chain(f"{certificate}.pem", f"{certificate}.key")
        for ending in "disconnect", "exit":
            server, port = self.server()
            with ThreadPoolExecutor() as pool:
                answered = pool.submit(lambda: context.wrap_socket(
                    server.accept()[0], server_side=True, suppress_ragged_eofs=False))
                script = self.script("displaywriter", "--line", f"tls://127.0.0.1:{port}", *TTY,
                                     "--set", f"tls-ca={certificate}.pem")
            with answered.result() as caller:
                caller.sendall(b"welcome")
                script("wait text welcome")
                if ending == "exit":
                    script.process.stdin.close()
                else:
                    script(ending)
                # A bare FIN raises SSLEOFError.
                self.assertEqual(caller.recv(9), b"")

    def test_a_server_whose_authority_is_named(self):
        authority = self.certificate("authority")
        der = self.folder / "authority.der"
        der.write_bytes(ssl.PEM_cert_to_DER_cert(authority.with_suffix(".pem").read_text()))
        host = self.certificate("host", signer=authority)
        for scheme, offer, answer, file in (("tls", b"", b"", f"{authority}.pem"),
                                            ("telnets", b"\xff\xfb\x01", b"\xff\xfd\x01", der)):
            port, heard = self.serve(host, offer + b"welcome\r\n")
            result = self.call(f"{scheme}://127.0.0.1:{port}", "--set", f"tls-ca={file}")
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            self.assertEqual(heard, answer + b"hi!")

    def test_a_refusal_is_explained_and_nothing_is_sent(self):
        authority = self.certificate("authority")
        trusting = ("--set", f"tls-ca={authority}.pem")
        for certificate, options, reason in (
                (self.certificate("own"), (), "self-signed .*tls-ca=FILE"),
                (self.certificate("other"), trusting, "self-signed"),
                (self.certificate("signed", signer=authority), (), "signed by 'authority'.*tls-ca=FILE"),
                (self.certificate("named", "DNS:mvs.example", authority), trusting, "is for mvs.example, not 127.0.0.1")):
            port, heard = self.serve(certificate)
            result = self.call(f"tls://127.0.0.1:{port}", *options)
            self.assertEqual((result.returncode, heard), (1, b""))
            self.assertRegex(result.stderr, f"cannot connect to 127.0.0.1:{port}: its certificate .*{reason}")

    def test_a_port_that_is_not_encrypted(self):
        result = self.call(f"telnets://127.0.0.1:{self.host('timeshare', '--set', 'mode=tty')}")
        self.assertEqual(result.returncode, 1)
        self.assertIn("use tcp:// or telnet://", result.stderr)

    def test_a_file_that_holds_no_certificate(self):
        key = f"{self.certificate('host')}.key"
        result = self.call("tls://127.0.0.1:1", "--set", f"tls-ca={key}")
        self.assertEqual(result.returncode, 2)
        self.assertIn(f"{key}: tls-ca needs a certificate", result.stderr)


class Telnet(ProgramTest):
    def test_the_terminal_type_is_given_each_time_that_it_is_asked_for(self):
        send = bytes.fromhex("FF FA 18 01 FF F0")
        for options, name in ((), b"DUMB"), (("--set", "terminal-type=TTY33"), b"TTY33"):
            server, port = self.server()
            self.script("displaywriter", "--line", f"telnet://127.0.0.1:{port}", *TTY, *options)
            with server.accept()[0] as host:
                host.sendall(bytes.fromhex("FF FD 18") + send + send + bytes.fromhex("FF FB 18"))
                wanted = b"\xff\xfb\x18" + 2 * (b"\xff\xfa\x18\x00" + name + b"\xff\xf0") + b"\xff\xfe\x18"
                self.assertEqual(receive(host, len(wanted)), wanted)

    def test_a_synch_leaves_nothing_in_the_text(self):
        """RFC 854: the Data Mark is urgent data. BSD's servers make its IAC the urgent byte instead."""
        server, port = self.server()
        script = self.script("displaywriter", "--line", f"telnet://127.0.0.1:{port}", *TTY)
        with server.accept()[0] as host:
            host.sendall(b"\xff\xf2", socket.MSG_OOB)
            host.sendall(b"one ")
            script("wait text one")
            host.sendall(b"\xff", socket.MSG_OOB)
            host.sendall(b"\xf2two")
            script("wait text two", "expect text one two")

    def test_a_replay_knows_that_the_server_echoed(self):
        server, port = self.server()
        recording = self.folder / "recording"
        verbs = "wait text name", "type ab", "wait text done", "screen"
        script = self.script("displaywriter", "--line", f"telnet://127.0.0.1:{port}", *TTY, "--record", recording)
        with server.accept()[0] as host:
            host.sendall(b"\xff\xfb\x01name ")
            script(*verbs[:2])
            self.assertEqual(receive(host, 5), b"\xff\xfd\x01ab")
            host.sendall(b"ab done")
            self.assertIn("name ab done", script(*verbs[2:]))
            script.process.stdin.close()
            script.process.wait(60)
        replayed = run("script", "displaywriter", "--line", f"replay:{recording}", stdin="\n".join(verbs))
        self.assertIn("name ab done", data(replayed.stdout))

    def test_without_telnet_codes_a_break_sends_nothing(self):
        for codes, sent in ("on", b"\xff\xf4a"), ("off", b"a"):
            server, port = self.server()
            script = self.script("displaywriter", "--line", f"tcp://127.0.0.1:{port}", *TTY, "--set", f"telnet-codes={codes}")
            with server.accept()[0] as host:
                host.sendall(b"go")
                script("wait text go", "key BREAK", "type a")
                self.assertEqual(receive(host, len(sent)), sent)


def fall_silent(caller):
    """Makes the test's own socket drop all that reaches it, as a machine that is switched off does."""
    so_attach_filter, return_nothing = 26, ctypes.create_string_buffer(struct.pack("HBBI", 0x06, 0, 0, 0))
    caller.setsockopt(socket.SOL_SOCKET, so_attach_filter, struct.pack("HP", 1, ctypes.addressof(return_nothing)))


class Listening(ProgramTest):
    def call(self, port):
        return self.enterContext(socket.create_connection(("127.0.0.1", port), timeout=60))

    def answered(self, caller):
        with contextlib.suppress(ConnectionError):
            caller.sendall(POLL)
            return caller.recv(1) == b"\x04"
        return False

    def test_a_caller_that_vanishes_makes_way_but_a_silent_one_does_not(self):
        terminals = [listening_port(self.start("script", "ibm2265", "--line", "listen://:0")) for _ in range(2)]
        host = self.host("inquiry")
        # A terminal sends nothing unasked, but the host goes on polling.
        vanished, silent, polled = map(self.call, [*terminals, host])
        self.assertEqual((self.answered(vanished), self.answered(silent), len(polled.recv(1))), (True, True, 1))
        time.sleep(0.3)
        fall_silent(vanished)
        fall_silent(polled)
        self.assertFalse(self.answered(self.call(terminals[0])), "it is too soon to tell")
        time.sleep(14)
        self.assertEqual([self.answered(self.call(port)) for port in terminals], [True, False])
        self.assertEqual(len(self.call(host).recv(1)), 1)
        self.assertTrue(self.answered(silent))


if __name__ == "__main__":
    unittest.main()
