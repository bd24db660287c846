#pragma once

#include <string>
#include <string_view>

// A file's receipt lets a later run find out whether the file was ever given its name. It holds
// the file's folder, inode, size and time of change. This is the POSIX version.
namespace multidrop {

// Syncs a file that is whole and still open, and returns its receipt; empty if that fails.
std::string receiptFor(int handle, const std::string& folder);
// Whether the folder has that file, under a name that is not hidden.
bool isDelivered(std::string_view receipt);
// Waits until the names in the receipt's folder are on the disk.
void syncReceipt(std::string_view receipt);
void syncFolder(const std::string& folder);

}  // namespace multidrop
