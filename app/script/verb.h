#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/error.h"
#include "core/device/station.h"
#include "core/device/transmitter.h"

namespace multidrop {

class Interpreter;
class Session;
class VectorScreen;

// Takes one "data:" line.
using Answer = std::function<void(std::string_view data)>;

// What a verb waits for. A verb does not block, so that a script can play in a window.
struct Wait {
    std::function<bool()> over;
    Duration limit{};
    // The rest of the verb, which may wait again. `inTime` is false if the limit came first.
    std::function<void(bool inTime)> then;
    // Optional: called in place of `then` if the script is stopped.
    std::function<void()> abandoned;
};

// One use of a verb. It lasts until the verb's last wait is over.
struct Invocation {
    std::string_view arguments;  // all that follows the verb and one blank
    Interpreter& interpreter;
    Session& session;
    Station& station;  // the one that `use` chose
    const Answer& answer;
    std::optional<Wait> wait;  // set by a verb that has more to do

    // Sets `wait`, so that the time passes and then `then` is called, if there is one.
    void pause(Duration time, std::function<void()> then = {});

    // The station's first part of a kind. Throws Error if it has no `noun`.
    template <typename Kind>
    Kind& part(const std::string& noun) const {
        Kind* found = station.first<Kind>();
        if (found == nullptr) throw Error::failed("the " + station.title + " has no " + noun);
        return *found;
    }
    // The arguments as a file's name, which may hold blanks. Throws Error if there is none.
    std::string file() const;
    // Takes the next argument as a whole number. Throws Error, calling it `what`.
    long number(const std::string& what, long minimum, long maximum);
    // Takes the next argument as a time in milliseconds.
    Duration milliseconds();
    // Takes the rest as NAME=VALUE words. A value with blanks is in double quotes, and a double
    // quote within them is doubled.
    Assignments assignments();
    bool onOrOff();
    // Takes the rest as bytes in hex, in which a word such as 40*79 or C1C2*3 is a repeat.
    Bytes hex();
    // Throws Error if any argument is left.
    void end() const;
};

struct Verb {
    std::string_view name;       // one word, or two: "save paper"
    std::string_view arguments;  // "NAME [COUNT]"
    std::string_view help;       // for `script --help`
    // Does the verb, or throws Error to answer "error:".
    void (*run)(Invocation& call);
};

// The verbs, in groups. Each group is in the file of its name.
std::vector<Verb> cardVerbs();
std::vector<Verb> conditionVerbs();
std::vector<Verb> lineVerbs();
std::vector<Verb> mediaVerbs();
std::vector<Verb> operatorVerbs();
std::vector<Verb> screenVerbs();
std::vector<Verb> tableVerbs();
std::vector<Verb> vectorVerbs();

// The conditions that `expect` and `wait` take, a line each.
std::string conditionHelp();
// Takes the next argument as the name of a modem signal.
ModemSignal takeSignal(Invocation& call);
// What `scene` answers.
std::vector<std::string> sceneLines(const VectorScreen& screen);

}  // namespace multidrop
