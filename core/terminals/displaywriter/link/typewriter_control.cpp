#include <algorithm>
#include <utility>

#include "core/terminals/displaywriter/link/line_control.h"

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;

constexpr Duration eotToStx = 50ms;  // Figure 22

// Chapter 3, the 2741 and IBM CMC line control disciplines. The 2741 has the Originate states
// and Standby.
class TypewriterControl final : public LineControl {
public:
    explicit TypewriterControl(Wiring wiring)
        : wiring_(std::move(wiring)), turnaround_(wiring_.clock), silence_(wiring_.clock) {}

    void start() override {
        if (!cmc()) originate();
    }

    bool canSend() const override {
        return state_ == State::SendOriginate || state_ == State::SendAnswer;
    }

    Sent send(Code code) override {
        if (code == eot) {
            attention();
            return Sent::Itself;
        }
        Bytes bytes;
        const Sent sent = wiring_.code.encode(code, bytes);
        if (sent == Sent::Nothing) return sent;
        for (int i = idlesAfter(code); i > 0; --i) wiring_.code.encode(del, bytes);
        if (code != del) wiring_.show(std::u32string{asSent(code, sent)}, Origin::Sent);
        contending_ = false;
        if (sent == Sent::LineEnd && state_ == State::SendOriginate) {
            wiring_.code.encode(circleC, bytes);
            standBy();
        }
        wiring_.link.send(bytes);
        return sent;
    }

    void receive(std::u32string_view codes) override {
        while (!codes.empty()) {
            const auto count = std::ranges::find_if(codes, isLineSignal) - codes.begin();
            if (count > 0) wiring_.show(codes.substr(0, count), Origin::Received);
            if (count < std::ssize(codes)) signal(codes[count]);
            codes.remove_prefix(std::min<std::size_t>(count + 1, codes.size()));
        }
        watchSilence();
    }

    void breakReceived() override {
        if (state_ == State::SendAnswer) return;
        wiring_.interrupted(!wiring_.link.drained());
        if (state_ == State::ReceiveOriginate) {
            abandonBlock();
            return standBy();
        }
        if (state_ != State::SendOriginate) return;
        wiring_.link.discardOutput();
        standBy();
        if (cmc()) transmit({circleC});
    }

    bool press(Function function) override {
        if (function == Function::CommStart) return commStart();
        if (function == Function::Attention) {
            wiring_.interrupted(false);
            return attention();
        }
        if (function != Function::Reset || !cmc() || state_ >= State::ReceiveAnswer ||
            state_ == State::Control) {
            return false;
        }
        wiring_.interrupted(false);
        atEot_ = AtEot::Reset;
        if (state_ == State::SendOriginate) attention();
        return true;
    }

    std::string_view indicator() const override {
        if (canSend()) return "SEND";
        return state_ == State::Control || state_ == State::Standby ? "STANDBY" : "RECEIVE";
    }

    std::string_view advice() const override {
        switch (state_) {
        case State::Control:
            return "Press COMM START (‹F2›) to send, or wait for the other station.";
        case State::SendOriginate: break;
        case State::Standby:
            return cmc() ? "Waiting for the other station to turn the line around."
                         : "Waiting for the host. COMM START (‹F2›) takes the line back.";
        case State::ReceiveOriginate: return "Receiving. ATTN (‹F1›) interrupts.";
        case State::ReceiveAnswer:
            return atEot_ == AtEot::Intervene ? "You can type once the other station ends its line."
                                              : "Receiving. ATTN (‹F1›) lets you type after the "
                                                "other station's next line.";
        case State::SendAnswer: return "Type your message, then ATTN (‹F1›) to give the line back.";
        }
        return "";
    }

    bool takesDocument() const override { return state_ < State::ReceiveAnswer; }
    bool suppressing() const override { return bypassed_; }
    bool idle() const override { return !turnaround_.running(); }

private:
    enum class State {
        Control,
        SendOriginate,
        Standby,
        ReceiveOriginate,
        ReceiveAnswer,
        SendAnswer
    };
    // What the next EOT received brings about.
    enum class AtEot { Turnaround, Identify, Reset, Intervene };

    bool cmc() const { return wiring_.setup.mode == Mode::Cmc; }
    bool emulatedHost() const { return wiring_.code.coding().framing != Framing::Raw; }

    void transmit(const std::u32string& codes) {
        Bytes bytes;
        for (const Code code : codes) wiring_.code.encode(code, bytes);
        wiring_.link.send(bytes);
    }

    static Code asSent(Code code, Sent sent) {
        if (sent == Sent::Replaced) return U'_';
        return sent == Sent::LineEnd && !isNewLine(code) && !isPageEnd(code) ? nl : code;
    }

