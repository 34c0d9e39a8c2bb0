#include "core/process/erasure_size.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace plenum {
namespace {

/// Counts the lines of an erased global type, where nothing is shared but loops.
class LineCount {
public:
    explicit LineCount(int roles) : roles_(roles) {}

    long double of(const Type* type) {
        long double lines = 0;
        for (; type->as<Type::Message>(); type = type->successors()[0]) {
            ++lines;
        }
        if (!type->branches()) {
            return lines + 1;
        }
        if (!counted_.contains(type)) {
            const long double inside = ofBranches(*type);
            counted_.emplace(type, inside);
        }
        return lines + counted_.at(type);
    }

private:
    long double ofBranches(const Type& type) {
        // An optional label is common to one in 2^n combinations of reports, and a guarded one to half.
        const auto shareOf = [&](const Branch& branch) {
            return !type.as<Type::Sum>() ? 0 : !isMandatory(branch.label) ? roles_ : branch.guard ? 1 : 0;
        };
        int exponent = 0;
        std::ranges::for_each(*type.branches(), [&](const Branch& branch) { exponent += shareOf(branch); });
        long double lines = std::ldexp(1.0L, exponent);
        for (const Branch& branch : *type.branches()) {
            lines +=
                std::ldexp((type.as<Type::Sum>() ? roles_ : 2) + of(branch.next), exponent - shareOf(branch));
        }
        return lines;
    }

    int roles_;
    std::unordered_map<const Type*, long double> counted_;
};

} // namespace

long double estimateErasedBytes(const TypedProgram& typed) {
    // A line of the type and the conductor's line for it, with their indentation.
    constexpr long double bytesPerLine = 70;
    long double lines = 0;
    for (const Protocol* protocol : typed.protocols()) {
        LineCount count(protocol->roles());
        lines += count.of(protocol->global);
        std::unordered_set<const Loop*> seen;
        reachable(protocol->global, [&](const Loop* loop) {
            lines += seen.insert(loop).second ? count.of(loop->body) : 0;
            return true;
        });
    }
    return lines * bytesPerLine;
}

Problem tooLargeToErase(long double bytes, std::size_t mostBytes) {
    constexpr long double plainUpTo = 1e6;
    const long double megabytes = bytes / limits::megabyte;
    Phrase size = phrase("more than that");
    if (!std::isfinite(megabytes)) {
        size = phrase("more than 10^4900 MB");
    } else if (megabytes > plainUpTo) {
        size = phrase("about 10^%1 MB", std::lround(std::log10(megabytes)));
    } else if (bytes > 0) {
        size = phrase("about %1 MB", std::lround(megabytes));
    }
    return {
        "limit-erasure",
        phrase("Erasure prints at most %1 MB, and this program would give %2: its conductor needs a case for "
               "every combination of offers.",
               mostBytes / limits::megabyte, size),
        phrase(
            "Erase a protocol with fewer optional or guarded labels. Running a program needs no erasure.")};
}

} // namespace plenum
