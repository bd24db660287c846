#include "ui/workbench/settings_dialog.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>

#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/apply_dialog.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/open_line.h"
#include "ui/workbench/profile_dialog.h"

namespace multidrop {
namespace {

// What applying the settings would do, in a sentence or two.
QString consequences(const Session& session, const Drop& drop, const Assignments& settings) {
    try {
        const Session::ChangePlan plan = session.planChange(drop, session.address(), settings);
        if (plan.restart) {
            return QString(
                       "This switches the terminal off and on%1. Its paper, cards and history "
                       "are kept.")
                .arg(plan.redial ? ", and calls the host again" : "");
        }
        if (plan.redial) return "This hangs up, and calls the host again.";
        return plan.changed.empty() ? "" : "This applies at once.";
    } catch (const Error&) {
        return {};  // a value is half typed
    }
}

}  // namespace

bool editSettings(QWidget* parent, OpenLine& line, const Drop& drop,
                  const std::function<void(const Assignments&)>& apply) {
    Profile profile{.model = drop.model.id, .line = line.session.address().text()};
    // A drop that was added is not what the line's profile describes.
    const bool first = drop.ownSettings == nullptr;
    const std::string ownName = first ? line.name : "";

    ApplyDialog dialog(parent, "Settings of the " + qs(drop.model.title));
    auto* editor = new SettingsEditor(drop.settings.described(), drop.settings.assignments());
    auto* outcome = new ElidedLabel;
    auto* save = new QCheckBox("&Save to the profile:");
    auto* name = new QLineEdit(qs(ownName));
    name->setAccessibleName("The profile's name");
    name->setPlaceholderText("A name for a new profile");
    QObject::connect(name, &QLineEdit::textEdited, save, [save] { save->setChecked(true); });
    QObject::connect(save, &QCheckBox::clicked, name, [name] { name->setFocus(); });
    auto* row = new QHBoxLayout;
    row->addWidget(save);
    row->addWidget(name, 1);
    dialog.body->addWidget(editor, 1);
    dialog.body->addWidget(outcome);
    dialog.body->addLayout(row);
    const Subscription edits = editor->edited.connect(
        [&] { outcome->say(consequences(line.session, drop, editor->typed())); });

    return dialog.run("Apply", [&] {
        profile.name = name->text().trimmed().toStdString();
        profile.settings = editor->assignments();
        // Applying may replace the terminal and this window, so all that can fail comes first.
        line.session.checkChange(drop, line.session.address(), profile.settings);
        // Alt+S holds the box down for a moment before it turns, and Return may come sooner.
        if (save->isChecked() != save->isDown()) {
            saveProfile(&dialog, profile, ownName);
            if (first) line.name = profile.name;
        }
        apply(profile.settings);
    });
}

}  // namespace multidrop
