#pragma once

#include "ui/access/store_session.hpp"

#include <QWidget>

class QLineEdit;

namespace plenum::ui {

/// A bed to be typed. While another patient is in it, it asks for a reason too.
class BedField : public QWidget {
    Q_OBJECT

public:
    struct Bed {
        std::string name;
        std::string reason;
    };

    BedField(StoreSession& session, const QString& caption, const QString& initial = {});

    QLineEdit* line() const { return bed_; }
    /// For the patient with that id, or with none for a new one.
    Result<Bed> bedFor(const std::string& patient);

private:
    StoreSession& session_;
    QLineEdit* bed_;
    QLineEdit* reason_;
};

} // namespace plenum::ui
