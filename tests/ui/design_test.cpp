#include "core/editing/comparison.hpp"
#include "core/formats/file.hpp"
#include "core/formats/native.hpp"
#include "tests/support/property.hpp"
#include "tests/support/sample_store.hpp"
#include "tests/support/screen_audit.hpp"
#include "tests/support/window.hpp"
#include "ui/design/design_file.hpp"
#include "ui/design/design_place.hpp"
#include "ui/diagram/matrix_graphs.hpp"
#include "ui/widgets/controls.hpp"

#include <QApplication>
#include <QComboBox>
#include <QDirIterator>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollArea>
#include <QScrollBar>

using namespace plenum;
using namespace plenum::test;

namespace {

/// The window, on its Design place.
class Designer : public Window {
public:
    explicit Designer(const QString& path = q(pathOf("tests/data/infusion.csv"))) : Window({path}) {
        click(find("designPlace"));
    }

    ui::Editor& editor() const { return main().design().editor(); }
    const Draft& draft() const { return editor().draft(); }
    ui::GridView& grid() const { return find<ui::GridView>("grid"); }

    /// Types wherever the focus is. A tab and a line break are those keys.
    static void keys(const QString& text) {
        for (const QChar c : text) {
            QWidget* target = QApplication::focusWidget();
            if (c == u'\t' || c == u'\n') {
                QTest::keyClick(target, c == u'\t' ? Qt::Key_Tab : Qt::Key_Return);
            } else {
                QTest::keyClicks(target, c);
            }
            QApplication::processEvents();
        }
    }

    void clickCell(int row, int column) const {
        const QModelIndex index = grid().model()->index(row, column);
        grid().scrollTo(index);
        const ui::GridView& view = column < 2 ? find<ui::GridView>("frozenGrid") : grid();
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
        waitForInspector();
    }

    /// It follows after a moment.
    void waitForInspector() const {
        const auto* soon = find("inspector").findChild<QTimer*>("soon");
        insist(QTest::qWaitFor([&] { return !soon->isActive(); }), "The inspector did not follow.");
        ui::settleLayouts();
    }

    void enter(const QString& name, const QString& text, const QWidget* parent = nullptr) const {
        find(name, parent).setFocus();
        keys(text);
        grid().setFocus();
    }

    /// `parts` are the name, the type's caption, and then the options or the range and unit.
    void addField(const QStringList& parts) const {
        click(find("addField"));
        keys(parts[0] + '\n');
        const QWidget* field = QApplication::focusWidget()->parentWidget();
        QTest::keyClicks(&find("fieldType", field), parts[1]);
        const QStringList boxes =
            parts[1] == "Choice" ? QStringList{"options"} : QStringList{"low", "high", "unit"};
        for (qsizetype i = 2; i < parts.size(); ++i) {
            enter(boxes[i - 2], parts[i], field);
        }
    }

    QString verdict() const {
        const bool checked = QTest::qWaitFor([this] { return !main().design().isChecking(); }, 60'000);
        ui::settleLayouts();
        return checked ? textOf(find("verdict")) : QString();
    }

    /// Runs a command that opens a dialog, and types the answer there.
    void answer(const QString& command, const QString& text) const {
        QTimer::singleShot(200, [text] {
            QWidget* dialog = QApplication::activeModalWidget();
            dialog->findChild<QLineEdit*>(qobject_cast<QInputDialog*>(dialog) ? "" : "fileNameEdit")
                ->setText(text);
            QMetaObject::invokeMethod(dialog, "accept");
        });
        trigger(command);
        main().activateWindow();
        QApplication::processEvents();
    }
};

QString changes(const Draft& before, const Draft& after) {
    return q(join(inEnglish(compareDrafts(before, after)), " ", std::identity()));
}

class DesignTest : public QObject {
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

    void tabGoesThroughTheInspectorFromTopToBottom() {
        const Designer designer(q(pathOf("tests/data/observations.csv")));
        designer.clickCell(1, 1);
        QWidget& inspector = designer.find("inspector");
        QTRY_VERIFY(QApplication::activeWindow() && inspector.findChild<QWidget*>("fieldName"));
        inspector.setFocus();
        QStringList met;
        while (met.size() < 1000 && !met.contains("limit")) {
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            met << QApplication::focusWidget()->objectName();
        }
        VERIFY_CONTAINS(met.join(u' '), QRegularExpression("^fieldName .*addField limit$"));
    }

