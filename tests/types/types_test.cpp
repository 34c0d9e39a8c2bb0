#include "core/syntax/printer.hpp"
#include "core/syntax/reader.hpp"
#include "core/types/equality.hpp"
#include "core/types/linearity.hpp"
#include "core/types/projection.hpp"
#include "tests/support/fixtures.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

class TypesTest : public QObject {
    Q_OBJECT

    Arena arena_;
    Prover prover_{arena_};
    Projections projections_{arena_};

    const Type* read(const QString& text) {
        const auto type = readType(text.toStdString(), arena_);
        if (!type) {
            qFatal("%s", type.problem().text().english().c_str());
        }
        return *type;
    }

private Q_SLOTS:
    void projection_data() {
        QTest::addColumn<QString>("global");
        QTest::addColumn<QString>("third");
        const auto row = [](const char* name, const char* global, const char* third) {
            QTest::newRow(name) << global << third;
        };
        row("others' messages vanish", "1=>2:1<Int>; 2=>3:2<Bool>; Gend", "2>> <Bool>; Lend");
        row("a sum involves everyone", "{^A: 1=>2:1<Int>; Gend, #B: Gend}", "{^A: Lend, #B: Lend}");
        row("equal receives merge", "1=>2:1{^A: 2=>3:2<Int>; Gend, ^B: 1=>3:2<Int>; Gend}",
            "2>> <Int>; Lend");
        row("one of them is named", "1=>2:1{^A: 2=>3:2<Int> as x [[0 <= x]]; Gend, ^B: 2=>3:2<Int>; Gend}",
            "2>> <Int>; Lend");
        row("offers unite", "1=>2:1{^A: 2=>3:2{^X: Gend}, ^B: 2=>3:2{^Y: Gend}}", "2>>{^X: Lend, ^Y: Lend}");
        row("selections intersect", "1=>2:1{^A: 3=>2:2{^X: Gend, ^Y: Gend}, ^B: 3=>2:2{^Y: Gend, ^Z: Gend}}",
            "2<<{^Y: Lend}");
        row("sums keep shared options",
            "1=>2:1{^A: {^M: Gend, #X: Gend, #Y: Gend}, ^B: {^M: Gend, #Y: Gend}}", "{^M: Lend, #Y: Lend}");
        row("no part in a loop", "1=>3:3<Int>; rec $t. 1=>2:1{^A: $t, ^B: Gend}", "3>> <Int>; Lend");
        row("a loop merges with its unfolding", "rec $t. 2=>3:2<Int>; 1=>2:1{^A: $t, ^B: 2=>3:2<Int>; $t}",
            "rec %t. 2>> <Int>; %t");
        row("two copies of a loop merge", "1=>2:1{^A: rec $t. 2=>3:2<Int>; $t, ^B: rec $u. 2=>3:2<Int>; $u}",
            "rec %t. 2>> <Int>; %t");
        row("unlike loops merge", "1=>2:1{^A: rec $t. 2=>3:2{^X: $t}, ^B: 2=>3:2{^Y: Gend}}",
            "2>>{^X: rec %t. 2>>{^X: %t}, ^Y: Lend}");
        row("a value told to others is secret", "1=>2:1<Bool> as x; 2=>3:2{^A[[x]]: Gend, ^B: Gend}",
            "any x:Bool; 2>>{^A[[x]]: Lend, ^B: Lend}");
        row("state that it cannot know is dropped",
            "rec $t<w:Int=0>. 1=>2:1<Int> as v; 1=>3:2<Int> as d [[(d <= w) and (0 <= d)]]; $t<v>",
            "rec %t. 2>> <Int> as d [[0 <= d]]; %t");
        row("one value to several", "1=>[2:2,3:3]<Int>; 3=>[1:1,2:2]<Int>; Gend",
            "3>> <Int>; [1,2]<< <Int>; Lend");
        row("unequal actions", "1=>2:1{^A: 2=>3:2<Int>; Gend, ^B: Gend}", "");
        row("unequal payloads", "1=>2:1{^A: 2=>3:2<Int>; Gend, ^B: 2=>3:2<Bool>; Gend}", "");
        row("no common selection", "1=>2:1{^A: 3=>2:2{^X: Gend}, ^B: 3=>2:2{^Y: Gend}}", "");
        row("other mandatory labels", "1=>2:1{^A: {^M: Gend}, ^B: {^M: Gend, ^N: Gend}}", "");
        row("not told that the loop ends", "rec $t. 2=>3:2<Int>; 1=>2:1{^A: $t, ^B: Gend}", "");
        row("an inner loop that leads back", "rec $t. 1=>3:3<Int>; rec $u. 1=>2:1{^A: $u, ^B: $t, ^C: Gend}",
            "");
    }

    void projection() {
        QFETCH(QString, global);
        QFETCH(QString, third);
        const auto local = projections_.project(read(global), {3});
        if (third.isEmpty()) {
            QVERIFY(!local);
            QCOMPARE(q(local.problem().code), "not-projectable");
            return;
        }
        QCOMPARE(q(local ? Phrase() : local.problem().text()), "");
        const QString printed = q(printType(*local, View::Local, SIZE_MAX)->text);
        QVERIFY2(TypeEquality(prover_, projections_).equal(*local, read(third)), qPrintable(printed));
        QVERIFY2(TypeEquality(prover_, projections_).equal(*local, read(printed)), qPrintable(printed));
    }

