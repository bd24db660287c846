#include "core/hosts/rje/job.h"

#include "core/codes/text.h"

namespace multidrop::rje {
namespace {

constexpr Byte slash = 0x61;
constexpr Byte asterisk = 0x5C;
constexpr std::size_t statementColumns = 71;

}  // namespace

std::optional<Statement> Statement::from(const Card::Codes& card, const CodePage& page) {
    if (card[0] != slash || card[1] != slash) return std::nullopt;
    const std::string line = upperCase(page.decode(ByteSpan(card).first(statementColumns)));
    std::string_view text = std::string_view(line).substr(2);
    Statement statement;
    if (text.starts_with('*')) return statement;
    for (std::string* field : {&statement.name, &statement.operation, &statement.operands}) {
        *field = takeWord(text);
        text = trimmed(text);
    }
    return statement;
}

std::string Remote::id() const {
    std::string number = name.substr(name.starts_with("RMT") ? 3 : 6);
    while (number.size() > 1 && number.front() == '0') number.erase(0, 1);
    return number;
}

bool isDelimiter(const Card::Codes& card) {
    return card[0] == slash && card[1] == asterisk && card[2] == ebcdicBlank;
}

}  // namespace multidrop::rje
