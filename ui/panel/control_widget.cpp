#include "ui/panel/control_widget.h"

#include <QAbstractButton>
#include <QDial>
#include <QLabel>
#include <QMouseEvent>
#include <QPainter>
#include <optional>
#include <tuple>

#include "ui/panel/control_face.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

using Operate = std::function<void(int)>;

QString spokenName(const Control& control) {
    QString name = qs(control.legend).replace('\n', ' ');
    if (control.kind == Control::Kind::Readout) return name + ": " + qs(control.text);
    if (control.position < std::ssize(control.positions)) {
        name += ", " + qs(control.positions[control.position]);
    }
    if (control.isLamp()) name += control.lit ? ", lit" : ", dark";
    return name;
}

QString tipOf(const Control& control) {
    QString tip = (qs(control.legend) + '\n' + qs(control.help)).trimmed();
    if (control.kind == Control::Kind::Knob) {
        tip += "\nDrag it, roll the wheel, or click its left or right side";
    }
    return tip;
}

template <typename Base>
class Faced : public Base {
public:
    Faced(const Control& control, QWidget* parent) : Base(parent), control_(control) {
        // A click leaves the focus on the tube.
        this->setFocusPolicy(control.isOperable() ? Qt::TabFocus : Qt::NoFocus);
        if (control.isOperable()) this->setCursor(Qt::PointingHandCursor);
        this->setAccessibleDescription(qs(control.help));
        this->setToolTip(plainTip(tipOf(control)));
    }

    void refresh() {
        follow();
        const std::tuple state(control_.position, control_.lit, control_.text);
        if (std::exchange(shown_, state) == state) return;
        this->setAccessibleName(spokenName(control_));
        this->update();
    }

protected:
    const Control& control() const { return control_; }
    // Gives the standard widget the control's position.
    virtual void follow() {}
    virtual bool held() const { return false; }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintControl(painter, this->rect(), control_, held());
        if (!this->hasFocus()) return;
        painter.setPen(QPen(qColor(lens::blue), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(this->rect().adjusted(1, 1, -1, -1), 5, 5);
    }

private:
    const Control& control_;
    std::optional<std::tuple<int, bool, std::string>> shown_;
};

class Button final : public Faced<QAbstractButton> {
public:
    Button(const Control& shown, const Operate& operate, QWidget* parent) : Faced(shown, parent) {
        setCheckable(shown.kind == Control::Kind::Switch);
        connect(this, &QAbstractButton::clicked, this, [this, operate] {
            const int count = std::max(1, static_cast<int>(control().positions.size()));
            operate((control().position + 1) % count);
        });
    }

protected:
    void follow() override { setChecked(control().position != 0); }
    void nextCheckState() override {}
    bool held() const override { return isDown(); }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
            return Faced::keyPressEvent(event);
        }
        if (!event->isAutoRepeat()) click();
    }
};

// A knob is too small to turn by pointing, so it is dragged, or clicked on the side it should go
// to.
class Knob final : public Faced<QDial> {
public:
    Knob(const Control& shown, const Operate& operate, QWidget* parent) : Faced(shown, parent) {
        setRange(0, std::max(0, static_cast<int>(shown.positions.size()) - 1));
        setPageStep(1);
        setValue(shown.position);
        connect(this, &QDial::valueChanged, this, operate);
    }

protected:
    void follow() override { setValue(control().position); }

    void mousePressEvent(QMouseEvent* event) override {
        grip_ = event->pos();
        gripValue_ = value();
        dragged_ = false;
    }
    void mouseMoveEvent(QMouseEvent* event) override {
        constexpr int pixelsAStep = 9;
        const QPoint moved = event->pos() - grip_;
        const int steps = (moved.x() - moved.y()) / pixelsAStep;
        dragged_ = dragged_ || steps != 0;
        if (dragged_) setValue(gripValue_ + steps);
    }
    void mouseReleaseEvent(QMouseEvent* event) override {
        if (dragged_ || event->button() != Qt::LeftButton) return;
        setValue(value() + (grip_.x() < height() / 2 + 2 ? -1 : 1));
    }

private:
    QPoint grip_;
    int gripValue_ = 0;
    bool dragged_ = false;
};

template <typename Widget>
ControlWidget wrapped(Widget* widget) {
    return {widget, [widget] { widget->refresh(); }};
}

}  // namespace

ControlWidget ControlWidget::make(const Control& control, const Operate& operate, QWidget* parent) {
    if (!control.isOperable()) return wrapped(new Faced<QLabel>(control, parent));
    if (control.kind == Control::Kind::Knob) return wrapped(new Knob(control, operate, parent));
    return wrapped(new Button(control, operate, parent));
}

}  // namespace multidrop
