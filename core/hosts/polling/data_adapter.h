#pragma once

#include <vector>

#include "core/device/clock.h"
#include "core/device/host.h"
#include "core/protocol/polled/port.h"

namespace multidrop::polling {

// How a read ended: the 2265 manual's Table 8.
struct Reply {
    enum class Kind { Silence, Noise, DataCheck, Ack, Nak, Eot, Message };

    Kind kind = Kind::Silence;
    char device = 0;
    polled::Text text;
};

// The IBM 2701: it transmits, reads the response, and times out.
class DataAdapter {
public:
    static constexpr Duration lineTimeout = 2s;
    using Handler = std::function<void(const Reply& reply)>;

    // `late` gets each response that came after its read had ended.
    DataAdapter(const HostContext& context, int bitsPerSecond, Handler late);

    void receive(ByteSpan characters);
    void lineChanged(LineEvent event);

    // Queues characters that draw no response, to go ahead of the next transmission or pause.
    void queue(polled::TextView characters) { queued_ += characters; }
    // Transmits, and waits `timeout` for the response to begin.
    void exchange(polled::TextView characters, Duration timeout, Handler done);
    // Waits for `time`, and then until the line is quiet.
    void pause(Duration time, std::function<void()> done);
    // How long the last response took to begin.
    Duration responseTime() const { return responseTime_; }

private:
    enum class State { Idle, Transmitting, Reading, Pausing };

    void timedOut();
    void finish(const Reply& reply);

    Clock& clock_;
    polled::Port port_;
    Timer timer_;
    Handler late_;
    Handler done_;
    State state_ = State::Idle;
    polled::Text queued_;
    std::vector<polled::Character> received_;
    Duration timeout_{};
    Duration sentAt_{};
    Duration responseTime_{};
};

}  // namespace multidrop::polling
