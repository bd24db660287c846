#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>

#include "app/script/verb.h"
#include "core/connection/session.h"
#include "core/media/paper.h"

namespace multidrop {

class Film;
class TestWire;

// Runs script verbs on a session, and keeps what one verb leaves for the next.
class Interpreter {
public:
    // A batch has no window to keep alive. Human is live, and at a pace that can be followed.
    enum class Manner { Batch, Live, Human };

    explicit Interpreter(Session& session, Manner manner = Manner::Batch);
    ~Interpreter();

    // The verbs and conditions, for `script --help`.
    static std::string help();
    // Whether the line is neither blank nor a comment.
    static bool isVerb(std::string_view line);
    // Runs one verb to its end. Throws Error.
    void run(
        std::string_view line, const Answer& answer = [](std::string_view) {});
    // Runs each line, and stops at the first Error.
    void runAll(std::string_view lines);

    // A verb in steps: start() takes it as far as its first wait, and resume() to the next. Each
    // throws Error, which ends the verb.
    void start(std::string_view line, Answer answer);
    // Null once the verb has ended.
    const Wait* waiting() const { return call_ && call_->wait ? &*call_->wait : nullptr; }
    void resume(bool inTime);
    void abandon();
    // Runs these lines as the rest of the present verb.
    void include(std::string_view lines);

    Manner manner() const { return manner_; }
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

    // The film that the script has begun, if any. A window's workbench shares it.
    std::shared_ptr<Film>& film() { return film_; }
    // Saves a film that the script has left running. Throws its failure.
    void finishFilm();

    // See Playback::dropsChanged.
    Signal<std::unique_ptr<Drop>& /*old*/> dropsChanged;

private:
    void invoke(std::string_view line);
    // Does `step`, and then any included verbs, up to the next wait.
    void proceed(const std::function<void()>& step);

    Session& session_;
    Manner manner_;
    std::string arguments_;
    Answer answer_;
    std::optional<Invocation> call_;
    std::deque<std::string> included_;
    Station* station_;
    Duration timeout_ = 10s;
    std::map<const Paper*, Paper::Mark> paperMarks_;
    std::map<const Station*, std::uint64_t> strokesSeen_;
    std::shared_ptr<Film> film_;
};

}  // namespace multidrop
