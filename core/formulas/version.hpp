#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace plenum {

/// What a Plenum must know to read a matrix as it is meant. Each reads all versions up to its own, and reads
/// each for good as the release that brought it did, since stored cases rest on that reading.
struct MatrixVersion {
    /// Goes up with new columns and formulas.
    int number = 1;
    /// Goes up when a release reads the same cells otherwise, as when it corrects a misreading.
    int revision = 0;

    /// From `1.0`.
    static std::optional<MatrixVersion> read(std::string_view text);
    std::string text() const;
    /// It has proposals, omissions, cautions, calculations, times and loops.
    bool isSecond() const { return number >= 2; }
    /// It reads the words that settle hazards: `always`, `public`, `in`, and a number with a unit.
    bool settlesHazards() const { return number == 1 ? revision >= 2 : number >= 3; }
    /// The key by which it compares the names of roles, fields and options.
    std::string keyOf(std::string_view name) const;
    auto operator<=>(const MatrixVersion&) const = default;
};

/// Oldest first. Whatever names no version is of the first.
inline constexpr std::array matrixVersions{MatrixVersion{1, 0}, MatrixVersion{1, 1}, MatrixVersion{1, 2},
                                           MatrixVersion{2, 0}, MatrixVersion{3, 0}};
inline constexpr MatrixVersion firstVersion = matrixVersions.front();
/// How a table that uses nothing of version 2 is read.
inline constexpr MatrixVersion plainVersion = matrixVersions[2];
inline constexpr MatrixVersion newestVersion = matrixVersions.back();

} // namespace plenum
