#include "core/hosts/rje/job.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/media/jobs/job_cards.h"

namespace multidrop::rje {
namespace {

constexpr Byte slash = 0x61;
constexpr Byte asterisk = 0x5C;
constexpr std::size_t statementColumns = 71;

// The place of the first `wanted` outside apostrophes, or else the end. A comma does not count
// inside brackets either.
std::size_t findUnquoted(std::string_view text, char wanted) {
    bool quoted = false;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\'') quoted = !quoted;
        if (quoted) continue;
        if (text[i] == '(') ++depth;
        if (text[i] == ')') --depth;
        if (text[i] == wanted && (wanted != ',' || depth == 0)) return i;
    }
    return text.size();
}

}  // namespace

std::optional<Statement> Statement::from(const Card::Codes& card, const CodePage& page) {
    if (card[0] != slash || card[1] != slash) return std::nullopt;
    const std::string line = upperCase(page.decode(ByteSpan(card).first(statementColumns)));
    std::string_view text = std::string_view(line).substr(2);
    Statement statement;
    if (text.starts_with('*')) return statement;
    for (std::string* field : {&statement.name, &statement.operation}) {
        *field = takeWord(text);
        text = trimmed(text);
    }
    statement.operands = text.substr(0, findUnquoted(text, ' '));
    return statement;
}

std::string Statement::positional(std::size_t index) const {
    std::string_view rest = operands;
    for (; index > 0; --index)
        rest.remove_prefix(std::min(findUnquoted(rest, ',') + 1, rest.size()));
    std::string_view operand = rest.substr(0, findUnquoted(rest, ','));
    if (findUnquoted(operand, '=') < operand.size()) return {};
    if (operand.size() > 1 && (operand.front() == '\'' || operand.front() == '(')) {
        operand = operand.substr(1, operand.size() - 2);
    }
    return std::string(operand);
}

std::string Statement::dataDelimiter() const {
    if (operation != "DD" || !operands.starts_with("DATA")) return {};
    const std::string named = delimiterNamedIn(operands);
    return named.empty() ? "/* " : named;
}

std::string Remote::id() const {
    std::string number = name.substr(name.starts_with("RMT") ? 3 : 6);
    while (number.size() > 1 && number.front() == '0') number.erase(0, 1);
    return number;
}

bool startsWith(const Card::Codes& card, std::string_view delimiter, const CodePage& page) {
    return upperCase(page.decode(ByteSpan(card).first(3))).starts_with(delimiter);
}

bool isDelimiter(const Card::Codes& card) {
    return card[0] == slash && card[1] == asterisk && card[2] == ebcdicBlank;
}

}  // namespace multidrop::rje
