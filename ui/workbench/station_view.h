#pragma once

#include <QMainWindow>
#include <QTimer>
#include <vector>

#include "core/device/station.h"
#include "core/line/line.h"
#include "ui/keyboard/key_input.h"

class QDockWidget;
class QLabel;

namespace multidrop {

class Banner;
class ElidedLabel;
class MachineView;

// What a station's window shows: the machine, a dock for each unit, the hint and the line's state.
// StationWindow adds what it does.
class StationView : public QMainWindow {
public:
    StationView(Station& station, const Line& line);
    ~StationView() override;

    Station& station() const { return station_; }
    MachineView& machine() const { return *machine_; }
    // Gives the window the size that suits it on a screen with so much room.
    void fitTo(QSize room);
    // Shows a message in place of the hint, for a few seconds.
    void flash(const QString& message);
    // For a projector: the menus, docks and status bar go too. The menus' shortcuts still work.
    void showTubeOnly(bool only);

protected:
    KeyInput& input() { return input_; }
    Banner& banner() const { return *banner_; }
    const std::vector<QDockWidget*>& unitDocks() const { return docks_; }
    // `seen` is called whenever the dock comes into view, so that it need not be filled before.
    QDockWidget* addLazyDock(const QString& title, Qt::DockWidgetArea area,
                             const std::function<void()>& seen);
    void showOnRequest(const Unit& unit, QDockWidget& dock);
    void reveal(QDockWidget& dock);
    // Whether the screen is too short for docks to stand one above another, so that they are tabs.
    bool docksAreTabs() const { return docksAreTabs_; }
    // Shows the first part that has something unsaved, and asks where to save that. `saved` is
    // called once it is in a file. Throws Error.
    void saveFirstUnsaved(const std::function<void()>& saved);

    // Called with a file that the user has chosen in one of the docks.
    Signal<const std::string&> fileChosen;

private:
    void refreshSoon();
    void showOnFirstOutput(const Unit& unit, QDockWidget& dock);
    void listenTo(const QWidget& views);
    void addUnits();
    void makeDocksTabs();
    void growTo(QSize least);
    void fillDock(std::size_t index);
    void refresh();
    QString hint() const;

    Station& station_;
    const Line& line_;
    KeyInput input_;
    Banner* banner_;
    MachineView* machine_;
    ElidedLabel* hint_;
    QLabel* lamp_;
    ElidedLabel* state_;
    std::vector<QDockWidget*> docks_;
    bool docksAreTabs_ = false;
    // While only the tube is shown: how the docks stood, and those that have had output since.
    QByteArray docksPutAway_;
    std::vector<QDockWidget*> docksToReveal_;
    QString flashed_;
    QTimer flashTimer_;
    QTimer refreshTimer_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
