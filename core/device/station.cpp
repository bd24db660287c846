#include "core/device/station.h"

#include "core/codes/text.h"

namespace multidrop {

void Station::setHint(std::string_view hint) {
    if (hint == hint_) return;
    hint_ = hint;
    changed();
}

const Action* Station::action(std::string_view name) const {
    for (const Action& offered : actions) {
        if (legendName(offered.name) == legendName(name)) return &offered;
    }
    return nullptr;
}

std::vector<Part*> Station::everyPart() const {
    std::vector<Part*> every = parts;
    for (const Unit& unit : units) every.insert(every.end(), unit.parts.begin(), unit.parts.end());
    return every;
}

}  // namespace multidrop
