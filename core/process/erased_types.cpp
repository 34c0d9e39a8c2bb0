#include "core/process/erased_types.hpp"

#include "core/base/text.hpp"
#include "core/types/protocol.hpp"

#include <algorithm>

namespace plenum {

Label CaseLabels::of(const std::vector<Label>& accepted) {
    std::vector<std::string> names;
    std::ranges::transform(accepted, std::back_inserter(names), &Label::text);
    std::ranges::sort(names);
    Label& label = labels_[names];
    if (!label) {
        label = arena_.unusedName(
            "^cases" + join(names, "", [](const std::string& name) { return '_' + name.substr(1); }));
    }
    return label;
}

bool isReported(const Branch& branch, RoleId role) {
    return !isMandatory(branch.label) || (branch.guard && role.number == 1);
}

Label TypeErasure::report(const Type::Sum& sum, const std::vector<Label>& reported) {
    std::vector<Label> accepted = reported;
    for (const Branch& branch : sum.branches) {
        if (isMandatory(branch.label) && !branch.guard) {
            accepted.push_back(branch.label);
        }
    }
    return labels_.of(accepted);
}

Sort TypeErasure::erase(const Sort& sort) {
    Sort erased = sort;
    std::ranges::transform(sort.parts, erased.parts.begin(),
                           [this](const Sort& part) { return erase(part); });
    if (!sort.type) {
        return erased;
    }
    const int roles = typed_.rolesOn(sort);
    erased.type = erase(sort.type, {roles, sort.global ? RoleId() : sort.role});
    erased.roles = roles + 1;
    while (!unfinished_.empty()) {
        const auto [loop, view] = unfinished_.back();
        unfinished_.pop_back();
        const Type* body = erase(loop->body, view);
        loops_.at({loop, view})->body = body;
    }
    return erased;
}

const Type* TypeErasure::make(Type::Node node) {
    const Type* type = makeType(arena_, std::move(node));
    made_ += type->branches() ? type->branches()->size() : 0;
    return type;
}

const Type* TypeErasure::erase(const Type* type, Viewpoint view) {
    std::vector<const Type*> run;
    for (; (type->as<Type::Message>() || type->as<Type::Secret>()) && !erased_.contains({type, view});
         type = type->successors()[0]) {
        run.push_back(type);
    }
    if (!erased_.contains({type, view})) {
        const Type* head = eraseHead(type, view);
        erased_[{type, view}] = head;
    }
    const Type* result = erased_.at({type, view});
    for (auto step = run.rbegin(); step != run.rend(); ++step) {
        Type::Node node = (*step)->node;
        if (auto* message = std::get_if<Type::Message>(&node)) {
            message->sort = erase(message->sort);
            message->next = result;
        } else {
            std::get<Type::Secret>(node).next = result;
        }
        result = erased_[{*step, view}] = make(std::move(node));
    }
    return result;
}

Route TypeErasure::toConductor(RoleId role, Viewpoint view) const {
    return {view.role ? Route::Out : Route::Global, role, {{{view.roles + 1}, out(role)}}};
}

Route TypeErasure::fromConductor(RoleId role, Viewpoint view) const {
    return {view.role ? Route::In : Route::Global, {view.roles + 1}, {{role, in(role)}}};
}

const Type* TypeErasure::eraseHead(const Type* type, Viewpoint view) {
    if (const auto* jump = type->as<Type::Jump>()) {
        Loop*& loop = loops_[{jump->loop, view}];
        if (!loop) {
            loop = arena_.make(Loop{jump->loop->name, jump->loop->parameters});
            unfinished_.emplace_back(jump->loop, view);
        }
        return make(Type::Jump{loop, jump->update});
    }
    if (const auto* sum = type->as<Type::Sum>()) {
        std::vector<const Branch*> all;
        std::ranges::transform(sum->branches, std::back_inserter(all),
                               [](const Branch& branch) { return &branch; });
        return conduct(*sum, view, view.role ? view.role : RoleId{1}, all);
    }
    const auto* choice = type->as<Type::Choice>();
    if (!choice) {
        return type;
    }
    Type::Choice erased = *choice;
    for (Branch& branch : erased.branches) {
        branch.next = erase(branch.next, view);
        if (choice->route.side != Route::In) {
            branch.next = make(Type::Choice{toConductor(view.role ? view.role : choice->route.from, view),
                                            {{branch.label, nullptr, branch.next}}});
        }
    }
    return make(std::move(erased));
}

const Type* TypeErasure::conduct(const Type::Sum& sum, Viewpoint view, RoleId role,
                                 const std::vector<const Branch*>& common) {
    if (const auto known = conducted_.find({&sum, view, role, common}); known != conducted_.end()) {
        return known->second;
    }
    std::vector<const Branch*> open;
    for (const Branch& branch : sum.branches) {
        if (isReported(branch, role)) {
            open.push_back(&branch);
        }
    }
    Type::Choice reports{toConductor(role, view), {}};
    constexpr std::size_t mostOpen = 18;
    made_ += open.size() > mostOpen ? budget + 1 : 0;
    for (std::size_t subset = isExhausted() ? 0 : std::size_t{1} << open.size();
         subset-- > 0 && !isExhausted();) {
        std::vector<Label> reported;
        std::vector<Expr> guards;
        std::vector<const Branch*> left = common;
        for (std::size_t i = 0; i < open.size(); ++i) {
            if ((subset >> i) % 2 == 0) {
                std::erase(left, open[i]);
            } else {
                reported.push_back(open[i]->label);
                guards.push_back(isMandatory(open[i]->label) ? open[i]->guard : nullptr);
            }
        }
        if (std::ranges::any_of(left, isMandatory, &Branch::label)) {
            const bool isLast = view.role || role.number == view.roles;
            const Type* next = isLast ? announce(left, view) : conduct(sum, view, {role.number + 1}, left);
            reports.branches.push_back({report(sum, reported), unlessTrue(arena_.all(guards)), next});
        }
    }
    return conducted_[{&sum, view, role, common}] =
               isExhausted() ? make(Type::End()) : make(std::move(reports));
}

const Type* TypeErasure::announce(const std::vector<const Branch*>& common, Viewpoint view) {
    const RoleId first = view.role ? view.role : RoleId{1};
    Type::Choice announcement{fromConductor(first, view), {}};
    for (const Branch* branch : common) {
        const Expr guard = isMandatory(branch->label) ? branch->guard : nullptr;
        const Type* next = erase(branch->next, view);
        for (RoleId role{view.role ? 0 : view.roles}; role.number > 1; --role.number) {
            next = make(Type::Choice{fromConductor(role, view), {{branch->label, guard, next}}});
        }
        announcement.branches.push_back({branch->label, guard, next});
    }
    return make(std::move(announcement));
}

} // namespace plenum
