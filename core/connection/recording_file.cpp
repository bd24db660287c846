#include "core/connection/recording_file.h"

#include <QFile>
#include <QStringConverter>

#include "core/connection/line_kinds.h"
#include "core/device/error.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"

namespace multidrop {

Recording readRecording(const std::string& path) {
    constexpr std::size_t largest = std::size_t{128} << 20U;
    Recording recording = Recording::parse(path, readLineFile(path, largest));
    if (recording.lineKindAt != 0 && findLineKind(recording.lineKind) == nullptr) {
        throw Error::inFile(path, recording.lineKindAt,
                            "'" + recording.lineKind.substr(0, 40) + "' is not a kind of line");
    }
    return recording;
}

void checkRecordingAppendable(const std::string& path) {
    QFile file(QString::fromStdString(path));
    if (platform::isStream(path) || !file.open(QFile::ReadOnly)) return;
    std::string start = file.read(1 << 16).toStdString();
    if (start.empty()) return;
    if (QStringConverter::encodingForData(start).value_or(QStringConverter::Utf8) !=
        QStringConverter::Utf8) {
        throw Error::inFile(path, 0, "it is in UTF-16, so a run cannot be added to it");
    }
    const std::size_t lastEnd = start.find_last_of("\r\n");
    if (!file.atEnd() && lastEnd != std::string::npos) start.resize(lastEnd);
    Recording::parse(path, decodeText(path, start).value_or(start));
}

}  // namespace multidrop
