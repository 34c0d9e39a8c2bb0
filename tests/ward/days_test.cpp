// A ward's good and bad days, with no network.

#include "core/document/script.hpp"
#include "core/store/looks.hpp"
#include "core/workflow/replay.hpp"
#include "tests/ward/doses.hpp"
#include "tests/ward/simulated_ward.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

const Actor anyone = People::systemUser();
using Amounts = std::vector<int>;

/// The case "one" has a signed prescription, and each workstation knows that.
struct DosingWard : SimulatedWard {
    explicit DosingWard(std::size_t count = 3) : SimulatedWard(count) {
        must((*this)[0].cases().start(anyone, {"one", {"SAMPLE, One", "1"}}, frozenTable(dosesTable)));
        insist(say(0, "one", prescribing(5)) == "ok" && say(1, "one", signing()) == "ok",
               "The case did not begin.");
        settle();
    }

    RoleView nurseAt(std::size_t place) const {
        return must((*this)[place].cases().look(anyone, "one", {2}));
    }
    Amounts amountsAt(std::size_t place, std::string_view standing) const {
        return amountsIn(CaseRecord(nurseAt(place)), standing);
    }
    /// As the window does it: on the case as this workstation has it, whatever the server has.
    QString enter(std::size_t place, const std::string& line) const {
        const RoleView view = nurseAt(place);
        const Act act = must(actFor(view.view(), must(readScriptLine(line)).step, now));
        return codeOf((*this)[place].cases().actOrKeep(anyone, "one", {2}, {act}, view.shown()));
    }
    QString sendAt(std::size_t place) const {
        return codeOf(
            (*this)[place].cases().send(anyone, must((*this)[place].cases().unsent(anyone)).at(0).request));
    }
    bool isAlike() const {
        settle();
        return std::ranges::all_of(std::views::iota(std::size_t{0}, size()), [this](std::size_t place) {
            return contentsAt(place) == contentsAt(0) && audit((*this)[place].context()).findings.empty();
        });
    }
};

class WardStoriesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void allOfAStoresHistoryReachesANewWorkstation() {
        SimulatedWard ward(2, [](Store& store) {
            const Actor admin =
                must(store.found({{}, "Sample Admin", {"Doctor", "Nurse"}}, samplePassphrase(), {}));
            const std::string digest = must(store.library().publish(admin, frozenTable(dosesTable))).digest;
            for (int number = 0; number < 700; ++number) {
                must(store.cases().start(admin,
                                         {cat(number), {cat("SAMPLE, ", number), cat(number)}, digest}));
            }
            must(store.patients().move(admin, "7", "Bed 7"));
            must(store.people().setIdleLimit(admin, std::chrono::minutes(9)));
        });
        QVERIFY(ward.server().run("SELECT count(*) FROM appends")[0].integer(0) > 2);
        const Actor admin = must(ward[1].people().signIn("Sample Admin", samplePhrase));
        QCOMPARE(must(ward[1].cases().worklist(admin)).size(), 700U);
        QCOMPARE(q(must(ward[1].cases().open(admin, "7")).patient().bed), "Bed 7");
        QCOMPARE(ward[1].people().idleLimit().count(), 9);

