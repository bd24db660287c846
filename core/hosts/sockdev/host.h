#pragma once

#include "core/hosts/sockdev/output_queue.h"
#include "core/protocol/bsc/line_control.h"

namespace multidrop::sockdev {

// A whole deck, as the emulator's reader takes it.
struct ReaderDeck {
    Bytes bytes;
    std::size_t cards = 0;
};

// Why the reader cannot be given a card of these EBCDIC codes; empty if it can.
std::string refusalOf(ByteSpan card, const Options& options);

// The BSC station that the terminal talks to.
class Host final : public Endpoint, private bsc::LineControl::Station {
public:
    struct Reader {
        std::function<void(ReaderDeck)> submit;
        // The operator has cancelled the deck.
        std::function<void()> withdraw;
        std::function<std::size_t()> cardsWaiting;
    };

    // `settings` are the terminal's. They, `options` and `line` must outlive the host.
    Host(const Settings& settings, const Options& options, Clock& clock, Transmitter& line,
         Reader reader, OutputQueue::Devices devices);

    void receive(ByteSpan characters) override { link_.receive(characters); }
    void lineChanged(LineEvent event) override;

    OutputQueue& output() { return output_; }
    const OutputQueue& output() const { return output_; }
    // Fetches from the devices, and bids if there is output.
    void sendOutput();

private:
    using Verdict = bsc::LineControl::Verdict;

    const bsc::Block* blockToSend() override;
    void blockAcknowledged() override;
    void transmissionFailed(bsc::Event cause) override;
    bool readyToReceive() override { return true; }
    Verdict blockReceived(const bsc::Block& block) override;
    void receptionEnded(std::optional<bsc::Event> /*cause*/) override {}
    void noted(bsc::Event /*event*/) override {}

    void hold(ByteSpan card);

    const Settings& settings_;
    const Options& options_;
    Reader reader_;
    std::function<void(const std::string&)> report_;
    OutputQueue output_;
    bsc::LineControl link_;
    Timer retryPause_;
    ReaderDeck held_;  // kept through a broken call, since the terminal goes on from there
};

}  // namespace multidrop::sockdev
