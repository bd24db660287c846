#include "core/hosts/sockdev/host.h"

#include <algorithm>
#include <utility>

#include "core/media/deck.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/sign_on.h"

namespace multidrop::sockdev {
namespace {

// Between a transmission that the terminal would not take and the next try.
constexpr Duration refusalPause = 1s;

std::vector<Bytes> cardsIn(const bsc::Block& block) {
    std::vector<Bytes> cards;
    for (const Bytes& record : block.records) {
        if (record.empty()) continue;
        const auto end =
            block.transparent ? record.end() : std::ranges::find(record, bsc::ebcdicControls.em);
        cards.emplace_back(record.begin(), end).resize(Card::width, ebcdicBlank);
    }
    return cards;
}

bool signsOnOrOff(ByteSpan card) {
    return bsc::isSignOnCard(card) || bsc::isSignOffCard(card);
}

}  // namespace

// The reader acts on some controls, and Hercules' releases translate the others differently.
std::string refusalOf(ByteSpan card, const Options& options) {
    if (options.readerCode == CardCode::Ebcdic) return {};
    for (std::size_t i = 0; i < card.size(); ++i) {
        const Byte sent = options.codePage->toHost(card[i]);
        if (card[i] >= ebcdicBlank && sent >= ' ' && options.codePage->toGuest(sent) == card[i]) {
            continue;
        }
        return "an ascii reader cannot carry the code " + toHex(card[i]) + " in column " +
               std::to_string(i + 1) + "; define the reader as ebcdic, and set host-reader=ebcdic";
    }
    return {};
}

Host::Host(const Settings& settings, const Options& options, Clock& clock, Transmitter& line,
           Reader reader, OutputQueue::Devices devices)
    : settings_(settings),
      options_(options),
      reader_(std::move(reader)),
      report_(devices.report),
      output_(options, std::move(devices), clock, [this] { link_.blockReady(); }),
      link_(*this, clock, line),
      retryPause_(clock) {}

void Host::lineChanged(LineEvent event) {
    if (event == LineEvent::Break) {
        // With no cards held, it is the last whole deck that has been cancelled.
        if (std::exchange(held_, {}).cards == 0) reader_.withdraw();
    }
    if (event == LineEvent::Connected) {
        bsc::LineParameters parameters = bsc::lineParametersFrom(settings_);
        parameters.role = bsc::Role::Cpu;
        retryPause_.stop();
        output_.reselect();
        link_.reset(parameters);
    }
    link_.lineChanged(event);
}

void Host::sendOutput() {
    output_.fetch();
    link_.blockReady();
}

const bsc::Block* Host::blockToSend() {
    return retryPause_.running() ? nullptr : output_.next();
}

// The line is not held while the printer pauses, so that a deck can be sent meanwhile.
void Host::blockAcknowledged() {
    output_.acknowledged();
    if (output_.next() == nullptr) link_.endTransmission();
}

void Host::transmissionFailed(bsc::Event /*cause*/) {
    output_.reselect();
    retryPause_.start(refusalPause, [this] { link_.blockReady(); });
}

Host::Verdict Host::blockReceived(const bsc::Block& block) {
    const std::vector<Bytes> cards = cardsIn(block);
    // A reader needs no sign-on, and must not see its passwords.
    if (held_.cards == 0 && cards.size() == 1 && signsOnOrOff(cards.front())) return Verdict::Taken;
    for (std::size_t i = 0; i < cards.size(); ++i) {
        const std::string refusal = refusalOf(cards[i], options_);
        if (refusal.empty()) continue;
        report_("card " + std::to_string(held_.cards + i + 1) + ": " + refusal +
                ". No card has gone to the reader: cancel the deck");
        return Verdict::NotReady;
    }
    if (reader_.cardsWaiting() + held_.cards + cards.size() > Deck::maxCards) {
        report_("too many cards are waiting for the reader");
        return Verdict::NotReady;
    }
    for (const Bytes& card : cards) hold(card);
    if (block.endsText && held_.cards > 0) reader_.submit(std::exchange(held_, {}));
    return Verdict::Taken;
}

void Host::hold(ByteSpan card) {
    ++held_.cards;
    if (options_.readerCode == CardCode::Ebcdic) {
        held_.bytes.insert(held_.bytes.end(), card.begin(), card.end());
        return;
    }
    for (const Byte code : withoutTrailingBlanks(card))
        held_.bytes.push_back(options_.codePage->toHost(code));
    held_.bytes.push_back('\n');
}

}  // namespace multidrop::sockdev
