#pragma once

#include <QString>
#include <string>
#include <string_view>

// A document's controls cannot be seen, and Qt's editor would change some. Each is edited as a
// sign.
namespace multidrop {

inline constexpr QChar pageEndSign{u'␌'};

// Throws Error, naming the document, if it holds a character that would not survive editing.
QString toEditableText(std::string_view name, std::string_view text);
// `edited` is an editor's raw text. Lines end in LF.
std::string fromEditableText(QString edited);

}  // namespace multidrop