    // Delays, and Send Answer State: time for an IBM CMC's carrier to move.
    int idlesAfter(Code code) const {
        if (!cmc() || wiring_.setup.speed != 134.5) return 0;
        const bool indexes = code == lf || code == sbs || code == sps;
        if (state_ == State::SendAnswer) {
            const bool returns = isNewLine(code) || code == cr || code == irs;
            return indexes || returns || isTab(code) ? 16 : 0;
        }
        if (isTab(code)) return 2 + (std::max(wiring_.format.longestTab() - 5, 0) + 9) / 10;
        return indexes ? 1 : 0;
    }

    void originate() {
        turnaround_.stop();
        state_ = State::SendOriginate;
        transmit({circleD});
        wiring_.changed();
    }

    void standBy() {
        state_ = State::Standby;
        watchSilence();
    }

    bool commStart() {
        // After the other station's Reset this one is still in Receive Answer, between lines.
        const bool free = state_ == State::Control || (state_ == State::ReceiveAnswer && !inBlock_);
        if (cmc() ? !free : state_ != State::Standby) return false;
        contending_ = cmc();
        atEot_ = AtEot::Turnaround;
        originate();
        return true;
    }

    bool attention() {
        switch (state_) {
        case State::SendOriginate:
            // Line Abort. Hercules' ASCII has no circle C, and drops the line for a break.
            standBy();
            wiring_.code.coding().isAscii() ? wiring_.link.sendBreak() : transmit({circleC});
            return true;
        case State::Standby:
            // Hercules sends no circle D of its own, so its host may be writing all the same.
            if (emulatedHost()) wiring_.link.sendBreak();
            return emulatedHost();
        case State::ReceiveOriginate: wiring_.link.sendBreak(); return true;
        case State::ReceiveAnswer: atEot_ = AtEot::Intervene; return true;
        case State::SendAnswer:
            state_ = State::ReceiveAnswer;
            transmit({circleC});
            return true;
        case State::Control: break;
        }
        return false;
    }

    void signal(Code code) {
        if (code == bypass || code == restore) bypassed_ = code == bypass;
        if (code == identify) atEot_ = AtEot::Identify;
        if (code == circleD) stxReceived();
        if (code == circleC) eotReceived();
    }

    void stxReceived() {
        inBlock_ = true;
        turnaround_.stop();
        if (state_ == State::Control) state_ = State::ReceiveAnswer;
        if (state_ == State::Standby) state_ = State::ReceiveOriginate;
        if (state_ == State::SendOriginate && std::exchange(contending_, false)) {
            // Both stations started at once, so neither was first.
            state_ = State::Control;
            abandonBlock();
        }
    }

    void abandonBlock() {
        inBlock_ = false;
        wiring_.code.endBlock();
    }

    void eotReceived() {
        inBlock_ = false;
        hostSendsEot_ = true;
        if (state_ == State::Control || state_ == State::SendAnswer) return;
        const AtEot action = std::exchange(atEot_, AtEot::Turnaround);
        if (state_ == State::ReceiveAnswer) {
            if (action == AtEot::Intervene) state_ = State::SendAnswer;
            transmit(canSend() ? std::u32string{circleD} : std::u32string{circleD, circleC});
        } else if (action == AtEot::Reset) {
            turnaround_.stop();
            state_ = State::Control;
        } else if (action == AtEot::Identify) {
            turnaround_.start(eotToStx, [this] { identifySelf(); });
        } else if (state_ == State::ReceiveOriginate) {
            state_ = State::Standby;
            turnaround_.start(eotToStx, [this] { originate(); });
        } else if (state_ == State::Standby && !turnaround_.running()) {
            originate();
        }
    }

    // Terminal Identification.
    void identifySelf() {
        const bool opened = state_ == State::SendOriginate;
        standBy();
        transmit((opened ? std::u32string() : std::u32string{circleD}) + wiring_.setup.terminalId +
                 circleC);
        wiring_.changed();
    }

    // A real 2703 sends circle C when its host starts to read, and Hercules does not. Until a
    // host shows that it writes one itself, its silence stands for it.
    void watchSilence() {
        const Duration limit = wiring_.configuration.unlockAfter;
        if (!emulatedHost() || hostSendsEot_ || limit == 0ms || canSend()) return silence_.stop();
        silence_.start(limit, [this] {
            if (!canSend()) originate();
        });
    }

    Wiring wiring_;
    State state_ = State::Control;
    AtEot atEot_ = AtEot::Turnaround;
    bool contending_ = false;  // STX has gone from the Control state, and no text yet
    bool inBlock_ = false;
    bool bypassed_ = false;
    bool hostSendsEot_ = false;
    Timer turnaround_;
    Timer silence_;
};

}  // namespace

std::unique_ptr<LineControl> typewriterControl(LineControl::Wiring wiring) {
    return std::make_unique<TypewriterControl>(std::move(wiring));
}

}  // namespace multidrop::displaywriter
