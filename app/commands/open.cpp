#include <QApplication>
#include <QScreen>

#include "app/commands/command.h"
#include "app/commands/rescue.h"
#include "app/script/interpreter.h"
#include "app/script/player.h"
#include "core/storage/platform.h"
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

int runOpen(const Arguments& arguments) {
    std::optional<Script> script;
    if (arguments.has("script")) script = Script::read(arguments.value("script"));
    Workbench workbench(perform, playScript);
    workbench.open(modelOf(arguments), arguments.runOptions(), arguments.value("profile"),
                   arguments.value("load"));
    OpenLine& line = *workbench.lines().front();
    if (arguments.has("fullscreen")) {
        StationWindow& window = *workbench.windowsOf(line).front();
        // With no window manager, nothing else would give it that size.
        window.setGeometry(window.screen()->geometry());
        window.showFullScreen();
    }
    if (script) workbench.play(line, line.session.station(), std::move(*script));
    return serve(workbench);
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
    return {.name = "open",
            .usage = "MODEL [--load FILE] [--profile NAME] [--script FILE] [--fullscreen]",
            .summary = "Open one terminal's window",
            .needs = Command::Needs::Display,
            .takes = Command::Takes::Profile,
            .options = {{"load", "FILE", "A deck, a document or a buffer program."},
                        {"script", "FILE", "Play these verbs in the window."},
                        {"fullscreen", "", "Fill the screen."}},
            .run = runOpen,
            .check = [](const Arguments& arguments) {
                runSettings(modelOf(arguments).settings, arguments.runOptions());
            }};
}

}  // namespace multidrop
