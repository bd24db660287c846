#include "core/terminals/cdc730/display/memory_display.h"

namespace multidrop::cdc730 {
namespace {

constexpr std::size_t wordsInRow = 4;
// The words of a drum transfer.
constexpr std::size_t trackWord = 5;
constexpr std::size_t sectorWord = 6;
constexpr std::size_t addressWord = 7;
constexpr std::size_t lengthWord = 8;

}  // namespace

void MemoryDisplay::show() {
    Page page{""};
    for (std::size_t offset = 0; page.size() + 1 < Display::rows; offset += wordsInRow) {
        page.push_back("  *  " + wordsAt(left_ + offset) + "    *  " + wordsAt(right_ + offset));
    }
    display_.show(page);
}

// A request that is not understood stays on the screen to be corrected.
void MemoryDisplay::enterRequest() {
    const std::string request = display_.entry();
    if (request.starts_with('S') ? store(request) : select(request)) show();
}

bool MemoryDisplay::store(std::string_view request) {
    const std::size_t comma = request.find(',');
    if (comma == std::string_view::npos) return false;
    const auto address = toWord(request.substr(1, comma - 1));
    const auto word = toWord(request.substr(comma + 1));
    if (!address || !word || *address >= core_.size()) return false;
    core_[*address] = *word;
    display_.eraseEntry();
    const std::string next = toHexWord(*address + 1U);
    for (const char symbol : "S" + next.substr(next.find_first_not_of('0')) + ",") {
        display_.enter(static_cast<char32_t>(symbol));
    }
    return true;
}

bool MemoryDisplay::select(std::string_view request) {
    const bool leftOnly = request.starts_with('<');
    const bool rightOnly = request.starts_with('>');
    const auto address = toWord(request.substr(leftOnly || rightOnly ? 1 : 0));
    if (!address || *address >= core_.size()) return false;
    const std::size_t first = *address & ~0xFU;
    if (!rightOnly) left_ = first;
    if (!leftOnly) right_ = rightOnly ? first : first + (Display::rows - 2) * wordsInRow;
    display_.eraseEntry();
    return true;
}

// The manual's write request is illegible. Here any bit in word 5's left byte makes it a write.
void MemoryDisplay::transfer() {
    if (right_ != 0) return;
    const std::size_t address = core_[addressWord];
    const std::size_t length = core_[lengthWord];
    if (address + length > core_.size()) {
        drum_.faults |= Drum::drumFault;
        return;
    }
    const int track = core_[trackWord] & 0xFF;
    const std::size_t first =
        (core_[sectorWord] >> 8U) * Drum::sectorWords + (core_[sectorWord] & 0xFFU);
    const std::span<Word> words = std::span(core_).subspan(address, length);
    if (core_[trackWord] > 0xFF) {
        drum_.write(track, first, words);
    } else {
        drum_.read(track, first, words);
    }
    show();
}

std::string MemoryDisplay::wordsAt(std::size_t address) const {
    std::string text = toHexWord(address % core_.size()) + " ";
    for (std::size_t i = 0; i < wordsInRow; ++i) {
        text += "  " + toHexWord(core_[(address + i) % core_.size()]);
    }
    return text;
}

}  // namespace multidrop::cdc730
