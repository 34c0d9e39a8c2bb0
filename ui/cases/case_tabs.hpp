#pragma once

#include "ui/cases/case_form.hpp"
#include "ui/diagram/graph.hpp"
#include "ui/theme/background.hpp"

#include <QTabWidget>

class QVBoxLayout;

namespace plenum::ui {

class GraphView;
class RecordList;
class TextLabel;

/// What is known of one case: its record, its history and its flow.
class CaseTabs : public QTabWidget {
    Q_OBJECT

public:
    CaseTabs();

    void display(const CaseForm& form, const QList<Form::Entry>& record);

private:
    QVBoxLayout* addList(RecordList* list, const QString& name, const QString& title);
    /// The flow is laid out once, when it is first looked at.
    void showFlow();

    RecordList* record_;
    TextLabel* nothingYet_;
    RecordList* history_;
    GraphView* flow_;
    Graph graph_;
    std::optional<Result<Drawing>> drawing_;
    Background<Result<Drawing>> layout_;
};

} // namespace plenum::ui
