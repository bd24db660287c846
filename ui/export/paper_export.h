#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/device/error.h"
#include "core/media/paper.h"

class QPagedPaintDevice;

// Saving and printing paper that is already there. Failures throw Error, and so does a signal
// while pages are being drawn, which can take minutes.
namespace multidrop {

struct PaperExport {
    Printout::Range lines;
    Stock stock;
    // Called with how many of the lines are done. It may throw, and then no file is replaced.
    std::function<void(std::size_t)> progress;

    static PaperExport whole(const Printout& printout) {
        return {printout.all(), printout.stock()};
    }
};

// Saves to a target as ListingWriter does, and returns the files written.
std::vector<std::string> savePaper(const Printout& printout, const std::string& target,
                                   const PaperExport& what);
// Prints. Each page is shrunk, if it must be, to fit the device's.
void printPaper(const Printout& printout, QPagedPaintDevice& printer, const PaperExport& what);

}  // namespace multidrop
