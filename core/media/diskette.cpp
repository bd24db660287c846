#include "core/media/diskette.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/store.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

// Some systems save an accent apart from its letter. These are the keyboards' accented letters.
char32_t composed(char32_t letter, char32_t accent) {
    constexpr std::u32string_view apart = U"e\u0301e\u0300a\u0300u\u0300i\u0300o\u0300c\u0327";
    constexpr std::u32string_view together = U"éèàùìòç";
    for (std::size_t i = 0; accent > 0xFF && i < together.size(); ++i) {
        if (apart[2 * i] == letter && apart[2 * i + 1] == accent) return together[i];
    }
    return 0;
}

// Blanks that pad a line out past the last column are not text, and every line has an end.
std::u32string cleaned(std::u32string_view raw) {
    constexpr std::size_t columns = 80;
    std::u32string text;
    text.reserve(raw.size() + 1);
    std::size_t lineStart = 0;
    const auto endLine = [&] {
        if (text.size() - lineStart > columns) text.resize(text.find_last_not_of(U' ') + 1);
        text += U'\n';
        lineStart = text.size();
    };
    for (const char32_t character : raw) {
        if (character == U'\n') {
            endLine();
        } else if (const char32_t letter = text.empty() ? 0 : composed(text.back(), character)) {
            text.back() = letter;
        } else {
            text += character;
        }
    }
    if (text.size() > lineStart && text.back() != U'\f') endLine();
    return text;
}

std::u32string documentText(std::string_view name, std::string_view content) {
    Diskette::checkSize(name, content);
    const std::u32string text = decodeText(content);
    if (const std::size_t nul = text.find(U'\0'); nul != std::u32string::npos) {
        const auto line = std::ranges::count(std::u32string_view(text).substr(0, nul), U'\n') + 1;
        throw Error::inFile(name, line, "a NUL: this is not text, or is UTF-16 with no BOM");
    }
    return cleaned(text);
}

}  // namespace

void Diskette::checkSize(std::string_view name, std::string_view content) {
    if (content.size() <= largestDocument) return;
    throw Error::inFile(name, 0, "it is larger than 32 MB, the most for a document");
}

Diskette::Diskette(std::string label, Store& store)
    : Part("Diskette"),
      label_(std::move(label)),
      store_(store),
      inMemory_(dynamic_cast<MemoryStore*>(&store) != nullptr) {}

std::vector<std::string> Diskette::documents() const {
    return store_.list();
}

std::optional<std::string> Diskette::find(std::string_view name) const {
    checkItemName(name);
    const std::vector<std::string> names = documents();
    if (std::ranges::find(names, name) != names.end()) return std::string(name);
    for (const std::string& wanted : {upperCase(name), upperCase(name) + ".TXT"}) {
        for (const std::string& candidate : names) {
            if (upperCase(candidate) == wanted) return candidate;
        }
    }
    return std::nullopt;
}

std::string Diskette::named(std::string_view name) const {
    if (auto found = find(name)) return *found;
    throw Error::badInput("Document " + std::string(name) + " is not on " + label_ + ".");
}

std::string Diskette::content(std::string_view name) const {
    return store_.read(named(name)).value_or("");
}

std::u32string Diskette::text(std::string_view name) const {
    return documentText(name, content(name));
}

std::u32string Diskette::beginning(std::string_view name, std::size_t count) const {
    std::string head = content(name);
    // Not in the middle of a UTF-8 character, which would make it all look like Windows-1252.
    std::size_t end = std::min(4 * count, head.size());
    while (end < head.size() && (head[end] & 0xC0) == 0x80) ++end;
    head.resize(end);
    return documentText(name, head);
}

std::string Diskette::load(std::string_view path, std::string_view content) {
    documentText(path, content);
    std::string base(path.substr(path.find_last_of("/\\") + 1));
    base.erase(0, base.find_first_not_of('.'));
    if (base.empty() || base == "-") base = "document.txt";
    const std::size_t dot = std::min(base.rfind('.'), base.size());
    std::string name = base;
    for (int n = 2;; ++n) {
        const std::optional<std::string> there = store_.read(name);
        if (there == content) break;
        if (!there) {
            reserve(content.size());
            store_.replace(name, content);
            break;
        }
        name = base.substr(0, dot) + "-" + std::to_string(n) + base.substr(dot);
    }
    select(name);
    return name;
}

void Diskette::create(std::string_view name, std::string_view content) {
    if (find(name) == name) {
        throw Error::badInput("Document " + std::string(name) + " is already on " + label_ + ".");
    }
    reserve(content.size());
    store_.replace(name, content);
    unsaved_.emplace_back(name);
    select(name);
}

void Diskette::append(std::string_view name, std::string_view content) {
    reserve(content.size());
    store_.append(name, content);
    if (std::ranges::find(unsaved_, name) == unsaved_.end()) unsaved_.emplace_back(name);
    changed();
}

void Diskette::remove(std::string_view name) {
    const std::size_t size = inMemory_ ? content(name).size() : 0;
    store_.remove(name);
    written_ -= std::min(written_, size);
    std::erase(unsaved_, name);
    if (current_ == name) current_.clear();
    changed();
}

void Diskette::select(std::string_view name) {
    current_ = name;
    changed();
}

void Diskette::markSaved(const std::string& name) {
    std::erase(unsaved_, name);
}

void Diskette::reserve(std::size_t bytes) {
    if (!inMemory_) return;
    if (written_ + bytes > capacityInMemory) throw Error::failed(label_ + " is full.");
    written_ += bytes;
}

}  // namespace multidrop
