#pragma once

#include <QMainWindow>

namespace multidrop {

class Workbench;

// The first window: a picture of each terminal, and the connection manager.
class StartWindow final : public QMainWindow {
public:
    explicit StartWindow(Workbench& workbench);

private:
    void addMenus();
    QWidget* makeHeading();
    void replay();

    Workbench& workbench_;
};

}  // namespace multidrop
