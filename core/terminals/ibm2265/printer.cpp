#include "core/terminals/ibm2265/printer.h"

#include "core/protocol/polled/codes.h"

namespace multidrop::ibm2265 {
namespace {

constexpr Duration strokeTime = 67'568us;  // 14.8 characters a second

std::vector<Control> controls(const std::function<void()>& attended) {
    const auto switched = [attended](int /*position*/) { attended(); };
    return {{.kind = Control::Kind::Switch,
             .legend = "POWER",
             .help = "The 1053's own power. While it is off the printer is not ready",
             .operated = switched,
             .position = 1},
            {.kind = Control::Kind::Switch,
             .legend = "PAPER",
             .help = "Takes the paper out or puts it in. With none the printer is not ready",
             .operated = switched,
             .positions = {"OUT", "IN"},
             .position = 1}};
}

}  // namespace

Printer::Printer(const Settings& settings, const Features& features, std::function<void()> attended)
    : settings_(settings),
      language_(*features.language),
      paper_("Paper", Stock::typewriter(features.printPositions)),
      panel_("Printer", controls(attended)),
      tornOff_(paper_.changed.connect([this, resume = std::move(attended)] {
          if (std::exchange(wasFull_, paper_.full()) && !wasFull_) resume();
      })) {}

bool Printer::ready() const {
    return panel_.position("POWER") == 1 && panel_.position("PAPER") == 1 && !paper_.full();
}

void Printer::printOn(Paper& paper, char code) const {
    if (code != polled::lf) paper.type(language_.graphic(code));
    if (code == polled::lf || code == polled::eom) paper.newLine();
}

Duration Printer::print(char code) {
    printOn(paper_, code);
    return settings_.paced(strokeTime);
}

}  // namespace multidrop::ibm2265
