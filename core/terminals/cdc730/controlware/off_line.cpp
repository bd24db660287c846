#include "core/terminals/cdc730/controlware/off_line.h"

#include <algorithm>

#include "core/device/error.h"

namespace multidrop::cdc730 {
namespace {

// At the fast pace, the rest of the program gets its turn after so many.
constexpr int cardsInScan = 500;

std::string stemOf(const std::string& path) {
    const std::string name = path.substr(path.find_last_of('/') + 1);
    return name.substr(0, name.find_last_of('.'));
}

}  // namespace

bool OffLine::scan() {
    Reader& reader = hardware_.reader;
    const Printer& printer = hardware_.printer;
    int cards = 0;
    for (; cards < cardsInScan && reader.ready() && !reader.busy(); ++cards) {
        if (loader_) {
            loadForms();
        } else if (printer.ready() && !printer.busy()) {
            list();
        } else {
            break;
        }
    }
    return cards > 0;
}

void OffLine::expectForms() {
    loader_.emplace(hardware_.forms);
    error.reset();
}

void OffLine::list() {
    const Card::Codes codes = hardware_.reader.feed().ebcdic(0);
    const bool illegal = hardware_.printer.list(codes) > 0;
    hardware_.printer.move({.spaces = illegal ? 2 : 1});
    Hopper& hopper = hardware_.hopper;
    if (hopper.empty()) {
        hardware_.printer.paper().endJob(stemOf(hopper.fileOf(hopper.read() - 1)));
    }
    if (illegal && std::ranges::count(codes, bsc::ebcdicControls.etx) > 0) {
        hardware_.reader.drive().stop();
    }
}

// The reader stops on an error, so that the rest of the deck is not listed.
void OffLine::loadForms() {
    Hopper& hopper = hardware_.hopper;
    bool stored = true;
    try {
        error = loader_->take(hardware_.reader.feed());
    } catch (const Error& failure) {
        stored = false;
        hardware_.drum.faults |= Drum::drumFault;
        hardware_.line.report(failure.what());
    }
    if (stored && !error && hopper.empty()) error = loader_->endOfDeck();
    if (error) {
        hopper.stopOn(hopper.read() - 1, std::string(error->reason));
        hardware_.line.report(hopper.placeOf(hopper.read() - 1) + ": " +
                              std::string(error->reason));
    }
    if (error || !stored) hardware_.reader.drive().stop();
    if (error || !stored || hopper.empty()) loader_.reset();
}

}  // namespace multidrop::cdc730
