#pragma once

#include <QDeadlineTimer>
#include <QPointer>
#include <QPushButton>

namespace plenum::ui {

/// A button that decides something, and so must never take a click that was aimed at something else.
/// It ignores the second half of a double click, and all clicks for a moment after it has taken
/// another button's place.
class SteadyButton : public QPushButton {
    Q_OBJECT

public:
    explicit SteadyButton(const QString& text);

    /// What a press decides, the round included. A press begun under another meaning is dropped.
    void setMeaning(const QString& meaning);
    const QString& meaning() const { return meaning_; }

    void hold();
    bool isHeld() const { return !heldUntil_.hasExpired(); }

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString meaning_;
    QDeadlineTimer heldUntil_;
};

/// Spans a change to the forms. When it ends, it holds each button near the pointer that has come to
/// lie where another lay, or under the pointer itself.
class SteadyChange {
public:
    SteadyChange();
    SteadyChange(const SteadyChange&) = delete;
    SteadyChange& operator=(const SteadyChange&) = delete;
    ~SteadyChange();

private:
    QPointer<QWidget> window_;
    QList<std::pair<QRect, QString>> before_;
};

} // namespace plenum::ui
