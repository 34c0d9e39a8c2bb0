#pragma once

#include "core/syntax/declarations.hpp"
#include "core/syntax/scanner.hpp"
#include "core/types/state.hpp"

#include <set>

namespace plenum {

/// What stands between the angle brackets of a jump or a call.
struct StateArguments {
    Position position;
    bool written = false;
    std::vector<Expr> inOrder = {};
    Update byName = {};

    /// As a change to `parameters`, which belong to `owner`.
    Update resolve(const Parameters& parameters, std::string_view owner) const;
};

/// Reads expressions. They have no precedence: operators group to the left, with a warning wherever
/// the usual precedence would read otherwise.
class ExprReader {
public:
    /// What a value's name stands for in the part being read.
    struct Meaning {
        /// A variable, or a named expression.
        Expr value = nullptr;
        const ResetSet* set = nullptr;
    };

    ExprReader(Scanner& scanner, Arena& arena, Problems& warnings)
        : in_(scanner), arena_(arena), warnings_(warnings) {}

    /// Between angle brackets, `<` and `>` are operators only inside parentheses.
    Expr expr(bool inAngles = false);
    /// One or more, with commas between them.
    std::vector<Expr> list();
    /// `[[e]]` if it comes next, else null.
    Expr condition();
    StateArguments stateArguments();
    Name valueName(Template what);
    /// What follows `define`, up to and including `in`, for an expression or a reset set.
    void definition();

    void warn(Position position, std::string code, Phrase message, Phrase remedy);

    Declarations<Meaning>& names() { return names_; }

private:
    Expr operand(bool inAngles, bool withParts = true);
    Expr primary(bool inAngles);
    Expr call();
    Expr checked(Expr expr);
    std::optional<Op> takeOperator(bool inAngles);
    Name uniqueName(Name written);

    Scanner& in_;
    Arena& arena_;
    Problems& warnings_;
    Declarations<Meaning> names_;
    NameSet defined_;
    std::set<std::pair<Position, std::string>> warned_;
};

} // namespace plenum
