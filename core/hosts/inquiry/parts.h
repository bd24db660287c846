#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace multidrop::inquiry {

enum class Field { Number, Description, Quantity, Price, Bin };

struct FieldRule {
    Field field;
    std::string_view label;
    std::size_t width;
    std::string_view wanted;  // completes "LABEL MUST BE"
};

inline constexpr auto fieldRules = std::to_array<FieldRule>({
    {Field::Number, "PART", 4, "A NUMBER FROM 1 TO 9999"},
    {Field::Description, "DESCRIPTION", 22, "UP TO 22 CHARACTERS, WITH NO COLON"},
    {Field::Quantity, "ON HAND", 5, "A NUMBER FROM 0 TO 99999"},
    {Field::Price, "PRICE", 7, "FROM 0.00 TO 9999.99"},
    {Field::Bin, "BIN", 4, "UP TO 4 CHARACTERS, WITH NO COLON"},
});

struct StockPart {
    long number = 0;
    std::string description;
    long quantity = 0;
    long cents = 0;
    std::string bin;

    // A part that is being added has no number or description yet, and they read as empty.
    std::string get(Field field) const;
    // Returns false, with nothing changed, if the value breaks the field's rule.
    bool set(Field field, std::string_view value);
    // The part as one line under listHeading.
    std::string listed() const;
};

inline constexpr std::string_view listHeading =
    "PART  DESCRIPTION             ON HAND    PRICE  BIN ";

// The stock, by part number.
using Parts = std::map<long, StockPart>;
Parts openingStock();

}  // namespace multidrop::inquiry
