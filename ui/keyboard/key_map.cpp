#include "ui/keyboard/key_map.h"

#include <QRegularExpression>
#include <algorithm>

#include "core/device/key_marks.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

// What is not a key's name is left out. A bar at the start, or after a plus, is the key itself.
QList<QKeyCombination> parse(const QString& text) {
    static const QRegularExpression oneKey(R"(((?:\w+\+)*.[^|]*)\|?)");
    QList<QKeyCombination> pcKeys;
    for (const QRegularExpressionMatch& match : oneKey.globalMatch(text)) {
        const QKeySequence sequence(match.captured(1), QKeySequence::PortableText);
        if (sequence.count() == 1 && sequence[0].key() != Qt::Key_unknown) {
            pcKeys += KeyMap::normalised(sequence[0]);
        }
    }
    return pcKeys;
}

QStringList names(const QList<QKeyCombination>& pcKeys, QKeySequence::SequenceFormat format) {
    QStringList texts;
    for (const QKeyCombination pcKey : pcKeys) texts += QKeySequence(pcKey).toString(format);
    return texts;
}

}  // namespace

std::vector<KeyMap::Entry> KeyMap::entries() const {
    std::vector<Entry> all;
    for (Keyboard* keyboard : keyboards_) {
        for (const Key* key : keyboard->functions()) all.push_back({keyboard, *key});
    }
    return all;
}

QList<QKeyCombination> KeyMap::pcKeys(const Key& key) const {
    return parse(remapped_.value(qs(key.name), qs(key.pc)));
}

void KeyMap::setPcKeys(const Key& key, const QList<QKeyCombination>& pcKeys) {
    if (pcKeys == parse(qs(key.pc))) {
        reset(key);
    } else {
        remapped_[qs(key.name)] = names(pcKeys, QKeySequence::PortableText).join('|');
    }
}

void KeyMap::reset(const Key& key) {
    remapped_.remove(qs(key.name));
}

std::optional<KeyMap::Entry> KeyMap::find(QKeyCombination pcKey) const {
    std::optional<Entry> found;
    for (const Entry& entry : entries()) {
        if (!pcKeys(entry.key).contains(pcKey)) continue;
        if (!parse(qs(entry.key.pc)).contains(pcKey)) return entry;
        if (!found) found = entry;
    }
    return found;
}

QStringList KeyMap::conflicts(const Key& key) const {
    const QList<QKeyCombination> own = pcKeys(key);
    const auto shared = [&](QKeyCombination pcKey) { return own.contains(pcKey); };
    QStringList others;
    for (const Entry& entry : entries()) {
        // A model may give one PC key to two keys that it never offers together.
        const bool users =
            remapped_.contains(qs(key.name)) || remapped_.contains(qs(entry.key.name));
        if (users && entry.key.name != key.name && std::ranges::any_of(pcKeys(entry.key), shared)) {
            others += qs(entry.key.name);
        }
    }
    return others;
}

// A key loses a PC key that the user has given to another.
QList<QKeyCombination> KeyMap::workingPcKeys(const Key& key) const {
    QList<QKeyCombination> working = pcKeys(key);
    working.removeIf([&](QKeyCombination pcKey) { return find(pcKey)->key.name != key.name; });
    return working;
}

QString KeyMap::withPcKeys(const std::string& hint) const {
    QString text = qs(hint);
    const std::vector<Entry> all = remapped_.isEmpty() ? std::vector<Entry>() : entries();
    for (const Entry& entry : all) {
        for (const QString& own : qs(entry.key.pc).split('|')) {
            const QString marked = qs(keyMarkStart) + own + qs(keyMarkEnd);
            if (!text.contains(marked)) continue;
            const QList<QKeyCombination> working = workingPcKeys(entry.key);
            if (working.contains(parse(own).value(0))) {
                text.replace(marked, own);
            } else if (working.empty()) {
                // Only its key top is left.
                const QRegularExpression aside(" \\([^()]*" + QRegularExpression::escape(marked) +
                                               "\\)");
                text.remove(aside).replace(marked, qs(entry.key.name));
            } else {
                text.replace(marked, describe(working.first(1)));
            }
        }
    }
    return qs(withoutKeyMarks(text.toStdString()));
}

QKeyCombination KeyMap::normalised(QKeyCombination pcKey) {
    const Qt::KeyboardModifiers modifiers =
        pcKey.keyboardModifiers() & ~(Qt::KeypadModifier | Qt::GroupSwitchModifier);
    if (pcKey.key() == Qt::Key_Backtab) return modifiers | Qt::ShiftModifier | Qt::Key_Tab;
    return modifiers | pcKey.key();
}

bool KeyMap::isApplications(QKeyCombination pcKey) {
    const Qt::KeyboardModifiers modifiers = pcKey.keyboardModifiers();
    const Qt::Key key = pcKey.key();
    return modifiers.testFlags(Qt::ControlModifier | Qt::ShiftModifier) ||
           (modifiers == Qt::AltModifier && key >= Qt::Key_A && key <= Qt::Key_Z) ||
           (modifiers == Qt::NoModifier && key == Qt::Key_F11) ||
           (modifiers == Qt::ControlModifier && key == Qt::Key_Tab);
}

QString KeyMap::describe(const QList<QKeyCombination>& pcKeys) {
    return names(pcKeys, QKeySequence::NativeText).join(" or ");
}

}  // namespace multidrop
