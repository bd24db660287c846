#include "core/terminals/cdc730/controlware/communication.h"

#include <algorithm>

#include "core/device/error.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/punch_separator.h"

namespace multidrop::cdc730 {
namespace {

using Option = Parameters::Option;
using LineStatus = bsc::LineControl::Status;
using Verdict = bsc::LineControl::Verdict;

// A host that confirms a sign-on bids at once, and is given the time to.
constexpr Duration afterSignOn = 500ms;

Component componentOf(Mode mode) {
    if (mode == Mode::Print) return Component::Printer;
    return mode == Mode::Punch ? Component::Punch : Component::None;
}

}  // namespace

Communication::Communication(Hardware& hardware, const Switches& switches, Clock& clock)
    : hardware_(hardware),
      switches_(switches),
      link_(*this, clock, hardware.line),
      cards_(hardware),
      output_(hardware),
      newCallTimer_(clock) {}

void Communication::load(const Parameters& parameters) {
    if (!cards_.empty()) hardware_.line.report("autoload ended the text: " + lastAcknowledged());
    if (!cards_.empty()) withdrawCards();
    parameters_ = parameters;
    cards_.clear();
    alone_.reset();
    selection_ = {};
    awaitingDeck_ = false;
    restart();
    release();
    resetLine();
}

void Communication::setRunning(bool running) {
    if (std::exchange(running_, running) && !running) clearChannel();
}

// Until F7, the far end's next ENQ must not be taken for a bid: ACK0 would acknowledge a block.
void Communication::clearChannel() {
    const LineStatus was = status();
    resetLine();
    if (was == LineStatus::Transmit) transmissionFailed(bsc::Event::LineLost);
    if (was == LineStatus::Receive) progress_.receiveStopped = true;
}

void Communication::resetLine() {
    bsc::LineParameters line = bsc::lineParametersFrom(hardware_.settings);
    line.format.code = parameters_.code();
    line.role = parameters_[Option::Secondary] != 0 ? bsc::Role::Secondary : bsc::Role::Primary;
    line.retryLimit = parameters_[Option::RetryLimit];
    line.controlsRts = parameters_[Option::ConstantCarrier] == 0 && hardware_.equipment.rtsIsFree;
    link_.reset(line);
}

void Communication::receive(ByteSpan characters) {
    newCallTimer_.stop();
    if (running_) link_.receive(characters);
}

void Communication::lineChanged(LineEvent event) {
    if (event == LineEvent::Connected) {
        resetLine();
        mayBe3780_ = true;
        const LineTraits line = hardware_.line.traits();
        if (line.bareTcp && !line.listens) newCallTimer_.start(1s, [] {});
    }
    // Hercules accepts any call, and then closes one that it has no use for.
    if (event == LineEvent::Disconnected && newCallTimer_.running()) {
        hardware_.line.report("the call ended at once: the host's line is not started, or is busy");
    }
    link_.lineChanged(event);
}

void Communication::settingsChanged() {
    if (bsc::formatFrom(hardware_.settings).framing != link_.format().framing) clearChannel();
}

void Communication::scan() {
    if (!progress_.receiveStopped) {
        const Component notReady = output_.run();
        if (notReady != Component::None) stopReceiving(notReady);
    }
    link_.bufferFreed();
    cancelling_ = cancelling_ && status() == LineStatus::Transmit;
    if (switches_.transmits() && !progress_.transmitStopped && !cancelling_) readCards();
    const bool cardsWanted = awaitingDeck_ || cards_.inText() || !hardware_.hopper.empty();
    conditions_.set(Condition::Read, switches_.transmits() && cardsWanted &&
                                         !hardware_.reader.ready() &&
                                         !conditions_.has(Condition::Data));
    if (const bsc::Block* block = blockToSend(); block != nullptr && block->transparent)
        warnOf3780();
    link_.blockReady();
}

// Hercules leaves the DLE of DLE ETB in the block, and a 3780 reader starts a card with it.
void Communication::warnOf3780() {
    const LineTraits line = hardware_.line.traits();
    if (!hardware_.line.connected() || !line.emulatedHost || line.listens || line.bridged ||
        link_.format().raw() || !hardware_.equipment.accepts3780 ||
        !std::exchange(mayBe3780_, false)) {
        return;
    }
    hardware_.line.report(
        "this deck goes as transparent text: if the host runs under Hercules and has this remote "
        "as a "
        "3780, as a stock TK4- does, it will read a stray card after each one. Define the remote "
        "as "
        "a 2780; accept-3780=off says that it is one");
}

void Communication::readCards() {
    CardMonitor::Options options{.translator = translator(),
                                 .limits = parameters_.blockLimits(),
                                 .transparent = switches_.mode == Mode::Transparent,
                                 .automaticEm = parameters_[Option::AutomaticEm] != 0,
                                 .endOfFile = switches_.endOfFile,
                                 .autoTurnaround = switches_.autoTurnaround};
    // Hercules leaves the DLE of each separator in the text, which shifts the cards after it.
    if (options.transparent && !link_.format().raw()) options.limits.records = 1;
    const std::size_t before = hardware_.hopper.read();
    if (!cards_.read(options)) {
        conditions_.set(Condition::Data);
    } else if (hardware_.hopper.read() != before) {
        conditions_.set(Condition::Data, false);
    }
    if (hardware_.hopper.read() == before) return;
    awaitingDeck_ = false;
    output_.forgetHorizontalFormat();
}

void Communication::modeChanged() {
    awaitingDeck_ = switches_.transmits();
    if (!switches_.transmits() && !alone_) link_.endTransmission();
}

// 3.3.5.1, item 4: DEVC stays until its device has been made ready.
void Communication::release() {
    conditions_.release();
    conditions_.set(Condition::Devc, !output_.ready(stoppedBy_));
    output_.illegalCharacter = false;
    hardware_.alarm.setSounding(false);
}

void Communication::restart() {
    progress_.transmitStopped = progress_.receiveStopped = false;
    stoppedBy_ = Component::None;
}

bool Communication::ring() {
    if (!hardware_.line.connected() || status() != LineStatus::Idle) return false;
    link_.ring();
    return true;
}

void Communication::sendAlone(std::string_view card) {
    if (!hardware_.line.connected()) throw Error::failed("the line is not connected");
    if (alone_ || status() == LineStatus::Transmit) {
        throw Error::failed("the terminal is transmitting; wait until it has finished");
    }
    Bytes ebcdic = translator().page().encode(card);
    ebcdic.resize(Card::width, ebcdicBlank);
    progress_.signOnRefused = false;
    alone_ = bsc::Block{.records = {translator().toLine(ebcdic)}, .endsText = true};
}

void Communication::cancel() {
    cancelling_ = true;
    withdrawCards();
    link_.endTransmission();
    cards_.clear();
    awaitingDeck_ = progress_.transmitStopped = false;
}

// BSC cannot tell a deck that is given up from one that will go on, but a relay to a reader must.
void Communication::withdrawCards() {
    if (hardware_.line.traits().hostDevices) hardware_.line.sendBreak({});
}

bool Communication::deferOutput() {
    if (hardware_.entry.hold() != JobEntry::Hold::NotReady) return false;
    progress_.outputDeferred = true;
    return true;
}

Progress Communication::progress() const {
    Progress progress = progress_;
    progress.cardsAcknowledged = cards_.cardsAcknowledged();
    progress.cardsOfText = cards_.cardsOfText();
    progress.cardsToSend = !cards_.empty();
    progress.signingOn = alone_.has_value();
    progress.transmitting = status() == LineStatus::Transmit;
    progress.receiving = status() == LineStatus::Receive;
    return progress;
}

std::string Communication::lastAcknowledged() const {
    if (cards_.cardsOfText() == 0) return "no card was acknowledged";
    return "card " + std::to_string(cards_.cardsOfText()) + " was the last acknowledged";
}

bool Communication::idle() const {
    const bool toRead = switches_.transmits() && hardware_.reader.ready();
    return status() == LineStatus::Idle && !toRead && !alone_ && cards_.next() == nullptr &&
           output_.empty();
}

const bsc::Block* Communication::blockToSend() {
    if (!running_) return nullptr;
    if (alone_) return &*alone_;
    return switches_.transmits() && !progress_.transmitStopped ? cards_.next() : nullptr;
}

void Communication::blockAcknowledged() {
    progress_.blocksReceived = 0;
    progress_.signOnTaken = alone_.has_value();
    if (alone_) {
        alone_.reset();
        link_.holdOff(afterSignOn);
    } else {
        cards_.acknowledged();
    }
}

void Communication::transmissionFailed(bsc::Event cause) {
    noted(cause);
    if (cause == bsc::Event::EotResponse) hardware_.alarm.setSounding(true);
    progress_.transmitStopped = !cards_.empty();
    const std::string what =
        alone_ ? "the sign-on or sign-off card was not acknowledged" : lastAcknowledged();
    progress_.signOnRefused = progress_.signOnRefused || alone_;
    alone_.reset();
    lineSeemsStuck_ =
        cause == bsc::Event::NakResponse && !link_.bidAccepted() && !link_.format().raw();
    hardware_.line.report("transmission stopped: " + std::string(bsc::explain(cause)) + "; " +
                          what);
    if (!lineSeemsStuck_) return;
    hardware_.line.report(
        "JES2 refuses every bid after a call that broke inside a deck: the cure is $ELINE1, with "
        "this line's number, at the MVS console");
}

bool Communication::readyToReceive() {
    if (switches_.mode == Mode::OffLine || progress_.receiveStopped || deferOutput()) return false;
    const bool punch = hardware_.punch && hardware_.punch->ready();
    if (switches_.mode == Mode::Punch && hardware_.punch) return punch;
    return hardware_.printer.ready() || (punch && switches_.mode != Mode::Print);
}

Verdict Communication::blockReceived(const bsc::Block& block) {
    progress_.outputRefused = true;
    if (switches_.mode == Mode::OffLine || progress_.receiveStopped || deferOutput())
        return Verdict::NotReady;
    const DeblockOptions options{.translator = translator(),
                                 .mostRecords = parameters_[Option::RecordsPerBlock],
                                 .accepts3780 = hardware_.equipment.accepts3780,
                                 .hasPunch = hardware_.punch != nullptr,
                                 .hasTape = hardware_.printer.hasTape(),
                                 .only = componentOf(switches_.mode)};
    if (const auto overrun = overrunOf(block, selection_, options)) {
        noted(*overrun);
        return Verdict::Rejected;
    }
    if (!output_.hasBuffer() || hardware_.entry.hold() != JobEntry::Hold::None)
        return Verdict::NoBuffer;
    Selection selection = selection_;
    auto records = deblock(block, selection, options);
    if (!records) {
        conditions_.noteSelectionError();
        hardware_.line.report("a block was refused: it selects no device that this mode allows");
        return Verdict::NotReady;
    }
    if (const Component device = output_.notReadyFor(*records); device != Component::None) {
        stopReceiving(device);
        return Verdict::NotReady;
    }
    const Separator separator = dropPunchSeparators(*records);
    if (!block.transparent && !selection.by3780 && !records->empty()) mayBe3780_ = false;
    if (block.endsText) records->push_back({.kind = OutputRecord::Kind::EndOfJob});
    if (const Component device = output_.add(std::move(*records)); device != Component::None) {
        stopReceiving(device);
        return Verdict::NotReady;
    }
    selection_ = selection;
    separator_ = block.endsText ? Separator::Lace : separator;
    conditions_.noteGoodBlock();
    ++progress_.blocksReceived;
    progress_.outputUnfinished = !block.endsText;
    progress_.outputRefused = progress_.outputBrokenOff = progress_.outputDeferred = false;
    hardware_.changed();
    return Verdict::Taken;
}

// Only the first cards of a text are taken for separators. Returns what the next card may be.
Communication::Separator Communication::dropPunchSeparators(std::vector<OutputRecord>& records) {
    Separator next = hardware_.equipment.keepsPunchSeparators ? Separator::None : separator_;
    while (next != Separator::None) {
        const auto card = std::ranges::find(records, OutputRecord::Kind::Card, &OutputRecord::kind);
        if (card == records.end()) break;
        const bool lace = next == Separator::Lace && bsc::isLaceCard(card->text);
        const bool blank = next == Separator::Blank &&
                           std::ranges::count(card->text, ebcdicBlank) == std::ssize(card->text);
        if (lace || blank) records.erase(card);
        next = lace ? Separator::Blank : Separator::None;
        if (!lace) continue;
        hardware_.line.report(
            "JES2's separator cards are left out of the punched deck; punch-separators=keep keeps "
            "them");
    }
    return next;
}

void Communication::stopReceiving(Component device) {
    conditions_.set(Condition::Devc);
    progress_.receiveStopped = true;
    stoppedBy_ = device;
}

void Communication::receptionEnded(std::optional<bsc::Event> cause) {
    hardware_.changed();
    if (!cause || !progress_.outputUnfinished) return;
    progress_.outputBrokenOff = true;
    noted(bsc::Event::SyncTimeout);
    hardware_.line.report("the output is incomplete: " + std::string(bsc::explain(*cause)));
}

void Communication::noted(bsc::Event event) {
    conditions_.note(event);
    if (event == bsc::Event::Bell) hardware_.alarm.setSounding(true);
    hardware_.changed();
}

bsc::Translator Communication::translator() const {
    return {parameters_.code(), hardware_.hopper.codePage()};
}

}  // namespace multidrop::cdc730
