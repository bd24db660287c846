#include "ui/workbench/workbench.h"

#include <QApplication>
#include <QDialog>
#include <QTimer>
#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/connection/operations.h"
#include "core/device/error.h"
#include "ui/cards/keypunch_window.h"
#include "ui/qt_text.h"
#include "ui/workbench/start_window.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/theme.h"

namespace multidrop {

Workbench::Workbench(Perform perform, Play player)
    : perform_(std::move(perform)), play_(std::move(player)) {
    const auto theme = [this] { applyTheme(preferences_.value("theme").toString()); };
    theme();
    themed_ = preferences_.changed.connect(theme);
}

Workbench::~Workbench() = default;

void Workbench::showStart() {
    if (!start_) start_ = std::make_unique<StartWindow>(*this);
    start_->show();
    start_->raise();
    start_->activateWindow();
}

void Workbench::open(const Profile& profile) {
    open(findModel(profile.model),
         {.line = LineAddress::parse(profile.line), .settings = profile.settings}, profile.name);
}

void Workbench::open(const Model& model, RunOptions options, const std::string& name,
                     const std::string& file) {
    options.window = true;
    auto made = std::make_unique<OpenLine>(model, options, name);
    OpenLine& line = *made;
    for (Station* station : line.session.stations()) line.journal.follow(*station);
    auto first = std::make_unique<StationWindow>(*this, line, line.session.station());
    if (!file.empty()) first->load(file);
    lines_.push_back(std::move(made));
    windows_.push_back(std::move(first));
    showWindows(line);
    line.session.line().open();
    rememberOpen();
}

void Workbench::addDrop(OpenLine& line, const Model& model, const Assignments& settings) {
    Drop& drop = operations::addDrop(line.session, model, settings);
    for (Station& station : drop.terminal->stations()) {
        line.journal.follow(station);
        show(line, station);
    }
    changed();
}

void Workbench::change(StationWindow& window, const Profile& profile) {
    OpenLine& line = window.openLine();
    reconfigure(window, LineAddress::parse(profile.line), profile.settings);
    line.name = profile.name;
    if (line.session.line().state() == Line::State::Down) operations::connect(line.session);
    for (const auto& drop : line.session.drops()) drop->terminal->goOnLine();
    for (StationWindow* one : windowsOf(line)) one->retitle();
    rememberOpen();
}

void Workbench::changeSettings(StationWindow& window, const Assignments& settings) {
    OpenLine& line = window.openLine();
    reconfigure(window, LineAddress(line.session.address()), settings);
    for (StationWindow* one : windowsOf(line)) one->retitle();
    rememberOpen();
}

void Workbench::reconfigure(StationWindow& window, const LineAddress& to,
                            const Assignments& settings) {
    OpenLine& line = window.openLine();
    Session& session = line.session;
    const Drop& drop = session.dropOf(window.station());
    const auto place = std::ranges::find(session.drops(), &drop, &std::unique_ptr<Drop>::get) -
                       session.drops().begin();
    const bool folded = session.settings().on("fold-idle");
    std::unique_ptr<Drop> old = operations::change(session, drop, to, settings);
    if (session.settings().on("fold-idle") != folded) line.log.setFoldIdle(!folded);
    if (!old) return;
    stopScript(line);
    window.rememberPlace();
    const std::span<Station> stations = session.drops()[place]->terminal->stations();
    retire(line, std::move(old));
    for (Station& station : stations) line.journal.follow(station);
    std::for_each(stations.rbegin(), stations.rend(), [&](Station& one) { show(line, one); });
    moveKeypunches(line);
}

// From the windows of a terminal that has been made again. One with cards has a line to itself.
void Workbench::moveKeypunches(const OpenLine& line) {
    const auto successors = windowsOf(line);
    for (const Retired& retired : retired_) {
        for (const auto& old : retired.windows) {
            if (&old->openLine() != &line || successors.empty()) continue;
            StationWindow& fresh = *successors.front();
            for (KeypunchWindow* keypunch : KeypunchWindow::openUnder(*old))
                keypunch->moveTo(*fresh.station().first<Hopper>(), fresh);
        }
    }
}

void Workbench::retire(OpenLine& line, std::unique_ptr<Drop> drop) {
    const std::vector<Station*> running = line.session.stations();
    Retired& retired = retired_.emplace_back(Retired{std::move(drop)});
    for (auto& window : windows_) {
        if (&window->openLine() != &line || std::ranges::count(running, &window->station()) > 0)
            continue;
        line.journal.forget(window->station());
        window->hide();
        retired.windows.push_back(std::move(window));
    }
    std::erase(windows_, nullptr);
    QTimer::singleShot(0, this, &Workbench::freeRetired);
}

// The dialog that made the change runs on its window's stack, until its own loop has ended.
void Workbench::freeRetired() {
    std::erase_if(retired_, [](const Retired& retired) {
        return std::ranges::none_of(retired.windows, [](const std::unique_ptr<StationWindow>& one) {
            return std::ranges::any_of(one->findChildren<QDialog*>(), &QDialog::isModal);
        });
    });
    if (!retired_.empty()) QTimer::singleShot(0, this, &Workbench::freeRetired);
}

void Workbench::show(OpenLine& line, Station& station) {
    auto found = std::ranges::find_if(windows_,
                                      [&](const auto& one) { return &one->station() == &station; });
    if (found == windows_.end()) {
        found = windows_.insert(found, std::make_unique<StationWindow>(*this, line, station));
    }
    StationWindow& window = **found;
    // Windows of one model remember the same place, so each is moved off the others.
    const auto covers = [&](const auto& other) {
        return other->isVisible() && other->pos() == window.pos();
    };
    while (!window.isVisible() && std::ranges::any_of(windows_, covers))
        window.move(window.pos() + QPoint(28, 28));
    window.show();
    window.raise();
    window.activateWindow();
}

void Workbench::showWindows(OpenLine& line) {
    const auto stations = line.session.stations();
    std::for_each(stations.rbegin(), stations.rend(),
                  [&](Station* station) { show(line, *station); });
}

std::vector<StationWindow*> Workbench::windowsOf(const OpenLine& line) const {
    std::vector<StationWindow*> found;
    for (const auto& window : windows_) {
        if (&window->openLine() == &line) found.push_back(window.get());
    }
    return found;
}

void Workbench::closeLine(const OpenLine& line) {
    for (StationWindow* window : windowsOf(line)) {
        if (!window->close()) return;
    }
}

void Workbench::quit() {
    const auto asked = [this](const auto& window) { return window->mayClose([this] { quit(); }); };
    if (!std::ranges::all_of(windows_, asked)) return;
    for (const auto& window : windows_) window->rememberPlace();
    if (!lines_.empty()) rememberOpen();
    for (const auto& line : lines_) line->session.discardOutput();
    QApplication::exit();
}

// The window may still be on the call stack, under a dialog too. Qt deletes the token only once
// that has unwound.
void Workbench::closed(StationWindow& window) {
    window.rememberPlace();
    auto* token = new QObject(this);
    connect(token, &QObject::destroyed, this, [this, gone = &window] { discard(gone); });
    token->deleteLater();
}

// A drop goes with its last window, and a line with its last drop.
void Workbench::discard(StationWindow* window) {
    const auto found = std::ranges::find(windows_, window, &std::unique_ptr<StationWindow>::get);
    if (found == windows_.end() || window->isVisible()) return;
    OpenLine& line = window->openLine();
    const Drop& drop = line.session.dropOf(window->station());
    stopScript(line);
    retired_.clear();
    windows_.erase(found);
    const auto left = windowsOf(line);
    if (left.empty()) {
        line.session.discardOutput();
        std::erase_if(lines_, [&](const auto& one) { return one.get() == &line; });
    } else if (std::ranges::none_of(left, [&](auto* one) {
                   return &line.session.dropOf(one->station()) == &drop;
               })) {
        for (const Station& station : drop.terminal->stations()) line.journal.forget(station);
        line.session.remove(drop);
    }
    if (lines_.empty()) {
        changed();
    } else {
        rememberOpen();
    }
}

void Workbench::rememberOpen() {
    std::vector<Profile> open;
    for (const auto& line : lines_) {
        Profile profile = line->profile();
        std::erase_if(profile.settings, [&](const Assignment& one) {
            return line->session.settings().secret(one.first);
        });
        // Names in a profiles file must differ, and two lines may come from one profile.
        profile.name = std::to_string(open.size()) + " " + profile.name;
        open.push_back(std::move(profile));
    }
    try {
        preferences_.set("last-open", qs(formatProfiles(open)));
    } catch (const Error&) {
        // A setting that no profile can hold: those lines are not offered again.
    }
    changed();
}

std::vector<Profile> Workbench::lastOpen() const {
    try {
        auto profiles = parseProfiles("", preferences_.value("last-open").toString().toStdString());
        for (Profile& profile : profiles) profile.name.erase(0, profile.name.find(' ') + 1);
        return profiles;
    } catch (const Error&) {
        return {};
    }
}

}  // namespace multidrop
