#pragma once

#include <functional>
#include <memory>

#include "ui/workbench/open_line.h"
#include "ui/workbench/station_files.h"
#include "ui/workbench/station_view.h"

class QMenu;

namespace multidrop {

class AlarmSound;
class PaperView;
class ProgramSource;
class SourceWatcher;
class Workbench;
class PrintFolder;

// A station's window at work: its menus, files, line and preferences.
class StationWindow final : public StationView {
public:
    StationWindow(Workbench& workbench, OpenLine& line, Station& station);
    ~StationWindow() override;

    Workbench& workbench() const { return workbench_; }
    OpenLine& openLine() const { return line_; }
    // Gives the station a file, and offers what can be done with it. Throws Error.
    void load(const std::string& path) { files_.load(path); }
    StationFiles& files() { return files_; }
    void showLineMessage(const std::string& message);
    // Whether the window may close. The user is asked if unsaved output would go with it. If the
    // user saves that instead, the answer is no, and `tryAgain` is called once it is in a file.
    bool mayClose(const std::function<void()>& tryAgain);
    void rememberPlace();
    void retitle();

    // The menus' titles alone, for a picture of a window.
    static void addMenuTitles(QMainWindow& window);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // station_menus.cpp
    void addMenus();
    void fillFileMenu(QMenu& menu);
    void fillEditMenu(QMenu& menu);
    void fillTerminalMenu(QMenu& menu);
    void fillLineMenu(QMenu& menu);
    void fillViewMenu(QMenu& menu);
    void fillHelpMenu(QMenu& menu);
    void addScriptItems(QMenu& menu);
    void fillRecentMenu(QMenu& menu);
    void saveText(const QString& title, const QString& extension,
                  const std::function<std::string()>& text);

    const Model& model() const { return model_; }
    const Drop& drop() const { return line_.session.dropOf(station()); }
    QString key(const QString& name) const;
    QString docksKey() const;
    void restorePlace();
    void applyPreferences();
    void showKeyboard(bool shown);
    void startPrintFolder();
    void lineChanged();
    void watchFiles();
    void openFile();
    void watchSource(ProgramSource& source);
    void reloadProgram(const std::string& path);
    void runAction(const Action& action);
    void saveScreenshotAs(bool wholeWindow);
    void chooseLine();
    void showSettings();
    void showAdvice(const Advice& advice);
    void addDrop(const Model& added);
    void editKeyMap();
    void copy();
    void findOnPaper();
    std::vector<PaperView*> papers() const;
    void zoom(bool in);

    Workbench& workbench_;
    OpenLine& line_;
    const Model& model_;
    QDockWidget* monitor_;
    StationFiles files_{line_.session, station(), banner()};
    std::vector<Subscription> fileWatches_;
    std::unique_ptr<AlarmSound> sound_;
    std::unique_ptr<PrintFolder> printFolder_;
    std::vector<Subscription> printFolderNews_;
    std::unique_ptr<SourceWatcher> sourceWatcher_;
    Subscription sourceChanges_;
    bool showingLoss_ = false;
    Subscription preferences_;
    Subscription lineState_;
    Subscription lineMessages_;
    Subscription advice_;
};

}  // namespace multidrop
