#pragma once

#include <span>
#include <string_view>

namespace multidrop::ibm2265 {

// A language feature (Appendix B): three graphics of Table 9, and the labels of Table 10.
struct Language {
    std::string_view id;
    std::u32string_view nationals;  // in place of # $ @
    std::string_view displayStation;
    std::string_view dataSetReady;
    std::string_view enterPending;
    std::string_view powerOn;
    std::string_view powerOff;

    // What the screen and the print element make of a code that a buffer holds.
    char32_t graphic(char code) const;
    // The code of a character that is on the keyboard.
    char code(char32_t character) const;
};

std::span<const Language> languages();
const Language& language(std::string_view id);

// What a buffer holds for a text character from the line (Figure 4).
char stored(char received);

}  // namespace multidrop::ibm2265
