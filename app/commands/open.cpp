#include <QApplication>
#include <QScreen>

#include "app/commands/command.h"
#include "app/commands/rescue.h"
#include "app/script/interpreter.h"
#include "app/script/player.h"
#include "core/connection/qt_clock.h"
#include "core/storage/platform.h"
#include "ui/exhibit/exhibit.h"
#include "ui/widgets/screen_room.h"
#include "ui/workbench/rescue_dialog.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

namespace multidrop {
namespace {

void perform(Session& session, std::string_view verbs) {
    Interpreter(session).runAll(verbs);
}

int serve(const Workbench& workbench) {
    const Rescue earlier = rescueAtStart();
    const auto dialog = earlier.messages().empty() ? nullptr : showRescued(earlier);
    QApplication::exec();
    if (!platform::interrupted()) return 0;
    bool whole = true;
    for (const auto& line : workbench.lines()) whole &= rescueAtEnd(line->session);
    return whole ? 0 : 1;
}

int runWorkbench(const Arguments& /*arguments*/) {
    Workbench workbench(perform, playScript);
    workbench.showStart();
    return serve(workbench);
}

const Model& modelOf(const Arguments& arguments) {
    const auto words = arguments.positional(arguments.has("profile") ? 0 : 1, 1);
    return arguments.model(words.empty() ? "" : words.front());
}

ExhibitPlan planOf(const Arguments& arguments) {
    if (arguments.has("script"))
        throw Error::badInput("an exhibit's script is given by --set attract=FILE");
    if (arguments.has("tube-only"))
        throw Error::badInput("an exhibit shows the whole machine, so it takes no --tube-only");
    const bool all = arguments.positional(0, 1).empty() && !arguments.has("profile");
    return {all ? nullptr : &modelOf(arguments), arguments.runOptions(), arguments.value("load")};
}

int runExhibit(const Arguments& arguments) {
    QtClock clock;
    Exhibit exhibit(planOf(arguments), clock, perform, playScript);
    const Subscription troubles = exhibit.trouble.connect(printMessage);
    exhibit.window().fillScreen();
    return QApplication::exec();
}

int runOpen(const Arguments& arguments) {
    if (arguments.has("exhibit")) return runExhibit(arguments);
    std::optional<Script> script;
    if (arguments.has("script")) script = Script::read(arguments.value("script"));
    Workbench workbench(perform, playScript);
    workbench.open(modelOf(arguments), arguments.runOptions(), arguments.value("profile"),
                   arguments.value("load"));
    OpenLine& line = *workbench.lines().front();
    StationWindow& window = *workbench.windowsOf(line).front();
    line.tubeOnly = arguments.has("tube-only");
    window.showTubeOnly(line.tubeOnly);
    line.fullScreen = arguments.has("fullscreen");
    if (line.fullScreen) fillScreen(window);
    if (script) workbench.play(line, line.session.station(), std::move(*script));
    return serve(workbench);
}

void checkOpen(const Arguments& arguments) {
    if (arguments.has("exhibit")) return planOf(arguments).check();
    const Model& model = modelOf(arguments);
    const RunOptions options = arguments.runOptions();
    for (const Assignment& given : options.settings) {
        if (Settings(exhibitSettings()).has(given.first))
            throw Error::badInput("the setting " + given.first + " is for --exhibit");
    }
    runSettings(model.settings, options);
}

// Qt takes its scale before it knows the screen, so an application is made just to measure it.
void scaleForExhibit(const Arguments& arguments, int& count, char** program) {
    if (!arguments.has("exhibit")) return;
    qunsetenv("QT_SCALE_FACTOR");
    const QGuiApplication measurer(count, program);
    const QScreen& screen = *QGuiApplication::primaryScreen();
    const double ratio = screen.devicePixelRatio();
    qputenv("QT_SCALE_FACTOR", QByteArray::number(exhibitScale(screen.size() * ratio) / ratio));
}

std::string exhibitHelp() {
    std::string text = "Staff leave an exhibit with Ctrl+Alt+Shift+Q. Its settings:\n";
    for (const Setting& setting : exhibitSettings()) {
        text += "  " + setting.name + (setting.defaultValue.empty() ? "" : "=") +
                setting.defaultValue + "\n      " + setting.help + ".\n";
    }
    return text;
}

}  // namespace

Command workbenchCommand() {
    return {.name = "",
            .usage = "",
            .summary = "The workbench: choose a terminal, or a profile",
            .needs = Command::Needs::Display,
            .run = runWorkbench,
            .check = [](const Arguments& arguments) { arguments.positional(0, 0); }};
}

Command openCommand() {
    return {
        .name = "open",
        .usage = "MODEL [--load FILE] [--profile NAME] [--script FILE] [--fullscreen] [--exhibit]",
        .summary = "Open one terminal's window",
        .needs = Command::Needs::Display,
        .takes = Command::Takes::Profile,
        .options = {{"load", "FILE", "A deck, a document or a buffer program."},
                    {"script", "FILE", "Play these verbs in the window."},
                    {"fullscreen", "", "Fill the screen."},
                    {"tube-only", "", "Show only the tube, until Ctrl+Shift+B."},
                    {"exhibit", "",
                     "Fill it for visitors, who can work the terminal and nothing else.\n      "
                     "With no MODEL, they choose one."}},
        .run = runOpen,
        .check = checkOpen,
        .moreHelp = exhibitHelp,
        .beforeDisplay = scaleForExhibit};
}

}  // namespace multidrop
