#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/device/part.h"
#include "core/media/deck_edit.h"
#include "core/media/deck_file.h"

namespace multidrop {

// A card reader's cards: those that have been read, then those that wait. Indexes count from 0
// over both. The operator may change the cards through the view, so a reader observes this.
class Hopper final : public Part {
public:
    struct Stop {
        std::size_t card = 0;
        std::string reason;  // "invalid punch in column 7"
    };

    explicit Hopper(std::string name, const DeckOptions& options = {})
        : Part(std::move(name)), options_(options) {}

    // Reads a file and puts it behind the cards that wait; if none does, the read cards are
    // cleared away first, unless they are unsaved. Returns DeckFile::warning(). Throws Error, with
    // nothing changed.
    std::string load(std::string_view file, ByteSpan content);
    void load(const DeckFile& file);
    void clear();
    // Takes another reader's cards, read and waiting, in place of its own.
    void takeOver(const Hopper& old);
    // Loads a deck as the operator does: in the place of an untouched sample, and then `loaded`.
    void put(const DeckFile& file);
    // Makes a change of the operator's, after `operated`. Throws Error, with nothing changed.
    void apply(const DeckEdit& edit);

    Signal<const DeckEdit&> operated;
    // Called when a whole deck has been put in, so that the reader may start.
    Signal<> loaded;

    bool empty() const { return waiting() == 0; }
    std::size_t waiting() const { return deck_.size() - read_; }
    std::size_t read() const { return read_; }
    // next() and feed() need a card to be waiting.
    Card next() const { return deck_[read_]; }
    Card feed();
    // Takes the last cards that were read back to the front of the hopper.
    void putBack(std::size_t count);

    // Shows the operator a card at fault. The mark stays until the next feed, or that card's
    // removal.
    void stopOn(std::size_t card, std::string reason);
    const std::optional<Stop>& stop() const { return stop_; }

    // Short forms of apply().
    void correct(std::size_t index, const Card& card);
    void insert(std::size_t index, const Card& card);
    void remove(std::size_t index);

    const Deck& deck() const { return deck_; }
    const CodePage& codePage() const { return *options_.codePage; }
    // The file that a card came from; empty if no file was loaded.
    std::string fileOf(std::size_t index) const;
    // The files that the cards came from, in order.
    std::vector<std::string> files() const;
    bool holds(const std::string& file) const;
    // Where a card came from, such as "job.jcl:12".
    std::string placeOf(std::size_t index) const;
    // The last load's warning.
    const std::string& warning() const { return warning_; }

    // Whether a card has been changed since the deck was loaded or saved.
    bool unsaved() const override { return changed_; }
    void markSaved();
    // A number that changes whenever the cards do.
    std::size_t revision() const { return revision_; }

private:
    struct Source {
        std::size_t first = 0;
        std::string file;
        bool sample = false;
    };

    // Whether the next deck may take the place of these cards.
    bool finished() const { return empty() && !changed_; }
    std::size_t room() const { return Deck::maxCards - (finished() ? 0 : deck_.size()); }
    void takeAway();
    const Source* sourceOf(std::size_t index) const;
    void dropSample();
    void splice(std::size_t first, std::size_t removed, const Deck& cards);

    DeckOptions options_;
    Deck deck_;
    std::size_t read_ = 0;
    std::vector<Source> sources_;
    std::optional<Stop> stop_;
    std::string warning_;
    std::size_t revision_ = 0;
    bool changed_ = false;
};

}  // namespace multidrop
