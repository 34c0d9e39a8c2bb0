#include "core/syntax/type_printer.hpp"

#include <algorithm>

namespace plenum {
namespace {

View viewOf(const Sort& sort) {
    return sort.global ? View::Global : View::Local;
}

std::string routeText(const Route& route) {
    const auto legs = join(route.legs, ",", [&](const Leg& leg) {
        return route.side == Route::Global ? cat(leg.to, ':', leg.channel) : cat(leg.channel);
    });
    const std::string target = route.legs.size() == 1 ? legs : cat('[', legs, ']');
    if (route.side == Route::Global) {
        return cat(route.from, "=>", target);
    }
    return target + (route.side == Route::Out ? "<<" : ">>");
}

} // namespace

const std::string& TypePrinter::nameLoop(const Loop* loop, View view) {
    const std::string base = cat(view == View::Global ? '$' : '%', loop->name);
    std::string name = base;
    for (std::size_t suffix = taken_.size(); !taken_.insert(name).second; ++suffix) {
        name = cat(base, '_', suffix);
    }
    return names_[{loop, view}] = name;
}

void TypePrinter::declareLoops(const Sort& sort) {
    std::ranges::for_each(sort.parts, [this](const Sort& part) { declareLoops(part); });
    if (!sort.type || !declared_.insert(sort.type).second) {
        return;
    }
    const View view = viewOf(sort);
    std::vector<const Loop*> group;
    std::unordered_set<const Loop*> seen;
    const auto nodes = reachable(sort.type, [&](const Loop* loop) {
        const bool isNew = !names_.contains({loop, view}) && seen.insert(loop).second;
        if (isNew) {
            group.push_back(loop);
        }
        return isNew;
    });
    for (const Type* type : nodes) {
        if (const auto* message = type->as<Type::Message>()) {
            declareLoops(message->sort);
        }
    }
    std::erase_if(group, [&](const Loop* loop) { return names_.contains({loop, view}); });
    std::ranges::for_each(group, [&](const Loop* loop) { nameLoop(loop, view); });
    for (const Loop* loop : group) {
        page_.write("type ", names_.at({loop, view}));
        write(loop->parameters);
        page_.write(" =");
        page_.nested([&] {
            page_.newLine();
            write(loop->body, view);
        });
        page_.newLine();
    }
    if (!group.empty()) {
        page_.write("in");
        page_.newLine();
    }
}

void TypePrinter::write(const Sort& sort) {
    if (sort.isSimple()) {
        page_.write(sortText(sort));
    } else if (sort.kind == Sort::Tuple) {
        for (const Sort& part : sort.parts) {
            page_.write(&part == sort.parts.data() ? "(" : ",");
            write(part);
        }
        page_.write(')');
    } else if (sort.kind == Sort::Shared) {
        page_.write('<');
        page_.nested([&] { write(sort.type, View::Global); });
        page_.write(sort.roles > 0 ? cat(" of ", sort.roles) : "", '>');
    } else {
        page_.nested([&] { write(sort.type, viewOf(sort)); });
        page_.write("@(", sort.role, " of ", sort.roles, ')');
    }
}

void TypePrinter::write(const Parameter& parameter) {
    page_.write(parameter.name, ':');
    write(parameter.sort);
}

void TypePrinter::write(const Parameters& parameters, const Update* entry) {
    NameMap<std::string> initial;
    if (entry) {
        for (const auto& [name, value] : resetValues(entry->reset, parameters)) {
            initial[name] = literalText(value);
        }
        for (const auto& [name, value] : entry->assignments) {
            initial[name] = isComparison(value->op) ? cat('(', page_.expr(value), ')') : page_.expr(value);
        }
    }
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        page_.write(i == 0 ? '<' : ',');
        if (i > 0) {
            page_.gap();
        }
        const Name name = parameters[i].name;
        write(parameters[i]);
        page_.write(entry ? "=" + initial.try_emplace(name, name.text()).first->second : "");
    }
    page_.write(parameters.empty() ? "" : ">");
}

void TypePrinter::writeMessage(const Type* type) {
    const Type::Message& message = *type->as<Type::Message>();
    const std::size_t start = page_.size();
    page_.write(routeText(message.route), message.route.side == Route::Global ? "<" : " <");
    write(message.sort);
    page_.write('>');
    marks_.push_back({type, {}, start, page_.size() - start});
    if (!message.names.empty()) {
        page_.write(" as ", join(message.names, ","));
    }
    page_.write(message.constraint ? " " : "", page_.condition(message.constraint), ';');
}

void TypePrinter::writeBranches(const Type* type, View view) {
    page_.write(type->route() ? routeText(*type->route()) : "", '{');
    const auto& branches = *type->branches();
    for (const Branch& branch : branches) {
        page_.write(&branch == branches.data() ? "" : ",");
        page_.nested([&] {
            page_.newLine();
            marks_.push_back({type, branch.label, page_.size(), branch.label.text().size()});
            page_.write(branch.label, page_.condition(branch.guard));
            if (branch.say) {
                page_.write(" by ", branch.say->empty() ? "any" : join(branch.say->members(), ","));
            }
            page_.write(": ");
            write(branch.next, view);
        });
    }
    page_.write('}');
}

void TypePrinter::write(const Type* type, View view) {
    std::vector<LoopInView> opened;
    for (; !page_.isFull(); page_.gap()) {
        if (type->as<Type::Message>()) {
            writeMessage(type);
        } else if (const auto* secret = type->as<Type::Secret>()) {
            page_.write("any ");
            write(secret->variable);
            page_.write(';');
        } else if (const auto* jump = type->as<Type::Jump>()) {
            if (const auto known = names_.find({jump->loop, view}); known != names_.end()) {
                page_.write(known->second, page_.update(jump->update, jump->loop->parameters));
                break;
            }
            opened.emplace_back(jump->loop, view);
            page_.write("rec ", nameLoop(jump->loop, view));
            write(jump->loop->parameters, &jump->update);
            page_.write('.');
        } else if (type->branches()) {
            writeBranches(type, view);
            break;
        } else {
            page_.write(view == View::Global ? "Gend" : "Lend");
            break;
        }
        type = type->successors()[0];
    }
    for (const LoopInView& loop : opened) {
        taken_.erase(names_.extract(loop).mapped());
    }
}

} // namespace plenum
