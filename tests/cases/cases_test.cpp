#include "core/document/script.hpp"
#include "core/formats/json.hpp"
#include "core/records/case_record.hpp"
#include "core/store/stored_script.hpp"
#include "tests/support/naive_matrix.hpp"
#include "tests/support/property.hpp"
#include "tests/support/random_script.hpp"
#include "tests/support/sample_store.hpp"

#include <nlohmann/json.hpp>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

const Actor anyone = People::systemUser();
constexpr auto measure = R"({"role": "Nurse", "accept": "1", "values": {"Weight": "70", "Allergy": "no"}})";
constexpr auto agree = R"({"role": "Pharmacist", "accept": "3", "by": "Doctor"})";

std::string prescribe(const char* dose) {
    return jsonText({{"role", "Doctor"}, {"accept", "3"}, {"values", {{"Dose", dose}, {"Route", "IV"}}}});
}

QString needs(const SampleStore& store, const Actor& actor) {
    QStringList lines;
    for (const WorkItem& item : must(store->cases().worklist(actor))) {
        if (const Need* need = item.need) {
            lines << q(cat(item.summary->id, ' ', need->action, need->again ? " again" : "",
                           need->blocked ? " blocked" : ""));
        }
    }
    return lines.join("; ");
}

class CasesTest : public QObject {
    Q_OBJECT

    const FrozenWorkflow infusion_ = frozenFile("tests/data/infusion.csv");

private Q_SLOTS:
    void aStoredCaseGoesAsOneInMemoryWhereverItIsReopened() {
        SampleStore store;
        VERIFY_PROPERTY(60, [&] {
            const NaiveMatrix naive = NaiveMatrix::random(NaiveMatrix::All, 6);
            describe(naive.csv());
            const Document document = examineDraft(readCsv(naive.csv()).draft.value(), "random.csv");
            if (!document.isSound()) {
                return;
            }
            const Workflow workflow = must(compile(document.matrix));
            ScriptedCase twin(workflow, 0);
            const std::string id = store.start(anyone, frozenDespiteHazards(document));
            std::string state = twin.opening();
            Random random(below(1000));
            for (int count = 0; count < 90; ++count) {
                const std::string line = randomLine(naive, state, random, true);
                if (random.below(12) == 0) {
                    store.reopen();
                }
                state = twin.answer(line);
                const std::string stored = must(StoredScript(*store, anyone, id).answer(line));
                require(stored == state, cat(line, "\n", stored, "\n", state));
            }
        });
    }

    void aCaseIsOpenedFromItsRecordAndGoesOnByItsValues() {
        SampleStore store;
        const std::string id = store.start(anyone, infusion_);
        for (int count = 0; count < 40; ++count) {
            QCOMPARE(store.say(anyone, id, measure), "ok");
        }
        const QString before = store.state(anyone, id);
        store.reopen();
        // No round has gone through the engine.
        QCOMPARE(must(store->cases().look(anyone, id)).seat().record().first, Round{40});
        QCOMPARE(store.state(anyone, id), before);
        QCOMPARE(store.say(anyone, id, prescribe("141")), "broken-limit");
        QCOMPARE(store.say(anyone, id, prescribe("140")), "ok");
    }

