#include "core/formats/file.hpp"
#include "core/storage/audit.hpp"
#include "core/store/looks.hpp"
#include "tests/support/command.hpp"
#include "tests/support/sample_store.hpp"

#include <QTest>
#include <QThread>

#include <nlohmann/json.hpp>

namespace {

using namespace plenum;
using namespace plenum::test;

const Actor anyone = People::systemUser();
constexpr auto table = "Id,Name,A,B,Fields\n1,Write,W,R,Text: text\n2,Never,W,R,none\n";
const std::string writing =
    jsonText({{"role", "A"}, {"accept", "1"}, {"values", {{"Text", "hidden value"}}}}) + '\n' +
    jsonText({{"role", "B"}, {"accept", "1"}, {"by", "A"}}) + '\n';

/// Leaves something hidden in every table that can hold it, and in free pages.
void fill(SampleStore& store, const std::string& id, int rounds) {
    store.start(anyone, frozenTable(table), {id, {"HIDDEN, One", "hidden 1", parseDate("1961-03-05")}});
    for (int round = 0; round < rounds; ++round) {
        for (const std::string& line : split(writing, "\n")) {
            QCOMPARE(store.say(anyone, id, line), "ok");
        }
    }
    must(store->cases().addNote(anyone, id, {}, {"hidden note"}));
    must(store->cases().saveDrafts(anyone, id, {1}, {{"long", repeated("hidden draft ", 3000)}}));
    must(store->cases().saveDrafts(anyone, id, {1}, {{"long", ""}, {"short", "hidden draft"}}));
    must(store->patients().move(anyone, must(store->cases().look(anyone, id)).patient().id, "hidden bed"));
    must(store->stations().log({{store.now, {}, "malformed", "hidden reason"}}));
}

bool showsAnything(const QString& folder) {
    const QByteArray bytes = bytesUnder(folder).toLower();
    return bytes.contains("hidden") || bytes.contains("1961-03-05") || bytes.contains("station.key");
}

/// Every value that a seal covers, in the clear.
QStringList sealedValuesIn(Store& store) {
    QStringList values;
    for (const SealedColumn& column : sealed::all) {
        const std::string keys = join(column.keys, ", ", [](std::string_view key) {
            return cat("CAST(", key.empty() ? "''" : key, " AS TEXT)");
        });
        for (const auto& row :
             store.context().database.run(cat("SELECT ", keys, ", ", column.name, " FROM ", column.table))) {
            // Sealing adds to the station's journal.
            if (row.text(0) != "1") {
                values << q(cat(column.table, hexText(store.context().seal.mustOpen(
                                                  column, row.text(4), row.text(0), row.text(1), row.text(2),
                                                  row.text(3)))));
            }
        }
    }
    values.sort();
    return values;
}

std::unique_ptr<Store> openWith(const QString& folder, const QString& keyFile) {
    return must(Store::open(
        folder.toStdString(), Store::Use::Read, {},
        keyFile.isEmpty() ? std::nullopt : std::optional(must(StoreKey::fromFile(keyFile.toStdString())))));
}

class SealingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void nothingShowsAfterARunABackupAndAKill_data() {
        QTest::addColumn<bool>("beginsPlain");
        QTest::newRow("sealed from the start") << false;
        QTest::newRow("sealed later") << true;
    }

