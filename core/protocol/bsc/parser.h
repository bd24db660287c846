#pragma once

#include <cstdint>

#include "core/protocol/bsc/block_check.h"
#include "core/protocol/bsc/frame.h"

namespace multidrop::bsc {

// Finds the frames in one direction of a line. Its memory is bounded, whatever comes.
class Parser {
public:
    // What the next character will be taken for. Reply follows a DLE that starts a frame, Data is
    // transparent text, and Control is a control character within that.
    enum class Expects { Sync, Start, Reply, Text, Data, Control, Check, Pad };

    explicit Parser(const Format& format = {});

    // Takes characters off the front of `characters` until a frame ends, and says if one did.
    bool take(ByteSpan& characters);
    // The frame that has just ended.
    const Frame& frame() const { return frame_; }
    const Format& format() const { return format_; }
    Expects expects() const;
    // The check of the present record, so far.
    const BlockCheck& blockCheck() const { return check_; }

    // Notes that the next character came with a parity or framing error.
    void noteDamage() { damaged_ = true; }
    // True while part of a frame has come.
    bool inFrame() const { return state_ != restingState() && state_ != State::OneSyn; }
    bool inText() const { return inFrame() && frame_.kind == FrameKind::Text; }
    // Counts the sync patterns and starts of text, each of which starts a time-out (3.2.4).
    std::uint64_t synchronizations() const { return synchronizations_; }
    void abandon() { state_ = restingState(); }

private:
    enum class State {
        Hunting,
        OneSyn,
        InPhase,
        AfterDle,
        AwaitingPad,
        Heading,
        Text,
        ControlInText,  // an ENQ or EOT, which ends the text if a PAD follows
        Transparent,
        TransparentDle,
        BetweenRecords,
        BetweenRecordsDle,
        Check,
    };

    State restingState() const { return format_.raw() ? State::Hunting : State::InPhase; }
    void takePlainText(ByteSpan& characters);
    bool step(Byte received);
    bool hunt(Byte received);
    bool startFrame(Byte character);
    bool afterDle(Byte character);
    bool awaitPad(Byte received);
    bool startText(State state);
    bool heading(Byte character);
    bool text(Byte character);
    bool controlInText(Byte received);
    bool transparentDle(Byte character);
    bool betweenRecords(Byte character);
    bool check(Byte received);

    bool isEnding(Byte character) const;
    bool keep(Byte character);
    void flag(TextFault fault);
    bool giveUpText();
    bool endRecord(Byte ending);
    bool afterCheck();
    bool endControl(FrameKind kind);
    bool end(FrameKind kind);

    Format format_;
    Controls controls_;
    State state_;
    Frame frame_;
    BlockCheck check_;
    std::size_t length_ = 0;  // the length of the block so far
    Byte ending_ = 0;         // what ended the record whose check is being read
    Byte sendersPad_ = pad;
    int checked_ = 0;
    bool damaged_ = false;
    std::uint64_t synchronizations_ = 0;
};

}  // namespace multidrop::bsc
