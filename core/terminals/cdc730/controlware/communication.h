#pragma once

#include "core/terminals/cdc730/controlware/card_monitor.h"
#include "core/terminals/cdc730/controlware/output_monitor.h"
#include "core/terminals/cdc730/controlware/pages.h"

namespace multidrop::cdc730 {

using Progress = JobEntry::Progress;

// The on-line side of the controlware: it joins the line to the reader, the printer and the punch,
// and keeps the conditions that result.
class Communication final : private bsc::LineControl::Station {
public:
    Communication(Hardware& hardware, const Switches& switches, Clock& clock);

    // Starts afresh. Output that has been acknowledged is kept.
    void load(const Parameters& parameters);
    // While the controller is stopped, the line is neither heard nor answered.
    void setRunning(bool running);
    void clearChannel();

    void receive(ByteSpan characters);
    void lineChanged(LineEvent event);
    void settingsChanged();
    void scan();

    void modeChanged();
    void release();  // F0
    void restart();  // F7
    // BELL. It says whether the line was connected and idle.
    bool ring();
    // Sends a sign-on or sign-off card as a text of its own, ahead of any deck, and without its
    // passing through the hopper. Throws Error.
    void sendAlone(std::string_view card);
    // Gives up the cards that are in the buffers.
    void cancel();
    // Forgets the cards that are read but not acknowledged, and says how many they were.
    std::size_t giveBackCards() { return cards_.clear(); }

    const Conditions& conditions() const { return conditions_; }
    OutputMonitor& output() { return output_; }
    bool hasOutput() const { return !output_.empty(); }
    bsc::LineControl::Status status() const { return link_.status(); }
    Progress progress() const;
    // The device that has stopped reception until F7.
    Component stoppedBy() const { return stoppedBy_; }
    // "card 12 was the last acknowledged"
    std::string lastAcknowledged() const;
    // The far end refused every bid of the last transmission, as a stuck JES2 line does.
    bool lineSeemsStuck() const { return lineSeemsStuck_; }
    bool idle() const;

private:
    // Which of JES2's separator cards the next card to be punched may be.
    enum class Separator { Lace, Blank, None };

    const bsc::Block* blockToSend() override;
    void blockAcknowledged() override;
    void transmissionFailed(bsc::Event cause) override;
    bool readyToReceive() override;
    bsc::LineControl::Verdict blockReceived(const bsc::Block& block) override;
    void receptionEnded(std::optional<bsc::Event> cause) override;
    void noted(bsc::Event event) override;

    bool deferOutput();
    void withdrawCards();
    void resetLine();
    void readCards();
    void warnOf3780();
    Separator dropPunchSeparators(std::vector<OutputRecord>& records);
    void stopReceiving(Component device);
    bsc::Translator translator() const;

    Hardware& hardware_;
    const Switches& switches_;
    Parameters parameters_;
    bsc::LineControl link_;
    CardMonitor cards_;
    OutputMonitor output_;
    Conditions conditions_;
    Selection selection_;
    std::optional<bsc::Block> alone_;
    Progress progress_;
    Component stoppedBy_ = Component::None;
    Separator separator_ = Separator::Lace;
    bool mayBe3780_ = true;  // until the host sends 2780 blocks, or the user has been warned
    bool lineSeemsStuck_ = false;
    bool running_ = false;
    bool cancelling_ = false;    // a block that has been given up may yet be acknowledged
    Timer newCallTimer_;         // runs while a call is new and silent
    bool awaitingDeck_ = false;  // TSM or TSP has been keyed, and no card read since
};

}  // namespace multidrop::cdc730