    void nothingShowsAfterARunABackupAndAKill() {
        QFETCH(bool, beginsPlain);
        const StoreKey key = StoreKey::make();
        SampleStore store(beginsPlain ? std::nullopt : std::optional(key));
        fill(store, "one", 20);
        const QString seed = beginsPlain
                                 ? q(must(readFile(store.folder().toStdString() + "/station.key"))).trimmed()
                                 : "no seed";
        QCOMPARE(showsAnything(store.folder()), beginsPlain);
        store.close();
        const QStringList place{"--store", store.folder(), "--key-file",
                                store.scratch.write("key", key.text())};
        QCOMPARE(call(QStringList{"seal"} + place).status, 0);
        QVERIFY(!showsAnything(store.folder()));

        QProcess process;
        start(process, QStringList{"run", "--case", "one"} + place);
        process.write(QByteArray::fromStdString(writing));
        QByteArray answers;
        while (answers.count('\n') < 3 && process.waitForReadyRead()) {
            answers += process.readAllStandardOutput();
        }
        VERIFY_CONTAINS(QString(answers), "hidden value");
        QCOMPARE(call(QStringList{"backup", store.scratch.path("copy")} + place).status, 0);
        process.kill();
        QVERIFY(process.waitForFinished());
        for (const QString& folder : {store.folder(), store.scratch.path("copy")}) {
            QVERIFY(!showsAnything(folder) && !bytesUnder(folder).contains(seed.toUtf8()));
            const auto opened = openWith(folder, place.last());
            QVERIFY(audit(opened->context()).findings.empty());
            QCOMPARE(must(opened->cases().look(anyone, "one")).seat().round().number, 21);
            QCOMPARE(q(must(opened->cases().drafts(anyone, "one", {1})).at("short")), "hidden draft");
            QCOMPARE(q(must(opened->cases().worklist(anyone)).at(0).patient->bed), "hidden bed");
            QCOMPARE(q(must(opened->stations().dropped()).at(0).why), "hidden reason");
        }
    }

    void aStoreThatACommandMakesIsSealedUnlessItIsToBePlain() {
        const Scratch scratch;
        const QString folder = scratch.path("store");
        const QStringList run{"run", scratch.write("table.csv", table), "--case", "one", "--store", folder};
        const Output first = call(run, writing);
        const QString own = QRegularExpression("the key in “(.*?)”").match(first.errors).captured(1);
        QVERIFY(first.status == 0 && own.startsWith(homeOfCommands()) && !showsAnything(folder));
        QVERIFY(!(QFile::permissions(own) & (QFile::ReadGroup | QFile::ReadOther)));
        const Output second = call(run);
        QVERIFY(second.out.contains("hidden value") && !second.errors.contains("key"));
        VERIFY_CONTAINS(call({"backup", "--store", folder, scratch.path("copy")}).errors, own);

        QCOMPARE(call({"person", "Sample Admin", "--store", folder, "--new-passphrase-file",
                       scratch.write("phrase", samplePhrase)})
                     .status,
                 0);
        QCOMPARE(call({"seal", "--store", folder, "--key-file", scratch.path("key")}).status, 0);
        QCOMPARE(call({"audit", "--store", folder}).status, 2);
        QCOMPARE(call({"audit", "--store", folder, "--key-file", scratch.path("key")}).status, 0);
        QCOMPARE(call({"audit", "--store", scratch.path("copy")}).status, 0);
        QVERIFY(must(openWith(folder, scratch.path("key"))->library().latest()).empty());
    }

    void sealingLeavesNoAutomaticBackupInTheClear() {
        const Scratch scratch;
        const QString folder = scratch.path("store");
        QCOMPARE(
            call({"run", scratch.write("table.csv", table), "--case", "one", "--store", folder, "--plain"},
                 writing)
                .status,
            0);
        QVERIFY(showsAnything(q(BackupShelf(folder.toStdString()).all().at(0).path)));
        QCOMPARE(call({"seal", "--store", folder, "--key-file", scratch.path("key")}).status, 0);
        const std::vector<Backup> backups = BackupShelf(folder.toStdString()).all();
        QCOMPARE(backups.size(), 1U);
        QVERIFY(!showsAnything(q(backups[0].path)));
    }

