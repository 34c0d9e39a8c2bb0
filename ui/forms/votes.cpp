#include "ui/forms/votes.hpp"

#include "ui/theme/direction.hpp"
#include "ui/theme/text.hpp"

#include <QCoreApplication>

namespace plenum::ui {
namespace {

struct Votes {
    Q_DECLARE_TR_FUNCTIONS(Votes)
};

} // namespace

QStringList namesOf(const RoleSet& roles, const QStringList& roleNames) {
    QStringList names;
    std::ranges::transform(roles.members(), std::back_inserter(names),
                           [&](RoleId role) { return roleNames[role.number - 1]; });
    return names;
}

void showAnswers(Form::Card& card, const Seat& seat, const QStringList& roleNames, const RoleSet& machines) {
    const RoleSet accepted = seat.ballot().whoAnswered(card.label, Answer::Accepted);
    const RoleSet rejected = seat.ballot().whoAnswered(card.label, Answer::Rejected);
    RoleSet missing;
    for (const RoleId role : seat.protocol().sayOn(card.label).members()) {
        const QString& name = roleNames[role.number - 1];
        card.votes.push_back(accepted.contains(role)   ? Chip{"✓ " + name, Tone::Good}
                             : rejected.contains(role) ? Chip{"✕ " + name, Tone::Bad}
                                                       : Chip{"○ " + name, Tone::Muted});
        if (!accepted.contains(role) && role != seat.role()) {
            missing.insert(role);
        }
    }
    if (missing.empty() && card.votes.size() == 1) {
        card.votes.clear(); // this role alone decides
    }
    card.answer = seat.answerTo(card.label);
    card.answerable = !seat.choice(card.label)->automatic;
    card.waitsOnMe = card.answerable && card.answer == Answer::Undecided && !machines.includes(accepted) &&
                     rejected.empty();
    if (card.answer == Answer::Rejected) {
        card.status = Votes::tr("You rejected.");
    } else if (card.answer == Answer::Accepted && card.answerable) {
        card.status =
            rejected.empty()
                ? Votes::tr("You accepted. Waiting for %1.").arg(listOf(namesOf(missing, roleNames)))
                : Votes::tr("You accepted, but %1 rejected.").arg(listOf(namesOf(rejected, roleNames)));
    } else if (!card.answerable) {
        card.answer = Answer::Undecided;
        card.status = missing.empty() ? QString()
                                      : Votes::tr("Waiting for %1.").arg(listOf(namesOf(missing, roleNames)));
    } else if (card.waitsOnMe && missing.empty()) {
        card.status = Votes::tr("Only your answer is missing.");
    }
}

QString objectionText(const QString& role, const std::string& reason) {
    return Votes::tr("%1: “%2”").arg(isolated(role), isolated(qt(reason)));
}

Chip blockedNotice(const Seat& seat, const std::vector<Label>& choices, const QStringList& roleNames) {
    RoleSet objectors;
    for (const Label label : choices) {
        const RoleSet rejected = seat.ballot().whoAnswered(label, Answer::Rejected);
        if (rejected.empty()) {
            return {};
        }
        objectors |= rejected;
    }
    if (objectors.empty()) {
        return {};
    }
    return {Votes::tr("! Every way forward is rejected. %1 can unblock it by withdrawing.")
                .arg(listOf(namesOf(objectors, roleNames))),
            Tone::Caution};
}

} // namespace plenum::ui
