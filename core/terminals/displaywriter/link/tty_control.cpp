#include <algorithm>
#include <utility>

#include "core/terminals/displaywriter/link/line_control.h"

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;

// Chapter 3, TTY Operating Mode.
class TtyControl final : public LineControl {
public:
    explicit TtyControl(Wiring wiring) : wiring_(std::move(wiring)) {}

    void start() override {
        if (wiring_.setup.automaticAnswerBack && wiring_.link.calledParty()) answerBack();
    }

    bool canSend() const override { return state_ == State::Duplex; }

    Sent send(Code code) override {
        Bytes bytes;
        const Sent sent = wiring_.code.encode(code, bytes);
        if (sent == Sent::Nothing) return sent;
        for (int i = timeFill(code); i > 0; --i) wiring_.code.encode(del, bytes);
        if (!wiring_.link.echoplex() && code != nul && code != del) {
            wiring_.show(std::u32string{sent == Sent::Replaced ? sub : code}, Origin::Sent);
        }
        wiring_.link.send(bytes);
        return sent;
    }

    void receive(std::u32string_view codes) override {
        const Code ending = wiring_.setup.eotDisconnect ? eot : enq;
        while (!codes.empty()) {
            const auto found = std::ranges::find_if(
                codes, [=](Code code) { return code == enq || code == ending; });
            const auto count = std::min<std::size_t>(found - codes.begin() + 1, codes.size());
            const Code last = codes[count - 1];
            wiring_.show(codes.substr(0, count), Origin::Received);
            codes.remove_prefix(count);
            if (last == enq) {
                answerBack();
            } else if (last == ending) {
                return wiring_.link.disconnect("Disconnected: the remote station sent EOT.");
            }
        }
    }

    void breakReceived() override {
        state_ = State::Break;
        wiring_.interrupted(!wiring_.link.drained());
        wiring_.link.discardOutput();
    }

    bool press(Function function) override {
        if (function == Function::HereIs) {
            answerBack();
            return canSend() && !wiring_.setup.terminalId.empty();
        }
        if (function != Function::Attention) return false;
        if (std::exchange(state_, State::Duplex) == State::Duplex) {
            wiring_.interrupted(false);
            wiring_.link.sendBreak();
        }
        return true;
    }

    std::string_view indicator() const override { return canSend() ? "" : "BREAK"; }
    std::string_view advice() const override {
        return canSend() ? "" : "The remote station sent a break. Press BREAK (‹F1›) to go on.";
    }

private:
    enum class State { Duplex, Break };

    // Time Filling Delays. An emulated host, or a line faster than any setup, needs none.
    int timeFill(Code code) const {
        const double speed = wiring_.setup.speed;
        if (wiring_.code.coding().framing != Framing::Raw || speed > 1200) return 0;
        if (isTab(code)) return 1 + (std::max(wiring_.format.longestTab() - 6, 0) + 2) / 3;
        if (speed == 1200) return 0;
        if (code == bs || code == nbs) return 1;
        if (isPageEnd(code)) return 10;
        return isNewLine(code) && speed <= 200 && !wiring_.code.coding().crAlone ? 1 : 0;
    }

    // Answer Back: the sequence goes exactly as it was set, with no fill.
    void answerBack() {
        if (!canSend()) return;
        Bytes bytes;
        for (const Code code : wiring_.setup.terminalId) wiring_.code.encode(code, bytes);
        if (!wiring_.link.echoplex()) wiring_.show(wiring_.setup.terminalId, Origin::Sent);
        wiring_.link.send(bytes);
    }

    Wiring wiring_;
    State state_ = State::Duplex;
};

}  // namespace

std::unique_ptr<LineControl> ttyControl(LineControl::Wiring wiring) {
    return std::make_unique<TtyControl>(std::move(wiring));
}

}  // namespace multidrop::displaywriter
