#include "ui/workbench/start_window.h"

#include <QBoxLayout>
#include <QFileDialog>
#include <QMenuBar>
#include <QPushButton>
#include <QTabWidget>

#include "core/connection/recording_file.h"
#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/screen_room.h"
#include "ui/workbench/connections_page.h"
#include "ui/workbench/gallery.h"
#include "ui/workbench/help.h"
#include "ui/workbench/menu_items.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

StartWindow::StartWindow(Workbench& workbench) : workbench_(workbench) {
    setWindowTitle("Multidrop");
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName("Pages");
    tabs->setDocumentMode(true);
    tabs->addTab(new Gallery(workbench), "&Terminals");
    tabs->addTab(new ConnectionsPage(workbench), "&Connections");
    auto* middle = new QWidget;
    auto* layout = new QVBoxLayout(middle);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeHeading());
    layout->addWidget(tabs, 1);
    setCentralWidget(middle);
    addMenus();
    resizeToFit(*this, {1200, 800});
}

QWidget* StartWindow::makeHeading() {
    auto* heading = new QWidget;
    auto* layout = new QHBoxLayout(heading);
    layout->setContentsMargins(16, 6, 16, 4);
    layout->setSpacing(12);
    auto* icon = new QLabel;
    icon->setPixmap(windowIcon().pixmap(QSize(32, 32), devicePixelRatioF()));
    auto* name = new QLabel("Multidrop");
    QFont font = name->font();
    font.setPointSizeF(font.pointSizeF() * 1.8);
    font.setBold(true);
    name->setFont(font);
    layout->addWidget(icon);
    layout->addWidget(name);
    layout->addWidget(plainLabel("Try a terminal on its built-in host, or connect it to yours."),
                      1);

    const std::vector<Profile> last = workbench_.lastOpen();
    if (!workbench_.lines().empty() || last.empty()) return heading;
    auto* reopen = new QPushButton("&Reopen Last Windows");
    QStringList lines;
    for (const Profile& profile : last) lines << qs(profile.model + " on " + profile.line);
    reopen->setToolTip(plainTip(lines.join('\n')));
    connect(reopen, &QPushButton::clicked, [this, reopen, last] {
        reopen->hide();
        for (const Profile& profile : last) attempt(this, [&] { workbench_.open(profile); });
    });
    layout->addWidget(reopen);
    return heading;
}

void StartWindow::addMenus() {
    QMenu& file = *menuBar()->addMenu("&File");
    addItem(file, "&Replay a Line Recording…", "O", [this] { replay(); });
    file.addSeparator();
    addItem(file, "Close &Window", "W", [this] { close(); });
    addItem(file, "&Quit", "Q", [this] { workbench_.quit(); });
    addThemeMenu(*menuBar()->addMenu("&View"), workbench_.preferences());
    addItem(*menuBar()->addMenu("&Help"), "&About Multidrop", "", [this] { showAbout(this); });
}

void StartWindow::replay() {
    const std::string path =
        QFileDialog::getOpenFileName(this, "Replay a Line Recording").toStdString();
    if (path.empty()) return;
    attempt(this, [&] {
        const std::string model = readRecording(path).model;
        if (model.empty())
            throw Error::inFile(path, 0,
                                "a host made it, so use Connect to say which terminal replays it");
        workbench_.open({.model = model, .line = "replay:" + path});
    });
}

}  // namespace multidrop
