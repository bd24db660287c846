#include "app/script/verb.h"

#include "core/codes/text.h"

namespace multidrop {

void Invocation::pause(Duration time, std::function<void()> then) {
    wait = Wait{[] { return false; }, time,
                [rest = std::move(then)](bool /*inTime*/) {
                    if (rest) rest();
                }};
}

std::string Invocation::file() const {
    if (trimmed(arguments).empty()) throw Error::badInput("a file's name is missing");
    return std::string(trimmed(arguments));
}

long Invocation::number(const std::string& what, long minimum, long maximum) {
    const std::string_view word = takeWord(arguments);
    const auto value = toInteger(word);
    if (value && *value >= minimum && *value <= maximum) return *value;
    throw Error::badInput(what + " is a number from " + std::to_string(minimum) + " to " +
                          std::to_string(maximum) + ", not '" + std::string(word) + "'");
}

Duration Invocation::milliseconds() {
    return std::chrono::milliseconds(number("the time in milliseconds", 0, 86'400'000));
}

Assignments Invocation::assignments() {
    Assignments all;
    std::string word;
    bool quoted = false;
    const std::string text = std::string(std::exchange(arguments, {})) + " ";
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '"' && quoted && text[i + 1] == '"') {
            word += text[++i];
        } else if (text[i] == '"' && (quoted || word.ends_with('='))) {
            quoted = !quoted;
        } else if (quoted || (text[i] != ' ' && text[i] != '\t')) {
            word += text[i];
        } else if (!word.empty()) {
            all.push_back(parseAssignment(std::exchange(word, {})));
        }
    }
    if (quoted) throw Error::badInput("a closing quote is missing");
    return all;
}

bool Invocation::onOrOff() {
    return Setting::toggle("the state", true, {})
               .validated(trimmed(std::exchange(arguments, {}))) == "on";
}

Bytes Invocation::hex() {
    constexpr std::size_t maxBytes = std::size_t{16} << 20U;
    const auto decode = [](std::string_view text) {
        if (const auto bytes = fromHex(text)) return *bytes;
        throw Error::badInput("'" + std::string(text.substr(0, 60)) + "' is not bytes in hex");
    };
    Bytes all;
    const auto append = [&all](const Bytes& bytes) {
        all.insert(all.end(), bytes.begin(), bytes.end());
    };
    for (std::size_t star = 0; (star = arguments.find('*')) != std::string_view::npos;) {
        const std::size_t word = arguments.find_last_of(" \t", star) + 1;
        append(decode(arguments.substr(0, word)));
        const Bytes repeated = decode(arguments.substr(word, star - word));
        if (repeated.empty()) throw Error::badInput("a * must follow the bytes that it repeats");
        arguments.remove_prefix(star + 1);
        const std::size_t room = maxBytes - std::min(all.size(), maxBytes);
        const auto maximum = static_cast<long>(room / repeated.size());
        for (long count = number("the count", 0, maximum); count > 0; --count) append(repeated);
    }
    append(decode(trimmed(std::exchange(arguments, {}))));
    return all;
}

void Invocation::end() const {
    if (trimmed(arguments).empty()) return;
    throw Error::badInput("'" + std::string(trimmed(arguments)) + "' is more than this verb takes");
}

}  // namespace multidrop
