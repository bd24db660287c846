#include "core/connection/journal.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/connection/deck_edit_verbs.h"
#include "core/connection/operations.h"
#include "core/device/legends.h"
#include "core/device/screen.h"
#include "core/device/vector_screen.h"
#include "core/line/recording.h"
#include "core/media/hopper.h"

namespace multidrop {
namespace {

constexpr std::size_t maxVerbs = 200'000;
constexpr std::size_t maxRecordingSize = std::size_t{32} << 20U;
constexpr Duration shortestSleep = 10ms;
constexpr std::string_view typeVerb = "type ";

bool isLineBreak(char character) {
    return character == '\n' || character == '\r';
}

// The last line that came, which is usually the prompt.
std::string lastArrival(const Screen& screen) {
    const std::string_view text = trimmed(screen.arrivals());
    return std::string(trimmed(text.substr(text.find_last_of("\r\n") + 1)));
}

}  // namespace

Journal::Journal(Session& session) : session_(session) {
    heading_ = "# multidrop script " + session.model().id + " --line " +
               shellWord(session.address().text());
    if (!session.settings().given("pace") && session.settings().pace() == Pace::Real) {
        heading_ += " --set pace=real";
    }
    for (const auto& [name, value] : session.settings().assignments()) {
        const bool secret = session.settings().secret(name);
        heading_ +=
            " --set " + shellWord(name + "=" + (secret ? operations::masked(value) : value));
    }
    std::ranges::replace_if(heading_, isLineBreak, ' ');
    heading_ += " FILE\ntimeout 120\n";
    restartRecording();
    watches_ = {session.line().tap().traffic.connect(std::bind_front(&Journal::noteTraffic, this)),
                session.operationStarted.connect(std::bind_front(&Journal::noteOperation, this)),
                session.operationEnded.connect(std::bind_front(&Journal::noteOperationEnd, this)),
                session.stationReplaced.connect(std::bind_front(&Journal::noteReplacement, this)),
                session.addressChanged.connect([this] { restartRecording(); })};
}

void Journal::follow(Station& station) {
    if (followed_.contains(&station)) return;
    Followed& followed = followed_[&station];
    followed.number = ++stations_;
    if (current_ == nullptr) current_ = &station;
    for (Keyboard* keyboard : station.all<Keyboard>()) {
        followed.watches.push_back(keyboard->operated.connect(
            [this, &station](const Key& key, bool down) { noteKey(station, key, down); }));
    }
    if (const Keyboard* keyboard = station.first<Keyboard>()) {
        followed.wasLocked = keyboard->locked();
        followed.watches.push_back(keyboard->changed.connect(
            [&followed, keyboard] { followed.wasLocked |= keyboard->locked(); }));
    }
    for (VectorScreen* screen : station.all<VectorScreen>()) {
        followed.watches.push_back(screen->operated.connect([this, &station](const Pen& pen) {
            if (!pen.place) return noteVerb(station, "pen off");
            noteVerb(station, "pen " + std::to_string(pen.place->x) + " " +
                                  std::to_string(pen.place->y) + (pen.pressed ? " down" : " up"));
        }));
    }
    for (Hopper* hopper : station.all<Hopper>()) {
        followed.watches.push_back(
            hopper->operated.connect([this, &station, hopper](const DeckEdit& edit) {
                const std::string verbs = verbsFor(edit, hopper->codePage());
                typing_ = false;
                prepare(station);
                for (const std::string_view verb : split(verbs, '\n')) add(std::string(verb));
            }));
    }
    for (Panel* panel : station.all<Panel>()) {
        followed.watches.push_back(
            panel->operated.connect([this, &station](const Control& control) {
                const auto all = operableControls(station);
                const auto named = std::ranges::find(all, &control, &NamedControl::control);
                const bool button = control.positions.empty();
                noteVerb(station,
                         "press " + named->name +
                             (button ? "" : " " + legendName(control.positions[control.position])));
            }));
    }
}

// A script's `use` knows the new station by the old one's number.
void Journal::noteReplacement(const Station& old, Station& successor) {
    const auto was = followed_.extract(&old);
    if (!was) return;
    follow(successor);
    --stations_;
    followed_[&successor].number = was.mapped().number;
    if (current_ == &old) current_ = &successor;
}

void Journal::forget(const Station& station) {
    if (followed_.erase(&station) == 0) return;
    if (current_ == &station) current_ = followed_.empty() ? nullptr : followed_.begin()->first;
    if (current_ != nullptr) add("use " + std::to_string(followed_[current_].number));
}

void Journal::add(std::string verb) {
    // A file's name may hold a line break, and what followed it would run as a verb.
    std::ranges::replace_if(verb, isLineBreak, ' ');
    typing_ = false;
    if (verbs_.size() < maxVerbs) verbs_.push_back(std::move(verb));
    if (verbs_.size() == maxVerbs) verbs_.emplace_back("# The rest of the run was not kept.");
}

// Makes the script wait for what the operator waited for.
void Journal::prepare(const Station& station) {
    Followed& followed = followed_[&station];
    if (std::exchange(current_, &station) != &station)
        add("use " + std::to_string(followed.number));
    const Duration now = session_.clock().now();
    const Duration gap = now - last_;
    // Short gaps add up, as they must while the pen is dragged.
    if (gap >= shortestSleep) last_ = now;
    Screen* screen = station.first<Screen>();
    const std::string arrival = screen == nullptr ? "" : lastArrival(*screen);
    // While a line is being typed, little more than its echo comes.
    if (fromUtf8(arrival).size() > (typing_ ? 3 : 0)) {
        add("wait new-text " + arrival);
    } else if (!typing_ && gap >= shortestSleep) {
        add("sleep " + std::to_string((session_.idle() ? std::min<Duration>(gap, 3s) : gap) / 1ms));
    }
    const Keyboard* keyboard = station.first<Keyboard>();
    if (keyboard != nullptr && std::exchange(followed.wasLocked, keyboard->locked()) &&
        !keyboard->locked()) {
        add("wait unlocked");
    }
    if (!typing_ && gap >= 1s && session_.idle()) add("wait idle");
    if (screen != nullptr) screen->forgetArrivals();
}

void Journal::noteKey(Station& station, const Key& key, bool down) {
    if (!down) {
        const auto held = held_.extract(key.name);
        if (!held || held.mapped().first >= verbs_.size()) return;
        // A key that was held may have repeated.
        const Duration time = session_.clock().now() - held.mapped().second;
        if (time < std::max<Duration>(key.stroke + 100ms, 300ms)) return;
        verbs_[held.mapped().first] = "hold " + key.name + " " + std::to_string(time / 1ms);
        last_ = session_.clock().now();
        return;
    }
    prepare(station);
    if (!key.name.empty()) {
        held_[key.name] = {verbs_.size(), last_};
        add("key " + key.name);
        return;
    }
    if (!typing_) add(std::string(typeVerb));
    if (verbs_.size() > maxVerbs) return;
    typing_ = true;
    lastTyped_ = verbs_.size();
    appendUtf8(verbs_.back(), key.character);
}

void Journal::noteVerb(const Station& station, const std::string& verb) {
    typing_ = false;
    prepare(station);
    add(verb);
}

void Journal::noteOperation(const Station* station, const std::string& verb) {
    if (station == nullptr) station = current_;
    if (station != nullptr) noteVerb(*station, verb);
    operationAt_ = verbs_.size();
}

// The keys that an action struck are left out, since it will strike them again. So is an
// operation that was refused.
void Journal::noteOperationEnd(bool done) {
    const bool noted = operationAt_ > 0 && operationAt_ <= maxVerbs;
    verbs_.resize(operationAt_ - (!done && noted ? 1 : 0));
    typing_ = false;
}

// A recording belongs to one line.
void Journal::restartRecording() {
    recording_ = session_.recordingStart();
    recordingFull_ = false;
}

void Journal::noteTraffic(const Traffic& traffic) {
    if (recording_.size() < maxRecordingSize) {
        recording_ += recordingLine(traffic);
    } else if (!std::exchange(recordingFull_, true)) {
        recording_ += "# The rest of the run was not kept.\n";
    }
    // The decoder knows a password when it sees one: it is what has just been typed.
    const auto secrets = traffic.secrets;
    if (secrets == 0 || traffic.direction != Direction::FromTerminal) return;
    if (lastTyped_ == 0 || lastTyped_ > verbs_.size()) return;
    std::string& typed = verbs_[lastTyped_ - 1];
    if (!typed.starts_with(typeVerb) || lastTyped_ + 4 < verbs_.size() || secrets > typed.size())
        return;
    typed =
        std::string(typeVerb) + operations::masked(std::string_view(typed).substr(typeVerb.size()));
}

std::string Journal::script() {
    session_.line().tap().flush();
    if (current_ != nullptr) {
        typing_ = false;
        prepare(*current_);
    }
    return heading_ + join(verbs_, "\n") + "\nscreen\n";
}

const std::string& Journal::recording() {
    session_.line().tap().flush();
    return recording_;
}

}  // namespace multidrop
