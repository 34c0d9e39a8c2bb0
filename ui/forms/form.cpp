#include "ui/forms/form.hpp"

namespace plenum::ui {

Result<Decision> decisionOf(const Reply& reply, const std::function<Values(QList<Remark>&)>& read) {
    QList<Remark> remarks;
    Values inputs = reply.answer == Answer::Accepted ? read(remarks) : Values();
    if (!remarks.isEmpty()) {
        return Problem{"bad-value", remarks[0].text.toStdString()};
    }
    return Decision{reply.round, reply.label, reply.answer, std::move(inputs), reply.reason.toStdString()};
}

} // namespace plenum::ui
