#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "core/codes/ebcdic.h"
#include "core/device/input_file.h"
#include "core/device/settings.h"

// Listings that another program has written, read onto paper. docs/files.md describes them.
namespace multidrop {

class Paper;

enum class CarriageControl {
    Text,     // line ends, form feeds and overprinting CRs
    Asa,      // column 1 says how to move before the line is printed
    Machine,  // column 1 is the printer's command, which moves after it
};

// The settings that say how a listing is read.
std::vector<Setting> listingSettings();

struct ListingOptions {
    CarriageControl control = CarriageControl::Text;
    const CodePage* codePage = &CodePage::ibm037();
    std::size_t recordLength = 0;  // of a file that has no line ends
    bool allowNul = false;
    bool encodingNamed = false;
    InputFile::Decoder decoder;
    // Called after each line. It may throw.
    std::function<void()> progress;

    // Reads the values of listingSettings().
    static ListingOptions from(const Settings& settings);
};

// Prints a listing; the paper is at the top of a form. Returns what the user must be told, which is
// usually nothing. Throws Error for a file that is not a listing, before anything is printed.
std::string printListing(const std::string& name, ByteSpan content, const ListingOptions& options,
                         Paper& paper);

}  // namespace multidrop
