#include "ui/workbench/connect_dialog.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/line/line_settings.h"
#include "ui/qt_text.h"
#include "ui/widgets/apply_dialog.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/settings_editor.h"
#include "ui/workbench/destinations.h"
#include "ui/workbench/line_editor.h"
#include "ui/workbench/preferences.h"

namespace multidrop {
namespace {

// Asks for what one profile needs: its line's host, port or command, and a few settings.
class ProfileQuestions final : public QWidget {
public:
    ProfileQuestions(ReadyMadeProfile profile, LineEditor::Kinds kinds)
        : profile_(std::move(profile)),
          described_(withLineSettings(findModel(profile_.model).settings)),
          form_(new QFormLayout(this)) {
        form_->setContentsMargins({});
        if (!profile_.about.empty()) form_->addRow(plainLabel(qs(profile_.about)));
        line_ = new LineEditor(*form_, profile_.line, kinds);
        line_->offerBridge(!findModel(profile_.model).bridgeHost.empty());
        firstAskedRow_ = form_->rowCount();
        addAsked();
    }

    // The profile with the user's answers. Throws Error.
    Profile answered() const {
        Profile chosen = profile_;
        chosen.line = line_->address().text();
        chosen.settings = Settings(described_, assignments()).assignments();
        return chosen;
    }

    void editAllSettings() {
        askForSettings(this, "All Settings", "These apply once you connect.", described_,
                       assignments(), [this](const Assignments& chosen) {
                           profile_.settings = chosen;
                           addAsked();
                       });
    }

private:
    void addAsked() {
        asked_.clear();
        while (form_->rowCount() > firstAskedRow_) form_->removeRow(firstAskedRow_);
        for (const std::string& name : profile_.asks) {
            const Setting& setting = *std::ranges::find(described_, name, &Setting::name);
            const SettingField field = SettingField::make(setting, profile_.settings);
            field.editor->setToolTip(plainTip(sentence(qs(setting.help))));
            form_->addRow(withoutMnemonic(titleOf(setting)) + ":", field.editor);
            asked_.emplace_back(name, field);
        }
    }

    Assignments assignments() const {
        Assignments all = profile_.settings;
        for (const auto& asked : asked_) {
            std::erase_if(all, [&](const Assignment& one) { return one.first == asked.first; });
            if (const auto value = asked.second.value()) all.emplace_back(asked.first, *value);
        }
        return all;
    }

    ReadyMadeProfile profile_;
    std::vector<Setting> described_;
    QFormLayout* form_;
    LineEditor* line_ = nullptr;
    int firstAskedRow_ = 0;
    std::vector<std::pair<std::string, SettingField>> asked_;
};

class ConnectDialog final : public ApplyDialog {
public:
    ConnectDialog(QWidget* parent, Preferences& preferences, const Profile& present)
        : ApplyDialog(parent, "Connect the " + qs(findModel(present.model).title)),
          preferences_(preferences),
          keyPrefix_(qs(present.model) + "/"),
          choices_(connectChoices(present)) {
        auto* columns = new QHBoxLayout;
        columns->setSpacing(18);
        body->addLayout(columns, 1);
        columns->addLayout(makeChoices());
        auto* rule = new QFrame;
        rule->setFrameStyle(QFrame::VLine | QFrame::Sunken);
        columns->addWidget(rule);
        columns->addLayout(details_, 1);
        which_->setAccessibleName("Which one");
        details_->addWidget(which_);
        details_->addStretch();
        details_->addLayout(makeFooter());
        connect(buttons_, &QButtonGroup::idToggled, this, [this](int /*id*/, bool on) {
            if (on) listProfiles();
        });
        connect(which_, &QComboBox::currentIndexChanged, this, [this] { showQuestions(); });
        startAtLastUsed();
    }

    QSize sizeHint() const override { return {780, 420}; }

