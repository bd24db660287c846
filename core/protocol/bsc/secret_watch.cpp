#include "core/protocol/bsc/secret_watch.h"

#include <utility>

#include "core/codes/ebcdic.h"
#include "core/codes/text.h"
#include "core/protocol/bsc/frame.h"
#include "core/protocol/bsc/sign_on.h"

namespace multidrop::bsc {
namespace {

bool nearlyEndsIn(std::string_view text, std::string_view word) {
    while (!text.empty() && !word.empty() && text.back() == word.back()) {
        text.remove_suffix(1);
        word.remove_suffix(1);
    }
    if (word.empty()) return true;
    const std::string_view shorterText = text.substr(0, text.size() - 1);
    const std::string_view shorterWord = word.substr(0, word.size() - 1);
    return text.ends_with(shorterWord) || shorterText.ends_with(shorterWord) ||
           shorterText.ends_with(word);
}

}  // namespace

bool PasswordFinder::take(char32_t character) {
    const bool blank = character == U' ';
    if (column_ > 0 && ++column_ > longestRecord) endRecord();
    switch (state_) {
    case State::Searching: search(character); break;
    case State::BeforeName:
        if (!blank) state_ = State::Name;
        nameLength_ = 1;
        break;
    case State::Name:
        // A 3780 sends blanks as a control character and a count.
        if (character <= U' ' || ++nameLength_ == SignOn::remoteLength)
            state_ = State::BeforeSecret;
        break;
    case State::BeforeSecret:
        if (!blank) state_ = State::Secret;
        break;
    case State::Secret: break;
    }
    return inSecret();
}

bool PasswordFinder::inCard() const {
    return column_ > 0 && column_ < SignOn::cardWidth;
}

// The last characters are kept, as the ending may have been noise in a keyword.
void PasswordFinder::endRecord() {
    if (column_ > 0 || !lenient_) recent_.clear();
    state_ = State::Searching;
    column_ = 0;
}

void PasswordFinder::search(char32_t character) {
    constexpr std::size_t remembered = 16;
    if (character == U' ' && recent_.ends_with(' ')) return;
    if (recent_.size() == remembered) recent_.erase(0, 1);
    recent_ += character < 0x80 ? static_cast<char>(upperCase(character)) : '?';
    if (column_ == 0 && recent_.back() != 'N' && recent_.back() != ' ') return;
    const auto begins = [this](std::string_view keyword) {
        if (!endsIn(keyword)) return false;
        column_ = keyword.size();
        return true;
    };
    if (begins(SignOn::keyword)) {
        state_ = State::BeforeName;
    } else if (begins(".. SIGNON") || begins(".. LOGON") || (column_ > 0 && endsIn("PWD="))) {
        state_ = State::BeforeSecret;
    } else if (column_ == 0) {
        begins("SIGNON");
    }
}

// A spoilt keyword is judged only once it is over, so that a whole one is never taken early.
bool PasswordFinder::endsIn(std::string_view keyword) const {
    const std::string_view text = recent_;
    if (text.ends_with(keyword)) return true;
    if (!lenient_) return false;
    if (keyword.ends_with('=')) return nearlyEndsIn(text, keyword);
    return text.ends_with(' ') && nearlyEndsIn(text.substr(0, text.size() - 1), keyword);
}

bool SecretWatch::take(Byte received, Framing framing) {
    if (checksLeft_ > 0) {
        --checksLeft_;
        return true;
    }
    const Controls& c = controlsOf(code_);
    const Byte character = code_ == Code::Ascii ? static_cast<Byte>(received & 0x7FU) : received;
    const bool afterEm = std::exchange(afterEm_, character == c.em);
    const bool checked = character == c.us || character == c.etb || character == c.etx;
    if (checked || character == c.irs) {
        // A 3780's one check covers all the records of its block.
        checkTells_ = checkTells_ || finder_.inSecret();
        if (checked && std::exchange(checkTells_, false))
            checksLeft_ = Format{code_, framing}.checkLength();
        doubtfulEnd_ = cards_ && finder_.inCard() && !afterEm;
        if (!doubtfulEnd_) endRecord();
        return false;
    }
    // After noise the card goes on. After a real ending, a new frame comes.
    const bool framed = received == pad || character == c.stx || character == c.eot ||
                        character == c.enq || character == c.syn || character == c.dle;
    if (doubtfulEnd_ && framed) endRecord();
    if (character == c.syn || character == c.dle) return false;
    return finder_.take(code_ == Code::Ascii ? character : CodePage::ibm037().character(character));
}

void SecretWatch::endRecord() {
    doubtfulEnd_ = false;
    finder_.endRecord();
}

}  // namespace multidrop::bsc
