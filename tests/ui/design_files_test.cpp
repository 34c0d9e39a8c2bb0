#include "core/formats/file.hpp"
#include "core/formats/native.hpp"
#include "tests/support/designer.hpp"
#include "tests/support/sample_store.hpp"
#include "ui/design/design_file.hpp"

#include <QApplication>
#include <QDirIterator>
#include <QListWidget>

using namespace plenum;
using namespace plenum::test;

namespace {

/// Opening, importing, saving and exporting in Design.
class DesignFilesTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    const Draft infusion_ = readCsv(contentOf("tests/data/infusion.csv")).draft.value_or(Draft());

private Q_SLOTS:
    void aFileIsCheckedOnceOnOpening() {
        for (const QString& path :
             {q(pathOf("tests/data/infusion.csv")), QString(":/matrices/chemotherapy.json"),
              q(pathOf("tests/data/pathways/fever.fhir.json"))}) {
            const Designer designer(path);
            ui::DesignPlace& design = designer.main().design();
            const ui::Subject* opened = &designer.main().rehearse().rehearsal()->subject();
            QTRY_VERIFY(!design.isChecking());
            QVERIFY2(design.views().checked() == opened, qPrintable(path));
            designer.editor().edit("Rename", [](Draft& draft) { draft.rows[0].name = "Another"; });
            QTRY_VERIFY(!design.isChecking());
            QCOMPARE(q(design.views().checked()->document.draft->rows[0].name), "Another");
        }
    }

    void anImportOpensInDesignWithItsLossesToAcknowledge() {
        const Window window({scratch_.write("plan.json", contentOf("tests/data/pathways/plan.json"))});
        QVERIFY(window.main().design().isVisible());
        QTRY_VERIFY(!window.main().design().isChecking());
        VERIFY_CONTAINS(Window::textOf(window.find("verdict")), "Warnings: 1");
        window.click(window.find("fix"));
        QVERIFY(std::ranges::none_of(window.main().design().editor().draft().importNotes,
                                     &ImportNote::barsPublishing));
        // Though it ends in .json, the plan is not saved over.
        QTimer::singleShot(0, [] { QApplication::activeModalWidget()->close(); });
        window.trigger("save");
        QCOMPARE(*readFile(scratch_.path("plan.json").toStdString()),
                 contentOf("tests/data/pathways/plan.json"));
    }

    void lossesAreGroupedSelectTheirRowsAndOfferAReading() {
        const Designer designer(
            scratch_.write("referral.bpmn", contentOf("tests/data/pathways/referral.bpmn")));
        QTRY_VERIFY(!designer.main().design().isChecking());
        const QWidget& list = designer.find("designProblems");
        for (const char* heading : {"Timers and timing (2)", "Events (1)", "Performers (1)"}) {
            VERIFY_CONTAINS(Window::textOf(list), heading);
        }
        const auto press = [&](const QString& text) {
            const QList<QPushButton*> buttons = list.findChildren<QPushButton*>();
            const auto found = std::ranges::find(buttons, text, &QPushButton::text);
            insist(found != buttons.end(), "There is no button " + text);
            (*found)->click();
        };
        press("2 actions");
        QStringList selected;
        for (const QModelIndex& row : designer.grid().selectionModel()->selectedRows(1)) {
            selected << row.data().toString();
        }
        QCOMPARE(selected, (QStringList{"Dress wound", "Time is up: Care"}));
        press("Read it as 1 h");
        QCOMPARE(q(designer.draft().rows.at(5).notBefore), "1 h");
        QTRY_VERIFY(Window::textOf(list).contains("Timers and timing (1)"));
    }

    void anImportLeadsThroughTheAccessLetters() {
        const Designer designer(scratch_.write("plan.json", contentOf("tests/data/pathways/plan.json")));
        const auto letters = [&] {
            return q(
                join(designer.draft().rows, " ", [](const Draft::Row& row) { return join(row.access, ""); }));
        };
        QTRY_VERIFY(!designer.main().design().isChecking());
        for (const char* ending : {"cancel", "confirm"}) {
            QCOMPARE(letters(), "WRR RWR RWR RWR RRW");
            designer.click(designer.find("reviewAccess"));
            const QWidget& dialog = designer.find("accessReview");
            VERIFY_CONTAINS(Window::textOf(dialog),
                            "Role 1 of 3. Which of the others' actions may Patient read?");
            for (const char* name : {"readsNone", "confirm", "back"}) {
                designer.click(designer.find(name, &dialog));
            }
            designer.find<QListWidget>("readable", &dialog).item(3)->setCheckState(Qt::Checked);
            for (const char* name : {"confirm", "confirm", ending}) {
                designer.click(designer.find(name, &dialog));
            }
        }
        QCOMPARE(letters(), "WRR NWR NWR NWR RRW");
        QTRY_VERIFY(!Window::textOf(designer.find("designProblems")).contains("Go through the roles"));
    }

