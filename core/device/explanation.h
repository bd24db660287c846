#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/device/decoder.h"

namespace multidrop {

// One frame taken apart, in its manual's words.
struct Explanation {
    // What a character, or a whole frame, is for, and the section of the manual that says so.
    struct Sense {
        std::string_view text;
        std::string_view section;
    };
    struct Character {
        std::string name;  // "STX", or the graphic
        std::string meaning;
        std::string section;  // empty for ordinary text
        std::string parity;   // its own check, worked out
        std::string sum;      // its step of the block check
        bool wrong = false;

        void means(const Sense& sense);
        void isGraphic(char32_t graphic);
    };
    struct Check {
        std::string verdict;  // "LRC: expected 32, received 32. They agree."
        std::string method;   // empty if an earlier check of the frame has given it
        std::string section;
        bool wrong = false;
    };
    enum class Parity { Even, Odd };

    std::string manual;
    std::string purpose;  // what the frame does, and what should follow it
    std::string section;
    std::vector<Check> checks;
    std::vector<Character> characters;  // one for each of the frame's

    void means(const Sense& sense);
    // Adds a block check whose characters are in hex. Either is empty if it must stay secret.
    Check& compare(const std::string& name, const std::string& expected,
                   const std::string& received);
    // Works out the parity of each character that is given, over its low `width` bits.
    void checkParity(ShownCharacters given, int width, Parity parity, std::string_view where);
};

}  // namespace multidrop
