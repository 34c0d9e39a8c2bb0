#include "ui/ward/board_values.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>

namespace plenum::ui {
namespace {

struct BoardValues {
    Q_DECLARE_TR_FUNCTIONS(BoardValues)
};

} // namespace

void askForBoardValues(StoreSession& session, QWidget* parent) {
    auto* dialog = new Dialog(parent, "boardValuesDialog", BoardValues::tr("Values on the board"),
                              BoardValues::tr("Show these"));
    const Charts::Choice before = session.store().charts().chosen();
    QComboBox* score =
        addCaptioned(dialog->body(), "boardScore",
                     BoardValues::tr("The score, which is higher the sicker a patient is"), picker());
    score->addItem(BoardValues::tr("None"), QString());
    dialog->body().addWidget(
        new TextLabel(BoardValues::tr("Beside it, on every workstation, for those who may read them:"),
                      TextLabel::Body, Tone::Muted));
    std::vector<std::pair<std::string, const QCheckBox*>> ticks;
    for (const ChartUse& use : session.store().charts().namesFor(session.actor(), true)) {
        auto* tick = named(new QCheckBox(shortened(qt(use.name), 40)), "show:" + qt(use.name), qt(use.name));
        tick->setChecked(std::ranges::count(before.others, use.name) > 0);
        dialog->body().addWidget(tick);
        ticks.emplace_back(use.name, tick);
        if (use.field.isNumeric()) {
            score->addItem(qt(use.name), qt(use.name));
        }
    }
    score->setCurrentIndex(std::max(0, score->findData(qt(before.score))));
    dialog->warn(ticks.empty() ? BoardValues::tr("No published workflow charts anything yet.") : QString());
    dialog->begin([&session, dialog, score, ticks] {
        Charts::Choice choice{score->currentData().toString().toStdString(), {}};
        for (const auto& [name, tick] : ticks) {
            if (tick->isChecked() && name != choice.score) {
                choice.others.push_back(name);
            }
        }
        session.perform(
            [choice](Store& store, const Actor& actor) { return store.charts().choose(actor, choice); },
            dialog);
    });
}

} // namespace plenum::ui