    // Saves the profile too, if it is named. Throws Error.
    void connectBy(const ApplyProfile& apply) {
        Profile chosen = questions_->answered();
        const std::string source = chosen.name;
        const std::string ownName = choice().usersOwn ? source : "";
        checkProfile(chosen);
        chosen.name = name_->text().trimmed().toStdString();
        if (chosen.name.empty()) {
            chosen.name = ownName;
        } else {
            saveProfile(this, chosen, saved_ == chosen.name ? saved_ : ownName);
            saved_ = chosen.name;
        }
        apply(chosen);
        preferences_.set(keyPrefix_ + "connect", QStringList{qs(source), qs(chosen.line)});
    }

private:
    QLayout* makeChoices() {
        auto* column = new QVBoxLayout;
        column->setSpacing(10);
        auto* question = new QLabel("What do you want to reach?");
        QFont font = question->font();
        font.setBold(true);
        question->setFont(font);
        column->addWidget(question);
        for (int index = 0; index < std::ssize(choices_); ++index) {
            auto* button = new QRadioButton(choices_[index].title);
            // A shortcut clicks only after a pause, and the next keys would go to the old fields.
            connect(button, &QRadioButton::pressed, button, [button] { button->setChecked(true); });
            buttons_->addButton(button, index);
            column->addWidget(button);
        }
        column->addStretch();
        return column;
    }

    QLayout* makeFooter() {
        name_->setPlaceholderText("A name, to keep this as a profile");
        auto* label = new QLabel("Save &as:");
        label->setBuddy(name_);
        allSettings_->setAutoDefault(false);
        connect(allSettings_, &QPushButton::clicked, [this] { questions_->editAllSettings(); });
        auto* row = new QHBoxLayout;
        row->setSpacing(8);
        row->addWidget(label);
        row->addWidget(name_, 1);
        row->addWidget(allSettings_);
        return row;
    }

    // A profile's name and its address. 0.2.0 kept only the address, which any line may have.
    QStringList lastUsed() const {
        const QString address = preferences_.value(keyPrefix_ + "line").toString();
        const auto other = std::ranges::find(choices_, true, &ConnectChoice::anyLine);
        QStringList older;
        if (!address.isEmpty()) older = {qs(other->profiles.front().name), address};
        return preferences_.value(keyPrefix_ + "connect", older).toStringList();
    }

    // The profile that was last used comes back with the address that it was given.
    void startAtLastUsed() {
        const QStringList last = lastUsed();
        for (int index = 0; index < std::ssize(choices_) && last.size() == 2; ++index) {
            auto& profiles = choices_[index].profiles;
            const auto used = std::ranges::find(profiles, last[0].toStdString(), &Profile::name);
            if (used == profiles.end()) continue;
            if (!choices_[index].usersOwn) used->line = last[1].toStdString();
            buttons_->button(index)->setChecked(true);
            which_->setCurrentIndex(static_cast<int>(used - profiles.begin()));
            break;
        }
        if (buttons_->checkedId() < 0) buttons_->button(0)->setChecked(true);
        buttons_->checkedButton()->setFocus();
    }

    const ConnectChoice& choice() const { return choices_[buttons_->checkedId()]; }

    void listProfiles() {
        which_->clear();
        for (const Profile& profile : choice().profiles) which_->addItem(qs(profile.name));
        which_->setVisible(which_->count() > 1 || (choice().usersOwn && which_->itemText(0) != ""));
    }

    void showQuestions() {
        if (which_->currentIndex() < 0) return;
        delete questions_;
        questions_ = new ProfileQuestions(
            choice().profiles[which_->currentIndex()],
            choice().anyLine ? LineEditor::Kinds::Any : LineEditor::Kinds::Fixed);
        details_->insertWidget(1, questions_);
        questions_->show();
        // The new fields would come last in the order of tabbing.
        QWidget* before = which_;
        for (QWidget* field : questions_->findChildren<QWidget*>()) {
            if (field->window() != this || (field->focusPolicy() & Qt::TabFocus) == 0) continue;
            if (field->focusProxy() == nullptr) setTabOrder(std::exchange(before, field), field);
        }
    }

    Preferences& preferences_;
    QString keyPrefix_;
    std::vector<ConnectChoice> choices_;
    QButtonGroup* buttons_ = new QButtonGroup(this);
    QBoxLayout* details_ = new QVBoxLayout;
    QComboBox* which_ = new QComboBox;
    ProfileQuestions* questions_ = nullptr;
    QLineEdit* name_ = new QLineEdit;
    QPushButton* allSettings_ = new QPushButton("All Sett&ings…");
    std::string saved_;  // the name under which an earlier try saved the profile
};

}  // namespace

bool askToConnect(QWidget* parent, Preferences& preferences, const Profile& present,
                  const ApplyProfile& connect) {
    ConnectDialog dialog(parent, preferences, present);
    return dialog.run("Connect", [&] { dialog.connectBy(connect); });
}

}  // namespace multidrop
