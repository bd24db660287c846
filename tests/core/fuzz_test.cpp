// The fuzzer's targets, with seeded noise and with each input that once broke one.
#include <QDir>
#include <QFile>
#include <QTest>
#include <random>

#include "tests/fuzz/targets.h"

using namespace multidrop;

class FuzzTest : public QObject {
    Q_OBJECT

private slots:
    void noiseAndFindingsAreSurvived() {
        const QDir findings(QFileInfo(QFINDTESTDATA("../fuzz/targets.h")).path() + "/findings");
        std::mt19937 random(2265);
        for (const auto& target : fuzz::targets()) {
            for (int round = 0; round < 20; ++round) {
                Bytes noise(random() % 600);
                for (Byte& byte : noise) byte = static_cast<Byte>(random());
                QVERIFY_THROWS_NO_EXCEPTION(target.second(noise));
            }
            for (const QFileInfo& found :
                 findings.entryInfoList({QString::fromStdString(target.first) + "-*"})) {
                QFile file(found.filePath());
                QVERIFY(file.open(QFile::ReadOnly));
                QVERIFY_THROWS_NO_EXCEPTION(target.second(asBytes(file.readAll().toStdString())));
            }
        }
    }
};

QTEST_APPLESS_MAIN(FuzzTest)
#include "fuzz_test.moc"
