#include "core/matrix/cells/formula_cells.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/expr/evaluator.hpp"
#include "core/formulas/clauses.hpp"
#include "core/formulas/formula_text.hpp"
#include "core/matrix/cells/formula_names.hpp"
#include "core/matrix/cells/loops.hpp"
#include "core/matrix/cells/stops.hpp"
#include "core/matrix/cells/time_advice.hpp"

#include <algorithm>

namespace plenum {
namespace {

class FormulaCells {
public:
    FormulaCells(const Draft& draft, Matrix& matrix, UnreadCells unread)
        : draft_(draft), matrix_(matrix), arena_(*matrix.arena), unread_(std::move(unread)), names_(matrix) {}

    Problems run() {
        if (!matrix_.version.isSecond()) {
            std::ranges::for_each(matrix_.actionIds(), [this](ActionId id) { readPlainRow(id); });
            return std::move(problems_);
        }
        for (const Reference::Kind kind : {Reference::Now, Reference::Today, Reference::Start}) {
            matrix_.derive({kind});
        }
        problems_ = readLoops(draft_, matrix_, names_, unread_);
        std::ranges::for_each(matrix_.actionIds(), [this](ActionId id) { readEndings(id); });
        std::ranges::for_each(matrix_.actionIds(), [this](ActionId id) { readRow(id); });
        extend(problems_, readStops(draft_, matrix_, names_));
        return std::move(problems_);
    }

private:
    Action& action() { return matrix_.actions[place_.action.index]; }
    std::string_view cell(ActionId id, Column column) const {
        return filledIn(draft_.rows[id.index], column);
    }

    void enter(const FormulaPlace& place) {
        place_ = place;
        names_.enter(place);
    }

    /// Whether mending a cell that has been reported may well mend this too.
    bool followsFromSlip(const Problem& problem) {
        const ActionId own = place_.action;
        if (problem.code == "unknown-field") {
            const bool hidesPriors = unread_.hidesPriorsOf(own, matrix_);
            return std::ranges::any_of(
                unread_.fields, [&](ActionId id) { return hidesPriors || id == own || names_.sees(id); });
        }
        const bool isOutOfReach = isAmong(problem.code, {"field-out-of-reach", "action-out-of-reach"});
        if (!isOutOfReach && problem.code != lacksLoop) {
            return false;
        }
        const auto mayReachHere = [&](ActionId head) { return head == own || matrix_.isPrior(head, own); };
        if (unread_.hidesPriorsOf(own, matrix_) || std::ranges::any_of(unread_.loops, mayReachHere)) {
            return true;
        }
        if (!std::holds_alternative<Cell>(problem.place)) {
            return false;
        }
        // One missing link puts a name out of the reach of all that follow.
        std::vector<ActionId>& told = advisedLinks_[problem.where().english()];
        if (std::ranges::any_of(told,
                                [&](ActionId id) { return id == own || matrix_.isAncestor(id, own); })) {
            return true;
        }
        told.push_back(own);
        return false;
    }

    /// `alwys`, or `always when X`, which would be told that there is no such field.
    bool isMeantAsAlways(const Problem& problem) const {
        const std::string_view text = cell(place_.action, Column::Condition);
        return place_.column == Column::Condition && problem.misspelling &&
               text.starts_with(problem.misspelling->written) &&
               !nearestTo(problem.misspelling->written, std::array{std::string("always")}).empty();
    }

    Refusal adviceOnCell() const {
        const Draft::Row& row = draft_.rows[place_.action.index];
        if (place_.column == Column::Due || place_.column == Column::NotBefore) {
            return adviceOnTiming(row, place_.column);
        }
        return place_.column == Column::Repeat ? adviceOnClause(row, clause_) : std::nullopt;
    }

    void report(Problem problem) {
        if (const Refusal advice = adviceOnCell()) {
            problems_.push_back(*advice);
        } else if (isMeantAsAlways(problem)) {
            problems_.push_back(
                {"bad-formula",
                 phrase("%1 cannot be read.", inQuotes(cell(place_.action, Column::Condition))),
                 phrase("Write always by itself, or always if and then a formula."),
                 Cell{action().row, headingOf(Column::Condition)}});
        } else if (!followsFromSlip(problem)) {
            problem.code = problem.code == lacksLoop ? "bad-formula" : problem.code;
            problems_.push_back(
                (problems_.size() < limits::suggestions ? names_.withSuggestion(problem) : problem)
                    .at(Cell{action().row, headingOf(place_.column)}));
        }
    }

