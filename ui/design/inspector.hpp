#pragma once

#include "core/editing/field_text.hpp"
#include "ui/design/editor.hpp"
#include "ui/forms/form.hpp"

#include <QScrollArea>
#include <QTimer>

#include <map>

class QCheckBox;
class QLineEdit;
class QVBoxLayout;

namespace plenum::ui {

class FieldEditor;
class TextLabel;

/// Everything about one action, and the form that its performer will get.
class Inspector : public QScrollArea {
    Q_OBJECT

public:
    explicit Inspector(Editor& editor);

    void inspect(int row);

private:
    void addControlsFor(Column column, QVBoxLayout* layout);
    void addBox(QVBoxLayout* layout, Column column, const QString& heading, const QString& example);
    void refresh();
    void showFields(const Draft::Row& cells);
    void showAgreement(const Draft::Row& cells);
    void showPreview(const Draft::Row& cells);
    void changeFields(const std::function<void(std::vector<Declaration>&)>& change, bool merges = false);

    Editor& editor_;
    std::size_t row_ = 0;
    /// Puts off a refresh until the keys have been answered.
    QTimer soon_;
    TextLabel* title_;
    QWidget* details_;
    QVBoxLayout* fieldList_;
    QList<FieldEditor*> fields_;
    /// For the columns that are typed as they stand.
    std::map<Column, QLineEdit*> boxes_;
    QVBoxLayout* agreeList_;
    QList<QCheckBox*> agree_;
    QCheckBox* once_;
    TextLabel* undoes_;
    QWidget* preview_ = nullptr;
    Form::Card previewed_;
    FormDrafts tried_;
    Arena labels_;
};

} // namespace plenum::ui
