#pragma once

#include "core/base/problem.hpp"

#include <QDialog>

#include <functional>

class QHBoxLayout;
class QLineEdit;
class QVBoxLayout;

namespace plenum::ui {

class TextLabel;

/// A small form over the window, with a button that tries something and one that cancels. A refusal is
/// shown in it, and leaves all that was typed. It does not block, and deletes itself when it closes.
class Dialog : public QDialog {
    Q_OBJECT

public:
    Dialog(QWidget* parent, const QString& name, const QString& title, const QString& verb);

    /// The contents scroll if the screen is too small for them.
    QVBoxLayout& body() const { return *body_; }
    /// Shows it. It closes once `attempt` refuses nothing.
    void ask(std::function<Refusal()> attempt);
    /// Shows it, for work that ends later. `press` closes it, or calls `complain`, when it will.
    void begin(std::function<void()> press);
    void complain(const Refusal& refusal);
    /// Its button does nothing more until `closeUnless`.
    void waitForOutcome();
    void closeUnless(const Refusal& refusal);
    /// In the same place as a complaint.
    void tell(const Result<QString>& outcome);
    /// Says what the button will change. It stands above that, and does not scroll away.
    void warn(const QString& text);
    /// Beside the other two, where it does not scroll away.
    QPushButton* addButton(const QString& name, const QString& text);
    /// A line for a reason, which appears once something is refused for want of one.
    const QLineEdit* addReasonOnDemand();
    void setVerb(const QString& verb);
    /// Makes it as high as its contents are now.
    void fit();

private:
    QWidget* content_;
    QVBoxLayout* body_;
    TextLabel* warning_;
    TextLabel* complaint_;
    QPushButton* confirm_;
    QHBoxLayout* buttons_;
    QLineEdit* reason_ = nullptr;
    bool isWaiting_ = false;
};

void addCaptionedWidget(QVBoxLayout& layout, const QString& name, const QString& caption, QWidget* control);

/// Adds a control under its caption, by which it is also named, and returns it.
template <class Widget>
Widget* addCaptioned(QVBoxLayout& layout, const QString& name, const QString& caption, Widget* control) {
    addCaptionedWidget(layout, name, caption, control);
    return control;
}

} // namespace plenum::ui
