#include "ui/keyboard/key_top.h"

#include <QPainter>
#include <QPixmapCache>
#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/device/panel.h"
#include "ui/panel/engraving.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

struct Plastic {
    QColor body;
    QColor ink;
};

Plastic plasticOf(const KeyCap& cap, const KeyTopState& state) {
    // In the order of KeyCap::Shade.
    static const std::array<Plastic, 3> plastics{{{QColor(0xE9E4D6), QColor(0x24262A)},
                                                  {QColor(0x62676E), QColor(0xFBF9F2)},
                                                  {QColor(0x3A70AE), QColor(0xFFFFFF)}}};
    Plastic plastic = plastics.at(static_cast<std::size_t>(cap.shade));
    if (state.lit) {
        plastic = {mixed(qColor(lens::amber), Qt::white, 0.25), QColor(0x3A2200)};
    } else if (cap.lamp && cap.shade == KeyCap::Shade::Light) {
        plastic.body = QColor(0xB9B6AC);
    }
    if (state.hovered) plastic.body = mixed(plastic.body, Qt::white, 0.14);
    if (state.down) plastic.body = mixed(plastic.body.darker(122), qColor(lens::amber), 0.22);
    return plastic;
}

struct KeyShape {
    KeyShape(const QRectF& place, double unit, bool front, bool down) : radius(unit * 0.13) {
        const double gap = unit * 0.035;
        const double travel = down ? unit * 0.06 : 0;
        const double side = unit * 0.06;
        const double apron = unit * (front ? 0.24 : 0.15);
        const double rim = std::max(0.6, unit * 0.016);
        well = place.adjusted(gap / 3, gap, -gap / 3, 0);
        skirt = place.adjusted(gap, gap + travel, -gap, -gap * 1.3);
        top = skirt.adjusted(side, unit * 0.025, -side, travel * 0.7 - apron);
        dish = top.adjusted(rim, rim, -rim, -rim);
    }

    double radius;
    QRectF well, skirt, top, dish;
};

void paintBlank(QPainter& painter, const KeyShape& shape, const QColor& body, bool lit) {
    const double radius = shape.radius;
    shade(painter, shape.well, radius * 1.2, QColor(0, 0, 0, 90), QColor(0, 0, 0, 190));
    shade(painter, shape.skirt, radius, body.darker(106), body.darker(lit ? 125 : 148));
    // The top is dished, so its far side is in shadow and its rim catches the light.
    shade(painter, shape.top, radius * 0.9, mixed(body, Qt::white, 0.22),
          mixed(body, Qt::white, 0.42));
    shade(painter, shape.dish, radius * 0.8, body.darker(107), mixed(body, Qt::white, 0.07));
    if (!lit) return;
    QRadialGradient bulb(shape.dish.center(), shape.dish.width() * 0.62);
    bulb.setStops({{0, QColor(255, 252, 228)}, {1, QColor(255, 240, 190, 0)}});
    painter.setBrush(bulb);
    painter.drawRoundedRect(shape.dish, radius * 0.8, radius * 0.8);
}

// A letter key shows its capital alone.
bool isLetterKey(const KeyCap& cap) {
    return cap.lower.character != cap.upper.character && cap.upper.name.empty() &&
           upperCase(cap.lower.character) == cap.upper.character;
}

// One character, or a number.
bool isSign(const std::string& legend) {
    return fromUtf8(legend).size() == 1 || toInteger(legend).has_value();
}

void paintLegends(QPainter& painter, const QRectF& top, double unit, const KeyCap& cap,
                  const KeyTopState& state, const QColor& ink) {
    const QRectF room = top.adjusted(unit * 0.035, unit * 0.04, -unit * 0.035, -unit * 0.04);
    const std::string& lower = isLetterKey(cap) ? cap.upper.legend : cap.lower.legend;
    const std::string& upper = cap.upper.legend;
    const double wordSize = std::max(unit * 0.245, 8.0);
    const auto letter = [&](const QRectF& box, const std::string& legend, double signSize,
                            bool chosen) {
        QColor colour = ink;
        if (!chosen) colour.setAlpha(90);
        painter.setPen(colour);
        // A bracket or a fraction is taller than a capital.
        engrave(painter, box, qs(legend),
                isSign(legend) ? std::min(signSize * unit, box.height() * 1.02) : wordSize);
    };
    if (upper.empty() || upper == lower) return letter(room, lower, 0.40, true);

    const auto lines = [](const std::string& legend) {
        return 1.0 + static_cast<double>(std::ranges::count(legend, '\n'));
    };
    const double split = room.height() * lines(upper) / (lines(upper) + lines(lower));
    letter(room.adjusted(0, 0, 0, split - room.height()), upper, 0.32, true);
    letter(room.adjusted(0, split, 0, 0), lower, 0.32, state.latched != KeyCap::Modifier::Shift);
    // Two functions in words are ruled apart.
    if (!isSign(upper) && !isSign(lower) && !lower.empty()) {
        QColor rule = ink;
        rule.setAlpha(70);
        painter.fillRect(QRectF(room.left(), room.top() + split - 0.35, room.width(), 0.7), rule);
    }
}

}  // namespace

bool exists(const Key& key) {
    return !key.name.empty() || key.character != 0;
}

void paintKeyTop(QPainter& painter, const QRectF& place, double unit, const KeyCap& cap,
                 const KeyTopState& state) {
    const Plastic plastic = plasticOf(cap, state);
    const bool front = !cap.front.legend.empty();
    const KeyShape shape(place, unit, front, state.down);
    const double ratio = painter.device()->devicePixelRatio();

    // Most keys are alike but for their legends.
    const QString name = QString::asprintf(
        "key %d %d %d %d %x %d%d%d", qRound(place.width()), qRound(place.height()), qRound(unit),
        qRound(ratio * 100), plastic.body.rgb(), front, state.down, state.lit);
    QPixmap blank;
    if (!QPixmapCache::find(name, &blank)) {
        blank = QPixmap(QRectF({}, place.size() * ratio).toAlignedRect().size());
        blank.setDevicePixelRatio(ratio);
        blank.fill(Qt::transparent);
        QPainter blankPainter(&blank);
        blankPainter.setRenderHint(QPainter::Antialiasing);
        blankPainter.translate(-place.topLeft());
        paintBlank(blankPainter, shape, plastic.body, state.lit);
        blankPainter.end();
        QPixmapCache::insert(name, blank);
    }
    painter.drawPixmap(place.topLeft(), blank);

    paintLegends(painter, shape.dish, unit, cap, state, plastic.ink);
    if (!front) return;
    const QRectF face(shape.top.bottomLeft(), QPointF(shape.top.right(), shape.skirt.bottom()));
    if (state.latched == KeyCap::Modifier::Front) {
        shade(painter, face, shape.radius / 2, qColor(lens::amber), qColor(lens::amber));
        painter.setPen(Qt::black);
    } else {
        painter.setPen(plastic.ink);
    }
    engrave(painter, face, qs(cap.front.legend).replace('\n', ' '), unit * 0.22);
}

}  // namespace multidrop
