#include "core/storage/audit.hpp"
#include "tests/support/command.hpp"
#include "tests/support/sample_store.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

const Actor anyone = People::systemUser();

constexpr auto doses = "Id,Name,Nurse,Porter,Predecessors,Fields,Agree,May omit,Caution,Due,Repeat\n"
                       "1,Weigh,W,N,,Weight: number,none,,Weight < 150,10 min after start,\n"
                       "2,Give,W,N,1,none,none,yes,,,every 1 h; 4 times\n";

/// The figures of each action in a report's first workflow.
QString figuresIn(const Output& report) {
    QStringList lines;
    for (const QJsonValue action : report.json().value("workflows")[0]["actions"].toArray()) {
        QStringList figures;
        for (const char* key : {"name", "done", "omitted", "overridden", "late", "medianMinutes"}) {
            figures << (action[key].isNull() ? "null" : action[key].toVariant().toString());
        }
        lines << figures.join(u' ');
    }
    return lines.join("; ");
}

/// Gives a store the tables of version 2.
void takeBackToFirstRelease(const QString& folder) {
    Database database(folder.toStdString() + "/plenum.db");
    database.run("CREATE TABLE snapshots (journal INTEGER PRIMARY KEY REFERENCES journals, number INTEGER "
                 "NOT NULL, content TEXT NOT NULL, tag BLOB NOT NULL)");
    for (const char* sql :
         {"DROP TABLE patients", "DROP INDEX current_cases", "ALTER TABLE cases DROP COLUMN is_over",
          "ALTER TABLE cases DROP COLUMN tally", "ALTER TABLE cases DROP COLUMN tally_tag",
          "ALTER TABLE people DROP COLUMN directory", "ALTER TABLE stations DROP COLUMN tag",
          "ALTER TABLE stations DROP COLUMN restored_from", "ALTER TABLE editions DROP COLUMN flaws",
          "DROP INDEX journals_by_change", "ALTER TABLE journals DROP COLUMN changed", "DROP TABLE appends",
          "DROP TABLE lengths", "DROP TABLE lost_appends", "DROP TABLE workstations", "DROP TABLE outgoing",
          "DROP TABLE deliveries", "DROP TABLE secrets", "PRAGMA user_version = 2"}) {
        database.run(sql);
    }
}

class WardTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aReportCountsWhatStandsByEachStepsOwnTime() {
        SampleStore store;
        const auto say = [&](const char* id, Duration later, const std::string& keys) {
            store.now += later;
            QCOMPARE(store.say(anyone, id, R"({"role": "Nurse", )" + keys + '}'), "ok");
        };
        store.now += 8h;
        for (const char* id : {"a", "b", "wrong"}) {
            store.start(anyone, frozenTable(doses), {id, {"SAMPLE, One", "000 01"}});
        }
        say("a", 2min, R"("accept": "1", "values": {"Weight": "7"})");
        say("a", 2min, R"("accept": "1", "values": {"Weight": "70"})");
        say("wrong", 0s, R"("accept": "1", "values": {"Weight": "70"})");
        say("b", 11min, R"("accept": "1", "values": {"Weight": "170"}, "reason": "Weighed twice")");
        say("a", 9min, R"("accept": "2")");
        say("a", 2h, R"("accept": "2", "next": true, "at": "2026-03-05T09:24:00Z")");
        say("a", 0s, R"("accept": "2", "next": true, "kind": "omit", "reason": "Asleep")");
        say("a", 24h, R"("accept": "2", "next": true)");
        must(store->cases().closeAsWrongPatient(anyone, "wrong", {}, "Wrong bed"));

