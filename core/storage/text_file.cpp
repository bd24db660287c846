#include "core/storage/text_file.h"

#include <utf8cpp/utf8.h>

#include <QStringDecoder>
#include <QStringEncoder>
#include <algorithm>

#include "core/codes/hercules_code_page.h"
#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/settings.h"
#include "core/media/text_lines.h"
#include "core/storage/files.h"

namespace multidrop {
namespace {

// Nothing below U+0300, whose UTF-8 starts with CC, combines with what is before it.
bool mayCompose(std::string_view utf8) {
    Byte highest = 0;
    for (const Byte byte : asBytes(utf8)) highest = std::max(highest, byte);
    return highest >= 0xCC;
}

// A piece at a time, since a whole deck as a QString could take 800 MB.
std::string transcoded(std::string_view bytes, QStringDecoder decoder, bool compose) {
    constexpr std::size_t pieceSize = 4096;
    constexpr qsizetype heldBack = 32;  // characters that an accent in the next piece may join
    QStringEncoder encoder(QStringEncoder::Utf8);
    std::string text;
    text.reserve(bytes.size() + bytes.size() / 16);
    QString piece;
    for (std::size_t start = 0; start < bytes.size(); start += pieceSize) {
        piece.append(QString(decoder(QByteArrayView(bytes.substr(start, pieceSize)))));
        if (compose) piece = piece.normalized(QString::NormalizationForm_C);
        const bool last = start + pieceSize >= bytes.size();
        const qsizetype ready =
            last ? piece.size() : std::max<qsizetype>(piece.size() - heldBack, 0);
        text += QByteArray(encoder(QStringView(piece).first(ready))).toStdString();
        piece.remove(0, ready);
    }
    // A character that the end of the file cuts short comes out only when more follows it.
    if (!QString(decoder(QByteArray(1, 0))).remove(QChar::Null).isEmpty())
        appendUtf8(text, notACharacter);
    return text;
}

bool isHercules(const std::string& encoding) {
    return upperCase(encoding) == "HERCULES";
}

// Line ends, tabs and the other ASCII controls are the file's own, and stay.
std::string fromHercules(std::string_view bytes, const CodePage& page) {
    const HerculesCodePage& hercules = HerculesCodePage::named("default");
    std::string text;
    text.reserve(bytes.size() + bytes.size() / 16);
    for (const Byte byte : asBytes(bytes))
        appendUtf8(text, byte < ' ' ? byte : page.character(hercules.toGuest(byte)));
    return text;
}

std::string fromNamed(std::string_view bytes, const TextOptions& options) {
    const std::string& encoding = *options.encoding;
    if (isHercules(encoding)) return fromHercules(bytes, *options.codePage);
    // IBM's tables for DOS pages move the Ctrl-Z. With NULs it may be half a UTF-16 character.
    if (bytes.find('\0') == std::string_view::npos) bytes = withoutClosingControlZ(bytes);
    return transcoded(bytes, QStringDecoder(encoding.c_str()), options.compose);
}

void noteWindows1252(std::string_view name, std::string_view bytes, const TextOptions& options) {
    const std::size_t valid = utf8::find_invalid(bytes.begin(), bytes.end()) - bytes.begin();
    TextLines lines(bytes.substr(0, valid + 1));
    std::size_t number = options.firstLine - 1;
    while (lines.next()) ++number;
    std::string note =
        Error::inFile(name, number, "this line is not UTF-8, so the file was read as Windows-1252")
            .what();
    if (options.encoding) note += "; if that is wrong, set encoding=NAME";
    if (options.codePage != nullptr) note += ", or encoding=hercules for text out of Hercules";
    options.tell ? options.tell(note) : qWarning("%s", note.c_str());
}

}  // namespace

TextOptions TextOptions::from(const Settings& settings) {
    if (!settings.has("encoding")) return {};
    const std::string& name = settings.text("encoding");
    const bool cards = settings.has("code-page");
    if (!name.empty() && !(isHercules(name) ? cards : QStringDecoder(name.c_str()).isValid())) {
        throw Error::badInput("encoding cannot be '" + name +
                              "': it is a name such as UTF-8, UTF-16LE, ISO-8859-15 or IBM850" +
                              (cards ? ", or hercules" : ""));
    }
    return {.encoding = name,
            .codePage = cards ? &CodePage::named(settings.text("code-page")) : nullptr};
}

std::optional<std::string> decodeText(std::string_view name, std::string_view bytes,
                                      const TextOptions& options) try {
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return transcoded(bytes, QStringDecoder(*marked), options.compose);
    if (options.encoding && !options.encoding->empty()) return fromNamed(bytes, options);
    if (QByteArrayView(bytes).isValidUtf8()) {
        if (!options.compose || !mayCompose(bytes)) return std::nullopt;
        return transcoded(bytes, QStringDecoder(QStringDecoder::Utf8), true);
    }
    noteWindows1252(name, bytes, options);
    return transcoded(bytes, QStringDecoder("windows-1252"), false);
} catch (const std::bad_alloc&) {
    throw Error::failed(std::string(name) + ": there is not enough memory to read it");
}

InputFile::Decoder textDecoder(TextOptions options) {
    return [options = std::move(options)](std::string_view name, std::string_view bytes) {
        return decodeText(name, bytes, options);
    };
}

std::string readText(const std::string& path, std::size_t limit, const TextOptions& options) {
    std::string bytes = readFile(path, limit);
    std::optional<std::string> text = decodeText(path, bytes, options);
    return std::move(text ? *text : bytes);
}

std::string readLineFile(const std::string& path, std::size_t limit) {
    std::string note;
    const auto keepNote = [&note](const std::string& told) { note = told; };
    std::string text = readText(path, limit, {.compose = false, .tell = keepNote});
    for (TextLines lines(text); lines.next(path);) {
    }
    if (!note.empty()) qWarning("%s", note.c_str());
    return text;
}

std::string composed(std::string_view text) {
    if (!mayCompose(text)) return std::string(text);
    return transcoded(text, QStringDecoder(QStringDecoder::Utf8), true);
}

}  // namespace multidrop
