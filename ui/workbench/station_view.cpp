#include "ui/workbench/station_view.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QScreen>
#include <QStatusBar>
#include <algorithm>
#include <map>

#include "core/media/diskette.h"
#include "ui/panel/panel_view.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/workbench/banner.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/open_line.h"
#include "ui/workbench/part_views.h"
#include "ui/workbench/theme.h"

namespace multidrop {
namespace {

constexpr int dockWidth = 560;
constexpr int lowerDockHeight = 260;

bool isShown(const Unit& unit) {
    return unit.shown || std::ranges::any_of(unit.parts, &Part::unsaved);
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
    setCentralWidget(middle);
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

    flashRefusals(*machine_);
    subscriptions_.push_back(input_.message.connect([this](const QString& text) { flash(text); }));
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

void StationView::flashRefusals(const QWidget& views) {
    for (QObject* child : views.children()) {
        if (auto* panel = dynamic_cast<PanelView*>(child)) {
            subscriptions_.push_back(
                panel->refused.connect([this](const QString& why) { flash(why); }));
        }
    }
}

void StationView::fillDock(std::size_t index) {
    QWidget& box = *docks_[index]->widget();
    if (box.layout() != nullptr) return;
    addUnitViews(station_.units[index], box);
    flashRefusals(box);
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

// The window widens, if it can, so that the tube keeps its size.
void StationView::reveal(QDockWidget& dock) {
    const bool alone =
        std::ranges::all_of(docks_, [&](auto* one) { return one == &dock || one->isHidden(); });
    dock.show();
    dock.raise();
    if (!alone || dock.isFloating()) return;
    const int wider =
        std::min(machine_->sizeHint().width() + dockWidth, roomOnScreen(*this).width());
    if (!isMaximized() && !isFullScreen() && wider > width()) {
        const int right = screen()->availableGeometry().right();
        move(std::min(x(), right - wider), y());
        resize(wider, height());
    }
    resizeDocks({&dock}, {std::min(width() * 2 / 5, dockWidth)}, Qt::Horizontal);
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

void StationView::fitTo(QSize room) {
    const bool docked = std::ranges::any_of(station_.units, isShown);
    const QSize machine = machine_->sizeHint();
    const QSize size =
        QSize(machine.width() + (docked ? dockWidth : 0), machine.height() + 50).boundedTo(room);
    resize(size);
    const int width = std::min(size.width() * 2 / 5, dockWidth + 60);
    for (std::size_t i = 0; i < docks_.size(); ++i) {
        resizeDocks({docks_[i]}, {width}, Qt::Horizontal);
        const bool below = station_.units[i].place == Unit::Place::Below;
        resizeDocks({docks_[i]}, {below ? lowerDockHeight : size.height() - 50 - lowerDockHeight},
                    Qt::Vertical);
    }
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
    return qs(station_.hint());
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
