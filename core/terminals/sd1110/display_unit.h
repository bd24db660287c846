#pragma once

#include "core/device/alarm.h"
#include "core/device/panel.h"
#include "core/device/station.h"
#include "core/device/text_screen.h"
#include "core/terminals/sd1110/control_unit.h"

namespace multidrop::sd1110 {

// The SD 1110's display unit: the Charactron tube, keyboard, lamps and alarm.
class DisplayUnit final : public Terminal {
public:
    explicit DisplayUnit(const Context& context);

    void receive(ByteSpan characters) override { control_.line().receive(characters); }
    void lineChanged(LineEvent event) override;
    void settingsChanged() override;
    bool idle() const override { return control_.idle() && !unblank_.running(); }
    std::span<Station> stations() override { return {&station_, 1}; }

private:
    std::vector<Control> controls();
    std::vector<Action> actions();
    bool powered() const;
    void keyData(char32_t character);
    void keyDown(std::string_view name);
    void slew(Duration delay, Duration period, std::function<bool()> strike);
    bool slewOnce(Function function);
    void addressed();
    void unblank(int rows);
    void changed();
    void refresh();
    std::string hint() const;

    const Settings& settings_;
    Options options_;
    Transmitter& line_;
    Timer redraw_;
    Timer held_;
    Timer available_;
    Timer unblank_;
    std::string heldKey_;
    int rowsShown_;
    ControlUnit control_;
    TextScreen screen_;
    Keyboard keyboard_;
    Panel panel_;
    Alarm alarm_;
    Station station_;
};

}  // namespace multidrop::sd1110