    void aLongListOfPredecessorsSaysHowManyMoreThereAre() {
        std::string table = "Id,Name,Nurse,Predecessors\n";
        for (int id = 1; id <= 15; ++id) {
            table += cat(id, ",Test ", id, ",W,\n");
        }
        const Scratch scratch;
        const Designer designer(
            scratch.write("many.csv", table + "16,Review,W,1 2 3 4 5 6 7 8 9 10 11 12 13 14 15\n"));
        designer.clickCell(15, 3);
        VERIFY_CONTAINS(textDrawnIn(designer.grid()).join(u'\n'),
                        QRegularExpression(R"(Test 1 \+14|Test 2 \+13)"));
        VERIFY_CONTAINS(Window::textOf(designer.find("follows")), "Test 13, Test 14, Test 15");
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

    void aCheckThatEndsLeavesWhatIsBeingTypedInACell() {
        const Designer designer;
        designer.clickCell(0, 1);
        Designer::keys("Weigh\nOr");
        QTRY_VERIFY(!designer.main().design().isChecking());
        Designer::keys("der\n");
        QCOMPARE(q(designer.draft().rows[1].name), "Order");
    }

    void whatIsTypedInOneBoxOfAFieldStaysThere() {
        const Designer designer;
        designer.clickCell(0, 1);
        const auto type = [&](const QString& box, const QString& text) {
            retype(designer.find(box), text);
            designer.grid().setFocus();
            designer.waitForInspector();
            return q(designer.draft().rows[0].fields);
        };
        QCOMPARE(type("high", "250 kg"), "Weight: number 0.3..250 kg; Allergy: yes/no");
        QCOMPARE(Window::textOf(designer.find("understood")).trimmed(), "Takes 0.3 to 250 kg");
        type("high", "250 lb");
        QCOMPARE(designer.find<QLineEdit>("unit").text(), "kg");
        VERIFY_CONTAINS(Window::textOf(designer.find("understood")), "“250 lb”, must be a number");
        VERIFY_CONTAINS(designer.verdict(), "Errors: 1");
    }

    void theWheelScrollsTheInspectorAndChangesNothing() {
        const Designer designer;
        designer.clickCell(0, 1);
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a reference would follow any change
        const Draft before = designer.draft();
        QWidget& type = designer.find("fieldType");
        const QPoint at = type.mapTo(&designer.main(), type.rect().center());
        QWheelEvent turn(at, designer.main().mapToGlobal(at), {}, {0, -120}, {}, {}, Qt::NoScrollPhase,
                         false);
        QSpontaneKeyEvent::setSpontaneous(&turn);
        qApp->notify(designer.main().windowHandle(), &turn);
        QVERIFY(designer.draft() == before);
        QVERIFY(designer.find<QScrollArea>("inspector").verticalScrollBar()->value() > 0);
    }

    void signaturesTimesAndLoopsAreSetWithNoSyntax() {
        const Designer designer(scratch_.write(
            "plain.csv", "Id,Name,Nurse,Doctor,Predecessors,Fields,Agree\n"
                         "1,Order,R,W,,Doses: integer 1..4,none\n2,Give,W,R,1,Amount: number mg,none\n"
                         "3,Observe,W,R,2,none,none\n"));
        const int columns = designer.grid().model()->columnCount();
        const auto pick = [&](const QString& list, const QString& text) {
            auto& box = designer.find<QComboBox>(list);
            box.setCurrentIndex(box.findText(text));
            Q_EMIT box.activated(box.currentIndex());
            designer.waitForInspector();
        };
        const auto enter = [&](const QString& box, const QString& text) {
            designer.enter(box, text);
            designer.waitForInspector();
        };
        designer.clickCell(1, 1);
        for (const char* name :
             {"checksFold", "cosign:Nurse", "mayOmit:Nurse", "timesFold", "ifLate:Doctor", "repeats"}) {
            designer.click(designer.find(name));
            designer.waitForInspector();
        }
        enter("caution", "Amount < 500");
        enter("cautionMessage", "That is a lot.");
        enter("due", "30");
        pick("dueAfter", "after Order");
        pick("through", "This, and all up to Observe");
        enter("every", "6");
        pick("everyUnit", "hours");
        pick("everyAfter", "after Observe");
        enter("times", "Doses");
        const Draft::Row give = designer.draft().rows[1];
        QCOMPARE(
            q(join(std::array{give.cosign, give.mayOmit, give.caution, give.due, give.ifLate, give.repeat},
                   "|")),
            "Nurse|Nurse|Amount < 500 else \"That is a lot.\"|30 min after Order|Doctor|through Observe; "
            "every 6 h after Observe; Doses times");
        QCOMPARE(Window::textOf(designer.find("dueSentence")), "It is late from 30 min after Order.");
        VERIFY_CONTAINS(Window::textOf(designer.find("repeatSentence")),
                        "Give repeats with all up to Observe, every 6 h after Observe, Doses times");
        QCOMPARE(designer.grid().model()->columnCount(), columns + 6);
        VERIFY_CONTAINS(designer.verdict(), "Can always finish");
        QCOMPARE(ui::flowGraph(designer.draft()).frames, (QList<QList<int>>{{1, 2}}));
        designer.editor().setCell(2, Column::Name, "Look again");
        QCOMPARE(q(designer.draft().rows[1].repeat),
                 "through [Look again]; every 6 h after [Look again]; Doses times");
    }

    void aFieldIsCalculatedByTypingEqualsAndItsBandsAreATable() {
        const Designer designer(scratch_.write(
            "score.csv",
            "Id,Name,Nurse,Predecessors,Fields\n1,Count,W,,Pulse: integer 20..250\n2,Score,W,1,none\n"));
        designer.clickCell(1, 1);
        designer.click(designer.find("addField"));
        Designer::keys("Points=ba");
        VERIFY_CONTAINS(dynamic_cast<QAbstractItemView&>(*QApplication::activePopupWidget())
                            .currentIndex()
                            .data()
                            .toString(),
                        "The result of the band");
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
        Designer::keys("Pulse)");
        designer.waitForInspector();
        for (const auto& [box, text] : {std::pair("bandTest:1", "<=50"), std::pair("bandResult:1", "1"),
                                        std::pair("bandTest:2", ">=52"), std::pair("bandResult:2", "0")}) {
            designer.enter(box, text);
            designer.waitForInspector();
        }
        QCOMPARE(q(designer.draft().rows[1].fields), "Points: number = band(Pulse, <=50: 1, >=52: 0)");
        VERIFY_CONTAINS(designer.verdict(), "Warnings");
        designer.waitForInspector();
        VERIFY_CONTAINS(Window::textOf(designer.find("bandFaults")), "Pulse can be 51");
        designer.enter("input", "44", &designer.find("field:Trial value of Pulse"));
        QCOMPARE(designer.find<QLabel>("result").text(), "1");
        designer.editor().setCell(0, Column::Fields, "Heart rate: integer 20..250");
        VERIFY_CONTAINS(designer.draft().rows[1].fields, "band([Heart rate],");
    }

    void theInfusionIsBuiltThroughTheWidgets() {
        const Designer designer;
        designer.trigger("new");
        for (const QString role : {"Doctor", "Nurse", "Pharmacist"}) {
            designer.click(designer.find("addRole"));
            Designer::keys(role + '\n');
        }
        for (const QString row :
             {"Measure\tr\tw\tr", "Review allergy\tw\tr\tr\tMeasure\n", "Prescribe\tw\tr\tr\t1, 2\n",
              "Check dose\tr\tr\tw\t3\n", "Prepare\tn\tr\tw\t4\n", "Inform patient\tw\tw",
              "Administer\tr\tw\tn\t5\t6\n", "Observe\tr\tw\tn\t7\n"}) {
            designer.click(designer.find("addAction"));
            Designer::keys(row);
        }
        for (int row = 0; row < 8; ++row) {
            designer.clickCell(row, 1);
            designer.click(designer.find("removeField")); // the text that a new action asks for
        }
        const QList<std::pair<int, QStringList>> fields{{0, {"Weight", "Number", "0.3", "400", "kg"}},
                                                        {0, {"Allergy", "Yes"}},
                                                        {1, {"Plan", "Text"}},
                                                        {2, {"Dose", "Number", "0.5", "400", "mg"}},
                                                        {2, {"Route", "Choice", "oral | IV"}},
                                                        {3, {"Correct", "Yes"}},
                                                        {4, {"Batch", "Text"}},
                                                        {7, {"Reaction", "Yes"}},
                                                        {5, {"Notes", "Text"}}};
        for (const auto& [row, parts] : fields) {
            designer.clickCell(row, 1);
            designer.addField(parts);
        }
        designer.click(designer.find("optional"));
        for (const auto& [row, box, formula] :
             {std::tuple(1, "condition", "Allergy = yes"), std::tuple(2, "limit", "Dose <= 2 * Weight"),
              std::tuple(3, "limit", "Correct = yes")}) {
            designer.clickCell(row, 1);
            designer.enter(box, formula);
        }
        for (int row = 0; row < 8; ++row) {
            designer.clickCell(row, 1);
            for (const QString role : {"Doctor", "Nurse", "Pharmacist"}) {
                const bool asked = (row == 2 && role == "Pharmacist") || (row == 7 && role == "Doctor");
                if (auto& box = designer.find<QAbstractButton>("agree:" + role);
                    box.isEnabled() && box.isChecked() != asked) {
                    designer.click(box);
                }
            }
        }
        designer.clickCell(6, 1);
        designer.click(designer.find("is:once"));
        VERIFY_CONTAINS(designer.verdict(), "Can always finish");
        QCOMPARE(changes(infusion_, designer.draft()), "");
        designer.answer("saveAs", scratch_.path("built.json"));
        QCOMPARE(q(*readFile(scratch_.path("built.json").toStdString())), q(writeNative(infusion_)));
    }

    void anyEditsUndoneRestoreTheFile() {
        const Designer designer;
        const std::string before = writeNative(designer.draft());
        const QStringList commands{"cut",      "copy",         "paste",         "clear",
                                   "fillDown", "insertAction", "deleteActions", "moveUp",
                                   "moveDown", "deleteRole",   "moveLeft",      "moveRight"};
        const QStringList texts{"", "2", "Mass: number", "Doctor", "Weight > 3", "a, \"b\"", "W"};
        QUndoStack& history = designer.editor().history();
        int steps = 0;
        VERIFY_PROPERTY(150, [&] {
            QAbstractItemModel& model = *designer.grid().model();
            const auto anyOf = [](int count) {
                return static_cast<int>(below(static_cast<std::size_t>(count)));
            };
            for (std::size_t edits = below(15); edits > 0; --edits) {
                designer.grid().goTo(anyOf(model.rowCount()), anyOf(model.columnCount()));
                if (oneIn(2)) {
                    designer.trigger(commands[anyOf(12)]);
                } else {
                    model.setData(designer.grid().currentIndex(), texts[anyOf(7)]);
                }
            }
            const int made = history.index();
            const std::string after = writeNative(designer.draft());
            steps += made;
            history.setIndex(0);
            require(writeNative(designer.draft()) == before, "undoing restores the file");
            history.setIndex(made);
            require(writeNative(designer.draft()) == after, "redoing restores the edits");
            history.setIndex(0);
        });
        QVERIFY(steps > 150);
    }

    void referencesFollowARenaming() {
        const Designer designer;
        designer.clickCell(0, 0);
        Designer::keys("M\n");
        designer.clickCell(0, 7);
        Designer::keys("Body mass: number 0.3..400 kg; Allergy: yes/no\n");
        designer.clickCell(0, 4);
        designer.trigger("renameRole");
        Designer::keys("Chemist\n");
        const Draft::Row& prescribe = designer.draft().rows[2];
        QCOMPARE(prescribe.predecessors, std::vector<std::string>({"M", "2"}));
        QCOMPARE(q(prescribe.agree), "Chemist");
        VERIFY_CONTAINS(prescribe.limit, "Body mass");
        VERIFY_CONTAINS(designer.verdict(), "Can always finish");
        QCOMPARE(designer.editor().history().count(), 3);
    }

    void aCopiedTableBecomesAMatrix() {
        const Designer designer;
        designer.grid().selectAll();
        designer.trigger("copy");
        designer.trigger("new");
        QVERIFY(designer.draft().rows.empty());
        designer.trigger("paste");
        QCOMPARE(q(writeNative(designer.draft())), q(writeNative(infusion_)));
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

    void aDiagramReadsFromTheTopDown() {
        const ui::Graph graph{{{"A"}, {"B"}, {"C"}, {"D"}, {"E"}}, {{1, 2}, {1, 3}}};
        const QList<QRectF> boxes = ui::layOut(graph, {})->boxes;
        for (const auto& [upper, lower] : {std::pair(0, 1), std::pair(1, 4), std::pair(2, 3)}) {
            QVERIFY(boxes[upper].bottom() < boxes[lower].top());
        }
    }

    void aScenarioSaysWhereAnEditBrokeIt() {
        Designer designer;
        designer.click(designer.find("rehearseDraft"));
        designer.waitUntilOpen();
        designer.playToEnd();
        designer.answer("saveScenario", "Plain case");
        QCOMPARE(designer.draft().scenarios.size(), 1U);
        QVERIFY(!designer.verdict().contains("Warnings"));
        QVERIFY(readNative(writeNative(designer.draft())).draft.value_or(Draft()).scenarios ==
                designer.draft().scenarios);
        designer.clickCell(0, 2);
        Designer::keys("w\tr");
        VERIFY_CONTAINS(designer.verdict(), "Warnings: 1");
        VERIFY_CONTAINS(Window::textOf(designer.find("designProblems")), "“Plain case” breaks at step");
        QCOMPARE(changes(infusion_, designer.draft()).count("Measure"), 2);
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

QTEST_MAIN(DesignTest)
#include "design_test.moc"
