#pragma once

#include <QString>
#include <QTimer>
#include <deque>
#include <functional>
#include <optional>

#include "core/device/keyboard.h"

namespace multidrop {

// Keys a text as a patient operator would: it waits while the keyboard is locked or busy.
class Paster {
public:
    // `finished` gets what there is to tell the user, which may be nothing.
    Paster(Keyboard& keyboard, std::function<void(const QString& report)> finished);

    // Queues text after whatever is still to be keyed.
    void add(const QString& text);
    void cancel();
    bool active() const { return active_; }

private:
    void wake();
    void step();
    void keyNext();
    const Key* keyFor(char32_t character) const;
    void finish(const QString& why);

    Keyboard& keyboard_;
    std::function<void(const QString&)> finished_;
    std::deque<char32_t> queue_;
    bool active_ = false;
    std::optional<Key> held_;
    int column_ = 0;
    std::u32string missing_;  // each once
    std::size_t missed_ = 0;
    QTimer timer_;
    Subscription subscription_;
};

// A character as a message names it: 'é', or U+0007 if it would not show.
QString characterName(char32_t character);

}  // namespace multidrop
