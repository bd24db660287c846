#include "core/hosts/timeshare/command_system.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/store.h"

namespace multidrop::timeshare {
namespace {

constexpr std::size_t largestFile = 1U << 20U;
constexpr std::size_t maxFiles = 100;
constexpr int maxFailures = 3;
constexpr std::string_view askUserId = "USER ID: ";

constexpr std::string_view help =
    R"(CALC expression   arithmetic: + - * / ** ( ) SQRT, and CALC X = 2
CREATE name       store the lines that follow, up to one that is a period
LIST              list your files
TYPE name         send a file back; try TYPE WELCOME
ERASE name        erase a file
ID                ask your terminal for its answer-back
ECHO ON or OFF    for a teletypewriter set to echoplex
LOGOFF            end the call
)";

constexpr std::string_view welcome =
    R"(This is a small time-sharing system. It keeps your files and does sums.
To keep a copy of what it sends, press HISTORY STORE and name a document.
To send it a document, type CREATE and a name, then press DOC SEND.
)";

Reply ready(const std::string& text, Reply::Then then = Reply::Then::Read) {
    return {text + "READY\n", then};
}

bool isName(std::string_view name) {
    const auto allowed = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); };
    return !name.empty() && name.size() <= 16 && std::ranges::all_of(upperCase(name), allowed);
}

std::string linesIn(std::string_view text) {
    return counted(std::ranges::count(text, '\n'), "line");
}

}  // namespace

Reply CommandSystem::greet(std::string_view terminal) const {
    return {"MULTIDROP TIME SHARING, " + std::string(terminal) + " LINE\n" +
            std::string(askUserId)};
}

Reply CommandSystem::take(std::string_view line) {
    // A password is refused like any other, so that the next one is hidden too.
    if (line.size() > longestLine && state_ != State::Password && state_ != State::Identity) {
        return {"That line is longer than 64 KB, and is dropped.\n"};
    }
    try {
        switch (state_) {
        case State::UserId: return takeUserId(trimmed(line));
        case State::Password: return takePassword(line);
        case State::Command: return takeCommand(line);
        case State::Input: return takeInput(line);
        case State::Identity: break;
        }
        state_ = State::Command;
        const std::string id(trimmed(line));
        return ready(id.empty() ? "Your terminal gave no ID.\n" : "Your terminal is " + id + ".\n");
    } catch (const Error& error) {
        state_ = State::Command;
        return ready(error.what() + std::string("\n"));
    }
}

// While a file is being typed it only drops the line, which a 2741 has no other way to correct.
Reply CommandSystem::attention() {
    if (state_ == State::Input) return {"\n"};
    state_ = state_ <= State::Password ? State::UserId : State::Command;
    return state_ == State::UserId ? Reply{"!\n" + std::string(askUserId)} : ready("!\n");
}

Reply CommandSystem::takeUserId(std::string_view line) {
    std::string_view rest = line;
    const std::string first = upperCase(takeWord(rest));
    if ((first == "LOGON" || first == "LOGIN") && !rest.empty()) line = trimmed(rest);
    if (!isName(line)) {
        const std::string rule = line.empty() ? "" : "An ID is up to 16 letters or digits.\n";
        return {rule + std::string(askUserId)};
    }
    user_ = upperCase(line);
    state_ = State::Password;
    return {"PASSWORD: ", Reply::Then::ReadSecret};
}

Reply CommandSystem::takePassword(std::string_view line) {
    const std::string& password = context_.settings.text("password");
    if (password.empty() || line == password) {
        state_ = State::Command;
        context_.log(user_ + " logged on");
        return ready(user_ + " is logged on. Type HELP for the commands.\n");
    }
    state_ = State::UserId;
    context_.log(user_ + " was refused");
    if (++failures_ == maxFailures) return {"Log-on refused.\n", Reply::Then::HangUp};
    return {"Log-on refused.\n" + std::string(askUserId)};
}

