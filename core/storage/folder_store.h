#pragma once

#include <string>

#include "core/device/store.h"
#include "core/storage/text_file.h"

namespace multidrop {

// A store whose items are files. The folder is made when the first one is written. A symbolic link
// is read but never written through, so that a host's text stays inside the folder.
class FolderStore final : public Store {
public:
    explicit FolderStore(std::string folder, TextOptions text = {})
        : folder_(std::move(folder)), text_(std::move(text)) {}

    std::vector<std::string> list() const override;
    std::optional<std::string> read(std::string_view name) const override;
    std::optional<std::string> readText(std::string_view name) const override;
    void replace(std::string_view name, std::string_view content) override;
    void append(std::string_view name, std::string_view content) override;
    void remove(std::string_view name) override;
    std::shared_ptr<void> lock(std::string_view name) override;

private:
    std::string pathOf(std::string_view name) const;
    std::string pathToWrite(std::string_view name) const;

    std::string folder_;
    TextOptions text_;
};

}  // namespace multidrop
