#include "app/script/interpreter.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/screen.h"
#include "core/line/test_wire.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"
#include "ui/workbench/film.h"

namespace multidrop {
namespace {

const std::vector<Verb>& verbs() {
    static const std::vector<Verb> all = [] {
        std::vector<Verb> joined;
        for (const auto& group : {
                 operatorVerbs(),
                 conditionVerbs(),
                 lineVerbs(),
                 screenVerbs(),
                 mediaVerbs(),
                 cardVerbs(),
                 vectorVerbs(),
                 tableVerbs(),
             }) {
            joined.insert(joined.end(), group.begin(), group.end());
        }
        return joined;
    }();
    return all;
}

// Takes the verb's name off the front of the line.
const Verb& takeVerb(std::string_view& line) {
    const std::string first(takeWord(line));
    std::string_view rest = line;
    const std::string both = first + " " + std::string(takeWord(rest));
    for (const Verb& verb : verbs()) {
        if (verb.name == both) line = rest;
        if (verb.name == both || verb.name == first) return verb;
    }
    if (first.find("\u00A0") != std::string::npos)
        throw Error::badInput("the verb has a no-break space after it; make that a plain blank");
    std::vector<std::string> names;
    for (const Verb& verb : verbs()) names.emplace_back(verb.name);
    std::ranges::sort(names);
    const bool group =
        std::ranges::any_of(names, [&](const auto& name) { return name.starts_with(first + " "); });
    throw Error::badInput("there is no verb '" +
                          std::string(trimmed(group ? both : first).substr(0, 40)) +
                          "'; there are " + join(names));
}

}  // namespace

Interpreter::Interpreter(Session& session, Manner manner)
    : session_(session), manner_(manner), station_(&session.station()) {}

Interpreter::~Interpreter() {
    if (film_) film_->cut();
}

void Interpreter::finishFilm() {
    if (!film_) return;
    film_->stop();
    film_->finish();
    film_->await();
}

std::string Interpreter::help() {
    constexpr std::size_t column = 30;
    std::string text = "Verbs, one a line:\n";
    for (const Verb& verb : verbs()) {
        std::string usage = std::string("  ").append(verb.name).append(" ").append(verb.arguments);
        if (usage.size() >= column) text += std::exchange(usage, {}) + "\n";
        usage.resize(column, ' ');
        text.append(usage).append(verb.help) += '\n';
    }
    return text + "\nConditions:\n" + conditionHelp();
}

bool Interpreter::isVerb(std::string_view line) {
    return !trimmed(line).empty() && !trimmed(line).starts_with('#');
}

void Interpreter::run(std::string_view line, const Answer& answer) {
    start(line, answer);
    while (const Wait* wait = waiting()) {
        proceed([&] {
            const bool inTime = session_.waitUntil(wait->over, wait->limit);
            platform::stopIfInterrupted();
            resume(inTime);
        });
    }
}

void Interpreter::start(std::string_view line, Answer answer) {
    answer_ = std::move(answer);
    proceed([&] { invoke(line); });
}

void Interpreter::resume(bool inTime) {
    proceed([&] { std::exchange(call_->wait, std::nullopt)->then(inTime); });
}

void Interpreter::abandon() {
    if (waiting() != nullptr && waiting()->abandoned) waiting()->abandoned();
    call_.reset();
    included_.clear();
}

void Interpreter::include(std::string_view lines) {
    auto place = included_.begin();
    for (const std::string_view line : split(lines, '\n')) {
        if (isVerb(line)) place = std::next(included_.emplace(place, line));
    }
}

void Interpreter::proceed(const std::function<void()>& step) {
    try {
        step();
        while (call_ && !call_->wait) {
            call_.reset();
            session_.settle();
            if (included_.empty()) return;
            const std::string line = std::move(included_.front());
            included_.pop_front();
            invoke(line);
        }
    } catch (const Error&) {
        abandon();
        throw;
    }
}

void Interpreter::invoke(std::string_view line) {
    const Verb& verb = takeVerb(line);
    // A file's name must stay as it is written, also within a line's address or a drop's settings.
    const auto takes = [&](std::string_view word) {
        return verb.arguments.find(word) != std::string_view::npos;
    };
    const bool names = takes("FILE") || takes("LINE") || takes("MODEL") || verb.name == "set";
    arguments_ = names ? std::string(line) : composed(line);
    session_.settle();
    verb.run(call_.emplace(Invocation{arguments_, *this, session_, *station_, answer_}));
}

void Interpreter::runAll(std::string_view lines) {
    for (const std::string_view line : split(lines, '\n')) {
        if (isVerb(line)) run(line);
    }
}

TestWire& Interpreter::testWire() {
    if (!session_.address().traits().scripted) {
        throw Error::badInput("that is for the test line: use --line test");
    }
    return dynamic_cast<TestWire&>(session_.line().wire());
}

void Interpreter::startNewText(const Station& station) {
    for (Screen* screen : station.all<Screen>()) screen->forgetArrivals();
    for (const Paper* paper : station.all<Paper>()) paperMarks_[paper] = paper->mark();
}

}  // namespace multidrop
