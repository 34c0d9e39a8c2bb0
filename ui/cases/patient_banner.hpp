#pragma once

#include "ui/access/store_session.hpp"

#include <QFrame>

class QHBoxLayout;

namespace plenum::ui {

class ChipRow;

/// Who a page is about, with their allergies and their weight.
class PatientBanner : public QFrame {
    Q_OBJECT

public:
    explicit PatientBanner(StoreSession& session);

    /// `aside` stands at its far end.
    void display(const PatientEntry& patient, const QString& name, const QString& aside = {});

private:
    void showIdentity(const QStringList& parts, const QString& aside);

    StoreSession& session_;
    std::string patient_;
    QStringList shown_;
    QHBoxLayout* identity_;
    ChipRow* facts_;
};

} // namespace plenum::ui
