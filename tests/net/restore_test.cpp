#include "tests/net/hospital.hpp"
#include "tests/support/command.hpp"

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

/// A station that comes back from an older backup catches up, or stops the case. It never forks it.
class RestoreTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { capResources(); }

    void aRestoredStationThatHadOnlyListenedCatchesUp() {
        for (const int kind : {0, 1, 2, 3}) {
            const bool predatesCase = kind >= 2;
            Hospital hospital(!predatesCase);
            hospital.backUp(Lodge, kind % 2 == 1);
            if (predatesCase) {
                hospital.begin();
                hospital.settle();
            }
            hospital.step(Office, order(10));
            hospital.step(Ward, agree);
            hospital.step(Ward, give);
            const QString before = hospital.state(Lodge);
            hospital.restore(Lodge);
            hospital.pass(20s);
            QVERIFY(hospital.settle());
            QCOMPARE(hospital.state(Lodge), before);
            QCOMPARE(hospital.step(Lodge, carry), "ok");
            QCOMPARE(hospital.outcome(Office), CaseState::Complete);
        }
    }

    void aRestoredReaderCatchesUpWithACaseThatHasBeenCompleted() {
        Hospital hospital;
        hospital.step(Office, order(10));
        hospital.step(Ward, agree);
        hospital.backUp(Office, false);
        hospital.step(Ward, give);
        hospital.step(Lodge, carry);
        hospital.restore(Office);
        QVERIFY(hospital.settle());
        QCOMPARE(hospital.outcome(Office), CaseState::Complete);
        QVERIFY(!must(hospital.look(Ward, "one")).stop());
    }

    void aRestoredStationThatHadSpokenStopsTheCaseEverywhere_data() {
        QTest::addColumn<int>("place");
        QTest::addColumn<bool>("raw");
        QTest::addColumn<bool>("predatesCase");
        for (int kind = 0; kind < 8; ++kind) {
            QTest::addRow("%d", kind) << (kind & 1) << ((kind & 2) != 0) << ((kind & 4) != 0);
        }
    }

    void aRestoredStationThatHadSpokenStopsTheCaseEverywhere() {
        QFETCH(int, place);
        QFETCH(bool, raw);
        QFETCH(bool, predatesCase);
        const auto lost = static_cast<Site>(place);
        Hospital hospital(!predatesCase);
        hospital.backUp(lost, raw);
        if (predatesCase) {
            hospital.begin();
            hospital.settle();
        }
        hospital.step(Office, order(10));
        hospital.step(Ward, agree);
        hospital.restore(lost);
        // Before it has heard from anyone, someone there answers otherwise.
        QCOMPARE(
            hospital.say(lost, "one",
                         lost == Office ? order(99) : R"({"role": "Nurse", "reject": "1", "by": "Doctor"})"),
            predatesCase ? "unknown-case"
            : raw        ? "ok"
                         : "restored");
        hospital.pass(20s);
        QVERIFY(hospital.settle());
        for (const Site each : {Ward, Office, Lodge}) {
            if (each != Ward || lost != Ward || !predatesCase) {
                QCOMPARE(hospital.outcome(each), CaseState::Stopped);
                VERIFY_CONTAINS(must(hospital.look(each, "one")).stop()->reason,
                                q(inQuotes(cat('S', place))) + " has lost part of this case");
                QVERIFY(each == lost || !hospital.state(each).contains("\"99\""));
            }
        }
    }
};

} // namespace

QTEST_GUILESS_MAIN(RestoreTest)
#include "restore_test.moc"
