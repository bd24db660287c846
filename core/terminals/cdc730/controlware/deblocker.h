#pragma once

#include <optional>
#include <vector>

#include "core/protocol/bsc/line_control.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::cdc730 {

enum class Component { None, Printer, Punch };

struct OutputRecord {
    enum class Kind { Line, Card, HorizontalFormat, EndOfJob };

    Kind kind = Kind::Line;
    Bytes text;  // EBCDIC
    bsc::Carriage carriage;
    bool transparent = false;
};

// Component selection (3.2.2.10), which lasts from block to block.
struct Selection {
    Component component = Component::None;
    bool by3780 = false;  // the sender has shown itself to be one
};

struct DeblockOptions {
    bsc::Translator translator;
    std::size_t mostRecords = 7;
    bool accepts3780 = true;
    bool hasPunch = true;
    bool hasTape = false;              // the printer is the 9322-4
    Component only = Component::None;  // PRT or PCH
};

// The overrun that a block has, if any (Appendix F, 5b).
std::optional<bsc::Event> overrunOf(const bsc::Block& block, const Selection& selection,
                                    const DeblockOptions& options);

// A block's records, each given to its device. Nothing on a device selection error.
std::optional<std::vector<OutputRecord>> deblock(const bsc::Block& block, Selection& selection,
                                                 const DeblockOptions& options);

}  // namespace multidrop::cdc730