Reply CommandSystem::takeCommand(std::string_view line) {
    const std::string verb = upperCase(takeWord(line));
    const std::string operand = upperCase(trimmed(line));
    if (verb.empty()) return ready("");
    if (verb == "HELP") return ready(std::string(help));
    if (verb == "CALC") return ready(calculator_.evaluate(operand) + "\n");
    if (verb == "CREATE") return create(operand);
    if (verb == "LIST" && operand.empty()) return ready(list());
    if (verb == "TYPE" || verb == "LIST") return ready(read(operand));
    if (verb == "ERASE") return ready(erase(operand));
    if (verb == "ECHO" && (operand == "ON" || operand == "OFF")) {
        return ready("", operand == "ON" ? Reply::Then::EchoOn : Reply::Then::EchoOff);
    }
    if (verb == "ID") {
        state_ = State::Identity;
        return {"", Reply::Then::AskIdentity};
    }
    if (verb == "LOGOFF") {
        context_.log(user_ + " logged off");
        return {user_ + " is logged off.\n", Reply::Then::HangUp};
    }
    return ready("That is not a command. Type HELP for the list.\n");
}

std::string CommandSystem::itemName(std::string_view name) const {
    if (!isName(name)) throw Error::badInput("A file's name is up to 16 letters or digits.");
    return user_ + "." + std::string(name);
}

Reply CommandSystem::create(std::string_view name) {
    if (context_.store.read(itemName(name))) {
        throw Error::badInput(std::string(name) + " exists. ERASE it first.");
    }
    if (context_.store.list().size() >= maxFiles) throw Error::failed("The file store is full.");
    state_ = State::Input;
    fileName_ = name;
    fileSize_ = fileLines_ = linesLost_ = 0;
    return {"INPUT. End with a line that is just a period.\n"};
}

// Each line is stored as it comes, so a lost call loses none.
Reply CommandSystem::takeInput(std::string_view line) {
    if (line == ".") return endInput();
    if (linesLost_ > 0 || fileSize_ + line.size() >= largestFile) {
        ++linesLost_;
        return {};
    }
    const std::string text = std::string(line) + (line.ends_with('\f') ? "" : "\n");
    try {
        context_.store.append(itemName(fileName_), text);
    } catch (const Error& error) {
        // The rest of the file is still to come, and must not be taken for commands.
        ++linesLost_;
        return {error.what() + std::string("\n")};
    }
    fileSize_ += text.size();
    fileLines_ += text.ends_with('\n') ? 1 : 0;
    return {};
}

Reply CommandSystem::endInput() {
    state_ = State::Command;
    if (fileSize_ == 0) return ready("Nothing is stored.\n");
    const std::string stored = fileName_ + " is stored: " + counted(fileLines_, "line");
    context_.log(user_ + ": " + stored);
    return ready(stored +
                 (linesLost_ > 0 ? ". No room for " + std::to_string(linesLost_) + " more" : "") +
                 ".\n");
}

std::string CommandSystem::list() const {
    std::string text;
    for (const std::string& item : context_.store.list()) {
        if (!item.starts_with(user_ + ".")) continue;
        std::string name = item.substr(user_.size() + 1);
        name.resize(18, ' ');
        text += name + linesIn(context_.store.read(item).value_or("")) + "\n";
    }
    return text.empty() ? "You have no files.\n" : text;
}

std::string CommandSystem::read(std::string_view name) const {
    if (auto text = context_.store.read(itemName(name))) return *text;
    if (name == "WELCOME") return std::string(welcome);
    throw Error::badInput("You have no file " + std::string(name) + ".");
}

std::string CommandSystem::erase(std::string_view name) {
    if (!context_.store.read(itemName(name))) {
        throw Error::badInput("You have no file " + std::string(name) + ".");
    }
    context_.store.remove(itemName(name));
    return std::string(name) + " is erased.\n";
}

}  // namespace multidrop::timeshare
