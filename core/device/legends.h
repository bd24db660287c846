#pragma once

#include <string>
#include <vector>

#include "core/device/keyboard.h"
#include "core/device/panel.h"
#include "core/device/station.h"

// Finds a station's keys and controls by the names that scripts give them. Each throws Error,
// naming the valid ones.
namespace multidrop {

struct NamedKey {
    Keyboard* keyboard = nullptr;
    Key key;
};

// `name` is the legend, with the part before it where two panels share that: PRINTER.START.
struct NamedControl {
    std::string name;
    Panel* panel = nullptr;
    const Control* control = nullptr;
};

struct NamedLamp {
    std::string name;
    bool lit = false;
};

NamedKey findKey(const Station& station, std::string_view name);
std::vector<NamedControl> operableControls(const Station& station);
NamedControl findOperable(const Station& station, std::string_view name);
NamedControl findReadout(const Station& station, std::string_view name);
// The lamps of the panels, and then the lamps in keys.
std::vector<NamedLamp> lamps(const Station& station);
bool lampIsLit(const Station& station, std::string_view name);

}  // namespace multidrop
