#pragma once

#include <limits>

#include "core/line/wire.h"

namespace multidrop {

// One end of a null-modem cable. Each line paces what it sends.
class CableEnd : public Wire {
public:
    void plugInto(CableEnd& other) {
        other_ = &other;
        other.other_ = this;
    }

    void open() override {
        user().wireUp();
        other_->user().wireUp();
        plugged_ = other_->plugged_ = true;
    }
    void close() override {
        if (!plugged_) return;
        plugged_ = other_->plugged_ = false;
        other_->user().wireDown("the built-in host hung up");
    }
    void write(ByteSpan characters) override { other_->user().wireData(characters); }
    std::size_t backlog() const override {
        return other_->reading_ ? 0 : std::numeric_limits<std::size_t>::max();
    }
    void setReading(bool reading) override {
        reading_ = reading;
        if (reading && plugged_) other_->user().wireWritable();
    }
    void sendBreak(Duration /*length*/) override { other_->user().wireEvent(LineEvent::Break); }
    bool pacesInput() const override { return true; }

private:
    CableEnd* other_ = nullptr;
    bool plugged_ = false;
    bool reading_ = true;
};

}  // namespace multidrop