        must(ward[1].patients().move(admin, "7", "Bed 8"));
        must(ward[1].people().add(admin, {{}, "Sample Nurse", {"Nurse"}}, samplePassphrase()));
        ward.settle();
        QCOMPARE(
            q(must(ward[0].cases().look(must(ward[0].people().signIn("Sample Nurse", samplePhrase)), "7"))
                  .patient()
                  .bed),
            "Bed 8");
        QCOMPARE(q(must(looksIn(ward[0], admin)).at(0).caseId), "7");
        QCOMPARE(ward.contentsAt(1), ward.contentsAt(0));
        QVERIFY(audit(ward[1].context()).findings.empty());
    }

    void twoWorkstationsCannotBothStartOneCaseOrAddOnePerson() {
        SimulatedWard ward(2);
        ward.settle();
        const FrozenWorkflow workflow = frozenTable(dosesTable);
        must(ward[0].cases().start(anyone, {"first", {}}, workflow));
        ward.settle();
        must(ward[0].cases().start(anyone, {"one", {"SAMPLE, One"}}, workflow));
        QCOMPARE(codeOf(ward[1].cases().start(anyone, {"one", {"SAMPLE, Two"}}, workflow)), "case-exists");
        must(ward[0].found({{}, "Sample Admin"}, samplePassphrase(), {}));
        QCOMPARE(codeOf(ward[1].cases().start(anyone, {"two", {}}, workflow)), "sign-in-needed");
    }

    void ofTwoNursesWhoGiveOneDoseTheSecondIsToldAndNotCounted() {
        const DosingWard ward;
        QCOMPARE(ward.enter(0, giving(5)), "ok");
        QCOMPARE(ward.enter(1, giving(6)), "overtaken");
        QVERIFY(ward.isAlike());
        QCOMPARE(ward.amountsAt(2, "current"), Amounts{5});
        QCOMPARE(ward.amountsAt(2, "not-counted"), Amounts{6});
        QCOMPARE(must(ward[2].cases().worklist(anyone)).at(0).summary->roles.at(1).concerns.at(0).kind,
                 ConcernKind::NotCounted);
    }

    void anUnseenOrderOrStopOvertakesADoseAndAnUnrelatedStepDoesNot() {
        for (const auto& [line, code] :
             {std::pair(weighing(70), "ok"), std::pair(prescribing(9), "overtaken"),
              std::pair(stopping(), "overtaken")}) {
            const DosingWard ward(2);
            ward.desk(1).meanwhile = [&, other = line] { QCOMPARE(ward.say(0, "one", other), "ok"); };
            QCOMPARE(ward.enter(1, giving(5)), code);
            QVERIFY(ward.isAlike());
            QCOMPARE(ward.amountsAt(0, QString(code) == "ok" ? "current" : "not-counted"), Amounts{5});
        }
    }

    void aScriptHasSeenOnlyWhatItHasWritten() {
        const DosingWard ward;
        StoredScript script(ward[1], anyone, "one");
        must(script.state());
        QCOMPARE(ward.say(0, "one", giving(5)), "ok");
        must(ward[1].ward()->catchUp());
        QCOMPARE(SimulatedWard::codeIn(script.answer(giving(6))), "overtaken");
        QCOMPARE(SimulatedWard::codeIn(script.answer(giving(7, true))), "ok");
        QCOMPARE(ward.amountsAt(1, "current"), (Amounts{5, 7}));
    }

    void withTheServerAwayPeopleSignInAndReadAndTheirEntriesWait() {
        DosingWard ward;
        ward.desk(1).isCutOff = true;
        QCOMPARE(ward.say(1, "one", giving(5)), "server-unreachable");
        QCOMPARE(ward.enter(1, giving(5)), "unsent");
        const DateTime given = ward.now;
        must(ward[1].cases().release(anyone, "one", {2}, "paper"));
        ward.restart(1);
        ward.now += std::chrono::hours(1);
        QCOMPARE(ward.enter(1, giving(6)), "unsent");
        QCOMPARE(ward.sendAt(1), "server-unreachable");
        ward.settle();
        QCOMPARE(ward.amountsAt(0, "current"), Amounts());
        QCOMPARE(ward.sendAt(1), "ok");
        QCOMPARE(ward.sendAt(1), "overtaken");
        QVERIFY(ward.isAlike() && must(ward[1].cases().unsent(anyone)).empty());
        QCOMPARE(ward.amountsAt(0, "current"), Amounts{5});
        QCOMPARE(ward.amountsAt(0, "not-counted"), Amounts{6});
        QVERIFY(ward.nurseAt(0).view().record().stepOf({1})->when == given);
        VERIFY_CONTAINS(q(must(looksIn(ward[2], anyone)).at(0).what), "paper");
    }

    void anAnswerWhoseReplyWasLostIsFoundAndNeverDoubled() {
        for (const bool looksFirst : {false, true}) {
            const DosingWard ward;
            ward.desk(1).fate = SimulatedWard::Fate::ReplyIsLost;
            QCOMPARE(ward.enter(1, giving(5)), "unsent");
            QCOMPARE(looksFirst ? codeOf(ward[1].ward()->catchUp()) : ward.sendAt(1), "ok");
            QVERIFY(must(ward[1].cases().unsent(anyone)).empty() && ward.isAlike());
            QCOMPARE(ward.amountsAt(0, "current"), Amounts{5});
            QCOMPARE(ward.amountsAt(0, "not-counted"), Amounts());
        }
    }

    void aServerThatHasLostSomethingIsGivenItBack() {
        DosingWard ward;
        ward.backUpServer();
        QCOMPARE(ward.say(0, "one", giving(5)), "ok");
        ward.restoreServer();
        QVERIFY(ward.isAlike());
        QCOMPARE(ward.amountsAt(2, "current"), Amounts{5});
        ward.server().run("DELETE FROM appends");
        ward.server().run("DELETE FROM lengths");
        must(ward[2].ward()->catchUp());
        must(ward.join(ward.key));
        QCOMPARE(ward.amountsAt(3, "current"), Amounts{5});
    }

    void whereOthersHaveGoneOnWhatReturnsIsNotCountedOnce() {
        DosingWard ward;
        ward.backUpServer();
        QCOMPARE(ward.say(0, "one", giving(5)), "ok");
        QCOMPARE(ward.say(0, "one", jsonText({{"role", "Nurse"}, {"note", "Felt sick"}})), "ok");
        must(ward[0].cases().start(anyone, {"two", {"SAMPLE, Two"}}, frozenTable(dosesTable)));
        must(ward[0].patients().move(anyone, "two", "Bed 2"));
        must(ward[0].patients().move(anyone, "one", "Lost bed"));
        must(ward[1].ward()->catchUp());
        ward.restoreServer();
        QCOMPARE(ward.say(2, "one", giving(6)), "ok");
        must(ward[2].patients().move(anyone, "one", "Bed 1"));
        QVERIFY(ward.isAlike());
        QCOMPARE(ward.amountsAt(0, "current"), Amounts{6});
        QCOMPARE(ward.amountsAt(0, "not-counted"), Amounts{5});
        QCOMPARE(ward.nurseAt(2).notes().size(), 1U);
        QCOMPARE(q(ward.nurseAt(0).patient().bed), "Bed 1");
        QCOMPARE(q(must(ward[2].cases().look(anyone, "two")).patient().bed), "Bed 2");
    }

    void whatTheServerAltersRemovesOrMovesIsFound() {
        for (const char* sql :
             {"UPDATE appends SET box = box || 'x' WHERE position = (SELECT max(position) FROM appends) - 1",
              "DELETE FROM appends WHERE position = (SELECT max(position) FROM appends) - 1",
              "UPDATE appends SET box = (SELECT box FROM appends ORDER BY position DESC) WHERE position = "
              "(SELECT max(position) FROM appends) - 1"}) {
            DosingWard ward(2);
            QCOMPARE(ward.say(0, "one", giving(5)), "ok");
            QCOMPARE(ward.say(0, "one", giving(6, true)), "ok");
            QCOMPARE(codeOf(ward[0].ward()->audit()), "ok");
            ward.server().run(sql);
            QCOMPARE(codeOf(ward[0].ward()->audit()), "ward-altered");
            QCOMPARE(ward.say(1, "one", giving(7)), "ward-altered");
            QCOMPARE(ward.amountsAt(1, "current"), Amounts());
            QCOMPARE(codeOf(ward.join(ward.key)), "ward-altered");
        }
    }

    void aRevokedWorkstationAndItsKeyGetNothingMore() {
        for (const bool serverForgets : {false, true}) {
            DosingWard ward;
            const StoreKey next = StoreKey::make();
            ward.backUpServer();
            QCOMPARE(codeOf(ward[0].revokeWorkstation(anyone, "W0", next)), "own-workstation");
            must(ward[0].revokeWorkstation(anyone, "W2", next));
            if (serverForgets) {
                ward.restoreServer();
            }
            QCOMPARE(ward.say(1, "one", giving(5)), "ok");
            must(ward[0].ward()->catchUp());
            QCOMPARE(ward.say(1, "one", giving(6, true)), "ok");
            QCOMPARE(ward.say(2, "one", weighing(70)), "workstation-revoked");
            QVERIFY(std::ranges::count(ward.amountsAt(2, "current"), 6) == 0);
            QCOMPARE(codeOf(ward.join(ward.key)), "workstation-revoked");
            must(ward.join(next));
            QCOMPARE(ward.amountsAt(3, "current"), (Amounts{5, 6}));
        }
    }

    void aDraftGoesWhenItsStepIsAgreedElsewhere() {
        const SimulatedWard ward(2);
        must(ward[0].cases().start(anyone, {"one", {}},
                                   frozenTable("Id,Name,A,B,Fields\n1,Write,W,R,Text: text\n")));
        const std::string key =
            must(ward[0].cases().look(anyone, "one")).edition().matrix().actions[0].fields[0].variable.text();
        must(ward[0].cases().saveDrafts(anyone, "one", {1}, {{key, "Typed"}}));
        QCOMPARE(
            ward.say(0, "one", jsonText({{"role", "A"}, {"accept", "1"}, {"values", {{"Text", "Typed"}}}})),
            "ok");
        QCOMPARE(must(ward[0].cases().drafts(anyone, "one", {1})).size(), 1U);
        QCOMPARE(ward.say(1, "one", jsonText({{"role", "B"}, {"accept", "1"}, {"by", "A"}})), "ok");
        QVERIFY(must(ward[1].cases().drafts(anyone, "one", {1})).empty());
        ward.settle();
        QVERIFY(must(ward[0].cases().drafts(anyone, "one", {1})).empty());
    }
};

} // namespace

QTEST_GUILESS_MAIN(WardStoriesTest)
#include "days_test.moc"
