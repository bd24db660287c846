#pragma once

#include <QSettings>
#include <QVariant>

#include "core/device/signal.h"

namespace multidrop {

// What the windows remember: their places, recent files, key maps and switches.
class Preferences final {
public:
    Preferences();

    QVariant value(const QString& key, const QVariant& fallback = {}) const;
    // A null value forgets the key.
    void set(const QString& key, const QVariant& value);

    // Reads a switch that is on until it is turned off, such as "effects" or "sound".
    bool on(const QString& key) const { return value(key, true).toBool(); }
    // Puts `item` first in a list of at most ten.
    void remember(const QString& key, const QString& item);

    Signal<> changed;

private:
    QSettings file_;
};

}  // namespace multidrop
