#pragma once

#include "ui/access/store_session.hpp"

#include <QScrollArea>

class QPushButton;
class QVBoxLayout;

namespace plenum::ui {

class CaseList;
class ChipRow;
class PatientBanner;
class RecordList;

/// One patient: who they are, what is due, their cases, their chart, and the history of their entry.
class PatientPage : public QScrollArea {
    Q_OBJECT

public:
    explicit PatientPage(StoreSession& session);

    /// `cases` are those of theirs in which the person has a role.
    void display(const Patients::Page& page, std::vector<WorkItem> cases);

Q_SIGNALS:
    void caseWanted(const std::string& id);
    void newCaseWanted(const plenum::Patients::Shared& patient);

private:
    QWidget* makeCommands();
    void listOthers();

    StoreSession& session_;
    Patients::Page page_;
    PatientBanner* banner_;
    ChipRow* marks_;
    QPushButton* admit_ = nullptr;
    QPushButton* move_ = nullptr;
    QPushButton* leave_ = nullptr;
    ChipRow* due_;
    QVBoxLayout* layout_;
    QWidget* others_;
    CaseList* cases_;
    RecordList* timeline_;
    RecordList* history_;
};

} // namespace plenum::ui
