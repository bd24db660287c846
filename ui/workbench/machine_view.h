#pragma once

#include <QWidget>
#include <vector>

#include "core/device/station.h"

namespace multidrop {

class KeyboardView;
class KeyInput;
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
    void showKeyboard(bool shown);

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
    std::vector<PanelView*> panels_;
    KeyboardView* keyboard_ = nullptr;
    KeyboardView* secondKeyboard_ = nullptr;
    bool keyboardShown_ = true;
    QRect nameplate_;
};

}  // namespace multidrop
