#include "core/connection/session.h"

#include <algorithm>
#include <set>

#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/media/jobs/job_entry.h"
#include "core/storage/folder_store.h"
#include "core/storage/job_table_file.h"
#include "core/storage/scratch_store.h"

namespace multidrop {

bool belongsToLine(const Model& model, const std::string& name) {
    const auto own = std::ranges::find(model.settings, name, &Setting::name);
    if (own != model.settings.end()) return !own->lineDefaults.empty();
    return std::ranges::find(lineSettings(), name, &Setting::name) != lineSettings().end();
}

Session::Session(const Model& model, const RunOptions& options)
    : Connection(options, model.id, model.settings, model.protocol), model_(model) {
    if (options.window || !options.spoolName.empty()) spoolName_ = options.spoolName;
    setAddress(options.line);
    install(model, nullptr);
}

Session::~Session() {
    spoolWatches_.clear();
}

// Where several drops give the same setting, the host gets a list.
Assignments Session::hostSettings() const {
    if (model_.demoSettings == nullptr) return {};
    if (drops_.empty()) return model_.demoSettings(settings());
    Assignments all;
    for (const auto& drop : drops_) {
        for (Assignment& one : drop->model.demoSettings(drop->settings)) {
            const auto same = std::ranges::find(all, one.first, &Assignment::first);
            if (same == all.end()) {
                all.push_back(std::move(one));
            } else {
                same->second += "," + one.second;
            }
        }
    }
    return all;
}

std::vector<Station*> Session::stations() const {
    std::vector<Station*> all;
    for (const auto& drop : drops_) {
        for (Station& station : drop->terminal->stations()) all.push_back(&station);
    }
    return all;
}

const Drop& Session::dropOf(const Station& station) const {
    return **std::ranges::find_if(drops_, [&](const auto& drop) {
        return std::ranges::any_of(drop->terminal->stations(),
                                   [&](const Station& one) { return &one == &station; });
    });
}

Drop& Session::install(const Model& model, std::unique_ptr<Settings> own) {
    const Settings& chosen = own ? *own : settings();
    auto drop = std::make_unique<Drop>(Drop{model, std::move(own), chosen, openStore(model.id)});
    const TextOptions text = textOptions();
    if (chosen.has("diskette") && !chosen.text("diskette").empty()) {
        drop->diskette = std::make_unique<FolderStore>(chosen.text("diskette"), text);
    } else {
        drop->diskette = openStore("diskette", text);
    }
    if (!chosen.on("store-changes")) {
        drop->store = std::make_unique<ScratchStore>(std::move(drop->store));
        drop->diskette = std::make_unique<ScratchStore>(std::move(drop->diskette));
    }
    drop->port = std::make_unique<Port>(line(), clock());
    // Only the first drop has no settings of its own, also when it is made again.
    if (!drop->ownSettings) drop->port->moveFirst();
    drop->terminal = model.create({chosen, clock(), *drop->port, *drop->store, *drop->diskette});
    if (auto* entry = drop->terminal->stations().front().first<JobEntry>()) {
        entry->jobs.setTable(readJobTable(chosen.text("job-table")));
    }
    makeSpools(*drop);
    drop->port->attach(*drop->terminal);
    return *drops_.emplace_back(std::move(drop));
}

// A new drop follows the first in all that belongs to the line.
Settings Session::dropSettings(const Model& model, const Assignments& assignments) const {
    Settings chosen(withLineSettings(model.settings));
    chosen.setLineTraits(line().traits());
    for (const auto& [name, value] : settings().assignments()) {
        if (belongsToLine(model, name)) chosen.set(name, value);
    }
    chosen.setPace(settings().pace());
    for (const auto& [name, value] : assignments) chosen.set(name, value);
    return chosen;
}

std::string Session::takenAddress(const Model& model, const Settings& settings,
                                  const Drop* ignored) const {
    for (const std::string& address : model.addresses(settings)) {
        for (const auto& drop : drops_) {
            if (drop.get() == ignored) continue;
            const auto taken = drop->model.addresses(drop->settings);
            if (std::ranges::find(taken, address) != taken.end()) return address;
        }
    }
    return {};
}

Drop& Session::add(const Model& model, const Assignments& assignments) {
    const std::size_t most = model_.protocol->maxDrops;
    if (most == 1) throw Error::badInput("the " + model_.title + " has its line to itself");
    if (model.protocol != model_.protocol) {
        throw Error::badInput("the " + model.title + " cannot share a line with the " +
                              model_.title);
    }
    if (drops_.size() >= most) {
        throw Error::badInput("the line already has its " + std::to_string(most) + " drops");
    }
    auto chosen = std::make_unique<Settings>(dropSettings(model, assignments));
    if (const std::string taken = takenAddress(model, *chosen); !taken.empty()) {
        throw Error::badInput("another drop on this line already has that address: " + taken);
    }
    Drop& added = install(model, std::move(chosen));
    line().wire().terminalsChanged();
    return added;
}

void Session::remove(const Drop& drop) {
    for (const auto& spool : drop.spools) spool->discard();
    std::erase_if(drops_, [&](const auto& other) { return other.get() == &drop; });
    line().wire().terminalsChanged();
}

Assignments Session::freeAddress(const Model& model) const {
    for (std::size_t n = 1; n <= model.protocol->maxDrops; ++n) {
        Assignments address = model.nthAddress(static_cast<int>(n));
        if (takenAddress(model, dropSettings(model, address)).empty()) return address;
    }
    return {};
}

void Session::setLine(const LineAddress& to) {
    Settings fresh = changedSettings(model_, to, settings().assignments());
    for (const Setting& setting : fresh.described()) {
        if (!belongsToLine(model_, setting.name) &&
            fresh.text(setting.name) != settings().text(setting.name)) {
            throw Error::badInput(
                "that line needs other settings than the terminal was started with");
        }
    }
    setSharedSettings(std::move(fresh), &to);
}

void Session::setSharedSettings(Settings shared, const LineAddress* newLine) {
    if (newLine != nullptr) line().close();
    std::swap(changeableSettings(), shared);
    try {
        newLine != nullptr ? setAddress(*newLine) : followSettings();
    } catch (const Error&) {
        changeableSettings() = shared;
        throw;
    }
    for (const auto& drop : drops_) {
        startSpools(*drop);
        if (!drop->ownSettings) continue;
        Assignments own = drop->settings.assignments();
        std::erase_if(own,
                      [&](const Assignment& one) { return belongsToLine(drop->model, one.first); });
        *drop->ownSettings = dropSettings(drop->model, own);
    }
}

void Session::setPace(Pace pace) {
    changeableSettings().set("pace", pace == Pace::Real ? "real" : "fast");
    for (const auto& drop : drops_) {
        if (drop->ownSettings) drop->ownSettings->setPace(pace);
    }
}

TextOptions Session::textOptions() {
    TextOptions options = TextOptions::from(settings());
    // A document is read again each time that it is shown, but a note on it is news only once.
    options.tell = [this,
                    told = std::make_shared<std::set<std::string>>()](const std::string& note) {
        if (told->insert(note).second) say(note);
    };
    return options;
}

bool Session::idle() {
    return line().idle() &&
           std::ranges::all_of(drops_, [](const auto& drop) { return drop->terminal->idle(); });
}

}  // namespace multidrop
