#include "ui/workbench/preferences.h"

#include <QStandardPaths>

namespace multidrop {

Preferences::Preferences()
    : file_(QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation) + "/windows.ini",
            QSettings::IniFormat) {}

QVariant Preferences::value(const QString& key, const QVariant& fallback) const {
    return file_.value(key, fallback);
}

void Preferences::set(const QString& key, const QVariant& value) {
    // Keys are only ever added, so another release's are left as they are, and its version too.
    if (!file_.contains("version")) file_.setValue("version", 1);
    value.isValid() ? file_.setValue(key, value) : file_.remove(key);
    changed();
}

void Preferences::remember(const QString& key, const QString& item) {
    QStringList items = value(key).toStringList();
    items.removeAll(item);
    items.prepend(item);
    set(key, items.mid(0, 10));
}

}  // namespace multidrop
