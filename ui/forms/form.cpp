#include "ui/forms/form.hpp"

namespace plenum::ui {

namespace {

/// An empty draft is no draft, and would bring back what the input started from.
constexpr QStringView emptied = u"\x7f";

} // namespace

const Remark* firstRefusal(const QList<Remark>& remarks) {
    const auto found = std::ranges::find(remarks, Remark::Refusal, &Remark::kind);
    return found == remarks.end() ? nullptr : &*found;
}

DateTime systemTime() {
    return std::chrono::floor<Duration>(std::chrono::system_clock::now());
}

QString draftOf(const FormDrafts& drafts, const Form::Input& input) {
    const QString draft = drafts.value(input.key);
    return draft.isEmpty() ? input.initial : draft == emptied ? QString() : draft;
}

void keepDraft(FormDrafts& drafts, const Form::Input& input, const QString& text) {
    drafts[input.key] = text.isEmpty() && !input.initial.isEmpty() ? emptied.toString() : text;
}

Result<Decision> decisionOf(const Reply& reply, const std::function<Values(QList<Remark>&)>& read) {
    QList<Remark> remarks;
    Values inputs = reply.answer == Answer::Accepted ? read(remarks) : Values();
    if (const Remark* refusal = firstRefusal(remarks)) {
        return Problem{"bad-value", verbatim(refusal->text.toStdString())};
    }
    return Decision{reply.round, reply.label, reply.answer, std::move(inputs), reply.reason.toStdString()};
}

} // namespace plenum::ui