    void aDoubtOfReadingBarsPublishingAndOutlivesAPaste() {
        const Designer designer(
            scratch_.write("stray-cell.csv", "Id,Name,A,Fields,Limit\n1,One,W,Dose: number,Dose <= 1,5\n"));
        VERIFY_CONTAINS(designer.verdict(), "Warnings: 1");
        designer.grid().selectAll();
        designer.trigger("copy");
        designer.trigger("paste");
        QCOMPARE(std::ranges::count_if(designer.draft().importNotes, &ImportNote::barsPublishing), 1);
        VERIFY_CONTAINS(designer.draft().importNotes[0].message(), "stands under no heading");
    }

    void anExportSaysWhatATableHasNoPlaceFor() {
        const Designer designer(scratch_.write("plan.json", contentOf("tests/data/pathways/plan.json")));
        designer.answer("export", scratch_.path("plan.bpmn"));
        QTRY_VERIFY(Window::textOf(designer.main()).contains("✓ Exported plan.bpmn."));
        designer.answer("export", scratch_.path("plan.csv"));
        QTRY_VERIFY(Window::textOf(designer.main())
                        .contains("! Exported plan.csv. A table has no place for the notes of the import."));
        QVERIFY(QFile::exists(scratch_.path("plan.csv")));
    }

    void aFailedSaveKeepsTheFileAndTheEdits() {
        const std::string old = writeNative(infusion_);
        const QString path = scratch_.write("kept.json", old);
        const Designer designer(path);
        designer.clickCell(0, 1);
        Designer::keys("Weigh\n");
        int complaints = 0;
        const auto save = [&] {
            QTimer::singleShot(200, this, [&] {
                complaints +=
                    QApplication::activeModalWidget() && QApplication::activeModalWidget()->close() ? 1 : 0;
            });
            designer.trigger("save");
        };
        {
            const FullDisk full;
            save();
        }
        QCOMPARE(complaints, 1);

        QFile folder(scratch_.path({}));
        const auto permissions = folder.permissions();
        folder.setPermissions(QFile::ReadOwner | QFile::ExeOwner);
        const bool binds = !QFileInfo(folder).isWritable(); // it does not bind the superuser
        if (binds) {
            save();
        }
        folder.setPermissions(permissions);
        QCOMPARE(complaints, binds ? 2 : 1);
        QCOMPARE(*readFile(path.toStdString()), old);
        QCOMPARE(q(designer.draft().rows[0].name), "Weigh");
        QVERIFY(designer.main().isWindowModified());
    }

    void editsOutliveACrash() {
        qputenv("XDG_DATA_HOME", scratch_.path("data").toUtf8());
        const QString path = scratch_.write("crashed.json", writeNative(infusion_));
        ui::Editor editor;
        ui::DesignFile next(editor);
        {
            ui::Editor lost;
            ui::DesignFile file(lost);
            file.open(infusion_, path);
            lost.setCell(2, Column::Limit, "Dose <= (");
            QTRY_VERIFY_WITH_TIMEOUT(
                QDirIterator(scratch_.path("data"), {"*.draft"}, QDir::Files, QDirIterator::Subdirectories)
                    .hasNext(),
                60'000);
            QVERIFY(!next.recover());
        }
        QVERIFY(next.recover());
        QCOMPARE(q(editor.draft().rows[2].limit), "Dose <= (");
        QVERIFY(next.path() == path && !editor.history().isClean() && !next.hasChangedOnDisk());
        scratch_.write("crashed.json", "{}");
        QVERIFY(next.hasChangedOnDisk());
    }
};

} // namespace

QTEST_MAIN(DesignFilesTest)
#include "design_files_test.moc"
