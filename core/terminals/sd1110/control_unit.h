#pragma once

#include "core/protocol/polled/tributary.h"
#include "core/terminals/sd1110/editor.h"
#include "core/terminals/sd1110/keys.h"
#include "core/terminals/sd1110/options.h"

namespace multidrop::sd1110 {

// 4.3.7: why the keyboard is locked.
enum class Lock { None, Transfer, RequestOut, WaitAcknowledge };

// The SD 1110's control unit: the Interface's sequences (5.4) and the Display Control's keys.
class ControlUnit final : private polled::ControlUnit {
public:
    struct Observer {
        std::function<void()> changed;
        std::function<void()> addressed;
        std::function<void(char code)> written;  // by the channel
        std::function<void()> writeEnded;
    };

    ControlUnit(const Context& context, const Options& options, Observer observer);

    polled::Tributary& line() { return line_; }
    const Memory& memory() const { return memory_; }
    Lock lock() const;
    bool partial() const { return partial_; }
    bool inserting() const { return editor_.inserting(); }
    bool overflowed() const { return overflowed_; }
    // 5.2.2: text is being written.
    bool blanked() const { return sequence_ == Sequence::Writing; }
    bool idle() const;

    // Returns the column, from 1, that took the character.
    std::optional<std::size_t> keyData(char code);
    void key(Function function);
    // RESET has been down for a third of a second.
    void resetHeld();
    // What was sent has left.
    void drained();

    void spoil(std::size_t position);
    void spoilNextRead() { transferError_ = true; }

private:
    enum class Sequence {
        None,
        SendingMessage,
        Polled,
        SendingMemory,
        Read,
        Selected,
        Writing,
        Written
    };
    enum class Wait { None, RequestOut, Acknowledge };

    polled::Response select(char device, polled::Command command) override;
    polled::Response acknowledged() override;
    void beginBlock() override;
    void store(polled::Character character) override;
    polled::Response endBlock(polled::BlockCheck check) override;
    void deselect(polled::Ending ending) override;

    polled::Response poll();
    polled::Response message(polled::Text text);
    void endReadout();
    void storeText(char code);
    void load(char code);
    void endWrite(std::size_t loadMarker);
    void erase();
    void move(Function function);
    void transmit();
    bool transferring() const;

    const Options& options_;
    Observer observer_;
    Memory memory_;
    Editor editor_;
    polled::Tributary line_;
    Sequence sequence_ = Sequence::None;
    Wait wait_ = Wait::None;
    bool partial_ = false;
    bool overflowed_ = false;
    bool transferError_ = false;

    // The block that is being written.
    struct Block {
        bool begun = false;  // a character has been stored
        bool lostText = false;
        std::optional<polled::Text> gnsDigits;  // those that have followed a GNS so far
    } block_;
};

}  // namespace multidrop::sd1110
