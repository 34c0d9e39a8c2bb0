#pragma once

#include "ui/access/store_session.hpp"

#include <QWidget>

class QHBoxLayout;
class QPushButton;
class QVBoxLayout;

namespace plenum::ui {

class ChipRow;
class TextLabel;

/// A place for someone who has signed in. Its content is made for that person, and is destroyed at the
/// lock with every dialog that it opened, so nothing of theirs is left for the next.
class GuardedPlace : public QWidget {
    Q_OBJECT

public:
    /// `makeContent` may add its own controls to `tools`, which is in the header and goes with it.
    using Maker = std::function<QWidget*(QHBoxLayout& tools)>;

    GuardedPlace(StoreSession& session, const QString& title, Maker makeContent);
    ~GuardedPlace() override;

    /// Null unless someone is signed in.
    QWidget* content() const { return content_; }

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void follow();
    void showPerson();
    /// In the header's first line if it fits there without wrapping, and else on a line of its own.
    void placeConnection();

    StoreSession& session_;
    Maker makeContent_;
    QVBoxLayout* lines_;
    QHBoxLayout* header_;
    QHBoxLayout* middle_;
    QVBoxLayout* layout_;
    QWidget* gate_;
    ChipRow* connection_;
    TextLabel* person_;
    QPushButton* lock_;
    QPushButton* sample_;
    QPushButton* leaveSample_;
    QWidget* tools_ = nullptr;
    QWidget* content_ = nullptr;
};

} // namespace plenum::ui
