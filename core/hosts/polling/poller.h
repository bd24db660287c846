#pragma once

#include "core/hosts/polling/drop_handler.h"
#include "core/hosts/polling/roll_call.h"

namespace multidrop::polling {

// The settings of every host that polls.
std::vector<Setting> pollerSettings();

// The control station of a polled line: it visits each drop in turn, for an application.
class Poller final : public Endpoint {
public:
    // Throws Error if the settings leave it nothing to poll.
    Poller(HostContext context, Application application);

    void receive(ByteSpan characters) override { adapter_.receive(characters); }
    void lineChanged(LineEvent event) override;

private:
    void visitNext();
    void visited(DropHandler::Visit visit);
    void endRound();
    void call(const RollCall::Probe& probe, bool heardOnce);
    void settle();
    void takeLate(const Reply& reply);

    HostContext context_;
    LinePlan plan_;
    Application application_;
    DataAdapter adapter_;
    Channel channel_;
    RollCall rollCall_;
    std::vector<std::unique_ptr<DropHandler>> handlers_;
    std::size_t next_ = 0;
    bool traffic_ = false;  // a drop has sent or taken text in this round
    Duration calledAt_{};
};

}  // namespace multidrop::polling
