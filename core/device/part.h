#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "core/device/signal.h"

namespace multidrop {

struct Colour {
    std::uint32_t rgb = 0;  // 0xRRGGBB

    bool operator==(const Colour&) const = default;
};

// A standard piece of a terminal. The model owns it and keeps it up to date; a view or a script
// verb observes it and operates it.
class Part {
public:
    explicit Part(std::string name) : name_(std::move(name)) {}
    virtual ~Part() = default;

    // "Printer". A script writes it before a legend: PRINTER.START.
    const std::string& name() const { return name_; }
    // Whether the part holds output that would be lost if the window closed.
    virtual bool unsaved() const { return false; }

    // Called whenever the part changes. That is often, so a view only notes that it has something
    // to redraw.
    Signal<> changed;

private:
    std::string name_;
};

}  // namespace multidrop
