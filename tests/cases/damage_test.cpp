#include "core/formats/file.hpp"
#include "core/records/case_record.hpp"
#include "core/storage/audit.hpp"
#include "core/storage/schema.hpp"
#include "tests/support/sample_store.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

const Actor anyone = People::systemUser();

std::string weigh(int weight) {
    return cat(R"({"role": "Nurse", "accept": "1", "values": {"Allergy": "no", "Weight": ")", weight,
               R"("}})");
}

/// Two cases, A and B, in the journals 2 and 3, of four entries each.
void fill(SampleStore& store) {
    static const FrozenWorkflow infusion = frozenFile("tests/data/infusion.csv");
    for (const char* id : {"A", "B"}) {
        store.start(anyone, infusion, {id, {"SAMPLE, One"}});
        for (const int weight : {70, 71, 72}) {
            store.say(anyone, id, weigh(weight));
        }
    }
}

QMap<QString, QString> filesIn(const QString& folder) {
    QMap<QString, QString> files;
    for (const QFileInfo& file : QDir(folder).entryInfoList(QDir::Files)) {
        files[file.fileName()] = q(hexText(digestOf({*readFile(file.filePath().toStdString())})));
    }
    return files;
}

class DamageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theAuditNamesTheFirstEntryThatWasTamperedWith_data() {
        QTest::addColumn<QString>("sql");
        QTest::addColumn<QString>("finding");
        QTest::newRow("value")
            << "UPDATE entries SET body = replace(body, '\"71\"', '\"17\"') WHERE journal = 2"
            << "Entry 3 has been altered";
        QTest::newRow("time") << "UPDATE entries SET body = replace(body, '2026', '2025') WHERE journal = 2"
                              << "Entry 1 has been altered";
        QTest::newRow("removed") << "DELETE FROM entries WHERE journal = 2 AND number = 2"
                                 << "Entry 2 has been removed";
        QTest::newRow("last removed")
            << "DELETE FROM entries WHERE journal = 2 AND number = 4" << "Entry 4 has been removed";
        QTest::newRow("last removed, head put back")
            << "DELETE FROM entries WHERE journal = 2 AND number = 4; UPDATE journals SET length = 3, "
               "hash = (SELECT hash FROM entries WHERE journal = 2 AND number = 3) WHERE id = 2"
            << "Entry 4 has been removed";
        QTest::newRow("reordered")
            << "UPDATE entries SET number = number - 10 WHERE journal = 2 AND number IN (2, 3);"
               "UPDATE entries SET number = -5 - number WHERE number < 0"
            << "Entry 2 has been altered or moved";
        QTest::newRow("from another case")
            << "REPLACE INTO entries SELECT 2, number, body, hash, signature FROM entries WHERE journal = 3"
            << "Entry 1 has been altered";
        QTest::newRow("signature") << "UPDATE entries SET signature = zeroblob(64) WHERE journal = 2"
                                   << "Entry 1 has been altered";
        QTest::newRow("all removed") << "DELETE FROM entries WHERE journal = 2" << "Entry 1 has been removed";
    }

    void theAuditNamesTheFirstEntryThatWasTamperedWith() {
        QFETCH(QString, sql);
        QFETCH(QString, finding);
        SampleStore store;
        fill(store);
        QVERIFY(audit(store->context()).findings.empty());
        store.tamper(sql.toStdString());
        const Problems findings = audit(store->context()).findings;
        QCOMPARE(findings.size(), 1);
        VERIFY_CONTAINS(findings[0].message, q(inQuotes("A")) + ": " + finding);

        QCOMPARE(store.say(anyone, "A", weigh(73)), "damaged-case");
        QCOMPARE(store.say(anyone, "B", weigh(73)), "ok");
    }

    void theAuditFindsWhatIsMissingAroundTheJournals() {
        for (const auto& [sql, finding] :
             {std::pair("DELETE FROM entries WHERE journal = 2; DELETE FROM cases WHERE id = 'A'; DELETE "
                        "FROM journals WHERE id = 2",
                        "It has been removed"),
              std::pair("DELETE FROM entries WHERE journal = 1 AND number = 2", "station's journal: Entry 2"),
              std::pair("UPDATE editions SET content = replace(content, '400', '900')",
                        "workflow has been altered"),
              std::pair("UPDATE cases SET id = 'C' WHERE id = 'A'", "belongs to something else")}) {
            SampleStore store;
            fill(store);
            store.tamper(sql);
            VERIFY_CONTAINS(problemLines(audit(store->context()).findings), finding);
        }
    }

    void theWorklistMendsASummaryAndMarksADamagedCase() {
        SampleStore store;
        fill(store);
        store.tamper("UPDATE cases SET summary = replace(summary, 'One', 'Two'); DELETE FROM entries WHERE "
                     "journal = 2 AND number = 2");
        const auto items = must(store->cases().worklist(anyone));
        QCOMPARE(items.size(), 2);
        QCOMPARE(items[0].summary->state, CaseState::Damaged);
        QCOMPARE(q(items[1].summary->patient.name), "SAMPLE, One");
    }

    void aFullDiskRefusesTheDecisionAndLeavesTheCaseAsItWas() {
        SampleStore store;
        fill(store);
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const QString before = store.state(nurse, "A");
        const auto whileFull = [&] {
            const FullDisk full;
            return QStringList{store.say(nurse, "A", weigh(99)), store.state(nurse, "A"),
                               codeOf(store->people().signIn("Sample Nurse", samplePhrase))};
        };
        QCOMPARE(whileFull(), (QStringList{"store-full", before, "ok"}));
        QCOMPARE(store.say(nurse, "A", weigh(73)), "ok");
        store.reopen();
        QCOMPARE(must(store->cases().look(nurse, "A")).seat().round(), Round{4});
        QVERIFY(audit(store->context()).findings.empty());
    }

    void theStoreIsPrivateDurableAndHeldByOneProcess() {
        SampleStore store;
        fill(store);
        QCOMPARE(q(store->context().database.run("PRAGMA journal_mode")[0].text(0)), "wal");
        QCOMPARE(store->context().database.run("PRAGMA synchronous")[0].integer(0), 2);
        const auto files = QDir(store.folder()).entryInfoList(QDir::AllEntries | QDir::NoDotDot);
        QCOMPARE(files.size(), 6);
        for (const QFileInfo& file : files) {
            QCOMPARE(file.permissions().toInt() & 0x77, 0);
        }
        QCOMPARE(codeOf(Store::open(store.folder().toStdString())), "store-in-use");
        const auto reader = must(Store::open(store.folder().toStdString(), Store::Use::Read));
        QCOMPARE(must(reader->cases().worklist(anyone)).size(), 2);
        QCOMPARE(codeOf(reader->cases().stop(anyone, "A", {}, "From beside")), "read-only");
    }

    void whatIsNewerOrNotOursIsRefusedUntouched() {
        for (const auto& [sql, code] : {std::pair("PRAGMA user_version = 99", "newer-store"),
                                        std::pair("PRAGMA application_id = 7", "not-a-store")}) {
            SampleStore store;
            store->context().database.run(sql);
            store.close();
            const auto before = filesIn(store.folder());
            QCOMPARE(codeOf(Store::open(store.folder().toStdString())), code);
            QCOMPARE(filesIn(store.folder()), before);
        }
        SampleStore store;
        store.close();
        store.scratch.write("store/station.key", std::string(64, '7'));
        QCOMPARE(codeOf(Store::open(store.folder().toStdString())), "wrong-key");
        store.scratch.write("store/plenum.db", repeated("Not a database. ", 100));
        QCOMPARE(codeOf(Store::open(store.folder().toStdString())), "store-damaged");
    }

    void everyEarlierStoreOpensWholeAndGoesOn() {
        for (const QString& version :
             QDir(q(pathOf("tests/data/stores"))).entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            const std::string fixture = "tests/data/stores/" + version.toStdString();
            SampleStore store;
            store.close();
            for (const std::string file : {"/plenum.db", "/station.key"}) {
                store.scratch.write(q("store" + file), contentOf(fixture + file));
            }
            store.reopen();
            QCOMPARE(must(schemaOf(store->context().database)), currentSchema());
            const Actor nurse = must(store->people().all()).empty()
                                    ? anyone
                                    : must(store->people().signIn("Sample Nurse", samplePhrase));
            for (const std::string id : {"open", "finished"}) {
                QCOMPARE(q(recordJson(CaseRecord(must(store->cases().look(nurse, id, {2}))))),
                         q(contentOf(cat(fixture, '-', id, ".json"))));
            }
            QCOMPARE(store.say(nurse, "open", weigh(80)), "ok");
            QVERIFY(audit(store->context()).findings.empty());
        }
    }

    void anUpgradeThatFailsLeavesTheStoreAsItWas() {
        const Scratch scratch;
        for (const std::string file : {"plenum.db", "station.key"}) {
            scratch.write(q(file), contentOf("tests/data/stores/1/" + file));
        }
        const std::string file = scratch.path("plenum.db").toStdString();
        Database(file).run("CREATE TABLE dropped (inTheWay)");
        QCOMPARE(codeOf(Store::open(scratch.path({}).toStdString())), "store-failed");
        Database after(file);
        QCOMPARE(must(schemaOf(after)), 1);
        QVERIFY(after.run("SELECT 1 FROM sqlite_master WHERE name = 'stations'").empty());
    }

    void aBackupOfOpenCasesIsAStoreThatGoesOn() {
        SampleStore store;
        fill(store);
        const QString then = store.state(anyone, "A");
        const std::string copy = store.scratch.path("copy").toStdString();
        QCOMPARE(codeOf(store->backUp(anyone, copy)), "ok");
        QCOMPARE(codeOf(store->backUp(anyone, copy)), "folder-in-use");
        QCOMPARE(filesIn(q(copy)).keys(), (QStringList{"plenum.db", "station.key"}));
        QCOMPARE(QFileInfo(q(copy + "/plenum.db")).permissions().toInt() & 0x77, 0);
        const auto untouched = filesIn(q(copy));
        QVERIFY(audit(must(Store::open(copy, Store::Use::Read))->context()).findings.empty());
        QCOMPARE(filesIn(q(copy)), untouched);
        store.say(anyone, "A", weigh(80));
        store.close();
        QVERIFY(QDir().rename(store.folder(), store.scratch.path("broken")) &&
                QDir().rename(q(copy), store.folder()));
        store.reopen();
        QCOMPARE(store.state(anyone, "A"), then);
        QCOMPARE(store.say(anyone, "A", weigh(81)), "ok");
        QVERIFY(audit(store->context()).findings.empty());
    }
};

} // namespace

QTEST_GUILESS_MAIN(DamageTest)
#include "damage_test.moc"
