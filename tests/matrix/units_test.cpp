#include "core/document/document.hpp"
#include "core/editing/fixes.hpp"
#include "core/formulas/fields/dimensions.hpp"
#include "core/matrix/matrix_reader.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/typed_case.hpp"

#include <QRegularExpression>

using namespace plenum;
using namespace plenum::test;

namespace {

/// One action with those fields and that limit, and one after it with that deadline.
Document tableWith(std::string_view fields, std::string_view limit = "", std::string_view due = "") {
    const std::string csv = cat("Id,Name,Doctor,Predecessors,Fields,Limit,Agree", due.empty() ? "" : ",Due",
                                "\n1,Order,W,,", csvCell(fields), ',', csvCell(limit),
                                ",none\n2,Check,W,1,none,,none", due.empty() ? "" : "," + csvCell(due), '\n');
    return examineDraft(readCsv(csv).draft.value(), {});
}

Problems problemsCalled(std::string_view code, const Document& document) {
    Problems found = document.problems;
    std::erase_if(found, [&](const Problem& problem) { return problem.code != code; });
    return found;
}

Document afterFix(const Document& document, std::string_view code, std::size_t choice = 0) {
    const Problems found = problemsCalled(code, document);
    insist(!found.empty(), "No such problem in: " + problemLines(document.problems));
    const std::vector<Fix> fixes = fixesFor(document.draft.value(), found[0]);
    insist(choice < fixes.size(), "No such fix for: " + problemLines(found));
    Draft draft = document.draft.value();
    fixes[choice].apply(draft);
    return examineDraft(draft, {});
}

/// The value of `R`, or why there is none.
QString resultOf(const Document& document, const TypedCase::Texts& entries) {
    if (!document.isSound()) {
        return problemLines(document.problems);
    }
    TypedCase::Reply reply = TypedCase(document.matrix, "2026-03-05T12:00Z").enter("1", entries);
    return q(reply.code.empty() ? reply.views["Doctor"]["R"] : reply.error);
}

/// `x` is the entry for `X`, of which `fields` go on to calculate `R`.
QString resultOf(std::string_view fields, const std::string& x) {
    return resultOf(tableWith(cat("X: ", fields)), {{"X", x}});
}

QString factor(std::string_view from, std::string_view to) {
    const auto [first, second] = std::pair(unitNamed(from), unitNamed(to));
    const auto found = first && second ? factorBetween(*first, *second) : std::nullopt;
    return found ? q(found->text()) : "none";
}

/// Fields with nearly every kind of unit.
constexpr std::string_view ward =
    "Weight: number 1..200 kg; Birth weight: integer 500..6000 g; Pounds: number 2..400 lb; Height: integer "
    "40..220 cm;"
    "Age: integer 1..110 years; Female: yes/no; Grams: number 1..9 g; Dose: number 1..900 mg; Micro: number "
    "1..900 mcg;"
    "Each: number 1..20 mg/kg; Rate: number 1..20 mcg/kg/min; Strength: number 1..50 mg/mL; Volume: number "
    "1..900 mL;"
    "Flow: number 1..900 mL/h; Wait: integer 1..90 min; Share: integer 1..100 %; Count: integer 1..9;"
    "Creatinine: number 1..9 mg/dL; Calcium: number 5..15 mg/dL; Albumin: number 1..6 g/dL; Ca: number 1..4 "
    "mmol/L;"
    "Alb: number 10..60 g/L; GFR: number 5..150 mL/min; AUC: number 1..8 mg·min/mL; Target: number 1..8 "
    "mg/mL/min;"
    "Systolic: integer 40..260 mmHg; Diastolic: integer 20..200 mm Hg; Gas: number 1..40 kPa; C: number "
    "30..44 °C;"
    "F: number 86..111 °F; Pulse: integer 20..250 bpm; Swabs: integer 1..9 packs; Start: datetime; End: "
    "datetime;"
    "Born: date; Term: integer 1..42 weeks; Cells: number 1..99 10⁹/L; Tabs: integer 1..4 tablets";

/// With only those of them that the calculation names, which keeps the proofs short.
Document calculating(const std::string& declaration) {
    std::vector<std::string> fields = split(ward, ";");
    std::erase_if(fields, [&](const std::string& field) {
        return !q(declaration)
                    .section('=', 1)
                    .contains(QRegularExpression(q(cat("\\b", field.substr(0, field.find(':')), "\\b"))));
    });
    return tableWith(cat(join(fields, "; "), "; R?: ", declaration));
}

class UnitsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void unitsHaveTheirSizes() {
        for (const auto& [from, to, expected] :
             std::vector<std::array<const char*, 3>>{{"g", "mcg", "1000000"},
                                                     {"lb", "kg", "0.45359237"},
                                                     {"inches", "cm", "2.54"},
                                                     {"cc", "cm³", "1"},
                                                     {"m²", "cm2", "10000"},
                                                     {"mg per 24 h", "mg/day", "1"},
                                                     {"mL/min/1.73 m²", "mL/min/m2", "100/173"},
                                                     {"10^9/L", "/µL", "1000"},
                                                     {"x10⁹/L", "10^3/uL", "1"},
                                                     {"bpm", "breaths/min", "1"},
                                                     {"MU", "mU", "1000000000"},
                                                     {"million units", "IU", "1000000"},
                                                     {"mg·h/L", "mcg*min/mL", "60"},
                                                     {"mcg/kg/min", "mg/kg/h", "0.06"},
                                                     {"years", "months", "12"},
                                                     {"mm Hg", "Pa", "133.322387415"},
                                                     {"kcal", "kJ", "4.184"},
                                                     {"%", "mL/L", "10"},
                                                     {"mmol", "mEq", "none"},
                                                     {"months", "days", "none"},
                                                     {"°C", "°F", "none"},
                                                     {"mM", "mm", "none"},
                                                     {"G/L", "g/L", "none"},
                                                     {"mg/mL·min", "mg/mL/min", "none"},
                                                     {"mg/", "mg", "none"},
                                                     {"mg/0 h", "mg/h", "none"}}) {
            QCOMPARE(from + (": " + factor(from, to)), from + (": " + QString(expected)));
        }
    }

