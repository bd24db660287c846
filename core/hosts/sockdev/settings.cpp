#include "core/hosts/sockdev/settings.h"

#include "core/codes/text.h"

namespace multidrop::sockdev {
namespace {

std::optional<std::string> checkDevice(std::string_view value) {
    constexpr std::string_view digits = "0123456789";
    const std::string_view end = value.substr(value.rfind(':') + 1);
    const bool numeric = !end.empty() && end.find_first_not_of(digits) == std::string_view::npos;
    if (!numeric || portNamed(value) || value.find('/') != std::string_view::npos) return {};
    return "it is a file, or a port from 1 to 65535 with no host before it";
}

std::optional<std::string> checkGap(std::string_view value) {
    const auto seconds = toNumber(value);
    if (seconds && *seconds >= 0.05 && *seconds <= 3600) return {};
    return "it is a number of seconds, from 0.05 to 3600";
}

std::string deviceFrom(const Settings& settings, std::string_view name) {
    return settings.is(name, "none") ? "" : settings.text(name);
}

CardCode codeFrom(const Settings& settings, std::string_view name) {
    return settings.is(name, "ebcdic") ? CardCode::Ebcdic : CardCode::Ascii;
}

}  // namespace

Options Options::from(const Settings& settings) {
    const std::chrono::duration<double> gap(toNumber(settings.text("job-gap")).value_or(0));
    return {.printer = deviceFrom(settings, "host-printer"),
            .punch = deviceFrom(settings, "host-punch"),
            .readerCode = codeFrom(settings, "host-reader"),
            .punchCode = codeFrom(settings, "host-punch-code"),
            .codePage = &HerculesCodePage::named(settings.text("host-code-page")),
            .jobGap = std::chrono::duration_cast<Duration>(gap),
            .printLine = static_cast<std::size_t>(settings.integer("print-line")),
            .recordsPerBlock = static_cast<std::size_t>(settings.integer("records-per-block")),
            .overprints = settings.on("accept-3780")};
}

std::vector<Setting> settings() {
    std::vector<Setting> all{
        Setting::text("host-printer", "", "on sockdev, the emulator's printer: a port, or its file",
                      Setting::Kind::File)
            .checkedBy(checkDevice)
            .titled("Host", "Printer's port or file"),
        Setting::text("host-punch", "", "on sockdev, the emulator's punch: a port, or its file",
                      Setting::Kind::File)
            .checkedBy(checkDevice)
            .titled("Host", "Punch's port or file"),
        Setting::choice("host-reader", {"ascii", "ebcdic"},
                        "on sockdev, what the emulator's reader was defined as")
            .titled("Host", "Reader's code"),
        Setting::choice("host-punch-code", {"ascii", "ebcdic"},
                        "on sockdev, what the emulator's punch was defined as")
            .titled("Host", "Punch's code"),
        Setting::choice("host-code-page", HerculesCodePage::names(),
                        "on sockdev, Hercules' CODEPAGE; 819/037 also suits SIMH")
            .titled("Host", "Hercules' code page"),
        Setting::text("job-gap", "2",
                      "on sockdev, the seconds of silence that end a job with no END separator")
            .checkedBy(checkGap)
            .titled("Host", "Silence that ends a job"),
    };
    // A default that depends on the line marks a setting that can change along with the line.
    for (Setting& setting : all) {
        setting.lineDefaults.emplace_back(&LineTraits::hostDevices, setting.defaultValue);
    }
    return all;
}

std::optional<std::uint16_t> portNamed(std::string_view device) {
    const auto number = toInteger(device);
    if (!number || *number < 1 || *number > 65535) return std::nullopt;
    return static_cast<std::uint16_t>(*number);
}

}  // namespace multidrop::sockdev
