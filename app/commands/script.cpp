#include <algorithm>

#include "app/commands/command.h"
#include "app/script/input_lines.h"
#include "app/script/interpreter.h"
#include "core/media/text_lines.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"

namespace multidrop {
namespace {

constexpr std::size_t maxScriptSize = std::size_t{64} << 20U;

// Answers on standard output, and returns the reason if the verb failed.
std::optional<std::string> answer(Interpreter& interpreter, std::string_view line) {
    if (!Interpreter::isVerb(line)) return std::nullopt;
    std::string reply;
    std::optional<std::string> failure;
    try {
        interpreter.run(line, [&reply](std::string_view data) {
            reply.append("data: ").append(data) += '\n';
            // An answer may be all the paper.
            if (reply.size() > 1U << 16U) printOut(std::exchange(reply, {}));
        });
    } catch (const Error& error) {
        failure = error.what();
        std::ranges::replace(*failure, '\n', ' ');
    }
    printOut(reply + (failure ? "error: " + *failure + "\n" : "ok\n"));
    return failure;
}

bool runFile(Interpreter& interpreter, const std::string& path, std::string_view text) {
    TextLines lines(text);
    for (auto line = lines.next(); line && !platform::interrupted(); line = lines.next()) {
        if (const auto failure = answer(interpreter, *line)) {
            if (!platform::interrupted())
                printMessage(Error::inFile(path, lines.number(), *failure).what());
            return false;
        }
    }
    return true;
}

bool runInput(Interpreter& interpreter) {
    bool good = true;
    InputLines input;
    while (const auto line = input.next()) good &= !answer(interpreter, *line);
    return good;
}

int runScript(const Arguments& arguments) {
    const auto words = arguments.positional(1, 2);
    const Model& model = arguments.model(words[0]);
    const bool fromFile = words.size() == 2 && words[1] != "-";
    const std::string text = fromFile ? readLineFile(words[1], maxScriptSize) : "";
    RunOptions options = arguments.runOptions();
    options.spoolName = "script";
    Session session(model, options);
    // `line step` and `fault` may come later, and a decoder must hear a call from its start.
    if (options.line.traits().builtInHost) session.startDecoding();
    session.connectAndWait();
    Interpreter interpreter(session);
    const bool good = fromFile ? runFile(interpreter, words[1], text) : runInput(interpreter);
    interpreter.finishFilm();
    // After a failure or a signal, unsaved output stays in the spool for `multidrop rescue`.
    if (good && !platform::interrupted()) session.discardOutput();
    session.finish();
    platform::stopIfInterrupted();
    return good ? 0 : 1;
}

}  // namespace

Command scriptCommand() {
    return {.name = "script",
            .usage = "MODEL [FILE]",
            .summary = "Work a terminal with no window, by verbs from FILE or standard input",
            .needs = Command::Needs::Drawing,
            .takes = Command::Takes::Profile,
            .run = runScript,
            .moreHelp = Interpreter::help};
}

}  // namespace multidrop
