#include "core/protocol/bsc/explainer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/codes/text.h"
#include "core/device/explanation.h"
#include "core/protocol/bsc/parser.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::bsc {
namespace {

using After = FrameExplainer::After;
using Expects = Parser::Expects;
using Phase = FrameExplainer::Phase;
using Sense = Explanation::Sense;

constexpr std::string_view textSection = "3.2.2.2";

struct Meaning {
    Byte Controls::*code;
    std::string_view name;
    Sense sense;
};
constexpr auto controlMeanings = std::to_array<Meaning>({
    {&Controls::syn, "SYN", {"Brings the receiver into step", "3.2.2"}},
    {&Controls::soh, "SOH", {"Start of Header", textSection}},
    {&Controls::stx, "STX", {"Start of Text", textSection}},
    {&Controls::us, "US", {"Unit Separator: ends a record", textSection}},
    {&Controls::etb, "ETB", {"End of Transmission Block: more will come", textSection}},
    {&Controls::etx, "ETX", {"End of Text: this is the last block", textSection}},
    {&Controls::enq, "ENQ", {"Enquiry", "3.2.2.1"}},
    {&Controls::nak, "NAK", {"Negative Acknowledgement", "3.2.2.5"}},
    {&Controls::eot, "EOT", {"End of Transmission", "3.2.2.8"}},
    {&Controls::dle, "DLE", {"Data Link Escape: makes a control of the next", "3.2.2.3"}},
    {&Controls::esc, "ESC", {"The next character selects a device or a motion", "3.2.2.10"}},
    {&Controls::ht, "HT", {"Horizontal Tab", "3.2.2.10"}},
    {&Controls::em, "EM", {"End of Media: the rest of the card is not sent", "3.3.3"}},
    {&Controls::bel, "BEL", {"Calls the operator"}},
    {&Controls::dc1, "DC1", {"A 3780's selection of the printer"}},
    {&Controls::dc2, "DC2", {"A 3780's selection of the punch"}},
    {&Controls::dc3, "DC3", {"A 3780's other selection of the punch"}},
    {&Controls::irs, "IRS", {"A 3780's end of a record"}},
    {&Controls::igs, "IGS", {"A 3780's run of blanks: the next character counts them"}},
    {&Controls::nl, "NL", {"A 3780's new line"}},
});
constexpr auto replyMeanings = std::to_array<Meaning>({
    {&Controls::ack0, "ACK0", {"With DLE: yes to a bid, or to an even block", "3.2.2.4"}},
    {&Controls::ack1, "ACK1", {"With DLE: yes to an odd block", "3.2.2.4"}},
    {&Controls::wack, "WACK", {"With DLE: Wait for Acknowledgement", "3.2.2.6"}},
    {&Controls::rvi, "RVI", {"With DLE: Reverse Interrupt", "3.2.2.7"}},
});

Sense purposeOf(const Frame& frame, Phase phase) {
    const bool bidding = phase == Phase::Contention;
    switch (frame.kind) {
    case FrameKind::Enq:
        if (bidding) return {"A bid for the line. ACK0 grants it, and NAK refuses it.", "3.2.3.1"};
        return {"The sender has had no reply that it can use, and asks for it again.", "3.2.3.3"};
    case FrameKind::Ack0:
        if (bidding) return {"The bid is granted: the other end may send text.", "3.2.3.1"};
        return {
            "The last good block was an even one. ACK0 and ACK1 alternate, so that a lost "
            "block shows.",
            "3.2.3.4"};
    case FrameKind::Ack1:
        return {
            "The last good block was an odd one. ACK0 and ACK1 alternate, so that a lost "
            "block shows.",
            "3.2.3.4"};
    case FrameKind::Nak:
        if (bidding) return {"The bid is refused: this end is not ready to receive.", "3.2.3.1"};
        if (phase == Phase::BetweenBlocks) return {"The answer to a text delay.", "3.2.3.5"};
        return {"The block failed its check, and must be sent again.", "3.2.3.3"};
    case FrameKind::Wack:
        return {"The block was good, but the next must wait. The sender answers ENQ.", "3.2.2.6"};
    case FrameKind::Rvi: return {"The block was good, and the host wants the line.", "3.2.2.7"};
    case FrameKind::Eot: return {"The transmission is over, and either end may bid.", "3.2.2.8"};
    case FrameKind::Disconnect: return {"The call is over. A 731/732 takes it for EOT.", "3.2.2.8"};
    case FrameKind::Ttd:
        return {"The next block is not ready. The receiver answers NAK.", "3.2.2.9"};
    case FrameKind::Bel: return {"This calls the far end's operator."};
    case FrameKind::Text:
        if (frame.block.transparent) {
            return {
                "A block in which any code may be data. Only one that follows DLE is a control.",
                "3.2.2.3"};
        }
        return {
            "A block of records. The receiver answers ACK1 and ACK0 by turns, or NAK if a "
            "check fails.",
            textSection};
    case FrameKind::Invalid: break;
    }
    return {"This is none of the record formats, so it gets no answer.", "3.2.2"};
}

std::string crcHex(unsigned sum) {
    return toHex(static_cast<Byte>(sum >> 8U)) + toHex(static_cast<Byte>(sum));
}

// The eight shifts that the first character of a record goes through.
std::string crcMethod(Byte first) {
    std::vector<std::string> steps;
    for (unsigned sum = first; steps.size() < 8;) {
        sum = crcShifted(sum);
        steps.push_back(crcHex(sum));
    }
    return "It is CRC-16, X^16 + X^15 + X^2 + 1, sent low byte first. Start at 0000. XOR each "
           "character into the low byte; then shift right 8 times, and XOR with A001 whenever a 1 "
           "falls off. The first, " +
           toHex(first) + ", goes " + join(steps) + ".";
}

// Runs the line's own parser over the frame, and notes what it makes of each character.
class Dissection {
public:
    Dissection(const FrameExplainer& frame, Explanation& explanation)
        : frame_(frame),
          format_{frame.ascii ? Code::Ascii : Code::Ebcdic,
                  frame.raw ? Framing::Raw : Framing::Hercules},
          controls_(format_.controls()),
          parser_(format_),
          out_(explanation) {}

