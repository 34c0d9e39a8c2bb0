#include "core/cases/edition.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/formats/json.hpp"
#include "core/formats/native.hpp"
#include "core/matrix/check.hpp"
#include "core/storage/schema.hpp"
#include "core/syntax/printer.hpp"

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
    const auto workflow = compile(checkDraft(draft).matrix);
    const auto program =
        workflow ? printProgram(workflow->wholeProgram(), limits::printedBytes) : workflow.problem();
    if (!program) {
        return program.problem();
    }
    return FrozenWorkflow(asciiText({{"matrix", writeNative(draft)}, {"program", *program}}));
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
    auto [draft, problems] = readNative(json["matrix"].get_ref<const std::string&>());
    const CheckedMatrix checked = draft ? checkDraft(*draft) : CheckedMatrix();
    if (!checked.matrix) {
        return unreadable("Its matrix has errors.");
    }
    auto workflow = revive(checked.matrix, json["program"].get_ref<const std::string&>());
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
