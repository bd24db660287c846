#include "ui/crt/cell_painter.h"

#include <QPainterPathStroker>
#include <algorithm>
#include <array>
#include <cmath>

namespace multidrop {
namespace {

// A letter's size and its pen's, in widths of a cell.
struct Proportions {
    double width;
    double height;
    double pen;
};

// In the order of Tube::Letters.
constexpr std::array<Proportions, 3> proportions{
    {{0.62, 1.08, 0.112}, {0.62, 1.08, 0.135}, {0.62, 1.26, 0.13}}};

constexpr int fieldLevel = 146;
constexpr int brightFieldLevel = 190;
// Dark letters on light look thinner than they are.
constexpr double reverseWeight = 1.18;
constexpr double brightWeight = 1.15;

// The heights at which the stroke sets have their bars.
constexpr std::array<double, 9> bars{-4, -2, 0, 4, 6, 8, 12, 15, 20};

bool hasCentreStem(const QPainterPath& path) {
    for (int i = 1; i < path.elementCount(); ++i) {
        const QPainterPath::Element to = path.elementAt(i);
        if (to.isLineTo() && to.x == Letter::width / 2 && path.elementAt(i - 1).x == to.x) {
            return true;
        }
    }
    return false;
}

QPainterPath outlined(const QPainterPath& path, double width, Qt::PenCapStyle cap) {
    QPainterPathStroker stroker;
    stroker.setWidth(width);
    stroker.setCapStyle(cap);
    stroker.setJoinStyle(cap == Qt::RoundCap ? Qt::RoundJoin : Qt::SvgMiterJoin);
    stroker.setMiterLimit(1.5);
    stroker.setCurveThreshold(0.05);
    return stroker.createStroke(path);
}

QPainterPath shapeOf(const QRectF& box) {
    QPainterPath path;
    path.addRect(box);
    return path;
}

}  // namespace

CellLook lookAt(const TextScreen& screen, Position position, bool flashOn, bool cursorOn) {
    if (screen.blanked()) return {};
    CellLook look{screen.row(position.row)[position.column]};
    if (!flashOn) {
        look.cell.flashingMark = 0;
        if (look.cell.attributes.flashing) {
            look.cell = {U' ', {.reverse = look.cell.attributes.reverse}};
        }
    }
    look.cell.attributes.flashing = false;
    const Cursor& cursor = screen.cursor();
    if (cursor.position == position && cursor.visible &&
        (cursorOn || cursor.blink == Cursor::Blink::Steady)) {
        look.cursor = cursor.shape;
    }
    return look;
}

CellPainter::CellPainter(Tube::Letters set, QSize cell) : set_(set), cell_(cell) {
    const Proportions& shape = proportions.at(static_cast<std::size_t>(set));
    pen_ = std::max(1.05, shape.pen * cell.width());
    penPixels_ = qRound(pen_);
    width_ = std::max(2, qRound(shape.width * cell.width()));
    height_ = std::max(4, qRound(std::min(shape.height * cell.width(), 0.58 * cell.height())));
    // Nine rows of dots need a pixel each, and are then more even than they would be in ten.
    if (set == Tube::Letters::Dots && height_ < 10 && cell.height() >= 11) height_ = 8;
    const int left = (cell.width() - width_ - penPixels_ + 1) / 2;
    const int top = (cell.height() - height_ - penPixels_) * 9 / 20;
    origin_ = {left + penPixels_ / 2.0, top + height_ + penPixels_ / 2.0};
}

bool CellPainter::showsDots() const {
    return set_ == Tube::Letters::Dots && height_ >= 15;
}

CellPainter::Fit CellPainter::fitFor(const Letter& letter) const {
    double top = std::max(Letter::height, letter.lines.boundingRect().bottom());
    for (const QPointF& stop : letter.stops) top = std::max(top, stop.y());
    // A capital is made shorter if its accent would not go in the row.
    const double room = origin_.y() - penPixels_ / 2.0 + 0.49;
    return {.height = std::min(height_, static_cast<int>(room * Letter::height / top)),
            .centreStem = hasCentreStem(letter.lines) || !letter.stops.empty()};
}

QPointF CellPainter::placed(QPointF point, Fit fit) const {
    const double half = Letter::width / 2;
    const double middle = fit.centreStem ? std::floor(width_ / 2.0) : width_ / 2.0;
    const double x = point.x() <= half ? middle * point.x() / half
                                       : middle + (width_ - middle) * (point.x() - half) / half;
    const auto snapped = [fit](double y) { return std::round(y * fit.height / Letter::height); };
    if (set_ == Tube::Letters::Dots) return origin_ + QPointF(x, -snapped(point.y()));

    const auto upper = std::upper_bound(bars.begin() + 1, bars.end() - 1, point.y());
    const double lower = *(upper - 1);
    const double y =
        std::lerp(snapped(lower), snapped(*upper), (point.y() - lower) / (*upper - lower));
    return origin_ + QPointF(x, -y);
}

QPainterPath CellPainter::placed(QPainterPath path, Fit fit) const {
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPointF point = placed(QPointF(path.elementAt(i)), fit);
        path.setElementPositionAt(i, point.x(), point.y());
    }
    return path;
}

