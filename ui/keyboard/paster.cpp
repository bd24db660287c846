#include "ui/keyboard/paster.h"

#include <QStringList>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr int tabStop = 8;
constexpr std::size_t maxNamed = 8;

}  // namespace

QString characterName(char32_t character) {
    if (QChar::isPrint(character) && !QChar::isSpace(character) && !QChar::isMark(character)) {
        return '\'' + qs(toUtf8(character)) + '\'';
    }
    return "U+" + QString::number(character, 16).toUpper().rightJustified(4, '0');
}

Paster::Paster(Keyboard& keyboard, std::function<void(const QString&)> finished)
    : keyboard_(keyboard),
      finished_(std::move(finished)),
      subscription_(keyboard.changed.connect([this] { wake(); })) {
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout([this] { step(); });
}

void Paster::add(const QString& text) {
    QString lines = text.normalized(QString::NormalizationForm_C);
    lines.remove(QChar::ByteOrderMark).replace("\r\n", "\n");
    for (const QChar end :
         {QChar::CarriageReturn, QChar::LineSeparator, QChar::ParagraphSeparator}) {
        lines.replace(end, '\n');
    }
    for (const char32_t character : lines.toUcs4()) queue_.push_back(character);
    active_ = active_ || !queue_.empty();
    wake();
}

void Paster::cancel() {
    if (active_) finish("Pasting was cancelled");
}

void Paster::wake() {
    if (active_ && !timer_.isActive()) timer_.start(0);
}

// One stroke at each turn of the event loop, so that the terminal can answer it by locking.
void Paster::step() {
    try {
        if (held_) {
            keyboard_.up(*std::exchange(held_, {}));
            wake();
        } else if (queue_.empty()) {
            finish({});
        } else if (!keyboard_.locked() && !keyboard_.busy()) {
            keyNext();
            wake();
        }
    } catch (const Error& error) {
        finish("Pasting stopped (" + qs(error.what()) + ")");
    }
}

const Key* Paster::keyFor(char32_t character) const {
    if (character == U'\n') return keyboard_.find(keyboard_.newLineKey());
    if (character != U'\t') return nullptr;
    // A key that only moves the cursor to a field would scatter the text.
    const Key* tab = keyboard_.find("TAB");
    return tab != nullptr && tab->character == U'\t' ? tab : nullptr;
}

void Paster::keyNext() {
    const char32_t character = queue_.front();
    if (const Key* key = keyFor(character)) {
        held_ = *key;
        timer_.start(std::chrono::ceil<std::chrono::milliseconds>(key->stroke));
        keyboard_.down(*held_);
    } else if (keyboard_.keyed(character) != 0) {
        keyboard_.type(character);
    } else if (character == U'\t') {
        queue_.pop_front();
        queue_.insert(queue_.begin(), tabStop - column_ % tabStop, U' ');
        return;
    } else {
        ++missed_;
        if (missing_.size() <= maxNamed && missing_.find(character) == std::u32string::npos) {
            missing_ += character;
        }
    }
    // The stroke may have led to the paste being cancelled.
    if (!active_) return;
    queue_.pop_front();
    column_ = character == U'\n' ? 0 : column_ + 1;
}

void Paster::finish(const QString& why) {
    QStringList sentences;
    if (!why.isEmpty()) {
        sentences += why + " with " + qs(counted(queue_.size(), "character")) + " still to type.";
    }
    if (missed_ > 0) {
        QStringList names;
        for (const char32_t character : missing_.substr(0, maxNamed)) {
            names += character == U'\n' ? "new-line key" : characterName(character);
        }
        if (missing_.size() > maxNamed) names += "…";
        sentences += "Left out " + qs(counted(missed_, "pasted character")) +
                     ": the keyboard has no " + names.join(", ") + ".";
    }
    active_ = false;
    timer_.stop();
    queue_.clear();
    missing_.clear();
    missed_ = 0;
    column_ = 0;
    try {
        if (held_) keyboard_.up(*std::exchange(held_, {}));
    } catch (const Error& error) {
        sentences += qs(error.what());
    }
    finished_(sentences.join(' '));
}

}  // namespace multidrop
