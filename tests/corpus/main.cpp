// Imports each file named on standard input, and prints a line on how it went. scripts/corpus counts the
// lines.

#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "core/formats/format.hpp"
#include "core/matrix/check.hpp"
#include "tests/support/task_orders.hpp"

#include <iostream>
#include <set>

using namespace plenum;

namespace {

/// Each once, without the names that they quote.
std::string causesOfLoss(const Draft& draft) {
    std::set<std::string> causes;
    for (const ImportNote& note : draft.importNotes) {
        std::string text = note.text;
        for (std::size_t at = 0; (at = text.find("“")) != std::string::npos;) {
            text.replace(at, text.find("”", at) - at + std::string_view("”").size(), "…");
        }
        if (note.isLoss) {
            causes.insert(text.substr(0, text.find(". ")));
        }
    }
    return join(causes, "\t");
}

std::string outcomeOf(const std::string& path) {
    constexpr std::size_t mostStates = 500;
    const DraftReading reading = readDraftFile(path);
    if (!reading.draft) {
        return "refused\t" + reading.problems.at(0).code;
    }
    if (const auto matrix = soundMatrix(*reading.draft); !matrix) {
        return "unsound\t" + matrix.problem().message.english();
    }
    if (const std::string causes = causesOfLoss(*reading.draft); !causes.empty()) {
        return "with losses\t" + causes;
    }
    const auto comparison = formatOf(path) == "bpmn"
                                ? test::compareOrders(*readFile(path), *reading.draft, mostStates)
                                : test::OrderComparison{test::OrderComparison::NotCompared};
    constexpr std::array verdicts{"the same orders", "the same orders up to the bound", "other orders",
                                  "not compared"};
    return cat("no loss, ", verdicts.at(comparison.verdict), '\t', squeezed(comparison.difference));
}

} // namespace

int main() try {
    for (std::string path; std::getline(std::cin, path);) {
        std::cout << cat(path, '\t', outcomeOf(path), '\n') << std::flush;
    }
} catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
