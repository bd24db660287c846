#pragma once

#include "core/hosts/polling/channel.h"
#include "core/hosts/polling/dialogue.h"
#include "core/hosts/polling/screen_copy.h"

namespace multidrop::polling {

// Serves one drop that is answering: takes its messages, writes its screens and its printing,
// and follows the 2265 manual's error recovery procedures.
class DropHandler {
public:
    // A visit that was Confused met a response that made no sense; the line may be out of step.
    enum class Visit { Empty, Traffic, Confused, Gone };
    using Done = std::function<void(Visit visit)>;

    DropHandler(const HostContext& context, const LinePlan& plan, Channel& channel, Drop drop,
                const Application& application);

    const Drop& drop() const { return display_.drop; }
    // Polls the drop once, and does what follows from its response.
    void visit(Done done);
    // Goes on from a poll that the drop has just answered.
    void visit(const Reply& toPoll, Done done);
    // Takes a message that missed its poll, if it is this drop's and would not be sent again.
    bool takeLate(const Reply& reply);

private:
    // Whose screen it is.
    enum class Turn {
        Operator,
        Keying,  // an SD 1110's operator has begun a message, so output waits for it
        Host,
        Held,  // the host's turn, with a 2265's keyboard locked
    };

    void poll();
    void polled(const Reply& reply);
    void accept(polled::TextView text);
    void refuse(const std::string& why);
    void takeTurn();
    void output();
    void hold();
    void readScreen();
    void screenRead(const Reply& reply);
    void write();
    void written(Channel::Outcome outcome);
    void goToFirstField(const Screenful& screen);
    void print();
    void printed(Channel::Outcome outcome);
    void fail(std::string_view what, Channel::Outcome outcome);
    void finish();
    void log(std::string_view what, Channel::Outcome outcome) const;
    void log(const std::string& event) const;

    const HostContext& context_;
    Channel& channel_;
    Display display_;
    ScreenCopy screen_;
    std::unique_ptr<Dialogue> dialogue_;
    Done done_;
    Visit visit_ = Visit::Empty;
    int failures_ = 0;  // how many visits in a row have failed

    Turn turn_ = Turn::Host;
    std::optional<Screenful> unwritten_;
    polled::Text keyed_;  // text found after a 2265's SOM, to be put back
    bool lineAddressing_;
    bool awaitingMessage_ = false;  // the last command was a poll that has brought none

    // How the printer last refused, and when to try it again without being asked.
    Channel::Outcome printer_ = Channel::Outcome::Done;
    Duration printAt_{};
    int printerSilences_ = 0;
};

}  // namespace multidrop::polling
