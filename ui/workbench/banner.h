#pragma once

#include <QFrame>
#include <functional>
#include <vector>

class QBoxLayout;
class QLabel;
class QPushButton;

namespace multidrop {

// A message across the top of a window, with what can be done about it. It never takes the
// keyboard from the terminal.
class Banner final : public QFrame {
public:
    enum class Tone { Offer, Trouble };
    struct Choice {
        QString text;
        std::function<void()> chosen;
    };

    Banner();

    // A choice closes the banner first.
    void say(const QString& text, Tone tone, const std::vector<Choice>& choices = {});
    QString text() const { return accessibleName(); }
    Tone tone() const { return tone_; }

private:
    Tone tone_ = Tone::Offer;
    QLabel* text_;
    QBoxLayout* layout_;
    std::vector<QPushButton*> buttons_;
};

}  // namespace multidrop
