#include "ui/workbench/profile_dialog.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QTabWidget>

#include "core/catalogue/catalogue.h"
#include "core/connection/session.h"
#include "core/line/line_settings.h"
#include "ui/qt_text.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/line_editor.h"

namespace multidrop {
namespace {

class ProfileDialog final : public ApplyDialog {
public:
    ProfileDialog(QWidget* parent, const QString& title, Profile start, bool connecting)
        : ApplyDialog(parent, title),
          profile_(std::move(start)),
          model_(&findModel(profile_.model)) {
        auto* form = new QFormLayout;
        body->addLayout(form);
        if (!connecting) {
            name_->setText(qs(profile_.name));
            form->addRow("&Name:", name_);
            form->addRow("&Terminal:", makeModelBox());
        }
        line_ = std::make_unique<LineEditor>(*form, profile_.line);
        if (connecting) {
            name_->setPlaceholderText("A name, to keep this as a profile");
            form->addRow("Save &as:", name_);
        }
        tabs_->setAccessibleName("Settings");
        body->addSpacing(6);
        body->addWidget(tabs_, 1);
        showSettings();
        resize(780, 600);
    }

    // Throws Error.
    Profile profile() {
        Profile chosen = profile_;
        chosen.name = name_->text().trimmed().toStdString();
        chosen.model = model_->id;
        chosen.line = line_->address().text();
        chosen.settings.clear();
        const int shown = tabs_->currentIndex();
        for (int tab = 0; tab < tabs_->count(); ++tab) {
            tabs_->setCurrentIndex(tab);
            for (Assignment& one :
                 static_cast<SettingsEditor*>(tabs_->widget(tab))->assignments()) {
                chosen.settings.push_back(std::move(one));
            }
        }
        tabs_->setCurrentIndex(shown);
        // Only the model knows which settings contradict each other.
        const Session trial(*model_,
                            {.line = LineAddress::parse("none"), .settings = chosen.settings});
        return chosen;
    }

private:
    QComboBox* makeModelBox() {
        auto* box = new QComboBox;
        for (const Model& model : models()) box->addItem(qs(model.title));
        box->setCurrentIndex(static_cast<int>(model_ - models().data()));
        connect(box, &QComboBox::currentIndexChanged, [this](int index) {
            model_ = &models()[index];
            showSettings();
        });
        return box;
    }

    void showSettings() {
        while (tabs_->count() > 0) delete tabs_->widget(0);
        std::vector<Setting> line;
        std::vector<Setting> faults;
        for (const Setting& setting : lineSettings()) {
            (setting.name.starts_with("fault-") ? faults : line).push_back(setting);
        }
        tabs_->addTab(new SettingsEditor(model_->settings, profile_.settings),
                      "T&erminal Settings");
        tabs_->addTab(new SettingsEditor(line, profile_.settings), "L&ine Settings");
        tabs_->addTab(new SettingsEditor(faults, profile_.settings), "&Faults");
    }

    Profile profile_;
    const Model* model_;
    QLineEdit* name_ = new QLineEdit;
    QTabWidget* tabs_ = new QTabWidget;
    std::unique_ptr<LineEditor> line_;
};

}  // namespace

bool askToConnect(QWidget* parent, const Profile& start, const ApplyProfile& apply) {
    ProfileDialog dialog(parent, "Connect the " + qs(findModel(start.model).title), start, true);
    std::string saved;
    return dialog.run("Connect", [&] {
        const Profile chosen = dialog.profile();
        if (!chosen.name.empty()) ProfileFile().save(chosen, std::exchange(saved, {}));
        saved = chosen.name;
        apply(chosen);
    });
}

bool editProfile(QWidget* parent, const QString& title, const Profile& start,
                 const ApplyProfile& apply) {
    ProfileDialog dialog(parent, title, start, false);
    return dialog.run("Save", [&] { apply(dialog.profile()); });
}

}  // namespace multidrop
