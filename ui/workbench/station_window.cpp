#include "ui/workbench/station_window.h"

#include <QClipboard>
#include <QCloseEvent>
#include <QDockWidget>
#include <QFileDialog>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>

#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/device/error.h"
#include "core/line/device_relay.h"
#include "core/media/output_part.h"
#include "core/storage/files.h"
#include "core/storage/spool/format.h"
#include "core/storage/text_file.h"
#include "ui/cards/keypunch_window.h"
#include "ui/crt/tube_view.h"
#include "ui/diskette/document_editor.h"
#include "ui/export/print_folder.h"
#include "ui/keyboard/key_map_dialog.h"
#include "ui/monitor/monitor_view.h"
#include "ui/panel/alarm_sound.h"
#include "ui/paper/paper_view.h"
#include "ui/qt_text.h"
#include "ui/source/source_view.h"
#include "ui/source/source_watcher.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/screen_room.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/banner.h"
#include "ui/workbench/connect_dialog.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/screenshot.h"
#include "ui/workbench/settings_dialog.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

StationWindow::StationWindow(Workbench& workbench, OpenLine& line, Station& station)
    : StationView(station, line.session.line()),
      workbench_(workbench),
      line_(line),
      model_(line.session.dropOf(station).model),
      monitor_(addLazyDock("Line Monitor", Qt::BottomDockWidgetArea, [this] {
          if (monitor_->widget() != nullptr) return;
          monitor_->setWidget(new MonitorView(line_.session, line_.log));
      })) {
    monitor_->hide();
    setAcceptDrops(true);
    if (auto* alarm = station.first<Alarm>()) sound_ = std::make_unique<AlarmSound>(*alarm);
    if (auto* source = station.first<ProgramSource>()) watchSource(*source);
    watchFiles();
    addMenus();
    applyPreferences();
    restorePlace();
    showTubeOnly(line.tubeOnly);
    retitle();
    startPrintFolder();
    preferences_ = workbench.preferences().changed.connect([this] { applyPreferences(); });
    lineMessages_ =
        line.session.message.connect([this](const std::string& text) { showLineMessage(text); });
    advice_ =
        line.session.line().advised.connect([this](const Advice& advice) { showAdvice(advice); });
    lineState_ = line.session.line().changed.connect([this] { lineChanged(); });
}

StationWindow::~StationWindow() = default;

QString StationWindow::key(const QString& name) const {
    return qs(model().id) + "/" + name;
}

// Docks as they stood on a tall screen would not fit a short one.
QString StationWindow::docksKey() const {
    return key(docksAreTabs() ? "tabbed-docks" : "docks");
}

void StationWindow::restorePlace() {
    const Preferences& preferences = workbench_.preferences();
    fitTo(roomOnScreen(*this));
    restoreGeometry(preferences.value(key("geometry")).toByteArray());
    // Qt 6.8 shrinks a restored window, to leave room for a frame.
    if (line_.fullScreen && isFullScreen()) fillScreen(*this);
    restoreState(preferences.value(docksKey()).toByteArray());
}

void StationWindow::rememberPlace() {
    workbench_.preferences().set(key("geometry"), saveGeometry());
    if (!machine().tubeOnly()) workbench_.preferences().set(docksKey(), saveState());
}

void StationWindow::applyPreferences() {
    const Preferences& preferences = workbench_.preferences();
    if (machine().hasTube()) machine().tube().setEffects(preferences.on("effects"));
    using Show = MachineView::ShowKeyboard;
    const QVariant keyboard = preferences.value(key("keyboard"));
    const Show chosen = keyboard.toBool() ? Show::Always : Show::Never;
    machine().showKeyboard(keyboard.isValid() ? chosen : Show::IfRoom);
    if (sound_) sound_->setEnabled(preferences.on("sound"));
    KeyMap::Remapping remapped;
    for (const QString& entry : preferences.value(key("keys")).toStringList()) {
        remapped[entry.section(' ', 0, 0)] = entry.section(' ', 1);
    }
    if (remapped != input().remapped()) input().setRemapped(remapped);
}

