#pragma once

#include <QKeySequence>
#include <QMap>
#include <optional>
#include <vector>

#include "core/device/keyboard.h"

namespace multidrop {

// Which PC keys work which of a station's keys.
class KeyMap {
public:
    // A key's name, and the PC keys that replace its own: "Ctrl+E|F2", or nothing.
    using Remapping = QMap<QString, QString>;

    struct Entry {
        Keyboard* keyboard = nullptr;
        Key key;
    };

    explicit KeyMap(std::vector<Keyboard*> keyboards) : keyboards_(std::move(keyboards)) {}

    const std::vector<Keyboard*>& keyboards() const { return keyboards_; }
    // Every named function of the keyboards.
    std::vector<Entry> entries() const;
    const Remapping& remapped() const { return remapped_; }
    void setRemapped(const Remapping& remapped) { remapped_ = remapped; }

    QList<QKeyCombination> pcKeys(const Key& key) const;
    void setPcKeys(const Key& key, const QList<QKeyCombination>& pcKeys);
    // Gives the key back the model's own PC keys.
    void reset(const Key& key);
    // Where two keys have one PC key, the one that the user gave it to has it.
    std::optional<Entry> find(QKeyCombination pcKey) const;
    // The names of the other keys that have one of this key's PC keys, by the user's doing.
    QStringList conflicts(const Key& key) const;
    // A hint in which each marked PC key is the one that does its work now.
    QString withPcKeys(const std::string& hint) const;

    // One spelling for each keystroke: Shift+Tab, never Backtab, and no keypad or AltGr flag.
    static QKeyCombination normalised(QKeyCombination pcKey);
    // Whether the application keeps a PC key: Ctrl+Shift, Alt+letter, F11 and Ctrl+Tab.
    static bool isApplications(QKeyCombination pcKey);
    // The keys in words: "Return or Enter".
    static QString describe(const QList<QKeyCombination>& pcKeys);

private:
    QList<QKeyCombination> workingPcKeys(const Key& key) const;

    std::vector<Keyboard*> keyboards_;
    Remapping remapped_;
};

}  // namespace multidrop
