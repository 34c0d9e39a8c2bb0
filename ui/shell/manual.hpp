#pragma once

#include <QTextBrowser>

namespace plenum::ui {

/// The pages of docs/, which are built into the program, in a window of their own.
class Manual : public QTextBrowser {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// `page` is a file's name without its ending.
    void open(const QString& page);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
};

} // namespace plenum::ui
