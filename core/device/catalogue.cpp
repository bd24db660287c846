#include "core/device/catalogue.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#if __has_include("core/terminals/ibm2265/model.h")
#include "core/terminals/ibm2265/model.h"
#endif
#if __has_include("core/terminals/sd1110/model.h")
#include "core/terminals/sd1110/model.h"
#endif
#if __has_include("core/terminals/displaywriter/model.h")
#include "core/terminals/displaywriter/model.h"
#endif
#if __has_include("core/terminals/ibm2250/model.h")
#include "core/terminals/ibm2250/model.h"
#endif
#if __has_include("core/terminals/cdc730/model.h")
#include "core/terminals/cdc730/model.h"
#endif
#if __has_include("core/hosts/inquiry/kind.h")
#include "core/hosts/inquiry/kind.h"
#endif
#if __has_include("core/hosts/rje/kind.h")
#include "core/hosts/rje/kind.h"
#endif
#if __has_include("core/hosts/timeshare/kind.h")
#include "core/hosts/timeshare/kind.h"
#endif
#if __has_include("core/hosts/graphics/kind.h")
#include "core/hosts/graphics/kind.h"
#endif
#if __has_include("core/hosts/bridge/kind.h")
#include "core/hosts/bridge/kind.h"
#endif

namespace multidrop {
namespace {

template <typename Entry>
const Entry& find(std::span<const Entry> entries, std::string_view id, const std::string& noun) {
    std::vector<std::string> ids;
    for (const Entry& entry : entries) {
        if (upperCase(entry.id) == upperCase(id)) return entry;
        ids.push_back(entry.id);
    }
    throw Error::badInput("there is no " + noun + " '" + std::string(id) + "'; there are " +
                          join(ids));
}

}  // namespace

std::span<const Model> models() {
    static const std::vector<Model> all {
#if __has_include("core/terminals/ibm2265/model.h")
        ibm2265::model(),
#endif
#if __has_include("core/terminals/sd1110/model.h")
            sd1110::model(),
#endif
#if __has_include("core/terminals/displaywriter/model.h")
            displaywriter::model(),
#endif
#if __has_include("core/terminals/ibm2250/model.h")
            ibm2250::model(),
#endif
#if __has_include("core/terminals/cdc730/model.h")
            cdc730::model731(), cdc730::model732(),
#endif
    };
    return all;
}

std::span<const HostKind> hostKinds() {
    static const std::vector<HostKind> all {
#if __has_include("core/hosts/inquiry/kind.h")
        inquiry::kind(),
#endif
#if __has_include("core/hosts/rje/kind.h")
            rje::kind(),
#endif
#if __has_include("core/hosts/timeshare/kind.h")
            timeshare::kind(),
#endif
#if __has_include("core/hosts/graphics/kind.h")
            graphics::kind(),
#endif
#if __has_include("core/hosts/bridge/kind.h")
            bridge::kind(),
#endif
    };
    return all;
}

const Model& findModel(std::string_view id) {
    return find(models(), id, "model");
}

const HostKind& findHostKind(std::string_view id) {
    return find(hostKinds(), id, "host");
}

}  // namespace multidrop
