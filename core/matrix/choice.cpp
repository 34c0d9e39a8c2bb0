#include "core/matrix/choice.hpp"

#include "core/base/text.hpp"

#include <array>

namespace plenum {

std::string_view nameOf(Choice::Kind kind) {
    constexpr std::array names{"", "omit", "sign", "retract"};
    return names.at(kind);
}

std::vector<Choice> choicesFor(const Matrix& matrix, ActionId action) {
    const Action& own = matrix[action];
    std::vector<Choice> choices;
    const auto add = [&](const RoleSet& roles, Choice::Kind kind, bool isNext) {
        for (const RoleId role : roles.members()) {
            choices.push_back({action, role, {}, kind, isNext});
        }
    };
    add(own.performers, Choice::Do, false);
    add(own.omitters, Choice::Omit, false);
    if (own.isCosigned()) {
        add(own.performers, Choice::Sign, false);
        add(own.performers, Choice::Retract, false);
    }
    if (own.repeat) {
        add(own.performers, Choice::Do, true);
        add(own.omitters, Choice::Omit, true);
    }
    return choices;
}

bool proposes(const Matrix& matrix, const Choice& choice) {
    return choice.kind == Choice::Do && matrix[choice.action].isCosigned();
}

bool makesStep(const Matrix& matrix, const Choice& choice) {
    return choice.kind != Choice::Retract && !proposes(matrix, choice);
}

RoleSet sayOn(const Matrix& matrix, const Choice& choice) {
    if (choice.kind == Choice::Sign) {
        return matrix[choice.action].cosigners;
    }
    RoleSet say = choice.kind == Choice::Do ? matrix[choice.action].agree : RoleSet();
    say.insert(choice.by);
    return say;
}

Phrase choiceText(const Matrix& matrix, const Choice& choice) {
    const std::string& role = matrix[choice.by];
    const std::string& name = matrix[choice.action].name;
    const Phrase action = choice.isNext ? phrase("%1 in the next cycle", name) : verbatim(name);
    switch (choice.kind) {
    case Choice::Do:
        break;
    case Choice::Omit:
        return phrase("%1 omits %2", role, action);
    case Choice::Sign:
        return phrase("Sign %1, as %2 proposed it", action, role);
    case Choice::Retract:
        return phrase("%1 retracts %2", role, action);
    }
    return proposes(matrix, choice) ? phrase("%1 proposes %2", role, action)
                                    : phrase("%1 does %2", role, action);
}

} // namespace plenum
