// The inquiry and bridge hosts with real terminals, on a simulated clock.
#include <QTest>
#include <functional>
#include <random>

#include "core/device/panel.h"
#include "core/hosts/kinds.h"
#include "core/media/paper.h"
#include "core/terminals/ibm2265/model.h"
#include "core/terminals/sd1110/model.h"
#include "tests/support/polled_line.h"

using namespace multidrop;

namespace {

class Network final : public Dialler {
public:
    explicit Network(const HostKind& kind, const Assignments& assignments = {})
        : settings_(kind.settings, assignments) {
        const auto note = [this](const std::string& event) {
            log << QString::fromStdString(event);
        };
        host_ = kind.create({settings_, clock_, line_, store_, note, this});
        line_.connect(*host_);
    }

    TestDrop& add(bool ibm, const Assignments& assignments = {}) {
        drops_.push_back(std::make_unique<TestDrop>(ibm ? ibm2265::model() : sd1110::model(),
                                                    clock_, assignments));
        return *drops_.back();
    }

    void run(Duration time) {
        for (const Duration end = clock_.now() + time; clock_.now() < end; clock_.advance(10ms)) {
            while (!line_.sent.empty()) {
                const Bytes out = spoilt(line_.takeSent());
                for (const auto& drop : drops_) drop->feed(asText(out));
                for (const auto& drop : drops_) host_->receive(spoilt(drop->line.takeSent()));
            }
            for (const auto& drop : drops_) host_->receive(spoilt(drop->line.takeSent()));
        }
    }
    bool reaches(const std::function<bool()>& state, Duration patience) {
        for (Duration waited{}; waited < patience; waited += 50ms) {
            run(50ms);
            if (state()) return true;
        }
        return false;
    }
    bool shows(const TestDrop& drop, std::string_view text, Duration patience = 15s) {
        if (reaches([&] { return drop.shows(text) && !drop.keyboard.locked(); }, patience))
            return true;
        qInfo("%s", drop.shown().c_str());
        return false;
    }
    bool asks(TestDrop& drop, std::string_view message, std::string_view reply) {
        drop.enter(message);
        return shows(drop, reply);
    }

    // The far host of the last call that the bridge placed.
    std::unique_ptr<Transmitter> call(Endpoint& endpoint,
                                      const TerminalType& /*terminal*/) override {
        auto line = std::make_unique<TestLine>(clock_);
        far = line.get();
        caller = &endpoint;
        far->connect(endpoint);
        return line;
    }
    void farSays(std::string_view text) { caller->receive(asBytes(text)); }
    std::string farHeard() { return std::string(asText(far->takeSent())); }

    QStringList log;
    unsigned oneFaultIn = 0;
    TestLine* far = nullptr;
    Endpoint* caller = nullptr;

private:
    Bytes spoilt(Bytes bytes) {
        for (Byte& byte : bytes) {
            if (oneFaultIn != 0 && random_() % oneFaultIn == 0)
                byte ^= static_cast<Byte>(1U << (random_() % 8));
        }
        return bytes;
    }

    std::mt19937 random_{7};
    ManualClock clock_;
    Settings settings_;
    TestLine line_{clock_};
    MemoryStore store_;
    std::unique_ptr<Endpoint> host_;
    std::vector<std::unique_ptr<TestDrop>> drops_;
};

}  // namespace

class ApplicationTest : public QObject {
    Q_OBJECT

