#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/duration.h"
#include "core/device/part.h"

namespace multidrop {

// One function of a key: a character, or a named function.
struct Key {
    std::string name;    // "ERASE-DPLY"; empty for a character
    std::string legend;  // as printed, '\n' between lines; may be empty
    std::string pc;      // PC keys, '|' between them: "Return|Enter", "Ctrl+E". Never Ctrl+Shift
    std::string help;    // what it does
    char32_t character = 0;
    bool repeats = false;  // the PC's auto-repeat strikes it again; else it just stays down
    Duration stroke{};     // how long `key` holds it down

    static Key of(char32_t character);
};

// A key top, placed in key widths from the keyboard's top left.
struct KeyCap {
    enum class Shade { Light, Dark, Accent };
    // A modifier does nothing itself: clicked, it selects the next key's upper or front function.
    // Lock holds Shift down until it or Shift is clicked.
    enum class Modifier { None, Shift, Lock, Front };

    double x = 0;
    double y = 0;
    double width = 1;
    double height = 1;
    Key lower;
    Key upper;  // with Shift
    Key front;  // with the keyboard's CTRL, CODE or ALT key
    Shade shade = Shade::Light;
    Modifier modifier = Modifier::None;
    bool lamp = false;  // it has a lamp, named as its lower function is
};

// Adds a row of character keys. A blank in `upper` means that the key has no upper character.
void addCharacterKeys(std::vector<KeyCap>& caps, double x, double y, std::u32string_view lower,
                      std::u32string_view upper = {});

class Keyboard final : public Part {
public:
    // What the keyboard calls in the model. The model gets named keys whether or not the keyboard
    // is locked, and repeats a held key itself where the machine did.
    struct Handlers {
        std::function<void(char32_t character)> character;
        std::function<void(std::string_view name)> down;
        std::function<void(std::string_view name)> up;  // optional
        // Optional: whether a character that is on no key top can be typed.
        std::function<bool(char32_t character)> accepts;
    };

    // `hidden` are functions that have no key top of their own, such as CTRL+RESET.
    // `newLineKey` is what a pasted line ends with.
    Keyboard(std::string name, std::vector<KeyCap> caps, Handlers handlers,
             std::string newLineKey = {}, std::vector<Key> hidden = {});

    const std::vector<KeyCap>& caps() const { return caps_; }
    // Replaces the key tops, on a keyboard whose legends can be changed.
    void setCaps(std::vector<KeyCap> caps);
    // Every named function, once each.
    std::vector<const Key*> functions() const;
    const Key* find(std::string_view name) const;
    const std::string& newLineKey() const { return newLineKey_; }

    // What typing `character` keys, folded to upper case if need be; 0 if it can't be typed.
    char32_t keyed(char32_t character) const;
    // Throws Error if the keyboard lacks the character or is locked.
    void type(char32_t character);
    void down(const Key& key);
    void up(const Key& key);

    // A locked keyboard takes no characters. `why` is shown to the operator.
    void lock(std::string why);
    void unlock() { lock({}); }
    bool locked() const { return !lockReason_.empty(); }
    const std::string& lockReason() const { return lockReason_; }

    // The last keystroke has not taken effect yet: scripts and pasting wait for it.
    void setBusy(bool busy);
    bool busy() const { return busy_; }

    void setLamp(std::string_view name, bool lit);
    bool lit(std::string_view name) const { return lit_.contains(name); }

    // Called before each keystroke takes effect, so that a run can be saved as a script.
    Signal<const Key&, bool /*down*/> operated;

private:
    bool has(char32_t character) const;

    std::vector<KeyCap> caps_;
    Handlers handlers_;
    std::string newLineKey_;
    std::vector<Key> hidden_;
    std::string lockReason_;
    bool busy_ = false;
    std::set<std::string, std::less<>> lit_;
};

}  // namespace multidrop
