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

void addHearsayRows() {
    const char* relay =
        "1=>2:1<Int> as x [[0 <= x]]; 2=>3:2<Int> as y [[x <= y]]; 3=>4:3<Int> as z [[0 <= z]]; Gend";
    row("passed on", relay, "s[2]>>v; s[3]<<v; end");
    row("passed on, less one", relay, "s[2]>>v; s[3]<<v-1; end", "unproved-constraint");
    row("in a definition", relay, "def X(t:$g@(3 of 4)) = t[2]>>v; t[3]<<v; end in X(s)");
    row("in a definition that is promised more", relay,
        "def X(t:1=>2:1<Int> as x [[1 <= x]]; 2=>3:2<Int> as y [[x <= y]]; 3=>4:3<Int> as z [[0 <= z]]; "
        "Gend@(3 of 4)) = "
        "t[2]>>v; t[3]<<v-1; end in X(s)",
        "wrong-session-type");
    row("in a definition with a local type", relay,
        "def X(t:3<< <Int> as z [[0 <= z]]; Lend@(3 of 4), v:Int) = t[3]<<0; end in s[2]>>v; X(s,v)");
    row("in each cycle",
        "rec $t. 1=>2:1<Int> as x [[0 <= x]]; 2=>3:2<Int> as y [[x <= y]]; 3=>1:3<Int> as z [[0 <= z]]; $t",
        "def X(t:$g@(3 of 4)) = t[2]>>v; t[3]<<v; X(t) in X(s)");
    row("of its own value alone", "1=>2:1<Int> as x [[5 <= x]]; 3=>2:3<Int> as z [[z <= x]]; Gend",
        "s[3]<<5; end");

    // Role 1 cannot send x unless n is at most 5.
    const auto afterSending = [](const char* name, const char* between, const char* passing,
                                 const char* errors) {
        row(name,
            qPrintable("3=>1:3<Int> as n; 1=>2:1<Int> as x [[(n <= x) and (x <= 5)]]; " +
                       QString(between).arg("3=>4:4<Int> as m [[m <= 5]]; Gend")),
            qPrintable("s[3]<<100; " + QString(passing).arg("s[4]<<100; end")), errors);
    };
    afterSending("before it can have been sent", "%1", "%1", "unproved-constraint");
    afterSending("told by its receiver", "2=>3:2<Int>; %1", "s[2]>>v; %1", "");
    afterSending("told through another", "1=>4:5<Int>; 4=>3:2{^A: %1}", "s[2]>>{^A: %1}", "");
    afterSending("told by one who cannot know", "4=>3:2<Int>; %1", "s[2]>>v; %1", "unproved-constraint");
    afterSending("after a sum", "{^A: %1}", "sync(4,s){^A: %1}", "");
    afterSending("after a sum that waits for the sender", "{^A by 1: %1}", "sync(4,s){^A: %1}", "");
    afterSending("after a sum that does not", "{^A by 4: %1}", "sync(4,s){^A: %1}", "unproved-constraint");
    afterSending("after a sum that anyone settles", "{^A by any: %1}", "sync(4,s){^A: %1}",
                 "unproved-constraint");
    afterSending("needed in another session", "2=>3:2<Int>; %1",
                 "s[2]>>v; (nu b: 1=>2:1<Int> as w [[w <= 5]]; Gend) link(2,b,t,1); t[1]<<100; %1", "");

    const auto untold = [](const char* name, const char* second, const char* errors) {
        const char* rest = "2=>3:2<Int> as y [[x <= y]]; 3=>4:3<Int> as z [[0 <= z]]; Gend";
        row(name,
            cat("1=>2:1{^L: 1=>2:1<Int> as x [[1 <= x]]; ", rest, ", ^R: 1=>2:1<Int> as x ", second, "; ",
                rest, '}')
                .c_str(),
            "s[2]>>v; s[3]<<v; end", errors);
    };
    untold("in both branches of a choice that it is not told", "[[0 <= x]]", "");
    untold("in one branch only", "", "unproved-constraint");
}

/// In each, role 3 is not told the branch, and passes on a value that it has received.
void addCaptureRows() {
    const auto merged = [](const char* name, const char* before, const char* left, const char* right,
                           const char* errors) {
        const char* rest = "3=>4:3<Int> as z [[z <= x]]; Gend";
        row(name, cat(before, "1=>2:1{^L: ", left, rest, ", ^R: ", right, rest, '}').c_str(),
            "s[2]>>v; s[3]<<v; end", errors);
    };
    const char* secret = "1=>2:1<Int> as x; 2=>3:2<Int> as y [[y <= x]]; ";
    merged("one name for two secrets", "", secret, secret, "");
    merged("a secret and an earlier one", "1=>2:1<Int> as x; ", secret, "2=>3:2<Int> as y [[y <= x]]; ", "");
    merged("secrets of two sorts", "", secret, "1=>2:1<Number> as x; 2=>3:2<Int> as y [[y <= x]]; ",
           "not-projectable");
    merged("a secret and an earlier one of another sort", "1=>2:1<Number> as x; ", secret,
           "2=>3:2<Int> as y [[y <= x]]; ", "not-projectable");
    merged("a message and a secret", "", "2=>3:2<Int> as x; ", "1=>2:1<Int> as x; 2=>3:2<Int>; ",
           "not-projectable");
    merged("an earlier secret and a message", "1=>2:1<Int> as x; ", "2=>3:2<Int>; ", "2=>3:2<Int> as x; ",
           "not-projectable");
    row("a name that only one branch reads",
        "1=>2:1{^L: 2=>3:2<Int> as x; 3=>4:3<Int> as z [[z <= x]]; Gend, ^R: 2=>3:2<Int>; 3=>4:3<Int>; Gend}",
        "s[2]>>v; s[3]<<v; end");
    row("a name that a loop keeps",
        "1=>2:1<Int> as x; 1=>2:1{^L: 2=>3:2<Int> as x; rec $t. 3=>4:3<Int> as z [[z <= x]]; 4=>3:4<Int>; "
        "$t, "
        "^R: 2=>3:2<Int>; rec $t. 3=>4:3<Int> as z [[z <= x]]; 4=>3:4<Int>; $t}",
        "s[2]>>v; end", "not-projectable");
    row("hearsay of two sorts",
        "1=>2:1{^L: 1=>2:1<Int> as x [[0 < x]]; 2=>3:2<Int>; 3=>4:3<Int> as z [[z <= 5]]; Gend, "
        "^R: 1=>2:1<(Int,Int)> as x [[0 < (x&1)]]; 2=>3:2<Int>; 3=>4:3<Int> as z [[z <= 5]]; Gend}",
        "s[2]>>v; s[3]<<v; end", "not-projectable");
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

    /// Role 3 of four, alone.
    void hearsay_data() {
        QTest::addColumn<QString>("global");
        QTest::addColumn<QString>("process");
        QTest::addColumn<QString>("errors");
        addHearsayRows();
        addCaptureRows();
    }

    void hearsay() {
        QFETCH(const QString, global);
        QFETCH(const QString, process);
        QFETCH(const QString, errors);
        const Typing typing = typeCheck(QString("define $g = %1 in (nu a: $g of 4) link(4,a,s,3); %2")
                                            .arg(global, process)
                                            .toStdString());
        QVERIFY2(errorCodes(typing.problems) == errors, qPrintable(problemLines(typing.problems)));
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
