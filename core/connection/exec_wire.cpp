#include "core/connection/exec_wire.h"

#include "core/device/error.h"

namespace multidrop {
namespace {

class ExecWire final : public Wire {
public:
    ExecWire(std::string command, const Attachment& attachment, Clock& clock)
        : command_(std::move(command)), attachment_(attachment), drain_(clock) {}

    void open() override {
        close();
        status_.reset();
        try {
            program_.emplace(command_, attachment_);
        } catch (const Error& error) {
            return user().wireDown("cannot start the command: " + std::string(error.what()));
        }
        QObject::connect(&program_->readable(), &QSocketNotifier::activated, [this] { read(); });
        QObject::connect(&program_->writable(), &QSocketNotifier::activated, [this] {
            flush();
            user().wireWritable();
        });
        QObject::connect(&program_->process(), &QProcess::finished, [this] {
            program_->endSession();
            setReading(reading_);
        });
        setReading(reading_);
        user().wireUp();
    }

    void close() override {
        drain_.stop();
        program_.reset();
        output_.clear();
        sent_ = 0;
        outputClosed_ = false;
    }

    void write(ByteSpan characters) override {
        if (!program_ || outputClosed_) return;
        output_.insert(output_.end(), characters.begin(), characters.end());
        flush();
    }

    void closeOutput() override {
        outputClosed_ = true;
        if (program_) flush();
    }

    std::size_t backlog() const override { return output_.size() - sent_; }

    void setReading(bool reading) override {
        reading_ = reading;
        if (!program_) return;
        const bool exited = program_->process().state() == QProcess::NotRunning;
        program_->readable().setEnabled(reading && !exited);
        if (reading && exited) drain_.start(0us, [this] { drain(); });
    }

    // A pty has no break, so it gets the character that a break stands for.
    void sendBreak(Duration /*length*/) override {
        if (!program_ || attachment_.kind != Attachment::Kind::Terminal) return;
        if (const auto interrupt = program_->interruptCharacter()) write(Bytes{*interrupt});
    }

    bool farEndEchoes() const override { return attachment_.kind == Attachment::Kind::Terminal; }
    std::optional<int> endStatus() const override { return status_; }

private:
    bool read() {
        const Bytes received = program_->read();
        if (!received.empty()) user().wireData(received);
        return !received.empty();
    }

    // After the program's exit, the call lasts until all of its output has been taken.
    void drain() {
        if (!reading_) return;
        if (read()) return setReading(reading_);
        const bool killed = program_->process().exitStatus() == QProcess::CrashExit;
        const int status = program_->process().exitCode();
        if (!killed) status_ = status;
        close();
        if (killed) return user().wireDown("the command was killed");
        user().wireDown("the command ended" +
                        (status == 0 ? "" : " with status " + std::to_string(status)));
    }

    void flush() {
        sent_ += program_->write(ByteSpan(output_).subspan(sent_));
        // Moving the rest up after every write would make a large deck slow.
        if (2 * sent_ >= output_.size()) {
            output_.erase(output_.begin(),
                          output_.begin() + static_cast<std::ptrdiff_t>(std::exchange(sent_, 0)));
        }
        program_->writable().setEnabled(!output_.empty());
        if (outputClosed_ && output_.empty()) program_->closeInput();
    }

    std::string command_;
    Attachment attachment_;
    Timer drain_;
    std::optional<ChildProgram> program_;
    Bytes output_;
    std::size_t sent_ = 0;  // how much of output_ the program has been given
    bool reading_ = true;
    bool outputClosed_ = false;
    std::optional<int> status_;
};

}  // namespace

std::unique_ptr<Wire> makeExecWire(const std::string& command, const Attachment& attachment,
                                   Clock& clock) {
    return std::make_unique<ExecWire>(command, attachment, clock);
}

}  // namespace multidrop
