#include "ui/keyboard/key_input.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QInputMethodEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QWidget>
#include <algorithm>

#include "core/device/error.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr KeyInput::Source inputMethod = -2;
constexpr auto struckKeyShown = 110ms;

KeyInput::Source sourceOf(const QKeyEvent& event) {
    // The key's code changes if Shift is let go first, and its scan code does not.
    return event.nativeScanCode() != 0 ? event.nativeScanCode() : event.key();
}

QKeyCombination pcKeyOf(const QKeyEvent& event) {
    // Programs that type for the user end a line with the Linefeed key, which no PC has.
    if (event.text() == "\n" && !event.modifiers().testFlag(Qt::ControlModifier)) {
        return Qt::Key_Return;
    }
    return KeyMap::normalised(event.keyCombination());
}

// Some systems report AltGr as Ctrl and Alt together.
bool isTyping(const QKeyEvent& event) {
    const Qt::KeyboardModifiers modifiers = event.modifiers();
    return !event.text().isEmpty() && QChar::isPrint(event.text().toUcs4().first()) &&
           !modifiers.testFlag(Qt::MetaModifier) &&
           modifiers.testFlag(Qt::ControlModifier) == modifiers.testFlag(Qt::AltModifier);
}

// These are the terminal's even where it has no use for them, so that a habit from one terminal
// does not work the application on another.
bool isAlwaysTerminals(QKeyCombination pcKey) {
    const Qt::Key key = pcKey.key();
    if (pcKey.keyboardModifiers().testAnyFlags(Qt::AltModifier | Qt::MetaModifier)) return false;
    if (KeyMap::isApplications(pcKey)) return false;
    return key == Qt::Key_Tab || key == Qt::Key_Escape ||
           (key >= Qt::Key_F1 && key <= Qt::Key_F35) ||
           (pcKey.keyboardModifiers() == Qt::ControlModifier && key >= Qt::Key_A &&
            key <= Qt::Key_Z);
}

bool sameKey(const Key& one, const Key& other) {
    return one.name == other.name && (!one.name.empty() || one.character == other.character);
}

// The key top's own function, which may have a name too and then act for as long as it is held.
Key keyWith(const Keyboard& keyboard, char32_t character) {
    for (const KeyCap& cap : keyboard.caps()) {
        for (const Key* key : {&cap.lower, &cap.upper, &cap.front}) {
            if (key->character == character) return *key;
        }
    }
    return Key::of(character);
}

// Some desktops keep no selection apart from the clipboard.
QString selectionOrClipboard() {
    const QClipboard& clipboard = *QGuiApplication::clipboard();
    return clipboard.text(clipboard.supportsSelection() ? QClipboard::Selection
                                                        : QClipboard::Clipboard);
}

void focusAfter(QWidget& widget) {
    for (QWidget* next = widget.nextInFocusChain(); next != &widget;
         next = next->nextInFocusChain()) {
        if (next->isVisible() && next->isEnabled() && (next->focusPolicy() & Qt::TabFocus) != 0) {
            return next->setFocus(Qt::TabFocusReason);
        }
    }
}

}  // namespace

KeyInput::KeyInput(std::vector<Keyboard*> keyboards, QObject* parent)
    : QObject(parent), map_(std::move(keyboards)) {
    strokeTimer_.setSingleShot(true);
    strokeTimer_.setTimerType(Qt::PreciseTimer);
    strokeTimer_.callOnTimeout(this, [this] { liftFinished(); });
    struckTimer_.setSingleShot(true);
    struckTimer_.callOnTimeout(this, [this] {
        struck_.reset();
        changed();
    });
    for (Keyboard* keyboard : map_.keyboards()) {
        keystrokes_.push_back(keyboard->operated.connect(
            [this, keyboard](const Key& key, bool down) { showStruck(*keyboard, key, down); }));
    }
    const auto found = std::ranges::find_if(map_.keyboards(), [](const Keyboard* keyboard) {
        return std::ranges::any_of(keyboard->caps(),
                                   [](const KeyCap& cap) { return cap.lower.character != 0; });
    });
    if (found == map_.keyboards().end()) return;
    typewriter_ = *found;
    paster_.emplace(*typewriter_, [this](const QString& report) {
        pastingChanged();
        if (!report.isEmpty()) message(report);
    });
}

