#pragma once

#include <string>
#include <vector>

#include "core/media/deck.h"

namespace multidrop {

// The two characters that DLM= gives in a DD statement's operands; empty if it is not there.
std::string delimiterNamedIn(std::string_view operands);

// Finds the JOB cards in a stream of JCL. One that is data, after DD DATA, starts no job.
class JobCardFinder {
public:
    explicit JobCardFinder(const CodePage& page) : page_(page) {}

    // Decks follow one another as one stream.
    void read(const Deck& deck);
    // In order. A JOB card with no name gives an empty one.
    const std::vector<std::string>& names() const { return names_; }

private:
    void statement(std::string_view card);

    const CodePage& page_;
    std::vector<std::string> names_;
    std::string delimiter_;   // of the data that is being passed over, if any
    bool continued_ = false;  // its DD statement goes on to the next card
};

}  // namespace multidrop
