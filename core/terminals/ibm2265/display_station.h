#pragma once

#include "core/device/station.h"
#include "core/device/text_screen.h"
#include "core/terminals/ibm2265/display_control.h"

namespace multidrop::ibm2265 {

// The IBM 2265: the tube, keyboard and lamps through which the operator works a 2845.
class DisplayStation final : public Terminal {
public:
    explicit DisplayStation(const Context& context);

    void receive(ByteSpan characters) override { control_.line().receive(characters); }
    void lineChanged(LineEvent event) override;
    void settingsChanged() override;
    void finishOutput() override { control_.finishPrinting(); }
    bool idle() const override { return control_.idle(); }
    std::span<Station> stations() override { return {&station_, 1}; }

private:
    static constexpr std::string_view controlPower = "2845 POWER";

    static std::string_view lockReason(Lock lock);
    std::vector<Control> controls();
    std::vector<Action> actions();
    void keyDown(Function function);
    void repeat(Function function, Duration delay);
    void noteWritten(char code);
    void changed();
    void refresh();
    void drawBuffer();
    std::string hint();

    const Settings& settings_;
    Features features_;
    Transmitter& line_;
    const Language& language_;
    Timer redraw_;
    Timer repeat_;
    std::string repeatingKey_;
    DisplayControl control_;
    TextScreen screen_;
    Keyboard keyboard_;
    Panel panel_;
    Station station_;
};

}  // namespace multidrop::ibm2265
