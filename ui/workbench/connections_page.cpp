#include "ui/workbench/connections_page.h"

#include <QApplication>
#include <QBoxLayout>
#include <QGroupBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>
#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/connection/operations.h"
#include "core/connection/serial_wire.h"
#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/workbench/profile_dialog.h"
#include "ui/workbench/workbench.h"

namespace multidrop {
namespace {

QTreeWidget* makeList(const QString& name, const QStringList& columns) {
    auto* list = new QTreeWidget;
    list->setAccessibleName(name);
    list->setHeaderLabels(columns);
    list->setRootIsDecorated(false);
    list->setAlternatingRowColors(true);
    list->setAllColumnsShowFocus(true);
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list->header()->setMinimumSectionSize(80);
    return list;
}

// Rows are changed in place, so that the choice and the scroll bar stay where they are.
void setRows(QTreeWidget& list, const std::vector<QStringList>& rows) {
    while (list.topLevelItemCount() > std::ssize(rows))
        delete list.topLevelItem(list.topLevelItemCount() - 1);
    while (list.topLevelItemCount() < std::ssize(rows)) list.addTopLevelItem(new QTreeWidgetItem);
    for (int row = 0; row < std::ssize(rows); ++row) {
        for (int column = 0; column < rows[row].size(); ++column) {
            list.topLevelItem(row)->setText(column, rows[row][column] + "    ");
        }
    }
    if (list.currentItem() == nullptr) list.setCurrentItem(list.topLevelItem(0));
}

QWidget* group(const QString& title, const QList<QWidget*>& widgets, QBoxLayout* buttons) {
    auto* box = new QGroupBox(title);
    auto* layout = new QVBoxLayout(box);
    for (QWidget* widget : widgets) layout->addWidget(widget);
    buttons->addStretch();
    layout->addLayout(buttons);
    return box;
}

QString modelTitle(const std::string& id) {
    const auto found = std::ranges::find(models(), id, &Model::id);
    return qs(found == models().end() ? id : found->title);
}

bool isSecret(const std::string& name) {
    return std::ranges::any_of(models(), [&](const Model& model) {
        const auto setting = std::ranges::find(model.settings, name, &Setting::name);
        return setting != model.settings.end() && setting->kind == Setting::Kind::Secret;
    });
}

}  // namespace

ConnectionsPage::ConnectionsPage(Workbench& workbench)
    : workbench_(workbench),
      profiles_(makeList("Profiles", {"Name", "Terminal", "Line", "Whose", "Settings"})),
      lines_(makeList("Open lines", {"Terminal", "Line", "State", "Sent", "Received"})),
      ports_(makeList("Serial ports", {"Port", "Note"})),
      trouble_(new TroubleLabel) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 12, 14, 14);
    layout->addWidget(makeProfiles(), 3);
    auto* lower = new QHBoxLayout;
    layout->addLayout(lower, 2);
    lower->addWidget(makeLines(), 2);
    auto* buttons = new QHBoxLayout;
    addButton(*buttons, "&Look Again", [this] { listPorts(); });
    lower->addWidget(group("Serial Ports", {ports_}, buttons), 1);
    counter_.callOnTimeout([this] { listLines(); });
    opened_ = workbench.changed.connect([this] {
        listLines();
        if (isVisible()) listProfiles();
    });
}

QAbstractButton* ConnectionsPage::addButton(QBoxLayout& row, const QString& text,
                                            const std::function<void()>& work) {
    auto* button = new QPushButton(text);
    connect(button, &QPushButton::clicked, [this, work] { attempt(this, work); });
    row.addWidget(button);
    return button;
}

QWidget* ConnectionsPage::makeProfiles() {
    auto* row = new QHBoxLayout;
    forAnyProfile_.push_back(
        addButton(*row, "&Open", [this] { workbench_.open(chosenProfile()); }));
    addButton(*row, "&New…",
              [this] { edit("New Profile", {.model = models().front().id, .line = {}}, {}); });
    forAnyProfile_.push_back(addButton(*row, "Cop&y…", [this] { copy(); }));
    forOwnProfile_.push_back(addButton(
        *row, "&Edit…", [this] { edit("Edit Profile", chosenProfile(), chosenProfile().name); }));
    forOwnProfile_.push_back(addButton(*row, "&Delete", [this] { remove(); }));
    connect(profiles_, &QTreeWidget::itemActivated, forAnyProfile_.front(),
            &QAbstractButton::click);
    connect(profiles_, &QTreeWidget::currentItemChanged, this, [this] { enableButtons(); });
    return group("Profiles", {profiles_, trouble_}, row);
}