    void inConvertsExactly() {
        QCOMPARE(resultOf("number g; R: number mg = 5 mg/kg * X in kg", "3500"), "17.5");
        QCOMPARE(resultOf("number lb; R: number kg = X in kg", "10"), "4.5359237");
        QCOMPARE(resultOf("number min; R: number = round(3 * X in h, 20)", "20"), "1");
        QCOMPARE(resultOf("number cm; R: number(1) kg/m² = 81 kg / X in m ^ 2", "180"), "25");
        QCOMPARE(resultOf("number mcg/kg/min; R: number(1) mL/h = (X * 70 kg / 4 mg/mL) in mL/h", "2"),
                 "2.1");
        QCOMPARE(resultOf("number; R: number(1) min = (X * 1 h + 90 s) in min", "2"), "121.5");
        QCOMPARE(resultOf("number g; R: number(1) mg = X in mg / 2", "1"), "500");
        QCOMPARE(resultOf("number mL/h; R: number mL = X * 8 h", "125"), "1000");
        QCOMPARE(resultOf("number mL; R: number(1) mL/h = X / 8 h", "1000"), "125");
        QCOMPARE(resultOf("number %; R: integer = band(X, <92%: 2, 92%..<96%: 1, else: 0)", "95.5"), "1");
        QCOMPARE(resultOf("number min; R: yes/no = X > 30 min", "31"), "yes");
        QCOMPARE(resultOf("number /min; R: yes/no = X > 100/min", "99"), "no");
    }

    void whatCannotBeConvertedIsToldWhy() {
        for (const auto& [fields, cause] : std::vector<std::pair<const char*, const char*>>{
                 {"number °F; R: number(1) = X in °C", "begin at different points"},
                 {"number mL; R: number(1) = X in mg", "measure different things"},
                 {"number years; R: number(1) = X in days", "measure different things"},
                 {"number; R: number(1) = X in mg", "is not known"},
                 {"number g; R: number(1) = (X / 1000) in kg", "A bare number may change it"},
                 {"number g; R: number(1) = X in stones", "needs a unit"},
                 {"number g; R: number(1) = X * 5 stones", "no unit that Plenum knows"},
                 {"number g; R: number(1) = X * 1e-3", "no unit that Plenum knows"},
                 {"number; Dose: number = X; R: number(1) = 500 mg/Dose", "could be a unit or a field"},
                 {"number; Dose: number = X; R: number(1) = 2 Dose", "needs an operator"}}) {
            VERIFY_CONTAINS(resultOf(fields, "1"), cause);
        }
        QCOMPARE(resultOf("number; H: number = X; R: number(1) = 100/H + 10 mg / H", "5"), "22");
    }

