// The part of Session that gives each paper and stacker its spool.

#include "core/connection/session.h"
#include "core/device/error.h"
#include "core/device/station.h"

namespace multidrop {

void Session::makeSpools(Drop& drop) {
    if (!spoolName_) return;
    for (const Station& station : drop.terminal->stations()) {
        for (OutputPart* part : station.all<OutputPart>()) {
            const std::string name =
                (spoolName_->empty() ? station.title : *spoolName_) +
                (part->medium() == OutputPart::Medium::Paper ? " paper" : " punch");
            auto& spool =
                drop.spools.emplace_back(std::make_unique<FileSpool>(*part, clock(), name));
            spoolWatches_.push_back(spool->failed.connect([this](const std::string& why) {
                spoolFailed_ = true;
                say(why + "; with no spool to keep it, the host's output is refused");
            }));
        }
    }
    startSpools(drop);
}

// The built-in host, a script and a recording can all give their output again.
void Session::startSpools(Drop& drop) {
    const LineTraits& traits = line().traits();
    if (drop.spools.empty() || traits.builtInHost || traits.scripted || traits.replayed) return;
    try {
        FileSpool::checkPlace();
    } catch (const Error& error) {
        // Later, so that a window is there to show it.
        spoolNotice_.start(0us, [this, why = std::string(error.what())] {
            say("there is no spool, so a crash would lose unsaved output: " + why);
        });
        return;
    }
    spooling_ = true;
    for (const auto& spool : drop.spools) spool->start();
}

void Session::discardOutput() {
    for (const auto& drop : drops_) {
        for (const auto& spool : drop->spools) spool->discard();
    }
}

void Session::rescueOutput(Rescue& rescue) {
    spoolWatches_.clear();
    for (const auto& drop : drops_) {
        for (const auto& spool : drop->spools) spool->rescueTo(rescue);
    }
}

}  // namespace multidrop
