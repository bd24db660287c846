#include "core/terminals/cdc730/drum/patch_loader.h"

#include "core/codes/text.h"

namespace multidrop::cdc730 {
namespace {

// B.5.
constexpr LoadError badStart{0x027, "the deck starts with neither separators nor a 23E card"};
constexpr LoadError notHexadecimal{0x061, "a digit is not hexadecimal"};
constexpr LoadError incomplete{0x062, "the card needs more fields"};
constexpr LoadError tooBig{0x063, "a number is too big, or outside its option's range"};
constexpr LoadError badAddress{0x066, "the option number is not 1 to 8"};
constexpr LoadError badSystem{0x071, "the system number is not F0 to F8"};

constexpr hollerith::Column fileSeparatorPunch = hollerith::holes(11, 4, 8, 9);
constexpr hollerith::Column recordSeparatorPunch = hollerith::holes(11, 6, 8, 9);
constexpr Word parameterOverlay = 0x23E;

std::string_view nextField(std::string_view& text) {
    text = trimmed(text);
    return takeWord(text);
}

bool isHexadecimal(std::string_view field) {
    return field.find_first_not_of("0123456789ABCDEF") == std::string_view::npos;
}

std::optional<LoadError> takeNumber(std::string_view& text, Word& number) {
    const std::string_view field = nextField(text);
    if (field.empty()) return incomplete;
    if (!isHexadecimal(field)) return notHexadecimal;
    const auto word = toWord(field);
    if (!word) return tooBig;
    number = *word;
    return std::nullopt;
}

}  // namespace

std::optional<LoadError> PatchLoader::take(const Card& card) {
    const std::string text = upperCase(card.text(CodePage::ibm037(), '?'));
    if (card.columns[0] == fileSeparatorPunch && state_ != State::Second) {
        state_ = state_ == State::First ? State::Second : State::Ended;
        return state_ == State::Second ? fileSeparator(card) : std::nullopt;
    }
    if (card.columns[0] == recordSeparatorPunch && state_ != State::First) {
        state_ = text.starts_with("?A") ? State::Patches : State::Binary;
        return std::nullopt;
    }
    if (state_ == State::First && trimmed(text).starts_with("23E")) state_ = State::Patches;
    if (state_ == State::First || state_ == State::Second) return badStart;
    return state_ == State::Patches && !text.empty() ? patch(text) : std::nullopt;
}

// B.8: a name, a date and a system number, in columns 2 to 24.
std::optional<LoadError> PatchLoader::fileSeparator(const Card& card) {
    const std::u32string columns = fromUtf8(card.text(CodePage::ibm037(), '?'));
    const std::string fields = upperCase(toUtf8(columns.substr(1, 23)));
    std::string_view text = fields;
    LoaderParameters given;
    nextField(text);
    if (const auto error = takeNumber(text, given.date)) return error;
    const std::string_view system = nextField(text);
    if (system.empty()) return incomplete;
    if (!isHexadecimal(system)) return notHexadecimal;
    if (system.size() != 2 || system < "F0" || system > "F8") return badSystem;
    given.system = system[1] - '0';
    loader_ = given;
    return std::nullopt;
}

// B.6.3: the overlay, the address, the count, and then that many words.
std::optional<LoadError> PatchLoader::patch(std::string_view text) {
    Word overlay = 0;
    Word address = 0;
    Word count = 0;
    for (Word* field : {&overlay, &address, &count}) {
        if (const auto error = takeNumber(text, *field)) return error;
    }
    for (int option = address; option < address + count; ++option) {
        Word value = 0;
        if (const auto error = takeNumber(text, value)) return error;
        if (overlay != parameterOverlay) continue;
        if (option < 1 || option > Parameters::optionCount) return badAddress;
        if (!Parameters::allows(option, value)) return tooBig;
        parameters_.words[option] = value;
    }
    return std::nullopt;
}

}  // namespace multidrop::cdc730
