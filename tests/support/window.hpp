#pragma once

#include "tests/support/fixtures.hpp"
#include "ui/forms/choice_card.hpp"
#include "ui/rehearse/rehearse_place.hpp"
#include "ui/rehearse/role_pane.hpp"
#include "ui/shell/main_window.hpp"

#include <QPushButton>

namespace plenum::test {

/// Replaces the text of a line or a text box, key by key.
void retype(QWidget& edit, const QString& text);

/// The real main window, driven as a person would. A control that cannot be found or seen throws,
/// which fails the test.
class Window {
public:
    explicit Window(const ui::Request& request = {":/matrices/consultation.csv"}, QString store = {});

    /// Closes the window and opens a new one on the same settings and store, as a new start would.
    void restart();

    ui::MainWindow& main() const { return *main_; }
    void open(const ui::Request& request);
    void waitUntilOpen();

    ui::RolePane& pane(const QString& role) const;
    /// Null if the role's form does not show it.
    ui::ChoiceCard* findCard(const QString& role, const QString& title) const;
    ui::ChoiceCard& card(const QString& role, const QString& title) const;
    QStringList titles(const QString& role) const;

    /// The control called `name` that is in view inside `parent`, or inside the window.
    template <class Widget = QWidget>
    Widget& find(const QString& name, const QWidget* parent = nullptr) const {
        return dynamic_cast<Widget&>(findVisible(name, parent ? parent : main_.get()));
    }

    /// Moves the pointer there, waits for as long as the button is held, and clicks.
    void click(QWidget& widget) const;
    /// Waits until a lone store has saved what it was given, and the window is laid out.
    void settle() const;
    void press(const QString& role, const QString& title, const QString& button) const {
        click(find(button, &card(role, title)));
    }
    QWidget& input(const QString& role, const QString& title, const QString& field) const;
    /// Replaces the text of a field, key by key.
    void type(const QString& role, const QString& title, const QString& field, const QString& text) const;
    void choose(const QString& role, const QString& title, const QString& field, const QString& option) const;
    void reject(const QString& role, const QString& title, const QString& reason) const;
    void trigger(const QString& action) const;
    /// Presses Play, and waits until it stops by itself.
    void playToEnd() const;

    /// All that a person or a screen reader can get from a widget and those in it.
    static QString textOf(const QWidget& widget);
    QString textOf(const QString& role) const { return textOf(pane(role)); }
    std::int64_t round() const;

private:
    static QWidget& findVisible(const QString& name, const QWidget* parent);

    Scratch settings_;
    QString store_;
    std::unique_ptr<ui::MainWindow> main_;
};

} // namespace plenum::test
