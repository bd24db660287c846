#include "core/line/frame_explanation.h"

#include <optional>

#include "core/line/trace.h"

namespace multidrop {
namespace {

void addDamage(const Damage& damage, ShownCharacters shown, Explanation& explanation) {
    if (damage.lost) {
        explanation.checks.insert(
            explanation.checks.begin(),
            {.verdict = "A fault lost this frame on its way.", .wrong = true});
    }
    if (damage.flipped == 0 || !shown[damage.place]) return;
    const Byte arrived = *shown[damage.place];
    const std::string sent = toHex(static_cast<Byte>(arrived ^ damage.flipped));
    Explanation::Character& spoilt = explanation.characters[damage.place];
    spoilt.meaning += ". Spoilt: it was sent as " + sent;
    spoilt.wrong = true;
    explanation.checks.insert(
        explanation.checks.begin(),
        {.verdict = "A fault changed character " + std::to_string(damage.place + 1) + " from " +
                    sent + " to " + toHex(arrived) + ".",
         .wrong = true});
}

}  // namespace

std::string hexAt(const Traffic& traffic, std::size_t place) {
    return traffic.hex.substr(3 * place, 2);
}

Explanation explain(const Traffic& traffic) {
    Explanation explanation;
    if (!traffic.explainer) return explanation;
    std::vector<std::optional<Byte>> shown((traffic.hex.size() + 1) / 3);
    for (std::size_t i = 0; i < shown.size(); ++i) {
        if (const auto byte = fromHex(hexAt(traffic, i))) shown[i] = byte->front();
    }
    explanation.characters.resize(shown.size());
    traffic.explainer(shown, explanation);
    for (std::size_t i = 0; i < shown.size(); ++i) {
        if (!shown[i]) explanation.characters[i] = {.meaning = "Hidden, to keep a password secret"};
    }
    addDamage(traffic.damage, shown, explanation);
    return explanation;
}

std::string cited(const std::string& text, const std::string& section) {
    return section.empty() ? text : text + " [" + section + "]";
}

std::vector<std::string> explanationLines(const Traffic& traffic) {
    const Explanation explanation = explain(traffic);
    std::vector<std::string> lines{traceSource(traffic) + ": " + withoutControls(traffic.words)};
    if (explanation.characters.empty()) return lines;
    lines.push_back(cited(explanation.purpose, explanation.section));
    for (const Explanation::Check& check : explanation.checks) {
        lines.push_back(cited(check.verdict, check.section));
        if (!check.method.empty()) lines.push_back(check.method);
    }
    for (std::size_t i = 0; i < explanation.characters.size(); ++i) {
        const Explanation::Character& one = explanation.characters[i];
        std::string line = hexAt(traffic, i) + (one.wrong ? " !" : "");
        for (const std::string& cell :
             {one.name, cited(one.meaning, one.section), one.parity, one.sum}) {
            if (!cell.empty()) line += "  " + cell;
        }
        lines.push_back(withoutControls(line));
    }
    lines.push_back("Manual: " + explanation.manual);
    return lines;
}

}  // namespace multidrop
