#pragma once

#include <functional>

#include "core/device/settings.h"

class QWidget;

namespace multidrop {

struct Drop;
struct OpenLine;

// Shows the settings of an open terminal, gives the new ones to `apply`, and saves them as a
// profile if the user asks. Says whether the user went through with it.
bool editSettings(QWidget* parent, OpenLine& line, const Drop& drop,
                  const std::function<void(const Assignments&)>& apply);

}  // namespace multidrop
