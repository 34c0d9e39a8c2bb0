#include "core/session/local_session.hpp"
#include "core/syntax/printer.hpp"
#include "core/workflow/view/case_view.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/naive_matrix.hpp"
#include "tests/support/property.hpp"

#include <ranges>

using namespace plenum;
using namespace plenum::test;

namespace {

/// One encoding of a random matrix, running, to be held against the naive reading at every step.
class Run {
public:
    Run(const NaiveMatrix& naive, const std::shared_ptr<const Matrix>& matrix,
        const std::shared_ptr<const Vocabulary>& vocabulary, Style style)
        : naive_(naive), workflow_(compiled(matrix, vocabulary, style)),
          session_(*workflow_.protocol, workflow_.programs, 0) {}

    const Workflow& workflow() const { return workflow_; }

    void compare(const NaiveMatrix::State& state) const {
        std::set<std::pair<std::size_t, std::size_t>> expected;
        for (const std::size_t action : naive_.executable(state)) {
            for (std::size_t role = 0; role < naive_.roles.size(); ++role) {
                if (naive_.actions[action].access[role] == 'W') {
                    expected.emplace(action, role);
                }
            }
        }
        require(!session_.fault(), "a message was refused");
        for (const RoleId role : rolesUpTo(workflow_.matrix->roleCount())) {
            const CaseView view(workflow_, session_.seat(role));
            std::set<std::pair<std::size_t, std::size_t>> offered;
            for (const Choice* choice : view.choices()) {
                offered.emplace(naive_.rowOrder[choice->action.index], choice->by.index());
            }
            require(offered == expected && offered.size() == view.choices().size(), "other choices");
            require(view.isComplete() == naive_.isComplete(state), "completion");
            std::ranges::for_each(workflow_.matrix->actionIds(),
                                  [&](ActionId id) { compareAction(view, role, id, state); });
        }
    }

    /// Every role with a say accepts, the performer last. Returns what was sent, or nothing if refused.
    std::optional<std::multiset<std::string>> perform(std::size_t action, RoleId by,
                                                      const NaiveMatrix::Entries& entries) {
        const NaiveMatrix::Action& spec = naive_.actions[action];
        const Choice& choice =
            *workflow_.vocabulary->find(workflow_.matrix->findAction(cat(action + 1)).value(), by);
        const Round round = session_.seat(by).round();
        for (const RoleId role : rolesUpTo(workflow_.matrix->roleCount())) {
            const bool hasSay = !spec.agree || spec.agree->contains(role.index());
            require(role == by || !session_.decide(role, {round, choice.label}) == hasSay, "who has a say");
        }
        require(session_.seat(by).round() == round, "a step without its performer");
        Values values;
        for (const std::size_t field : spec.fields) {
            const Field& declared = (*workflow_.matrix)[choice.action].fields[values.size()];
            values.push_back(*readEntry(
                declared, entries.contains(field) ? naive_.fields[field].text(entries.at(field)) : "",
                Notation::Script));
        }
        const std::size_t first = session_.messages().size();
        if (session_.decide(by, {round, choice.label, Answer::Accepted, values})) {
            for (const RoleId role : rolesUpTo(workflow_.matrix->roleCount())) {
                // A role with no say has nothing to withdraw.
                std::ignore = session_.decide(role, {round, choice.label, Answer::Undecided});
            }
            return std::nullopt;
        }
        return sentSince(first, choice, packed(values));
    }

private:
    static Workflow compiled(const std::shared_ptr<const Matrix>& matrix,
                             const std::shared_ptr<const Vocabulary>& vocabulary, Style style) {
        auto workflow = compile(*encode(matrix, vocabulary, style));
        require(static_cast<bool>(workflow), workflow ? "" : workflow.problem().text().english());
        return *workflow;
    }

