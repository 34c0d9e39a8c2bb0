#include "core/workflow/workflow.hpp"
#include "tests/support/fixtures.hpp"
#include "ui/rehearse/program_chart.hpp"

#include <malloc.h>

using namespace plenum;
using namespace plenum::test;

namespace {

struct Outcome {
    QStringList events;
    QString problems;
};

Outcome run(const std::string& source, std::uint64_t seed = 0) {
    const Typing typing = typeCheck(source);
    if (!typing.typed) {
        return {{}, problemLines(typing.problems)};
    }
    ui::ProgramChart chart(source);
    Interpreter interpreter(typing.typed, {seed, true, &chart});
    interpreter.run(1'000'000);
    Outcome outcome{
        {}, problemLines(interpreter.fault() ? Problems{*interpreter.fault()} : interpreter.waiting())};
    std::ranges::transform(chart.chart().rows, std::back_inserter(outcome.events),
                           &ui::SequenceChart::Row::text);
    return outcome;
}

/// What a process sends on `s`, after `before`.
QString sent(const std::string& before) {
    const Outcome outcome =
        run(cat("(nu a: 1=>2:1<Int>; Gend) (link(2,a,t,2); t[1]>>x; end | link(2,a,s,1); ", before, ')'));
    return outcome.events.join(u' ') + outcome.problems;
}

const std::string service = "(nu a: 1=>2:1<Int>; 2=>1:2<Int>; Gend) (def Serve() = link(2,a,s,2); (Serve() | "
                            "s[1]>>n; s[2]<<n+1; end) in Serve() | ";

class InterpreterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSessionThatIsDroppedAtASumIsFreed() {
        const auto session = std::make_shared<Session>();
        const Workflow workflow = *compile(checkTable(independentActions(2, 2)).matrix);
        session->seats.emplace_back(*workflow.protocol, RoleId{1}, session->mailbox, session->outbox, true);
        Interpreter(workflow.programs[0], {}, session).run(100);
        QCOMPARE(session.use_count(), 1);
    }

    void expressions() {
        QCOMPARE(sent("s[1]<<2+3*4; end"), "20");
        QCOMPARE(sent("s[1]<<(0-7)/2; end"), "-4");
        QCOMPARE(sent("s[1]<<4294967296*4294967296; end"), "18446744073709551616");
        QCOMPARE(sent("d:Int=0; s[1]<<if d = 0 then 1 else (5/d); end"), "1");
        VERIFY_CONTAINS(sent("d:Int=0; s[1]<<5/d; end"), "division by zero");
    }

    void aBodySeesTheValuesOfItsDefinition() {
        QCOMPARE(sent("x:Int=1; def X(s:1<< <Int>; Lend@(1 of 2)) = s[1]<<x; end in x:Int=2; X(s)"), "1");
        QCOMPARE(sent("x:Int=1; def X<n:Int>(s:1<< <Int>; Lend@(1 of 2)) = if n = 3 then s[1]<<x; end else "
                      "x:Int=9; X<n+1>(s) in X<0>(s)"),
                 "1");
    }

    void parallelProcessesKeepTheirOwnState() {
        const Outcome outcome = run(service + "def Ask<n:Int>() = if n = 3 then end else (Ask<n+1>() | "
                                              "link(2,a,s,1); s[1]<<10*n; s[2]>>m; end) in Ask<0>())");
        QCOMPARE(outcome.problems, "");
        QCOMPARE(QSet(outcome.events.begin(), outcome.events.end()),
                 QSet<QString>({"0", "1", "10", "11", "20", "21"}));
    }

    void theSeedDecidesTheRun() {
        const std::string source = contentOf("tests/data/healthcare.mps");
        QSet<QString> paths;
        for (std::uint64_t seed = 0; seed < 40; ++seed) {
            QCOMPARE(run(source, seed).events, run(source, seed).events);
            paths.insert(run(source, seed).events.filter("agree").last());
        }
        QCOMPARE(paths.size(), 4);
    }

    void aDeadlockSaysWhoWaitsForWhat() {
        const Outcome outcome = run("define $g = 1=>2:1<Int>; Gend in (nu a:$g) (nu b:$g)\n"
                                    "( link(2,a,s,1); link(2,b,t,2); t[1]>>x; s[1]<<x; end\n"
                                    "| link(2,a,s,2); link(2,b,t,1); s[1]>>x; t[1]<<x; end)");
        QCOMPARE(outcome.problems,
                 "line 2, column 33: Role 2 of the session on `b` waits to receive Int on channel 1.\n"
                 "line 3, column 33: Role 2 of the session on `a` waits to receive Int on channel 1.");
        VERIFY_CONTAINS(run("(nu a:1=>2:1<Int>; Gend) link(2,a,s,1); s[1]<<1; end").problems,
                        "waits for the other roles to link on `a`");
    }

    void aServiceMayBeginInADefinitionOfItsOwn() {
        QCOMPARE(run("(nu a:1=>2:1<Int>;Gend) def S() = link(2,a,s,2); s[1]>>x; S() in def T() = "
                     "link(2,a,s,2); s[1]>>x; S() in T()")
                     .problems,
                 "");
    }

    void endlessSquaringIsStopped() {
        VERIFY_CONTAINS(run("def X(n:Int) = X(n*n) in X(2)").problems, "five million digits");
    }

    void endlessLoopsRunInConstantMemory() {
        for (const std::string& source :
             {service + "def Ask(n:Int) = link(2,a,s,1); s[1]<<n; s[2]>>m; Ask(m) in Ask(0))",
              contentOf("tests/data/ping-pong.mps")}) {
            Interpreter interpreter(typeCheck(source).typed, {0, true});
            interpreter.run(10'000);
            const std::size_t before = mallinfo2().uordblks;
            QCOMPARE(interpreter.run(500'000), 500'000U);
            QVERIFY(mallinfo2().uordblks < before + 100'000);
        }
    }

    void aLongRunOfDefinitionsIsFreed() {
        QCOMPARE(run(repeated("def X() = end in ", 200'000) + "X()").problems, "");
    }
};

} // namespace

QTEST_GUILESS_MAIN(InterpreterTest)
#include "interpreter_test.moc"
