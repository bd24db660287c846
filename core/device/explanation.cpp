#include "core/device/explanation.h"

#include <algorithm>
#include <bitset>

#include "core/codes/text.h"

namespace multidrop {

void Explanation::Character::means(const Sense& sense) {
    meaning = sense.text;
    section = sense.section;
}

void Explanation::Character::isGraphic(char32_t graphic) {
    name = graphic == U' ' ? "space" : toUtf8(graphic);
    meaning = "Text";
}

void Explanation::means(const Sense& sense) {
    purpose = sense.text;
    section = sense.section;
}

Explanation::Check& Explanation::compare(const std::string& name, const std::string& expected,
                                         const std::string& received) {
    Check& check = checks.emplace_back();
    if (expected.empty() || received.empty()) {
        check.verdict = name + ": not worked out, because it would give a password away.";
        return check;
    }
    check.wrong = expected != received;
    check.verdict = name + ": expected " + expected + ", received " + received +
                    (check.wrong ? ". They differ, so the block is refused." : ". They agree.");
    return check;
}

void Explanation::checkParity(ShownCharacters given, int width, Parity parity,
                              std::string_view where) {
    const std::string wanted = parity == Parity::Even ? "even" : "odd";
    std::size_t checked = 0;
    std::size_t failed = 0;
    for (std::size_t i = 0; i < given.size(); ++i) {
        if (!given[i]) continue;
        const std::string bits = std::bitset<8>(*given[i]).to_string().substr(8 - width);
        const auto ones = std::ranges::count(bits, '1');
        const bool good = (ones % 2 == 0) == (parity == Parity::Even);
        characters[i].parity =
            bits + ": " + std::to_string(ones) + (ones % 2 == 0 ? ", even" : ", odd");
        characters[i].wrong = characters[i].wrong || !good;
        ++checked;
        failed += good ? 0 : 1;
    }
    if (checked == 0) return;
    checks.push_back(
        {"Parity: expected " + wanted + ", and " +
             (failed == 0 ? "every character is."
                          : "it fails in " + counted(failed, "character") + "."),
         "Count the 1 bits. The sender sets the parity bit to make the count " + wanted + ".",
         std::string(where), failed > 0});
}

}  // namespace multidrop
