#pragma once

#include <QObject>
#include <QPointF>

class QWidget;

namespace multidrop {

// Shows a tube by itself in its parent: as large as fits, or larger. A tube that is larger than its
// parent slides with the pointer, so that any part of it can be seen and pointed at.
class Magnifier final : public QObject {
public:
    explicit Magnifier(QWidget& tube);

    bool magnifies() const { return steps_ > 0; }
    // Goes one step in or out, and says whether there was one to go. place() then shows it.
    bool step(bool in);
    // `fitted` is the largest size that the parent has room for.
    void place(QSize fitted);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void slide();

    QWidget& tube_;
    int steps_ = 0;
    QPointF pointer_{0.5, 0.5};  // as parts of the parent's width and height
};

}  // namespace multidrop
