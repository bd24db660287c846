#include "core/media/jobs/job_cards.h"

#include "core/codes/text.h"

namespace multidrop {
namespace {

constexpr std::size_t statementColumns = 71;

std::string_view takeField(std::string_view& text) {
    const std::string_view field = text.substr(0, text.find(' '));
    text = trimmed(text.substr(field.size()));
    return field;
}

}  // namespace

std::string delimiterNamedIn(std::string_view operands) {
    const std::size_t at = operands.find("DLM=");
    const std::string_view value = at == std::string_view::npos ? "" : operands.substr(at + 4);
    return value.size() < 2 ? "" : std::string(value.substr(value.starts_with('\'') ? 1 : 0, 2));
}

void JobCardFinder::read(const Deck& deck) {
    const auto slash = hollerith::fromEbcdic(0x61);
    for (std::size_t i = 0; i < deck.size(); ++i) {
        const Card card = deck[i];
        if (delimiter_.empty() && card.columns[0] != slash) continue;
        const std::string text = card.text(page_);
        if (!delimiter_.empty() && !continued_) {
            if (text.starts_with(delimiter_)) delimiter_.clear();
        } else if (text.starts_with("//") && !text.starts_with("//*")) {
            statement(std::string_view(text).substr(0, statementColumns).substr(2));
        }
    }
}

void JobCardFinder::statement(std::string_view card) {
    const std::string_view name = takeField(card);
    const std::string_view operation = continued_ ? "DD" : takeField(card);
    const std::string_view operands = takeField(card);
    if (operation == "JOB") names_.emplace_back(name);
    if (operation != "DD") return;
    if (operands == "DATA" || operands.starts_with("DATA,")) delimiter_ = "/*";
    if (delimiter_.empty()) return;
    if (const std::string named = delimiterNamedIn(operands); !named.empty()) delimiter_ = named;
    continued_ = operands.ends_with(',');
}

}  // namespace multidrop
