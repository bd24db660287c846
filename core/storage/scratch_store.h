#pragma once

#include <memory>
#include <set>

#include "core/device/store.h"

namespace multidrop {

// A store that starts as another, and keeps every change in memory.
class ScratchStore final : public Store {
public:
    explicit ScratchStore(std::unique_ptr<const Store> original) : original_(std::move(original)) {}

    std::vector<std::string> list() const override;
    std::optional<std::string> read(std::string_view name) const override;
    std::optional<std::string> readText(std::string_view name) const override;
    void replace(std::string_view name, std::string_view content) override;
    void append(std::string_view name, std::string_view content) override;
    void remove(std::string_view name) override;

private:
    const Store& holder(std::string_view name) const;

    std::unique_ptr<const Store> original_;
    MemoryStore changes_;
    std::set<std::string, std::less<>> changed_;  // or removed
};

}  // namespace multidrop
