#pragma once

#include "ui/forms/form.hpp"

namespace plenum::ui {

class FieldInput;
class SteadyButton;
class TextLabel;

/// Says what is wrong with the texts typed for a choice.
using EntryCheck = std::function<QList<Remark>(Label label, const QStringList& texts)>;

/// One choice of a form: its inputs, everyone's answers, and Accept, Reject and Withdraw. It lives
/// for as long as its choice is on offer, through any number of rounds, so typing is never disturbed.
class ChoiceCard : public QWidget {
    Q_OBJECT

public:
    ChoiceCard(const Form::Card& card, FormDrafts& drafts, EntryCheck check);

    /// `card` has the label and inputs that this was made with.
    void display(const Form::Card& card, Round round);
    const Form::Card& card() const { return card_; }
    /// Whether the keyboard is in one of its fields.
    bool isBeingEdited() const;

Q_SIGNALS:
    void replied(const plenum::ui::Reply& reply);
    void drafted();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    SteadyButton* addButton(const QString& name, const QString& text, void (ChoiceCard::*action)());
    void addInput(const Form::Input& input);
    QString reasonKey() const;
    QStringList texts() const;
    /// Shows the remarks, and returns the first input that has one, or the card itself; null if none.
    QWidget* review();
    void showButtons();

    void accept();
    void askForReason();
    void reject();
    void cancelRejection();
    void withdraw();
    void reply(Answer answer);

    Form::Card card_;
    Round round_;
    FormDrafts& drafts_;
    EntryCheck check_;
    bool rejecting_ = false;
    bool triedToAccept_ = false;

    TextLabel* title_;
    TextLabel* guidance_;
    QList<FieldInput*> inputs_;
    TextLabel* complaint_;
    ChipRow* votes_;
    TextLabel* objections_;
    TextLabel* consequence_;
    TextLabel* status_;
    /// Takes the status where there is no room for it beside Accept and Reject.
    TextLabel* statusBelow_;
    /// Made when it is first needed.
    FieldInput* reason_ = nullptr;
    QList<SteadyButton*> buttons_;
    SteadyButton* accept_;
    SteadyButton* reject_;
    SteadyButton* cancel_;
    SteadyButton* confirm_;
    SteadyButton* withdraw_;
};

} // namespace plenum::ui
