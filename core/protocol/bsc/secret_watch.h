#pragma once

#include <string>
#include <string_view>

#include "core/protocol/bsc/code.h"

namespace multidrop::bsc {

// Finds the passwords on the sign-on cards of JES2, RSCS, POWER and OS/360 RJE, a character at a
// time. Whatever follows a password's start in its record is secret.
class PasswordFinder {
public:
    // A lenient finder also knows a keyword that has one character wrong, missing or added.
    explicit PasswordFinder(bool lenient = false) : lenient_(lenient) {}

    // Says whether the character is secret.
    bool take(char32_t character);
    bool inSecret() const { return state_ == State::Secret; }
    // True when a keyword has come, but not yet the last column of its card.
    bool inCard() const;
    void endRecord();

private:
    enum class State { Searching, BeforeName, Name, BeforeSecret, Secret };

    void search(char32_t character);
    bool endsIn(std::string_view keyword) const;

    bool lenient_;
    State state_ = State::Searching;
    std::string recent_;
    std::size_t column_ = 0;  // counted from a keyword's first; 0 until one comes
    std::size_t nameLength_ = 0;
};

// Marks the passwords, and the block checks over them, in a stream of one code. It does not rely on
// the frames making sense, since a wrong setting or noise must not uncover one.
class SecretWatch {
public:
    // Only cards are watched leniently: a listing has many words that are nearly a keyword.
    SecretWatch(Code code, bool cards) : code_(code), cards_(cards), finder_(cards) {}

    // Says whether the character is secret.
    bool take(Byte received, Framing framing);

private:
    void endRecord();

    Code code_;
    bool cards_;
    PasswordFinder finder_;
    int checksLeft_ = 0;
    bool checkTells_ = false;  // the check that is due covers a password
    bool afterEm_ = false;
    bool doubtfulEnd_ = false;  // a card ended before column 80, which may have been noise
};

}  // namespace multidrop::bsc
