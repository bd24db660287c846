#pragma once

#include <QCommandLineParser>
#include <optional>
#include <string>
#include <vector>

#include "core/connection/connection.h"

namespace multidrop {

struct Model;
struct Profile;

// A command's part of the command line.
class Arguments {
public:
    explicit Arguments(const QCommandLineParser& parser) : parser_(parser) {}

    // Throws Error unless there are `minimum` to `maximum` of them.
    std::vector<std::string> positional(std::size_t minimum, std::size_t maximum = 1U << 20U) const;
    bool has(const char* option) const { return parser_.isSet(option); }
    // Empty if it is not given.
    std::string value(const char* option) const { return parser_.value(option).toStdString(); }
    // Throws Error unless it is a number of seconds.
    Duration seconds(const char* option, Duration fallback) const;

    // What --set gives.
    Assignments assignments() const;
    // The model of that name, which must be the one that --profile names, if it is given.
    const Model& model(const std::string& name) const;
    // What --profile, --line, --set, --trace and --record give. Throws Error.
    RunOptions runOptions(std::string_view defaultLine = "demo") const;

private:
    std::optional<Profile> profile() const;

    const QCommandLineParser& parser_;
};

struct Command {
    // Drawing is for PDF and screenshots, and needs no display.
    enum class Needs { Nothing, Drawing, Display };
    // Each adds to the one before: --set; --line, --trace and --record; --profile.
    enum class Takes { Nothing, Settings, Line, Profile };

    struct Option {
        const char* name;
        const char* value;  // "FILE"; empty for a flag
        const char* help;
    };

    const char* name;
    const char* usage;  // "DECK... [--print FILE]"
    const char* summary;
    Needs needs = Needs::Nothing;
    Takes takes = Takes::Nothing;
    std::vector<Option> options;
    // Returns the exit status, or throws Error. SIGINT and SIGTERM do not end the program: they
    // make Connection::waitUntil() return false, and platform::interrupted() true.
    int (*run)(const Arguments& arguments) = nullptr;
    // Optional: throws Error for a wrong call, before a display is looked for.
    void (*check)(const Arguments& arguments) = nullptr;
    // Optional: what --help says after the options.
    std::string (*moreHelp)() = nullptr;
    // Optional: called when there is a display, before the application object is made for it.
    void (*beforeDisplay)(const Arguments& arguments, int& count, char** program) = nullptr;
};

// Each command is in the file of its name. `multidrop` alone is the workbench, in open.cpp.
Command deckCommand();
Command hostCommand();
Command listCommand();
Command modelsCommand();
Command openCommand();
Command printCommand();
Command receiveCommand();
Command rescueCommand();
Command scriptCommand();
Command submitCommand();
Command workbenchCommand();

// Writes to standard output, flushed. Throws Error.
void printOut(std::string_view text);
// Writes a line to standard error.
void printMessage(std::string_view message);

}  // namespace multidrop
