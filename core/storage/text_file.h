#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/codes/ebcdic.h"
#include "core/device/input_file.h"

// The one place where bytes become text. A byte order mark names a file's encoding; otherwise it is
// the one that the user names, UTF-8 if it can be, or else Windows-1252. Line ends are left as they
// are.
namespace multidrop {

class Settings;

struct TextOptions {
    // The `encoding` setting, which may be empty; nothing for a file that it does not apply to.
    std::optional<std::string> encoding;
    // For "hercules", whose bytes stand for EBCDIC codes: the page that gives their characters.
    const CodePage* codePage = nullptr;
    // Whether accents join their letters (NFC). Text that holds file names must be left as it is.
    bool compose = true;
    // Told when a file is taken for Windows-1252. If it is empty, standard error is told.
    std::function<void(const std::string& note)> tell;
    std::size_t firstLine = 1;  // the number of the first line, for that note

    // Reads `encoding` and `code-page`. Throws Error for an encoding that is not known.
    static TextOptions from(const Settings& settings);
};

// Returns the bytes as UTF-8, or nothing if they need no change. Throws Error.
std::optional<std::string> decodeText(std::string_view name, std::string_view bytes,
                                      const TextOptions& options = {});
InputFile::Decoder textDecoder(TextOptions options = {});

// Reads and decodes a file of at most `limit` bytes. Throws Error.
std::string readText(const std::string& path, std::size_t limit, const TextOptions& options = {});
// Reads a script, a recording or a profiles file. These may name files, so accents are not joined.
// A file with a line past TextLines::maxLength is refused before anything else is said of it.
std::string readLineFile(const std::string& path, std::size_t limit);

// Joins accents to their letters (NFC).
std::string composed(std::string_view text);

}  // namespace multidrop
