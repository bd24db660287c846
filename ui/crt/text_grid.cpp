#include "ui/crt/text_grid.h"

#include <algorithm>
#include <cmath>

namespace multidrop {

TextGrid TextGrid::on(const TubeFace& face, const TextScreen& screen) {
    // Wider letters are worth half of the margin; taller rows, less.
    const int spare = (face.glass.width() - face.picture.width()) / 2;
    TextGrid grid{.cell = {std::max(1, (face.picture.width() + spare) / screen.columns()),
                           std::max(1, (face.picture.height() + spare / 2) / screen.rows())},
                  .rows = screen.rows(),
                  .columns = screen.columns()};
    const QSize margins = face.glass.size() - grid.rect().size();
    grid.origin = face.glass.topLeft() + QPoint(margins.width() / 2, margins.height() / 2);
    return grid;
}

QRect TextGrid::rect(Position position) const {
    return {origin + QPoint(position.column * cell.width(), position.row * cell.height()), cell};
}

Position TextGrid::at(QPointF point) const {
    const auto index = [](double offset, int step, int count) {
        return std::clamp(static_cast<int>(std::floor(offset / step)), 0, count - 1);
    };
    return {index(point.y() - origin.y(), cell.height(), rows),
            index(point.x() - origin.x(), cell.width(), columns)};
}

}  // namespace multidrop
