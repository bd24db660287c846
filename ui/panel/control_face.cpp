#include "ui/panel/control_face.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "core/codes/text.h"
#include "ui/crt/cell_painter.h"
#include "ui/panel/engraving.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

using Kind = Control::Kind;

constexpr double legendSize = 9;
constexpr QRgb plateInk = 0xE6E3DA;
constexpr QRgb positionInk = 0xF2C879;
constexpr double rockerWidth = 19;
constexpr double knobWidth = 39;
constexpr double digitWidth = 17;

bool isRocker(const Control& control) {
    return control.kind == Kind::Switch && !control.illuminated;
}

// A rocker's own two ends say on and off.
bool namesPosition(const Control& control) {
    if (control.kind == Kind::Knob) return true;
    return control.kind == Kind::Switch &&
           control.positions != std::vector<std::string>{"OFF", "ON"};
}

QString positionName(const Control& control) {
    const auto index = static_cast<std::size_t>(control.position);
    return index < control.positions.size() ? qs(control.positions[index]) : QString();
}

QString shownLegend(const Control& control) {
    return namesPosition(control) ? qs(control.legend) : brokenLegend(qs(control.legend));
}

double textWidth(const Control& control) {
    double width = legendWidth(shownLegend(control), legendSize);
    if (!namesPosition(control)) return width;
    for (const std::string& name : control.positions) {
        width = std::max(width, legendWidth(qs(name), legendSize));
    }
    return width;
}

// A control's width without its lettering.
double bodyWidth(const Control& control) {
    if (control.kind == Kind::Knob) return knobWidth + 6;
    if (control.kind == Kind::Readout) return control.width * digitWidth + 20;
    if (isRocker(control)) return rockerWidth + 8;
    return control.kind == Kind::Lamp ? 11 : 16;
}

void paintLettering(QPainter& painter, const QRectF& box, const Control& control, const QColor& ink,
                    const QColor& secondInk, Qt::Alignment alignment) {
    painter.setPen(ink);
    if (!namesPosition(control)) {
        return engrave(painter, box, shownLegend(control), legendSize, alignment);
    }
    const double middle = box.center().y();
    const double line = std::min(box.height() / 2, legendSize + 2);
    engrave(painter, {box.left(), middle - line, box.width(), line}, shownLegend(control),
            legendSize, alignment);
    painter.setPen(secondInk);
    engrave(painter, {box.left(), middle, box.width(), line}, positionName(control), legendSize,
            alignment);
}

void paintHalo(QPainter& painter, const QRectF& box, QColor colour) {
    colour.setAlpha(44);
    for (const double reach : {3.0, 2.0, 1.0}) {
        shade(painter, box.adjusted(-reach, -reach, reach, reach), 2.5 + reach, colour, colour);
    }
}

void paintBulb(QPainter& painter, const QRectF& lens, const QColor& colour) {
    QRadialGradient bulb({0.5, 0.5}, 0.72);
    bulb.setCoordinateMode(QGradient::ObjectMode);
    bulb.setStops({{0, mixed(colour, Qt::white, 0.72)},
                   {0.6, mixed(colour, Qt::white, 0.12)},
                   {1, colour.darker(135)}});
    painter.setPen(Qt::NoPen);
    painter.setBrush(bulb);
    painter.drawRoundedRect(lens, 2, 2);
}

// A lamp is a window with its legend on it, flush with the plate.
void paintLamp(QPainter& painter, const QRectF& place, const Control& control) {
    const QColor colour = qColor(control.colour);
    const QRectF lens = place.adjusted(3, 4, -3, -4);
    shade(painter, lens.adjusted(-1, -1, 1, 1), 3, QColor(0x0A0A0B), QColor(0x4A4D51));
    QColor ink = mixed(QColor(0x9A9A96), colour, 0.2);
    if (control.lit) {
        paintHalo(painter, lens, colour);
        paintBulb(painter, lens, colour);
        ink = mixed(Qt::black, colour, 0.12);
    } else {
        shade(painter, lens, 2, mixed(QColor(0x17181A), colour, 0.13),
              mixed(QColor(0x0E0F10), colour, 0.07));
    }
    paintLettering(painter, lens.adjusted(2, 1, -2, -1), control, ink, ink, Qt::AlignHCenter);
}

