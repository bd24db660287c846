#include "core/connection/process_runner.h"

#include <QProcess>
#include <deque>

#include "core/connection/platform.h"
#include "core/device/clock.h"

namespace multidrop {
namespace {

constexpr Duration longestJob = 10min;
constexpr std::size_t mostOutput = std::size_t{64} << 20U;

class ProcessRunner final : public JobRunner {
public:
    ProcessRunner(const std::string& command, Clock& clock) : limit_(clock), next_(clock) {
        platform::setShellCommand(process_, command);
        process_.setProcessChannelMode(QProcess::MergedChannels);
        QObject::connect(&process_, &QProcess::readyRead, [this] { collect(); });
        QObject::connect(&process_, &QProcess::finished, [this](int status, auto how) {
            if (how == QProcess::CrashExit) {
                finish("the command was killed");
            } else {
                finish(status == 0 ? ""
                                   : "the command ended with status " + std::to_string(status));
            }
        });
        QObject::connect(&process_, &QProcess::errorOccurred, [this](auto error) {
            if (error == QProcess::FailedToStart) finish(process_.errorString().toStdString());
        });
    }
    ProcessRunner(const ProcessRunner&) = delete;
    ProcessRunner& operator=(const ProcessRunner&) = delete;
    ~ProcessRunner() override {
        process_.disconnect();
        platform::killWithChildren(process_);
        process_.waitForFinished();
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
        limit_.start(longestJob, [this] { stop("the command ran for more than ten minutes"); });
        process_.start();
        process_.write(jobs_.front().input.data(), std::ssize(jobs_.front().input));
        process_.closeWriteChannel();
    }

    void collect() {
        result_.output += process_.readAll().toStdString();
        if (result_.output.size() <= mostOutput) return;
        result_.output.resize(mostOutput);
        stop("the command wrote more than 64 MB");
    }

    void stop(const std::string& why) {
        result_.failure = why;
        platform::killWithChildren(process_);
    }

    void finish(const std::string& failure) {
        limit_.stop();
        if (result_.failure.empty()) result_.failure = failure;
        next_.start(0us, [this] {
            const Job job = std::move(jobs_.front());
            const Result result = std::move(result_);
            jobs_.pop_front();
            if (!jobs_.empty()) start();
            job.done(result);
        });
    }

    std::deque<Job> jobs_;
    Result result_;
    Timer limit_;
    Timer next_;
    QProcess process_;
};

}  // namespace

std::unique_ptr<JobRunner> makeProcessRunner(const std::string& command, Clock& clock) {
    return std::make_unique<ProcessRunner>(command, clock);
}

}  // namespace multidrop
