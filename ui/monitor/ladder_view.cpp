#include "ui/monitor/ladder_view.h"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

#include "ui/monitor/traffic_model.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr int railInset = 10;
constexpr int shortestShaft = 20;

class RailHeader final : public QHeaderView {
public:
    RailHeader() : QHeaderView(Qt::Horizontal) { setStretchLastSection(true); }

protected:
    void paintSection(QPainter* painter, const QRect& place, int /*section*/) const override {
        QStyleOptionHeader option;
        initStyleOption(&option);
        option.rect = place;
        style()->drawControl(QStyle::CE_HeaderSection, &option, painter, this);
        painter->setPen(palette().color(QPalette::ButtonText));
        const QRect inside = place.adjusted(4, 0, -4, 0);
        painter->drawText(inside, Qt::AlignLeft | Qt::AlignVCenter, "Host");
        painter->drawText(inside, Qt::AlignRight | Qt::AlignVCenter, "Terminal");
    }
};

// The label stands in a gap in the shaft. A lost frame ends in a cross, short of the far rail.
void drawArrow(QPainter& painter, const Traffic& traffic, const QRectF& rails, double labelWidth) {
    const bool rightward = traffic.direction == Direction::FromHost;
    const double way = rightward ? 1 : -1;
    const double y = rails.center().y();
    const double middle = rails.center().x();
    const double gap = way * (labelWidth / 2 + 4);
    const QPointF tail(rightward ? rails.left() : rails.right(), y);
    const QPointF tip(rightward ? rails.right() : rails.left(), y);
    painter.drawLine(tail, QPointF(middle - gap, y));
    if (traffic.damage.lost) {
        const QPointF cross(middle + gap + way * 6, y);
        painter.drawLine(cross + QPointF(-4, -4), cross + QPointF(4, 4));
        painter.drawLine(cross + QPointF(-4, 4), cross + QPointF(4, -4));
        return;
    }
    painter.drawLine(QPointF(middle + gap, y), tip - QPointF(way * 7, 0));
    painter.setBrush(painter.pen().color());
    painter.setPen(Qt::NoPen);
    painter.drawPolygon(QPolygonF{tip, tip - QPointF(way * 9, 4), tip - QPointF(way * 9, -4)});
}

class RungDelegate final : public QStyledItemDelegate {
public:
    RungDelegate(const TrafficModel& rows, QObject* parent)
        : QStyledItemDelegate(parent), rows_(rows) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Traffic& traffic = *rows_.row(index.row());
        const bool chosen = option.state.testFlag(QStyle::State_Selected);
        const QRect rails = option.rect.adjusted(railInset, 0, -railInset, 0);
        painter->save();
        if (chosen) painter->fillRect(option.rect, option.palette.highlight());
        for (const int x : {rails.left() - 2, rails.right() + 1}) {
            painter->fillRect(x, rails.top(), 2, rails.height(), option.palette.placeholderText());
        }
        QFont font = option.font;
        font.setItalic(!traffic.isFrame());
        const QFontMetrics metrics(font);
        const QString label = metrics.elidedText(
            qs(withoutControls(traffic.words)).left(200).simplified(), Qt::ElideRight,
            rails.width() - (traffic.isFrame() ? 2 * shortestShaft : 8));
        painter->setFont(font);
        painter->setPen(
            QPen(chosen ? option.palette.highlightedText().color() : inkOf(traffic), 1.5));
        painter->drawText(rails, Qt::AlignCenter, label);
        painter->setRenderHint(QPainter::Antialiasing);
        if (traffic.isFrame())
            drawArrow(*painter, traffic, rails, metrics.horizontalAdvance(label));
        painter->restore();
    }

private:
    const TrafficModel& rows_;
};

}  // namespace

LadderView::LadderView(TrafficModel& rows) : TrafficTable(rows) {
    setAccessibleName("Ladder diagram");
    setHorizontalHeader(new RailHeader);
    setItemDelegate(new RungDelegate(rows, this));
    for (int column = 0; column < TrafficModel::Count; ++column) {
        setColumnHidden(column, column != TrafficModel::Meaning);
    }
}

}  // namespace multidrop
