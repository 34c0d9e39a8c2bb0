#include "ui/rehearse/flows_window.hpp"

#include "ui/diagram/sequence_view.hpp"
#include "ui/rehearse/program_chart.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {
namespace {

/// A run of the program in which `label` is chosen.
SequenceChart runThrough(const Document& document, const QString& label) {
    constexpr std::uint64_t mostSeeds = 1000;
    constexpr std::uint64_t mostSteps = 1000;
    for (std::uint64_t seed = 0; seed < mostSeeds && document.program; ++seed) {
        ProgramChart run(document.source);
        Interpreter(document.program, {seed, true, &run}).run(mostSteps);
        if (std::ranges::any_of(run.chart().rows, [&](const auto& row) {
                return row.text == label || row.text.endsWith(u' ' + label);
            })) {
            return run.chart();
        }
    }
    return {};
}

} // namespace

FlowsWindow::FlowsWindow(QWidget* parent) : QWidget(parent, Qt::Window), caption_(new TextLabel) {
    named(this, "flows", tr("One choice, three ways"));
    setWindowTitle(accessibleName());
    setAttribute(Qt::WA_DeleteOnClose);
    resize(1240, 660);
    QPushButton* next = button("nextPath", tr("Take another path"));
    connect(next, &QPushButton::clicked, this, &FlowsWindow::showNextPath);
    QHBoxLayout* top = row(nullptr, 12);
    top->addWidget(caption_, 1);
    top->addWidget(next);
    QPushButton* leave = button("closeFlows", tr("Close"));
    leave->setShortcut(Qt::Key_Escape);
    connect(leave, &QPushButton::clicked, this, &QWidget::close);
    top->addWidget(leave);
    QHBoxLayout* columns = row(nullptr, 12);
    const std::initializer_list<std::tuple<const char*, QString, QString>> ways{
        {"doctor-decides", tr("The doctor decides"),
         tr("One role chooses and tells the others, who have no say.")},
        {"all-agree", tr("All agree"), tr("A symmetric sum: the step is taken when every role accepts it.")},
        {"erased", tr("Erased, with a conductor"),
         tr("Each role says what it accepts. The conductor picks and tells all.")}};
    for (const auto& [file, title, explanation] : ways) {
        QFrame* surface = panel();
        const Flow& flow = flows_.emplace_back(
            Flow{openDocument(std::string(":/matrices/healthcare-") + file + ".mps"),
                 named(new SequenceView, file, title), new TextLabel({}, TextLabel::Strong, Tone::Accent)});
        QVBoxLayout* inside = column(surface, 4, 12);
        inside->addWidget(new TextLabel(title, TextLabel::Title));
        auto* explained = new TextLabel(explanation, TextLabel::Body, Tone::Muted);
        explained->setMinimumHeight(2 * (explained->fontMetrics().height() + 1));
        inside->addWidget(explained);
        inside->addWidget(flow.view, 1);
        inside->addWidget(flow.count);
        columns->addWidget(surface, flows_.size() == ways.size() ? 5 : 4);
    }
    QVBoxLayout* layout = column(this, 12, 14);
    layout->addLayout(top);
    layout->addLayout(columns, 1);
    showNextPath();
}

void FlowsWindow::showNextPath() {
    const std::array<std::pair<QString, QString>, 4> paths{
        {{"CaseND", tr("The nurse takes the patient’s data, and the doctor schedules.")},
         {"CaseDN", tr("The doctor takes the patient’s data, and the nurse schedules.")},
         {"CaseDD", tr("The doctor takes the patient’s data and schedules.")},
         {"CaseNN", tr("The nurse takes the patient’s data and schedules.")}}};
    const auto& [label, story] = paths.at(path_++ % paths.size());
    caption_->setText(tr("%1 Solid arrows carry data, and dashed ones a choice.").arg(story));
    for (const Flow& flow : flows_) {
        flow.view->display(runThrough(flow.document, label));
        flow.count->setText(tr("Messages spent on choosing: %1")
                                .arg(std::ranges::count(flow.view->chart().rows, SequenceChart::Row::Control,
                                                        &SequenceChart::Row::kind)));
    }
}

} // namespace plenum::ui