    void aPlainTableHasUnitsButAStoredOneDoesNotGainThem() {
        const Document plain =
            tableWith("W: number 1..9000 g; T: number 1..99 min", "W in kg > 5 kg and T < 30 min");
        QCOMPARE(problemLines(plain.problems), "");
        QVERIFY(plain.matrix->version == plainVersion);
        for (const MatrixVersion version : {MatrixVersion{1, 1}, MatrixVersion{2, 0}}) {
            QCOMPARE(errorCodes(readMatrix(*plain.draft, version).problems), "bad-formula");
        }
        // As bare numbers, these would be 2 and 30.
        QVERIFY(tableWith("N: integer 1..9", "N * 2 h > 30 min").matrix->version.isSecond());
    }

    void whatWardsWritePasses() {
        for (const char* declaration : {
                 "integer mL/min = (140 - Age) * Weight * if(Female, 0.85, 1) / (72 * Creatinine)",
                 "number(2) m² = sqrt(Height * Weight / 3600)",
                 "number(2) m² = 0.007184 * Weight ^ 0.425 * Height ^ 0.725",
                 "integer mg = AUC * (GFR + 25)",
                 "integer mg = Target * (min(GFR, 125) + 25)",
                 "integer mmHg = (Systolic + 2 * Diastolic) / 3",
                 "number(1) mg/dL = Calcium + 0.8 * (4 - Albumin)",
                 "number(2) mmol/L = Ca + 0.02 * (40 - Alb)",
                 "number(1) mL/h = Rate * Weight * 60 / (Strength * 1000)",
                 "number(1) mL/h = Rate * Weight * 0.06 / Strength",
                 "number(1) mL/h = Volume / Wait * 60",
                 "number(1) kg/m² = Weight / (Height / 100) ^ 2",
                 "number(1) kg/m² = 10000 * Weight / (Height * Height)",
                 "integer mg = min(0.9 * Weight, 90)",
                 "integer mcg = if(Female, 2, 3) * Weight",
                 "number(1) mL = 15 * Weight / Strength",
                 "integer % = 100 * Dose / (15 * Weight)",
                 "number(1) mg = 15 * [Birth weight] / 1000",
                 "number(1) mg = Each * [Birth weight] / 1000",
                 "integer mg = Grams * 10 ^ 3",
                 "integer mg = Dose * Share / 100",
                 "integer mg = Tabs * Dose",
                 "integer mg = Count * Micro",
                 "integer mL/h = Weight + 40",
                 "integer /min = 220 - Age",
                 "number(1) °F = C * 9 / 5 + 32",
                 "number(1) °C = (F - 32) / 1.8",
                 "integer points = band(Pulse, <50: 2, else: 0) + if(Systolic < 90, 3, 0)",
                 "integer mg = Swabs + Dose",
                 "integer min = 60 * hours(End - Start)",
                 "integer weeks = days(today() - Born) / 7",
                 "integer months = days(today() - Born) / 30",
                 "datetime = Start + Wait * 1 min",
                 "datetime = Start + 1 h * Volume / Flow",
                 "datetime = Start + Wait / 60 * 1 h",
                 "date = Born + Term * 7",
                 "yes/no = Cells < 150 10⁹/L and Weight > 50 kg and Term < 37 weeks and C > 38°C",
             }) {
            const Document document = calculating(declaration);
            QVERIFY2(document.isSound(), qPrintable(problemLines(document.problems)));
        }
    }

