#include "core/connection/profiles.h"

#include <sys/resource.h>
#include <QTemporaryDir>
#include <QTest>
#include <csignal>

#include "core/catalogue/catalogue.h"
#include "core/connection/journal.h"
#include "core/connection/operations.h"
#include "core/device/error.h"
#include "core/device/legends.h"
#include "core/device/screen.h"
#include "core/storage/files.h"

using namespace multidrop;

namespace {

const char* const versionOne = R"(multidrop-profiles 1

# At the museum
profile Lab "2265"
    model ibm2265
    line serial:/dev/ttyUSB0
    set format=15x64
    set store=" padded "

profile Not here yet
    model ibm3270
    line demo
)";

std::string refusal(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

}  // namespace

class ProfilesTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> home_;

private slots:
    void init() { qputenv("XDG_CONFIG_HOME", home_.emplace().path().toUtf8()); }

    void versionOneIsReadAndWrittenBackWhole() {
        const auto profiles = parseProfiles("p", versionOne);
        QCOMPARE(profiles.size(), 2U);
        QCOMPARE(profiles[0].name, "Lab \"2265\"");
        QCOMPARE(profiles[0].line, "serial:/dev/ttyUSB0");
        QCOMPARE(profiles[0].settings, (Assignments{{"format", "15x64"}, {"store", " padded "}}));
        QCOMPARE(formatProfiles(profiles), versionOne);
    }

    void aLastValueKeepsItsControlZ() {
        const std::string text = formatProfiles({{"A", "ibm2265", "demo", {{"store", "x\x1A"}}}});
        QCOMPARE(parseProfiles("p", text)[0].settings, (Assignments{{"store", "x\x1A"}}));
    }

    void aFileThatCannotBeReadIsNotReplaced() {
        const ProfileFile file;
        file.save({"A", "ibm2265"});
        file.save({"B", "sd1110"});
        file.save({"C", "cdc731"}, "A");
        QCOMPARE(file.read().front().name, "C");
        QCOMPARE(refusal([&] {
                     file.save({"B", "sd1110"});
                 }),
                 "there is already a profile called 'B'");
        file.remove("C");
        QCOMPARE(file.read().size(), 1U);

        const std::string damaged = "multidrop-profiles 1\nprofile A\n  modle x\n";
        writeFile(file.path(), damaged);
        QCOMPARE(refusal([&] {
                     file.save({"D", "sd1110"});
                 }),
                 file.path() + ":3: expected profile, model, line or set, not 'modle'");
        QCOMPARE(readFile(file.path()), damaged);
    }

    void aFileThatCouldNotBeReadAgainIsNotWritten() {
        const ProfileFile file;
        file.save({"A", "sd1110"});
        const Profile huge{"B", "sd1110", std::string(std::size_t{4} << 20U, 'x')};
        QCOMPARE(refusal([&] { file.save(huge); }), file.path() + ": it would be larger than 4 MB");
        QCOMPARE(file.read().size(), 1U);
    }

    void aFailedSaveKeepsTheOldProfiles() {
        const ProfileFile file;
        file.save({"A", "sd1110"});
        const std::string old = readFile(file.path());
        // As a full disk does, this lets the file be made, and then fails a write.
        std::signal(SIGXFSZ, SIG_IGN);
        rlimit normal{};
        getrlimit(RLIMIT_FSIZE, &normal);
        const rlimit small{old.size() + 4, normal.rlim_max};
        setrlimit(RLIMIT_FSIZE, &small);
        const std::string why = refusal([&] { file.save({"B", "sd1110"}); });
        setrlimit(RLIMIT_FSIZE, &normal);
        QCOMPARE(why, "cannot write " + file.path() + ": File too large");
        QCOMPARE(readFile(file.path()), old);
    }

    void everyReadyMadeProfileIsValid() {
        QVERIFY(readyMadeProfiles().size() >= 3);
        for (const ReadyMadeProfile& profile : readyMadeProfiles()) {
            const bool bridged = LineAddress::parse(profile.line).traits().bridged;
            QVERIFY(!bridged || !findModel(profile.model).bridgeHost.empty());
            const Session session(findModel(profile.model), {.line = LineAddress::parse("none"),
                                                             .settings = profile.settings});
            QVERIFY(!session.station().hint().empty());
            for (const std::string& name : profile.asks)
                QVERIFY2(session.settings().has(name), name.c_str());
        }
    }

    void aDecksNameCannotAddAVerbToAJournal() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("a\nconnect exec:x\rconnect exec:y").toStdString();
        writeFile(path, "A CARD\n");
        Session session(findModel("cdc732"), {.simulated = true});
        Journal journal(session);
        journal.follow(session.station());
        operations::load(session, session.station(), path);
        QVERIFY(journal.script().find("/a connect exec:x connect exec:y\n") != std::string::npos);
    }

    void aJournalMasksATypedPassword() {
        Session session(
            findModel("displaywriter"),
            {.settings = {{"mode", "2741"}, {"store", ""}}, .window = true, .simulated = true});
        Journal journal(session);
        journal.follow(session.station());
        session.connectAndWait();
        const NamedKey enter = findKey(session.station(), "RETURN");
        for (const std::u32string_view line : {U"ada", U"sesame"}) {
            session.sleep(30s);
            for (const char32_t character : line) enter.keyboard->type(character);
            enter.keyboard->down(enter.key);
            enter.keyboard->up(enter.key);
        }
        session.sleep(30s);
        const QString script = QString::fromStdString(journal.script());
        QVERIFY2(script.contains("type ada\n") && script.contains("type XXXXXX\n"),
                 qPrintable(script));
        QVERIFY(journal.recording().find("?? ?? ??") != std::string::npos);
    }
};

QTEST_GUILESS_MAIN(ProfilesTest)
#include "profiles_test.moc"
