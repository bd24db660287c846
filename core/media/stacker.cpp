#include "core/media/stacker.h"

#include <algorithm>

namespace multidrop {

void Stacker::stack(const Card& card) {
    deck_.add(card);
    if (spool() != nullptr) spool()->add(card.binary());
    changed();
}

void Stacker::takeOver(Stacker& old) {
    deck_ = old.deck_;
    markSaved(old.saved_);
    if (secure(Safety::Synced)) old.markSaved();
}

void Stacker::markSaved(std::size_t cards) {
    saved_ = std::min(cards, deck_.size());
    if (spool() != nullptr) spool()->restart(unsavedOutput());
    changed();
}

void Stacker::markSaving(const std::string& receipt) {
    if (spool() != nullptr && spool()->write(Safety::Written)) spool()->restartIf(receipt, {});
}

std::string Stacker::unsavedOutput() const {
    std::string output;
    for (std::size_t index = saved_; index < deck_.size(); ++index) output += deck_[index].binary();
    return output;
}

std::string Stacker::unfinishedOutput() const {
    Stacker scrap({}, page_);
    if (punchBacklog_) punchBacklog_(scrap);
    return scrap.unsavedOutput();
}

}  // namespace multidrop
