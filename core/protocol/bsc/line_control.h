#pragma once

#include <optional>

#include "core/device/clock.h"
#include "core/device/transmitter.h"
#include "core/protocol/bsc/framing_watch.h"
#include "core/protocol/bsc/parser.h"

namespace multidrop::bsc {

// 3.2.3.1: who wins when both ends bid. A CPU gives way as a secondary terminal does.
enum class Role { Primary, Secondary, Cpu };

struct LineParameters {
    Format format;
    Role role = Role::Primary;
    int retryLimit = 15;
    // 3.2.4, item 5. The time-out is longer only on a line too slow to carry a block in it.
    Duration syncTimeout = 3s;
    bool controlsRts = false;  // a controlled carrier: RTS is on only while sending
};

// What the line has done, in the words of Appendix F.
enum class Event {
    // Transmitting
    GoodResponse,
    NakResponse,
    InvalidResponse,
    NoResponse,
    EotResponse,
    WackResponse,
    OddEvenError,
    RviResponse,
    // Receiving
    EnqInText,
    CharacterOverflow,
    RecordOverrun,
    BlockCheckError,
    SyncTimeout,
    BlockFormatError,
    Bell,
    // Either
    LineLost,
    Contention,  // the far end answers bids with bids
};

// One end of a point-to-point line: contention, acknowledgements, retries and time-outs
// (3.2.3, 3.2.4). The terminal and the built-in host each have one.
class LineControl {
public:
    enum class Status { Idle, Transmit, Receive };
    enum class Verdict {
        Taken,
        NoBuffer,  // offered again after bufferFreed()
        Rejected,  // NAK
        NotReady,  // EOT
    };

    // The terminal or host that gives and takes the blocks.
    class Station {
    public:
        // Returns the same block until that is acknowledged, or null if there is none yet.
        virtual const Block* blockToSend() = 0;
        virtual void blockAcknowledged() = 0;
        // Called when transmitting has stopped. It starts again when there is a block to send.
        virtual void transmissionFailed(Event cause) = 0;

        virtual bool readyToReceive() = 0;
        virtual Verdict blockReceived(const Block& block) = 0;
        // `cause` is given if the far end went away without an EOT.
        virtual void receptionEnded(std::optional<Event> cause) = 0;

        virtual void noted(Event event) = 0;

    protected:
        ~Station() = default;
    };

    LineControl(Station& station, Clock& clock, Transmitter& line);

    // Forgets any exchange in progress, without a word to the far end.
    void reset(const LineParameters& parameters);
    void receive(ByteSpan characters);
    void lineChanged(LineEvent event);

    // The station calls these when it may have a block to send, or room for one.
    void blockReady();
    void bufferFreed();
    // Leaves the line to the far end for so long, or until its next EOT, once it is idle.
    void holdOff(Duration time) { holdOff_ = time; }
    // Ends a transmission early with EOT, at the next block's turn.
    void endTransmission();
    // Sends BEL. Call it only while the line is idle.
    void ring() { send(FrameKind::Bel); }

    Status status() const;
    // Whether the far end accepted the bid of the present or last transmission.
    bool bidAccepted() const { return transmission_.accepted; }
    const Format& format() const { return parameters_.format; }

private:
    enum class State {
        Idle,
        HoldingOff,
        DelayingBid,  // the far end, which has been refused again and again, waits for its answer
        Bidding,
        ClearingHercules,  // DLE ENQ was sent
        AwaitingReply,
        AwaitingRelease,  // WACK came
        TextDelay,
        AwaitingTtdReply,
        Closing,  // the ENQ that takes Hercules out of transparent text was sent
        Receiving,
        Withholding,  // a good block waits for a buffer
        ReplyOverdue,
    };

    // What is remembered from a bid to its EOT.
    struct Transmission {
        FrameKind expected = FrameKind::Ack1;
        int retries = 0;
        int unanswered = 0;        // ENQs sent for this block because no usable reply came
        int staleReplies = 0;      // late answers to such ENQs for the block before
        bool accepted = false;     // the bid drew ACK0
        bool ending = false;       // EOT follows the present block
        bool interrupted = false;  // the far end has sent RVI
        bool transparent = false;  // the last block sent was transparent
    };

    void handle(const Frame& frame);
    void send(FrameKind kind) { send(encode(kind, format())); }
    void send(const Bytes& characters);
    void await(State state);
    void becomeIdle();
    void watchSynchronization();

    // transmitting.cpp
    void bid();
    void bidAgain(Event cause);
    void bidAnswered(FrameKind kind);
    void timedOut();
    void sendNext();
    void blockAnswered(FrameKind kind);
    void previousReplyRepeated();
    void acknowledge();
    void advance();
    void ttdAnswered(FrameKind kind);
    bool mayRetry(Event cause);
    void enquire(Event cause);
    void retransmit(Event cause);
    void close();
    void fail(Event cause);

    // receiving.cpp
    void idleFrame(FrameKind kind);
    void bidReceived();
    void answerBid();
    void noteRefusal();
    void receiveFrame(const Frame& frame);
    void receiveText(const Frame& frame);
    void answer(Verdict verdict);
    void offerHeldBlock();
    void reply(FrameKind kind);
    void listen();
    void endReception(std::optional<Event> cause);

    Station& station_;
    Transmitter& line_;
    LineParameters parameters_;
    Parser parser_;
    FramingWatch framingWatch_;
    State state_ = State::Idle;
    Timer timer_;  // the present state's time-out
    Timer syncTimer_;
    Timer silenceTimer_;
    std::uint64_t timedSynchronization_ = 0;
    Duration holdOff_{};
    bool draining_ = false;  // the state's time-out starts when what was sent has left

    Transmission transmission_;
    Event lastAnswer_ = Event::NoResponse;  // what the present bid last drew

    FrameKind lastAcknowledgement_ = FrameKind::Ack0;
    FrameKind lastReply_ = FrameKind::Ack0;
    std::optional<Block> held_;
    int refusals_ = 0;  // of bids and blocks, in quick succession
    Timer refusalTimer_;
};

}  // namespace multidrop::bsc
