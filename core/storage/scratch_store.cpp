#include "core/storage/scratch_store.h"

#include <algorithm>

namespace multidrop {

const Store& ScratchStore::holder(std::string_view name) const {
    if (changed_.contains(name)) return changes_;
    return *original_;
}

std::vector<std::string> ScratchStore::list() const {
    std::vector<std::string> names = changes_.list();
    for (std::string& name : original_->list()) {
        if (!changed_.contains(name)) names.push_back(std::move(name));
    }
    std::ranges::sort(names);
    return names;
}

std::optional<std::string> ScratchStore::read(std::string_view name) const {
    return holder(name).read(name);
}

std::optional<std::string> ScratchStore::readText(std::string_view name) const {
    return holder(name).readText(name);
}

void ScratchStore::replace(std::string_view name, std::string_view content) {
    changes_.replace(name, content);
    changed_.emplace(name);
}

void ScratchStore::append(std::string_view name, std::string_view content) {
    if (!changed_.contains(name)) replace(name, readText(name).value_or(""));
    changes_.append(name, content);
}

void ScratchStore::remove(std::string_view name) {
    changes_.remove(name);
    changed_.emplace(name);
}

}  // namespace multidrop
