#pragma once

#include <deque>
#include <optional>

#include "core/terminals/displaywriter/setup/setup.h"

namespace multidrop::displaywriter {

// Chapter 7, Error Log Display: the last session's description and its newest errors.
struct ErrorLog {
    static constexpr std::size_t kept = 200;

    enum class Type {
        Parity,
        Framing,
        ParityAndFraming,
        DsrDropout,
        CtsDropout,
        RlsdDropout,
        DisconnectTimeout
    };

    struct Entry {
        Type type = Type::Parity;
        // The character without its parity bit, or else the hardware status byte.
        Byte detail = 0;
    };

    void add(Type type, Byte detail) {
        if (entries.size() == kept) entries.pop_front();
        entries.push_back({type, detail});
    }

    std::optional<Setup> session;
    std::deque<Entry> entries;
};

}  // namespace multidrop::displaywriter
