#include "core/media/hopper.h"

#include <algorithm>

#include "core/media/deck_layout.h"

namespace multidrop {

std::string Hopper::load(std::string_view file, ByteSpan content) {
    DeckOptions options = options_;
    options.room = room();
    load(readDeck({file, content}, options));
    return warning_;
}

void Hopper::load(const DeckFile& file) {
    if (file.deck.size() > room()) throw tooManyCards(file.name, room());
    if (finished()) takeAway();
    sources_.push_back({deck_.size(), file.name, file.sample});
    ++revision_;
    deck_.append(file.deck);
    warning_ = file.warning();
    changed();
}

void Hopper::put(const DeckFile& file) {
    dropSample();
    load(file);
    loaded();
}

void Hopper::dropSample() {
    if (read_ == 0 && !changed_ && sources_.size() == 1 && sources_.front().sample) takeAway();
}

void Hopper::apply(const DeckEdit& edit) {
    std::size_t count = edit.takeAway || (edit.newDeck && finished()) ? 0 : deck_.size();
    for (const Splice& each : edit.splices) count = count + each.cards.size() - each.removed;
    if (count > Deck::maxCards) throw tooManyCards(name());
    operated(edit);
    if (edit.takeAway) clear();
    if (edit.newDeck) {
        dropSample();
        load({.name = "New deck"});
    }
    const std::size_t start = edit.newDeck ? deck_.size() : 0;
    for (const auto& [first, removed, cards] : edit.splices) splice(start + first, removed, cards);
    if (edit.putBackFrom) read_ = std::min(read_, *edit.putBackFrom);
    if (edit.ready) warning_.clear();
    if (edit.saved) changed_ = false;
    changed();
    if (edit.ready) loaded();
}

void Hopper::splice(std::size_t first, std::size_t removed, const Deck& cards) {
    deck_.splice(first, removed, cards);
    const auto moved = [&](std::size_t place) {
        if (place <= first) return place;
        return place >= first + removed ? place - removed + cards.size()
                                        : std::min(place, first + cards.size());
    };
    read_ = moved(read_);
    for (Source& source : sources_) source.first = moved(source.first);
    if (stop_ && stop_->card >= first + removed) {
        stop_->card = stop_->card - removed + cards.size();
    } else if (stop_ && stop_->card >= first) {
        stop_.reset();
    }
    ++revision_;
    changed_ = !deck_.empty();
}

void Hopper::clear() {
    takeAway();
    markSaved();
}

void Hopper::takeOver(const Hopper& old) {
    takeAway();
    deck_ = old.deck_;
    read_ = old.read_;
    sources_ = old.sources_;
    changed_ = old.changed_;
    revision_ = old.revision_;
    changed();
}

void Hopper::takeAway() {
    deck_ = {};
    ++revision_;
    read_ = 0;
    sources_.clear();
    stop_.reset();
    warning_.clear();
}

Card Hopper::feed() {
    const Card card = next();
    ++read_;
    stop_.reset();
    changed();
    return card;
}

void Hopper::putBack(std::size_t count) {
    read_ -= std::min(count, read_);
    changed();
}

void Hopper::stopOn(std::size_t card, std::string reason) {
    if (card >= deck_.size()) return;
    stop_ = {card, std::move(reason)};
    changed();
}

void Hopper::correct(std::size_t index, const Card& card) {
    if (deck_[index] != card) apply({.splices = {Splice::one(index, 1, card)}});
}

void Hopper::insert(std::size_t index, const Card& card) {
    apply({.splices = {Splice::one(std::min(index, deck_.size()), 0, card)}});
}

void Hopper::remove(std::size_t index) {
    if (index < deck_.size()) apply({.splices = {{index, 1}}});
}

std::vector<std::string> Hopper::files() const {
    std::vector<std::string> names(sources_.size());
    std::ranges::transform(sources_, names.begin(), &Source::file);
    return names;
}

bool Hopper::holds(const std::string& file) const {
    return std::ranges::find(sources_, file, &Source::file) != sources_.end();
}

std::string Hopper::fileOf(std::size_t index) const {
    const Source* source = sourceOf(index);
    return source != nullptr ? source->file : "";
}

std::string Hopper::placeOf(std::size_t index) const {
    const Source* source = sourceOf(index);
    if (source == nullptr) return "card " + std::to_string(index + 1);
    return source->file + ":" + std::to_string(index - source->first + 1);
}

void Hopper::markSaved() {
    changed_ = false;
    changed();
}

const Hopper::Source* Hopper::sourceOf(std::size_t index) const {
    const auto after = std::ranges::upper_bound(sources_, index, {}, &Source::first);
    return after == sources_.begin() ? nullptr : &*std::prev(after);
}

}  // namespace multidrop
