#pragma once

#include <string>

namespace multidrop {

struct JobId {
    long number = 0;   // 0 if the host gives none
    std::string name;  // a host's text, and perhaps empty

    bool known() const { return number != 0 || !name.empty(); }
    // They agree in all that both have, and that is something.
    bool matches(const JobId& other) const;
    // "job 7 PAYROLL"
    std::string text() const;
};

// The worst that a job's listing shows.
struct JobResult {
    // From better to worse.
    enum class Kind { Unknown, ConditionCode, JclError, Abend };

    Kind kind = Kind::Unknown;
    long code = 0;
    std::string abend;  // "S0C7" or "U0012", if the host says

    // Keeps the worse, and the first of two abends.
    void merge(const JobResult& other);
    bool worseThan(long conditionCode) const;
    // "condition code 0004", "abend S0C7", "JCL error"
    std::string text() const;
};

struct PrintedJob {
    JobId id;
    JobResult result;
    bool separated = false;  // an END separator ended it, and not silence or ETX alone
};

}  // namespace multidrop
