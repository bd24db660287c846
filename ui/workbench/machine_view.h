#pragma once

#include <QWidget>
#include <vector>

#include "core/device/station.h"

namespace multidrop {

class KeyboardView;
class KeyInput;
class Magnifier;
class PanelView;
class TubeView;

// The terminal in its cabinet: tube, nameplate, panels and keyboards. They go under the tube or
// beside it, whichever leaves the tube larger.
class MachineView final : public QWidget {
public:
    MachineView(Station& station, KeyInput& input, QWidget* parent = nullptr);

    // A station need not have a screen, and tube() may be called only if it has.
    bool hasTube() const { return tube_ != nullptr; }
    TubeView& tube() const { return *tube_; }
    // IfRoom puts the keyboard away while it would leave the tube too small to read.
    enum class ShowKeyboard { Always, IfRoom, Never };
    void showKeyboard(ShowKeyboard when);
    bool keyboardShown() const { return shown_.keyboard; }
    // Whether the tube would be larger if the keyboard were put away.
    bool keyboardCrampsTube();
    // Takes the tube one step in or out, past the size that fits, and says whether there was a step
    // to take. A magnified tube is shown by itself.
    bool magnify(bool in);
    // Leaves out all but the tube, which then stands on black. It needs a tube.
    void showTubeOnly(bool only);
    bool tubeOnly() const { return tubeOnly_; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {520, 400}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Plan {
        QRect tube;
        QRect nameplate;
        std::vector<std::pair<QWidget*, QRect>> others;
    };

    // What can give way to the tube.
    struct Extras {
        bool keyboard = true;
        bool secondKeyboard = true;
        bool nameplate = true;
    };

    // Makes `extras` the ones that are shown, and finds the best places for them.
    Plan planWith(Extras extras);
    Plan bestPlan();
    Plan stacked(const QRect& room) const;
    Plan withColumn(const QRect& room) const;
    int keyboardHeight(const QRect& room) const;
    Plan sideBySide(const QRect& room) const;
    QSize tubeIn(QSize room) const;
    int panelsHeight(int width) const;
    void placePanels(Plan& plan, QRect box) const;
    QSize nameplateSize() const;
    void arrange();

    Look look_;
    TubeView* tube_ = nullptr;
    Magnifier* magnifier_ = nullptr;
    std::vector<PanelView*> panels_;
    KeyboardView* keyboard_ = nullptr;
    KeyboardView* secondKeyboard_ = nullptr;
    ShowKeyboard when_ = ShowKeyboard::Always;
    Extras shown_;
    bool tubeOnly_ = false;
    QRect nameplate_;
};

}  // namespace multidrop
