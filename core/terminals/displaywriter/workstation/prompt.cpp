#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"

namespace multidrop::displaywriter {
namespace {

class Prompt final : public Page, public std::enable_shared_from_this<Prompt> {
public:
    Prompt(Workstation& station, std::string prompt, std::string hint,
           std::function<void(const std::string&)> answered)
        : station_(station),
          prompt_(std::move(prompt)),
          hint_(std::move(hint)),
          answered_(std::move(answered)) {}

    void draw(DisplayImage& /*image*/) override {}
    std::string hint() const override { return hint_ + " ‹Esc› cancels."; }
    std::string prompt() const override { return prompt_; }

    void enter(const std::string& answer) override {
        station_.close();
        try {
            answered_(answer);
        } catch (const Error&) {
            station_.open(shared_from_this());
            station_.suggest(answer);
            throw;
        }
    }

private:
    Workstation& station_;
    std::string prompt_;
    std::string hint_;
    std::function<void(const std::string&)> answered_;
};

}  // namespace

std::shared_ptr<Page> ask(Workstation& station, std::string prompt, std::string hint,
                          std::function<void(const std::string&)> answered,
                          std::string_view suggestion) {
    auto page =
        std::make_shared<Prompt>(station, std::move(prompt), std::move(hint), std::move(answered));
    station.open(page);
    station.suggest(suggestion);
    return page;
}

std::shared_ptr<Page> askForName(Workstation& station, std::string hint,
                                 std::string_view suggestion,
                                 std::function<void(std::string_view)> answered) {
    return ask(
        station, "Type document name; press ENTER:", std::move(hint),
        [answered = std::move(answered)](const std::string& name) {
            if (trimmed(name).empty()) throw Error::badInput("Type a name, or press CANCL.");
            answered(trimmed(name));
        },
        suggestion);
}

std::shared_ptr<Page> askForDocument(Workstation& station, std::string_view suggestion,
                                     std::function<void(const std::string&)> answered) {
    return askForName(
        station,
        "Type the name of a document on the diskette and press ‹Return›. Drop a text file on the "
        "window to put one there.",
        suggestion, [&station, answered = std::move(answered)](std::string_view name) {
            answered(station.diskette.named(name));
        });
}

void confirm(Workstation& station, const std::string& deed, std::function<void()> confirmed) {
    ask(station, "Type YES to " + deed + "; press ENTER:", "This cannot be undone.",
        [confirmed = std::move(confirmed)](const std::string& answer) {
            if (upperCase(trimmed(answer)) == "YES") confirmed();
        });
}

}  // namespace multidrop::displaywriter
