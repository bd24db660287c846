#include "app/script/player.h"

#include <QDeadlineTimer>

#include "app/script/interpreter.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

class Player final : public Playback {
public:
    Player(Script script, Session& session, Station& station, Tempo tempo)
        : script_(std::move(script)),
          lines_(script_.text),
          session_(session),
          interpreter_(session, tempo == Tempo::Human ? Interpreter::Manner::Human
                                                      : Interpreter::Manner::Live),
          changes_(interpreter_.dropsChanged.connect(
              [this](std::unique_ptr<Drop>& old) { dropsChanged(old); })) {
        interpreter_.use(station);
    }
    ~Player() override { interpreter_.abandon(); }

    bool step() override {
        const QDeadlineTimer slice(stepInterval);
        do {
            const bool between = interpreter_.waiting() == nullptr;
            const auto line = between ? lines_.next(script_.name) : std::nullopt;
            if (between && !line) return false;
            try {
                if (!(between ? begin(*line) : resume())) return true;
            } catch (const Error& error) {
                throw Error::inFile(script_.name, lines_.number(), error.what());
            }
            if (const Wait* wait = interpreter_.waiting()) deadline_ = now() + wait->limit;
        } while (!slice.hasExpired());
        return true;
    }

private:
    Duration now() const { return session_.clock().now(); }

    // These two say whether the script has moved on.
    bool begin(std::string_view line) {
        if (Interpreter::isVerb(line)) interpreter_.start(line, [](std::string_view) {});
        return true;
    }

    bool resume() {
        session_.settle();
        const bool over = interpreter_.waiting()->over();
        if (!over && now() < deadline_) return false;
        interpreter_.resume(over);
        return true;
    }

    Script script_;
    TextLines lines_;
    Session& session_;
    Interpreter interpreter_;
    Subscription changes_;
    Duration deadline_{};
};

}  // namespace

std::unique_ptr<Playback> playScript(Script script, Session& session, Station& station,
                                     Playback::Tempo tempo) {
    return std::make_unique<Player>(std::move(script), session, station, tempo);
}

}  // namespace multidrop
