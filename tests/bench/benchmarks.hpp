#pragma once

#include <benchmark/benchmark.h>

namespace plenum::test {

/// Registers a benchmark that is timed by the wall clock.
template <class Function, class... Arguments>
benchmark::internal::Benchmark* add(const char* name, Function function, const Arguments&... arguments) {
    return benchmark::RegisterBenchmark(name, function, arguments...)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime();
}

void addScalingBenchmarks();
void addStoreBenchmarks();
void addStationBenchmarks();

/// The floor under anything that must be on disk: one small row, committed as the store commits.
void bareCommit(benchmark::State& state);

} // namespace plenum::test