    void thePatientsProjectionIsThePapers() {
        const Typing typing = typeCheck(contentOf("tests/data/healthcare.mps"));
        QVERIFY(typing.typed);
        QCOMPARE(
            q(printType(typing.typed->protocols()[0]->localOf({1}), View::Local, SIZE_MAX)->text)
                .remove(QRegularExpression("\\s")),
            "{#CaseD:1<<<String>;{#CaseDD:2>><String>;3>><String>;Lend,^CaseDN:2>><String>;3>><String>;Lend},"
            "^CaseN:1<<<String>;{^CaseND:2>><String>;3>><String>;Lend,#CaseNN:2>><String>;3>><String>;Lend}"
            "}");
    }

    void equality_data() {
        QTest::addColumn<QString>("a");
        QTest::addColumn<QString>("b");
        QTest::addColumn<bool>("equal");
        const auto row = [](const char* name, const char* a, const char* b, bool equal) {
            QTest::newRow(name) << a << b << equal;
        };
        row("unfolding", "rec %t. 1<< <Int>; %t", "1<< <Int>; rec %u. 1<< <Int>; 1<< <Int>; %u", true);
        row("out of step", "rec %t. 1<< <Int>; 2>> <Int>; %t", "1<< <Int>; rec %t. 2>> <Int>; 1<< <Int>; %t",
            true);
        row("order of labels", "{^A: Lend, #B: Lend}", "{#B: Lend, ^A: Lend}", true);
        row("marks count", "{^A: Lend, #B: Lend}", "{^A: Lend, ^B: Lend}", false);
        row("names of values", "1<< <Int> as x [[0 <= x]]; Lend", "1<< <Int> as y [[y >= 0]]; Lend", true);
        row("constraints", "1<< <Int> as x [[0 <= x]]; Lend", "1<< <Int> as x [[1 <= x]]; Lend", false);
        row("counters", "rec %t<n:Int=0>. {^A: %t<n+1>, #B[[n <= 9000]]: Lend}",
            "rec %t<m:Int=0>. {^A: %t<1+m>, #B[[m < 9001]]: Lend}", true);
        row("counters that part late", "rec %t<n:Int=0>. {^A: %t<n+1>, #B[[n <= 9000]]: Lend}",
            "rec %t<m:Int=0>. {^A: %t<m+1>, #B[[m <= 9001]]: Lend}", false);
        row("state against its unfolding", "rec %t<b:Bool=true>. {^A: %t<not b>, #B[[b]]: Lend}",
            "rec %u. {^A: {^A: %u, #B[[false]]: Lend}, #B: Lend}", true);
        row("other first state", "rec %t<b:Bool=true>. {^A: %t<b>, #B[[b]]: Lend}",
            "rec %t<b:Bool=false>. {^A: %t<b>, #B[[b]]: Lend}", false);
        row("an inner name hides an outer",
            "1>> <Bool> as x; rec %t. {^A: 1>> <Bool> as x; %t, #B[[x]]: Lend}",
            "1>> <Bool> as x; rec %t. {^A: 1>> <Bool>; %t, #B[[x]]: Lend}", true);
        row("delegated types", "1<< <rec $t. 1=>2:1<Int>; $t@(2 of 2)>; Lend",
            "1<< <1>> <Int>; rec %t. 1>> <Int>; %t@(2 of 2)>; Lend", true);
    }

    void equality() {
        QFETCH(QString, a);
        QFETCH(QString, b);
        QFETCH(bool, equal);
        QCOMPARE(TypeEquality(prover_, projections_).equal(read(a), read(b)), equal);
        QCOMPARE(TypeEquality(prover_, projections_).equal(read(b), read(a)), equal);
    }

    void linearity_data() {
        QTest::addColumn<QString>("global");
        QTest::addColumn<bool>("linear");
        QTest::newRow("one pair") << "1=>2:1<Int>; 1=>2:1<Int>; Gend" << true;
        QTest::newRow("two senders") << "1=>2:1<Int>; 3=>2:1<Int>; Gend" << false;
        QTest::newRow("two receivers") << "1=>2:1<Int>; 1=>3:1<Int>; Gend" << false;
        QTest::newRow("an answer on the same channel") << "1=>2:1<Int>; 2=>1:1<Int>; Gend" << false;
        QTest::newRow("ordered by a message") << "1=>2:1<Int>; 2=>3:2<Int>; 3=>2:1<Int>; Gend" << true;
        QTest::newRow("ordered by a sum") << "1=>2:1<Int>; {^A: 3=>2:1<Int>; Gend}" << true;
        QTest::newRow("other branches") << "1=>2:2{^A: 1=>2:1<Int>; Gend, ^B: 2=>1:1<Int>; Gend}" << true;
        QTest::newRow("round a loop") << "rec $t. 1=>2:1<Int>; 2=>3:2<Int>; 3=>2:1<Int>; $t" << false;
    }

    void linearity() {
        QFETCH(QString, global);
        QFETCH(bool, linear);
        QCOMPARE(!findRace(read(global)), linear);
    }

    void aRaceNamesBothMessages() {
        QCOMPARE(
            q(findRace(read("1=>2:1<Int>;\n3=>2:1<Int>; Gend")).value().message),
            "The messages `1=>2:1` (line 1, column 1) and `3=>2:1` (line 2, column 1) race on channel 1.");
    }
};

} // namespace

QTEST_GUILESS_MAIN(TypesTest)
#include "types_test.moc"
