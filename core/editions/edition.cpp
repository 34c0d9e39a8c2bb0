#include "core/editions/edition.hpp"

#include "core/base/text.hpp"
#include "core/formats/json.hpp"
#include "core/formats/native.hpp"
#include "core/matrix/matrix_reader.hpp"
#include "core/migrations/releases.hpp"
#include "core/storage/schema.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {

namespace {

Problem unreadable(const Phrase& why) {
    return {"bad-workflow", phrase("The workflow cannot be read. %1", why)};
}

std::string storedText(Draft draft) {
    draft.scenarios.clear();
    draft.importNotes.clear();
    return writeNative(draft);
}

/// Empty if there is none.
std::string tableIn(const std::string& content) {
    Json json;
    if (parseJson(content, json) || !json.is_object() || !json["matrix"].is_string()) {
        return {};
    }
    return json["matrix"];
}

Refusal checkForHazards(const Problems& problems) {
    std::vector<Phrase> places;
    for (const Problem& problem : problems) {
        if (const auto* cell = std::get_if<Cell>(&problem.place); cell && problem.isHazard) {
            places.push_back(phrase("row %1 (%2)", cell->row, cell->column));
        }
    }
    if (places.empty()) {
        return std::nullopt;
    }
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return Problem{
        "hazard",
        phrase("A table with a hazard cannot run real cases. This one is unclear at %1.", listed(places)),
        phrase("Answer each question in Design's list of problems, or as `plenum check` lists them.")};
}

struct StoredParts {
    Draft draft;
    Matrix matrix;
};

Result<StoredParts> partsOf(const FrozenWorkflow& frozen) {
    Json json;
    if (parseJson(frozen.content(), json) || !json.is_object() || !json["matrix"].is_string()) {
        return unreadable(phrase("It is not a matrix."));
    }
    const Json named = json.value("matrixVersion", Json(firstVersion.text()));
    const auto version = named.is_string() ? MatrixVersion::read(named.get<std::string>()) : std::nullopt;
    if (auto refusal = version ? checkVersion(*version) : unreadable(phrase("Its version is not one."))) {
        return *refusal;
    }
    auto [draft, problems] = readNative(json["matrix"].get_ref<const std::string&>());
    if (!draft) {
        return unreadable(problems.at(0).message);
    }
    auto [matrix, unread] = readMatrix(*draft, *version);
    if (!unread.empty()) {
        return unreadable(unread[0].message);
    }
    return StoredParts{std::move(*draft), std::move(matrix)};
}

} // namespace

FrozenWorkflow::FrozenWorkflow(std::string content)
    : content_(std::move(content)), digest_(editionDigest(content_)) {}

Result<FrozenWorkflow> FrozenWorkflow::of(const Document& document) {
    if (!document.draft || !document.isSound()) {
        return Problem{"not-sound", phrase("Only a matrix with no errors can run real cases."),
                       phrase("Mend its errors first.")};
    }
    if (auto refusal = checkForHazards(document.problems)) {
        return *refusal;
    }
    Draft draft = *document.draft;
    draft.title = document.title;
    if (const auto doubts = std::ranges::count_if(document.problems, &Problem::barsPublishing)) {
        return Problem{"unacknowledged-loss",
                       phrase("Something may be lost or misread in %1 that nobody has acknowledged.",
                              counted(static_cast<std::size_t>(doubts), "%1 place", "%1 places")),
                       phrase("Read each in Design's list of problems, and mend it or press Acknowledge.")};
    }
    return of(draft, document.matrix->version);
}

FrozenWorkflow FrozenWorkflow::of(const Draft& draft, MatrixVersion version) {
    return FrozenWorkflow(asciiText(Json{{"matrix", storedText(draft)}, {"matrixVersion", version.text()}}));
}

std::optional<FrozenWorkflow> FrozenWorkflow::refrozen() const {
    const auto stored = partsOf(*this);
    if (!stored) {
        return std::nullopt;
    }
    const auto [today, problems] = readMatrix(stored->draft);
    return problems.empty() && differencesBetween(stored->matrix, today).empty()
               ? std::optional(of(stored->draft, today.version))
               : std::nullopt;
}

FrozenWorkflow::Charting FrozenWorkflow::charting() const {
    const auto stored = partsOf(*this);
    return stored ? Charting{chartUsesOf(stored->matrix), allergensOf(stored->matrix)} : Charting();
}

bool FrozenWorkflow::isOf(const Draft& draft) const {
    return tableIn(content_) == storedText(draft);
}

std::optional<std::string> FrozenWorkflow::titleAsBundled() const {
    const std::string table = tableIn(content_);
    if (!wasBundled(editionDigest(table))) {
        return std::nullopt;
    }
    return readNative(table).draft.value().title;
}

void FrozenWorkflow::judge() {
    if (const auto stored = partsOf(*this)) {
        flaws_ = findFlaws(stored->draft, stored->matrix);
    }
}

Refusal checkVersion(MatrixVersion needed) {
    if (needed <= newestVersion) {
        return std::nullopt;
    }
    return Problem{"newer-workflow",
                   phrase("The workflow needs version %1 of the matrix, and this Plenum reads up to %2.",
                          needed.text(), newestVersion.text()),
                   phrase("Upgrade this Plenum.")};
}

Result<std::shared_ptr<const Edition>> Edition::thaw(const FrozenWorkflow& frozen) {
    auto stored = partsOf(frozen);
    if (!stored) {
        return stored.problem();
    }
    auto workflow = compile(std::make_shared<const Matrix>(std::move(stored->matrix)));
    if (!workflow) {
        return unreadable(workflow.problem().message);
    }
    Edition edition{frozen, squeezed(stored->draft.title), std::move(stored->draft), std::move(*workflow)};
    for (const auto& [label, say] : edition.workflow.protocol->say) {
        edition.labels.emplace(label.text(), label);
    }
    return std::make_shared<const Edition>(std::move(edition));
}

} // namespace plenum
