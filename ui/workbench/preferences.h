#pragma once

#include <QSettings>
#include <QTimer>
#include <QVariant>

#include "core/device/signal.h"

namespace multidrop {

// What the windows remember: their places, recent files, key maps and switches.
class Preferences final {
public:
    QVariant value(const QString& key, const QVariant& fallback = {}) const;
    void set(const QString& key, const QVariant& value);

    // Switches that are on until they are turned off: "effects", "sound".
    bool on(const QString& key) const { return value(key, true).toBool(); }
    // Puts `item` first in a list of at most ten.
    void remember(const QString& key, const QString& item);

    Signal<> changed;

private:
    // Written a moment after a change, so that no frame waits for the disk.
    class File final : public QSettings {
    public:
        File();

    protected:
        bool event(QEvent* event) override;

    private:
        QTimer delay_;
    };

    File file_;
};

}  // namespace multidrop
