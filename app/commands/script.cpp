#include "app/commands/script.h"

#include <QCoreApplication>
#include <QSocketNotifier>

#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/connection/platform.h"
#include "core/connection/text_file.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

constexpr std::size_t largestScript = std::size_t{64} << 20U;

// Standard input a line at a time, while the event loop serves the line.
class InputLines {
public:
    InputLines() {
        notifier_.setEnabled(false);
        QObject::connect(&notifier_, &QSocketNotifier::activated, [this] {
            notifier_.setEnabled(false);
            const auto more = platform::readStandardInput();
            buffer_.erase(0, std::exchange(start_, 0));
            buffer_ += more.value_or("");
            ended_ = !more;
        });
    }

    std::optional<std::string> next() {
        std::size_t end = 0;
        while ((end = buffer_.find('\n', start_)) == std::string::npos && !ended_) {
            if (platform::interrupted()) return std::nullopt;
            if (buffer_.size() > largestScript) throw Error::inFile("-", 0, "a line has no end");
            notifier_.setEnabled(true);
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
        if (start_ >= buffer_.size()) return std::nullopt;
        end = std::min(end, buffer_.size());
        TextLines lines(std::string_view(buffer_).substr(start_, end - start_));
        start_ = end + 1;
        return lines.done() ? "" : toUtf8(lines.decode(lines.take()));
    }

private:
    QSocketNotifier notifier_{0, QSocketNotifier::Read};
    std::string buffer_;
    std::size_t start_ = 0;
    bool ended_ = false;
};

// Answers on standard output, and returns the reason if the verb failed.
std::optional<std::string> answer(Interpreter& interpreter, std::string_view line) {
    if (!Interpreter::isVerb(line)) return std::nullopt;
    std::string reply;
    std::optional<std::string> failure;
    try {
        for (const std::string& data : interpreter.run(line)) reply += "data: " + data + "\n";
    } catch (const Error& error) {
        failure = error.what();
        std::ranges::replace(*failure, '\n', ' ');
    }
    printOut(reply + (failure ? "error: " + *failure + "\n" : "ok\n"));
    return failure;
}

bool runFile(Interpreter& interpreter, const std::string& path, std::string_view text) {
    std::size_t number = 0;
    for (TextLines lines(text); !lines.done();) {
        ++number;
        if (platform::interrupted()) return false;
        if (const auto failure = answer(interpreter, lines.take())) {
            printMessage(Error::inFile(path, number, *failure).what());
            return false;
        }
    }
    return true;
}

bool runInput(Interpreter& interpreter) {
    bool good = true;
    InputLines input;
    for (auto line = input.next(); line && !platform::interrupted(); line = input.next()) {
        good &= !answer(interpreter, *line);
    }
    return good;
}

int runScript(const Arguments& arguments) {
    const auto words = arguments.positional(1, 2);
    const Model& model = arguments.model(words[0]);
    const bool fromFile = words.size() == 2 && words[1] != "-";
    const std::string text = fromFile ? readTextFile(words[1], largestScript) : "";
    Session session(model, arguments.runOptions());
    session.connectAndWait();
    Interpreter interpreter(session);
    const bool good = fromFile ? runFile(interpreter, words[1], text) : runInput(interpreter);
    session.finish();
    if (platform::interrupted()) throw Error::failed("interrupted");
    return good ? 0 : 1;
}

}  // namespace

Command scriptCommand() {
    return {.name = "script",
            .usage = "MODEL [FILE]",
            .summary = "Work a terminal with no window, by verbs from FILE or standard input",
            .needs = Command::Needs::Drawing,
            .takes = Command::Takes::Profile,
            .run = runScript};
}

}  // namespace multidrop
