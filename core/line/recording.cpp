#include "core/line/recording.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/line/trace.h"
#include "core/media/marked_text.h"

namespace multidrop {
namespace {

constexpr FormatMark mark{"multidrop-recording", 1, "recording"};
constexpr std::size_t maxEntries = 5'000'000;
constexpr std::size_t maxSettings = 1000;

Error unexpected(std::string_view word, const std::string& wanted) {
    return Error::badInput("expected " + wanted + ", not '" + std::string(word.substr(0, 40)) +
                           "'");
}

Recording::Entry parseEntry(std::string_view text) {
    Recording::Entry entry;
    const std::string_view source = takeWord(text);
    if (source == "connect") return {.what = Traffic::What::Connect};
    if (source != "host" && source != "terminal")
        throw unexpected(source, "host, terminal or connect");
    entry.direction = source == "host" ? Direction::FromHost : Direction::FromTerminal;
    if (trimmed(text) == "break" || trimmed(text) == "disconnect") {
        entry.what = trimmed(text) == "break" ? Traffic::What::Break : Traffic::What::Disconnect;
        return entry;
    }
    if (source == "host" && (trimmed(text) == "echo-on" || trimmed(text) == "echo-off")) {
        entry.what = trimmed(text) == "echo-on" ? Traffic::What::EchoOn : Traffic::What::EchoOff;
        return entry;
    }
    for (auto word = takeWord(text); !word.empty(); word = takeWord(text)) {
        if (word == "idle" && entry.characters.empty()) {
            entry.idle = true;
        } else if (word == "??") {
            entry.characters += Recording::masked;
        } else if (const auto bytes = fromHex(word)) {
            for (const Byte byte : *bytes) entry.characters += byte;
        } else {
            throw unexpected(word, "bytes in hex");
        }
    }
    if (entry.characters.empty()) throw unexpected("", "bytes in hex");
    return entry;
}

void parseLine(Recording& recording, std::string_view text, std::size_t number) {
    const std::string_view word = takeWord(text);
    if (word.starts_with('#')) return;
    if (word == mark.word && toInteger(trimmed(text)) == mark.version) {
        // Runs are appended, and the last is the one that is replayed.
        recording = {.file = recording.file};
    } else if (word == "model") {
        recording.model = trimmed(text);
    } else if (word == "line") {
        recording.lineKind = trimmed(text);
        recording.lineKindAt = number;
    } else if (word == "set") {
        if (recording.settings.size() == maxSettings) {
            throw Error::badInput("a recording holds at most 1,000 settings");
        }
        recording.settings.push_back(parseAssignment(trimmed(text)));
    } else if (toNumber(word)) {
        if (recording.entries.size() == maxEntries) {
            throw Error::badInput("a recording holds at most 5,000,000 lines of traffic");
        }
        recording.entries.push_back(parseEntry(text));
        recording.entries.back().line = static_cast<std::uint32_t>(number);
    } else {
        throw unexpected(word, "a time, model, line or set");
    }
}

}  // namespace

Recording Recording::parse(std::string_view file, std::string_view text) {
    Recording recording{.file = std::string(file)};
    parseMarkedText(file, text, mark, [&](std::string_view line, std::size_t number) {
        parseLine(recording, line, number);
    });
    return recording;
}

std::string recordingHeader(std::string_view model, std::string_view lineKind,
                            const std::vector<Setting>& own, const Settings& settings) {
    std::string text = mark.firstLine();
    if (!model.empty()) text += "model " + std::string(model) + "\n";
    text += "line " + std::string(lineKind) + "\n";
    for (const Setting& setting : own) {
        if (setting.kind == Setting::Kind::Secret || setting.namesPath()) continue;
        // In a replay it would count as given, and so override a stored setup or a server's offer.
        if (!settings.given(setting.name) && settings.is(setting.name, setting.defaultValue))
            continue;
        text += "set " + setting.name + "=" + settings.text(setting.name) + "\n";
    }
    return text;
}

std::string recordingLine(const Traffic& traffic) {
    const std::string start = traceTime(traffic) + " ";
    const std::string source = sideName(traffic.direction) + " ";
    switch (traffic.what) {
    case Traffic::What::Characters:
        // A replay gives what the terminal received and expects what it sent, whatever a fault did.
        if (traffic.damage.lost && traffic.direction == Direction::FromHost) break;
        return start + source + (traffic.kind == Description::Kind::Idle ? "idle " : "") +
               (traffic.direction == Direction::FromHost ? traffic.hex : hexAsSent(traffic)) + "\n";
    case Traffic::What::Break: return start + source + "break\n";
    case Traffic::What::Disconnect: return start + source + "disconnect\n";
    case Traffic::What::Connect: return start + "connect\n";
    case Traffic::What::EchoOn: return start + source + "echo-on\n";
    case Traffic::What::EchoOff: return start + source + "echo-off\n";
    case Traffic::What::Note: break;
    }
    return {};
}

}  // namespace multidrop
