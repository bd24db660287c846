#include "core/terminals/displaywriter/workstation/workstation.h"

#include <utility>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::displaywriter {
namespace {

constexpr Tube tube{.width = 9,
                    .height = 5.9,
                    .phosphor = {{0x5CF58A}, {0x1E9A4A}, 90ms},
                    .letters = Tube::Letters::Dots};

constexpr std::size_t longestAnswer = 200;
constexpr std::size_t messagesKept = 20;

}  // namespace

Workstation::Workstation(const Context& world, Station& station)
    : context(world),
      configuration(Configuration::of(world.settings, world.line.traits())),
      screen("Display", tube, DisplayImage::rows, DisplayImage::columns),
      keyboard("Keyboard", {},
               {.character =
                    [this](char32_t character) {
                        press({Function::Text, character});
                    },
                .down = [this](std::string_view name) { press(keystroke(name)); },
                // A prompt takes any graphic, as a file's name may hold one.
                .accepts =
                    [this](char32_t character) {
                        return !startstop::isControl(character) && !pages_.back()->prompt().empty();
                    }},
               "RETURN", everyKey()),
      diskette("DSK001", world.diskette),
      paper("Paper", Stock::letter()),
      printer(world.clock, world.settings, diskette, paper),
      program(world.store),
      link(world.line, world.clock, configuration),
      station_(station),
      redraw_(world.clock) {
    subscriptions_ = {
        link.changed.connect([this] { linkChanged(); }),
        link.message.connect([this](const std::string& message) { say(linkMessage_ = message); }),
        printer.message.connect([this](const std::string& message) { say(message); })};
}

// A task that ends lets go of the link, which calls back.
Workstation::~Workstation() {
    std::exchange(pages_, {}).clear();
}

void Workstation::show(std::shared_ptr<Page> page) {
    const auto ended = std::exchange(pages_, {});
    open(std::move(page));
    draw();
}

void Workstation::open(std::shared_ptr<Page> page) {
    pages_.push_back(std::move(page));
    suggest({});
}

void Workstation::close() {
    pages_.pop_back();
    suggest({});
}

void Workstation::suggest(std::string_view answer) {
    answer_ = fromUtf8(answer);
    suggested_ = true;
    refresh();
}

void Workstation::press(Keystroke key) {
    message_.clear();
    if (key.function == Function::Message) {
        recallMessage();
    } else if (key.function != Function::Reply) {
        recalled_ = 0;
        try {
            dispatch(key);
            pages_.back()->update();
        } catch (const Error& error) {
            alarm.strike();
            say(error.what());
        }
    }
    refresh();
}

void Workstation::dispatch(Keystroke key) {
    // The page may close itself.
    const std::shared_ptr<Page> page = pages_.back();
    if (page->press(key)) return;
    if (key.cancels()) return asking() ? close() : suggest({});
    if (page->prompt().empty() || !edit(key, *page)) {
        alarm.strike();
        message_ = "Invalid key.";
    }
}

bool Workstation::edit(Keystroke key, Page& page) {
    if (key.enters()) {
        page.enter(toUtf8(std::exchange(answer_, {})));
        return true;
    }
    if (key.is(control::bs) || key.is(control::del)) {
        if (!answer_.empty()) answer_.pop_back();
        suggested_ = false;
        return true;
    }
    if (key.function != Function::Text || answer_.size() >= longestAnswer) return false;
    if (std::exchange(suggested_, false)) answer_.clear();
    if (startstop::isControl(key.code)) {
        answer_ += U'<' + fromUtf8(startstop::acronym(key.code)) + U'>';
    } else {
        answer_ += key.code;
    }
    return true;
}

void Workstation::say(const std::string& message) {
    message_ = message;
    messages_.push_front(message);
    if (messages_.size() > messagesKept) messages_.pop_back();
    screen.noteArrival("\n" + message + "\n");
    // The end of a long message would be lost.
    if (fromUtf8(message).size() > DisplayImage::columns) context.line.report(message);
    refresh();
}

// Why the last call ended is no longer news once another is up.
void Workstation::linkChanged() {
    if (!linkMessage_.empty() && link.status() == Link::Status::OnLine) {
        if (message_ == linkMessage_) message_.clear();
        linkMessage_.clear();
    }
    refresh();
}

void Workstation::recallMessage() {
    message_ = recalled_ < messages_.size() ? messages_[recalled_++] : "No more messages.";
}

void Workstation::refresh() {
    if (pages_.empty()) return;
    // Pasting looks at these two between one key and the next.
    const Page& top = *pages_.back();
    keyboard.lock(top.lock());
    keyboard.setBusy((link.busy() || top.busy()) && !keyboard.locked() && top.prompt().empty());
    changing_ = true;
    if (!redraw_.running()) drawWhenStill(0);
}

// A flood comes in many small turns of the line, and need not be drawn after each.
void Workstation::drawWhenStill(int turns) {
    constexpr int maxTurns = 32;
    redraw_.start(0us, [this, turns] {
        std::exchange(changing_, false) && turns < maxTurns ? drawWhenStill(turns + 1) : draw();
    });
}

bool Workstation::idle() const {
    return printer.idle() && pages_.front()->idle();
}

const startstop::GraphicSet& Workstation::graphics() const {
    return changedKeyboard_ != nullptr ? *changedKeyboard_ : *link.coding().keyboard;
}

PageLayout Workstation::defaultFormat() const {
    return receiveFormat(program.read(ProgramDiskette::format), configuration.overrides);
}

void Workstation::draw() {
    const std::pair wanted{link.coding().mode, &graphics()};
    if (std::exchange(keyTemplate_, wanted) != wanted) {
        keyboard.setCaps(keyCaps(wanted.first, *wanted.second));
    }

    constexpr std::array<std::string_view, 4> statuses{"", "READY", "CONNECTED", "ON-LINE"};
    DisplayImage image{.diskette = diskette.label(),
                       .linkStatus = std::string(statuses[static_cast<std::size_t>(link.status())]),
                       .keyboard = wanted.second->id};
    for (const auto& page : pages_) page->draw(image);
    image.drawStatusLines();

    Position end{DisplayImage::promptRow, 0};
    if (const std::string prompt = pages_.back()->prompt(); !prompt.empty()) {
        end.column = image.write(end.row, 0, prompt + " ", {.bright = true});
        const auto room = static_cast<std::size_t>(DisplayImage::columns - 1 - end.column);
        const std::size_t hidden = answer_.size() - std::min(answer_.size(), room);
        end.column = image.write(end.row, end.column, toUtf8(answer_.substr(hidden)));
        image.cursor = end;
    }
    image.write(DisplayImage::messageRow, 0, message_, {.bright = true});

    for (int row = 0; row < DisplayImage::rows; ++row) screen.setRow(row, image.lines[row]);
    screen.setCursor({.position = image.cursor.value_or(end),
                      .blink = Cursor::Blink::Slow,
                      .visible = image.cursor.has_value()});
    station_.setHint(pages_.back()->hint());
}

}  // namespace multidrop::displaywriter
