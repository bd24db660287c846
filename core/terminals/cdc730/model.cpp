#include "core/terminals/cdc730/model.h"

#include "core/hosts/sockdev/settings.h"
#include "core/media/deck_file.h"
#include "core/media/print_set.h"
#include "core/protocol/bsc/protocol.h"
#include "core/terminals/cdc730/drum/forms_library.h"
#include "core/terminals/cdc730/drum/parameters.h"
#include "core/terminals/cdc730/terminal.h"

namespace multidrop::cdc730 {
namespace {

Setting withDefault(Setting setting, std::string value) {
    setting.defaultValue = std::move(value);
    return setting;
}

Setting formatTapeSetting() {
    Setting setting =
        Setting::text(
            "format-tape", "standard",
            "the 9322-4's tape: its lines, then each level's punched lines, as in 66 1=1 3=10,20")
            .titled("Printer", "Format tape");
    setting.check = [](std::string_view text) -> std::optional<std::string> {
        if (FormsTable::parse(text)) return {};
        return "it is standard, or up to 136 lines and then LEVEL=LINE,LINE for levels 1 to 12";
    };
    return setting;
}

std::vector<Setting> settings(const std::string& reader, const std::string& printer) {
    std::vector<Setting> all{
        framingSetting(),
        withDefault(Setting::choice("reader", {"mark-ii", "410"},
                                    "the card reader: 300 or 500 cards a minute")
                        .titled("Cards", "Card reader"),
                    reader),
        withDefault(Setting::choice("printer", {"cl896", "cl320", "9322-4"},
                                    "300 or 600 lines a minute, or 300 with a format tape")
                        .titled("Printer", "Line printer"),
                    printer),
        Setting::toggle("punch", true, "the 730-104 reader/punch is fitted")
            .titled("Cards", "Card punch"),
        Setting::toggle("accept-3780", true,
                        "also take a 3780's blocks, which a stock MVS system sends")
            .titled("Host", "Accept a 3780's blocks")
            .changesLive(),
        Setting::choice("punch-separators", {"drop", "keep"},
                        "the lace card and blank card that JES2 punches before a job's cards")
            .titled("Cards", "JES2's separator cards")
            .changesLive(),
        Setting::integer("fcm", 1, 1, FormsLibrary::tables, "the forms table in use at the start")
            .titled("Printer", "Forms table"),
        formatTapeSetting(),
        printSetSetting(),
        paperSetting(),
        Setting::text("print-folder", "",
                      "in a window, a folder that gets a PDF of each job as it ends",
                      Setting::Kind::Folder)
            .titled("Printer", "Folder for each job's PDF"),
        Setting::text("job-table", "",
                      "a file of the lines by which a host announces and separates jobs",
                      Setting::Kind::File)
            .titled("Host", "Job table file"),
    };
    for (const auto& group : {Parameters::settings(), deckSettings(), sockdev::settings()}) {
        all.insert(all.end(), group.begin(), group.end());
    }
    return all;
}

Model common() {
    return {
        .protocol = &bsc::protocol(),
        .demoHost = "rje",
        .demoScript =
            "timeout 120\ndo send\nwait text END JOB\nwait idle\ndo sample-reproduce\ntype "
            "HELP\nkey ETX\n",
        .bridgeHost = "rje",
    };
}

}  // namespace

Model model731() {
    Model model = common();
    model.id = "cdc731";
    model.title = "CDC 731";
    model.summary = "A low-speed remote batch terminal that sends cards and prints as an IBM 2780.";
    model.settings = settings("mark-ii", "cl896");
    model.create = [](const Context& context) { return makeTerminal(context, "731"); };
    return model;
}

Model model732() {
    Model model = common();
    model.id = "cdc732";
    model.title = "CDC 732";
    model.summary =
        "The medium-speed batch terminal: send a deck to MVS or VM and print its output.";
    model.settings = settings("410", "cl320");
    model.create = [](const Context& context) { return makeTerminal(context, "732"); };
    return model;
}

}  // namespace multidrop::cdc730
