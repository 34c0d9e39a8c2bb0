#include "tests/fuzz/readers.hpp"

#include "core/base/limits.hpp"
#include "core/cases/letter.hpp"
#include "core/cases/live_case.hpp"
#include "core/document/script.hpp"
#include "core/formats/bpmn/bpmn.hpp"
#include "core/formats/fhir/fhir.hpp"
#include "core/formats/native.hpp"
#include "core/formats/tables/csv.hpp"
#include "core/matrix/check.hpp"
#include "core/net/envelope.hpp"
#include "core/syntax/printer.hpp"
#include "core/syntax/reader.hpp"

#include <stdexcept>

namespace plenum::test {
namespace {

constexpr std::string_view sample =
    "Id,Name,Nurse,Doctor,Porter,Predecessors,Fields,Agree\n"
    "1,Order,R,W,N,,Dose: number 1..100; Day: date; Route: choice(oral | IV); Ok?: yes/no,Nurse\n"
    "2,Give,W,R,R,1,Note: text,none\n";

void follow(const DraftReading& reading) {
    if (!reading.draft) {
        return;
    }
    if (const auto matrix = checkDraft(*reading.draft).matrix) {
        [[maybe_unused]] const auto encoded =
            encode(matrix, std::make_shared<const Vocabulary>(*matrix), Style::Compact);
    }
    const auto again = readNative(writeNative(*reading.draft)).draft;
    if (again && again->rows.size() != reading.draft->rows.size()) {
        throw std::logic_error("a draft lost rows on being saved");
    }
}

void formula(std::string_view bytes) {
    static const Draft base = *readCsv(sample).draft;
    Draft draft = base;
    const std::size_t end = std::min(bytes.find('\n'), bytes.size());
    draft.rows[1].condition = draft.rows[1].limit = bytes.substr(0, end);
    draft.rows[1].fields = bytes.substr(end);
    follow({draft, {}});
}

void program(std::string_view bytes) {
    Arena arena;
    if (const Process* main = readProgram(bytes, arena).main) {
        [[maybe_unused]] const auto printed = printProgram(main, limits::megabyte);
    }
}

void json(std::string_view bytes) {
    follow(readNative(bytes));
    follow(readFhir(bytes));
    [[maybe_unused]] const auto line = readScriptLine(bytes);
    [[maybe_unused]] const auto card = readCard(bytes);
}

/// As if a trusted station had signed and sealed the bytes, and every vote in them.
void envelope(std::string_view bytes) {
    static const auto edition = *Edition::thaw(*FrozenWorkflow::of(examineDraft(*readCsv(sample).draft, {})));
    static const Keys keys(Bytes(Keys::seedBytes, 'k'));
    [[maybe_unused]] const auto opened = Sealer(keys).open(bytes);
    const auto read = readEnvelope(bytes);
    if (!read || !read->letter) {
        return;
    }
    [[maybe_unused]] const auto invitation = readInvitation(read->letter->body);
    const auto letter = readLetter(read->letter->body, *edition);
    if (const auto* received = letter ? std::get_if<CaseEntry::Received>(&letter->content) : nullptr) {
        for (const StationKey here : {"a", "b", "c"}) {
            const Charter charter{
                .id = "one", .patient = {}, .placement = {"a", "b", "c"}, .conductor = "a", .mark = "m"};
            if (const auto refusal = checkMessages(*received, charter, here == "a" ? "b" : "a");
                refusal && !refusal->message.starts_with("An answer in it")) {
                continue;
            }
            LiveCase live(edition, charter, here);
            CaseEntry start{{}, charter};
            CaseEntry entry{{}, *received};
            if (live.apply(start) && live.apply(entry)) {
                live.summarise({});
            }
        }
    }
}

} // namespace

const std::map<std::string_view, Reader>& readers() {
    static const std::map<std::string_view, Reader> all{
        {"table", [](std::string_view bytes) { follow(readCsv(bytes)); }},
        {"formula", formula},
        {"program", program},
        {"json", json},
        {"bpmn", [](std::string_view bytes) { follow(readBpmn(bytes)); }},
        {"envelope", envelope}};
    return all;
}

} // namespace plenum::test
