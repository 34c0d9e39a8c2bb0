#include "ui/forms/lapses.hpp"

#include "ui/forms/local_time.hpp"
#include "ui/forms/matrix_form.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {
namespace {

struct Lapses {
    Q_DECLARE_TR_FUNCTIONS(Lapses)
};

QString enteredIn(const Action& action, const Values& values) {
    QStringList parts;
    for (std::size_t index = 0; index < std::min(action.fields.size(), values.size()); ++index) {
        if (const Field& field = action.fields[index]; values[index].isGiven()) {
            parts.push_back(isolated(qt(field.name)) + ": " + isolated(valueText(field, values[index])));
        }
    }
    return parts.join("; ");
}

} // namespace

Chip lapseNotice(const Matrix& matrix, const StandingAnswers::Lapse& lapse, const QString& author) {
    const Decision& decision = lapse.answer.decision;
    const QString action = isolated(qt(matrix[lapse.choice->action].name));
    const QString cause = lapse.cause ? Lapses::tr("%1 recorded %2 first")
                                            .arg(isolated(qt(matrix[lapse.cause->by])),
                                                 isolated(qt(matrix[lapse.cause->action].name)))
                                      : Lapses::tr("it can no longer be done");
    QStringList lines;
    if (lapse.isOwnStep()) {
        lines.push_back(Lapses::tr("! %1 is not in the record: %2.").arg(action, cause));
        if (const QString entered = enteredIn(matrix[lapse.choice->action], decision.inputs);
            !entered.isEmpty()) {
            lines.push_back(entered);
        }
    } else {
        lines.push_back((decision.answer == Answer::Accepted
                             ? Lapses::tr("! Your acceptance of %1 no longer stands: %2.")
                             : Lapses::tr("! Your rejection of %1 no longer stands: %2."))
                            .arg(action, cause));
    }
    if (!author.isEmpty()) {
        lines.push_back(author);
    }
    return {lines.join(u'\n'), lapse.isOwnStep() ? Tone::Bad : Tone::Caution};
}

} // namespace plenum::ui
