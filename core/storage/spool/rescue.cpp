#include "core/storage/spool/rescue.h"

#include <QDir>
#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/card.h"
#include "core/storage/output_file.h"
#include "core/storage/receipt.h"
#include "core/storage/spool/folders.h"
#include "core/storage/spool/format.h"
#include "core/storage/spool/locked_file.h"

namespace multidrop {
namespace {

// With this record, a rescue that is itself cut short makes no second copy. A disk that has no
// room for the record must not stop the rescue.
void noteDelivery(LockedFile& spool, std::size_t end, const std::string& receipt) {
    if (receipt.empty()) return;
    std::string record;
    appendSpoolRecord(record, {.kind = SpoolRecord::Kind::Restart, .receipt = receipt});
    try {
        spool.writeFrom(end, record);
    } catch (const Error&) {
        return;
    }
}

Rescue::File writeRescued(LockedFile& spool, const SpoolContent& content) {
    const bool paper = content.medium == OutputPart::Medium::Paper;
    const std::string stem(content.name);
    Rescue::File rescued{.medium = content.medium};
    NewFile file(rescuedFolder());
    for (const std::string_view piece : content.pieces) {
        file.write(piece);
        rescued.count += paper ? std::ranges::count(piece, '\n') : piece.size() / (2 * Card::width);
    }
    const std::string receipt = file.receipt();
    noteDelivery(spool, content.end, receipt);
    rescued.path = file.commit(stem, paper ? "txt" : "bin");
    syncReceipt(receipt);
    return rescued;
}

}  // namespace

std::string Rescue::File::amount() const {
    return medium == OutputPart::Medium::Paper ? counted(count, "line") + " of print"
                                               : counted(count, "card");
}

void Rescue::takeAbandoned() {
    const QDir folder(QString::fromStdString(spoolFolder()));
    const QStringList patterns{QString("*") + spoolSuffix, QString("*") + rewriteSuffix};
    for (const QString& name :
         folder.entryList(patterns, QDir::Files | QDir::NoSymLinks, QDir::Name)) {
        const std::string path = folder.filePath(name).toStdString();
        try {
            const auto spool = LockedFile::take(path);
            if (spool && name.endsWith(rewriteSuffix)) spool->remove();
            if (spool && name.endsWith(spoolSuffix)) take(*spool);
        } catch (const Error& error) {
            failures.push_back("cannot open the spool " + path + ": " + error.what());
        }
    }
}

void Rescue::take(LockedFile& spool) {
    try {
        const SpoolContent content = parseSpool(spool.content(), isDelivered);
        const auto blank = [&](std::string_view piece) {
            return isBlankOutput(content.medium, piece);
        };
        if (!std::ranges::all_of(content.pieces, blank))
            files.push_back(writeRescued(spool, content));
        spool.remove();
    } catch (const Error& error) {
        const bool later = error.kind() == Error::Kind::Failed;
        failures.push_back("the spool " + spool.path() + " is left as it is: " + error.what() +
                           (later ? "; run 'multidrop rescue' once that is put right" : ""));
    }
}

std::vector<std::string> Rescue::messages() const {
    std::vector<std::string> lines = failures;
    for (const File& file : files) lines.push_back(file.amount() + " rescued to " + file.path);
    return lines;
}

}  // namespace multidrop
