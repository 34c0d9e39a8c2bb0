#include "core/store/stored_script.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/support/store_window.hpp"
#include "ui/cases/cases_page.hpp"

#include <QApplication>
#include <QElapsedTimer>

namespace plenum::test {
namespace {

constexpr auto measure =
    R"({"role": "Nurse", "accept": "1", "values": {"Weight": "70", "Height": "175", "Surface area": "1.85"}})";

/// Each is a step of the chemotherapy case that is agreed at once, twenty to a case.
void storedDecision(benchmark::State& state, bool isSealed) {
    SampleStore store(isSealed ? std::optional(StoreKey::make()) : std::nullopt);
    const Actor nurse = store.add("Sample Nurse", {"Nurse"});
    const FrozenWorkflow workflow = frozenFile("tests/data/chemotherapy.v1.json");
    std::string id;
    Decision decision{{}, {}, Answer::Accepted, {{Number(70)}, {Number(175)}, {Number(2)}}};
    for (std::int64_t count = 0; state.KeepRunning(); ++count) {
        decision.round = {count % 20};
        if (decision.round == Round()) {
            state.PauseTiming();
            id = store.start(nurse, workflow);
            decision.label = must(store->cases().look(nurse, id)).seat().choices()[0]->label;
            state.ResumeTiming();
        }
        if (const auto refusal = store->cases().decide(nurse, id, {1}, decision)) {
            state.SkipWithError(refusal->text().english().c_str());
        }
    }
}

/// Ten thousand open cases that all need the nurse, and one of them with a thousand decisions.
const SampleStore& crowdedStore() {
    static SampleStore store;
    [[maybe_unused]] static const bool filled = [] {
        const Actor nurse = store.add("Sample Nurse", {"Nurse"});
        const FrozenWorkflow workflow = frozenFile("tests/data/chemotherapy.v1.json");
        store->context().database.run("PRAGMA synchronous = OFF");
        store.start(nurse, workflow, {"long", {"SAMPLE, Long"}});
        for (int number = 1; number < 10'000; ++number) {
            must(store->cases().start(
                nurse, {cat(number), {cat("SAMPLE, ", number), cat(number)}, workflow.digest()}));
        }
        for (int count = 0; count < 1000; ++count) {
            store.say(nurse, "long", measure);
        }
        store.close();
        return true;
    }();
    return store;
}

/// From a store that has just been opened: signing in and the worklist, or else a case and its
/// workflow, up to their paint.
void coldOpening(benchmark::State& state, const std::string& id, bool crowded) {
    SampleStore empty;
    empty.add("Sample Nurse", {"Nurse"});
    empty.close();
    StoreWindow window(crowded ? crowdedStore().folder() : empty.folder());
    while (state.KeepRunning()) {
        window.restart();
        window.go("cases");
        QElapsedTimer clock;
        clock.start();
        window.signIn("Sample Nurse");
        if (!id.empty()) {
            clock.start();
            window.main().findChild<ui::CasesPage*>()->openCase(id);
            QApplication::processEvents();
        }
        window.main().repaint();
        state.SetIterationTime(static_cast<double>(clock.nsecsElapsed()) / 1e9);
    }
}

constexpr auto nextDose = R"({"role": "Nurse", "accept": "1", "next": true, "values": {"Amount": "400"}})";

/// Starts a case of a loop, and takes it through so many cycles.
void cycleThrough(SampleStore& store, const Actor& nurse, std::int64_t cycles) {
    store.start(nurse, frozenFile("tests/data/endless_doses.csv"), {"loop", {"SAMPLE, Loop"}});
    store->context().database.run("PRAGMA synchronous = OFF");
    store.say(nurse, "loop", R"({"role": "Nurse", "accept": "1", "values": {"Amount": "400"}})");
    for (std::int64_t cycle = 1; cycle < cycles; ++cycle) {
        store.now += std::chrono::hours(1);
        insist(store.say(nurse, "loop", nextDose) == "ok", "A cycle was refused.");
    }
    store->context().database.run("PRAGMA synchronous = FULL");
}

/// The cycles that follow.
void laterCycle(benchmark::State& state, std::int64_t cycles) {
    SampleStore store;
    const Actor nurse = store.add("Sample Nurse", {"Nurse"});
    cycleThrough(store, nurse, cycles);
    while (state.KeepRunning()) {
        store.say(nurse, "loop", nextDose);
    }
}

/// Each strikes the latest dose that is left.
void strikeInALongCase(benchmark::State& state, std::int64_t cycles) {
    SampleStore store;
    const Actor nurse = store.add("Sample Nurse", {"Nurse"});
    cycleThrough(store, nurse, cycles);
    while (state.KeepRunning()) {
        insist(store.say(nurse, "loop", R"({"role": "Nurse", "strike": "1", "reason": "Not given"})") == "ok",
               "A strike was refused.");
    }
}

/// From a store that has just been opened, as far as a role's view of the case.
void loopOpening(benchmark::State& state, std::int64_t cycles) {
    SampleStore store;
    const Actor nurse = store.add("Sample Nurse", {"Nurse"});
    cycleThrough(store, nurse, cycles);
    while (state.KeepRunning()) {
        state.PauseTiming();
        store.reopen();
        state.ResumeTiming();
        benchmark::DoNotOptimize(must(store->cases().look(nurse, "loop")).view().history().size());
    }
}

} // namespace

void bareCommit(benchmark::State& state) {
    const Scratch scratch;
    Database database(scratch.path("bare.db").toStdString());
    for (const char* sql :
         {"PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL", "CREATE TABLE rows (text)"}) {
        database.run(sql);
    }
    while (state.KeepRunning()) {
        database.run("INSERT INTO rows VALUES (?)", "a short row");
    }
}

void addStoreBenchmarks() {
    add("store/decision", storedDecision, false)->Iterations(2000);
    add("store/decision, sealed", storedDecision, true)->Iterations(2000);
    add("store/floor: bare commit", bareCommit)->Iterations(2000);
    for (const std::int64_t cycles : {100, 10'000}) {
        benchmark::RegisterBenchmark(cat("loop/cycle after ", cycles).c_str(), laterCycle, cycles)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime()
            ->Iterations(256);
        benchmark::RegisterBenchmark(cat("loop/open after ", cycles).c_str(), loopOpening, cycles)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime()
            ->Iterations(5);
    }
    for (const std::int64_t cycles : {1000, 10'000}) {
        benchmark::RegisterBenchmark(cat("loop/strike after ", cycles).c_str(), strikeInALongCase, cycles)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime()
            ->Iterations(50);
    }
    const auto addCold = [](const char* name, const char* id, bool crowded) {
        benchmark::RegisterBenchmark(name, coldOpening, id, crowded)
            ->Unit(benchmark::kMillisecond)
            ->UseManualTime()
            ->Iterations(5);
    };
    addCold("store/floor: sign in, no cases", "", false);
    addCold("store/sign in, worklist of 10,000", "", true);
    addCold("store/open a case", "5000", true);
    addCold("store/open a case of 1,000 decisions", "long", true);
}

} // namespace plenum::test
