#include "tests/support/ward_window.hpp"

#include "ui/widgets/controls.hpp"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QListView>
#include <QTabBar>

namespace plenum::test {

WardWindow::WardWindow(const QString& store) : Window({":/matrices/consultation.csv"}, store) {
    go("cases");
}

void WardWindow::fill(const QString& name, const QString& text, const QWidget* parent) const {
    retype(find(name, parent), text);
}

void WardWindow::pickFrom(const QString& list, const QString& start) const {
    auto& box = find<QComboBox>(list);
    const int index = box.findText(start, Qt::MatchStartsWith);
    insist(index >= 0, list + " does not offer " + start);
    box.setCurrentIndex(index);
    Q_EMIT box.activated(index);
    QApplication::processEvents();
}

void WardWindow::turnTo(const QString& tabs, int index) const {
    auto& bar = find<QTabBar>(tabs);
    QTest::mouseClick(&bar, Qt::LeftButton, {}, bar.tabRect(index).center());
    ui::settleLayouts();
}

QString WardWindow::confirm() const {
    const QPointer dialog = find("confirm").window();
    click(find("confirm"));
    QApplication::processEvents();
    return dialog && dialog->isVisible() ? find<QLabel>("complaint", dialog).text() : QString();
}

void WardWindow::waitForWard() const {
    insist(QTest::qWaitFor([this] { return !main().ward().isBusy(); }, 60'000), "Signing in did not end.");
    QApplication::processEvents();
}

void WardWindow::found(const QString& name) const {
    fill("founderName", name);
    fill("newPassphrase", samplePhrase);
    fill("passphraseAgain", samplePhrase);
    click(find("submit"));
    waitForWard();
}

void WardWindow::signIn(const QString& name, const QString& passphrase) const {
    if (main().ward().state() == ui::Ward::State::SignedIn) {
        click(find("lock"));
    }
    pickFrom("who", name);
    fill("passphrase", passphrase);
    QTest::keyClick(&find("passphrase"), Qt::Key_Return);
    waitForWard();
}

void WardWindow::addPerson(const QString& name, const QStringList& roles) const {
    click(find("addPerson"));
    fill("personName", name);
    for (const QString& role : roles) {
        click(find("role:" + role));
    }
    fill("newPassphrase", samplePhrase);
    fill("passphraseAgain", samplePhrase);
    const QString complaint = confirm();
    insist(complaint.isEmpty(), complaint);
}

void WardWindow::startCase(const QString& workflow, const QString& patient, const QString& number) const {
    click(find("newCase"));
    pickFrom("workflow", workflow);
    fill("patientName", patient);
    fill("patientNumber", number);
    fill("patientBorn", "05-Mar-1961");
    const QString complaint = confirm();
    insist(complaint.isEmpty(), complaint);
}

QStringList WardWindow::worklist() const {
    const QAbstractItemModel& model = *find<QListView>("worklist").model();
    QStringList lines;
    for (int row = 0; row < model.rowCount(); ++row) {
        lines << model.index(row, 0).data().toString();
    }
    return lines;
}

void WardWindow::openCase(const QString& patient) const {
    auto& list = find<QListView>("worklist");
    const QStringList lines = worklist();
    const auto found =
        std::ranges::find_if(lines, [&](const QString& line) { return line.startsWith(patient); });
    insist(found != lines.end(), patient + " is not among: " + lines.join("; "));
    const QModelIndex index = list.model()->index(static_cast<int>(found - lines.begin()), 0);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(index).center());
    QApplication::processEvents();
}

ui::ChoiceCard& WardWindow::step(const QString& title) const {
    const auto cards = find("casePage").findChildren<ui::ChoiceCard*>();
    const auto found = std::ranges::find(cards, title, &QWidget::accessibleName);
    insist(found != cards.end(), "There is no card " + title + " in:\n" + text());
    return **found;
}

QWidget& WardWindow::field(const QString& title, const QString& name) const {
    return find("field:" + name, &step(title));
}

void WardWindow::enter(const QString& title, const QList<std::pair<QString, QString>>& values) const {
    for (const auto& [name, value] : values) {
        if (auto* option = field(title, name).findChild<QWidget*>("option:" + value)) {
            click(*option);
        } else {
            fill("input", value, &field(title, name));
        }
    }
}

void WardWindow::accept(const QString& title, const QList<std::pair<QString, QString>>& values) const {
    enter(title, values);
    click(find("accept", &step(title)));
}

} // namespace plenum::test
