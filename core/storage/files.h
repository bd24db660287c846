#pragma once

#include <functional>
#include <string>
#include <string_view>

class QIODevice;

// Files that the user names. "-" is standard input or output. Failures throw Error, with the
// file's name and the system's reason.
namespace multidrop {

inline constexpr std::size_t maxFileSize = std::size_t{400} << 20U;

// Reads a whole file, and refuses one past `limit` bytes. A signal ends a wait for a pipe.
std::string readFile(const std::string& path, std::size_t limit = maxFileSize);

// Replaces the file whole or not at all. A device or a pipe is written directly.
void writeFile(const std::string& path, std::string_view content);
void writeFile(const std::string& path, const std::function<void(QIODevice&)>& write);

// A file's extension, in lower case and without the dot.
std::string extensionOf(const std::string& path);

// Where the program keeps setups, forms tables, diskettes and spools.
std::string userDataFolder();

}  // namespace multidrop
