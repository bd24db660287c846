#include "core/terminals/cdc730/drum/parameters.h"

#include "core/protocol/bsc/protocol.h"

namespace multidrop::cdc730 {
namespace {

// In the order of the option numbers. The word of a choice is 1 if it has the value `one`.
struct Description {
    Setting setting;
    std::string_view one;
};

const std::array<Description, Parameters::optionCount>& descriptions() {
    static const std::array<Description, Parameters::optionCount> all{{
        {bsc::blockSizeSetting()},
        {bsc::recordsPerBlockSetting()},
        {bsc::codeSetting(), "ebcdic"},
        {bsc::retryLimitSetting()},
        {Setting::choice("station", {"primary", "secondary"},
                         "when both ends bid at once, a secondary station gives way")
             .titled("Line", "Primary or secondary station"),
         "secondary"},
        {Setting::integer("print-line", 136, 80, 136,
                          "print positions; a longer record goes on to the next line")
             .titled("Printer", "Print positions")},
        {Setting::choice("carrier", {"controlled", "constant"},
                         "a controlled carrier raises RTS only to send, if modem signals are used")
             .titled("Serial port", "Carrier"),
         "constant"},
        {Setting::toggle("automatic-em", false, "send EM in place of a card's trailing blanks")
             .titled("Cards", "End a card at its last punch"),
         "on"},
    }};
    return all;
}

}  // namespace

std::vector<Setting> Parameters::settings() {
    std::vector<Setting> all;
    for (const Description& description : descriptions()) all.push_back(description.setting);
    return all;
}

Parameters Parameters::from(const Settings& settings) {
    Parameters parameters;
    for (int option = 1; option <= optionCount; ++option) {
        const auto& [setting, one] = descriptions()[option - 1];
        const int value = one.empty() ? settings.integer(setting.name)
                                      : static_cast<int>(settings.is(setting.name, one));
        parameters.words[option] = static_cast<Word>(value);
    }
    return parameters;
}

bool Parameters::allows(int option, Word value) {
    const auto& [setting, one] = descriptions()[option - 1];
    return one.empty() ? value >= setting.minimum && value <= setting.maximum : value <= 1;
}

bool Parameters::valid() const {
    for (int option = 1; option <= optionCount; ++option) {
        if (!allows(option, words[option])) return false;
    }
    return true;
}

bsc::Code Parameters::code() const {
    return (*this)[Option::Ebcdic] != 0 ? bsc::Code::Ebcdic : bsc::Code::Ascii;
}

bsc::BlockLimits Parameters::blockLimits() const {
    return {(*this)[Option::BlockSize], (*this)[Option::RecordsPerBlock]};
}

}  // namespace multidrop::cdc730
