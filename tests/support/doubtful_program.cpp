#include "tests/support/doubtful_program.hpp"

#include "tests/support/fixtures.hpp"
#include "tests/support/property.hpp"

namespace plenum::test {
namespace {

constexpr int doubtfulRoles = 4;

} // namespace

DoubtfulProgram::DoubtfulProgram() {
    constexpr std::size_t length = 5;
    const auto anyBound = [this](std::int64_t constant) -> std::optional<Bound> {
        if (oneIn(3)) {
            return std::nullopt;
        }
        return steps_.empty() || oneIn(2) ? Bound{{}, constant} : Bound{below(steps_.size())};
    };
    while (steps_.size() < length) {
        const std::size_t from = below(doubtfulRoles);
        const std::array<std::string, 3> says{"", " by any", cat(" by ", RoleId::at(below(doubtfulRoles)))};
        steps_.push_back({RoleId::at(from), RoleId::at((from + 1 + below(doubtfulRoles - 1)) % doubtfulRoles),
                          anyBound(0), anyBound(5),
                          oneIn(5) ? std::optional(says.at(below(3))) : std::nullopt});
    }
    for (std::size_t place = 0; place < length; ++place) {
        Step& step = steps_[place];
        std::vector<std::string> candidates{oneIn(2) ? "9" : "(0-9)"};
        for (std::size_t earlier = 0; earlier < place; ++earlier) {
            if (steps_[earlier].to == step.from) {
                candidates.push_back(cat('x', earlier));
            }
        }
        candidates.insert(candidates.end(), {"5", "0", ""});
        for (const std::string& candidate : candidates) {
            step.value = candidate;
            if (candidate.empty() || typeCheck(programOf({step.from})).typed) {
                break;
            }
        }
    }
}

std::string DoubtfulProgram::typeFrom(std::size_t place) const {
    if (place == steps_.size()) {
        return "Gend";
    }
    const Step& step = steps_[place];
    const auto text = [](const Bound& bound) {
        return bound.message ? cat('x', *bound.message) : cat(bound.constant);
    };
    const std::string type = cat(step.from, "=>", step.to, ':', place, "<Int> as x", place, " [[",
                                 step.low ? cat('(', text(*step.low), " <= x", place, ')') : "true", " and ",
                                 step.high ? cat("(x", place, " <= ", text(*step.high), ')') : "true", "]]; ",
                                 typeFrom(place + 1));
    return step.sumBefore ? cat("{^Go", place, *step.sumBefore, ": ", type, '}') : type;
}

std::string DoubtfulProgram::processOf(RoleId role, std::size_t place) const {
    if (place == steps_.size()) {
        return "end";
    }
    const Step& step = steps_[place];
    std::string process = processOf(role, place + 1);
    if (step.to == role) {
        process = cat("s[", place, "]>>x", place, "; ", process);
    } else if (step.from == role && !step.value.empty()) {
        process = cat("s[", place, "]<<", step.value, "; ", process);
    } else if (step.from == role) {
        // Whoever has received what nobody can send may do anything.
        process = cat("link(2,never,t", place, ",2); t", place, "[1]>>w; s[", place, "]<<0; ", process);
    }
    return step.sumBefore ? cat("sync(", doubtfulRoles, ",s){^Go", place, ": ", process, '}') : process;
}

std::string DoubtfulProgram::programOf(const std::vector<RoleId>& roles) const {
    return cat("(nu never: 1=>2:1<Int> as w [[w < w]]; Gend) (nu a: ", typeFrom(0), " of ", doubtfulRoles,
               ")\n( ",
               join(roles, "\n| ",
                    [this](RoleId role) {
                        return cat("link(", doubtfulRoles, ",a,s,", role, "); ", processOf(role, 0));
                    }),
               ")\n");
}

std::string DoubtfulProgram::source() const {
    return programOf(rolesUpTo(doubtfulRoles));
}

bool DoubtfulProgram::isKeptBy(const std::map<std::size_t, std::int64_t>& sent) const {
    const auto valueOf = [&](const std::optional<Bound>& bound, std::int64_t otherwise) {
        if (!bound || !bound->message) {
            return bound ? bound->constant : otherwise;
        }
        return sent.contains(*bound->message) ? sent.at(*bound->message) : otherwise;
    };
    return std::ranges::all_of(sent, [&](const auto& entry) {
        const auto& [place, value] = entry;
        return valueOf(steps_[place].low, value) <= value && value <= valueOf(steps_[place].high, value);
    });
}

} // namespace plenum::test
