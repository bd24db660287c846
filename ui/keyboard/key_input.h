#pragma once

#include <QDeadlineTimer>
#include <QObject>
#include <QTimer>
#include <functional>
#include <optional>
#include <vector>

#include "ui/keyboard/key_map.h"
#include "ui/keyboard/paster.h"

class QKeyEvent;
class QWidget;

namespace multidrop {

// Works a station's keyboards from the PC's keyboard, the mouse and the clipboard. The keyboards
// must outlive it.
class KeyInput final : public QObject {
public:
    // What holds a key down: a PC key, by its scan code, or the mouse.
    using Source = qint64;
    static constexpr Source mouse = -1;

    // Characters go to the first keyboard that has any.
    explicit KeyInput(std::vector<Keyboard*> keyboards, QObject* parent = nullptr);

    // While `widget` has the focus, the PC's keyboard is the terminal's.
    void attach(QWidget* widget);

    const KeyMap& keyMap() const { return map_; }
    const KeyMap::Remapping& remapped() const { return map_.remapped(); }
    void setRemapped(const KeyMap::Remapping& remapped);

    // Keys the text, unless the function that divertPastes() was given takes it.
    void paste(const QString& text);
    void divertPastes(std::function<bool(const QString&)> takes) { takesPaste_ = std::move(takes); }
    void keyText(const QString& text);
    void cancelPaste();
    bool pasting() const { return paster_ && paster_->active(); }

    void press(Source source, Keyboard& keyboard, const Key& key);
    // Strikes the held key again, if it is one that repeats.
    void repeat(Source source);
    // The key comes up once it has been down for its Key::stroke.
    void release(Source source);
    // A key that a script or a paste has just struck counts too.
    bool isDown(const Keyboard& keyboard, const Key& key) const;
    bool shiftDown() const { return shiftDown_; }

    // Called with what could not be typed and why, as plain text.
    Signal<const QString&> message;
    // Called when pasting starts or ends.
    Signal<> pastingChanged;
    // Called when a key goes down or up, or the key map changes.
    Signal<> changed;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Held {
        std::optional<Source> source;  // none once the key has been let go
        Keyboard* keyboard = nullptr;
        Key key;
        QDeadlineTimer stroke;
    };

    bool claims(const QKeyEvent& event) const;
    bool keyPressed(QWidget& widget, const QKeyEvent& event);
    bool keyReleased(const QKeyEvent& event);
    std::optional<KeyMap::Entry> bound(const QKeyEvent& event) const;
    void type(Source source, const QString& text);
    bool holds(Source source) const;
    void liftWhere(const std::function<bool(const Held&)>& which);
    void liftFinished();
    void showStruck(Keyboard& keyboard, const Key& key, bool down);
    void setShiftDown(bool down);
    void guarded(const std::function<void()>& stroke);

    KeyMap map_;
    Keyboard* typewriter_ = nullptr;
    std::optional<Paster> paster_;
    std::function<bool(const QString&)> takesPaste_;
    std::vector<Held> held_;
    QTimer strokeTimer_;
    std::optional<Held> struck_;  // by something other than this
    QTimer struckTimer_;
    std::vector<Subscription> keystrokes_;
    bool shiftDown_ = false;
};

}  // namespace multidrop