    static void addTerminals() {
        QTest::addColumn<bool>("ibm");
        QTest::addColumn<Assignments>("own");
        QTest::newRow("2265") << true << Assignments{};
        QTest::newRow("2265, 15x64, destructive")
            << true << Assignments{{"format", "15x64"}, {"cursor", "destructive"}};
        QTest::newRow("SD 1110") << false << Assignments{};
        QTest::newRow("SD 1110, small")
            << false << Assignments{{"columns", "40"}, {"lines", "18"}, {"refresh", "100"}};
    }
    static Assignments forHost(Assignments own) {
        std::erase(own, Assignment{"cursor", "destructive"});
        return own;
    }

private slots:
    void keepsTheCatalogue_data() { addTerminals(); }
    void keepsTheCatalogue() {
        QFETCH(bool, ibm);
        QFETCH(Assignments, own);
        Network network(inquiry::kind(), forHost(own));
        TestDrop& drop = network.add(ibm, own);
        const auto fill = [&](std::string_view text) {
            drop.type(text);
            drop.key(ibm ? "TAB" : "RIGHT");
        };
        QVERIFY(network.shows(drop, "HELP"));
        QVERIFY(network.asks(drop, "help", "CHANGE 1052"));
        QVERIFY(network.asks(drop, "ADD", "DESCRIPTION"));
        for (const char* field : {"77", "COTTER PIN", "X"}) fill(field);
        QVERIFY(network.asks(drop, "1.5", "ON HAND MUST BE"));
        for (const char* field : {"", ""}) fill(field);
        QVERIFY(network.asks(drop, "12", "ADDED"));
        QVERIFY(drop.shows("COTTER PIN") && drop.shows("1.50"));
        QVERIFY(network.asks(drop, "CHANGE 77", "CHANGE PART 77"));
        fill("");
        QVERIFY(network.asks(drop, "999", "CHANGED"));
        QVERIFY(network.asks(drop, "FIND COTTER", "  77  COTTER PIN                  999"));
        QVERIFY(network.asks(drop, "ADD 77;TWIN", "ALREADY"));
        QVERIFY(network.asks(drop, "", "NOTHING WAS CHANGED"));
        QVERIFY(network.asks(drop, "DELETE 77", "DELETED"));
        QVERIFY(network.asks(drop, "77", "THERE IS NO PART 77"));
        QVERIFY(network.asks(drop, "LIST", "HEX BOLT"));
        for (int page = 0; page < 4 && !drop.shows("MUFFIN FAN"); ++page)
            QVERIFY(network.asks(drop, "", "LIST"));
        QVERIFY(drop.shows("MUFFIN FAN") && drop.shows("END OF THE LIST"));
        QVERIFY(network.asks(drop, "XYZZY", "NOT A COMMAND"));
        QCOMPARE(network.log.filter("write"), QStringList{});
    }

    void findsAnyDropAtEitherSpeed() {
        for (const char* speed : {"2400", "1200"}) {
            Network network(inquiry::kind());
            TestDrop& drop = network.add(true, {{"address", "16"}, {"speed", speed}});
            drop.settings.setPace(Pace::Real);
            QVERIFY(network.shows(drop, "IBM16", 30s));
            QVERIFY(network.shows(network.add(false, {{"address", "9"}}), "SD9", 30s));
        }
    }

    // On the simulated clock, these are the times that the docs give.
    void findsTheLastAddressOnASlowLine() {
        const Assignment slow{"speed", "1200"};
        for (const bool told : {false, true}) {
            Network network(inquiry::kind(), told ? Assignments{slow} : Assignments{});
            network.add(true, {{"address", "16"}, slow}).settings.setPace(Pace::Real);
            network.run(told ? 12s : 17s);
            QVERIFY(network.log.contains("IBM16 on line"));
        }
    }

    void copesWithFeaturesItWasNotToldOf() {
        Network network(inquiry::kind());
        TestDrop& plain = network.add(true, {{"line-addressing", "off"}, {"printer", "off"}});
        TestDrop& small = network.add(false, {{"refresh", "100"}});
        QVERIFY(network.shows(plain, "HELP") && network.shows(small, "HELP"));
        QVERIFY(network.asks(plain, "PRINT", "NO PRINTER ANSWERS"));
        QVERIFY(network.asks(plain, "CHANGE 1052", "CHANGE PART"));
        network.run(3s);
        plain.key("TAB");
        plain.key("TAB");
        QVERIFY(network.asks(plain, "RACE", "DESCRIPTION   RACE"));
        QVERIFY(network.asks(small, "LIST", "NEXT PAGE"));
    }

    void twoOperatorsChangeOnePart() {
        Network network(inquiry::kind());
        TestDrop& one = network.add(true);
        TestDrop& other = network.add(false);
        QVERIFY(network.shows(one, "HELP") && network.shows(other, "HELP"));
        QVERIFY(network.asks(one, "CHANGE 1052", "CHANGE PART"));
        QVERIFY(network.asks(other, "CHANGE 1052;;7777", "CHANGED"));
        QVERIFY(network.asks(one, "RACE", "DESCRIPTION   RACE"));
        QVERIFY(one.shows("7777"));
    }

