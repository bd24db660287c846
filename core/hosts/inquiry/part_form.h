#pragma once

#include <set>
#include <span>

#include "core/hosts/inquiry/parts.h"
#include "core/hosts/polling/dialogue.h"

namespace multidrop::inquiry {

// A part's fields on the screen: a closed format on an SD 1110, and colons to tab to on a 2265.
// Each shows the present value beside an empty field, and a field left empty keeps it.
struct PartForm {
    enum class Purpose { Add, Change };
    using Entries = std::map<Field, std::string>;

    Purpose purpose = Purpose::Add;
    StockPart part;
    std::set<Field> changed;

    // The number of a part that exists cannot be changed.
    std::span<const FieldRule> fields() const;
    polling::Screenful screen(const polling::Display& display, const std::string& remark) const;
    // The fields that are not empty. Nothing if the message is not this form, as when the
    // operator has erased it and keyed a command.
    std::optional<Entries> read(const polling::Drop& drop, polled::TextView message) const;
};

}  // namespace multidrop::inquiry
