#include "core/terminals/displaywriter/workstation/display_image.h"

#include "core/codes/text.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {

int DisplayImage::write(int row, int column, std::string_view text, Attributes attributes) {
    for (const char32_t character : fromUtf8(text)) {
        if (column >= columns) break;
        lines[row][column++] = {startstop::isControl(character) ? substitute : character,
                                attributes};
    }
    return column;
}

void DisplayImage::centre(int row, std::string_view text, Attributes attributes) {
    write(row, std::max(columns - static_cast<int>(fromUtf8(text).size()), 0) / 2, text,
          attributes);
}

void DisplayImage::clearFrom(int row) {
    for (; row < promptRow; ++row) lines[row] = {};
    cursor.reset();
    audit.clear();
}

void DisplayImage::drawStatusLines() {
    struct Field {
        int row;
        int column;
        std::string text;
    };
    const std::string status = indicator.empty() ? linkStatus : linkStatus + " " + indicator;
    for (const Field& field : {Field{0, 0, context},
                               {0, 21, document},
                               {0, 58, audit},
                               {1, 0, diskette},
                               {1, 8, ""},
                               {1, 21, status},
                               {1, 46, page.empty() ? "" : "Pg. " + page},
                               {1, 58, line.empty() ? "" : "Ln. " + line},
                               {1, 71, "Kyb " + std::to_string(keyboard)}}) {
        const Attributes ruled{.underscore = field.row == 1};
        write(field.row, field.column, std::string(columns, ' '), ruled);
        write(field.row, field.column, (field.column == 0 ? "" : "│") + field.text, ruled);
    }
}

}  // namespace multidrop::displaywriter