    void aSlipOfScaleIsOneErrorThatItsFixMends() {
        for (const auto& [declaration, mended] : std::vector<std::pair<const char*, const char*>>{
                 {"number(1) mg = Each * [Birth weight]", "Each * [Birth weight] in kg"},
                 {"number(1) mg = 15 * [Birth weight]", "15 * [Birth weight] in kg"},
                 {"number(1) mg = 15 * Pounds / 2.2", "15 * Pounds in kg"},
                 {"number(1) mg = min(Each * [Birth weight], 1000)",
                  "min(Each * [Birth weight] in kg, 1000)"},
                 {"number(1) mg = Each * ([Birth weight] - 100)", "Each * ([Birth weight] - 100) in kg"},
                 {"number(1) mg = Each * [Birth weight] * 1000", "Each * [Birth weight] in kg"},
                 {"number(1) mg = 2.2 * Pounds / 2.2", "2.2 * Pounds in kg"},
                 {"number(1) kg/m² = Weight / (Height / 10) ^ 2", "Weight / (Height in m) ^ 2"},
                 {"number(1) mg = 10 * round(Micro / 10)", "10 * round((Micro in mg) / 10)"},
                 {"number(1) mg = min(Grams, Dose, Micro)", "min(Grams in mg, Dose, Micro in mg)"},
                 {"number(1) mg = Grams / 1000", "Grams in mg"},
                 {"number(1) mg = Micro / 2", "(Micro in mg) / 2"},
                 {"number(1) mg = Grams + Dose", "Grams in mg + Dose"},
                 {"number(1) mg = Grams + Micro", "Grams in mg + Micro in mg"},
                 {"number(1) mg = if(Female, Grams, 2 * Grams)", "if(Female, Grams in mg, 2 * Grams in mg)"},
                 {"number(1) mg = Dose * Share", "(Dose * Share) in mg"},
                 {"number(1) g = Weight / 1000", "Weight in g"},
                 {"number(1) kg/m² = Weight / Height ^ 2", "Weight / (Height in m) ^ 2"},
                 {"number(1) mL/h = Rate * Weight / Strength", "(Rate * Weight / Strength) in mL/h"},
                 {"number(1) mL/h = Rate * Weight * 60 / Strength",
                  "(Rate in mg/kg/min) * Weight * 60 / Strength"},
                 {"number(1) mmHg = Gas * 7.5", "Gas in mmHg"},
                 {"number h = Wait", "Wait in h"},
                 {"integer min = hours(End - Start)", "hours(End - Start) in min"},
                 {"datetime = Start + Wait * 1 h", "Start + (Wait in h) * 1 h"},
                 {"date = Born + Term", "Born + Term in d"},
                 {"yes/no = Dose <= 1.1 * Micro", "Dose <= 1.1 * Micro in mg"},
                 {"yes/no = [Birth weight] > 3 kg", "[Birth weight] in kg > 3 kg"},
                 {"yes/no = Wait > 1 h", "Wait in h > 1 h"},
                 {"yes/no = 0.9 * Micro <= Dose <= 1.1 * Micro", "0.9 * Micro <= Dose in mcg <= 1.1 * Micro"},
                 {"integer = band(Grams, <5 mg: 1, 5 mg..9 mg: 2, else: 3)",
                  "band(Grams in mg, <5 mg: 1, 5 mg..9 mg: 2, else: 3)"},
             }) {
            const Document document = calculating(declaration);
            QCOMPARE(declaration + (": " + errorCodes(document.problems)),
                     declaration + QString(": unit-mismatch"));
            const Document fixed = afterFix(document, "unit-mismatch");
            QVERIFY2(fixed.isSound(), qPrintable(problemLines(fixed.problems)));
            QCOMPARE(q(fixed.matrix->actions[0].fields.back().calculation.text), mended);
        }
    }

    void aTenMayHaveBeenMeantToConvertOrNot() {
        const Document document = calculating("number(1) mg = Grams * 100");
        QCOMPARE(resultOf(afterFix(document, "unit-mismatch", 0), {{"Grams", "2"}}), "200000");
        QCOMPARE(resultOf(afterFix(document, "unit-mismatch", 1), {{"Grams", "2"}}), "2000");
    }

    void whatNoConversionMendsHasNoFix() {
        for (const char* declaration :
             {"integer mg = Volume", "integer mg = Dose * Strength", "yes/no = Weight > Height",
              "integer mL = min(Dose, 500)", "yes/no = F > C + 1", "number(1) °C = F"}) {
            const Problems problems = calculating(declaration).problems;
            QCOMPARE(declaration + (": " + errorCodes(problems)), declaration + QString(": unit-mismatch"));
            QVERIFY(problemsCalled("unit-mismatch", calculating(declaration)).at(0).rewrites.empty());
        }
    }

