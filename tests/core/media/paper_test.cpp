#include "core/media/paper.h"

#include <QTest>

#include "core/codes/text.h"

using namespace multidrop;

namespace {

// The page and the line of the form, both from 1.
std::pair<int, int> place(const Paper& paper) {
    return {static_cast<int>(paper.printout().pages().size()), paper.line()};
}

void type(Paper& paper, std::u32string_view text) {
    for (const char32_t character : text) paper.type(character);
}

}  // namespace

class PaperTest : public QObject {
    Q_OBJECT

private slots:
    void eachMotionReachesItsLine() {
        struct Case {
            int from;
            std::function<void(Paper&)> move;
            std::pair<int, int> reached;
        };
        const std::vector<Case> cases{
            {1, [](Paper& p) { p.space(); }, {1, 2}},
            {1, [](Paper& p) { p.space(3); }, {1, 4}},
            {66, [](Paper& p) { p.space(); }, {2, 1}},
            {65, [](Paper& p) { p.space(3); }, {2, 2}},
            {5, [](Paper& p) { p.skipTo(30); }, {1, 30}},
            {30, [](Paper& p) { p.skipTo(30); }, {2, 30}},
            {40, [](Paper& p) { p.skipTo(30); }, {2, 30}},
            {1, [](Paper& p) { p.eject(); }, {2, 1}},
            {66, [](Paper& p) { p.eject(); }, {2, 1}},
            {2, [](Paper& p) { p.eject(4); }, {1, 4}},
            {9, [](Paper& p) { p.eject(4); }, {2, 4}},
        };
        for (const Case& each : cases) {
            Paper paper("Printer");
            paper.space(each.from - 1);
            paper.print("X");
            each.move(paper);
            QCOMPARE(place(paper), each.reached);
        }
    }

    void textHasALineForEachLineOfPaper() {
        Paper paper("Printer");
        paper.space(2);
        paper.print("ONE   ");
        paper.space(3);
        paper.print("TWO");
        paper.skipTo(8);
        paper.print("THREE");
        paper.eject();
        paper.print("FOUR");
        QCOMPARE(paper.text(), "ONE\n\n\nTWO\n\nTHREE\n\fFOUR\n");
    }

    void spacingAfterAnEjectLosesNeither() {
        Paper paper("Printer");
        paper.print("A");
        paper.eject();
        paper.space(2);
        paper.print("B");
        QCOMPARE(place(paper), std::pair(2, 3));
        QCOMPARE(paper.text(), "A\n\f\n\nB\n");
    }

    void twoEjectsLeaveABlankPage() {
        Paper paper("Printer");
        paper.print("A");
        paper.eject();
        paper.eject();
        paper.print("B");
        QCOMPARE(place(paper), std::pair(3, 1));
        QCOMPARE(paper.text(), "A\n\f\fB\n");
    }

    void aLeadingEjectAddsNothingButALeadingBlankCardDoes() {
        Paper paper("Printer");
        paper.print(" ");
        paper.eject();
        paper.print("");
        paper.space();
        paper.print("A");
        QCOMPARE(place(paper), std::pair(1, 2));
        QCOMPARE(paper.text(), "\nA\n");
    }

    void overprintingKeepsEveryPass() {
        Paper paper("Printer");
        paper.print("_____");
        paper.print("TOTAL ¢");
        paper.space();
        QCOMPARE(paper.text(), "_____\rTOTAL ¢\n");
        QCOMPARE(toUtf8(paper.printout().line(0).reading()), "TOTAL ¢");
    }

    void aPassIsCutAtTheLastColumnAndHoldsNoControls() {
        Paper paper("Printer", Stock::linePrinter(136));
        paper.print("A\fB\r\n" + std::string(200, 'C'));
        QCOMPARE(paper.text(), "A B  " + std::string(131, 'C') + "\n");
    }

    void aTypewriterUnderscoresAndOverprintsAtTheMargin() {
        Paper paper("Printer", Stock::typewriter(6));
        type(paper, U"HI YO");
        paper.moveCarrier(0);
        type(paper, U"_____");
        paper.newLine();
        type(paper, U"ABCDEFGH");
        QCOMPARE(paper.text(), "HI_YO\r__ __\nABCDEF\r     G\r     H\n");
    }

