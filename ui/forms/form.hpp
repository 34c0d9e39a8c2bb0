#pragma once

#include "core/matrix/field.hpp"
#include "core/session/message.hpp"
#include "ui/widgets/chip_row.hpp"

#include <QHash>

namespace plenum::ui {

/// What a form shows, as plain data. The widgets add nothing to it.
struct Form {
    struct Input {
        /// Where its draft is kept.
        QString key;
        QString caption;
        Field::Kind kind = Field::Text;
        bool optional = false;
        QString unit = {};
        /// What may be entered: "0.5 to 400 mg".
        QString hint = {};
        QStringList options = {};
        /// Only a hand-written program gives a default.
        QString initial = {};

        bool operator==(const Input&) const = default;
    };

    struct Card {
        enum Section : std::uint8_t { Now, Redo, Others };

        Label label;
        QString title;
        Section section = Now;
        QString guidance = {};
        QList<Input> inputs = {};
        QList<Chip> votes = {};
        /// Reasons for rejections, a line each.
        QString objections = {};
        /// What agreeing would replace or undo.
        QString consequence = {};
        QString status = {};
        Answer answer = Answer::Undecided;
        /// False when the role has no say.
        bool answerable = true;
        /// Someone has accepted it, and this role has yet to answer.
        bool waitsOnMe = false;
        /// What was entered with an acceptance, where that may have been a colleague's and not the drafts.
        QStringList entered = {};

        bool operator==(const Card&) const = default;
    };

    struct Line {
        QString caption;
        QString value;
        bool replaced = false;
        /// For a value that no longer stands: "replaced".
        QString remark = {};

        bool operator==(const Line&) const = default;
    };

    struct Entry {
        QString title;
        QString byline = {};
        QList<Line> lines = {};

        bool operator==(const Entry&) const = default;
    };

    Round round;
    /// The state of things when no card can tell it: complete, blocked, or waiting.
    Chip notice;
    /// What waits on this role comes first.
    QList<Card> cards;
    QList<Entry> record;
};

/// A press of Accept, Reject or Withdraw.
struct Reply {
    Round round;
    Label label;
    Answer answer = Answer::Accepted;
    /// One per input, as typed.
    QStringList texts = {};
    QString reason = {};
};

/// Why what is typed cannot be accepted.
struct Remark {
    /// The input to show it beside, or -1 for the card as a whole.
    qsizetype input = -1;
    QString text;
    /// Something needed is still empty, which is not said until Accept is pressed.
    bool premature = false;
};

/// What has been typed and not yet agreed, valid or not, by `Form::Input::key`.
using FormDrafts = QHash<QString, QString>;

/// Where the draft of a reason for rejecting a choice is kept.
inline QString reasonKeyOf(Label label) {
    return "reason for " + QString::fromStdString(label.text());
}

/// The decision that a reply stands for. `read` gives the values of an acceptance, and adds what is wrong
/// with them.
Result<Decision> decisionOf(const Reply& reply, const std::function<Values(QList<Remark>&)>& read);

} // namespace plenum::ui
