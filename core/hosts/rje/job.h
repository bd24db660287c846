#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/media/card.h"

namespace multidrop::rje {

using Cards = std::vector<Card::Codes>;

// A job control card: "//NAME OPERATION OPERANDS comment".
struct Statement {
    std::string name;
    std::string operation;
    std::string operands;

    // Returns nothing if the card does not start with two slashes.
    static std::optional<Statement> from(const Card::Codes& card, const CodePage& page);
    // The operand at a place, counted from 0, without its apostrophes or brackets. Empty if it is
    // missing, or is a keyword.
    std::string positional(std::size_t index) const;
    // After DD DATA, cards that start with two slashes are data too. This is how the card that ends
    // them starts: as DLM= says, or else with the usual delimiter. Empty after any other statement.
    std::string dataDelimiter() const;
};

// Whether the card starts with a slash, an asterisk and a blank, and so ends a step's data.
bool isDelimiter(const Card::Codes& card);

bool startsWith(const Card::Codes& card, std::string_view delimiter, const CodePage& page);

struct Remote {
    std::string name = "REMOTE";  // as on its sign-on card; this if it has sent none

    // What tells it from the others: REMOTE1, RMT1 and REMOTE001 are all "1".
    std::string id() const;
};

struct Job {
    // For the log: "job 7 PLANETS".
    std::string title() const { return "job " + std::to_string(number) + " " + name; }

    int number = 0;
    std::string name = "DECK";  // until a JOB card names it
    std::string programmer;
    std::string room;
    Remote remote;
    Cards cards;
    bool complete = true;  // else the call ended before its last card
};

}  // namespace multidrop::rje
