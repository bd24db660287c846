#include "ui/widgets/settings_editor.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollArea>
#include <QScrollBar>
#include <algorithm>

#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/apply_dialog.h"
#include "ui/widgets/labels.h"

namespace multidrop {
namespace {

// So few settings are shown together, with no list of groups and no search.
constexpr std::size_t maxUngrouped = 6;

QString groupOf(const Setting& setting) {
    return setting.group.empty() ? "Other" : qs(setting.group);
}

// The usual groups stand in one order for every terminal, and any others follow them.
QStringList groupsOf(const std::vector<Setting>& described) {
    QStringList found;
    for (const Setting& setting : described) found << groupOf(setting);
    QStringList groups{"Session", "Screen", "Keyboard",    "Printer", "Cards", "Documents",
                       "Host",    "Line",   "Serial port", "Files",   "Faults"};
    groups.removeIf([&](const QString& group) { return !found.contains(group); });
    groups += found;
    groups.removeDuplicates();
    return groups;
}

QLabel* groupHeading(const QString& group) {
    QLabel* heading = plainLabel(group);
    QFont font = heading->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * 1.15);
    heading->setFont(font);
    return heading;
}

}  // namespace

SettingsEditor::SettingsEditor(const std::vector<Setting>& described, const Assignments& given)
    : search_(new QLineEdit),
      groups_(new QListWidget),
      page_(new QScrollArea),
      nothingFound_(plainLabel("No setting has those words in its name or its help.")) {
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(search_, 0, 0, 1, 2);
    layout->addWidget(groups_, 1, 0);
    layout->addWidget(page_, 1, 1);

    const QStringList groups = groupsOf(described);
    auto* list = new QWidget;
    auto* column = new QVBoxLayout(list);
    column->setSpacing(10);
    for (const QString& group : groups) {
        QWidget* heading = groupHeading(group);
        column->addWidget(heading);
        for (const Setting& setting : described) {
            if (groupOf(setting) == group) column->addWidget(addRow(setting, given, heading));
        }
    }
    column->addWidget(nothingFound_);
    column->addStretch();
    page_->setWidget(list);
    list->setAutoFillBackground(false);
    page_->viewport()->setAutoFillBackground(false);
    page_->setWidgetResizable(true);
    page_->setFrameShape(QFrame::NoFrame);
    page_->setFocusPolicy(Qt::NoFocus);
    page_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    search_->setAccessibleName("Search the settings");
    search_->setPlaceholderText("Search the settings");
    search_->setClearButtonEnabled(true);
    groups_->setAccessibleName("Groups of settings");
    groups_->addItems(groups);
    groups_->setSpacing(2);
    groups_->setCurrentRow(0);
    groups_->setFixedWidth(groups_->sizeHintForColumn(0) + 36);
    if (described.size() <= maxUngrouped || groups.size() < 2) {
        search_->hide();
        groups_->hide();
    }
    connect(search_, &QLineEdit::textChanged, this, [this] { showWanted(); });
    connect(groups_, &QListWidget::itemPressed, search_, &QLineEdit::clear);
    connect(groups_, &QListWidget::currentRowChanged, this, [this] {
        search_->clear();
        showWanted();
    });
    showWanted();
}

QWidget* SettingsEditor::addRow(const Setting& setting, const Assignments& given,
                                QWidget* heading) {
    const SettingField field = SettingField::make(setting, given, [this] { edited(); });
    field.editor->setFixedWidth(fontMetrics().averageCharWidth() * 28);
    QLabel* title = plainLabel(titleOf(setting));
    title->setBuddy(field.editor);
    auto* widget = new QWidget;
    auto* grid = new QGridLayout(widget);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(18);
    grid->setVerticalSpacing(1);
    grid->addWidget(title, 0, 0);
    grid->addWidget(noteLabel(sentence(qs(setting.help))), 1, 0);
    grid->addWidget(field.editor, 0, 1, 2, 1, Qt::AlignTop);
    rows_.push_back({setting, field, widget, heading});
    return widget;
}

bool SettingsEditor::isWanted(const Setting& setting) const {
    if (groups_->isHidden()) return true;
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    if (words.isEmpty()) return groupOf(setting) == groups_->currentItem()->text();
    const QString text = QStringList{titleOf(setting), groupOf(setting), qs(setting.name),
                                     qs(setting.help), qs(setting.values())}
                             .join(' ');
    return std::ranges::all_of(
        words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

void SettingsEditor::showWanted() {
    for (const Row& row : rows_) row.heading->hide();
    bool found = false;
    for (const Row& row : rows_) {
        const bool wanted = isWanted(row.setting);
        row.widget->setVisible(wanted);
        if (wanted && !groups_->isHidden()) row.heading->show();
        found = found || wanted;
    }
    nothingFound_->setVisible(!found);
    page_->verticalScrollBar()->setValue(0);
}

QSize SettingsEditor::sizeHint() const {
    if (!groups_->isHidden()) return {760, 440};
    constexpr int width = 600;
    const int rows = page_->widget()->heightForWidth(width - 24);
    return {width, std::min(rows + layout()->spacing(), 420)};
}

Assignments SettingsEditor::typed() const {
    Assignments given;
    for (const Row& row : rows_) {
        if (const auto value = row.field.value()) given.emplace_back(row.setting.name, *value);
    }
    return given;
}

Assignments SettingsEditor::assignments() {
    Assignments given;
    for (const Row& row : rows_) {
        const auto value = row.field.value();
        if (!value) continue;
        try {
            given.emplace_back(row.setting.name, row.setting.validated(*value));
        } catch (const Error& error) {
            if (!isWanted(row.setting)) search_->setText(titleOf(row.setting));
            page_->ensureWidgetVisible(row.field.editor);
            row.field.editor->setFocus();
            // The message starts with the setting's name, which this dialog does not show.
            const std::string why = std::string(error.what()).substr(row.setting.name.size());
            throw Error::badInput(titleOf(row.setting).toStdString() + why);
        }
    }
    return given;
}

bool askForSettings(QWidget* parent, const QString& title, const QString& help,
                    const std::vector<Setting>& described, const Assignments& given,
                    const std::function<void(const Assignments&)>& apply) {
    ApplyDialog dialog(parent, title);
    auto* editor = new SettingsEditor(described, given);
    dialog.body->addWidget(plainLabel(sentence(help)));
    dialog.body->addWidget(editor, 1);
    return dialog.run("OK", [&] { apply(editor->assignments()); });
}

}  // namespace multidrop
