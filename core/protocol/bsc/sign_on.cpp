#include "core/protocol/bsc/sign_on.h"

#include <algorithm>

#include "core/codes/ebcdic.h"
#include "core/codes/text.h"

namespace multidrop::bsc {
namespace {

// Counted from 0.
constexpr std::size_t remoteColumn = 15;
constexpr std::size_t linePasswordColumn = 24;
constexpr std::size_t remotePasswordColumn = 72;
constexpr std::size_t passwordLength = 8;

}  // namespace

std::optional<SignOn> SignOn::from(std::string_view card) {
    if (!card.starts_with(keyword)) return std::nullopt;
    const auto field = [card](std::size_t column, std::size_t length) {
        return std::string(trimmed(card.substr(std::min(column, card.size()), length)));
    };
    return SignOn{field(remoteColumn, remoteLength), field(linePasswordColumn, passwordLength),
                  field(remotePasswordColumn, passwordLength)};
}

std::string SignOn::card() const {
    std::string text(keyword);
    text.resize(cardWidth, ' ');
    text.replace(remoteColumn, remote.size(), remote);
    text.replace(linePasswordColumn, linePassword.size(), linePassword);
    text.replace(remotePasswordColumn, remotePassword.size(), remotePassword);
    return text;
}

Setting passwordSetting(std::string name, std::string help) {
    Setting setting = Setting::text(std::move(name), "", std::move(help), Setting::Kind::Secret);
    setting.check = [](std::string_view password) -> std::optional<std::string> {
        const auto graphic = [](char c) { return c > ' ' && c <= '~'; };
        if (password.size() <= passwordLength && std::ranges::all_of(password, graphic)) return {};
        return "a password has at most 8 characters, all of them ASCII, and no blank";
    };
    return setting;
}

bool isSignOnCard(ByteSpan ebcdic) {
    static const Bytes keyword = CodePage::ibm037().encode(SignOn::keyword);
    return asText(ebcdic).starts_with(asText(keyword));
}

bool isSignOffCard(ByteSpan ebcdic) {
    static const Bytes keyword = CodePage::ibm037().encode(signOffCard);
    return asText(ebcdic).starts_with(asText(keyword));
}

}  // namespace multidrop::bsc
