#include "tests/support/command.hpp"
#include "tests/support/sample_store.hpp"

#include <QJsonDocument>

using namespace plenum;
using namespace plenum::test;

namespace {

const QString infusion = "tests/data/infusion.csv";
constexpr auto measure = R"({"role": "Nurse", "accept": "1", "values": {"Weight": "70", "Allergy": "no"}})";

class StoresTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aStoredCaseGivesTheExpectedAnswersOneProcessPerLine() {
        const Scratch scratch;
        const QStringList resume{"run", "--store", scratch.path("store"), "--case", "one"};
        const Output expected{0, q(contentOf("tests/data/infusion.expected.jsonl")), {}};
        QCOMPARE(call(resume).status, 2);
        QVERIFY(!QFile::exists(scratch.path("store")));
        QCOMPARE(call(resume + QStringList{infusion}).json(), expected.json());
        qsizetype number = 0;
        for (const std::string& line : split(contentOf("tests/data/infusion.script.jsonl"), "\n")) {
            QJsonObject answer = call(resume, line).json(1);
            answer.remove("error");
            answer.remove("code");
            QCOMPARE(answer, expected.json(++number));
        }
        for (const QStringList& stranger :
             {QStringList{"--patient", "SAMPLE, Two"}, {"--number", "2"}, {"--born", "2000-01-01"}}) {
            VERIFY_CONTAINS(call(resume + stranger, measure).errors, "another patient's");
        }
        const Output other = call(resume + QStringList{"tests/data/consultation.csv"});
        QCOMPARE(other.json()["done"], expected.json(number)["done"]);
        VERIFY_CONTAINS(other.errors, "the workflow that it started with");
        QCOMPARE(call({"cases", "--store", scratch.path("store"), "--json"}).json()["state"], "complete");
    }

    void aSecondProcessIsToldButMayReadAndBackUp() {
        SampleStore store;
        store.start(People::systemUser(), frozenFile(infusion.toStdString()), {"one", {}});
        store.say(People::systemUser(), "one", measure);
        const Output second = call({"run", "--store", store.folder(), "--case", "one"});
        QCOMPARE(second.status, 2);
        VERIFY_CONTAINS(second.errors, "Another Plenum is using this store");
        VERIFY_CONTAINS(call({"cases", "--store", store.folder()}).out, "one\topen");
        QCOMPARE(call({"backup", "--store", store.folder(), store.scratch.path("copy")}).status, 0);
        QCOMPARE(call({"run", "--store", store.scratch.path("copy"), "--case", "one"}).json()["round"], 1);
        QCOMPARE(store.say(People::systemUser(), "one", measure), "ok");

        store.tamper("UPDATE entries SET body = replace(body, '\"70\"', '\"17\"')");
        const Output audited = call({"audit", "--store", store.folder()});
        QCOMPARE(audited.status, 1);
        VERIFY_CONTAINS(audited.errors, "Entry 2 has been altered");
        QCOMPARE(call({"audit", "--store", store.scratch.path("nowhere")}).status, 2);
        QVERIFY(!QFile::exists(store.scratch.path("nowhere")));
    }

    void aStoreWithPeopleNeedsASignInAndGivesOnlyTheirRoles() {
        SampleStore store;
        store.start(store.add("Sample Nurse", {"Nurse"}), frozenFile(infusion.toStdString()), {"one", {}});
        store.close();
        const QStringList one{"--store", store.folder(), "--case", "one"};
        const auto as = [&](const char* phrase) {
            return one + QStringList{"--user", "Sample Nurse", "--passphrase-file",
                                     store.scratch.write("phrase", cat(phrase, "\r\n"))};
        };
        for (const QStringList& refused :
             {QStringList{"run"} + one, QStringList{"export", "--role", "Nurse"} + one,
              QStringList{"cases"} + one.first(2), QStringList{"run"} + as("wrong")}) {
            const Output output = call(refused);
            QCOMPARE(output.status, 2);
            QCOMPARE(output.out, "");
        }
        const Output output = call(QStringList{"run"} + as(samplePhrase),
                                   cat(measure, '\n', R"({"role": "Doctor", "accept": "6"})"));
        QCOMPARE(output.json(1)["views"].toObject().keys(), QStringList{"Nurse"});
        QCOMPARE(output.json(2)["code"], "not-allowed");
        VERIFY_CONTAINS(call(QStringList{"export"} + as(samplePhrase)).out, "Sample Nurse");
        QCOMPARE(call(QStringList{"export", "--role", "Doctor"} + as(samplePhrase)).status, 2);
    }

    void hostileTextStaysTextInEveryExport() {
        const Scratch scratch;
        const QString name = "<b>SAMPLE</b>'); DROP TABLE cases;--";
        const QStringList one{"--store", scratch.path("store"), "--case", "'; --"};
        const QString table = scratch.write("t.csv", "Id,Name,Nurse,Porter\n1,<i>Note</i>,W,N\n");
        const QJsonObject note{{"role", "Nurse"},
                               {"accept", "1"},
                               {"values", QJsonObject{{"<i>Note</i>", "=1+1 \"q\" <img src=x>"}}}};
        const std::string script = cat(QJsonDocument(note).toJson(QJsonDocument::Compact).toStdString(), '\n',
                                       R"({"role": "Porter", "accept": "1", "by": "Nurse"})");
        QCOMPARE(call(QStringList{"run", table, "--patient", name, "--number", "@1"} + one, script)
                     .json(2)["complete"],
                 true);
        const auto exported = [&](const char* role, const char* format) {
            return call(QStringList{"export", "--role", role, "--format", format} + one).out;
        };
        VERIFY_CONTAINS(exported("Nurse", "csv"), ",\"'=1+1 \"\"q\"\" <img src=x>\",");
        VERIFY_CONTAINS(exported("Nurse", "csv"), ",'@1,");
        VERIFY_CONTAINS(exported("Nurse", "json"), name);
        for (const QString role : {"Nurse", "Porter"}) {
            QCOMPARE(call(QStringList{"export", "--role", role, scratch.path("record.pdf")} + one).status, 0);
            QProcess reader;
            reader.start("pdftotext", {"-raw", scratch.path("record.pdf"), "-"});
            QVERIFY(reader.waitForFinished());
            const QString text = QString(reader.readAllStandardOutput()).remove(QRegularExpression("\\s"));
            VERIFY_CONTAINS(text, QString(name).remove(u' '));
            VERIFY_CONTAINS(text, "<i>Note</i>");
            QCOMPARE(text.contains("=1+1\"q\"<imgsrc=x>"), role == "Nurse");
        }
        QCOMPARE(QFileInfo(scratch.path("record.pdf")).permissions().toInt() & 0x77, 0);
    }
};

} // namespace

QTEST_GUILESS_MAIN(StoresTest)
#include "stores_test.moc"