void paintButton(QPainter& painter, const QRectF& place, const Control& control, bool held) {
    const bool in = held || (control.kind == Kind::Switch && control.position != 0);
    const QColor colour = qColor(control.colour);
    const QRectF collar = place.adjusted(2, 2, -2, -2);
    shade(painter, collar, 4.5, QColor(0x9DA1A6), QColor(0x55585C));
    shade(painter, collar.adjusted(1, 1, -1, -1), 3.5, QColor(0x060607), QColor(0x151617));

    // Unlit plastic is kept dull, so that only a lamp looks bright.
    QColor body = mixed(colour, QColor(0x9DA0A4), control.colour == lens::white ? 0.72 : 0.3);
    if (control.illuminated) body = control.lit ? colour : mixed(colour, QColor(0x6E6F70), 0.66);
    if (in && !control.lit) body = body.darker(116);
    const QRectF side = collar.adjusted(2, in ? 4 : 1, -2, -2);
    const QRectF top = side.adjusted(0, 0, 0, in ? 0 : -3);
    shade(painter, side, 2.5, body.darker(150), body.darker(185));
    if (control.lit) {
        paintHalo(painter, top, colour);
        paintBulb(painter, top, colour);
    } else {
        shade(painter, top, 2.5, in ? body.darker(118) : mixed(body, Qt::white, 0.28), body);
    }
    const QColor ink(0x141517);
    paintLettering(painter, top.adjusted(3, 1, -3, -1), control, ink, ink, Qt::AlignHCenter);
}

// When a rocker is on, its upper half is pressed in and shows the colour behind it.
void paintRocker(QPainter& painter, const QRectF& place, const Control& control) {
    const bool on = control.position != 0;
    const QRectF well(place.left() + 3, place.top() + 3, rockerWidth - 3, place.height() - 6);
    shade(painter, well, 3.5, QColor(0x050506), QColor(0x55585C));
    const QRectF rocker = well.adjusted(1.5, 1.5, -1.5, -1.5);
    const double half = rocker.height() / 2;
    const QRectF upper = rocker.adjusted(0, 0, 0, -half);
    const QRectF lower = rocker.adjusted(0, half, 0, 0);
    shade(painter, rocker, 2, QColor(0x6E6C66), QColor(0x6E6C66));
    if (on) {
        shade(painter, upper, 2, QColor(0x807D75), QColor(0xB9B5A9));
        shade(painter, lower.adjusted(0, -1, 0, -3), 1.5, QColor(0xD9D5C8), QColor(0xFFFDF5));
    } else {
        shade(painter, lower, 2, QColor(0xA29F94), QColor(0x76746C));
        shade(painter, upper.adjusted(0, 3, 0, 1), 1.5, QColor(0xF4F1E6), QColor(0xC4C0B4));
    }
    if (on && !namesPosition(control)) {
        const QRectF pilot(upper.left() + 3, upper.top() + 4, upper.width() - 6, 4);
        paintHalo(painter, pilot, qColor(lens::green));
        paintBulb(painter, pilot, qColor(lens::green));
    }
    paintLettering(painter, place.adjusted(rockerWidth + 4, 2, -2, -2), control, QColor(plateInk),
                   QColor(positionInk), Qt::AlignLeft);
}

