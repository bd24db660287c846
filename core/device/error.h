#pragma once

#include <stdexcept>
#include <string>

namespace multidrop {

// The one exception that a user can cause. Each command, verb and menu item catches it once.
class Error : public std::runtime_error {
public:
    // The values are the program's exit statuses.
    enum class Kind { Failed = 1, BadInput = 2 };

    // The job failed: the line, the host, a file that can't be written.
    static Error failed(const std::string& cause) { return {Kind::Failed, cause}; }
    // The command line, a setting or a verb is wrong.
    static Error badInput(const std::string& cause) { return {Kind::BadInput, cause}; }
    // A bad file: "FILE:LINE: cause", or "FILE: cause" when `line` is 0.
    static Error inFile(std::string_view file, std::size_t line, const std::string& cause) {
        const std::string place = line == 0 ? "" : ":" + std::to_string(line);
        return {Kind::BadInput, std::string(file) + place + ": " + cause};
    }

    Kind kind() const { return kind_; }

private:
    Error(Kind kind, const std::string& message) : runtime_error(message), kind_(kind) {}

    Kind kind_;
};

}  // namespace multidrop
