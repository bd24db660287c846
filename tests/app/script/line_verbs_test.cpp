// Holding, stepping and spoiling the line to each built-in host.
#include <QRegularExpression>
#include <QTest>

#include "core/device/error.h"
#include "tests/app/script/line_rig.h"

using namespace multidrop;

namespace {

constexpr auto greeted = "wait text HELP; wait unlocked; sleep 500";
constexpr auto menuShown = "wait text SKETCH; sleep 500";
constexpr auto onTty = "type e; key RETURN; type a; key RETURN; wait text USER ID; sleep 2000";
constexpr auto on2741 = "type e; key RETURN; type b; key RETURN; wait text USER ID; sleep 2000";

// The rows that are marked, each cut to the length of the one that is wanted in its place.
QStringList marked(const LineRig& rig, const QStringList& wanted) {
    QStringList rows = rig.rows().filter(QRegularExpression("^[!+]|retry"));
    for (qsizetype i = 0; i < std::min(rows.size(), wanted.size()); ++i) {
        rows[i].truncate(wanted[i].size());
    }
    return rows;
}

QString refusal(LineRig& rig, const QString& verb) {
    try {
        rig.run(verb);
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

struct Lesson {
    const char* model;
    const char* before;
    const char* fault;
    const char* after;  // it ends by waiting for the work to be done
    QStringList rows;
};

// The BSC rows are the sequences of 3.2.3.1, 3.2.3.3 and 3.2.3.4, with their time-outs.
std::vector<Lesson> batchLessons() {
    constexpr auto send = "do send; wait text END JOB; expect text NEPTUNE";
    const auto lesson = [&](const char* fault, const QStringList& rows) {
        return Lesson{"cdc732", "", fault, send, rows};
    };
    return {
        lesson("spoil-block", {"! line: fault: the terminal's block is spoilt",
                               "! terminal: text, block check error", "+ host: NAK",
                               "+ terminal: retry: text, 4 records", "+ host: ACK1"}),
        lesson("spoil-block received",
               {"! line: fault: the host's block is spoilt", "! host: text, block check error",
                "+ terminal: NAK", "+ host: retry: text", "+ terminal: ACK1"}),
        lesson("lose-block",
               {"! line: fault: the terminal's block is lost", "! terminal: lost: text",
                "+ line: silent for 3.0 s", "+ terminal: ENQ", "+ host: ACK0",
                "+ terminal: retry: text", "+ host: ACK1"}),
        lesson("lose-reply", {"! line: fault: the host's reply is lost", "! host: lost: ACK1",
                              "+ line: silent for 3.0 s", "+ terminal: ENQ", "+ host: ACK1"}),
        lesson("lose-bid", {"! line: fault: the terminal's bid is lost", "! terminal: lost: ENQ",
                            "+ line: silent for 1.0 s", "+ terminal: retry: ENQ"}),
        lesson("drop sent not-fill", {"! line: fault: a character from the terminal is dropped",
                                      "+ line: silent for 1.0 s"}),
        // The first of three SYNs goes, and two are enough (3.2.2).
        lesson("drop sent", {"! line: fault: a character from the terminal is dropped"}),
    };
}

std::vector<Lesson> polledLessons(const char* model, const char* ask) {
    const auto lesson = [&](const char* fault, const QStringList& rows) {
        return Lesson{model, greeted, fault, ask, rows};
    };
    return {
        lesson("spoil-block", {"! line: fault: the terminal's block is spoilt",
                               "! terminal: text from", "+ host: NAK", "+ terminal: retry: text"}),
        lesson("spoil-block received",
               {"! line: fault: the host's block is spoilt", "! host: text \"QARTS",
                "! terminal: NAK", "+ host: retry: text \"PARTS"}),
        lesson("lose-block received",
               {"! line: fault: the host's block is lost", "! host: lost: text",
                "+ line: silent for", "+ host: retry: text \"PARTS"}),
        lesson("lose-reply",
               {"! line: fault: the terminal's reply is lost", "! terminal: lost: ACK",
                "+ line: silent for", "+ host: retry: text \"PARTS"}),
        lesson("lose-poll",
               {"! line: fault: the host's poll is lost", "! host: lost: specific poll",
                "+ line: silent for", "host: retry: specific poll"}),
    };
}

std::vector<Lesson> otherLessons() {
    const QStringList lostMessage{"! line: fault: the terminal's block is lost",
                                  "! terminal: lost: text", "+ line: silent for",
                                  "+ terminal: retry: text"};
    return {
        {"ibm2265", greeted, "lose-block", "type 1052; key ENTER; wait text BEARING", lostMessage},
        // An SD 1110 offers a message only once.
        {"sd1110", greeted, "lose-block",
         "type 1052; key XMIT; sleep 3000; expect hint RESET; key CTRL+RESET; type 1052; key XMIT; "
         "wait text BEARING",
         lostMessage},
        {"displaywriter",
         on2741,
         "spoil-letter",
         "type ada; key RETURN; wait new-text USER ID; sleep 2000; type ada; key RETURN;"
         "wait text PASSWORD",
         {"! line: fault: the terminal's letter is spoilt",
          "! terminal: SUB \"da\" NL EOT, 1 parity error", "+ terminal: retry: \"ada\""}},
        {"displaywriter",
         onTty,
         "lose-line",
         "type ada; key RETURN; sleep 5000; expect not text PASSWORD; type ada; key RETURN;"
         "wait text PASSWORD",
         {"! line: fault: the terminal's line is lost", "! terminal: lost: \"ada\" NL",
          "+ line: silent for", "+ terminal: retry: \"ada\" NL"}},
        {"ibm2250",
         menuShown,
         "spoil-command",
         "key PF1; wait new-text SKETCH PAD; sleep 500",
         {"! line: fault: the host's command is spoilt", "! host: display 0: invalid command 44",
          "! terminal: display 0: unit check", "+ host: retry: display 0: Sense"}},
        {"ibm2250",
         menuShown,
         "lose-ending",
         "key PF1; sleep 25000; expect text SKETCH",
         {"! line: fault: the terminal's ending is lost", "! terminal: lost: display 0",
          "+ line: silent for 20.0 s", "+ host: retry: display 0"}},
    };
}

}  // namespace

Q_DECLARE_METATYPE(Lesson)

class LineVerbsTest : public QObject {
    Q_OBJECT

private slots:
    void aFaultShowsDamageAndThenRecovery_data() {
        QTest::addColumn<Lesson>("lesson");
        QTest::addColumn<QString>("pace");
        for (const auto& lessons :
             {batchLessons(),
              polledLessons("ibm2265", "type 1052; key ENTER; wait text BEARING; sleep 9000"),
              polledLessons("sd1110", "type 1052; key XMIT; wait text BEARING; sleep 9000"),
              otherLessons()}) {
            for (const Lesson& one : lessons) {
                for (const char* pace : {"fast", "real"}) {
                    QTest::addRow("%s %s %s", one.model, one.fault, pace) << one << pace;
                }
            }
        }
    }
    void aFaultShowsDamageAndThenRecovery() {
        QFETCH(Lesson, lesson);
        QFETCH(QString, pace);
        LineRig rig(lesson.model, "pace=" + pace);
        rig.run(lesson.before);
        rig.run(QString("fault ") + lesson.fault);
        rig.run(lesson.after);
        QCOMPARE(marked(rig, lesson.rows), lesson.rows);
    }

    // The stop, the write and the start that follow a key are each worth spoiling.
    void theGraphicsHostRecoversFromAnySpoiltCommand() {
        LineRig clean("ibm2250");
        const QStringList picture = clean.run(QString(menuShown) + "; key PF1; sleep 500; scene");
        QVERIFY(picture.size() > 3);
        for (const int frames : {1, 3, 5, 7, 9, 11}) {
            LineRig rig("ibm2250");
            rig.run(QString(menuShown) + "; line hold; key PF1");
            rig.run(QString("line step %1; fault spoil-command; line run").arg(frames));
            QCOMPARE(rig.run("sleep 500; scene"), picture);
            QCOMPARE(rig.rows().filter("invalid command").size(), 1);
        }
    }

    void aCleanLineShowsNoError_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("settings");
        for (const char* pace :
             {"pace=fast", "pace=real", "pace=real baud=1200", "pace=real baud=19200"}) {
            for (const char* model :
                 {"ibm2265", "sd1110", "displaywriter", "ibm2250", "cdc731", "cdc732"}) {
                QTest::addRow("%s %s", model, pace) << model << pace;
            }
        }
        QTest::newRow("ASCII") << "cdc732"
                               << "pace=real code=ascii";
        QTest::newRow("Hercules' framing") << "cdc732"
                                           << "pace=real framing=hercules";
        QTest::newRow("parity") << "ibm2265"
                                << "pace=real parity-bit=check";
    }
    void aCleanLineShowsNoError() {
        QFETCH(QString, model);
        QFETCH(QString, settings);
        LineRig rig(model, settings);
        rig.run("tour; sleep 3000");
        QVERIFY(rig.heard.size() > 10);
        QCOMPARE(marked(rig, {}), QStringList());
    }

    void theDemoPollsOnlyWhatIsThere() {
        LineRig rig("ibm2265", "pace=real address=3");
        const auto called = [&rig] {
            rig.run("sleep 5000");
            rig.heard.clear();
            rig.run("sleep 10000");
            QStringList polls = rig.rows().filter("poll,");
            polls.removeDuplicates();
            polls.sort();
            return polls;
        };
        const QString ibm = "host: specific poll, control 3, display";
        QCOMPARE(called(), QStringList{ibm});
        rig.run("add sd1110 address=1");
        QCOMPARE(called(), (QStringList{ibm, "host: specific poll, controller 41, terminal 21"}));
        rig.run("use 2; expect text HELP");
    }

    void steppingChangesNothingButTheTime_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("work");
        QTest::addColumn<int>("frames");
        QTest::addColumn<QString>("pace");
        for (const char* pace : {"fast", "real"}) {
            const auto row = [pace](const char* model, const char* before,
                                    const char* work) -> QTestData& {
                return QTest::addRow("%s %s %s", model, work, pace) << model << before << work;
            };
            row("cdc732", "", "do send") << 10 << pace;
            row("ibm2265", greeted, "type 1052; key ENTER") << 12 << pace;
            row("sd1110", greeted, "type 1052; key XMIT") << 12 << pace;
            row("displaywriter", on2741, "type ada; key RETURN") << 2 << pace;
            row("displaywriter", onTty, "type bob; key RETURN") << 2 << pace;
            row("ibm2250", menuShown, "key PF1") << 12 << pace;
        }
    }
    // A minute is longer than every time-out of every protocol.
    void steppingChangesNothingButTheTime() {
        QFETCH(QString, model);
        QFETCH(QString, before);
        QFETCH(QString, work);
        QFETCH(int, frames);
        QFETCH(QString, pace);
        LineRig free(model, "pace=" + pace);
        LineRig held(model, "pace=" + pace);
        for (LineRig* rig : {&free, &held}) {
            rig->run(before + "; line hold");
            rig->heard.clear();
            rig->run(work + "; sleep 100");
        }
        free.run("line run; sleep 30000");
        for (int step = 0; step < frames; ++step) {
            held.run("sleep 60000");
            QCOMPARE(std::ssize(held.heard), step);
            QCOMPARE(held.run("line step").size(), 1);
        }

        // A channel's commands and endings cross, so only each direction has one order.
        for (const char* side : {"host: ", "terminal: "}) {
            const QStringList stepped = held.rows().filter(side);
            QCOMPARE(stepped, free.rows().filter(side).mid(0, stepped.size()));
        }
        held.run("line run; sleep 30000");
        QCOMPARE(marked(held, {}), QStringList());
    }

