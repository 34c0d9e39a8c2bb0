#include "core/storage/audit.hpp"
#include "core/store/stored_script.hpp"
#include "core/workflow/replay.hpp"
#include "tests/support/store_window.hpp"
#include "ui/cases/notices.hpp"
#include "ui/cases/record_pages.hpp"
#include "ui/forms/field_input.hpp"

#include <QSignalSpy>
#include <QTableWidget>
#include <QTest>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

const QString patient = "SAMPLE, One";

/// A case of one workflow, begun some time ago, and a shift of people.
struct Shift {
    explicit Shift(const std::string& file, Duration ago = {}) : Shift(frozenFile(file), ago) {}
    explicit Shift(const FrozenWorkflow& workflow, Duration ago = {}) {
        store.now = ui::systemTime() - ago;
        store.start(nurse, workflow, {"one", {patient.toStdString(), "000 01", parseDate("1961-03-05")}});
    }

    void say(const Actor& actor, const std::string& keys) const {
        QCOMPARE(store.say(actor, "one", '{' + keys + '}'), "ok");
    }
    void prescribe() const {
        say(nurse, R"("role": "Nurse", "accept": "1", "values": {"Weight": "70", "Height": "175"})");
        say(doctor, R"("role": "Doctor", "accept": "2", "values": {"Dose": "400", "Doses": "4"})");
        say(pharmacist, R"("role": "Pharmacist", "accept": "2", "by": "Doctor", "kind": "sign")");
    }
    std::vector<Concern> concernsOf(const Actor& actor) const {
        const RoleView view = must(store->cases().look(actor, "one"));
        return view.summary()[view.role()].concerns;
    }
    QString close() {
        store.close();
        return store.folder();
    }

    SampleStore store;
    Actor nurse = store.add("Sample Nurse", {"Nurse"});
    Actor colleague = store.add("Sample Colleague", {"Nurse"});
    Actor doctor = store.add("Sample Doctor", {"Doctor"});
    Actor pharmacist = store.add("Sample Pharmacist", {"Pharmacist", "Laboratory"});
};

void openAs(const StoreWindow& window, const QString& who) {
    window.signIn("Sample " + who);
    window.turnTo("worklistTabs", 1);
    window.openCase(patient);
}

QString typedIn(const StoreWindow& window, const QString& title, const QString& field) {
    return dynamic_cast<ui::FieldInput&>(window.field(title, field)).text();
}

bool offers(const StoreWindow& window, const QString& title, const QString& button) {
    const auto* found = window.step(title).findChild<QWidget*>(button);
    return found && found->isVisible() && found->isEnabled();
}

/// A row of the first series in view, with bars between its cells.
QString rowOf(const StoreWindow& window, int row) {
    const auto& table = window.find<QTableWidget>("series");
    QStringList cells;
    for (int column = 0; column < table.columnCount(); ++column) {
        cells << (table.item(row, column) ? table.item(row, column)->text() : "due");
    }
    return cells.join(u'|').replace(u'\n', u' ');
}

class WardTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theTransfusionHasABadDay() {
        Shift shift("matrices/pathways/transfusion.json");
        StoreWindow window(shift.close());
        openAs(window, "Doctor");
        window.accept("Request", {{"Patient number", "000 01"},
                                  {"Reason", "Bleeding"},
                                  {"Haemoglobin", "9.1"},
                                  {"Units", "2"},
                                  {"Consent given", "yes"}});
        VERIFY_CONTAINS(Window::textOf(window.field("Request", "Haemoglobin")), "above the usual threshold");
        VERIFY_CONTAINS(Window::textOf(window.field("Request", "Reason for going on")), "Give a reason.");
        window.accept("Request", {{"Reason for going on", "Still bleeding"}});
        openAs(window, "Nurse");
        window.accept("Take sample", {{"Sample number", "S-1"}, {"Labelled at the bedside", "yes"}});
        openAs(window, "Pharmacist");
        window.accept("Co-sign: Take sample");
        window.accept("Group the sample", {{"Patient group", "A"}, {"Patient Rh D", "positive"}});
        window.accept("Issue unit, cycle 1",
                      {{"Unit number", "U-77"}, {"Blood group", "O"}, {"Rh D", "negative"}});

