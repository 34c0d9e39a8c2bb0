#include "core/cases/edition.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/formats/json.hpp"
#include "core/formats/native.hpp"
#include "core/matrix/check.hpp"
#include "core/matrix/matrix_reader.hpp"
#include "core/storage/schema.hpp"
#include "core/syntax/printer.hpp"
#include "core/workflow/stored_program.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {

FrozenWorkflow::FrozenWorkflow(std::string content)
    : content_(std::move(content)), digest_(editionDigest(content_)) {}

Result<FrozenWorkflow> FrozenWorkflow::of(const Document& document) {
    if (!document.draft || !document.isSound()) {
        return Problem{"not-sound", "Only a matrix with no errors can run real cases.",
                       "Mend its errors first."};
    }
    Draft draft = *document.draft;
    draft.title = document.title;
    if (const auto losses = std::ranges::count_if(draft.importNotes, &ImportNote::barsPublishing)) {
        return Problem{"unacknowledged-loss",
                       cat("The import lost something in ",
                           counted(static_cast<std::size_t>(losses), "place"),
                           " that nobody has acknowledged."),
                       "Read each in Design's list of problems, and press Acknowledge."};
    }
    draft.scenarios.clear();
    draft.importNotes.clear();
    const auto matrix = checkDraft(draft).matrix;
    const auto workflow = compile(matrix);
    const auto program =
        workflow ? printProgram(workflow->wholeProgram(), limits::printedBytes) : workflow.problem();
    if (!program) {
        return program.problem();
    }
    Json content{{"matrix", writeNative(draft)}, {"program", *program}};
    // The first version goes unnamed, so that the stations of its release arrive at the same digest.
    if (const MatrixVersion version = oldestVersionFor(draft, *matrix); version != firstVersion) {
        content["matrixVersion"] = version.text();
    }
    return FrozenWorkflow(asciiText(content));
}

Refusal checkVersion(MatrixVersion needed) {
    if (needed <= newestVersion) {
        return std::nullopt;
    }
    return Problem{"newer-workflow",
                   cat("The workflow needs version ", needed.text(),
                       " of the matrix, and this Plenum reads up to ", newestVersion.text(), "."),
                   "Upgrade this Plenum."};
}

Result<std::shared_ptr<const Edition>> Edition::thaw(const FrozenWorkflow& frozen) {
    const auto unreadable = [](const std::string& why) {
        return Problem{"bad-workflow", "The workflow cannot be read. " + why};
    };
    Json json;
    if (parseJson(frozen.content(), json) || !json.is_object() || !json["matrix"].is_string() ||
        !json["program"].is_string()) {
        return unreadable("It is not a matrix and a program.");
    }
    const Json named = json.value("matrixVersion", Json(firstVersion.text()));
    const auto version = named.is_string() ? MatrixVersion::read(named.get<std::string>()) : std::nullopt;
    if (auto refusal = version ? checkVersion(*version) : unreadable("Its version is not one.")) {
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
    auto workflow = revive(std::make_shared<const Matrix>(std::move(matrix)),
                           json["program"].get_ref<const std::string&>());
    if (!workflow) {
        return unreadable(workflow.problem().message);
    }
    Edition edition{frozen, squeezed(draft->title), std::move(*draft), std::move(*workflow)};
    for (const auto& [label, say] : edition.workflow.protocol->say) {
        edition.labels.emplace(label.text(), label);
    }
    return std::make_shared<const Edition>(std::move(edition));
}

} // namespace plenum
