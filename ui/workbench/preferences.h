#pragma once

#include <QSettings>
#include <QVariant>

#include "core/device/notifier.h"

namespace multidrop {

// What the windows remember: their places, recent files, key maps and switches.
class Preferences final : public Notifier {
public:
    Preferences();

    QVariant value(const QString& key, const QVariant& fallback = {}) const;
    void set(const QString& key, const QVariant& value);

    // Switches that are on until they are turned off: "effects", "sound".
    bool on(const QString& key) const { return value(key, true).toBool(); }
    // Puts `item` first in a list of at most ten.
    void remember(const QString& key, const QString& item);

private:
    QSettings file_;
};

}  // namespace multidrop
