#include "ui/crt/text_raster.h"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <cstring>
#include <span>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr qsizetype maxSprites = 1024;
// A shorter afterglow is over before the next frame.
constexpr Duration shortestPersistence = 25ms;
// The afterglow is kept faint, so that new text can be read over the old.
constexpr int afterglowDivisor = 3;
// A row that is drawn in every other frame is dimmer, and its light swings this far either way.
constexpr double overrunLight = 0.78;
constexpr double overrunSwing = 0.12;

QList<QRgb> palette(Colour glow, double brightness) {
    QList<QRgb> colours(256);
    for (int level = 0; level < colours.size(); ++level) {
        colours[level] = phosphorColour(glow, level, brightness).rgb();
    }
    return colours;
}

std::pair<quint64, int> keyOf(const CellLook& look) {
    const Cell& cell = look.cell;
    const Attributes& attributes = cell.attributes;
    int flags = look.cursor ? static_cast<int>(*look.cursor) + 1 : 0;
    flags = flags * 4 + static_cast<int>(attributes.baseline);
    for (const bool flag : {attributes.reverse, attributes.underscore, attributes.bright}) {
        flags = flags * 2 + (flag ? 1 : 0);
    }
    return {quint64{cell.character} << 42U | quint64{cell.overstrike} << 21U | cell.flashingMark,
            flags};
}

}  // namespace

QColor phosphorColour(Colour glow, int level, double brightness) {
    const double drive = static_cast<double>(level) / CellPainter::normalLevel * brightness /
                         Screen::normalBrightness;
    // Driven hard, a phosphor pales towards white.
    const double pale = std::clamp((drive - 0.85) * 0.9, 0.0, 0.7);
    const double light = std::pow(std::min(drive, 1.0), 0.85);
    const auto channel = [&](int value) { return qRound(std::lerp(value * light, 255.0, pale)); };
    const QColor colour = qColor(glow);
    return {channel(colour.red()), channel(colour.green()), channel(colour.blue())};
}

TextRaster::TextRaster(const TextScreen& screen, const TextGrid& grid, bool effects)
    : screen_(screen),
      grid_(grid),
      painter_(screen.tube().letters, grid.cell),
      spriteCanvas_(grid.cell, QImage::Format_Alpha8),
      rows_(grid.rows, Row{.looks = std::vector<CellLook>(grid.columns)}),
      beam_(grid.rect().size(), QImage::Format_Indexed8),
      overrunOpacity_(overrunLight) {
    beam_.fill(0U);
    if (!effects) return;
    glow_.emplace(beam_.size(), std::max(2, (grid.cell.width() + 1) / 3));
    if (screen.tube().phosphor.persistence >= shortestPersistence) afterglow_ = beam_.copy();
}

void TextRaster::setBrightness(double brightness) {
    brightness_ = brightness;
    const Phosphor& phosphor = screen_.tube().phosphor;
    beam_.setColorTable(palette(phosphor.glow, brightness));
    if (!afterglow_.isNull()) afterglow_.setColorTable(palette(phosphor.afterglow, brightness));
    if (glow_) glow_->setColour(qColor(phosphor.glow), brightness / Screen::normalBrightness);
}

QRegion TextRaster::refresh(bool flashOn, bool cursorOn) {
    const bool knobTurned = brightness_ != screen_.brightness();
    if (knobTurned) setBrightness(screen_.brightness());
    const bool blankingChanged = std::exchange(blanked_, screen_.blanked()) != screen_.blanked();
    const int oldCursorRow = std::exchange(cursorRow_, screen_.cursor().position.row);

    QRegion changed;
    for (int index = 0; index < grid_.rows; ++index) {
        const Row& row = rows_[index];
        if (row.revision != screen_.revision(index) || row.flashes || blankingChanged ||
            index == cursorRow_ || index == oldCursorRow) {
            changed += refreshRow(index, flashOn, cursorOn);
        }
    }
    if (knobTurned) changed += lit();
    if (!glow_) return changed.translated(grid_.origin);
    QRegion glowing;
    for (const QRect& part : changed) glowing += glow_->update(beam_, part);
    return glowing.translated(grid_.origin);
}

QRect TextRaster::refreshRow(int index, bool flashOn, bool cursorOn) {
    Row& row = rows_[index];
    row.revision = screen_.revision(index);
    row.flashes = std::ranges::any_of(screen_.row(index), [](const Cell& cell) {
        return cell.attributes.flashing || cell.flashingMark != 0;
    });
    QRect changed;
    row.lit = {};
    for (int column = 0; column < grid_.columns; ++column) {
        const CellLook look = lookAt(screen_, {index, column}, flashOn, cursorOn);
        const QRect cell = grid_.rect({index, column}).translated(-grid_.origin);
        if (look != CellLook{}) row.lit |= cell;
        const CellLook old = std::exchange(row.looks[column], look);
        if (old == look) continue;
        stamp(sprite(look), cell, row, old != CellLook{});
        changed |= cell;
    }
    return changed;
}

