#include "core/storage/folder_store.h"

#include <sys/resource.h>

#include <QTemporaryDir>
#include <QTest>
#include <csignal>

#include "core/device/error.h"
#include "core/storage/files.h"

using namespace multidrop;

class FolderStoreTest : public QObject {
    Q_OBJECT

private slots:
    void aFullDiskLeavesAnItemAsItWas() {
        const QTemporaryDir folder;
        FolderStore store(folder.path().toStdString());
        store.replace("item", "OLD");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{4, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        std::string messages;
        setrlimit(RLIMIT_FSIZE, &small);
        for (const auto write : {&Store::append, &Store::replace}) {
            try {
                (store.*write)("item", "ééé");
            } catch (const Error& error) {
                messages += error.what();
            }
        }
        setrlimit(RLIMIT_FSIZE, &usual);
        QCOMPARE(QString::fromStdString(messages).count("item: File too large"), 2);
        QCOMPARE(*store.read("item"), "OLD");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"item"});
    }

    void aLinkIsReadButNotWrittenThrough() {
        const QTemporaryDir folder;
        const QTemporaryDir outside;
        const std::string kept = outside.filePath("kept").toStdString();
        writeFile(kept, "MINE");
        QVERIFY(QFile::link(outside.filePath("kept"), folder.filePath("link")));
        QVERIFY(QFile::link(outside.filePath("none"), folder.filePath("dangling")));
        FolderStore store(folder.path().toStdString());
        QCOMPARE(*store.read("link"), "MINE");
        for (const char* name : {"link", "dangling"}) {
            QVERIFY_THROWS_EXCEPTION(Error, store.append(name, "HOST"));
            QVERIFY_THROWS_EXCEPTION(Error, store.replace(name, "HOST"));
        }
        store.remove("link");
        QVERIFY(store.list().empty());
        QCOMPARE(readFile(kept), "MINE");
        QVERIFY(!QFile::exists(outside.filePath("none")));
    }

    void theFolderItselfMayBeALink() {
        const QTemporaryDir folder;
        const QTemporaryDir real;
        QVERIFY(QFile::link(real.path(), folder.filePath("store")));
        FolderStore(folder.filePath("store").toStdString()).append("item", "A");
        QCOMPARE(readFile(real.filePath("item").toStdString()), "A");
    }
};

QTEST_APPLESS_MAIN(FolderStoreTest)
#include "folder_store_test.moc"
