#include "core/expr/arena.hpp"
#include "core/expr/decimals.hpp"
#include "core/expr/evaluator.hpp"
#include "core/expr/prover.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/property.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

Number number(std::string_view text) {
    return Number::parse(text).value();
}

Expr randomAmount(Arena& arena, int depth) {
    if (depth == 0 || oneIn(3)) {
        return oneIn(2) ? arena.variable(arena.name(oneIn(2) ? "x" : "y"))
                        : arena.constant({Number(static_cast<int>(below(7)) - 3)});
    }
    const Op op = pick(std::array{Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Min, Op::Max});
    return arena.apply(op, {randomAmount(arena, depth - 1), randomAmount(arena, depth - 1)});
}

class ExprTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLongChainOfNamedPartsNeedsNoDeepStack() {
        Arena arena;
        const Name flag = arena.name("flag");
        Expr chain = arena.variable(flag);
        for (int link = 0; link < 200'001; ++link) {
            chain = arena.named(flag, arena.apply(Op::Not, {chain}));
        }
        Valuation values;
        values.set(flag, {true});
        QVERIFY(Evaluator(values).fails(chain));
    }

    void decimalsAreExact() {
        QCOMPARE(number("0.1") + number("0.2"), number("0.3"));
        QCOMPARE(q((number("60.5") * 2).text()), "121");
        QCOMPARE(q(number(".50").text()), "0.5");
        QCOMPARE(q(number("-0.0050").text()), "-0.005");
        QCOMPARE(q(number("010").text()), "10");
        QCOMPARE(q((Number(1) / 3).text()), "1/3");
        QCOMPARE((Number(-7) / 2).floor(), Number(-4));
    }

    void integersAreUnbounded() {
        const Number largest(INT64_MAX);
        QCOMPARE(q((largest + 1).text()), "9223372036854775808");
        QCOMPARE(largest * largest / largest, largest);
        QCOMPARE(q((Number(INT64_MIN) / -1).text()), "9223372036854775808");
    }

    void onlyPlainDigitsAreNumbers() {
        for (const char* text : {"", ".", "-", "1e3", "1.2.3", "0x10", "1 2", "--1", "1/2"}) {
            QVERIFY2(!Number::parse(text), text);
        }
    }

    void datesReadBack() {
        QCOMPARE(q(spokenText(parseDate("2026-03-05").value())), "05-Mar-2026");
        QCOMPARE(q(isoText(parseDate("5-mar-2026").value())), "2026-03-05");
        QCOMPARE(q(isoText(parseDateTime("2026-03-05T00:14+01:00").value())), "2026-03-04T23:14:00Z");
        for (const char* text : {"2026-02-29", "05/03/2026", "05-03-2026", "2026-13-01", "05-Mzr-2026"}) {
            QVERIFY2(!parseDate(text), text);
        }
        for (const char* text :
             {"2026-03-05T09:14", "2026-03-05T24:00Z", "2026-03-05", "2026-03-05T09:14Z1"}) {
            QVERIFY2(!parseDateTime(text), text);
        }
    }

    void theSolverAgreesWithTheEvaluator() {
        Arena arena;
        Prover prover(arena);
        VERIFY_PROPERTY(300, [&] {
            Valuation values;
            prover.rewind(0);
            for (const Name name : {arena.name("x"), arena.name("y")}) {
                const Value value = oneIn(8) ? Value() : Value{Number(static_cast<int>(below(9)) - 4)};
                values.set(name, value);
                prover.declare(name, {Sort::Int, true});
                prover.assume(arena.apply(Op::Same, {arena.variable(name), arena.constant(value)}));
            }
            const Op op = pick(
                std::array{Op::Less, Op::LessEqual, Op::Equal, Op::NotEqual, Op::GreaterEqual, Op::Greater});
            const Expr goal = arena.apply(op, {randomAmount(arena, 2), randomAmount(arena, 2)});
            require(prover.prove(goal).outcome ==
                        (Evaluator(values).holds(goal) ? Proof::Proved : Proof::Refuted),
                    exprText(goal));
        });
    }

    void aSolutionCanBeTyped() {
        Arena arena;
        Solver solver;
        const Name x = arena.name("x");
        const Expr thrice = arena.apply(Op::Multiply, {arena.constant({Number(3)}), arena.variable(x)});
        const auto solve = [&](Op op) {
            return solveInDecimals(
                solver, arena,
                {{{x, {Sort::Decimal}}}, {arena.apply(op, {thrice, arena.constant({Number(1)})})}});
        };
        QCOMPARE(solve(Op::Equal).outcome, Solution::Unanswered);
        QVERIFY(solve(Op::GreaterEqual).values.at(0).second.get<Number>().isDecimal());
    }
};

} // namespace

QTEST_GUILESS_MAIN(ExprTest)
#include "expr_test.moc"
