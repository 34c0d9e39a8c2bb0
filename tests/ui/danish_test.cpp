#include "core/net/halt.hpp"
#include "tests/support/command.hpp"
#include "tests/support/store_window.hpp"
#include "ui/widgets/text.hpp"

#include <QTest>

using namespace plenum;
using namespace plenum::test;

namespace {

const std::string table = "Id,Name,Nurse,Predecessors,Fields,Limit,Agree,Caution\n"
                          "1,Give,W,,Dose: number(2) 0..1000 mg,Dose <= 500,none,Dose <= 100\n"
                          "2,Close,W,1,none,,none,\n";

void turnDanish(StoreWindow& window) {
    window.trigger("language:da");
    window.restart();
    window.open({":/matrices/consultation.csv"});
    window.go("cases");
}

class DanishTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aNurseIsRefusedAndCautionedInDanishAndTheRecordStaysEnglish() {
        SampleStore store;
        store.start(store.add("Sample Nurse", {"Nurse"}), frozenTable(table),
                    {"one", {"SAMPLE, One", "000 01"}});
        store.close();
        {
            StoreWindow window(store.folder());
            turnDanish(window);
            window.signIn("Sample Nurse", "not the passphrase");
            VERIFY_CONTAINS(window.text(), "Navnet eller adgangskoden er forkert. Prøv igen");
            window.signIn("Sample Nurse");
            window.openCase("SAMPLE, One");
            for (const auto& [dose, remark] : {std::pair("much", "Dose skal være et tal."),
                                               std::pair("1.2345", "Dose må have højst 2 decimaler."),
                                               std::pair("600", "Dose skal være højst 500 mg."),
                                               std::pair("200", "Dose bør være højst 100 mg.")}) {
                window.enter("Give", {{"Dose", dose}});

                VERIFY_CONTAINS(Window::textOf(window.step("Give")), remark);
            }
            window.accept("Give", {{"Begrundelse for at fortsætte", "As agreed"}});
            VERIFY_CONTAINS(Window::textOf(window.find("caseRecord")), "Dette bør gælde: Dose");
        }
        const Output record =
            call({"export", "--store", store.folder(), "--case", "one", "--format", "json", "--user",
                  "Sample Nurse", "--passphrase-file", store.scratch.write("passphrase", samplePhrase)});
        VERIFY_CONTAINS(record.out + record.errors, "This should hold: Dose");
    }

    void aHaltIsToldInDanishAndAPersonsReasonAsItWasWritten() {
        StoreWindow window;
        turnDanish(window);
        VERIFY_CONTAINS(ui::qt(reasonForStop(lossAt("Ward “7”").english())),
                        "Stationen “Ward “7”” har mistet");
        QCOMPARE(ui::qt(reasonForStop("She said “no”.")), "She said “no”.");
    }

    void pluralsFollowTheLanguage() {
        const auto decimals = [](std::size_t count) { return counted(count, "%1 decimal", "%1 decimals"); };
        const Phrase words = joined({decimals(1), decimals(2)}, ", ");
        StoreWindow window;
        QCOMPARE(ui::qt(words), "1 decimal, 2 decimals");
        turnDanish(window);
        QCOMPARE(ui::qt(words), "1 decimal, 2 decimaler");
        QCOMPARE(q(words), "1 decimal, 2 decimals");
    }
};

} // namespace

QTEST_MAIN(DanishTest)
#include "danish_test.moc"