// The beam stays on between neighbours in a row, so they all but run together.
QPainterPath CellPainter::dotShape(const Letter& letter, double weight) const {
    const double across = width_ / Letter::width;
    const double up = fitFor(letter).height / Letter::height;
    QPainterPath shape;
    shape.setFillRule(Qt::WindingFill);
    for (const QPointF& dot : letter.dots) {
        shape.addEllipse(origin_ + QPointF(dot.x() * across, -dot.y() * up),
                         0.60 * Letter::dotWidth * across * weight,
                         0.50 * Letter::dotHeight * up * weight);
    }
    return shape;
}

QPainterPath CellPainter::lineShape(const Letter& letter, double weight) const {
    const Fit fit = fitFor(letter);
    const double pen = pen_ * weight;
    // A dot of one pixel is square, and far quicker to draw so.
    const bool square =
        set_ == Tube::Letters::ShapedBeam || (set_ == Tube::Letters::Dots && penPixels_ == 1);
    QPainterPath shape =
        outlined(placed(letter.lines, fit), pen, square ? Qt::SquareCap : Qt::RoundCap);
    const double radius = std::max(pen * 0.72, letter.dots.empty() ? width_ * 0.15 : 0.0);
    for (const QPointF& stop : letter.stops) shape.addEllipse(placed(stop, fit), radius, radius);
    if (!letter.solids.isEmpty()) {
        const QPainterPath solids = placed(letter.solids, fit);
        shape = shape.united(solids).united(outlined(solids, penPixels_, Qt::SquareCap));
    }
    if (penPixels_ > 1 && !letter.bridges.isEmpty()) {
        shape = shape.subtracted(outlined(placed(letter.bridges, fit), pen * 0.2, Qt::FlatCap));
    }
    return shape;
}

// The beam lingers where one stroke ends and the next begins.
QPainterPath CellPainter::joints(const Letter& letter) const {
    const QPainterPath lines = placed(letter.lines, fitFor(letter));
    QPainterPath spots;
    spots.setFillRule(Qt::WindingFill);
    for (int i = 0; i < lines.elementCount(); ++i) {
        spots.addEllipse(QPointF(lines.elementAt(i)), pen_ * 0.62, pen_ * 0.62);
    }
    return spots;
}

// Makes the signs that reach the edges of the cell, to join their neighbours.
QPainterPath CellPainter::cellSign(char32_t character) const {
    const QPointF corner = placed(QPointF(Letter::width, Letter::height) / 2, {height_, true}) -
                           QPointF(penPixels_, penPixels_) / 2;
    QPainterPath sign;
    if (character == U'│') sign.addRect(corner.x(), 0, penPixels_, cell_.height());
    if (character == U'─') sign.addRect(0, corner.y(), cell_.width(), penPixels_);
    if (character != U'▒') return sign;
    for (int y = 1; y * penPixels_ < cell_.height() - penPixels_; ++y) {
        for (int x = y % 2; (x + 1) * penPixels_ < cell_.width(); x += 2) {
            sign.addRect(QRect(x * penPixels_, y * penPixels_, penPixels_, penPixels_));
        }
    }
    return sign;
}

