#include "core/terminals/ibm2250/display_unit.h"

#include <algorithm>

#include "core/protocol/channel/letters.h"
#include "core/terminals/ibm2250/key_tops.h"

namespace multidrop::ibm2250 {
namespace {

using channel::hex;

// P7: a blue-white flash, and a yellow afterglow.
constexpr Tube tube{12, 12, {{0x7CB8FF}, {0xA8C858}, 110ms}, Tube::Letters::Strokes};

}  // namespace

DisplayUnit::DisplayUnit(const Context& context, const Options& options, Buffer& buffer,
                         Station& station, std::function<int()> runningDisplays)
    : options_(options),
      line_(context.line),
      buffer_(buffer),
      station_(station),
      screen_("Display", tube, channel::lettering()),
      panel_("Panel", controls()),
      regenerator_(buffer, screen_, context.clock, options, std::move(runningDisplays)),
      keyboards_(buffer, regenerator_, context.clock, options.endlessJump),
      inspector_(buffer, regenerator_, screen_),
      loader_(buffer, regenerator_, inspector_, screen_, line_) {
    subscriptions_ = {
        regenerator_.interrupted.connect([this](Processor::Halt halt) { interruption_ = halt; }),
        regenerator_.regenerated.connect([this] { frameDrawn(); }),
        regenerator_.changed.connect([this] { refresh(); }),
        keyboards_.changed.connect([this] { refresh(); }),
        inspector_.changed.connect([this] { station_.setHint(hint()); }),
    };
    addParts();
    refresh();
}

void DisplayUnit::addParts() {
    station_.look = {"IBM 2250", {0xC9CBC8}, {0x3A6EA5}};
    station_.parts = {&screen_, &panel_, &alarm_};
    if (options_.alphamericKeyboard) station_.parts.push_back(&keyboards_.alphameric());
    if (options_.functionKeyboard) {
        station_.parts.push_back(&keyboards_.function());
        setOverlay(options_.overlay, options_.legends);
    }
    station_.units = {{"Buffer Inspector", {&inspector_}, Unit::Place::Right, false},
                      {"Program Editor", {&loader_.source()}, Unit::Place::Right, false}};
    station_.actions = actions();
    station_.loader = loader_.loader();
}

std::vector<Control> DisplayUnit::controls() {
    std::vector<Control> all{brightnessKnob(screen_),
                             {.kind = Control::Kind::Readout,
                              .legend = "CPS",
                              .help = "Regeneration cycles a second; below 40 the picture flickers",
                              .width = 2}};
    if (options_.functionKeyboard) {
        all.push_back({.kind = Control::Kind::Readout,
                       .legend = "OVERLAY",
                       .help = "The code punched in the function keyboard's overlay"});
    }
    if (options_.copier) {
        all.push_back({.kind = Control::Kind::Button,
                       .legend = "COPY",
                       .help = "Makes a paper copy of the picture on the 2285 Display Copier",
                       .operated = [this](int) { screen_.makeCopy(); }});
    }
    return all;
}

std::vector<Action> DisplayUnit::actions() {
    std::vector<Action> all{loader_.sampleAction()};
    std::ranges::copy(inspector_.actions(), std::back_inserter(all));
    if (options_.endlessJump) {
        all.push_back({"disable", "Disable the Display",
                       "Stops the display, which ends an endless search by JUMP",
                       [this](const Settings&) { disable(); }});
    }
    if (options_.functionKeyboard) {
        all.push_back({"overlay",
                       "Change the Overlay",
                       "Lays another overlay on the function keyboard",
                       [this](const Settings& fields) {
                           setOverlay(fields.integer("code"),
                                      *parseLegends(fields.text("legends")));
                       },
                       {Setting::integer("code", 0, 0, 255, "The code punched in its edge"),
                        legendsSetting()}});
    }
    return all;
}

void DisplayUnit::setOverlay(int code, const Legends& legends) {
    keyboards_.setOverlay(static_cast<Byte>(code));
    panel_.setReadout("OVERLAY", std::to_string(code));
    overlayLegends_ = legends;
    showLegends();
}

void DisplayUnit::frameDrawn() {
    keyboards_.regenerated();
    programLegends_ = {};
    for (const Address order : regenerator_.processor().pass().legends) {
        auto [key, legend] = legendAt(buffer_, order);
        programLegends_[key] = std::move(legend);
    }
    showLegends();
}

// A program's own legends lie over the overlay's.
void DisplayUnit::showLegends() {
    Legends legends = programLegends_;
    for (std::size_t key = 0; key < legends.size(); ++key) {
        if (legends[key].empty()) legends[key] = overlayLegends_[key];
    }
    if (std::exchange(shownLegends_, legends) != legends)
        keyboards_.function().setCaps(functionCaps(legends));
}

void DisplayUnit::optionsChanged(const Options& before) {
    regenerator_.optionsChanged();
    if (options_.functionKeyboard &&
        (options_.overlay != before.overlay || options_.legends != before.legends)) {
        setOverlay(options_.overlay, options_.legends);
    }
}

void DisplayUnit::reset() {
    interruption_.reset();
    disable();
    keyboards_.unlock();
    keyboards_.setIndicators(std::array<Byte, 4>{});
}

void DisplayUnit::refresh() {
    keyboards_.regenerationChanged();
    inspector_.regenerationChanged();
    if (regenerator_.running()) interruption_.reset();
    const bool still = regenerator_.held() || regenerator_.wentDark();
    panel_.setReadout(
        "CPS",
        std::to_string(still ? 0 : (1s + regenerator_.period() / 2) / regenerator_.period()));
    station_.setHint(hint());
}

std::string DisplayUnit::hint() const {
    if (regenerator_.held()) return "The inspector is holding the program. Step it, or choose Run.";
    if (regenerator_.wentDark() && interruption_) {
        const bool pen = interruption_ != Processor::Halt::EndOrderSequence;
        return std::string(pen ? "A light-pen detect" : "End Order Sequence") +
               " stopped the program at " + hex(regenerator_.processor().address()) +
               ", and no host has restarted it. Choose Terminal, Buffer, Run.";
    }
    if (screen_.highlight()) {
        return "The Buffer Inspector's selection stands out. Ctrl+click on dark glass clears it.";
    }
    if (!keyboards_.advice().empty()) return std::string(keyboards_.advice());
    if (regenerator_.wentDark()) {
        return line_.connected()
                   ? "The buffer is stopped. Wait for the host, or load a buffer program."
                   : "The buffer is stopped. Connect to a host, or load a buffer program.";
    }
    const auto& frame = screen_.frame();
    if (buffer_.hasCursor() &&
        std::ranges::count(frame, Element::Kind::Cursor, &Element::kind) > 0) {
        return "Type at the cursor. JUMP (‹Tab›) goes to the next field, and END (‹Return›) sends.";
    }
    return "The mouse is the light pen: point at something lit, and click to press its tip switch.";
}

}  // namespace multidrop::ibm2250