    void compareAction(const CaseView& view, RoleId role, ActionId id,
                       const NaiveMatrix::State& state) const {
        const std::size_t action = naive_.rowOrder[id.index];
        require((view.statusOf(id) == CaseView::Status::Done) == state.done.contains(action), "done");
        require((view.statusOf(id) == CaseView::Status::Skipped) == naive_.isSkipped(state, action),
                "skipped");
        const auto* performance = view.presentStep(id);
        const bool sees = performance && performance->values;
        require(sees == (state.done.contains(action) && naive_.actions[action].access[role.index()] != 'N'),
                "who sees it");
        for (std::size_t i = 0; sees && i < naive_.actions[action].fields.size(); ++i) {
            const std::size_t field = naive_.actions[action].fields[i];
            require(
                plainText((*performance->values)[i]) ==
                    (state.entries.contains(field) ? naive_.fields[field].text(state.entries.at(field)) : ""),
                "a value");
        }
    }

    /// A reader is sent the entries once. Beyond that, each other role is sent the bits, if any.
    std::multiset<std::string> sentSince(std::size_t first, const Choice& choice,
                                         const Value& entries) const {
        const std::size_t bits = workflow_.plan()[choice.label].messages.news.size();
        const std::string& access = naive_.actions[naive_.rowOrder[choice.action.index]].access;
        std::map<RoleId, Values> received;
        std::multiset<std::string> sent;
        for (const Message& message : session_.messages() | std::views::drop(first)) {
            if (const auto* data = message.as<Message::Data>()) {
                require(message.to && message.from == choice.by && data->channel.number == message.to.number,
                        "a stray value");
                received[message.to].push_back(data->value);
                sent.insert(cat(message.to, ' ', literalText(data->value)));
            }
        }
        for (const RoleId role : rolesUpTo(workflow_.matrix->roleCount())) {
            const Values& got = received[role];
            const bool reads = access[role.index()] != 'N';
            require(got.size() == (role == choice.by ? 0U : (reads ? 1U : 0U) + (bits > 0 ? 1U : 0U)),
                    "a value went astray");
            require(got.empty() || !reads || got[0] == entries, "other values arrived");
            require(got.empty() || bits == 0 ||
                        inhabits(got.back(), packed(std::vector(bits, Sort{Sort::Bool}))),
                    "more than bits were made public");
        }
        return sent;
    }

    const NaiveMatrix& naive_;
    Workflow workflow_;
    LocalSession session_;
};

using Coverage = std::map<std::string, int>;

void noteShape(const NaiveMatrix& naive, Coverage& seen) {
    seen["one role"] += naive.roles.size() == 1 ? 1 : 0;
    seen["one action"] += naive.actions.size() == 1 ? 1 : 0;
    seen["shared initial"] += naive.roles.size() > 1 ? 1 : 0;
    seen["rows out of order"] += std::ranges::is_sorted(naive.rowOrder) ? 0 : 1;
    seen["N everywhere"] +=
        std::ranges::all_of(naive.actions, [](const auto& action) { return action.access.back() == 'N'; })
            ? 1
            : 0;
}

void runAgainstNaive(NaiveMatrix::Columns columns, Coverage& seen) {
    const NaiveMatrix naive = NaiveMatrix::random(columns, 6);
    describe(naive.csv());
    noteShape(naive, seen);
    const auto [matrix, problems, readable] = checkTable(naive.csv());
    require(matrix != nullptr, problemLines(problems).toStdString());
    const auto vocabulary = std::make_shared<const Vocabulary>(*matrix);
    std::deque<Run> runs;
    runs.emplace_back(naive, matrix, vocabulary, Style::Compact);
    if (columns != NaiveMatrix::All) {
        runs.emplace_back(naive, matrix, vocabulary, Style::Explicit);
    }
    NaiveMatrix::State state;
    for (int step = 0; step < 25; ++step) {
        std::ranges::for_each(runs, [&](const Run& run) { run.compare(state); });
        if (naive.isComplete(state)) {
            ++seen["complete"];
            break;
        }
        const std::size_t action = pick(naive.executable(state));
        const RoleId by = pick((*matrix)[matrix->findAction(cat(action + 1)).value()].performers.members());
        const auto entries = pick(naive.entriesFor(action));
        const auto next = naive.perform(state, action, entries);
        const auto sent = runs[0].perform(action, by, entries);
        require(sent.has_value() == next.has_value(), "the limit");
        require(runs.size() == 1 || runs[1].perform(action, by, entries) == sent,
                "the encodings send other messages");
        for (const std::size_t done : next ? state.done : std::set<std::size_t>()) {
            require(!naive.actions[done].once || (done != action && next->done.contains(done)),
                    "a Once action was undone");
            seen["undone"] += next->done.contains(done) ? 0 : 1;
            seen["once"] += naive.actions[done].once ? 1 : 0;
        }
        seen["refused"] += next ? 0 : 1;
        state = next.value_or(state);
        seen["skipped"] += std::ranges::any_of(naive.rowOrder,
                                               [&](std::size_t each) { return naive.isSkipped(state, each); })
                               ? 1
                               : 0;
    }
}

class EncodingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theExplicitTypeIsThePapers() {
        const auto matrix = checkTable(contentOf("tests/data/consultation.csv")).matrix;
        QCOMPARE(countStates(*matrix)->states, 4U);
        QCOMPARE(countStates(*matrix)->branches, 8U);
        const QString text =
            q(printType(compile(matrix, Style::Explicit)->encoding.global, View::Global, SIZE_MAX)->text)
                .simplified();
        QVERIFY2(text.startsWith("{ ^Pdata: 1=>2:2<String>; 1=>3:3<String>; rec $stateD. { ^Pdata: "
                                 "1=>2:2<String>; 1=>3:3<String>; $stateD, "
                                 "^Dschedule: 2=>1:1<String>; 2=>3:3<String>; rec $stateDS. {"),
                 qPrintable(text));
        VERIFY_CONTAINS(
            text, "^Nschedule: 3=>1:1<String>; 3=>2:2<String>; $stateDS, ^Dresult: 2=>1:1<String>; Gend}");
    }

