#pragma once

#include <QDialog>
#include <memory>

namespace multidrop {

struct Rescue;

// Shows what was rescued from runs that ended badly, and offers to open each file or to save it
// elsewhere. The dialog is not modal.
std::unique_ptr<QDialog> showRescued(const Rescue& rescue);

}  // namespace multidrop
