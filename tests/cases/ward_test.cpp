#include "core/cases/staffing.hpp"
#include "core/formats/json.hpp"
#include "core/records/board.hpp"
#include "core/records/case_record.hpp"
#include "core/records/event_log.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/simulated_network.hpp"

#include <QTest>

#include <nlohmann/json.hpp>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

/// A stored case of the dosing sample, prescribed and signed, with two nurses on the shift.
struct DosingWard {
    DosingWard() {
        say(nurse,
            R"("role": "Nurse", "accept": "1", "values": {"Weight": "28", "Height": "150"}, "reason": "A child")");
        say(doctor, R"("role": "Doctor", "accept": "2", "values": {"Dose": "400", "Doses": "3"})");
        say(pharmacist, R"("role": "Pharmacist", "accept": "2", "by": "Doctor", "kind": "sign")");
    }

    QString attempt(const Actor& actor, const std::string& keys) const {
        return store.say(actor, id, '{' + keys + '}');
    }
    void say(const Actor& actor, const std::string& keys) const { QCOMPARE(attempt(actor, keys), "ok"); }
    void give(const std::string& more = {}) const {
        say(nurse, R"("role": "Nurse", "accept": "3", "values": {"Amount": "399"})" + more);
    }
    WorkItem item(const Actor& actor) const { return must(store->cases().worklist(actor)).at(0); }
    CaseRecord record(const Actor& actor) const { return CaseRecord(must(store->cases().look(actor, id))); }

    const std::string sign = R"("role": "Nurse", "accept": "3", "kind": "sign")";
    SampleStore store;
    Actor nurse = store.add("Sample Nurse", {"Nurse"});
    Actor colleague = store.add("Sample Colleague", {"Nurse"});
    Actor doctor = store.add("Sample Doctor", {"Doctor"});
    Actor pharmacist = store.add("Sample Pharmacist", {"Pharmacist"});
    std::string id = store.start(nurse, frozenFile("tests/data/dosing.csv"));
};

constexpr auto stoppable =
    "Id,Name,Nurse,Doctor,Porter,Predecessors,Fields,Agree,Optional,Co-sign,Limit,Due,If late,Cancelled by\n"
    "1,Order,R,W,N,,Dose: number mg,none,,,,,,\n"
    "2,Give,W,R,N,1,Amount: number mg,none,,,Amount <= Dose,30 min,Doctor,4\n"
    "3,Flush,W,R,N,1,Volume: number mL,none,,Doctor,,,,\n"
    "4,Halt,W,W,R,,none,none,yes,,,,,\n";

QString standingsIn(const Json& steps) {
    return q(join(steps, ", ", [](const Json& step) {
        return cat(step["name"].get<std::string>(), ' ', step["standing"].get<std::string>());
    }));
}

/// The status of each Task of a Bundle, by its id.
std::map<std::string, std::string> tasksIn(const CaseRecord& record) {
    std::map<std::string, std::string> tasks;
    const Json bundle = Json::parse(recordFhir(record));
    for (const Json& entry : bundle["entry"]) {
        if (const Json& resource = entry["resource"]; resource.contains("businessStatus")) {
            tasks[resource["id"]] = resource["status"];
        }
    }
    return tasks;
}

std::string csvOf(const CaseRecord& record) {
    return recordSheet(record).csv();
}

class WardTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void nobodySignsTheirOwnProposalOrIsAskedTo() {
        DosingWard ward;
        ward.give();
        ward.store.reopen();
        QCOMPARE(ward.attempt(ward.nurse, ward.sign), "own-proposal");
        QVERIFY(!ward.item(ward.nurse).waitsOn && ward.item(ward.colleague).need->proposer);
        ward.say(ward.colleague,
                 R"("role": "Nurse", "reject": "3", "kind": "sign", "reason": "Wrong bag", "keep": true)");
        QCOMPARE(ward.attempt(ward.nurse, R"("role": "Nurse", "withdraw": "3", "kind": "sign")"),
                 "own-proposal");
        QVERIFY(ward.item(ward.nurse).need->again);

