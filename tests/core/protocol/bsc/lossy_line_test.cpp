#include <QTest>
#include <deque>
#include <random>

#include "core/codes/text.h"
#include "core/device/clock.h"
#include "core/device/keyboard.h"
#include "core/device/station.h"
#include "core/device/store.h"
#include "core/hosts/kinds.h"
#include "core/media/hopper.h"
#include "core/media/jobs/job_entry.h"
#include "core/media/paper.h"
#include "core/media/stacker.h"
#include "core/terminals/cdc730/model.h"
#include "tests/support/cards.h"
#include "tests/support/test_line.h"

using namespace multidrop;

namespace {

constexpr std::size_t longestControl = 12;

struct Dice {
    std::size_t below(std::size_t bound) { return engine() % bound; }

    std::mt19937 engine;
};

// One direction of a line that drops, corrupts, splits and delays what is sent.
class BadWire {
public:
    BadWire(Clock& clock, Dice& dice, std::size_t mostFaults)
        : clock_(clock), dice_(dice), mostFaults_(mostFaults), timer_(clock) {}

    void carry(Bytes frame, Endpoint& to) {
        if (frame.empty()) return;
        if (dice_.below(20) == 0) return void(++faults);
        // A control sequence has no check: two wrong bits would turn ACK0 into ACK1.
        const std::size_t most = frame.size() > longestControl ? mostFaults_ : 1;
        for (auto count = dice_.below(4) == 0 ? 1 + dice_.below(most) : 0; count > 0; --count) {
            const std::size_t at = dice_.below(frame.size());
            frame[at] ^= static_cast<Byte>(1U << dice_.below(8));
            if (dice_.below(2) == 0) frame.erase(frame.begin() + static_cast<std::ptrdiff_t>(at));
            ++faults;
        }
        // A frame's pieces take less than the shortest time-out to come.
        for (int piece = 4; piece > 0; --piece) {
            const auto end =
                frame.begin() + static_cast<std::ptrdiff_t>(
                                    piece == 1 ? frame.size() : dice_.below(frame.size() + 1));
            last_ = std::max(last_, clock_.now()) + 1ms * dice_.below(100);
            pieces_.push_back({last_, {frame.begin(), end}});
            frame.erase(frame.begin(), end);
        }
        deliver(to);
    }

    bool empty() const { return pieces_.empty(); }

    int faults = 0;

private:
    void deliver(Endpoint& to) {
        if (pieces_.empty()) return;
        timer_.start(pieces_.front().first - clock_.now(), [this, &to] {
            to.receive(pieces_.front().second);
            pieces_.pop_front();
            deliver(to);
        });
    }

    Clock& clock_;
    Dice& dice_;
    std::size_t mostFaults_;
    Timer timer_;
    Duration last_{};
    std::deque<std::pair<Duration, Bytes>> pieces_;
};

struct Cdc {
    Cdc(Clock& clock, const Assignments& assignments, Pace pace)
        : settings(cdc730::model732().settings, assignments), line(clock) {
        settings.setPace(pace);
        terminal = cdc730::model732().create({settings, clock, line, store, store});
    }

    Station& station() const { return terminal->stations().front(); }
    JobEntry::Progress progress() const { return station().first<JobEntry>()->progress(); }
    void key(std::string_view name) const {
        auto* keyboard = station().first<Keyboard>();
        keyboard->down(*keyboard->find(name));
    }
    void command(std::u32string_view text) const {
        for (const char32_t letter : text) station().first<Keyboard>()->type(letter);
        key("ETX");
    }
    void send(const Deck& deck) const {
        station().first<Hopper>()->load({"deck", deck});
        station().action("send")->run({});
    }
    // A lost EOT makes the next bid fail, and the operator then does as the hint says.
    void attend() const {
        if (progress().transmitStopped) key("F7");
    }

    Settings settings;
    MemoryStore store;
    TestLine line;
    std::unique_ptr<Terminal> terminal;
};

class Trial {
public:
    // The longitudinal check of ASCII is sure to catch only one fault.
    explicit Trial(unsigned seed)
        : dice{std::mt19937(seed)},
          ascii(seed % 3 == 0),
          binary(seed % 3 == 1),
          pace(seed % 2 == 0 ? Pace::Real : Pace::Fast),
          settings{{"code", ascii ? "ascii" : "ebcdic"},
                   {"retry-limit", "30"},
                   {"records-per-block", std::to_string(2 + dice.below(6))}},
          out_(clock, dice, ascii ? 1 : 3),
          back_(clock, dice, ascii ? 1 : 3) {}

