#include "ui/keyboard/keyboard_view.h"

#include <QAbstractButton>
#include <QGuiApplication>
#include <QHelpEvent>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/keyboard/key_top.h"
#include "ui/panel/engraving.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

using Modifier = KeyCap::Modifier;

// The width of a letter key, in pixels.
constexpr double smallestUnit = 20;
constexpr double usualUnit = 36;
constexpr double largestUnit = 44;
// Around the keys, in key widths.
constexpr double margin = 0.17;

constexpr auto repeatDelay = 500ms;
constexpr auto repeatInterval = 60ms;

QString nameOf(const Key& key) {
    if (!key.name.empty()) return qs(key.name);
    return key.character == U' ' ? "Space" : qs(key.legend).replace('\n', ' ');
}

// An upper function with no legend, such as the error of shifting a letter, is not that key's own.
std::vector<const Key*> functionsOf(const KeyCap& cap) {
    std::vector<const Key*> keys;
    if (exists(cap.lower)) keys.push_back(&cap.lower);
    if (exists(cap.upper) && !cap.upper.legend.empty()) keys.push_back(&cap.upper);
    if (exists(cap.front)) keys.push_back(&cap.front);
    return keys;
}

QString spokenName(const KeyCap& cap) {
    QString name = nameOf(cap.lower);
    for (const Key* key : functionsOf(cap)) {
        if (key == &cap.upper) name += ", with Shift " + nameOf(*key);
        if (key == &cap.front) name += ", on the front " + nameOf(*key);
    }
    return name;
}

QString tipFor(const KeyCap& cap, const KeyMap& map) {
    if (cap.modifier == Modifier::Lock)
        return nameOf(cap.lower) + "\nHolds SHIFT down, until it or SHIFT is clicked";
    if (cap.modifier != Modifier::None) {
        const QString legend = cap.modifier == Modifier::Shift ? "upper" : "front";
        return nameOf(cap.lower) + "\nClick it, then a key, for that key's " + legend + " legend";
    }
    QStringList functions;
    for (const Key* key : functionsOf(cap)) {
        const QString pc = KeyMap::describe(map.pcKeys(*key));
        QString tip = nameOf(*key) + (pc.isEmpty() ? " (no PC key)" : " (PC: " + pc + ")");
        if (pc.isEmpty() && key->character >= U' ') tip = "Type " + nameOf(*key);
        if (!key->help.empty()) tip += '\n' + qs(key->help);
        functions += tip;
    }
    return functions.join("\n\n");
}

QRectF placeOf(const KeyCap& cap) {
    return {cap.x, cap.y, cap.width, cap.height};
}

bool looksAlike(const KeyCap& one, const KeyCap& other) {
    const auto look = [](const KeyCap& cap) {
        return std::tie(cap.x, cap.y, cap.width, cap.height, cap.shade, cap.lower.legend,
                        cap.upper.legend, cap.front.legend, cap.lower.name, cap.upper.name,
                        cap.front.name, cap.lower.pc, cap.lower.help);
    };
    return look(one) == look(other);
}

}  // namespace

class KeyboardView::Button final : public QAbstractButton {
public:
    Button(const KeyCap& cap, KeyboardView& view) : QAbstractButton(&view), cap_(cap), view_(view) {
        setFocusPolicy(Qt::NoFocus);
        setAttribute(Qt::WA_Hover);
        setAccessibleName(spokenName(cap));
        setAccessibleDescription(qs(cap.lower.help));
        connect(this, &QAbstractButton::pressed, &view, [this] { view_.pressed(cap_); });
        connect(this, &QAbstractButton::released, &view, [this] { view_.released(); });
    }

    const KeyCap& cap() const { return cap_; }

    void place(const QRect& area, double unit) {
        setGeometry(area);
        unit_ = unit;
        update();
    }

    void setState(const KeyTopState& state) {
        if (state.lit != state_.lit)
            setAccessibleName(spokenName(cap_) + (state.lit ? ", lit" : ""));
        if (std::exchange(state_, state) != state) update();
    }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ToolTip)
            setToolTip(plainTip(tipFor(cap_, view_.input_.keyMap())));
        return QAbstractButton::event(event);
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        KeyTopState state = state_;
        state.hovered = underMouse();
        state.down = state.down || isDown();
        paintKeyTop(painter, rect(), unit_, cap_, state);
    }

private:
    KeyCap cap_;
    KeyboardView& view_;
    KeyTopState state_;
    double unit_ = usualUnit;
};

KeyboardView::KeyboardView(Keyboard& keyboard, KeyInput& input, QWidget* parent)
    : QWidget(parent), keyboard_(keyboard), input_(input) {
    setAccessibleName(qs(keyboard.name()));
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);

    repeatTimer_.callOnTimeout(this, [this] {
        repeatTimer_.setInterval(repeatInterval);
        input_.repeat(KeyInput::mouse);
    });
    refreshTimer_.setSingleShot(true);
    refreshTimer_.callOnTimeout(this, [this] { refresh(); });
    subscriptions_.push_back(keyboard_.changed.connect([this] { refreshSoon(); }));
    subscriptions_.push_back(input_.changed.connect([this] { refreshSoon(); }));
    refresh();
}

