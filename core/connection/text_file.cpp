#include "core/connection/text_file.h"

#include <QStringDecoder>

#include "core/connection/files.h"

namespace multidrop {

std::string readTextFile(const std::string& path, std::size_t limit) {
    const std::string bytes = readFile(path, limit);
    const QByteArrayView view(bytes.data(), std::ssize(bytes));
    QStringDecoder decoder(QStringDecoder::encodingForData(view).value_or(QStringDecoder::Utf8),
                           QStringDecoder::Flag::Stateless);
    QString text = decoder.decode(view);
    if (decoder.hasError()) text = QString::fromLatin1(view);
    if (text.endsWith('\x1A')) text.chop(1);
    return text.toStdString();
}

}  // namespace multidrop
