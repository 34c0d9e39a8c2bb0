#include "core/document/script.hpp"
#include "core/syntax/printer.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/naive_run.hpp"
#include "tests/support/property.hpp"
#include "tests/support/tally.hpp"

#include <QJsonArray>
#include <QJsonDocument>

#include <ranges>

using namespace plenum;
using namespace plenum::test;

namespace {

std::string compact(const QJsonObject& json) {
    return QJsonDocument(json).toJson(QJsonDocument::Compact).toStdString();
}

/// Two values give the same text if they differ only in the order of a list.
std::string unordered(const QJsonValue& value) {
    if (!value.isArray()) {
        return compact({{"is", value}});
    }
    std::multiset<std::string> items;
    std::ranges::transform(value.toArray(), std::inserter(items, items.end()), unordered);
    return cat('[', join(items, ", "), ']');
}

Values leavesOf(const Value& value) {
    if (!value.is<Values>()) {
        return {value};
    }
    Values leaves;
    for (const Value& part : value.get<Values>()) {
        std::ranges::copy(leavesOf(part), std::back_inserter(leaves));
    }
    return leaves;
}

void noteLine(Tally& seen, const twin::Run& run, const twin::Line& line, const twin::Verdict& verdict) {
    seen.note("line");
    if (verdict.faults.size() == 1) {
        seen.note(*verdict.faults.begin());
    }
    if (verdict.faults.contains("needs-reason") && verdict.doubts.size() == 1) {
        seen.note("reason: " + *verdict.doubts.begin());
    }
    seen.note("back-dated", verdict.faults.empty() && line.at && line.at < run.clock);
}

void noteAgreement(Tally& seen, const twin::Choice& choice, const twin::Case& before, const twin::Case& now) {
    const auto isGone = [&](twin::Index action) {
        return before.steps.contains(action) && !now.steps.contains(action);
    };
    const bool undoes = !choice.isNext && std::ranges::any_of(now.table->rowOrder, isGone);
    const bool hadStep = before.steps.contains(choice.action);
    seen.note(cat(std::array{"do", "omit", "sign", "retract"}.at(choice.kind), choice.isNext ? " next" : ""));
    seen.note("correction", choice.isEntry() && !choice.isNext && hadStep);
    seen.note("retracted correction", choice.kind == twin::Choice::Retract && hadStep);
    seen.note("undone", undoes);
    seen.note("once", now.table->actions[choice.action].once && now.isDone(choice.action));
    for (const auto& [head, loop] : now.table->loops) {
        seen.note("inner loop starts again", now.cycleOf(head) < before.cycleOf(head));
        seen.note("later cycle undone", undoes && now.cycleOf(head) > 1 && isGone(head));
    }
}

void noteCalculations(Tally& seen, const twin::Choice& choice, const twin::Case& now) {
    const twin::Table& table = *now.table;
    for (const twin::Index field : table.actions[choice.action].fields) {
        const auto& calculation = table.fields[field].calculation;
        if (!calculation || choice.kind != twin::Choice::Do) {
            continue;
        }
        for (const twin::Formula* piece : calculation->pieces()) {
            const bool hasPast = piece->namesField() && now.record.contains(table.fields[piece->of].action);
            seen.note("previous()", hasPast && piece->kind == twin::Formula::Previous);
            seen.note("total()", hasPast && piece->kind == twin::Formula::Total);
            seen.note("cycle()", piece->kind == twin::Formula::InnermostCycle && now.cycleOf(piece->of) > 1);
        }
    }
}

void noteState(Tally& seen, const twin::Run& run) {
    const twin::Case& now = run.state;
    for (const twin::Index action : now.table->rowOrder) {
        seen.note("skipped", now.isSkipped(action));
        if (now.dueTime(action)) {
            seen.note(now.steps.contains(action) ? "next cycle due"
                      : now.cycleOf(action) > 1  ? "later head due"
                                                 : "action due");
        }
        if (now.table->loops.contains(action) && now.steps.contains(action) &&
            now.endingsOf(action).size() == 1) {
            seen.note(*now.endingsOf(action).begin());
        }
    }
    seen.note("renewed", !run.answers.empty());
    seen.note("late", !run.lapses.empty());
}

/// A random case of a table, held against its twin after every line.
class Walk {
public:
    Walk(const twin::Table& table, const Workflow& workflow, Tally& seen)
        : table_(table), workflow_(workflow), seen_(seen), twin_{.state = {&table}},
          scripted_(workflow, 0, twin::clockTime(0)), watched_(workflow, 0, twin::clockTime(0)) {}

