#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/connection/session.h"

namespace multidrop {

struct Key;

// Keeps what happens in a session's windows, as a script that repeats the operator's part and a
// recording that repeats the host's. Passwords are masked in both.
class Journal {
public:
    explicit Journal(Session& session);

    // Follows the station's keys, controls and pen until forget().
    void follow(Station& station);
    void forget(const Station& station);

    std::string script();
    const std::string& recording();

private:
    // What a station has been through since the operator last touched it.
    struct Followed {
        int number = 0;
        bool wasLocked = false;
        std::vector<Subscription> watches;
    };

    void noteReplacement(const Station& old, Station& successor);
    void noteVerb(const Station& station, const std::string& verb);
    void noteOperation(const Station* station, const std::string& verb);
    void noteOperationEnd(bool done);
    void restartRecording();
    void noteKey(Station& station, const Key& key, bool down);
    void noteTraffic(const Traffic& traffic);
    void prepare(const Station& station);
    void add(std::string verb);

    Session& session_;
    std::string heading_;
    std::vector<std::string> verbs_;
    std::string recording_;
    bool recordingFull_ = false;
    std::map<const Station*, Followed> followed_;
    int stations_ = 0;
    const Station* current_ = nullptr;
    Duration last_{};
    bool typing_ = false;
    std::size_t lastTyped_ = 0;  // one past the index of the last `type`
    std::map<std::string, std::pair<std::size_t, Duration>> held_;
    std::size_t operationAt_ = 0;  // one past the index of the operation in progress
    std::vector<Subscription> watches_;
};

}  // namespace multidrop