    // 3.2.3.3: three seconds, of which none passes while the line is held.
    void aTimeOutKeepsTheTimeThatItHasLeft() {
        LineRig rig("cdc732");
        rig.run(
            "fault lose-reply; do send; sleep 2000; line hold; sleep 60000; line run; sleep 900");
        QCOMPARE(rig.rows().last(), "! host: lost: ACK1");
        rig.run("sleep 200");
        QCOMPARE(rig.rows().filter("+ terminal: ENQ").size(), 1);
    }

    void stepAnswersInTheFormOfATrace() {
        LineRig rig("cdc732");
        QCOMPARE(rig.run("line hold; do send; line step 2"),
                 (QStringList{"    0.000  terminal   ENQ  |  32 32 32 2D FF",
                              "    0.000  host       ACK0  |  32 32 32 10 70 FF"}));
    }

    void aLineThatGoesDownIsHeldNoLonger() {
        LineRig rig("ibm2265");
        rig.run("line hold; disconnect; connect; wait text HELP");
        QCOMPARE(rig.session.lineHold().motion(), Motion::Running);
    }

    void aFaultCanBeTakenBack() {
        LineRig rig("cdc732");
        rig.run("fault spoil-block; fault none; do send; wait text END JOB");
        QCOMPARE(marked(rig, {}), QStringList());
    }

    void mistakesAreExplained() {
        LineRig rig("ibm2265", {}, "test");
        QVERIFY(refusal(rig, "line hold").contains("built-in host"));
        QVERIFY(refusal(rig, "line step").contains("built-in host"));
        QCOMPARE(refusal(rig, "line explain"), "no frame has passed yet");
        QVERIFY(refusal(rig, "fault lose-bid").contains("lose-poll"));
        QCOMPARE(refusal(rig, "fault lose-poll sent"), "only the host sends any poll");
        QVERIFY(refusal(rig, "fault drop").contains("received"));
        LineRig quiet("cdc732");
        QCOMPARE(refusal(quiet, "line step"), "timed out waiting for a frame");
        QCOMPARE(quiet.session.lineHold().motion(), Motion::Held);
    }
};

QTEST_GUILESS_MAIN(LineVerbsTest)
#include "line_verbs_test.moc"
