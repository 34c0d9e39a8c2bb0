#include "tests/support/fixtures.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

void row(const char* name, const char* global, const char* process, const char* errors = "") {
    QTest::newRow(name) << global << process << errors;
}

void addMessageAndChoiceRows() {
    const char* toItself = "1=>1:1<Int> as x [[0 <= x]]; 1=>2:2<Int> as y [[0 <= y]]; Gend";
    row("to itself", toItself, "s[1]<<3; s[1]>>v; s[2]<<v; end");
    row("to itself, never received", toItself, "s[1]<<3; s[2]<<3; end", "wrong-action");
    row("to itself, received first", toItself, "s[1]>>v; s[1]<<3; s[2]<<v; end", "wrong-action");
    row("to itself, unproved", toItself, "s[1]<<0-3; s[1]>>v; s[2]<<v; end", "unproved-constraint");
    row("to itself and another", "1=>[1:1,2:2]<Int>; Gend", "s[1,2]<<3; s[1]>>v; end");
    row("to itself on another's channel", "1=>1:1<Int>; 2=>1:1<Int>; Gend", "end", "not-linear");
    const char* send = "1=>2:1<Int>; Gend";
    row("send", send, "s[1]<<1+2; end");
    row("wrong payload", send, "s[1]<<true; end", "wrong-sort");
    row("wrong channel", send, "s[2]<<1; end", "wrong-action");
    row("unfinished", send, "end", "unfinished-session");
    row("unbound value", send, "s[1]<<x; end", "unknown-name");
    row("used twice", send, "(s[1]<<1; end | s[1]<<2; end)", "shared-session");
    row("hidden by a new session", send, "link(2,a,s,1); s[1]<<1; end", "unfinished-session");
    row("a body sees no outer session", send, "def X() = s[1]<<1; end in s[1]<<1; X()", "session-gone");
    row("left behind by a call", send, "def X() = end in X()", "unfinished-session");
    row("passed twice", send,
        "def X(p:1<< <Int>; Lend@(1 of 2), q:1<< <Int>; Lend@(1 of 2)) = p[1]<<1; q[1]<<1; end in X(s,s)",
        "session-gone");
    row("each pick is checked", send, "rand{s[1]<<rand{1,2}; end, end}", "unfinished-session");
    row("wrong role count", send, "s[1]<<1; link(3,a,t,1); t[1]<<1; end", "wrong-role");
    row("several values", "1=>2:1<Int,Bool>; 2=>1:2<(Int,Bool)>; Gend",
        "s[1]<<1,true; s[2]>>n,b; if b and (n = 1) then end else end");

    const char* positive = "2=>1:2<Int> as n [[0 <= n]]; 1=>2:1<Int> as m [[n < m]]; Gend";
    row("a constraint proved", positive, "s[2]>>k; s[1]<<(2*k)+1; end");
    row("a constraint unproved", positive, "s[2]>>k; s[1]<<2*k; end", "unproved-constraint");
    row("a binding is known", positive, "s[2]>>k; j:Int=k+1; k:Int=0; s[1]<<j; end");
    row("a shadowed name is another", positive, "s[2]>>n; n:Int=0; s[1]<<n+1; end", "unproved-constraint");
    row("random is unknown", positive, "s[2]>>k; s[1]<<k+rand{0,1}; end", "unproved-constraint");

    const char* guarded = "2=>1:2<Bool> as b; 1=>2:1{^Yes[[b]]: Gend, ^No[[not b]]: Gend}";
    row("select under if", guarded, "s[2]>>x; if x then s[1]<<^Yes; end else s[1]<<^No; end");
    row("select unproved", guarded, "s[2]>>x; s[1]<<^Yes; end", "unproved-guard");
    row("unknown label", guarded, "s[2]>>x; s[1]<<^Maybe; end", "unknown-label");
    const char* offer = "2=>1:2<Bool> as b; 2=>1:2{^Yes[[b]]: 1=>2:1<Bool> as c [[c]]; Gend, ^No: Gend}";
    row("an offer assumes its guard", offer, "s[2]>>x; s[2]>>{^Yes[[anything]]: s[1]<<x; end, ^No: end}");
    row("an offer covers every label", offer, "s[2]>>x; s[2]>>{^Yes: s[1]<<x; end}", "missing-label");

    const char* sum = "2=>1:2<Bool> as b; {^A[[b]]: Gend, ^B[[not b]]: Gend, #C[[b]]: Gend}";
    row("sync", sum, "s[2]>>x; sync(2,s){^A[[x]]: end, ^B[[not x]]: end, #C[[x and false]]: end}");
    row("too eager", sum, "s[2]>>x; sync(2,s){^A[[x]]: end, ^B[[not x]]: end, #C: end}", "unproved-guard");
    row("too shy", sum, "s[2]>>x; sync(2,s){^A[[false]]: end, ^B[[not x]]: end}", "missing-label");
    row("a guard that cannot hold", sum, "s[2]>>x; if x then sync(2,s){^A: end} else sync(2,s){^B: end}");
    row("wrong size of session", sum, "s[2]>>x; sync(3,s){^A[[x]]: end}", "wrong-role");
    row("wrong role at a form", sum, "s[2]>>x; guisync(2,s,2){^A[[x]](): end}", "wrong-role");
    row("nothing may be possible", "2=>1:2<Bool> as b; {^A[[b]]: Gend}", "s[2]>>x; sync(2,s){^A[[x]]: end}",
        "no-mandatory-label");
    row("a limit on inputs", "{^A: 1=>2:1<Int> as n [[n <= 5]]; Gend}",
        "guisync(2,s,1){^A(k:Int=1)[[k < 5]]: s[1]<<k; end}");
    row("no limit on inputs", "{^A: 1=>2:1<Int> as n [[n <= 5]]; Gend}",
        "guisync(2,s,1){^A(k:Int=1): s[1]<<k; end}", "unproved-constraint");
    row("no say", "{^A by 2: Gend}", "guisync(2,s,1){^A(): end}", "no-say");
}