    void gramsAtMilligramsForEachKilogram() {
        Document document =
            examineDraft(readCsv("Id,Name,Doctor,Predecessors,Fields,Limit,Agree,Due\n"
                                 "1,Order,W,,Weight: integer 500..6000 g; Per kg: integer 1..5 mg/kg; "
                                 "Ordered: integer 10..500 mcg; "
                                 "Wait: integer 1..60 min,,none,\n"
                                 "2,Work out,W,1,Dose: number(1) mg = [Per kg] * Weight,,none,\n"
                                 "3,Give,W,1,Given: number 0.01..500 mg,Given <= 1.1 * Ordered,none,\n"
                                 "4,Check,W,1,none,,none,Wait * 1 h\n")
                             .draft.value(),
                         {});
        QCOMPARE(q(join(problemsCalled("unit-mismatch", document), "; ",
                        [](const Problem& each) { return each.where().english(); })),
                 "row 3, Fields; row 4, Limit; row 5, Due");
        for (int slip = 0; slip < 3; ++slip) {
            document = afterFix(document, "unit-mismatch");
        }
        QCOMPARE(problemLines(document.problems), "");
        TypedCase baby(document.matrix, "2026-03-05T12:00Z");
        baby.enter("1", {{"Weight", "3500"}, {"Per kg", "5"}, {"Ordered", "125"}, {"Wait", "30"}});
        QCOMPARE(q(baby.enter("2", {}).views["Doctor"]["Dose"]), "17.5");
        VERIFY_CONTAINS(baby.enter("3", {{"Given", "125"}}).error, "at most 0.1375 mg (1.1 × Ordered in mg");
    }

    void manyBareNumbersAreNoLongSearch() {
        std::string product = "Grams";
        for (int factor = 2; factor < 90; ++factor) {
            product += cat(" * ", factor, ".01");
        }
        QCOMPARE(errorCodes(calculating(cat("number(1) mg = ", product, " * 1000")).problems), "");
    }

    void aPairOfNumbersIsAskedAbout() {
        const char* fields =
            "BP: integer 40..260 mmHg; Gestation: number 23..42 weeks; Days: integer 100..300 d";
        const auto limitAfter = [&](const char* limit, std::size_t choice) {
            const Document document = tableWith(fields, limit);
            insist(problemsCalled("odd-formula", document).size() == 1 && !document.isPublishable(), limit);
            const Document fixed = afterFix(document, "odd-formula", choice);
            insist(problemsCalled("odd-formula", fixed).empty(), limit);
            return q(fixed.draft->rows[0].limit);
        };
        QCOMPARE(limitAfter("BP > 140/90", 0), "BP > 140");
        QCOMPARE(limitAfter("BP > 140/90", 1), "BP > (140/90)");
        QCOMPARE(limitAfter("140/90 mmHg < BP", 0), "140 < BP");
        QCOMPARE(limitAfter("Gestation < 37+6", 0), "Gestation < (37 + 6 / 7)");
        QCOMPARE(limitAfter("Gestation < 37+6", 1), "Gestation < (37+6)");
        QCOMPARE(limitAfter("Days < 37+6", 0), "Days < (37 * 7 + 6)");
        QCOMPARE(limitAfter("band(Gestation, <37+0: yes, else: no)", 0),
                 "band(Gestation, <(37 + 0 / 7): yes, else: no)");
        VERIFY_CONTAINS(problemLines(tableWith(fields, "Gestation < 37+6").problems),
                        "Does “37+6” mean 37 weeks and 6 days, or the sum, 43?");
        QCOMPARE(problemLines(tableWith(fields, "BP > 2 * 30 and BP / 2 > 30 and Days < Days + 1").problems),
                 "");
    }

    void freeTextThatIsComparedBecomesAChoice() {
        const Document document =
            tableWith("Route: text; Again: text", R"(Route = "IV" or Route = "oral" or Route = Again)");
        QCOMPARE(allCodes(document.problems), "odd-formula");
        const Document fixed = afterFix(document, "odd-formula");
        QCOMPARE(q(fixed.draft->rows[0].fields), "Route: choice(IV | oral | other); Again: text");
        QCOMPARE(problemLines(fixed.problems), "");
        QCOMPARE(q(afterFix(tableWith("Note?: text; N: integer", R"(Note <> "" or N > 1)"), "odd-formula")
                       .draft->rows[0]
                       .limit),
                 "given(Note) or N > 1");
    }
};

} // namespace

QTEST_GUILESS_MAIN(UnitsTest)
#include "units_test.moc"
