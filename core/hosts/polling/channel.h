#pragma once

#include "core/hosts/polling/data_adapter.h"

namespace multidrop::polling {

// How often the 2265 manual's Error Recovery Procedures try anything again.
inline constexpr int maxRetries = 3;

// The channel programs of the 2265 manual's Table 7.
class Channel {
public:
    enum class Ending { Eot, StxEot };
    enum class Outcome {
        Done,
        NoResponse,
        InvalidResponse,
        DataCheck,
        NotReady,  // NAK to the addressing sequence
        Busy,      // EOT to the addressing sequence
        TextNak,
        Overflow,  // EOT to the text
    };
    using Written = std::function<void(Outcome outcome)>;
    using Resending = std::function<void()>;

    // `late` gets a message from a device that was not the one addressed.
    Channel(DataAdapter& adapter, DataAdapter::Handler late)
        : adapter_(adapter), late_(std::move(late)) {}

    // A poll or a read. A spoilt message is asked for again with NAK, three times, and is a
    // DataCheck only if the drop did repeat it. The caller ends the operation if it gets a message.
    void fetch(polled::Address address, polled::Command command, Duration timeout,
               DataAdapter::Handler done);
    // A write. With no text, it only selects the device. Given `resending`, it meets a NAK by
    // calling that and sending the text again from STX, three times.
    void write(polled::Address address, polled::Command command, polled::Text text, Ending ending,
               Written done, Resending resending = {});
    void end(Ending ending);
    // The outcome of an addressing sequence that drew `reply` in place of the wanted response.
    static Outcome failureOf(const Reply& reply);

private:
    void askAgain(int naks, bool repeated, const DataAdapter::Handler& done);
    void sendText(const polled::Text& text, int retries, const Written& done,
                  const Resending& resending);

    DataAdapter& adapter_;
    DataAdapter::Handler late_;
};

}  // namespace multidrop::polling
