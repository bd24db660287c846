#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/device/settings.h"

namespace multidrop::bsc {

// The fields of JES2's /*SIGNON card.
struct SignOn {
    static constexpr std::string_view keyword = "/*SIGNON";
    static constexpr std::size_t cardWidth = 80;
    static constexpr std::size_t remoteLength = 9;
    static constexpr int lastRemote = 255;

    std::string remote;  // "REMOTE1"
    std::string linePassword;
    std::string remotePassword;

    // Returns nothing if `card` is not a sign-on card.
    static std::optional<SignOn> from(std::string_view card);
    // The card's text, padded to eighty columns.
    std::string card() const;
};

inline constexpr std::string_view signOffCard = "/*SIGNOFF";

// A setting for a password, which must fit its field on the card.
Setting passwordSetting(std::string name, std::string help);
bool isSignOnCard(ByteSpan ebcdic);
bool isSignOffCard(ByteSpan ebcdic);

}  // namespace multidrop::bsc
