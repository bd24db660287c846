#pragma once

#include <QAbstractScrollArea>
#include <QTimer>

#include "ui/paper/paper_scene.h"

namespace multidrop {

// Scrolls, zooms and selects over the paper. It follows the printer while it is at the end.
class PaperCanvas final : public QAbstractScrollArea {
public:
    PaperCanvas(const Paper& paper, QWidget* parent);

    // Called, at most once for each redraw, when the paper or the page in view has changed.
    Signal<> changed;

    void zoomBy(double factor);
    void fitWidth();

    PaperSpan selection() const { return highlights_.selection; }
    void select(PaperSpan span);
    void highlight(std::u32string sought);
    // Scrolls to a place, if it is not in view.
    void reveal(PaperPlace place);
    void scrollToLine(std::size_t line);
    // The place on the paper at a point of the viewport.
    PaperPlace placeAt(QPointF point) const;

    QSize sizeHint() const override { return {540, 360}; }
    QSize minimumSizeHint() const override { return {200, 80}; }

private:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

    double scale() const;
    double left() const;
    double shown() const;  // points of paper
    double followingTop() const;
    double lastTop() const;
    double scrollUnit() const;
    void scrollTo(double top);
    void layOut();
    void refresh();
    void extendSelection();
    void paintInvitation(QPainter& painter) const;

    const Paper& paper_;
    PaperScene scene_;
    PaperScene::Highlights highlights_;
    PaperPlace anchor_;
    QPointF pointer_;
    double zoom_ = 1;  // 1 fits the width
    double top_ = 0;   // the point of the paper at the top of the view
    double laidOutScale_ = 0;
    bool following_ = true;
    bool layingOut_ = false;
    std::size_t discarded_ = 0;
    QTimer redrawTimer_;
    QTimer dragging_;
    Subscription subscription_;
};

}  // namespace multidrop