    void run(Random& random, bool keeps) {
        compare(scripted_.opening(), {}, std::nullopt);
        for (int count = 0; count < 60 && !twin_.state.isComplete(); ++count) {
            if (random.below(4) == 0) {
                twin_.clock += random.pick(std::array{5, 10, 10, 30});
                compare(send({{"now", q(isoText(twin::clockTime(twin_.clock)))}}), {}, std::nullopt);
            }
            answer(twin::randomLine(twin_, random, keeps));
        }
        answer(twin::randomLine(twin_, random, keeps));
        seen_.note("complete", twin_.state.isComplete());
    }

private:
    void expect(bool holds, const std::string& what) const {
        if (!holds) {
            require(false, cat(what, '\n', table_.csv(), script_));
        }
    }

    const twin::Action& rowOf(const Performance& performance) const {
        return table_.actions[table_.rowOrder[performance.choice->action.index]];
    }

    std::string send(const QJsonObject& line) {
        script_ += compact(line) + '\n';
        return scripted_.answer(compact(line));
    }

    void answer(const twin::Line& line) {
        const twin::Verdict verdict = twin_.judge(line);
        const twin::Case before = twin_.state;
        const auto agreed = verdict.faults.empty() ? twin_.take(line) : std::nullopt;
        const QJsonObject json = twin::lineJson(table_, line);
        compare(send(json), verdict.faults, agreed);
        noteLine(seen_, twin_, line, verdict);

        const std::size_t sent = watched_.session().messages().size();
        const std::set<Round> steps = standingSteps();
        const ScriptLine read = *readScriptLine(compact(json));
        const Refusal refusal = watched_.apply(read.step, twin::clockTime(twin_.clock), {}, read.span);
        expect(!refusal == verdict.faults.empty() && !watched_.session().fault(), "the two cases differ");
        for (const Message& message : watched_.session().messages() | std::views::drop(sent)) {
            checkMessage(message, agreed);
        }
        if (agreed) {
            expect(agreed->kind != twin::Choice::Retract || standingSteps() == steps,
                   "a retraction undid a step");
            std::ranges::for_each(rolesUpTo(workflow_.matrix->roleCount()),
                                  [&](RoleId role) { checkHistory(role); });
            noteAgreement(seen_, *agreed, before, twin_.state);
            noteCalculations(seen_, *agreed, twin_.state);
            noteState(seen_, twin_);
        }
    }

    void compare(const std::string& text, const std::set<std::string>& faults,
                 const std::optional<twin::Choice>& agreed) const {
        const QJsonObject actual = QJsonDocument::fromJson(QByteArray::fromStdString(text)).object();
        expect(actual["ok"].toBool() ? faults.empty()
                                     : faults.contains(actual["code"].toString().toStdString()),
               cat("code: “", actual["code"].toString().toStdString(), "” (",
                   actual["error"].toString().toStdString(), ") for “", join(faults, " or "), "”"));
        const QJsonObject expected = twin::answerJson(twin_, agreed);
        for (const QString& key : expected.keys() + QStringList{"late"}) {
            if (actual[key] != expected[key]) {
                expect(
                    unordered(actual[key]) == unordered(expected[key]),
                    cat(key.toStdString(), ": ", unordered(actual[key]), " for ", unordered(expected[key])));
            }
        }
    }

    std::set<Round> standingSteps() const {
        std::set<Round> rounds;
        const CaseView view = watched_.view(RoleId::at(0));
        for (const Performance& performance : view.history()) {
            if (performance.standing == Performance::Current) {
                rounds.insert(performance.round);
            }
        }
        return rounds;
    }

