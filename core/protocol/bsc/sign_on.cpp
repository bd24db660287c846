#include "core/protocol/bsc/sign_on.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"

namespace multidrop::bsc {
namespace {

// Counted from 0.
constexpr std::size_t remoteColumn = 15;
constexpr std::size_t linePasswordColumn = 24;
constexpr std::size_t remotePasswordColumn = 72;
constexpr std::size_t passwordLength = 8;
constexpr std::size_t cardWidth = 80;
constexpr int nameLength = linePasswordColumn - remoteColumn;
constexpr int longestRecord = 170;

constexpr std::string_view jes2Keyword = "/*SIGNON";

}  // namespace

std::optional<SignOn> SignOn::from(std::string_view card) {
    if (!card.starts_with(jes2Keyword)) return std::nullopt;
    const auto field = [card](std::size_t column, std::size_t length) {
        return std::string(trimmed(card.substr(std::min(column, card.size()), length)));
    };
    return SignOn{field(remoteColumn, nameLength), field(linePasswordColumn, passwordLength),
                  field(remotePasswordColumn, passwordLength)};
}

std::string SignOn::card() const {
    std::string text(jes2Keyword);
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
    constexpr std::array<Byte, 8> keyword{0x61, 0x5C, 0xE2, 0xC9, 0xC7, 0xD5, 0xD6, 0xD5};
    return ebcdic.size() >= keyword.size() &&
           std::ranges::equal(ebcdic.first(keyword.size()), keyword);
}

bool PasswordFinder::take(char32_t character) {
    const bool blank = character == U' ';
    switch (state_) {
    case State::Searching: search(character); return false;
    case State::BeforeName:
        if (!blank) state_ = State::Name;
        length_ = 1;
        return false;
    case State::Name:
        if (blank || character == U',' || ++length_ == nameLength) state_ = State::AfterName;
        return false;
    case State::AfterName:
        if (blank) return false;
        state_ = State::Secret;
        length_ = 0;
        return true;
    case State::Secret: break;
    }
    if (++length_ == longestRecord) endRecord();
    return true;
}

bool PasswordFinder::endRecord() {
    const bool secret = state_ == State::Secret;
    *this = {};
    return secret;
}

void PasswordFinder::search(char32_t character) {
    constexpr std::size_t remembered = 16;
    if (character == U' ' && recent_.ends_with(' ')) return;
    if (recent_.size() == remembered) recent_.erase(0, 1);
    recent_ += character < 0x80 ? static_cast<char>(upperCase(character)) : '?';
    if (recent_.back() != 'N' && recent_.back() != '=') return;
    signOnSeen_ = signOnSeen_ || recent_.ends_with("SIGNON");
    if (recent_.ends_with(jes2Keyword) || recent_.ends_with(".. SIGNON") ||
        recent_.ends_with(".. LOGON")) {
        state_ = State::BeforeName;
    } else if (signOnSeen_ && recent_.ends_with("PWD=")) {
        state_ = State::AfterName;
    }
}

}  // namespace multidrop::bsc
