#include "core/device/store.h"

#include <algorithm>

#include "core/device/error.h"

namespace multidrop {

void checkItemName(std::string_view name) {
    constexpr std::size_t longest = 200;
    const auto forbidden = [](char c) {
        return c == '/' || c == '\\' || static_cast<unsigned char>(c) < ' ';
    };
    if (name.empty() || name.size() > longest || name.front() == '.' ||
        std::ranges::any_of(name, forbidden)) {
        throw Error::badInput("'" + std::string(name) + "' is not a plain file name");
    }
}

std::vector<std::string> MemoryStore::list() const {
    std::vector<std::string> names;
    names.reserve(items_.size());
    for (const auto& item : items_) names.push_back(item.first);
    return names;
}

std::optional<std::string> MemoryStore::read(std::string_view name) const {
    checkItemName(name);
    const auto found = items_.find(name);
    if (found == items_.end()) return std::nullopt;
    return found->second;
}

void MemoryStore::replace(std::string_view name, std::string_view content) {
    checkItemName(name);
    items_[std::string(name)] = content;
}

void MemoryStore::append(std::string_view name, std::string_view content) {
    checkItemName(name);
    items_[std::string(name)] += content;
}

void MemoryStore::remove(std::string_view name) {
    checkItemName(name);
    items_.erase(std::string(name));
}

}  // namespace multidrop
