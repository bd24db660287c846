#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace multidrop {

// Named items that outlast a run: setups, forms tables, a diskette's documents. Every call can
// throw Error. A name is one plain file name; checkItemName() says which are refused.
class Store {
public:
    virtual ~Store() = default;

    // The items' names, in order.
    virtual std::vector<std::string> list() const = 0;
    virtual std::optional<std::string> read(std::string_view name) const = 0;
    // Reads an item as UTF-8, however an editor may have saved it.
    virtual std::optional<std::string> readText(std::string_view name) const { return read(name); }
    // Replaces the item whole, or leaves it as it was.
    virtual void replace(std::string_view name, std::string_view content) = 0;
    virtual void append(std::string_view name, std::string_view content) = 0;
    virtual void remove(std::string_view name) = 0;
    // Keeps other programs from locking the item while the result is held. Returns null if one
    // has it locked already.
    virtual std::shared_ptr<void> lock(std::string_view /*name*/) {
        return std::make_shared<int>();
    }
};

// Throws Error for a name that is empty, hidden, a path, or holds a control character.
void checkItemName(std::string_view name);

class MemoryStore final : public Store {
public:
    std::vector<std::string> list() const override;
    std::optional<std::string> read(std::string_view name) const override;
    void replace(std::string_view name, std::string_view content) override;
    void append(std::string_view name, std::string_view content) override;
    void remove(std::string_view name) override;

private:
    std::map<std::string, std::string, std::less<>> items_;
};

}  // namespace multidrop
