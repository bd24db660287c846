#include "core/terminals/cdc730/peripherals/reader.h"

#include <array>

#include "core/terminals/cdc730/peripherals/punch.h"

namespace multidrop::cdc730 {
namespace {

constexpr ErrorCode hopperEmpty = 0x400;
constexpr ErrorCode readerStackerFull = hopperEmpty;

// Appendix F, 2. The Mark II has the first seven.
constexpr auto allFaults = std::to_array<Fault>({{"jam", Reader::jam},
                                                 {"feed", 0x800},
                                                 {"motor", 0x200},
                                                 {"count", 0x004},
                                                 {"dark-check", 0x010},
                                                 {"light-check", 0x020},
                                                 {"stacker-full", readerStackerFull},
                                                 {"clutch", 0x001},
                                                 {"skew", 0x008},
                                                 {"0-switch", 0x040},
                                                 {"321-switch", 0x080}});

}  // namespace

Reader::Reader(const Channel& channel, Hopper& hopper, Punch* punch)
    : markII_(channel.equipment.markIIReader),
      hopper_(hopper),
      punch_(punch),
      mechanism_(channel, markII_ ? 300 : 500),
      panel_("Reader", controls()) {}

std::vector<Control> Reader::controls() {
    if (markII_) {
        return {button("CLEAR", "Clears an error, if ON LINE is out",
                       [this] {
                           if (!mechanism_.started()) mechanism_.mend();
                       }),
                litButton("ON LINE", lens::green, "Starts or stops the reader",
                          [this] { mechanism_.started() ? mechanism_.stop() : start(); })};
    }
    return {litButton("START", lens::green, "Makes the reader ready", [this] { start(); }),
            litButton("STOP", lens::red, "Stops the reader", [this] { mechanism_.stop(); }),
            button("SINGLE CYCLE", "Clears an error; with none, and stopped, passes over one card",
                   [this] { singleCycle(); })};
}

bool Reader::usesPunch() const {
    return punch_ != nullptr && punch_->reading();
}

Mechanism& Reader::drive() {
    return usesPunch() ? punch_->mechanism() : mechanism_;
}

const Mechanism& Reader::drive() const {
    return usesPunch() ? punch_->mechanism() : mechanism_;
}

std::span<const Fault> Reader::faults() const {
    return std::span(allFaults).first(markII_ ? 7 : allFaults.size());
}

// Table 3.3-5, note 4: the Mark II cannot tell a full stacker from an empty hopper.
bool Reader::atEndOfFile() const {
    return hopper_.empty() ||
           (markII_ && !usesPunch() && (mechanism_.faults() & readerStackerFull) != 0);
}

ErrorCode Reader::errorCode() const {
    if (ready()) return 0;
    return Mechanism::notReady | drive().faults() | (hopper_.empty() ? hopperEmpty : 0);
}

Card Reader::feed() {
    runningOut_ = false;
    drive().cycle();
    return hopper_.feed();
}

void Reader::reject(std::string reason) {
    hopper_.stopOn(hopper_.read(), std::move(reason));
    drive().stop();
}

void Reader::showLamps() {
    panel_.setLamp(markII_ ? "ON LINE" : "START", mechanism_.started());
    if (!markII_) panel_.setLamp("STOP", !mechanism_.started());
}

std::string_view Reader::startLegend() const {
    return markII_ && !usesPunch() ? "ON LINE" : "START";
}

std::string_view Reader::clearLegend() const {
    return markII_ && !usesPunch() ? "CLEAR" : "SINGLE CYCLE";
}

void Reader::start() {
    runningOut_ = false;
    mechanism_.start();
}

// Table G-2 has two cards run out after a fault and put back, so none is passed over then.
void Reader::singleCycle() {
    runningOut_ = runningOut_ || mechanism_.faults() != 0;
    mechanism_.mend();
    if (!runningOut_ && !mechanism_.started() && !hopper_.empty()) hopper_.feed();
}

}  // namespace multidrop::cdc730
