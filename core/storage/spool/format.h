#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/media/output_part.h"

// The format of a spool file; docs/architecture.md describes it.
namespace multidrop {

struct SpoolRecord {
    // A restart puts its output in place of all that came before. One that has a receipt counts
    // only if that file was delivered.
    enum class Kind : char { Add = 'A', Restart = 'R' };

    Kind kind = Kind::Add;
    std::string_view receipt;
    std::string_view output;
    std::string_view unfinished;  // replaces that of the record before
};

std::string spoolHeading(OutputPart::Medium medium, std::string_view name);
void appendSpoolRecord(std::string& bytes, const SpoolRecord& record);

// What a spool holds, up to its last whole record. The views are into the file's content.
struct SpoolContent {
    OutputPart::Medium medium = OutputPart::Medium::Paper;
    std::string_view name;
    std::vector<std::string_view> pieces;  // of the output, in order
    std::size_t end = 0;                   // of the last whole record
};

// Throws Error if the content is not a spool, or is one of a later version.
SpoolContent parseSpool(std::string_view content,
                        const std::function<bool(std::string_view receipt)>& delivered);

// Whether output would make a file with nothing to see in it.
bool isBlankOutput(OutputPart::Medium medium, std::string_view output);

}  // namespace multidrop
