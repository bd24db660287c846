#pragma once

#include <map>
#include <utility>

#include "core/line/wire.h"

namespace multidrop {

// The `test` line: a script is the host. The `none` line uses this wire too, and never opens it.
class TestWire final : public Wire {
public:
    void feed(ByteSpan characters) { user().wireData(characters); }
    void feedEvent(LineEvent event) { user().wireEvent(event); }
    void feedSignal(ModemSignal which, bool on) {
        signals_[which] = on;
        user().wireEvent(LineEvent::Signals);
    }
    const Bytes& sent() const { return sent_; }
    Bytes takeSent() {
        user().wireWritable();
        return std::exchange(sent_, {});
    }
    bool breakSent() const { return breakSent_; }
    void forgetBreak() { breakSent_ = false; }

    void open() override { user().wireUp(); }
    void close() override {}
    void write(ByteSpan characters) override {
        sent_.insert(sent_.end(), characters.begin(), characters.end());
    }
    // A terminal that sends for ever is stopped here, until the script takes what it sent.
    std::size_t backlog() const override { return sent_.size() > maxKept ? sent_.size() : 0; }
    void sendBreak(Duration /*length*/) override { breakSent_ = true; }
    void setSignal(ModemSignal which, bool on) override { signals_[which] = on; }
    std::optional<bool> signal(ModemSignal which) const override {
        const auto found = signals_.find(which);
        return found == signals_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    static constexpr std::size_t maxKept = 1U << 22U;

    Bytes sent_;
    bool breakSent_ = false;
    std::map<ModemSignal, bool> signals_;
};

}  // namespace multidrop
