#include "ui/exhibit/tile.h"

#include <QKeyEvent>
#include <QPainter>

#include "ui/exhibit/colours.h"
#include "ui/exhibit/guard.h"

namespace multidrop {
namespace {

constexpr int tilePadding = 10;

}  // namespace

Tile::Tile(const QString& title, const QString& note, QImage picture)
    : picture_(std::move(picture)) {
    setText(title);
    setAccessibleDescription(note);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(picture_.isNull() ? Qt::NoFocus : Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Ignored,
                  picture_.isNull() ? QSizePolicy::Fixed : QSizePolicy::Ignored);
    Guard::admit(*this, Guard::Keys | Guard::Pointer);
}

int Tile::captionHeight() const {
    return picture_.isNull() ? 36 : 88;
}

QSize Tile::sizeHint() const {
    return {120, captionHeight() + 2 * tilePadding};
}

void Tile::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        return QAbstractButton::keyPressEvent(event);
    click();
}

void Tile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool lit = hasFocus();
    painter.setPen(QPen(QColor(lit ? gallery::brass : gallery::edge), lit ? 2 : 1));
    painter.setBrush(QColor(gallery::board).lighter(isDown() ? 170 : underMouse() ? 135 : 110));
    painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 7, 7);

    QRect box = rect().adjusted(tilePadding, tilePadding, -tilePadding, -tilePadding);
    const bool pictured = !picture_.isNull();
    if (pictured) {
        const QSize room(box.width(), box.height() - captionHeight());
        const QSize pixels =
            picture_.size().scaled(room * devicePixelRatioF(), Qt::KeepAspectRatio);
        if (scaled_.size() != pixels) {
            scaled_ = picture_.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
            scaled_.setDevicePixelRatio(devicePixelRatioF());
        }
        const QSize spare = room - scaled_.deviceIndependentSize().toSize();
        painter.drawImage(box.topLeft() + QPoint(spare.width() / 2, spare.height() / 2), scaled_);
        box.setTop(box.top() + room.height() + tilePadding);
    }
    QFont letters = font();
    letters.setPixelSize(pictured ? 18 : 15);
    letters.setBold(true);
    painter.setFont(letters);
    painter.setPen(QColor(gallery::ink));
    painter.drawText(box, Qt::AlignHCenter, text());
    box.setTop(box.top() + painter.fontMetrics().height() + 3);
    letters.setPixelSize(pictured ? 15 : 11);
    letters.setBold(false);
    painter.setFont(letters);
    painter.setPen(QColor(gallery::paleInk));
    painter.drawText(box, Qt::AlignHCenter | Qt::TextWordWrap, accessibleDescription());
}

}  // namespace multidrop
