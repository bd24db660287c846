#include "ui/workbench/machine_view.h"

#include <QPaintEvent>
#include <QPainter>
#include <algorithm>

#include "ui/crt/tube_view.h"
#include "ui/keyboard/keyboard_view.h"
#include "ui/panel/engraving.h"
#include "ui/panel/panel_view.h"
#include "ui/qt_text.h"
#include "ui/workbench/magnifier.h"
#include "ui/workbench/part_views.h"

namespace multidrop {
namespace {

constexpr int margin = 10;
constexpr int gap = 6;
constexpr double nameplateLetters = 16;
// Five pixels for each of 80 columns, and the bezel.
constexpr int readableTubeWidth = 440;

bool isClearlyLarger(const QRect& tube, const QRect& other) {
    return tube.width() > other.width() * 115 / 100;
}

}  // namespace

MachineView::MachineView(Station& station, KeyInput& input, QWidget* parent)
    : QWidget(parent), look_(station.look) {
    setAccessibleName(qs(station.title));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    if (auto* screen = station.first<Screen>()) {
        tube_ = makeTubeView(*screen, this);
        magnifier_ = new Magnifier(*tube_);
        setFocusPolicy(Qt::ClickFocus);
        setFocusProxy(tube_);
    }
    input.attach(hasTube() ? static_cast<QWidget*>(tube_) : this);
    for (Part* part : station.parts) {
        if (auto* panel = dynamic_cast<Panel*>(part)) {
            panels_.push_back(new PanelView(*panel, this));
        } else if (auto* keyboard = dynamic_cast<Keyboard*>(part)) {
            (keyboard_ == nullptr ? keyboard_ : secondKeyboard_) =
                new KeyboardView(*keyboard, input, this);
        }
    }
    for (Part* part : station.parts) {
        auto* panel = dynamic_cast<Panel*>(part);
        if (panel != nullptr && keyboard_ != nullptr) keyboard_->addLamps(*panel);
    }
    planWith({});
}

void MachineView::showKeyboard(ShowKeyboard when) {
    when_ = when;
    arrange();
}

bool MachineView::keyboardCrampsTube() {
    if (tubeOnly_ || !shown_.keyboard) return false;
    const Extras now = shown_;
    const int without = planWith({false, now.secondKeyboard, now.nameplate}).tube.width();
    return without > planWith(now).tube.width() * 105 / 100;
}

bool MachineView::magnify(bool in) {
    if (!hasTube() || !magnifier_->step(in)) return false;
    arrange();
    return true;
}

void MachineView::showTubeOnly(bool only) {
    tubeOnly_ = only;
    arrange();
}

QSize MachineView::sizeHint() const {
    if (!hasTube()) return minimumSizeHint();
    // A tall tube has its keyboard beside it, and so wants a wide window.
    const QSize tube = tube_->sizeHint();
    return {tube.width() < tube.height() * 6 / 5 ? 1340 : 980, 800};
}

QSize MachineView::tubeIn(QSize room) const {
    if (!hasTube()) return {0, 0};
    const QSize shape = TubeFace::areaFor(tube_->shownScreen().tube(), 2000);
    return shape.scaled(room.expandedTo({1, 1}), Qt::KeepAspectRatio);
}

QSize MachineView::nameplateSize() const {
    if (!shown_.nameplate) return {0, 0};
    return {qRound(legendWidth(qs(look_.nameplate), nameplateLetters)) + 40, 30};
}

int MachineView::panelsHeight(int width) const {
    int height = 0;
    for (const QWidget* panel : panels_) height += panel->heightForWidth(width) + gap;
    return height;
}

void MachineView::placePanels(Plan& plan, QRect box) const {
    for (QWidget* panel : panels_) {
        box.setHeight(panel->heightForWidth(box.width()));
        plan.others.emplace_back(panel, box);
        box.translate(0, box.height() + gap);
    }
}

int MachineView::keyboardHeight(const QRect& room) const {
    if (!shown_.keyboard) return 0;
    const int least = std::min(keyboard_->minimumSizeHint().height(), room.height() / 3);
    return std::min(keyboard_->heightForWidth(room.width()),
                    std::max(least, room.height() * 27 / 100));
}

// A column of controls stands to the right of the tube, and the nameplate heads them both.
MachineView::Plan MachineView::withColumn(const QRect& room) const {
    Plan plan;
    const int keys = keyboardHeight(room);
    const int head = nameplateSize().height() + gap;
    const QSize column = panels_.front()->sizeHint();
    const QSize tube = tubeIn(room.size() - QSize(column.width() + gap, head + gap + keys));
    const QSize front(tube.width() + gap + column.width(),
                      std::max(tube.height(), column.height()));
    const int left = room.left() + (room.width() - front.width()) / 2;
    const int top = room.top() + (room.height() - head - front.height() - gap - keys) / 2 + head;
    plan.nameplate = {{left, top - head}, nameplateSize()};
    plan.tube = {{left, top + (front.height() - tube.height()) / 2}, tube};
    plan.others.emplace_back(panels_.front(),
                             QRect(left + tube.width() + gap, top, column.width(), front.height()));
    if (keys > 0) {
        plan.others.emplace_back(
            keyboard_, QRect(room.left(), top + front.height() + gap, room.width(), keys));
    }
    return plan;
}

MachineView::Plan MachineView::stacked(const QRect& room) const {
    if (panels_.size() == 1 && panels_.front()->isColumn()) return withColumn(room);
    Plan plan;
    const int keys = keyboardHeight(room);
    const QSize plate = nameplateSize();
    int wanted = 0;
    for (const QWidget* panel : panels_) wanted = std::max(wanted, panel->sizeHint().width());
    // The nameplate shares the panels' row if they can spare the width, else it heads the tube.
    const int beside = room.width() - plate.width() - 2 * gap;
    const bool shares = panelsHeight(beside) <= panelsHeight(room.width());
    const int panelWidth = std::min(wanted, shares ? beside : room.width());
    const int strip = std::max(panelsHeight(panelWidth), shares ? plate.height() + gap : 0);
    const int head = shares ? 0 : plate.height() + gap;
    const int tubeHeight = room.height() - keys - strip - head - gap;
    // A second keyboard has a quarter of the width, and any more that the tube leaves.
    const int spare =
        std::max(room.width() / 4, room.width() - tubeIn({room.width(), tubeHeight}).width());
    const int side =
        shown_.secondKeyboard ? std::min(secondKeyboard_->sizeHint().width(), spare) : 0;
    const QSize tube = tubeIn({room.width() - side, tubeHeight});

    int y = room.top() + (room.height() - head - tube.height() - gap - strip - keys) / 2 + head;
    plan.tube = {{room.left() + (room.width() - side - tube.width()) / 2, y}, tube};
    if (shown_.secondKeyboard) {
        plan.others.emplace_back(secondKeyboard_,
                                 QRect(plan.tube.right() + gap, y, side - gap, tube.height()));
    }
    y += tube.height() + gap;
    const int span = std::max(tube.width(), panelWidth + (shares ? plate.width() + 2 * gap : 0));
    const int left = room.left() + (room.width() - span) / 2;
    plan.nameplate = {shares ? QPoint(left, y + (strip - gap - plate.height()) / 2)
                             : QPoint(plan.tube.left(), plan.tube.top() - head),
                      plate};
    placePanels(plan, {left + (span - panelWidth) / (shares ? 1 : 2), y, panelWidth, 0});
    if (keys > 0)
        plan.others.emplace_back(keyboard_, QRect(room.left(), y + strip, room.width(), keys));
    return plan;
}

MachineView::Plan MachineView::sideBySide(const QRect& room) const {
    Plan plan;
    const bool keys = shown_.keyboard;
    int least = keys ? keyboard_->minimumSizeHint().width() : nameplateSize().width();
    if (shown_.secondKeyboard) least = std::max(least, secondKeyboard_->minimumSizeHint().width());
    for (const QWidget* panel : panels_)
        least = std::max(least, std::min(panel->sizeHint().width(), 420));
    const QSize tube = tubeIn({room.width() - least - margin, room.height()});
    const int usual = keys ? std::max(least, keyboard_->sizeHint().width()) : least;
    const int width = std::min(usual, room.width() - tube.width() - margin);
    const int spare = (room.width() - tube.width() - margin - width) / 3;
    plan.tube = {{room.left() + spare, room.top() + (room.height() - tube.height()) / 2}, tube};

    QRect column(plan.tube.right() + 1 + margin + spare, plan.tube.top(), width, tube.height());
    const auto takeBottom = [&](int height) {
        column.setHeight(column.height() - height - gap);
        return QRect(column.left(), column.bottom() + 1 + gap, width, height);
    };
    if (keys) plan.others.emplace_back(keyboard_, takeBottom(keyboard_->heightForWidth(width)));
    if (!panels_.empty()) placePanels(plan, takeBottom(panelsHeight(width) - gap));
    if (shown_.secondKeyboard) {
        const int height = std::min(column.height() - nameplateSize().height() - gap,
                                    secondKeyboard_->heightForWidth(width));
        if (height < secondKeyboard_->minimumSizeHint().height()) return {};
        plan.others.emplace_back(secondKeyboard_, takeBottom(height));
    }
    plan.nameplate = takeBottom(nameplateSize().height());
    if (column.height() < -2 * gap) return {};
    // The column stands in the middle of the tube's height, under its nameplate.
    const QPoint rise(0, -std::max(0, column.height()) / 2);
    plan.nameplate = {
        plan.nameplate.topLeft() + rise + QPoint((width - nameplateSize().width()) / 2, 0),
        nameplateSize()};
    for (auto& other : plan.others) other.second.translate(rise);
    return plan;
}

MachineView::Plan MachineView::planWith(Extras extras) {
    shown_ = {extras.keyboard && keyboard_ != nullptr,
              extras.secondKeyboard && secondKeyboard_ != nullptr, extras.nameplate};
    for (PanelView* panel : panels_) panel->showKeyboardLamps(!shown_.keyboard);
    const QRect room = rect().adjusted(margin, margin, -margin, -margin);
    const Plan under = stacked(room);
    const Plan beside = sideBySide(room);
    // The real keyboards stood under the tube, so one goes beside it only for a clear gain.
    return isClearlyLarger(beside.tube, under.tube) ? beside : under;
}

MachineView::Plan MachineView::bestPlan() {
    const Extras all{.keyboard = when_ != ShowKeyboard::Never};
    Plan full = planWith(all);
    if (full.tube.width() >= readableTubeWidth) return full;
    const bool keys = when_ == ShowKeyboard::Always;
    Plan bare = planWith({.keyboard = keys, .secondKeyboard = keys, .nameplate = false});
    const bool gains = when_ == ShowKeyboard::IfRoom ? isClearlyLarger(bare.tube, full.tube)
                                                     : bare.tube.width() > full.tube.width();
    if (gains) return bare;
    return planWith(all);
}

void MachineView::arrange() {
    const bool alone = tubeOnly_ || (hasTube() && magnifier_->magnifies());
    const Plan plan = bestPlan();
    if (keyboard_ != nullptr) keyboard_->setVisible(shown_.keyboard && !alone);
    if (secondKeyboard_ != nullptr) secondKeyboard_->setVisible(shown_.secondKeyboard && !alone);
    for (PanelView* panel : panels_) panel->setVisible(!alone);
    nameplate_ = alone ? QRect() : plan.nameplate;
    update();
    if (alone) return magnifier_->place(tubeIn(size()));
    if (hasTube()) tube_->setGeometry(plan.tube);
    for (const auto& [widget, box] : plan.others) widget->setGeometry(box);
}

void MachineView::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void MachineView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    if (tubeOnly_) return painter.fillRect(rect(), Qt::black);
    const QColor cabinet = qColor(look_.cabinet);
    shade(painter, rect(), 0, cabinet.lighter(105), cabinet.darker(112));
    if (!event->rect().intersects(nameplate_)) return;
    painter.setRenderHint(QPainter::Antialiasing);
    shade(painter, nameplate_, 3, QColor(0xF2F2F0), QColor(0x8C8C88));
    const QRectF face = QRectF(nameplate_).adjusted(1.5, 1.5, -1.5, -1.5);
    shade(painter, face, 2, QColor(0x303236), QColor(0x17181A));
    painter.fillRect(QRectF(face.left() + 6, face.top() + 6, 7, face.height() - 12),
                     qColor(look_.accent).lighter(115));
    painter.setPen(QColor(0xECECE8));
    engrave(painter, face.adjusted(20, 0, -6, 0), qs(look_.nameplate), nameplateLetters);
}

}  // namespace multidrop
