// The script target. Its input is a line "MODEL [demo] [NAME=VALUE]...", then verbs, and after a
// NUL the file that `load` loads.
#include <array>

#include "app/script/interpreter.h"
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/media/text_lines.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

// Only those that name no file and no line, so that no input can reach past this process.
constexpr std::array harmlessVerbs{"type",   "key",     "hold",       "press", "do",     "lamps",
                                   "expect", "wait",    "timeout",    "sleep", "add",    "use",
                                   "feed",   "sent",    "disconnect", "fault", "signal", "pace",
                                   "screen", "cursor",  "hint",       "paper", "scene",  "pen",
                                   "table",  "discard", "set",        "line"};

// A script may rightly ask for a day's sleep or a million keystrokes.
constexpr Duration longestScript = 40s;
constexpr long mostKeystrokes = 2000;
struct TimeIsUp {};

bool namesFolder(std::string_view text) {
    const std::string capitals = upperCase(text);
    return capitals.find("STORE=") != std::string::npos ||
           capitals.find("DISKETTE=") != std::string::npos;
}

RunOptions optionsFrom(const Model& model, std::string_view words) {
    RunOptions options{.line = LineAddress::parse("test"), .simulated = true, .quiet = true};
    while (!trimmed(words).empty()) {
        const std::string_view word = takeWord(words);
        if (word == "demo") {
            options.line = LineAddress::parse("demo");
        } else {
            options.settings.push_back(parseAssignment(word));
        }
    }
    const Settings settings = runSettings(model.settings, options);
    for (const Setting& setting : settings.described()) {
        if (setting.kind == Setting::Kind::Folder && settings.given(setting.name))
            throw Error::badInput("no folders");
    }
    return options;
}

void runLine(Interpreter& interpreter, Session& session, std::string_view line, ByteSpan file) {
    std::string_view rest = line;
    const std::string_view verb = takeWord(rest);
    if (verb == "load" && session.station().loader.load)
        return session.station().loader.load({"file.txt", file});
    const bool harmless = std::ranges::find(harmlessVerbs, verb) != harmlessVerbs.end();
    if ((!harmless && line != "connect") || namesFolder(line)) return;
    takeWord(rest);
    if (verb == "key" && toInteger(takeWord(rest)).value_or(0) > mostKeystrokes) return;
    interpreter.run(line);
}

void runLines(std::span<const std::string> lines, ByteSpan file) {
    std::string_view first = lines.front();
    const Model& model = findModel(takeWord(first));
    Session session(model, optionsFrom(model, first));
    Timer limit(session.clock());
    limit.start(longestScript, [] { throw TimeIsUp(); });
    Interpreter interpreter(session);
    session.connectAndWait();
    for (const std::string_view line : lines.subspan(1))
        accepted([&] { runLine(interpreter, session, line, file); });
}

}  // namespace

void runScript(ByteSpan bytes) {
    const ByteSpan text(bytes.begin(), std::ranges::find(bytes, 0));
    std::vector<std::string> lines;
    TextLines reader(asText(text));
    while (const auto line = reader.next()) lines.emplace_back(*line);
    if (lines.empty()) return;
    try {
        accepted([&] { runLines(lines, bytes.subspan(std::min(bytes.size(), text.size() + 1))); });
    } catch (const TimeIsUp&) {
    }
}

}  // namespace multidrop::fuzz
