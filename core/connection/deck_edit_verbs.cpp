#include "core/connection/deck_edit_verbs.h"

#include "core/media/text_deck.h"
#include "core/protocol/bsc/sign_on.h"

namespace multidrop {
namespace {

std::string scriptTextOf(Card card, const CodePage& page) {
    // The keyword and the remote's name come first.
    constexpr std::size_t publicColumns = 24;
    const hollerith::Column mask = hollerith::fromEbcdic(*page.code(U'X'));
    if (bsc::isSignOnCard(card.ebcdic(0))) {
        std::replace_if(
            card.columns.begin() + publicColumns, card.columns.end(),
            [](hollerith::Column holes) { return holes != 0; }, mask);
    }
    return writeCard(card, page);
}

}  // namespace

std::string verbsFor(const DeckEdit& edit, const CodePage& page) {
    std::string verbs;
    if (edit.takeAway) verbs += "discard deck\n";
    if (edit.newDeck) verbs += "deck new\n";
    for (const auto& [first, removed, cards] : edit.splices) {
        for (std::size_t i = 0; i < cards.size(); ++i) {
            verbs += edit.newDeck ? "card add " : i < removed ? "card replace " : "card insert ";
            if (!edit.newDeck) verbs += std::to_string(first + i + 1) + " ";
            verbs += scriptTextOf(cards[i], page) + "\n";
        }
        if (removed <= cards.size()) continue;
        verbs += "card remove " + std::to_string(first + cards.size() + 1) + " " +
                 std::to_string(removed - cards.size()) + "\n";
    }
    if (edit.putBackFrom) verbs += "card put-back " + std::to_string(*edit.putBackFrom + 1) + "\n";
    if (edit.ready) verbs += "deck ready\n";
    if (edit.saved) verbs += "deck saved\n";
    if (!verbs.empty()) verbs.pop_back();
    return verbs;
}

}  // namespace multidrop
