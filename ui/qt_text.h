#pragma once

#include <QColor>
#include <QString>
#include <string_view>

#include "core/device/part.h"

namespace multidrop {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline QColor qColor(Colour colour) {
    return QColor::fromRgb(colour.rgb);
}

// Qt guesses whether a tooltip is markup, so text is made into markup that shows it as it is.
QString plainTip(const QString& text);

}  // namespace multidrop
