// A stored case must outlive changes to the checker and the encoder.

#include "core/formats/json.hpp"
#include "core/matrix/check.hpp"
#include "tests/support/sample_store.hpp"

#include <QRegularExpression>
#include <QTest>

#include <nlohmann/json.hpp>

using namespace plenum;
using namespace plenum::test;

namespace {

/// The infusion, with one of its parts as another Plenum might have stored it.
FrozenWorkflow infusionWith(const char* part, const std::function<QString(QString)>& change) {
    Json content = Json::parse(frozenFile("tests/data/infusion.csv").content());
    content[part] = change(q(content.value(part, ""))).toStdString();
    return FrozenWorkflow(asciiText(content));
}

/// The states that the infusion's script goes through, as a stored case that is opened anew for each line.
QStringList statesOf(const FrozenWorkflow& workflow) {
    SampleStore store;
    const std::string id = store.start(People::systemUser(), workflow);
    QStringList states;
    for (const std::string& line : split(contentOf("tests/data/infusion.script.jsonl"), "\n")) {
        states.push_back(store.say(People::systemUser(), id, line));
        store.reopen();
        states.push_back(store.state(People::systemUser(), id));
    }
    return states;
}

class EditionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        usual_ = statesOf(frozenFile("tests/data/infusion.csv"));
        VERIFY_CONTAINS(usual_.join(u' '), R"("skipped":["2"])");
        VERIFY_CONTAINS(usual_.last(), R"("complete":true)");
    }

    void aTableThatTheCheckerRefusesStillRuns() {
        const FrozenWorkflow nameless =
            infusionWith("matrix", [](QString text) { return text.replace("\"Observe\"", "\"\""); });
        QCOMPARE(errorCodes(checkDraft(must(Edition::thaw(nameless))->draft).problems), "missing-name");
        QCOMPARE(statesOf(nameless), usual_);
    }

    void aProgramOfAnotherEncoderStillRuns() {
        const FrozenWorkflow renamed = infusionWith("program", [](QString text) {
            return text.replace(u'^', "^Other")
                .replace(QRegularExpression("(Done|Ready|Needed|Holds)\\b"), "\\1Flag");
        });
        VERIFY_CONTAINS(renamed.content(), "measureDoneFlag");
        QCOMPARE(statesOf(renamed), usual_);
    }

    void theProgramOfAnotherMatrixIsRefused() {
        const auto other = [](const QString&) {
            return q(
                Json::parse(frozenFile("matrices/consultation.csv").content())["program"].get<std::string>());
        };
        QCOMPARE(codeOf(Edition::thaw(infusionWith("program", other))), "bad-workflow");
    }

    void theFirstVersionGoesUnnamedAndALaterOneIsRefusedInWords() {
        QCOMPARE(Json::parse(frozenFile("tests/data/infusion.csv").content()).size(), 2U);
        const auto later = Edition::thaw(infusionWith("matrixVersion", [](const QString&) { return "9.0"; }));
        QCOMPARE(codeOf(later), "newer-workflow");
        VERIFY_CONTAINS(later.problem().text(), "needs version 9.0 of the matrix");
    }

private:
    QStringList usual_;
};

} // namespace

QTEST_GUILESS_MAIN(EditionsTest)
#include "editions_test.moc"
