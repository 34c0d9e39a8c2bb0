// What this version stores and sends, as it was once written to tests/data/version-2. Every later one must
// read it.

#include "core/formats/native.hpp"
#include "core/net/exchange.hpp"
#include "core/records/case_record.hpp"
#include "core/storage/audit.hpp"
#include "tests/support/sample_store.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

const std::string fixtures = "tests/data/version-2/";
const Actor anyone = People::systemUser();

struct KeptStore : SampleStore {
    explicit KeptStore(const std::string& name) {
        close();
        QDir(folder()).removeRecursively();
        QDir().mkpath(folder());
        for (const QString& file : QDir(q(pathOf(fixtures + name))).entryList(QDir::Files)) {
            scratch.write("store/" + file, contentOf(cat(fixtures, name, '/', file.toStdString())));
        }
        key = name == "sealed" ? std::optional(must(StoreKey::read(contentOf(fixtures + "sealed.key"))))
                               : std::nullopt;
        now = parseDateTime("2027-01-01T00:00:00Z").value();
        reopen();
    }
};

class FixturesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aNativeFileMeansWhatItsTableDoes() {
        const std::string text = contentOf(fixtures + "dosing.json");
        QCOMPARE(q(writeNative(readNative(text).draft.value())), q(text));
        QCOMPARE(frozenFile(fixtures + "dosing.json").digest(), frozenFile("tests/data/dosing.csv").digest());
    }

    void storesOpenWholeAndGoOn() {
        for (const std::string name : {"plain", "sealed"}) {
            const KeptStore store(name);
            for (const std::string id : {"open", "finished"}) {
                QCOMPARE(q(recordJson(CaseRecord(must(store->cases().look(anyone, id, {2}))))),
                         q(contentOf(cat(fixtures, name, '-', id, ".json"))));
            }
            QCOMPARE(store.say(anyone, "open",
                               R"({"role": "Nurse", "accept": "3", "by": "Nurse", "kind": "sign"})"),
                     "ok");
            VERIFY_CONTAINS(store.state(anyone, "open"), R"("So far":"1300")");
            QVERIFY(audit(store->context()).findings.empty());
        }
    }

    void envelopesWithAProposalAndANoteAreTakenIn() {
        const KeptStore store("sealed");
        Exchange exchange(*store, {[](const Card&, const Bytes&, Worth) {}});
        for (const QString& file : QDir(q(pathOf(fixtures + "envelopes"))).entryList(QDir::Files)) {
            QVERIFY(exchange.receive(contentOf(cat(fixtures, "envelopes/", file.toStdString()))));
        }
        exchange.tick(std::chrono::seconds(1));
        QVERIFY(must(store->stations().dropped()).empty());
        const CaseRecord record(must(store->cases().look(anyone, "shared")));
        QCOMPARE(q(record.notes.at(0).text), "Weighed in a gown");
        QCOMPARE(q(standingName(record.steps.at(1))), "proposed");
        QCOMPARE(q(plainText(record.steps.at(1).values.value().at(0))), "1000");
        QCOMPARE(store.say(anyone, "shared",
                           R"({"role": "Pharmacist", "accept": "2", "by": "Doctor", "kind": "sign"})"),
                 "ok");
    }
};

} // namespace

QTEST_GUILESS_MAIN(FixturesTest)
#include "fixtures_test.moc"
