#pragma once

#include <functional>
#include <memory>

#include "core/hosts/polling/display.h"

namespace multidrop::polling {

// All that a screen should show.
struct Screenful {
    polled::Text text;
    // On a 2265's form: a line address and text which, written again, end at the first field.
    polled::Text toFirstField;
};

// An application's conversation with one operator. It lasts while the drop answers.
class Dialogue {
public:
    virtual ~Dialogue() = default;

    // Takes a message that the operator sent, in line code.
    virtual void message(polled::TextView text) = 0;
    // Called in place of message() for one that could not be used, such as one that ended in CAN.
    virtual void refuse(const std::string& why) = 0;
    // Takes news of the printer, for a dialogue that prints.
    virtual void notify(const std::string& /*notice*/) {}
    // After a message, the keyboard stays locked until there is output.
    virtual bool hasOutput() const = 0;
    virtual Screenful takeOutput() = 0;
};

// What a polling host does for its operators: it opens a dialogue with each. The display outlives
// the dialogue.
using Application = std::function<std::unique_ptr<Dialogue>(Display& display)>;

}  // namespace multidrop::polling