QWidget* ConnectionsPage::makeLines() {
    auto* row = new QHBoxLayout;
    forLine_ = {
        addButton(*row, "&Show", [this] { workbench_.showWindows(chosenLine()); }),
        addButton(*row, "Reconnect", [this] { operations::connect(chosenLine().session); }),
        addButton(*row, "D&isconnect", [this] { operations::disconnect(chosenLine().session); }),
        addButton(*row, "Close", [this] { workbench_.closeLine(chosenLine()); })};
    connect(lines_, &QTreeWidget::itemActivated, forLine_.front(), &QAbstractButton::click);
    return group("Open Lines", {lines_}, row);
}

void ConnectionsPage::listProfiles(const std::string& select) {
    listed_.clear();
    trouble_->say({});
    try {
        listed_ = file_.read();
    } catch (const Error& error) {
        trouble_->say(QString(error.what()) +
                      ". Your profiles are left untouched until that is mended.");
    }
    own_ = listed_.size();
    listed_.insert(listed_.end(), readyMadeProfiles().begin(), readyMadeProfiles().end());
    std::vector<QStringList> rows;
    for (const Profile& profile : listed_) {
        QStringList settings;
        for (const auto& [name, value] : profile.settings)
            settings << qs(name) + "=" + qs(isSecret(name) ? operations::masked(value) : value);
        rows.push_back({qs(profile.name), modelTitle(profile.model), qs(profile.line),
                        rows.size() < own_ ? "yours" : "ready-made", settings.join("  ")});
    }
    setRows(*profiles_, rows);
    const auto wanted = std::ranges::find(listed_, select, &Profile::name) - listed_.begin();
    if (auto* item = profiles_->topLevelItem(static_cast<int>(wanted)))
        profiles_->setCurrentItem(item);
    enableButtons();
}

void ConnectionsPage::listLines() {
    std::vector<QStringList> rows;
    for (const auto& open : workbench_.lines()) {
        const Line& line = open->session.line();
        const auto more = open->session.drops().size() - 1;
        rows.push_back({qs(open->session.station().title +
                           (more == 0 ? "" : " and " + std::to_string(more) + " more")),
                        qs(open->session.address().text()), statusText(line),
                        QLocale().toString(qulonglong{line.sentCount()}),
                        QLocale().toString(qulonglong{line.receivedCount()})});
    }
    setRows(*lines_, rows);
    enableButtons();
}

void ConnectionsPage::listPorts() {
    std::vector<QStringList> rows;
    for (const SerialPortEntry& port : serialPorts()) {
        const std::string trouble = serialPortTrouble(port.device);
        rows.push_back({qs(port.device), qs(trouble.empty() ? port.description : trouble)});
    }
    if (rows.empty()) rows.push_back({"None found", "A pty can be opened by its name"});
    setRows(*ports_, rows);
    ports_->setCurrentItem(nullptr);
}

void ConnectionsPage::enableButtons() {
    const int row = profiles_->currentIndex().row();
    for (auto* button : forAnyProfile_) button->setEnabled(row >= 0);
    for (auto* button : forOwnProfile_)
        button->setEnabled(row >= 0 && row < static_cast<int>(own_));
    for (auto* button : forLine_) button->setEnabled(lines_->currentItem() != nullptr);
}

Profile ConnectionsPage::chosenProfile() const {
    return listed_[profiles_->currentIndex().row()];
}

OpenLine& ConnectionsPage::chosenLine() const {
    return *workbench_.lines()[lines_->currentIndex().row()];
}

void ConnectionsPage::edit(const QString& title, const Profile& start,
                           const std::string& replaced) {
    editProfile(this, title, start, [&](const Profile& changed) {
        replaced.empty() ? saveProfile(QApplication::activeModalWidget(), changed, {})
                         : file_.save(changed, replaced);
        listProfiles(changed.name);
    });
}

void ConnectionsPage::copy() {
    Profile profile = chosenProfile();
    profile.name += " (copy)";
    edit("Copy Profile", profile, {});
}

void ConnectionsPage::remove() {
    const std::string name = chosenProfile().name;
    if (!confirm(this, "Delete the profile '" + qs(name) + "'?", "&Delete")) return;
    file_.remove(name);
    listProfiles();
}

void ConnectionsPage::showEvent(QShowEvent* /*event*/) {
    listProfiles();
    listLines();
    listPorts();
    counter_.start(500);
}

void ConnectionsPage::hideEvent(QHideEvent* /*event*/) {
    counter_.stop();
}

}  // namespace multidrop
