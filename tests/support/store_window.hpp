#pragma once

#include "tests/support/sample_store.hpp"
#include "tests/support/window.hpp"

namespace plenum::test {

/// The real window at its Cases and Team places.
class StoreWindow : public Window {
public:
    explicit StoreWindow(const QString& store = {});

    void go(const QString& place) const { click(find(place + "Place")); }
    /// Changes the store as a colleague would, behind the window, and waits until that shows.
    void write(const std::function<void(Store&)>& work) const;
    /// Replaces the text of a line in view, key by key.
    void fill(const QString& name, const QString& text, const QWidget* parent = nullptr) const;
    void pickFrom(const QString& list, const QString& start) const;
    void turnTo(const QString& tabs, int index) const;
    /// Presses the open dialog's main button. Returns its complaint, which is empty if it closed.
    QString confirm() const;

    /// Makes the administrator, or signs in after locking. Both wait for the outcome.
    void found(const QString& name) const;
    void signInAtDirectory(const QString& login, const QString& password) const;
    void signIn(const QString& name, const QString& passphrase = samplePhrase) const;
    /// Takes the open dialog for a new key through to its end, with a file for the key. Returns the recovery
    /// key.
    QString keepKey() const;
    void addPerson(const QString& name, const QStringList& roles) const;
    void startCase(const QString& workflow, const QString& patient, const QString& number) const;

    /// The rows of a table in view, with bars between their cells; and a click on the first that has some
    /// text.
    QStringList rowsOf(const QString& table) const;
    void pickRow(const QString& table, const QString& text, int column = 1) const;
    QStringList worklist() const;
    void openCase(const QString& patient) const;
    ui::ChoiceCard& step(const QString& title) const;
    QWidget& field(const QString& title, const QString& name) const;
    /// Types each value into its field, or picks it among the field's options.
    void enter(const QString& title, const QList<std::pair<QString, QString>>& values) const;
    void accept(const QString& title, const QList<std::pair<QString, QString>>& values = {}) const;
    /// Presses the button of a card that turns to another of its choices.
    void turn(const QString& title, const QString& opener) const;
    QString text() const { return textOf(main()); }

    void waitForSignIn() const;

    /// Where `keepKey` puts its files.
    Scratch keys;
};

} // namespace plenum::test
