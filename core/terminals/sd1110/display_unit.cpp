#include "core/terminals/sd1110/display_unit.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/sd1110/code_set.h"
#include "core/terminals/sd1110/layout.h"

namespace multidrop::sd1110 {
namespace {

// 4.1. P31 is a quick, slightly bluish green.
constexpr Tube charactron{
    .width = 10,
    .height = 10,
    .phosphor = {.glow = {0x4DFF88}, .afterglow = {0x2ED968}, .persistence = 1ms},
    .letters = Tube::Letters::ShapedBeam};
// Long enough to see, and to bridge the gap between two polls.
constexpr Duration availableTime = 500ms;
// 5.2.2: a line is edited in each turn of the delay line.
constexpr Duration lineEditTime = 20ms;
constexpr std::size_t alarmColumns = 4;

// 4.1: "a few more" lines than the normal 36 can be read. The fewer of option 5 are a maximum.
int overrunRows(const Options& options) {
    return options.lines == 36 ? 4 : 0;
}

std::string_view reason(Lock lock) {
    switch (lock) {
    case Lock::None: break;
    case Lock::Transfer: return "the host is writing or reading the memory";
    case Lock::RequestOut: return "the message is waiting for a poll; RESET (‹Esc›) takes it back";
    case Lock::WaitAcknowledge:
        return "the host has yet to answer; CTRL+RESET (‹F2›) erases and unlocks";
    }
    return {};
}

}  // namespace

DisplayUnit::DisplayUnit(const Context& context)
    : settings_(context.settings),
      options_(Options::of(settings_)),
      line_(context.line),
      redraw_(context.clock),
      held_(context.clock),
      available_(context.clock),
      unblank_(context.clock),
      rowsShown_(options_.lines + overrunRows(options_)),
      control_(context, options_,
               {.changed = [this] { changed(); },
                .addressed = [this] { addressed(); },
                .written =
                    [this](char code) {
                        screen_.noteArrival(code == polled::lf ? "\n" : toUtf8(graphic(code)));
                    },
                .writeEnded = [this] { unblank(0); }}),
      screen_("Screen", charactron, options_.lines, options_.columns, overrunRows(options_)),
      keyboard_("Keyboard", keyCaps(options_.slewingKeys),
                {.character =
                     [this](char32_t character) {
                         held_.stop();
                         keyData(character);
                     },
                 .down = [this](std::string_view name) { keyDown(name); },
                 .up =
                     [this](std::string_view name) {
                         if (name == heldKey_) held_.stop();
                     }},
                "RETURN"),
      panel_("Panel", controls()) {
    station_.title = "SD 1110, address " + toText(options_.address);
    station_.look = {
        .nameplate = "DatagraphiX SD 1110", .cabinet = {0xC9CBCC}, .accent = {0xD9772B}};
    station_.parts = {&screen_, &panel_, &keyboard_, &alarm_};
    station_.actions = actions();
    // Option 10 makes the picture brighter.
    if (options_.fastRefresh) panel_.operate("BRIGHTNESS", 10);
    refresh();
}

std::vector<Control> DisplayUnit::controls() {
    return {
        {.legend = "KBD ACT",
         .help = "Keyboard active: out while a message waits, is sent, or awaits its answer",
         .colour = lens::green,
         .onKeyboard = Control::KeyboardPlace{14.1, 3, 1.5}},  // 4.3.3: beside XMIT
        {.legend = "SYS AVL",
         .help = "System available: lights each time that the host addresses this terminal",
         .colour = lens::amber},
        brightnessKnob(screen_),
        {.kind = Control::Kind::Switch,
         .legend = "ALARM",
         .help = "The volume of the tone that warns of the end of a line",
         .position = 1},
        {.kind = Control::Kind::Switch,
         .legend = "POWER",
         .help = "The display unit's power. The control unit keeps the text and answers the host",
         .operated =
             [this](int /*position*/) {
                 held_.stop();
                 refresh();
             },
         .position = 1,
         .illuminated = true}};
}

std::vector<Action> DisplayUnit::actions() {
    const auto inMemory = [this](const Settings& fields) {
        const auto position = positionAt(control_.memory(),
                                         {fields.integer("row") - 1, fields.integer("column") - 1});
        if (!position) throw Error::failed("the memory holds no character there");
        control_.spoil(*position);
    };
    return {{.name = "parity-error",
             .title = "Memory Parity Error",
             .help = "Turns a stored character into the error block",
             .run = inMemory,
             .fields = {Setting::integer("row", 1, 1, screen_.rows(), "The character's row"),
                        Setting::integer("column", 1, 1, screen_.columns(), "Its column")},
             .submenu = "Faults"},
            {.name = "transfer-error",
             .title = "Transfer Error",
             .help = "Spoils the last character of the next poll or read, which then ends in CAN",
             .run = [this](const Settings& /*fields*/) { control_.spoilNextRead(); },
             .submenu = "Faults"}};
}

void DisplayUnit::lineChanged(LineEvent event) {
    control_.line().lineChanged(event);
    if (event == LineEvent::Drained) control_.drained();
    if (event == LineEvent::Connected || event == LineEvent::Disconnected) refresh();
}

void DisplayUnit::settingsChanged() {
    options_ = Options::of(settings_);
    control_.line().readSettings();
}

bool DisplayUnit::powered() const {
    return panel_.position("POWER") == 1;
}

void DisplayUnit::keyData(char32_t character) {
    const auto column = control_.keyData(*keyCode(character));
    const bool nearEnd = column && *column + alarmColumns > control_.memory().columns();
    if (nearEnd && panel_.position("ALARM") == 1) alarm_.strike();
}

void DisplayUnit::keyDown(std::string_view name) {
    held_.stop();
    if (!powered()) return;
    heldKey_ = name;
    const auto stroke = strokeNamed(name);
    if (!stroke) {
        const char32_t character = keyboard_.find(name)->character;
        keyData(character);
        return slew(thirdOfASecond, dataSlewPeriod, [this, character] {
            keyData(character);
            return true;
        });
    }
    control_.key(stroke->function);
    if (stroke->function == Function::Reset) {
        held_.start(thirdOfASecond, [this] { control_.resetHeld(); });
    } else if (stroke->slewPeriod > 0us) {
        slew(thirdOfASecond, stroke->slewPeriod,
             [this, function = stroke->function] { return slewOnce(function); });
    }
    refresh();
}

void DisplayUnit::slew(Duration delay, Duration period, std::function<bool()> strike) {
    held_.start(delay, [this, period, again = std::move(strike)] {
        if (again()) slew(period, period, again);
    });
}

// 4.3.5: DLT does not slew past a line feed.
bool DisplayUnit::slewOnce(Function function) {
    const Memory& memory = control_.memory();
    if (function == Function::Delete && memory.codes()[memory.loadMarker()] == polled::lf)
        return false;
    control_.key(function);
    return true;
}

void DisplayUnit::addressed() {
    panel_.setLamp("SYS AVL", powered());
    available_.start(availableTime, [this] { panel_.setLamp("SYS AVL", false); });
}

void DisplayUnit::unblank(int rows) {
    const Memory& memory = control_.memory();
    const bool done = settings_.pace() == Pace::Fast || rows >= screen_.rows() ||
                      rows > placeOf(memory, memory.size()).row;
    rowsShown_ = done ? screen_.rows() : rows;
    changed();
    if (done) return unblank_.stop();
    unblank_.start(lineEditTime, [this, rows] { unblank(rows + 1); });
}

void DisplayUnit::changed() {
    if (!redraw_.running()) redraw_.start(0us, [this] { refresh(); });
}

void DisplayUnit::refresh() {
    redraw_.stop();
    draw(control_.memory(), control_.partial(), control_.blanked() ? 0 : rowsShown_, screen_);
    screen_.setBlanked(!powered() || control_.blanked());
    keyboard_.lock(std::string(powered() ? reason(control_.lock()) : "the power is off"));
    panel_.setLamp("POWER", powered());
    panel_.setLamp("KBD ACT", !keyboard_.locked());
    panel_.setLamp("SYS AVL", powered() && available_.running());
    station_.setHint(hint());
}

std::string DisplayUnit::hint() const {
    const Memory& memory = control_.memory();
    if (!powered()) return "The display unit is off: switch POWER on.";
    if (keyboard_.locked()) return "Keyboard locked: " + keyboard_.lockReason() + ".";
    if (control_.overflowed())
        return "The host's text overflowed the memory: press CTRL+RESET (‹F2›).";
    if (memory.format() == Format::Closed) {
        return "Fill in the dots. RIGHT (‹Tab›) goes to the next field, and XMIT (‹Return›) sends "
               "the "
               "form.";
    }
    if (memory.room() == 0)
        return "The memory is full: press XMIT (‹Return›), or CTRL+RESET (‹F2›) to erase.";
    if (screen_.cursor().position.row >= screen_.rows()) {
        return "The cursor is below the screen: press XMIT (‹Return›), or CTRL+RESET (‹F2›) to "
               "erase.";
    }
    if (control_.inserting())
        return "Inserting, until a cursor key. XMIT (‹Return›) sends the message.";
    if (control_.partial())
        return "XMIT (‹Return›) sends from the flashing #. RESET (‹Esc›) removes the mark.";
    if (!line_.connected()) return "There is no host: connect the line, or just try the keys.";
    return "Type a message, then press XMIT (‹Return›).";
}

}  // namespace multidrop::sd1110