    void aWrongOrMissingKeyPrintsNothingAndChangesNothing() {
        const Scratch scratch;
        const QString folder = scratch.path("store");
        const QString matrix = scratch.write("table.csv", table);
        QCOMPARE(call({"run", matrix, "--case", "one", "--store", folder, "--key-file", scratch.path("key")},
                      writing)
                     .status,
                 0);
        QVERIFY(!showsAnything(folder));
        const QByteArray before = bytesUnder(folder);
        const QList<QStringList> wrongKeys{{},
                                           {"--key-file", scratch.path("missing")},
                                           {"--key-file", matrix},
                                           {"--key-file", scratch.write("other", StoreKey::make().text())}};
        const QList<QStringList> commands{{"cases"},
                                          {"audit"},
                                          {"report"},
                                          {"looks"},
                                          {"seal"},
                                          {"export", "--case", "one"},
                                          {"run", matrix, "--case", "two"},
                                          {"station", "list"},
                                          {"backup", scratch.path("copy")}};
        for (const QStringList& command : commands) {
            for (const QStringList& key : wrongKeys) {
                const Output refused = call(command + QStringList{"--store", folder} + key);
                QVERIFY2(refused.status == 2 && refused.out.isEmpty() && refused.errors.contains("key"),
                         qPrintable(command[0] + refused.errors));
            }
        }
        QVERIFY(bytesUnder(folder) == before && !QFile::exists(scratch.path("missing")));

        const QString plain = scratch.path("plain");
        QCOMPARE(call({"run", matrix, "--case", "one", "--store", plain, "--plain"}, writing).status, 0);
        QVERIFY(showsAnything(plain));
        VERIFY_CONTAINS(call({"cases", "--store", plain, "--key-file", scratch.path("key")}).errors,
                        "not sealed");
        VERIFY_CONTAINS(call({"seal", "--store", plain, "--key-file", plain + "/key"}).errors,
                        "would protect nothing");
    }

    void killsWhileSealingOrChangingTheKeyLoseNothing() {
        SampleStore store;
        store->context().database.run("PRAGMA synchronous = OFF");
        for (int number = 0; number < 30; ++number) {
            fill(store, cat(number), 20);
        }
        const QStringList expected = sealedValuesIn(*store);
        store.close();
        const QString first = store.scratch.write("first", StoreKey::make().text());
        const QString second = store.scratch.write("second", StoreKey::make().text());
        for (const auto& [from, to] : {std::pair(QString(), first), std::pair(first, second)}) {
            const QStringList command = QStringList{"seal", "--key-file", first} +
                                        (from.isEmpty() ? QStringList() : QStringList{"--new-key-file", to}) +
                                        QStringList{"--store"};
            std::array<int, 2> killed{};
            for (unsigned long pause = 0; killed[1] < 4; pause += 1000 + (pause / 10)) {
                const Scratch copy;
                copy.fillFrom(store.folder());
                QProcess process;
                start(process, command + QStringList{copy.path({})});
                QThread::usleep(pause);
                process.kill();
                QVERIFY(process.waitForFinished());
                const bool isDone = Store::keyIdAt(copy.path({}).toStdString()) ==
                                    must(StoreKey::fromFile(to.toStdString())).id();
                ++killed.at(isDone ? 1 : 0);
                const Scratch left;
                left.fillFrom(copy.path({}));
                QVERIFY(sealedValuesIn(*openWith(left.path({}), isDone ? to : from)) == expected);
                QCOMPARE(call(command + QStringList{copy.path({})}).status, 0);
                QVERIFY(!showsAnything(copy.path({})));
            }
            QVERIFY(killed[0] >= 4);
            QCOMPARE(call(command + QStringList{store.folder()}).status, 0);
        }
        QCOMPARE(call({"audit", "--store", store.folder(), "--key-file", second}).status, 0);
        QCOMPARE(call({"audit", "--store", store.folder(), "--key-file", first}).status, 2);
    }

    void everyReleasedStoreIsSealedWholeAndStillAudits() {
        bool hasLetters = false;
        for (const QFileInfo& released : QDir(q(pathOf("tests/data/releases/bf12321/stores")))
                                             .entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            const Scratch copy;
            const Scratch keys;
            copy.fillFrom(released.filePath());
            const QStringList before = sealedValuesIn(*openWith(copy.path({}), {}));
            hasLetters |= before.join(u' ').contains("outbox");
            QCOMPARE(call({"seal", "--store", copy.path({}), "--key-file", keys.path("key")}).status, 0);
            QVERIFY(sealedValuesIn(*openWith(copy.path({}), keys.path("key"))) == before);
            QVERIFY(!bytesUnder(copy.path({})).contains("SAMPLE, "));
            VERIFY_CONTAINS(call({"audit", "--store", copy.path({}), "--key-file", keys.path("key")}).out,
                            "Intact");
        }
        QVERIFY(hasLetters);
    }

