#include "core/hosts/polling/drop.h"

#include "core/codes/text.h"

namespace multidrop::polling {

using namespace polled;

namespace {

// Pairs of ASCII and line code. Those that read back as they were written come first.
struct Translation {
    std::string_view ascii;
    TextView codes;
    std::size_t exact;
};

constexpr Translation ibm2265{"@|^~!\"`[]{}\\", "`~||.''()()/", 3};
constexpr Translation sd1110{"@_|`{}~", "`-!'[]-", 1};

}  // namespace

std::optional<Drop> Drop::named(std::string_view name) {
    const std::string upper = upperCase(trimmed(name));
    if (upper.starts_with("SD")) {
        const auto address = parseSd1110Address(std::string_view(upper).substr(2));
        return address ? std::optional(Drop{Kind::Sd1110, *address}) : std::nullopt;
    }
    if (!upper.starts_with("IBM")) return std::nullopt;
    const auto number = toInteger(std::string_view(upper).substr(3));
    if (!number || *number < 1 || *number > maxDrops) return std::nullopt;
    return Drop{Kind::Ibm2265, displayAddress(static_cast<int>(*number))};
}

std::string Drop::name() const {
    if (isIbm()) return "IBM" + std::to_string(*controlNumber(address.control));
    const int number = address.control - sd1110Address(0).control;
    const bool numbered = number >= 1 && number <= maxDrops && address == sd1110Address(number);
    return "SD" + (numbered ? std::to_string(number) : toText(address));
}

Text Drop::encode(std::string_view ascii) const {
    const Translation& table = isIbm() ? ibm2265 : sd1110;
    Text codes = upperCase(ascii);
    for (char& code : codes) {
        if (code < ' ' || code > '~') code = '?';
        const std::size_t index = table.ascii.find(code);
        if (index != Text::npos) code = table.codes[index];
    }
    return codes;
}

std::string Drop::decode(TextView codes) const {
    const Translation& table = isIbm() ? ibm2265 : sd1110;
    const Text symbols = isIbm() ? Text{som, eom, checkSymbol} : Text{ns, '_', errorBlock};
    std::string ascii(codes);
    for (char& code : ascii) {
        if (const std::size_t index = table.codes.find(code); index < table.exact) {
            code = table.ascii[index];
        } else if ((code < ' ' && code != lf) || symbols.find(code) != Text::npos) {
            code = ' ';
        }
    }
    return ascii;
}

std::optional<std::vector<Drop>> dropsNamed(std::string_view list) {
    std::vector<Drop> drops;
    if (trimmed(list).empty()) return drops;
    for (const std::string_view name : split(list, ',')) {
        const auto drop = Drop::named(name);
        if (!drop) return std::nullopt;
        drops.push_back(*drop);
    }
    return drops;
}

}  // namespace multidrop::polling
