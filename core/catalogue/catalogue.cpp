#include "core/catalogue/catalogue.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/hosts/kinds.h"
#include "core/terminals/cdc730/model.h"
#include "core/terminals/displaywriter/model.h"
#include "core/terminals/ibm2250/model.h"
#include "core/terminals/ibm2265/model.h"
#include "core/terminals/sd1110/model.h"

namespace multidrop {
namespace {

template <typename Entry>
const Entry& findEntry(std::span<const Entry> entries, std::string_view id,
                       const std::string& noun) {
    std::vector<std::string> ids;
    for (const Entry& entry : entries) {
        if (upperCase(entry.id) == upperCase(id)) return entry;
        ids.push_back(entry.id);
    }
    throw Error::badInput("there is no " + noun + " '" + std::string(id) + "'; there are " +
                          join(ids));
}

std::vector<Model> withBridgeSettings(std::vector<Model> all) {
    for (Model& model : all) {
        if (model.bridgeHost.empty()) continue;
        const std::vector<Setting>& added = findHostKind(model.bridgeHost).bridgeSettings;
        model.settings.insert(model.settings.end(), added.begin(), added.end());
    }
    return all;
}

}  // namespace

std::span<const Model> models() {
    static const std::vector<Model> all = withBridgeSettings({
        ibm2265::model(),
        sd1110::model(),
        displaywriter::model(),
        ibm2250::model(),
        cdc730::model731(),
        cdc730::model732(),
    });
    return all;
}

std::span<const HostKind> hostKinds() {
    static const std::vector<HostKind> all{
        inquiry::kind(),  rje::kind(),    timeshare::kind(),
        graphics::kind(), bridge::kind(), tektronix::kind(),
    };
    return all;
}

const Model& findModel(std::string_view id) {
    return findEntry(models(), id, "model");
}

const HostKind& findHostKind(std::string_view id) {
    return findEntry(hostKinds(), id, "host");
}

}  // namespace multidrop
