#include "core/codes/text.h"
#include "core/terminals/cdc730/operator.h"

namespace multidrop::cdc730 {
namespace {

const std::string releaseAndRestart = "F0 (the PC's ‹F10›) and ‹F7›";

std::string controllerHint(const Controller& controller) {
    if (!controller.powered()) return "The terminal is off. Press POWER ON, then AUTOLOAD.";
    if (controller.program() == Controller::Program::None) return "Press AUTOLOAD on the console.";
    if (!controller.running()) return "The controller is stopped. Press RUN on the console.";
    // F0 is not a PC key's name.
    const std::string key =
        controller.systemKey() == "F0" ? "F0 (‹F10›)" : "‹" + controller.systemKey() + "›";
    if (const auto& message = controller.loaderMessage()) {
        return "Loader: " + std::string(message->reason) + ". " + key +
               " loads the 2780 emulation.";
    }
    return "Press " + key +
           " to load the 2780 emulation, or first read in a deck of 23E patch cards.";
}

std::string printerHint(Printer& printer) {
    if (printer.ready()) return {};
    if (!printer.mechanism().powered()) return "The printer is off. Press its POWER ON and START.";
    if (printer.paper().full()) return "The paper is used up. Save it, and tear it off.";
    if (printer.outOfPaper()) return "The printer is out of paper. Choose Load Paper, then START.";
    if (printer.needsRepair()) return "The printer has failed. Choose Repair, then START.";
    if (printer.runningAway())
        return "The paper has run away. Press POWER OFF, POWER ON and START.";
    return "The printer is stopped. Press its START.";
}

std::string punchHint(Punch& punch) {
    if (punch.ready()) return {};
    if (!punch.mechanism().powered()) return "The punch is off. Press its POWER and START.";
    if (punch.stacker().full()) return "The punch's stacker is full. Save its cards, and clear it.";
    if (punch.reading()) return "The reader/punch is set to READ. Press its PUNCH and START.";
    if (punch.errorCode() != 0) return "The punch has failed. Press its SINGLE CYCLE and START.";
    return "The punch is stopped. Press its START.";
}

std::string readerHint(Hardware& hardware) {
    Reader& reader = hardware.reader;
    const std::string start(reader.startLegend());
    if (reader.drive().faults() != 0) {
        return "The reader has failed; no card is lost. Press its " +
               std::string(reader.clearLegend()) + ", then " + start + ".";
    }
    if (const auto& stop = hardware.hopper.stop()) {
        return hardware.hopper.placeOf(stop->card) + ": " + stop->reason +
               ". Correct the card or the mode, then press " + start + ".";
    }
    return "The reader is stopped. Press its " + start + " to go on.";
}

// What keeps the terminal from doing what it has been asked to.
std::string troubleHint(Hardware& hardware, Controlware& controlware) {
    const Communication& communication = controlware.communication();
    const Progress progress = communication.progress();
    if (progress.transmitStopped && communication.lineSeemsStuck()) {
        return "The far end refuses every bid. If it is JES2, enter $ELINE1 at the MVS console and "
               "connect again. Then press " +
               releaseAndRestart + ".";
    }
    if (progress.transmitStopped) {
        return "Transmission stopped; " + communication.lastAcknowledged() + ". " +
               (hardware.line.connected() ? "Press " : "Connect, then press ") + releaseAndRestart +
               " to go on from there.";
    }
    if (std::string hint = printerHint(hardware.printer); !hint.empty()) return hint;
    if (progress.receiveStopped) {
        const bool punch =
            communication.stoppedBy() == Component::Punch && !hardware.punch->ready();
        return punch ? punchHint(*hardware.punch)
                     : "Press " + releaseAndRestart + " to go on receiving. Nothing has been lost.";
    }
    if (const auto& error = controlware.offLine().error) {
        return "FCM load: " + std::string(error->reason) +
               ". Correct the deck, and press ‹F4› again.";
    }
    const Switches& switches = controlware.switches();
    const bool reads = switches.transmits() || switches.mode == Mode::OffLine;
    if (hardware.reader.drive().faults() != 0 ||
        (reads && !hardware.hopper.empty() && !hardware.reader.ready())) {
        return readerHint(hardware);
    }
    const Conditions& conditions = communication.conditions();
    if (conditions.has(Condition::Bell))
        return "The other operator rang. F0 (‹F10›) stops the alarm.";
    if (conditions.has(Condition::Devc) && progress.outputRefused) {
        return "The sender's blocks suit no device in this mode. Key PRT to print them, PCH to "
               "punch them, or RCV.";
    }
    return {};
}

std::string offLineHint(Hardware& hardware, Controlware& controlware) {
    if (controlware.offLine().expectsForms()) return "Load a deck of FCM cards.";
    if (!hardware.hopper.empty()) return "Listing the deck. The reader's own buttons stop it.";
    return "Off line: a deck is listed as soon as it is loaded. Key RCV and ‹Return› to go on "
           "line.";
}

// What has just been done, and what can be done next.
std::string idleHint(Hardware& hardware, const Switches& switches, const Progress& progress) {
    if (!hardware.hopper.empty()) {
        return std::string(progress.signOnTaken ? "The host took that card. " : "") +
               "A deck is in the hopper. Key TSM and ‹Return› to send it, or OFF and ‹Return› to "
               "list "
               "it.";
    }
    const std::string next = switches.transmits() ? "A deck is sent as soon as it is loaded."
                                                  : "Open or drop a deck to send or list it.";
    if (hardware.line.traits().hostDevices && !hardware.line.signal(ModemSignal::Cts)) {
        return "The deck waits for the host's reader to read it.";
    }
    if (progress.blocksReceived > 0 && hardware.punch && hardware.punch->stacker().unsaved()) {
        return "New cards are in the stacker of the reader/punch, and can be saved. " + next;
    }
    if (progress.blocksReceived > 0) return "The output has come: scroll back to read it. " + next;
    if (progress.signOnTaken) return "The host took that card. " + next;
    if (progress.cardsOfText > 0) {
        return counted(progress.cardsOfText, "card") +
               " acknowledged. Output prints as it comes. " + next;
    }
    return "Ready to receive. " + next + " Key HELP and ‹Return› for more.";
}

std::string onLineHint(Hardware& hardware, const Controlware& controlware) {
    const Progress progress = controlware.communication().progress();
    const Conditions& conditions = controlware.communication().conditions();
    const Switches& switches = controlware.switches();
    if (progress.signingOn) return "Sending the sign-on or sign-off card.";
    if (progress.receiving || controlware.communication().hasOutput())
        return "Receiving output. Watch the printer and the punch.";
    if (!hardware.line.connected()) {
        return hardware.hopper.empty() && !progress.cardsToSend
                   ? "Not connected. Load a deck to list it, or connect to send one."
                   : "Not connected. Connect to send the deck, or key OFF and ‹Return› to list it.";
    }
    if (progress.cardsToSend && !switches.transmits()) {
        return "Part of a deck has been sent. Key TSM and ‹Return› to go on, or choose Cancel "
               "Deck.";
    }
    if (conditions.has(Condition::Read) && progress.cardsToSend) {
        return "The line is held for more cards. Load them, or press ‹F2› to end the deck.";
    }
    if (conditions.has(Condition::Read) && hardware.hopper.empty()) {
        return hardware.hopper.read() == 0
                   ? "The hopper is empty. A deck is sent as soon as it is loaded; RCV gives up."
                   : "The hopper is empty: its cards have been read. Choose Send to put them "
                     "through again, or load another deck.";
    }
    if (progress.transmitting && conditions.has(Condition::Line)) {
        return "The far end has not accepted that. The terminal is trying again.";
    }
    if (progress.transmitting || (switches.transmits() && hardware.reader.ready())) {
        return "Sending: " + counted(progress.cardsOfText, "card") + " acknowledged.";
    }
    return idleHint(hardware, switches, progress);
}

std::string nextStep(Hardware& hardware, Controlware& controlware) {
    if (std::string hint = troubleHint(hardware, controlware); !hint.empty()) return hint;
    if (controlware.switches().mode == Mode::OffLine) return offLineHint(hardware, controlware);
    return onLineHint(hardware, controlware);
}

}  // namespace

std::string hintFor(Hardware& hardware, const Controller& controller, Controlware& controlware) {
    if (!controller.runs(Controller::Program::Controlware)) return controllerHint(controller);
    if (controlware.shown() == Controlware::Shown::Memory) {
        return "Key an address, or Saddress,word, and NEW LINE (‹Shift+Return›). TAB, CLEAR "
               "(‹Esc›) "
               "goes back.";
    }
    const bool cleared = controlware.shown() == Controlware::Shown::Nothing;
    return (cleared ? "‹F1› brings the status back. " : "") + nextStep(hardware, controlware);
}

}  // namespace multidrop::cdc730
