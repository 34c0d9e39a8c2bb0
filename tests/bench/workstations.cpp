// A ward on a real PostgreSQL, on loopback.

#include "core/document/script.hpp"
#include "core/journals/postgres_connection.hpp"
#include "core/service/service.hpp"
#include "core/store/stored_script.hpp"
#include "core/workflow/replay.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/support/sample_store.hpp"
#include "tests/support/ward_server.hpp"
#include "tests/ward/doses.hpp"

#include <future>

namespace plenum::test {
namespace {

const Actor wholeStaff = People::systemUser();

/// Each case has a signed prescription and a first dose.
class ServedWard {
public:
    explicit ServedWard(std::int64_t cases) : first(StoreKey::make()) {
        first.now = std::chrono::floor<Duration>(std::chrono::system_clock::now());
        first->context().database.run("PRAGMA synchronous = OFF");
        const FrozenWorkflow workflow = frozenTable(dosesTable);
        for (std::int64_t number = 0; number < cases; ++number) {
            const std::string id =
                first.start(wholeStaff, workflow, {cat(number), {cat("SAMPLE, ", number), cat(number)}});
            for (const std::string& line : {prescribing(5), signing(), giving(0)}) {
                insist(first.say(wholeStaff, id, line) == "ok", "A case did not begin.");
            }
        }
        must(first->makeWard(membership(), "Bench"));
    }

    Membership membership() const { return {server.address().toStdString(), "Bench"}; }
    std::unique_ptr<Store> join() {
        return must(
            Store::join(others.path(QString::number(++joined_)).toStdString(), *first.key, membership()));
    }