    std::vector<Card> cards() {
        std::vector<Card> all(30 + dice.below(30));
        for (Card& card : all) {
            Bytes codes(dice.below(Card::width + 1));
            for (Byte& code : codes) {
                code = binary ? static_cast<Byte>(dice.below(256))
                              : *CodePage::ibm037().code(U"ABCXYZ0189 .,=("[dice.below(15)]);
            }
            card = Card::fromEbcdic(codes);
        }
        return all;
    }

    // Runs until all has been quiet for a minute, and says whether it came to that.
    bool run(Cdc& near, Endpoint& far, TestLine& farLine, const std::function<void()>& attend) {
        near.line.connect(*near.terminal);
        farLine.connect(far);
        Duration busy{};
        while (clock.now() < busy + 1min) {
            if (clock.now() > 2h) return false;
            clock.advance(clock.nextDue().value_or(clock.now() + 1min) - clock.now());
            out_.carry(near.line.takeSent(), far);
            back_.carry(farLine.takeSent(), *near.terminal);
            attend();
            if (!near.terminal->idle() || !far.idle() || !out_.empty() || !back_.empty()) {
                busy = clock.now();
            }
        }
        return out_.faults + back_.faults > 0;
    }

    ManualClock clock;
    Dice dice;
    bool ascii;
    bool binary;
    Pace pace;
    Assignments settings;

private:
    BadWire out_;
    BadWire back_;
};

Deck deckOf(const std::vector<Card>& cards, std::initializer_list<const char*> front = {}) {
    Deck deck;
    for (const char* text : front) deck.add(cardOf(text));
    for (const Card& card : cards) deck.add(card);
    return deck;
}

std::vector<Card> punched(const Cdc& cdc) {
    const Deck& deck = cdc.station().first<Stacker>()->deck();
    std::vector<Card> cards(deck.size());
    for (std::size_t i = 0; i < deck.size(); ++i) cards[i] = deck[i];
    return cards;
}

std::string listing(const std::vector<Card>& cards) {
    std::string text;
    for (const Card& card : cards) text.append(trimmedRight(card.text())) += '\n';
    return text;
}

}  // namespace

class LossyLineTest : public QObject {
    Q_OBJECT

    static void seeds() {
        QTest::addColumn<unsigned>("seed");
        const int count = qEnvironmentVariableIntValue("MULTIDROP_SEEDS");
        for (int seed = 1; seed <= std::max(count, 60); ++seed) {
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
        }
    }

private slots:
    void aDeckComesBackFromTheHostPrintedAndPunched_data() { seeds(); }
    void aDeckComesBackFromTheHostPrintedAndPunched() {
        QFETCH(unsigned, seed);
        Trial trial(seed);
        Settings settings(rje::kind().settings, trial.settings);
        settings.set("separator-pages", "off");
        trial.settings.emplace_back("automatic-em", seed % 5 == 0 ? "on" : "off");
        Cdc cdc(trial.clock, trial.settings, trial.pace);
        TestLine line(trial.clock);
        MemoryStore store;
        const auto host = rje::kind().create({settings, trial.clock, line, store, [](auto&) {}});
        const std::vector<Card> cards = trial.cards();
        Deck deck = deckOf(cards, {"//A EXEC LIST"});
        deck.add(cardOf("//B EXEC PUNCH"));
        cdc.send(deck);

        QVERIFY(trial.run(cdc, *host, line, [&] { cdc.attend(); }));
        const std::string count = std::to_string(cards.size());
        QCOMPARE(cdc.station().first<Paper>()->text(),
                 "//A EXEC LIST\n//B EXEC PUNCH\n\n" + listing(cards) + "STEP 1 A - " + count +
                     " CARDS LISTED\n\nSTEP 2 B - " + count + " CARDS PUNCHED\n\f");
        QVERIFY(punched(cdc) == cards);
    }

    void twoTerminalsExchangeDecks_data() { seeds(); }
    void twoTerminalsExchangeDecks() {
        QFETCH(unsigned, seed);
        Trial trial(seed);
        Cdc primary(trial.clock, trial.settings, trial.pace);
        trial.settings.emplace_back("station", "secondary");
        Cdc secondary(trial.clock, trial.settings, trial.pace);
        const std::vector<Card> there = trial.cards();
        const std::vector<Card> back = trial.cards();
        secondary.command(U"PCH");
        primary.send(deckOf(there));
        bool turned = false;

        QVERIFY(trial.run(primary, *secondary.terminal, secondary.line, [&] {
            primary.attend();
            secondary.attend();
            if (turned || primary.progress().cardsAcknowledged < there.size()) return;
            turned = true;
            primary.command(U"PCH");
            secondary.send(deckOf(back));
        }));
        QVERIFY(punched(secondary) == there);
        QVERIFY(punched(primary) == back);
    }
};

QTEST_APPLESS_MAIN(LossyLineTest)
#include "lossy_line_test.moc"
