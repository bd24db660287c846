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
    sources_.push_back({deck_.size(), file.name});
    deck_.append(file.deck);
    warning_ = file.warning();
    changed();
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
    changed();
}

void Hopper::takeAway() {
    deck_ = {};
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
    if (deck_[index] == card) return;
    deck_.replace(index, card);
    if (stop_ && stop_->card == index) stop_.reset();
    edited();
}

void Hopper::insert(std::size_t index, const Card& card) {
    if (deck_.size() >= Deck::maxCards) throw tooManyCards(name());
    deck_.insert(index, card);
    if (index < read_) ++read_;
    if (stop_ && index <= stop_->card) ++stop_->card;
    for (Source& source : sources_) {
        if (index < source.first) ++source.first;
    }
    edited();
}

void Hopper::remove(std::size_t index) {
    if (index >= deck_.size()) return;
    deck_.erase(index);
    if (index < read_) --read_;
    if (stop_ && index < stop_->card) {
        --stop_->card;
    } else if (stop_ && index == stop_->card) {
        stop_.reset();
    }
    for (Source& source : sources_) {
        if (index < source.first) --source.first;
    }
    edited();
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

void Hopper::edited() {
    ++edits_;
    changed_ = !deck_.empty();
    changed();
}

}  // namespace multidrop
