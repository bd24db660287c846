#include <QFileInfo>

#include "app/commands/batch_run.h"
#include "app/commands/command.h"
#include "core/media/listing_file.h"
#include "core/media/print_set.h"
#include "core/storage/files.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"
#include "ui/export/paper_output.h"

namespace multidrop {
namespace {

CarriageControl controlFrom(const Arguments& arguments) {
    if (!arguments.has("control")) return CarriageControl::Text;
    const std::string name = Setting::choice("--control", {"text", "asa", "machine"}, {})
                                 .validated(arguments.value("control"));
    if (name == "text") return CarriageControl::Text;
    return name == "asa" ? CarriageControl::Asa : CarriageControl::Machine;
}

int runPrint(const Arguments& arguments) {
    const std::vector<std::string> paths = arguments.positional(1);
    std::vector<Setting> described = listingSettings();
    described.push_back(paperSetting());
    const Settings settings(described, arguments.assignments());
    ListingOptions options = ListingOptions::from(settings);
    options.decoder = textDecoder(TextOptions::from(settings));
    options.control = controlFrom(arguments);

    constexpr int printPositions = 136;  // of the printer that `list` and `submit` use
    Stock stock = Stock::linePrinter(printPositions);
    stock.greenbar = settings.is("paper", "greenbar");
    Paper paper("Paper", stock);
    const std::string target = arguments.has("print") ? arguments.value("print") : "-";
    PaperOutput output(paper, target, [&](const std::string& file) {
        if (file != target) printMessage("wrote " + file);
    });
    options.progress = [&] {
        platform::stopIfInterrupted();
        if (output.failed()) output.finish();
    };
    for (const std::string& path : paths) {
        const std::string bytes = readFile(path);
        const std::string warning = printListing(path, asBytes(bytes), options, paper);
        if (!warning.empty()) printMessage(warning);
        // Each file starts on a page of its own.
        if (&path != &paths.back() && paper.printout().carriage().printed) paper.eject();
        paper.endJob(QFileInfo(QString::fromStdString(path)).completeBaseName().toStdString());
    }
    output.finish();
    return 0;
}

}  // namespace

Command printCommand() {
    return {.name = "print",
            .usage = "FILE... [--control text|asa|machine] [--print FILE]",
            .summary = "Put listing files on a line printer's paper",
            .needs = Command::Needs::Drawing,
            .takes = Command::Takes::Settings,
            .options = {{"control", "KIND",
                         "text obeys form feeds and overprinting CRs (the default); asa and "
                         "machine\n      take column 1 as carriage control."},
                        printOption},
            .run = runPrint};
}

}  // namespace multidrop
