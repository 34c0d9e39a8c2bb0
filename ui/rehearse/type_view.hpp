#pragma once

#include "ui/rehearse/rehearsal.hpp"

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

    void setRehearsal(const Rehearsal* rehearsal);
    void refresh();

private:
    void listRoles();

    View view_;
    const Rehearsal* rehearsal_ = nullptr;
    QComboBox* forms_;
    QComboBox* roles_;
    TextLabel* legend_;
    CodeView* code_;
    /// The type that `listing_` is the text of.
    const Type* listed_ = nullptr;
    Listing listing_;
};

} // namespace plenum::ui
