#pragma once

#include "core/media/card.h"
#include "core/terminals/cdc730/drum/forms_library.h"

namespace multidrop::cdc730 {

// Appendix E: reads FCM cards onto the drum.
class FormsLoader {
public:
    explicit FormsLoader(FormsLibrary& library) : library_(library) {}

    // Throws Error if a finished table cannot be stored.
    std::optional<LoadError> take(const Card& card);
    std::optional<LoadError> endOfDeck() const;

private:
    std::optional<LoadError> begin(int number, std::string_view text);

    FormsLibrary& library_;
    int number_ = 0;  // of the table that is being read
    int sequence_ = 0;
    int length_ = 0;
    FormsTable table_;
};

}  // namespace multidrop::cdc730
