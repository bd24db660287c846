#pragma once

#include <map>
#include <string>

#include "app/script/verb.h"
#include "core/connection/session.h"
#include "core/media/paper.h"

namespace multidrop {

class TestWire;

// Runs script verbs on a session, and keeps what one verb leaves for the next.
class Interpreter {
public:
    explicit Interpreter(Session& session);

    // The verbs and conditions, for `script --help`.
    static std::string help();
    // Whether the line is neither blank nor a comment.
    static bool isVerb(std::string_view line);
    // Runs one verb. Throws Error.
    void run(
        std::string_view line, const Answer& answer = [](std::string_view) {});
    // Runs each line, and stops at the first Error.
    void runAll(std::string_view lines);

    void use(Station& station) { station_ = &station; }
    Duration timeout() const { return timeout_; }
    void setTimeout(Duration timeout) { timeout_ = timeout; }
    // The `test` line's wire. Throws Error on any other line.
    TestWire& testWire();

    // From here on, text on that station is new.
    void startNewText(const Station& station);
    Paper::Mark newTextStart(const Paper& paper) { return paperMarks_[&paper]; }
    // How many of a station's alarm strokes a condition has already seen.
    std::uint64_t& strokesSeen(const Station& station) { return strokesSeen_[&station]; }

private:
    Session& session_;
    Station* station_;
    Duration timeout_ = 10s;
    std::map<const Paper*, Paper::Mark> paperMarks_;
    std::map<const Station*, std::uint64_t> strokesSeen_;
};

}  // namespace multidrop
