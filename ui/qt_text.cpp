#include "ui/qt_text.h"

namespace multidrop {

QString plainTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

}  // namespace multidrop