    void aCaseKeepsTheVersionThatItStartedWith() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const auto table = [](const char* limit) {
            return frozenTable(cat("Id,Name,Nurse,Fields\n1,Give,W,Dose: number 1..", limit, "\n"));
        };
        const std::string old = store.start(nurse, table("10"));
        QCOMPARE(must(store->library().publish(store.admin(), table("10"))).version, 1);
        const std::string young = store.start(nurse, table("5"));
        store.reopen();
        const std::string eight = R"({"role": "Nurse", "accept": "1", "values": {"Dose": "8"}})";
        QCOMPARE(store.say(nurse, young, eight), "bad-value");
        QCOMPARE(store.say(nurse, old, eight), "ok");
        QCOMPARE(must(store->cases().look(nurse, young)).summary().version, 2);
        QCOMPARE(
            codeOf(store->cases().start(nurse, {.id = {}, .patient = {}, .workflow = table("10").digest()})),
            "not-published");
        QCOMPARE(codeOf(FrozenWorkflow::of(examineDraft(*readCsv("Id,Name,Nurse\n1,Give,R\n").draft, {}))),
                 "not-sound");
    }

    void aStoredWorkflowIsItsMatrixAndNoProgram() {
        Json content =
            Json::parse(frozenTable("Id,Name,Nurse,Fields\n1,Give,W,Dose: number 1..77\n").content());
        QVERIFY(!content.contains("program"));
        // Earlier releases stored one.
        content["program"] = "not a program";
        SampleStore store;
        const std::string id = store.start(anyone, FrozenWorkflow(asciiText(content)));
        QCOMPARE(store.say(anyone, id, R"({"role": "Nurse", "accept": "1", "values": {"Dose": "78"}})"),
                 "bad-value");
        QCOMPARE(store.say(anyone, id, R"({"role": "Nurse", "accept": "1", "values": {"Dose": "77"}})"),
                 "ok");
    }

    void everyBundledWorkflowCanBeStored() {
        for (const QString& file : QDir(q(pathOf("matrices"))).entryList({"*.json", "*.csv"})) {
            QCOMPARE(codeOf(Edition::thaw(frozenFile("matrices/" + file.toStdString()))), "ok");
        }
    }

    void theWorklistSaysWhatNeedsMeLongestWaitingFirst() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const Actor doctor = store.add("Sample Doctor", {"Doctor"});
        const Actor pharmacist = store.add("Sample Pharmacist", {"Pharmacist"});
        for (const char* id : {"B", "A"}) {
            store.start(nurse, infusion_, {id, {}});
            store.say(nurse, id, R"({"role": "Nurse", "accept": "6"})");
            store.say(nurse, id, measure);
        }
        QCOMPARE(needs(store, nurse) + needs(store, pharmacist), "");
        for (const char* id : {"B", "A"}) {
            store.now += 1min;
            store.say(doctor, id, prescribe("135"));
        }
        store.reopen();
        QCOMPARE(needs(store, pharmacist), "B Prescribe; A Prescribe");
        QCOMPARE(needs(store, doctor), "");
        store.say(pharmacist, "A", agree);
        store.say(pharmacist, "A", R"({"role": "Pharmacist", "reject": "4", "reason": "Too much"})");
        QCOMPARE(needs(store, pharmacist), "B Prescribe");
        QCOMPARE(needs(store, doctor), "A Prescribe again");
        store.start(nurse, frozenTable("Id,Name,Nurse\n1,Greet,W\n"), {"C", {}});
        store.say(nurse, "C", R"({"role": "Nurse", "reject": "1"})");
        VERIFY_CONTAINS(needs(store, nurse), "C Greet blocked");
    }

    void aCaseThatIsOverLeavesTheCurrentListUntilItIsAmended() {
        SampleStore store;
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const auto current = [&] {
            return q(join(must(store->cases().worklist(nurse, CaseScope::Current)), " ",
                          [](const WorkItem& item) { return cat(item.summary->id, ':', item.patient->id); }));
        };
        for (const char* id : {"A", "B"}) {
            store.start(nurse, frozenTable("Id,Name,Nurse\n1,Greet,W\n"), {id, {"SAMPLE, One", "1"}});
        }
        QCOMPARE(current(), "A:A B:A");
        store.say(nurse, "A", R"({"role": "Nurse", "accept": "1"})");
        QCOMPARE(current(), "B:A");
        store.reopen();
        QCOMPARE(current(), "B:A");
        QCOMPARE(must(store->cases().worklist(nurse)).size(), 2U);
        QCOMPARE(store.say(nurse, "A", R"({"role": "Nurse", "strike": "1", "reason": "Not done"})"), "ok");
        QVERIFY(current().contains("A:A"));
    }

    void draftsBelongToOnePersonAndCaseUntilTheirStepIsAgreed() {
        SampleStore store;
        const Actor one = store.add("Sample Nurse", {"Nurse"});
        const Actor other = store.add("Sample Colleague", {"Nurse"});
        const std::string id = store.start(one, infusion_);
        const FormDraftTexts typed{{"weight", "7,,0 \uFFFE"}, {"notes", "Half a thought"}};
        QCOMPARE(codeOf(store->cases().saveDrafts(one, id, {}, typed)), "ok");
        store.reopen();
        QCOMPARE(must(store->cases().drafts(one, id, {})), typed);
        QVERIFY(must(store->cases().drafts(other, id, {})).empty());
        QVERIFY(must(store->cases().drafts(one, store.start(one, infusion_), {})).empty());
        store.say(one, id, measure);
        QCOMPARE(must(store->cases().drafts(one, id, {})), (FormDraftTexts{{"notes", "Half a thought"}}));
    }

    void aStoppedCaseIsKeptAndTakesNoMoreAnswers() {
        SampleStore store;
        const std::string id = store.start(anyone, infusion_);
        store.say(anyone, id, measure);
        QCOMPARE(codeOf(store->cases().stop(anyone, id, {}, " ")), "no-reason");
        QCOMPARE(codeOf(store->cases().stop(anyone, id, {}, "Sent home")), "ok");
        store.reopen();
        QCOMPARE(store.say(anyone, id, prescribe("100")), "case-closed");
        QCOMPARE(q(must(store->cases().look(anyone, id)).stop()->reason), "Sent home");
        VERIFY_CONTAINS(store.state(anyone, id), R"("Weight":"70")");
        QCOMPARE(must(store->cases().worklist(anyone)).at(0).summary->state, CaseState::Stopped);
    }

    void aRecordHoldsReplacedValuesAndOnlyWhatItsRoleMayRead() {
        SampleStore store;
        const std::string id = store.start(anyone, infusion_);
        for (const std::string& line : std::vector<std::string>{
                 measure, prescribe("138"), agree, prescribe("135"), agree,
                 R"({"role": "Pharmacist", "accept": "4", "values": {"Correct": "yes"}})",
                 R"({"role": "Pharmacist", "reject": "5", "reason": "SECRET reason"})",
                 R"({"role": "Pharmacist", "accept": "5", "values": {"Batch": "SECRET batch"}})"}) {
            QCOMPARE(store.say(anyone, id, line), "ok");
        }
        const CaseRecord doctor(must(store->cases().look(anyone, id, {1})));
        const CaseRecord nurse(must(store->cases().look(anyone, id, {2})));
        QVERIFY(!q(recordJson(doctor) + recordSheet(doctor).csv()).contains("SECRET"));
        QCOMPARE(q(recordJson(nurse)).count("SECRET"), 2);
        VERIFY_CONTAINS(recordSheet(doctor).csv(), "replaced,Dose,138,mg");
        VERIFY_CONTAINS(recordSheet(doctor).csv(), "current,Dose,135,mg");
    }
};

} // namespace

QTEST_GUILESS_MAIN(CasesTest)
#include "cases_test.moc"