    void run(ShownCharacters shown) {
        out_.manual = "CDC 731/732 IBM 2780 Emulation, External Reference Specification";
        out_.means({"Only a part of a frame, or the fill between two.", "3.2.2"});
        resume();
        std::vector<std::optional<Byte>> withParity(shown.begin(), shown.end());
        for (std::size_t i = 0; i < shown.size(); ++i) {
            take(shown[i], out_.characters[i]);
            if (out_.characters[i].name == "PAD") withParity[i].reset();
        }
        if (!format_.raw() && parser_.frame().kind == FrameKind::Text) {
            out_.checks.push_back({"No block check: Hercules' framing carries none."});
        }
        if (format_.hasParity())
            out_.checkParity(withParity, 8, Explanation::Parity::Odd, textSection);
    }

private:
    bool feed(Byte character) {
        ByteSpan one(&character, 1);
        return parser_.take(one);
    }
    Byte onLine(Byte code) const { return format_.hasParity() ? withOddParity(code) : code; }

    void resume() {
        if (frame_.after == After::Nothing) return;
        feed(controls_.syn);
        feed(controls_.syn);
        if (frame_.after == After::Sync) return;
        if (frame_.after == After::TransparentText) feed(onLine(controls_.dle));
        feed(onLine(controls_.stx));
        sum_ = Sum::BegunEarlier;
    }

    void take(std::optional<Byte> shown, Explanation::Character& character) {
        const Expects expects = parser_.expects();
        const Byte received = shown.value_or(onLine(controls_.blank));
        const Byte code = format_.hasParity() ? static_cast<Byte>(received & 0x7FU) : received;
        const BlockCheck before = parser_.blockCheck();
        const bool wasInText = parser_.inText();
        if (!shown) sum_ = Sum::Secret;
        if (feed(received)) out_.means(purposeOf(parser_.frame(), frame_.phase));
        if (expects == Expects::Check) return takeCheck(shown, before, character);
        name(expects, received, code, character);
        previous_ = code;
        if (!format_.raw() || sum_ != Sum::Shown || !parser_.inText()) return;
        if (!wasInText) {
            character.sum = frame_.ascii ? "start at 00" : "start at 0000";
        } else if (parser_.blockCheck().sum() != before.sum() || character.section.empty()) {
            // 3.2.2.3: between two transparent records, DLE and STX are added together.
            const bool pair = expects == Expects::Control && code == controls_.stx;
            if (!first_) first_ = pair ? controls_.dle : code;
            character.sum = step(before, (pair ? toHex(controls_.dle) + " " : "") + toHex(code));
        }
    }

    std::string step(const BlockCheck& before, const std::string& added) const {
        const unsigned after = parser_.blockCheck().sum();
        if (!frame_.ascii) return crcHex(before.sum()) + ", " + added + " → " + crcHex(after);
        return toHex(static_cast<Byte>(before.sum())) + " xor " + added + " = " +
               toHex(static_cast<Byte>(after));
    }

