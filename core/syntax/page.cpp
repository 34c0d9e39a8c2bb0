#include "core/syntax/page.hpp"

#include "core/base/limits.hpp"

#include <algorithm>

namespace plenum {

void Page::newLine() {
    text_ += '\n';
    lineStart_ = text_.size();
    text_.append(static_cast<std::size_t>(depth_) * 2, ' ');
}

void Page::gap() {
    constexpr std::size_t longLine = 90;
    if (text_.size() - lineStart_ > longLine + (static_cast<std::size_t>(depth_) * 2)) {
        newLine();
        text_ += "  ";
    } else {
        text_ += ' ';
    }
}

void Page::nested(const std::function<void()>& body) {
    tooDeep_ |= depth_ + 1 >= limits::nesting;
    if (!tooDeep_ && !isFull()) {
        ++depth_;
        body();
        --depth_;
    }
}

std::string Page::expr(Expr expr) {
    if (expr->hasNamed) {
        fold(expr, visited_, [this](Expr node) {
            if (node->op == Op::Named) {
                definitions_ += cat("define ", node->name, " = ", exprText(node->operands[0]), " in\n");
            }
            return true;
        });
    }
    return exprText(expr);
}

std::string Page::condition(Expr expr) {
    return expr ? cat("[[", this->expr(expr), "]]") : "";
}

void Page::define(const ResetSet* set) {
    for (std::vector<const ResetSet*> pending{set}; !pending.empty();) {
        const ResetSet* next = pending.back();
        const std::size_t waiting = pending.size();
        std::ranges::copy_if(next->subsets, std::back_inserter(pending),
                             [this](const ResetSet* subset) { return !sets_.contains(subset); });
        if (pending.size() > waiting) {
            continue;
        }
        pending.pop_back();
        if (sets_.insert(next).second) {
            std::vector<Name> names = next->members;
            std::ranges::transform(next->subsets, std::back_inserter(names), &ResetSet::name);
            definitions_ += cat("define reset ", next->name, " = {", join(names, ", "), "} in\n");
        }
    }
}

std::string Page::update(const Update& update, const Parameters& parameters) {
    if (parameters.empty()) {
        return {};
    }
    const bool inOrder = !update.reset && std::ranges::equal(update.assignments, parameters, {},
                                                             &Assignment::name, &Parameter::name);
    std::vector<std::string> items;
    for (const auto& [name, value] : update.assignments) {
        const std::string text = isComparison(value->op) ? cat('(', expr(value), ')') : expr(value);
        items.push_back(inOrder ? text : cat(name, ":=", text));
    }
    if (update.reset) {
        define(update.reset);
        items.push_back(cat("reset ", update.reset->name));
    }
    return cat('<', join(items, inOrder ? "," : ", "), '>');
}

} // namespace plenum