    /// With no `expr` if it cannot be read, which is reported.
    Formula parse(std::string_view text, Wanted wanted, bool* isSpan = nullptr) {
        auto formula = readFormula(
            text, arena_, [this](const Sought& sought) { return names_.find(sought); }, matrix_.version,
            wanted, isSpan);
        if (!formula) {
            report(formula.problem());
            return {.text = std::string(text)};
        }
        formula->column = place_.column;
        formula->isPublic = place_.isPublic;
        matrix_.wordings.insert(formula->wordings.begin(), formula->wordings.end());
        return std::move(*formula);
    }

    /// The same, kept among the action's formulas.
    Expr read(std::string_view text, Wanted wanted = {}, bool* isSpan = nullptr) {
        Formula formula = parse(text, wanted, isSpan);
        return formula.expr ? action().formulas.emplace_back(std::move(formula)).expr : nullptr;
    }

    void readCondition(ActionId id) {
        std::string_view text = cell(id, Column::Condition);
        enter({.action = id, .column = Column::Condition, .isPublic = true});
        if (const auto rest = afterAlways(text);
            rest && matrix_.version.settlesHazards() && !names_.find({"always"})) {
            action().goesAhead = true;
            text = *rest;
        }
        if (!text.empty()) {
            action().condition = read(text);
        }
    }

    void readPlainRow(ActionId id) {
        readCondition(id);
        if (const std::string_view text = cell(id, Column::Limit); !text.empty()) {
            enter({id, Column::Limit, SIZE_MAX});
            action().limit = read(text);
        }
    }

    void readRow(ActionId id) {
        Action& own = matrix_.actions[id.index];
        for (std::size_t index = 0; index < own.fields.size(); ++index) {
            if (Field& field = own.fields[index]; field.isCalculated()) {
                enter({id, Column::Fields, index});
                field.calculation = parse(field.calculation.text, {Wanted::ValueOfField, &field});
            } else if (field.freshness) {
                names_.askForSource({id, index});
            }
        }
        readCondition(id);
        std::vector<Expr> limits;
        readRules(id, Column::Limit, [&](const Formula& rule) { limits.push_back(rule.expr); });
        own.limit = limits.empty() ? nullptr : arena_.all(limits);
        readRules(id, Column::Caution, [&](const Formula& rule) {
            own.cautions.push_back({Caution::Written, rule.expr, rule.message});
        });
        if (readOnce(cell(id, Column::Alert)) != false) {
            readRules(id, Column::Alert,
                      [&](const Formula& rule) { own.alerts.push_back({rule.expr, rule.message}); });
        }
        own.due = readTiming(id, Column::Due);
        own.notBefore = readTiming(id, Column::NotBefore);
        if (own.repeat) {
            for (const std::string& clause : clausesIn(cell(id, Column::Repeat), true)) {
                clause_ = clause;
                readClause(id, RepeatClause::read(clause, matrix_.version), *own.repeat);
            }
        }
        addUnwrittenCautions(id);
    }

    void readRules(ActionId id, Column column, const std::function<void(const Formula&)>& take) {
        const std::vector<Rule> rules = rulesIn(cell(id, column), messageWordOf(column));
        if (rules.empty()) {
            return;
        }
        enter({id, column, SIZE_MAX});
        if (rules.size() > limits::formulasInCell) {
            report({"limit-formula", phrase("This cell has more than %1 formulas.", limits::formulasInCell),
                    phrase("Join some with “and”.")});
            return;
        }
        for (const Rule& rule : rules) {
            if (rule.isMessageBare) {
                report({"bad-formula", phrase("The message %1 is not one quotation.", inQuotes(rule.message)),
                        phrase("Put it in double quotes, and ; before the next formula.")});
            } else if (read(rule.formula)) {
                action().formulas.back().message = rule.message;
                take(action().formulas.back());
            }
        }
    }

    Expr derived(Reference reference) { return arena_.variable(matrix_.derive(reference).variable); }

