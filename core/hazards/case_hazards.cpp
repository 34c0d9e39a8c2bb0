#include "core/hazards/case_hazards.hpp"

#include "core/editing/fixes.hpp"
#include "core/matrix/check.hpp"
#include "core/proofs/proof.hpp"

namespace plenum {
namespace {

std::pair<std::string, int> codeAndRowOf(const Problem& problem) {
    return {problem.code, std::get<Cell>(problem.place).row};
}

} // namespace

CaseHazards::CaseHazards(const Draft& draft, Inquiry& inquiry, const Problems& known)
    : draft_(draft), inquiry_(inquiry), matrix_(inquiry.matrix()), arena_(*matrix_.arena) {
    std::ranges::transform(known, std::inserter(known_, known_.end()), codeAndRowOf);
}

Problems CaseHazards::run() {
    std::map<ActionId, Phrase> afterSkipped;
    for (const ActionId id : matrix_.order) {
        findWaitForLoop(id);
        if (inquiry_.findings().setAside.contains(id)) {
            continue;
        }
        bool isConditionInDoubt = false;
        for (const Formula* formula : matrix_[id].allFormulas()) {
            isConditionInDoubt |= formula->column != Column::Alert && findMissingValues(id, *formula) &&
                                  formula->column == Column::Condition;
        }
        // What a condition should do without its value is the same question.
        if (const auto question = isConditionInDoubt ? std::nullopt : findSkippedPredecessors(id)) {
            afterSkipped.emplace(id, *question);
        }
    }
    askAboutSkipped(afterSkipped);
    return std::move(problems_);
}

void CaseHazards::reportUnanswered(ActionId id, Column column, const Phrase& doubt) {
    Problem& problem = problems_.emplace_back(unanswered(doubt, cellOf(matrix_[id], column)));
    problem.barsPublishing = true;
    problem.remedy = joined({problem.remedy, phrase("Or acknowledge this in Design before publishing.")});
}

Phrase CaseHazards::forExample(const Phrase& claim, Expr formula, const Valuation& values) const {
    const Phrase shown = inquiry_.valuesIn(formula, values);
    return shown.empty() ? phrase("%1.", claim) : phrase("%1, for example with %2.", claim, shown);
}

CaseHazards::SideEffect CaseHazards::tryOut(const Rewrite& answer) {
    constexpr std::size_t mostRows = 400;
    if (rowsTried_ >= mostRows) {
        return SideEffect::Untried;
    }
    rowsTried_ += draft_.rows.size();
    Draft edited = draft_;
    applyRewrite(edited, answer);
    const auto matrix = checkDraft(edited).matrix;
    if (!matrix) {
        return SideEffect::NewProblem;
    }
    Inquiry inquiry(*matrix, inquiry_.solver());
    const auto isKnown = [this](const Problem& problem) { return known_.contains(codeAndRowOf(problem)); };
    return std::ranges::all_of(proveMatrix(inquiry).problems, isKnown) ? SideEffect::None
                                                                       : SideEffect::NewProblem;
}

} // namespace plenum
