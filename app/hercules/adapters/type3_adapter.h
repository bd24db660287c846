#pragma once

#include <deque>

#include "app/hercules/adapters/adapter.h"
#include "core/device/clock.h"
#include "core/protocol/polled/codes.h"

namespace multidrop::hercules {

// The IBM 2701's Terminal Adapter Type III. Storage holds USASCII-8; the adapter makes and checks
// parity and the LRC. Reads end as the 2265 manual's Table 8 says.
class Type3Adapter final : public Adapter {
public:
    static constexpr Duration defaultTimeout = 2s;

    // A read ends when the line has been silent for `timeout`.
    Type3Adapter(Link& link, Clock& clock, Duration timeout)
        : link_(link), timeout_(timeout), silence_(clock), deadline_(clock) {}

    void connected() override {}
    void disconnected() override {}
    void receive(ByteSpan bytes) override;

    void execute(Byte unit, const Ccw& ccw, Done done) override;
    void halt(Byte unit) override;
    void reset(Byte unit) override;
    std::string state(Byte unit) const override;

private:
    enum class Command : Byte {
        Write = 0x01,
        Read = 0x02,
        NoOperation = 0x03,
        Sense = 0x04,
        Break = 0x41,
        ReadClear = 0x42,
    };
    // One read command, over all of its data-chained CCWs.
    struct Response {
        enum class State { BeforeText, InText, AwaitingLrc, Over };

        State state = State::BeforeText;
        polled::Text text;
        bool hasParity = false;  // some character had its eighth bit on
        bool oddParity = false;  // some character had an odd number of bits on
        Byte status = status::done;
    };

    void write();
    void beginRead();
    void readHeard();
    void take(Byte received);
    void takeControl(char code);
    void endResponse(Byte extraStatus, Byte senseBits = 0);
    void timedOut();
    void finishRead();
    void finish(const Ending& ending);

    Link& link_;
    Duration timeout_;
    Timer silence_;
    Timer deadline_;

    Ccw ccw_;
    Done done_;  // set while a CCW is being executed
    std::size_t stored_ = 0;
    Byte sense_ = 0;
    std::optional<polled::Text> sending_;  // the text that has been written since STX
    std::size_t lastBlock_ = 0;  // the length of the block that the last write ended, or 0
    std::deque<Byte> heard_;
    Response response_;
};

}  // namespace multidrop::hercules
