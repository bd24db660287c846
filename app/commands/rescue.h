#pragma once

namespace multidrop {

class Session;
struct Rescue;

// Rescues what runs that ended badly have left, and names the files on standard error.
Rescue rescueAtStart();
// The same for a session's own unsaved output. Says whether all of it is now in files.
bool rescueAtEnd(Session& session);

}  // namespace multidrop
