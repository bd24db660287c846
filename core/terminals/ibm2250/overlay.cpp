#include "core/terminals/ibm2250/overlay.h"

#include "core/codes/text.h"

namespace multidrop::ibm2250 {

std::optional<Legends> parseLegends(std::string_view text) {
    Legends legends;
    if (trimmed(text).empty()) return legends;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t equals = item.find('=');
        if (equals == std::string_view::npos) return std::nullopt;
        const long key = toInteger(trimmed(item.substr(0, equals))).value_or(-1);
        const std::string_view legend = trimmed(item.substr(equals + 1));
        if (key < 0 || key >= channel::functionKeys ||
            fromUtf8(legend).size() > channel::maxLegendLength)
            return std::nullopt;
        legends[key] = legend;
    }
    return legends;
}

Setting legendsSetting() {
    Setting setting = Setting::text(
        "legends", "", "What the overlay says at the function keys, as in 1=LEFT,2=RIGHT");
    setting.check = [](std::string_view value) -> std::optional<std::string> {
        if (parseLegends(value)) return std::nullopt;
        return "legends are like 1=LEFT,2=RIGHT: keys from 0 to 31, with up to 16 characters each";
    };
    return setting.titled("Keyboard", "Overlay legends");
}

std::pair<Byte, std::string> legendAt(const Buffer& buffer, Address order) {
    std::string legend;
    for (int i = 0; i < static_cast<int>(channel::maxLegendLength); ++i) {
        const char32_t character = channel::characterOf(buffer.at(order + 3 + i));
        if (character == 0) break;
        appendUtf8(legend, character);
    }
    return {buffer.at(order + 2) % channel::functionKeys, std::string(trimmed(legend))};
}

}  // namespace multidrop::ibm2250
