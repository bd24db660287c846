#include "ui/panel/engraving.h"

#include <QFontMetricsF>
#include <QGlyphRun>
#include <QPainter>
#include <QTextLayout>
#include <algorithm>
#include <cmath>
#include <map>

namespace multidrop {
namespace {

// Every legend is drawn from one unhinted size, so that it is just as wide as it was measured.
constexpr double masterSize = 48;
constexpr double lineStep = 1.04;
constexpr double capitalHeight = 0.73;
constexpr double narrowest = 0.7;

QFont master(const QStringList& families) {
    QFont font(families);
    font.setPixelSize(static_cast<int>(masterSize));
    font.setBold(true);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(
        QFont::StyleStrategy(QFont::NoSubpixelAntialias | QFont::PreferNoShaping));
    return font;
}

// The face that suits the period has only hairlines for arrows.
const QFont& masterFont(const QString& line) {
    static const QFont words = master({"Nimbus Sans", "Liberation Sans", "DejaVu Sans"});
    static const QFont signs = master({"DejaVu Sans"});
    return line.size() == 1 && line.front() >= u'←' ? signs : words;
}

// One line of a legend, at the master size.
struct TypesetLine {
    double width = 0;
    double ascent = 0;
    QList<QGlyphRun> runs;
};

// Fitting a legend measures it many times, and there are only so many legends.
const TypesetLine& typesetLine(const QString& line) {
    static std::map<QString, TypesetLine> all;
    const auto [found, fresh] = all.try_emplace(line);
    if (!fresh) return found->second;
    QTextLayout layout(line, masterFont(line));
    layout.setCacheEnabled(true);
    layout.beginLayout();
    const QTextLine only = layout.createLine();
    layout.endLayout();
    return found->second = {only.horizontalAdvance(), only.ascent(), layout.glyphRuns()};
}

double fittingSize(const QString& legend, QSizeF room, double pixelSize) {
    const auto breaks = static_cast<double>(legend.count('\n'));
    return std::min({pixelSize, room.height() / (breaks * lineStep + capitalHeight + 0.1),
                     room.width() / (narrowest * std::max(0.1, legendWidth(legend, 1)))});
}

}  // namespace

QString brokenLegend(const QString& legend) {
    if (legend.contains('\n')) return legend;
    const auto offCentre = [&](qsizetype place) { return std::abs(2 * place + 1 - legend.size()); };
    qsizetype best = -1;
    for (qsizetype place = 1; place + 1 < legend.size(); ++place) {
        if (legend[place] == ' ' && offCentre(place) < offCentre(best)) best = place;
    }
    return best < 0 ? legend : QString(legend).replace(best, 1, '\n');
}

double legendWidth(const QString& legend, double pixelSize) {
    double width = 0;
    for (const QString& line : legend.split('\n')) width = std::max(width, typesetLine(line).width);
    return width * pixelSize / masterSize;
}

void engrave(QPainter& painter, const QRectF& box, const QString& legend, double pixelSize,
             Qt::Alignment alignment) {
    if (legend.trimmed().isEmpty() || box.isEmpty()) return;
    const QString broken = brokenLegend(legend);
    const bool roomy = legendWidth(legend, pixelSize) * 0.9 <= box.width();
    const bool whole = roomy || fittingSize(legend, box.size(), pixelSize) >
                                    fittingSize(broken, box.size(), pixelSize);
    const QString text = whole ? legend : broken;
    const double size = fittingSize(text, box.size(), pixelSize);
    const double squeeze = std::min(1.0, box.width() / std::max(0.1, legendWidth(text, size)));

    const double rise = static_cast<double>(text.count('\n')) * lineStep - capitalHeight;
    double baseline = box.center().y() - rise * size / 2;
    if (text.size() == 1) {
        // An underscore or a comma must not hang into the legend below.
        const double depth = QFontMetricsF(masterFont(text)).boundingRect(text.front()).bottom();
        if (depth > 0.1 * masterSize)
            baseline = std::min(baseline, box.bottom() - 1 - depth * size / masterSize);
    }
    for (const QString& line : text.split('\n')) {
        const double spare = box.width() - legendWidth(line, size) * squeeze;
        const QTransform device = painter.deviceTransform();
        const double onGrid = std::round(baseline * device.m22() + device.dy());
        painter.save();
        painter.translate(box.left() + (alignment.testFlag(Qt::AlignLeft) ? 0 : spare / 2),
                          (onGrid - device.dy()) / device.m22());
        painter.scale(squeeze * size / masterSize, size / masterSize);
        painter.setBrush(QBrush());  // Qt draws no glyph run under a brush that fits its object
        const TypesetLine& set = typesetLine(line);
        for (const QGlyphRun& run : set.runs) painter.drawGlyphRun({0, -set.ascent}, run);
        painter.restore();
        baseline += lineStep * size;
    }
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto part = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {part(from.red(), to.red()), part(from.green(), to.green()),
            part(from.blue(), to.blue())};
}

void shade(QPainter& painter, const QRectF& box, double radius, const QColor& top,
           const QColor& bottom) {
    QLinearGradient gradient(box.topLeft(), box.bottomLeft());
    gradient.setStops({{0, top}, {1, bottom}});
    painter.setPen(Qt::NoPen);
    painter.setBrush(gradient);
    painter.drawRoundedRect(box, radius, radius);
}

void paintPlate(QPainter& painter, const QRectF& box) {
    constexpr double radius = 8;
    shade(painter, box, radius, QColor(0, 0, 0, 120), QColor(255, 255, 255, 130));
    shade(painter, box.adjusted(1, 1, -1, -1), radius - 1, QColor(0x25272A), QColor(0x34373A));
}

}  // namespace multidrop
