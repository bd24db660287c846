#pragma once

#include <algorithm>
#include <string>

#include "core/device/part.h"
#include "core/media/deck.h"

namespace multidrop {

// The cards that a punch has punched.
class Stacker final : public Part {
public:
    explicit Stacker(std::string name, const CodePage& page = CodePage::ibm037())
        : Part(std::move(name)), page_(page) {}

    // A punch stops when this holds, until the operator clears the stacker. It may still finish
    // the cards that it has accepted.
    bool full() const { return deck_.size() >= Deck::mostCards; }
    void stack(const Card& card) {
        deck_.add(card);
        changed();
    }
    void clear() {
        deck_ = {};
        markSaved();
    }

    const Deck& deck() const { return deck_; }
    const CodePage& codePage() const { return page_; }

    bool unsaved() const override { return saved_ < deck_.size(); }
    void markSaved() { markSaved(deck_.size()); }
    // The first so many cards are in a file.
    void markSaved(std::size_t cards) {
        saved_ = std::min(cards, deck_.size());
        changed();
    }

private:
    const CodePage& page_;
    Deck deck_;
    std::size_t saved_ = 0;
};

}  // namespace multidrop
