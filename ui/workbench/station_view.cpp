#include "ui/workbench/station_view.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>
#include <algorithm>
#include <map>
#include <utility>

#include "core/media/diskette.h"
#include "ui/diskette/diskette_view.h"
#include "ui/panel/panel_view.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/part_saver.h"
#include "ui/widgets/screen_room.h"
#include "ui/workbench/banner.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/open_line.h"
#include "ui/workbench/part_views.h"

namespace multidrop {
namespace {

constexpr int dockWidth = 560;
// What the docks' tool bars need.
constexpr int leastDockWidth = 440;
constexpr int lowerDockHeight = 280;
// The menu bar and the status bar.
constexpr int barsHeight = 50;
constexpr int leastHeightToStackDocks = 620;

int dockWidthIn(int windowWidth, int most) {
    return std::min(std::max(windowWidth * 2 / 5, leastDockWidth), most);
}

bool holdsUnsaved(const Unit& unit) {
    return std::ranges::any_of(unit.parts, &Part::unsaved);
}

bool isShown(const Unit& unit) {
    return unit.shown || holdsUnsaved(unit);
}

QColor lampColour(const Line& line) {
    if (line.state() == Line::State::Up) return 0x2FA84F;
    if (line.state() != Line::State::Down || line.retrying()) return 0xE8A013;
    return line.lost() ? 0xD93A2B : 0x8A8D91;
}

}  // namespace

StationView::StationView(Station& station, const Line& line)
    : station_(station),
      line_(line),
      input_(station.all<Keyboard>()),
      banner_(new Banner),
      machine_(new MachineView(station, input_)),
      hint_(new ElidedLabel),
      lamp_(new QLabel("●")),
      state_(new ElidedLabel) {
    auto* middle = new QWidget;
    auto* layout = new QVBoxLayout(middle);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(banner_);
    layout->addWidget(machine_, 1);
    middle->setFocusProxy(machine_);
    setCentralWidget(middle);
    machine_->showKeyboard(MachineView::ShowKeyboard::IfRoom);
    addUnits();

    hint_->setContentsMargins(6, 0, 6, 0);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    state_->setMaximumWidth(300);
    state_->setContentsMargins(0, 0, 6, 0);
    lamp_->setAccessibleName("Line lamp");
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(hint_, 1);
    statusBar()->addPermanentWidget(lamp_);
    statusBar()->addPermanentWidget(state_);

    listenTo(*machine_);
    subscriptions_.push_back(input_.message.connect([this](const QString& text) { flash(text); }));
    subscriptions_.push_back(input_.changed.connect([this] { refreshSoon(); }));
    subscriptions_.push_back(input_.pastingChanged.connect([this] { refreshSoon(); }));
    flashTimer_.setSingleShot(true);
    flashTimer_.callOnTimeout([this] { refresh(); });
    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout([this] { refresh(); });
    subscriptions_.push_back(station.changed.connect([this] { refreshSoon(); }));
    subscriptions_.push_back(line.changed.connect([this] { refreshSoon(); }));
    refresh();
    machine_->setFocus();
}

// The keyboards' views use the input, which is a member and so would go first.
StationView::~StationView() {
    delete takeCentralWidget();
}

void StationView::listenTo(const QWidget& views) {
    for (QObject* child : views.children()) {
        if (auto* panel = dynamic_cast<PanelView*>(child)) {
            subscriptions_.push_back(
                panel->refused.connect([this](const QString& why) { flash(why); }));
        } else if (auto* diskette = dynamic_cast<DisketteView*>(child)) {
            subscriptions_.push_back(diskette->fileChosen.connect(
                [this](const std::string& path) { fileChosen(path); }));
        }
    }
}

void StationView::fillDock(std::size_t index) {
    QWidget& box = *docks_[index]->widget();
    if (box.layout() != nullptr) return;
    addUnitViews(station_.units[index], box);
    listenTo(box);
}

QDockWidget* StationView::addLazyDock(const QString& title, Qt::DockWidgetArea area,
                                      const std::function<void()>& seen) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(title);
    addDockWidget(area, dock);
    connect(dock, &QDockWidget::visibilityChanged, [seen](bool visible) {
        if (visible) seen();
    });
    return dock;
}

void StationView::showOnFirstOutput(const Unit& unit, QDockWidget& dock) {
    for (const Part* part : unit.parts) {
        subscriptions_.push_back(part->changed.connect([this, part, &dock, seen = false]() mutable {
            if (seen || !part->unsaved()) return;
            seen = true;
            if (machine_->tubeOnly()) return docksToReveal_.push_back(&dock);
            QTimer::singleShot(0, this, [this, &dock] { reveal(dock); });
        }));
    }
}

void StationView::showOnRequest(const Unit& unit, QDockWidget& dock) {
    for (const Part* part : unit.parts) {
        const auto* diskette = dynamic_cast<const Diskette*>(part);
        if (diskette == nullptr) continue;
        subscriptions_.push_back(diskette->editorRequested.connect(
            [this, &dock] { dock.isHidden() ? reveal(dock) : dock.raise(); }));
    }
}

// The window grows, if it can, so that the tube keeps its size.
void StationView::reveal(QDockWidget& dock) {
    const bool alone =
        std::ranges::all_of(docks_, [&](auto* one) { return one == &dock || one->isHidden(); });
    dock.show();
    dock.raise();
    if (dock.isFloating()) return;
    if (dockWidgetArea(&dock) == Qt::BottomDockWidgetArea) {
        growTo({0, machine_->sizeHint().height() + barsHeight + lowerDockHeight});
        resizeDocks({&dock}, {std::max(dock.height(), height() / 3)}, Qt::Vertical);
    } else if (alone) {
        growTo({machine_->sizeHint().width() + dockWidth, 0});
        resizeDocks({&dock}, {dockWidthIn(width(), dockWidth)}, Qt::Horizontal);
    }
}

