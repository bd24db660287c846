#include "core/protocol/bsc/protocol.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::bsc {

Setting codeSetting() {
    return Setting::choice("code", {"ebcdic", "ascii"},
                           "the transmission code; Hercules carries only EBCDIC")
        .titled("Line", "Transmission code");
}

Setting blockSizeSetting() {
    return Setting::integer("block-size", 400, 136, 400, "the most characters sent in a block")
        .titled("Line", "Block size");
}

Setting recordsPerBlockSetting() {
    return Setting::integer("records-per-block", 7, 1, 7,
                            "the most records in a block; an IBM host wants 2 or 7")
        .titled("Line", "Records in a block");
}

Setting retryLimitSetting() {
    return Setting::integer("retry-limit", 15, 1, 30,
                            "enquiries and retransmissions before a transmission is given up")
        .titled("Line", "Retry limit");
}

Format formatFrom(const Settings& settings) {
    return {settings.is("code", "ascii") ? Code::Ascii : Code::Ebcdic,
            settings.is("framing", "hercules") ? Framing::Hercules : Framing::Raw};
}

LineParameters lineParametersFrom(const Settings& settings) {
    LineParameters parameters{.format = formatFrom(settings)};
    const bool hasBaud = settings.has("baud") && settings.given("baud");
    const double baud = hasBaud ? toNumber(settings.text("baud")).value_or(0) : 0;
    if (baud > 0) {
        constexpr double bitsInLongestBlock = 6000;
        const auto time = std::chrono::duration<double>(bitsInLongestBlock / baud);
        parameters.syncTimeout =
            std::max(parameters.syncTimeout, std::chrono::duration_cast<Duration>(time));
    }
    return parameters;
}

std::string_view explain(Event event) {
    switch (event) {
    case Event::NakResponse: return "the far end kept answering NAK";
    case Event::InvalidResponse: return "the far end's answers made no sense";
    case Event::NoResponse: return "the far end did not answer";
    case Event::EotResponse: return "the far end answered EOT";
    case Event::OddEvenError: return "the odd/even block counts stayed out of step";
    case Event::LineLost: return "the line was lost";
    case Event::Contention: return "the far end kept bidding too (one end must be secondary)";
    default: return "the far end fell silent";
    }
}

}  // namespace multidrop::bsc