// Only a keyboard that is asked for when there is no room for it is kept whatever the room.
void StationWindow::showKeyboard(bool shown) {
    workbench_.preferences().set(key("keyboard"), shown ? QVariant() : false);
    if (shown && !machine().keyboardShown()) workbench_.preferences().set(key("keyboard"), true);
}

void StationWindow::startPrintFolder() {
    const Settings& settings = drop().settings;
    if (!settings.has("print-folder") || settings.text("print-folder").empty()) return;
    const auto failed = [this](const std::string& why) {
        banner().say(sentence(qs(why)) + " The print stays on the paper.", Banner::Tone::Trouble);
    };
    try {
        printFolder_ =
            std::make_unique<PrintFolder>(*station().first<Paper>(), settings.text("print-folder"));
    } catch (const Error& error) {
        return failed(error.what());
    }
    printFolderNews_ = {printFolder_->wrote.connect(
                            [this](const std::string& path) { flash("Saved " + qs(path)); }),
                        printFolder_->failed.connect(failed)};
}

void StationWindow::editKeyMap() {
    if (KeyMapDialog(input(), this).exec() != QDialog::Accepted) return;
    QStringList entries;
    for (const auto& [name, keys] : input().remapped().asKeyValueRange())
        entries << name + " " + keys;
    workbench_.preferences().set(key("keys"), entries);
}

void StationWindow::retitle() {
    const std::string line = line_.name.empty() ? line_.session.address().text() : line_.name;
    setWindowTitle(workbench_.films().titleNote(*this) +
                   qs(station().title + " – " + line + " – Multidrop"));
}

void StationWindow::lineChanged() {
    retitle();
    const Line& line = line_.session.line();
    const bool over =
        line.state() == Line::State::Up || (line.state() == Line::State::Down && !line.lost());
    if (over && std::exchange(showingLoss_, false)) banner().hide();
}

void StationWindow::showLineMessage(const std::string& message) {
    const Line& line = line_.session.line();
    if (line.lost()) {
        showingLoss_ = true;
        banner().say(
            sentence(qs(message)) + (line.retrying() ? " Trying again from time to time." : ""),
            Banner::Tone::Trouble,
            {{"Try &Again", [this] { operations::connect(line_.session); }},
             {"&Connect To…", [this] { chooseLine(); }}});
    } else if (message != line.status()) {
        showingLoss_ = false;
        banner().say(sentence(qs(message)), Banner::Tone::Trouble);
    }
}

void StationWindow::showAdvice(const Advice& advice) {
    // A window whose terminal has been made again is hidden, and has no drop.
    if (isHidden() || advice.remedy.empty()) return;
    const std::vector<Setting>& described = drop().settings.described();
    QStringList changes;
    for (const Assignment& change : advice.remedy) {
        const auto setting = std::ranges::find(described, change.first, &Setting::name);
        if (setting == described.end()) return;
        changes << "“" + titleOf(*setting) + "” to " + qs(change.second);
    }
    const auto follow = [this, remedy = advice.remedy] {
        Assignments settings = drop().settings.assignments();
        settings.insert(settings.end(), remedy.begin(), remedy.end());
        if (attempt(this, [&] { workbench_.changeSettings(*this, settings); }))
            flash("Changed. Terminal > Settings can save that to a profile");
    };
    showingLoss_ = false;
    banner().say(sentence(qs(advice.symptom)) + " Change " + changes.join(" and ") + "?",
                 Banner::Tone::Trouble, {{"&Change It", follow}});
}

void StationWindow::chooseLine() {
    const Profile present{line_.name, model().id, line_.session.address().text(),
                          drop().settings.assignments()};
    askToConnect(this, workbench_.preferences(), present,
                 [this](const Profile& chosen) { workbench_.change(*this, chosen); });
}

void StationWindow::showSettings() {
    editSettings(this, line_, drop(),
                 [this](const Assignments& chosen) { workbench_.changeSettings(*this, chosen); });
}

void StationWindow::addDrop(const Model& added) {
    askForSettings(this, "Add " + qs(added.title),
                   "The new drop shares this line, in a window of its own.", added.settings,
                   line_.session.freeAddress(added),
                   [&](const Assignments& chosen) { workbench_.addDrop(line_, added, chosen); });
}

