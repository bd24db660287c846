#include "app/commands/file_roles.h"

#include <QCommandLineParser>
#include <QFileInfo>
#include <filesystem>

#include "app/commands/command.h"
#include "core/device/error.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

struct FileRole {
    std::string path;
    std::string role;
};

// A link may lead to a file that is not there yet.
std::filesystem::path resolved(const std::string& path) {
    const QFileInfo info(QString::fromStdString(path));
    const QString target = info.isSymLink() ? info.symLinkTarget() : info.absoluteFilePath();
    std::error_code failure;
    const auto canonical = std::filesystem::weakly_canonical(target.toStdString(), failure);
    return failure ? std::filesystem::path(target.toStdString()) : canonical;
}

bool sameFile(const std::string& one, const std::string& other) {
    std::error_code absent;
    return std::filesystem::equivalent(one, other, absent) || resolved(one) == resolved(other);
}

std::vector<FileRole> rolesOf(const QCommandLineParser& parser, const QStringList& options) {
    std::vector<FileRole> roles;
    for (const QString& option : options) {
        if (parser.optionNames().contains(option))
            roles.push_back({parser.value(option).toStdString(), "--" + option.toStdString()});
    }
    return roles;
}

std::vector<FileRole> inputsOf(const Command& command, const QCommandLineParser& parser) {
    std::vector<FileRole> roles = rolesOf(parser, {"password-file", "load", "script"});
    const QString usage = command.usage;
    const bool named = usage.contains("MODEL") || usage.startsWith("KIND");
    for (const QString& path : parser.positionalArguments().mid(named ? 1 : 0))
        roles.push_back({path.toStdString(), usage.startsWith("DECK") ? "a deck" : "the input"});
    constexpr std::string_view replay = "replay:";
    for (const FileRole& line : rolesOf(parser, {"line"})) {
        if (line.path.starts_with(replay))
            roles.push_back({line.path.substr(replay.size()), "the recording to replay"});
    }
    if (command.takes < Command::Takes::Line) return roles;
    for (const auto& [name, value] : Arguments(parser).runOptions().settings) {
        if (!value.empty() &&
            (name == "host-printer" || name == "host-punch" || name == "job-table"))
            roles.push_back({value, name});
    }
    return roles;
}

}  // namespace

void checkFileRoles(const Command& command, const QCommandLineParser& parser) {
    std::vector<FileRole> others = inputsOf(command, parser);
    for (const FileRole& output : rolesOf(parser, {"print", "punch", "trace", "record"})) {
        if (output.path.empty() || platform::isStream(output.path)) continue;
        for (const FileRole& other : others) {
            if (other.path == "-" || !sameFile(output.path, other.path)) continue;
            throw Error::inFile(
                output.path, 0,
                "the same file cannot be both " + other.role + " and " + output.role);
        }
        others.push_back(output);
    }
}

}  // namespace multidrop
