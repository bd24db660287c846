#include "core/terminals/cdc730/controlware/conditions.h"

#include <algorithm>
#include <array>

namespace multidrop::cdc730 {
namespace {

using bsc::Event;

struct Indication {
    Event event;
    Condition condition;
    ErrorCode code;
};

constexpr ErrorCode transmitBit = 0x800;
constexpr ErrorCode rviBit = 0x080;
constexpr ErrorCode eotBit = 0x008;
constexpr ErrorCode selectionBit = 0x008;

// Appendix F, 5.
constexpr auto conditionTable = std::to_array<Indication>({
    {Event::NakResponse, Condition::Line, 0x801},
    {Event::InvalidResponse, Condition::Line, 0x802},
    {Event::Contention, Condition::Line, 0x802},
    {Event::NoResponse, Condition::Line, 0x804},
    {Event::LineLost, Condition::Line, 0x804},
    {Event::EotResponse, Condition::Incp, 0x808},
    {Event::WackResponse, Condition::Wack, 0x810},
    {Event::OddEvenError, Condition::Recd, 0x820},
    {Event::RviResponse, Condition::Rvi, 0x880},
    {Event::EnqInText, Condition::Blok, 0x001},
    {Event::CharacterOverflow, Condition::Ovrn, 0x002},
    {Event::RecordOverrun, Condition::Ovrn, 0x004},
    {Event::BlockCheckError, Condition::Blok, 0x010},
    {Event::SyncTimeout, Condition::Blok, 0x020},
    {Event::BlockFormatError, Condition::Blok, 0x040},
    {Event::Bell, Condition::Bell, 0},
});

constexpr std::array conditionNames{"DATA", "READ", "RVI",  "RECD", "INCP", "WACK",
                                    "LINE", "BELL", "BLOK", "DEVC", "OVRN"};

}  // namespace

void Conditions::note(Event event) {
    if (event == Event::GoodResponse) {
        for (const Condition past : {Condition::Recd, Condition::Wack, Condition::Line}) {
            set(past, false);
        }
        transmitting_ &= rviBit | eotBit;
        return;
    }
    const Indication& indication = *std::ranges::find(conditionTable, event, &Indication::event);
    set(indication.condition);
    receivedLast_ = (indication.code & transmitBit) == 0;
    (receivedLast_ ? receiving_ : transmitting_) |= indication.code & ~transmitBit;
}

void Conditions::noteGoodBlock() {
    set(Condition::Blok, false);
    set(Condition::Ovrn, false);
    receiving_ &= selectionBit;
    receivedLast_ = true;
}

void Conditions::noteSelectionError() {
    set(Condition::Devc);
    receiving_ |= selectionBit;
    receivedLast_ = true;
}

void Conditions::set(Condition condition, bool holds) {
    held_[static_cast<std::size_t>(condition)] = holds;
}

std::string Conditions::words() const {
    std::string text;
    for (std::size_t i = 0; i < conditionNames.size(); ++i) {
        if (held_[i]) text.append(" ").append(conditionNames[i]);
    }
    return text.empty() ? text : text.substr(1);
}

// The RVI bit stays through the reception that follows it.
ErrorCode Conditions::errorCode() const {
    const ErrorCode received = receiving_ | (transmitting_ & rviBit);
    if (transmitting_ == 0 || (receivedLast_ && received != 0)) return received;
    return transmitBit | transmitting_;
}

}  // namespace multidrop::cdc730
