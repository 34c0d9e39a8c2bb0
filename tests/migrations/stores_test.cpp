// The stores of 5e69f72 open whole, and their cases go on by today's rules. Their cases.tsv says what each
// case is.

#include "core/formats/json.hpp"
#include "core/records/board.hpp"
#include "core/records/case_record.hpp"
#include "core/storage/audit.hpp"
#include "tests/support/kept_store.hpp"

#include <nlohmann/json.hpp>

using namespace plenum;
using namespace plenum::test;

namespace {

const std::string release = "tests/data/releases/5e69f72/stores/";
const Actor anyone = People::systemUser();

/// By case and round, the steps whose standing today's rules change.
const std::map<std::pair<std::string, std::int64_t>, std::string> changedStandings{
    {{"heparin-running-marked", 1}, "undone"},    {{"heparin-running-marked", 4}, "undone"},
    {{"heparin-weight-marked", 1}, "undone"},     {{"plain-marked", 2}, "undone"},
    {{"order-changed-given-again", 3}, "undone"}, {{"proposal-limit-changed", 1}, "not-counted"}};

/// By field, the values that a step was judged against. Whether they still stand is for today's rules to say.
Json groundsIn(const Json& grounds) {
    std::map<std::string, Json> values;
    for (const Json& ground : grounds) {
        values.emplace(cat(ground["action"].get<std::string>(), ' ', ground["field"].get<std::string>()),
                       ground["value"]);
    }
    return values;
}

/// Everything that the release exported of a case is exported now.
void requireWhole(const std::string& id, const Json& then, const Json& now) {
    const auto same = [&](const Json& a, const Json& b) {
        insist(a == b, q(cat(id, ": ", jsonText(a), " became ", jsonText(b))));
    };
    for (const char* key : {"state", "patient", "patientAtStart", "workflow", "role", "wrongPatient"}) {
        same(then.value(key, Json()), now.value(key, Json()));
    }
    Json notes = now.value("notes", Json::array());
    std::ranges::for_each(notes, [](Json& note) { note.erase("error"); });
    same(then.value("notes", Json::array()), notes);
    same(then["steps"].size(), now["steps"].size());
    for (Json step : then["steps"]) {
        const Json& today =
            *std::ranges::find(now["steps"], step["round"], [](const Json& each) { return each["round"]; });
        if (const auto changed = changedStandings.find({id, step["round"]});
            changed != changedStandings.end()) {
            step["standing"] = changed->second;
        }
        // A struck step is in no cycle.
        if (step["standing"] == "entered-in-error") {
            step.erase("finished");
        }
        for (const auto& [key, value] : step.items()) {
            if (key == "judgedAgainst") {
                same(groundsIn(value), groundsIn(today[key]));
            } else {
                same(value, today.value(key, Json()));
            }
        }
    }
    Json history = Json::array();
    std::ranges::copy_if(now["history"], std::back_inserter(history),
                         [](const Json& each) { return each["event"] != "struck"; });
    same(then["history"], history);
}

/// Neither release asked about allergies, charted anything or raised an alert.
void requireNothingMadeUp(Store& store) {
    const std::vector<WorkItem> items = must(store.cases().worklist(anyone));
    insist(!items.empty(), "The store has no case.");
    for (const WorkItem& item : items) {
        const PatientEntry& patient = *must(store.patients().pageOf(anyone, item.patient->id)).entry;
        const bool isAsBegun =
            patient.details == must(store.cases().look(anyone, item.summary->id)).charter().patient;
        insist(isAsBegun || !patient.history.empty(), q(item.summary->id + " has another patient."));
        insist(!patient.allergies && patient.stay == Stay::NotAdmitted && alertsOf(item).empty() &&
                   must(store.charts().entriesOf(anyone, patient.id)).empty(),
               q(item.summary->id + " has something that nobody entered."));
    }
}

class StoresTest : public QObject {
    Q_OBJECT

    QString say(const std::string& id, const std::string& line) const {
        return store_->say(anyone, id, line);
    }
    Json stateOf(const std::string& id) const { return Json::parse(store_->state(anyone, id).toStdString()); }
    QString part(const std::string& id, const char* path) const {
        return q(jsonText(stateOf(id).value(Json::json_pointer(path), Json())));
    }
    void setClock(const char* time) { store_->now = parseDateTime(time).value(); }

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<bool>("isSealed");
        QTest::newRow("plain") << false;
        QTest::newRow("sealed") << true;
    }

