#include "tests/support/screen_audit.hpp"
#include "tests/support/window.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/typed_time.hpp"
#include "ui/rehearse/examples.hpp"

#include <QAbstractButton>
#include <QLabel>

using namespace plenum;
using namespace plenum::test;

namespace {

ui::Request infusion() {
    return {q(pathOf("tests/data/infusion.csv"))};
}

void measure(const Window& window, const QString& weight, const QString& allergy) {
    window.type("Nurse", "Measure", "Weight", weight);
    window.choose("Nurse", "Measure", "Allergy", allergy);
    window.press("Nurse", "Measure", "accept");
}

class ClinicTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cleanup() { QLocale::setDefault(QLocale::c()); }

    void aDecimalMeansTheSameInEveryLocale() {
        for (const char* locale : {"de_DE", "da_DK", "en_US"}) {
            QLocale::setDefault(QLocale(locale));
            for (const char* typed : {"0.55", "0,55"}) {
                const Window window(infusion());
                window.type("Nurse", "Measure", "Weight", "1.500");
                VERIFY_CONTAINS(window.textOf("Nurse"), "could mean 1.5 or 1500");
                measure(window, typed, "no");
                VERIFY_CONTAINS(window.textOf("Doctor"), "Weight\n0.55 kg");
            }
        }
    }

    void aLimitIsExplainedAsOneTypes() {
        const Window window(infusion());
        measure(window, "70", "no");
        VERIFY_CONTAINS(Window::textOf(window.find("entry:Review allergy", &window.pane("Doctor"))),
                        "not needed");
        window.type("Doctor", "Prescribe", "Dose", "180");
        VERIFY_CONTAINS(Window::textOf(window.find("field:Dose")),
                        "Dose must be at most 140 mg (2 × Weight, with Weight = 70 kg).");
        QVERIFY(!window.find("accept", &window.card("Doctor", "Prescribe")).isEnabled());
        QTest::keyClick(&window.find("option:IV"), Qt::Key_Return);
        QVERIFY(!window.textOf("Doctor").contains("You accepted"));

        window.type("Doctor", "Prescribe", "Dose", "140");
        QVERIFY(!Window::textOf(window.find("field:Dose")).contains("⚠"));
        QVERIFY(!window.find<QAbstractButton>("option:oral").isChecked() &&
                !window.find<QAbstractButton>("option:IV").isChecked());
        window.press("Doctor", "Prescribe", "accept");
        VERIFY_CONTAINS(window.textOf("Doctor"), "Route is needed.");
        window.choose("Doctor", "Prescribe", "Route", "IV");
        window.press("Doctor", "Prescribe", "accept");
        QVERIFY(!window.findCard("Nurse", "Prescribe, by Doctor"));
        window.press("Pharmacist", "Prescribe, by Doctor", "accept");
        VERIFY_CONTAINS(window.textOf("Nurse"), "Dose\n140 mg");
    }

    void timesAreLocalAndReadBack() {
        qputenv("TZ", "Europe/Copenhagen");
        tzset();
        QCOMPARE(q(ui::TypedEntry(Field::Moment, "05-Mar-2026 14:05").text()), "2026-03-05T13:05:00Z");
        QVERIFY(!parseDateTime(ui::TypedEntry(Field::Moment, "29-Mar-2026 02:30").text()));
        for (const char* moment : {"2026-07-01T22:30:15Z", "2026-10-25T00:30:00Z", "2026-10-25T01:30:00Z"}) {
            QCOMPARE(parseDateTime(
                         ui::TypedEntry(Field::Moment, ui::momentText(parseDateTime(moment).value())).text()),
                     parseDateTime(moment));
        }
    }

    void playFinishesEveryBundledWorkflow() {
        Window window;
        for (const ui::Example& example : ui::exampleWorkflows() + ui::examplePathways()) {
            window.open(example.request);
            const ui::Subject& subject = window.main().rehearse().rehearsal()->subject();
            QVERIFY2(subject.document.canAlwaysFinish &&
                         std::ranges::count(subject.problems, Severity::Warning, &Problem::severity) == 0,
                     qPrintable(example.title + problemLines(subject.problems)));
            QVERIFY(window.find("rehearse").isVisible());
            window.playToEnd();
            QVERIFY2(Window::textOf(window.find("stage")).contains("The case is complete."),
                     qPrintable(Window::textOf(window.main())));
        }
    }

    void playKeepsToWhatIsTyped() {
        const Window window(infusion());
        window.type("Nurse", "Measure", "Weight", "heavy");
        window.playToEnd();
        VERIFY_CONTAINS(Window::textOf(window.find("message")),
                        "Play stopped at what Nurse has typed for Measure.");
        window.type("Nurse", "Measure", "Weight", "0.3");
        window.playToEnd();
        VERIFY_CONTAINS(window.textOf("Doctor"), "The case is complete.");
        VERIFY_CONTAINS(window.textOf("Doctor"), "0.3 kg");
    }

    void longAndMarkedUpTextIsShownWholeAndPlain() {
        const Scratch scratch;
        const QString name = "<img src=x>&" + QString(150, u'W');
        const Window window(
            {scratch.write("long.csv", ("Id,Name," + name + ",B,C\n1," + name + ",W,R,R\n").toStdString())});
        int found = 0;
        for (const QLabel* label : window.main().findChildren<QLabel*>()) {
            if (label->isVisible() && label->text().contains(name)) {
                QCOMPARE(label->textFormat(), Qt::PlainText);
                QVERIFY(label->height() >= label->heightForWidth(label->width()));
                ++found;
            }
        }
        QCOMPARE(found, 5);
        QCOMPARE(window.main().size(), QSize(1280, 720));
    }

    void everyControlHasItsNames() {
        const Window window({":/matrices/chemotherapy.json"});
        for (const QWidget* widget : window.main().findChildren<QWidget*>()) {
            if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy()) {
                QVERIFY2(!widget->objectName().isEmpty() && !widget->accessibleName().isEmpty(),
                         widget->metaObject()->className());
            }
        }
    }

    void textHasContrastInBothThemes() {
        for (const ui::Colours& colours : {ui::lightColours(), ui::darkColours()}) {
            for (std::size_t tone = 0; tone < colours.inks.size(); ++tone) {
                for (const QColor& ground : {colours.tints.at(tone), colours.surface, colours.window,
                                             colours.tint(ui::Tone::Accent)}) {
                    QVERIFY2(contrast(colours.inks.at(tone), ground) >= 4.5,
                             qPrintable(colours.inks.at(tone).name() + ground.name()));
                }
            }
            QVERIFY(contrast(colours.onAccent, colours.ink(ui::Tone::Accent)) >= 4.5 &&
                    contrast(colours.onRail, colours.railChosen) >= 4.5);
        }
        for (int role = 0; role < 8; ++role) {
            QVERIFY(contrast(ui::roleColour(role), Qt::white) >= 4.5);
        }
    }
};

} // namespace

QTEST_MAIN(ClinicTest)
#include "clinic_test.moc"
