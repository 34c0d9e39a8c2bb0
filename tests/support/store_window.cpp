#include "tests/support/store_window.hpp"

#include "ui/widgets/controls.hpp"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QListView>
#include <QTabBar>
#include <QTableView>
#include <QThreadPool>

namespace plenum::test {

StoreWindow::StoreWindow(const QString& store) : Window({":/matrices/consultation.csv"}, store) {
    go("cases");
}

void StoreWindow::write(const std::function<void(Store&)>& work) const {
    ui::StoreSession& session = main().session();
    session.post(
        [&](Store& store) {
            work(store);
            return Refusal();
        },
        &session, [&](const Refusal&) { session.noteChange(); });
    waitForSignIn();
    settle();
}

void StoreWindow::fill(const QString& name, const QString& text, const QWidget* parent) const {
    retype(find(name, parent), text);
}

void StoreWindow::pickFrom(const QString& list, const QString& start) const {
    auto& box = find<QComboBox>(list);
    const int index = box.findText(start, Qt::MatchStartsWith);
    insist(index >= 0, list + " does not offer " + start);
    box.setCurrentIndex(index);
    Q_EMIT box.activated(index);
    QApplication::processEvents();
}

void StoreWindow::turnTo(const QString& tabs, int index) const {
    auto& bar = find<QTabBar>(tabs);
    QTest::mouseClick(&bar, Qt::LeftButton, {}, bar.tabRect(index).center());
    ui::settleLayouts();
}

QString StoreWindow::confirm() const {
    const QPointer dialog = find("confirm").window();
    click(find("confirm"));
    // A new passphrase is hashed on another thread.
    if (dialog && dialog->findChild<QWidget*>("newPassphrase")) {
        QThreadPool::globalInstance()->waitForDone();
        QTest::qWait(50);
    }
    if (main().session().status().heardAt != DateTime()) {
        waitForSignIn();
    }
    settle();
    QApplication::processEvents();
    return dialog && dialog->isVisible() ? find<QLabel>("complaint", dialog).text() : QString();
}

void StoreWindow::waitForSignIn() const {
    insist(QTest::qWaitFor([this] { return !main().session().isBusy(); }, 60'000), "Signing in did not end.");
    QApplication::processEvents();
}

void StoreWindow::found(const QString& name) const {
    fill("founderName", name);
    fill("newPassphrase", samplePhrase);
    fill("passphraseAgain", samplePhrase);
    click(find("addIllustrations"));
    click(find("submit"));
    keepKey();
    waitForSignIn();
}

QString StoreWindow::keepKey() const {
    const QString key = find<QLabel>("recoveryKey").text().simplified();
    click(find("confirm"));
    fill("recoveryCopy", key.toLower());
    click(find("keyInFile"));
    fill("keyFile", keys.path(key.left(4)));
    const QString complaint = confirm();
    insist(complaint.isEmpty(), complaint);
    return key;
}

void StoreWindow::signInAtDirectory(const QString& login, const QString& password) const {
    pickFrom("who", "Someone with a hospital account");
    fill("login", login);
    fill("passphrase", password);
    QTest::keyClick(&find("passphrase"), Qt::Key_Return);
    waitForSignIn();
}

void StoreWindow::signIn(const QString& name, const QString& passphrase) const {
    if (main().session().state() == ui::StoreSession::State::SignedIn) {
        click(find("lock"));
    }
    pickFrom("who", name);
    fill("passphrase", passphrase);
    QTest::keyClick(&find("passphrase"), Qt::Key_Return);
    waitForSignIn();
}

void StoreWindow::addPerson(const QString& name, const QStringList& roles) const {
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

void StoreWindow::startCase(const QString& workflow, const QString& patient, const QString& number) const {
    click(find("newCase"));
    pickFrom("workflow", workflow);
    fill("patientName", patient);
    fill("patientNumber", number);
    fill("patientBorn", "05-Mar-1961");
    const QString complaint = confirm();
    insist(complaint.isEmpty(), complaint);
}

QStringList StoreWindow::rowsOf(const QString& table) const {
    const QAbstractItemModel& model = *find<QTableView>(table).model();
    QStringList rows(model.rowCount());
    for (int row = 0; row < model.rowCount(); ++row) {
        for (int column = 0; column < model.columnCount(); ++column) {
            rows[row] +=
                (column > 0 ? "|" : "") + model.index(row, column).data().toString().replace(u'\n', u' ');
        }
    }
    return rows;
}

void StoreWindow::pickRow(const QString& table, const QString& text, int column) const {
    const QStringList rows = rowsOf(table);
    const auto found = std::ranges::find_if(rows, [&](const QString& row) { return row.contains(text); });
    insist(found != rows.end(), text + " is not among: " + rows.join("; "));
    auto& view = find<QTableView>(table);
    const QModelIndex index = view.model()->index(static_cast<int>(found - rows.begin()), column);
    view.scrollTo(index);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
    settle();
}

QStringList StoreWindow::worklist() const {
    const QAbstractItemModel& model = *find<QListView>("worklist").model();
    QStringList lines;
    for (int row = 0; row < model.rowCount(); ++row) {
        lines << model.index(row, 0).data().toString();
    }
    return lines;
}

void StoreWindow::openCase(const QString& patient) const {
    auto& list = find<QListView>("worklist");
    const QStringList lines = worklist();
    const auto found =
        std::ranges::find_if(lines, [&](const QString& line) { return line.startsWith(patient); });
    insist(found != lines.end(), patient + " is not among: " + lines.join("; "));
    const QModelIndex index = list.model()->index(static_cast<int>(found - lines.begin()), 0);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(index).center());
    settle();
    QApplication::processEvents();
}

ui::ChoiceCard& StoreWindow::step(const QString& title) const {
    const auto cards = find("casePage").findChildren<ui::ChoiceCard*>();
    const auto found = std::ranges::find(cards, title, &QWidget::accessibleName);
    insist(found != cards.end(), "There is no card " + title + " in:\n" + text());
    return **found;
}

QWidget& StoreWindow::field(const QString& title, const QString& name) const {
    return find("field:" + name, &step(title));
}

void StoreWindow::enter(const QString& title, const QList<std::pair<QString, QString>>& values) const {
    for (const auto& [name, value] : values) {
        if (auto* option = field(title, name).findChild<QWidget*>("option:" + value)) {
            click(*option);
        } else {
            fill("input", value, &field(title, name));
        }
    }
}

void StoreWindow::accept(const QString& title, const QList<std::pair<QString, QString>>& values) const {
    enter(title, values);
    click(find("accept", &step(title)));
}

void StoreWindow::turn(const QString& title, const QString& opener) const {
    const auto buttons = step(title).findChildren<QPushButton*>("turn");
    const auto found = std::ranges::find_if(
        buttons, [&](const QPushButton* each) { return each->isVisible() && each->text() == opener; });
    insist(found != buttons.end(), title + " has no " + opener);
    click(**found);
}

} // namespace plenum::test
