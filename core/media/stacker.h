#pragma once

#include <algorithm>
#include <string>

#include <functional>
#include "core/media/deck.h"
#include "core/media/output_part.h"

namespace multidrop {

// The cards that a punch has punched.
class Stacker final : public OutputPart {
public:
    explicit Stacker(std::string name, const CodePage& page = CodePage::ibm037())
        : OutputPart(std::move(name), Medium::Cards), page_(page) {}

    // A punch stops when this holds, until the operator clears the stacker. It may still finish
    // the cards that it has accepted.
    bool full() const { return deck_.size() >= Deck::maxCards; }
    void stack(const Card& card);
    void clear() {
        deck_ = {};
        markSaved();
    }

    // Takes another stacker's cards, and the duty to keep them safe.
    void takeOver(Stacker& old);

    const Deck& deck() const { return deck_; }
    const CodePage& codePage() const { return page_; }

    bool unsaved() const override { return saved_ < deck_.size(); }
    void markSaved() { markSaved(deck_.size()); }
    // The first so many cards are in a file.
    void markSaved(std::size_t cards);
    // All the cards are in a file that is about to be given its name: see Paper::markSaving().
    void markSaving(const std::string& receipt);

    // The model's side: `punchBacklog` punches what has been accepted and not yet punched, into
    // the stacker that it is given, and changes nothing else.
    void setBacklog(std::function<void(Stacker&)> punchBacklog) {
        punchBacklog_ = std::move(punchBacklog);
    }
    std::string unsavedOutput() const override;
    std::string unfinishedOutput() const override;

private:
    const CodePage& page_;
    Deck deck_;
    std::size_t saved_ = 0;
    std::function<void(Stacker&)> punchBacklog_;
};

}  // namespace multidrop
