#pragma once

#include <memory>

#include "core/connection/connection.h"
#include "core/device/host.h"

namespace multidrop {

// Places a built-in host's calls to `address`, each on a new wire; a program gets an ordinary pty.
// What those lines have to tell the user goes to `connection`, which must outlive the dialler.
// Throws Error if no such wire can be made.
std::unique_ptr<Dialler> makeLineDialler(const LineAddress& address, Connection& connection);

}  // namespace multidrop
