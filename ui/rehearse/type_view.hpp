#pragma once

#include "ui/rehearse/stage.hpp"
#include "ui/rehearse/subject.hpp"

#include <QWidget>

class QComboBox;

namespace plenum::ui {

class CodeView;
class TextLabel;

/// The global type, or a chosen role's local type, with the place where the run stands marked.
class TypeView : public QWidget {
    Q_OBJECT

public:
    explicit TypeView(View view);

    void setSubject(const Subject& subject);
    /// Nothing is marked without a stage.
    void refresh(const Stage* stage);

Q_SIGNALS:
    /// Another type has been picked, so `refresh` is due.
    void picked();

private:
    void listRoles();

    View view_;
    const Subject* subject_ = nullptr;
    QComboBox* forms_;
    QComboBox* roles_;
    TextLabel* legend_;
    CodeView* code_;
    /// The type that `listing_` is the text of.
    const Type* listed_ = nullptr;
    Listing listing_;
};

} // namespace plenum::ui
