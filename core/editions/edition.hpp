#pragma once

#include "core/document/document.hpp"
#include "core/editions/flaws.hpp"
#include "core/workflow/record/chart.hpp"

namespace plenum {

/// A sound matrix as text, with the version in which it is read. This is what a store keeps, and a case runs
/// for good.
class FrozenWorkflow {
public:
    /// Refused unless it is publishable. Scenarios and notes are left out.
    /// It shares nothing with the document, so any thread may call it.
    static Result<FrozenWorkflow> of(const Document& document);
    /// Of a table that is known to be sound.
    static FrozenWorkflow of(const Draft& draft, MatrixVersion version);
    /// What `content` gave earlier. Nothing is checked until it is thawed.
    explicit FrozenWorkflow(std::string content);

    const std::string& content() const { return content_; }
    /// Those that `judge` has found. The content does not say.
    const Flaws& flaws() const { return flaws_; }
    /// For a table that an earlier release took. It is slow.
    void judge();
    /// Nothing unless an earlier release came with this very table.
    std::optional<std::string> titleAsBundled() const;
    /// The same table as it would be frozen today. Nothing if that would read it otherwise.
    std::optional<FrozenWorkflow> refrozen() const;
    /// What it does with the chart, found without compiling it.
    struct Charting {
        std::vector<ChartUse> uses = {};
        std::vector<std::string> allergens = {};
    };
    Charting charting() const;
    /// Whether it was made of a draft.
    bool isOf(const Draft& draft) const;
    /// In hexadecimal.
    const std::string& digest() const { return digest_; }

private:
    std::string content_;
    std::string digest_;
    Flaws flaws_;
};

/// Refuses a version of the matrix that this Plenum does not read.
Refusal checkVersion(MatrixVersion needed);

/// A frozen workflow, read as the version that it names, and compiled. What today's checker thinks of its
/// matrix has no bearing on it. Nor does a case hang on the program: its journal holds its record in the
/// matrix's own terms.
struct Edition {
    static Result<std::shared_ptr<const Edition>> thaw(const FrozenWorkflow& frozen);

    const Matrix& matrix() const { return *workflow.matrix; }

    FrozenWorkflow frozen;
    std::string title;
    Draft draft;
    Workflow workflow;
    /// The protocol's labels by their text, so that reading one from outside adds nothing to the arena.
    std::map<std::string, Label, std::less<>> labels = {};
};

} // namespace plenum
