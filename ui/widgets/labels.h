#pragma once

#include <QLabel>

// Labels that show their text as it is, never as markup.
namespace multidrop {

// It wraps.
QLabel* plainLabel(const QString& text = {});
// Smaller and paler, for help.
QLabel* noteLabel(const QString& text = {});
// In red, and hidden while it is empty.
class TroubleLabel final : public QLabel {
public:
    TroubleLabel();
    void say(const QString& text);
};

// One line, cut short with an ellipsis if it must be; the tooltip has it all.
class ElidedLabel final : public QLabel {
public:
    ElidedLabel();

    void say(const QString& text);
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
};

// For a menu or a button, where & would mark a shortcut.
QString withoutMnemonic(QString text);
// With a capital letter and a full stop, unless it starts with a file's name.
QString sentence(QString text);

}  // namespace multidrop
