#include "core/base/limits.hpp"
#include "tests/support/command.hpp"
#include "tests/support/fixtures.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

using Content = std::function<std::string()>;

/// `command` is a command and its flags, with the file's ending second. No code means that it is taken.
void row(const char* name, const QString& command, const QString& code, const Content& content) {
    QTest::newRow(name) << command << code << content;
}

std::string oneAction(const std::string& column, const std::string& cell) {
    return cat("Id,Name,A,Fields,", column, "\n1,One,W,X: integer,", cell, '\n');
}

std::string withFields(int count) {
    return "Id,Name,A,Fields\n1,One,W," +
           join(rolesUpTo(count), ";", [](RoleId number) { return cat('F', number, ": text"); });
}

std::string withColumns(int count) {
    const auto heading = [](RoleId number) { return cat("Note ", number); };
    return cat("Id,Name,A,", join(rolesUpTo(count - 3), ",", heading), "\n1,One,W\n");
}

std::string inProcess(const std::string& elements) {
    return cat(R"(<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="p">)",
               R"(<task id="t" name="One"/><extensionElements>)", elements,
               "</extensionElements></process></definitions>");
}

std::string chain(int actions) {
    return "Id,Name,A,Predecessors\n0,Step 0,W\n" + join(rolesUpTo(actions - 1), "", [](RoleId id) {
               return cat(id, ",Step ", id, ",W,", id.number - 1, '\n');
           });
}

std::string padded(std::size_t bytes) {
    std::string table = "Id,Name,A\n1,One,W\n";
    table.resize(bytes, '\n');
    return table;
}

std::string doublingMacros() {
    std::string text = "define $m0 n = {^A[[n = 0]]: Gend} in ";
    for (int level = 1; level <= 60; ++level) {
        text +=
            cat("define $m", level, " n = {^A: $m", level - 1, "<2*n>, ^B: $m", level - 1, "<(2*n)+1>} in ");
    }
    return text + "(nu a: $m60<1>) end";
}

std::string wideSums(int labels) {
    const auto each = [&](const std::string& next) {
        return join(rolesUpTo(labels), ",", [&](RoleId number) { return cat("#L", number, ": ", next); });
    };
    const auto role = [&](RoleId own) {
        return cat("link(3,a,s,", own, "); sync(3,s){^A: end,", each("end"), '}');
    };
    return cat("(nu a: {^A: Gend,", each("Gend"), "}) (", join(rolesUpTo(3), " | ", role), ')');
}

