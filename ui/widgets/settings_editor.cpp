#include "ui/widgets/settings_editor.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QSpinBox>
#include <QStyle>
#include <QWheelEvent>
#include <algorithm>

#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"

namespace multidrop {
namespace {

// Scrolling the form must not change the fields that pass under the pointer.
template <typename Editor>
class Unscrolled final : public Editor {
public:
    Unscrolled() { this->setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

}  // namespace

SettingsEditor::SettingsEditor(std::vector<Setting> described, const Assignments& given)
    : described_(std::move(described)) {
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setHorizontalSpacing(12);
    for (const Setting& setting : described_) {
        const std::string* value = nullptr;
        for (const Assignment& one : given) value = one.first == setting.name ? &one.second : value;
        const bool integer = setting.kind == Setting::Kind::Integer;
        const auto make = integer ? integerField : textField;
        fields_.push_back(
            (setting.kind == Setting::Kind::Choice ? choiceField : make)(setting, value));
        QWidget* editor = fields_.back().editor;
        editor->setAccessibleName(qs(setting.name));
        editor->setAccessibleDescription(qs(setting.help));
        editor->setFixedWidth(fontMetrics().averageCharWidth() * 28);
        const int row = static_cast<int>(fields_.size()) - 1;
        auto* name = new QLabel(qs(setting.name));
        name->setBuddy(editor);
        grid->addWidget(name, row, 0);
        grid->addWidget(editor, row, 1);
        grid->addWidget(noteLabel(qs(setting.help)), row, 2);
    }
    grid->setColumnStretch(2, 1);
    grid->setRowStretch(grid->rowCount(), 1);
    setWidget(page);
    page->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

QSize SettingsEditor::sizeHint() const {
    constexpr int width = 720;
    return {
        width,
        std::min(widget()->heightForWidth(width - verticalScrollBar()->sizeHint().width()), 380)};
}

SettingsEditor::Field SettingsEditor::choiceField(const Setting& setting,
                                                  const std::string* given) {
    auto* box = new Unscrolled<QComboBox>;
    // Where the line decides the default, naming a value is not the same as leaving it.
    const bool byLine = !setting.lineDefaults.empty();
    if (byLine) box->addItem("as suits the line");
    for (const std::string& choice : setting.choices) box->addItem(qs(choice));
    const int usual = byLine ? 0 : box->findText(qs(setting.defaultValue));
    int chosen = given == nullptr ? usual : box->findText(qs(*given), Qt::MatchFixedString);
    if (chosen < 0) {
        chosen = box->count();
        box->addItem(qs(*given));
    }
    box->setCurrentIndex(chosen);
    const bool keep = given != nullptr && !byLine;
    return {box, [=]() -> std::optional<std::string> {
                // One that was named stays named until it is changed.
                if (box->currentIndex() == usual && (!keep || chosen != usual)) return std::nullopt;
                return box->currentText().toStdString();
            }};
}

SettingsEditor::Field SettingsEditor::integerField(const Setting& setting,
                                                   const std::string* given) {
    auto* box = new Unscrolled<QSpinBox>;
    box->setRange(static_cast<int>(setting.least), static_cast<int>(setting.most));
    const int usual = qs(setting.defaultValue).toInt();
    box->setValue(given == nullptr ? usual : qs(*given).toInt());
    const bool keep = given != nullptr && box->value() == usual;
    return {box, [=]() -> std::optional<std::string> {
                if (box->value() == usual && !keep) return std::nullopt;
                return std::to_string(box->value());
            }};
}

SettingsEditor::Field SettingsEditor::textField(const Setting& setting, const std::string* given) {
    auto* edit = new QLineEdit(qs(given == nullptr ? setting.defaultValue : *given));
    if (setting.kind == Setting::Kind::Secret) edit->setEchoMode(QLineEdit::Password);
    if (setting.kind == Setting::Kind::Folder) {
        QAction* browse = edit->addAction(edit->style()->standardIcon(QStyle::SP_DirOpenIcon),
                                          QLineEdit::TrailingPosition);
        browse->setText("Choose a folder");
        connect(browse, &QAction::triggered, [edit] {
            const QString folder = QFileDialog::getExistingDirectory(edit, {}, edit->text());
            if (!folder.isEmpty()) edit->setText(folder);
        });
    }
    return {edit, [edit, usual = qs(setting.defaultValue)]() -> std::optional<std::string> {
                if (edit->text() == usual) return std::nullopt;
                return edit->text().toStdString();
            }};
}

Assignments SettingsEditor::assignments() {
    Assignments given;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const auto value = fields_[i].value();
        if (!value) continue;
        try {
            given.emplace_back(described_[i].name, described_[i].validated(*value));
        } catch (const Error&) {
            ensureWidgetVisible(fields_[i].editor);
            fields_[i].editor->setFocus();
            throw;
        }
    }
    return given;
}

ApplyDialog::ApplyDialog(QWidget* parent, const QString& title)
    : QDialog(parent), body(new QVBoxLayout(this)), trouble_(new TroubleLabel) {
    setWindowTitle(title);
}

// The buttons join last, so that they are last in the order of tabbing.
bool ApplyDialog::run(const QString& okText, std::function<void()> apply) {
    apply_ = std::move(apply);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(okText);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    body->addWidget(trouble_);
    body->addWidget(buttons);
    return exec() == Accepted;
}

void ApplyDialog::accept() {
    try {
        apply_();
        QDialog::accept();
    } catch (const Error& error) {
        trouble_->say(sentence(error.what()));
    }
}

bool askForSettings(QWidget* parent, const QString& title, const QString& help,
                    const std::vector<Setting>& described, const Assignments& given,
                    const std::function<void(const Assignments&)>& apply) {
    ApplyDialog dialog(parent, title);
    auto* form = new SettingsEditor(described, given);
    dialog.body->addWidget(plainLabel(sentence(help)));
    dialog.body->addWidget(form, 1);
    return dialog.run("OK", [&] { apply(form->assignments()); });
}

}  // namespace multidrop
