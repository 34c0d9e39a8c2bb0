#include "ui/cases/case_commands.hpp"

#include "core/formats/file.hpp"
#include "core/formats/format.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/record_file.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QFileDialog>
#include <QLineEdit>
#include <QPrintDialog>
#include <QPrinter>
#include <QPrinterInfo>

namespace plenum::ui {

CaseCommands::CaseCommands(StoreSession& session, QWidget* parent, std::string id, RoleId role)
    : QObject(parent), session_(session), parent_(parent), id_(std::move(id)), role_(role) {}

void CaseCommands::print() {
    auto* dialog = new QPrintDialog(parent_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setOptions(QAbstractPrintDialog::PrintToFile | QAbstractPrintDialog::PrintShowPageSize);
    connect(dialog, qOverload<QPrinter*>(&QPrintDialog::accepted), this, [this](QPrinter* printer) {
        if (!printer->outputFileName().isEmpty()) {
            save(printer->outputFileName().toStdString(), "pdf");
            return;
        }
        // Its queue would take the job, and say nothing.
        if (QPrinterInfo(*printer).state() == QPrinter::Error) {
            Q_EMIT refused(complaint(
                tr("The printer is stopped, or has a fault. See to it, or export the record as PDF.")));
            return;
        }
        const auto view = session_.store().cases().release(session_.actor(), id_, role_, "paper");
        if (const auto refusal = view ? printRecord(*printer, CaseRecord(*view)) : view.problem()) {
            Q_EMIT refused(*refusal);
        } else {
            Q_EMIT done(tr("Sent to the printer"));
        }
    });
    dialog->open();
}

void CaseCommands::exportAs() {
    auto* dialog = new QFileDialog(parent_, tr("Export the record"), QDir::homePath(),
                                   tr("PDF (*.pdf);;CSV (*.csv);;JSON (*.json);;FHIR Bundle "
                                      "(*.fhir.json);;Event log, with no patient data (*.xes)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    saveByKind(*dialog);
    dialog->selectFile(qt(id_).remove(u'/').remove(u'.'));
    connect(dialog, &QFileDialog::fileSelected, this, [this, dialog](const QString& file) {
        const std::string format = formatOf(file.toStdString());
        // Any other ending would write the patient's data, to someone who asked for none.
        if (dialog->selectedNameFilter().contains("*.xes") && format != "xes") {
            Q_EMIT refused(complaint(tr("An event log needs the ending .xes. Nothing was saved.")));
        } else {
            save(file.toStdString(), format);
        }
    });
    dialog->open();
}

void CaseCommands::save(const std::string& path, const std::string& format) {
    const auto bytes = exportRecord(session_.store(), session_.actor(), id_, role_, format);
    if (const auto refusal = bytes ? writePrivateFile(path, *bytes) : bytes.problem()) {
        Q_EMIT refused(*refusal);
    } else {
        Q_EMIT done(tr("Saved as %1").arg(qt(path)));
    }
}

void CaseCommands::stop() {
    const auto roleView = session_.store().cases().look(session_.actor(), id_, role_);
    if (!roleView) {
        Q_EMIT refused(roleView.problem());
        return;
    }
    auto* dialog = new Dialog(parent_, "stopDialog", tr("Stop this case"), tr("Stop the case"));
    dialog->body().addWidget(new TextLabel(CaseWords::identity(roleView->summary()) + u'\n' +
                                               CaseWords::workflowName(roleView->summary()),
                                           TextLabel::Strong));
    dialog->body().addWidget(
        new TextLabel(tr("No further step can be done, and this cannot be undone. The record is kept.")));
    const QLineEdit* reason =
        addCaptioned(dialog->body(), "reason", tr("Reason, which every role will see"), new QLineEdit);
    dialog->ask([this, reason] {
        auto refusal =
            session_.store().cases().stop(session_.actor(), id_, role_, reason->text().toStdString());
        session_.noteChange();
        return refusal;
    });
}

} // namespace plenum::ui
