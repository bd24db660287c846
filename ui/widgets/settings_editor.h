#pragma once

#include <QDialog>
#include <QScrollArea>
#include <functional>
#include <vector>

#include "core/device/settings.h"

class QBoxLayout;

namespace multidrop {

class TroubleLabel;

// A field for each of a list of settings, with its help.
class SettingsEditor final : public QScrollArea {
public:
    // Those of `given` that are not described are left out.
    SettingsEditor(std::vector<Setting> described, const Assignments& given);

    // Those that are not at their defaults. Throws Error, and goes to the field that is wrong.
    Assignments assignments();
    QSize sizeHint() const override;

private:
    struct Field {
        QWidget* editor = nullptr;
        std::function<std::optional<std::string>()> value;  // nothing for the default
    };

    static Field choiceField(const Setting& setting, const std::string* given);
    static Field integerField(const Setting& setting, const std::string* given);
    static Field textField(const Setting& setting, const std::string* given);

    std::vector<Setting> described_;
    std::vector<Field> fields_;
};

// A dialog whose OK runs `apply`, and stays open to show the Error that it throws.
class ApplyDialog : public QDialog {
public:
    ApplyDialog(QWidget* parent, const QString& title);

    // Adds the buttons, shows the dialog, and says whether the user went through with it.
    bool run(const QString& okText, std::function<void()> apply);
    void accept() override;

    QBoxLayout* body;

private:
    std::function<void()> apply_;
    TroubleLabel* trouble_;
};

// Says whether the user went through with it.
bool askForSettings(QWidget* parent, const QString& title, const QString& help,
                    const std::vector<Setting>& described, const Assignments& given,
                    const std::function<void(const Assignments&)>& apply);

}  // namespace multidrop
