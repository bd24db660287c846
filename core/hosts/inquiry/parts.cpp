#include "core/hosts/inquiry/parts.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::inquiry {
namespace {

std::optional<long> digits(std::string_view text) {
    if (text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
    return toInteger(text);
}

std::optional<long> toCents(std::string_view text) {
    const std::size_t point = std::min(text.find('.'), text.size());
    std::string fraction(text.substr(std::min(point + 1, text.size())));
    if (point > 4 || fraction.size() > 2 || text == ".") return std::nullopt;
    fraction.resize(2, '0');
    return digits(std::string(text.substr(0, point)) + fraction);
}

std::string flushRight(const std::string& text, std::size_t width) {
    return std::string(width - text.size(), ' ') + text;
}

}  // namespace

std::string StockPart::get(Field field) const {
    switch (field) {
    case Field::Number: return number == 0 ? "" : std::to_string(number);
    case Field::Description: return description;
    case Field::Quantity: return std::to_string(quantity);
    case Field::Price:
        return std::to_string(cents / 100) + "." + std::to_string(100 + cents % 100).substr(1);
    case Field::Bin: break;
    }
    return bin;
}

bool StockPart::set(Field field, std::string_view value) {
    // A colon would be a tab stop on a 2265's form.
    const std::size_t width = std::ranges::find(fieldRules, field, &FieldRule::field)->width;
    if (value.size() > width || value.find(':') != std::string_view::npos) return false;
    if (field == Field::Description || field == Field::Bin) {
        (field == Field::Bin ? bin : description) = value;
        return true;
    }
    const auto amount = field == Field::Price ? toCents(value) : digits(value);
    if (!amount || (field == Field::Number && *amount == 0)) return false;
    (field == Field::Number ? number : field == Field::Price ? cents : quantity) = *amount;
    return true;
}

std::string StockPart::listed() const {
    std::string line = flushRight(get(Field::Number), 4) + "  " + description;
    line.resize(28, ' ');
    line += flushRight(get(Field::Quantity), 9) + flushRight(get(Field::Price), 9) + "  " + bin;
    line.resize(listHeading.size(), ' ');
    return line;
}

Parts openingStock() {
    const std::vector<StockPart> stock{
        {1001, "HEX BOLT 1/4 X 2", 4200, 6, "A01"},
        {1002, "HEX NUT 1/4-20", 9650, 2, "A02"},
        {1017, "LOCK WASHER 1/4", 12000, 1, "A03"},
        {1052, "BALL BEARING 17 MM", 184, 215, "B11"},
        {1130, "DRIVE BELT, 38 INCH", 57, 340, "B14"},
        {1204, "SPUR GEAR, 48 TEETH", 96, 575, "B20"},
        {1311, "SHAFT COLLAR 1/2", 430, 48, "B22"},
        {1403, "RIBBON, 14 INCH BLACK", 72, 1250, "C05"},
        {1442, "CARDS, BOX OF 2000", 315, 260, "C06"},
        {1620, "FANFOLD PAPER, 3-PART", 140, 1875, "C09"},
        {2010, "FUSE 3 AMP SLOW", 860, 18, "D01"},
        {2024, "TOGGLE SWITCH DPDT", 205, 135, "D04"},
        {2048, "RELAY 48 V, 4 POLE", 38, 690, "D07"},
        {2101, "PANEL LAMP 10 V", 1500, 22, "D09"},
        {2311, "AIR FILTER 12 X 12", 64, 415, "E02"},
        {2401, "TAPE REEL, 2400 FEET", 220, 2800, "E10"},
        {3050, "MOTOR 1/3 HP", 9, 4650, "F01"},
        {3175, "MUFFIN FAN 115 V", 26, 1495, "F03"},
    };
    Parts parts;
    for (const StockPart& part : stock) parts[part.number] = part;
    return parts;
}

}  // namespace multidrop::inquiry
