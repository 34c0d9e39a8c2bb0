// A shift on two workstations of one ward, against a real server.

#include "core/storage/audit.hpp"
#include "tests/support/chart_tables.hpp"
#include "tests/support/store_window.hpp"
#include "tests/support/ward_server.hpp"
#include "ui/access/key_ring.hpp"
#include "ui/ward/board_words.hpp"
#include "ui/ward/caller.hpp"
#include "ui/ward/handover_paper.hpp"
#include "ui/widgets/direction.hpp"

#include <QSignalSpy>

using namespace plenum;
using namespace plenum::test;
using ui::BoardWords;

namespace {

/// A window on a workstation's folder, locked.
struct Workstation : StoreWindow {
    Workstation(const QString& folder, const StoreKey& key) : StoreWindow(folder) {
        ui::KeyRing::noteFile(key, keys.write("key", key.text()));
        restart();
        go("cases");
        insist(QTest::qWaitFor([this] { return main().session().state() == ui::StoreSession::State::Locked; },
                               30'000),
               text());
    }

    void await(const QString& words, bool isThere = true) const {
        insist(QTest::qWaitFor([&] { return text().contains(words) == isThere; }, 20'000),
               words + " in:\n" + text());
    }
    void awaitRow(const QString& table, const QString& pattern) const {
        insist(QTest::qWaitFor(
                   [&] { return rowsOf(table).join(u'\n').contains(QRegularExpression(pattern)); }, 20'000),
               pattern + " in:\n" + rowsOf(table).join(u'\n'));
    }
    void showBoard() const {
        go("ward");
        turnTo("wardTabs", 0);
    }
    void open(const QString& workflow) const {
        showBoard();
        awaitRow("board", workflow);
        pickRow("board", workflow, BoardWords::Next);
    }
    void start(const QString& workflow) const {
        showBoard();
        pickRow("board", "SAMPLE, One", BoardWords::Who);
        click(find("newCaseForPatient"));
        pickFrom("workflow", workflow);
        insist(confirm().isEmpty(), text());
    }
    void give(const QString& card, const QList<std::pair<QString, QString>>& values) const {
        accept(card, values);
        waitForSignIn();
    }
    QString banner() const { return textOf(find("banner")); }
};

class ShiftTest : public QObject {
    Q_OBJECT

    static void admit(const Workstation& bay) {
        bay.signIn("Sample Nurse");
        bay.go("ward");
        bay.click(bay.find("admit"));
        bay.fill("patientName", "SAMPLE, One");
        bay.fill("patientNumber", "000 01");
        bay.fill("patientBed", "7");
        QCOMPARE(bay.confirm(), "");
        VERIFY_CONTAINS(bay.banner(), QRegularExpression("Allergies not asked[^$]*Bed .?7"));
        bay.start("Watch");
        bay.click(bay.find("optionalFold"));
        bay.give("Weigh", {{"Weight", "115"}});
        VERIFY_CONTAINS(bay.banner(), QRegularExpression("115.kg"));
    }

    static void scoreRises(const Workstation& bay, const Workstation& desk) {
        const QSignalSpy sounds(desk.main().findChild<ui::Caller*>(), &ui::Caller::sounded);
        bay.give("Observe, cycle 1", {{"Pulse", "90"}});
        bay.give("Next: Observe, cycle 2", {{"Pulse", "150"}});
        VERIFY_CONTAINS(bay.text(), QRegularExpression("High score[^$]*calls Doctor"));
        QVERIFY(!bay.text().contains("Acknowledge"));

        desk.await("alert for");
        VERIFY_CONTAINS(desk.text(), QRegularExpression("Bed .?7.?: alert for .?Doctor"));
        QVERIFY(!desk.text().contains(QRegularExpression("SAMPLE|High score|Watch|150")));
        QCOMPARE(sounds.size(), 1);
        desk.signIn("Sample Doctor");
        desk.showBoard();
        desk.awaitRow("board", "^.?7.*7.*↑.*Pulse.*150.*↑.*High score.*Acknowledge");
        desk.pickRow("board", "High score", BoardWords::Carer);
        bay.await("alert for", false);
    }

    static void allergyStopsADrug(const Workstation& bay, const Workstation& desk) {
        bay.click(bay.find("startOffered"));
        QCOMPARE(bay.confirm(), "");
        desk.open("Infection");
        VERIFY_CONTAINS(Window::textOf(desk.field("Order", "Weight")),
                        QRegularExpression("115 kg.*Sample Nurse.*Watch"));
        desk.click(desk.find("takeFromChart"));
        desk.give("Order", {});
        desk.click(desk.find("editAllergies"));
        desk.pickFrom("substance", "penicillin");
        desk.fill("reaction", "Anaphylaxis");
        QCOMPARE(desk.confirm(), "");

        bay.await("Allergic to");
        VERIFY_CONTAINS(bay.banner(), QRegularExpression("penicillin.*Anaphylaxis"));
        bay.enter("Give penicillin", {{"Given", "1150"}});
        QVERIFY(!bay.find("accept", &bay.step("Give penicillin")).isEnabled());
    }

    static void oneDrugInTwoCases(const Workstation& bay, const Workstation& desk) {
        bay.start("Pain");
        bay.give("Give, cycle 1", {{"Amount", "3000"}});
        desk.signIn("Sample Night");
        desk.start("Fever");
        desk.enter("Give, cycle 1", {{"Amount", "1.5"}});
        desk.await("Too much today");
        desk.give("Give, cycle 1", {{"Amount", "1"}});
        desk.showBoard();
        desk.pickRow("board", "SAMPLE, One", BoardWords::Who);
        for (const char* dose : {"1 g.*\n.*Sample Night.*Fever", "3000 mg.*\n.*Sample Nurse.*Pain"}) {
            VERIFY_CONTAINS(Window::textOf(desk.find("patientTimeline")), QRegularExpression(dose));
        }
    }

    static void struckWeightUnsettlesAnotherCase(const Workstation& bay, const Workstation& desk) {
        bay.open("Watch");
        bay.click(bay.find("strikeStep", &bay.find("entry:" + ui::isolated(QString("Weigh")))));
        bay.fill("input", "It is bed 8's", bay.find("confirm").window());
        QCOMPARE(bay.confirm(), "");
        desk.signIn("Sample Doctor");
        desk.showBoard();
        desk.awaitRow("board", "Infection.*Order.? is in doubt: .?Weight");
        QVERIFY(!desk.rowsOf("board").join(u' ').contains("115"));
    }

    static void handOver(const Workstation& bay, const Workstation& desk) {
        bay.showBoard();
        bay.click(bay.find("handOverShift"));
        bay.pickFrom("carer", "Sample Night");
        QCOMPARE(bay.confirm(), "");
        desk.awaitRow("board", "^(.*Sample Night.?\\n?){4}$");
        const ui::StoreSession& session = desk.main().session();
        VERIFY_CONTAINS(must(ui::handoverPaper(session.store(), session.actor(), {}, "pdf")).html,
                        QRegularExpression("penicillin.*Anaphylaxis[^$]*Pulse.*150[^$]*in doubt"));
    }

    static void dies(const Workstation& bay, const Workstation& desk) {
        desk.pickRow("board", "SAMPLE, One", BoardWords::Who);
        desk.click(desk.find("leaveWard"));
        VERIFY_CONTAINS(desk.text(), QRegularExpression("Infection.? still owes: Give penicillin"));
        desk.pickFrom("howLeft", "Died");
        desk.fill("reason", "At 04:10");
        QCOMPARE(desk.confirm(), "");
        VERIFY_CONTAINS(desk.banner(), "Died");
        QCOMPARE(desk.rowsOf("patientCases").filter("Stopped").size(), 4);
        desk.click(desk.find("newCaseForPatient"));
        desk.pickFrom("workflow", "Watch");
        VERIFY_CONTAINS(desk.confirm(), "having died");
        desk.click(desk.find("cancel"));

        QTRY_VERIFY_WITH_TIMEOUT(!bay.rowsOf("board").join(u' ').contains("Due"), 20'000);
        bay.click(bay.find("admit"));
        bay.fill("patientName", "OTHER, Two");
        bay.fill("patientNumber", "000 02");
        bay.fill("patientBed", "7");
        QCOMPARE(bay.confirm(), "");
    }

private Q_SLOTS:
    void fromAdmissionToDeath() {
        const WardServer server;
        const Scratch second;
        const StoreKey key = StoreKey::make();
        SampleStore first(key);
        first.now = ui::systemTime();
        first.add("Sample Nurse", {"Nurse"});
        first.add("Sample Night", {"Nurse"});
        first.add("Sample Doctor", {"Doctor"});
        for (const FrozenWorkflow& workflow :
             {watchWorkflow(), infectionWorkflow(), painWorkflow("Pain", "mg"), painWorkflow("Fever", "g")}) {
            must(first->library().publish(first.admin(), workflow));
        }
        must(first->makeWard({server.address().toStdString(), "Bay"}, "Sample Admin"));
        first.close();
        must(Store::join(second.path("store").toStdString(), key, {server.address().toStdString(), "Desk"}));

        const Workstation bay(first.folder(), key);
        const Workstation desk(second.path("store"), key);
        admit(bay);
        for (const auto part : {scoreRises, allergyStopsADrug, oneDrugInTwoCases,
                                struckWeightUnsettlesAnotherCase, handOver, dies}) {
            if (!QTest::currentTestFailed()) {
                part(bay, desk);
            }
        }
        QVERIFY(audit(desk.main().session().store().context()).findings.empty());
    }
};

} // namespace

QTEST_MAIN(ShiftTest)
#include "shift_test.moc"