    bool nameFrom(std::span<const Meaning> table, Byte code,
                  Explanation::Character& character) const {
        const auto found = std::ranges::find_if(
            table, [&](const Meaning& one) { return controls_.*one.code == code; });
        if (found == table.end()) return false;
        character.name = found->name;
        character.means(found->sense);
        return true;
    }

    void name(Expects expects, Byte received, Byte code, Explanation::Character& character) const {
        const bool inText = expects == Expects::Text || expects == Expects::Data;
        const bool outside = expects == Expects::Sync || expects == Expects::Pad;
        if (outside && isPad(received)) {
            character.name = "PAD";
            return character.means({"Keeps the line up until the last bit has left", "3.2.2"});
        }
        if (expects == Expects::Reply && nameFrom(replyMeanings, code, character)) return;
        if (expects == Expects::Control && code == controls_.dle &&
            parser_.expects() == Expects::Data) {
            character.name = "DLE";
            return character.means({"Data: a DLE is sent twice, and checked once", "3.2.2.3"});
        }
        const bool mayControl =
            expects == Expects::Data ? code == controls_.dle : !outside || code == controls_.syn;
        if (mayControl && nameFrom(controlMeanings, code, character)) {
            const bool reply = parser_.expects() == Expects::Reply;
            if (reply) character.section = "3.2.2";
            return;
        }
        const char32_t graphic = frame_.ascii ? code : frame_.page->character(code);
        if (frame_.ascii ? code >= ' ' && code < 0x7F : CodePage::isGraphic(code)) {
            character.isGraphic(graphic);
        } else {
            character.meaning = "Data, with no graphic";
        }
        if (inText && previous_ == controls_.esc) nameEscape(code, character);
        if (inText) return;
        character.means({"Out of place here", "3.2.2"});
        character.wrong = true;
    }

    void nameEscape(Byte code, Explanation::Character& character) const {
        if (code == punchEscape(format_.code)) {
            character.meaning = "Selects the punch";
        } else if (const auto carriage = carriageOf(code, format_.code, true)) {
            character.meaning =
                carriage->channel > 0
                    ? "Print, then skip to channel " + std::to_string(carriage->channel)
                    : "Print, then space " +
                          counted(static_cast<std::size_t>(carriage->spaces), "line");
        } else {
            return;
        }
        character.section = "3.2.2.10";
    }

    void takeCheck(std::optional<Byte> shown, const BlockCheck& check,
                   Explanation::Character& character) {
        const int index = static_cast<int>(received_.size());
        received_.push_back(shown.value_or(0));
        expected_.push_back(check.character(index));
        character.name = "bcc";
        character.means({frame_.ascii ? "Block check: the LRC, with odd parity"
                         : index == 0 ? "Block check: the CRC's low byte"
                                      : "Block check: the CRC's high byte",
                         textSection});
        if (sum_ == Sum::Shown) {
            character.sum = "expected " + toHex(expected_.back());
            character.wrong = received_.back() != expected_.back();
        }
        if (index + 1 == format_.checkLength()) endCheck();
    }

    void endCheck() {
        const std::string title =
            (frame_.ascii ? "LRC of record " : "CRC of record ") + std::to_string(++records_);
        const Sum sum = std::exchange(sum_, Sum::Shown);
        const std::string expected = toHex(std::exchange(expected_, {}));
        const std::string received = toHex(std::exchange(received_, {}));
        const auto first = std::exchange(first_, std::nullopt);
        if (sum == Sum::BegunEarlier) {
            out_.checks.push_back(
                {title + ": not worked out, because the record began in an earlier row."});
            return;
        }
        Explanation::Check& check =
            out_.compare(title, sum == Sum::Shown ? expected : "", received);
        check.section = textSection;
        if (sum != Sum::Shown || std::exchange(methodGiven_, true)) return;
        check.method = frame_.ascii
                           ? "It is the exclusive OR of the seven-bit codes after STX, through "
                             "the record's ending, and has an odd parity bit of its own."
                           : crcMethod(first.value_or(0));
    }

    // Whether the present record's check can be worked out.
    enum class Sum { Shown, Secret, BegunEarlier };

    const FrameExplainer& frame_;
    Format format_;
    Controls controls_;
    Parser parser_;
    Explanation& out_;
    Sum sum_ = Sum::Shown;
    Byte previous_ = 0;
    std::optional<Byte> first_;  // of the present check's characters
    Bytes expected_;
    Bytes received_;
    int records_ = 0;
    bool methodGiven_ = false;
};

}  // namespace

void FrameExplainer::operator()(ShownCharacters shown, Explanation& explanation) const {
    Dissection(*this, explanation).run(shown);
}

}  // namespace multidrop::bsc
