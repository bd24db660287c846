#include "core/hosts/rje/messages.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::rje {
namespace {

std::string leftIn(std::size_t width, std::string_view text) {
    std::u32string columns = fromUtf8(text);
    columns.resize(width, U' ');
    return toUtf8(columns);
}

// Job numbers go round after 9999.
std::string numberOf(const Job& job) {
    const std::string digits = std::to_string((job.number - 1) % 9999 + 1);
    return std::string(4 - digits.size(), ' ') + digits;
}

// "R1.RD1". A caller that has not signed on is taken for remote 1.
std::string deviceOf(const Job& job, Style style, const std::string& device) {
    const std::string id = job.remote.id();
    return (style == Style::Hasp ? "RM" : "R") + (id.empty() ? "1" : id) + "." + device;
}

}  // namespace

std::string announcement(const Job& job, Style style) {
    const std::string start = "$12.00.00 JOB " + numberOf(job);
    const std::string reader = deviceOf(job, style, "RD1");
    const std::string name = leftIn(8, job.name);
    const std::string programmer = leftIn(20, job.programmer);
    if (style == Style::Hasp) {
        return start + " ON " + leftIn(8, reader) + " -- " + name + "  " + programmer;
    }
    return start + "  $HASP100 " + name + " ON " + leftIn(12, reader) + programmer;
}

std::string separatorLine(const Job& job, std::string_view edge, Style style) {
    if (style == Style::Own) {
        return "****  " + std::string(edge) + " JOB " + std::to_string(job.number) + " " +
               job.name + "   " + job.remote.name + "   " +
               upperCase(counted(job.cards.size(), "card")) + "   MULTIDROP RJE  ";
    }
    const std::string printer = leftIn(8, deviceOf(job, style, "PR1"));
    const std::string number = "JOB " + numberOf(job);
    const std::string room = "ROOM " + leftIn(4, job.room);
    const std::string name = leftIn(8, job.name);
    const std::string programmer = leftIn(20, job.programmer);
    if (style == Style::Hasp) {
        return "HASP-II*A*" + printer + std::string(9 - edge.size(), '.') + std::string(edge) +
               " " + number + "....12.00.00 PM  1 JAN 76...." + room + "...." + name + "...." +
               programmer + "...." + printer + "*A*HASP-II";
    }
    const std::string word = edge == "END" ? " END " : "START";
    return "****A  " + word + "  " + number + "  " + name + "  " + programmer + "  " + room +
           "  12.00.00 PM 01 JAN 76  " + printer + "  SYS DEMO  " + number + "  " + word +
           "  A****";
}

std::string conditionMessage(const Job& job, std::string_view step, int code) {
    return "IEF142I " + job.name + " " + std::string(step) + " - STEP WAS EXECUTED - COND CODE " +
           std::to_string(10'000 + std::clamp(code, 0, 4095)).substr(1);
}

std::string abendMessage(const Job& job, std::string_view step, std::string_view systemCode) {
    return "IEF450I " + job.name + " " + std::string(step) + " - ABEND S" +
           std::string(systemCode) + " U0000";
}

std::string jclErrorMessage(const Job& job) {
    return "IEF452I " + job.name + " JOB NOT RUN - JCL ERROR";
}

std::string laceDigits(const Job& job) {
    return leftIn(4, job.room) + numberOf(job);
}

}  // namespace multidrop::rje