void paintKnob(QPainter& painter, const QRectF& place, const Control& control) {
    const QPointF centre(place.left() + knobWidth / 2, place.center().y() + 1);
    const int steps = std::max(1, static_cast<int>(control.positions.size()) - 1);
    const double sweep = std::min(270.0, 45.0 * steps);
    const auto radial = [&](int position, double from, double to) {
        const double angle = 90 + sweep / 2 - sweep * position / steps;
        return QLineF(centre + QLineF::fromPolar(from, angle).p2(),
                      centre + QLineF::fromPolar(to, angle).p2());
    };
    for (int position = 0; position <= steps; ++position) {
        painter.setPen(QPen(QColor(position == control.position ? positionInk : 0x9C9A94), 1));
        painter.drawLine(radial(position, 15, 17));
    }
    const auto disc = [&](double radius, double drop, const QColor& top, const QColor& bottom) {
        shade(painter, {centre + QPointF(-radius, drop - radius), QSizeF(2, 2) * radius}, radius,
              top, bottom);
    };
    disc(13, 1.5, QColor(0, 0, 0, 60), QColor(0, 0, 0, 150));
    disc(12.5, 0, QColor(0x595C60), QColor(0x0B0B0C));
    disc(11.5, 0, QColor(0x2A2C2E), QColor(0x131415));
    disc(8.5, 0, QColor(0xF4F5F6), QColor(0x7E8286));
    disc(7.5, 0, QColor(0xB2B6BA), QColor(0xD7DADC));
    painter.setPen(QPen(QColor(0x1B1C1E), 1.8, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(radial(control.position, 2, 7.5));
    painter.setPen(QPen(Qt::white, 1.8, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(radial(control.position, 8.5, 12));
    paintLettering(painter, place.adjusted(knobWidth + 3, 2, -2, -2), control, QColor(plateInk),
                   QColor(positionInk), Qt::AlignLeft);
}

// Glow tubes behind a dark window, with their unlit figures just showing.
void paintReadout(QPainter& painter, const QRectF& place, const Control& control) {
    const QRectF window(place.left() + 3, place.top() + 2, control.width * digitWidth + 8,
                        place.height() - 4);
    shade(painter, window, 4, QColor(0x050506), QColor(0x55585C));
    shade(painter, window.adjusted(1, 1, -1, -1), 3, QColor(0x0D0806), QColor(0x20120B));
    const QColor colour = control.colour == lens::white ? QColor(0xFF7A26) : qColor(control.colour);
    const auto tint = [&](int alpha) {
        return QColor(colour.red(), colour.green(), colour.blue(), alpha);
    };
    const CellPainter tube(Tube::Letters::ShapedBeam, {static_cast<int>(digitWidth) - 1, 30});
    const auto figure = [&](char32_t character) {
        return tube.marks({{character == U'0' ? U'O' : character}});  // with no slash
    };
    std::u32string text = fromUtf8(control.text);
    text.insert(0, std::max(0, control.width - static_cast<int>(text.size())), U' ');

    painter.save();
    painter.translate(window.left() + 4, window.top() + 2);
    for (const char32_t character : text.substr(0, control.width)) {
        for (const auto& mark : figure(U'8')) painter.fillPath(mark.shape, tint(20));
        for (const auto& mark : figure(character)) {
            for (const double reach : {7.0, 4.0, 1.8}) {
                painter.strokePath(mark.shape, QPen(tint(qRound(130 / reach)), reach, Qt::SolidLine,
                                                    Qt::RoundCap, Qt::RoundJoin));
            }
            painter.fillPath(mark.shape, mixed(colour, QColor(0xFFF4D0), 0.55));
        }
        painter.translate(digitWidth, 0);
    }
    painter.restore();
    paintLettering(painter, place.adjusted(window.width() + 7, 2, -2, -2), control,
                   QColor(plateInk), {}, Qt::AlignLeft);
}

}  // namespace

bool isLens(const Control& control) {
    return control.kind != Kind::Knob && control.kind != Kind::Readout && !isRocker(control);
}

int usualWidth(const Control& control) {
    constexpr double narrowestLens = 58;
    return static_cast<int>(
        std::max(bodyWidth(control) + textWidth(control) + 9, isLens(control) ? narrowestLens : 0));
}

int leastWidth(const Control& control) {
    return static_cast<int>(std::ceil(bodyWidth(control) + textWidth(control) * 0.72));
}

void paintControl(QPainter& painter, const QRectF& place, const Control& control, bool held) {
    painter.setRenderHint(QPainter::Antialiasing);
    if (isRocker(control)) return paintRocker(painter, place, control);
    switch (control.kind) {
    case Kind::Lamp: return paintLamp(painter, place, control);
    case Kind::Button:
    case Kind::Switch: return paintButton(painter, place, control, held);
    case Kind::Knob: return paintKnob(painter, place, control);
    case Kind::Readout: return paintReadout(painter, place, control);
    }
}

}  // namespace multidrop
