// Stations that read different versions of the matrix. scripts/compat tries the same with a real release.

#include "tests/net/hospital.hpp"

#include <QTest>

using namespace plenum;
using namespace plenum::test;

namespace {

/// Only version 1.1 reads this range.
const std::string corrected = q(std::string(table)).replace("1..100", "１..100").toStdString();

class VersionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anInvitationNamesTheOldestVersionThatServes() {
        for (const auto& [text, version] :
             {std::pair(std::string(table), "1.0"), std::pair(corrected, "1.1")}) {
            Hospital hospital(false);
            hospital.start(frozenTable(text), {Ward, Office, Lodge}, "one");
            const auto invitation = hospital.intercept(Office);
            VERIFY_CONTAINS(hospital.read(invitation).letter->body,
                            q(cat("\"matrixVersion\":\"", version, '"')));
            QCOMPARE(hospital.fateOf(hospital.rewritten(invitation, "Version\":\"1", "Version\":\"9")),
                     "newer-workflow");
            QCOMPARE(hospital.fateOf(invitation), "taken");
        }
    }

    void theStarterIsToldWhichStationIsTooOld() {
        const auto isTooOld = [](const std::string& text, const char* reads) {
            Hospital hospital(false);
            hospital.start(frozenTable(text), {Ward, Office, Lodge}, "one");
            const Charter charter = must(hospital.look(Ward, "one")).charter();
            hospital.deliver(hospital.forge(Office, Ward,
                                            {.caseId = charter.id,
                                             .mark = charter.mark,
                                             .known = false,
                                             .refusal = "Its workflow has errors.",
                                             .reads = reads}));
            std::vector<StationKey> old;
            for (const Exchange::Delivery& delivery : hospital.exchange(Ward).deliveries(charter)) {
                old.insert(old.end(), delivery.isTooOld ? 1 : 0, delivery.peer);
            }
            return old == std::vector{hospital.key(Office)};
        };
        QVERIFY(isTooOld(corrected, ""));
        QVERIFY(!isTooOld(corrected, "1.1"));
        QVERIFY(!isTooOld(table, ""));
    }
};

} // namespace

QTEST_GUILESS_MAIN(VersionsTest)
#include "versions_test.moc"
