#include "core/terminals/cdc730/operator.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/resource.h"
#include "core/protocol/bsc/sign_on.h"

namespace multidrop::cdc730 {
namespace {

struct Sample {
    const char* name;
    const char* file;
    const char* title;
    const char* help;
};

constexpr auto samples = std::to_array<Sample>({
    {"planets", "planets.jcl", "Sort the Planets", "A job that the built-in host sorts two ways"},
    {"hello", "hello.jcl", "A Job for MVS", "A job that prints two cards on MVS or OS/VS1"},
    {"reproduce", "reproduce.jcl", "Reproduce a Deck", "A job whose output comes to the punch"},
    {"primes", "primes.f", "A FORTRAN Program", "A program to list, or to send to a compiler"},
    {"forms", "forms.txt", "Forms Tables", "FCM cards, to be read with Load Forms Tables"},
});

constexpr std::string_view samplePrefix = "Sample Decks/";

std::vector<Setting> signOnFields() {
    Setting card = Setting::text("card", "", "for a host other than JES2: the whole card instead",
                                 Setting::Kind::Secret);
    card.check = [](std::string_view text) -> std::optional<std::string> {
        const std::u32string columns = fromUtf8(text);
        const auto plain = [](char32_t c) { return c >= U' ' && c < 0x100; };
        if (columns.size() <= Card::width && std::ranges::all_of(columns, plain)) return {};
        return "a card has at most 80 columns, each of them a character that can be punched";
    };
    return {Setting::integer("remote", 1, 1, bsc::SignOn::lastRemote, "the JES2 remote's number"),
            bsc::passwordSetting("password", "the remote's password, if it has one"),
            bsc::passwordSetting("line-password", "the line's password, if it has one"), card};
}

bool needsTransparency(const Hopper& hopper) {
    if (!hopper.deck().mayHoldControls()) return false;
    for (std::size_t i = hopper.read(); i < hopper.deck().size(); ++i) {
        if (bsc::needsTransparency(hopper.deck()[i].ebcdic(ebcdicBlank))) return true;
    }
    return false;
}

}  // namespace

Operator::Operator(Hardware& hardware, Controller& controller, Controlware& controlware)
    : hardware_(hardware),
      controller_(controller),
      controlware_(controlware),
      loadWatch_(hardware.hopper.loaded.connect([this] { deckLoaded(); })),
      editWatch_(
          hardware.hopper.operated.connect([this](const DeckEdit& edit) { cardsEdited(edit); })) {
    if (hardware.line.traits().builtInHost) loadSample(samples.front().file);
}

std::vector<Action> Operator::actions() {
    std::vector<Action> all{
        {"send", "Send",
         "Keys TSM, or TSP if a card needs it, and RCV once the deck has been acknowledged",
         [this](const Settings&) { send(); }},
        {"list", "List", "Keys OFF, and RCV once the deck has been listed",
         [this](const Settings&) { list(); }},
        {"list-and-stay", "List and Stay Off Line",
         "Keys OFF and starts the reader, and then leaves the paper and the mode as they are",
         [this](const Settings&) {
             list();
             chore_ = Chore::None;
         }},
        {"cancel-deck", "Cancel Deck", "Stops sending or listing, and empties the hopper",
         [this](const Settings&) { cancel(); }},
        {"sign-on", "Sign On", "Lays out a sign-on card, and sends it by itself",
         [this](const Settings& fields) { signOn(fields); }, signOnFields()},
        {"sign-off", "Sign Off", "Sends a /*SIGNOFF card",
         [this](const Settings&) { sendAlone(bsc::signOffCard); }},
    };
    if (!hardware_.printer.hasTape()) {
        all.push_back({"load-forms", "Load Forms Tables",
                       "Keys OFF and F4, so that the deck in the hopper is read as FCM cards",
                       [this](const Settings&) { loadForms(); }});
    }
    for (const Sample& sample : samples) {
        all.push_back({.name = std::string("sample-") + sample.name,
                       .title = sample.title,
                       .help = sample.help,
                       .run = [this, &sample](const Settings&) { loadSample(sample.file); },
                       .submenu = "Sample Decks"});
    }
    return all;
}

void Operator::load(const InputFile& file) {
    hardware_.hopper.put(readDeck(file, DeckOptions::from(hardware_.settings)));
}

void Operator::loadSample(std::string_view name) {
    const std::string file(name);
    DeckFile deck = readDeck({std::string(samplePrefix) + file, asBytes(resource("decks/" + file))},
                             {.codePage = &hardware_.hopper.codePage()});
    deck.sample = true;
    hardware_.hopper.put(deck);
}

void Operator::deckLoaded() {
    if (!hardware_.hopper.warning().empty()) hardware_.line.report(hardware_.hopper.warning());
    hardware_.reader.drive().start();
}

// A reader that waits for cards would take the first that is added for a whole deck.
void Operator::cardsEdited(const DeckEdit& edit) {
    const Switches& switches = controlware_.switches();
    const bool reads = switches.transmits() || switches.mode == Mode::OffLine;
    if (reads && hardware_.hopper.empty() && !edit.splices.empty()) hardware_.reader.drive().stop();
}

void Operator::requireControlware() const {
    if (controller_.runs(Controller::Program::Controlware)) return;
    throw Error::failed("the 2780 emulation is not running: press AUTOLOAD, then " +
                        controller_.systemKey());
}

// A deck that has been read is put through again.
void Operator::prepareDeck() {
    Hopper& hopper = hardware_.hopper;
    if (hopper.deck().empty()) throw Error::failed("the hopper is empty: load a deck first");
    if (hopper.empty()) hopper.putBack(hopper.read());
    hardware_.reader.drive().start();
}

void Operator::begin(Chore chore, Mode mode) {
    controlware_.setMode(mode);
    chore_ = chore;
    choreMode_ = controlware_.switches().mode;
}

void Operator::list() {
    requireControlware();
    if (controlware_.communication().progress().cardsToSend) {
        throw Error::failed("a deck is being sent: let it finish, or cancel it");
    }
    prepareDeck();
    begin(Chore::List, Mode::OffLine);
}

void Operator::loadForms() {
    list();
    chore_ = Chore::LoadForms;
    controlware_.key(Function::F4);
}

void Operator::send() {
    requireControlware();
    if (!controlware_.communication().progress().cardsToSend) prepareDeck();
    controlware_.showStatus();
    if (!controlware_.switches().endOfFile) controlware_.key(Function::F2);
    controlware_.key(Function::F0);
    controlware_.key(Function::F7);
    hardware_.reader.drive().start();
    const bool ebcdic = controlware_.parameters().code() == bsc::Code::Ebcdic;
    begin(Chore::Send,
          ebcdic && needsTransparency(hardware_.hopper) ? Mode::Transparent : Mode::Transmit);
}

void Operator::signOn(const Settings& fields) {
    if (!fields.text("card").empty()) return sendAlone(fields.text("card"));
    sendAlone(bsc::SignOn{"REMOTE" + fields.text("remote"), fields.text("line-password"),
                          fields.text("password")}
                  .card());
}

void Operator::sendAlone(std::string_view card) {
    requireControlware();
    controlware_.communication().sendAlone(card);
}

void Operator::cancel() {
    requireControlware();
    controlware_.communication().cancel();
    Hopper& hopper = hardware_.hopper;
    // Corrections that have not been saved are kept, among the cards that have been read.
    while (hopper.unsaved() && !hopper.empty()) hopper.feed();
    if (!hopper.unsaved()) hopper.clear();
    controlware_.showStatus();
    controlware_.key(Function::F0);
    controlware_.setMode(Mode::Receive);
}

void Operator::scan() {
    if (chore_ == Chore::None) return;
    if (controlware_.switches().mode != choreMode_) chore_ = Chore::None;
    if (chore_ == Chore::None || !hardware_.hopper.empty()) return;
    if (chore_ == Chore::Send && controlware_.communication().progress().cardsToSend) return;
    if (chore_ == Chore::List) hardware_.printer.move({.channel = 1});
    chore_ = Chore::None;
    controlware_.setMode(Mode::Receive);
    hardware_.changed();
}

}  // namespace multidrop::cdc730
