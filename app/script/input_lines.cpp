#include "app/script/input_lines.h"

#include <algorithm>

#include "core/connection/qt_clock.h"
#include "core/media/text_lines.h"
#include "core/storage/platform.h"
#include "core/storage/text_file.h"

namespace multidrop {

InputLines::InputLines() : notifier_(platform::standardInputHandle(), QSocketNotifier::Read) {
    notifier_.setEnabled(false);
    QObject::connect(&notifier_, &QSocketNotifier::activated, [this] { readMore(); });
}

void InputLines::readMore() {
    notifier_.setEnabled(false);
    const auto more = platform::readStandardInput();
    buffer_.erase(0, std::exchange(start_, 0));
    const std::string bytes = more.value_or("");
    // UTF-16 must be decoded before its line ends can be found.
    const auto marked = QStringConverter::encodingForData(bytes);
    if (marked && number_ == 1 && buffer_.empty()) marked_ = QStringDecoder(*marked);
    buffer_ += marked_.isValid() ? QString(marked_(bytes)).toStdString() : bytes;
    ended_ = !more;
}

// CR LF gives an empty line as well, which is no verb.
std::optional<std::string> InputLines::next() {
    while (!platform::interrupted()) {
        const std::string_view rest = std::string_view(buffer_).substr(start_);
        searched_ = std::min(rest.find_first_of("\r\n", searched_), rest.size());
        if (searched_ > TextLines::maxLength) throw TextLines::tooLong("-", number_);
        if (rest.empty() && ended_) break;
        if (searched_ < rest.size() || ended_) {
            const std::string_view line = rest.substr(0, std::exchange(searched_, 0) + 1);
            start_ += line.size();
            const auto decoded = decodeText("-", line, {.compose = false, .firstLine = number_});
            if (line.ends_with('\n')) ++number_;
            return std::string(TextLines(decoded ? *decoded : line).next().value_or(""));
        }
        notifier_.setEnabled(true);
        awaitEvents();
    }
    return std::nullopt;
}

}  // namespace multidrop
