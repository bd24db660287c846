#pragma once

namespace multidrop {

// What a terminal, host or protocol may know about its line. Each kind of line has its traits in
// the table in core/connection/line_kinds.cpp.
struct LineTraits {
    bool absent = false;        // there is no line, so it never comes up
    bool builtInHost = false;   // the model's demonstration host is at the far end
    bool scripted = false;      // a script plays the host
    bool replayed = false;      // a recording plays the host
    bool external = false;      // the far end is another program or machine
    bool listens = false;       // it answers calls, and goes on listening after each
    bool bareTcp = false;       // a TCP socket with no protocol of its own, so a break is FF F4
    bool emulatedHost = false;  // the far end is most likely an emulator, with Hercules' framing
    bool telnet = false;        // the far end is a telnet server
    bool encrypted = false;     // the line is TLS
    bool program = false;       // the far end is a program that the line itself starts
    bool bridged = false;       // the model's bridge joins the terminal to a plain-text host
    bool hostDevices = false;   // a built-in host relays to an emulator's own reader and printer
    bool realPort = false;      // it ends at a UART, with a real speed and modem signals
    bool localPort = false;     // that UART is this machine's own
};

// One of the traits, as in `&LineTraits::realPort`.
using LineTrait = bool LineTraits::*;

}  // namespace multidrop