    void aSealedValueOpensOnlyInItsPlace() {
        SampleStore store(StoreKey::make());
        fill(store, "one", 1);
        fill(store, "two", 1);
        store.tamper(
            "UPDATE drafts SET text = (SELECT text FROM drafts WHERE journal = 2) WHERE journal = 3");
        QCOMPARE(codeOf(store->cases().drafts(anyone, "one", {1})), "ok");
        QCOMPARE(codeOf(store->cases().drafts(anyone, "two", {1})), "store-damaged");
        store.tamper("UPDATE entries SET body = (SELECT body FROM entries WHERE journal = 2 AND number = 2) "
                     "WHERE journal = 3 AND number = 2");
        VERIFY_CONTAINS(problemLines(audit(store->context()).findings), QRegularExpression("two.*Entry 2"));
    }

    void aReaderFromBeforeTheSealingWritesNothingInTheClear() {
        SampleStore store;
        fill(store, "one", 1);
        const auto reader = openWith(store.folder(), {});
        must(store->seal(StoreKey::make(), "Sample Admin"));
        QVERIFY(!reader->cases().release(anyone, "one", {1}, "json"));
        QVERIFY(audit(store->context()).findings.empty());
    }

    void anAdministratorListsWhoLooked() {
        SampleStore store;
        const Actor first = store.add("Sample A", {"A"});
        store.start(first, frozenTable(table), {"one", {"HIDDEN, One"}});
        QCOMPARE(codeOf(looksIn(*store, first)), "not-allowed");
        store.close();
        const QStringList as{"--store", store.folder(), "--passphrase-file",
                             store.scratch.write("phrase", samplePhrase), "--user"};
        QCOMPARE(call(QStringList{"run", "--case", "one"} + as << "Sample A").status, 0);
        QCOMPARE(call(QStringList{"export", "--case", "one"} + as << "Sample A").status, 0);
        VERIFY_CONTAINS(call(QStringList{"looks"} + as << "Sample Admin").out,
                        QRegularExpression(
                            "^\\S+\tSample A\tone\tLet out.*\n\\S+\tSample A\tone\tOpened the case as A\n$"));
        QCOMPARE(call(QStringList{"looks", "--case", "two"} + as << "Sample Admin").out, "");
    }

    void theAuditFindsPeopleChangedInTheDatabase() {
        for (const auto& [sql, finding] :
             {std::pair("UPDATE people SET roles = 'B' WHERE id = 2", "has been altered"),
              std::pair("UPDATE people SET administers = 1", "has been altered"),
              std::pair("UPDATE people SET passphrase = 'x' WHERE id = 1", "has been altered"),
              std::pair("DELETE FROM people WHERE id = 2", "has been removed"),
              std::pair("INSERT INTO people SELECT 9, 'X', roles, 1, 1, 1, passphrase, 0, 0, '' FROM people "
                        "LIMIT 1",
                        "not added through Plenum")}) {
            SampleStore store;
            store.add("Sample A", {"A"});
            QVERIFY(audit(store->context()).findings.empty());
            store.tamper(sql);
            VERIFY_CONTAINS(problemLines(audit(store->context()).findings), finding);
        }
        // Putting the row back after using it hides nothing.
        SampleStore store;
        store.add("Sample A", {"A"});
        store.tamper("UPDATE people SET roles = 'B' WHERE id = 2");
        must(store->people().signIn("Sample A", samplePhrase));
        store.tamper("UPDATE people SET roles = 'A' WHERE id = 2");
        VERIFY_CONTAINS(problemLines(audit(store->context()).findings),
                        QRegularExpression("Sample A.*was altered"));
    }
};

} // namespace

QTEST_GUILESS_MAIN(SealingTest)
#include "sealing_test.moc"
