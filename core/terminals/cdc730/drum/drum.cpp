#include "core/terminals/cdc730/drum/drum.h"

#include <algorithm>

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

}  // namespace multidrop::cdc730
