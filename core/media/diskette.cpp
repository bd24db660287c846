#include "core/media/diskette.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/store.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

void checkText(std::string_view name, std::string_view text) {
    Diskette::checkSize(name, text);
    const std::size_t nul = withoutClosingControlZ(text).find('\0');
    if (nul == std::string_view::npos) return;
    TextLines lines(text.substr(0, nul + 1));
    while (lines.next()) {
    }
    throw Error::inFile(name, lines.number(),
                        "a NUL: this is not text, or it needs encoding=UTF-16LE");
}

// "memo-2.txt"
std::string numberedName(const std::string& base, int number) {
    const std::size_t dot = std::min(base.rfind('.'), base.size());
    return base.substr(0, dot) + "-" + std::to_string(number) + base.substr(dot);
}

}  // namespace

void Diskette::checkSize(std::string_view name, std::string_view content) {
    if (content.size() <= maxDocumentSize) return;
    throw Error::inFile(name, 0, "it is larger than 32 MB, the most for a document");
}

// Blanks that pad a line out past the last column are not text, and every line has an end.
std::u32string Diskette::textOf(std::string_view content) {
    constexpr std::size_t columns = 80;
    std::u32string text;
    text.reserve(content.size() + 1);
    TextLines lines(content);
    while (const auto bytes = lines.next()) {
        std::u32string line = fromUtf8(*bytes);
        const bool ends = lines.lineEnded() || !line.ends_with(U'\f');
        if (line.size() > columns) line.resize(line.find_last_not_of(U' ') + 1);
        text += line;
        if (ends) text += U'\n';
    }
    return text;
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

std::string Diskette::decodedAtAnySize(std::string_view name) const {
    return store_.readText(named(name)).value_or("");
}

std::string Diskette::decoded(std::string_view name) const {
    std::string text = decodedAtAnySize(name);
    checkText(name, text);
    return text;
}

std::u32string Diskette::beginning(std::string_view name, std::size_t count) const {
    return textOf(std::string_view(decoded(name)).substr(0, 4 * count));
}

std::string Diskette::freeName(const std::string& wanted) const {
    std::string name = wanted;
    for (int n = 2; find(name); ++n) name = numberedName(wanted, n);
    return name;
}

std::string Diskette::load(const InputFile& file) {
    const std::string_view content = file.text();
    checkText(file.name(), content);
    std::string base = file.name().substr(file.name().find_last_of("/\\") + 1);
    base.erase(0, base.find_first_not_of('.'));
    if (base.empty() || base == "-") base = "document.txt";
    std::string name = base;
    for (int n = 2;; ++n) {
        const std::optional<std::string> there = store_.readText(name);
        if (there == content) break;
        if (!there) {
            reserve(content.size());
            store_.replace(name, content);
            break;
        }
        name = numberedName(base, n);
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

Diskette::WriteLock Diskette::lock(std::string_view name) {
    checkItemName(name);
    std::erase_if(locks_, [](const auto& entry) { return entry.second.expired(); });
    const bool here = locks_.contains(name);
    WriteLock lock = here ? nullptr : store_.lock(name);
    if (!lock) {
        throw Error::failed(std::string(name) + " is in use by History Store or the editor" +
                            (here ? "." : " of another window."));
    }
    locks_.emplace(name, lock);
    return lock;
}

void Diskette::append(std::string_view name, std::string_view content) {
    reserve(content.size());
    store_.append(name, content);
    noteWritten(name);
}

void Diskette::replace(std::string_view name, std::string_view content) {
    checkSize(name, content);
    const std::size_t before = inMemory_ ? store_.read(name).value_or("").size() : 0;
    if (content.size() > before) reserve(content.size() - before);
    store_.replace(name, content);
    if (content.size() < before) written_ -= std::min(written_, before - content.size());
    noteWritten(name);
}

void Diskette::noteWritten(std::string_view name) {
    if (std::ranges::find(unsaved_, name) == unsaved_.end()) unsaved_.emplace_back(name);
    changed();
}

void Diskette::rename(std::string_view name, std::string_view newName) {
    const WriteLock oldLock = lock(name);
    // The editor holds a new document's name before it has written anything.
    const WriteLock newLock = newName == name ? nullptr : lock(newName);
    create(newName, content(name));
    erase(name);
}

void Diskette::remove(std::string_view name) {
    const WriteLock held = lock(name);
    erase(name);
}

void Diskette::erase(std::string_view name) {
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

void Diskette::requestEditor() {
    editorWanted_ = true;
    editorRequested();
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
