#include "core/hosts/bridge/far_host.h"

namespace multidrop::bridge {

std::vector<Setting> farHostSettings() {
    return {
        Setting::choice("line-end", {"cr", "crlf", "lf"},
                        "What ends each line sent to the far host")
            .titled("Host", "The bridge ends lines with")
            .changesLive(),
        Setting::choice("letters", {"upper", "lower"},
                        "The case of the letters sent to the far host")
            .titled("Host", "The bridge sends letters as")
            .changesLive(),
        Setting::toggle("host-echoes", false,
                        "The far host sends back what it gets, and that is not shown")
            .titled("Host", "The bridge's host echoes")
            .changesLive(),
    };
}

std::vector<Setting> forTerminals(std::vector<Setting> settings) {
    for (Setting& setting : settings) {
        setting.choices.insert(setting.choices.begin(), "auto");
        setting.defaultValue = "auto";
        setting.help = "On a bridge: line. " + setting.help;
    }
    return settings;
}

FarHost farHostOf(const HostContext& context, const Transmitter& far) {
    const Settings& settings = context.settings;
    const std::string& end = settings.text("line-end");
    FarHost host{.lineEnd = end == "cr"   ? "\r"
                            : end == "lf" ? "\n"
                                          : "\r\n",
                 .lowerCase = settings.is("letters", "lower"),
                 .echoes = settings.on("host-echoes")};
    if (!settings.given("host-echoes")) host.echoes = far.farEndEchoes();
    if (!context.line.traits().bridged) return host;

    const LineTraits line = far.traits();
    if (!settings.given("letters")) host.lowerCase = line.program || line.telnet;
    // A telnet server that does not echo takes whole lines, which RFC 854 ends with CR LF.
    if (!settings.given("line-end") && line.telnet && !far.farEndEchoes()) host.lineEnd = "\r\n";
    return host;
}

}  // namespace multidrop::bridge
