#pragma once

#include <functional>
#include <string>
#include <string_view>

class QIODevice;

// Files that the user names. "-" is standard input or output. Failures throw Error, with the
// file's name and the system's reason.
namespace multidrop {

inline constexpr std::size_t largestFile = std::size_t{400} << 20U;

// Refuses a file of more than `limit` bytes, or one with no end. A signal ends a wait for a pipe.
std::string readFile(const std::string& path, std::size_t limit = largestFile);

// Replaces the file whole or not at all. A device or a pipe is written directly.
void writeFile(const std::string& path, std::string_view content);
void writeFile(const std::string& path, const std::function<void(QIODevice&)>& write);

// In lower case and without the dot.
std::string extensionOf(const std::string& path);

}  // namespace multidrop
