// Targets for what is read of jobs: a user's job table, a host's listing, an emulator's devices.
#include <algorithm>

#include "core/codes/text.h"
#include "core/hosts/sockdev/output_queue.h"
#include "core/media/jobs/awaited_jobs.h"
#include "core/media/jobs/job_cards.h"
#include "tests/fuzz/input.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

// A job table up to the first NUL, and then a text that is taken for a deck and for a listing.
void followJobs(ByteSpan bytes) {
    const ByteSpan rows(bytes.begin(), std::ranges::find(bytes, 0));
    const std::string_view listing = asText(bytes.subspan(std::min(rows.size() + 1, bytes.size())));
    JobTable table = JobTable::builtIn();
    accepted([&] { table.add("table", asText(rows)); });
    Deck deck;
    for (const std::string_view line : split(listing, '\n')) {
        deck.add(Card::fromEbcdic(CodePage::ibm037().encode(line)));
    }
    JobCardFinder finder(CodePage::ibm037());
    finder.read(deck);
    AwaitedJobs awaited(finder.names());
    JobFollower follower;
    follower.setTable(std::move(table));
    const auto announced = follower.announced.connect([&](auto& id) { awaited.announced(id); });
    const auto printed = follower.printed.connect([&](auto& job) { awaited.printed(job); });
    for (const std::string_view line : split(listing, '\n')) {
        if (line.starts_with('\f')) follower.newPage();
        if (line.starts_with('\3')) follower.endText();
        follower.take(line);
    }
    follower.endText();
    require(!awaited.worstResult().text().empty(), "a result has no words");
    require(!awaited.deckJobIsOut() || !awaited.stillOut().empty(), "a job that is out is unnamed");
}

// Pieces for a printer and a punch, with pauses. Every block must suit a 2780, and all must end.
void relayOutput(ByteSpan bytes) {
    Input input(bytes);
    const Byte first = input.byte();
    const sockdev::Options options{
        .punchCode = first % 2 == 0 ? sockdev::CardCode::Ascii : sockdev::CardCode::Ebcdic,
        .codePage = &HerculesCodePage::named("default"),
        .jobGap = 2s,
        .printLine = 136 - first % 57U,
        .recordsPerBlock = 7 - first % 7U};
    ManualClock clock;
    Bytes printed;
    Bytes punched;
    sockdev::OutputQueue queue(options,
                               {.printer = [&] { return std::exchange(printed, {}); },
                                .punch = [&] { return std::exchange(punched, {}); },
                                .report = [](const std::string& /*message*/) {}},
                               clock, [] {});
    const auto sendAll = [&] {
        while (const bsc::Block* block = queue.next()) {
            require(block->characters() <= bsc::BlockLimits().characters, "a block is too long");
            require(block->records.size() <= options.recordsPerBlock, "too many records");
            queue.acknowledged();
        }
    };
    while (!input.done()) {
        const Byte code = input.byte();
        const ByteSpan piece = input.take(code % 64U);
        Bytes& device = code % 4 == 0 ? punched : printed;
        device.insert(device.end(), piece.begin(), piece.end());
        queue.fetch();
        if (code >= 0x80) sendAll();
        if (code >= 0xE0) clock.advance(3s);
    }
    for (int round = 0; round < 6; ++round) {
        sendAll();
        clock.advance(70s);
    }
    require(!queue.pending(), "a text never ends");
}

}  // namespace

Targets jobTargets() {
    return {{"jobs", followJobs}, {"sockdev", relayOutput}};
}

}  // namespace multidrop::fuzz