    void pitchSetsTheColumns() {
        Paper paper("Printer", Stock::letter());
        for (const auto& [pitch, columns] : {std::pair(10, 80), {12, 96}, {15, 120}}) {
            paper.setPitch(pitch);
            QCOMPARE(paper.columns(), columns);
        }
        QCOMPARE(paper.printout().stock().height(paper.form()), 11.0);
    }

    void anotherFormStartsAnotherPage() {
        Paper paper("Printer");
        paper.setForm({88, 8});
        paper.print("A");
        paper.space(87);
        QCOMPARE(place(paper), std::pair(1, 88));
        paper.setForm({51, 6});
        QCOMPARE(place(paper), std::pair(2, 1));
        QCOMPARE(paper.printout().pages()[1].top, 11.0);
        paper.space(51);
        QCOMPARE(paper.printout().pages()[2].top, 19.5);
    }

    void jobsAreTheLinesBetweenTheirEnds() {
        Paper paper("Printer");
        paper.endJob("NOTHING");
        for (const char* name : {"FIRST", "SECOND"}) {
            paper.print(name);
            paper.eject();
            paper.endJob(name);
            paper.endJob("AGAIN");
        }
        QCOMPARE(paper.printout().jobs().size(), 2U);
        paper.discard(1);
        QCOMPARE(paper.printout().jobs().size(), 1U);
        std::string text;
        paper.printout().appendText(text, paper.printout().jobs()[0].lines);
        QCOMPARE(text, "SECOND\n\f");
        QCOMPARE(place(paper), std::pair(2, 1));
    }

    void textIsFoundSinceAMark() {
        Paper paper("Printer", Stock::typewriter());
        type(paper, U"READY");
        paper.newLine();
        type(paper, U"OLD ");
        const Paper::Mark mark = paper.mark();
        QVERIFY(paper.contains("READY"));
        QVERIFY(!paper.contains("READY", mark));
        QVERIFY(!paper.contains("OLD", mark));
        type(paper, U"NEW");
        QVERIFY(paper.contains("NEW", mark));
        paper.discard(1);
        QVERIFY(paper.contains("NEW", mark));
        QVERIFY(!paper.contains("OLD", mark));
    }

    void onlyInkSinceTheLastSaveIsUnsaved() {
        Paper paper("Printer", Stock::typewriter());
        paper.newLine();
        QVERIFY(!paper.unsaved());
        paper.type(U'A');
        QVERIFY(paper.unsaved());
        paper.markSaved(paper.mark());
        QVERIFY(!paper.unsaved());
        paper.type(U'B');
        QVERIFY(paper.unsaved());
        paper.markSaved(paper.mark());
        paper.eject();
        QVERIFY(!paper.unsaved());
        paper.type(U'C');
        QVERIFY(paper.unsaved());
        paper.tearOff();
        QVERIFY(!paper.unsaved());
    }

    void paperRunsOutUntilItIsTornOff() {
        Paper paper("Printer");
        paper.print("A");
        paper.space(static_cast<int>(Paper::maxLines) - 1);
        QVERIFY(!paper.full());
        paper.space();
        QVERIFY(paper.full());
        paper.print("THE REST OF A LINE THAT WAS ACCEPTED");
        QCOMPARE(paper.inkedLines(), Paper::maxLines + 1);
        paper.space(static_cast<int>(Paper::maxLines));
        QCOMPARE(paper.printout().size(), Paper::maxLines + Paper::spareLines);
        paper.tearOff();
        paper.print("B");
        QCOMPARE(paper.text(), "B\n");
    }

    void paperRunsOutOfJobsToo() {
        Paper paper("Printer");
        while (!paper.full()) {
            paper.print("A");
            paper.space();
            paper.endJob();
        }
        QCOMPARE(paper.printout().jobs().size(), Paper::maxJobs);
    }
};

QTEST_APPLESS_MAIN(PaperTest)
#include "paper_test.moc"
