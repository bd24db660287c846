#pragma once

#include <QTimer>
#include <memory>

#include "core/device/vector_screen.h"
#include "ui/crt/tube_view.h"

namespace multidrop {

class VectorRenderer;

// A vector screen. The mouse is its light pen, and the left button is the pen's tip switch.
class VectorView final : public TubeView {
public:
    explicit VectorView(VectorScreen& screen, QWidget* parent = nullptr);
    ~VectorView() override;

    void advance() override { stale_ |= nextMoment_.isActive(); }
    void writeSvg(QIODevice& device) override;

protected:
    void paintLive(QPainter& painter, const TubeFace& face) override;
    void paintStill(QPainter& painter, const TubeFace& face) override;
    int stillWidth() const override { return gridSize; }
    void effectsChanged() override { stale_ = true; }

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void enterEvent(QEnterEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void screenChanged();
    void renderMoment();
    // The grid point under a position in the widget, or nothing if that is off the glass.
    std::optional<GridPoint> gridPoint(QPointF position) const;

    VectorScreen& screen_;
    Subscription changes_;
    std::unique_ptr<VectorRenderer> renderer_;
    bool stale_ = true;
    Duration renderedAt_{};
    Duration fadedBy_{};  // when the last change's afterglow will be gone
    QTimer nextMoment_;
};

}  // namespace multidrop
