#pragma once

#include "core/cases/cases.hpp"
#include "ui/widgets/chip_row.hpp"

#include <QCoreApplication>

namespace plenum::ui {

/// A stored case in the clinic's words, for the screen and for paper.
struct CaseWords {
    Q_DECLARE_TR_FUNCTIONS(CaseWords)

public:
    /// A case that was started with no patient's name goes by its id.
    static QString patientName(const CaseSummary& summary);
    static QString patientName(const Patient& patient, const std::string& id);
    /// "05-Mar-1961 · 000 000 0001": as much of that as is known.
    static QString briefParticulars(const Patient& patient);
    /// The warnings that go with a patient's name wherever it is listed.
    static QList<Chip> marksOf(bool hasSimilarName, bool hasClash);
    static QList<Chip> marksOf(const WorkItem& item) { return marksOf(item.hasSimilarName, item.hasClash); }
    /// Why an entry that someone is making, or looking at, cannot be right together with that of `other`.
    static QString clashWith(const PatientEntry& other, Clash clash);
    /// "Sample Nurse, Nurse · 05-Mar-2026 14:05"
    static QString byline(const Stamp& stamp, const Matrix& matrix);
    /// That a step was entered in error, who said so, and why if the reader may know.
    static QString errorMark(const CaseNote& mark, const Matrix& matrix);
    /// "Born 05-Mar-1961 (65 y)", "Number 000 000 0001": those that are known.
    static QStringList particulars(const Patient& patient, QDate today);
    /// The name and those, on one line.
    static QString identity(const CaseSummary& summary);
    /// "Chemotherapy, version 2"
    static QString workflowName(const CaseSummary& summary);
    /// "Sample Nurse", or "Sample Nurse, for Patient".
    static QString signer(const Stamp& stamp, const Matrix& matrix);
    static QString signers(const std::vector<Stamp>& stamps, const Matrix& matrix);
    /// "Pharmacist rejected: Check, by Pharmacist"
    static QString happening(const CaseEvent& event, const Matrix& matrix);
    /// "Bolus is in doubt: Weigh has changed since", with the reason if it has one. It has no sign before it,
    /// and no full stop.
    static QString concernText(const Concern& concern);
    /// "Stopped by “Stop heparin”, 05-Mar-2026 14:05", likewise.
    static QString stopText(const DoneStop& stop);
    /// These with their signs and tones.
    static Chip chipOf(const Alert& alert);
    static Chip chipOf(const Concern& concern);
    static Chip chipOf(const DoneStop& stop);
    /// A case's alerts and stops, what it needs or how it ended, when something is due, and its concerns.
    static QList<Chip> stateOf(const WorkItem& item, DateTime now);
    /// What a line of the worklist says is to be done, or how the case ended.
    static Chip status(const WorkItem& item);
    /// When the next thing is due, if anything is.
    static Chip deadline(const WorkItem& item, DateTime now);
    /// "4 min", "2 h", "3 d"
    static QString duration(std::chrono::seconds time);

private:
    static QString concernWithoutReason(const Concern& concern);
    static QString amendmentText(const Amendment& amendment, const Matrix& matrix);
};

} // namespace plenum::ui
