#include "core/terminals/sd1110/model.h"

#include "core/codes/text.h"
#include "core/protocol/polled/drop_model.h"
#include "core/terminals/sd1110/code_set.h"
#include "core/terminals/sd1110/display_unit.h"

namespace multidrop::sd1110 {
namespace {

std::optional<std::string> checkAddress(std::string_view text) {
    if (polled::parseSd1110Address(text)) return std::nullopt;
    return "it is 1 to 16, or a controller (20 to 7F) and a terminal (20 to 5F) such as 41/21";
}

std::optional<std::string> checkDataKeys(std::string_view text) {
    for (const char32_t character : fromUtf8(upperCase(text))) {
        if (!keyCode(character)) return "the keyboard has no '" + toUtf8(character) + "'";
    }
    return std::nullopt;
}

// Appendix A, in its order.
std::vector<Setting> settings() {
    return {
        Setting::choice("partial-cursor", {"stays", "jumps"},
                        "Option 1: after SF, whether XMIT sends to the cursor or jumps to the end")
            .titled("Keyboard", "Cursor in a partial message")
            .changesLive(),
        Setting::toggle("etb-partial", true, "Option 2: a message sent after SF begins with ETB")
            .titled("Line", "Mark a partial message")
            .changesLive(),
        Setting::toggle("etb-no-text", false, "Option 3: a message with nothing keyed is one ETB")
            .titled("Line", "Mark an empty message")
            .changesLive(),
        Setting::choice("columns", {"80", "75", "72", "68", "66", "64", "55", "51", "48", "40"},
                        "Option 4: characters to a line")
            .titled("Screen", "Columns"),
        Setting::choice("lines", {"36", "33", "32", "30", "29", "28", "25", "22", "21", "18"},
                        "Option 5: lines to the display")
            .titled("Screen", "Rows"),
        Setting::text(
            "address", "1",
            "Option 6: a number to 16, or controller/terminal in hex; 1 is 41/21, 2 is 42/22")
            .titled("Line", "Station address")
            .checkedBy(checkAddress),
        Setting::text("slewing-keys", "", "Option 7: the data keys that repeat when held")
            .titled("Keyboard", "Keys that repeat")
            .checkedBy(checkDataKeys),
        Setting::toggle("general-poll", true, "Option 8: it answers a general poll")
            .titled("Line", "Answer general polls"),
        Setting::choice("can", {"transfer", "stored"},
                        "Option 9: CAN follows a transfer error only, or a stored error block too")
            .titled("Line", "When CAN is sent")
            .changesLive(),
        Setting::choice("refresh", {"50", "100"},
                        "Option 10: 100 cycles is brighter, but holds only 500 characters")
            .titled("Screen", "Refresh rate"),
        parityBitSetting(),
    };
}

std::vector<std::string> addresses(const Settings& settings) {
    const Options options = Options::of(settings);
    std::vector<std::string> all{toText(options.address)};
    if (options.generalPoll) {
        all.push_back(polled::toText({options.address.control, polled::generalAddress}));
    }
    return all;
}

}  // namespace

Options Options::of(const Settings& settings) {
    return {.partialCursorStays = settings.is("partial-cursor", "stays"),
            .etbPartial = settings.on("etb-partial"),
            .etbNoText = settings.on("etb-no-text"),
            .columns = settings.integer("columns"),
            .lines = settings.integer("lines"),
            .address = *polled::parseSd1110Address(settings.text("address")),
            .slewingKeys = fromUtf8(upperCase(settings.text("slewing-keys"))),
            .generalPoll = settings.on("general-poll"),
            .canOnStoredError = settings.is("can", "stored"),
            .fastRefresh = settings.is("refresh", "100")};
}

Model model() {
    Model own{
        .id = "sd1110",
        .title = "DatagraphiX SD 1110",
        .summary = "A Charactron display with a packed memory, text editing and protected forms.",
        .settings = settings(),
        .create = [](const Context& context) -> std::unique_ptr<Terminal> {
            return std::make_unique<DisplayUnit>(context);
        },
        .demoSettings = [](const Settings& chosen) -> Assignments {
            return {{"drops", "SD" + chosen.text("address")}};
        },
        .addresses = addresses,
    };
    return polled::dropModel(std::move(own), "XMIT");
}

}  // namespace multidrop::sd1110
