#include "ui/cases/bed_field.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"

#include <QLineEdit>

namespace plenum::ui {

BedField::BedField(StoreSession& session, const QString& caption, const QString& initial)
    : session_(session) {
    QVBoxLayout* layout = column(this, 8);
    auto* exception = new QWidget;
    bed_ = addCaptioned(*layout, "patientBed", caption, new QLineEdit(initial));
    reason_ =
        addCaptioned(*column(exception, 0), "bedReason", tr("Why two patients have this bed"), new QLineEdit);
    layout->addWidget(exception);
    exception->hide();
    connect(bed_, &QLineEdit::textChanged, this, [this, exception] {
        reason_->clear();
        exception->hide();
    });
}

Result<BedField::Bed> BedField::bedFor(const std::string& patient) {
    const Bed bed{cleanedLine(bed_->text().toStdString()), cleaned(reason_->text().toStdString())};
    if (auto refusal = checkBed(bed.name)) {
        return *refusal;
    }
    if (bed.reason.empty() && session_.store().patients().isBedTaken(bed.name, patient)) {
        reason_->parentWidget()->show();
        reason_->setFocus();
        return complaint(
            tr("Another patient is in bed %1. Give another bed, or a reason.").arg(isolated(bed.name)));
    }
    return bed;
}

} // namespace plenum::ui