    /// A field's name wins over an action's, and that over `start`.
    Expr readAnchor(const std::string& name) {
        const auto field = names_.find({name});
        if (field && (*field)->kind == Field::Moment) {
            return read(cat('[', name, ']'), {Wanted::Moment});
        }
        const auto earlier = names_.findEarlierAction(name);
        if (earlier) {
            return derived({place_.column == Column::Due ? Reference::Reached : Reference::Time, *earlier});
        }
        if (folded(name) == "start") {
            return derived({Reference::Start});
        }
        if (earlier.problem().code == "unknown-id" &&
            (field || name.find_first_of("([+") != std::string::npos)) {
            return read(field ? cat('[', name, ']') : name, {Wanted::Moment});
        }
        const bool isNoAction = earlier.problem().code == "unknown-id";
        if (isNoAction && field.problem().code != "unknown-field") {
            report(field.problem());
        } else if (!isNoAction || !followsFromSlip(field.problem())) {
            report(earlier.problem());
        }
        return nullptr;
    }

    Expr readTiming(ActionId id, Column column) {
        if (cell(id, column).empty()) {
            return nullptr;
        }
        enter({id, column});
        const auto [text, anchor] = Timing::read(cell(id, column), matrix_.version);
        if (column == Column::NotBefore && findOutside(cell(id, column), "within") == 0 &&
            findOutside(text, "within") != 0) {
            report({"bad-formula",
                    phrase("%1 is a deadline, which belongs under Due.", inQuotes(cell(id, column))),
                    phrase("Move it there. For a wait, leave out the word within.")});
            return nullptr;
        }
        bool isSpan = false;
        const Expr value = read(text, {anchor ? Wanted::Span : Wanted::SpanOrMoment}, &isSpan);
        if (!value || !isSpan) {
            return value;
        }
        const Expr from = anchor ? readAnchor(*anchor) : derived({Reference::Ready, id});
        // Only a time that was entered, such as that of an operation, can lie ahead.
        if (const Valuation nothing; from && from->op == Op::Variable &&
                                     !matrix_.referent(from->name).isPrivate() && !value->hasVariables &&
                                     magnitudeOf(Evaluator(nothing)(value)) < Number(0)) {
            report({"bad-formula", phrase("%1 is less than no time.", inQuotes(text)),
                    phrase("Write it like 30 min.")});
        }
        return from ? arena_.apply(Op::Add, {from, value}) : nullptr;
    }

    void badClause(Phrase message, Phrase remedy) {
        report({"bad-repeat", std::move(message), std::move(remedy)});
    }

    Expr readInterval(const RepeatClause& clause) {
        const Expr span = read(clause.value, {Wanted::Span});
        const Valuation nothing;
        if (span && !span->hasVariables && magnitudeOf(Evaluator(nothing)(span)) <= Number(0)) {
            badClause(phrase("%1 names no length of time.", inQuotes(clause.text())),
                      phrase("Write it like every 4 h."));
        }
        return span;
    }

    void readEvery(const RepeatClause& clause, Repeat& repeat) {
        const auto [text, anchor] = Timing::read(clause.value, matrix_.version);
        repeat.every = readInterval({clause.kind, text});
        if (!repeat.every || !anchor) {
            return;
        }
        if (const auto member = names_.findAction(*anchor); member && repeat.contains(*member)) {
            repeat.everyAfter = *member;
        } else if (!unread_.loops.contains(place_.action)) {
            badClause(phrase("%1 is no action of this loop.", inQuotes(*anchor)),
                      phrase("Name one that is, or take it in with through."));
        }
    }

    void readTimes(const RepeatClause& clause, Repeat& repeat) {
        const auto field = names_.find({unbracketed(clause.value)});
        repeat.times = read(field ? cat('[', unbracketed(clause.value), ']') : clause.value, {Wanted::Count});
        if (!repeat.times) {
            return;
        }
        const auto* count = repeat.times->value.as<Number>();
        if (count && *count > Number(limits::cycles)) {
            report({"limit-cycles", phrase("A loop can have at most 100,000 cycles."),
                    phrase("Give it fewer.")});
        } else if (count ? *count < Number(1)
                         : matrix_.referent(repeat.times->name).kind != Reference::Value) {
            badClause(phrase("%1 is no number of cycles.", inQuotes(clause.text())),
                      phrase("Write a number from 1, or an integer field."));
        }
    }

    bool isYesOrNo(std::string_view name) {
        const auto field = names_.find({name});
        return field && (*field)->kind == Field::YesNo;
    }

