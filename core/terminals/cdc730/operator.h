#pragma once

#include <string>

#include "core/device/station.h"
#include "core/terminals/cdc730/controller/controller.h"

namespace multidrop::cdc730 {

// What the operator should do next.
std::string hintFor(Hardware& hardware, const Controller& controller, Controlware& controlware);

// The ways to make the machine fail, and to mend it.
std::vector<Action> faultActions(Hardware& hardware, Controller& controller);

// The chores that a window offers as menu items. Each keys the commands that an operator would.
class Operator {
public:
    Operator(Hardware& hardware, Controller& controller, Controlware& controlware);

    std::vector<Action> actions();
    // Puts a deck in the hopper and starts the reader.
    void load(const InputFile& file);
    // Finishes a chore once its deck has been read.
    void scan();

private:
    enum class Chore { None, List, LoadForms, Send };

    void requireControlware() const;
    void loadSample(std::string_view name);
    void deckLoaded();
    void cardsEdited(const DeckEdit& edit);
    void prepareDeck();
    void begin(Chore chore, Mode mode);
    void list();
    void loadForms();
    void send();
    void signOn(const Settings& fields);
    void sendAlone(std::string_view card);
    void cancel();

    Hardware& hardware_;
    Controller& controller_;
    Controlware& controlware_;
    Subscription loadWatch_;
    Subscription editWatch_;
    Chore chore_ = Chore::None;
    Mode choreMode_ = Mode::Receive;
};

}  // namespace multidrop::cdc730
