#include "core/terminals/cdc730/drum/drum.h"

#include <algorithm>
#include <charconv>

#include "core/codes/bytes.h"

namespace multidrop::cdc730 {
namespace {

constexpr int loaderTracks = 2;

}  // namespace

void Drum::read(int track, std::size_t first, std::span<Word> words) {
    if (!reaches(track, first + words.size())) return;
    std::ranges::copy(std::span(written_[track]).subspan(first, words.size()), words.begin());
}

void Drum::write(int track, std::size_t first, std::span<const Word> words) {
    if (!reaches(track, first + words.size())) return;
    if (track < loaderTracks && !testMode) {
        faults |= drumFault;
        return;
    }
    std::ranges::copy(words, written_[track].begin() + static_cast<std::ptrdiff_t>(first));
}

bool Drum::reaches(int track, std::size_t end) {
    if (track >= tracks) faults |= headSelectFault;
    if (end > trackWords) faults |= drumFault;
    return track < tracks && end <= trackWords;
}

std::optional<Word> toWord(std::string_view digits) {
    Word word = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, word, 16);
    if (error != std::errc() || stop != end) return std::nullopt;
    return word;
}

std::string toHexWord(std::size_t word) {
    return toHex(static_cast<Byte>(word >> 8U)) + toHex(static_cast<Byte>(word));
}

}  // namespace multidrop::cdc730