QPainterPath CellPainter::letterShape(char32_t character, Attributes::Baseline baseline,
                                      double weight) const {
    if (const QPainterPath sign = cellSign(character); !sign.isEmpty()) return sign;
    const Letter letter = letterFor(set_, character);
    const QPainterPath shape = showsDots() ? dotShape(letter, weight) : lineShape(letter, weight);
    const QRectF ink = shape.boundingRect();
    double shift = 0;
    if (baseline == Attributes::Baseline::Superscript) shift = -height_ * 0.4;
    if (baseline == Attributes::Baseline::Subscript) shift = height_ * 0.4;
    // A letter keeps to its own row, so that rows can be redrawn alone.
    shift = std::max(std::min(shift, cell_.height() - ink.bottom()), std::min(0.0, -ink.top()));
    return shape.translated(0, std::round(shift));
}

QRectF CellPainter::underline(int thickness) const {
    const int top = std::min(qRound(origin_.y() + penPixels_ / 2.0 + height_ * 0.2),
                             cell_.height() - thickness);
    return QRect(0, top, cell_.width(), thickness);
}

QPainterPath CellPainter::cursorShape(Cursor::Shape shape) const {
    const double left = origin_.x() - penPixels_ / 2.0;
    const double foot = origin_.y() + penPixels_ / 2.0;
    const int margin = std::max(1, height_ / 8);
    const QRectF block(0, foot - height_ - penPixels_ - margin, cell_.width(),
                       height_ + penPixels_ + 2 * margin);
    switch (shape) {
    case Cursor::Shape::Underscore: return shapeOf(underline(penPixels_ + 1));
    case Cursor::Shape::Block: return shapeOf(block);
    case Cursor::Shape::Box: {
        QPainterPath box = shapeOf(block);
        box.addRect(block.adjusted(penPixels_, penPixels_, -penPixels_, -penPixels_));
        return box;
    }
    case Cursor::Shape::Tick: break;
    }
    return shapeOf({QPointF(left, foot + 1), QPointF(left + penPixels_ + 1, cell_.height())});
}

std::vector<CellPainter::Mark> CellPainter::marks(const CellLook& look) const {
    const Attributes& attributes = look.cell.attributes;
    const int lit = attributes.bright ? brightLevel : normalLevel;
    std::vector<Mark> marks;
    if (attributes.reverse) {
        marks.push_back(
            {shapeOf(QRect({}, cell_)), attributes.bright ? brightFieldLevel : fieldLevel});
    }
    const bool block = look.cursor == Cursor::Shape::Block;
    if (block) marks.push_back({cursorShape(*look.cursor), attributes.reverse ? 0 : normalLevel});

    const bool dark = attributes.reverse != block;
    const double lightWeight = attributes.bright ? brightWeight : 1;
    const double weight = dark ? reverseWeight : lightWeight;
    for (const char32_t character :
         {look.cell.character, look.cell.overstrike, look.cell.flashingMark}) {
        if (character == 0 || character == U' ') continue;
        marks.push_back({letterShape(character, attributes.baseline, weight), dark ? 0 : lit});
    }
    if (set_ == Tube::Letters::Strokes && penPixels_ > 1 && attributes == Attributes{} && !dark) {
        const Letter letter = letterFor(set_, look.cell.character);
        if (letter.dots.empty()) marks.push_back({joints(letter), brightLevel});
    }
    if (attributes.underscore) marks.push_back({shapeOf(underline(penPixels_)), dark ? 0 : lit});
    if (look.cursor && !block) {
        marks.push_back({cursorShape(*look.cursor), dark ? 0 : brightLevel});
    }
    return marks;
}

}  // namespace multidrop
