#include "core/line/line_settings.h"

#include <algorithm>
#include "core/codes/text.h"

namespace multidrop {
namespace {

constexpr std::string_view parityLetters = "NEO";

std::optional<std::string> checkBaud(std::string_view value) {
    const auto baud = toNumber(value);
    if (baud && *baud >= 10 && *baud <= 20'000'000) return std::nullopt;
    return "it is a number of bits a second, from 10 to 20000000";
}

std::optional<std::string> checkFrame(std::string_view value) {
    const std::string frame = upperCase(value);
    if (frame.size() == 3 && frame[0] >= '5' && frame[0] <= '8' &&
        parityLetters.find(frame[1]) != std::string_view::npos &&
        (frame[2] == '1' || frame[2] == '2')) {
        return std::nullopt;
    }
    return "it is 5 to 8 data bits, parity N, E or O, and 1 or 2 stop bits, such as 8N1";
}

// RFC 1091 allows 40 characters.
std::optional<std::string> checkTerminalType(std::string_view value) {
    const auto graphic = [](char character) { return character > ' ' && character <= '~'; };
    if (!value.empty() && value.size() <= 40 && std::ranges::all_of(value, graphic)) return {};
    return "it is a name of up to 40 ASCII characters, with no blanks";
}

}  // namespace

const std::vector<Setting>& lineSettings() {
    static const std::vector<Setting> settings{
        Setting::choice("pace", {"real", "fast"},
                        "real runs the line and devices at their rated speeds; with no window "
                        "the default is fast")
            .titled("Line", "Speeds")
            .changesLive(),
        Setting::text("baud", "", "Bits a second, if not the terminal's own")
            .titled("Line", "Bits a second")
            .changesLive()
            .checkedBy(checkBaud),
        Setting::text("frame", "", "A serial port's frame, such as 8N1, if not the terminal's own")
            .titled("Serial port", "Data bits, parity and stop bits")
            .changesLive()
            .checkedBy(checkFrame),
        Setting::choice("flow", {"none", "hardware", "software"},
                        "A serial port's flow control: RTS and CTS, or X-ON and X-OFF")
            .titled("Serial port", "Flow control"),
        Setting::choice(
            "modem-signals", {"ignore", "use"},
            "Whether DSR, CTS and carrier come from the port; ignore suits a three-wire cable")
            .titled("Serial port", "Modem signals"),
        Setting::toggle("reconnect", false,
                        "Try a refused or lost line again, after 1 second and then up to every 30")
            .titled("Line", "Call again by itself")
            .changesLive(),
        Setting::text("terminal-type", "DUMB",
                      "The name that a telnet server gets when it asks for one")
            .titled("Host", "Terminal type for telnet")
            .checkedBy(checkTerminalType),
        Setting::toggle("telnet-codes", true,
                        "On tcp, tls and listen lines, FF F4 is a break; off makes FF plain data")
            .titled("Line", "Break as a telnet code"),
        Setting::text("tls-ca", "",
                      "A certificate file: an authority that tls and telnets lines trust too")
            .titled("Host", "Trusted certificate authority"),
        Setting::text("store", "",
                      "The folder for setups, forms and diskettes; else a window uses your data "
                      "folder, and other commands memory",
                      Setting::Kind::Folder)
            .titled("Files", "Folder for setups and forms"),
        Setting::toggle("store-changes", true,
                        "Off, setups, forms and diskettes are read from their folders, but "
                        "changed only in memory")
            .titled("Files", "Write changes to the folders"),
        Setting::toggle("fold-idle", true, "Fold repeated idle polls in the trace and the monitor")
            .titled("Line", "Fold idle polls")
            .changesLive(),
        Setting::integer("fault-drop", 0, 0, 1000, "Characters in 1,000 that the line loses")
            .titled("Faults", "Lost characters")
            .changesLive(),
        Setting::integer("fault-corrupt", 0, 0, 1000, "Characters in 1,000 that get one wrong bit")
            .titled("Faults", "Corrupted characters")
            .changesLive(),
        Setting::integer("fault-delay", 0, 0, 1000, "Characters in 1,000 that are held up")
            .titled("Faults", "Delayed characters")
            .changesLive(),
        Setting::integer("fault-delay-ms", 500, 1, 60'000, "How long such a character is held up")
            .titled("Faults", "Length of a delay (ms)")
            .changesLive(),
        Setting::choice("fault-direction", {"both", "sent", "received"},
                        "Which characters the faults strike")
            .titled("Faults", "Direction of the faults")
            .changesLive(),
        Setting::integer("fault-seed", 1, 0, 1'000'000'000, "The same seed gives the same faults")
            .titled("Faults", "Random seed")
            .changesLive(),
    };
    return settings;
}

std::vector<Setting> withLineSettings(std::vector<Setting> own) {
    own.insert(own.end(), lineSettings().begin(), lineSettings().end());
    return own;
}

LineFormat overridden(LineFormat format, const Settings& settings) {
    format.baud = toNumber(settings.text("baud")).value_or(format.baud);
    if (const std::string frame = upperCase(settings.text("frame")); !frame.empty()) {
        format.dataBits = frame[0] - '0';
        format.parity = static_cast<LineFormat::Parity>(parityLetters.find(frame[1]));
        format.stopBits = frame[2] - '0';
    }
    return format;
}

std::string frameText(const LineFormat& format) {
    return std::to_string(format.dataBits) + parityLetters[static_cast<int>(format.parity)] +
           std::to_string(format.stopBits);
}

std::chrono::nanoseconds characterTime(const LineFormat& format) {
    if (format.baud <= 0) return 0ns;
    const int bits = format.dataBits + (format.parity == LineFormat::Parity::None ? 0 : 1) +
                     (format.synchronous ? 0 : 1 + format.stopBits);
    return std::chrono::nanoseconds(static_cast<long>(1e9 * bits / format.baud));
}

}  // namespace multidrop
