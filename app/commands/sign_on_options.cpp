#include "app/commands/sign_on_options.h"

#include <array>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/text_lines.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"

namespace multidrop {
namespace {

constexpr std::array passwordFields{"password", "line-password"};
constexpr std::size_t largestPasswordFile = 4096;

void readPasswords(const std::string& path, Settings& fields) {
    const std::string text = readText(path, largestPasswordFile);
    TextLines lines(text);
    while (const auto line = lines.next()) {
        const std::size_t i = lines.number() - 1;
        const std::string_view password = trimmed(*line);
        if (password.empty()) continue;
        if (i >= passwordFields.size()) {
            throw Error::inFile(path, i + 1, "only the remote's password and the line's go here");
        }
        try {
            fields.set(passwordFields[i], password);
        } catch (const Error& error) {
            throw Error::inFile(path, i + 1, error.what());
        }
    }
}

void askPasswords(Settings& fields) {
    constexpr std::array prompts{"Remote password (Return for none): ",
                                 "Line password (Return for none): "};
    for (std::size_t i = 0; i < prompts.size(); ++i) {
        fields.set(passwordFields[i], trimmed(platform::askPassword(prompts[i]).value_or("")));
        platform::stopIfInterrupted();
    }
}

}  // namespace

std::optional<Settings> signOnFields(const Arguments& arguments, const Action& signOn) {
    if (arguments.has("remote") && arguments.has("signon")) {
        throw Error::badInput("give --remote or --signon, not both");
    }
    if (arguments.has("password-file") && !arguments.has("remote")) {
        throw Error::badInput("--password-file goes with --remote");
    }
    Settings fields(signOn.fields);
    if (arguments.has("signon")) {
        if (trimmed(arguments.value("signon")).empty()) throw Error::badInput("--signon is empty");
        fields.set("card", arguments.value("signon"));
        return fields;
    }
    if (!arguments.has("remote")) return std::nullopt;
    fields.set("remote", arguments.value("remote"));
    if (arguments.has("password-file")) {
        readPasswords(arguments.value("password-file"), fields);
    } else if (platform::standardErrorIsTerminal()) {
        askPasswords(fields);
    }
    return fields;
}

}  // namespace multidrop