void StationWindow::openFile() {
    const std::string path =
        QFileDialog::getOpenFileName(this, "Open " + qs(station().loader.noun)).toStdString();
    if (!path.empty()) files_.open(path);
}

void StationWindow::watchFiles() {
    fileWatches_ = {fileChosen.connect([this](const std::string& path) { files_.open(path); }),
                    files_.chosen.connect([this](const Action& action) { runAction(action); }),
                    files_.loaded.connect([this](const QString& path) {
                        const QFileInfo file(path);
                        showingLoss_ = false;
                        if (file.isFile())
                            workbench_.preferences().remember(key("recent"),
                                                              file.absoluteFilePath());
                        if (station().loader.offers.empty()) flash(file.fileName() + " is loaded.");
                    })};
    input().divertPastes([this](const QString& text) {
        return files_.offerAsDeck(text, [this, text] { input().keyText(text); });
    });
}

void StationWindow::watchSource(ProgramSource& source) {
    sourceWatcher_ = std::make_unique<SourceWatcher>(source);
    sourceChanges_ =
        sourceWatcher_->changed.connect([this](const std::string& path, bool conflict) {
            if (!conflict) return reloadProgram(path);
            banner().say(
                QFileInfo(qs(path)).fileName() + " has changed, and so has the editor's copy.",
                Banner::Tone::Offer, {{"&Load the File", [this, path] { reloadProgram(path); }}});
        });
}

// A dialog would take the focus from the user's editor.
void StationWindow::reloadProgram(const std::string& path) {
    try {
        load(path);
    } catch (const Error& error) {
        const QStringList lines =
            qs(error.what()).remove(QFileInfo(qs(path)).path() + '/').split('\n');
        banner().say(lines.front() + (lines.size() > 1 ? ", and more mistakes." : "."),
                     Banner::Tone::Trouble);
    }
}

void StationWindow::runAction(const Action& action) {
    if (action.replacesProgram && !mayReplaceProgram(this, station().first<ProgramSource>()))
        return;
    const auto run = [this, &action](const Assignments& fields) {
        if (banner().tone() == Banner::Tone::Offer) banner().hide();
        operations::act(line_.session, station(), action, fields);
    };
    if (action.fields.empty()) {
        files_.withCurrentDeck(action, [this, run] { attempt(this, [&] { run({}); }); });
    } else {
        askForSettings(this, qs(action.title), qs(action.help), action.fields, {}, run);
    }
    machine().setFocus();
}

void StationWindow::saveScreenshotAs(bool wholeWindow) {
    // Taken now, before the dialog covers it.
    const QImage window = wholeWindow ? grab().toImage() : QImage();
    std::vector<FileKind> kinds{{"Picture", "png"}, {"Drawing", "svg"}, {"Text", "txt"}};
    if (wholeWindow) kinds.resize(1);
    const auto file = askWhereToSave(this, "Save Screenshot", qs(model().id), kinds);
    if (!file) return;
    const std::string& path = file->path;
    const auto saved = [this, path] { flash("Saved " + qs(path)); };
    if (wholeWindow || extensionOf(path) == "png") {
        const QImage picture = wholeWindow ? window : machine().tube().picture();
        saveInBackground(
            this, [picture, path] { savePng(picture, path); }, saved);
    } else if (attempt(this, [&] { saveScreenshot(machine().tube(), path); })) {
        saved();
    }
}

// The tube always fills what room there is. So the window grows, then the keyboard gives way, and
// then the tube is magnified.
void StationWindow::zoom(bool in) {
    Preferences& preferences = workbench_.preferences();
    const QSize room = roomOnScreen(*this);
    const QSize wanted =
        (size() * (in ? 1.15 : 1 / 1.15)).boundedTo(room).expandedTo(minimumSizeHint());
    const bool fixed = isMaximized() || isFullScreen() || wanted.height() == height();
    if (in && fixed) {
        if (machine().keyboardCrampsTube()) return showKeyboard(false);
        if (!machine().magnify(true)) flash("The tube is as large as it can be");
        return;
    }
    if (!in && machine().magnify(false)) return;
    if (!in && !preferences.on(key("keyboard"))) return preferences.set(key("keyboard"), {});
    showNormal();
    resize(wanted);
}

