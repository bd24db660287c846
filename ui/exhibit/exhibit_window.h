#pragma once

#include <QTimer>
#include <QWidget>
#include <vector>

#include "ui/exhibit/guard.h"

class QBoxLayout;
class QLabel;

namespace multidrop {

class Placard;

// An exhibit's one window: the placard and two buttons, a stage, and a line of words under it.
class ExhibitWindow final : public QWidget {
public:
    explicit ExhibitWindow(bool offersChoice);

    // Covers the screen, and takes its keyboard and mouse from the window manager.
    void fillScreen();
    // Shows a machine or the choice of them, until it is destroyed.
    void present(QWidget& shown, const QString& placard, bool isMachine);
    // An invitation stands out more than a hint.
    void say(const QString& text, bool invitation);

    Guard& guard() { return guard_; }

    Signal<> choiceWanted;
    Signal<> restartWanted;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void takeKey(const QKeyEvent& event);
    void grabInput();

    Placard* placard_;
    QWidget* buttons_;
    QBoxLayout* stage_;
    QLabel* words_;
    bool offersChoice_;
    QTimer grabTimer_;
    Guard guard_{*this};
    std::vector<Subscription> subscriptions_;
};

// The factor by which Qt should scale an exhibit, on a screen of so many pixels.
double exhibitScale(QSize pixels);

}  // namespace multidrop
