// `plenum run` on a store, killed at any moment.

#include "core/records/case_record.hpp"
#include "core/storage/audit.hpp"
#include "core/store/stored_script.hpp"
#include "tests/support/command.hpp"
#include "tests/support/sample_store.hpp"
#include "ui/access/bundled_workflows.hpp"

#include <QElapsedTimer>
#include <QThread>

using namespace plenum;
using namespace plenum::test;

namespace {

/// A case that never ends.
struct Story {
    const char* table;
    bool isSealed;
    /// The line of `run` with this number.
    QString (*line)(qsizetype number);
    /// Whether a record of role 2 is just what the first `count` lines make.
    bool (*isMadeBy)(const CaseRecord& record, qsizetype count);
};

/// A counts, and B agrees.
constexpr Story counting{
    "Id,Name,A,B,Fields\n1,Count,W,R,N: integer\n2,Never,W,R,none\n", false,
    [](qsizetype number) {
        return QString(number % 2 == 0 ? R"({"role": "A", "accept": "1", "round": %1, "values": {"N": "%1"}})"
                                       : R"({"role": "B", "accept": "1", "round": %1, "by": "A"})")
            .arg(number / 2);
    },
    [](const CaseRecord& record, qsizetype count) {
        return std::ssize(record.steps) == count / 2 &&
               std::ranges::all_of(record.steps, [](const CaseRecord::Step& step) {
                   return step.values == Values{{Number(step.round.number)}};
               });
    }};

QString dosingLine(qsizetype number) {
    const QString cycle = QString::number(number / 4);
    const std::array lines{
        QString(R"({"role": "Doctor", "accept": "1", "next": %1, "values": {"Dose": "%2"}})")
            .arg(number > 0 ? "true" : "false", cycle),
        QString(R"({"role": "Nurse", "accept": "1", "by": "Doctor", "kind": "sign"})"),
        QString(R"({"role": "Doctor", "note": "Secret %1", "about": "1"})").arg(cycle),
        QString(R"({"role": "Nurse", "accept": "2", "values": {"Amount": "%1"}})").arg(cycle)};
    return lines.at(static_cast<std::size_t>(number % 4));
}

bool isMadeByDosing(const CaseRecord& record, qsizetype count) {
    bool isRight = std::ssize(record.steps) == ((count + 3) / 4) + (count / 4) &&
                   std::ssize(record.notes) == (count + 1) / 4;
    for (std::int64_t place = 0; isRight && place < std::ssize(record.steps); ++place) {
        const CaseRecord::Step& step = record.steps[static_cast<std::size_t>(place)];
        const std::int64_t cycle = place / 2;
        const bool isSigned = count >= (4 * cycle) + 2;
        isRight = place % 2 == 0 ? step.values == Values{{Number(cycle)}} && step.signers.empty() != isSigned
                                 : step.values == Values{{Number(cycle)}, {Number(cycle * (cycle + 1) / 2)}};
    }
    for (std::size_t cycle = 0; isRight && cycle < record.notes.size(); ++cycle) {
        isRight = record.notes[cycle].text == cat("Secret ", cycle);
    }
    return isRight;
}

/// In each cycle a dose is proposed, signed, written about and given.
constexpr Story dosing{"Id,Name,Doctor,Nurse,Predecessors,Fields,Agree,Co-sign,Optional,Repeat\n"
                       "1,Prescribe,W,R,,Dose: integer,none,Nurse,,through 2; until 3\n"
                       "2,Give,R,W,1,Amount: integer; So far: integer = total(Amount),none,,,\n"
                       "3,Stop,W,R,,none,none,,yes,\n",
                       true, dosingLine, isMadeByDosing};

/// How many lines the case holds, or -1 if they are not exactly the first so many.
qsizetype linesHeld(Store& store, const Story& story) {
    const auto roleView = store.cases().look(People::systemUser(), "one", {2});
    if (!roleView) {
        return roleView.problem().code == "unknown-case" ? 0 : -1;
    }
    const CaseRecord record(*roleView);
    const qsizetype count =
        std::ranges::count(record.history, CaseEvent::Accepted, &CaseEvent::kind) + std::ssize(record.notes);
    return story.isMadeBy(record, count) ? count : -1;
}

void killTwoHundredTimes(const Story& story) {
    const Scratch scratch;
    const QString table = scratch.write("table.csv", story.table);
    const QString folder = scratch.path("store");
    const auto key = story.isSealed ? std::optional(StoreKey::make()) : std::nullopt;
    const QStringList place =
        QStringList{"--store", folder} +
        (key ? QStringList{"--key-file", scratch.write("key", key->text())} : QStringList{"--plain"});
    constexpr qsizetype offered = 12;
    Random random(6);
    qsizetype held = 0;
    int cutShort = 0;
    for (int kill = 0; kill < 200; ++kill) {
        QProcess process;
        start(process, QStringList{"run", table, "--case", "one"} + place);
        for (qsizetype number = held; number < held + offered; ++number) {
            process.write(story.line(number).toUtf8() + '\n');
        }
        QVERIFY(process.waitForBytesWritten());
        // Some die while making or opening the store, and the others among their decisions.
        if (kill < 10 || kill % 10 == 0) {
            QThread::usleep(random.below(100'000));
        } else {
            QVERIFY(process.waitForReadyRead());
            QThread::usleep(random.below(12'000));
        }
        process.kill();
        QVERIFY(process.waitForFinished());
        const QByteArray answers = process.readAllStandardOutput();
        QVERIFY2(!answers.contains("\"ok\":false"), answers);
        const qsizetype confirmed = std::max<qsizetype>(answers.count('\n') - 1, 0);
        // The next process must meet the log as the kill left it, so a copy is what is looked at.
        const Scratch copy;
        copy.fillFrom(folder);
        QVERIFY(!bytesUnder(copy.path({})).contains("Secret"));
        const qsizetype now =
            linesHeld(*must(Store::open(copy.path({}).toStdString(), Store::Use::Work, {}, key)), story);
        QVERIFY2(now == held + confirmed || now == held + confirmed + 1,
                 qPrintable(QString("kill %1").arg(kill)));
        cutShort += now < held + offered ? 1 : 0;
        held = now;
    }
    QVERIFY(cutShort > 20 && held > 50);
    QCOMPARE(call(QStringList{"run", "--case", "one"} + place, story.line(held).toStdString()).json(1)["ok"],
             true);
    QCOMPARE(call(QStringList{"audit"} + (key ? place : place.first(2))).status, 0);
}

/// Of every case and workflow, once the store has been opened and found intact.
QString statesIn(const Scratch& folder) {
    const auto store =
        must(Store::open(folder.path({}).toStdString(), Store::Use::Work, {}, {}, ui::bundledDrafts));
    insist(audit(store->context()).findings.empty(), "The audit fails.");
    std::set<std::string> states;
    for (const WorkItem& item : must(store->cases().worklist(People::systemUser()))) {
        const std::string& id = item.summary->id;
        states.insert(id + must(StoredScript(*store, People::systemUser(), id).state()) +
                      flawsText(store->library().flawsOf(item.summary->edition)));
    }
    for (const Publication& each : must(store->library().latest())) {
        states.insert(cat(each.title, each.version, flawsText(store->library().flawsOf(each.digest))));
    }
    return q(join(states, "\n"));
}

class KillTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyConfirmedDecisionSurvives() { killTwoHundredTimes(counting); }
    void soDoCyclesSignaturesAndNotesInASealedStore() { killTwoHundredTimes(dosing); }

    void aBackupThatIsCutShortIsNeverTakenForAStore() {
        SampleStore store;
        store->context().database.run("PRAGMA synchronous = OFF");
        store.start(People::systemUser(), frozenTable(counting.table), {"one", {}});
        constexpr qsizetype lines = 400;
        for (qsizetype number = 0; number < lines; ++number) {
            QCOMPARE(store.say(People::systemUser(), "one", counting.line(number).toStdString()), "ok");
        }
        store.close();
        const QString copy = store.scratch.path("copy");
        const BackupShelf shelf(store.folder().toStdString());
        const auto isWhole = [&](const std::string& path) {
            const auto opened = must(Store::open(path, Store::Use::Read));
            return audit(opened->context()).findings.empty() && linesHeld(*opened, counting) == lines;
        };
        Random random(7);
        int cutShort = 0;
        for (int kill = 0; kill < 40; ++kill) {
            const bool isAutomatic = kill % 2 == 0;
            const QString target = isAutomatic ? q(shelf.fallback()) : copy;
            QDir(target).removeRecursively();
            QProcess process;
            start(process, (isAutomatic ? QStringList{"run", "--case", "one"} : QStringList{"backup", copy}) +
                               QStringList{"--store", store.folder()});
            process.closeWriteChannel();
            while (!QFile::exists(target) && !process.waitForFinished(0)) {
                QThread::usleep(100);
            }
            QThread::usleep(random.below(2'000 * static_cast<std::size_t>(kill + 1)));
            process.kill();
            process.waitForFinished();
            const bool isDone = isAutomatic ? !shelf.all().empty() : Folder(copy.toStdString()).hasDatabase();
            cutShort += isDone ? 0 : 1;
            if (!isDone) {
                QVERIFY(!Store::open(target.toStdString(), Store::Use::Read));
                QCOMPARE(call(process.arguments()).status, 0);
            }
            QVERIFY(isWhole(isAutomatic ? shelf.all().at(0).path : copy.toStdString()));
        }
        QVERIFY(cutShort > 2);
        QVERIFY(isWhole(store.folder().toStdString()));
    }

    void aStoreThatIsBeingUpgradedLosesNothing() {
        const QString released = q(pathOf("tests/data/releases/5e69f72/stores/plain"));
        const auto upgrade = [](const Scratch& store) {
            return QStringList{"run", "--store", store.path({}), "--case", "long"};
        };
        const Scratch whole;
        whole.fillFrom(released);
        QElapsedTimer clock;
        clock.start();
        QCOMPARE(call(upgrade(whole)).status, 0);
        const auto span = static_cast<std::uint64_t>(clock.elapsed());
        const QString expected = statesIn(whole);
        VERIFY_CONTAINS(expected, "carried-over");
        VERIFY_CONTAINS(expected, Flaw::superseded);

        // The moments are spread over all of the time that an upgrade took, and past it.
        constexpr std::uint64_t kills = 16;
        int cutShort = 0;
        for (std::uint64_t kill = 0; kill < kills; ++kill) {
            const Scratch store;
            store.fillFrom(released);
            QProcess process;
            start(process, upgrade(store));
            QThread::msleep(span * kill / (kills - 4));
            process.kill();
            QVERIFY(process.waitForFinished());
            cutShort += process.readAllStandardOutput().isEmpty() ? 1 : 0;
            QCOMPARE(statesIn(store), expected);
        }
        QVERIFY(cutShort > 0);
    }
};

} // namespace

QTEST_GUILESS_MAIN(KillTest)
#include "kill_test.moc"
