#pragma once

#include "ui/access/store_session.hpp"
#include "ui/forms/form.hpp"
#include "ui/widgets/dialog.hpp"

class QComboBox;
class QLineEdit;

namespace plenum::ui {

/// Has a colleague sign a proposal with their own passphrase, while whoever is signed in stays so. The
/// signature is for the proposal as it was when this opened.
class CosignDialog : public Dialog {
    Q_OBJECT

public:
    CosignDialog(StoreSession& session, QWidget* parent, const RoleView& view, const Form::Card& card);

private:
    void prove();
    void sign(const Attempt& attempt);

    StoreSession& session_;
    std::string id_;
    Decision signature_;
    Sight shown_;
    RoleSet signers_;
    QComboBox* who_;
    QLineEdit* passphrase_;
    Background<Attempt> prover_;
};

/// The roles at this station that have yet to sign a proposal.
RoleSet signersAwaited(const RoleView& view, const Choice& signing);

} // namespace plenum::ui