void tableRows() {
    const QString check = "check csv --json";
    row("a full file", check, "", [] { return padded(limits::fileBytes); });
    row("a file too large", check, "limit-file", [] { return padded(limits::fileBytes + 1); });
    row("most actions", check, "", [] { return chain(10'000); });
    row("too many actions", check, "limit-actions", [] { return chain(10'001); });
    row("far too many actions", check, "limit-actions", [] { return chain(500'000); });
    row("most roles", check, "", [] { return independentActions(100, 100); });
    row("many roles and actions", check, "", [] { return independentActions(1000, 100); });
    row("too many roles", check, "limit-roles", [] { return independentActions(100, 101); });
    row("most columns", check, "", [] { return withColumns(200); });
    row("too many columns", check, "limit-roles", [] { return withColumns(201); });
    row("most fields", check, "", [] { return withFields(200); });
    row("too many fields", check, "limit-fields", [] { return withFields(201); });
    row("a full cell", check, "", [] { return oneAction("Description", repeated("x", 65'536)); });
    row("a cell too long", check, "limit-value",
        [] { return oneAction("Description", repeated("x", 65'537)); });
    row("most digits", check, "", [] { return oneAction("Limit", "X < " + repeated("9", 100)); });
    row("too many digits", check, "bad-formula",
        [] { return oneAction("Limit", "X < " + repeated("9", 101)); });
    row("the deepest formula", check, "", [] { return oneAction("Limit", repeated("not ", 198) + "X < 1"); });
    row("a formula too deep", check, "limit-formula",
        [] { return oneAction("Limit", repeated("not ", 10'000) + "X < 1"); });
    row("a workbook that unpacks too far", "check xlsx --json", "limit-unpacked", [] {
        std::string workbook = contentOf("tests/data/workbooks/infusion.xlsx");
        workbook[workbook.find("PK\x01\x02") + 27] = '\x7F';
        return workbook;
    });
    const QString checkXml = "check bpmn --json";
    row("deep XML", checkXml, "", [] { return inProcess(repeated("<a>", 97) + repeated("</a>", 97)); });
    row("XML too deep", checkXml, "limit-xml", [] { return inProcess(repeated("<a>", 1'000'000)); });
    row("most elements", checkXml, "", [] { return inProcess(repeated("<a/>", 999'990)); });
    row("too many elements", checkXml, "limit-xml", [] { return inProcess(repeated("<a/>", 4'000'000)); });
}

void programRows() {
    const QString check = "check mps --json";
    row("most roles of a program", check, "", [] { return "(nu a: 1=>127:1<Int>; Gend) end"; });
    row("too many roles of a program", check, "a role from 1 to 127",
        [] { return "(nu a: 1=>128:1<Int>; Gend) end"; });
    row("a full string", check, "", [] { return cat("x:String=\"", repeated("x", 65'536), "\"; end"); });
    row("a string too long", check, "limit-value",
        [] { return cat("x:String=\"", repeated("x", 65'537), "\"; end"); });
    row("deep nesting", check, "", [] { return repeated("(", 490) + "end" + repeated(")", 490); });
    row("nesting too deep", check, "limit-nesting", [] { return repeated("(", 1'000'000); });
    row("a long sequence", check, "", [] { return repeated("x:Int=1; ", 100'000) + "end"; });
    row("macros that expand too far", check, "limit-expansion", doublingMacros);
}

void outputRows() {
    row("a number too large", "run mps", "five million digits",
        [] { return "x:Int=2; " + repeated("x:Int=x*x; ", 40) + "end"; });
    row("an erasure too large", "erase mps", "10 MB", [] { return wideSums(30); });
    row("most explicit states", "global csv --explicit --stats", "",
        [] { return independentActions(16, 3); });
    row("too many explicit states", "global csv --explicit --stats", "100,000 states",
        [] { return independentActions(17, 3); });
    row("too much explicit text", "global csv --explicit", "compact",
        [] { return independentActions(15, 3); });
    row("the largest diagram", "graph csv OUT.svg", "", [] { return chain(1500); });
    row("a diagram too large", "graph csv OUT.svg", "1,500 boxes", [] { return chain(1501); });
    row("the longest cell of a workbook", "convert csv OUT.xlsx", "",
        [] { return oneAction("Description", repeated("x", 32'767)); });
    row("a cell too long for a workbook", "convert csv OUT.xlsx", "32,767",
        [] { return oneAction("Description", repeated("x", 32'768)); });
}

/// Every command here runs under the caps of `capResources`, and is ended by the system if it passes one.
class LimitsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachLimitHoldsWithinTheCaps_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("code");
        QTest::addColumn<Content>("content");
        tableRows();
        programRows();
        outputRows();
    }

    void eachLimitHoldsWithinTheCaps() {
        QFETCH(QString, command);
        QFETCH(QString, code);
        QFETCH(Content, content);
        const Scratch scratch;
        QStringList arguments = command.split(u' ').replaceInStrings("OUT", scratch.path("out"));
        arguments[1] = scratch.write("input." + arguments[1], content());
        const Output output = call(arguments);
        const QString said = output.out.right(2000) + output.errors.left(2000);
        QVERIFY2(output.status == (code.isEmpty() ? 0 : 1),
                 qPrintable(QString::number(output.status) + ": " + said));
        VERIFY_CONTAINS(said, code);
    }
};

} // namespace

QTEST_GUILESS_MAIN(LimitsTest)
#include "limits_test.moc"