        openAs(window, "Nurse");
        const QString check = "Bedside check, cycle 1";
        window.enter(check, {{"Number on the wristband", "000 01"},
                             {"Number on the bag", "U-11"},
                             {"Group on the bag", "O"},
                             {"Expires", "01-Jan-2199"}});
        VERIFY_CONTAINS(Window::textOf(window.step(check)), "not the unit that was issued");
        QVERIFY(!offers(window, check, "accept") && !Window::textOf(window.step(check)).contains("U-77"));
        window.accept(check, {{"Number on the bag", "U-77"}});
        QVERIFY(!offers(window, "To be signed: " + check, "accept"));
        openAs(window, "Colleague");
        VERIFY_CONTAINS(Window::textOf(window.step("Co-sign: " + check)),
                        QRegularExpression("Sample Nurse[^$]*01-Jan-2199"));
        window.click(window.find("reject", &window.step("Co-sign: " + check)));
        window.enter("Co-sign: " + check, {{"Reason", "The bag says 2099"}});
        window.click(window.find("confirmReject"));

        window.restart();
        window.go("cases");
        openAs(window, "Nurse");
        window.accept("Baseline observations, cycle 1",
                      {{"Temperature", "36.8"}, {"Pulse", "88"}, {"Systolic pressure", "110"}});
        VERIFY_CONTAINS(Window::textOf(window.step("To be signed: " + check)), "The bag says 2099");
        QVERIFY(!offers(window, "To be signed: " + check, "withdraw"));
        window.turn("To be signed: " + check, "Change…");
        QCOMPARE(typedIn(window, "Correct: " + check, "Number on the bag"), "U-77");
        window.accept("Correct: " + check, {{"Expires", "01-Jan-2099"}});
        openAs(window, "Colleague");
        VERIFY_CONTAINS(Window::textOf(window.step("Co-sign: " + check)),
                        QRegularExpression("01-Jan-2099[^$]*earlier proposal[^$]*The bag says"));
        window.accept("Co-sign: " + check);
        window.turn("Transfuse, cycle 1", "Not done…");
        window.accept("Not done: Transfuse, cycle 1");
        window.accept("Not done: Transfuse, cycle 1", {{"Reason", "The patient declines"}});

