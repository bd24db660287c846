#include "core/terminals/ibm2265/display_station.h"

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::ibm2265 {
namespace {

constexpr Duration repeatPeriod = 111ms;
// A PC's key has no second stop, so holding it this long stands for one.
constexpr Duration repeatDelay = 2 * repeatPeriod;

// Display Format Features give the frames. P39 is a slow yellowish green.
Tube tube(const DisplayBuffer& buffer) {
    return {.width = 10.3,
            .height = buffer.columns() == 80 ? 3.0 : 4.6,
            .phosphor = {.glow = {0x5CF24A}, .afterglow = {0x3FC832}, .persistence = 150ms},
            .letters = Tube::Letters::Strokes};
}

}  // namespace

DisplayStation::DisplayStation(const Context& context)
    : settings_(context.settings),
      features_(Features::of(settings_)),
      line_(context.line),
      language_(*features_.language),
      redraw_(context.clock),
      repeat_(context.clock),
      control_(context, features_,
               {[this] { changed(); }, [this](char code) { noteWritten(code); }}),
      screen_("Screen", tube(control_.buffer()), control_.buffer().rows(),
              control_.buffer().columns()),
      keyboard_("Keyboard", keyCaps(language_),
                {.character =
                     [this](char32_t character) {
                         repeat_.stop();
                         control_.keyCharacter(language_.code(character));
                     },
                 .down =
                     [this](std::string_view name) {
                         repeatingKey_ = name;
                         keyDown(functionNamed(name));
                     },
                 .up =
                     [this](std::string_view name) {
                         if (name == repeatingKey_) repeat_.stop();
                     }},
                "NEW-LINE"),
      panel_("Panel", controls()) {
    station_.title = "IBM 2265, control " + std::to_string(features_.address);
    station_.look = {.nameplate = "IBM 2265 " + std::string(language_.displayStation),
                     .cabinet = {0xD9D6CB},
                     .accent = {0x3D6FA3}};
    station_.parts = {&screen_, &panel_};
    if (features_.keyboard) station_.parts.push_back(&keyboard_);
    if (Printer* printer = control_.printer()) {
        station_.units.push_back({.title = "1053 Printer",
                                  .parts = {&printer->panel(), &printer->paper()},
                                  .shown = false});
    }
    station_.actions = actions();
    refresh();
}

std::vector<Control> DisplayStation::controls() {
    using Kind = Control::Kind;
    const auto powerOn = [this](int /*position*/) {
        control_.setPower(panel_.position(controlPower) == 1);
    };
    const auto mainSwitch = [this](int position) {
        if (position == 0) control_.setPower(false);
        changed();
    };
    // Controls and Indicators: two lamps are on the keyboard, and the rest stand in a column.
    return {{.legend = std::string(language_.dataSetReady),
             .help = "The data set has power and is ready: the line is up",
             .colour = lens::green,
             .onKeyboard = Control::KeyboardPlace{15.5, 3, 2.25}},
            {.legend = std::string(language_.enterPending),
             .help = "A message is waiting for the host's poll",
             .colour = lens::amber,
             .row = 1,
             .onKeyboard = Control::KeyboardPlace{15.5, 4, 2.25}},
            brightnessKnob(screen_, 2),
            {.kind = Kind::Button,
             .legend = std::string(language_.powerOn),
             .help = "Switches the 2265 and the 2845 on, with an empty screen",
             .operated = powerOn,
             .illuminated = true,
             .row = 3},
            {.kind = Kind::Button,
             .legend = std::string(language_.powerOff),
             .help = "Switches both off; the screen is lost and the host gets no response",
             .operated = [this](int /*position*/) { control_.setPower(false); },
             .row = 4},
            {.kind = Kind::Switch,
             .legend = std::string(controlPower),
             .help = "The display control's main switch, which must be on",
             .operated = mainSwitch,
             .position = 1,
             .row = 5}};
}

std::vector<Action> DisplayStation::actions() {
    const auto inDisplay = [this](const Settings& fields) {
        if (control_.lock() == Lock::PowerOff) throw Error::failed("the power is off");
        control_.displayParityError((fields.integer("row") - 1) * screen_.columns() +
                                    fields.integer("column") - 1);
    };
    const auto inPrinter = [this](const Settings& /*fields*/) {
        if (!control_.printerParityError()) throw Error::failed("nothing is waiting to be printed");
    };
    return {{.name = "parity-error",
             .title = "Display Buffer Parity Error",
             .help = "Spoils a stored character: Check symbols show, and the next read ends in CAN",
             .run = inDisplay,
             .fields = {Setting::integer("row", 1, 1, screen_.rows(), "The character's row"),
                        Setting::integer("column", 2, 1, screen_.columns(), "Its column")},
             .submenu = "Faults"},
            {.name = "printer-parity-error",
             .title = "Printer Buffer Parity Error",
             .help = "Spoils the message that is printing, which then ends in a Check symbol",
             .run = inPrinter,
             .submenu = "Faults"}};
}

void DisplayStation::lineChanged(LineEvent event) {
    if (event == LineEvent::Connected) features_ = Features::of(settings_);
    control_.line().lineChanged(event);
    if (event != LineEvent::Drained && event != LineEvent::Damaged) refresh();
}

void DisplayStation::settingsChanged() {
    features_ = Features::of(settings_);
    control_.line().readSettings();
    refresh();
}

void DisplayStation::keyDown(Function function) {
    repeat_.stop();
    control_.key(function);
    if (function == Function::SpaceErase || function == Function::Advance ||
        function == Function::Backspace) {
        repeat(function, repeatDelay);
    }
    refresh();
}

void DisplayStation::repeat(Function function, Duration delay) {
    repeat_.start(delay, [this, function] {
        if (control_.lock() != Lock::None) return;
        control_.key(function);
        repeat(function, repeatPeriod);
    });
}

void DisplayStation::noteWritten(char code) {
    screen_.noteArrival(toUtf8(language_.graphic(code)));
    if (control_.buffer().cursor() % screen_.columns() == 0) screen_.noteArrival("\n");
}

void DisplayStation::changed() {
    if (!redraw_.running()) redraw_.start(0us, [this] { refresh(); });
}

void DisplayStation::refresh() {
    redraw_.stop();
    const bool power = control_.lock() != Lock::PowerOff;
    drawBuffer();
    screen_.setBlanked(!power);
    panel_.setLamp(language_.powerOn, power);
    panel_.setLamp(language_.dataSetReady, power && line_.signal(ModemSignal::Dsr));
    panel_.setLamp(language_.enterPending, control_.enterPending());
    keyboard_.lock(std::string(lockReason(control_.lock())));
    station_.setHint(hint());
}

void DisplayStation::drawBuffer() {
    const DisplayBuffer& buffer = control_.buffer();
    const int columns = buffer.columns();
    // A destructive cursor looks like an EOM, and is one once ENTER or PRINT is pressed.
    const bool ended = control_.enterPending() || control_.lock() == Lock::Printing;
    std::vector<Cell> cells(columns);
    for (int row = 0; row < buffer.rows(); ++row) {
        for (int column = 0; column < columns; ++column) {
            const int position = row * columns + column;
            const char code = buffer.codes()[position];
            const bool cursor = position == buffer.cursor() && code == polled::eom &&
                                buffer.destructive() && !ended;
            const char32_t graphic = language_.graphic(code);
            cells[column] = cursor ? Cell{.overstrike = graphic} : Cell{graphic};
        }
        screen_.setRow(row, cells);
    }
    screen_.setCursor({.position = {buffer.cursor() / columns, buffer.cursor() % columns},
                       .visible = !buffer.destructive()});
}

}  // namespace multidrop::ibm2265
