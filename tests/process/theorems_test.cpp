#include "core/base/limits.hpp"
#include "core/process/erasure.hpp"
#include "core/session/interpreter.hpp"
#include "core/syntax/printer.hpp"
#include "tests/support/doubtful_program.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/naive_reduction.hpp"
#include "tests/support/property.hpp"
#include "tests/support/random_program.hpp"

#include <ranges>

using namespace plenum;
using namespace plenum::test;

namespace {

using Typed = std::shared_ptr<const TypedProgram>;

/// The random programs use channels up to 33, and erasure adds its own above the highest one used.
Channel lastChannelOf(const TypedProgram& typed) {
    Channel last{1};
    for (const Type* type : reachable(typed.protocols()[0]->global)) {
        last = type->route() ? std::max(last, type->route()->legs[0].channel) : last;
    }
    return last;
}

Typed checked(const std::string& source) {
    const Typing typing = typeCheck(source);
    require(typing.typed != nullptr, cat(source, problemLines(typing.problems).toStdString()));
    return typing.typed;
}

/// Through its text, as `plenum erase` gives it.
std::string erasedText(const TypedProgram& typed) {
    const auto erased = erase(typed, limits::printedBytes);
    require(static_cast<bool>(erased), erased ? "" : erased.problem().text().english());
    return *printProgram(*erased, limits::printedBytes);
}

/// A process in mid-run as a program of its own: its declarations, its values, and then itself as
/// the body of a definition that takes its sessions at the types that they have reduced to.
const Process* closedUp(const NaiveThread& thread, Arena& arena) {
    Definition* rest = arena.make(Definition{arena.name("Rest"), {}, {}, thread.at});
    rest->group = rest;
    for (const auto& [name, held] : thread.sessions) {
        const Type* type = held.type;
        for (Type::Node node : held.past | std::views::reverse) {
            auto* secret = std::get_if<Type::Secret>(&node);
            (secret ? secret->next : std::get<Type::Heard>(node).next) = type;
            type = makeType(arena, std::move(node));
        }
        rest->parameters.push_back({name,
                                    {.kind = Sort::Endpoint,
                                     .type = type,
                                     .global = false,
                                     .role = held.role,
                                     .roles = held.roles}});
    }
    const Process* program = makeProcess(arena, Process::Define{{rest}, makeProcess(arena, Process::Stop())});
    for (const auto& [name, value] : thread.values | std::views::values) {
        program = makeProcess(arena, Process::Bind{{name, sortOf(value)}, arena.constant(value), program});
    }
    for (const Process* declaration : thread.declarations | std::views::reverse) {
        Process* copy = makeProcess(arena, declaration->node);
        *continuationOf(copy->node) = program;
        program = copy;
    }
    return program;
}

/// How many ways there are through a process, and through its first offers up to a pick.
std::size_t pathsThrough(const Process* process, bool toFirstPick = false) {
    std::size_t paths = 0;
    for (const Process* child : toFirstPick && !process->as<Process::Offer>() ? std::vector<const Process*>()
                                                                              : process->children()) {
        paths += pathsThrough(child, toFirstPick);
    }
    return std::max<std::size_t>(paths, 1);
}

/// Notes the value on each channel.
struct Witness : Observer {
    void linked(const std::shared_ptr<Session>& /*session*/) override {}
    void shown(const Session& /*session*/, RoleId /*role*/, const std::string& /*caption*/,
               const Value& /*value*/) override {}
    void sent(const Session& /*session*/, const Message& message) override {
        if (const auto* data = message.as<Message::Data>()) {
            values[static_cast<std::size_t>(data->channel.number)] =
                data->value.get<Number>().toInteger().value();
        }
    }

    std::map<std::size_t, std::int64_t> values;
};

class TheoremsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void subjectReduction() {
        std::size_t states = 0;
        int relying = 0;
        VERIFY_PROPERTY(150, [&] {
            const std::string source = randomProgram(3).source;
            relying += source.find("<<x") == std::string::npos ? 0 : 1;
            const Typed typed = checked(source);
            TypeChecker checker(typed->program().arena);
            std::set<std::pair<const Process*, std::string>> seen;
            allRuns(*typed, {0}, [&](const NaiveThread& thread) {
                if (seen.emplace(thread.at,
                                 join(thread.values, ",",
                                      [](const auto& entry) { return literalText(entry.second.second); }))
                        .second) {
                    const Problems problems =
                        checker.check(closedUp(thread, *typed->program().arena)).problems;
                    require(problems.empty(), source + problemLines(problems).toStdString());
                }
            });
            states += seen.size();
        });
        QVERIFY(states > 3000);
        QVERIFY(relying > 5);
    }

