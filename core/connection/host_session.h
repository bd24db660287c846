#pragma once

#include <memory>
#include <string>

#include "core/connection/connection.h"
#include "core/device/host.h"
#include "core/line/port.h"

namespace multidrop {

struct HostOptions {
    std::string to;   // --to: the line of a further host
    std::string run;  // --run: a command for each job
    std::function<void(const std::string& event)> log;
};

// A built-in host on a line. It is made with the line closed.
class HostSession final : public Connection {
public:
    // Throws Error.
    HostSession(const HostKind& kind, const RunOptions& options, const HostOptions& host);
    ~HostSession() override;

private:
    std::unique_ptr<Store> store_;
    std::unique_ptr<Dialler> dialler_;
    std::unique_ptr<JobRunner> jobRunner_;
    Port port_;
    std::unique_ptr<Endpoint> host_;
};

}  // namespace multidrop
