#pragma once

#include <deque>
#include <memory>

#include "core/device/alarm.h"
#include "core/device/station.h"
#include "core/device/terminal.h"
#include "core/terminals/displaywriter/link/link.h"
#include "core/terminals/displaywriter/setup/program_diskette.h"
#include "core/terminals/displaywriter/workstation/page.h"
#include "core/terminals/displaywriter/workstation/print_queue.h"

namespace multidrop::displaywriter {

// The machine that every task runs on: its parts, the open pages, and the prompt and message
// lines.
class Workstation {
public:
    Workstation(const Context& world, Station& station);
    ~Workstation();

    // Starts a task in place of every open page.
    void show(std::shared_ptr<Page> page);
    void open(std::shared_ptr<Page> page);
    void close();
    // An answer to the open prompt, which ENTER accepts and typing replaces.
    void suggest(std::string_view answer);
    void press(Keystroke key);
    Page& task() const { return *pages_.front(); }
    // Whether a page is open above the task.
    bool asking() const { return pages_.size() > 1; }

    // Shows a message until the next keystroke, and keeps it for the Message key.
    void say(const std::string& message);
    // Something has changed that the display, the keyboard's lock or the hint may show.
    void refresh();
    bool idle() const;

    const startstop::GraphicSet& graphics() const;
    // Keyboard Change lasts until the machine is turned off.
    void changeKeyboard(const startstop::GraphicSet& set) { changedKeyboard_ = &set; }
    // The stored defaults, under the model's settings. Throws Error.
    PageLayout defaultFormat() const;

    const Context context;
    Configuration configuration;
    TextScreen screen;
    Keyboard keyboard;
    Alarm alarm;
    Diskette diskette;
    Paper paper;
    PrintQueue printer;
    ProgramDiskette program;
    Link link;
    // The document that History Store is writing, which cannot be printed.
    std::string documentInUse;

private:
    void dispatch(Keystroke key);
    bool edit(Keystroke key, Page& page);
    void linkChanged();
    void recallMessage();
    void drawWhenStill(int turns);
    void draw();

    Station& station_;
    std::vector<std::shared_ptr<Page>> pages_;
    std::u32string answer_;
    bool suggested_ = false;
    std::string message_;
    std::string linkMessage_;           // the last that the link gave
    std::deque<std::string> messages_;  // the newest first
    std::size_t recalled_ = 0;
    const startstop::GraphicSet* changedKeyboard_ = nullptr;
    std::pair<Mode, const startstop::GraphicSet*> keyTemplate_{};
    Timer redraw_;
    bool changing_ = false;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop::displaywriter