    void bothEncodingsAgreeWithTheNaiveReading() {
        Coverage seen;
        VERIFY_PROPERTY(250, [&] { runAgainstNaive(NaiveMatrix::Paper, seen); });
        for (const char* shape : {"one role", "one action", "shared initial", "rows out of order",
                                  "N everywhere", "complete", "undone"}) {
            QVERIFY2(seen[shape] >= 10, shape);
        }
        VERIFY_PROPERTY(250, [&] { runAgainstNaive(NaiveMatrix::AllButConditions, seen); });
    }

    void everyColumnAgreesWithTheNaiveReading() {
        Coverage seen;
        VERIFY_PROPERTY(600, [&] { runAgainstNaive(NaiveMatrix::All, seen); });
        for (const char* event : {"complete", "undone", "once", "refused", "skipped"}) {
            QVERIFY2(seen[event] >= 100, event);
        }
    }

    void theGeneratedProgramReadsBackAndChecks() {
        VERIFY_PROPERTY(200, [] {
            const bool compact = oneIn(2);
            const NaiveMatrix naive =
                NaiveMatrix::random(compact ? NaiveMatrix::All : NaiveMatrix::AllButConditions, 4);
            const auto workflow =
                compile(checkTable(naive.csv()).matrix, compact ? Style::Compact : Style::Explicit);
            const std::string text = *printProgram(workflow->wholeProgram(), SIZE_MAX);
            const Typing typing = typeCheck(text);
            require(typing.problems.empty(), text + problemLines(typing.problems).toStdString());
            require(*printProgram(typing.typed->program().main, SIZE_MAX) == text, text);
        });
    }

    void theCompactFormFollowsTheSizeOfTheTable() {
        const auto chainBytes = [](int length) {
            std::string csv = "Id,Name,A,B,Predecessors,Once\n0,Start,W,R,,\n";
            for (int id = 1; id < length; ++id) {
                csv += cat(id, ",Step ", id, ",W,R,", id - 1, id % 7 == 0 ? ",yes\n" : ",\n");
            }
            return printProgram(compile(checkTable(csv).matrix)->wholeProgram(), SIZE_MAX)->size();
        };
        QVERIFY(chainBytes(3000) < 12 * chainBytes(300));
    }
};

} // namespace

QTEST_GUILESS_MAIN(EncodingsTest)
#include "encodings_test.moc"