    void init() {
        QFETCH_GLOBAL(bool, isSealed);
        // The tests go on in different cases, so they share one upgrade.
        auto& kept = stores_.at(isSealed ? 1 : 0);
        if (!kept) {
            kept.emplace(release + (isSealed ? "sealed" : "plain"), isSealed ? release + "sealed.key" : "");
            kept->reopen();
        }
        store_ = &*kept;
        setClock("2026-03-06T06:00:00Z");
    }

    void everyPatientIsWholeAndNothingIsMadeUpOfThem() { requireNothingMadeUp(**store_); }

    void soAreThoseOfTheFirstRelease() {
        KeptStore first("tests/data/releases/bf12321/stores/plain");
        first.reopen();
        requireNothingMadeUp(*first);
    }

    void everyRecordIsWhole() {
        const QDir records(q(pathOf(release + "records/plain")));
        QVERIFY(records.entryList(QDir::Files).size() >= 31);
        for (const QString& file : records.entryList(QDir::Files)) {
            const Json then = Json::parse(contentOf(release + "records/plain/" + file.toStdString()));
            const std::string id = then["case"];
            const Matrix& matrix = must((*store_)->cases().look(anyone, id)).edition().matrix();
            const RoleId role = must(matrix.findRole(then["role"].get<std::string>()));
            requireWhole(
                id, then,
                Json::parse(recordJson(CaseRecord(must((*store_)->cases().look(anyone, id, role))))));
        }
    }

    void aCaseHasAConcernJustIfTheRulesChangeIt() {
        std::set<std::string> concerned;
        for (const WorkItem& item : must((*store_)->cases().worklist(anyone))) {
            const std::string& id = item.summary->id;
            const Json then = Json::parse(contentOf(cat(release, "states/plain/", id, ".json")));
            if (store_->state(anyone, id).contains("carried-over")) {
                concerned.insert(id);
                continue;
            }
            for (const char* key : {"choices", "due", "complete", "proposals", "late"}) {
                QCOMPARE(q(id + jsonText(stateOf(id).value(key, Json()))),
                         q(id + jsonText(then.value(key, Json()))));
            }
            // A cycle whose only step was marked no longer counts.
            QCOMPARE(stateOf(id).value("cycles", Json()) == then.value("cycles", Json()),
                     id != "mark-changes-nothing");
        }
        QCOMPARE(
            q(join(concerned, " ")),
            "back-dated finished-dose-marked heparin-running-marked heparin-weight-marked order-changed "
            "order-changed-given-again plain-marked proposal-limit-changed stop-undone warning-back-dated "
            "warning-last-omitted");
    }

    void aMarkedWeightGivesNoDose() {
        const std::string id = "heparin-weight-marked";
        QCOMPARE(part(id, "/done"), "[]");
        QCOMPARE(say(id, R"({"role": "Nurse", "accept": "3"})"), "not-on-offer");
        QCOMPARE(part("heparin-running-marked", "/done"), R"(["3"])");
    }

    void aMarkedDoseLeavesTheTotalAndAnUndoneOneComesBack() {
        const std::string next =
            R"({"role": "Nurse", "accept": "3", "next": true, "values": {"Amount": "500"}})";
        for (const auto& [id, total] :
             {std::pair("finished-dose-marked", R"("2500")"),
              std::pair("order-changed-given-again", R"("2000")"), std::pair("back-dated", R"("3500")")}) {
            QCOMPARE(say(id, next), "ok");
            store_->reopen();
            QCOMPARE(part(id, "/views/Nurse/3/So far"), total);
        }
    }

    void aSetThatWasChartedLateNoLongerRelaxesTheWatch() {
        const Json then = Json::parse(contentOf(release + "states/plain/warning-back-dated.json"));
        QVERIFY(stateOf("warning-back-dated")["due"].front() < then["due"].front());
        QVERIFY(!stateOf("warning-last-omitted")["due"].empty());
    }

    void answersAndProposalsStillStand() {
        QCOMPARE(say("kept-renewed", R"({"role": "Pharmacist", "accept": "2", "by": "Doctor"})"), "ok");
        QCOMPARE(part("kept-renewed", "/views/Nurse/2/Dose"), R"("1000")");
        QCOMPARE(part("kept-lapsed", "/late/0/role"), R"("Doctor")");
        QCOMPARE(must((*store_)->cases().look(anyone, "rejected")).view().objections().size(), 1U);
        QCOMPARE(say("rejected", R"({"role": "Pharmacist", "accept": "2", "by": "Doctor", "kind": "sign"})"),
                 "ok");
        QCOMPARE(part("proposal-limit-changed", "/notCounted/0/values/Dose"), R"("1400")");
    }

