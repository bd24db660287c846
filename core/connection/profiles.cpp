#include "core/connection/profiles.h"

#include <QDir>
#include <QStandardPaths>
#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/resource.h"
#include "core/media/marked_text.h"
#include "core/media/text_lines.h"
#include "core/storage/files.h"
#include "core/storage/output_file.h"
#include "core/storage/text_file.h"

namespace multidrop {
namespace {

constexpr FormatMark mark{"multidrop-profiles", 1, "profiles file"};
constexpr std::size_t largestProfilesFile = std::size_t{4} << 20U;
constexpr std::size_t mostProfiles = 10'000;

void checkNewProfile(const std::vector<Profile>& others, const std::string& name) {
    if (others.size() >= mostProfiles)
        throw Error::badInput("there can be at most 10,000 profiles");
    if (name.empty()) throw Error::badInput("a profile needs a name");
    if (std::ranges::find(others, name, &Profile::name) != others.end()) {
        throw Error::badInput("there is already a profile called '" + name + "'");
    }
}

// A value with blanks at its ends is written in double quotes.
std::string unquoted(std::string_view value) {
    const bool quoted = value.size() >= 2 && value.front() == '"' && value.back() == '"';
    return std::string(quoted ? value.substr(1, value.size() - 2) : value);
}

std::string field(const std::string& start, const std::string& value) {
    if ((start + value).find_first_of("\r\n") != std::string::npos) {
        throw Error::badInput("a profile cannot hold a line break");
    }
    // A bare Ctrl-Z at the end of the file would be dropped.
    const bool plain = trimmed(value) == value && !value.starts_with('"') &&
                       value.find(controlZ) == std::string::npos;
    return start + (plain ? value : '"' + value + '"') + "\n";
}

void parseField(std::vector<Profile>& profiles, std::string_view text) {
    const std::string word(takeWord(text).substr(0, 40));
    text = trimmed(text);
    if (word == "profile") {
        checkNewProfile(profiles, unquoted(text));
        profiles.push_back({unquoted(text)});
    } else if (profiles.empty()) {
        throw Error::badInput("expected profile, not '" + word + "'");
    } else if (word == "model") {
        profiles.back().model = unquoted(text);
    } else if (word == "line") {
        profiles.back().line = unquoted(text);
    } else if (word == "set") {
        const auto [name, value] = parseAssignment(text);
        profiles.back().settings.emplace_back(trimmed(name), unquoted(trimmed(value)));
    } else {
        throw Error::badInput("expected profile, model, line or set, not '" + word + "'");
    }
}

std::vector<std::string> blankSeparated(std::string_view text) {
    std::vector<std::string> words;
    while (!trimmed(text).empty()) words.emplace_back(takeWord(text));
    return words;
}

Destination destinationNamed(std::string_view name) {
    static constexpr std::array<std::string_view, 6> names{"program", "simh",     "hercules",
                                                           "serial",  "built-in", "other"};
    const auto index = std::ranges::find(names, name) - names.begin();
    if (index == std::ssize(names)) throw Error::badInput("there is no such place to reach");
    return static_cast<Destination>(index);
}

void addReadyMade(const Resource& file, std::vector<ReadyMadeProfile>& all) {
    std::vector<Profile> plain;
    std::vector<ReadyMadeProfile> described;
    const auto take = [&](std::string_view line, std::size_t /*number*/) {
        std::string_view rest = line;
        const std::string_view word = plain.empty() ? "" : takeWord(rest);
        if (word == "reach") {
            described.back().destination = destinationNamed(trimmed(rest));
        } else if (word == "about") {
            std::string& about = described.back().about;
            about.append(about.empty() ? "" : " ").append(trimmed(rest));
        } else if (word == "ask") {
            described.back().asks = blankSeparated(rest);
        } else if (!line.starts_with('#')) {
            parseField(plain, line);
            described.resize(plain.size());
        }
    };
    parseMarkedText(file.name, file.content, mark, take);
    for (std::size_t i = 0; i < plain.size(); ++i) {
        static_cast<Profile&>(described[i]) = plain[i];
        for (const std::string& model : blankSeparated(plain[i].model))
            all.emplace_back(described[i]).model = model;
    }
}

}  // namespace

std::vector<Profile> parseProfiles(std::string_view file, std::string_view text) {
    std::vector<Profile> profiles;
    std::vector<std::string> comments;
    const auto keepComments = [&] {
        if (profiles.empty()) return;
        std::ranges::move(std::exchange(comments, {}),
                          std::back_inserter(profiles.back().comments));
    };
    parseMarkedText(file, text, mark, [&](std::string_view line, std::size_t /*number*/) {
        if (line.starts_with('#')) {
            comments.emplace_back(line);
            return;
        }
        parseField(profiles, line);
        keepComments();
    });
    keepComments();
    return profiles;
}

std::string formatProfiles(const std::vector<Profile>& profiles) {
    std::string text = mark.firstLine();
    for (const Profile& profile : profiles) {
        text += "\n";
        for (const std::string& comment : profile.comments) text += comment + "\n";
        text += field("profile ", profile.name) + field("    model ", profile.model) +
                field("    line ", profile.line);
        for (const auto& [name, value] : profile.settings)
            text += field("    set " + name + "=", value);
    }
    return text;
}

const std::vector<ReadyMadeProfile>& readyMadeProfiles() {
    static const std::vector<ReadyMadeProfile> profiles = [] {
        std::vector<ReadyMadeProfile> all;
        for (const Resource& file : resources()) {
            if (file.name.starts_with("profiles/")) addReadyMade(file, all);
        }
        std::ranges::stable_sort(all, {}, &ReadyMadeProfile::destination);
        return all;
    }();
    return profiles;
}

ProfileFile::ProfileFile()
    : folder_(QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation).toStdString()),
      path_(folder_ + "/profiles.txt") {}