    void checkText(const std::string& text, RoleId to) {
        if (!text.empty()) {
            const twin::Index action = std::stoul(text.substr(text.rfind(' '))) - 1;
            expect(to && table_.actions[action].isReadBy(to.index()), cat("role ", to, " was sent ", text));
            seen_.note(text.starts_with("Note") ? "note sent" : "reason sent");
        }
    }

    /// Beyond truths and times, a role that may not read an action learns only a number of cycles from it.
    void checkMessage(const Message& message, const std::optional<twin::Choice>& agreed) {
        if (const auto* reason = message.as<Message::Reason>()) {
            checkText(reason->text, message.to);
        }
        const auto* data = message.as<Message::Data>();
        if (!data) {
            return;
        }
        expect(agreed && message.to, "a stray value");
        const bool reads = table_.actions[agreed->action].isReadBy(message.to.index());
        seen_.note("news for a non-reader", !reads);
        for (const Value& leaf : leavesOf(data->value)) {
            if (const auto* text = leaf.as<std::string>()) {
                checkText(*text, message.to);
            } else if (!reads && (leaf.is<Number>() || leaf.is<Duration>())) {
                expect(std::ranges::any_of(
                           table_.loops | std::views::values,
                           [&](const twin::Loop& loop) { return isCountOf(loop, leaf, agreed->action); }),
                       cat("role ", message.to, " was sent ", literalText(data->value)));
            }
        }
    }

    bool isCountOf(const twin::Loop& loop, const Value& value, twin::Index action) const {
        if (!loop.times || !loop.times->namesField() || table_.fields[loop.times->of].action != action) {
            return false;
        }
        return plainText(value) == cat(twin_.state.valueOf(*loop.times).value_or(0));
    }

    void checkHistory(RoleId role) {
        const CaseView view = watched_.view(role);
        std::map<twin::Index, std::vector<twin::Step>> record;
        for (const Performance& each : view.history()) {
            const bool isDoing = !each.isOmission() && !each.isUnsigned;
            expect(!rowOf(each).once || !isDoing || !each.isVoid(), "a Once step was undone");
            expect(rowOf(each).isReadBy(role.index()) ||
                       (!each.values && each.reason.empty() && each.overridden.empty()),
                   "a role knows what it may not read");
            for (const Round round : each.restsOn) {
                const Performance& ground = *view.ledger().of(round);
                expect(!ground.isUnsigned && ground.signedIn < each.round, "a step rests on unsigned values");
                seen_.note("rests on signed values", ground.signedIn.has_value());
            }
            if (each.standing == Performance::Finished) {
                record[table_.rowOrder[each.choice->action.index]].push_back(stepOf(each));
            }
        }
        // The twin only ever adds to its record, so a finished cycle that changed would differ from it.
        auto expected = twin_.state.record;
        for (auto& [action, steps] : expected) {
            for (twin::Step& step : steps) {
                step = table_.actions[action].isReadBy(role.index())
                           ? step
                           : twin::Step{.by = step.by, .isOmission = step.isOmission, .time = step.time};
            }
        }
        expect(record == expected, "a finished cycle changed");
    }

    twin::Step stepOf(const Performance& performance) const {
        const auto time = std::chrono::floor<std::chrono::minutes>(*performance.time - twin::clockTime(0));
        twin::Step step{.by = performance.choice->by.index(),
                        .isOmission = performance.isOmission(),
                        .time = static_cast<twin::Minutes>(time.count())};
        auto field = rowOf(performance).fields.begin();
        for (const Value& value : performance.values.value_or(Values())) {
            if (field == rowOf(performance).fields.end()) {
                step.note = plainText(value);
            } else if (const twin::Index index = *field++; value.isGiven()) {
                step.values[index] = std::stoi(plainText(value));
            }
        }
        return step;
    }

