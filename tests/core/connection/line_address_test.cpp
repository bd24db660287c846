#include "core/connection/line_address.h"

#include <QTest>

#include "core/device/error.h"

using namespace multidrop;

class LineAddressTest : public QObject {
    Q_OBJECT

private slots:
    void addressesAreReadAndWrittenBack() {
        for (const std::string text :
             {"demo", "none", "test", "tcp://host:1", "telnet://[::1]:23", "rfc2217://h:65535",
              "serial:/dev/a b", "replay:a:b", "tls://h:1", "telnets://h:992",
              "exec:", "exec:ssh -p 1 a:b", "bridge:exec:", "bridge:telnet://[::1]:23"}) {
            QCOMPARE(LineAddress::parse(text).text(), text);
        }
        QCOMPARE(LineAddress::parse("listen://:0").text(), "listen://127.0.0.1:0");
        for (const char* wrong :
             {"", "tcp://host", "tcp://:5", "tcp://h:0", "tcp://h:65536", "serial:", "demos",
              "bridge:", "bridge:tcp://h", "bridge:replay:a"}) {
            QVERIFY_THROWS_EXCEPTION(Error, LineAddress::parse(wrong));
        }
    }
};

QTEST_APPLESS_MAIN(LineAddressTest)
#include "line_address_test.moc"
