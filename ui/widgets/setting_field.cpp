#include "ui/widgets/setting_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QSpinBox>
#include <QStyle>
#include <QWheelEvent>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

using FieldValue = std::optional<std::string>;
using Edited = std::function<void()>;

// Where the line decides the default, naming a value is not the same as leaving it.
constexpr auto lineDecides = "as suits the line";

// Scrolling a page must not change the fields that pass under the pointer.
template <typename Editor>
class Unscrolled final : public Editor {
public:
    Unscrolled() { this->setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

// A value that was given stays given until it is changed, even if it is the default.
FieldValue unlessDefault(const QString& text, const std::string& usual, const FieldValue& given) {
    const std::string value = text.toStdString();
    return value == usual && given != usual ? FieldValue() : value;
}

SettingField toggleField(const Setting& setting, const FieldValue& given, const Edited& edited) {
    auto* box = new QCheckBox;
    box->setChecked(qs(given.value_or(setting.defaultValue)).toLower() == "on");
    QObject::connect(box, &QCheckBox::toggled, edited);
    return {box, [box, given, usual = setting.defaultValue] {
                return unlessDefault(box->isChecked() ? "on" : "off", usual, given);
            }};
}

SettingField choiceField(const Setting& setting, const FieldValue& given, const Edited& edited) {
    auto* box = new Unscrolled<QComboBox>;
    const std::string usual = setting.lineDefaults.empty() ? setting.defaultValue : lineDecides;
    if (!setting.lineDefaults.empty()) box->addItem(lineDecides);
    for (const std::string& choice : setting.choices) box->addItem(qs(choice));
    const QString first = qs(given.value_or(usual));
    if (box->findText(first, Qt::MatchFixedString) < 0) box->addItem(first);
    box->setCurrentIndex(box->findText(first, Qt::MatchFixedString));
    QObject::connect(box, &QComboBox::currentIndexChanged, edited);
    return {box, [box, given, usual] { return unlessDefault(box->currentText(), usual, given); }};
}

SettingField integerField(const Setting& setting, const FieldValue& given, const Edited& edited) {
    auto* box = new Unscrolled<QSpinBox>;
    std::string usual = setting.defaultValue;
    box->setRange(static_cast<int>(setting.minimum), static_cast<int>(setting.maximum));
    if (!setting.lineDefaults.empty()) {
        box->setMinimum(box->minimum() - 1);
        box->setSpecialValueText(lineDecides);
        usual = std::to_string(box->minimum());
    }
    box->setValue(qs(given.value_or(usual)).toInt());
    QObject::connect(box, &QSpinBox::valueChanged, edited);
    return {box, [box, given, usual] {
                return unlessDefault(QString::number(box->value()), usual, given);
            }};
}

SettingField textField(const Setting& setting, const FieldValue& given, const Edited& edited) {
    const std::string usual = setting.lineDefaults.empty() ? setting.defaultValue : "";
    auto* edit = new QLineEdit(qs(given.value_or(usual)));
    if (!setting.lineDefaults.empty()) edit->setPlaceholderText(lineDecides);
    if (setting.kind == Setting::Kind::Secret) edit->setEchoMode(QLineEdit::Password);
    if (setting.kind == Setting::Kind::Folder) {
        QAction* browse = edit->addAction(edit->style()->standardIcon(QStyle::SP_DirOpenIcon),
                                          QLineEdit::TrailingPosition);
        browse->setText("Choose a folder");
        QObject::connect(browse, &QAction::triggered, [edit] {
            const QString folder = QFileDialog::getExistingDirectory(edit, {}, edit->text());
            if (!folder.isEmpty()) edit->setText(folder);
        });
    }
    QObject::connect(edit, &QLineEdit::textChanged, edited);
    return {edit, [edit, usual] { return unlessDefault(edit->text(), usual, {}); }};
}

auto fieldMaker(const Setting& setting) {
    if (setting.kind == Setting::Kind::Integer) return integerField;
    if (setting.kind != Setting::Kind::Choice) return textField;
    const bool toggle = setting.choices == std::vector<std::string>{"on", "off"};
    return toggle && setting.lineDefaults.empty() ? toggleField : choiceField;
}

}  // namespace

// The fields of an action have no titles, since their names are plain words already.
QString titleOf(const Setting& setting) {
    if (!setting.title.empty()) return qs(setting.title);
    const QString words = qs(setting.name).replace('-', ' ');
    return words.left(1).toUpper() + words.mid(1);
}

SettingField SettingField::make(const Setting& setting, const Assignments& given,
                                const std::function<void()>& edited) {
    FieldValue value;
    for (const Assignment& one : given) {
        if (one.first == setting.name) value = one.second;
    }
    SettingField field = fieldMaker(setting)(setting, value, edited);
    field.editor->setObjectName(qs(setting.name));
    field.editor->setAccessibleName(titleOf(setting));
    field.editor->setAccessibleDescription(qs(setting.help));
    field.editor->setToolTip(plainTip("In profiles and after --set, this is " + qs(setting.name)));
    return field;
}

}  // namespace multidrop
