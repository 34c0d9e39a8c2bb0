#include "core/matrix/proofs/proof.hpp"
#include "core/matrix/proofs/sample.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/naive_matrix.hpp"
#include "tests/support/property.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

/// What a search of every reachable state finds.
struct Search {
    /// Actions that were needed, and those that at some point no entry could do.
    std::set<std::size_t> needed;
    std::set<std::size_t> blocked;

    explicit Search(const NaiveMatrix& naive) {
        std::set<NaiveMatrix::State> seen{{}};
        for (std::vector<NaiveMatrix::State> pending(1); !pending.empty();) {
            const NaiveMatrix::State state = pending.back();
            pending.pop_back();
            for (const std::size_t action : naive.executable(state)) {
                bool possible = false;
                for (const auto& entries : naive.entriesFor(action)) {
                    const auto next = naive.perform(state, action, entries);
                    possible = possible || next;
                    if (next && seen.insert(*next).second) {
                        pending.push_back(*next);
                    }
                }
                needed.insert(action);
                if (!possible) {
                    blocked.insert(action);
                }
            }
        }
    }
};

std::shared_ptr<const Matrix> dosing(const QString& first, const QString& second, const QString& condition,
                                     const QString& limit) {
    return checkTable(QString("Id,Name,Doctor,Predecessors,Fields,Condition,Limit\n1,Measure,W,,%1,,\n2,"
                              "Prescribe,W,1,%2,%3,\"%4\"\n")
                          .arg(first, second, condition, limit)
                          .toStdString())
        .matrix;
}

class ProofTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void exhaustiveSearchAgreesAboutGettingStuck() {
        int stuck = 0;
        int neverNeeded = 0;
        VERIFY_PROPERTY(400, [&] {
            const NaiveMatrix naive = NaiveMatrix::random(NaiveMatrix::All, 4);
            const Search search(naive);
            const Proofs proofs = proveMatrix(*checkTable(naive.csv()).matrix);
            const std::string report = naive.csv() + problemLines(proofs.problems).toStdString();
            require(proofs.canAlwaysFinish == search.blocked.empty(), report);
            require(!allCodes(proofs.problems).contains("unanswered"), report);
            const auto unneeded = allCodes(proofs.problems).count("never-needed");
            require(!search.blocked.empty() ||
                        std::cmp_equal(unneeded, naive.actions.size() - search.needed.size()),
                    report);
            stuck += search.blocked.empty() ? 0 : 1;
            neverNeeded += unneeded > 0 ? 1 : 0;
        });
        QVERIFY(stuck >= 30 && neverNeeded >= 5);
    }

    void limits_data() {
        for (const char* column : {"first", "second", "condition", "limit", "code"}) {
            QTest::addColumn<QString>(column);
        }
        const char* weight = "Weight: number 0.3..400 kg";
        const char* dose = "Dose: number 1..400 mg";
        QTest::newRow("always") << weight << dose << "" << "Dose <= 4 * Weight" << "";
        QTest::newRow("a light patient") << weight << dose << "" << "Dose <= 2 * Weight" << "limit-can-block";
        QTest::newRow("ruled out by the condition")
            << weight << dose << "Weight >= 0.5" << "Dose <= 2 * Weight" << "";
        QTest::newRow("never") << weight << dose << "" << "Dose > 400 + Weight" << "limit-never-met";
        QTest::newRow("an optional field")
            << "Weight?: number 1..400" << dose << "" << "Dose <= Weight" << "limit-can-block";
        QTest::newRow("a window") << weight << "Dose: number" << ""
                                  << "Dose > Weight / 3 and Dose < Weight / 2" << "";
        QTest::newRow("no whole number in the window")
            << weight << "Dose: integer" << "" << "Dose > Weight / 3 and Dose < Weight / 2"
            << "limit-can-block";
        QTest::newRow("a ratio of fields")
            << weight << "Dose: number 0..9000" << "" << "Dose / Weight >= 5 and Dose / Weight <= 10" << "";
        QTest::newRow("a sum of own fields") << weight << "A: number 0..; B: number 1..; Total: number" << ""
                                             << "Total = A + B + Weight" << "";
        QTest::newRow("a dose from a volume")
            << weight << "Dose: number 0..; Volume: number 0.." << ""
            << "Dose = Volume * 10 and Dose >= Weight and Dose <= 2 * Weight" << "";
        QTest::newRow("only endless decimals")
            << weight << "Dose: number" << "" << "3 * Dose = Weight" << "unanswered";
        QTest::newRow("never needed") << weight << dose << "Weight > 400" << "Dose > 400" << "never-needed";
        QTest::newRow("dates") << "Born: date" << "Seen: date ..2030-01-01" << "" << "Seen >= Born"
                               << "limit-can-block";
    }

    void limits() {
        QFETCH(QString, first);
        QFETCH(QString, second);
        QFETCH(QString, condition);
        QFETCH(QString, limit);
        QFETCH(QString, code);
        const Proofs proofs = proveMatrix(*dosing(first, second, condition, limit));
        QCOMPARE(allCodes(proofs.problems), code);
        QCOMPARE(proofs.canAlwaysFinish, code.isEmpty() || code == "never-needed");
    }

    void aCounterexampleIsInTheDesignersWords() {
        const Proofs proofs = proveMatrix(
            *dosing("Weight: number 0.3..400 kg", "Dose: number 0.6..400 mg", "", "Dose < 2 * Weight"));
        VERIFY_CONTAINS(
            problemLines(proofs.problems),
            "row 3, Limit: A case can get stuck at “Prescribe”: with Weight = 0.3 kg no Dose is allowed.");
    }

    void samplesMeetANarrowLimit() {
        const auto matrix =
            dosing("Weight: number", "Dose: number", "", "Dose > Weight / 3 and Dose < Weight / 3 + 0.001");
        Valuation earlier;
        earlier.set(matrix->actions[0].fields[0].variable, {Number(70)});
        Random random(0);
        const Number dose = sampleEntries(*matrix, {1}, earlier, {}, random).value().at(0).get<Number>();
        QVERIFY(dose.isDecimal() && dose > Number(70) / 3 && dose < (Number(70) / 3) + (Number(1) / 1000));
    }
};

} // namespace

QTEST_GUILESS_MAIN(ProofTest)
#include "proof_test.moc"
