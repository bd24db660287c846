#pragma once

#include <QLabel>

// Labels that show their text as it is, never as markup.
namespace multidrop {

// A label that wraps.
QLabel* plainLabel(const QString& text = {});
// A smaller and paler label, for help.
QLabel* noteLabel(const QString& text = {});
// A label in red, which is hidden while it is empty.
class TroubleLabel final : public QLabel {
public:
    TroubleLabel();
    void say(const QString& text);
};

// A label of one line, cut short with an ellipsis if need be. Its tooltip has the whole text.
class ElidedLabel final : public QLabel {
public:
    ElidedLabel();

    void say(const QString& text);
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
};

// The text for a menu or a button, where a lone & would mark a shortcut.
QString withoutMnemonic(QString text);
// The text with a full stop, and with a capital letter unless it starts with a file's name.
QString sentence(QString text);

}  // namespace multidrop