    WardServer server;
    SampleStore first;
    Scratch others;

private:
    int joined_ = 0;
};

Act nextDoseIn(Store& store, const std::string& id, int amount) {
    const RoleView view = must(store.cases().look(wholeStaff, id, {2}));
    return must(actFor(view.view(), must(readScriptLine(giving(amount, true))).step, store.now()));
}

void bareServerCommit(benchmark::State& state) {
    const WardServer server;
    PostgresConnection connection(server.address().toStdString());
    must(connection.run("CREATE TABLE bare (id bigserial PRIMARY KEY, content bytea)"));
    const std::string content(200, 'x');
    while (state.KeepRunning()) {
        must(connection.run("INSERT INTO bare (content) VALUES ($1)", {content}));
    }
}

void answerAtAWorkstation(benchmark::State& state) {
    constexpr int cases = 100;
    ServedWard ward(cases);
    for (int count = 0; state.KeepRunning(); ++count) {
        state.PauseTiming();
        const std::string id = cat(count % cases);
        const Act act = nextDoseIn(*ward.first, id, count);
        state.ResumeTiming();
        must(ward.first->cases().act(wholeStaff, id, {2}, {act}));
    }
}

/// From before the answer is given until the other workstation's worklist has it.
void answerSeenElsewhere(benchmark::State& state) {
    ServedWard ward(500);
    const auto other = ward.join();
    bool hasNews = false;
    const Service service(*other, {[&] { hasNews = true; }}, Service::Duties::Letters);
    Station::waitUntil([&] { return service.isSettled(); }, std::chrono::seconds(10));
    for (int count = 0; state.KeepRunning(); ++count) {
        const std::string id = cat(count % 500);
        must(ward.first->cases().act(wholeStaff, id, {2}, {nextDoseIn(*ward.first, id, count)}));
        const std::int64_t position = must(ward.first->ward()->position());
        Station::waitUntil(
            [&] { return std::exchange(hasNews, false) && must(other->ward()->position()) >= position; },
            std::chrono::seconds(10));
        benchmark::DoNotOptimize(must(other->cases().worklist(wholeStaff, CaseScope::Current)));
    }
}

/// Each on a thread of its own gives doses in cases that are drawn at random, as fast as it can.
void twentyWorkstations(benchmark::State& state) {
    constexpr int cases = 500;
    constexpr int each = 250;
    ServedWard ward(cases);
    std::vector<std::unique_ptr<Store>> stores;
    std::generate_n(std::back_inserter(stores), 20, [&] { return ward.join(); });
    const auto work = [](Store& store, std::size_t seed) {
        Random random(seed);
        for (int count = 0; count < each; ++count) {
            must(store.ward()->catchUp());
            const std::string id = cat(random.below(cases));
            const Sight shown = must(store.cases().look(wholeStaff, id, {2})).shown();
            const Refusal refusal =
                store.cases().act(wholeStaff, id, {2}, {nextDoseIn(store, id, count)}, Span::OneRound, shown);
            must(refusal && refusal->code == "overtaken" ? Refusal() : refusal);
        }
    };
    const auto bytes = [&] {
        return ward.server.run("SELECT sum(length(box))::text FROM plenum_appends").toDouble();
    };
    const double before = bytes();
    while (state.KeepRunning()) {
        std::vector<std::future<void>> all;
        for (const auto& store : stores) {
            all.push_back(std::async(std::launch::async, work, std::ref(*store), all.size()));
        }
        std::ranges::for_each(all, &std::future<void>::get);
    }
    must(ward.first->ward()->catchUp());
    std::size_t steps = 0;
    std::size_t uncounted = 0;
    for (int number = 0; number < cases; ++number) {
        const CaseRecord record(must(ward.first->cases().look(wholeStaff, cat(number), {2})));
        steps += amountsIn(record, "current").size() - 1;
        uncounted += amountsIn(record, "not-counted").size();
    }
    if (steps + uncounted != stores.size() * each) {
        state.SkipWithError("A dose was lost or doubled.");
    }
    state.counters = {{"steps", static_cast<double>(steps)},
                      {"overtaken", static_cast<double>(uncounted)},
                      {"bytes each", (bytes() - before) / static_cast<double>(steps + uncounted)}};
}

void newWorkstation(benchmark::State& state) {
    ServedWard ward(state.range());
    while (state.KeepRunning()) {
        if (std::ssize(must(ward.join()->cases().worklist(wholeStaff))) != state.range()) {
            state.SkipWithError("Some case did not come.");
        }
    }
}

/// Beside thirty open cases, so many are over.
void currentWorklist(benchmark::State& state) {
    constexpr int open = 30;
    SampleStore store;
    store->context().database.run("PRAGMA synchronous = OFF");
    const FrozenWorkflow workflow = frozenTable("Id,Name,Nurse\n1,Greet,W\n");
    for (std::int64_t number = 0; number < open + state.range(); ++number) {
        const std::string id =
            store.start(wholeStaff, workflow, {cat(number), {cat("SAMPLE, ", number), cat(number)}});
        if (number >= open) {
            store.say(wholeStaff, id, R"({"role": "Nurse", "accept": "1"})");
        }
    }
    insist(must(store->cases().worklist(wholeStaff, CaseScope::Current)).size() == open,
           "A case did not end.");
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(must(store->cases().worklist(wholeStaff, CaseScope::Current)));
    }
}

} // namespace

void addWorkstationBenchmarks() {
    const auto add = [](const char* name, void (*measure)(benchmark::State&)) {
        return benchmark::RegisterBenchmark(name, measure)->UseRealTime()->Unit(benchmark::kMillisecond);
    };
    add("workstations/floor: a bare PostgreSQL commit", bareServerCommit)->Iterations(2000);
    add("workstations/an answer", answerAtAWorkstation)->Iterations(2000);
    add("workstations/an answer, until another shows it", answerSeenElsewhere)->Iterations(200);
    add("workstations/twenty on 500 cases", twentyWorkstations)->Iterations(1);
    add("workstations/the worklist, beside ended cases", currentWorklist)
        ->Arg(0)
        ->Arg(10'000)
        ->Iterations(200);
    add("workstations/joining", newWorkstation)->Arg(0)->Arg(1000)->Arg(10'000)->Iterations(1);
}

} // namespace plenum::test
