#pragma once

#include <QMenu>
#include <functional>

namespace multidrop {

class Preferences;

// `letter` is the item's shortcut with Ctrl+Shift, or empty.
QAction* addItem(QMenu& menu, const QString& text, const QString& letter,
                 const std::function<void()>& chosen);
QAction* addSwitch(QMenu& menu, const QString& text, const QString& letter,
                   const std::function<bool()>& isOn, const std::function<void(bool)>& turn);
void addPreference(QMenu& menu, const QString& text, const QString& letter,
                   Preferences& preferences, const QString& key);
void addThemeMenu(QMenu& menu, Preferences& preferences);

}  // namespace multidrop