        openAs(window, "Doctor");
        window.click(window.find("optionalFold"));
        window.accept("Not done: Issue unit, cycle 2", {{"Reason", "Declined"}});
        window.accept("Close");
        VERIFY_CONTAINS(window.text(), "The case is complete");
        Store& store = window.main().session().store();
        const QString print =
            ui::recordHtml(CaseRecord(must(store.cases().look(window.main().session().actor(), "one"))));
        for (const char* part : {"Caution overridden: That is above", "Still bleeding",
                                 "Signed by Sample Colleague", "never signed", "The patient declines"}) {
            VERIFY_CONTAINS(print, part);
        }
        QVERIFY(audit(store.context()).findings.empty());
    }

    void aSignerSeesWhatAProposalRestedOnAndReplaces() {
        Shift shift("tests/data/dosing.csv");
        shift.prescribe();
        shift.say(shift.doctor,
                  R"("role": "Doctor", "accept": "2", "values": {"Dose": "900", "Doses": "4"})");
        StoreWindow window(shift.close());
        openAs(window, "Pharmacist");
        VERIFY_CONTAINS(Window::textOf(window.step("Co-sign: Prescribe")),
                        QRegularExpression("900 mg[^$]*was: .?400 mg[^$]*70 kg"));
        openAs(window, "Nurse");
        window.click(window.find("redoFold"));
        QCOMPARE(typedIn(window, "Correct: Weigh", "Height"), "175");
        window.enter("Correct: Weigh", {{"Weight", ""}});
        window.main().session().noteChange();
        VERIFY_CONTAINS(Window::textOf(window.field("Correct: Weigh", "Surface area")), "waits for Weight");
        window.enter("Correct: Weigh", {{"Weight", "40"}});
        VERIFY_CONTAINS(Window::textOf(window.field("Correct: Weigh", "Weight")),
                        QRegularExpression("This was .?70 kg"));
        window.click(window.find("how", &window.step("Correct: Weigh")));
        VERIFY_CONTAINS(Window::textOf(window.field("Correct: Weigh", "Surface area")),
                        "= sqrt(175 * 40 / 3600)\n= 1.39443…, which is 1.39 m² to 2 decimals");
        window.accept("Correct: Weigh");
        window.click(window.find("confirmAccept"));
        openAs(window, "Pharmacist");
        // Its limit names the weight, so the proposal is taken away, and nobody can sign it.
        QVERIFY(!window.text().contains("Co-sign: Prescribe"));
        VERIFY_CONTAINS(window.text(), QRegularExpression("Not counted: .?Prescribe[^$]*900 mg"));
        VERIFY_CONTAINS(Window::textOf(window.find("caseRecord")),
                        QRegularExpression("Rested on .?Weight.*70 kg"));
    }

    void aRefusalToSignAndABarAreOnTheBoardOfReadersAlone() {
        Shift shift(frozenTable("Id,Name,Nurse,Doctor,Pharmacist,Fields,Agree,After,Optional,Co-sign,Limit\n"
                                "1,Stop,R,W,R,none,none,,yes,,\n"
                                "2,Give,W,R,N,Rate: number,none,1,,Nurse,"
                                "\"not done(Stop) else \"\"It has been stopped.\"\"; Rate < 9\"\n"));
        shift.say(shift.nurse, R"("role": "Nurse", "accept": "2", "values": {"Rate": "5"})");
        QVERIFY(shift.concernsOf(shift.nurse).empty());

        StoreWindow window(shift.close());
        openAs(window, "Colleague");
        window.click(window.find("reject", &window.step("Co-sign: Give")));
        window.enter("Co-sign: Give", {{"Reason", "The pump shows 50"}});
        window.click(window.find("confirmReject", &window.step("Co-sign: Give")));
        window.go("ward");
        VERIFY_CONTAINS(window.rowsOf("board").value(0),
                        QRegularExpression("Whoever entered it.*rejected.*The pump shows 50"));

        window.write([&](Store& store) {
            must(StoredScript(store, shift.doctor, "one").answer(R"({"role": "Doctor", "accept": "1"})"));
        });
        for (const char* who : {"Sample Colleague", "Sample Doctor"}) {
            window.signIn(who);
            VERIFY_CONTAINS(window.rowsOf("board").value(0),
                            QRegularExpression("Give.? is not allowed now.*It has been stopped"));
            // The limit names the stop, which so takes the proposal away.
            VERIFY_CONTAINS(window.rowsOf("board").value(0), QRegularExpression("Give.*was not counted"));
        }
        window.signIn("Sample Pharmacist");
        QCOMPARE(window.rowsOf("board").size(), 1);
        QVERIFY(!window.rowsOf("board").value(0).contains(u'!'));
    }

    void aBarKeepsItsTimeAndHasNoValueInItNorTellsOfOneThatIsHidden() {
        Shift shift(frozenTable("Id,Name,Nurse,Doctor,Pharmacist,Fields,Agree,Predecessors,Optional,Limit\n"
                                "1,Weigh,W,R,N,Weight: number,none,,,\n"
                                "2,Prescribe,N,W,R,Dose: number,none,1,,Weight > 40\n"
                                "3,Call,W,R,R,none,none,,yes,\n"));
        shift.say(shift.nurse, R"("role": "Nurse", "accept": "1", "values": {"Weight": "37"})");
        const Concern bar = shift.concernsOf(shift.doctor).at(0);
        QCOMPARE(q(bar.action), "Prescribe");
        QCOMPARE(q(bar.reason), "");
        QVERIFY(shift.concernsOf(shift.pharmacist).empty());
        shift.store.now += std::chrono::hours(1);
        shift.say(shift.nurse, R"("role": "Nurse", "accept": "3")");
        QCOMPARE(shift.concernsOf(shift.doctor).at(0).since, bar.since);
    }

    void aStruckStepIsOwedAgainWhetherOrNotItIsOnce() {
        for (const std::string once : {"yes", ""}) {
            Shift shift(frozenTable("Id,Name,Nurse,Doctor,Fields,Agree,Predecessors,Once\n"
                                    "1,Give,W,N,Dose: number,none,," +
                                    once +
                                    "\n"
                                    "2,Review,R,W,none,none,1,\n"));
            shift.say(shift.nurse, R"("role": "Nurse", "accept": "1", "values": {"Dose": "5"})");
            shift.say(shift.nurse, R"("role": "Nurse", "strike": "1", "reason": "A slip")");
            Cases& cases = shift.store->cases();
            QCOMPARE(q(must(cases.worklist(shift.nurse)).at(0).need->action), "Give");
            QVERIFY(!must(cases.worklist(shift.doctor)).at(0).waitsOn);
            QVERIFY(shift.concernsOf(shift.doctor).empty());
        }
    }

    void besideNotDoneThereIsNoAcceptThatWouldSign() {
        Shift shift(frozenTable("Id,Name,Nurse,Fields,Co-sign,May omit\n"
                                "1,Give,W,Dose: number,Nurse,Nurse\n"));
        shift.say(shift.nurse, R"("role": "Nurse", "accept": "1", "values": {"Dose": "5"})");
        StoreWindow window(shift.close());
        openAs(window, "Colleague");
        window.turn("Co-sign: Give", "Not done…");
        QVERIFY(!offers(window, "Co-sign: Give", "accept"));
        QVERIFY(!window.find("accept", &window.step("Not done: Give")).visibleRegion().isEmpty());
        window.click(window.find("cancel", &window.step("Not done: Give")));
        QVERIFY(offers(window, "Co-sign: Give", "accept"));
        window.click(window.find("reject", &window.step("Co-sign: Give")));
        QVERIFY(offers(window, "Co-sign: Give", "confirmReject"));
        window.turn("Co-sign: Give", "Not done…");
        QVERIFY(!offers(window, "Co-sign: Give", "confirmReject"));
    }

    void undoingAnothersStepAsksFirstAndTheMakerOfAProposalIsTold() {
        Shift shift("matrices/chemotherapy.json");
        shift.say(shift.nurse,
                  R"("role": "Nurse", "accept": "1", "values": {"Weight": "70", "Height": "175"})");
        shift.say(
            shift.doctor,
            R"("role": "Doctor", "accept": "2", "keep": true, "values": {"Dose": "130", "Day of treatment": "2026-03-05"})");
        StoreWindow window(shift.close());
        openAs(window, "Nurse");
        window.click(window.find("redoFold"));
        window.accept("Correct: Measure", {{"Weight", "50"}});
        VERIFY_CONTAINS(Window::textOf(window.step("Correct: Measure")),
                        "undoes what others have recorded: Prescribe, by Sample Doctor");
        QVERIFY(!Window::textOf(window.find("caseRecord")).contains("50 kg"));
        // A step meanwhile ends the question, since what was asked about may have changed.
        window.write([](Store& store) {
            const Actor doctor = must(store.people().signIn("Sample Doctor", samplePhrase));
            must(
                StoredScript(store, doctor, "one")
                    .answer(
                        R"({"role": "Doctor", "accept": "2", "keep": true, "values": {"Dose": "130", "Day of treatment": "2026-03-06"}})"));
        });
        QVERIFY(!offers(window, "Correct: Measure", "confirmAccept"));
        window.accept("Correct: Measure");
        window.click(window.find("confirmAccept"));
        openAs(window, "Doctor");
        VERIFY_CONTAINS(window.text(), QRegularExpression("Not counted: .?Prescribe[^$]*130 mg"));
        QCOMPARE(typedIn(window, "Prescribe", "Dose"), "130");
    }

    void aLateDoseCallsAndTheNextIsNeverTakenForACorrection() {
        Shift shift("tests/data/dosing.csv", 13h);
        shift.prescribe();
        shift.say(shift.nurse, R"("role": "Nurse", "accept": "3", "values": {"Amount": "400"})");
        shift.say(shift.colleague, R"("role": "Nurse", "accept": "3", "kind": "sign")");
        shift.store.now += 6h;
        shift.say(shift.nurse,
                  R"("role": "Nurse", "accept": "3", "kind": "omit", "next": true, "reason": "Declined")");
        StoreWindow window(shift.close());
        const QSignalSpy notices(window.main().findChild<ui::Notices*>(), &ui::Notices::posted);
        window.signIn("Sample Doctor");
        VERIFY_CONTAINS(window.worklist().value(0),
                        QRegularExpression("You are called: Give is overdue\n◷ 1 h.* late"));
        VERIFY_CONTAINS(Window::textOf(window.find("calls")),
                        QRegularExpression("No bed: .*Doctor.*1 h.* late"));
        QCOMPARE(notices.value(0).value(0).toString(), "A case needs you.");

        openAs(window, "Nurse");
        window.click(window.find("redoFold"));
        window.enter("Correct: Give, cycle 2", {{"Amount", "111"}});
        const QString next = "Next: Give, cycle 3";
        QCOMPARE(typedIn(window, next, "Amount"), "");
        VERIFY_CONTAINS(Window::textOf(window.step(next)), " late");
        window.accept(
            next, {{"Amount", "300"}, {"Done at", QTime::currentTime().addSecs(-1800).toString("HH:mm")}});
        QCOMPARE(rowOf(window, 0), "400|Not done|300, unsigned|due");
        QCOMPARE(rowOf(window, 1), "400|–|700, unsigned|due");
        window.find<QTableWidget>("series").setCurrentCell(1, 2);
        VERIFY_CONTAINS(Window::textOf(window.find("seriesDetail")),
                        QRegularExpression(R"(recorded [^$]*total\(Amount\))"));
        window.pickFrom("plotted", "Chart: Amount");
        window.main().session().noteChange();
        QCOMPARE(window.find("plot").accessibleName(), "Chart of Amount, mg");
        openAs(window, "Pharmacist");
        QCOMPARE(window.find<QTableWidget>("series").rowCount(), 1);
        QVERIFY(!rowOf(window, 0).contains("Declined") && !window.text().contains("300"));
    }

    void aBirthDateIsFilledInAndAnOlderStoreIsOfferedWhatIsNew() {
        Shift shift("matrices/pathways/carboplatin.json");
        shift.store.start(shift.nurse, frozenFile("tests/data/chemotherapy.v1.json"),
                          {"old", {"SAMPLE, Two"}});
        StoreWindow window(shift.close());
        openAs(window, "Doctor");
        QCOMPARE(typedIn(window, "Plan the course", "Born"), "05-Mar-1961");
        window.signIn("Sample Admin");
        window.go("team");
        window.turnTo("teamTabBar", 1);
        QCOMPARE(window.text().count("Plenum comes with another version"), 1);
        window.click(window.find("publishBundled:Chemotherapy"));
        QTRY_VERIFY_WITH_TIMEOUT(window.main().findChild<QWidget*>("publishDialog"), 60'000);
        QCOMPARE(window.confirm(), "");
        VERIFY_CONTAINS(window.text(), "Chemotherapy, version 2");
        QVERIFY(!window.text().contains("another version"));
        window.go("cases");
        window.signIn("Sample Nurse");
        window.openCase("SAMPLE, Two");
        QCOMPARE(typedIn(window, "Measure", "Surface area"), "");
    }

    void aRehearsalHasAClockThatItsScenariosKeep() {
        const Window window({q(pathOf("tests/data/dosing.csv"))});
        window.type("Nurse", "Weigh", "Weight", "70");
        window.type("Nurse", "Weigh", "Height", "175");
        window.press("Nurse", "Weigh", "accept");
        window.click(window.find("skipToDue"));
        VERIFY_CONTAINS(Window::textOf(window.card("Doctor", "Prescribe")), "Due now");
        window.click(window.find("forward:10"));
        VERIFY_CONTAINS(Window::textOf(window.card("Doctor", "Prescribe")), "10 min late");
        window.type("Doctor", "Prescribe", "Doses", "3");
        window.playToEnd();
        const ui::Rehearsal& rehearsal = *window.main().rehearse().rehearsal();
        QVERIFY(rehearsal.now() >= ui::systemTime() + 13h);
        const Scenario scenario = rehearsal.stage().scenario().value();
        QVERIFY(scenario.complete && !replay(rehearsal.subject().workflow.value(), scenario));
    }
};

} // namespace

QTEST_MAIN(WardTest)
#include "ward_test.moc"
