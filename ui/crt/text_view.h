#pragma once

#include <QTimer>
#include <memory>
#include <optional>

#include "core/device/text_screen.h"
#include "ui/crt/text_selection.h"
#include "ui/crt/tube_view.h"

namespace multidrop {

class TextRaster;

// A text screen on its tube. It runs a timer only while something changes, flashes or fades.
class TextView final : public TubeView {
public:
    explicit TextView(TextScreen& screen, QWidget* parent = nullptr);
    ~TextView() override;

    void advance() override { redraw(); }
    void writeSvg(QIODevice& device) override;
    QString selectedText() const override;
    void selectAll() override;
    QRect characterRect(Position position) const override;

protected:
    void paintLive(QPainter& painter, const TubeFace& face) override;
    void paintStill(QPainter& painter, const TubeFace& face) override;
    int stillWidth() const override;
    void effectsChanged() override;

    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    using Milliseconds = std::chrono::milliseconds;

    Milliseconds now() const { return std::chrono::floor<Milliseconds>(TubeView::now()); }
    void screenChanged();
    void redraw();
    QRegion catchUp();
    void scheduleAnimation();
    Position positionAt(const QMouseEvent& event) const;
    void select(const std::optional<TextSelection>& selection);
    void paintSelection(QPainter& painter) const;

    TextScreen& screen_;
    std::unique_ptr<TextRaster> raster_;
    QTimer redrawTimer_;
    bool stale_ = false;
    Milliseconds lastRedraw_{};
    Milliseconds redrawCost_{};
    Milliseconds paintCost_{};
    // The cursor's blink starts afresh when it moves, so that it is seen while typing.
    Position cursorPosition_;
    Milliseconds cursorMoved_{};
    std::optional<Position> dragStart_;
    std::optional<TextSelection> selection_;
    QString selected_;
    Subscription subscription_;
};

}  // namespace multidrop