    const twin::Table& table_;
    const Workflow& workflow_;
    Tally& seen_;
    twin::Run twin_;
    ScriptedCase scripted_;
    /// It is given the same lines, and shows its messages and histories.
    LocalCase watched_;
    std::string script_;
};

/// Nothing if the table is not sound.
std::optional<Workflow> workflowOf(const twin::Table& table) {
    const auto matrix = checkTable(table.csv()).matrix;
    if (!matrix) {
        return std::nullopt;
    }
    const auto workflow = compile(matrix);
    require(static_cast<bool>(workflow),
            workflow ? "" : cat(workflow.problem().text().english(), '\n', table.csv()));
    return *workflow;
}

class CareTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyAnswerAgreesWithTheNaiveReading() {
        Tally seen;
        VERIFY_PROPERTY(200, [&] {
            const twin::Table table = twin::Table::random(twin::Table::Walk);
            Random random(below(1'000'000));
            if (const auto workflow = workflowOf(table)) {
                seen.note("sound");
                for (const bool keeps : {false, true}) {
                    Walk(table, *workflow, seen).run(random, keeps);
                }
            }
        });
        QCOMPARE(seen.rarerThan(180, {"sound", "complete"}), "");
        QCOMPARE(seen.rarerThan(50, {"do", "do next", "omit", "omit next", "sign", "retract"}), "");
        QCOMPARE(seen.rarerThan(50, {"correction", "undone", "once", "skipped", "renewed", "late"}), "");
        QCOMPARE(seen.rarerThan(50, {"times", "until a formula", "until an action"}), "");
        QCOMPARE(seen.rarerThan(50, {"back-dated", "action due", "next cycle due", "later head due"}), "");
        QCOMPARE(seen.rarerThan(50, {"note sent", "reason sent", "news for a non-reader"}), "");
        QCOMPARE(seen.rarerThan(50, {"rests on signed values"}), "");
        QCOMPARE(seen.rarerThan(40, {"not-on-offer", "no-say", "future-time", "missing-value", "no-result",
                                     "bad-value", "broken-limit", "needs-reason"}),
                 "");
        QCOMPARE(seen.rarerThan(8, {"reason: omission", "reason: caution", "reason: not before",
                                    "reason: before it was ready", "reason: apart", "reason: at most",
                                    "previous()", "total()", "cycle()", "retracted correction",
                                    "inner loop starts again", "later cycle undone"}),
                 "");
    }

    void anAnswerThatLeftTheOfferIsNotBlamedOnALaterStep() {
        const auto workflow = compile(checkTable("Id,Name,Nurse,Doctor,Fields,Agree,Repeat\n"
                                                 "1,Give,W,R,none,all,until Stop\n"
                                                 "2,Stop,R,W,none,none,\n"
                                                 "3,Review,W,R,none,none,\n")
                                          .matrix);
        ScriptedCase scripted(*workflow, 0, twin::clockTime(0));
        const auto give = [&] {
            scripted.answer(R"({"role": "Doctor", "accept": "1", "by": "Nurse"})");
            return scripted.answer(R"({"role": "Nurse", "accept": "1"})");
        };
        give();
        scripted.answer(R"({"role": "Nurse", "accept": "1", "next": true, "keep": true})");
        VERIFY_CONTAINS(scripted.answer(R"({"role": "Doctor", "accept": "2"})"), R"("cause":null)");
        const std::string corrected = give();
        VERIFY_CONTAINS(corrected, R"("cause":null)");
    }

    void theGeneratedProgramReadsBackAndChecks() {
        int sound = 0;
        VERIFY_PROPERTY(60, [&] {
            const twin::Table table = twin::Table::random(twin::Table::Walk);
            if (const auto workflow = workflowOf(table)) {
                ++sound;
                const std::string text = *printProgram(workflow->wholeProgram(), SIZE_MAX);
                const Typing typing = typeCheck(text);
                require(typing.problems.empty(), table.csv() + problemLines(typing.problems).toStdString());
                require(*printProgram(typing.typed->program().main, SIZE_MAX) == text, table.csv());
            }
        });
        QVERIFY(sound >= 50);
    }
};

} // namespace

QTEST_GUILESS_MAIN(CareTest)
#include "care_test.moc"