void KeyInput::attach(QWidget* widget) {
    widget->setAttribute(Qt::WA_InputMethodEnabled);
    widget->installEventFilter(this);
}

void KeyInput::setRemapped(const KeyMap::Remapping& remapped) {
    map_.setRemapped(remapped);
    changed();
}

void KeyInput::paste(const QString& text) {
    if (!takesPaste_ || !takesPaste_(text)) keyText(text);
}

void KeyInput::keyText(const QString& text) {
    if (!paster_) return message("This terminal has no keyboard to paste on.");
    const bool was = pasting();
    paster_->add(text);
    if (pasting() != was) pastingChanged();
    if (pasting() && typewriter_->locked()) {
        message("Pasting waits for the keyboard to unlock: " +
                map_.withPcKeys(typewriter_->lockReason()));
    }
}

void KeyInput::cancelPaste() {
    if (paster_) paster_->cancel();
}

bool KeyInput::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::ShortcutOverride:
        if (!claims(*static_cast<QKeyEvent*>(event))) return false;
        event->accept();
        return true;
    case QEvent::KeyPress:
        return keyPressed(*static_cast<QWidget*>(watched), *static_cast<QKeyEvent*>(event));
    case QEvent::KeyRelease: return keyReleased(*static_cast<QKeyEvent*>(event));
    case QEvent::InputMethod:
        type(inputMethod, static_cast<QInputMethodEvent*>(event)->commitString());
        release(inputMethod);
        return true;
    case QEvent::MouseButtonPress:
        if (static_cast<QMouseEvent*>(event)->button() != Qt::MiddleButton) return false;
        paste(selectionOrClipboard());
        return true;
    case QEvent::FocusOut:
        for (Held& held : held_) held.source.reset();
        liftFinished();
        setShiftDown(false);
        return false;
    default: return false;
    }
}

bool KeyInput::claims(const QKeyEvent& event) const {
    if (isTyping(event)) return true;
    const QKeyCombination pcKey = pcKeyOf(event);
    return !KeyMap::isApplications(pcKey) && (isAlwaysTerminals(pcKey) || bound(event));
}

std::optional<KeyMap::Entry> KeyInput::bound(const QKeyEvent& event) const {
    const QKeyCombination pcKey = pcKeyOf(event);
    if (std::optional<KeyMap::Entry> entry = map_.find(pcKey)) return entry;
    // The layout may need Shift for a sign or a digit, and Shift may be left down for Backspace.
    const Qt::Key key = pcKey.key();
    const bool sign = key > Qt::Key_Space && key <= Qt::Key_ydiaeresis && !QChar::isLetter(key);
    if (!sign && key != Qt::Key_Backspace) return {};
    return map_.find((pcKey.keyboardModifiers() & ~Qt::ShiftModifier) | key);
}

bool KeyInput::keyPressed(QWidget& widget, const QKeyEvent& event) {
    if (event.key() == Qt::Key_Shift) setShiftDown(true);
    const Source source = sourceOf(event);
    const QKeyCombination pcKey = pcKeyOf(event);
    if (event.isAutoRepeat() && holds(source)) {
        repeat(source);
    } else if (pcKey == QKeyCombination(Qt::ControlModifier, Qt::Key_Tab)) {
        focusAfter(widget);
    } else if (const std::optional<KeyMap::Entry> entry = bound(event)) {
        press(source, *entry->keyboard, entry->key);
    } else if (pcKey == QKeyCombination(Qt::ShiftModifier, Qt::Key_Insert)) {
        paste(QGuiApplication::clipboard()->text());
    } else if (isTyping(event)) {
        type(source, event.text());
    } else if (isAlwaysTerminals(pcKey)) {
        message(KeyMap::describe({pcKey}) + " does nothing on this terminal." +
                (pcKey.keyboardModifiers() == Qt::ControlModifier
                     ? " The application's shortcuts use Ctrl+Shift."
                     : ""));
    } else {
        return false;
    }
    return true;
}

