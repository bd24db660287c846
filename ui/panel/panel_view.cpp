#include "ui/panel/panel_view.h"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <map>

#include "core/device/duration.h"
#include "core/device/error.h"
#include "ui/panel/control_face.h"
#include "ui/panel/engraving.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr int sideMargin = 6;
constexpr int topMargin = 4;
// Lines are widened to end together, but not by more than this.
constexpr double maxStretch = 1.45;
// A lamp that follows the line changes faster than anyone can see.
constexpr auto refreshDelay = 15ms;

int heightOf(std::size_t lines) {
    return static_cast<int>(lines) * controlHeight + 2 * topMargin;
}

}  // namespace

PanelView::PanelView(Panel& panel, QWidget* parent) : QWidget(parent), panel_(panel) {
    setAccessibleName(qs(panel.name()));
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);

    // Made row by row, which is then the order in which Tab visits them.
    std::map<int, std::vector<const Control*>> rows;
    for (const Control& control : panel.controls()) rows[control.row].push_back(&control);
    for (const auto& [number, controls] : rows) {
        for (const Control* control : controls) {
            const auto chosen = [this, control](int position) { operate(*control, position); };
            items_.push_back({ControlWidget::make(*control, chosen, this), usualWidth(*control),
                              leastWidth(*control), isLens(*control), number,
                              control->onKeyboard.has_value()});
        }
    }
    showKeyboardLamps(true);
    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout(this, [this] { refresh(); });
    subscription_ = panel.changed.connect([this] {
        if (!refreshTimer_.isActive()) refreshTimer_.start(refreshDelay);
    });
    refresh();
}

void PanelView::showKeyboardLamps(bool shown) {
    rows_.clear();
    for (const Item& item : items_) {
        if (item.onKeyboard) item.control.widget->setVisible(shown);
        if (item.onKeyboard && !shown) continue;
        if (rows_.empty() || rows_.back().front()->row != item.row) rows_.emplace_back();
        rows_.back().push_back(&item);
    }
    placeAll();
    updateGeometry();
    update();
}

bool PanelView::isColumn() const {
    return rows_.size() > 1 &&
           std::ranges::all_of(rows_, [](const ItemRow& row) { return row.size() == 1; });
}

void PanelView::refresh() {
    for (const Item& item : items_) item.control.refresh();
}

void PanelView::operate(const Control& control, int position) {
    try {
        panel_.operate(control.legend, position);
    } catch (const Error& error) {
        refused(qs(error.what()));
    }
    refresh();
}

// A row that must wrap is cut into lines of about one length.
std::vector<PanelView::ItemRow> PanelView::linesFor(int width) const {
    const auto wrap = [](const ItemRow& row, int room) {
        std::vector<ItemRow> lines(1);
        int used = 0;
        for (const Item* item : row) {
            if (used > 0 && used + item->leastWidth > room) {
                lines.emplace_back();
                used = 0;
            }
            lines.back().push_back(item);
            used += item->leastWidth;
        }
        return lines;
    };
    constexpr int step = 8;
    std::vector<ItemRow> all;
    for (const ItemRow& row : rows_) {
        int room = width - 2 * sideMargin;
        const std::size_t count = wrap(row, room).size();
        while (count > 1 && room > step && wrap(row, room - step).size() == count) room -= step;
        std::ranges::copy(wrap(row, room), std::back_inserter(all));
    }
    return all;
}

QSize PanelView::sizeHint() const {
    int widest = 0;
    for (const ItemRow& row : rows_) {
        int width = 0;
        for (const Item* item : row) width += item->usualWidth;
        widest = std::max(widest, width);
    }
    return {widest + 2 * sideMargin, heightOf(rows_.size())};
}

QSize PanelView::minimumSizeHint() const {
    int widest = 0;
    for (const ItemRow& row : rows_) {
        for (const Item* item : row) widest = std::max(widest, item->leastWidth);
    }
    return {widest + 2 * sideMargin, heightOf(rows_.size())};
}

int PanelView::heightForWidth(int width) const {
    return heightOf(linesFor(width).size());
}

void PanelView::resizeEvent(QResizeEvent* /*event*/) {
    placeAll();
}

void PanelView::placeAll() {
    const std::vector<ItemRow> lines = linesFor(width());
    int y = std::max(0, height() - heightOf(lines.size())) / 2 + topMargin;
    for (const ItemRow& line : lines) {
        place(line, y, std::min(width(), sizeHint().width()) - 2 * sideMargin);
        y += controlHeight;
    }
}

void PanelView::place(const ItemRow& line, int y, int commonWidth) {
    int usual = 0;
    int least = 0;
    int stretching = 0;
    for (const Item* item : line) {
        usual += item->usualWidth;
        least += item->leastWidth;
        if (item->stretches) ++stretching;
    }
    const bool stretched =
        stretching > 0 && usual < commonWidth && (commonWidth < usual * maxStretch || isColumn());
    const double extra = stretched ? 1.0 * (commonWidth - usual) / stretching : 0;
    const double ease =
        usual == least ? 1 : std::clamp(1.0 * (commonWidth - least) / (usual - least), 0.0, 1.0);
    double x = (width() - std::lerp(least, usual, ease) - extra * stretching) / 2;
    for (const Item* item : line) {
        const double end =
            x + std::lerp(item->leastWidth, item->usualWidth, ease) + (item->stretches ? extra : 0);
        item->control.widget->setGeometry(qRound(x), y, qRound(end) - qRound(x), controlHeight);
        x = end;
    }
}

void PanelView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintPlate(painter,
               childrenRect().adjusted(-sideMargin, -topMargin, sideMargin, topMargin) & rect());
}

}  // namespace multidrop
