#include <QApplication>
#include <memory>

#include "app/commands/command.h"
#include "app/commands/file_roles.h"
#include "core/codes/text.h"
#include "core/connection/line_address.h"
#include "core/device/error.h"
#include "core/storage/platform.h"
#include "ui/workbench/application.h"

namespace multidrop {
namespace {

std::vector<Command> commands() {
    return {workbenchCommand(), openCommand(),    scriptCommand(), listCommand(),
            submitCommand(),    receiveCommand(), printCommand(),  rescueCommand(),
            hostCommand(),      deckCommand(),    modelsCommand()};
}

std::string usage(const Command& command) {
    return std::string(trimmed("multidrop " + std::string(command.name) + " " + command.usage));
}

std::string overview() {
    std::string text = "Multidrop emulates five terminals of the mainframe age.\n\n";
    for (const Command& command : commands()) {
        text += "  " + usage(command) + "\n      " + command.summary + "\n";
    }
    return text +
           "\n'multidrop COMMAND --help' gives a command's options; --version, the version.\n";
}

std::vector<Command::Option> optionsOf(const Command& command) {
    std::vector<Command::Option> options = command.options;
    if (command.takes == Command::Takes::Profile) {
        options.push_back({"profile", "NAME", "Take the line and settings from a profile."});
    }
    if (command.takes >= Command::Takes::Line) {
        static const std::string lines = join(LineAddress::forms(), "\n      ");
        options.push_back({"line", "LINE", lines.c_str()});
        options.push_back({"trace", "FILE", "Write the line's traffic, decoded."});
        options.push_back({"record", "FILE", "Record the line's characters, for replay:FILE."});
    }
    if (command.takes != Command::Takes::Nothing) {
        options.push_back({"set", "NAME=VALUE",
                           "A setting; 'multidrop models MODEL' or 'models KIND' lists them."});
    }
    return options;
}

std::string help(const Command& command) {
    std::string text = "Usage: " + usage(command) + "\n" + command.summary + ".\n\n";
    for (const auto& [name, value, what] : optionsOf(command)) {
        text += std::string(trimmedRight(std::string("  --") + name + " " + value)) + "\n      " +
                what + "\n";
    }
    return command.moreHelp == nullptr ? text : text + "\n" + command.moreHelp();
}

Command findCommand(std::string_view name) {
    std::vector<std::string> names;
    for (Command& command : commands()) {
        if (command.name == name) return std::move(command);
        if (*command.name != 0) names.emplace_back(command.name);
    }
    throw Error::badInput("there is no command '" + std::string(name) + "'; there are " +
                          join(names));
}

// Qt gets none of the arguments, so that it takes none of them for its own.
std::unique_ptr<QCoreApplication> makeApplication(const Command& command,
                                                  const Arguments& arguments, char** program) {
    static int one = 1;
    const Command::Needs needs = command.needs;
    if (needs == Command::Needs::Display) {
        if (!platform::hasDisplay()) {
            throw Error::failed("there is no display for a window; 'multidrop script' needs none");
        }
        if (command.beforeDisplay != nullptr) command.beforeDisplay(arguments, one, program);
        return makeWindowApplication(one, program);
    }
    // Qt's own event loop answers the line sooner than GLib's.
    qputenv("QT_NO_GLIB", "1");
    if (needs == Command::Needs::Nothing) return std::make_unique<QCoreApplication>(one, program);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    return makeWindowApplication(one, program);
}

// Qt's remarks on the environment are nothing that a user can act on.
void filterQtMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& text) {
    for (const char* remark :
         {"XDG_RUNTIME_DIR", "Detected locale", "This plugin does not support"}) {
        if (text.contains(remark)) return;
    }
    if (type != QtFatalMsg) {
        printMessage(text.toStdString());
        return;
    }
    printMessage("multidrop: " + text.toStdString());
    std::_Exit(1);
}

int run(std::span<char*> argv) {
    QCoreApplication::setApplicationName("multidrop");
    QCoreApplication::setApplicationVersion(MULTIDROP_VERSION);
    QStringList words;
    for (const char* word : argv) words.push_back(QString::fromUtf8(word));
    if (words.value(1) == "help" || words.value(1) == "--help" || words.value(1) == "-h") {
        printOut(words.size() > 2 ? help(findCommand(argv[2])) : overview());
        return 0;
    }
    const bool named = words.size() > 1 && !words[1].startsWith('-');
    const Command command = findCommand(named ? words.takeAt(1).toStdString() : "");

    QCommandLineParser parser;
    parser.setApplicationDescription(QString::fromStdString("Usage: " + usage(command)));
    parser.addOptions(
        {QCommandLineOption(QStringList{"h", "help"}), QCommandLineOption("version")});
    for (const auto& [name, value, what] : optionsOf(command))
        parser.addOption({name, what, value});
    if (!parser.parse(words)) {
        throw Error::badInput(parser.errorText().toStdString() + " Try --help.");
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        printOut(parser.isSet("help") ? help(command) : "multidrop " MULTIDROP_VERSION "\n");
        return 0;
    }

    const Arguments arguments(parser);
    checkFileRoles(command, parser);
    if (command.check != nullptr) command.check(arguments);
    qInstallMessageHandler(filterQtMessage);
    const auto application = makeApplication(command, arguments, argv.data());
    platform::catchSignals();
    return command.run(arguments);
}

}  // namespace
}  // namespace multidrop

int main(int argc, char** argv) {
    using namespace multidrop;
    platform::reserveStandardStreams();
    try {
        return run({argv, static_cast<std::size_t>(argc)});
    } catch (const Error& error) {
        // A message about a file starts with its name, so that editors can jump to the line.
        printMessage(error.what());
        return static_cast<int>(error.kind());
    } catch (const std::bad_alloc&) {
        printMessage("out of memory");
        return 1;
    } catch (const std::runtime_error& error) {
        printMessage(error.what());
        return 1;
    }
}