bool KeyInput::keyReleased(const QKeyEvent& event) {
    // With Shift down, some layouts give the Shift key itself another name.
    if (event.key() == Qt::Key_Shift || !event.modifiers().testFlag(Qt::ShiftModifier)) {
        setShiftDown(false);
    }
    const bool ours = holds(sourceOf(event));
    if (ours && !event.isAutoRepeat()) release(sourceOf(event));
    return ours;
}

void KeyInput::type(Source source, const QString& text) {
    for (const char32_t character : text.normalized(QString::NormalizationForm_C).toUcs4()) {
        const char32_t keyed = typewriter_ == nullptr ? 0 : typewriter_->keyed(character);
        if (keyed == 0) {
            message("The keyboard has no " + characterName(character) + ".");
        } else {
            press(source, *typewriter_, keyWith(*typewriter_, keyed));
        }
    }
}

void KeyInput::press(Source source, Keyboard& keyboard, const Key& key) {
    const Held stroke{source, &keyboard, key, QDeadlineTimer(key.stroke, Qt::PreciseTimer)};
    liftWhere([&](const Held& held) {
        return held.source == source ||
               (held.keyboard == &keyboard && sameKey(held.key, stroke.key));
    });
    held_.push_back(stroke);
    changed();
    if (stroke.key.character >= U' ' && keyboard.locked()) {
        return message("The keyboard is locked: " + map_.withPcKeys(keyboard.lockReason()));
    }
    guarded([&] { keyboard.down(stroke.key); });
}

void KeyInput::repeat(Source source) {
    const auto found = std::ranges::find(held_, source, &Held::source);
    if (found == held_.end() || !found->key.repeats) return;
    const Held again = *found;
    press(source, *again.keyboard, again.key);
}

void KeyInput::release(Source source) {
    for (Held& held : held_) {
        if (held.source == source) held.source.reset();
    }
    liftFinished();
}

void KeyInput::liftFinished() {
    liftWhere([](const Held& held) { return !held.source && held.stroke.hasExpired(); });
    QDeadlineTimer next(QDeadlineTimer::Forever);
    for (const Held& held : held_) {
        if (!held.source) next = std::min(next, held.stroke);
    }
    if (!next.isForever()) strokeTimer_.start(static_cast<int>(next.remainingTime()));
}

void KeyInput::liftWhere(const std::function<bool(const Held&)>& which) {
    // Sought afresh each time, because a handler may lead to other keys moving.
    for (auto found = std::ranges::find_if(held_, which); found != held_.end();
         found = std::ranges::find_if(held_, which)) {
        const Held lifted = *found;
        held_.erase(found);
        changed();
        guarded([&] { lifted.keyboard->up(lifted.key); });
    }
}

bool KeyInput::holds(Source source) const {
    return std::ranges::find(held_, source, &Held::source) != held_.end();
}

bool KeyInput::isDown(const Keyboard& keyboard, const Key& key) const {
    const auto same = [&](const Held& held) {
        return held.keyboard == &keyboard && sameKey(held.key, key);
    };
    return std::ranges::any_of(held_, same) || (struck_ && same(*struck_));
}

// A named key stays down until it comes up; a character has no such event.
void KeyInput::showStruck(Keyboard& keyboard, const Key& key, bool down) {
    if (down) {
        struck_.reset();
        struckTimer_.stop();
        const Key top = key.name.empty() ? keyWith(keyboard, key.character) : key;
        if (!isDown(keyboard, key)) struck_ = Held{.keyboard = &keyboard, .key = top};
        changed();
    }
    if (struck_ && (!down || key.name.empty())) struckTimer_.start(struckKeyShown);
}

void KeyInput::setShiftDown(bool down) {
    if (std::exchange(shiftDown_, down) != down) changed();
}

void KeyInput::guarded(const std::function<void()>& stroke) {
    try {
        stroke();
    } catch (const Error& error) {
        message(qs(error.what()));
    }
}

}  // namespace multidrop
