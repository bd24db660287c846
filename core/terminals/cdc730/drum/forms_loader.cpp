#include "core/terminals/cdc730/drum/forms_loader.h"

#include "core/codes/text.h"

namespace multidrop::cdc730 {
namespace {

// Appendix F.
constexpr LoadError passwordMissing{0x150, "an FCM card starts with FCM"};
constexpr LoadError illegalNumber{0x151, "the FCM number in columns 4 and 5 is not 1 to 32"};
constexpr LoadError inconsistentNumber{0x152, "the FCM number is not that of the card before"};
constexpr LoadError sequenceError{0x153, "an FCM card is missing or out of sequence"};
constexpr LoadError illegalLineCount{0x154, "the line count in columns 7 to 9 is not 1 to 136"};
constexpr LoadError invalidDensity{0x155, "the line density in column 10 is not 6, 8 or blank"};

constexpr std::size_t firstLineColumn = 20;

// A right-justified number, or 0.
int numberIn(std::string_view field) {
    const std::size_t first = field.find_first_not_of(' ');
    if (first == std::string_view::npos) return 0;
    field.remove_prefix(first);
    if (field.find_first_not_of("0123456789") != std::string_view::npos) return 0;
    return static_cast<int>(*toInteger(field));
}

}  // namespace

std::optional<LoadError> FormsLoader::take(const Card& card) {
    std::string text = card.text(CodePage::ibm037(), '?');
    text.resize(Card::width, ' ');
    const std::string_view columns = text;
    if (!columns.starts_with("FCM")) return passwordMissing;
    const int number = numberIn(columns.substr(3, 2));
    if (number < 1 || number > FormsLibrary::tables) return illegalNumber;
    if (number_ != 0 && number != number_) return inconsistentNumber;
    if (numberIn(columns.substr(5, 1)) != ++sequence_) return sequenceError;
    if (number_ == 0) {
        if (const auto error = begin(number, columns)) return error;
    }
    for (std::size_t i = firstLineColumn; i < Card::width && table_.length() < length_; ++i) {
        table_.lines.push_back(card.columns[i]);
    }
    if (table_.length() == length_) {
        library_.save(number_, table_);
        number_ = sequence_ = 0;
    }
    return std::nullopt;
}

std::optional<LoadError> FormsLoader::endOfDeck() const {
    if (number_ != 0) return sequenceError;
    return std::nullopt;
}

std::optional<LoadError> FormsLoader::begin(int number, std::string_view text) {
    length_ = numberIn(text.substr(6, 3));
    if (length_ < 1 || length_ > FormsTable::mostLines) return illegalLineCount;
    const char density = text[9];
    if (density != ' ' && density != '6' && density != '8') return invalidDensity;
    number_ = number;
    table_ = {.linesPerInch = density == '8' ? 8 : 6};
    return std::nullopt;
}

}  // namespace multidrop::cdc730
