#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

namespace multidrop {

// Millions of short strings that never change or move. Growing copies nothing, and a copy shares
// the bytes, so another thread may read a copy while this one grows.
class Pool {
public:
    static constexpr std::size_t maxItemSize = std::size_t{1} << 18U;

    struct Item {
        std::uint32_t position = 0;
        std::uint32_t size = 0;
    };

    Pool() = default;
    Pool(const Pool& other) : chunks_(other.chunks_) {}
    Pool(Pool&& other) noexcept { *this = std::move(other); }
    Pool& operator=(const Pool& other) { return *this = Pool(other); }
    Pool& operator=(Pool&& other) noexcept;

    Item add(std::string_view bytes);
    std::string_view operator[](Item item) const {
        if (item.size == 0) return {};
        return {chunks_[item.position / maxItemSize]->data() + item.position % maxItemSize,
                item.size};
    }
    // Shares another pool's bytes, and returns what to add to the positions of its items.
    std::uint32_t adopt(const Pool& other);
    // Gives back the room that is not in use.
    void trim();
    std::size_t bytes() const { return chunks_.size() * maxItemSize; }

private:
    // A chunk's room is reserved when it is made, so its bytes never move.
    using Chunk = std::vector<char>;

    std::vector<std::shared_ptr<Chunk>> chunks_;
    std::size_t room_ = 0;  // in the last chunk; a copy has none, as the chunk is not its own
};

}  // namespace multidrop