        const QStringList report{"report", "--store", store.folder(), "--json"};
        QCOMPARE(call(report).json().value("workflows")[0]["cases"], 2);
        QCOMPARE(figuresIn(call(report)), "Weigh 2 0 1 1 9.5; Give 3 1 0 1 60");
        QCOMPARE(figuresIn(call(report + QStringList{"--from", "2026-03-06"})),
                 "Weigh 0 0 0 0 null; Give 1 0 0 1 1440");
        QCOMPARE(figuresIn(call(report + QStringList{"--to", "2026-03-05"})),
                 "Weigh 2 0 1 1 9.5; Give 2 1 0 0 40");
        VERIFY_CONTAINS(call(report.first(3)).out, ",2,1,Weigh,2,0,1,1,9.5");
        QVERIFY(!call(report).out.contains("SAMPLE"));
        for (const QStringList& wrong : {QStringList{"--from", "March"},
                                         {"--workflow", "None"},
                                         {"--from", "2026-03-06", "--to", "2026-03-05"}}) {
            QCOMPARE(call(report + wrong).status, 2);
        }

        say("b", 0s, R"("strike": "1", "reason": "The wrong scales")");
        QCOMPARE(figuresIn(call(report)), "Weigh 1 0 0 0 4; Give 3 1 0 1 60");
        store.tamper("UPDATE cases SET tally = tally || ' 0 0 0 0'");
        QCOMPARE(figuresIn(call(report)), "Weigh 1 0 0 0 4; Give 3 1 0 1 60");
        store.add("Sample Porter", {"Porter"});
        QCOMPARE(call(report).status, 2);
        VERIFY_CONTAINS(figuresIn(call(report + QStringList{"--user", "Sample Porter", "--passphrase-file",
                                                            store.scratch.write("phrase", samplePhrase)})),
                        "Weigh 1 0 null ");
    }

    void aReportCountsExtraEntriesAndUndoneDoingsAndNoStruckStep() {
        SampleStore store;
        store.start(anyone, frozenTable(doses), {"a", {"SAMPLE, One"}});
        const auto figuresAfter = [&](const std::string& keys) {
            store.now += 1min;
            const QString code = store.say(anyone, "a", R"({"role": "Nurse", )" + keys + '}');
            return code + u' ' + figuresIn(call({"report", "--store", store.folder(), "--json"}));
        };
        VERIFY_CONTAINS(figuresAfter(R"("accept": "1", "values": {"Weight": "70"})"), "ok Weigh 1");
        VERIFY_CONTAINS(figuresAfter(R"("accept": "2")"), "Give 1");
        VERIFY_CONTAINS(figuresAfter(R"("accept": "2", "kind": "extra", "reason": "Twice")"), "Give 2");
        VERIFY_CONTAINS(figuresAfter(R"("strike": "1", "reason": "Another patient")"),
                        QRegularExpression("ok Weigh 0.*Give 2"));
        VERIFY_CONTAINS(figuresAfter(R"("strike": "2", "reason": "Once only")"), "Give 1");
    }

    void aCaseIsStoppedAndWhoeverHadWorkInItIsTold() {
        SampleStore store;
        store.add("Sample Porter", {"Porter"});
        store.add("Sample Clerk", {"Clerk"});
        store.start(store.add("Sample Nurse", {"Nurse"}), frozenTable(doses), {"one", {"SAMPLE, One"}});
        store.close();
        const auto as = [&](const char* user, const QStringList& words, const std::string& input = {}) {
            return call(words + QStringList{"--store", store.folder(), "--user", user, "--passphrase-file",
                                            store.scratch.write("phrase", samplePhrase)},
                        input);
        };
        const QStringList stop{"stop", "--case", "one", "--reason", "Moved to another ward"};
        for (const Output& refused :
             {call(stop + QStringList{"--store", store.folder()}), as("Sample Clerk", stop),
              as("Sample Porter", stop + QStringList{"--role", "Nurse"}), as("Sample Porter", stop.first(3)),
              as("Sample Porter", stop.first(4) + QStringList{" "}),
              as("Sample Porter", {"stop", "--case", "two", "--reason", "None"})}) {
            QCOMPARE(refused.status, 2);
            QCOMPARE(refused.out, "");
        }
        VERIFY_CONTAINS(as("Sample Porter", stop).out, "one\tstopped\tSAMPLE, One");
        VERIFY_CONTAINS(as("Sample Porter", stop).errors, "The case is stopped.");

        QVERIFY(!as("Sample Porter", {"cases", "--json"}).json().contains("concerns"));
        VERIFY_CONTAINS(as("Sample Nurse", {"cases"}).out, "\tcase-stopped: Weigh\n");
        const QJsonValue concern = as("Sample Nurse", {"cases", "--json"}).json().value("concerns")[0];
        QVERIFY(concern["by"] == "Porter" && concern["reason"] == "Moved to another ward");
        const Output run = as("Sample Nurse", {"run", "--case", "one"}, R"({"role": "Nurse", "seen": "1"})");
        QCOMPARE(run.json().value("concerns")[0]["kind"], "case-stopped");
        QVERIFY(run.json(1)["ok"] == true && !run.json(1).contains("concerns"));
        QVERIFY(!as("Sample Nurse", {"cases", "--json"}).json().contains("concerns"));
    }

    void aConcernIsSeenByOneRoleAtATimeStoredOrNot() {
        const Scratch scratch;
        const QStringList run{"run", scratch.write("t.csv",
                                                   "Id,Name,Nurse,Doctor,Fields,Agree,Optional,Cancelled by\n"
                                                   "1,Give,W,R,none,none,,2\n2,Halt,R,W,none,none,yes,\n")};
        const QStringList store{"--store", scratch.path("store")};
        for (const QStringList& words : {run, run + store + QStringList{"--case", "one"}}) {
            const Output output = call(
                words,
                R"({"role": "Doctor", "accept": "2", "at": "2026-03-05T08:00:00Z", "reason": "Charted late"}
{"role": "Nurse", "accept": "1", "kind": "extra", "reason": "Had not heard"}
{"role": "Nurse", "seen": "1"}
{"role": "Nurse", "seen": 1}
{"role": "Nurse", "seen": "9"}
{"role": "Nobody", "seen": "1"}
{"seen": "1", "reason": "Why"})");
            QCOMPARE(output.json(2)["concerns"].toArray().size(), 2);
            QCOMPARE(output.json(3)["concerns"].toArray(),
                     (QJsonArray{QJsonObject{{"role", "Doctor"}, {"kind", "after-stop"}, {"action", "1"}}}));
            QCOMPARE(output.json(3)["round"], 2);
            for (int line = 4; const char* code : {"no-concern", "unknown-id", "unknown-role", "malformed"}) {
                QCOMPARE(output.json(line++)["code"], code);
            }
        }
        VERIFY_CONTAINS(call(QStringList{"cases"} + store).out, "\tstopped by Halt\tafter-stop: Give\n");
        const QJsonObject listed = call(QStringList{"cases", "--json"} + store).json();
        QVERIFY(listed["stops"][0]["at"] == "2026-03-05T08:00:00Z" &&
                listed["concerns"][0]["other"] == "Halt");
    }

    void runWarnsOfAClashNamesTheNumberAndGoesOn() {
        const Scratch scratch;
        const auto begin = [&](const char* id, const char* name, const char* number, const char* born) {
            const Output output = call({"run", "matrices/consultation.csv", "--store", scratch.path("store"),
                                        "--case", id, "--patient", name, "--number", number, "--born", born});
            return output.status == 0 && output.json()["ok"] == true ? output.errors : "failed";
        };
        QVERIFY(!begin("a", "SAMPLE, One", "000 01", "1961-03-05")
                     .contains(QRegularExpression("warning|failed")));
        QCOMPARE(begin("b", "SAMPLE, One", "000 01", "1961-03-05"), "");
        VERIFY_CONTAINS(begin("c", "SAMPLE, Two", "000 01", "1961-03-05"),
                        QRegularExpression("warning.*000 01"));
        VERIFY_CONTAINS(begin("d", "SAMPLE, One", "000 02", "1961-03-05"),
                        QRegularExpression("warning.*000 02"));
        QCOMPARE(begin("e", "SAMPLE, Three", "000 03", "1961"), "");
    }

    void aNoteIsInEveryExportOfThoseWhoMayReadIt() {
        const Scratch scratch;
        const QStringList one{"--store", scratch.path("store"), "--case", "one"};
        const Output output = call(
            QStringList{
                "run", scratch.write("t.csv", "Id,Name,Nurse,Porter,Fields,Agree\n1,Weigh,W,N,none,none\n")} +
                one,
            R"({"role": "Nurse", "accept": "1"}
{"role": "Nurse", "note": "For readers", "about": "1"}
{"role": "Porter", "note": "For everyone"}
{"role": "Porter", "note": "Not theirs", "about": "1"}
{"role": "Nurse", "note": " "})");
        for (int line = 1; line <= 5; ++line) {
            QCOMPARE(output.json(line)["ok"], line <= 3);
            QCOMPARE(output.json(line)["complete"], true);
        }
        for (const QString format : {"json", "csv", "fhir"}) {
            for (const QString role : {"Nurse", "Porter"}) {
                const QString text =
                    call(QStringList{"export", "--role", role, "--format", format} + one).out;
                VERIFY_CONTAINS(text, "For everyone");
                QCOMPARE(text.contains("For readers"), role == "Nurse");
            }
        }
        QVERIFY(!call(QStringList{"export", "--format", "xes"} + one).out.contains("For "));
    }

    void aReleasedStoresPatientsAreThoseOfItsCases() {
        const Scratch copy;
        copy.fillFrom(q(pathOf("tests/data/releases/bf12321/stores/plain")));
        const auto store = must(Store::open(copy.path({}).toStdString()));
        const auto items = must(store->cases().worklist(anyone));
        QVERIFY(items.size() >= 3);
        for (const WorkItem& item : items) {
            QVERIFY(item.patient->details ==
                    must(store->cases().look(anyone, item.summary->id)).charter().patient);
        }
    }

    void aKillAtAnyMomentOfTheUpgradeLosesNothing() {
        SampleStore store;
        const FrozenWorkflow workflow = frozenFile("tests/data/consultation.csv");
        store->context().database.run("PRAGMA synchronous = OFF");
        for (int number = 0; number < 150; ++number) {
            store.start(anyone, workflow, {cat(number), {cat("SAMPLE, ", number % 50), cat(number % 75)}});
        }
        store.close();
        const QString expected = call({"cases", "--store", store.folder(), "--json"}).out;
        takeBackToFirstRelease(store.folder());

        std::array<int, 2> killed{};
        for (unsigned long pause = 0; killed[1] < 3; pause += 500 + (pause / 8)) {
            const Scratch copy;
            copy.fillFrom(store.folder());
            QProcess process;
            start(process, {"cases", "--store", copy.path({})});
            QThread::usleep(pause);
            process.kill();
            QVERIFY(process.waitForFinished());
            const Scratch left;
            left.fillFrom(copy.path({}));
            ++killed.at(
                Database(left.path("plenum.db").toStdString()).run("PRAGMA user_version")[0].integer(0) > 2
                    ? 1
                    : 0);
            QCOMPARE(call({"cases", "--store", copy.path({}), "--json"}).out, expected);
            const auto upgraded = must(Store::open(copy.path({}).toStdString()));
            QVERIFY(audit(upgraded->context()).findings.empty());
            QCOMPARE(must(upgraded->patients().search(anyone, "sample")).size(), 150U);
        }
        QVERIFY(killed[0] >= 3);
    }
};

} // namespace

QTEST_GUILESS_MAIN(WardTest)
#include "ward_test.moc"
