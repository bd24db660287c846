#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/device/settings.h"

namespace multidrop {

// A named model, line and settings. They are checked only when the profile is used, so that one
// which this program cannot open still survives in the file.
struct Profile {
    std::string name;
    std::string model;
    std::string line = "demo";
    Assignments settings;
    std::vector<std::string> comments;  // the file's, kept as they were written
};

// The profiles file's text; docs/workbench.md describes it. Parsing throws Error.
std::vector<Profile> parseProfiles(std::string_view file, std::string_view text);
std::string formatProfiles(const std::vector<Profile>& profiles);

// What a user wants to reach, in the order in which the Connect dialog offers them.
enum class Destination { Program, Simh, Hercules, SerialDevice, BuiltInHost, Other };

// A profile that comes with the program. The files in resources/profiles are written as the user's
// is, but `model` may name several, and `reach`, `about` and `ask` give the fields below.
struct ReadyMadeProfile : Profile {
    Destination destination = Destination::Other;
    std::string about;
    std::vector<std::string> asks;  // the settings that a user may need to change
};

// A profile for several models is here once for each.
const std::vector<ReadyMadeProfile>& readyMadeProfiles();

// The user's profiles. Each call reads the file again, since a person or another copy of the
// program may have changed it, and throws Error rather than replace one that it cannot read.
class ProfileFile {
public:
    ProfileFile();

    const std::string& path() const { return path_; }
    std::vector<Profile> read() const;
    // The user's profile of that name, or else a ready-made one: for `model`, if there is a choice.
    Profile find(std::string_view name, std::string_view model = {}) const;
    // `replaced` is the name that it had, or empty for a new one.
    void save(const Profile& profile, std::string_view replaced = {}) const;
    void remove(std::string_view name) const;

private:
    void write(const std::vector<Profile>& profiles) const;

    std::string folder_;
    std::string path_;
};

}  // namespace multidrop
