#pragma once

class QCommandLineParser;

namespace multidrop {

struct Command;

// Throws Error if a regular file that the command would write has another role on its command
// line, since one would replace the other. Devices and pipes may be shared.
void checkFileRoles(const Command& command, const QCommandLineParser& parser);

}  // namespace multidrop
