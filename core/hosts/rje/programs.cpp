#include "core/hosts/rje/programs.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/hosts/rje/messages.h"

namespace multidrop::rje {
namespace {

constexpr std::array<std::string_view, 4> programNames{"LIST", "SORT", "PUNCH", "REPRO"};

// As in JCL.
constexpr std::size_t maxSteps = 255;

// Some of a job's cards, which may be too many to copy.
using CardList = std::vector<const Card::Codes*>;

struct Step {
    std::string name;
    std::string program;
    std::string parameters;
    CardList data;
};

struct SortKey {
    std::size_t first = 0;
    std::size_t length = Card::width;
    bool descending = false;
};

// "PGM=SORT,PARM='1,8,A'", or just "SORT".
Step stepOf(const Statement& statement) {
    std::string_view operands = statement.operands;
    if (operands.starts_with("PGM=")) operands.remove_prefix(4);
    Step step{statement.name, std::string(operands.substr(0, operands.find(',')))};
    if (const std::size_t at = operands.find("PARM="); at != std::string_view::npos) {
        step.parameters = operands.substr(at + 5);
        std::erase_if(step.parameters, [](char c) { return c == '\'' || c == '(' || c == ')'; });
    }
    return step;
}

// Reading stops at the first step that is one too many.
std::vector<Step> readSteps(const Job& job, CardList& statements, const CodePage& page) {
    std::vector<Step> steps;
    std::string delimiter;
    for (const Card::Codes& card : job.cards) {
        if (steps.size() > maxSteps) break;
        const auto statement = delimiter.empty() ? Statement::from(card, page) : std::nullopt;
        if (statement) {
            statements.push_back(&card);
            if (statement->operation == "EXEC") steps.push_back(stepOf(*statement));
            delimiter = statement->dataDelimiter();
        } else if (delimiter.empty() ? isDelimiter(card) : startsWith(card, delimiter, page)) {
            delimiter.clear();
        } else if (!steps.empty()) {
            steps.back().data.push_back(&card);
        }
    }
    return steps;
}

// Threes of first column, length, and A or D. The last order may be left out.
std::optional<std::vector<SortKey>> keysOf(std::string_view parameters) {
    if (parameters.empty()) return std::vector<SortKey>(1);
    std::vector<std::string_view> fields = split(parameters, ',');
    if (fields.size() % 3 == 2) fields.emplace_back("A");
    if (fields.size() % 3 != 0) return std::nullopt;
    std::vector<SortKey> keys;
    for (std::size_t i = 0; i < fields.size(); i += 3) {
        const auto first = static_cast<std::size_t>(toInteger(fields[i]).value_or(0)) - 1;
        const auto length = static_cast<std::size_t>(toInteger(fields[i + 1]).value_or(0));
        if (first >= Card::width || length == 0 || length > Card::width - first)
            return std::nullopt;
        if (fields[i + 2] != "A" && fields[i + 2] != "D") return std::nullopt;
        keys.push_back({first, length, fields[i + 2] == "D"});
    }
    return keys;
}

void sort(CardList& cards, const std::vector<SortKey>& keys) {
    std::ranges::stable_sort(cards, [&keys](const Card::Codes* a, const Card::Codes* b) {
        for (const SortKey& key : keys) {
            const ByteSpan left = ByteSpan(*a).subspan(key.first, key.length);
            const ByteSpan right = ByteSpan(*b).subspan(key.first, key.length);
            if (std::ranges::equal(left, right)) continue;
            return std::ranges::lexicographical_compare(left, right) != key.descending;
        }
        return false;
    });
}

void list(const CardList& cards, Report& report) {
    for (const Card::Codes* card : cards) report.print(*card);
}

struct StepOutcome {
    std::string words;
    int conditionCode = 0;

    std::string text() const {
        return conditionCode == 0 ? words
                                  : words + "; CONDITION CODE " + std::to_string(conditionCode);
    }
};

bool isKnown(const Step& step) {
    return std::ranges::find(programNames, step.program) != programNames.end();
}

StepOutcome run(Step& step, Report& report, bool remoteHasPunch) {
    if (!isKnown(step)) return {"NOT RUN: THE PROGRAMS ARE LIST, SORT AND PUNCH"};
    const std::string cards = upperCase(counted(step.data.size(), "card"));
    if (step.program == "PUNCH" || step.program == "REPRO") {
        if (!remoteHasPunch) return {"THE REMOTE HAS NO PUNCH", 12};
        for (const Card::Codes* card : step.data) report.cards.push_back(*card);
        return {cards + " PUNCHED"};
    }
    if (step.program == "SORT") {
        const auto keys = keysOf(step.parameters);
        if (!keys) return {"NOT RUN: THE PARM OF SORT IS FIRST COLUMN,LENGTH,A OR D", 16};
        sort(step.data, *keys);
    }
    list(step.data, report);
    return {cards + (step.program == "SORT" ? " SORTED" : " LISTED")};
}

}  // namespace

bool namesAProgram(const Job& job, const CodePage& page) {
    CardList statements;
    return std::ranges::any_of(readSteps(job, statements, page), isKnown);
}

// A step with no data of its own takes that of the step before, as that left it.
void runSteps(const Job& job, Report& report, const Options& options) {
    // To MVS, a program that cannot be found is abend 806.
    constexpr std::string_view notFound = "806";
    const auto printForMvs = [&](const std::string& message) {
        if (options.style != Style::Own) report.print(message);
    };
    CardList statements;
    std::vector<Step> steps = readSteps(job, statements, report.page());
    if (std::ranges::none_of(steps, isKnown)) {
        for (const Card::Codes& card : job.cards) report.print(card);
        return printForMvs(steps.empty() ? jclErrorMessage(job)
                                         : abendMessage(job, steps.front().name, notFound));
    }
    list(statements, report);
    if (steps.size() > maxSteps) {
        report.print("NOT RUN: A JOB HAS AT MOST " + std::to_string(maxSteps) + " STEPS");
        return printForMvs(jclErrorMessage(job));
    }
    for (std::size_t i = 0; i < steps.size(); ++i) {
        Step& step = steps[i];
        if (step.data.empty() && i > 0) step.data = std::move(steps[i - 1].data);
        report.print("");
        if (report.full()) {
            report.print("THE OTHER STEPS ARE NOT RUN: THERE IS TOO MUCH OUTPUT");
            return printForMvs(abendMessage(job, step.name, "722"));
        }
        const StepOutcome outcome = run(step, report, options.remoteHasPunch);
        report.print("STEP " + std::to_string(i + 1) + " " + step.name + " - " + outcome.text());
        printForMvs(isKnown(step) ? conditionMessage(job, step.name, outcome.conditionCode)
                                  : abendMessage(job, step.name, notFound));
    }
}

}  // namespace multidrop::rje
