#include "app/script/verb.h"
#include "core/codes/text.h"
#include "core/media/hopper.h"
#include "core/media/text_deck.h"

namespace multidrop {
namespace {

Hopper& hopperOf(const Invocation& call) {
    return call.part<Hopper>("card reader");
}

// Takes a card's number, and returns its index. `extra` allows the place after the last card.
std::size_t takeCardIndex(Invocation& call, std::size_t extra = 0) {
    const std::size_t last = hopperOf(call).deck().size() + extra;
    if (last == 0) throw Error::failed("the hopper has no cards");
    return call.number("the card", 1, static_cast<long>(last)) - 1;
}

void punchAt(const Invocation& call, std::size_t index, std::size_t removed) {
    Hopper& hopper = hopperOf(call);
    const Card card = readCard(call.arguments, hopper.codePage());
    hopper.apply({.splices = {Splice::one(index, removed, card)}});
}

void addCard(Invocation& call) {
    punchAt(call, hopperOf(call).deck().size(), 0);
}

void insertCard(Invocation& call) {
    punchAt(call, takeCardIndex(call, 1), 0);
}

void replaceCard(Invocation& call) {
    punchAt(call, takeCardIndex(call), 1);
}

void removeCards(Invocation& call) {
    const std::size_t first = takeCardIndex(call);
    const auto rest = static_cast<long>(hopperOf(call).deck().size() - first);
    const std::size_t count =
        trimmed(call.arguments).empty() ? 1 : call.number("the count", 1, rest);
    call.end();
    hopperOf(call).apply({.splices = {{first, count}}});
}

void putCardsBack(Invocation& call) {
    const std::size_t first = takeCardIndex(call);
    call.end();
    hopperOf(call).apply({.putBackFrom = first});
}

template <bool DeckEdit::*step>
void takeStep(Invocation& call) {
    call.end();
    DeckEdit edit;
    edit.*step = true;
    hopperOf(call).apply(edit);
}

}  // namespace

std::vector<Verb> cardVerbs() {
    return {
        {"deck new", "", "Starts a deck behind the cards that wait", takeStep<&DeckEdit::newDeck>},
        {"card add", "TEXT", "Adds a card at the end of the hopper", addCard},
        {"card insert", "N TEXT", "Adds a card, which becomes card N", insertCard},
        {"card replace", "N TEXT", "Punches card N again", replaceCard},
        {"card remove", "N [COUNT]", "Takes cards out, from card N on", removeCards},
        {"card put-back", "N", "Lets the cards from N on be read again", putCardsBack},
        {"deck ready", "", "Starts the reader, as loading a file does", takeStep<&DeckEdit::ready>},
        {"deck saved", "", "Lets the next deck replace changed cards once they are read",
         takeStep<&DeckEdit::saved>},
        {"discard deck", "", "Takes all the cards out of the hopper",
         takeStep<&DeckEdit::takeAway>},
    };
}

}  // namespace multidrop
