#include <algorithm>
#include <climits>

#include "app/script/verb.h"
#include "core/codes/text.h"
#include "core/device/table.h"

namespace multidrop {
namespace {

void table(Invocation& call) {
    const auto& rows = call.part<Table>("table");
    const auto optional = [&](const std::string& what, long otherwise) {
        return static_cast<std::size_t>(
            trimmed(call.arguments).empty() ? otherwise : call.number(what, 1, INT_MAX));
    };
    const std::size_t first = optional("the first row", 1) - 1;
    const std::size_t end = std::min(first + optional("the count", INT_MAX), rows.rowCount());
    call.end();
    call.answer(rows.summary());
    for (std::size_t i = first; i < end; ++i) {
        const std::string marks{i == rows.currentRow() ? '>' : ' ',
                                i == rows.selectedRow() ? '*' : ' '};
        call.answer(marks + std::string(trimmedRight(join(rows.row(i), "\t"))));
    }
}

}  // namespace

std::vector<Verb> tableVerbs() {
    return {
        {"table", "[FIRST [COUNT]]", "Answers rows of the buffer inspector", table},
    };
}

}  // namespace multidrop