void addLoopAndDelegationRows() {
    const char* loop = "rec $t<n:Int=0>. 1=>2:1<Int> as m [[m = n]]; $t<n+1>";
    row("state", loop,
        "def X<k:Int>(s: rec %t<n:Int=k>. 1<< <Int> as m [[m = n]]; %t<n+1>@(1 of 2)) = s[1]<<k; "
        "X<1+k>(s) in X<0>(s)");
    row("wrong state", loop,
        "def X<k:Int>(s: rec %t<n:Int=k>. 1<< <Int> as m [[m = n]]; %t<n+1>@(1 of 2)) = s[1]<<k; X<k>(s) "
        "in X<0>(s)",
        "wrong-session-type");
    row("state kept by name", loop,
        "def X<n:Int>(s: rec %t<n:Int=n>. 1<< <Int> as m [[m = n]]; %t<n+1>@(1 of 2)) = s[1]<<n; "
        "n:Int=n+1; X<>(s) in X<0>(s)");
    row("state not changed", loop,
        "def X<n:Int>(s: rec %t<n:Int=n>. 1<< <Int> as m [[m = n]]; %t<n+1>@(1 of 2)) = s[1]<<n; X<>(s) "
        "in X<0>(s)",
        "wrong-session-type");

    const char* delegation = "1=>2:1<1=>2:5<Int>; Gend@(1 of 2)>; Gend";
    row("delegation", delegation, "(nu b: 1=>2:5<Int>; Gend) link(2,b,t,1); s[1]<<t; end");
    row("use after delegation", delegation, "(nu b: 1=>2:5<Int>; Gend) link(2,b,t,1); s[1]<<t; t[5]<<1; end",
        "session-gone");
    row("delegating another type", delegation, "(nu b: 1=>2:5<Bool>; Gend) link(2,b,t,1); s[1]<<t; end",
        "wrong-session-type");
    row("passing a channel", "2=>1:1<<1=>2:1<Int>; Gend>>; Gend", "s[1]>>b; link(2,b,t,1); t[1]<<1; end");
    row("two counts for one channel", "{^A: Gend}",
        "sync(2,s){^A: def X(c:<{^A: Gend}>) = link(3,c,t,1); sync(3,t){^A: end} in X(a)}", "wrong-role");
    const std::string squares = "x:Int=2; " + repeated("x:Int=x*x; ", 40) + "s[1]<<x; end";
    row("a number past all reason", "1=>2:1<Int> as v [[0 <= v]]; Gend", squares.c_str(), "limit-number");
    row("a race", "1=>2:1<Int>; 2=>1:1<Int>; Gend", "s[1]<<1; s[1]>>x; end", "not-linear");
}

class CheckerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Role 1 of a protocol, alone.
    void rules_data() {
        QTest::addColumn<QString>("global");
        QTest::addColumn<QString>("process");
        QTest::addColumn<QString>("errors");
        addMessageAndChoiceRows();
        addLoopAndDelegationRows();
    }

    void rules() {
        QFETCH(QString, global);
        QFETCH(QString, process);
        QFETCH(QString, errors);
        const Typing typing = typeCheck(("(nu a: " + global + ") link(2,a,s,1); " + process).toStdString());
        QVERIFY2(errorCodes(typing.problems) == errors,
                 qPrintable(errorCodes(typing.problems) + ": " + problemLines(typing.problems)));
        QCOMPARE(typing.typed != nullptr, errors.isEmpty());
    }

    void anOptionalLabelMayBeLeftOutButNotAMandatoryOne() {
        const QString source = q(contentOf("tests/data/healthcare.mps"));
        const auto without = [&](const char* arm) {
            QString changed = source;
            changed.remove(QRegularExpression(arm));
            return changed == source ? Problems{{"unchanged", {}}}
                                     : typeCheck(changed.toStdString()).problems;
        };
        QCOMPARE(problemLines(without("#CaseDD: end,")), "");
        QCOMPARE(problemLines(without("\\^CaseND: end,")),
                 "line 34, column 6: Role 3 must accept ^CaseND here. It is mandatory: add an arm for it.");
    }

    void aFailedProofGivesACounterexample() {
        const Typing typing = typeCheck("(nu a: 2=>1:2<Int> as n; {^A[[n <= 3]]: Gend, ^B: Gend}) "
                                        "link(2,a,s,1); s[2]>>k; sync(2,s){^A[[k <= 2]]: end, ^B: end}");
        VERIFY_CONTAINS(problemLines(typing.problems), "Role 1 must accept ^A here. It fails when k = 3.");
    }

    void everyBranchReportsItsError() {
        QCOMPARE(
            errorCodes(
                typeCheck("(nu a: 1=>2:1<Int>; Gend) (link(2,a,s,1); s[1]<<true; end | link(2,a,s,2); end)")
                    .problems),
            "wrong-sort unfinished-session");
    }
};

} // namespace

QTEST_GUILESS_MAIN(CheckerTest)
#include "checker_test.moc"
