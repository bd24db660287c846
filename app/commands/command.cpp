#include "app/commands/command.h"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {

std::vector<std::string> Arguments::positional(std::size_t least, std::size_t most) const {
    std::vector<std::string> words;
    for (const QString& word : parser_.positionalArguments()) words.push_back(word.toStdString());
    const std::string usage = parser_.applicationDescription().section('\n', 0, 0).toStdString();
    if (words.size() < least) throw Error::badInput("something is missing. " + usage);
    if (words.size() > most)
        throw Error::badInput("'" + words[most] + "' is one too many. " + usage);
    return words;
}

Duration Arguments::seconds(const char* option, Duration fallback) const {
    if (!has(option)) return fallback;
    const auto number = toNumber(value(option));
    if (!number || *number < 0 || *number > 1e7) {
        throw Error::badInput(std::string("--") + option + " is a number of seconds, not '" +
                              value(option) + "'");
    }
    return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(*number));
}

Assignments Arguments::assignments() const {
    Assignments all;
    for (const QString& text : parser_.values("set")) {
        all.push_back(parseAssignment(text.toStdString()));
    }
    return all;
}

RunOptions Arguments::runOptions(LineKind defaultLine) const {
    return {.line = has("line") ? LineAddress::parse(value("line")) : LineAddress{defaultLine},
            .settings = assignments(),
            .trace = value("trace"),
            .record = value("record")};
}

void printOut(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw Error::failed(std::string("cannot write standard output: ") + std::strerror(errno));
    }
}

void printMessage(std::string_view message) {
    const std::string line = std::string(message) + "\n";
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace multidrop
