#include "core/terminals/cdc730/terminal.h"

#include "core/terminals/cdc730/display/keys.h"
#include "core/terminals/cdc730/operator.h"

namespace multidrop::cdc730 {
namespace {

constexpr double ratedSpeed = 4800;

// The cabinets, wired together. As in the manual's Scanner (3.4.2), whatever changes asks for a
// scan, and the scan gives each monitor its turn.
class Cdc730 final : public Terminal {
public:
    Cdc730(const Context& context, const std::string& product)
        : equipment_(Equipment::of(context.settings)),
          scanner_(context.clock),
          hardware_(context,
                    {context.settings, equipment_, context.clock, [this] { requestScan(); }}),
          controlware_(hardware_, context.clock, product),
          controller_(hardware_, controlware_, context.clock),
          operator_(hardware_, controller_, controlware_),
          keyboard_("Keyboard", keyCaps(), keyHandlers(), "ETX") {
        context.line.setFormat({.baud = ratedSpeed, .synchronous = true});
        station_.title = "CDC " + product;
        station_.look = {"CONTROL DATA " + product, Colour{0xCFCBC0}, Colour{0x2F5D9B}};
        station_.parts = {&hardware_.display.screen(), &controller_.panel(), &keyboard_,
                          &hardware_.alarm, &hardware_.entry};
        hardware_.entry.progress = [this] { return controlware_.communication().progress(); };
        sectionWatch_ = hardware_.entry.jobs.sectionEnded.connect([this](std::string_view title) {
            hardware_.printer.paper().endJob(std::string(title));
        });
        addUnits();
        addActions();
        scan();
    }

    std::span<Station> stations() override { return {&station_, 1}; }

    void receive(ByteSpan characters) override {
        controlware_.communication().receive(characters);
        requestScan();
    }

    void lineChanged(LineEvent event) override {
        if (event == LineEvent::Connected) equipment_ = Equipment::of(hardware_.settings);
        controlware_.communication().lineChanged(event);
        requestScan();
    }

    void settingsChanged() override {
        equipment_ = Equipment::of(hardware_.settings);
        controlware_.communication().settingsChanged();
        requestScan();
    }

    bool idle() const override {
        const bool moving =
            hardware_.printer.busy() || (hardware_.punch && hardware_.punch->busy());
        const bool installing =
            controller_.runs(Controller::Program::Loader) && hardware_.reader.ready();
        return !scanner_.running() && !moving && !installing && controlware_.idle();
    }

    void finishOutput() override { controlware_.communication().output().finish(); }

    // The cards in the old terminal's buffers have not reached the host, so they are read again.
    void takeOver(Terminal& old) override {
        hardware_.hopper.putBack(
            static_cast<Cdc730&>(old).controlware_.communication().giveBackCards());
    }

private:
    Keyboard::Handlers keyHandlers() {
        return {.character = [this](char32_t symbol) { controller_.character(symbol); },
                .down =
                    [this](std::string_view name) {
                        if (const auto digit = digitNamed(name))
                            return controller_.character(*digit);
                        controller_.key(functionNamed(name));
                        requestScan();
                    }};
    }

    void addUnits() {
        Printer& printer = hardware_.printer;
        Reader& reader = hardware_.reader;
        station_.units = {
            {printer.title(), {&printer.panel(), &printer.paper()}, Unit::Place::Right},
            {reader.title(), {&reader.panel(), &reader.hopper()}, Unit::Place::Below},
        };
        if (Punch* punch = hardware_.punch.get()) {
            station_.units.push_back(
                {"730-104 Reader/Punch", {&punch->panel(), &punch->stacker()}, Unit::Place::Below});
        }
    }

    void addActions() {
        for (const auto& group : {operator_.actions(), faultActions(hardware_, controller_)}) {
            for (Action action : group) {
                action.run = [this, run = std::move(action.run)](const Settings& fields) {
                    requestScan();
                    run(fields);
                };
                station_.actions.push_back(std::move(action));
            }
        }
        station_.loader = {
            "Deck", [this](const InputFile& file) { operator_.load(file); }, {"list", "send"}};
    }

    void requestScan() {
        if (!scanner_.running()) scanner_.start(0us, [this] { scan(); });
    }

    void scan() {
        controller_.scan();
        operator_.scan();
        hardware_.reader.showLamps();
        hardware_.printer.showLamps();
        if (hardware_.punch) hardware_.punch->showLamps();
        station_.setHint(hintFor(hardware_, controller_, controlware_));
        const bool listening = controller_.runs(Controller::Program::Controlware);
        keyboard_.lock(listening ? "" : station_.hint());
    }

    Equipment equipment_;
    Timer scanner_;
    Hardware hardware_;
    Controlware controlware_;
    Controller controller_;
    Operator operator_;
    Keyboard keyboard_;
    Station station_;
    Subscription sectionWatch_;
};

}  // namespace

std::unique_ptr<Terminal> makeTerminal(const Context& context, const std::string& product) {
    return std::make_unique<Cdc730>(context, product);
}

}  // namespace multidrop::cdc730
