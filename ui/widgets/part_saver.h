#pragma once

#include <functional>

namespace multidrop {

// The view of a part that can hold something unsaved. A window that is closing offers Save by it.
class PartSaver {
public:
    virtual ~PartSaver() = default;

    // Asks where to save what is unsaved. `saved` is called once that is in a file, and never if
    // the user cancels or the save fails. Throws Error.
    virtual void saveUnsaved(const std::function<void()>& saved) = 0;
};

}  // namespace multidrop
