#include "core/hosts/polling/poller.h"

#include <algorithm>

#include "core/device/error.h"

namespace multidrop::polling {
namespace {

constexpr Duration emptyRoundPause = 50ms;
constexpr Duration settlingTime = 250ms;
// How often a busy line still looks for a new drop.
constexpr Duration busyCallInterval = 1s;

std::optional<std::string> checkDrops(std::string_view list) {
    const auto drops = dropsNamed(list);
    if (!drops) return "it is a list such as IBM1,IBM16,SD1,SD55/4A";
    for (const Drop& drop : *drops) {
        if (std::ranges::count(*drops, drop.address, &Drop::address) > 1) {
            return "two drops have the address " + toText(drop.address);
        }
    }
    return std::nullopt;
}

// A host in the terminals' own process is told which they are, and so calls no others.
Setting rollCallSetting() {
    Setting setting =
        Setting::toggle("roll-call", true, "Also looks for IBM1 to IBM16 and SD1 to SD16");
    setting.lineDefaults = {{&LineTraits::builtInHost, "off"}, {&LineTraits::bridged, "off"}};
    return setting;
}

}  // namespace

std::vector<Setting> pollerSettings() {
    return {
        Setting::text("drops", "", "Terminals to poll, such as IBM1,SD1,SD55/4A")
            .checkedBy(checkDrops),
        rollCallSetting(),
        Setting::choice("format", {"12x80", "15x64"}, "The 2265s' rows and columns"),
        Setting::toggle("line-addressing", true, "Whether the 2265s have line addressing"),
        Setting::integer("columns", 80, 40, 80, "The SD 1110s' characters to a line"),
        Setting::integer("lines", 36, 18, 36, "The SD 1110s' lines"),
        Setting::choice("refresh", {"50", "100"},
                        "The SD 1110s' refresh rate; 100 halves the memory"),
        Setting::choice("speed", {"2400", "1200"}, "The line's bits a second"),
        parityBitSetting(),
    };
}

LinePlan LinePlan::of(const Settings& settings) {
    return {.drops = *dropsNamed(settings.text("drops")),
            .rollCall = settings.on("roll-call"),
            .bitsPerSecond = settings.integer("speed"),
            .wideFormat = settings.is("format", "12x80"),
            .lineAddressing = settings.on("line-addressing"),
            .columns = settings.integer("columns"),
            .lines = settings.integer("lines"),
            .fastRefresh = settings.is("refresh", "100")};
}

Poller::Poller(HostContext context, Application application)
    : context_(std::move(context)),
      plan_(LinePlan::of(context_.settings)),
      application_(std::move(application)),
      adapter_(context_, plan_.bitsPerSecond, [this](const Reply& reply) { takeLate(reply); }),
      channel_(adapter_, [this](const Reply& reply) { takeLate(reply); }),
      rollCall_(plan_) {
    if (!plan_.rollCall && plan_.drops.empty()) {
        throw Error::badInput("with roll-call off, drops must name a terminal to poll");
    }
}

void Poller::lineChanged(LineEvent event) {
    adapter_.lineChanged(event);
    if (event != LineEvent::Connected && event != LineEvent::Disconnected) return;
    handlers_.clear();
    rollCall_ = RollCall(plan_);
    traffic_ = false;
    if (event == LineEvent::Connected) endRound();
}

void Poller::visitNext() {
    if (next_ >= handlers_.size()) return endRound();
    handlers_[next_++]->visit([this](DropHandler::Visit visit) { visited(visit); });
}

void Poller::visited(DropHandler::Visit visit) {
    switch (visit) {
    case DropHandler::Visit::Empty: rollCall_.noteResponseTime(adapter_.responseTime()); break;
    case DropHandler::Visit::Traffic: traffic_ = true; break;
    case DropHandler::Visit::Confused: return settle();
    case DropHandler::Visit::Gone:
        handlers_.erase(handlers_.begin() + static_cast<std::ptrdiff_t>(--next_));
        break;
    }
    visitNext();
}

void Poller::endRound() {
    next_ = 0;
    // A host in the terminals' own process has its list changed when one joins or leaves.
    if (auto listed = *dropsNamed(context_.settings.text("drops")); listed != plan_.drops) {
        plan_.drops = std::move(listed);
        rollCall_ = RollCall(plan_);
    }
    const bool busy = std::exchange(traffic_, false) && !handlers_.empty();
    const bool due =
        !busy || rollCall_.starting() || context_.clock.now() - calledAt_ >= busyCallInterval;
    const auto answering = [this](const Drop& drop) {
        return std::ranges::any_of(handlers_, [&](const auto& a) { return a->drop() == drop; });
    };
    if (due && handlers_.size() < polled::maxDrops) {
        // A listed drop is given the full time-out, so its first response is not in doubt.
        const bool listed = rollCall_.starting();
        if (const auto next = rollCall_.next(answering)) return call(*next, listed);
    }
    if (busy) return visitNext();
    adapter_.pause(emptyRoundPause, [this] { visitNext(); });
}

// An EOT names no sender and may be a late answer to another call, so it is asked for twice.
void Poller::call(const RollCall::Probe& probe, bool heardOnce) {
    channel_.fetch(
        probe.drop.address, polled::Command::Poll, probe.timeout,
        [this, probe, heardOnce](const Reply& reply) {
            calledAt_ = context_.clock.now();
            if (reply.kind == Reply::Kind::Silence) {
                if (heardOnce && probe.timeout < DataAdapter::lineTimeout) rollCall_.noteLate();
                return visitNext();
            }
            if (reply.kind != Reply::Kind::Eot && reply.kind != Reply::Kind::Message)
                return settle();
            if (reply.kind == Reply::Kind::Eot && !heardOnce) return this->call(probe, true);
            rollCall_.noteResponseTime(adapter_.responseTime());
            handlers_.push_back(
                std::make_unique<DropHandler>(context_, plan_, channel_, probe.drop, application_));
            next_ = handlers_.size();
            // Where there is one new drop there may be more, so the next call is due at once.
            calledAt_ -= busyCallInterval;
            handlers_.back()->visit(reply, [this](DropHandler::Visit visit) { visited(visit); });
        });
}

void Poller::settle() {
    adapter_.pause(settlingTime, [this] { visitNext(); });
}

void Poller::takeLate(const Reply& reply) {
    rollCall_.noteLate();
    if (reply.kind != Reply::Kind::Message) return;
    for (const auto& handler : handlers_) {
        if (handler->takeLate(reply)) return;
    }
}

}  // namespace multidrop::polling