    /// Each `until X`. They come before all formulas, since advice on a link must know what waits for what.
    void readEndings(ActionId id) {
        enter({id, Column::Repeat, 0, true, true});
        std::optional<Repeat>& repeat = action().repeat;
        if (!repeat) {
            return;
        }
        for (const RepeatClause& clause : repeatClausesIn(cell(id, Column::Repeat), matrix_.version)) {
            const std::string_view name = unbracketed(clause.value);
            if (const auto ending = names_.findAction(name);
                clause.kind == RepeatClause::Until && ending && !isYesOrNo(name)) {
                repeat->untilDone.push_back(*ending);
            }
        }
    }

    void readUntil(const RepeatClause& clause, Repeat& repeat) {
        const std::string_view name = unbracketed(clause.value);
        const bool isField = isYesOrNo(name);
        const auto ending = names_.findAction(name);
        if (!isField && ending) {
            return;
        }
        if (!isField && ending.problem().code != "unknown-id") {
            report(ending.problem());
        } else if (const Expr formula = read(isField ? cat('[', name, ']') : clause.value)) {
            repeat.until = repeat.until ? arena_.apply(Op::Or, {repeat.until, formula}) : formula;
        }
    }

    void readRate(const RepeatClause& clause, Repeat& repeat) {
        const auto number = Number::parse(clause.kind == RepeatClause::Apart ? "1" : clause.count);
        const std::int64_t count = number ? number->toInteger().value_or(0) : 0;
        if (count < 1 || count > limits::doingsCounted || repeat.rates.size() == limits::formulasInCell) {
            badClause(
                phrase("%1 needs a number from 1 to %2.", inQuotes(clause.text()), limits::doingsCounted),
                phrase("Write it like at most 4 in 24 h."));
        } else if (const Expr span = readInterval(clause)) {
            repeat.rates.push_back({static_cast<int>(count), span});
        }
    }

    void readClause(ActionId id, const RepeatClause& clause, Repeat& repeat) {
        const bool isUntil = clause.kind == RepeatClause::Until;
        enter({id, Column::Repeat, 0, isUntil || clause.kind == RepeatClause::Every,
               isUntil || clause.kind == RepeatClause::Times});
        if ((clause.kind == RepeatClause::Times && repeat.times) ||
            (clause.kind == RepeatClause::Every && repeat.every)) {
            badClause(phrase("%1 follows another clause of its kind.", inQuotes(clause.text())),
                      phrase("Keep one."));
            return;
        }
        switch (clause.kind) {
        case RepeatClause::Yes:
        case RepeatClause::Through:
        case RepeatClause::Unknown:
            break; // `readLoops` has dealt with them
        case RepeatClause::Times:
            readTimes(clause, repeat);
            break;
        case RepeatClause::Until:
            readUntil(clause, repeat);
            break;
        case RepeatClause::Every:
            readEvery(clause, repeat);
            break;
        case RepeatClause::Apart:
        case RepeatClause::AtMost:
            readRate(clause, repeat);
            break;
        }
    }

    /// Journals hold a verdict for each by its place, so a new kind goes last.
    void addUnwrittenCautions(ActionId id) {
        Action& own = matrix_.actions[id.index];
        if (own.notBefore) {
            const Expr isEarly = arena_.apply(Op::Less, {derived({Reference::Now}), own.notBefore});
            own.cautions.push_back({Caution::NotBefore, arena_.any({derived({Reference::Restated, id}),
                                                                    arena_.negation(isEarly)})});
        }
        if (!own.prerequisites().empty()) {
            own.cautions.push_back({Caution::BeforeReady});
        }
        for (std::size_t rate = 0; own.repeat && rate < own.repeat->rates.size(); ++rate) {
            own.cautions.push_back({.kind = Caution::TooSoon, .rate = rate});
        }
        if (own.once || !own.loops.empty()) {
            own.cautions.push_back({Caution::Again});
        }
        if (!own.prerequisites().empty() || !own.loops.empty()) {
            own.cautions.push_back({Caution::InDoubt});
        }
    }

    const Draft& draft_;
    Matrix& matrix_;
    Arena& arena_;
    UnreadCells unread_;
    FormulaNames names_;
    FormulaPlace place_{};
    /// The clause of a `Repeat` that is being read.
    std::string clause_;
    /// For each link that has been advised, the actions that were told to add it.
    std::map<std::string, std::vector<ActionId>> advisedLinks_;
    Problems problems_;
};

} // namespace

Problems readFormulaCells(const Draft& draft, Matrix& matrix, UnreadCells unread) {
    return FormulaCells(draft, matrix, std::move(unread)).run();
}

} // namespace plenum
