#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace multidrop {

// What a stored text format starts with: "multidrop-recording 1".
struct FormatMark {
    std::string_view word;
    long version = 1;
    std::string_view noun;

    std::string firstLine() const {
        return std::string(word) + " " + std::to_string(version) + "\n";
    }
};

// Checks the mark, and gives `take` each later line that is not blank, trimmed. An Error from
// `take` is thrown on with the file and line. The line lasts only for that call.
void parseMarkedText(std::string_view file, std::string_view text, const FormatMark& mark,
                     const std::function<void(std::string_view line, std::size_t number)>& take);

}  // namespace multidrop
