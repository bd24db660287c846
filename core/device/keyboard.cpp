#include "core/device/keyboard.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/key_marks.h"

namespace multidrop {

Key Key::of(char32_t character) {
    return {.legend = toUtf8(character), .character = character, .repeats = true};
}

void addCharacterKeys(std::vector<KeyCap>& caps, double x, double y, std::u32string_view lower,
                      std::u32string_view upper) {
    for (std::size_t i = 0; i < lower.size(); ++i) {
        KeyCap cap{.x = x + static_cast<double>(i), .y = y, .lower = Key::of(lower[i])};
        if (i < upper.size() && upper[i] != U' ') cap.upper = Key::of(upper[i]);
        caps.push_back(std::move(cap));
    }
}

Keyboard::Keyboard(std::string name, std::vector<KeyCap> caps, Handlers handlers,
                   std::string newLineKey, std::vector<Key> hidden)
    : Part(std::move(name)),
      caps_(std::move(caps)),
      handlers_(std::move(handlers)),
      newLineKey_(std::move(newLineKey)),
      hidden_(std::move(hidden)) {}

void Keyboard::setCaps(std::vector<KeyCap> caps) {
    caps_ = std::move(caps);
    changed();
}

std::vector<const Key*> Keyboard::functions() const {
    std::vector<const Key*> keys;
    const auto add = [&](const Key& key) {
        const auto same = [&](const Key* other) { return other->name == key.name; };
        if (!key.name.empty() && std::ranges::none_of(keys, same)) keys.push_back(&key);
    };
    for (const KeyCap& cap : caps_) {
        for (const Key* key : {&cap.lower, &cap.upper, &cap.front}) add(*key);
    }
    for (const Key& key : hidden_) add(key);
    return keys;
}

const Key* Keyboard::find(std::string_view name) const {
    const std::string wanted = legendName(name);
    for (const Key* key : functions()) {
        if (key->name == wanted) return key;
    }
    return nullptr;
}

bool Keyboard::has(char32_t character) const {
    const auto carries = [&](const KeyCap& cap) {
        return cap.lower.character == character || cap.upper.character == character ||
               cap.front.character == character;
    };
    return std::ranges::any_of(caps_, carries) ||
           (handlers_.accepts && handlers_.accepts(character));
}

char32_t Keyboard::keyed(char32_t character) const {
    if (character == 0 || has(character)) return character;
    return has(upperCase(character)) ? upperCase(character) : 0;
}

void Keyboard::type(char32_t character) {
    const char32_t code = keyed(character);
    if (code == 0) {
        const std::string shown = character < U' ' ? "character " + std::to_string(character)
                                                   : "'" + toUtf8(character) + "'";
        throw Error::failed("the keyboard has no " + shown);
    }
    if (locked()) throw Error::failed("the keyboard is locked: " + withoutKeyMarks(lockReason_));
    down(Key::of(code));
}

void Keyboard::down(const Key& key) {
    // Copied, because a handler may replace the key tops that `key` belongs to.
    const std::string function = key.name;
    if (function.empty() && (key.character == 0 || locked())) return;
    operated(key, true);
    if (function.empty()) {
        handlers_.character(key.character);
    } else {
        handlers_.down(function);
    }
}

void Keyboard::up(const Key& key) {
    const std::string function = key.name;
    if (function.empty()) return;
    operated(key, false);
    if (handlers_.up) handlers_.up(function);
}

void Keyboard::lock(std::string why) {
    if (why == lockReason_) return;
    lockReason_ = std::move(why);
    changed();
}

void Keyboard::setBusy(bool busy) {
    if (std::exchange(busy_, busy) != busy) changed();
}

void Keyboard::setLamp(std::string_view name, bool lit) {
    const std::string lamp(name);
    if (lit ? lit_.insert(lamp).second : lit_.erase(lamp) > 0) changed();
}

}  // namespace multidrop
