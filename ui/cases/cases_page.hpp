#pragma once

#include "ui/cases/form_draft_keeper.hpp"

#include <QWidget>

class QHBoxLayout;

namespace plenum::ui {

class NewCaseButton;
class Worklist;

/// What the Cases place keeps of each person while it is locked.
struct CasesMemory {
    UnsavedFormDrafts drafts;
    /// The case that they had open, and in which role if they chose one.
    std::map<PersonId, std::pair<std::string, RoleId>> openCases;
};

/// The Cases place for whoever is signed in: their worklist, and the case that they have open.
class CasesPage : public QWidget {
    Q_OBJECT

public:
    CasesPage(StoreSession& session, CasesMemory& memory, QHBoxLayout& tools);

    /// With no role, in the one that waits on the person.
    void openCase(const std::string& id, RoleId role = {});
    /// With no `patient`, it begins by finding one.
    void askForNewCase(const PatientRegister::Shared& patient = {}, const std::string& workflow = {});

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void showMarks();
    void showPage(QWidget* page);
    void showMessage(const QString& title, const QString& text);

    StoreSession& session_;
    CasesMemory& memory_;
    Worklist* worklist_;
    NewCaseButton* newCase_;
    QHBoxLayout* layout_;
    QWidget* page_ = nullptr;
    std::string openId_;
};

} // namespace plenum::ui