        ward.say(ward.colleague, R"("role": "Nurse", "accept": "3", "values": {"Amount": "400"})");
        QCOMPARE(ward.attempt(ward.colleague, ward.sign), "own-proposal");
        ward.say(ward.nurse, ward.sign);
        QCOMPARE(q(ward.record(ward.doctor).steps.back().signers.at(0).person), "Sample Nurse");
    }

    void norAtAnotherStation() {
        SimulatedNetwork network(2);
        const Actor here = network.store(0).add("Sample Locum", {"Doctor"});
        const Actor there = network.store(1).add("SAMPLE LOCUM", {"Pharmacist"});
        const Actor other = network.store(1).add("Sample Pharmacist", {"Pharmacist"});
        network.store(0).start(
            here, frozenTable("Id,Name,Doctor,Pharmacist,Co-sign\n1,Prescribe,W,R,Pharmacist\n"),
            {.id = "one", .patient = {}, .sharedRoles = true, .placement = {{}, network.key(1)}});
        QCOMPARE(network.store(0).say(here, "one", R"({"role": "Doctor", "accept": "1"})"), "ok");
        QVERIFY(network.settle());
        const std::string sign = R"({"role": "Pharmacist", "accept": "1", "by": "Doctor", "kind": "sign"})";
        QCOMPARE(network.store(1).say(there, "one", sign), "own-proposal");
        QCOMPARE(network.store(1).say(other, "one", sign), "ok");
    }

    void theLastOneLeftForARoleIsFound() {
        SampleStore store;
        const Actor first = store.add("Sample Nurse", {"Nurse", "Second nurse"});
        const Actor second = store.add("Sample Colleague", {"Nurse", "Second nurse"});
        const std::string id = store.start(
            first, frozenTable("Id,Name,Nurse,Second nurse,Agree\n1,Give,W,R,none\n2,Check,R,W,none\n"));
        const auto leftEmptyBy = [&](const Actor& actor, RoleId role) {
            const RoleView view = must(store->cases().look(actor, id, role));
            return rolesLeftEmpty(view.summary(), view.edition().workflow, must(store->people().all()),
                                  must(store->people().behind(actor)), role);
        };
        QVERIFY(leftEmptyBy(first, {1}).empty());
        QCOMPARE(store.say(first, id, R"({"role": "Nurse", "accept": "1"})"), "ok");
        QVERIFY(leftEmptyBy(second, {1}) == std::vector{RoleId{2}});
        QVERIFY(leftEmptyBy(second, {2}).empty() && leftEmptyBy(first, {1}).empty());
    }

    void whatIsDueCallsInItsTimeAndThenCallsTheDoctor() {
        DosingWard ward;
        const DateTime began = ward.store.now;
        QVERIFY(ward.item(ward.nurse).deadline->at == began + 30min && !ward.item(ward.doctor).waitsOn);
        ward.store.now += 31min;
        QVERIFY(ward.item(ward.doctor).need->isCall);
        ward.give();
        ward.say(ward.colleague, ward.sign);
        ward.store.reopen();
        QVERIFY(ward.item(ward.nurse).deadline->at == began + 31min + 6h);
        QVERIFY(!ward.item(ward.nurse).waitsOn && !ward.item(ward.doctor).waitsOn);
        ward.store.now += 5h + 30min;
        QVERIFY(ward.item(ward.nurse).waitsOn && !ward.item(ward.doctor).waitsOn);
        ward.store.now += 31min;
        QVERIFY(ward.item(ward.doctor).need->isCall && !ward.item(ward.pharmacist).waitsOn);
    }

    void aRejectedStepThatCouldBeOmittedStillNeedsSomeone() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const std::string id = store.start(
            nurse, frozenTable("Id,Name,Nurse,After,May omit,Optional\n1,Ask,W,,,yes\n2,Give,W,1,yes,\n"));
        QCOMPARE(store.say(nurse, id, R"({"role": "Nurse", "reject": "2", "keep": true})"), "ok");
        const WorkItem item = must(store->cases().worklist(nurse)).at(0);
        QVERIFY(item.need && item.need->blocked);
    }

    void anInnerLoopDoesNotWaitForTheOuterOnesTime() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const std::string id = store.start(
            nurse,
            frozenTable(
                "Id,Name,Nurse,Predecessors,Fields,Repeat\n1,Round,W,,none,through 2; every 6 h; 4 times\n"
                "2,Recheck,W,1,Glucose: integer 1..30,until Glucose >= 4\n"));
        QCOMPARE(store.say(nurse, id, R"({"role": "Nurse", "accept": "1"})"), "ok");
        QCOMPARE(store.say(nurse, id, R"({"role": "Nurse", "accept": "2", "values": {"Glucose": "2"}})"),
                 "ok");
        const WorkItem item = must(store->cases().worklist(nurse)).at(0);
        QVERIFY(item.need && item.need->action == "Recheck");
    }

    void theMostUrgentCaseComesFirst() {
        DosingWard ward;
        ward.store.now -= 2h;
        ward.store.start(ward.nurse, frozenFile("tests/data/infusion.csv"));
        ward.store.now += 2h;
        QCOMPARE(ward.item(ward.nurse).summary->id, ward.id);
    }

    void aTimeInTheFutureIsRefusedWhoeverSendsIt() {
        const DosingWard ward;
        const RoleView view = must(ward.store->cases().look(ward.nurse, ward.id));
        const Choice& give = *view.edition().workflow.vocabulary->find({2}, view.role());
        const auto acceptAt = [&](DateTime time) {
            return codeOf(ward.store->cases().decide(
                ward.nurse, ward.id, view.role(),
                {view.seat().round(), give.label, Answer::Accepted,
                 view.view().read(give, {{"400", ""}, {}, time}, Notation::Script).inputs}));
        };
        QCOMPARE(acceptAt(ward.store.now + 5min + 1s), "future-time");
        QCOMPARE(acceptAt(ward.store.now + 5min), "ok");
    }

    void everyExportHasEveryCycleAndOnlyReadersGetReasons() {
        DosingWard ward;
        ward.give();
        ward.say(ward.colleague, ward.sign);
        ward.store.now += 7h;
        ward.say(
            ward.nurse,
            R"("role": "Nurse", "accept": "3", "kind": "omit", "next": true, "reason": "Declined", "at": "2026-03-05T06:10:00Z")");
        ward.say(ward.nurse,
                 R"("role": "Nurse", "accept": "1", "values": {"Weight": "38", "Height": "150"})");
        ward.give(R"(, "next": true)");
        const CaseRecord record = ward.record(ward.doctor);
        const Json steps = Json::parse(recordJson(record))["steps"];
        QCOMPARE(q(join(steps, " ", [](const Json& step) { return step["standing"].get<std::string>(); })),
                 "replaced current current omitted current proposed");
        QVERIFY(steps[0]["cautions"][0] == "That is light for an adult." && steps[0]["reason"] == "A child");
        QVERIFY(steps[1]["signed"][0]["person"] == "Sample Pharmacist" &&
                steps[1]["judgedAgainst"][0]["replaced"] == true);
        QVERIFY(steps[2]["finished"] == true && steps[3]["cycle"] == 2 &&
                steps[5]["values"]["So far"] == "798");
        QVERIFY(steps[3]["happened"] == "2026-03-05T06:10:00Z" && steps[3]["at"] == "2026-03-05T07:00:00Z");
        for (const auto write : {recordJson, csvOf, recordFhir}) {
            for (const char* part :
                 {"Declined", "A child", "light for an adult", "Sample Colleague", "06:10:00", "3600"}) {
                VERIFY_CONTAINS(write(record), part);
            }
            const std::string hidden = write(ward.record(ward.pharmacist));
            QVERIFY(q(hidden).contains("omitted") &&
                    !q(hidden).contains(QRegularExpression(R"(Declined|\b399\b(?!-)|So far)")));
        }
        Problems none;
        const QString log = q(must(eventLog(*ward.store, ward.doctor, ward.id, none)));
        QVERIFY(log.count("\"complete\"") == 3 && log.count("manualskip") == 1);
    }

    void aBadDayIsExportedInOrderOfTimeWithEachEntryAsWhatItIs() {
        SampleStore store;
        const Actor anyone = People::systemUser();
        const std::string id = store.start(anyone, frozenTable(stoppable));
        const auto recordOf = [&](RoleId role) {
            return CaseRecord(must(store->cases().look(anyone, id, role)));
        };
        std::map<std::string, std::string> tasks;
        const auto say = [&](const std::string& keys) {
            store.now += 1h;
            QCOMPARE(store.say(anyone, id, '{' + keys + '}'), "ok");
            const auto before = std::exchange(tasks, tasksIn(recordOf({1})));
            QVERIFY(
                std::ranges::all_of(before, [&](const auto& task) { return tasks.contains(task.first); }));
        };
        say(R"("role": "Doctor", "accept": "1", "values": {"Dose": "900"})");
        say(R"("role": "Nurse", "accept": "2", "values": {"Amount": "871"})");
        say(R"("role": "Nurse", "accept": "3", "values": {"Volume": "873"})");
        QCOMPARE(recordOf({1}).version(), 2);
        say(R"("role": "Doctor", "strike": "1", "reason": "Another patient")");
        say(R"("role": "Nurse", "accept": "2", "kind": "extra", "at": "2026-03-05T01:30:00Z", "values": {"Amount": "872"}, "reason": "Charted late")");

        const CaseRecord record = recordOf({1});
        const Json json = Json::parse(recordJson(record));
        QCOMPARE(standingsIn(json["steps"]),
                 "Order entered-in-error, Give extra, Give undone, Flush not-counted");
        QVERIFY(json["version"] == 3 && json["notes"][0]["error"] == 0 && json["notes"][0]["inError"] == 0);
        for (const auto write : {recordJson, csvOf, recordFhir}) {
            VERIFY_CONTAINS(
                q(write(record)),
                QRegularExpression(R"((?s)extra.*\b872\b.*undone.*\b871\b.*not-counted.*\b873\b)"));
            QVERIFY(
                !q(write(recordOf({3}))).contains(QRegularExpression(R"(\b(87\d|900)\b|Charted|Another)")));
        }
        const auto logOf = [&] {
            Problems none;
            return q(must(eventLog(*store, anyone, id, none)));
        };
        VERIFY_CONTAINS(
            logOf(),
            QRegularExpression("(?s)01:30:00.*\"extra\".*02:00:00.*\"undone\".*ate_abort.*not-counted"));
        QVERIFY(!logOf().contains("Order"));

        say(R"("role": "Nurse", "accept": "3", "kind": "extra", "at": "2026-03-05T03:00:00Z", "values": {"Volume": "873"}, "reason": "It was done")");
        VERIFY_CONTAINS(recordSheet(recordOf({1})).csv(), "made-extra");
        QVERIFY(logOf().count("Flush") == 1 && !logOf().contains("ate_abort"));
        std::multiset<std::string> statuses;
        std::ranges::for_each(tasks, [&](const auto& task) { statuses.insert(task.second); });
        QCOMPARE(q(join(statuses, " ")), "completed completed completed entered-in-error failed");
    }

    void anExtraEntryNeitherWaitedNorEndsItsCaseAgain() {
        SampleStore store;
        const Actor anyone = People::systemUser();
        const std::string id =
            store.start(anyone, frozenTable("Id,Name,Nurse,Fields,Once\n1,Give,W,none,yes\n"));
        store.now += 1h;
        QCOMPARE(store.say(anyone, id, R"({"role": "Nurse", "accept": "1"})"), "ok");
        QCOMPARE(store.say(anyone, id,
                           R"({"role": "Nurse", "accept": "1", "kind": "extra", "reason": "By mistake"})"),
                 "ok");
        const StepTally tally = readTally(tallyText(tallyOf(must(store->repository().open(id))->live)));
        QCOMPARE(tally.steps.size(), 2U);
        QVERIFY(tally.steps[0].wait == 1h && !tally.steps[1].wait);
        const CaseRecord record(must(store->cases().look(anyone, id)));
        QCOMPARE(std::ranges::count(record.history, CaseEvent::Completed, &CaseEvent::kind), 1);
    }

    void whatAwaitsTheConductorIsOnTheBoardAndInTheRecordOfItsStation() {
        SimulatedNetwork network(2);
        const std::string id = network.start(frozenTable(stoppable), {1, 0, 0});
        const auto say = [&](std::size_t station, const std::string& keys) {
            QCOMPARE(network.say(station, id, '{' + keys + '}'), "ok");
        };
        const auto item = [&] {
            return must(network.store(1)->cases().worklist(People::systemUser())).at(0);
        };
        const auto record = [&] { return CaseRecord(must(network.look(1, id))); };
        say(0, R"("role": "Doctor", "accept": "1", "values": {"Dose": "900"})");
        QVERIFY(network.settle());
        QCOMPARE(q(item().deadline->action), "Give");
        network.crash(0);
        say(1, R"("role": "Nurse", "accept": "3", "values": {"Volume": "5"}, "keep": true)");
        const Json waiting = Json::parse(recordJson(record()))["waiting"];
        QCOMPARE(standingsIn(waiting), "Flush waiting");
        QVERIFY(waiting[0]["values"]["Volume"] == "5");

        say(1, R"("role": "Nurse", "accept": "4", "keep": true)");
        QVERIFY(item().summary->stops.at(0).isPending && !item().deadline);
        QVERIFY(!item().need || item().need->action != "Give");
        QCOMPARE(std::ranges::count(item().summary->pending, "Give", &Pending::action), 0);
        say(1,
            R"("role": "Nurse", "accept": "2", "kind": "extra", "values": {"Amount": "400"}, "reason": "Before it")");
        say(1, R"("role": "Nurse", "strike": "1", "reason": "Another patient")");
        QCOMPARE(standingsIn(Json::parse(recordJson(record()))["steps"]),
                 "Order entered-in-error, Give extra");
        const auto tasks = tasksIn(record());
        QVERIFY(network.heal());
        QVERIFY(std::ranges::includes(tasksIn(record()), tasks) && record().waiting.empty());
    }

    void anEndedCaseStaysOnTheBoardOfThoseItConcerns() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const Actor doctor = store.add("Sample Doctor", {"Doctor"});
        const Actor porter = store.add("Sample Porter", {"Porter"});
        const std::string id =
            store.start(nurse, frozenTable("Id,Name,Nurse,Doctor,Porter,Fields,Agree,Limit\n1,Give,W,R,N,"
                                           "Amount: number,none,Amount < 5\n"));
        const auto rowsOf = [&](const Actor& actor) {
            return boardOf(must(store->cases().worklist(actor)), store.now);
        };
        QCOMPARE(store.say(nurse, id, R"({"role": "Nurse", "accept": "1", "values": {"Amount": "4"}})"),
                 "ok");
        QVERIFY(rowsOf(nurse).empty());
        QCOMPARE(
            store.say(
                nurse, id,
                R"({"role": "Nurse", "accept": "1", "kind": "extra", "values": {"Amount": "9"}, "reason": "A slip"})"),
            "ok");
        const BoardRow row = rowsOf(doctor).at(0);
        QVERIFY(row.urgency == BoardRow::OfConcern && needsAttention(row.item));
        QCOMPARE(row.concerns.at(0)->kind, ConcernKind::OverLimit);
        QVERIFY(rowsOf(porter).empty() && concernsOf(must(store->cases().worklist(porter)).at(0)).empty());
        QCOMPARE(store.say(doctor, id, R"({"role": "Doctor", "seen": "1"})"), "ok");
        store.reopen();
        QVERIFY(rowsOf(doctor).empty() && rowsOf(nurse).size() == 1);

        for (int step = 0; step < 2; ++step) {
            QCOMPARE(store.say(nurse, id, R"({"role": "Nurse", "strike": "1", "reason": "Another patient"})"),
                     "ok");
        }
        QVERIFY(rowsOf(porter).at(0).next->action == "Give" && rowsOf(nurse).at(0).concerns.empty());
    }
};

} // namespace

QTEST_GUILESS_MAIN(WardTest)
#include "ward_test.moc"