void KeyboardView::addLamps(Panel& panel) {
    for (const Control& control : panel.controls()) {
        if (!control.onKeyboard) continue;
        const Control::KeyboardPlace& place = *control.onKeyboard;
        lamps_.push_back(
            {ControlWidget::make(control, {}, this), {place.x, place.y, place.width, 1}});
        lamps_.back().control.refresh();
    }
    if (lamps_.empty()) return;
    subscriptions_.push_back(panel.changed.connect([this] { refreshSoon(); }));
    measure();
}

void KeyboardView::makeButtons() {
    for (Button* button : std::exchange(buttons_, {})) {
        if (button->isDown()) released();
        delete button;
    }
    for (const KeyCap& cap : keyboard_.caps()) {
        buttons_.push_back(new Button(cap, *this));
        buttons_.back()->show();
    }
    measure();
}

void KeyboardView::measure() {
    extent_ = {};
    for (const Button* button : buttons_) extent_ |= placeOf(button->cap());
    for (const Lamp& lamp : lamps_) extent_ |= lamp.place;
    extent_.adjust(-margin, -margin, margin, margin);
    placeChildren();
    updateGeometry();
    update();
}

void KeyboardView::refreshSoon() {
    if (!refreshTimer_.isActive()) refreshTimer_.start(0);
}

void KeyboardView::refresh() {
    for (const Lamp& lamp : lamps_) lamp.control.refresh();
    const auto& caps = keyboard_.caps();
    if (!std::ranges::equal(caps, buttons_, looksAlike, {}, &Button::cap)) makeButtons();
    const bool frontDown = std::ranges::any_of(caps, [this](const KeyCap& cap) {
        return exists(cap.front) && input_.isDown(keyboard_, cap.front);
    });
    for (Button* button : buttons_) {
        const KeyCap& cap = button->cap();
        bool down = cap.modifier != Modifier::None && cap.modifier == chosen();
        down = down || (cap.modifier == Modifier::Lock && locked_);
        down = down || (cap.modifier == Modifier::Shift && input_.shiftDown());
        down = down || (cap.modifier == Modifier::Front && frontDown);
        for (const Key* key : functionsOf(cap)) {
            down = down || input_.isDown(keyboard_, *key);
        }
        button->setState(
            {.down = down, .lit = cap.lamp && keyboard_.lit(cap.lower.name), .latched = chosen()});
    }
}

Modifier KeyboardView::chosen() const {
    return locked_ && latched_ == Modifier::None ? Modifier::Shift : latched_;
}

void KeyboardView::latch(Modifier modifier) {
    if (modifier == Modifier::Lock || (modifier == Modifier::Shift && locked_)) {
        locked_ = !locked_;
        latched_ = Modifier::None;
    } else {
        latched_ = latched_ == modifier ? Modifier::None : modifier;
    }
}

void KeyboardView::pressed(const KeyCap& cap) {
    refreshTimer_.start(0);
    const Qt::KeyboardModifiers held = QGuiApplication::keyboardModifiers();
    const bool upper = chosen() == Modifier::Shift || held.testFlag(Qt::ShiftModifier);
    const bool front =
        (chosen() == Modifier::Front || held.testFlag(Qt::ControlModifier)) && exists(cap.front);
    if (cap.modifier != Modifier::None && !front) return latch(cap.modifier);
    latched_ = Modifier::None;
    const Key* key = upper && exists(cap.upper) ? &cap.upper : &cap.lower;
    if (front) key = &cap.front;
    if (!exists(*key)) return;
    if (key->repeats) repeatTimer_.start(repeatDelay);
    input_.press(KeyInput::mouse, keyboard_, *key);
}

void KeyboardView::released() {
    repeatTimer_.stop();
    input_.release(KeyInput::mouse);
}

QSize KeyboardView::sizeFor(double unit) const {
    return {static_cast<int>(std::ceil(extent_.width() * unit)),
            static_cast<int>(std::ceil(extent_.height() * unit))};
}

// Whole pixels, so that keys of one size are drawn alike.
double KeyboardView::unitFor(QSize room) const {
    if (extent_.isEmpty()) return usualUnit;
    return std::floor(
        std::min({largestUnit, room.width() / extent_.width(), room.height() / extent_.height()}));
}

QSize KeyboardView::sizeHint() const {
    return sizeFor(usualUnit);
}

QSize KeyboardView::minimumSizeHint() const {
    return sizeFor(smallestUnit);
}

int KeyboardView::heightForWidth(int width) const {
    return sizeFor(std::min(usualUnit, unitFor({width, QWIDGETSIZE_MAX}))).height();
}

void KeyboardView::placeChildren() {
    const double unit = unitFor(size());
    const QPoint origin = (QRectF(rect()).center() - extent_.center() * unit).toPoint();
    const auto pixels = [&](const QRectF& place) {
        return QRect((origin + place.topLeft() * unit).toPoint(),
                     (origin + place.bottomRight() * unit).toPoint() - QPoint(1, 1));
    };
    for (Button* button : buttons_) button->place(pixels(placeOf(button->cap())), unit);
    for (const Lamp& lamp : lamps_) lamp.control.widget->setGeometry(pixels(lamp.place));
}

void KeyboardView::resizeEvent(QResizeEvent* /*event*/) {
    placeChildren();
}

void KeyboardView::paintEvent(QPaintEvent* /*event*/) {
    const int border = static_cast<int>(margin * unitFor(size()));
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintPlate(painter, childrenRect().adjusted(-border, -border, border, border) & rect());
}

}  // namespace multidrop
