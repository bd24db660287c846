#include "core/media/jobs/job_result.h"

#include <algorithm>
#include <tuple>

namespace multidrop {

bool JobId::matches(const JobId& other) const {
    const bool numbered = number != 0 && other.number != 0;
    const bool named = !name.empty() && !other.name.empty();
    return (numbered || named) && (!numbered || number == other.number) &&
           (!named || name == other.name);
}

std::string JobId::text() const {
    if (!known()) return "a job with no name";
    return "job" + (number == 0 ? "" : " " + std::to_string(number)) +
           (name.empty() ? "" : " " + name);
}

void JobResult::merge(const JobResult& other) {
    if (std::tie(other.kind, other.code) > std::tie(kind, code)) *this = other;
}

bool JobResult::worseThan(long conditionCode) const {
    return kind > Kind::ConditionCode || code > conditionCode;
}

std::string JobResult::text() const {
    switch (kind) {
    case Kind::Unknown: break;
    case Kind::ConditionCode: {
        const std::string number = std::to_string(code);
        return "condition code " + std::string(4 - std::min<std::size_t>(number.size(), 4), '0') +
               number;
    }
    case Kind::JclError: return "JCL error";
    case Kind::Abend: return abend.empty() ? "abend" : "abend " + abend;
    }
    return "printed, with no condition code in its listing";
}

}  // namespace multidrop