    void passesNotesWithoutSpoilingWhatIsBeingKeyed() {
        Network network(inquiry::kind());
        TestDrop& ibm = network.add(true);
        TestDrop& sd = network.add(false);
        QVERIFY(network.shows(ibm, "HELP") && network.shows(sd, "HELP"));
        QVERIFY(network.asks(ibm, "SEND SD1 FIRST @", "SENT TO SD1"));
        QVERIFY(network.shows(sd, "IBM1 - FIRST @"));
        ibm.type("FIND BEA");
        QVERIFY(network.asks(sd, "SEND IBM1 SECOND]", "SENT TO IBM1"));
        QVERIFY(network.shows(ibm, "SD1 - SECOND)"));
        QVERIFY(network.asks(ibm, "RING", "BALL BEARING"));
        sd.type("WH");
        QVERIFY(network.asks(ibm, "SEND SD1 THIRD", "SENT TO SD1"));
        network.run(1s);
        QVERIFY(network.asks(sd, "O", "IBM1 - THIRD"));
        QVERIFY(sd.shows("TERMINALS"));
    }

    void printsTheListOnceThePrinterIsReady() {
        Network network(inquiry::kind());
        TestDrop& drop = network.add(true);
        drop.settings.setPace(Pace::Real);
        Panel& printer = *drop.station.all<Panel>().back();
        QVERIFY(network.shows(drop, "HELP"));
        printer.operate("PAPER");
        QVERIFY(network.asks(drop, "PRINT", "NOT READY"));
        printer.operate("PAPER");
        network.run(75s);
        const std::string paper = drop.station.first<Paper>()->text();
        const auto lines = split(trimmedRight(paper), '\n');
        QCOMPARE(lines[1], "1001  HEX BOLT 1/4 X 2           4200     0.06  A01");
        QCOMPARE(lines.at(19), "■");
    }

    void losesAndDoublesNothingOnANoisyLine() {
        const Assignment parity{"parity-bit", "check"};
        Network network(inquiry::kind(), {parity});
        const std::array drops{&network.add(true, {parity}), &network.add(false, {parity})};
        for (const TestDrop* drop : drops) QVERIFY(network.shows(*drop, "HELP"));
        network.oneFaultIn = 400;
        constexpr int messages = 150;
        for (int n = 0; n < messages; ++n) {
            const std::string text = "M" + std::to_string(n) + "X";
            for (TestDrop* drop : drops) drop->enter(text);
            for (TestDrop* drop : drops) {
                QVERIFY(network.reaches([&] { return drop->shows("   " + text); }, 120s));
            }
            // Until the host has seen both screens acknowledged.
            for (qsizetype seen = -1; seen != network.log.size(); network.run(6s))
                seen = network.log.size();
            // A spoilt STX EOT draws no response, so only its operator can unlock a 2265.
            for (TestDrop* drop : drops) drop->key("RESET");
        }
        QCOMPARE(network.log.filter("IBM1 message").size(), messages);
        QCOMPARE(network.log.filter("SD1 message").size(), messages);
        QVERIFY(network.log.filter("NAK to the text").size() > 10);
    }

    void bridgePagesEveryLineOnce_data() { addTerminals(); }
    void bridgePagesEveryLineOnce() {
        QFETCH(bool, ibm);
        QFETCH(Assignments, own);
        Network network(bridge::kind(), forHost(own));
        TestDrop& drop = network.add(ibm, own);
        network.run(1s);
        network.farSays("login: ");
        QVERIFY(network.shows(drop, "LOGIN:"));
        drop.enter("ls @");
        network.run(100ms);
        QCOMPARE(network.farHeard(), "LS @\r");
        QVERIFY(drop.keyboard.locked());

        std::string said;
        for (std::size_t n = 0; n < 400; ++n)
            said += std::string(n % 130, static_cast<char>('a' + n % 26)) + "\r\n";
        network.farSays(said + "$ ");
        QVERIFY(network.far->held);
        std::string seen;
        for (int page = 0; page < 500 && !drop.shows("$"); ++page) {
            QVERIFY(network.shows(drop, ""));
            const std::string screen = drop.shown();
            const std::size_t from = page == 0 ? screen.find('@') + 1 : 0;
            seen += screen.substr(from, screen.find("MORE -") - from);
            if (!drop.shows("$")) drop.enter("");
        }
        const auto letters = [](std::string text) {
            std::erase_if(text, [](char c) { return c < 'A' || c > 'Z'; });
            return text;
        };
        QCOMPARE(letters(seen), letters(upperCase(said)));
        QVERIFY(!network.far->held);
        QCOMPARE(network.farHeard(), "");
        QCOMPARE(network.log.filter("write"), QStringList{});
    }

