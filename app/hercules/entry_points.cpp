// What Hercules' loader and channel call. The module uses none of Hercules' headers, so the layout
// of each family's handler table is stated here, and any other release is refused.
#include <array>
#include <cstdio>
#include <exception>
#include <string_view>
#include <vector>

#include "app/hercules/devices.h"

namespace multidrop::hercules {
namespace {

// What differs between Hercules 3 and SDL Hyperion. The tables' first four slots are the same.
struct Hercules3 {
    using Count = std::uint16_t;
    static constexpr const char* release = "3.13";
    static constexpr int releaseSize = 5;
    static constexpr std::size_t startSlot = 4;
    static constexpr std::size_t endSlot = 5;
    static constexpr std::optional<std::size_t> haltSlot = std::nullopt;
    static constexpr std::size_t immediateSlot = 14;
};
struct Hyperion {
    using Count = std::uint32_t;
    static constexpr const char* release = "SDL 4.90";
    static constexpr int releaseSize = 8;
    static constexpr std::size_t startSlot = 5;
    static constexpr std::size_t endSlot = 6;
    static constexpr std::optional<std::size_t> haltSlot = 9;
    static constexpr std::size_t immediateSlot = 16;
};

using HandlerTable = std::array<const void*, 32>;
using CheckDependency = int(const char* name, const char* version, int size);
using DefineType = void(const char* name, const HandlerTable* table);

constexpr Byte chainDataFlag = 0x80;
constexpr Byte chainCommandFlag = 0x40;

// The 2250's commands that move no data. Hercules knows No Operation by itself.
constexpr auto immediate2250Commands = [] {
    using enum channel::Command;
    std::array<Byte, 256> table{};
    for (const auto command : {SetAudibleAlarm, InsertCursor, RemoveCursor})
        table[static_cast<Byte>(command)] = 1;
    return table;
}();

template <typename Family, DeviceType type>
const HandlerTable& handlerTable();

template <typename Family, DeviceType type>
int initDevice(DeviceBlock* block, int count, char** words) noexcept {
    try {
        const std::vector<std::string_view> options(words, words + count);
        Devices::instance().attach(block, &handlerTable<Family, type>(),
                                   parseDeviceOptions(type, options));
        return 0;
    } catch (const std::exception& error) {
        logLine(std::string(typeName(type)) + ": " + error.what());
        return -1;
    }
}

// For a device that a failed `devinit` has left with no port.
Ending notReady(const Ccw& ccw) {
    if (channel::Command{ccw.command} != channel::Command::Sense || ccw.data.empty()) {
        return {status::done | status::unitCheck, ccw.data.size()};
    }
    ccw.data[0] = sense::interventionRequired;
    return {.residual = ccw.data.size() - 1};
}

template <typename Count>
void executeCcw(DeviceBlock* block, Byte command, Byte flags, Byte previousFlags, Count count,
                Byte /*previousCommand*/, int /*sequence*/, Byte* data, Byte* more,
                Byte* unitStatus, Count* residual) noexcept {
    const Ccw ccw{.command = command,
                  .data = {data, count},
                  .chainsData = (flags & chainDataFlag) != 0,
                  .chainsCommand = (flags & chainCommandFlag) != 0,
                  .continues = (previousFlags & chainDataFlag) != 0};
    const auto device = Devices::instance().find(block);
    const Ending ending = device ? device->server->execute(device->unit, ccw) : notReady(ccw);
    *more = ending.more ? 1 : 0;
    *unitStatus = ending.status;
    *residual = static_cast<Count>(ending.residual);
}

int closeDevice(DeviceBlock* block) noexcept {
    Devices::instance().detach(block);
    return 0;
}

// Hercules passes no block, or no text, when it wants only the class.
template <DeviceType type>
void queryDevice(DeviceBlock* block, const char** deviceClass, int size, char* text) noexcept {
    if (deviceClass != nullptr) *deviceClass = type == DeviceType::Ibm2250 ? "DSP" : "LINE";
    if (block == nullptr || text == nullptr || size <= 0) return;
    std::string words = typeName(type);
    if (const auto device = Devices::instance().find(block)) {
        const PortOptions& port = device->server->options();
        if (type == DeviceType::Ibm2250) words += " unit " + std::to_string(device->unit);
        words += " on " + port.host + ":" + std::to_string(port.port) + ", " +
                 device->server->state(device->unit);
    } else {
        words += " with no port";
    }
    std::snprintf(text, size, "%s", words.c_str());
}

template <void (AdapterServer::*event)(Byte unit)>
void tellServer(DeviceBlock* block) noexcept {
    if (const auto device = Devices::instance().find(block)) (*device->server.*event)(device->unit);
}

template <typename Function>
const void* slotFor(Function* function) {
    return reinterpret_cast<const void*>(function);
}

template <typename Family, DeviceType type>
const HandlerTable& handlerTable() {
    static const HandlerTable table = [] {
        HandlerTable slots{slotFor(&initDevice<Family, type>),
                           slotFor(&executeCcw<typename Family::Count>), slotFor(&closeDevice),
                           slotFor(&queryDevice<type>)};
        slots[Family::startSlot] = slotFor(&tellServer<&AdapterServer::beginProgram>);
        slots[Family::endSlot] = slotFor(&tellServer<&AdapterServer::endProgram>);
        if (Family::haltSlot)
            slots[*Family::haltSlot] = slotFor(&tellServer<&AdapterServer::haltOrReset>);
        if (type == DeviceType::Ibm2250)
            slots[Family::immediateSlot] = immediate2250Commands.data();
        return slots;
    }();
    return table;
}

// Hercules compares the version, and logs both if they differ. Returns 0 to be loaded.
template <typename Family>
int checkRelease(CheckDependency* check) {
    const bool found = findEmulator();
    if (check("HERCULES", Family::release, Family::releaseSize) == 0 && found) return 0;
    if (found) logLine("this module knows only Hercules 3.13 and SDL Hyperion 4.9.0");
    return -1;
}

template <typename Family>
void defineTypes(DefineType* define) {
    define(typeName(DeviceType::Ibm2250), &handlerTable<Family, DeviceType::Ibm2250>());
    define(typeName(DeviceType::Ibm2701), &handlerTable<Family, DeviceType::Ibm2701>());
}

}  // namespace

// Each family's loader looks for its own two names, and so says which family this is.
#pragma GCC visibility push(default)
extern "C" {
int hdl_depc(CheckDependency* check) {
    return checkRelease<Hercules3>(check);
}
void hdl_ddev(DefineType* define) {
    defineTypes<Hercules3>(define);
}
int hdl_check_depends_ep(CheckDependency* check) {
    return checkRelease<Hyperion>(check);
}
void hdl_define_devtypes_ep(DefineType* define) {
    defineTypes<Hyperion>(define);
}
}
#pragma GCC visibility pop

}  // namespace multidrop::hercules
