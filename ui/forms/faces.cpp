#include "ui/forms/faces.hpp"

namespace plenum::ui {
namespace {

QList<Face> facesOfOne(const QList<const Form::Card*>& choices, Label turnedTo) {
    const auto hasAnswer = [](const Form::Card* card) {
        return card->answer != Answer::Undecided || card->waitsOnMe;
    };
    const bool isTurned = std::ranges::count(choices, turnedTo, &Form::Card::label) > 0;
    const bool isAllFolded = std::ranges::none_of(choices, &QString::isEmpty, &Form::Card::opener);
    QList<Face> faces;
    QList<std::pair<Label, QString>> openers;
    for (const Form::Card* card : choices) {
        const bool isUsual = card->opener.isEmpty() || (isAllFolded && card == choices.front());
        if (hasAnswer(card) || (isTurned ? card->label == turnedTo : isUsual)) {
            faces.push_back({card,
                             {.joinsAbove = !faces.isEmpty(),
                              .joinsBelow = true,
                              .isTurnedTo = card->label == turnedTo,
                              .isSetAside = isTurned && card->label != turnedTo}});
        } else if (!isTurned) {
            openers.emplace_back(card->label, card->opener);
        }
    }
    faces.back().place.joinsBelow = false;
    faces.front().place.openers = openers;
    return faces;
}

} // namespace

QList<Face> facesOf(const QList<const Form::Card*>& choices, const std::map<ActionId, Label>& turnedTo) {
    QList<QList<const Form::Card*>> groups;
    std::map<ActionId, qsizetype> places;
    for (const Form::Card* card : choices) {
        const qsizetype place =
            card->action ? places.try_emplace(*card->action, groups.size()).first->second : groups.size();
        (place == groups.size() ? groups.emplace_back() : groups[place]).push_back(card);
    }
    QList<Face> faces;
    for (const auto& group : std::as_const(groups)) {
        const auto turned = group[0]->action ? turnedTo.find(group[0]->action.value()) : turnedTo.end();
        faces += facesOfOne(group, turned == turnedTo.end() ? Label() : turned->second);
    }
    return faces;
}

} // namespace plenum::ui
