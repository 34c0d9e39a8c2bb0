#pragma once

#include "core/expr/calendar.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What wards write for a length of time, and for how often.
namespace plenum {

/// In lower case, with numbers apart from letters and no hyphens: `Q4H` is `q`, `4` and `h`.
std::vector<std::string> wordsOfTime(std::string_view text);

/// The length of time in `q4h`, `4-hourly`, `daily` or `every day`, as a formula writes it.
std::optional<std::string> intervalIn(std::string_view text);

/// The hours and minutes of `0:30`, with any seconds.
std::optional<Duration> clockSpanIn(std::string_view text);

/// `twice daily` or `tds`, which may be an interval or a limit.
struct Frequency {
    int count;
    Duration period;
};
std::optional<Frequency> frequencyIn(std::string_view text);

} // namespace plenum