void StationView::growTo(QSize least) {
    const QSize wanted = least.boundedTo(roomOnScreen(*this)).expandedTo(size());
    if (isMaximized() || isFullScreen() || wanted == size()) return;
    const QRect all = screen()->availableGeometry();
    const QSize framed = wanted + frameSize() - size();
    move(std::max(all.left(), std::min(x(), all.right() + 1 - framed.width())),
         std::max(all.top(), std::min(y(), all.bottom() + 1 - framed.height())));
    resize(wanted);
}

void StationView::addUnits() {
    std::map<Unit::Place, QDockWidget*> firstAt;
    for (const Unit& unit : station_.units) {
        const auto area =
            unit.place == Unit::Place::Left ? Qt::LeftDockWidgetArea : Qt::RightDockWidgetArea;
        docks_.push_back(
            addLazyDock(qs(unit.title), area, [this, index = docks_.size()] { fillDock(index); }));
        docks_.back()->setWidget(new QWidget);
        if (!isShown(unit)) showOnFirstOutput(unit, *docks_.back());
        showOnRequest(unit, *docks_.back());
        firstAt.emplace(unit.place, docks_.back());
    }
    if (firstAt.contains(Unit::Place::Below)) {
        addDockWidget(Qt::RightDockWidgetArea, firstAt[Unit::Place::Below]);
    }
    for (std::size_t i = 0; i < docks_.size(); ++i) {
        QDockWidget* first = firstAt[station_.units[i].place];
        if (first != docks_[i]) tabifyDockWidget(first, docks_[i]);
        if (!isShown(station_.units[i])) docks_[i]->hide();
    }
    for (const auto& [place, dock] : firstAt) dock->raise();
}

// The lower unit, a reader with its deck, is in front until another has output to show.
void StationView::makeDocksTabs() {
    if (std::exchange(docksAreTabs_, true)) return;
    const auto all = findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly);
    if (all.empty()) return;
    QDockWidget* first = docks_.empty() ? all.front() : docks_.front();
    addDockWidget(Qt::RightDockWidgetArea, first);
    for (QDockWidget* dock : all) {
        if (dock != first) tabifyDockWidget(first, dock);
    }
    for (std::size_t i = docks_.size(); i-- > 0;) {
        const Unit& unit = station_.units[i];
        if (isShown(unit)) showOnFirstOutput(unit, *docks_[i]);
        if (unit.place == Unit::Place::Below) first = docks_[i];
    }
    first->raise();
}

void StationView::saveFirstUnsaved(const std::function<void()>& saved) {
    const auto unit = std::ranges::find_if(station_.units, holdsUnsaved);
    if (unit == station_.units.end()) return saved();
    const auto index = static_cast<std::size_t>(unit - station_.units.begin());
    fillDock(index);
    reveal(*docks_[index]);
    for (QObject* view : docks_[index]->widget()->children()) {
        if (auto* saver = dynamic_cast<PartSaver*>(view)) return saver->saveUnsaved(saved);
    }
}

void StationView::fitTo(QSize room) {
    if (room.height() < leastHeightToStackDocks) makeDocksTabs();
    const bool docked = std::ranges::any_of(station_.units, isShown);
    const QSize machine = machine_->sizeHint();
    const QSize size =
        QSize(machine.width() + (docked ? dockWidth : 0), machine.height() + barsHeight)
            .boundedTo(room);
    resize(size);
    const int width = dockWidthIn(size.width(), dockWidth + 60);
    for (std::size_t i = 0; i < docks_.size(); ++i) {
        resizeDocks({docks_[i]}, {width}, Qt::Horizontal);
        const bool below = station_.units[i].place == Unit::Place::Below;
        resizeDocks({docks_[i]},
                    {below ? lowerDockHeight : size.height() - barsHeight - lowerDockHeight},
                    Qt::Vertical);
    }
}

void StationView::showTubeOnly(bool only) {
    if (!machine_->hasTube() || only == machine_->tubeOnly()) return;
    machine_->showTubeOnly(only);
    // A hidden menu bar would lose its shortcuts.
    menuBar()->setMaximumHeight(only ? 0 : QWIDGETSIZE_MAX);
    statusBar()->setVisible(!only);
    if (only) {
        docksPutAway_ = saveState();
        for (auto* dock : findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly)) dock->hide();
    } else {
        restoreState(docksPutAway_);
        for (QDockWidget* dock : std::exchange(docksToReveal_, {})) reveal(*dock);
    }
    machine_->setFocus();
}

void StationView::flash(const QString& message) {
    flashed_ = sentence(message);
    flashTimer_.start(std::chrono::seconds(4));
    refresh();
}

void StationView::refreshSoon() {
    if (!refreshTimer_.isActive()) refreshTimer_.start(40);
}

QString StationView::hint() const {
    if (flashTimer_.isActive()) return flashed_;
    if (input_.pasting())
        return "Pasting, as fast as the terminal takes it. Edit > Stop Pasting ends it.";
    return input_.keyMap().withPcKeys(station_.hint());
}

void StationView::refresh() {
    hint_->say(hint());
    QFont font = this->font();
    font.setBold(flashTimer_.isActive());
    hint_->setFont(font);
    state_->say(statusText(line_));
    QPalette colours;
    colours.setColor(QPalette::WindowText, lampColour(line_));
    lamp_->setPalette(colours);
}

}  // namespace multidrop
