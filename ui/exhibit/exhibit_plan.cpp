#include "ui/exhibit/exhibit_plan.h"

#include <algorithm>

#include "core/catalogue/catalogue.h"
#include "core/device/error.h"
#include "core/device/resource.h"
#include "core/device/terminal.h"
#include "core/storage/text_file.h"

namespace multidrop {
namespace {

constexpr std::size_t maxPlacardSize = 4096;

bool describes(const std::vector<Setting>& settings, const std::string& name) {
    return std::ranges::find(settings, name, &Setting::name) != settings.end();
}

}  // namespace

const std::vector<Setting>& exhibitSettings() {
    static const std::vector<Setting> settings{
        Setting::integer("idle-reset", 120, 1, 86'400,
                         "The seconds without a touch after which the terminal is as new"),
        Setting::text("attract", "", "A script to play while nobody is there; else the tour"),
        Setting::text("placard", "", "A Markdown file to show in place of the exhibit's own"),
    };
    return settings;
}

ExhibitPlan::ExhibitPlan(const Model* only, RunOptions options, std::string file)
    : options_(std::move(options)), file_(std::move(file)) {
    Settings own(exhibitSettings());
    for (const auto& [name, value] : options_.settings) {
        if (own.has(name)) own.set(name, value);
    }
    std::erase_if(options_.settings, [&](const Assignment& one) { return own.has(one.first); });
    idleReset_ = std::chrono::seconds(own.integer("idle-reset"));
    if (!own.text("attract").empty()) attract_ = Script::read(own.text("attract"));
    if (!own.text("placard").empty()) placard_ = readText(own.text("placard"), maxPlacardSize);

    if (only == nullptr && !file_.empty()) throw Error::badInput("--load needs a model");
    for (const Model& model : models()) {
        if (only == nullptr || only == &model) offered_.push_back(&model);
    }
}

void ExhibitPlan::check() const {
    for (const Model* model : offered_) runSettings(model->settings, optionsFor(*model));
}

RunOptions ExhibitPlan::optionsFor(const Model& model) const {
    RunOptions options = options_;
    // Where several models are offered, a setting is for those that have it.
    std::erase_if(options.settings, [&](const Assignment& one) {
        const auto has = [&](const Model* other) { return describes(other->settings, one.first); };
        return !has(&model) && std::ranges::any_of(offered_, has);
    });
    options.settings.insert(options.settings.begin(), {{"pace", "real"}, {"reconnect", "on"}});
    options.settings.emplace_back("store-changes", "off");
    return options;
}

std::optional<Script> ExhibitPlan::attract(const Model& model) const {
    if (attract_ || !options_.line.traits().builtInHost) return attract_;
    // A tour that only leads to a first picture has a sequel beside its placard.
    return Script{"the tour", "tour\n" + std::string(resource("placards/" + model.id + ".script"))};
}

std::string ExhibitPlan::placard(const Model* model) const {
    if (placard_ && (model == nullptr || offered_.size() == 1)) return *placard_;
    std::string text(resource("placards/" + (model == nullptr ? "all" : model->id) + ".md"));
    if (model == nullptr || options_.line.traits().builtInHost) return text;
    // The last section's steps are for the built-in host.
    return text.substr(0, text.rfind("\n## "));
}

}  // namespace multidrop
