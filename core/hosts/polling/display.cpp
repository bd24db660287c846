#include "core/hosts/polling/display.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::polling {

using namespace polled;

namespace {

// The SD 1110's 5.2.1 and option 10.
constexpr std::size_t capacityAt50Cycles = 1103;
constexpr std::size_t capacityAt100Cycles = 510;

}  // namespace

Display::Display(Drop answering, const LinePlan& plan)
    : drop(answering),
      rows(plan.lines),
      columns(plan.columns),
      capacity(plan.fastRefresh ? capacityAt100Cycles : capacityAt50Cycles) {
    if (!drop.isIbm()) return;
    rows = plan.wideFormat ? 12 : 15;
    columns = plan.wideFormat ? 80 : 64;
}

Text Display::layOut(const std::vector<std::string>& lines) const {
    Text text;
    for (const std::string& line : lines) {
        text += drop.encode(line);
        // A 2265's cursor has already left a full line.
        const bool full = drop.isIbm() && line.size() == columns;
        if (&line != &lines.back() && !full) text += lf;
    }
    if (drop.isIbm()) text += som;
    return text;
}

void Display::shrink(Text& text) {
    capacity = capacityAt100Cycles;
    const auto used = [&text] { return text.size() + std::ranges::count(text, lf); };
    while (used() > capacity) text.erase(0, std::min(text.find(lf), text.size()) + 1);
}

Text Display::keyedIn(TextView buffer) const {
    const std::size_t start = buffer.find(som);
    if (start == Text::npos) return {};
    Text keyed;
    for (std::size_t at = start + 1; at < buffer.size() && buffer[at] != eom; ++at) {
        keyed += buffer[at];
        if (buffer[at] == lf) at += columns - at % columns - 1;
    }
    return Text(trimmedRight(keyed));
}

void Display::print(const std::vector<std::string>& lines) {
    constexpr std::size_t printerBuffer = 240;
    Text text;
    for (const std::string& line : lines) text += drop.encode(line) + lf;
    text += eom;
    for (std::size_t at = 0; at < text.size(); at += printerBuffer) {
        printing.push_back(text.substr(at, printerBuffer));
    }
}

}  // namespace multidrop::polling
