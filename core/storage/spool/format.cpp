#include "core/storage/spool/format.h"

#include <QCryptographicHash>
#include <QtEndian>
#include <algorithm>
#include <array>
#include <optional>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

using Medium = OutputPart::Medium;

constexpr std::string_view formatName = "multidrop-spool ";
constexpr std::string_view versionLine = "multidrop-spool 1\n";
constexpr std::size_t lengthSize = sizeof(quint32);
constexpr std::size_t recordHeadSize = 1 + 3 * lengthSize;
constexpr std::size_t checksumSize = 8;

std::string checksumOf(std::string_view bytes) {
    const QByteArrayView view(bytes.data(), std::ssize(bytes));
    return QCryptographicHash::hash(view, QCryptographicHash::Md5).left(checksumSize).toStdString();
}

// Takes a record off the front of `rest`, if a whole one is there.
std::optional<SpoolRecord> takeRecord(std::string_view& rest) {
    if (rest.size() < recordHeadSize + checksumSize) return std::nullopt;
    SpoolRecord record{.kind = static_cast<SpoolRecord::Kind>(rest.front())};
    std::size_t lengthAt = 1;
    std::size_t end = recordHeadSize;
    for (std::string_view* field : {&record.receipt, &record.output, &record.unfinished}) {
        const std::size_t length = qFromLittleEndian<quint32>(&rest[lengthAt]);
        if (length > rest.size() - checksumSize - end) return std::nullopt;
        *field = rest.substr(end, length);
        lengthAt += lengthSize;
        end += length;
    }
    if (rest.substr(end, checksumSize) != checksumOf(rest.substr(0, end))) return std::nullopt;
    rest.remove_prefix(end + checksumSize);
    return record;
}

}  // namespace

std::string spoolHeading(Medium medium, std::string_view name) {
    std::string line = std::string(medium == Medium::Paper ? "paper " : "cards ").append(name);
    std::ranges::replace(line, '\n', ' ');
    return std::string(versionLine) + line + "\n";
}

void appendSpoolRecord(std::string& bytes, const SpoolRecord& record) {
    const std::size_t start = bytes.size();
    const std::array fields{record.receipt, record.output, record.unfinished};
    bytes += static_cast<char>(record.kind);
    for (const std::string_view field : fields) {
        bytes.append(lengthSize, 0);
        qToLittleEndian(static_cast<quint32>(field.size()), &bytes[bytes.size() - lengthSize]);
    }
    for (const std::string_view field : fields) bytes += field;
    bytes += checksumOf(std::string_view(bytes).substr(start));
}

SpoolContent parseSpool(std::string_view content,
                        const std::function<bool(std::string_view receipt)>& delivered) {
    // A crash may leave a heading cut short, and a power cut may leave zeros for what was not
    // synced.
    const std::string_view heading = content.substr(0, content.find('\0'));
    const bool zeros = content.find_first_not_of('\0', heading.size()) == std::string_view::npos;
    if (versionLine.starts_with(heading) && zeros) return {};
    if (!heading.starts_with(formatName)) throw Error::badInput("it is not a spool");
    if (!heading.starts_with(versionLine)) {
        throw Error::badInput("it was made by a later version of Multidrop");
    }
    const std::size_t headingEnd = heading.find('\n', versionLine.size());
    if (headingEnd == std::string_view::npos) return {};

    SpoolContent spool{.name = heading.substr(versionLine.size(), headingEnd - versionLine.size())};
    if (takeWord(spool.name) == "cards") spool.medium = Medium::Cards;
    std::string_view rest = content.substr(headingEnd + 1);
    std::string_view unfinished;
    while (const auto record = takeRecord(rest)) {
        if (!record->receipt.empty() && !delivered(record->receipt)) continue;
        if (record->kind == SpoolRecord::Kind::Restart) spool.pieces.clear();
        spool.pieces.push_back(record->output);
        unfinished = record->unfinished;
    }
    spool.pieces.push_back(unfinished);
    spool.end = content.size() - rest.size();
    return spool;
}

bool isBlankOutput(Medium medium, std::string_view output) {
    if (medium == Medium::Cards) return output.empty();
    return output.find_first_not_of("\n\f") == std::string_view::npos;
}

}  // namespace multidrop
