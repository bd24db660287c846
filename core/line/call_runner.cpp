#include "core/line/call_runner.h"

#include <deque>

namespace multidrop {
namespace {

constexpr Duration maxJobTime = 10min;
constexpr std::size_t maxJobOutput = std::size_t{64} << 20U;

class CallRunner final : public JobRunner, private WireUser {
public:
    CallRunner(std::unique_ptr<Wire> wire, Clock& clock)
        : timeLimit_(clock), next_(clock), wire_(std::move(wire)) {
        wire_->setUser(*this);
    }

    void run(std::string input, std::function<void(const Result&)> done) override {
        jobs_.push_back({std::move(input), std::move(done)});
        if (jobs_.size() == 1) start();
    }

private:
    struct Job {
        std::string input;
        std::function<void(const Result&)> done;
    };

    void start() {
        result_ = {};
        timeLimit_.start(maxJobTime, [this] { finish("the job ran for more than ten minutes"); });
        wire_->open();
    }

    void wireUp() override {
        wire_->write(asBytes(jobs_.front().input));
        wire_->closeOutput();
    }

    void wireData(ByteSpan characters) override {
        if (next_.running()) return;
        result_.output += asText(characters);
        if (result_.output.size() <= maxJobOutput) return;
        result_.output.resize(maxJobOutput);
        finish("the job wrote more than 64 MB");
    }

    void wireDown(const std::string& reason) override {
        if (next_.running()) return;
        result_.status = wire_->endStatus();
        finish(result_.status == 0 ? "" : reason);
    }

    void wireListening(const std::string& /*where*/) override {}
    void wireEvent(LineEvent /*event*/) override {}
    void wireWritable() override {}
    void wireReport(const std::string& /*message*/) override {}

    // The wire may be the caller, so it is closed a moment later.
    void finish(const std::string& failure) {
        if (next_.running()) return;
        timeLimit_.stop();
        result_.failure = failure;
        next_.start(0us, [this] {
            wire_->close();
            const Job job = std::move(jobs_.front());
            const Result result = std::move(result_);
            jobs_.pop_front();
            if (!jobs_.empty()) start();
            job.done(result);
        });
    }

    std::deque<Job> jobs_;
    Result result_;
    Timer timeLimit_;
    Timer next_;
    std::unique_ptr<Wire> wire_;
};

}  // namespace

std::unique_ptr<JobRunner> makeCallRunner(std::unique_ptr<Wire> wire, Clock& clock) {
    return std::make_unique<CallRunner>(std::move(wire), clock);
}

}  // namespace multidrop
