#pragma once

#include "core/hosts/polling/data_adapter.h"

namespace multidrop::polling {

// The channel programs of the 2265 manual's Table 7.
class Channel {
public:
    enum class Ending { Eot, StxEot };
    enum class Outcome {
        Done,
        NoResponse,
        InvalidResponse,
        NotReady,  // NAK to the addressing sequence
        Busy,      // EOT to it
        TextNak,
        Overflow,  // EOT to the text
    };
    using Written = std::function<void(Outcome outcome)>;

    // `late` gets a message from a device that was not the one addressed.
    Channel(DataAdapter& adapter, DataAdapter::Handler late)
        : adapter_(adapter), late_(std::move(late)) {}

    // A poll or a read. A spoilt message is asked for again with NAK, three times. The caller
    // ends the operation if it gets a message.
    void fetch(polled::Address address, polled::Command command, Duration timeout,
               DataAdapter::Handler done);
    // With no text, it only selects the device.
    void write(polled::Address address, polled::Command command, polled::Text text, Ending ending,
               Written done);
    void end(Ending ending);

private:
    void fetched(const Reply& reply, int naks, const DataAdapter::Handler& done);

    DataAdapter& adapter_;
    DataAdapter::Handler late_;
};

}  // namespace multidrop::polling
