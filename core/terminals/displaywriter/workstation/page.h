#pragma once

#include <string>

#include "core/device/error.h"
#include "core/terminals/displaywriter/keyboard/keys.h"
#include "core/terminals/displaywriter/workstation/display_image.h"

namespace multidrop::displaywriter {

// A task, a menu or a prompt. Each open page draws over those beneath it, and the top one has the
// keyboard. An Error thrown for a key goes to the message line.
class Page {
public:
    virtual ~Page() = default;

    virtual void draw(DisplayImage& image) = 0;
    virtual std::string hint() const = 0;
    // Whether it took the key. If not, the key edits the answer to the prompt.
    virtual bool press(Keystroke /*key*/) { return false; }
    virtual std::string prompt() const { return {}; }
    virtual void enter(const std::string& /*answer*/) {}
    // A keystroke has had its effect, and left this page on top.
    virtual void update() {}
    // Why the inboard keys are locked, if they are.
    virtual std::string lock() const { return {}; }
    // The whole of a document, with no prompts. Throws Error.
    virtual void sendDocument(const std::string& /*name*/) {
        throw Error::failed("a document can be sent only in a session");
    }
    // Called on a task when the settings have changed from `before`. Returns whether the task is
    // one that takes up a new mode itself. Throws Error.
    virtual bool reconfigure(const Configuration& /*before*/) { return false; }
    // Whether a paste or a script should wait before its next key.
    virtual bool busy() const { return false; }
    virtual bool idle() const { return true; }
};

}  // namespace multidrop::displaywriter
