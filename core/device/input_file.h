#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/codes/bytes.h"

namespace multidrop {

// A file that has been read, for a reader that decides whether it is text. It refers to bytes that
// its maker keeps.
class InputFile {
public:
    // Returns the bytes as UTF-8, or nothing if they need no change. core/storage supplies it.
    using Decoder =
        std::function<std::optional<std::string>(std::string_view name, std::string_view bytes)>;

    // With no decoder, text is taken to be UTF-8.
    InputFile(std::string_view name, ByteSpan bytes, Decoder decoder = {})
        : name_(name), bytes_(bytes), decoder_(std::move(decoder)) {}

    // The file's name, as the user gave it.
    const std::string& name() const { return name_; }
    ByteSpan bytes() const { return bytes_; }
    // The file as UTF-8, with its own line ends. The first call decodes it, and may throw Error.
    std::string_view text() const {
        if (decoder_) decoded_ = decoder_(name_, asText(bytes_));
        decoder_ = nullptr;
        return decoded_ ? *decoded_ : asText(bytes_);
    }

private:
    std::string name_;
    ByteSpan bytes_;
    mutable Decoder decoder_;
    mutable std::optional<std::string> decoded_;
};

}  // namespace multidrop