    void draftsKeepTheirPlace() {
        const RoleView nurse = must((*store_)->cases().look(anyone, "drafts", {2}));
        const Choice& next = *nurse.edition().workflow.vocabulary->find({2}, {2}, Choice::Do, true);
        const FormDraftTexts drafts = must((*store_)->cases().drafts(anyone, "drafts", {2}));
        QCOMPARE(q(drafts.at(DraftKeys(nurse.edition().matrix(), next, 1).fields.at(0))), "750");
    }

    void aCaseThatHadEndedStaysSoUntilItIsAmended() {
        const std::string id = "plain-complete-marked";
        QCOMPARE(part(id, "/complete"), "true");
        QCOMPARE(part(id, "/done"), R"(["1","2","4"])");
        QCOMPARE(say(id, R"({"role": "Doctor", "strike": "4", "reason": "Judged from a wrong result"})"),
                 "ok");
        store_->reopen();
        QCOMPARE(part(id, "/complete"), "false");
        QCOMPARE(part(id, "/done"), R"(["1","2"])");
        QCOMPARE(say("stopped", R"({"role": "Nurse", "strike": "3", "reason": "Never given"})"), "ok");
        QCOMPARE(part("stopped", "/stopped"), "true");
    }

    void aPublishedFileIsStillKnownAsPublished() {
        const std::vector<Publication> published = must((*store_)->library().latest());
        const std::string digest = std::ranges::find(published, "Dosing", &Publication::title)->digest;
        const auto edition = must((*store_)->library().edition(digest));
        QCOMPARE(must(FrozenWorkflow::of(examineDraft(edition->draft, {}))).digest(), digest);
        QCOMPARE(codeOf((*store_)->cases().start(anyone, {.id = "new", .patient = {}, .workflow = digest})),
                 "ok");
        QVERIFY(audit((*store_)->context()).findings.empty());
    }

    void aPublishedTableWithAHazardIsClosedAndTellsNoSecret() {
        SampleStore store;
        replaceWith(store, release + "people");
        Draft draft = *readCsv("Id,Name,Doctor,Nurse,Predecessors,Fields,Condition\n"
                               "1,Test,W,N,,Virus?: integer 0..9,\n"
                               "2,Counsel,W,R,1,none,Virus > 6\n")
                           .draft;
        draft.title = "Screening";
        const FrozenWorkflow old = FrozenWorkflow::of(draft, firstVersion);
        {
            Database database(store.folder().toStdString() + "/plenum.db");
            database.run("INSERT INTO editions VALUES (?, ?)", old.digest(), old.content());
            database.run("INSERT INTO publications VALUES ('Screening', 1, ?, 'Doctor', '', 0)",
                         old.digest());
        }
        store.reopen();
        store.reopen();
        const std::string phrase(trimmed(contentOf(release + "people.passphrase")));
        const Actor doctor = must(store->people().signIn("Sample Doctor", phrase));
        const auto started = store->cases().start(
            doctor, {.id = {}, .patient = {}, .workflow = must(store->library().latest()).back().digest});
        QCOMPARE(codeOf(started), "closed-workflow");
        QCOMPARE(
            q(started.problem().message.english()),
            "This version of the workflow is closed to new cases. The table does not say what becomes of "
            "“Counsel” when a value is missing. The table tells some role more than it may read.");

        draft.rows[0].fields = "Virus: integer 0..9 public";
        const Publication mended =
            must(store->library().publish(doctor, must(FrozenWorkflow::of(examineDraft(draft, {})))));
        QCOMPARE(mended.version, 2);
        QCOMPARE(codeOf(store->cases().start(doctor, {.id = {}, .patient = {}, .workflow = mended.digest})),
                 "ok");
    }

    void peopleSignInAndGoOn() {
        const KeptStore store(release + "people");
        const std::string phrase(trimmed(contentOf(release + "people.passphrase")));
        const Actor pharmacist = must(store->people().signIn("Sample Pharmacist", phrase));
        QCOMPARE(q(must(store->cases().look(pharmacist, "co-signed")).summary().carer.name), "Sample Nurse");
        QCOMPARE(store.say(pharmacist, "co-signed",
                           R"({"role": "Pharmacist", "accept": "2", "by": "Doctor", "kind": "sign"})"),
                 "ok");
        VERIFY_CONTAINS(store.state(pharmacist, "co-signed"), R"("done":["1","2","3"])");
    }

private:
    std::array<std::optional<KeptStore>, 2> stores_;
    KeptStore* store_ = nullptr;
};

} // namespace

QTEST_GUILESS_MAIN(StoresTest)
#include "stores_test.moc"
