#include <QDir>
#include <QPrinter>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

#include "core/storage/files.h"
#include "ui/export/page_writer.h"
#include "ui/export/paper_export.h"
#include "ui/export/paper_output.h"

using namespace multidrop;

namespace {

// What one of poppler's programs prints.
QString poppler(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    if (!process.waitForFinished(120'000) || process.exitCode() != 0) return program + " failed";
    return QString::fromUtf8(process.readAllStandardOutput() + process.readAllStandardError());
}

QString fact(const QString& pdf, const QString& name) {
    return QRegularExpression(name + ": +(.*)").match(poppler("pdfinfo", {pdf})).captured(1);
}

QStringList pagesOf(const QString& pdf) {
    QStringList pages = poppler("pdftotext", {"-layout", pdf, "-"}).split('\f');
    pages.removeLast();
    for (QString& page : pages) page = page.simplified();
    return pages;
}

QRectF boxOf(const QString& pdf, const QString& word) {
    const QRegularExpression pattern(R"re(xMin="(.*)" yMin="(.*)" xMax="(.*)" yMax="(.*)">)re" +
                                     word + "<");
    const auto match = pattern.match(poppler("pdftotext", {"-bbox", pdf, "-"}));
    const auto number = [&](int group) { return match.captured(group).toDouble(); };
    return {QPointF(number(1), number(2)), QPointF(number(3), number(4))};
}

bool near(double value, double expected) {
    return std::abs(value - expected) <= 0.5;
}

void unheard(const std::string& /*path*/) {}

void printJob(Paper& paper, const std::string& name, int lines) {
    paper.eject();
    for (int line = 1; line <= lines; ++line) {
        paper.print("LINE " + std::to_string(line));
        paper.space();
    }
    paper.endJob(name);
}

}  // namespace

class ExportTest : public QObject {
    Q_OBJECT

    QString save(const Paper& paper, const QString& name) const {
        QString path = folder_->filePath(name);
        savePaper(paper.printout(), path.toStdString(), PaperExport::whole(paper.printout()));
        return path;
    }

    QStringList files(const QString& subfolder = ".") const {
        return QDir(folder_->filePath(subfolder)).entryList(QDir::Files | QDir::Hidden);
    }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() { folder_.emplace(); }

    void lastColumnAndLastLineAreWhereThePrinterPutThem() {
        Paper paper("Printer");
        paper.print("FIRST" + std::string(123, ' ') + "EDGE");
        paper.space(65);
        paper.print("FOOT ¢¬ <b>&amp;");
        const QString pdf = save(paper, "out.pdf");
        QCOMPARE(fact(pdf, "Page size"), "1071 x 792 pts");
        QCOMPARE(pagesOf(pdf), QStringList{"FIRST EDGE FOOT ¢¬ <b>&amp;"});
        const double left = (1071 - 132 * 7.2) / 2;
        QVERIFY(near(boxOf(pdf, "FIRST").left(), left));
        QVERIFY(near(boxOf(pdf, "EDGE").right(), left + 132 * 7.2));
        // A full page is closed up to leave a line clear at each edge.
        QVERIFY(near(boxOf(pdf, "FOOT").top() - boxOf(pdf, "FIRST").top(), 65 * 12 * 64 / 66.0));
        QVERIFY(boxOf(pdf, "FIRST").center().y() > 12 && boxOf(pdf, "FIRST").center().y() < 24);
        QVERIFY(boxOf(pdf, "FOOT").center().y() > 768 && boxOf(pdf, "FOOT").center().y() < 780);
        QVERIFY(poppler("pdffonts", {pdf}).contains(QRegularExpression("Identity-H +yes")));
    }

    void aPageOfSixtyLinesHasHalfAnInchAboveAndBelow() {
        Paper paper("Printer");
        paper.print("FIRST");
        paper.space(59);
        paper.print("FOOT");
        const QString pdf = save(paper, "out.pdf");
        QVERIFY(boxOf(pdf, "FIRST").center().y() > 36 && boxOf(pdf, "FIRST").center().y() < 48);
        QVERIFY(near(boxOf(pdf, "FOOT").top() - boxOf(pdf, "FIRST").top(), 59 * 12));
    }

    void letterPaperKeepsItsPitchAndMargins() {
        Paper paper("Printer", Stock::letter());
        paper.setPitch(12);
        paper.print(std::string(92, ' ') + "EDGE");
        paper.space();
        paper.setPitch(15);
        paper.print("FIFTEENFIFTEEN!");
        const QString pdf = save(paper, "out.pdf");
        QCOMPARE(fact(pdf, "Page size"), "612 x 792 pts (letter)");
        QVERIFY(near(boxOf(pdf, "EDGE").right(), 612 - 18));
        QVERIFY(near(boxOf(pdf, "FIFTEENFIFTEEN!").width(), 72));
    }

    void eachPageHasItsFormsSize() {
        Paper paper("Printer");
        paper.print("SIX");
        paper.setForm({68, 8});
        paper.print("EIGHT");
        paper.space(8);
        paper.print("INCH");
        const QString pdf = save(paper, "out.pdf");
        QVERIFY(
            poppler("pdfinfo", {"-f", "2", "-l", "2", pdf}).contains("2 size:  1071 x 612 pts"));
        QVERIFY(near(boxOf(pdf, "INCH").top() - boxOf(pdf, "EIGHT").top(), 72));
    }

    void bothStrikesOfAnOverprintAreThere() {
        Paper paper("Printer");
        paper.print("OOO");
        paper.print("///");
        const QString pdf = save(paper, "out.pdf");
        QVERIFY(boxOf(pdf, "OOO").isValid());
        QCOMPARE(boxOf(pdf, "///"), boxOf(pdf, "OOO"));
    }

    void onlyBlankPagesBetweenOthersAreKept() {
        Paper paper("Printer");
        for (const char* line : {"", "A", "", "B", "", ""}) {
            paper.print(line);
            paper.eject();
        }
        QCOMPARE(pagesOf(save(paper, "out.pdf")), (QStringList{"A", "", "B"}));
        QCOMPARE(pagesOf(save(Paper("Printer"), "none.pdf")), QStringList{""});
    }

    void barsAreGreenUnlessThePaperIsPlain() {
        for (const bool greenbar : {true, false}) {
            const QString pdf = save(Paper("Printer", {.greenbar = greenbar}), "out.pdf");
            poppler("pdftoppm",
                    {"-r", "72", "-png", "-singlefile", pdf, folder_->filePath("page")});
            const QImage page(folder_->filePath("page.png"));
            QCOMPARE(page.pixelColor(500, 18).green() > page.pixelColor(500, 18).red() + 10,
                     greenbar);
            QCOMPARE(page.pixelColor(500, 54), Qt::white);
        }
    }

    void aFolderGetsAFileForEachJobAndLosesNone() {
        Paper paper("Printer");
        int written = 0;
        PaperOutput output(paper, folder_->filePath("jobs/").toStdString(),
                           [&](const std::string&) { ++written; });
        printJob(paper, "PAYROLL", 70);
        QCOMPARE(files("jobs"), QStringList{"PAYROLL.pdf"});
        printJob(paper, "PAYROLL", 1);
        printJob(paper, "../../etc", 1);
        paper.print("THE REST");
        output.finish();
        QCOMPARE(written, 4);
        QCOMPARE(files("jobs"),
                 (QStringList{"etc.pdf", "output.pdf", "PAYROLL-2.pdf", "PAYROLL.pdf"}));
        QCOMPARE(fact(folder_->filePath("jobs/PAYROLL.pdf"), "Pages"), "2");
        QCOMPARE(pagesOf(folder_->filePath("jobs/PAYROLL-2.pdf")), QStringList{"LINE 1"});
        QCOMPARE(pagesOf(folder_->filePath("jobs/output.pdf")), QStringList{"THE REST"});
        QVERIFY(boxOf(folder_->filePath("jobs/output.pdf"), "REST").center().y() < 36 + 12);
    }

    void aLongListingIsStreamedWhole() {
        std::string expected;
        for (int line = 1; line <= 5000; ++line) expected += "LINE " + std::to_string(line) + "\n";
        for (const QString name : {"out.txt", "out.pdf"}) {
            Paper paper("Printer");
            PaperOutput output(paper, folder_->filePath(name).toStdString(), unheard);
            printJob(paper, "LONG", 5000);
            QVERIFY(paper.printout().size() < 2000);
            output.finish();
        }
        QCOMPARE(readFile(folder_->filePath("out.txt").toStdString()), expected);
        const QStringList pages = pagesOf(folder_->filePath("out.pdf"));
        QCOMPARE(pages.size(), 76);
        QCOMPARE(pages.join(' '), QString::fromStdString(expected).simplified());
    }

    void aLongJobIsStreamedToOneFile() {
        Paper paper("Printer");
        PaperOutput output(paper, folder_->filePath("jobs/").toStdString(), unheard);
        std::size_t most = 0;
        const Subscription watch =
            paper.changed.connect([&] { most = std::max(most, paper.printout().size()); });
        printJob(paper, "LONG", 200 * 66);
        printJob(paper, "NEXT", 1);
        output.finish();
        QVERIFY(most < 9000);
        QCOMPARE(files("jobs"), (QStringList{"LONG.pdf", "NEXT.pdf"}));
        const QStringList pages = pagesOf(folder_->filePath("jobs/LONG.pdf"));
        QCOMPARE(pages.size(), 200);
        QCOMPARE(pages.join(' ').count("LINE"), 200 * 66);
        QCOMPARE(fact(folder_->filePath("jobs/NEXT.pdf"), "Title"), "NEXT");
    }

    void aPdfThatIsFullGoesOnInAnother() {
        Paper paper("Printer");
        for (const char* line : {"A", "B", "C", "D", "E", "F"}) {
            paper.print(line);
            paper.eject();
        }
        writeFile(folder_->filePath("out-2.pdf").toStdString(), "MINE");
        ListingWriter writer(folder_->filePath("out.pdf").toStdString(), {}, unheard, 1);
        for (std::size_t line = 0; line < 6; line += 2)
            writer.add(paper.printout(), {line, line + 2});
        writer.finish();
        QCOMPARE(pagesOf(folder_->filePath("out.pdf")), (QStringList{"A", "B"}));
        QCOMPARE(readFile(folder_->filePath("out-2.pdf").toStdString()), "MINE");
        QCOMPARE(pagesOf(folder_->filePath("out-3.pdf")), (QStringList{"C", "D"}));
        QCOMPARE(pagesOf(folder_->filePath("out-4.pdf")), (QStringList{"E", "F"}));
    }

    void aCarriageThatRunsAwayLeavesOnlySoManyPages() {
        Paper paper("Printer", Stock::letter());
        paper.print("A");
        for (int page = 0; page < 5000; ++page) paper.eject();
        paper.print("B");
        QCOMPARE(fact(save(paper, "out.pdf"), "Pages"),
                 QString::number(PageWriter::maxBlankPages + 2));
    }

    void aFileIsReplacedWholeOrNotAtAll() {
        Paper paper("Printer");
        printJob(paper, "LONG", 3000);
        for (const QString name : {"out.pdf", "out.txt"}) {
            const std::string path = folder_->filePath(name).toStdString();
            writeFile(path, "old");
            const PaperExport stopped{
                paper.printout().all(), {}, [](std::size_t) { throw Error::failed("stop"); }};
            QVERIFY_THROWS_EXCEPTION(Error, savePaper(paper.printout(), path, stopped));
            QCOMPARE(readFile(path), "old");
        }
        QCOMPARE(files().size(), 2);
    }

    void aFullDiskIsAnError() {
        QVERIFY(QFile::link("/dev/full", folder_->filePath("full.pdf")));
        for (const QString& target : {QString("/dev/full"), folder_->filePath("full.pdf")}) {
            Paper paper("Printer");
            PaperOutput output(paper, target.toStdString(), unheard);
            printJob(paper, "LONG", 3000);
            QVERIFY(output.failed());
            QVERIFY_THROWS_EXCEPTION(Error, output.finish());
        }
    }

    void aPrintersPageGetsTheWholeWidth() {
        Paper paper("Printer");
        paper.print("FIRST" + std::string(123, ' ') + "EDGE");
        const QString pdf = folder_->filePath("printed.pdf");
        QPrinter printer(QPrinter::HighResolution);
        printer.setOutputFileName(pdf);
        printer.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Landscape, {20, 20, 20, 20}});
        printPaper(paper.printout(), printer, PaperExport::whole(paper.printout()));
        const double right = boxOf(pdf, "EDGE").right();
        const double shrunk = (595 - 40) / 792.0;  // the height is what limits it
        QVERIFY(near(right, 20 + shrunk * (1071 + 132 * 7.2) / 2));
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
