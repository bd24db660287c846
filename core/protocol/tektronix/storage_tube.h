#pragma once

#include <optional>
#include <string>

#include "core/codes/bytes.h"
#include "core/device/drawing.h"

namespace multidrop::tektronix {

// What a Tektronix 4010 or 4014 makes of a host's characters. A 4010 unit is a grid unit, and the
// page, of 1,024 by 780, is centred on the grid.
class StorageTube {
public:
    static constexpr int rows = 35;
    static constexpr int columns = 74;

    void take(Byte received);
    // The PAGE key: erases the tube, and starts text at its top.
    void newPage();

    Drawing& page() { return page_; }
    // Called with each page that has something on it, just before it is erased.
    Signal<const Drawing&> erasing;
    Signal<> bell;
    // Called with what the terminal sends to the host: a status or a crosshair report.
    Signal<const std::string&> answered;

    // The host has asked for the crosshair (ESC SUB).
    bool crosshairShown() const { return crosshair_.has_value(); }
    void moveCrosshair(GridPoint place);
    // Sends the key and the crosshair's place to the host, and puts the crosshair away.
    void reportCrosshair(char key);

private:
    enum class Mode { Alpha, Vector, Point, SpecialPoint, Incremental };
    enum class Escape { None, Begun, ControlSequence, Title };
    // In the 4014's units, which are a quarter of the 4010's.
    struct Beam {
        int x = 0;
        int y = homeY;
    };
    static constexpr int homeY = 3068;

    void control(char code);
    void escape(char code);
    void endBypass();
    void print(char code);
    void advance();
    void lineFeed();
    void address(char code);
    void increment(char code);
    void enterGraphics(Mode mode);
    void report(const std::string& prefix, Beam at) const;

    Drawing page_;
    Mode mode_ = Mode::Alpha;
    Escape escape_ = Escape::None;
    Beam beam_;
    Beam register_{0, 0};      // an address leaves out the bytes that have not changed
    std::optional<int> lowY_;  // the byte before this one, if it was a low Y
    bool sawLowY_ = false;
    bool lit_ = false;
    bool intensityNext_ = false;
    DashedPen pen_;
    std::size_t size_ = 0;  // of the four sizes of character
    int margin_ = 0;
    bool backspaced_ = false;
    // The bypass condition: characters are not shown, so that the echo of a report draws nothing.
    bool bypass_ = false;
    std::optional<Beam> crosshair_;
};

// The last page of a file that has anything on it.
Drawing readPlot(ByteSpan bytes);

}  // namespace multidrop::tektronix
