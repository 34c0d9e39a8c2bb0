// The patient of a case that a ward shares with another station.

#include "core/storage/audit.hpp"
#include "tests/support/chart_tables.hpp"
#include "tests/support/simulated_network.hpp"

#include <QTest>

using namespace plenum;
using namespace plenum::test;

namespace {

const Actor anyone = People::systemUser();

/// The nurse and the doctor are at station 0, and the pharmacist at station 1.
struct Shared {
    Shared() {
        share(id, {"SAMPLE, One", "000 01"});
        must(network.store(0)->cases().start(anyone, {"watch", patient()}, watchWorkflow()));
    }

    void share(const std::string& which, const Patient& patient) {
        must(network.store(0)->cases().start(
            anyone, {.id = which, .patient = patient, .placement = {network.key(0), network.key(1)}},
            workflow));
        insist(network.settle(), "The stations did not settle.");
    }

    Patient patient(std::size_t station = 0) { return must(network.look(station, id)).summary().patient; }
    QString say(std::size_t station, const std::string& which, const std::string& line) {
        const QString outcome = network.say(station, which, line);
        insist(network.settle(), "The stations did not settle.");
        return outcome;
    }
    std::size_t callsAt(std::size_t station) {
        return must(network.store(station)->cases().summonses()).size();
    }

    SimulatedNetwork network{2};
    FrozenWorkflow workflow =
        frozenAs("Dosing", "Id,Name,Doctor,Pharmacist,Fields,Agree,Predecessors,Alert,Calls\n"
                           "1,Order,W,R,Weight: number(1) 1..400 kg from chart within 7 d; Dose: integer mg "
                           "= round(10 mg/kg * Weight),none,,Dose > 1000,Pharmacist\n"
                           "2,Prepare,R,W,Prepared: integer mg = Dose,none,1,,\n");
    std::string id = "dosing";
};

class ChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aCorrectedNameReachesThePharmacy() {
        Shared shared;
        const std::string entry = must(shared.network.look(0, shared.id)).patient().id;
        const Patient corrected{"SAMPLE, Corrected", "000 77", parseDate("1961-05-03")};
        shared.network.crash(1);
        must(shared.network.store(0)->patients().correct(anyone, entry, corrected, "Misheard"));
        QVERIFY(shared.network.heal());
        QVERIFY(shared.patient(1) == corrected);

        // A later case is of the same patient there too.
        shared.share("later", corrected);
        QCOMPARE(q(must(shared.network.look(1, "later")).patient().id),
                 q(must(shared.network.look(1, shared.id)).patient().id));
        QVERIFY(audit(shared.network.store(1)->context()).findings.empty());
    }

    void anAlertAndADoubtReachItAndTheChartDoesNot() {
        Shared shared;
        QCOMPARE(shared.say(0, "watch", doing("Nurse", "1", "Weight", "115")), "ok");
        QCOMPARE(shared.say(0, shared.id, doing("Doctor", "1", "", "")), "ok");
        QCOMPARE(shared.callsAt(1), 1U);
        const std::string there = must(shared.network.look(1, shared.id)).patient().id;
        QVERIFY(must(shared.network.store(1)->charts().entriesOf(anyone, there)).empty());

        QCOMPARE(shared.say(1, shared.id, R"({"role": "Pharmacist", "seen": "1"})"), "ok");
        QCOMPARE(shared.callsAt(1), 0U);
        QVERIFY(must(shared.network.look(0, shared.id)).view().alerts().empty());

        QCOMPARE(shared.say(0, "watch", R"({"role": "Nurse", "strike": "1", "reason": "Another bed"})"),
                 "ok");
        QCOMPARE(shared.say(1, shared.id, doing("Pharmacist", "2", "", "")), "needs-reason");
    }

    void thoseWhoUseTheChartAreAtOneStation() {
        SimulatedNetwork network(2);
        QCOMPARE(
            codeOf(network.store(0)->cases().start(
                anyone,
                {.id = "apart", .patient = {"SAMPLE, One"}, .placement = {network.key(0), network.key(1)}},
                infectionWorkflow())),
            "chart-elsewhere");
    }
};

} // namespace

QTEST_GUILESS_MAIN(ChartTest)
#include "chart_test.moc"
