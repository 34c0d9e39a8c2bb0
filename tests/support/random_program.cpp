#include "tests/support/random_program.hpp"

#include "core/base/text.hpp"
#include "core/syntax/printer.hpp"
#include "core/syntax/reader.hpp"
#include "core/types/projection.hpp"
#include "tests/support/property.hpp"

#include <algorithm>

namespace plenum::test {
namespace {

class Writer {
public:
    explicit Writer(Mutation mutation) : mutation_(mutation) {}

    RandomProgram write(int size) {
        const std::string global = type(size, false);
        const auto parsed = readType(global, arena_);
        require(static_cast<bool>(parsed), "unreadable type: " + global);
        Projections projections(arena_);
        const std::string processes = join(rolesUpTo(roles_), "\n| ", [&](RoleId role) {
            const auto local = projections.project(*parsed, role);
            require(static_cast<bool>(local), "not projectable: " + global);
            role_ = role;
            return cat("link(", roles_, ",a,s,", role, "); ", process(*local, nullptr));
        });
        return {cat("(nu a: ", global, " of ", roles_, ")\n( ", processes, ")\n"), mutated_};
    }

private:
    /// Each pair of roles has a channel of its own, which makes every type linear.
    static std::string route(RoleId from, RoleId to) { return cat(from, "=>", to, ':', from, to); }

    RoleId anyRole() const { return RoleId::at(below(static_cast<std::size_t>(roles_))); }
    RoleId roleOtherThan(RoleId role) const {
        return {((role.number + static_cast<int>(below(static_cast<std::size_t>(roles_ - 1)))) % roles_) + 1};
    }

    std::string message() {
        const RoleId from = anyRole();
        return cat(route(from, oneIn(5) ? from : roleOtherThan(from)), oneIn(2) ? "<Int>; " : "<String>; ");
    }

    /// A number that goes round. The last role can keep its promise only by relying on the first message.
    std::string relay() {
        const RoleId first = anyRole();
        const RoleId second = roleOtherThan(first);
        const RoleId third{1 + 2 + 3 - first.number - second.number};
        const int n = ++relays_;
        return cat(route(first, second), "<Int> as u", n, " [[0 <= u", n, "]]; ", route(second, third),
                   "<Int> as v", n, " [[u", n, " <= v", n, "]]; ", route(third, first), "<Int> as w", n,
                   " [[0 <= w", n, "]]; ");
    }

    static bool hasRelay(const Type* type) {
        return std::ranges::any_of(reachable(type), [](const Type* part) {
            return part->as<Type::Message>() && part->as<Type::Message>()->constraint;
        });
    }

    std::string type(int size, bool inLoop) {
        if (size <= 0) {
            return "Gend";
        }
        if (!inLoop && roles_ == 3 && oneIn(5)) {
            return relay() + type(size - 1, inLoop);
        }
        switch (below(inLoop ? 4 : 5)) {
        case 0:
            return message() + type(size - 1, inLoop);
        case 1:
            return cat("{^A: ", type(size - 1, inLoop), ", #B: ", type(size - 1, inLoop),
                       oneIn(4) ? ", ^C: Gend}" : "}");
        case 2:
            return choice(size, inLoop);
        case 3: {
            // Only the two roles involved can tell these branches apart, so the others merge them.
            const RoleId from = anyRole();
            const RoleId to = roleOtherThan(from);
            const std::string rest = type(size - 1, inLoop);
            return cat(route(from, to), "{^L: ", route(to, from), "<Int>; ", rest, ", ^R: ", rest, '}');
        }
        default:
            return cat("rec $t<n:Int=0>. {", oneIn(2) ? '^' : '#', "More[[n <= 0]]: ", message(),
                       "$t<n+1>, ^Stop", oneIn(2) ? "" : "[[0 <= (n*0)]]", ": ", type(size - 2, true), '}');
        }
    }