const QImage& TextRaster::sprite(const CellLook& look) {
    const auto key = keyOf(look);
    if (const auto found = sprites_.constFind(key); found != sprites_.cend()) return *found;
    if (sprites_.size() >= maxSprites) sprites_.clear();

    spriteCanvas_.fill(0);
    QPainter painter(&spriteCanvas_);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setCompositionMode(QPainter::CompositionMode_Source);
    for (const CellPainter::Mark& mark : painter_.marks(look)) {
        painter.fillPath(mark.shape, QColor(0, 0, 0, mark.level));
    }
    painter.end();
    return *sprites_.insert(key, spriteCanvas_.copy());
}

void TextRaster::stamp(const QImage& sprite, const QRect& cell, Row& row, bool wasLit) {
    const int width = cell.width();
    int left = 0;
    const qsizetype stride = beam_.bytesPerLine();
    uchar* const beams = beam_.bits();
    uchar* const afterglows = wasLit || !row.fading.isEmpty() ? afterglow_.bits() : nullptr;
    for (int y = 0; y < cell.height(); ++y) {
        const uchar* light = sprite.constScanLine(y);
        const qsizetype first = (cell.top() + y) * stride + cell.left();
        uchar* beam = beams + first;
        if (afterglows != nullptr) {
            uchar* afterglow = afterglows + first;
            for (int x = 0; x < width; ++x) {
                const int lost = (beam[x] - light[x]) / afterglowDivisor;
                if (lost > afterglow[x] || light[x] > beam[x]) {
                    afterglow[x] = static_cast<uchar>(lost > 0 ? lost : 0);
                }
                left |= afterglow[x];
            }
        }
        std::memcpy(beam, light, width);
    }
    if (left != 0) row.fading |= cell;
}

QRegion TextRaster::fade(Duration elapsed) {
    if (afterglow_.isNull()) return {};
    const double tenths =
        std::chrono::duration<double>(elapsed) / screen_.tube().phosphor.persistence;
    const int kept = std::min(255, static_cast<int>(256 * std::pow(0.1, tenths)));
    constexpr int invisible = 4;
    QRegion changed;
    for (Row& row : rows_) {
        if (row.fading.isEmpty()) continue;
        changed += row.fading;
        int left = 0;
        for (int y = row.fading.top(); y <= row.fading.bottom(); ++y) {
            uchar* light = afterglow_.scanLine(y) + row.fading.left();
            for (const uchar* end = light + row.fading.width(); light != end; ++light) {
                const int level = *light * kept / 256;
                *light = static_cast<uchar>(level < invisible ? 0 : level);
                left |= *light;
            }
        }
        if (left == 0) row.fading = {};
    }
    return changed.translated(grid_.origin);
}

bool TextRaster::fading() const {
    return std::ranges::any_of(rows_, [](const Row& row) { return !row.fading.isEmpty(); });
}

QRegion TextRaster::flicker(bool bright) {
    if (!flickers()) return {};
    overrunOpacity_ = overrunLight + (bright ? overrunSwing : -overrunSwing);
    return lit(screen_.steadyRows()).translated(grid_.origin);
}

// Flicker is one of the effects that can be switched off.
bool TextRaster::flickers() const {
    return glow_ && !lit(screen_.steadyRows()).isEmpty();
}

bool TextRaster::flashes() const {
    return !blanked_ && std::ranges::any_of(rows_, &Row::flashes);
}

QRect TextRaster::lit(int firstRow) const {
    QRect all;
    for (const Row& row : std::span(rows_).subspan(firstRow)) all |= row.lit;
    return all;
}

void TextRaster::paint(QPainter& painter) const {
    if (glow_) glow_->paint(painter, grid_.origin, lit());
    painter.save();
    for (int index = 0; index < grid_.rows; ++index) {
        const Row& row = rows_[index];
        if (index == screen_.steadyRows()) painter.setOpacity(overrunOpacity_);
        if (!row.lit.isEmpty()) painter.drawImage(grid_.origin + row.lit.topLeft(), beam_, row.lit);
        if (row.fading.isEmpty()) continue;
        painter.drawImage(grid_.origin + row.fading.topLeft(), afterglow_, row.fading);
    }
    painter.restore();
}

}  // namespace multidrop
