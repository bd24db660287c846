#include "core/hosts/rje/job_queue.h"

#include <utility>

#include <algorithm>
#include "core/codes/text.h"
#include "core/hosts/rje/messages.h"
#include "core/hosts/rje/programs.h"
#include "core/protocol/bsc/punch_separator.h"

namespace multidrop::rje {
namespace {

// Cards and lines, in all.
constexpr std::size_t spoolSpace = 3'000'000;

constexpr std::string_view nothingWasRun =
    "NOTHING WAS RUN: THIS HOST HAS ONLY LIST, SORT AND PUNCH, SO THE DECK IS LISTED";

std::string jobNameOf(std::string name) {
    constexpr std::size_t longest = 8;
    std::erase_if(name, [](char c) {
        return (c < '@' || c > 'Z') && (c < '0' || c > '9') && c != '$' && c != '#';
    });
    return name.empty() ? Job().name : name.substr(0, longest);
}

}  // namespace

JobQueue::JobQueue(HostContext context, const Options& options, std::function<void()> spooled)
    : context_(std::move(context)),
      options_(options),
      page_(options.translator.page()),
      spooled_(std::move(spooled)) {}

JobQueue::~JobQueue() {
    const auto logLoss = [this](const std::string& title, const std::string& when) {
        context_.log(title + ": dropped, as the host ended " + when);
    };
    for (const auto& [id, spool] : spools_) {
        for (const Report& report : spool.reports()) {
            if (!report.title.empty()) logLoss(report.title, "before its output was taken");
        }
    }
    for (const Job& job : waiting_) {
        const bool running = commandBusy_ && &job == &waiting_.front();
        logLoss(job.title(), running ? "while it ran" : "before it ran");
    }
    if (!reading_.cards.empty()) logLoss(reading_.title(), "before its last card");
}

void JobQueue::setRemote(Remote remote) {
    remote_ = std::move(remote);
    std::erase_if(spools_, [](const auto& entry) { return entry.second.size() == 0; });
    spool().reselect();
}

Spool& JobQueue::spoolFor(const Remote& remote) {
    return spools_.try_emplace(remote.id(), options_.translator, options_.limits).first->second;
}

bool JobQueue::doneForRemote() const {
    const std::string id = remote_.id();
    const auto spool = spools_.find(id);
    return (spool == spools_.end() || spool->second.size() == 0) &&
           std::ranges::none_of(waiting_, [&](const Job& job) { return job.remote.id() == id; });
}

void JobQueue::read(const Card::Codes& card) {
    bool jobCard = false;
    if (!delimiter_.empty()) {
        if (startsWith(card, delimiter_, page_)) delimiter_.clear();
    } else if (const auto statement = Statement::from(card, page_)) {
        jobCard = statement->operation == "JOB";
        if (jobCard) {
            endOfDeck();
            reading_.name = jobNameOf(statement->name);
            reading_.programmer = statement->positional(1);
            // The room is the second field of the accounting information.
            reading_.room = Statement{.operands = statement->positional(0)}.positional(1);
        }
        delimiter_ = statement->dataDelimiter();
    }
    if (reading_.cards.empty()) {
        reading_.number = ++lastNumber_;
        reading_.remote = remote_;
    }
    reading_.cards.push_back(card);
    if (jobCard && options_.style != Style::Own) announce();
}

// Four triple spaces bring the message up to where the operator can read it.
void JobQueue::announce() {
    Report message(page_);
    message.print(announcement(reading_, options_.style));
    message.lines.insert(message.lines.end(), 4, {.carriage = {.spaces = 3}});
    spool().addMessage(std::move(message));
    spooled_();
}

void JobQueue::endOfDeck() {
    delimiter_.clear();
    if (!reading_.cards.empty()) run(std::exchange(reading_, {}));
}

void JobQueue::abandonDeck() {
    reading_.complete = reading_.cards.empty();
    endOfDeck();
}

bool JobQueue::full() const {
    std::size_t held = reading_.cards.size() + cardsWaiting_;
    for (const auto& [id, spool] : spools_) held += spool.size();
    return held >= spoolSpace;
}

void JobQueue::run(Job job) {
    context_.log(job.title() + ": " + counted(job.cards.size(), "card") +
                 (job.complete ? "" : ", incomplete"));
    if (job.complete && context_.jobRunner != nullptr) {
        cardsWaiting_ += job.cards.size();
        waiting_.push_back(std::move(job));
        return runWaiting();
    }
    finish(job, [&](Report& report) {
        if (job.complete) return runSteps(job, report, options_);
        report.print("NOT RUN: THE CALL ENDED AFTER THESE CARDS");
        for (const Card::Codes& card : job.cards) report.print(card);
    });
}

void JobQueue::runWaiting() {
    if (commandBusy_) return;
    const auto next = std::ranges::find_if(waiting_, [this](const Job& job) {
        return spoolFor(job.remote).size() < Report::maxRecords;
    });
    if (next == waiting_.end()) return;
    std::rotate(waiting_.begin(), next, next + 1);
    std::string input;
    for (const Card::Codes& card : waiting_.front().cards) {
        input.append(trimmedRight(page_.decode(card))) += '\n';
    }
    commandBusy_ = true;
    context_.jobRunner->run(std::move(input),
                            [this](const JobRunner::Result& result) { commandEnded(result); });
}

void JobQueue::commandEnded(const JobRunner::Result& result) {
    const Job job = std::move(waiting_.front());
    waiting_.pop_front();
    cardsWaiting_ -= job.cards.size();
    commandBusy_ = false;
    finish(job, [&](Report& report) {
        report.printFile(result.output);
        if (!result.failure.empty()) report.print("JOB FAILED: " + upperCase(result.failure));
        if (options_.style == Style::Own) return;
        // Abend 222 is a job that was cancelled.
        report.print(result.status ? conditionMessage(job, "RUN", *result.status)
                                   : abendMessage(job, "RUN", "222"));
    });
    runWaiting();
}

void JobQueue::finish(const Job& job, const std::function<void(Report&)>& body) {
    Report report(page_);
    report.title = job.title();
    const auto separator = [&](std::string_view edge, std::string_view note) {
        if (!options_.separatorPages) return;
        report.separator(job.name, separatorLine(job, edge, options_.style), note);
    };
    const bool onlyListed = context_.jobRunner == nullptr && !namesAProgram(job, page_);
    const std::string_view note = onlyListed ? nothingWasRun : "";
    separator("START", note);
    body(report);
    separator("END", note);
    if (options_.style != Style::Own && options_.separatorPages && !report.cards.empty() &&
        options_.translator.code() == bsc::Code::Ebcdic) {
        Card::Codes blank;
        blank.fill(ebcdicBlank);
        report.cards.insert(report.cards.begin(), 2, blank);
        std::ranges::copy(bsc::laceCard(page_.encode(laceDigits(job))), report.cards[0].begin());
    }
    if (report.lines.empty()) report.print("");
    report.newPage();
    spoolFor(job.remote).add(std::move(report));
    spooled_();
}

}  // namespace multidrop::rje
