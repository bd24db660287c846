#include "ui/workbench/profile_dialog.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/connection/session.h"
#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "ui/qt_text.h"
#include "ui/widgets/apply_dialog.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/line_editor.h"

namespace multidrop {
namespace {

class ProfileDialog final : public ApplyDialog {
public:
    ProfileDialog(QWidget* parent, const QString& title, Profile start)
        : ApplyDialog(parent, title),
          profile_(std::move(start)),
          model_(&findModel(profile_.model)) {
        auto* form = new QFormLayout;
        body->addLayout(form);
        name_->setText(qs(profile_.name));
        form->addRow("&Name:", name_);
        form->addRow("&Terminal:", makeModelBox());
        line_ = new LineEditor(*form, profile_.line, LineEditor::Kinds::Any);
        body->addSpacing(6);
        body->addLayout(settingsPlace_, 1);
        showModel();
    }

    // The profile as the user has left it. Throws Error.
    Profile profile() {
        Profile chosen = profile_;
        chosen.name = name_->text().trimmed().toStdString();
        chosen.model = model_->id;
        chosen.line = line_->address().text();
        chosen.settings = settings_->assignments();
        checkProfile(chosen);
        return chosen;
    }

private:
    QComboBox* makeModelBox() {
        auto* box = new QComboBox;
        for (const Model& model : models()) box->addItem(qs(model.title));
        box->setCurrentIndex(static_cast<int>(model_ - models().data()));
        connect(box, &QComboBox::currentIndexChanged, [this](int index) {
            model_ = &models()[index];
            showModel();
        });
        return box;
    }

    void showModel() {
        line_->offerBridge(!model_->bridgeHost.empty());
        delete settings_;
        settings_ = new SettingsEditor(withLineSettings(model_->settings), profile_.settings);
        settingsPlace_->addWidget(settings_);
    }

    Profile profile_;
    const Model* model_;
    QLineEdit* name_ = new QLineEdit;
    LineEditor* line_ = nullptr;
    QBoxLayout* settingsPlace_ = new QVBoxLayout;
    SettingsEditor* settings_ = nullptr;
};

}  // namespace

bool editProfile(QWidget* parent, const QString& title, const Profile& start,
                 const ApplyProfile& apply) {
    ProfileDialog dialog(parent, title, start);
    return dialog.run("Save", [&] { apply(dialog.profile()); });
}

// Only the model knows which settings contradict each other, and which setups are stored.
void checkProfile(const Profile& profile) {
    const LineAddress line = LineAddress::parse(profile.line);
    const Session trial(findModel(profile.model),
                        {.line = line.traits().builtInHost ? line : LineAddress::parse("test"),
                         .settings = profile.settings,
                         .window = true,
                         .simulated = true});
}

void saveProfile(QWidget* parent, Profile profile, const std::string& ownName) {
    const ProfileFile file;
    const std::vector<Profile> saved = file.read();
    if (const auto old = std::ranges::find(saved, profile.name, &Profile::name);
        old != saved.end()) {
        const QString question = "There is already a profile called '" + qs(profile.name) + "'.";
        if (profile.name != ownName && !confirm(parent, question + " Replace it?", "&Replace"))
            throw Error::failed("give the profile another name");
        profile.comments = old->comments;
    }
    file.save(profile, profile.name);
}

}  // namespace multidrop
