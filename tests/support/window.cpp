#include "tests/support/window.hpp"

#include "ui/forms/field_input.hpp"
#include "ui/forms/steady_button.hpp"
#include "ui/widgets/controls.hpp"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QListWidget>

namespace plenum::test {
namespace {

constexpr int patience = 60'000;

} // namespace

void retype(QWidget& edit, const QString& text) {
    edit.setFocus();
    QTest::keySequence(&edit, QKeySequence::SelectAll);
    QTest::keyClick(&edit, Qt::Key_Delete);
    QTest::keyClicks(&edit, text);
    ui::settleLayouts();
}

Window::Window(const ui::Request& request, QString store) : store_(std::move(store)) {
    QApplication::setOrganizationName("Plenum tests");
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings_.path("settings"));
    qputenv("XDG_DATA_HOME", settings_.path("data").toUtf8());
    // No test may reach the desktop's notices, its keychain or its loudspeaker.
    qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + settings_.path("no-bus").toUtf8());
    qputenv("CANBERRA_DRIVER", "null");
    QCursor::setPos(0, 0);
    restart();
    open(request);
}

void Window::restart() {
    main_.reset();
    main_ = std::make_unique<ui::MainWindow>(store_);
    main_->showNormal();
    main_->resize(1280, 720);
    insist(QTest::qWaitForWindowActive(main_.get()), "The window did not open.");
}

void Window::open(const ui::Request& request) {
    main_->open(request);
    waitUntilOpen();
}

void Window::waitUntilOpen() {
    insist(QTest::qWaitFor([this] { return !main_->isOpening(); }, patience), "The file did not open.");
    ui::settleLayouts();
}

QWidget& Window::findVisible(const QString& name, const QWidget* parent) {
    const auto all = parent->findChildren<QWidget*>(name);
    const auto found = std::ranges::find_if(all, &QWidget::isVisible);
    insist(found != all.end(), "Nothing in view is called " + name + " in:\n" + textOf(*parent));
    return **found;
}

ui::RolePane& Window::pane(const QString& role) const {
    const auto panes = main_->findChildren<ui::RolePane*>();
    const auto found = std::ranges::find(panes, role, &QWidget::accessibleName);
    insist(found != panes.end(), "There is no pane for " + role);
    return **found;
}

ui::ChoiceCard* Window::findCard(const QString& role, const QString& title) const {
    const auto cards = pane(role).findChildren<ui::ChoiceCard*>();
    const auto found = std::ranges::find(cards, title, &QWidget::accessibleName);
    return found == cards.end() ? nullptr : *found;
}

ui::ChoiceCard& Window::card(const QString& role, const QString& title) const {
    ui::ChoiceCard* found = findCard(role, title);
    insist(found, role + " has no card " + title + ", only: " + titles(role).join(", "));
    return *found;
}

QStringList Window::titles(const QString& role) const {
    auto cards = pane(role).findChildren<ui::ChoiceCard*>();
    std::ranges::sort(cards, {}, &QWidget::y);
    QStringList found;
    std::ranges::transform(cards, std::back_inserter(found), &QWidget::accessibleName);
    return found;
}

void Window::click(QWidget& widget) const {
    for (QWidget* outer = widget.parentWidget(); outer; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer)) {
            area->ensureWidgetVisible(&widget);
        }
    }
    const QPoint point(std::min(widget.width() / 2, 8), widget.height() / 2);
    QCursor::setPos(widget.mapToGlobal(point));
    const auto* steady = qobject_cast<ui::SteadyButton*>(&widget);
    insist(widget.isEnabled() && QTest::qWaitFor([&] { return !steady || !steady->isHeld(); }),
           widget.objectName() + " cannot be clicked.");
    QTest::mouseClick(&widget, Qt::LeftButton, {}, point);
    settle();
}

void Window::settle() const {
    // A ward's server may be kept from answering on purpose.
    const ui::StoreSession& session = main_->session();
    insist(QTest::qWaitFor(
               [&] {
                   return !session.isSaving() || session.status().serverTrouble ||
                          session.status().heardAt != DateTime();
               },
               patience),
           "Saving did not end.");
    ui::settleLayouts();
}

QWidget& Window::input(const QString& role, const QString& title, const QString& field) const {
    return find("input", &find("field:" + field, &card(role, title)));
}

void Window::type(const QString& role, const QString& title, const QString& field,
                  const QString& text) const {
    retype(input(role, title, field), text);
}

void Window::choose(const QString& role, const QString& title, const QString& field,
                    const QString& option) const {
    click(find("option:" + option, &find("field:" + field, &card(role, title))));
}

void Window::reject(const QString& role, const QString& title, const QString& reason) const {
    press(role, title, "reject");
    type(role, title, "Reason", reason);
    press(role, title, "confirmReject");
}

void Window::trigger(const QString& action) const {
    auto* found = main_->findChild<QAction*>(action);
    insist(found && found->isEnabled(), action + " is not available.");
    found->trigger();
    ui::settleLayouts();
}

void Window::playToEnd() const {
    main_->rehearse().setPace({});
    auto& play = find<QPushButton>("play");
    click(play);
    insist(QTest::qWaitFor([&] { return play.accessibleName() == "Play"; }, patience), "Play did not stop.");
}

QString Window::textOf(const QWidget& widget) {
    QStringList texts;
    QList<const QWidget*> parts = widget.findChildren<const QWidget*>();
    parts.push_back(&widget);
    for (const QWidget* part : parts) {
        if (part == &widget || part->isVisibleTo(&widget)) {
            texts << part->property("text").toString() << part->property("plainText").toString()
                  << part->toolTip() << part->accessibleName() << part->accessibleDescription();
        }
        if (const auto* list = qobject_cast<const QListWidget*>(part)) {
            for (int row = 0; row < list->count(); ++row) {
                texts << list->item(row)->text();
            }
        }
    }
    texts.removeAll({});
    return texts.join(u'\n');
}

std::int64_t Window::round() const {
    return main_->rehearse().rehearsal()->stage().seat(1).round().number;
}

} // namespace plenum::test
