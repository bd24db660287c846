#include "core/terminals/ibm2265/language.h"

#include <algorithm>
#include <array>

#include "core/protocol/polled/codes.h"

namespace multidrop::ibm2265 {
namespace {

using namespace polled;

// The codes whose graphics are not today's ASCII. The language feature sets the first three.
constexpr std::string_view specialCodes = "#$`]!\n\"|~";
constexpr std::u32string_view commonGraphics = U"►■▲\\¬|";
constexpr std::string_view undefinedCodes = "@[\\^{}\x7F";

constexpr auto features = std::to_array<Language>({
    {"american", U"#$@", "DISPLAY STATION", "DATA SET READY", "ENTER PENDING", "POWER ON",
     "POWER OFF"},
    {"uk", U"#£@", "DISPLAY STATION", "DATA SET READY", "ENTER PENDING", "POWER ON", "POWER OFF"},
    {"french", U"#ƒà", "UNITE TERMINALE D'AFFICHAGE", "MODEM PRET", "ENTREE EN COURS",
     "SOUS TENSION", "HORS TENSION"},
    {"german", U"ÄÜÖ", "OPTISCHE ANZEIGE", "SIGNALUMSETZER IN BETRIEB", "EINGABE WARTET",
     "NETZ EIN", "NETZ AUS"},
});

}  // namespace

char32_t Language::graphic(char code) const {
    const std::size_t index = specialCodes.find(code);
    if (index == std::string_view::npos) return static_cast<Byte>(code);
    return index < nationals.size() ? nationals[index] : commonGraphics[index - nationals.size()];
}

char Language::code(char32_t character) const {
    const auto shows = [&](char special) { return graphic(special) == character; };
    const auto* found = std::ranges::find_if(specialCodes, shows);
    return found == specialCodes.end() ? static_cast<char>(character) : *found;
}

std::span<const Language> languages() {
    return features;
}

const Language& language(std::string_view id) {
    return *std::ranges::find(features, id, &Language::id);
}

char stored(char received) {
    char code = received;
    // ACK shows as F, NAK as E and STX as B: the letter with the same low four bits.
    if (code < ' ' && code != lf) code = static_cast<char>(0x40 | (code & 0x0F));
    if (code >= 'a' && code <= 'z') code = static_cast<char>(code - 'a' + 'A');
    return undefinedCodes.find(code) == std::string_view::npos ? code : ' ';
}

}  // namespace multidrop::ibm2265
