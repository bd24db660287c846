#pragma once

#include <string>

#include "core/storage/files.h"

namespace multidrop {

inline constexpr const char* spoolSuffix = ".spool";
// A shorter copy of a spool has this suffix until it takes the spool's place.
inline constexpr const char* rewriteSuffix = ".rewrite";

inline std::string spoolFolder() {
    return userDataFolder() + "/spool";
}

inline std::string rescuedFolder() {
    return userDataFolder() + "/rescued";
}

}  // namespace multidrop
