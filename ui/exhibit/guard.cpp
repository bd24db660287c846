#include "ui/exhibit/guard.h"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QVariant>
#include <QWidget>

namespace multidrop {
namespace {

constexpr const char* admittedProperty = "admittedInputs";

}  // namespace

Guard::Guard(QWidget& window) : window_(window) {
    QCoreApplication::instance()->installEventFilter(this);
}

void Guard::admit(QWidget& widget, int inputs) {
    widget.setProperty(admittedProperty, inputs);
}

bool Guard::admits(const QWidget& widget, Input input) {
    if ((widget.property(admittedProperty).toInt() & input) != 0) return true;
    return !widget.isWindow() && admits(*widget.parentWidget(), input);
}

bool Guard::eventFilter(QObject* watched, QEvent* event) {
    // To accept the override is to say that the key is no shortcut.
    if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::Shortcut) {
        event->accept();
        return true;
    }
    // Input comes to the QWindow first, which hands it on to a widget.
    if (watched->isWindowType()) notice(*event);
    auto* widget = qobject_cast<QWidget*>(watched);
    if (widget == nullptr) return false;
    if (event->type() == QEvent::Show && widget->isWindow() && widget != &window_)
        suppress(*widget);
    if (passes(*widget, *event)) return false;
    event->ignore();
    return true;
}

void Guard::notice(const QEvent& event) {
    switch (event.type()) {
    case QEvent::KeyPress: {
        const auto& key = static_cast<const QKeyEvent&>(event);
        if (key.isAutoRepeat()) return;
        touched();
        return keyPressed(key);
    }
    case QEvent::MouseButtonPress:
    case QEvent::TouchBegin:
    case QEvent::Wheel: return touched();
    default: return;
    }
}

bool Guard::passes(const QWidget& widget, const QEvent& event) const {
    switch (event.type()) {
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
    case QEvent::InputMethod: return admits(widget, Keys);
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonRelease:
    case QEvent::MouseButtonDblClick:
        return static_cast<const QMouseEvent&>(event).button() == Qt::LeftButton &&
               admits(widget, Pointer);
    case QEvent::MouseMove:
    case QEvent::Enter:
    case QEvent::HoverEnter:
    case QEvent::HoverMove:
    case QEvent::HoverLeave: return admits(widget, Pointer);
    case QEvent::Wheel: return admits(widget, Wheel);
    case QEvent::Close: return &widget != &window_;
    case QEvent::ContextMenu:
    case QEvent::DragEnter:
    case QEvent::DragMove:
    case QEvent::Drop:
    case QEvent::Gesture:
    case QEvent::ToolTip:
    case QEvent::WhatsThis: return false;
    // Qt turns a touch that nothing takes into the left button.
    default: return !event.isInputEvent();
    }
}

// Qt sends Show just before it puts a window on the screen. A picture's window is never put there.
void Guard::suppress(QWidget& other) {
    if (other.testAttribute(Qt::WA_DontShowOnScreen) && !other.property("suppressed").toBool())
        return;
    other.setAttribute(Qt::WA_DontShowOnScreen);
    other.setProperty("suppressed", true);
    QMetaObject::invokeMethod(&other, &QWidget::close, Qt::QueuedConnection);
    refused();
}

}  // namespace multidrop