    std::string choice(int size, bool inLoop) {
        const RoleId from = anyRole();
        const RoleId first = roleOtherThan(from);
        const auto branch = [&](const char* label) {
            std::string rest = type(size - 1, inLoop);
            for (const RoleId other : rolesUpTo(roles_)) {
                rest = other == from || other == first ? rest
                                                       : cat(route(from, other), '{', label, ": ", rest, '}');
            }
            return cat(label, ": ", rest);
        };
        return cat(route(from, first), '{', branch("^L"), ", ", branch("^R"), '}');
    }

    bool mutates(Mutation mutation) { return mutation == mutation_ && !mutated_ && (mutated_ = oneIn(2)); }

    std::string localText(const Type* type) const {
        return cat(printType(type, View::Local, SIZE_MAX)->text, "@(", role_, " of ", roles_, ')');
    }

    std::string process(const Type* type, const Loop* loop) {
        while (const auto* secret = type->as<Type::Secret>()) {
            type = secret->next;
        }
        // A local type has no words for what is known of others' messages.
        if (!loop && !type->as<Type::End>() && !hasRelay(type) && oneIn(12)) {
            const std::string channel = cat('d', ++delegations_);
            return cat("(nu ", channel, ": 1=>2:1<", localText(type), ">; Gend) (link(2,", channel,
                       ",t,1); t[1]<<s; end | link(2,", channel, ",t,2); t[1]>>s; ", action(type, loop), ')');
        }
        const std::string text = action(type, loop);
        return !type->as<Type::End>() && mutates(Mutation::SessionUsedTwice)
                   ? cat('(', text, " | ", text, ')')
                   : text;
    }

    std::string action(const Type* type, const Loop* loop) {
        const std::string channel = type->route() ? cat("s[", type->route()->legs[0].channel, ']') : "";
        const bool sends = type->route() && type->route()->side == Route::Out;
        if (const auto* message = type->as<Type::Message>()) {
            const bool number =
                (message->sort.kind == Sort::Int) != (sends && mutates(Mutation::WrongPayload));
            const bool passesOn = message->constraint && !message->names[0].text().starts_with('u');
            return cat(channel,
                       !sends     ? ">>x"
                       : !number  ? "<<\"text\""
                       : passesOn ? "<<x"
                                  : cat("<<", below(3)),
                       "; ", process(message->next, loop));
        }
        if (const auto* jump = type->as<Type::Jump>()) {
            if (jump->loop == loop) {
                return "X<n+1>(s)";
            }
            const Type* declared = makeType(arena_, Type::Jump{jump->loop});
            return cat("def X<n:Int>(s: ", localText(declared), ") = ", process(jump->loop->body, jump->loop),
                       " in X<0>(s)");
        }
        if (!type->branches()) {
            return "end";
        }
        std::vector<std::string> arms;
        for (const Branch& branch : *type->branches()) {
            const bool mayDrop = !sends && type->branches()->size() > 1 &&
                                 &branch == type->branches()->data() && isMandatory(branch.label);
            if ((!isMandatory(branch.label) && !arms.empty() && !mutated_ && oneIn(4)) ||
                (mayDrop && mutates(Mutation::DroppedLabel))) {
                continue;
            }
            // What role 1 shows makes the agreed label a part of the run that erasure must keep.
            const std::string shown = !type->route() && role_.number == 1
                                          ? cat("guivalue(", roles_, ",s,1,\"", branch.label, "\",0); ")
                                          : "";
            const std::string guard = branch.guard ? cat("[[", exprText(branch.guard), "]]") : "";
            arms.push_back(
                cat(sends ? cat(channel, "<<", branch.label, "; ") : cat(branch.label, guard, ": "), shown,
                    process(branch.next, loop)));
        }
        return cat(sends           ? "rand"
                   : type->route() ? channel + ">>"
                                   : cat("sync(", roles_, ",s)"),
                   '{', join(arms, ", "), '}');
    }

    Arena arena_;
    Mutation mutation_;
    bool mutated_ = false;
    int roles_ = 2 + static_cast<int>(below(2));
    RoleId role_;
    int delegations_ = 0;
    int relays_ = 0;
};

} // namespace

RandomProgram randomProgram(int size, Mutation mutation) {
    return Writer(mutation).write(size);
}

} // namespace plenum::test
