#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "core/device/signal.h"
#include "ui/widgets/setting_field.h"

class QLabel;
class QLineEdit;
class QListWidget;
class QScrollArea;

namespace multidrop {

// A field for each of a list of settings, with its title and help. Settings of several groups are
// shown a group at a time, and can be searched.
class SettingsEditor final : public QWidget {
public:
    // Those of `given` that are not described are left out.
    SettingsEditor(const std::vector<Setting>& described, const Assignments& given);

    // The settings that are not at their defaults, unchecked.
    Assignments typed() const;
    // Those settings, checked. Throws Error, and goes to the field that is wrong.
    Assignments assignments();
    QSize sizeHint() const override;

    Signal<> edited;

private:
    struct Row {
        Setting setting;
        SettingField field;
        QWidget* widget = nullptr;
        QWidget* heading = nullptr;  // of its group
    };

    QWidget* addRow(const Setting& setting, const Assignments& given, QWidget* heading);
    bool isWanted(const Setting& setting) const;
    void showWanted();

    std::vector<Row> rows_;
    QLineEdit* search_;
    QListWidget* groups_;
    QScrollArea* page_;
    QLabel* nothingFound_;
};

// Shows a dialog of settings, and says whether the user went through with it.
bool askForSettings(QWidget* parent, const QString& title, const QString& help,
                    const std::vector<Setting>& described, const Assignments& given,
                    const std::function<void(const Assignments&)>& apply);

}  // namespace multidrop
