#pragma once

#include "core/formats/tables/sheet_file.hpp"
#include "core/store/store.hpp"

namespace plenum {

/// How often each action was done, and how well. It names no patient, and holds only what the person's roles
/// may read.
struct Report {
    enum Figure : std::uint8_t { Done, Omitted, Overridden, Late };
    static constexpr std::size_t figureCount = 4;

    struct Query {
        /// A title. Empty for all.
        std::string workflow = {};
        /// Local days, both included, in which a step's own time must lie.
        std::optional<Date> from = {};
        std::optional<Date> to = {};
    };

    struct Count {
        std::int64_t steps = 0;
        /// The ids of the cases that those are in. They are never written out, since people choose them.
        std::vector<std::string> cases = {};
        /// In some of the cases, the person's roles may not know.
        bool isWithheld = false;
    };

    struct Line {
        std::string id;
        std::string name;
        std::array<Count, figureCount> counts = {};
        /// From ready to done.
        std::optional<Duration> median = {};
    };

    /// All versions of a title. An action is the same in two if its Id and name are.
    struct Section {
        std::string title;
        /// Those that began in the period, or have a step in it.
        std::int64_t cases = 0;
        std::vector<Line> actions = {};
    };

    /// By title.
    std::vector<Section> workflows = {};
    /// The ids of cases that are left out since they cannot be read.
    std::vector<std::string> damaged = {};
};

Result<Report> reportFor(Store& store, const Actor& actor, const Report::Query& query);

/// To two decimals: "12.5".
std::string minutesText(Duration span);

/// These are described in docs/commands.md.
std::string reportJson(const Report& report);
SheetFile reportSheet(const Report& report);
/// In the format that a file's ending names.
Refusal saveReport(const Report& report, const std::string& path);

} // namespace plenum
