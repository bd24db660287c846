#pragma once

#include <string>
#include <vector>

#include "core/media/output_part.h"

namespace multidrop {

class LockedFile;

// Turns spools into ordinary files, in the data folder's `rescued`: paper becomes text, and cards
// become a binary deck. A spool is removed only once its file is whole.
struct Rescue {
    struct File {
        std::string path;
        OutputPart::Medium medium = OutputPart::Medium::Paper;
        std::size_t count = 0;  // of lines or cards

        // "2 lines of print", "1 card"
        std::string amount() const;
    };

    // Rescues the spool of each run that has ended. A live run's spool is left alone.
    void takeAbandoned();
    void take(LockedFile& spool);
    // A line for each file, and for each failure.
    std::vector<std::string> messages() const;

    std::vector<File> files;
    std::vector<std::string> failures;
};

}  // namespace multidrop
