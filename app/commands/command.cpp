#include "app/commands/command.h"

#include <cstdio>

#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/connection/profiles.h"
#include "core/device/error.h"
#include "core/storage/platform.h"

namespace multidrop {

std::vector<std::string> Arguments::positional(std::size_t minimum, std::size_t maximum) const {
    std::vector<std::string> words;
    for (const QString& word : parser_.positionalArguments()) words.push_back(word.toStdString());
    const std::string usage = parser_.applicationDescription().section('\n', 0, 0).toStdString();
    if (words.size() < minimum) throw Error::badInput("something is missing. " + usage);
    if (words.size() > maximum)
        throw Error::badInput("'" + words[maximum] + "' is one too many. " + usage);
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

std::optional<Profile> Arguments::profile() const {
    if (!parser_.optionNames().contains("profile")) return std::nullopt;
    return ProfileFile().find(value("profile"));
}

const Model& Arguments::model(const std::string& name) const {
    auto named = profile();
    if (named) named = ProfileFile().find(named->name, name);
    const Model& found = findModel(named && name.empty() ? named->model : name);
    if (named && &findModel(named->model) != &found) {
        throw Error::badInput("the profile '" + named->name + "' is for the model " + named->model);
    }
    return found;
}

RunOptions Arguments::runOptions(std::string_view defaultLine) const {
    RunOptions options{.line = LineAddress::parse(defaultLine),
                       .trace = value("trace"),
                       .record = value("record")};
    if (const auto named = profile()) {
        options.line = LineAddress::parse(named->line);
        options.settings = named->settings;
    }
    if (has("line")) options.line = LineAddress::parse(value("line"));
    for (Assignment& given : assignments()) options.settings.push_back(std::move(given));
    return options;
}

void printOut(std::string_view text) {
    static platform::Stream standardOutput("-", platform::Stream::Way::Out);
    standardOutput.write(text);
}

void printMessage(std::string_view message) {
    const std::string line = std::string(message) + "\n";
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace multidrop
