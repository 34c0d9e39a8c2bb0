#include "core/types/hearsay.hpp"

#include "core/types/closure.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// A constraint of a message between others, which the role does not assume yet.
struct Rumour {
    Expr constraint;
    /// The roles that cannot be this far unless the message has been sent.
    RoleSet after;

    bool operator==(const Rumour&) const = default;
};
using Rumours = std::vector<Rumour>;

/// A role that is never told would otherwise carry every constraint of a long run to its end.
constexpr std::size_t mostRumours = 100;

class Listener {
public:
    Listener(const Type* global, RoleId role, Solver& solver)
        : role_(role), solver_(solver), sorts_(sortsOfVariables(global)) {
        for (arrive(global, {}); !pending_.empty();) {
            const Type* type = pending_.back();
            pending_.pop_back();
            leave(*type, arriving_.at(type));
        }
    }

    Hearsay heard(Arena& arena) const {
        Hearsay hearsay;
        for (const auto& [type, rumours] : arriving_) {
            std::vector<Expr> facts;
            for (const Rumour& rumour : rumours) {
                facts.push_back(rumour.after.contains(role_) ? rumour.constraint : nullptr);
            }
            if (const Expr fact = unlessTrue(arena.all(facts))) {
                hearsay.emplace(type, fact);
            }
        }
        return hearsay;
    }

private:
    /// Where ways meet, only what holds on all of them is left.
    void arrive(const Type* type, const Rumours& rumours) {
        const auto [known, isNew] = arriving_.try_emplace(type, rumours);
        Rumours shared;
        for (Rumour rumour : known->second) {
            if (const auto twin = std::ranges::find(rumours, rumour.constraint, &Rumour::constraint);
                twin != rumours.end()) {
                rumour.after &= twin->after;
                shared.push_back(rumour);
            }
        }
        if (isNew || shared != known->second) {
            known->second = std::move(shared);
            pending_.push_back(type);
        }
    }

    void leave(const Type& type, Rumours rumours) {
        std::erase_if(rumours, [this](const Rumour& rumour) { return rumour.after.contains(role_); });
        if (const Route* route = type.route()) {
            std::ranges::for_each(rumours, [&](Rumour& rumour) { passOn(rumour, *route); });
        }
        if (const auto* message = type.as<Type::Message>()) {
            overhear(*message, rumours);
            arrive(message->next, rumours);
        } else if (const auto* jump = type.as<Type::Jump>()) {
            arrive(jump->loop->body, {}); // a loop is closed
        } else if (type.branches()) {
            for (const Branch& branch : *type.branches()) {
                arrive(branch.next, type.as<Type::Sum>() ? agreedOn(branch, rumours) : rumours);
            }
        }
    }

    static void passOn(Rumour& rumour, const Route& route) {
        if (rumour.after.contains(route.from)) {
            std::ranges::for_each(route.legs, [&](const Leg& leg) { rumour.after.insert(leg.to); });
        }
    }

    /// Nobody passes a sum before those with a say have come to it.
    static Rumours agreedOn(const Branch& branch, Rumours rumours) {
        const RoleSet everyone = RoleSet::upTo(RoleSet::capacity);
        for (Rumour& rumour : rumours) {
            RoleSet awaited = branch.say.value_or(everyone);
            awaited &= rumour.after;
            rumour.after = awaited.empty() ? rumour.after : everyone;
        }
        return rumours;
    }

    void overhear(const Type::Message& message, Rumours& rumours) {
        // A name that is bound anew no longer means what an earlier constraint was about.
        std::erase_if(rumours, [&](const Rumour& rumour) {
            const std::vector<Name> names = variablesOf(rumour.constraint);
            return std::ranges::find_first_of(names, message.names) != names.end();
        });
        if (!message.constraint || message.route.involves(role_)) {
            return;
        }
        if (rumours.size() == mostRumours) {
            rumours.erase(rumours.begin());
        }
        Rumour& rumour = rumours.emplace_back(Rumour{message.constraint, {}});
        rumour.after.insert(message.route.from);
        passOn(rumour, message.route);
        if (canAlwaysBeMet(message)) {
            rumour.after.insert(role_);
        }
    }

    bool canAlwaysBeMet(const Type::Message& message) {
        Question question{.forbidden = message.constraint};
        for (const Name name : variablesOf(message.constraint)) {
            const auto sort = sorts_.find(name);
            if (sort == sorts_.end() || !sort->second) {
                return false;
            }
            question.sorts.emplace(name, *sort->second);
            if (std::ranges::count(message.names, name) > 0) {
                question.free.push_back(name);
            }
        }
        return solver_.solve(question).outcome == Solution::Impossible;
    }

    RoleId role_;
    Solver& solver_;
    VariableSorts sorts_;
    std::unordered_map<const Type*, Rumours> arriving_;
    std::vector<const Type*> pending_;
};

} // namespace

Hearsay hearsayOf(const Type* global, RoleId role, Arena& arena, Solver& solver) {
    return Listener(global, role, solver).heard(arena);
}

} // namespace plenum
