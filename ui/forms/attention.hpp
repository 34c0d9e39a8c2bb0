#pragma once

#include "ui/forms/step_words.hpp"

namespace plenum::ui {

/// What a role must know before it looks at its cards.
class Attention {
    Q_DECLARE_TR_FUNCTIONS(Attention)

public:
    Attention(const CaseView& view, const Circumstances& circumstances)
        : view_(view), matrix_(view.matrix()), circumstances_(circumstances), words_(view, circumstances) {}

    /// Those that are done, and those that await the conductor.
    QList<Chip> stops() const;
    /// Alerts, entries that were not counted, concerns, extra entries to sign, and what awaits the conductor.
    QList<Form::Entry> notices() const;

    /// `key` is that under which it is marked as seen.
    static Form::Entry concernNotice(const QString& text, const std::string& key);

private:
    QString cancelledText(ActionId stop) const;
    Form::Entry noticeOf(const CaseView::Uncounted& entry) const;
    Form::Entry noticeOf(const CaseView::Alert& alert) const;
    QString whyUncounted(const CaseView::Uncounted& entry) const;
    void addUnsigned(QList<Form::Entry>& notices) const;
    bool isHeldUpByAChange(ActionId action) const;
    void addHeldUpStops(QList<Form::Entry>& notices) const;
    Form::Entry noticeOf(const Amendment& pending) const;
    Form::Entry noticeOf(const Outstanding::Entry& pending) const;
    Form::Line pendingLine() const;

    const CaseView& view_;
    const Matrix& matrix_;
    const Circumstances& circumstances_;
    StepWords words_;
};

} // namespace plenum::ui
