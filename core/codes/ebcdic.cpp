#include "core/codes/ebcdic.h"

#include <iconv.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <stdexcept>

#include "core/codes/text.h"

namespace multidrop {
namespace {

// Pages 1141 to 1149 are these, with the euro sign in the place of the currency sign.
constexpr auto nationalPages = std::to_array<std::string_view>(
    {"273", "277", "278", "280", "284", "285", "297", "500", "871"});
constexpr long firstEuroTwin = 1141;

// Every character of a page, in the order of its codes, from the system's tables.
std::u32string charactersOf(const std::string& page) {
    std::string codes(256, '\0');
    std::iota(codes.begin(), codes.end(), '\0');
    std::string text(3 * codes.size(), '\0');
    char* in = codes.data();
    char* out = text.data();
    std::size_t inLeft = codes.size();
    std::size_t outLeft = text.size();
    iconv_t converter = iconv_open("UTF-8", ("IBM" + page).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) {
        iconv(converter, &in, &inLeft, &out, &outLeft);
        iconv_close(converter);
    }
    if (inLeft != 0) throw std::runtime_error("this system's iconv lacks the code page IBM" + page);
    text.resize(text.size() - outLeft);
    return fromUtf8(text);
}

}  // namespace

ByteSpan withoutTrailingBlanks(ByteSpan ebcdic) {
    while (!ebcdic.empty() && ebcdic.back() == ebcdicBlank)
        ebcdic = ebcdic.first(ebcdic.size() - 1);
    return ebcdic;
}

// A national page is taken from its twin, since glibc's 278, 285 and 871 differ from IBM's.
CodePage::CodePage(std::string_view name) : name_(name) {
    const auto place = std::ranges::find(nationalPages, name) - nationalPages.begin();
    const bool national = place < std::ssize(nationalPages);
    std::u32string all = charactersOf(national ? std::to_string(firstEuroTwin + place) : name_);
    if (national) std::ranges::replace(all, U'€', U'¤');
    for (std::size_t code = 0; code < characters_.size(); ++code) {
        characters_[code] = all[code];
        (all[code] < latin1Codes_.size() ? latin1Codes_[all[code]] : euroCode_) =
            static_cast<Byte>(code);
    }
}

const CodePage& CodePage::ibm037() {
    static const CodePage& page = named("037");
    return page;
}

std::vector<std::string> CodePage::names() {
    std::vector<std::string> all{"037", "1047"};
    all.insert(all.end(), nationalPages.begin(), nationalPages.end());
    for (int page = 1140; page <= 1149; ++page) all.push_back(std::to_string(page));
    return all;
}

const CodePage& CodePage::named(std::string_view name) {
    static std::mutex mutex;
    static std::map<std::string, CodePage, std::less<>> pages;
    const std::lock_guard lock(mutex);
    const auto found = pages.find(name);
    return (found != pages.end() ? found : pages.emplace(name, CodePage(name)).first)->second;
}

Bytes CodePage::encode(std::string_view text) const {
    Bytes codes;
    codes.reserve(text.size());
    for (const char32_t c : fromUtf8(text)) codes.push_back(code(c).value_or(*code(U'?')));
    return codes;
}

std::string CodePage::decode(ByteSpan codes, char substitute) const {
    std::string text;
    text.reserve(codes.size());
    for (const Byte each : codes) appendUtf8(text, isGraphic(each) ? character(each) : substitute);
    return text;
}

}  // namespace multidrop
