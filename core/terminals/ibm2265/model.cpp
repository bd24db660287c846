#include "core/terminals/ibm2265/model.h"

#include "core/codes/text.h"
#include "core/protocol/polled/drop_model.h"
#include "core/terminals/ibm2265/display_station.h"

namespace multidrop::ibm2265 {
namespace {

std::vector<Setting> settings() {
    std::vector<std::string> languageIds;
    for (const Language& feature : languages()) languageIds.emplace_back(feature.id);
    Setting pollStopsPrint =
        Setting::toggle("poll-stops-print", true,
                        "Whether a poll, like any other command, ends a PRINT key operation")
            .titled("Printer", "A poll stops printing")
            .changesLive();
    pollStopsPrint.lineDefaults.emplace_back(&LineTraits::builtInHost, "off");
    return {
        Setting::integer("address", 1, 1, polled::maxDrops, "The display control's number")
            .titled("Line", "Station address"),
        Setting::choice("format", {"12x80", "15x64"}, "Rows and columns (features 9102 and 9101)")
            .titled("Screen", "Screen format"),
        Setting::choice("cursor", {"nondestructive", "destructive"},
                        "A destructive cursor (feature 3301) erases what it moves onto")
            .titled("Screen", "Cursor"),
        Setting::choice("language", languageIds,
                        "The language feature: three characters, and the labels")
            .titled("Keyboard", "Language"),
        Setting::toggle("keyboard", true, "The alphameric keyboard (feature 4766)")
            .titled("Keyboard", "Keyboard"),
        Setting::toggle("tab", true, "The TAB key's search for a colon (feature 7801)")
            .titled("Keyboard", "TAB key")
            .changesLive(),
        Setting::toggle("line-addressing", true, "The Write DS Line Address command (feature 4801)")
            .titled("Screen", "Line addressing")
            .changesLive(),
        Setting::toggle("printer", true,
                        "The 1053 printer and its adapter (features 7927 and 7928)")
            .titled("Printer", "1053 printer"),
        Setting::integer("print-positions", 130, 40, 130, "The length of the 1053's line")
            .titled("Printer", "Print positions"),
        pollStopsPrint,
        Setting::choice("speed", {"2400", "1200"}, "The data set adapter, in bits a second")
            .titled("Line", "Line speed"),
        Setting::toggle("data-set-strapped", true,
                        "At 2400 bps the data set turns round in 8.5 ms if strapped, else in 150")
            .titled("Line", "Fast turnaround"),
        parityBitSetting(),
    };
}

std::vector<std::string> addresses(const Settings& settings) {
    const Features features = Features::of(settings);
    const polled::Address display = polled::displayAddress(features.address);
    std::vector<std::string> all{toText(display),
                                 polled::toText({display.control, polled::generalAddress})};
    if (features.printer) all.push_back(toText(printerBeside(display)));
    return all;
}

}  // namespace

Features Features::of(const Settings& settings) {
    const auto baud = settings.given("baud") ? toNumber(settings.text("baud")) : std::nullopt;
    return {.address = settings.integer("address"),
            .columns = settings.is("format", "12x80") ? 80 : 64,
            .cursor = settings.is("cursor", "destructive") ? CursorKind::Destructive
                                                           : CursorKind::Nondestructive,
            .language = &ibm2265::language(settings.text("language")),
            .keyboard = settings.on("keyboard"),
            .tab = settings.on("tab"),
            .lineAddressing = settings.on("line-addressing"),
            .printer = settings.on("printer"),
            .printPositions = settings.integer("print-positions"),
            .pollStopsPrint = settings.on("poll-stops-print"),
            .bitsPerSecond = baud ? static_cast<int>(*baud) : settings.integer("speed"),
            .dataSetStrapped = settings.on("data-set-strapped")};
}

Model model() {
    Model own{
        .id = "ibm2265",
        .title = "IBM 2265 Display Station",
        .summary =
            "A polled display of 960 stroke-drawn characters, with its 2845 control and a "
            "1053 printer.",
        .settings = settings(),
        .create = [](const Context& context) -> std::unique_ptr<Terminal> {
            return std::make_unique<DisplayStation>(context);
        },
        .demoSettings = [](const Settings& chosen) -> Assignments {
            return {{"drops", "IBM" + chosen.text("address")}};
        },
        .addresses = addresses,
    };
    return polled::dropModel(std::move(own), "ENTER");
}

}  // namespace multidrop::ibm2265