bool StationWindow::mayClose(const std::function<void()>& tryAgain) {
    for (KeypunchWindow* keypunch : KeypunchWindow::openUnder(*this)) {
        if (keypunch->unsaved() && !keypunch->close()) return false;
    }
    for (QWidget* child : findChildren<QWidget*>()) {
        auto* editor = dynamic_cast<DocumentEditor*>(child);
        if (editor != nullptr && !editor->flush() &&
            !confirm(this, "The document in the editor cannot be stored. Throw it away?",
                     "Discard"))
            return false;
    }
    const auto* relay = dynamic_cast<const DeviceRelay*>(&line_.session.line().wire());
    if (relay != nullptr && relay->status().outputPending &&
        !confirm(this,
                 "A job is still coming from the host, which will not send it again. Close now?",
                 "&Close"))
        return false;
    std::vector<std::string> names;
    for (const Part* part : station().all<Part>()) {
        const auto* output = dynamic_cast<const OutputPart*>(part);
        const bool waiting =
            output != nullptr && !isBlankOutput(output->medium(), output->unfinishedOutput());
        if (part->unsaved() || waiting) names.push_back(part->name());
    }
    if (names.empty()) return true;
    const bool canSave = std::ranges::any_of(station().all<Part>(), &Part::unsaved);
    const Unsaved answer = askAboutUnsaved(
        this,
        qs("The " + station().title + " holds output that is not saved (" + join(names) + "). " +
           (canSave ? "Save it before closing?" : "Close it and throw that away?")),
        canSave);
    const auto saved = [this, tryAgain] { QTimer::singleShot(0, this, tryAgain); };
    if (answer == Unsaved::Save) attempt(this, [&] { saveFirstUnsaved(saved); });
    return answer == Unsaved::Discard;
}

// Typing after a click on the paper or the cards is meant for the terminal.
void StationWindow::keyPressEvent(QKeyEvent* event) {
    const bool character = !event->text().isEmpty() && event->text().front().isPrint();
    if (!character || machine().hasFocus() || event->modifiers().testFlag(Qt::AltModifier)) {
        event->ignore();
        return;
    }
    machine().setFocus();
    if (machine().hasFocus()) QCoreApplication::sendEvent(focusWidget(), event);
}

void StationWindow::copy() {
    for (PaperView* paper : papers()) {
        if (!paper->isAncestorOf(focusWidget())) continue;
        attempt(this, [&] { paper->copy(); });
        return;
    }
    if (machine().hasTube()) QGuiApplication::clipboard()->setText(machine().tube().selectedText());
}

void StationWindow::findOnPaper() {
    for (std::size_t i = 0; i < unitDocks().size(); ++i) {
        const auto isPaper = [](const Part* part) {
            return dynamic_cast<const Paper*>(part) != nullptr;
        };
        if (std::ranges::any_of(station().units[i].parts, isPaper)) reveal(*unitDocks()[i]);
    }
    if (const auto shown = papers(); !shown.empty()) shown.front()->find();
}

std::vector<PaperView*> StationWindow::papers() const {
    std::vector<PaperView*> found;
    for (QWidget* child : findChildren<QWidget*>()) {
        if (auto* paper = dynamic_cast<PaperView*>(child)) found.push_back(paper);
    }
    return found;
}

void StationWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayClose([this] { close(); }));
    if (event->isAccepted()) workbench_.closed(*this);
}

void StationWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls() || event->mimeData()->hasText()) event->acceptProposedAction();
}

// A file is loaded, and text is typed.
void StationWindow::dropEvent(QDropEvent* event) {
    const QMimeData& dropped = *event->mimeData();
    event->acceptProposedAction();
    if (!dropped.hasUrls()) input().paste(dropped.text());
    for (const QUrl& url : dropped.urls()) {
        // Later, so that the program it came from is not kept waiting on a dialog.
        QTimer::singleShot(0, this, [this, url] {
            attempt(this, [&] {
                if (!url.isLocalFile())
                    throw Error::badInput("only a file on this machine can be dropped here");
                const std::string path = url.toLocalFile().toStdString();
                if (station().loader.load) return files_.open(path);
                input().paste(qs(readText(path, std::size_t{1} << 20U)));
            });
        });
    }
}

}  // namespace multidrop