std::vector<Profile> ProfileFile::read() const {
    if (!QFile::exists(QString::fromStdString(path_))) return {};
    return parseProfiles(path_, readLineFile(path_, largestProfilesFile));
}

Profile ProfileFile::find(std::string_view name, std::string_view model) const {
    std::vector<Profile> all = read();
    for (const ReadyMadeProfile& ready : readyMadeProfiles()) {
        if (ready.name == name && upperCase(ready.model) == upperCase(model)) all.push_back(ready);
    }
    all.insert(all.end(), readyMadeProfiles().begin(), readyMadeProfiles().end());
    std::vector<std::string> names;
    for (const Profile& profile : all) {
        if (profile.name == name) return profile;
        const std::string shown = "'" + profile.name + "'";
        if (names.empty() || names.back() != shown) names.push_back(shown);
    }
    throw Error::badInput("there is no profile '" + std::string(name) + "'; there are " +
                          join(names));
}

void ProfileFile::save(const Profile& profile, std::string_view replaced) const {
    std::vector<Profile> profiles = read();
    auto place = std::ranges::find(profiles, replaced, &Profile::name);
    if (place != profiles.end()) place = profiles.erase(place);
    checkNewProfile(profiles, profile.name);
    profiles.insert(place, profile);
    write(profiles);
}

void ProfileFile::remove(std::string_view name) const {
    std::vector<Profile> profiles = read();
    std::erase_if(profiles, [&](const Profile& profile) { return profile.name == name; });
    write(profiles);
}

void ProfileFile::write(const std::vector<Profile>& profiles) const {
    const std::string text = formatProfiles(profiles);
    // A larger file could not be read again.
    if (text.size() > largestProfilesFile)
        throw Error::inFile(path_, 0, "it would be larger than 4 MB");
    makeFolder(folder_);
    writeFile(path_, text);
}

}  // namespace multidrop