    void progress() {
        VERIFY_PROPERTY(300, [] {
            const std::string source = randomProgram(5).source;
            const Typed typed = checked(source);
            for (std::uint64_t seed = 0; seed < 10; ++seed) {
                Interpreter interpreter(typed, {seed, true});
                require(interpreter.run(10'000) < 10'000 && !interpreter.fault() &&
                            interpreter.waiting().empty(),
                        source);
            }
        });
    }

    void noConstraintIsBrokenWhereSendersMayNeverSend() {
        int sent = 0;
        int stopped = 0;
        VERIFY_PROPERTY(60, [&] {
            const DoubtfulProgram program;
            const std::string source = program.source();
            Witness witness;
            Interpreter interpreter(checked(source), {below(100), true, &witness});
            interpreter.run(10'000);
            require(!interpreter.fault() && program.isKeptBy(witness.values), source);
            sent += static_cast<int>(witness.values.size());
            stopped += interpreter.waiting().empty() ? 0 : 1;
        });
        QVERIFY2(sent > 120 && stopped > 10,
                 qPrintable(QString("%1 sent, %2 stopped").arg(sent).arg(stopped)));
    }

    void erasurePreservesTyping() {
        VERIFY_PROPERTY(150, [] {
            const Typed erased = checked(erasedText(*checked(randomProgram(3).source)));
            require(std::ranges::none_of(subprocesses(erased->program().main), &Process::as<Process::Sync>),
                    "a sync is left");
            Interpreter interpreter(erased, {below(100), true});
            require(interpreter.run(10'000) < 10'000 && !interpreter.fault() && interpreter.waiting().empty(),
                    "the erased program is stuck");
        });
    }

    void erasureKeepsExactlyTheSameRuns() {
        std::size_t runs = 0;
        VERIFY_PROPERTY(150, [&] {
            const std::string source = randomProgram(2).source;
            const Typed typed = checked(source);
            const Channel last =
                source.find("(nu d") == std::string::npos && source.find("=>") == std::string::npos
                    ? Channel{0}
                    : lastChannelOf(*typed);
            const auto before = allRuns(*typed, last);
            require(
                std::ranges::none_of(before, [](const std::string& run) { return run.ends_with("stuck"); }),
                source);
            require(before == allRuns(*checked(erasedText(*typed)), last), source);
            runs += before.size();
        });
        QVERIFY(runs > 1000);
    }

    void whatIsPrintedReadsBack() {
        VERIFY_PROPERTY(200, [] {
            const std::string printed =
                *printProgram(checked(randomProgram(4).source)->program().main, SIZE_MAX);
            require(*printProgram(checked(printed)->program().main, SIZE_MAX) == printed, printed);
        });
    }

    void mutantsAreRefused() {
        for (const auto& [kind, expected] : {std::pair(Mutation::WrongPayload, "wrong-sort"),
                                             std::pair(Mutation::DroppedLabel, "missing-label"),
                                             std::pair(Mutation::SessionUsedTwice, "shared-session")}) {
            int mutants = 0;
            VERIFY_PROPERTY(150, [&, mutation = kind, code = expected] {
                const RandomProgram program = randomProgram(3, mutation);
                const Problems problems = typeCheck(program.source).problems;
                require(errorCodes(problems) == (program.mutated ? code : ""),
                        program.source + problemLines(problems).toStdString());
                mutants += program.mutated ? 1 : 0;
            });
            QVERIFY(mutants > 50);
        }
    }

    void theHealthcareConductorHas8CombinationsAnd81Paths() {
        const Typing erased = typeCheck(erasedText(*typeCheck(contentOf("tests/data/healthcare.mps")).typed));
        QCOMPARE(problemLines(erased.problems), "");
        const auto processes = subprocesses(erased.typed->program().main);
        const Process* conductor = *std::ranges::find_if(processes, [](const Process* p) {
            return p->as<Process::Link>() && p->as<Process::Link>()->role.number == 4;
        });
        QCOMPARE(pathsThrough(conductor), 81U);
        std::size_t sums = 0;
        for (const Process* process : subprocesses(conductor)) {
            if (const auto* offer = process->as<Process::Offer>(); offer && offer->channel == Channel{5}) {
                QCOMPARE(pathsThrough(process, true), 8U);
                ++sums;
            }
        }
        QCOMPARE(sums, 1U + 9U);
    }

    void theBundledProgramsErase() {
        for (const char* name : {"two-tests", "chart-handover", "healthcare-doctor-decides"}) {
            QCOMPARE(problemLines(
                         typeCheck(erasedText(*typeCheck(contentOf(cat("matrices/", name, ".mps"))).typed))
                             .problems),
                     "");
        }
        const std::string erased =
            erasedText(*typeCheck(contentOf("matrices/healthcare-all-agree.mps")).typed);
        QVERIFY(contentOf("matrices/healthcare-erased.mps").ends_with(erased));
    }

    void channelsThatArePassedOnErase() {
        for (const char* source :
             {"(nu a:{^A:Gend}) end",
              "(nu a:{^A:Gend}) def X(c:<{^A:Gend}>) = link(2,c,s,1); sync(2,s){^A:end} in X(a)",
              "(nu a:{^A:Gend}) (def X(c:<{^A:Gend}>) = end in X(a) | link(2,a,s,1); sync(2,s){^A:end})"}) {
            QCOMPARE(problemLines(typeCheck(erasedText(*typeCheck(source).typed)).problems), "");
        }
    }

    void aHugeErasureIsRefusedWithAnEstimate() {
        const std::string labels = join(rolesUpTo(30), "", [](RoleId i) { return cat(", #L", i, ": Gend"); });
        const auto erased =
            erase(*typeCheck(cat("(nu a: {^A: Gend", labels, "}) link(3,a,s,1); sync(3,s){^A: end}")).typed,
                  limits::printedBytes);
        QVERIFY(!erased);
        VERIFY_CONTAINS(erased.problem().message, "about 10^24 MB");
    }
};

} // namespace

QTEST_GUILESS_MAIN(TheoremsTest)
#include "theorems_test.moc"
