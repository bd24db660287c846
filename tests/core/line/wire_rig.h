#pragma once

#include <string>
#include <utility>

#include "core/line/wire.h"

namespace multidrop {

// Writes down, in one string, all that a wire or a line tells its user.
class Transcript final : public WireUser, public Endpoint {
public:
    std::string take() { return std::exchange(text_, {}); }

    void wireListening(const std::string& where) override { add("<listening " + where + ">"); }
    void wireUp() override { add("<up>"); }
    void wireDown(const std::string& reason) override { add("<down " + reason + ">"); }
    void wireData(ByteSpan characters) override { add(toHex(characters)); }
    void wireEvent(LineEvent event) override { lineChanged(event); }
    void wireWritable() override {}
    void wireReport(const std::string& message) override { add("<" + message + ">"); }

    void receive(ByteSpan characters) override { wireData(characters); }
    void lineChanged(LineEvent event) override {
        switch (event) {
        case LineEvent::Connected: return add("<connected>");
        case LineEvent::Disconnected: return add("<disconnected>");
        case LineEvent::Signals: return add("<signals>");
        case LineEvent::Break: return add("<break>");
        case LineEvent::Damaged: return add("<damaged>");
        case LineEvent::Drained: return add("<drained>");
        }
    }

private:
    void add(const std::string& item) { text_ += (text_.empty() ? "" : " ") + item; }

    std::string text_;
};

inline Bytes hex(std::string_view text) {
    return fromHex(text).value();
}

// A wire whose far end is the test.
class FakeWire final : public Wire {
public:
    using Wire::user;

    void feed(std::string_view bytes) { user().wireData(hex(bytes)); }
    std::string take() { return toHex(std::exchange(written, {})); }

    void open() override {
        ++calls;
        answers ? user().wireUp() : user().wireDown("refused");
    }
    void close() override { ++closes; }
    void write(ByteSpan characters) override {
        written.insert(written.end(), characters.begin(), characters.end());
    }
    std::size_t backlog() const override { return stuck ? written.size() : 0; }
    void setReading(bool on) override { reading = on; }

    Bytes written;
    int calls = 0;
    int closes = 0;
    bool answers = true;
    bool stuck = false;
    bool reading = true;
};

}  // namespace multidrop
