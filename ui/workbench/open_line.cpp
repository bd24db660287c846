#include "ui/workbench/open_line.h"

#include "ui/qt_text.h"
#include "ui/widgets/labels.h"

namespace multidrop {

OpenLine::OpenLine(const Model& model, const RunOptions& options, std::string profileName)
    : session(model, options),
      log(session.line().tap()),
      journal(session),
      name(std::move(profileName)) {
    log.setFoldIdle(session.settings().on("fold-idle"));
}

Profile OpenLine::profile() const {
    return {name, session.model().id, session.address().text(), session.settings().assignments()};
}

QString statusText(const Line& line) {
    if (line.retrying()) return "Not connected; trying again";
    if (line.lost()) return "Not connected";
    QString text = qs(line.status());
    text[0] = text[0].toUpper();
    return text;
}

}  // namespace multidrop
