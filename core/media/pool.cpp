#include "core/media/pool.h"

#include <utility>

namespace multidrop {

Pool& Pool::operator=(Pool&& other) noexcept {
    chunks_ = std::exchange(other.chunks_, {});
    room_ = std::exchange(other.room_, 0);
    return *this;
}

Pool::Item Pool::add(std::string_view bytes) {
    if (bytes.empty()) return {};
    bytes = bytes.substr(0, maxItemSize);
    if (bytes.size() > room_) {
        chunks_.push_back(std::make_shared<Chunk>());
        chunks_.back()->reserve(maxItemSize);
        room_ = maxItemSize;
    }
    chunks_.back()->insert(chunks_.back()->end(), bytes.begin(), bytes.end());
    const Item item{static_cast<std::uint32_t>(this->bytes() - room_),
                    static_cast<std::uint32_t>(bytes.size())};
    room_ -= bytes.size();
    return item;
}

std::uint32_t Pool::adopt(const Pool& other) {
    const auto shift = static_cast<std::uint32_t>(bytes());
    chunks_.insert(chunks_.end(), other.chunks_.begin(), other.chunks_.end());
    room_ = 0;
    return shift;
}

void Pool::trim() {
    if (std::exchange(room_, 0) > 0) chunks_.back() = std::make_shared<Chunk>(*chunks_.back());
}

}  // namespace multidrop
