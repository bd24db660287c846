#include "core/terminals/ibm2265/language.h"

#include <algorithm>
#include <array>

#include "core/protocol/polled/codes.h"

namespace multidrop::ibm2265 {
namespace {

using namespace polled;

// Table 9: the codes whose graphics the language feature sets.
constexpr std::string_view nationalCodes = "#$`";
constexpr std::string_view undefinedCodes = "@[\\^{}\x7F";

constexpr auto languageFeatures = std::to_array<Language>({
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
    const std::size_t index = nationalCodes.find(code);
    return index == std::string_view::npos ? ibm2265Graphic(code) : nationals[index];
}

char Language::code(char32_t character) const {
    for (char code = ' '; code < 0x7F; ++code) {
        if (stored(code) == code && graphic(code) == character) return code;
    }
    return ' ';
}

std::span<const Language> languages() {
    return languageFeatures;
}

const Language& language(std::string_view id) {
    return *std::ranges::find(languageFeatures, id, &Language::id);
}

char stored(char received) {
    char code = received;
    // ACK shows as F, NAK as E and STX as B: the letter with the same low four bits.
    if (code < ' ' && code != lf) code = static_cast<char>(0x40 | (code & 0x0F));
    if (code >= 'a' && code <= 'z') code = static_cast<char>(code - 'a' + 'A');
    return undefinedCodes.find(code) == std::string_view::npos ? code : ' ';
}

}  // namespace multidrop::ibm2265
