#pragma once

#include <QAbstractScrollArea>
#include <functional>

#include "core/media/keypunch.h"

namespace multidrop {

// A keypunch's deck as rows of text under a column ruler, and the keys that edit it. Only the rows
// in view are ever read, so the size of the deck does not matter.
class CardGrid final : public QAbstractScrollArea {
public:
    CardGrid(Keypunch& keypunch, QWidget* parent);

    // Works the keypunch. An Error goes to `refused`.
    void operate(const std::function<void()>& work) const;
    QSize sizeHint() const override;

    Signal<const QString&> refused;

private:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    bool focusNextPrevChild(bool /*next*/) override { return false; }

    int gutter() const;
    int rulerHeight() const;
    int rowsInView() const;
    QRect cell(std::size_t card, std::size_t column) const;
    Keypunch::Place placeAt(QPoint point) const;
    void follow();
    void fitScrollBars();
    void paintFields(QPainter& painter) const;
    void paintCard(QPainter& painter, std::size_t index) const;
    void paintGutter(QPainter& painter, std::size_t end) const;
    void paintRuler(QPainter& painter) const;
    bool move(const QKeyEvent& event);
    bool edit(const QKeyEvent& event);

    Keypunch& keypunch_;
    QSize cell_;
    Subscription subscription_;
};

}  // namespace multidrop