    void bridgeShowsTextAsText() {
        Network network(bridge::kind(),
                        {{"letters", "lower"}, {"line-end", "lf"}, {"host-echoes", "on"}});
        TestDrop& drop = network.add(true);
        network.run(1s);
        network.farSays("\x1B[1;32ma]b!\x01\x03\x04\x16\tc\x1B]0;title\a\xC3\xA9xy\bz\rnext> ");
        QVERIFY(network.shows(drop, "NEXT> ►"));
        QCOMPARE(drop.screen.textRows()[0], "A)B.    C?XZ▲");
        drop.enter("WHO");
        network.run(100ms);
        QCOMPARE(network.farHeard(), "who\n");
        network.farSays("who\r\nroot\r\n> ");
        QVERIFY(network.shows(drop, "NEXT>  WHO▲\nROOT▲\n> ►"));
    }

    void bridgeSendsALongLineWholeAndLogsNone_data() { addTerminals(); }
    void bridgeSendsALongLineWholeAndLogsNone() {
        QFETCH(bool, ibm);
        QFETCH(Assignments, own);
        Network network(bridge::kind(), forHost(own));
        TestDrop& drop = network.add(ibm, own);
        network.run(1s);
        network.farSays("password: ");
        QVERIFY(network.shows(drop, "PASSWORD:"));
        const std::string line(150, 'Q');
        QVERIFY(network.asks(drop, line, "QQQ"));
        QCOMPARE(network.farHeard(), line + "\r");
        QCOMPARE(network.log.filter("QQQ"), QStringList{});
        // Output that nobody asked for still arrives.
        network.farSays("mail\r\n");
        QVERIFY(network.shows(drop, "MAIL"));
    }

    void aFieldKeyedPastItsEndSpoilsNoOther() {
        Network network(inquiry::kind());
        TestDrop& drop = network.add(true);
        QVERIFY(network.shows(drop, "HELP"));
        QVERIFY(network.asks(drop, "CHANGE 1052", "CHANGE PART"));
        drop.type(std::string(30, 'X'));
        drop.key("TAB");
        drop.key("TAB");
        QVERIFY(network.asks(drop, "9", "DESCRIPTION MUST BE"));
        QVERIFY(drop.shows("ON HAND      184") && drop.shows("PRICE        9.00"));
    }

    void aFormThatEndsInCanComesBack() {
        Network network(inquiry::kind());
        TestDrop& drop = network.add(true);
        QVERIFY(network.shows(drop, "HELP"));
        QVERIFY(network.asks(drop, "CHANGE 1052", "CHANGE PART"));
        drop.enter("RACE");
        const Action& fault = *drop.station.action("parity-error");
        fault.run(Settings(fault.fields));
        QVERIFY(network.shows(drop, "KEY THE MESSAGE AGAIN"));
        QVERIFY(network.asks(drop, "RACE", "CHANGED"));
    }

    void bridgeBreaksHangsUpAndCallsAgain() {
        Network network(bridge::kind());
        TestDrop& drop = network.add(false);
        network.run(3s);
        QVERIFY(network.asks(drop, "%%BREAK", "%%BREAK"));
        QCOMPARE(network.far->breaks, 1);
        QVERIFY(network.asks(drop, "%%C", "%%C"));
        QCOMPARE(network.farHeard(), "\3");
        for (const char* name : {"%%DEL", "%%ESC", "%%NUL", "%%FS", "%%GS", "%%RS", "%%US"}) {
            QVERIFY(network.asks(drop, name, name));
        }
        QCOMPARE(network.farHeard(), std::string("\x7F\x1B\0\x1C\x1D\x1E\x1F", 7));
        QVERIFY(network.asks(drop, "%%BYE", "THE CALL HAS ENDED"));
        QVERIFY(network.asks(drop, "", ""));
        network.farSays("again");
        QVERIFY(network.shows(drop, "AGAIN"));
        QCOMPARE(network.log.filter("call connected").size(), 2);
    }
};

QTEST_APPLESS_MAIN(ApplicationTest)
#include "application_test.moc"
