#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/device/settings.h"

namespace multidrop::bsc {

// The fields of JES2's /*SIGNON card.
struct SignOn {
    static constexpr int lastRemote = 255;

    std::string remote;  // "REMOTE1"
    std::string linePassword;
    std::string remotePassword;

    // Nothing if it is another card.
    static std::optional<SignOn> from(std::string_view card);
    // Eighty columns.
    std::string card() const;
};

inline constexpr std::string_view signOffCard = "/*SIGNOFF";

// A secret that must fit on the card.
Setting passwordSetting(std::string name, std::string help);
bool isSignOnCard(ByteSpan ebcdic);

// Finds the passwords on the sign-on cards of JES2, RSCS, POWER and OS/360 RJE, a character at a
// time. Whatever follows a password's start in its record is secret.
class PasswordFinder {
public:
    // Says whether the character is secret.
    bool take(char32_t character);
    // Says whether the record held a secret, which its check would give away.
    bool endRecord();

private:
    enum class State { Searching, BeforeName, Name, AfterName, Secret };

    void search(char32_t character);

    State state_ = State::Searching;
    std::string recent_;
    bool signOnSeen_ = false;
    int length_ = 0;  // of the name or the secret
};

}  // namespace multidrop::bsc
