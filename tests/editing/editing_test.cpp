#include "core/editing/comparison.hpp"
#include "core/editing/field_text.hpp"
#include "core/editing/fixes.hpp"
#include "core/editing/links.hpp"
#include "core/editing/renaming.hpp"
#include "core/editing/structure.hpp"
#include "core/matrix/fields/field_reader.hpp"
#include "tests/support/fixtures.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

Draft sample(const std::string& name) {
    return readCsv(contentOf("tests/data/" + name + ".csv")).draft.value_or(Draft());
}

class EditingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aCycleIsRefusedAndSpelledOut() {
        Draft draft = sample("infusion");
        const Problem refusal = setLink(draft, {3, 0}).value_or(Problem());
        for (const char* name : {"Measure", "Prescribe", "Check dose"}) {
            VERIFY_CONTAINS(refusal.message, name);
        }
        QVERIFY(draft == sample("infusion"));
    }

    void aLinkChangesItsKindAndGoesWithItsAction() {
        Draft draft = sample("infusion");
        QVERIFY(!setLink(draft, {5, 6}));
        QCOMPARE(draft.rows[6].predecessors, std::vector<std::string>({"5", "6"}));
        QVERIFY(draft.rows[6].after.empty());
        removeActions(draft, {4});
        QCOMPARE(draft.rows[5].predecessors, std::vector<std::string>({"6"}));
    }

    void aComparisonSpeaksOfAccessAndIgnoresOrder() {
        const Draft before = sample("infusion");
        Draft after = before;
        swapRoles(after, 0, 1);
        moveActions(after, 0, 0, true);
        QVERIFY(compareDrafts(before, after).empty());
        after.rows[4].access[1] = "R";
        QCOMPARE(inEnglish(compareDrafts(before, after)),
                 std::vector<std::string>({"Doctor can now read “Prepare”."}));
    }

    void aPointAfterTheLowestValueStaysOutOfTheHighest() {
        QCOMPARE(q(fieldsCell({{"Dose", false, "number", "0.", "400", "mg"}})), "Dose: number 0..400 mg");
    }

    void aFaultyFieldStaysFaultyWhenItsCellIsRewritten() {
        for (const char* cell :
             {"Dose: number (0..10)", "Allergy: yes/no Dose: number 0..5", "Day: date tomorrow",
              "Route: choice oral", "Note: text(0..10)", "Dose: dose 0..10"}) {
            Draft::Row row;
            row.fields = cell;
            const std::string rewritten = fieldsCell(declarationsOf(row));
            QCOMPARE(q(rewritten).remove(u' '), QString(cell).remove(u' '));
            Problems problems;
            fieldsOf(rewritten, {}, problems);
            QCOMPARE(errorCodes(problems), "bad-field");
        }
    }

    void aMisspeltNameIsOfferedTheNearestFirst() {
        const auto mended = [](const std::function<void(Draft&)>& slip) {
            Draft draft = sample("infusion");
            slip(draft);
            const Problems problems = checkDraft(draft).problems;
            const Fix fix =
                fixesFor(draft, *std::ranges::find(problems, Severity::Error, &Problem::severity)).at(0);
            fix.apply(draft);
            return draft == sample("infusion") ? q(fix.title) : "not mended by " + q(fix.title);
        };
        QCOMPARE(mended([](Draft& draft) { draft.rows[4].predecessors = {"44"}; }), "Write “4”");
        QCOMPARE(mended([](Draft& draft) { draft.rows[4].predecessors = {"check dose"}; }), "Write “4”");
        QCOMPARE(mended([](Draft& draft) { draft.rows[2].limit = "Dose <= 2 * Wieght"; }), "Write “Weight”");
        QCOMPARE(mended([](Draft& draft) { draft.rows[2].agree = "Farmacist"; }), "Write “Pharmacist”");
    }

    void aNameWithBracketsIsRenamedWhole() {
        QCOMPARE(q(withFieldRenamed(R"([Mass [kg]] < 5 and [Mass] > 1 and X = "Mass [kg]")", "Mass [kg]",
                                    "Weight")),
                 R"(Weight < 5 and [Mass] > 1 and X = "Mass [kg]")");
    }

    void aFixMendsItsProblem() {
        Draft draft = sample("infusion");
        draft.rows[4].predecessors.emplace_back("99");
        const Problems problems = checkDraft(draft).problems;
        QCOMPARE(errorCodes(problems), "unknown-id");
        fixesFor(draft, *std::ranges::find(problems, "unknown-id", &Problem::code)).back().apply(draft);
        QVERIFY(draft == sample("infusion"));
    }
};

} // namespace

QTEST_GUILESS_MAIN(EditingTest)
#include "editing_test.moc"
